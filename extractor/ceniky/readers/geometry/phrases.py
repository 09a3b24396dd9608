"""Cut lines into phrases at rules, at wide gaps, and between figures."""

import re
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise

from ceniky.czech import wording
from ceniky.czech.figures import Figures, parse_figures
from ceniky.czech.numbers import NUMBER
from ceniky.czech.vat import look_paired
from ceniky.readers.geometry.baselines import glyphs_to_lines
from ceniky.readers.geometry.marks import Glyph, Phrase, joined
from ceniky.readers.geometry.ruling import Lines, Ruling
from ceniky.readers.geometry.spacing import (
    LOOKS_SPACED_OUT,
    WIDEST_THOUSANDS_GAP,
    is_thousands_gap,
    line_breaks,
    without_tracking,
)
from ceniky.readers.geometry.turned import turned_back

# Gaps, as proportions of the type size.
_WORD_GAP = 0.14
_PHRASE_GAP = 0.5
_STRETCHED_SPACE = 1.05  # justified and fixed-width text has wider spaces
_ASCENT, _DESCENT = 0.8, 0.2

_SHORTEST_TWO = 9  # characters in two figures with nothing between them

_NO_RULES = Lines([], 0)
_ONE = re.compile(rf"[(\[]?{NUMBER}(?:[,.][-–—]+)?[)\]]?[*⁰¹²³⁴⁵⁶⁷⁸⁹⁾]*|[-–—](?!\d)")
_GLUED = re.compile(r"[(\[]?(?:[1-9]\d{0,2}(?: \d{3}){1,3}|\d{1,5}),\d\d[)\]]?")
_ONE_PRICE = re.compile(r"\(?[1-9]\d? \d{3},\d\d\)?")
_CODE = re.compile(r"[CD] ?\d\d ?d")
_CODES = re.compile(rf"(?:\s*{_CODE.pattern}){{4,}}\s*")
_AFTER_UNIT = wording.phrase("page.before_figures")
_MAY_BE_FIGURE = wording.phrase("figures.somewhere")

_Read = Callable[[str], Figures | None]
"""Gives the figures of a text, and remembers them for a page, as a table repeats most."""


def glyphs_to_phrases(glyphs: list[Glyph], ruling: Ruling) -> list[Phrase]:
    """Return a page's phrases from the top down, and then those that are turned."""
    upright = [glyph for glyph in glyphs if not glyph.turn]
    breaks = line_breaks(upright)
    read = cache(_figures)
    cutter = _Cutter(read, ruling.walls, breaks.keys(), set(breaks.values()))
    phrases = [phrase for line in glyphs_to_lines(upright) for phrase in cutter.phrases(line)]
    for turn in sorted({glyph.turn for glyph in glyphs} - {0}):
        lines = glyphs_to_lines([glyph for glyph in glyphs if glyph.turn == turn])
        own = [phrase for line in lines for phrase in _Cutter(read, _NO_RULES).phrases(line)]
        phrases += turned_back(own, turn, ruling)
    return phrases


@dataclass(slots=True)
class _Cutter:
    """What cuts a line besides its gaps: walls, and the glyphs at which a cell's text wraps."""

    read: _Read
    walls: Lines
    line_ends: Container[Glyph] = ()
    line_starts: Container[Glyph] = ()

    def phrases(self, line: list[Glyph]) -> list[Phrase]:
        """Return the phrases of one line, from left to right."""
        phrases = self._cut(line)
        if len(line) > 3 and LOOKS_SPACED_OUT.search(" " + " ".join([p.text for p in phrases])):
            phrases = self._cut(without_tracking(line))
        return _brackets_joined(phrases, self.walls)

    def _cut(self, line: list[Glyph]) -> list[Phrase]:
        return [phrase for run in self._runs(line) for phrase in _phrases(run, self.read)]

    def _runs(self, line: list[Glyph]) -> list[list[Glyph]]:
        """Return the pieces of a line between its walls and wide gaps."""
        runs, narrow = [[line[0]]], []
        stretched = _justified_gap(line) if len(line) > 3 else 0.0
        for last, glyph in pairwise(line):
            gap, size = glyph.left - last.right, last.size if last.size < glyph.size else glyph.size
            if gap > stretched and gap > size * (_STRETCHED_SPACE if glyph.spaced else _PHRASE_GAP):
                if gap < size * WIDEST_THOUSANDS_GAP and not self._is_walled(last, glyph, size):
                    narrow.append(len(runs))
                runs.append([glyph])
            elif (
                not glyph.spaced
                and (glyph.fresh or gap > size * _WORD_GAP)
                and (self._is_walled(last, glyph, size) or self._is_next_cell(last, glyph))
            ):
                runs.append([glyph])
            else:
                runs[-1].append(glyph)
        for index in reversed(narrow):
            room = runs[index - 1][0].left - (runs[index - 2][-1].right if index > 1 else 0)
            if is_thousands_gap(runs[index - 1], runs[index], room):
                runs[index - 1] += runs.pop(index)
        return runs

    def _is_walled(self, last: Glyph, glyph: Glyph, size: float) -> bool:
        return self.walls.between(last.right - 0.8, glyph.left + 0.8, glyph.baseline - size * 0.3)

    def _is_next_cell(self, last: Glyph, glyph: Glyph) -> bool:
        """Return whether the order of printing shows two close glyphs to be in different cells."""
        return (
            (last in self.line_ends or glyph in self.line_starts)
            and glyph.left - last.right > glyph.size * 0.03
            and (glyph.text[0].isalpha() or glyph.text[0] in "([")
        )


