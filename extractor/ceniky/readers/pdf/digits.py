"""Check that the digits which a font's character map gives have those digits' shapes.

A shape is told by where two level lines meet its ink, much as on a seven-segment display. That
tells most digits apart, but not 1, 2 and 7.
"""

import re
from collections import defaultdict
from itertools import pairwise, repeat

from ceniky.readers.pdf import calls
from ceniky.readers.pdf.frame import Point
from ceniky.readers.pdf.objects import Run
from ceniky.readers.pdf.paths import Paths, box_of

# Ink at the upper left, upper right, lower left and lower right: at the edge, near it, or none.
_SHAPES = {
    "0": "[Ll][Rr][Ll][Rr]",
    "2": "...[^R]",
    "3": "[^L]..[Rr]",
    "4": ".[Rr].[Rr]",
    "5": "[Ll](?!RL)..[Rr]",
    "6": "[Ll][^R][Ll][Rr]",
    "7": "...[^R]",
    "8": "[Ll][Rr][Ll][Rr]",
    "9": "[Ll][Rr][^L][Rr]",
}
_HEIGHTS = 0.68, 0.32
_EDGE, _NEAR_EDGE = 0.21, 0.41
_FEWEST_DIGITS = 4  # a font with fewer may be a logo's
_MOST_POINTS = 1000


def misshapen_digit(at: calls.Pointer, text: str, runs: dict[int, Run]) -> int | None:
    """Return the index of a digit in a page's letters that is drawn as another, if there is one."""
    fonts: dict[int, dict[str, int]] = defaultdict(dict)
    for digit in re.finditer("[02-9]", text):
        if run := runs.get(calls.char_object(at, digit.start())):
            fonts[run.font].setdefault(digit[0], digit.start())
    for font, digits in fonts.items():
        if len(digits) >= _FEWEST_DIGITS:
            for name, index in digits.items():
                if not _fits(name, _outline(font, name)):
                    return index
    return None


def _fits(digit: str, outline: list[list[Point]]) -> bool:
    """Return whether an outline may be that of a digit. One that cannot be measured passes."""
    if not outline:
        return True
    left, bottom, right, top = box_of([point for loop in outline for point in loop])
    sides = [side for loop in outline for side in pairwise([*loop, loop[0]])]
    shape = ""
    for height in _HEIGHTS:
        y = bottom + (top - bottom) * height
        xs = [a + (c - a) * (y - b) / (d - b) for (a, b), (c, d) in sides if (b < y) != (d < y)]
        if not xs or right <= left:
            return True
        for gap, marks in ((min(xs) - left, "Ll"), (right - max(xs), "Rr")):
            share = gap / (right - left)
            shape += marks[0] if share < _EDGE else marks[1] if share < _NEAR_EDGE else "-"
    if digit == "8":  # three strokes lie above each other, where a zero has two
        x = (left + right) / 2
        shape *= sum((a < x) != (c < x) for (a, _), (c, _) in sides) >= 6
    return bool(re.fullmatch(_SHAPES[digit], shape))


def _outline(font: int, letter: str) -> list[list[Point]]:
    """Return the loops of the glyph that a font maps to a letter, with corners for its curves."""
    path = calls.glyph_path(font, ord(letter), 1.0)
    count = calls.glyph_segments(path) if path else 0
    if count >= _MOST_POINTS:
        return []
    return Paths().shapes(map(calls.glyph_segment, repeat(calls.pointer(path)), range(count)))
