"""Walk through the tables, and give every figure the labels that surround it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ceniky.czech.figures import Figure
from ceniky.czech.labels import Label
from ceniky.czech.statements import find_commodity
from ceniky.layouts.cells import Line, Tag, Value
from ceniky.layouts.tables.columns import Columns
from ceniky.layouts.tables.cover import Cover
from ceniky.layouts.tables.dividing import Table, lines_to_tables
from ceniky.layouts.tables.headers import complete_headers
from ceniky.layouts.tables.headings import SIDES, Headings
from ceniky.layouts.tables.rate_groups import RateGroups
from ceniky.layouts.tables.rows import (
    join_continuations,
    join_neighbours,
    join_open_lists,
    share_lone_keys,
)
from ceniky.layouts.tables.surroundings import Surroundings, first, topic_of
from ceniky.readers.document import Cell


class Entry(NamedTuple):
    """A figure in one of the columns that it holds for."""

    line: Line
    value: Value
    column: int | None
    """None where its column cannot be told."""
    around: Surroundings
    lasting: dict[str, Label]
    """The headings that named a period, an area, rates or a VAT basis, by that facet."""
    set_aside: Label | None
    """The heading that makes it an example, a fee, or otherwise no part of the tariff."""

    @property
    def figures(self) -> tuple[Figure, ...]:
        """Its one or two figures. A dash and words have none."""
        return self.value.figures.figures if self.value.figures else ()

    @property
    def cells(self) -> tuple[Cell, ...]:
        """The cells that its figures stand in."""
        return (self.value.cell, self.value.partner) if self.value.partner else (self.value.cell,)


def find_entries(lines: list[Line]) -> Iterator[list[Entry]]:
    """Yield the entries of each table in turn."""
    for run in _by_commodity(lines):
        yield from _tables(run)


def _by_commodity(lines: list[Line]) -> Iterator[list[Line]]:
    """Yield the lines between titles that turn from gas to electricity, or back."""
    start, commodity = 0, None
    for index, line in enumerate(lines):
        title = None if line.aside else line.title
        named = find_commodity(title.folded) if title else None
        if named and commodity and named != commodity:
            yield lines[start:index]
            start = index
        commodity = named or commodity
    yield lines[start:]


def _tables(lines: list[Line]) -> Iterator[list[Entry]]:
    """Yield the entries of each table. Headings last through tables of the same shape."""
    tables = lines_to_tables(lines)
    for table in tables:
        table.body = join_continuations(table.body)
        join_open_lists(table)
        share_lone_keys(table)
    found, groups = complete_headers(tables, lines)
    headings, shape, keyed = Headings(), None, False
    for table, columns in zip(tables, found, strict=True):
        if _shape(columns) != shape and not (columns.is_keyed and keyed):
            headings.restart()
        shape, keyed = _shape(columns), columns.is_keyed
        for line in [*table.captions, *columns.headings]:
            headings.head(_named(line, groups))
        yield list(_entries(table, columns, headings, groups))


def _shape(columns: Columns) -> list[list[object]]:
    """Return what a header that is repeated on the next page has in common with the first."""
    facets = ("unit", "time_of_use", "basis", "breakers")
    return [[first(labels, facet) for facet in facets] for labels in columns.labels]


def _named(line: Line, groups: RateGroups) -> Line:
    return Line([Tag(cell, groups.named(lb)) for cell, lb in line.tags], line.values, line.grid)


def _entries(
    table: Table, columns: Columns, headings: Headings, groups: RateGroups
) -> Iterator[Entry]:
    """Yield an entry for each figure of a table, in each column that it holds for."""
    keyed = columns.is_keyed
    if keyed and len(columns.extents) > 2:
        for row in table.rows:
            join_neighbours(row)
    cover = Cover(columns, table.rows)
    keys_down = not keyed and any(tag.label.is_key for row in table.rows for tag in row.tags)
    for line in table.body:
        if not line.values:
            headings.head(_named(line, groups))
            continue
        labels = headings.row(line if keyed else _named(line, groups))
        around = Surroundings(
            labels, (), headings.headings, (), headings.side, headings.side_is_firm
        )
        is_service = not keyed and headings.set_aside and not first(labels, "unit")
        headings.note_side(None if keys_down or is_service else topic_of(around))
        around.headings = headings.headings
        lasting, aside = dict(headings.lasting), headings.set_aside
        if keys_down and _is_loose(line, columns):
            yield from (Entry(line, v, -1, _own(v, around), lasting, aside) for v in line.values)
            continue
        named = first(labels, "kind") or first(labels, "topic")
        spans = cover.of(line, labels if named else [*labels, *headings.headings[:1]])
        surrounded = _by_column(around, columns, keyed)
        for index, value in enumerate(line.values):
            if spans is None:
                yield Entry(line, value, None, around, lasting, aside)
                continue
            for column in spans[index]:
                yield Entry(line, value, column, _own(value, surrounded[column]), lasting, aside)


def _own(value: Value, around: Surroundings) -> Surroundings:
    return replace(around, row=[*value.labels, *around.row]) if value.labels else around


def _is_loose(line: Line, columns: Columns) -> bool:
    """Return whether a row under rates or bands has a price of its own, in no column.

    D25d               2 960,00    2 540,00
    Daň (Kč/MWh)          28,30
    """
    own = [tag.label for tag in line.tags]
    priced = first(own, "topic") not in (None, *SIDES) or (
        (first(own, "kind") or first(own, "is_unknown")) and first(own, "unit")
    )
    few = len(line.values) <= 2 and len(line.values) < len(columns.extents)
    return bool(priced) and few and not first(own, "is_key")


def _by_column(around: Surroundings, columns: Columns, keyed: bool) -> list[Surroundings]:
    """Return each column's surroundings. One that names no side has that on its left."""
    surrounded = []
    side, firm = around.side, around.side_is_firm
    for index, labels in enumerate(columns.labels):
        earlier = _unsaid(columns.inherited[index], labels, around) if columns.inherited else []
        here = Surroundings(around.row, labels, around.headings, earlier, side, firm)
        surrounded.append(here)
        if not keyed and (topic := topic_of(here)) in SIDES and topic != side:
            side, firm = topic, False
    return surrounded


def _unsaid(earlier: list[Label], labels: list[Label], around: Surroundings) -> list[Label]:
    """Return the labels of an earlier header that hold for a column too.

    A header of bare units repeats all of them, and a fuller one may leave out just the sides.
    """
    if all(label.period or label.is_bare_unit for label in labels):
        unit = first(earlier, "unit")
        repeats = unit in (None, first(labels, "unit") or unit)
        return earlier if repeats and first(earlier, "topic") != "aside" else []
    if first([*labels, *around.headings], "topic") or first(labels, "breakers"):
        return []
    side = next((label for label in reversed(earlier) if label.topic in SIDES), None)
    return [Label(side.text, topic=side.topic, basis=side.basis)] if side else []
