"""The first engine: glyphs and rules straight from PDFium."""

import math
import re
from itertools import pairwise

from ceniky.readers.geometry.baselines import ACCENTS
from ceniky.readers.geometry.marks import Glyph, Marks
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.letters import letters_of
from ceniky.readers.pdf.objects import Run
from ceniky.readers.pdf.rules import visible_rules
from ceniky.readers.pdf.spelling import respelt
from ceniky.readers.pdf.view import View

_WORD = re.compile(r"\S+")
# The letters of a ligature share one place too, but only fake bold doubles those beside them.
_DOUBLE = re.compile(r"([^\sft])(?=\1)")
_ACCENT = re.compile(f"[{''.join(ACCENTS)}]")
_WIDEST_LETTER = 0.9  # of the type size, on average over a word
_SIDES = ((0, 2), (3, 1), (2, 0), (1, 3))  # of PDFium's boxes: a letter's left and right, by turn


_Line = tuple[Run, int, int, float, float, float, int]
"""A run, its letters' sides, their sign and shift to the page, its baseline and its turn."""


def page_marks(view: View) -> Marks:
    """Return the glyphs and rules that a page shows."""
    marks = visible_rules(view)
    marks.glyphs = visible_glyphs(view)
    return marks


def visible_glyphs(view: View) -> list[Glyph]:
    """Return the words and letters that a page shows, with their spelling repaired."""
    with letters_of(view) as (at, text):
        runs = {run.address: run for run in view.sight.visible}
        return _Typesetter(view, at, respelt(view, at, text, runs)).glyphs()


class _Typesetter:
    """A maker of glyphs from PDFium's letters.

    For speed it measures a word by its two ends, and letter by letter only where the word may not
    be in one piece.
    """

    def __init__(self, view: View, at: calls.Pointer, text: str) -> None:
        self._at, self._text, self._sight = at, text, view.sight
        self._box, (self._box_at, *_) = calls.buffer("f", 4)
        facing = [view.frame.facing(turn) for turn in range(4)]
        self._lines: dict[int, _Line] = {}
        # A browser may draw each letter by itself, and PDFium drops a run that is only a space.
        self._after_space = {
            run.address
            for blank, run in pairwise(view.painting.runs)
            if blank.box[2] <= blank.box[0] and math.dist(blank.origin, run.origin) < run.size / 2
        }
        for run in view.sight.visible:
            turn = run.turn or 0
            (a, b, c, d, e, f), (near, far), (x, y) = facing[turn], _SIDES[turn], run.origin
            baseline, turn = b * x + d * y + f, (turn - view.frame.turn) % 4
            self._lines[run.address] = run, near, far, a + c, e, baseline, turn

    def glyphs(self) -> list[Glyph]:
        """Return a glyph for each visible word, or for each of its letters, in the page's order."""
        at, text, box, box_at, lines = self._at, self._text, self._box, self._box_at, self._lines
        run_at, measure = calls.char_object, calls.char_box
        partly_hidden, after_space = self._sight.partly_hidden, self._after_space
        glyphs: list[Glyph] = []
        last, odd = 0, self._odd_letters()
        for word in _WORD.finditer(text):
            start, end = word.span()
            address = run_at(at, start)
            fresh = address != last
            spaced = address in after_space if fresh else not calls.char_is_generated(at, start - 1)
            if (
                address in lines
                and (end - start == 1 or run_at(at, end - 1) == address)
                and (not odd or odd.isdisjoint(range(start, end)))
            ):
                run, near, far, sign, shift, baseline, turn = lines[address]
                measure(at, start, box_at)
                left = sign * box[near] + shift
                measure(at, end - 1, box_at)
                right, size = sign * box[far] + shift, run.size
                if (
                    0 < right - left < size * _WIDEST_LETTER * (end - start)
                    and run not in partly_hidden
                ):
                    glyphs.append(
                        Glyph(left, right, baseline, word[0], size, run.bold, spaced, fresh, turn)
                    )
                    last = address
                    continue
            for index in range(start, end):
                address = run_at(at, index)
                fresh = address != last
                spaced = spaced or (fresh and address in after_space)
                glyphs += self._letter(address, index, spaced, fresh)
                last, spaced = address, False
        return glyphs

    def _odd_letters(self) -> set[int]:
        """Return the indexes of lone accents, and of letters printed twice in one place."""
        odd = {accent.start() for accent in _ACCENT.finditer(self._text)}
        for double in _DOUBLE.finditer(self._text):
            calls.char_box(self._at, double.start(), self._box_at)
            left, top, right, bottom = self._box
            calls.char_box(self._at, double.end(), self._box_at)
            if (
                abs(self._box[0] - left) < (right - left) / 2
                and abs(self._box[1] - top) < (top - bottom) / 2
            ):
                odd.add(double.start())
        return odd

    def _letter(self, address: int, index: int, spaced: bool, fresh: bool) -> list[Glyph]:
        """Return the glyph of one letter, or none if it is hidden."""
        if address not in self._lines:
            return []
        run, near, far, sign, shift, baseline, turn = self._lines[address]
        calls.char_box(self._at, index, self._box_at)
        box = self._box
        if run in self._sight.partly_hidden and not self._sight.shows(
            run, (box[0], box[3], box[2], box[1])
        ):
            return []
        left, right, text = sign * box[near] + shift, sign * box[far] + shift, self._text[index]
        return [Glyph(left, right, baseline, text, run.size, run.bold, spaced, fresh, turn)]
