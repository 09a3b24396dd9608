"""XLSX, XLS and ODS workbooks give what they show, and a finding for what was not read."""

import pytest
import xlwt
from files.made_files import (
    HIDDEN,
    ROWS,
    STRUCK,
    UNREAD,
    links,
    ods,
    ods_row,
    read,
    saved_picture,
    worksheet,
    xls,
    xlsx,
)
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import CellIsRule, FormulaRule
from openpyxl.styles import Color, Font, PatternFill
from pdf.made_pdfs import pdf, rendered, table, text

DARK = PatternFill("solid", fgColor="203864")


def with_old_row(**style):
    sheet = worksheet([*ROWS, ["Starý plat", 48.12, 52.5]])
    for cell in sheet[3]:
        for name, value in style.items():
            setattr(cell, name, value)
    return sheet


@pytest.mark.parametrize(
    ("style", "findings"),
    [
        ({"font": Font(strike=True)}, STRUCK),
        ({"font": Font(color="FFFFFF")}, HIDDEN),
        ({"font": Font(color=Color(theme=0))}, HIDDEN),
        ({"font": Font(color=Color(indexed=9))}, HIDDEN),
        ({"font": Font(color="203864"), "fill": DARK}, HIDDEN),
        ({"font": Font(size=1)}, HIDDEN),
        ({"number_format": ";;;"}, HIDDEN),
        ({"number_format": "[White]0.00;;;[White]@"}, HIDDEN),
    ],
)
def test_an_old_row_is_left_out(style, findings):
    assert read(xlsx(with_old_row(**style))) == (ROWS, findings)


def test_white_on_a_dark_fill_shows():
    found, findings = read(xlsx(with_old_row(font=Font(color="FFFFFF"), fill=DARK)))
    assert (found[2], findings) == (["Starý plat", "48,12", "52,5"], [])


@pytest.mark.parametrize(
    ("rule", "count", "findings"),
    [
        (FormulaRule(["$B1=48.12"], font=Font(strike=True)), 2, STRUCK),
        (CellIsRule("greaterThan", ["100"], font=Font(color="FF0000")), 3, []),
        (FormulaRule(["TODAY()>46000"], font=Font(strike=True)), 3, UNREAD),
    ],
)
def test_conditional_formats(rule, count, findings):
    sheet = with_old_row()
    sheet["B1"], sheet["B2"] = 1, 55.09
    sheet.conditional_formatting.add("A1:C3", rule)
    found, codes = read(xlsx(sheet))
    assert (len(found), codes) == (count, findings)


@pytest.mark.parametrize(
    ("parts", "shown"),
    [
        (["55", ("superscript", "1")], "55¹"),
        (["55", ("superscript", "09"), " Kč"], "55,09 Kč"),
        (["55,09", ("superscript", "12")], "55,09¹²"),
        ([("strike", "60,00 Kč"), " → 55,09"], "55,09"),
        (["55,09 (dříve ", ("strike", "60,00"), ")"], "55,09"),
        (["6\u03360\u0336 55,09"], "55,09"),
    ],
)
def test_rich_text(parts, shown):
    fonts = {"superscript": InlineFont(vertAlign="superscript"), "strike": InlineFont(strike=True)}
    sheet = worksheet()
    sheet["B2"] = CellRichText(
        [p if isinstance(p, str) else TextBlock(fonts[p[0]], p[1]) for p in parts]
    )
    assert read(xlsx(sheet))[0][1][1] == shown


def test_a_title_in_one_cell_with_escaped_line_ends():
    sheet = worksheet([["Ostřice s.r.o._x000D_\nProdukt: Rosa"], [], *ROWS])
    assert read(xlsx(sheet))[0] == [["Ostřice s.r.o."], ["Produkt: Rosa"], *ROWS]


def test_a_merge_that_starts_in_a_hidden_row_and_column():
    sheet = worksheet([ROWS[0], ["Starý plat", "55,09"], ["Stálý plat", None, "61,30"]])
    sheet.merged_cells.add("B2:C3")
    sheet.row_dimensions[2].hidden = sheet.column_dimensions["B"].hidden = True
    assert read(xlsx(sheet))[0] == [["Sazba", "D02d"], ["Stálý plat", "55,09"]]


def test_page_headers_and_footers():
    sheet = worksheet()
    sheet.oddHeader.left.text, sheet.oddHeader.right.text = "&BKos && syn", "Platí od 1. 4. 2026"
    sheet.oddFooter.center.text = "Ceny bez DPH&P"
    assert read(xlsx(sheet))[0] == [["Kos & syn"], ["Platí od 1. 4. 2026"], *ROWS, ["Ceny bez DPH"]]


