"""Share a table's columns out among the cells of its header, tier by tier."""

from itertools import pairwise

from ceniky.layouts.grid.spans import Extent, overlap, spread, under
from ceniky.layouts.lines import Tag

_DEEPEST_HEADER = 12


def share_columns(
    tiers: list[list[Tag]], extents: list[Extent], indexed: bool
) -> list[list[tuple[Tag, range]]]:
    """Takes the lowest tier first. A tall cell may stand in any tier, and heads just its column."""
    lowest: dict[int, int] = {}
    for depth, tags in enumerate(tiers):
        for tag in tags if not all(map(_only_qualifies, tags)) else ():
            for index in _touched(tag, extents):
                lowest.setdefault(index, depth)
    placed: list[list[tuple[Tag, range]]] = []
    for depth, tags in enumerate(tiers):
        if repeats := _by_repeats(tags, placed[:_DEEPEST_HEADER], extents):
            placed.append(list(zip(tags, repeats, strict=True)))
            continue
        names = _names(placed[:_DEEPEST_HEADER], len(extents))
        spans = spread([tag.cell for tag in tags], extents, indexed, names)
        if indexed and len(tags) > 1 and tags[-1].label.is_key and not tags[-1].cell.walled:
            # A row of keys that stops short does not hand the other columns to its last key.
            spans[-1] = spans[-1][: max(map(len, spans[:-1]))]
        trimmed = [
            _trimmed(t, span, extents, lowest, depth) for t, span in zip(tags, spans, strict=True)
        ]
        placed.append(list(zip(tags, trimmed, strict=True)))
    return placed


def _names(below: list[list[tuple[Tag, range]]], count: int) -> list[str]:
    """What the lower tiers call each column that has a cell of its own in them."""
    names = [""] * count
    for tag, span in (each for tier in below for each in tier):
        for index in span if len(span) == 1 or all(names[at] for at in span) else ():
            names[index] += tag.label.folded
    qualifying = all(_only_qualifies(tag) for tier in below for tag, _ in tier)
    return [] if qualifying else names


def _by_repeats(
    tags: list[Tag], below: list[list[tuple[Tag, range]]], extents: list[Extent]
) -> list[range] | None:
    """Where a lower tier starts over as often as this one has cells, each start is a cell's."""
    if len(tags) < 2 or all(tag.cell.walled for tag in tags):
        return None
    for tier in sorted(below, key=len, reverse=True):
        starts = [span.start for tag, span in tier if tag.label.folded == tier[0][0].label.folded]
        if len(starts) == len(tags) < len(tier):
            spans = [range(a, b) for a, b in pairwise([*starts, tier[-1][1].stop])]
            if all(under(t.cell, extents)[0] in span for t, span in zip(tags, spans, strict=True)):
                return spans
    return None


def _only_qualifies(tag: Tag) -> bool:
    return tag.label.is_bare_unit or (bool(tag.label.basis) and len(tag.label.folded) < 16)


def _touched(tag: Tag, extents: list[Extent]) -> range:
    if tag.cell.walled:
        return under(tag.cell, extents)
    touched = [index for index, column in enumerate(extents) if overlap(tag.cell, column) > 0]
    return range(touched[0], touched[-1] + 1) if touched else under(tag.cell, extents)


def _trimmed(
    tag: Tag, span: range, extents: list[Extent], lowest: dict[int, int], depth: int
) -> range:
    """The lowest cell over a column does not reach into columns whose lowest is in another tier."""
    own = _touched(tag, extents)
    if tag.cell.walled or _only_qualifies(tag) or own[0] not in span or own[-1] not in span:
        return span
    is_leaf = lowest.get(own[0], depth) == depth
    first, last = own[0], own[-1]

    def is_open(index: int) -> bool:
        theirs = lowest.get(index, depth)
        return theirs == depth if is_leaf else theirs <= depth

    while first - 1 in span and is_open(first - 1):
        first -= 1
    while last + 1 in span and is_open(last + 1):
        last += 1
    return range(first, last + 1)
