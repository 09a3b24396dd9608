"""Figures that are struck out: former prices, which a sheet shows only to be compared with."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from operator import attrgetter

from ceniky.readers.geometry.marks import Glyph, Marks, Rule

# In type sizes.
_LOWEST, _HIGHEST = 0.15, 0.5  # above the baseline
_OVERHANG = 0.6
_LONGEST = 150  # points; a longer line rules a table


def without_struck(marks: Marks) -> Marks:
    """The marks without each line that runs through a figure from end to end, and that figure."""
    short: dict[float, list[Rule]] = defaultdict(list)
    for rule in marks.horizontals:
        if rule.end - rule.start < _LONGEST:
            short[rule.at].append(rule)
    glyphs = sorted(marks.glyphs, key=attrgetter("baseline")) if short else []
    baselines = [glyph.baseline for glyph in glyphs]
    struck: dict[Rule, list[Glyph]] = {}
    for at, rules in short.items():
        near = glyphs[bisect_left(baselines, at + 0.8) : bisect_right(baselines, at + 8)]
        level = [g for g in near if g.size * _LOWEST < g.baseline - at < g.size * _HIGHEST]
        for rule in rules if level else ():
            crossed = [g for g in level if rule.start < (g.left + g.right) / 2 < rule.end]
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


def _fits(rule: Rule, glyphs: list[Glyph]) -> bool:
    slack = glyphs[0].size * _OVERHANG
    return (
        not glyphs[0].turn
        and abs(min(glyph.left for glyph in glyphs) - rule.start) < slack
        and abs(max(glyph.right for glyph in glyphs) - rule.end) < slack
        and sum(letter.isdigit() for glyph in glyphs for letter in glyph.text) > 1
    )
