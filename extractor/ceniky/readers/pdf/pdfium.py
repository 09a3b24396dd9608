"""The first engine: glyphs and rules straight from PDFium."""

import re
from collections.abc import Iterator
from ctypes import c_float
from typing import Any

from ceniky.readers.geometry.lines import ACCENTS
from ceniky.readers.geometry.marks import Glyph, Marks
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.painting import Run
from ceniky.readers.pdf.rules import visible_rules
from ceniky.readers.pdf.view import View

UNMAPPED = "\ufffd"

_WORD = re.compile(r"\S+")
_HYPHENS = str.maketrans("\x02\ufffe", "--")
_NEEDS_CARE = re.compile(rf"([^\d])\1|(\d)\2|[{''.join(ACCENTS)}\ufffd]")
_WIDEST_LETTER = 0.9  # of the type size, on average over a word


def page_marks(view: View) -> Marks:
    marks = visible_rules(view.painting, view.sight, view.frame)
    marks.glyphs = visible_glyphs(view)
    return marks


def visible_glyphs(view: View) -> list[Glyph]:
    text_page = view.page.get_textpage()
    try:
        return list(_Typesetter(view, text_page).glyphs())
    finally:
        text_page.close()


class _Typesetter:
    """Measures a word by its two ends, and letter by letter only where it may not be one piece."""

    def __init__(self, view: View, text_page: Any) -> None:
        self._view, self._at = view, calls.address_of(text_page)
        self._runs = {
            run.address: run for run in view.painting.runs if run not in view.sight.hidden
        }
        self._box, (self._box_at, *_) = calls.buffer(c_float, 4)
        self._axes: dict[Run, tuple[int, int, float, float, float, int, bool]] = {}
        count = text_page.count_chars()
        text: str = text_page.get_text_range() if count else ""
        if len(text) != count:
            codes = (calls.char_code(self._at, index) for index in range(count))
            text = "".join(chr(code) if 0 < code < 0xD800 else UNMAPPED for code in codes)
        self._text = text.translate(_HYPHENS)

    def glyphs(self) -> Iterator[Glyph]:
        at, last = self._at, None
        for word in _WORD.finditer(self._text):
            start, end = word.span()
            address = calls.char_object(at, start)
            spaced = address == last and not calls.char_is_generated(at, start - 1)
            whole = not _NEEDS_CARE.search(word[0]) and (
                end - start == 1 or calls.char_object(at, end - 1) == address
            )
            glyph = whole and self._glyph(address, start, end, spaced, address != last)
            if glyph:
                last = address
                yield glyph
                continue
            for index in range(start, end):
                address = calls.char_object(at, index)
                if glyph := self._glyph(address, index, index + 1, spaced, address != last):
                    yield glyph
                last, spaced = address, False

    def _glyph(self, address: int, start: int, end: int, spaced: bool, fresh: bool) -> Glyph | None:
        run = self._runs.get(address)
        if run is None or run.turn is None:
            return None
        near, far, sign, shift, baseline, turn, unmapped = self._axes.get(run) or self._axis(
            run, start
        )
        box = self._box
        calls.char_box(self._at, start, self._box_at)
        left = sign * box[near] + shift
        if run in self._view.sight.partly_hidden:
            centre = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
            if end - start > 1 or not self._view.sight.shows(run, *centre):
                return None
        if end - start > 1:
            calls.char_box(self._at, end - 1, self._box_at)
        right = sign * box[far] + shift
        if end - start > 1 and not 0 < right - left < run.size * _WIDEST_LETTER * (end - start):
            return None
        text = UNMAPPED * (end - start) if unmapped else self._text[start:end]
        return Glyph(left, right, baseline, text, run.size, run.bold, spaced, fresh, turn)

    def _axis(self, run: Run, index: int) -> tuple[int, int, float, float, float, int, bool]:
        """Which sides of PDFium's boxes are a run's left and right, and their place on the page."""
        turn = run.turn or 0
        a, b, c, d, e, f = self._view.frame.facing(turn)
        near, far = ((0, 2), (3, 1), (2, 0), (1, 3))[turn]
        baseline = b * run.origin[0] + d * run.origin[1] + f
        unmapped = calls.char_is_unmapped(self._at, index) == 1
        self._axes[run] = (
            near,
            far,
            a + c,
            e,
            baseline,
            (turn - self._view.frame.turn) % 4,
            unmapped,
        )
        return self._axes[run]
