"""Which columns each cell of a row stands over, where there are fewer cells than columns."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ceniky.readers.document import Cell

_MOST_COLUMNS = 60
_UNCOVERED = 0.4  # of a column's pitch: what it costs to leave one without a cell


class Extent(NamedTuple):
    left: float
    right: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


def overlap(cell: Cell | Extent, column: Extent) -> float:
    """Negative for a gap."""
    return min(cell.right, column.right) - max(cell.left, column.left)


def under(cell: Cell, columns: Sequence[Extent]) -> range:
    """The columns between a cell's walls, or else the one that its text is nearest to."""
    if cell.walled:
        inside = [i for i, column in enumerate(columns) if cell.left < column.centre < cell.right]
        if inside:
            return range(inside[0], inside[-1] + 1)
    nearest = max(range(len(columns)), key=lambda index: overlap(cell, columns[index]))
    return range(nearest, nearest + 1)


def is_in_column(cell: Cell, column: Extent) -> bool:
    """Whether a text is set as the column's other figures are: flush with them, or centred."""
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
    """The columns' whole widths, if their texts are set flush right, and if flush left."""
    rights, lefts = [column.right for column in columns], [column.left for column in columns]
    rights.insert(0, 2 * rights[0] - rights[1])
    lefts.append(2 * lefts[-1] - lefts[-2])
    return [[Extent(*edges) for edges in pairwise(each)] for each in (rights, lefts)]


def _earliest(names: Sequence[str], count: int) -> list[int]:
    """For each column, the first one that a span which ends at it may start with."""
    earliest = [0]
    seen: dict[str, int] = {}
    for index, name in enumerate(names or [""] * count):
        earliest.append(max(earliest[-1], seen.get(name, -1) + 1 if name else 0))
        seen[name] = index
    return earliest[1:]


def _partition(
    cells: Sequence[Cell], columns: Sequence[Extent], drift: _Drift, earliest: list[int]
) -> tuple[float, list[range]]:
    """The spans that suit one alignment best, with what they cost."""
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
