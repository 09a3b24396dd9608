"""An XLSX workbook gives what it shows, and a finding for what was not read."""

import pytest
from ceniky import readers
from ceniky.readers.document import Grid
from files.made_files import (
    HIDDEN,
    ROWS,
    STRUCK,
    UNREAD,
    links,
    read,
    saved_picture,
    unzipped,
    worksheet,
    xlsx,
    zipped,
)
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import BarChart
from openpyxl.formatting.rule import CellIsRule, FormulaRule, Rule
from openpyxl.styles import Color, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.worksheet.table import Table
from pdf.made_pdfs import cell, pdf, rendered, table, text

DARK = PatternFill("solid", fgColor="203864")


def with_old_row(**style):
    sheet = worksheet([*ROWS, ["Starý plat", 48.12, 52.5]])
    for each in sheet[3]:
        for name, value in style.items():
            setattr(each, name, value)
    return sheet


@pytest.mark.parametrize(
    ("style", "findings"),
    [
        ({"font": Font(strike=True)}, STRUCK),
        ({"font": Font(color="FFFFFF")}, HIDDEN),
        ({"font": Font(color=Color(theme=0))}, HIDDEN),
        ({"font": Font(color=Color(indexed=9))}, HIDDEN),
        ({"font": Font(color="203864"), "fill": DARK}, HIDDEN),
        ({"font": Font(color=Color(theme=1, tint=1))}, HIDDEN),
        ({"font": Font(color=Color(theme=4)), "fill": PatternFill("solid", "4F81BD")}, HIDDEN),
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
        ("Rosa", [], []),
        ("1.4.2026", [["Platí od 1. 5. 2026"]], []),
        ("GasNet", [], [["Distribuční území: GasNet"]]),
        ("ČEZ Distribuce", [], [["Distribuční území: ČEZ Distribuce"]]),
        ("Území PREdistribuce", [], [["Území PREdistribuce"]]),
    ],
)
def test_a_worksheets_name_counts_where_the_cells_are_silent(name, above, added):
    sheet = worksheet([*above, *ROWS])
    sheet.title = name
    assert read(xlsx(sheet))[0] == [*above, *added, *ROWS]


def with_drawing(shape, row, column, records=ROWS, **parts):
    anchor = (
        f"<oneCellAnchor><from><col>{column}</col><row>{row}</row></from>{shape}</oneCellAnchor>"
    )
    parts["xl/worksheets/_rels/sheet1.xml.rels"] = links(drawing="../drawing.xml")
    return xlsx(worksheet([[], *records]), **parts, **{"xl/drawing.xml": f"<wsDr>{anchor}</wsDr>"})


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
        ("0.1+0.2-0.3", 0, []),
    ],
)
def test_a_stale_result_is_an_error(formula, stored, findings):
    sheet = worksheet([ROWS[0], ["Stálý plat", 1, 2]])
    assert read(xlsx(sheet, "<v>1</v>", f"<f>{formula}</f><v>{stored}</v>"))[1] == findings


@pytest.mark.parametrize(("stored", "findings"), [(140, []), (160, UNREAD)])
def test_a_formula_that_was_filled_down(stored, findings):
    parts = unzipped(xlsx(worksheet([["VT", 80, 1], ["NT", 70, 2]])))
    name = "xl/worksheets/sheet1.xml"
    cells = parts[name].replace(b"<v>1</v>", b'<f t="shared" ref="C1:C2" si="0">B1*2</f><v>160</v>')
    cells = cells.replace(b"<v>2</v>", b'<f t="shared" si="0"/><v>%d</v>' % stored)
    settings = parts["xl/workbook.xml"].replace(b'fullCalcOnLoad="1"', b"")
    assert read(zipped(parts | {name: cells, "xl/workbook.xml": settings}))[1] == findings


def test_a_chart_sheet_is_passed_over():
    sheet = worksheet()
    sheet.parent.create_chartsheet("Graf").add_chart(BarChart())
    assert read(xlsx(sheet)) == (ROWS, [])


