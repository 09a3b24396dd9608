"""Hold a worksheet of any workbook format, and turn it into the blocks that it shows."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

from ceniky.czech.areas import AREA_LEAD, find_areas
from ceniky.czech.dates import DATE
from ceniky.czech.figures import parse_figures
from ceniky.czech.text import fold
from ceniky.czech.wording import entry, phrase, says
from ceniky.readers.document import Block, Cell, Grid, Prose, Spot
from ceniky.readers.limits import MAX_CELLS, refuse_over
from ceniky.readers.omissions import Omissions
from ceniky.readers.pictures import report_picture
from ceniky.readers.sheet import left_margin, rows_to_blocks, title_lines
from ceniky.readers.spans import Span, main_look, shown_text
from ceniky.readers.stacked import unstacked

Position = tuple[int, int]
"""A row and a column, both from 0."""

LOCKED = "the workbook is locked with a password: save it without"
CONDITIONAL = "a conditional format may hide or strike out this cell"

_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7})")
_HEADER_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-Fa-f+-]{6}|\d{1,3}|.)', re.DOTALL)


class Area(NamedTuple):
    """A range of cells, with its last row and column."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def size(self) -> int:
        return max(self.bottom - self.top + 1, 0) * max(self.right - self.left + 1, 0)

    def positions(self) -> Iterator[Position]:
        """Yield the position of each cell, row by row."""
        return product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))

    def holds(self, row: int, column: float) -> bool:
        """Return whether a cell lies in the range."""
        return self.top <= row <= self.bottom and self.left <= column <= self.right


class Drawing(NamedTuple):
    """Something that floats over the cells: a text box, a shape or a picture."""

    area: Area
    spans: list[Span]
    picture: bytes | None = None
    opaque: bool = False


@dataclass
class Worksheet:
    """What a worksheet holds, in the same form for every format."""

    name: str
    cells: dict[Position, list[Span]] = field(default_factory=dict)
    merges: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    header: str = ""
    footer: str = ""
    drawings: list[Drawing] = field(default_factory=list)
    doubts: dict[Position, str] = field(default_factory=dict)
    """Why a cell may show something other than what was read."""

    def spot(self, row: int, column: int) -> Spot:
        """Return a cell's place, such as `Ceník!C7`."""
        return Spot(cell=f"{self.name}!{address(row, column)}")

    def shows(self, row: int, column: int) -> bool:
        """Return whether neither the row nor the column is hidden."""
        return row not in self.hidden_rows and column not in self.hidden_columns


def address(row: int, column: int) -> str:
    """Return a position as a person names it, such as `C7`."""
    letters = ""
    while column >= 0:
        column, letters = column // 26 - 1, chr(ord("A") + column % 26) + letters
    return f"{letters}{row + 1}"


def area_of(reference: str) -> Area:
    """Return the area of `C7` or `C7:E9`."""
    corners = []
    for letters, digits in _ADDRESS.findall(reference.upper()):
        column = sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1]))
        corners.append((int(digits) - 1, column - 1))
    if not corners:
        raise ValueError("no cell is named")
    return Area(*corners[0], *corners[-1])


def header_text(coded: str, name: str) -> str:
    """Return the lines of Excel's page header or footer, which has codes such as `&L` and `&P`."""
    meanings = {"&&": "&", "&A": name, "&L": "\n", "&C": "\n", "&R": "\n"}
    return _HEADER_CODE.sub(lambda code: meanings.get(code[0], ""), coded)


def worksheets_to_blocks(worksheets: Iterable[Worksheet], omissions: Omissions) -> list[Block]:
    """Return the blocks of all the worksheets in order, and add what is left out to `omissions`."""
    read: list[tuple[Worksheet, list[Block]]] = []
    extent = 0
    for sheet in worksheets:
        rows, columns = (max(side) + 1 for side in zip((0, 0), *sheet.cells, strict=True))
        extent += max(rows * columns, sum(merge.size for merge in sheet.merges))
        refuse_over(MAX_CELLS, extent, "table cells")
        if blocks := _blocks(sheet, omissions):
            read.append((sheet, blocks))
    everything: list[Block] = []
    for sheet, blocks in read:
        everything += _named(sheet, blocks, is_alone=len(read) == 1)
    return everything


def _blocks(sheet: Worksheet, omissions: Omissions) -> list[Block]:
    """Return a worksheet's page header, cells, text boxes and page footer as blocks."""
    rows = _rows(sheet, omissions)
    for position, doubt in sheet.doubts.items():
        if sheet.shows(*position):
            omissions.unread(doubt, sheet.spot(*position))
    margin = left_margin(rows.values())
    boxes, beside = _text_boxes(sheet, rows, omissions)
    shown: list[tuple[list[Cell], bool]] = []
    last = -1
    for number in sorted(rows.keys() | boxes.keys()):
        if any(row not in sheet.hidden_rows for row in range(last + 1, number)):
            shown.append(([], False))
        cells, last = rows.get(number, []), number
        titles = title_lines(cells)
        if cells and not titles:
            shown += [(row, any(c.left > margin for c in row)) for row in unstacked(cells)]
        lines = [*titles, *boxes.get(number, ())]
        shown += [([replace(line, left=margin)], False) for line in lines]
    header, footer = (
        map(Prose, _lines([Span(text)], Spot(cell=f"{sheet.name}!page {part}"), omissions))
        for part, text in (("header", sheet.header), ("footer", sheet.footer))
    )
    body = [*rows_to_blocks(shown), *(Prose(line, aside=True) for line in beside)]
    return [*header, *body, *footer] if body else []


