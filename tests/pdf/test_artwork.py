"""Which pictures, outlines and stamps may hold a price, and so are looked at or reported."""

import pytest
from ceniky import readers
from pdf.made_pdfs import ROWS, codes, fill, pdf, picture, stream, table, text

UNREAD = [("unread-content", "error")]
GREY = "/Subtype /Image /BitsPerComponent 8 /ColorSpace /DeviceGray /Filter /ASCIIHexDecode"
IMAGES = {
    "resources": "/XObject << /White 3 0 R /Black 4 0 R /Photo 5 0 R >>",
    "objects": [
        stream("00>", f"{GREY} /Width 1 /Height 1"),
        stream(f"{bytes(range(0, 256, 16)).hex()}>", f"{GREY} /Width 16 /Height 1"),
    ],
}


def image(name, *box):
    return picture(*box).replace("White", name)


def outline(x, y, width=5, height=7, corners=10):
    """A pale zigzag, which stands for a letter, or with many corners for a word."""
    points = (f"{x + width * n / corners} {y + height * (n % 2)} l" for n in range(1, corners + 1))
    return f"0.9 g {x} {y} m {' '.join(points)} f\n"


def word(x, y, letters):
    return "".join(outline(x + 6 * n, y) for n in range(letters))


@pytest.fixture
def looks(monkeypatch):
    """Count the parts of a page that would be handed to OCR."""

    def count(content):
        seen = []
        monkeypatch.setattr("ceniky.readers.pictures.report_print", lambda *a: seen.append(a))
        readers.read(pdf(content, **IMAGES))
        return len(seen)

    return count


LOOKED_AT = {
    "two outlined digits among the prices": word(320, 160, 2),
    "a word in one outline among the prices": outline(320, 160, 30, corners=50),
    "digits that are a picture each": picture(320, 160, 5, 7) + picture(326, 160, 5, 7),
    "a long line of outlines": word(40, 40, 18),
    "several short lines of outlines": "".join(word(40, y, 10) for y in (20, 40, 60)),
    "a paragraph in one outline": outline(40, 20, 60, 60, corners=720),
    "a large picture": picture(40, 5, 130, 100),
    "a wide picture among the prices, once": picture(100, 130, 250, 12),
    "a picture from edge to edge": picture(0, 20, 400, 20) + outline(40, 60),
    "a wide picture with an ornament": picture(40, 20, 300, 20) + outline(50, 25),
}
PASSED_OVER = {
    "a logo in outlines": word(40, 40, 10),
    "an icon among the prices": picture(320, 160, 10, 10),
    "an intricate icon": outline(320, 160, 10, 10, corners=50),
    "a row of plain boxes": fill(320, 160, 5, 7, 0) + fill(326, 160, 5, 7, 0),
    "a plain arrow": outline(320, 160, 30, 7),
    "a squiggle that is lower than a letter": outline(320, 160, 30, 2, corners=50),
    "an ornament that is higher than a letter": outline(320, 140, 70, 40, corners=50),
    "two narrow marks": outline(320, 160, 2) + outline(323, 160, 2),
    "two marks far apart": outline(320, 160) + outline(350, 160),
    "two marks at different heights": outline(320, 160) + outline(326, 180),
    "a rule that is a picture": picture(100, 150, 250, 2),
    "a picture that is painted over": picture(320, 160, 40, 12) + fill(310, 150, 60, 30),
    "a picture with text on it": picture(40, 20, 300, 40) + text(50, 30, "A") + text(90, 30, "B"),
    "a banner with an ornament": picture(0, 20, 400, 20) + outline(50, 25),
    "a photograph": image("Photo", 40, 20, 300, 25),
}


@pytest.mark.parametrize("art", LOOKED_AT.values(), ids=LOOKED_AT)
def test_what_may_hold_a_price_is_looked_at(looks, art):
    assert looks(table() + art) == 1


@pytest.mark.parametrize("art", PASSED_OVER.values(), ids=PASSED_OVER)
def test_an_ornament_is_not(looks, art):
    assert looks(table() + art) == 0


@pytest.mark.parametrize(
    ("cells", "count"),
    [
        ([ROWS[0], ["Plyn", "ano", "55,09"], ["Plat", "ne", "61,30"]], 1),
        ([ROWS[0], ["Plyn", "55,09", "ano"], ["Plat", "61,30", "ne"]], 1),
        ([ROWS[0], ["Plyn", "ano", "ne"], ["Plat", "ne", "ano"]], 0),
        ([["", "", ""], ["", "", ""], ROWS[2]], 0),
    ],
    ids=["prices come last", "prices come first", "no prices", "a lone row"],
)
def test_which_tables_have_room_for_a_price(looks, cells, count):
    assert looks(table(cells) + word(320, 160, 2)) == count


@pytest.mark.parametrize(
    ("art", "is_reported"),
    [
        (table() + image("Black", 169, 157, 10, 12), True),
        (table() + f"q /Faint gs {image('Black', 169, 157, 10, 12)} Q", False),
        (table() + image("Black", 320, 157, 10, 12), False),
        (table() + text(160, 40, "55,09") + image("Black", 169, 37, 10, 12), False),
    ],
    ids=["over a price", "faint", "over nothing", "away from the table"],
)
def test_a_picture_that_is_stamped_on_the_page(art, is_reported):
    assert (UNREAD[0] in codes(readers.read(pdf(art, **IMAGES)))) == is_reported


@pytest.mark.parametrize(
    ("entries", "look", "findings"),
    [
        ("/Rect [320 155 360 170] /AP << /N 4 0 R >>", fill(0, 0, 40, 15, 0.5), UNREAD),
        ("/Rect [320 155 360 170] /AP << /N 4 0 R >>", text(2, 5, "NOVINKA", 8), []),
        ("/Rect [320 15 360 30] /AP << /N 4 0 R >>", fill(0, 0, 40, 15, 0.5), []),
        ("/Rect [320 15 360 30]", "", UNREAD),
    ],
    ids=["among the prices", "of text that is read", "elsewhere", "with no appearance"],
)
def test_a_stamp(entries, look, findings):
    font = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"
    form = stream(look, f"/Subtype /Form /BBox [0 0 40 15] /Resources << {font} >>")
    data = pdf(table(), page=f"/Annots [<< /Subtype /Stamp {entries} >>]", objects=[form])
    assert codes(readers.read(data)) == findings


@pytest.mark.parametrize(
    ("state", "size", "is_stamp"),
    [("0 g", 40, True), ("0.6 g", 14, True), ("0.6 g", 40, False), ("/Faint gs", 14, False)],
)
def test_slanted_text_is_a_stamp_unless_it_looks_like_a_watermark(state, size, is_stamp):
    slanted = f"q {state} BT /F {size} Tf .9 .4 -.4 .9 40 20 Tm (jen 49,90 do konce roku) Tj ET Q"
    assert (UNREAD[0] in codes(readers.read(pdf(table() + slanted)))) == is_stamp