def _justified_gap(line: list[Glyph]) -> float:
    """Return the width of the spaces of a justified line: several alike in a row, between words."""
    run: list[float] = []
    for a, b in pairwise(line):
        gap = b.left - a.right
        if gap <= b.size * _WORD_GAP:
            continue
        if not (b.size * _PHRASE_GAP * 0.8 < gap < b.size * 1.5 and b.text[0].isalpha()):
            run = []
        elif run and abs(gap - run[0]) < 0.15:
            run.append(gap)
            if len(run) == 3:
                return gap * 1.1
        else:
            run = [gap] if b.text[0].islower() else []
    return 0.0


def _phrases(run: list[Glyph], read: _Read) -> list[Phrase]:
    """Return the phrases of a run of glyphs, which is one unless it holds several figures."""
    first = run[0]
    if len(run) == 1 and len(first.text) < _SHORTEST_TWO:
        return [_phrase(first.text, run, first.left, first.right, read)]
    parts = [first.text]
    for last, glyph in pairwise(run):
        is_apart = (glyph.left - last.right) / glyph.size > (0.0 if glyph.spaced else _WORD_GAP)
        parts.append(" " + glyph.text if is_apart else glyph.text)
    text = "".join(parts)
    pieces = _pieces(text, (at for at, glyph in _placed(parts, run) if glyph.fresh))
    if pieces == [(0, len(text))]:
        return [_phrase(text, run, first.left, run[-1].right, read)]
    placed = list(_placed(parts, run))
    phrases = []
    for start, end in pieces:
        inside = [(at, g) for at, g in placed if start < at + len(g.text) and at < end]
        left, right = _across(*inside[0], start), _across(*inside[-1], end)
        phrases.append(_phrase(text[start:end], [glyph for _, glyph in inside], left, right, read))
    return phrases


def _placed(parts: list[str], run: list[Glyph]) -> Iterator[tuple[int, Glyph]]:
    """Yield each glyph with its offset in the joined parts, which may start with a space."""
    for end, glyph in zip(accumulate(map(len, parts)), run, strict=True):
        yield end - len(glyph.text), glyph


def _figures(text: str) -> Figures | None:
    return parse_figures(text) if _MAY_BE_FIGURE.search(text) else None


def _across(at: int, glyph: Glyph, offset: int) -> float:
    """Return where a character stands, given the offset `at` which its glyph starts."""
    return glyph.left + (glyph.right - glyph.left) * (offset - at) / len(glyph.text)


def _phrase(text: str, run: list[Glyph], left: float, right: float, read: _Read) -> Phrase:
    first = run[len(run) // 2]
    top, bottom = first.baseline - first.size * _ASCENT, first.baseline + first.size * _DESCENT
    return Phrase(text, left, top, right, bottom, first.size, run[0].bold, read(text))


def _pieces(text: str, fresh: Iterable[int]) -> list[tuple[int, int]]:
    """Return where to cut a text that holds several cells of a tight table."""
    whole = [(0, len(text))]
    if (len(text) < _SHORTEST_TWO and " " not in text) or _ONE_PRICE.fullmatch(text):
        return whole
    if _CODES.fullmatch(text):
        return [match.span() for match in _CODE.finditer(text)]
    if unit := _AFTER_UNIT.search(text):
        rest = _pieces(text[unit.end() :], ())
        return [(0, unit.end() - 1), *((a + unit.end(), b + unit.end()) for a, b in rest)]
    if text.lstrip()[:1].isalpha():
        return whole
    spaced = [] if _ONE.sub("", text).strip() else [match.span() for match in _ONE.finditer(text)]
    if text.count(",") > 1 and not _GLUED.sub("", text).strip():
        glued = [match.span() for match in _GLUED.finditer(text)]
        uneven = len({len(text[a:b].strip(")]").partition(",")[2]) for a, b in spaced}) > 1
        grouped = uneven and all(" " in text[a:b] for a, b in glued)
        if glued != spaced and (not spaced or grouped or {a for a, _ in glued[1:]} <= {*fresh}):
            return glued
    if len(spaced) < 2 or _is_one_cell([text[start:end] for start, end in spaced], text):
        return whole
    return spaced


def _is_one_cell(pieces: list[str], text: str) -> bool:
    """Return whether pieces are a pair, a range like `1,89 - 7,56`, or a page's `– 1 –`."""
    if len(pieces) == 3 and pieces[0] == pieces[2] and pieces[0] in "-–—" and len(pieces[1]) < 3:
        return pieces[1].isdigit()
    if (
        len(pieces) == 3
        and pieces[1] in "-–—"
        and pieces[0][0].isdigit()
        and pieces[2][0].isdigit()
    ):
        return True
    cell = parse_figures(text) if len(pieces) == 2 else None
    if cell is None or len(cell.figures) != 2:
        return cell is not None
    one, other = cell.figures
    return one.bracketed != other.bracketed or look_paired(one.value, other.value)


def _brackets_joined(phrases: list[Phrase], walls: Lines) -> list[Phrase]:
    """Return the phrases with each bracketed figure joined to the plain one before it."""
    kept = phrases[:1]
    for phrase in phrases[1:]:
        last = kept[-1]
        if (
            phrase.figures
            and last.figures
            and phrase.left - last.right < phrase.size * 2
            and len(last.figures.figures) == len(phrase.figures.figures) == 1
            and phrase.figures.figures[0].bracketed
            and not last.figures.figures[0].bracketed
            and not walls.between(last.right, phrase.left, phrase.middle)
            and not (last.text.isdigit() and len(last.text) < 3 and len(kept) == 1)
        ):
            kept[-1] = joined([last, phrase], " ")
        else:
            kept.append(phrase)
    return kept
