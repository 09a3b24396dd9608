"""Take out text that is struck out, such as a former price that is shown for comparison."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import NamedTuple

from ceniky.readers.document import Box
from ceniky.readers.geometry.marks import Glyph, Marks, Rule

# In type sizes.
_LOWEST, _HIGHEST = 0.15, 0.55  # above the baseline
_MIDDLE = 0.35
_OVERHANG = 0.6
_TALLEST_SLANT = 3.0

_LARGEST_TYPE = 30  # points
_ARROWS = ("→", "⇒", "➔", "->")
_PRICE = re.compile(r"\d,\d\d")

IsDrawn = Callable[[Box], bool]
"""Tells whether a line, and not just the edge of a tint, can be seen in a box."""


class Struck(NamedTuple):
    marks: Marks
    """The marks that are left."""
    texts: list[list[Glyph]]
    crossed: list[Glyph]
    """Prices that a long slanting line happens to run over. They are still among the marks."""


def without_struck(marks: Marks, slants: list[Box], is_drawn: IsDrawn | None) -> Struck:
    """Return the marks without the text that is struck out and the lines that strike it.

    `slants` are the two ends of slanting lines. Without `is_drawn`, as in a scan, a rule cannot be
    told from the edge of a tint, so a line has to fit its text.
    """
    glyphs = sorted([g for g in marks.glyphs if not g.turn], key=attrgetter("baseline"))
    lines: dict[tuple[float, float], list[Glyph]] = defaultdict(list)
    for glyph in glyphs:
        lines[glyph.baseline, glyph.size].append(glyph)
    crossings: dict[Rule, list[Glyph]] = defaultdict(list)
    heights = sorted({rule.at for rule in marks.horizontals})
    for (baseline, size), line in lines.items():
        high, low = baseline - size * _HIGHEST, baseline - size * _LOWEST
        if bisect_right(heights, high) < bisect_left(heights, low) and size < _LARGEST_TYPE:
            for rule in marks.horizontals:
                if high < rule.at < low:
                    crossings[rule] += _along(rule, line)
    crossed: list[Glyph] = []
    for slant in slants:
        crossed += _add_slant(slant, glyphs, crossings)
    struck = {
        rule: sorted(through)
        for rule, through in crossings.items()
        if through and _strikes(rule, through, is_drawn)
    }
    crossed = [glyph for glyph in crossed if is_drawn and is_drawn(_box([glyph]))]
    # What runs through a price and does not strike it out is no rule of its table either.
    false = {
        rule
        for rule, through in crossings.items()
        if is_drawn and _PRICE.search("".join(g.text for g in through))
    }
    if not struck and not false:
        return Struck(marks, [], crossed)
    gone = {glyph for through in struck.values() for glyph in through}
    gone |= {
        g
        for g in glyphs
        if g.text in _ARROWS and any(abs(g.baseline - t[0].baseline) < 2 for t in struck.values())
    }
    left = Marks(
        [glyph for glyph in marks.glyphs if glyph not in gone],
        [rule for rule in marks.horizontals if rule not in struck and rule not in false],
        marks.verticals,
    )
    return Struck(left, list(struck.values()), [glyph for glyph in crossed if glyph not in gone])


def _along(rule: Rule, line: list[Glyph]) -> list[Glyph]:
    return [glyph for glyph in line if rule.start < (glyph.left + glyph.right) / 2 < rule.end]


def _add_slant(
    slant: Box, glyphs: list[Glyph], crossings: dict[Rule, list[Glyph]]
) -> Iterator[Glyph]:
    """Add a low slant as the rule through its middle, and yield the prices under a tall one."""
    (left, start), (right, end) = sorted((slant[:2], slant[2:]))
    rule, (top, bottom) = Rule((start + end) / 2, left, right), sorted((start, end))
    first = bisect_left(glyphs, top - 2, key=attrgetter("baseline"))
    last = bisect_right(glyphs, bottom + _LARGEST_TYPE / 2, key=attrgetter("baseline"))
    for glyph in _along(rule, glyphs[first:last]):
        middle = glyph.baseline - glyph.size * _MIDDLE
        if bottom - top <= glyph.size * _TALLEST_SLANT:
            if abs(middle - rule.at) < glyph.size * 0.45:
                crossings[rule].append(glyph)
        elif top < middle < bottom and (_PRICE.search(glyph.text) or glyph.text == ","):
            x = left + (right - left) * (middle - start) / (end - start)
            if glyph.left - glyph.size * 2 < x < glyph.right + glyph.size * 2:
                yield glyph


def _strikes(rule: Rule, glyphs: list[Glyph], is_drawn: IsDrawn | None) -> bool:
    """Return whether a line strikes out the glyphs that it runs through."""
    left, _, right, _ = _box(glyphs)
    fits = max(abs(left - rule.start), abs(right - rule.end)) < glyphs[0].size * _OVERHANG
    text = "".join(glyph.text for glyph in glyphs)
    has_figure = sum(map(str.isdigit, text)) > 1
    if is_drawn is None:
        return fits and has_figure
    worded = fits and any(map(str.isalnum, text))
    figures = [glyph for glyph in glyphs if any(map(str.isdigit, glyph.text))]
    is_label = (
        not fits
        and len(re.findall(r"[^\W\d]", text)) > sum(map(str.isdigit, text)) * 4
        and not _PRICE.search(text)
    )
    return (worded or (has_figure and not is_label)) and is_drawn(
        _box(figures[len(figures) // 2 :][:1] or glyphs)
    )


def _box(glyphs: list[Glyph]) -> Box:
    """Return the box of the small letters of glyphs on one line."""
    baseline, size = glyphs[0].baseline, glyphs[0].size
    return (
        min(glyph.left for glyph in glyphs),
        baseline - size * 0.7,
        max(glyph.right for glyph in glyphs),
        baseline,
    )
