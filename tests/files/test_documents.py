"""A DOCX document gives what Word shows."""

import pytest
from ceniky import readers
from files.made_files import (
    HIDDEN,
    ROWS,
    STRUCK,
    UNREAD,
    docx,
    links,
    paragraph,
    read,
    run,
    word_table,
)
from pdf.made_pdfs import cell, rows

STYLES = {
    "word/_rels/document.xml.rels": links(styles="styles.xml", header="header.xml"),
    "word/styles.xml": (
        '<styles><style styleId="Old"><rPr><strike/></rPr></style>'
        '<style styleId="Older"><basedOn val="Old"/></style></styles>'
    ),
    "word/header.xml": f'<w:hdr xmlns:w="w">{paragraph("Ostřice s.r.o.")}</w:hdr>',
}


@pytest.mark.parametrize(
    ("old", "findings"),
    [
        (run("48,12", "<w:strike/>"), STRUCK),
        (run("48,12", '<w:rStyle w:val="Older"/>'), STRUCK),
        ("<w:del><w:r><w:delText>48,12</w:delText></w:r></w:del>", STRUCK),
        (run("48,12", "<w:dstrike/>"), STRUCK),
        (run("48,12", "<w:vanish/>"), HIDDEN),
        (run("48,12", '<w:sz w:val="2"/>'), HIDDEN),
        (run("48,12", '<w:color w:val="FFFFFF"/><w:shd w:val="clear" w:fill="auto"/>'), HIDDEN),
        (run("48,12", '<w:color w:val="203864"/><w:shd w:val="clear" w:fill="203864"/>'), HIDDEN),
        (run("48,12", '<w:color w:val="FFFFFF"/>'), HIDDEN),
        ("<w:r><w:instrText>=48,12</w:instrText></w:r>", []),
    ],
)
def test_an_old_price_is_left_out(old, findings):
    new = "<w:ins>" + run("55,", '<w:strike w:val="0"/>') + run("09") + "</w:ins>"
    assert read(docx(word_table([ROWS[0], ["Stálý plat", old + new, "61,30"]]), **STYLES)) == (
        ROWS,
        findings,
    )


def test_merged_cells_and_their_places():
    def merged(properties, text=""):
        return f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph(text)}</w:tc>"

    records = [
        [merged('<w:vMerge w:val="restart"/>', "Plat"), merged('<w:gridSpan w:val="2"/>', "55,09")],
        [merged("<w:vMerge/>"), "61,30", "62,30"],
    ]
    data = docx(word_table(records))
    assert read(data)[0] == [["Plat", "55,09"], ["Plat", "61,30", "62,30"]]
    wide = cell(readers.read(data), "55,09")
    assert (wide.left, wide.right, wide.spot.cell) == (1, 3, "Table 1!B1")


def test_a_page_header_and_a_text_box_that_is_stored_twice():
    box = f"<w:txbxContent>{paragraph('Produkt: Rosa')}</w:txbxContent>"
    both = (
        f"<Choice><w:drawing>{box}</w:drawing></Choice><Fallback><w:pict>{box}</w:pict></Fallback>"
    )
    body = paragraph(f"<w:r><AlternateContent>{both}</AlternateContent></w:r>") + word_table()
    body += '<w:sectPr><w:headerReference w:type="default" r:id="header"/></w:sectPr>'
    assert read(docx(body, **STYLES))[0] == [["Ostřice s.r.o."], ["Produkt: Rosa"], *ROWS]


def test_a_table_set_with_tabs():
    lines = ["<w:r><w:tab/></w:r>".join(map(run, row)) for row in ROWS]
    assert read(docx("".join(map(paragraph, lines))))[0] == ROWS


def test_an_embedded_file_is_an_error():
    assert read(docx(word_table() + "<w:altChunk/>")) == (ROWS, UNREAD)


TAB = "<w:r><w:tab/></w:r>"


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        (run("55") + run("09", '<w:vertAlign w:val="superscript"/>'), "55,09"),
        (run("55") + run("09", '<w:position w:val="6"/>'), "55,09"),
        ('<w:r><w:sym w:char="F02D"/></w:r>' + run("45"), "−45"),
        (run("55,09") + TAB + run("Kč"), "55,09 Kč"),
        (run("55,09", '<w:color w:val="FFFFFF"/><w:shd w:val="solid" w:fill="auto"/>'), "55,09"),
        (
            '<w:ddList><w:result w:val="1"/>'
            '<w:listEntry w:val="48,12"/><w:listEntry w:val="55,09"/></w:ddList>',
            "55,09",
        ),
    ],
)
def test_ways_to_show_a_figure(content, shown):
    assert read(docx(word_table([["Plat", content]]))) == ([["Plat", shown]], [])


def test_a_merge_starts_again_where_it_says_so():
    def merged(side, text):
        start = ' w:val="restart"' if text else ""
        return f"<w:tc><w:tcPr><w:{side}Merge{start}/></w:tcPr>{paragraph(text)}</w:tc>"

    records = [
        [merged("v", ""), "1"],
        [merged("v", "Plat"), merged("h", "2"), merged("h", ""), "3"],
    ]
    document = readers.read(docx(word_table(records)))
    assert rows(document) == [["1"], ["Plat", "2", "3"]]
    assert (cell(document, "2").left, cell(document, "2").right) == (1, 3)


@pytest.mark.parametrize(
    ("kind", "setting", "shown"),
    [("first", "<w:titlePg/>", True), ("first", "", False), ("even", "<w:titlePg/>", False)],
)
def test_a_header_counts_only_if_the_first_page_has_it(kind, setting, shown):
    section = f'<w:sectPr><w:headerReference w:type="{kind}" r:id="header"/>{setting}</w:sectPr>'
    assert (["Ostřice s.r.o."] in read(docx(word_table() + section, **STYLES))[0]) == shown


def tabbed(*lines):
    return docx("".join(paragraph(TAB.join(map(run, line))) for line in lines))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([["Rosa", "Brno"]], [["Rosa"], ["Brno"]]),
        ([["Produkt:", "Rosa"], ["Území:", "PRE"]], [["Produkt: Rosa"], ["Území: PRE"]]),
        ([["Produkt:"], ["Rosa"]], [["Produkt: Rosa"]]),
    ],
)
def test_lines_that_are_no_table(lines, expected):
    assert read(tabbed(*lines))[0] == expected


def test_a_header_that_starts_with_a_tab_stands_over_the_figures():
    document = readers.read(tabbed(["", "D01d", "D02d"], ROWS[1]))
    assert cell(document, "D01d").left == cell(document, "55,09").left


def test_a_style_that_is_based_on_itself():
    styles = '<styles><style styleId="Normal"><basedOn val="Normal"/></style></styles>'
    assert read(docx(word_table(), **STYLES | {"word/styles.xml": styles})) == (ROWS, [])
