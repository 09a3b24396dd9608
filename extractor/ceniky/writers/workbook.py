"""Prices and findings as an Excel workbook with real numbers and dates."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO
from itertools import chain, islice
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from ceniky.errors import UsageError
from ceniky.model import Extraction
from ceniky.writers.price_rows import (
    FINDING_COLUMNS,
    PRICE_COLUMNS,
    Row,
    Value,
    finding_rows,
    price_rows,
)
from ceniky.writers.terminal import one_line

MOST_ROWS = 1_048_575
"""What a worksheet holds below its header."""

_NO_TIME = datetime(1980, 1, 1)
"""The earliest time that a ZIP file can hold, so that the same prices give the same bytes."""
_MEASURED_ROWS = 500
_WIDEST = 60


def to_xlsx(extractions: Iterable[Extraction]) -> bytes:
    """Return a workbook with the worksheets `prices` and `findings`."""
    extractions = list(extractions)
    count = sum(len(tariff.prices) for each in extractions for tariff in each.tariffs)
    if count > MOST_ROWS:
        raise UsageError(f"{count:,} prices do not fit in a worksheet: use --format csv")
    book = Workbook(write_only=True)
    book.properties.creator = "ceniky"
    book.properties.created = book.properties.modified = _NO_TIME
    _fill(book.create_sheet("prices"), PRICE_COLUMNS, price_rows(extractions))
    _fill(book.create_sheet("findings"), FINDING_COLUMNS, finding_rows(extractions))
    draft = BytesIO()
    # `Workbook.save` would stamp the time.
    ExcelWriter(book, ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=1)).save()
    return _undated(draft)


def _fill(sheet: Any, columns: Sequence[str], rows: Iterable[Row]) -> None:
    """Write a frozen header and the rows, in columns as wide as the first rows need."""
    rows = iter(rows)
    first = list(islice(rows, _MEASURED_ROWS))
    for position, name in enumerate(columns):
        longest = max((len(str(row[position] or "")) for row in first), default=0)
        width = min(max(longest + 2, len(name) + 4), _WIDEST)
        sheet.column_dimensions[get_column_letter(position + 1)].width = width
    sheet.freeze_panes = "A2"
    header = [WriteOnlyCell(sheet, name) for name in columns]
    for cell in header:
        cell.font = Font(bold=True)
    sheet.append(header)
    count = 1
    for row in chain(first, rows):
        sheet.append([_cell(sheet, value) for value in row])
        count += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{count}"


def _cell(sheet: Any, value: Value) -> object:
    """Return a value as a cell: text that is never a formula, a number, or a date."""
    if isinstance(value, str):
        cell = WriteOnlyCell(sheet, one_line(" ".join(value.split())))
        cell.data_type = "s"  # openpyxl takes `=…` for a formula, and `#N/A` for an error.
        if value.lstrip().startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # It stays text when someone edits the cell.
        return cell
    if isinstance(value, Decimal):
        cell = WriteOnlyCell(sheet)
        cell.value = value
        decimals = -int(value.as_tuple().exponent)
        cell.number_format = f"0.{'0' * decimals}" if decimals > 0 else "0"
        return cell
    if isinstance(value, date):
        cell = WriteOnlyCell(sheet)
        cell.value = value
        cell.number_format = "yyyy-mm-dd"
        return cell
    return value


def _undated(draft: BytesIO) -> bytes:
    """Return a ZIP archive again, without the times at which its parts were written."""
    result = BytesIO()
    with ZipFile(draft) as source, ZipFile(result, "w") as target:
        for name in source.namelist():
            entry = ZipInfo(name, _NO_TIME.timetuple()[:6])
            entry.create_system = 0  # The same on every system.
            target.writestr(entry, source.read(name), ZIP_DEFLATED)
    return result.getvalue()