@pytest.mark.parametrize(
    ("name", "above", "added"),
    [
        ("PRE", [], [["Distribuční území: PRE"]]),
        ("1.4.2026", [], [["Platnost od 1.4.2026"]]),
        ("GasNet", [["Území: Gas Distribution"]], []),
        ("List1", [], []),
    ],
)
def test_a_worksheets_name_counts_where_the_cells_are_silent(name, above, added):
    sheet = worksheet([*above, *ROWS])
    sheet.title = name
    assert read(xlsx(sheet))[0] == [*above, *added, *ROWS]


def with_drawing(shape, row, column, **parts):
    anchor = (
        f"<oneCellAnchor><from><col>{column}</col><row>{row}</row></from>{shape}</oneCellAnchor>"
    )
    parts["xl/worksheets/_rels/sheet1.xml.rels"] = links(drawing="../drawing.xml")
    return xlsx(worksheet([[], *ROWS]), **parts, **{"xl/drawing.xml": f"<wsDr>{anchor}</wsDr>"})


def test_a_text_box_is_read_unless_it_lies_over_a_price():
    box = "<sp><txBody><p><r><t>Produkt: Rosa</t></r></p></txBody></sp>"
    assert read(with_drawing(box, 0, 0)) == ([["Produkt: Rosa"], *ROWS], [])
    assert read(with_drawing(box, 2, 1)) == (ROWS, UNREAD)


@pytest.mark.parametrize(("content", "findings"), [(table(), UNREAD), (text(40, 200, "Rosa"), [])])
def test_a_picture_with_figures_is_an_error_and_a_logo_is_not(content, findings, tesseract):
    parts = {
        "xl/_rels/drawing.xml.rels": links(image="image.png"),
        "xl/image.png": saved_picture(rendered(pdf(content), 120)),
    }
    assert read(with_drawing('<pic><blip embed="image"/></pic>', 6, 0, **parts)) == (ROWS, findings)


@pytest.mark.parametrize(
    ("formula", "stored", "findings"),
    [
        ("60-4.91", 55.09, []),
        ("60-4.91", 0, UNREAD),
        ("60-4.91", 58, UNREAD),
        ("Other!A1", 0, UNREAD),
    ],
)
def test_a_stale_result_is_an_error(formula, stored, findings):
    sheet = worksheet([ROWS[0], ["Stálý plat", 1, 2]])
    assert read(xlsx(sheet, "<v>1</v>", f"<f>{formula}</f><v>{stored}</v>"))[1] == findings


def test_xls_styles():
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


def test_an_xls_formula_without_its_result_is_an_error():
    assert read(xls(lambda sheet: sheet.write(1, 1, xlwt.Formula("60-4.91"))))[1] == UNREAD


@pytest.mark.parametrize(
    ("stored", "text", "shown"),
    [
        ('value="2150.4"', "<p>2,150</p>", "2150"),
        ('value="2.15"', "<p>2.150 Kč</p>", "2,150 Kč"),
        ('value="-45"', "<p>(45.00)</p>", "-45,00"),
        ('value="55.09" value-type="float"', "", "55,09"),
        ('date-value="2026-04-01"', "<p>od 04/01/26</p>", "od 1. 4. 2026"),
    ],
)
def test_an_ods_cell_does_not_depend_on_the_language_that_saved_it(stored, text, shown):
    cell = f"<table-cell {stored}>{text}</table-cell>"
    assert read(ods(ods_row("Plat", cell)))[0] == [["Plat", shown]]


def test_ods_styles_repeats_and_hidden_rows():
    styles = '<style name="old"><text-properties text-line-through-type="single"/></style>'
    fee = '<span style-name="old">70,00</span><s/>55,09<annotation><p>48,12</p></annotation>'
    twice = f'<table-cell number-columns-repeated="2"><p>{fee}</p></table-cell>'
    table_rows = (
        ods_row(*ROWS[0])
        + ods_row("Starý plat", "48,12", attributes='visibility="collapse"')
        + ods_row("Stálý plat", twice)
        + ods_row(
            '<table-cell number-columns-repeated="16384"/>',
            attributes='number-rows-repeated="1048000"',
        )
    )
    assert read(ods(table_rows, styles)) == ([ROWS[0], ["Stálý plat", "55,09", "55,09"]], STRUCK)
