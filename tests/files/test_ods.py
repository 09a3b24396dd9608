"""An OpenDocument spreadsheet gives what it shows, and a finding for what was not read."""

import pytest
from files.made_files import (
    HIDDEN,
    ROWS,
    STRUCK,
    UNREAD,
    ods,
    ods_row,
    read,
    zipped,
)


@pytest.mark.parametrize(
    ("stored", "text", "shown"),
    [
        ('value="2150.4"', "<p>2,150</p>", "2150"),
        ('value="2.15"', "<p>2.150 Kč</p>", "2,150 Kč"),
        ('value="-45"', "<p>(45.00)</p>", "-45,00"),
        ('value="-45"', "<p>sleva 45</p>", "sleva 45"),
        ('value="55.09" value-type="float"', "", "55,09"),
        ('date-value="2026-04-01"', "<p>od 04/01/26</p>", "od 1. 4. 2026"),
    ],
)
def test_an_ods_cell_does_not_depend_on_the_language_that_saved_it(stored, text, shown):
    figure = f"<table-cell {stored}>{text}</table-cell>"
    assert read(ods(ods_row("Plat", figure)))[0] == [["Plat", shown]]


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


def figure(value, attributes="", inside=""):
    stored = f'value="{value}" value-type="float"'
    return f"<table-cell {stored} {attributes}><p>{value}</p>{inside}</table-cell>"


def style(name, properties="", attributes="", inside=""):
    return f'<style name="{name}" {attributes}><text-properties {properties}/>{inside}</style>'


WHITE = 'color="#ffffff"'
BASES = style("white", WHITE) + style("struck", 'text-line-through-type="single"') + style("plain")
FORMATS = (
    '<number-style name="blank"><text-properties color="#ffffff"/></number-style>'
    '<number-style name="blank above 40">'
    '<map condition="value()&gt;40" apply-style-name="blank"/></number-style>'
)


@pytest.mark.parametrize(
    ("own", "shown", "findings"),
    [
        (style("own", WHITE), [], HIDDEN),
        (style("own", 'display="none"'), [], HIDDEN),
        (style("own", 'color="#203864" background-color="#203864"'), [], HIDDEN),
        (style("own", f'{WHITE} background-color="#203864"'), ["48,12"], []),
        (style("own", 'use-window-font-color="true"', 'parent-style-name="white"'), ["48,12"], []),
        (style("own", attributes='data-style-name="blank above 40"'), [], HIDDEN),
        (style("own", inside='<map apply-style-name="struck"/>'), ["48,12"], UNREAD),
        (style("own", inside='<map apply-style-name="plain"/>'), ["48,12"], []),
    ],
)
def test_a_cells_style(own, shown, findings):
    row = ods_row("Plat", figure(48.12, 'style-name="own"'))
    assert read(ods(row, BASES + FORMATS + own)) == ([["Plat", *shown]], findings)


def test_a_span_of_a_hidden_cell_stays_hidden():
    old = '<table-cell style-name="own"><p><span style-name="plain">48,12</span></p></table-cell>'
    styles = BASES + style("own", 'display="none"')
    assert read(ods(ods_row("Plat", old), styles)) == ([["Plat"]], HIDDEN)


def test_a_row_gives_its_style_and_a_column_may_be_hidden():
    old = ods_row("Starý plat", "48,12", attributes='default-cell-style-name="struck"')
    columns = '<table-column/><table-column visibility="collapse"/>'
    found = read(ods(ods_row(*ROWS[1]) + old, BASES, columns))
    assert found == ([["Stálý plat", "61,30"]], STRUCK)


def test_a_merged_cell_stands_in_each_of_its_rows():
    merged = '<table-cell number-rows-spanned="2"><p>Plat</p></table-cell>'
    table_rows = ods_row(merged, "80") + ods_row("<table-cell/>", "70")
    assert read(ods(table_rows))[0] == [["Plat", "80"], ["Plat", "70"]]


@pytest.mark.parametrize(
    ("last", "findings"),
    [
        (figure(85, 'formula="of:=SUM([.A1:.B1];5)"'), []),
        (figure(80, 'formula="of:=SUM([.A1:.B1];5)"'), UNREAD),
        ('<table-cell formula="of:=[.B1]"/>', UNREAD),
        ('<table-cell formula="of:=T(1)" value-type="string"/>', []),
        (figure(70, inside="<line/>"), UNREAD),
        (figure(70, inside='<rect style-name="filled"/>'), UNREAD),
        (figure(70, inside="<rect/>"), []),
    ],
)
def test_a_stale_result_or_a_shape_over_a_figure_is_an_error(last, findings):
    filled = '<style name="filled"><graphic-properties fill="solid"/></style>'
    assert read(ods(ods_row("Plat", figure(80), last), filled))[1] == findings


def test_a_page_header_counts_unless_it_is_switched_off():
    page = '<header><p>Rosa</p></header><footer display="false"><p>Klid</p></footer>'
    parts = {
        "styles.xml": f'<styles><master-page name="Page">{page}</master-page></styles>',
        "content.xml": '<content><style name="sheet" master-page-name="Page"/><body><spreadsheet>'
        f'<table style-name="sheet">{ods_row(*ROWS[1])}</table></spreadsheet></body></content>',
    }
    assert read(zipped(parts))[0] == [["Rosa"], ROWS[1]]
