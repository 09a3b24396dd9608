"""The words of a part of a sheet, as sentences that know what they are about."""

import re
from bisect import bisect_left
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from ceniky.czech.subjects import Subject, subject_of
from ceniky.czech.text import sentences
from ceniky.czech.wording import says
from ceniky.layouts.cells import Line, Tag

# What follows one of these in its paragraph is about it too.
_LASTING = ("example", "cap", "feed_in", "optional", "afterwards")
_LONGEST_HEADING = 40
_CAPTION = re.compile(r"(?:[a-z.()/-]+ ){0,3}[a-z.()/-]+:?")
_GOES_ON = re.compile(r"[a-zá-ž]{2}|20\d\d\b")
_REACH = 8  # sentences


@dataclass(eq=False)
class Sentence:
    folded: str
    line: Line
    before: tuple["Sentence", ...]
    """The sentences before it in its paragraph, and a short line just above that may head it."""

    @cached_property
    def subject(self) -> Subject | None:
        """What its own words are about, where that is no price of supply."""
        return subject_of(self.folded)

    @cached_property
    def aside(self) -> Subject | None:
        """Its own subject, or else the one that it carries on from a sentence before it."""
        return self.subject or next((s.subject for s in self.before if s.subject in _LASTING), None)

    @property
    def is_footnote(self) -> bool:
        """Whether its paragraph opens with a footnote's mark."""
        marked = (self.line, *(each.line for each in self.before[:1] if not each.folded))
        return any(says("subjects.footnote", line.text) for line in marked)


@dataclass(eq=False)
class Text:
    lines: list[Line]
    sentences: list[Sentence]

    @classmethod
    def of(cls, lines: list[Line]) -> "Text":
        """Return the text of a whole document."""
        found: list[Sentence] = []
        before: tuple[Sentence, ...] = ()
        for line, paragraph in _paragraphs(lines):
            if line.values:
                before = ()
                continue
            for folded in sentences(paragraph):
                found.append(Sentence(folded, line, before))
                before = (*before[-_REACH:], found[-1])
            is_heading = len(paragraph) < _LONGEST_HEADING and not paragraph.endswith(".")
            before = before[-1:] if is_heading else ()
        return cls(lines, found)

    def within(self, sections: Collection[int]) -> "Text":
        """Return the part of this text that is in some sections."""
        lines = [line for line in self.lines if line.section in sections]
        if len(lines) == len(self.lines):
            return self
        return Text(lines, [each for each in self.sentences if each.line.section in sections])

    @cached_property
    def words(self) -> list[Line]:
        """The lines that hold no prices."""
        return [line for line in self.lines if not line.values]

    @cached_property
    def folded(self) -> str:
        """All its labels and prose, a line of text for each of its lines."""
        return "\n".join(line.folded for line in self.lines)

    def beside(self, line: Line, step: int) -> Line | None:
        """Return the line that is some steps below one of this text's, or above for a negative."""
        at = bisect_left(self.lines, line.number, key=lambda each: each.number) + step
        return self.lines[at] if 0 <= at < len(self.lines) else None

    def unwrapped(self, line: Line, tag: Tag) -> str:
        """Return a cell's text, after the last words of the line that it carries on, if any."""
        above = self.beside(line, -1)
        if not above or not _carries_on(line, above):
            return tag.cell.text
        return " ".join([*above.text.split()[-5:], tag.cell.text])

    def captions(self, line: Line, tag: Tag) -> list[str]:
        """Return the few folded words that may label a cell: those on its left, and those over it.

        Délka smlouvy    Platí od
        18 měsíců        16. 3. 2026
        """
        at, above = line.tags.index(tag), self.beside(line, -1)
        found = line.tags[at - 1 : at]
        if above and not above.values and len(above.tags) == len(line.tags):
            found.insert(len(line.tags) < 3, above.tags[at])
        elif above and not above.values and line.grid and above.grid is line.grid:
            found += [each for each in above.tags if each.cell.shares_column(tag.cell)][:1]
        return [each.label.folded for each in found if _CAPTION.fullmatch(each.label.folded)]


def _paragraphs(lines: list[Line]) -> list[tuple[Line, str]]:
    """Return each line with its folded words, and with those of the lines that it is wrapped into.

    Ceník společnosti Vzor je pro nové zákazníky platný od 16. března
    2026 ve všech distribučních územích.
    """
    found: list[tuple[Line, str]] = []
    for at, line in enumerate(lines):
        if at and _carries_on(line, lines[at - 1]):
            found[-1] = found[-1][0], f"{found[-1][1]} {line.folded}"
        else:
            found.append((line, line.folded))
    return found


def _carries_on(line: Line, above: Line) -> bool:
    if line.grid or above.grid or len(above.folded) <= _LONGEST_HEADING:
        return False
    return above.folded[-1].isalnum() and bool(_GOES_ON.match(line.text))
