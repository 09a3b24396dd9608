"""Which pages need OCR, and what is said where there is no Tesseract."""

import random

import pytest
from ceniky.errors import UnreadableError
from ceniky.readers import read as read_with
from ceniky.readers.pdf.pixels.blobs import blobs
from pdf.made_pdfs import (
    ROWS,
    bound,
    cell,
    character_map,
    codes,
    pdf,
    picture,
    rendered,
    rows,
    scan,
    table,
    text,
)
from PIL import Image, ImageFilter

PRINT = "".join(text(40, y, "Cena za dodávku plynu platí od ledna") for y in range(30, 130, 16))
SCANNED = rendered(pdf(table() + PRINT))
UNREAD = [("unread-page", "error")]


def photograph():
    noise = Image.frombytes("L", (200, 150), random.Random(1).randbytes(200 * 150))
    return scan(noise.resize((1667, 1250)).filter(ImageFilter.GaussianBlur(9)))


def text_layer(canvas):
    layer = canvas.beginText(160, 160)
    layer.setTextRenderMode(3)
    layer.textLines("48,12 is what another program read\n" * 12)
    canvas.drawText(layer)


def stamp(canvas):
    canvas.setFont("Helvetica", 6)
    for y in range(250, 295, 8):
        canvas.drawString(20, y, "This copy was scanned at the office and is kept in its archive.")


def outlined():
    """Each run of dark pixels as a filled shape that is no box."""
    image = rendered(pdf(table()), 600).point(lambda value: 255 * (value < 128))
    shapes = [
        " ".join(f"{a} {y} m {b} {y} l {b} {y + 1} l {a} {y + 1} l" for y, a, b in blob.spans)
        + f" {blob.left} {blob.top} m {blob.right} {blob.bottom} l f"
        for blob in blobs(image)
    ]
    return pdf("0.12 0 0 -0.12 0 300 cm " + "\n".join(shapes))


@pytest.mark.parametrize("over", [None, text_layer, stamp])
def test_a_scan_is_an_unread_page(read, over):
    document = read(scan(SCANNED, over=over))
    assert codes(document) == UNREAD
    assert "48,12" not in str(rows(document))


@pytest.mark.parametrize("angle", [90, 180, 271.5])
def test_so_is_a_scan_that_lies_another_way(angle):
    assert codes(read_with(scan(SCANNED.rotate(angle, expand=True, fillcolor=255)))) == UNREAD


def test_a_cover_that_is_only_a_picture_is_no_error(read):
    document = read(bound(photograph(), pdf(table())))
    assert codes(document) == [("unread-page", "warning")]
    assert rows(document) == ROWS


def test_a_cover_does_not_need_tesseract(no_tesseract):
    document = read_with(bound(photograph(), pdf(table())), "mixed")
    assert (document.reader, rows(document)) == ("pdfium", ROWS)


def test_with_tesseract_a_cover_is_no_longer_unread(tesseract):
    assert not read_with(bound(photograph(), pdf(table())), "mixed").findings


def test_a_scanned_page_among_others_and_a_lone_picture_need_tesseract(no_tesseract):
    for data in (bound(scan(SCANNED), pdf(table())), photograph()):
        with pytest.raises(UnreadableError, match="the file is a scan"):
            read_with(data, "mixed")


def test_a_page_with_its_prices_as_text_is_no_scan_whatever_lies_behind_them():
    def prices(canvas):
        for y in range(180, 290, 11):
            canvas.drawString(340, y, "55,09")

    assert "unread-page" not in dict(codes(read_with(scan(SCANNED, over=prices))))


@pytest.mark.parametrize(
    ("content", "findings"),
    [
        (picture(20, 20, 9, 9), [("unread-page", "warning")]),
        (text(40, 200, "Plyn") + "0 0 m 400 0 l 0 150 l f", []),
        (text(40, 200, "Plyn") + "0 0 m 9 0 l 0 9 l f " * 31, [("unread-page", "warning")]),
    ],
    ids=["a small picture alone", "a title and one large shape", "a title and many shapes"],
)
def test_a_page_with_little_text(content, findings):
    assert codes(read_with(pdf(content))) == findings


@pytest.mark.parametrize("engine", ["ocr", "mixed"])
def test_without_tesseract_a_scan_says_how_to_install_it(no_tesseract, engine):
    with pytest.raises(UnreadableError, match=r"^the file is a scan.*tesseract-ocr-ces`\)$"):
        read_with(scan(SCANNED), engine)


def test_without_its_czech_data_too(tesseract, monkeypatch, tmp_path):
    monkeypatch.setenv("TESSDATA_PREFIX", str(tmp_path))
    with pytest.raises(UnreadableError, match="Czech data"):
        read_with(scan(SCANNED), "ocr")


def test_mixed_recognises_only_the_pages_that_need_it(tesseract):
    document = read_with(bound(pdf(text(40, 200, "Plyn")), scan(SCANNED, over=text_layer)), "mixed")
    assert rows(document)[:4] == [["Plyn"], *ROWS]
    assert not cell(document, "Plyn").spot.ocr
    assert cell(document, "55,09").spot.ocr
    assert (document.reader, codes(document)) == ("ocr", [])


def test_mixed_is_pdfium_where_no_page_needs_ocr(no_tesseract):
    document = read_with(pdf(table()), "mixed")
    assert (document.reader, rows(document)) == ("pdfium", ROWS)


def test_outlined_text(tesseract):
    data = outlined()
    assert [code for code, _ in codes(read_with(data))] == ["unread-page"]
    assert rows(read_with(data, "mixed")) == ROWS


def test_a_font_whose_map_leads_to_private_codes(tesseract):
    to_private = character_map("<21> <FF> <E021>")
    font = (
        "/P << /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding /ToUnicode 4 0 R>>"
    )
    data = pdf(table(font="P"), fonts=font, objects=[to_private])
    assert codes(read_with(data)) == UNREAD
    assert rows(read_with(data, "mixed")) == ROWS
