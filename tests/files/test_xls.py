"""An Excel 97 workbook gives what it shows, and a finding for what was not read."""

import struct

import pytest
import xlwt
from files.made_files import (
    HIDDEN,
    ROWS,
    STRUCK,
    UNREAD,
    read,
    xls,
)


def test_styles():
    def fill(sheet):
        sheet.write(1, 1, 55.094, xlwt.easyxf(num_format_str="#,##0.00"))
        sheet.write_rich_text(
            1, 2, [("70,00", xlwt.easyfont("struck_out on")), (" 61,30", xlwt.Font())]
        )
        sheet.write(2, 1, 48.12, xlwt.easyxf("font: colour white"))
        sheet.write(3, 1, 47.12)
        sheet.row(3).hidden = True
        sheet.header_str, sheet.footer_str = b"&LRosa s.r.o.", b""

    assert read(xls(fill)) == ([["Rosa s.r.o."], *ROWS], STRUCK + HIDDEN)


def test_a_formula_without_its_result_is_an_error():
    assert read(xls(lambda sheet: sheet.write(1, 1, xlwt.Formula("60-4.91"))))[1] == UNREAD


def record(kind, body):
    return struct.pack("<HH", kind, len(body)) + body


def with_records(*records):
    """The usual workbook, with records that xlwt cannot write before its worksheet's last one."""

    def fill(sheet):
        sheet.write(1, 1, 55.09)
        sheet.header_str = sheet.footer_str = b""
        own = sheet.get_biff_data
        sheet.get_biff_data = lambda: own()[:-4] + b"".join(records) + record(0xA, b"")

    return xls(fill)


@pytest.mark.parametrize(
    ("formula", "stored", "findings"),
    [
        ("ROUND(B2*1.21;2)", 66.66, []),
        ("ROUND($B$2*1.21;2)", 58.23, UNREAD),
        ("SUM(A2:B2)+1", 56.09, []),
        ("SUM(A2:B2)+1", 49.12, UNREAD),
        ("B2-(B2-1)", 1, []),
        ("B2/(B2*2)", 0.5, []),
        ("MAX(B2;60)", 60, []),
    ],
)
def test_a_stale_result_is_an_error(formula, stored, findings):
    body = struct.pack("<3HdHI", 2, 1, 15, stored, 0, 0) + xlwt.Formula(formula).rpn()
    assert read(with_records(record(0x6, body)))[1] == findings


@pytest.mark.parametrize(("stored", "findings"), [(110.18, []), (96.24, UNREAD)])
def test_a_formula_that_was_filled_down(stored, findings):
    """It is twice the cell above: 55,09 in B2."""
    pointer = struct.pack("<HB2H", 5, 0x1, 2, 1)
    first = record(0x6, struct.pack("<3HdHI", 2, 1, 15, stored, 0, 0) + pointer)
    tokens = struct.pack("<BhH", 0x4C, -1, 0xC000) + b"\x1e\2\0\x05"
    shared = record(0x4BC, struct.pack("<2H4BH", 2, 2, 1, 1, 0, 1, len(tokens)) + tokens)
    assert read(with_records(first, shared))[1] == findings


def test_a_formula_may_give_an_empty_text():
    assert read(xls(lambda sheet: sheet.write(2, 1, xlwt.Formula('""'))))[1] == []


def test_a_figure_that_its_format_hides_is_reported():
    blank = xlwt.easyxf(num_format_str=";;;")
    assert read(xls(lambda sheet: sheet.write(2, 1, 48.12, blank)))[1] == HIDDEN


def test_values_that_are_no_figures_and_cells_that_do_not_show():
    def fill(sheet):
        sheet.header_str, sheet.footer_str = b"&LRosa", b""
        sheet.write(2, 0, True)
        sheet.row(2).set_cell_error(1, "#N/A!")
        dark = "font: colour blue; pattern: pattern solid, fore_colour blue"
        sheet.write(3, 0, 47.12, xlwt.easyxf(dark))
        for row, column in ((4, 0), (0, 3), (0, 4)):
            sheet.write(row, column, 46.12)
        sheet.row(4).height, sheet.col(3).width, sheet.col(4).hidden = 20, 50, True

    assert read(xls(fill)) == ([["Rosa"], *ROWS, ["True", "#N/A"]], HIDDEN)


FONT, FILL, STRIKE, WHITE, RED = 1 << 26, 1 << 29, 0x80, 9, 10


@pytest.mark.parametrize(
    ("row", "parts", "options", "colour", "findings"),
    [
        (1, FONT, STRIKE, RED, UNREAD),
        (1, FONT, 0, WHITE, UNREAD),
        (1, FONT, 0, RED, []),
        (1, FONT | FILL, 0, WHITE, []),
        (1, FILL, STRIKE, RED, []),
        (5, FONT, STRIKE, RED, []),
    ],
)
def test_a_conditional_format_that_may_hide_a_cell(row, parts, options, colour, findings):
    cells = row, row, 1, 1
    area = record(0x1B0, struct.pack("<2H4HH4H", 1, 0, *cells, 1, *cells))
    rest = 122 - 118 * bool(parts & FONT) - 4 * bool(parts & FILL)  # the length of its formula
    rule = record(0x1B1, struct.pack("<2xH2xI70xI8xI4xI30x", rest, parts, options, colour, 0))
    assert read(with_records(area, rule))[1] == findings


@pytest.mark.parametrize(("kind", "added"), [(6, [["Růže"]]), (25, [])], ids=["box", "comment"])
def test_a_text_box_is_read_and_a_comment_is_not(kind, added):
    anchor = b"\0\0\x10\xf0\x12\0\0\0" + struct.pack("<2x8H", 0, 0, 4, 0, 2, 0, 5, 0)
    shape = record(0xEC, anchor), record(0x5D, struct.pack("<3H16x", 0x15, 18, kind) + bytes(4))
    name = b"\1" + "Růže".encode("utf-16-le")
    words = record(0x1B6, struct.pack("<10xH6x", 4)), record(0x3C, name)
    assert read(with_records(*shape, *words))[0] == [*ROWS, *added]
