"""However a page is stored, it is read upright and measured from its visible corner."""

import pytest
from ceniky import readers
from ceniky.readers.preview import page_pictures
from pdf.made_pdfs import ROWS, cell, fill, grid, pdf, rendered, rows, scan, stream, table, text

TURNS = [
    ("", "0 0 400 300"),
    ("0 1 -1 0 300 0 cm", "0 0 300 400"),
    ("-1 0 0 -1 400 300 cm", "0 0 400 300"),
    ("0 -1 1 0 0 400 cm", "0 0 300 400"),
]


def assert_in_place(document):
    assert rows(document) == ROWS
    figure = cell(document, "55,09")
    assert figure.spot.box == pytest.approx((160, 132, 185, 142), abs=0.3)
    assert (figure.left, figure.right) == pytest.approx((150, 250), abs=1)


@pytest.mark.parametrize("attribute", [0, 90, 180, 270])
@pytest.mark.parametrize(("turn", "box"), TURNS, ids=["0", "90", "180", "270"])
def test_every_rotation_by_attribute_and_by_drawing(read, attribute, turn, box):
    data = pdf(f"{turn} {table()}{grid()}", page=f"/MediaBox [{box}] /Rotate {attribute}")
    assert_in_place(read(data))


@pytest.mark.parametrize("attribute", [0, 90])
@pytest.mark.parametrize(
    "boxes",
    [
        "/MediaBox [100 -50 500 250]",
        "/MediaBox [500 250 100 -50]",
        "/MediaBox [-20 -200 700 600] /CropBox [100 -50 500 250]",
    ],
)
def test_shifted_boxes(read, boxes, attribute):
    data = pdf(f"1 0 0 1 100 -50 cm {table()}{grid()}", page=f"{boxes} /Rotate {attribute}")
    assert_in_place(read(data))


def test_a_table_in_a_scaled_form(read):
    form = stream(table() + grid(), "/Subtype /Form /BBox [0 0 400 300] /Matrix [2 0 0 2 0 0]")
    data = pdf("0.5 0 0 0.5 0 0 cm /X Do", resources="/XObject << /X 4 0 R >>", objects=[form])
    assert_in_place(read(data))


def test_a_title_up_the_side_stays_out_of_the_rows(read):
    title = "BT /F 10 Tf 0 1 -1 0 25 20 Tm (Obchodni cena) Tj ET"
    assert rows(read(pdf(table() + title))) == [*ROWS, ["Obchodni cena"]]


def test_the_edges_of_tinted_cells_are_walls(read):
    assert_in_place(read(pdf(fill(150, 154, 100, 60, 0.85) + table())))


def test_thin_filled_bars_are_walls(read):
    assert_in_place(read(pdf(fill(149, 154, 2.4, 60, 0) + fill(249, 154, 2.4, 60, 0) + table())))


def test_rules_that_are_painted_over_are_no_walls(read):
    old = grid(walls=(35, 155, 200, 350)) + fill(0, 0, 400, 300)
    assert_in_place(read(pdf(old + table() + grid())))


def test_pages_are_numbered(read):
    document = read(pdf(text(40, 200, "Cenik"), "", table()))
    assert (cell(document, "Cenik").spot.page, cell(document, "55,09").spot.page) == (1, 3)
    assert not document.findings


def test_a_long_file_is_read_to_its_end(read):
    pages = [text(40, 200, f"Strana {number}") for number in range(1, 13)]
    assert rows(read(pdf(*pages))) == [[f"Strana {number}"] for number in range(1, 13)]


def test_camelot_finds_rules_that_are_only_in_a_picture():
    pytest.importorskip("camelot")

    def figures(canvas):
        canvas.setFont("Helvetica", 10)
        for y, row in zip((200, 180, 160), ROWS, strict=True):
            for x, words in zip((40, 160, 260), row, strict=True):
                canvas.drawString(x, y, words)

    data = scan(rendered(pdf(grid())), over=figures)
    assert not cell(readers.read(data, "pdfium"), "55,09").walled
    assert_in_place(readers.read(data, "camelot"))


@pytest.mark.parametrize(("turn", "box"), TURNS, ids=["0", "90", "180", "270"])
def test_the_preview_is_upright_too(turn, box):
    data = pdf(f"{turn} {table()}{fill(0, 280, 20, 20, 0)}", page=f"/MediaBox [{box}] /Rotate 90")
    (page,) = page_pictures(data, dpi=72)
    assert (page.width, page.height) == page.image.size == (400, 300)
    assert page.image.convert("L").getpixel((10, 10)) == 0
