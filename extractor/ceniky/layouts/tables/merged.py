"""Merged cells: which columns a cell stands over, where a row has fewer cells than columns."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ceniky.layouts.cells import Tag
from ceniky.readers.document import Cell

_DEEPEST_HEADER = 12
_MOST_COLUMNS = 60
_UNCOVERED = 0.4  # of a column's pitch: what it costs to leave one without a cell


class Extent(NamedTuple):
    left: float
    right: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


def overlap(cell: Cell | Extent, column: Extent) -> float:
    """Return how far a cell and a column overlap. A gap is negative."""
    return min(cell.right, column.right) - max(cell.left, column.left)


def under(cell: Cell, columns: Sequence[Extent]) -> range:
    """Return the columns between a cell's walls, or else the one nearest to its text."""
    if cell.walled:
        left, right = cell.left, cell.right
        inside = [at for at, (start, end) in enumerate(columns) if left < (start + end) / 2 < right]
        if inside:
            return range(inside[0], inside[-1] + 1)
    nearest = max(range(len(columns)), key=lambda index: overlap(cell, columns[index]))
    return range(nearest, nearest + 1)


def off_centre(cell: Cell, columns: Sequence[Extent], span: Sequence[int]) -> float:
    """Return how far a cell stands from the centre of some of the columns."""
    return abs(cell.centre - Extent(columns[span[0]].left, columns[span[-1]].right).centre)


def is_in_column(cell: Cell, column: Extent) -> bool:
    """Return whether a text is flush with a column's other figures, or centred on them."""
    drift = min(
        abs(cell.left - column.left),
        abs(cell.centre - column.centre),
        abs(cell.right - column.right),
    )
    return drift <= max(cell.size, 0.5) * 0.45 or overlap(cell, column) >= cell.right - cell.left


def spread(
    cells: Sequence[Cell], columns: Sequence[Extent], indexed: bool, names: Sequence[str] = ()
) -> list[range]:
    """Share the columns out among merged cells, none of which holds two with the same name."""
    if len(cells) == len(columns) and not all(cell.walled for cell in cells):
        return [range(index, index + 1) for index in range(len(cells))]
    own = [under(cell, columns) for cell in cells]
    if all(cell.walled for cell in cells) or len(cells) > len(columns):
        return own
    if indexed or len(columns) > _MOST_COLUMNS:
        ends = [span.start for span in own[1:]] + [len(columns)]
        shared = [
            range(span.start, max(end, span.stop)) for span, end in zip(own, ends, strict=True)
        ]
    else:
        tries = [(columns, drift) for drift in _ALIGNMENTS]
        tries += [(slots, _ALIGNMENTS[0]) for slots in _slots(columns)]
        shared = min(
            (_partition(cells, *each, _earliest(names, len(columns))) for each in tries),
            key=lambda best: best[0],
        )[1]
    return [
        mine if cell.walled else span for cell, mine, span in zip(cells, own, shared, strict=True)
    ]


_Drift = Callable[[Cell, Extent, Extent], float]
_ALIGNMENTS: tuple[_Drift, ...] = (
    lambda cell, first, last: abs(cell.centre - (first.left + last.right) / 2),
    lambda cell, first, last: abs(cell.left - first.left),
    lambda cell, first, last: abs(cell.right - last.right),
)


def _slots(columns: Sequence[Extent]) -> list[list[Extent]]:
    """Return the columns' whole widths if their texts are flush right, and if flush left."""
    rights, lefts = [column.right for column in columns], [column.left for column in columns]
    rights.insert(0, 2 * rights[0] - rights[1])
    lefts.append(2 * lefts[-1] - lefts[-2])
    return [[Extent(*edges) for edges in pairwise(each)] for each in (rights, lefts)]


def _earliest(names: Sequence[str], count: int) -> list[int]:
    """Return, for each column, the first one that a span which ends at it may start with."""
    earliest = [0]
    seen: dict[str, int] = {}
    for index, name in enumerate(names or [""] * count):
        earliest.append(max(earliest[-1], seen.get(name, -1) + 1 if name else 0))
        seen[name] = index
    return earliest[1:]


def _partition(
    cells: Sequence[Cell], columns: Sequence[Extent], drift: _Drift, earliest: list[int]
) -> tuple[float, list[range]]:
    """Return the spans that suit one alignment best, with what they cost."""
    count = len(columns)
    gap = (columns[-1].centre - columns[0].centre) / max(count - 1, 1) * _UNCOVERED
    best: list[tuple[float, list[range]]] = [(gap * used, []) for used in range(count + 1)]
    for done, cell in enumerate(cells):
        after: list[tuple[float, list[range]]] = [(float("inf"), [])] * (count + 1)
        for end in range(done + 1, count + 1):
            cost, start = min(
                (best[at][0] + drift(cell, columns[at], columns[end - 1]), at)
                for at in range(max(done, earliest[end - 1]), end)
            )
            skipping = after[end - 1][0] + gap
            taken = (cost, [*best[start][1], range(start, end)])
            after[end] = taken if cost <= skipping else (skipping, after[end - 1][1])
        best = after
    return best[count]


def share_columns(
    tiers: list[list[Tag]], extents: list[Extent], indexed: bool
) -> list[list[tuple[Tag, range]]]:
    """Return the columns under each cell of a header, whose lowest row comes first.

    A tall cell may stand in any row, and heads only its own column.
    """
    lowest: dict[int, int] = {}
    for depth, tags in enumerate(tiers):
        if all(map(_only_qualifies, tags)):
            continue
        for tag in tags:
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
    """Return what the lower rows of a header call each column that has its own cell in them."""
    names = [""] * count
    for tag, span in (each for tier in below for each in tier):
        if len(span) == 1 or all(names[at] for at in span):
            for index in span:
                names[index] += tag.label.folded
    qualifying = all(_only_qualifies(tag) for tier in below for tag, _ in tier)
    return [] if qualifying else names


def _by_repeats(
    tags: list[Tag], below: list[list[tuple[Tag, range]]], extents: list[Extent]
) -> list[range] | None:
    """Return the spans of cells over a row that starts again under each of them.

    Rok 2026           Rok 2027
    VT    NT   Plat    VT    NT   Plat
    """
    if len(tags) < 2 or all(tag.cell.walled for tag in tags):
        return None
    for tier in sorted(below, key=len, reverse=True):
        starts = [span.start for tag, span in tier if tag.label.folded == tier[0][0].label.folded]
        if len(starts) == len(tags) < len(tier):
            spans = [range(a, b) for a, b in pairwise([*starts, tier[-1][1].stop])]
            if all(tag.label.period for tag in tags):
                # A last column, such as that of a fee, may be outside the last period.
                ends = spans[-1], spans[-1][: len(spans[0])]
                spans[-1] = min(ends, key=partial(off_centre, tags[-1].cell, extents))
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
    """Return a cell's span without the columns whose lowest cell is in another row."""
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
