"""An XLSX workbook: its visible cells as they are shown, with their merges."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from ceniky.errors import UnreadableError
from ceniky.readers.document import Block, Cell, Document, Spot
from ceniky.readers.limits import MAX_BYTES, MAX_CELLS, refuse_over
from ceniky.readers.sheet import left_margin, rows_to_blocks

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].')
_PLACES = re.compile(r"0\.(0*)(#*)")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_NO_RESULT = re.compile(
    rb'<c r="(\w{2,10})"(?![^<>]*t="str")[^<>]*><f[^<>]*>(?:[^<]*</f>)?(?:<v ?/>|<v></v>)?</c>'
)


def read_workbook(data: bytes) -> Document:
    blocks: list[Block] = []
    for rows in _worksheets(data):
        margin = left_margin(rows)
        blocks += rows_to_blocks((row, bool(row) and row[-1].left > margin) for row in rows)
    return Document(tuple(blocks), "xlsx")


def workbook_rows(data: bytes) -> Iterator[list[Cell]]:
    """The rows of every visible worksheet, with an empty one for each gap."""
    for rows in _worksheets(data):
        yield from rows
        yield []


def _worksheets(data: bytes) -> list[list[list[Cell]]]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "xl/workbook.xml" not in archive.namelist():
                raise UnreadableError("the file is an archive, and not an XLSX workbook")
            _refuse_oversized(archive)
            _refuse_uncalculated(archive)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        refuse_over(MAX_CELLS, sum(s.max_row * s.max_column for s in sheets), "table cells")
        return [list(_rows(sheet)) for sheet in sheets]
    except UnreadableError:
        raise
    except Exception:  # openpyxl lets through whatever its parsers raise, some of it only on use
        raise UnreadableError("the workbook is damaged and cannot be opened") from None


def _refuse_oversized(archive: zipfile.ZipFile) -> None:
    """Opening a workbook builds every cell, those of merged ranges too."""
    refuse_over(MAX_BYTES, sum(item.file_size for item in archive.infolist()), "unpacked bytes")
    cells = 0
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            xml = archive.read(name)
            ranges = [range_boundaries(ref.decode()) for ref in _MERGE.findall(xml)]
            sizes = [[edge or 0 for edge in edges] for edges in ranges]
            cells += xml.count(b"<c ") + sum((c - a + 1) * (d - b + 1) for a, b, c, d in sizes)
    refuse_over(MAX_CELLS, cells, "table cells")


def _refuse_uncalculated(archive: zipfile.ZipFile) -> None:
    """A program may write a formula without its result, and the cell would pass for empty."""
    for name in archive.namelist():
        if name.startswith("xl/worksheets/") and (cell := _NO_RESULT.search(archive.read(name))):
            raise UnreadableError(
                f"the formula in {cell[1].decode()} has no stored result:"
                " open the workbook in a spreadsheet program and save it"
            )


def _rows(sheet: Any) -> Iterator[list[Cell]]:
    merges = {(area.min_row, area.min_col): area for area in sheet.merged_cells.ranges}
    hidden = {
        column
        for columns in sheet.column_dimensions.values()
        if columns.hidden
        for column in range(columns.min, columns.max + 1)
    }
    reaching: list[tuple[Cell, int]] = []
    for number, row in enumerate(sheet.iter_rows(), 1):
        reaching = [(cell, last) for cell, last in reaching if last >= number]
        cells = [cell for cell, _ in reaching]
        is_line = sum(source.value is not None for source in row) == 1
        for source in row:
            if source.column in hidden or not (text := _shown(source.value, source.number_format)):
                continue
            merge = merges.get((number, source.column))
            spot = Spot(cell=f"{sheet.title}!{source.coordinate}")
            right = merge.max_col if merge else source.column
            size = (source.font.sz or 0) if is_line else 0
            cells.append(
                Cell(text, source.column - 1, right, spot, bool(merges), source.font.b, size)
            )
            reaching += [(cells[-1], merge.max_row)] if merge else []
        if not sheet.row_dimensions[number].hidden:
            yield sorted(cells, key=lambda cell: cell.left)


def _shown(value: object, pattern: str) -> str:
    """A value as its number format shows it, in Czech notation."""
    if isinstance(value, date):
        day = f"{value.day}. " if "d" in pattern.lower() else ""
        return f"{day}{value.month}. {value.year}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    pattern = pattern.split(";")[0]
    number = Decimal(f"{value:.12g}") * (100 if "%" in pattern else 1)
    bare = _LITERAL.sub("", pattern)
    if "0" in bare and abs(number) < 10**12:
        fixed, optional = places.groups() if (places := _PLACES.search(bare)) else ("", "")
        decimals = min(max(-int(number.as_tuple().exponent), len(fixed)), len(fixed + optional), 9)
        number = number.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
    text = format(number, "f").replace(".", ",")
    words = "".join(map("".join, _LITERAL.findall(pattern))).strip()
    if "(" in pattern.replace("_(", ""):
        return f"({text} {words.strip('()')})".replace(" )", ")")
    return f"{text} {'%' if '%' in pattern else words}".strip()