def test_a_row_or_a_column_too_thin_to_see_is_hidden():
    sheet = with_old_row()
    sheet.row_dimensions[3].height, sheet.column_dimensions["C"].width = 1, 0.1
    assert read(xlsx(sheet))[0] == [row[:2] for row in ROWS]


@pytest.mark.parametrize(
    ("stored", "shown", "findings"),
    [
        ('t="e"><v>#N/A</v>', ["#N/A"], []),
        ('t="str"><f>""</f><v/>', [], UNREAD),
        ('t="e" vm="1"><v>#VALUE!</v>', ["#VALUE!"], UNREAD),
    ],
)
def test_cells_that_store_no_number(stored, shown, findings):
    data = xlsx(worksheet([["Plat", 1]]), 't="n"><v>1</v>', stored)
    assert read(data) == ([["Plat", *shown]], findings)


@pytest.mark.parametrize("stored", ['t="n"><f>1+1</f>', 't="e" vm="1"><v>#VALUE!</v>'])
@pytest.mark.parametrize(("side", "name"), [("row_dimensions", 3), ("column_dimensions", "D")])
def test_a_hidden_cell_raises_no_doubt(stored, side, name):
    sheet = worksheet([*ROWS, [None, None, None, 1]])
    getattr(sheet, side)[name].hidden = True
    assert read(xlsx(sheet, 't="n"><v>1</v>', stored)) == (ROWS, [])


def test_white_type_shows_on_a_pattern_and_in_the_header_of_a_table():
    sheet = worksheet()
    sheet["A1"].font = sheet["A2"].font = Font(color="FFFFFF")
    sheet["A2"].fill = PatternFill("darkGrid", fgColor="FFFFFF", bgColor="000000")
    sheet.add_table(Table(displayName="Ceny", ref="A1:C2"))
    assert read(xlsx(sheet)) == (ROWS, [])


@pytest.mark.parametrize(
    ("area", "rule", "shown", "findings"),
    [
        ("B3", FormulaRule(["TRUE"], font=Font(strike=True)), ["52,5"], STRUCK),
        ("B2:B3", FormulaRule(["C$3=52.5"], font=Font(strike=True)), ["52,5"], STRUCK),
        ("B3:C3", CellIsRule("lessThan", ["50"], font=Font(strike=True)), ["52,5"], STRUCK),
        ("B3", FormulaRule(["TODAY()>1"], font=Font(color="FF0000")), ["48,12", "52,5"], []),
        (
            "B3",
            CellIsRule("between", ["1", "2"], font=Font(strike=True)),
            ["48,12", "52,5"],
            UNREAD,
        ),
        (
            "B3",
            Rule(
                "expression", formula=["TRUE"], dxf=DifferentialStyle(numFmt=NumberFormat(1, "0"))
            ),
            ["48", "52,5"],
            [],
        ),
    ],
)
def test_which_cells_a_conditional_format_changes(area, rule, shown, findings):
    sheet = with_old_row()
    sheet.conditional_formatting.add(area, rule)
    found, codes = read(xlsx(sheet))
    assert (found[2][1:], codes) == (shown, findings)


@pytest.mark.parametrize(("differs", "shown"), [(True, "Rosa"), (False, "Klid")])
def test_the_header_of_the_first_page(differs, shown):
    sheet = worksheet()
    sheet.firstHeader.left.text, sheet.oddHeader.left.text = "Rosa", "Klid"
    sheet.HeaderFooter.differentFirst = differs
    assert read(xlsx(sheet))[0] == [[shown], *ROWS]


@pytest.mark.parametrize(("name", "added"), [("Rosa", [["Rosa"]]), ("List2", []), ("Sazba", [])])
def test_a_name_tells_worksheets_apart_unless_it_says_nothing_new(name, added):
    first = worksheet()
    first.parent.copy_worksheet(first).title = name
    assert read(xlsx(first))[0] == [*ROWS, *added, *ROWS]


def test_a_shape_over_a_lone_figure_or_under_the_last_price_is_plain_text():
    records = [*ROWS, ["Vydal", "Kos"], ["2026"], *[["Rosa"]] * 2]
    assert read(with_drawing(box("Klid"), 3, 3, records))[0][3] == ["Klid"]
    assert read(with_drawing(box("Klid", look=""), 4, 0, records))[1] == []


