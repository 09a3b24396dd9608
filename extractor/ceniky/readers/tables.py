"""Turn the nested paragraphs and tables of web pages and documents into flat blocks."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ceniky.czech.figures import parse_figures
from ceniky.readers.document import Block, Cell, Grid, Prose
from ceniky.readers.limits import MAX_CELLS, MAX_COLUMNS, refuse_over
from ceniky.readers.sheet import title_lines
from ceniky.readers.stacked import unstacked

_LONGEST_NAME = 60  # characters before a colon whose value is the next paragraph
_MOST_LINES = 4  # of a table that only arranges one cell's figures


class TableCell(NamedTuple):
    """A table's cell."""

    content: "Content"
    columns: int = 1
    rows: int = 1


class Table(NamedTuple):
    """A table as its file nests it, before its cells are given their columns."""

    rows: list[list[TableCell]]
    is_stated: bool = True
    """The file calls it a table. If not, its parts only stand side by side."""


Content = list[Cell | Table | Block]
"""Paragraphs, tables, and blocks that another reader has made. A paragraph may be empty."""


def content_to_blocks(content: Content) -> list[Block]:
    """Return content as grids and prose. A name that ends in a colon joins the next paragraph."""
    blocks: list[Block] = []
    for block in _blocks(content):
        last = blocks[-1] if blocks else None
        if type(block) is Prose and type(last) is Prose and _is_name(last.cell.text):
            blocks[-1] = Prose(replace(last.cell, text=f"{last.cell.text} {block.cell.text}"))
        else:
            blocks.append(block)
    return blocks


def _is_name(text: str) -> bool:
    return text.endswith(":") and len(text) < _LONGEST_NAME


def _blocks(content: Content) -> Iterator[Block]:
    """Yield content as blocks. A table that only arranges the page gives what is in its cells."""
    for item in content:
        if isinstance(item, Grid | Prose):
            yield item
        elif isinstance(item, Cell):
            yield from (Prose(replace(item, text=line)) for line in item.text.split("\n") if line)
        elif not item.is_stated and not _has_figures(item):
            yield from _blocks(_contents(item.rows))
        else:
            for lays_out, rows in groupby(item.rows, key=_lays_out):
                if lays_out:
                    yield from _blocks(_contents(rows))
                else:
                    yield from _grid([_spliced(row) for row in rows])


def _contents(rows: Iterable[list[TableCell]]) -> Content:
    return [item for row in rows for slot in row for item in slot.content]


def _inner_tables(rows: Iterable[list[TableCell]]) -> list[Table | Block]:
    return [item for item in _contents(rows) if not isinstance(item, Cell)]


def _has_figures(table: Table) -> bool:
    """Return whether any line of a table is a figure, which a row of links is not."""
    lines = (line.text for row in table.rows for slot in row for line in _lines(slot.content))
    return any(parse_figures(text) for line in lines for text in line.split("\n"))


def _lays_out(row: list[TableCell]) -> bool:
    """Return whether a row only arranges the page: it holds a whole table, or a lone one."""
    if not (inner := _inner_tables([row])):
        return False
    filled = sum(bool(_lines(slot.content)) for slot in row)
    return filled < 2 or not all(map(_is_small, inner))


def _is_small(table: Table | Block) -> bool:
    """Return whether a nested table is small enough to be just one cell's figures."""
    if not isinstance(table, Table) or len(table.rows) > _MOST_LINES:
        return False
    narrow = len(table.rows) < 2 or all(len(row) <= 2 for row in table.rows)
    return narrow and all(map(_is_small, _inner_tables(table.rows)))


def _spliced(row: list[TableCell]) -> list[TableCell]:
    """Return a row in which a cell that holds only a row of three or more is replaced by those.

    | Stálý plat | <table> 55,09 | 61,30 | 72,10 </table> |
    """
    slots = []
    for slot in row:
        match [item for item in slot.content if not isinstance(item, Cell) or item.text]:
            case [Table([inner])] if len(inner) > 2:
                slots += inner
            case _:
                slots.append(slot)
    return slots


def _lines(content: Content) -> list[Cell]:
    """Return a cell's paragraphs, unless all are empty. Each row of a table in it is one."""
    lines: list[Cell] = []
    for item in content:
        if isinstance(item, Cell):
            lines.append(item)
        elif isinstance(item, Prose):
            lines.append(item.cell)
        elif isinstance(item, Grid):
            lines += [cell for row in item.rows for cell in row]
        else:
            for row in item.rows:
                if parts := [part for slot in row for part in _lines(slot.content) if part.text]:
                    texts = [part.text for part in parts]
                    are_figures = all(parse_figures(text) for text in texts)
                    lines.append(replace(parts[0], text=("\n" if are_figures else " ").join(texts)))
    return lines if any(line.text.strip() for line in lines) else []


def _grid(table: list[list[TableCell]]) -> Iterator[Block]:
    """Yield any title lines at the top of a table, and then its grid."""
    # A table that states some spans states them all.
    walled = any(s.columns * s.rows > 1 and _lines(s.content) for row in table for s in row)
    rows: list[list[Cell]] = []
    for row in _placed(table, walled):
        if not rows and (lines := title_lines(row)):
            yield from map(Prose, lines)
        elif row:
            rows += unstacked([replace(cell, size=0) if cell.size else cell for cell in row])
    if rows:
        yield Grid(tuple(map(tuple, rows)), indexed=True)


def _placed(table: list[list[TableCell]], walled: bool) -> Iterator[list[Cell]]:
    """Yield each row's cells in their columns. A cell that spans rows stands in each of them."""
    reaching: dict[int, tuple[Cell | None, int, int]] = {}  # by column: cell, end and last row
    count = 0
    for number, row in enumerate(table):
        reaching = {left: reach for left, reach in reaching.items() if reach[2] >= number}
        column = 0
        for slot in row:
            while column in reaching:
                column = reaching[column][1]
            cell, lines, end = None, _lines(slot.content), column + slot.columns
            if lines:
                first = next(line for line in lines if line.text.strip())
                text = "\n".join(line.text for line in lines)
                size = first.size if len(row) == 1 else 0
                cell = Cell(text, column, end, first.spot, walled, first.bold, size)
            reaching[column], column = (cell, end, number + slot.rows - 1), end
        count += len(reaching)
        refuse_over(MAX_CELLS, count, "table cells")
        cells = [cell for _, (cell, _, _) in sorted(reaching.items()) if cell]
        refuse_over(MAX_COLUMNS, len(cells), "columns")
        yield cells
