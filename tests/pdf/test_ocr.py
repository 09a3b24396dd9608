"""Pictures of small tables give their cells back."""

import pytest
from ceniky.readers import read
from ceniky.readers.preview import page_pictures
from pdf.made_pdfs import ROWS, cell, fill, grid, pdf, rendered, rows, scan, table, text
from PIL import Image

pytestmark = pytest.mark.usefixtures("tesseract")

TITLE = "Ceník plynu pro domácnosti platný od ledna"
SHEET = text(40, 260, TITLE) + table() + grid()


def recognised(content):
    return read(scan(rendered(pdf(content))), "ocr")


@pytest.mark.parametrize("angle", [0, 90, 180, 270, 1.5, 177.7])
def test_a_page_turned_or_askew(angle):
    image = rendered(pdf(SHEET))
    image = image.rotate(angle, Image.BICUBIC, expand=angle in (90, 270), fillcolor=255)
    document = read(scan(image), "ocr")
    assert rows(document) == [[TITLE], *ROWS]
    figure = cell(document, "55,09")
    assert figure.spot.box == pytest.approx((160, 132, 185, 142), abs=1.5)
    assert (figure.left, figure.right) == pytest.approx((150, 250), abs=1.5)
    assert (figure.spot.ocr, document.reader) == (True, "ocr")


def test_the_preview_of_a_scan_is_turned_as_it_was_read():
    image = rendered(pdf(SHEET + fill(0, 280, 20, 20, 0))).rotate(90, expand=True)
    (page,) = page_pictures(scan(image), dpi=72)
    assert (page.width, page.height) == pytest.approx((400, 300), abs=1)
    assert page.image.getpixel((10, 10)) < 30


def test_a_scan_saved_at_a_point_for_each_pixel():
    image = Image.new("L", (3508, 2480), 255)
    image.paste(rendered(pdf(SHEET)))
    assert rows(read(scan(image, dpi=72), "ocr")) == [[TITLE], *ROWS]


@pytest.mark.parametrize("grey", [0.1, 0.65])
def test_white_headers_on_a_panel(grey):
    body = [*ROWS[1], *ROWS[2]]
    header = fill(35, 194, 315, 20, grey) + table(without=body, font="B", state="1 g")
    assert rows(recognised(header + table(without=ROWS[0]) + grid())) == ROWS


def test_tinted_columns():
    tints = fill(35, 154, 115, 60, 0.75) + fill(250, 154, 100, 60, 0.75)
    assert rows(recognised(tints + table() + grid())) == ROWS


def test_dashes_and_lone_digits_are_kept():
    wanted = [ROWS[0], ["Nízký tarif", "–", "0"], ["Stálý plat", "11", "–"]]
    assert rows(recognised(table(wanted) + grid())) == wanted


def test_a_rule_close_to_a_figure_is_no_digit():
    assert rows(recognised(table() + grid(walls=(38, 158.5, 258.5, 300.5)))) == ROWS


def test_digits_that_look_like_letters_in_small_type():
    wanted = [
        ["Sazba", "D01d", "C01d"],
        ["do 3x10 A", "101,10", "(505,18)"],
        ["Plat", "7,11", "0,80"],
    ]
    assert rows(recognised(table(wanted, size=6))) == wanted


def test_a_slash_or_a_colon_is_not_forced_to_be_a_digit():
    wanted = [ROWS[0], ["Strana", "1/1", "12/2024"], ["Hodiny", "22:00", "6:00"]]
    assert rows(recognised(table(wanted))) == wanted


def test_a_footnote_mark_is_not_another_digit():
    assert rows(recognised(table() + text(185.5, 164, "2", 6)))[2][1] == "55,09²"


@pytest.mark.parametrize("matrix", ["0 1 -1 0 25 20", "0 -1 1 0 25 120"], ids=["up", "down"])
def test_a_title_along_the_side_stays_out_of_the_rows(matrix):
    title = f"BT /B 10 Tf {matrix} Tm (OBCHODNÍ CENA) Tj ET"
    document = recognised(SHEET + title)
    assert rows(document) == [[TITLE], *ROWS, ["OBCHODNÍ CENA"]]
    left, top, right, bottom = cell(document, "OBCHODNÍ CENA").spot.box
    assert left < 27 and right > 23 and top < 230 < bottom


def test_a_blank_scan_gives_nothing():
    assert recognised("").blocks == ()
