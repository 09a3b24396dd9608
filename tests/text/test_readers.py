"""The cells that each reader finds, and where it says they are."""

import io
import zipfile
from datetime import date

import openpyxl
import pytest
from ceniky import UnreadableError, readers
from ceniky.readers.document import Grid, Prose
from text.saving import saved


def blocks(data, kind):
    document = readers.read(data.encode() if isinstance(data, str) else data)
    found = [each for block in document.blocks for each in getattr(block, "laid_out", [block])]
    return [block for block in found if isinstance(block, kind)]


def rows(data):
    return [row for grid in blocks(data, Grid) for row in grid.rows]


def texts(data):
    return [[cell.text for cell in row] for row in rows(data)]


def workbook(*records):
    book = openpyxl.Workbook()
    for record in records:
        book.active.append(record)
    return book


def test_a_quoted_field_may_hold_its_delimiter_and_a_line_break():
    data = '"Stálý;\nplat";"99,00";119,79\nDaň;28,30;34,24\n'
    assert texts(data) == [["Stálý;\nplat", "99,00", "119,79"], ["Daň", "28,30", "34,24"]]
    assert rows(data)[1][1].spot.place().model_dump() == {"line": 3, "column": 5}


def test_markdown_emphasis_is_no_footnote_mark():
    (row,) = rows("| Plat | **99,00** | 119,79 |\n|---|---|---|\n")
    assert [(cell.text, cell.bold) for cell in row[1:]] == [("99,00", True), ("119,79", False)]


@pytest.mark.parametrize(
    "data",
    [";Ceník\n;;\n;Plat;99,00;119,79\n", saved(workbook([None, "Ceník"], [], [None, "Plat", 99]))],
    ids=["csv", "workbook"],
)
def test_a_title_after_an_empty_column_is_prose(data):
    assert [block.cell.text for block in blocks(data, Prose)] == ["Ceník"]


def test_html_spans_are_kept():
    first, second = rows("<table><tr><td rowspan=2>a<td colspan=2>1<tr><td>2<td>3</table>")
    assert [(cell.text, cell.left, cell.right) for cell in first] == [("a", 0, 1), ("1", 1, 3)]
    assert [(cell.text, cell.left) for cell in second] == [("a", 0), ("2", 1), ("3", 2)]


@pytest.mark.parametrize(
    "html",
    [
        "<table><tr><td>a<td><s>89</s>99</table>",
        "<table><tr><td>a<td><span style='display: none'><span>8</span>9</span>99</table>",
        "<table><tr hidden><td>b<td>89<tr><td>a<td>99</table>",
        "<table><tr hidden><td><table><tr><td>89</tr></table></tr><tr><td>a<td>99</table>",
        "<table><tr><td>a<td hidden>89<td>99</table>",
        "<table><tr><td>a<del>89</td><td>99</table>",
        "<table><tr><td>a<sup></td><td>99</table>",
        "<table hidden><tr><td>89</table><table><tr><td>a<td>99</table>",
        "<p hidden>89<table><tr><td>a<td>99",
        "<html><head><title>89</title><table><tr><td>a<td>99</table>",
        "<table><tr><td>a<!-- <td>89 --><td>99<script>'<td>89'</script></table>R&D",
    ],
)
def test_html_gives_what_a_browser_shows(html):
    assert texts(html) == [["a", "99"]]


@pytest.mark.parametrize(
    ("end", "cause"),
    [
        ("<![x>", "damaged at line 2"),
        (f"<p>&#{'9' * 5000};", "damaged at line 2"),
        ("<!-- <td>99", "cut short: line 2"),
        ('<td class="99', "cut short: line 2"),
    ],
    ids=["section", "entity", "comment", "tag"],
)
def test_broken_html_is_named(end, cause):
    with pytest.raises(UnreadableError, match=cause):
        rows(f"<html>\n{end}")


@pytest.mark.parametrize(
    ("value", "pattern", "shown"),
    [
        (99, "0.00", "99,00"),
        (1437.64 * 1.21, "#,##0.00", "1739,54"),
        (2.675, "0.00", "2,68"),
        (0.1 + 0.2, "General", "0,3"),
        (0.76, '0.000 "Kč/kWh"', "0,760 Kč/kWh"),
        (119.79, r"\(0.00\)", "(119,79)"),
        (0.21, "0%", "21 %"),
        (date(2026, 3, 1), "mm-dd-yy", "1. 3. 2026"),
    ],
)
def test_a_workbook_cell_is_read_as_shown(value, pattern, shown):
    book = workbook(["a", value])
    book.active["B1"].number_format = pattern
    assert texts(saved(book)) == [["a", shown]]


def test_a_workbook_hides_rows_columns_and_worksheets():
    book = workbook(["b", 1, 2], ["a", 89, 99])
    book.active.row_dimensions[1].hidden = True
    book.active.column_dimensions["B"].hidden = True
    old = book.create_sheet()
    old.append(["c", 79])
    old.sheet_state = "hidden"
    assert texts(saved(book)) == [["a", "99"]]
    assert rows(saved(book))[0][1].spot.cell == "Sheet!C2"


def test_a_formula_without_its_result_is_named():
    with pytest.raises(UnreadableError, match="formula in C1 has no stored result"):
        rows(saved(workbook(["a", 99, "=B1*1.21"])))


def edited(old, new):
    file = io.BytesIO()
    source = zipfile.ZipFile(io.BytesIO(saved(workbook(["a", 99]))))
    with zipfile.ZipFile(file, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).decode().replace(old, new))
    return file.getvalue()


def test_a_formula_gives_its_stored_result():
    assert texts(edited("<v>99</v>", "<f>9*11</f><v>99</v>")) == [["a", "99"]]


@pytest.mark.parametrize(
    ("old", "new"),
    [("</row>", ""), ("<v>99", "<v>" + "9" * 400), ('r="B1"', 'r="B1" s="999"')],
    ids=["unclosed", "endless number", "unknown style"],
)
def test_a_damaged_workbook_is_named(old, new):
    with pytest.raises(UnreadableError, match="workbook is damaged"):
        rows(edited(old, new))
