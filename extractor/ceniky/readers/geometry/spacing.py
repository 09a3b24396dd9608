"""Recognise gaps that mislead: spaced-out letters, a wide gap in a number, and tight cells."""

import re
from dataclasses import replace
from itertools import pairwise
from statistics import median

from ceniky.readers.geometry.marks import Glyph

# In type sizes.
_NARROWEST_TRACKING, _WIDEST_TRACKING = 0.1, 0.9
_WIDEST_WORD_GAP = 2.4
_THOUSANDS_GAP, WIDEST_THOUSANDS_GAP = 0.8, 1.15
_NEXT_LINE = 0.8, 1.6

LOOKS_SPACED_OUT = re.compile(r" (?:[^\W\d_] [^\W\d_] \S|\d , \d)(?!\S)")
"""Matches the text of a line, after a space, if its letters may be spaced out."""

_THOUSANDS = re.compile(r"(?<![\w,.])(?:[1-9]\d?)$")
_HUNDREDS = re.compile(r"\d{3}(?!\d)")


def without_tracking(line: list[Glyph]) -> list[Glyph]:
    """Return a line with the letters of "C E N Í K   P L Y N U" widened to close its words."""
    stretches = [[line[0]]]
    for last, glyph in pairwise(line):
        if glyph.size != last.size or glyph.left - last.right > glyph.size * _WIDEST_WORD_GAP:
            stretches.append([])
        stretches[-1].append(glyph)
    return [glyph for stretch in stretches for glyph in _closed_up(stretch)]


def _closed_up(glyphs: list[Glyph]) -> list[Glyph]:
    """Return glyphs of one size with their even gaps closed, if they are spaced out."""
    singles = [(a, b) for a, b in pairwise(glyphs) if len(a.text) == len(b.text) == 1]
    in_words = [
        (a, b) for a, b in singles if (a.text + b.text).isalpha() or "," in (a.text, b.text)
    ]
    # A few words of one letter are ordinary Czech, but they have spaces between them.
    typed = all(b.spaced for _, b in in_words)
    if len(in_words) < 2 + 2 * typed or (typed and len(singles) * 2 < len(glyphs)):
        return glyphs
    size, tracking = glyphs[0].size, median(b.left - a.right for a, b in in_words)
    if not size * _NARROWEST_TRACKING < tracking < size * _WIDEST_TRACKING:
        return glyphs
    closed = [glyphs[0]]
    for glyph in glyphs[1:]:
        last = closed[-1]
        gap = glyph.left - last.right
        is_word_gap = gap > tracking + size * 0.14
        if gap < tracking * 2 + size * 0.6:
            closed[-1] = replace(last, right=glyph.left - size * 0.3 * is_word_gap)
        closed.append(replace(glyph, spaced=is_word_gap))
    return closed


def is_thousands_gap(before: list[Glyph], after: list[Glyph], room: float) -> bool:
    """Return whether a gap lies inside "1  249,00". `room` is the gap before the first glyphs."""
    gap, size = after[0].left - before[-1].right, after[0].size
    if gap > size * WIDEST_THOUSANDS_GAP or abs(before[-1].size - size) > size * 0.05:
        return False
    start, end = _text(before[-5:]), _text(after[:4])
    if not (_THOUSANDS.search(start) and _HUNDREDS.match(end)):
        return False
    stands_alone = len(start) <= 3 and room > gap * 1.8
    return gap < size * _THOUSANDS_GAP or stands_alone or "(" in start[-3:]


def _text(glyphs: list[Glyph]) -> str:
    ends = [glyphs[0].left, *(glyph.right for glyph in glyphs)]
    return "".join(
        " " * (g.left - end > g.size * 0.14) + g.text for g, end in zip(glyphs, ends, strict=False)
    )


def line_breaks(glyphs: list[Glyph]) -> dict[Glyph, Glyph]:
    """Return each glyph after which the file goes on in the next line, with the next glyph.

    An office program prints a cell line by line before the next cell. So what stands to the right
    of the first, or to the left of the second, is in another cell, however close it is.
    """
    low, high = _NEXT_LINE
    return {
        last: glyph
        for last, glyph in pairwise(glyphs)
        if glyph.left < last.right
        and low * last.size < glyph.baseline - last.baseline < high * last.size
    }