def box(*lines, look="<noFill/>", name=""):
    runs = "<br/>".join(f"<r><t>{line}</t></r>" for line in lines)
    return f"<sp><nvSpPr><cNvPr {name}/></nvSpPr><spPr>{look}</spPr><p>{runs}</p></sp>"


@pytest.mark.parametrize(
    ("shape", "row", "column", "expected"),
    [
        (box("Rosa", "Klid"), 0, 0, ([["Rosa"], ["Klid"], *ROWS], [])),
        (box("Rosa", look=""), 1, 1, ([*ROWS, ["Rosa"]], [])),
        (box("Rosa", look=""), 2, 4, ([*ROWS, ["Rosa"]], [])),
        (box("Rosa", look=""), 2, 0, ([*ROWS, ["Rosa"]], [])),
        (box("Rosa", name='hidden="1"'), 0, 0, (ROWS, [])),
        (box("nově 48"), 2, 1, (ROWS, UNREAD)),
        (box("48,12"), 5, 0, (ROWS, UNREAD)),
        ("<cxnSp><spPr><noFill/></spPr></cxnSp>", 2, 1, (ROWS, UNREAD)),
    ],
)
def test_where_a_shape_lies(shape, row, column, expected):
    assert read(with_drawing(shape, row, column)) == expected


LONG = "Ceny v tomto ceníku platí pro všechna odběrná místa zákazníků z kategorie"


@pytest.mark.parametrize(
    ("above", "below", "joined"),
    [
        (LONG, "domácnost.", True),
        (LONG, "Domácnost", False),
        (LONG, "- domácnost", False),
        (f"{LONG} A.", "domácnost", False),
        ("Ceník", "domácnost", False),
        ("Produkt:", "Rosa", True),
        ("Produkt:", "Území: PRE", False),
        (f"{LONG}:", "Rosa", False),
        ("Platnost", "od:", True),
        ("Ceník Rosa", "Produkt:", False),
        ("Rosa", "Platnost od:", False),
    ],
)
def test_when_a_line_goes_on_in_the_next_row(above, below, joined):
    expected = [[f"{above} {below}"]] if joined else [[above], [below]]
    assert read(xlsx(worksheet([[above], [below]])))[0] == expected


@pytest.mark.parametrize(
    ("records", "heights"),
    [
        ([*ROWS, [], *ROWS], [2, 2]),
        ([*ROWS, [f"{LONG} A."], *ROWS], [2, 2]),
        ([*ROWS, [LONG], *ROWS], [5]),
        ([*ROWS, ["Distribuce:"], *ROWS], [5]),
        ([*ROWS, [None, f"{LONG} A."], *ROWS], [5]),
        ([*ROWS, [f"{LONG} A.", "1"]], [3]),
        ([[None, "Ceny"], *ROWS], [3]),
        ([["55,09"], *ROWS], [3]),
    ],
)
def test_which_rows_belong_to_a_grid(records, heights):
    blocks = readers.read(xlsx(worksheet(records))).blocks
    assert [len(block.rows) for block in blocks if isinstance(block, Grid)] == heights


def test_only_a_line_that_stands_alone_keeps_its_size():
    sheet = worksheet([["Rosa"], *ROWS])
    sheet["A1"].font = sheet["A2"].font = Font(size=16)
    document = readers.read(xlsx(sheet))
    assert (cell(document, "Rosa").size, cell(document, "Sazba").size) == (16, 0)


@pytest.mark.parametrize(
    ("data", "severity"),
    [
        (b"\1\0\0\0" + b"\0" * 36 + b" EMF", "error"),
        ("Plat 55,09".encode("utf-16-le"), "error"),
        (b"<svg/>", "warning"),
    ],
)
def test_a_picture_that_cannot_be_opened(data, severity):
    parts = {"xl/_rels/drawing.xml.rels": links(image="image.emf"), "xl/image.emf": data}
    found = read(with_drawing('<pic><blip embed="image"/></pic>', 6, 0, **parts))
    assert found == (ROWS, [("unread-content", severity)])
