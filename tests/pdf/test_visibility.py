"""Only what a person sees is read, and `hidden-text` is said only where something is hidden."""

import pytest
from ceniky import readers
from pdf.made_pdfs import ROWS, codes, fill, pdf, picture, rows, stream, table, text

OLD = text(160, 160, "48,12")
HIDDEN = [("hidden-text", "warning")]
ROUNDED = "q 1 g 150 152 m 200 152 l 210 152 210 174 200 174 c 150 174 l f Q\n"
LAYER = {
    "catalog": "/OCProperties << /OCGs [4 0 R] /D << /OFF [4 0 R] >> >>",
    "resources": "/Properties << /Off 4 0 R >>",
    "objects": ["<< /Type /OCG /Name (Old) >>"],
}
HIDINGS = {
    "a white box": OLD + fill(150, 155, 60, 15),
    "a tinted box": OLD + fill(150, 155, 60, 15, 0.8),
    "a rounded box": OLD + ROUNDED,
    "a picture": OLD + picture(150, 155, 60, 15),
    "a clip": f"q 0 0 100 100 re W n {OLD} Q ",
    "white on white": text(160, 160, "48,12", state="1 g"),
    "tint on tint": fill(150, 155, 60, 15, 0.8) + text(160, 160, "48,12", state="0.8 g"),
    "white on a rounded white box": ROUNDED + text(160, 160, "48,12", state="1 g"),
    "white on a white picture": picture(150, 155, 60, 15) + text(160, 160, "48,12", state="1 g"),
    "no paint": text(160, 160, "48,12", state="3 Tr"),
    "nearly transparent": text(160, 160, "48,12", state="/Faint gs"),
    "tiny": text(160, 160, "48,12", 0.5),
    "off the page": text(460, 160, "48,12"),
    "a slanted watermark": "q 0.6 g BT /F 40 Tf .8 .6 -.6 .8 140 130 Tm (48,12) Tj ET Q ",
    "blended away": fill(150, 155, 60, 15, 0.8) + text(160, 160, "48,12", state="/Lighten gs"),
    "a pale watermark": text(120, 160, "48,12", 60, state="0.85 g"),
    "a layer that is off": f"/OC /Off BDC {OLD} EMC ",
}


@pytest.mark.parametrize("hiding", HIDINGS.values(), ids=HIDINGS)
def test_an_old_price_is_left_out(read, hiding):
    document = read(pdf(hiding + table(), **LAYER))
    assert rows(document) == ROWS
    assert codes(document) == HIDDEN
    assert document.findings[0].message.endswith("“48,12”")


def test_text_outside_the_crop_box(read):
    page = "/MediaBox [0 0 600 300] /CropBox [0 0 400 300]"
    assert rows(read(pdf(table() + text(460, 160, "48,12"), page=page))) == ROWS


def test_text_outside_the_box_of_its_form(read):
    form = stream(table() + text(360, 160, "48,12"), "/Subtype /Form /BBox [0 0 340 300]")
    data = pdf("/X Do", resources="/XObject << /X 4 0 R >>", objects=[form])
    assert rows(read(data)) == ROWS


@pytest.mark.parametrize("cover", [fill, picture])
def test_one_digit_corrected_in_a_long_line(read, cover):
    line = text(40, 200, "1234567890123,45")
    document = read(pdf(line + cover(62.3, 197, 5.5, 12) + text(62.24, 200, "0")))
    assert rows(document) == [["1234067890123,45"]]
    assert codes(document) == HIDDEN


def test_white_text_that_runs_off_its_black_box(read):
    document = read(pdf(fill(0, 0, 66, 300, 0) + text(40, 200, "Cena 48,12", state="1 g")))
    assert (rows(document), codes(document)) == ([["Cena"]], HIDDEN)


def test_the_clipped_end_of_a_line(read):
    document = read(pdf(f"0 0 66 300 re W n {text(40, 200, 'Cena 48,12')}"))
    assert rows(document) == [["Cena"]]
    assert codes(document) == HIDDEN


def test_a_new_price_on_a_patch_under_a_transparent_sheet(read):
    sheet = f"q /Faint gs {picture(0, 0, 400, 300)} Q"
    assert rows(read(pdf(OLD + picture(150, 155, 60, 15) + table() + sheet))) == ROWS


def test_a_price_corrected_by_an_annotation(read):
    fonts = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"
    look = stream(
        fill(0, 0, 60, 15) + text(10, 5, "55,09"),
        f"/Subtype /Form /BBox [0 0 60 15] /Resources << {fonts} >>",
    )
    note = "<< /Subtype /FreeText /Rect [150 155 210 170] /F 4 /AP << /N 4 0 R >> >>"
    data = pdf(table(without=["55,09"]) + OLD, page=f"/Annots [{note}]", objects=[look])
    assert rows(read(data)) == ROWS


