"""Numbers in a table that are not prices: row and column numbers, years, and edges of bands."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ceniky.czech.text import fold
from ceniky.czech.wording import phrase, says
from ceniky.model.rates import BAND_EDGES
from ceniky.readers.document import Cell, Grid, Row

_NUMBER = re.compile(r"[(\[]?([0-9]{1,2})[.)\]]?")
_LETTER = re.compile(r"[(\[]?[A-P][.)\]]?")
_PAGE = re.compile(r"[-–— ]*[0-9]{1,2}(?: ?/ ?[0-9]{1,2})?[-–— ]*")
_YEAR = re.compile(r"20[1-4][0-9]\**")
_EDGE = re.compile(r"([0-9]{1,3}(?:\s?[0-9]{3})?(?:[.,][0-9]{1,3})?)[*¹²³⁴⁵⁾]*")
_TELLING = frozenset(BAND_EDGES[1:3])
_NEAR = Decimal("0.011")
_SHORTEST_COUNT = 3

_Replacements = dict[Cell, Cell | None]


class _Numeral(NamedTuple):
    row: int
    number: int
    cell: Cell
    ends_row: bool


def find_numbering(rows: list[tuple[Grid, Row]]) -> _Replacements:
    """Return each cell whose number is no price, with the label that it stands for, if any.

    Row and column numbers stand for nothing. A year or a band's edge is worded as a label.
    """
    changed = _row_numbers([row for _, row in rows])
    columns: dict[Grid, list[list[Cell]]] = defaultdict(list)
    for grid, row in rows:
        changed.update(dict.fromkeys(_column_numbers(row)))
        row = tuple([cell for cell in row if changed.get(cell, cell)])
        for cell in _years(row):
            changed[cell] = replace(cell, text=f"rok {cell.text}")
        numbers = [cell for cell in row if _EDGE.fullmatch(cell.text)]
        changed.update(_worded_edges(numbers, row))
        for cell in [cell for cell in numbers[:2] if cell in row[:6]]:
            _add_to_column(columns[grid], cell)
    for grid_columns in columns.values():
        changed.update(_edge_columns(grid_columns))
    return changed


def _row_numbers(rows: list[Row]) -> _Replacements:
    """Return the small whole numbers that count up down a column, and lone letters."""
    changed: _Replacements = {}
    counts: list[list[_Numeral]] = []
    for index, row in enumerate(rows):
        changed.update(dict.fromkeys(_page_numbers(row)))
        if len(row) == 1 and not row[0].left and _NUMBER.fullmatch(row[0].text):
            changed[row[0]] = None  # alone at the margin, it numbers a footnote
        if len(row) < 2:
            continue
        for at, cell in enumerate(row):
            edge = at < 3 or at == len(row) - 1
            match = edge and (
                _NUMBER.fullmatch(cell.text)
                or (not at and phrase("labels.row_number").match(cell.text))
            )
            if match:
                _count(counts, _Numeral(index, int(match[1]), cell, at == len(row) - 1))
            before_label = not at and _NUMBER.fullmatch(cell.text) and row[1].text[0].isalpha()
            if before_label or (edge and _LETTER.fullmatch(cell.text)):
                changed[cell] = None
    for count in counts:
        if len(count) < _SHORTEST_COUNT - (count[0].number == 1):
            continue
        for _, _, cell, _ in count:
            glued = phrase("labels.row_number").match(cell.text)
            changed[cell] = replace(cell, text=cell.text[glued.end() :]) if glued else None
    return changed


def _page_numbers(row: Row) -> list[Cell]:
    """Return a page's number: "2" alone or after a footer, or "1/2" on any short line."""
    ends = [cell for cell in (row[0], row[-1]) if len(row) < 4 and _PAGE.fullmatch(cell.text)]
    if not ends:
        return []
    others = " ".join(cell.text for cell in row if cell not in ends)
    own = any(cell.text == str(cell.spot.page) for cell in ends) and not says(
        "labels.priced_row", others
    )
    footer = row[0].spot.page and (own or not others or says("labels.footer", others))
    return [
        cell
        for cell in ends
        if footer or (re.search(r"^[1-9] ?/|[-–]", cell.text) and len(cell.text) > 2)
    ]


