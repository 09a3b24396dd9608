"""Figures that are struck out: former prices, which a sheet shows only to be compared with."""

from bisect import bisect_left, bisect_right
from operator import attrgetter

from ceniky.readers.geometry.marks import Glyph, Marks, Rule

# In type sizes.
_LOWEST, _HIGHEST = 0.15, 0.5  # above the baseline
_OVERHANG = 0.6
_LONGEST = 150  # points; a longer line rules a table


def without_struck(marks: Marks) -> Marks:
    """The marks without each line that runs through a figure from end to end, and that figure."""
    short = [rule for rule in marks.horizontals if rule.end - rule.start < _LONGEST]
    glyphs = sorted(marks.glyphs, key=attrgetter("baseline")) if short else []
    baselines = [glyph.baseline for glyph in glyphs]
    struck: dict[Rule, list[Glyph]] = {}
    for rule in set(short):
        near = glyphs[bisect_left(baselines, rule.at + 0.8) : bisect_right(baselines, rule.at + 8)]
        crossed = [glyph for glyph in near if _crosses(rule, glyph)]
        if crossed and _fits(rule, crossed):
            struck[rule] = crossed
    if not struck:
        return marks
    gone = {glyph for crossed in struck.values() for glyph in crossed}
    return Marks(
        [glyph for glyph in marks.glyphs if glyph not in gone],
        [rule for rule in marks.horizontals if rule not in struck],
        marks.verticals,
    )


def _crosses(rule: Rule, glyph: Glyph) -> bool:
    return (
        rule.start < (glyph.left + glyph.right) / 2 < rule.end
        and glyph.size * _LOWEST < glyph.baseline - rule.at < glyph.size * _HIGHEST
        and not glyph.turn
    )


def _fits(rule: Rule, glyphs: list[Glyph]) -> bool:
    slack = glyphs[0].size * _OVERHANG
    return (
        abs(min(glyph.left for glyph in glyphs) - rule.start) < slack
        and abs(max(glyph.right for glyph in glyphs) - rule.end) < slack
        and sum(letter.isdigit() for glyph in glyphs for letter in glyph.text) > 1
    )
