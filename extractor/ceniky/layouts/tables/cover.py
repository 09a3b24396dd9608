"""The columns that each figure of a row holds for. A figure is spread only on evidence."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from ceniky.czech.labels import Label
from ceniky.layouts.cells import Line
from ceniky.layouts.tables.columns import Columns
from ceniky.layouts.tables.merged import Extent, is_in_column, off_centre, spread, under
from ceniky.model.rates import CAPACITY_FROM, has_low_tariff, largest_breaker
from ceniky.readers.document import Cell

_SAME_FOR_ALL = ("tax", "system_services", "operator", "operator_part", "renewables")
_DRIFT = 2  # type sizes, or about three characters


class Cover:
    def __init__(self, columns: Columns, rows: list[Line]) -> None:
        self._columns = columns
        keyed = [index for index in range(len(columns.labels)) if self._keys([index])]
        self._keyed = keyed if columns.is_keyed else []
        self._rows = [row for row in rows if 1 < len(row.values) < len(columns.extents)]

    @cached_property
    def _patterns(self) -> Counter[tuple[int, ...]]:
        return Counter(map(self._pattern, self._rows))

    @cached_property
    def _examples(self) -> dict[tuple[int, ...], Line]:
        examples: dict[tuple[int, ...], Line] = {}
        for row in self._rows[:200]:
            examples.setdefault(self._pattern(row), row)
        return examples

    def of(self, row: Line, labels: Sequence[Label]) -> list[Sequence[int]] | None:
        """Return the columns of each of a row's values, or None where that cannot be told."""
        extents, cells = self._extents(row), [value.cell for value in row.values]
        if (
            len(cells) > 2
            and not any(self._columns.labels)
            and not any(v.labels for v in row.values)
        ):
            return None
        if len(cells) == len(extents):
            return [range(index, index + 1) for index in range(len(cells))]
        own: list[Sequence[int]] = [under(cell, extents) for cell in cells]
        if (
            _is_aligned_text(cells[0])
            and not self._keyed
            and len({span[0] for span in own}) < len(own)
        ):
            return None  # a cell has drifted into its neighbour's column
        if not self._keyed or any(label.breakers for label in labels):
            return own
        if len(cells) == len(self._keyed) and not any(cell.walled for cell in cells):
            # Another column, such as that of the rows' numbers, has no figures.
            return [[index] for index in self._keyed]
        wanted = [i for i, column in enumerate(self._columns.labels) if _has_price(column, labels)]
        if len(cells) == 1:
            uniform = any(label.topic in _SAME_FOR_ALL for label in labels[:3])
            narrow = (cells[0].walled and not uniform) or self._is_over_63(own[0], row)
            return own if narrow and (len(own[0]) > 1 or self._is_walled(row)) else [wanted]
        if all(cell.walled for cell in cells) or [span[0] for span in own] == wanted:
            return own
        merged = self._merged(row, extents, own)
        if merged and self._is_guess(cells, merged, extents):
            return None
        return merged or own

    def _is_guess(
        self, cells: list[Cell], spans: list[Sequence[int]], extents: list[Extent]
    ) -> bool:
        """Return whether only their places show how far merged cells of aligned text reach.

        A converter moves words by several characters, so each cell must be centred under one of the
        header's cells as well.
        """
        headed = {tuple(span) for group in self._columns.groups for _, span in group}
        return _is_aligned_text(cells[0]) and any(
            tuple(span) not in headed or off_centre(cell, extents, span) > cell.size * _DRIFT
            for cell, span in zip(cells, spans, strict=True)
            if len(cell.text) > 1 and len(self._keys(span)) > 1
        )

    def _keys(self, span: Sequence[int]) -> set[str]:
        labels = (label for index in span for label in self._columns.labels[index])
        return {label.folded for label in labels if label.is_key}

    def _extents(self, row: Line) -> list[Extent]:
        return self._columns.by_grid.get(row.grid, self._columns.extents)

    def _pattern(self, row: Line) -> tuple[int, ...]:
        return tuple(under(value.cell, self._extents(row))[0] for value in row.values)

    def _is_walled(self, row: Line) -> bool:
        return row.values[0].cell.walled or self._is_over_63([self._pattern(row)[0]], row)

    def _is_over_63(self, span: Sequence[int], row: Line) -> bool:
        return all(_is_capacity_band(self._columns.labels[index]) for index in span)

    def _merged(
        self, row: Line, extents: list[Extent], own: list[Sequence[int]]
    ) -> list[Sequence[int]] | None:
        """Return the groups of columns that a short row's figures hold for.

        A header or other rows must have the same groups.

            Sazba      D01d   D02d   D25d   D26d
            VT            2 890         3 010
            Paušál          125           135
        """
        cells = [value.cell for value in row.values]
        indexed = bool(row.grid and row.grid.indexed)
        for group in self._columns.groups:
            spans = [_holding(cell, group, extents) for cell in cells]
            if len(set(spans)) == len(spans) and len(group) < len(extents) and all(spans):
                return list(spans if indexed else _without_gaps(spans, cells, extents))
        pattern = self._pattern(row)
        fuller = max(
            (other for each, other in self._examples.items() if set(pattern) <= set(each)),
            key=lambda other: len(other.values),
            default=row,
        )
        starts = set(self._pattern(fuller))
        siblings = sum(count for each, count in self._patterns.items() if set(each) <= starts)
        astride = not all(is_in_column(c, extents[s[0]]) for c, s in zip(cells, own, strict=True))
        # A row that has a figure in column after column, and then stops, has no merged cells.
        stops = len(pattern) > 2 and pattern[-1] - pattern[0] == len(pattern) - 1
        if (siblings < 2 or stops) and not astride:
            return None
        spans = spread([value.cell for value in fuller.values], extents, indexed)
        by_start = dict(zip(self._pattern(fuller), spans, strict=True))
        return [by_start[start] for start in pattern] if len(set(pattern)) == len(pattern) else None


def _is_aligned_text(cell: Cell) -> bool:
    return bool(cell.size) and not cell.spot.page and cell.spot.column is not None


def _without_gaps(spans: list[range], cells: list[Cell], extents: list[Extent]) -> list[range]:
    """Return a header's groups, unless they skip a column that the cells' own places cover."""
    if all(one.stop == other.start for one, other in pairwise(spans)):
        return spans
    placed = spread(cells, extents, False)
    is_centred = all(
        off_centre(cell, extents, span) < cell.size
        for cell, span in zip(cells, placed, strict=True)
    )
    return placed if is_centred and sum(map(len, placed)) == len(extents) else spans


def _holding(cell: Cell, group: list[tuple[Cell, range]], extents: list[Extent]) -> range:
    own = under(cell, extents)[0]
    return next((span for _, span in group if own in span), range(0))


def _is_capacity_band(column: Sequence[Label]) -> bool:
    return any((band.over or 0) >= CAPACITY_FROM for label in column for band in label.bands[-1:])


def _has_price(column: Sequence[Label], row: Sequence[Label]) -> bool:
    """Return whether a row's price exists at all for a column's rate or band."""
    rates = [code for label in column[:1] if label.rates for code in label.rates.codes]
    if rates and any(label.time_of_use == "low" for label in row[:2]):
        return any(map(has_low_tariff, rates))
    limits = [
        band.up_to or band.over or 0
        for label in row[:2]
        for band in label.breakers
        if band.phases == 3
    ]
    if rates and limits:
        return min(limits) <= max(map(largest_breaker, rates))
    return True