def _count(counts: list[list[_Numeral]], numeral: _Numeral) -> None:
    """Add a small number to the count that it carries on, or start a new count with it."""
    for count in reversed(counts[-8:]):
        above = count[-1]
        in_line = (numeral.ends_row and above.ends_row) or numeral.cell.shares_column(above.cell)
        in_line |= numeral.cell.spot.page != above.cell.spot.page
        step = 1 if len(count) < _SHORTEST_COUNT else 3  # rows without figures are numbered too
        if (
            in_line
            and 0 < numeral.number - above.number <= step
            and 0 < numeral.row - above.row < 9
        ):
            count.append(numeral)
            return
    counts.append([numeral])


def _column_numbers(row: Row) -> list[Cell]:
    short = [cell for cell in row if len(cell.text) <= len("(10)")]
    if len(short) < _SHORTEST_COUNT:
        return []
    cells = [cell for cell in short if _NUMBER.fullmatch(cell.text)]
    numbers = [int(cell.text.strip("([.)]")) for cell in cells]
    counting = len(cells) >= 3 and all(b - a == 1 for a, b in pairwise(numbers))
    lettered = [cell for cell in short if _LETTER.fullmatch(cell.text)]
    sums = sum("+" in cell.text or "=" in cell.text for cell in row)  # such as "7 = 1 + 4"
    return (
        cells if counting and len(row) - len(cells) - sums < 4 else lettered * (len(lettered) > 2)
    )


def _years(row: Row) -> list[Cell]:
    """Return the years that head columns, or the one that opens a row of prices."""
    years = [cell for cell in row if _YEAR.fullmatch(cell.text)]
    if not years:
        return []
    figures = [cell for cell in row if cell.text[0].isdigit()]
    numbers = [int(cell.text[:4]) for cell in years]
    if len(years) == len(figures):
        steps = {abs(b - a) for a, b in pairwise(numbers)}
        named = len(row) == 1 or says("labels.heads_years", fold(row[0].text))
        return years if named or 1 in steps else []
    plain = any(re.fullmatch(r"\d{4}", cell.text) for cell in figures[1:])
    return years[:1] if figures[0] is years[0] and (years[0] is row[0] or not plain) else []


def _edge(cell: Cell) -> Decimal | None:
    """Return the usual edge of a gas band that a cell holds, in MWh or kWh."""
    match = _EDGE.fullmatch(cell.text)
    if not match:
        return None
    number = Decimal("".join(match[1].split()).replace(",", "."))
    number = number.scaleb(-3) if number > 1000 else number
    return next((edge for edge in BAND_EDGES if 0 <= number - edge < _NEAR), None)


def _are_edges(cells: list[Cell]) -> bool:
    if len(cells) < 3 or (_edge(cells[0]) is None and _edge(cells[1]) is None):
        return False
    edges = [_edge(cell) for cell in cells]
    usual = edges.count(None) * 5 <= len(edges)
    return usual and len(set(edges) - {None}) >= 3 and not _TELLING.isdisjoint(edges)


def _worded(cells: list[Cell], lower: bool) -> Iterator[tuple[Cell, Cell]]:
    return ((cell, replace(cell, text=f"{'nad' if lower else 'do'} {cell.text}")) for cell in cells)


def _worded_edges(cells: list[Cell], row: Row) -> Iterator[tuple[Cell, Cell]]:
    if _are_edges(cells):
        stub = " ".join(fold(cell.text) for cell in row if cell.left < cells[0].left)
        yield from _worded(cells, _edge(cells[0]) == 0 or says("labels.lower_edge", stub))


def _add_to_column(columns: list[list[Cell]], cell: Cell) -> None:
    column = next((column for column in columns[:12] if column[-1].shares_column(cell)), None)
    if column:
        column.append(cell)
    else:
        columns.append([cell])


def _edge_columns(columns: list[list[Cell]]) -> Iterator[tuple[Cell, Cell]]:
    """Yield the cells of the one or two columns that hold only edges, each worded as a label.

    0       1,89     751,81
    1,89    7,56     407,27
    """
    found = sorted(filter(_are_edges, columns), key=lambda column: column[0].left)[:2]
    for index, column in enumerate(found):
        lower = not index and (len(found) == 2 or any(_edge(cell) == 0 for cell in column))
        yield from _worded([cell for cell in column if _edge(cell) is not None], lower)
