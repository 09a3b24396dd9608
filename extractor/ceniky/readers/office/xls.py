"""Read the visible worksheets of an Excel 97-2003 workbook."""

import io
import re
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc
from xlrd.formula import FMLA_TYPE_CELL, FMLA_TYPE_SHARED, decompile_formula

from ceniky.errors import UnreadableError
from ceniky.readers.limits import MAX_CELLS, refuse_over
from ceniky.readers.office.formulas import STALE, differ, result_of
from ceniky.readers.office.number_formats import BUILT_IN, formatted
from ceniky.readers.office.worksheet import (
    CONDITIONAL,
    LOCKED,
    Area,
    Drawing,
    Position,
    Worksheet,
    header_text,
)
from ceniky.readers.spans import WHITE, Look, Span

# The records that xlrd passes over.
_START, _END, _HEADER, _FOOTER, _FORMULA, _SHEET = 0x809, 0xA, 0x14, 0x15, 0x6, 0x85
_SHAPES, _PICTURES, _OBJECT, _TEXT, _CONTINUE = 0xEC, 0xEB, 0x5D, 0x1B6, 0x3C
_CONDITIONS, _CONDITION, _SHARED_FORMULA = 0x1B0, 0x1B1, 0x4BC
_NO_RESULT, _STRING_TOKEN = b"\x03\0\0\0\0\0\xff\xff", b"\x17\0"
_WORKSHEET = 0  # and not a chart or a macro
_PICTURE, _COMMENT = 8, 25  # kinds of object
_ANCHOR = b"\x00\x00\x10\xf0\x12\x00\x00\x00"
_PICTURE_ENTRY, _PICTURE_FILE = b"\x07\xf0", re.compile(rb"\x89PNG|\xff\xd8\xff")
_SOLID, _SUPERSCRIPT, _BOLD = 1, 1, 600
_SETS_NUMBER_FORMAT, _SETS_FONT, _SETS_FILL = 1 << 25, 1 << 26, 1 << 29  # of a conditional format
_STRUCK, _WHITES = 0x80, (1, 9)
_LOWEST, _NARROWEST = 40, 128  # in twentieths of a point, and in 256ths of a character
_FIRST_OWN_FORMAT = 50


