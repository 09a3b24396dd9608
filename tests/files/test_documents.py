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
from pdf.made_pdfs import cell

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
        (run("48,12", "<w:vanish/>"), HIDDEN),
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
