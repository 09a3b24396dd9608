"""The words of a part of a sheet, as sentences that know what they are about."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from ceniky.czech.subjects import Subject, subject_of
from ceniky.czech.text import sentences
from ceniky.czech.wording import says
from ceniky.layouts.cells import Line

# What follows one of these in its paragraph is about it too.
_LASTING = ("example", "cap", "feed_in", "optional", "afterwards")
_LONGEST_HEADING = 40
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
        for line in lines:
            for folded in [] if line.values else sentences(line.folded):
                found.append(Sentence(folded, line, before))
                before = (*before[-_REACH:], found[-1])
            is_heading = len(line.folded) < _LONGEST_HEADING and not line.folded.endswith(".")
            before = before[-1:] if is_heading and not line.values else ()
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
