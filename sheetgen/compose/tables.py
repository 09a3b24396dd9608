"""Which lines go into which table, and how a table too wide for a page is divided."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from math import ceil
from typing import TypeVar

from sheetgen.compose.across import across_table
from sheetgen.compose.blocks import Beside, Block, Table
from sheetgen.compose.down import down_table
from sheetgen.compose.lists import shared_list
from sheetgen.compose.notation import Notation
from sheetgen.compose.panel import Panel
from sheetgen.offer.lines import Group, Line, Offer

T = TypeVar("T")

# As many columns of figures as a landscape page takes in small type.
_COLUMNS, _COLUMNS_OF_PAIRS = 14, 11
# Columns with a line's label above them are wider.
_LINES_DOWN = 9


def price_tables(offer: Offer, notation: Notation) -> tuple[list[Block], list[Block]]:
    """Return the tables that hold the supplier's prices, and then all the others."""
    layout, words = notation.layout, notation.words
    lines = [line for line in offer.lines if line.tabled]
    listed = [n for n in lines if layout.equal == "list" and n.section in ("other", "renewables")]
    lines = [
        n for n in lines if n not in listed and (layout.axis == "across" or n.role != "remark")
    ]
    numbers = {line: n for n, line in enumerate(lines, 1)} if layout.numbered else {}
    each = tuple((holder,) for holder in offer.holders)

    def tables(title: str, chosen: Sequence[Line]) -> list[Block]:
        panel = Panel(title, tuple(chosen), each)
        return [*_panel_tables(panel, notation, numbers)] if chosen else []

    shared: list[Block] = [*shared_list(listed, notation)]
    if layout.one_table:
        return tables(words("table_all"), lines), shared
    supply = [line for line in lines if line.product]
    totals = [line for line in lines if line.component.startswith("total_")]
    regulated = [line for line in lines if line not in supply and line not in totals]
    groups = each if notation.content.grouping == "each" else offer.groups
    return _supply_tables(supply, groups, notation, numbers), [
        *tables(words("table_regulated", notation.day(offer.regulated_from)), regulated),
        *shared,
        *tables(words("section_totals"), totals),
    ]


def _supply_tables(
    lines: list[Line], groups: tuple[Group, ...], notation: Notation, numbers: dict[Line, int]
) -> list[Block]:
    content, title = notation.content, notation.words("section_supply")
    if len(content.products) > 1:
        down = replace(notation, layout=replace(notation.layout, axis="down", equal="repeated"))
        if not notation.layout.products_apart:
            return [*_by_basis(Panel(title, tuple(lines), groups), down, {})]
        left, right = (
            tuple(_by_basis(Panel(f"{product}: {title.lower()}", tuple(own), groups), down, {}))
            for product, own in groupby(lines, lambda line: line.product)
        )
        return [Beside(left, right)]
    panels = [Panel(title, tuple(lines), groups)]
    if content.table_per_period:
        panels = [
            Panel(f"{title}, {notation.period(period)}", tuple(own), groups, period_in_title=True)
            for period, own in groupby(lines, lambda line: line.period)
            if period
        ]
    return [table for panel in panels for table in _panel_tables(panel, notation, numbers)]


def _panel_tables(panel: Panel, notation: Notation, numbers: dict[Line, int]) -> Iterator[Table]:
    divide = _divided_across if notation.layout.axis == "across" else _divided_down
    titles = set()
    for part in divide(panel, notation):
        title = part.title
        if len(part.sections) == 1 and not part.period_in_title:
            title = notation.words(f"section_{part.sections[0]}")
        again = title in titles
        titles.add(title)
        title = notation.words("continued", title) if again else title
        yield from _by_basis(replace(part, title=title), notation, numbers)


def _by_basis(panel: Panel, notation: Notation, numbers: dict[Line, int]) -> Iterator[Table]:
    for basis in panel.bases(notation, "tables"):
        title = f"{panel.title} – ceny {notation.words(basis)}" if basis else panel.title
        yield table_of(replace(panel, title=title, basis=basis), notation, numbers)


def table_of(panel: Panel, notation: Notation, numbers: dict[Line, int]) -> Table:
    """Return a panel as a table, with its rates or bands across or down as the layout says."""
    across = notation.layout.axis == "across"
    return across_table(panel, notation, numbers) if across else down_table(panel, notation)


def _divided_across(panel: Panel, notation: Notation) -> Iterator[Panel]:
    """Yield a panel in parts with few enough groups to fit across a page."""
    pairing = notation.layout.pairing
    most = _COLUMNS_OF_PAIRS if pairing in ("round", "square") else _COLUMNS
    for groups in _even_parts(panel.groups, most // 2 if pairing == "columns" else most):
        holders = {holder for group in groups for holder in group}
        lines = tuple(n for n in panel.lines if not n.amounts or holders & set(n.amounts))
        yield replace(panel, lines=lines, groups=groups)


def _divided_down(panel: Panel, notation: Notation) -> Iterator[Panel]:
    """Yield a panel in parts of whole sections that fit a page, with breakers on their own."""
    most = _COLUMNS // 2 if notation.layout.pairing == "columns" else _LINES_DOWN
    parts: list[list[Line]] = []
    for _, run in groupby(panel.lines, lambda line: line.section):
        lines = list(run)
        if (
            parts
            and len(parts[-1] + lines) <= most
            and not (lines[0].breakers or parts[-1][0].breakers)
        ):
            parts[-1] += lines
        else:
            parts.append(lines)
    for part in parts:
        yield from (replace(panel, lines=own) for own in _even_parts(part, most))


def _even_parts(items: Sequence[T], most: int) -> list[tuple[T, ...]]:
    size = ceil(len(items) / ceil(len(items) / most))
    return [tuple(items[start : start + size]) for start in range(0, len(items), size)]
