"""The first engine: glyphs and rules straight from PDFium."""

import re
from collections.abc import Iterator
from ctypes import c_float

from ceniky.readers.geometry.lines import ACCENTS
from ceniky.readers.geometry.marks import Glyph, Marks
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.letters import letters_of
from ceniky.readers.pdf.rules import visible_rules
from ceniky.readers.pdf.view import View

_WORD = re.compile(r"\S+")
_NEEDS_CARE = re.compile(rf"(.)\1|[{''.join(ACCENTS)}]")
_WIDEST_LETTER = 0.9  # of the type size, on average over a word
_SIDES = ((0, 2), (3, 1), (2, 0), (1, 3))  # of PDFium's boxes: a letter's left and right, by turn


def page_marks(view: View) -> Marks:
    marks = visible_rules(view)
    marks.glyphs = visible_glyphs(view)
    return marks


def visible_glyphs(view: View) -> list[Glyph]:
    with letters_of(view) as (at, text):
        return list(_Typesetter(view, at, text).glyphs())


class _Typesetter:
    """Measures a word by its two ends, and letter by letter only where it may not be one piece."""

    def __init__(self, view: View, at: int, text: str) -> None:
        self._at, self._text, self._sight, self._turn = at, text, view.sight, view.frame.turn
        self._runs = {run.address: run for run in view.visible_runs()}
        self._facing = [view.frame.facing(turn) for turn in range(4)]
        self._box, (self._box_at, *_) = calls.buffer(c_float, 4)

    def glyphs(self) -> Iterator[Glyph]:
        at, last, run_at = self._at, None, calls.char_object
        for word in _WORD.finditer(self._text):
            start, end = word.span()
            address = run_at(at, start)
            spaced = address == last and not calls.char_is_generated(at, start - 1)
            whole = end - start == 1 or (
                run_at(at, end - 1) == address and not _NEEDS_CARE.search(word[0])
            )
            if whole and (glyph := self._glyph(address, start, end, spaced, address != last)):
                last = address
                yield glyph
                continue
            for index in range(start, end):
                address = run_at(at, index)
                if glyph := self._glyph(address, index, index + 1, spaced, address != last):
                    yield glyph
                last, spaced = address, False

    def _glyph(self, address: int, start: int, end: int, spaced: bool, fresh: bool) -> Glyph | None:
        run = self._runs.get(address)
        if run is None:
            return None
        turn, box, length = run.turn or 0, self._box, end - start
        a, b, c, d, e, f = self._facing[turn]
        near, far = _SIDES[turn]
        calls.char_box(self._at, start, self._box_at)
        left = (a + c) * box[near] + e
        if run in self._sight.partly_hidden and (
            length > 1 or not self._sight.shows(run, (box[0], box[3], box[2], box[1]))
        ):
            return None
        if length > 1:
            calls.char_box(self._at, end - 1, self._box_at)
        right = (a + c) * box[far] + e
        if length > 1 and not 0 < right - left < run.size * _WIDEST_LETTER * length:
            return None
        baseline = b * run.origin[0] + d * run.origin[1] + f
        text, turn = self._text[start:end], (turn - self._turn) % 4
        return Glyph(left, right, baseline, text, run.size, run.bold, spaced, fresh, turn)