def xls_worksheets(data: bytes) -> Iterator[Worksheet]:
    """Yield the visible worksheets. Raises `UnreadableError` for a locked file or a document."""
    log = io.StringIO()
    file = CompDoc(data, logfile=log)
    stream = file.get_named_stream("Workbook") or file.get_named_stream("Book")
    if not stream:
        raise UnreadableError(
            "the file is an old Word document or a password-locked Office file:"
            " save it as DOCX, XLSX or PDF, without a password"
        )
    try:
        book = xlrd.open_workbook(
            file_contents=stream,
            logfile=log,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise UnreadableError(LOCKED) from None
        raise
    common = list(_records(stream, 0))
    starts = [body for kind, body in common if kind == _SHEET and body[5] == _WORKSHEET]
    pictures = _pictures(common)
    for index, start in enumerate(starts):
        source = book.sheet_by_index(index)
        if not source.visibility:
            sheet = _worksheet(book, source)
            if book.biff_version >= 80:
                records = list(_records(stream, int.from_bytes(start[:4], "little")))
                _add_unparsed(sheet, records, pictures)
                sheet.doubts |= dict.fromkeys(_stale(book, source, records), STALE)
            yield sheet
        book.unload_sheet(index)


def _worksheet(book: Any, source: Any) -> Worksheet:
    """Return the cells, merges and hidden rows and columns of one of xlrd's sheets."""
    refuse_over(MAX_CELLS, sum(map(source.row_len, range(source.nrows))), "table cells")
    sheet = Worksheet(source.name)
    sheet.merges = [
        Area(top, left, end - 1, side - 1) for top, end, left, side in source.merged_cells
    ]
    rows, columns = source.rowinfo_map.items(), source.colinfo_map.items()
    sheet.hidden_rows = {n for n, row in rows if row.hidden or 0 < row.height < _LOWEST}
    sheet.hidden_columns = {n for n, each in columns if each.hidden or each.width < _NARROWEST}
    for row in range(source.nrows):
        for column, cell in enumerate(source.row(row)):
            if cell.value != "":
                runs = source.rich_text_runlist_map.get((row, column), [])
                sheet.cells[row, column] = _spans(book, cell, runs)
    return sheet


def _spans(book: Any, cell: Any, runs: list[tuple[int, int]]) -> list[Span]:
    """Return what a cell shows. `runs` has the offset and the font of each part of rich text."""
    style = book.xf_list[cell.xf_index]
    fill = style.background
    solid = book.colour_map.get(fill.pattern_colour_index) if fill.fill_pattern == _SOLID else None

    def look_of(index: int) -> Look:
        font = book.font_list[index]
        return Look(
            size=font.height / 20,
            bold=font.weight > _BOLD,
            raised=font.escapement == _SUPERSCRIPT,
            struck=bool(font.struck_out),
            colour=book.colour_map.get(font.colour_index),
            ground=solid if fill.fill_pattern else WHITE,
        )

    look, value = look_of(style.font_index), _value(cell)
    text, colour = formatted(value, _pattern(book, cell), look.colour, bool(book.datemode))
    if not text.strip():
        return [Span(f"{value:g}" if isinstance(value, float) else "", Look(hidden=True))]
    if not runs or not isinstance(value, str):
        return [Span(text, look._replace(colour=colour))]
    parts = pairwise([(0, style.font_index), *runs, (len(value), 0)])
    return [Span(value[start:end], look_of(font)) for (start, font), (end, _) in parts]


def _value(cell: Any) -> float | str:
    value: float | str = cell.value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(value, "#N/A"))
    return str(bool(value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else value


def _pattern(book: Any, cell: Any) -> str:
    key = book.xf_list[cell.xf_index].format_key
    own = book.format_map[key].format_str if key >= _FIRST_OWN_FORMAT else None
    return own or BUILT_IN.get(key, "")


def _stale(book: Any, source: Any, records: list[tuple[int, bytes]]) -> Iterator[Position]:
    """Yield the cells whose formulas have no stored result, or work out to another one."""
    values = {
        (row, column): _value(cell)
        for row in range(source.nrows)
        for column, cell in enumerate(source.row(row))
        if cell.value != ""
    }
    # A formula that was filled down is stored once, after the first cell that points to it.
    shared = {
        first[22:]: body[10:]
        for (_, first), (kind, body) in pairwise(records)
        if kind == _SHARED_FORMULA
    }
    for body in (body for kind, body in records if kind == _FORMULA):
        at, tokens = struct.unpack_from("<HH", body), body[22:]
        if body[6:14] == _NO_RESULT and _STRING_TOKEN not in tokens:
            yield at
        elif isinstance(stored := values.get(at), float):
            fresh = result_of(_formula(book, tokens, shared, at), values)
            if fresh is not None and differ(fresh, stored, _pattern(book, source.cell(*at))):
                yield at


def _formula(book: Any, tokens: bytes, shared: dict[bytes, bytes], at: Position) -> str:
    """Return a cell's formula as it is typed, or nothing if xlrd cannot spell it."""
    kind = FMLA_TYPE_SHARED if tokens in shared else FMLA_TYPE_CELL
    tokens = shared.get(tokens, tokens)
    try:
        text: str = decompile_formula(book, tokens, len(tokens), kind, *at) or ""
    except Exception:  # it meets a token that it does not know with exceptions of any kind
        return ""
    # It also drops the brackets of `A1-(B1-C1)` and `A1/(B1*C1)`, so such a text proves nothing.
    return "" if re.search(r"-.*[-+]|/.*[*/]", text) else text


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Yield the kind and the body of each record of a worksheet, or of the part before them."""
    depth = 0
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        depth += (kind == _START) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _pictures(records: list[tuple[int, bytes]]) -> list[bytes]:
    """Return the workbook's pictures, each from the start of its file. Others give no bytes."""
    parts, last = [], 0
    for kind, body in records:
        last = last if kind == _CONTINUE else kind
        if last == _PICTURES:
            parts.append(body)
    store = b"".join(parts)
    found = []
    for entry in store.split(_PICTURE_ENTRY)[1:]:
        if file := _PICTURE_FILE.search(entry, 0, 99):
            start = store.index(entry) + file.start()
            found.append(store[start : start + int.from_bytes(entry[:4], "little")])
    return found or [b""]


def _add_unparsed(
    sheet: Worksheet, records: list[tuple[int, bytes]], pictures: list[bytes]
) -> None:
    """Add the page header and footer, the drawings, and the doubts from conditional formats."""
    area = conditional = Area(0, 0, 0, 0)
    shape = 0
    for index, (kind, body) in enumerate(records):
        if kind == _HEADER and body:
            sheet.header = header_text(_string(body[2:]), sheet.name)
        elif kind == _FOOTER and body:
            sheet.footer = header_text(_string(body[2:]), sheet.name)
        elif kind == _CONDITIONS:
            top, bottom, left, right = struct.unpack_from("<4H", body, 4)
            conditional = Area(top, left, bottom, right)
        elif kind == _CONDITION and _hides_or_strikes(body):
            sheet.doubts |= {at: CONDITIONAL for at in sheet.cells if conditional.holds(*at)}
        elif kind == _SHAPES and (at := body.rfind(_ANCHOR)) >= 0:
            left, _, top, _, right, _, bottom, _ = struct.unpack_from("<8H", body, at + 10)
            area = Area(top, left, max(bottom - 1, top), max(right - 1, left))
        elif kind == _OBJECT and (shape := body[4]) == _PICTURE:
            sheet.drawings += [Drawing(area, [], picture) for picture in pictures]
            pictures.clear()
        elif kind == _TEXT and shape != _COMMENT and any(body[10:12]):
            sheet.drawings.append(Drawing(area, [Span(_string(records[index + 1][1]))]))


def _hides_or_strikes(rule: bytes) -> bool:
    """Return whether a conditional format sets a font that is struck out, or white with no fill."""
    (parts,) = struct.unpack_from("<I", rule, 6)
    if not parts & _SETS_FONT or parts & _SETS_NUMBER_FORMAT:
        return False
    options, colour, unchanged = struct.unpack_from("<I8xI4xI", rule, 80)
    return bool(options & ~unchanged & _STRUCK) or (colour in _WHITES and not parts & _SETS_FILL)


def _string(data: bytes) -> str:
    """Return a record's text, whose first byte says whether it has two bytes to a letter."""
    return data[1:].decode("utf-16-le" if data[0] & 1 else "latin-1", "replace")
