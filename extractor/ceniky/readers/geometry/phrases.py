"""Cut lines into phrases at rules, at wide gaps, and between figures."""

import re
from collections.abc import Container, Iterator
from itertools import pairwise
from typing import NamedTuple

from ceniky.czech import wording
from ceniky.czech.figures import parse_figures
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
_AFTER_UNIT = wording.phrase("page.before_figures")
_MAY_BE_FIGURE = wording.phrase("figures.somewhere")


def glyphs_to_phrases(glyphs: list[Glyph], ruling: Ruling) -> list[Phrase]:
    """Return a page's phrases from the top down, and then those that are turned."""
    upright = [glyph for glyph in glyphs if not glyph.turn]
    breaks = line_breaks(upright)
    cutter = _Cutter(ruling.walls, breaks.keys(), set(breaks.values()))
    phrases = [phrase for line in glyphs_to_lines(upright) for phrase in cutter.phrases(line)]
    for turn in sorted({glyph.turn for glyph in glyphs} - {0}):
        lines = glyphs_to_lines([glyph for glyph in glyphs if glyph.turn == turn])
        own = [phrase for line in lines for phrase in _Cutter(_NO_RULES).phrases(line)]
        phrases += turned_back(own, turn, ruling)
    return phrases


class _Cutter(NamedTuple):
    """What cuts a line besides its gaps: walls, and the glyphs at which a cell's text wraps."""

    walls: Lines
    line_ends: Container[Glyph] = ()
    line_starts: Container[Glyph] = ()

    def phrases(self, line: list[Glyph]) -> list[Phrase]:
        """Return the phrases of one line, from left to right."""
        phrases = [phrase for run in self._runs(line) for phrase in _phrases(run)]
        if len(line) > 3 and LOOKS_SPACED_OUT.search(" ".join(["", *(p.text for p in phrases)])):
            phrases = [p for run in self._runs(without_tracking(line)) for p in _phrases(run)]
        return _brackets_joined(phrases, self.walls)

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
        if gap > b.size * _WORD_GAP:
            wide = b.size * _PHRASE_GAP * 0.8 < gap < b.size * 1.5 and b.text[0].isalpha()
            alike = run and abs(gap - run[0]) < 0.15
            run = [*run, gap] if wide and alike else [gap] if wide and b.text[0].islower() else []
            if len(run) == 3:
                return gap * 1.1
    return 0.0


def _phrases(run: list[Glyph]) -> Iterator[Phrase]:
    """Yield the phrases of a run of glyphs, which is one unless it holds several figures."""
    if len(run) == 1 and len(run[0].text) < _SHORTEST_TWO:
        phrase = _phrase(run[0].text, run, run[0].left, run[0].right)
        phrase.figures = parse_figures(phrase.text) if _MAY_BE_FIGURE.search(phrase.text) else None
        yield phrase
        return
    parts, starts, length = [], [], 0
    for index, glyph in enumerate(run):
        gap = (glyph.left - run[index - 1].right) / glyph.size if index else -1
        space = " " if gap > (0.0 if glyph.spaced else _WORD_GAP) else ""
        parts.append(space + glyph.text)
        starts.append(length + len(space))
        length += len(parts[-1])
    text = "".join(parts)
    if not _MAY_BE_FIGURE.search(text):
        yield _phrase(text, run, run[0].left, run[-1].right)
        return
    fresh = {start for start, glyph in zip(starts, run, strict=True) if glyph.fresh}
    pieces = _pieces(text, fresh)
    if pieces == [(0, len(text))]:
        phrase = _phrase(text, run, run[0].left, run[-1].right)
        phrase.figures = parse_figures(text)
        yield phrase
        return
    for start, end in pieces:
        inside = [
            (at, g)
            for at, g in zip(starts, run, strict=True)
            if start < at + len(g.text) and at < end
        ]
        left, right = _across(*inside[0], start), _across(*inside[-1], end)
        phrase = _phrase(text[start:end], [glyph for _, glyph in inside], left, right)
        phrase.figures = parse_figures(phrase.text)
        yield phrase


def _across(at: int, glyph: Glyph, offset: int) -> float:
    """Return where a character stands, given the offset `at` which its glyph starts."""
    return glyph.left + (glyph.right - glyph.left) * (offset - at) / len(glyph.text)


def _phrase(text: str, run: list[Glyph], left: float, right: float) -> Phrase:
    first = run[len(run) // 2]
    top, bottom = first.baseline - first.size * _ASCENT, first.baseline + first.size * _DESCENT
    return Phrase(text, left, top, right, bottom, first.size, run[0].bold)


def _pieces(text: str, fresh: set[int]) -> list[tuple[int, int]]:
    """Return where to cut a text that holds several cells of a tight table."""
    whole = [(0, len(text))]
    if (len(text) < _SHORTEST_TWO and " " not in text) or _ONE_PRICE.fullmatch(text):
        return whole
    codes = [match.span() for match in _CODE.finditer(text)]
    if len(codes) > 3 and not _CODE.sub("", text).strip():
        return codes
    if unit := _AFTER_UNIT.search(text):
        rest = _pieces(text[unit.end() :], set())
        return [(0, unit.end() - 1), *((a + unit.end(), b + unit.end()) for a, b in rest)]
    if text.lstrip()[:1].isalpha():
        return whole
    spaced = [] if _ONE.sub("", text).strip() else [match.span() for match in _ONE.finditer(text)]
    if text.count(",") > 1 and not _GLUED.sub("", text).strip():
        glued = [match.span() for match in _GLUED.finditer(text)]
        uneven = len({len(text[a:b].strip(")]").partition(",")[2]) for a, b in spaced}) > 1
        grouped = uneven and all(" " in text[a:b] for a, b in glued)
        if glued != spaced and (not spaced or grouped or all(a in fresh for a, _ in glued[1:])):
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
            and [f.bracketed for f in last.figures.figures + phrase.figures.figures]
            == [False, True]
            and last.figures.figures
            and phrase.figures.figures
            and phrase.left - last.right < phrase.size * 2
            and not walls.between(last.right, phrase.left, phrase.middle)
            and not (last.text.isdigit() and len(last.text) < 3 and len(kept) == 1)
        ):
            kept[-1] = joined([last, phrase], " ")
        else:
            kept.append(phrase)
    return kept