FIGURE = text(160, 160, "55,09")
REST = table(without=["55,09"])
HARMLESS = {
    "white on black": fill(0, 0, 400, 300, 0) + table(state="1 g"),
    "in outline, with a white filling": table(state="1 g 1 Tr"),
    "pale on white": table(state="0.75 g"),
    "under a box with no paint": table() + f"q /Clear gs {fill(150, 155, 60, 15, 0)} Q",
    "under a box that is clipped to a triangle": table()
    + f"q 100 100 m 300 100 l 100 170 l W n {fill(150, 155, 60, 15)} Q",
    "white on two black boxes": fill(0, 0, 170, 300, 0)
    + fill(170, 0, 230, 300, 0)
    + table(state="1 g"),
    "on a picture": picture(0, 0, 400, 300) + table(),
    "under a highlighter": table() + f"q /Faint gs {fill(150, 155, 60, 15, 0)} Q",
    "in a frame drawn later": table() + "30 150 330 70 re 32 152 326 66 re f*",
    "under a box in a layer that is off": f"{table()} /OC /Off BDC {fill(0, 0, 400, 300)} EMC",
    "hidden blanks": text(100, 100, "   ", state="1 g") + table(),
    "hidden dots": text(100, 100, ". . .", state="1 g") + table(),
    "a covered copy": REST + FIGURE + fill(150, 155, 60, 15) + FIGURE,
    "an unpainted copy first": REST + text(160, 160, "55,09", state="3 Tr") + FIGURE,
    "a copy clipped to a sliver": table() + f"q 150 155 60 5.5 re W n {FIGURE} Q",
    "two copies, each clipped to a half": REST
    + f"q 150 150 21 30 re W n {FIGURE} Q q 171 150 30 30 re W n {FIGURE} Q",
}


@pytest.mark.parametrize("content", HARMLESS.values(), ids=HARMLESS)
def test_what_shows_is_read_without_a_warning(read, content):
    document = read(pdf(content, **LAYER))
    assert rows(document) == ROWS
    assert not document.findings


@pytest.mark.parametrize(
    "title",
    [
        fill(0, 230, 400, 70, 0.1) + text(40, 250, "Plyn", 36, state="0.85 g"),
        picture(30, 245, 100, 40) + text(40, 250, "Plyn", 36, state="0.85 g"),
        text(40, 250, "Plyn", 36),
    ],
    ids=["pale on a dark panel", "pale on a picture", "black"],
)
def test_a_large_title_is_no_watermark(read, title):
    assert rows(read(pdf(title + table()))) == [["Plyn"], *ROWS]


@pytest.mark.parametrize(
    "call",
    [
        "/Faint gs /X Do",
        "/Faint gs /Outer Do",
        "/OC /Off BDC /X Do EMC",
        "100 100 m 300 100 l 100 170 l W n /X Do",
        "100 100 m 300 100 l 100 170 l W n /Outer Do",
        "100 100 m 300 100 l 100 170 l W n 120 9 300 200 re W n /X Do",
        "/Multiply gs /Outer Do",
    ],
    ids=[
        "faint",
        "in a faint form",
        "in a layer that is off",
        "clipped to a triangle",
        "in a clipped form",
        "clipped twice",
        "blended",
    ],
)
def test_a_box_in_a_form_that_does_not_cover(call):
    form = "/Subtype /Form /BBox [0 0 400 300]"
    inner = "/XObject << /X 5 0 R /Outer 6 0 R >>"
    objects = [
        *LAYER["objects"],
        stream(fill(150, 155, 60, 15), form),
        stream("/X Do", f"{form} /Resources << {inner} >>"),
    ]
    resources = f"{inner} {LAYER['resources']}"
    data = pdf(table() + call, catalog=LAYER["catalog"], resources=resources, objects=objects)
    assert rows(readers.read(data)) == ROWS


@pytest.mark.parametrize("place", [(260, 160), (160, 180)], ids=["beside", "above"])
def test_a_hidden_price_is_no_copy_of_one_that_shows_elsewhere(place):
    hidden = text(*place, "55,09", state="3 Tr")
    assert codes(readers.read(pdf(table() + hidden))) == HIDDEN


def test_old_tables_on_a_real_sheet_are_reported_and_its_clipped_copies_are_not(read, shared):
    data = (shared / "sheets/pdf/pre-electricity-2022-english.pdf").read_bytes()
    assert [(f.code, f.places[0].page) for f in read(data).findings] == [("hidden-text", 1)]