def _rows(sheet: Worksheet, omissions: Omissions) -> dict[int, list[Cell]]:
    """Return the cells of each visible row. A merged cell stands in each of its rows."""
    merges = {(merge.top, merge.left): merge for merge in sheet.merges}
    covered = {position for merge in sheet.merges for position in merge.positions()} - set(merges)
    rows: dict[int, list[Cell]] = defaultdict(list)
    for position, spans in sorted(sheet.cells.items()):
        area = merges.get(position) or Area(*position, *position)
        numbers = [n for n in range(area.top, area.bottom + 1) if n not in sheet.hidden_rows]
        columns = [n for n in range(area.left, area.right + 1) if n not in sheet.hidden_columns]
        if position in covered or not numbers or not columns:
            continue
        spot, look = sheet.spot(*position), main_look(spans)
        if (text := shown_text(spans, spot, omissions)).strip():
            cell = Cell(text, columns[0], columns[-1] + 1, spot, bool(merges), look.bold, look.size)
            for number in numbers:
                rows[number].append(cell)
    # Only a line that stands alone is a heading by its size.
    sized = {cells[0] for cells in rows.values() if len(cells) == 1}
    plain = {c: c if c in sized else replace(c, size=0) for cells in rows.values() for c in cells}
    return {n: sorted(map(plain.__getitem__, row), key=lambda c: c.left) for n, row in rows.items()}


def _text_boxes(
    sheet: Worksheet, rows: dict[int, list[Cell]], omissions: Omissions
) -> tuple[dict[int, list[Cell]], list[Cell]]:
    """Return the lines of the text boxes by the row they start in, and those beside a table.

    Pictures, and drawings that hide or add a figure, are reported to `omissions`.
    """
    boxes: dict[int, list[Cell]] = defaultdict(list)
    beside: list[Cell] = []
    tabular = {number: row for number, row in rows.items() if len(row) > 1}
    priced = [(n, c) for n, row in tabular.items() for c in row if parse_figures(c.text.strip())]
    refuse_over(MAX_CELLS * 10, len(sheet.drawings) * len(priced), "cells under drawings")
    for area, spans, picture, opaque in sorted(sheet.drawings, key=lambda each: each.area):
        spot = sheet.spot(area.top, area.left)
        lines = _lines(spans, spot, omissions)
        under = [cell.text for number, cell in priced if area.holds(number, cell.left)]
        if picture is not None:
            report_picture(picture, spot, omissions)
        if under and (opaque or any(re.search(r"\d", line.text) for line in lines)):
            omissions.unread("a shape or a picture lies over the figure {}", spot, under[0])
        elif any(parse_figures(line.text) for line in lines):
            message = "a text box holds a figure that belongs to no cell: {}"
            omissions.unread(message, spot, " ".join(line.text for line in lines))
        elif area.top in tabular and any(number >= area.top for number, _ in priced):
            beside += lines
        elif lines:
            boxes[area.top] += lines
    return boxes, beside


def _lines(spans: list[Span], spot: Spot, omissions: Omissions) -> list[Cell]:
    lines, size = shown_text(spans, spot, omissions).split("\n"), main_look(spans).size
    return [Cell(line, 0, 1, spot, size=size) for line in lines if line]


def _named(sheet: Worksheet, blocks: list[Block], is_alone: bool) -> list[Block]:
    """Return the blocks with the worksheet's name above the first table, if it adds something."""
    rows = [row for b in blocks for row in (b.rows if isinstance(b, Grid) else [(b.cell,)])]
    said = fold(" ".join(cell.text for row in rows[:200] for cell in row))
    line = _name_line(sheet.name.replace("_", " ").strip(), said, is_alone)
    if not line:
        return blocks
    first = next((index for index, block in enumerate(blocks) if isinstance(block, Grid)), 0)
    heading = Prose(Cell(line, 0, 1, Spot(cell=f"{sheet.name}!name")))
    return [*blocks[:first], heading, *blocks[first:]]


def _name_line(name: str, said: str, is_alone: bool) -> str | None:
    """Return a worksheet's name as a line of the sheet, given the folded text of its cells.

    A tab called `ČEZ` or `1.1.2026` may be all that gives the area or the date. A name is often
    left as it was when the cells change, so None is returned where they state one.
    """
    folded = fold(name)
    short = phrase("readers.area_tab").search(name.upper())
    if find_areas(folded) or short:
        area = short[0] if short and not find_areas(folded) else name
        line = area if AREA_LEAD.search(folded) else _led_by("readers.area_tab_lead", area)
        return None if find_areas(said) else line
    if re.search(DATE, folded):
        line = _led_by("readers.date_tab_lead", name) if folded[0].isdigit() else name
        return None if re.search(DATE, said) else line
    return None if is_alone or says("readers.default_tab", folded) or folded in said else name


def _led_by(lead: str, name: str) -> str:
    return f"{entry(lead)['examples'][0]} {name}"
