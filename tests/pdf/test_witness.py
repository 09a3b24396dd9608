"""What a viewer draws is read: layers, annotations, form fields, strikes, and artwork."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from ceniky import readers
from pdf.made_pdfs import (
    ROWS,
    cell,
    character_map,
    codes,
    fill,
    grid,
    pdf,
    rendered,
    rows,
    stream,
    table,
    text,
)

HIDDEN, STRUCK = [("hidden-text", "warning")], [("set-aside", "note")]
UNREAD, GARBLED = [("unread-content", "error")], [("garbled-text", "warning")]
REST, OLD = table(without=["55,09"]), text(200, 160, "48,12")
LAYER = "<< /Type /OCG /Name (Old) >>"
OFF = "/OCProperties << /OCGs [4 0 R] /D << /OFF [4 0 R] >> >>"
FONTS = "/Resources << /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> >>"


def form(content, entries="", box="0 0 400 300"):
    return stream(content, f"/Subtype /Form /BBox [{box}] {FONTS} {entries}")


def outcome(data, read=readers.read):
    document = read(data)
    return rows(document), codes(document)


@pytest.mark.parametrize(
    ("entries", "call"),
    [
        ("/OC 4 0 R", "/X Do"),
        ("/OC << /Type /OCMD /OCGs [4 0 R] >>", "/X Do"),
        ("/Group << /S /Transparency >>", "/Faint gs /X Do"),
    ],
)
def test_a_form_that_does_not_show(read, entries, call):
    data = pdf(
        table() + call,
        catalog=OFF,
        resources="/XObject << /X 5 0 R >>",
        objects=[LAYER, form(OLD, entries)],
    )
    assert outcome(data, read) == (ROWS, HIDDEN)


def test_text_under_a_thick_white_line(read):
    assert outcome(pdf(f"{OLD} q 1 G 14 w 195 163 m 240 163 l S Q {table()}"), read) == (
        ROWS,
        HIDDEN,
    )


@pytest.mark.parametrize("stated", ["(48,12)", "( )", "<FEFF2013>"])
def test_a_stale_replacement_text(stated):
    marked = f"/Span << /ActualText {stated} >> BDC {text(160, 160, '55,09')} EMC"
    assert outcome(pdf(REST + marked)) == (ROWS, [])


@pytest.mark.parametrize(("stated", "read"), [("(9)", "5"), ("(zdarma)", "5"), ("(x)", "x")])
def test_the_replacement_text_of_one_sign_is_believed_if_it_is_short_and_no_digit(stated, read):
    marked = f"/Span << /ActualText {stated} >> BDC {text(160, 160, '5')} EMC"
    assert outcome(pdf(marked))[0] == [[read]]


def with_field(entries, redrawn=True):
    field = f"<< /Subtype /Widget /T (fee) /Rect [155 155 245 171] {entries} >>"
    return pdf(
        REST + grid(),
        page="/Annots [4 0 R]",
        catalog=f"/AcroForm << /Fields [4 0 R] /NeedAppearances {str(redrawn).lower()} >>",
        objects=[field, form(text(5, 5, "48,12"), box="0 0 90 16")],
    )


@pytest.mark.parametrize(
    "entries",
    [
        "/FT /Tx /V (55,09) /Q 2",
        "/FT /Tx /V (55,09) /AP << /N 5 0 R >>",
        r"/FT /Tx /V (55.0899) /AA << /F << /S /JavaScript /JS (AFNumber_Format\(2, 0\);) >> >>",
        "/FT /Ch /Ff 131072 /V (b) /Opt [[(a) (48,12)] [(b) (55,09)]]",
    ],
)
def test_a_form_field_is_read_from_its_value(read, entries):
    assert outcome(with_field(entries), read) == (ROWS, [])


@pytest.mark.parametrize(
    ("entries", "redrawn", "shown"),
    [
        ("/FT /Tx /V (48,12) /AP << /N 5 0 R >>", False, ["48,12"]),
        ("/FT /Tx /V () /AP << /N 5 0 R >>", False, ["48,12"]),
        ("/FT /Tx /V () /AP << /N 5 0 R >>", True, []),
        ("/FT /Ch /V () /AP << /N 5 0 R >>", True, ["48,12"]),
        (
            r"/FT /Tx /V (zdarma) /AA << /F << /S /JavaScript /JS (AFNumber_Format\(2, 0\);) >> >>",
            True,
            ["zdarma"],
        ),
    ],
    ids=["as stored", "empty", "empty and redrawn", "an empty choice", "a word for a number"],
)
def test_what_a_field_shows(entries, redrawn, shown):
    found, said = outcome(with_field(entries, redrawn))
    assert (found[2][1:-1], said) == (shown, [])


@pytest.mark.parametrize(("style", "size"), [("/DA (/Helv 7 Tf)", 7), ("", 10)])
def test_a_field_that_is_in_no_form_has_its_value_and_size(style, size):
    field = f"<< /Subtype /Widget /FT /Tx /Rect [155 155 245 171] /V (55,09) {style} >>"
    assert cell(readers.read(pdf(REST, page=f"/Annots [{field}]")), "55,09").size == size


@pytest.mark.parametrize(("second", "findings"), [("Off", UNREAD), ("Yes", [])])
def test_boxes_of_which_only_some_are_ticked_are_an_error(second, findings):
    boxes = [
        f"<< /Subtype /Widget /FT /Btn /T (box {x}) /Rect [{x} 20 {x + 9} 29] /V /{state} "
        f"/AS /{state} /AP << /N << /Yes 6 0 R /Off 6 0 R >> >> >>"
        for x, state in ((40, "Yes"), (80, second))
    ]
    data = pdf(
        table(),
        page="/Annots [4 0 R 5 0 R]",
        catalog="/AcroForm << /Fields [4 0 R 5 0 R] >>",
        objects=[*boxes, form("")],
    )
    assert outcome(data) == (ROWS, findings)


def test_a_field_with_czech_letters():
    value = "\ufeffŘeka čtyř".encode("utf-16-be").hex()
    assert outcome(with_field(f"/FT /Tx /V <{value}>"))[0][2][1] == "Řeka čtyř"


def test_a_field_that_viewers_show_differently_is_an_error():
    assert outcome(with_field("/FT /Tx /V (55,09) /AP << /N 5 0 R >>", False)) == (ROWS, UNREAD)


@pytest.mark.parametrize(
    ("note", "findings"),
    [
        ("/StrikeOut /Rect [199 157 227 170]", STRUCK),
        (
            "/StrikeOut /Rect [190 150 240 175] /QuadPoints [199 170 227 170 199 157 227 157]",
            STRUCK,
        ),
        ("/Line /Rect [195 155 230 172] /L [199 159 227 168]", STRUCK),
        (
            "/Ink /Rect [195 155 230 172] /C [1 0 0] /InkList [[198 162 210 165 220 162 228 164]]",
            STRUCK,
        ),
        ("/Line /Rect [190 100 240 175] /L [199 163 227 163]", STRUCK),
        ("/Square /Rect [195 155 230 172] /IC [1 1 1] /C [1 1 1]", HIDDEN),
        ("/FreeText /Rect [195 155 230 172] /C [1 1 1] /Contents ()", HIDDEN),
    ],
)
def test_annotations_that_the_viewer_draws(read, note, findings):
    assert outcome(pdf(table() + OLD, page=f"/Annots [<< /Subtype {note} >>]"), read) == (
        ROWS,
        findings,
    )


@pytest.mark.parametrize(
    ("note", "findings"),
    [
        ("/Caret /Contents (Nova cena 49,90)", UNREAD),
        ("/FreeText /Contents (Nova cena 49,90) /AP << /N 4 0 R >>", []),
        ("/Line /L [159 163 186 163] /AP << /N 4 0 R >>", []),
    ],
    ids=["an insertion with none", "typed text", "a line"],
)
def test_an_annotation_with_an_appearance_is_read_from_that_alone(note, findings):
    page = f"/Annots [<< /Rect [155 155 190 171] /Subtype {note} >>]"
    assert outcome(pdf(table(), page=page, objects=[form("")]))[1] == findings


def test_a_field_with_a_background_covers_the_price_under_it():
    field = "<< /Subtype /Widget /Parent 6 0 R /Rect [155 155 245 171] /AP << /N 5 0 R >> >>"
    parent = "<< /FT /Tx /T (fee) /V (55,09) /Kids [4 0 R] >>"
    data = pdf(
        REST + OLD,
        page="/Annots [4 0 R]",
        catalog="/AcroForm << /Fields [6 0 R] >>",
        objects=[field, form(fill(0, 0, 90, 16), box="0 0 90 16"), parent],
    )
    assert outcome(data) == (ROWS, HIDDEN)


@pytest.mark.parametrize(
    ("entry", "findings"), [("/F 2", []), ("/F 32", []), ("/OC 4 0 R", UNREAD)]
)
def test_an_annotation_that_may_not_show(entry, findings):
    note = f"<< /Subtype /FreeText /Rect [195 155 245 171] {entry} /AP << /N 5 0 R >> >>"
    look = form(text(5, 5, "48,12"), box="0 0 50 16")
    found, said = outcome(
        pdf(table(), page=f"/Annots [{note}]", catalog=OFF, objects=[LAYER, look])
    )
    assert said == findings and (findings or found == ROWS)


@pytest.mark.parametrize(
    "line",
    [
        "199 159 m 226 168 l S",
        "199 159 m 226 168 l 199 168 m 226 159 l S",
        "199 163 27 0.7 re f",
        "q .97 .24 -.24 .97 199 160 cm 0 0 28 1 re f Q",
        "192 163 m 244 163 l S",
    ],
)
def test_a_struck_out_price(read, line):
    assert outcome(pdf(table() + OLD + grid() + line), read) == (ROWS, STRUCK)


def test_a_struck_out_row(read):
    assert outcome(pdf(table() + "35 163 m 350 163 l S"), read) == (ROWS[:2], STRUCK)


@pytest.mark.parametrize(
    "content",
    [
        "q 1 G 35 163 m 350 163 l S Q " + table(),
        fill(35, 163, 315, 20, 0.9) + table(),
        table() + "/OC /Off BDC 159 163 m 186 163 l S EMC",
        table() + "35 214 m 150 194 l S",
    ],
    ids=["a white line", "the edge of a tint", "a line in a layer that is off", "a split corner"],
)
def test_lines_that_strike_nothing(read, content):
    data = pdf(content, catalog=OFF, resources="/Properties << /Off 4 0 R >>", objects=[LAYER])
    assert outcome(data, read) == (ROWS, [])


@pytest.mark.parametrize(
    "content",
    [
        "150 150 m 300 210 l S",
        "q 1 0 0 rg BT /F 14 Tf .9 .4 -.4 .9 300 150 Tm (jen 49,90) Tj ET Q",
    ],
    ids=["a line across the table", "a slanted sticker"],
)
def test_what_may_cancel_prices_is_an_error(content):
    assert UNREAD[0] in outcome(pdf(table() + content))[1]


def with_picture(content, box, place):
    """The table, and at a place a picture of a box of another page."""
    image = rendered(pdf(content), 216).crop([side * 3 for side in box])
    entries = f"/Subtype /Image /Width {image.width} /Height {image.height} /BitsPerComponent 8"
    picture = stream(
        f"{image.tobytes().hex()}>", f"{entries} /ColorSpace /DeviceGray /Filter /ASCIIHexDecode"
    )
    call = f"q {image.width / 3} 0 0 {image.height / 3} {place} cm /X Do Q"
    return pdf(REST + call, resources="/XObject << /X 4 0 R >>", objects=[picture])


@pytest.mark.parametrize(
    ("box", "place"),
    [((155, 128, 195, 144), "155 156"), ((35, 128, 300, 144), "35 40")],
    ids=["a cell", "a row"],
)
@pytest.mark.parametrize("setup", ["tesseract", "no_tesseract"])
def test_a_picture_of_prices_is_an_error(box, place, setup, request):
    request.getfixturevalue(setup)
    assert outcome(with_picture(table(), box, place))[1] == UNREAD


def test_a_logo_is_not(no_tesseract):
    assert (
        outcome(with_picture(text(40, 200, "Rosa plyn", 20), (35, 80, 135, 106), "280 260"))[1]
        == []
    )


def with_map(content, *spans):
    font = (
        "/M << /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding /ToUnicode 4 0 R>>"
    )
    return pdf(content, fonts=font, objects=[character_map("<20> <7A> <0020>", *spans)])


@pytest.mark.parametrize("meaning", ["00AD", "0020", "0032", "E000", "0000", "00B1"])
def test_a_minus_that_is_mapped_to_something_else(read, meaning):
    data = with_map(
        text(40, 200, "Sleva") + text(160, 200, "–45,00", font="M"), f"<96> <96> <{meaning}>"
    )
    assert outcome(data, read) == ([["Sleva", "−45,00"]], GARBLED)


@pytest.mark.parametrize("sign", ["_", "~", "=", "•", "|", "'"])
def test_a_sign_that_is_no_dash_stays(sign):
    assert outcome(pdf(text(160, 200, f"{sign}45,00"))) == ([[f"{sign}45,00"]], [])


@pytest.mark.parametrize(("meaning", "is_dash"), [("00AD", False), ("0000", True)])
def test_a_dash_in_a_word_is_put_back_unless_it_is_a_soft_hyphen(meaning, is_dash):
    data = with_map(text(40, 200, "po–platek", font="M"), f"<96> <96> <{meaning}>")
    assert ("−" in outcome(data)[0][0][0]) == is_dash


def test_a_sign_from_beyond_the_basic_plane_does_not_shift_the_letters_after_it():
    data = with_map(text(40, 250, "À", font="M") + table(), "<C0> <C0> [<D83DDD25>]")
    assert outcome(data)[0][-3:] == ROWS


def test_a_font_that_has_czech_letters_keeps_its_foreign_ones():
    data = with_map(
        text(40, 200, "Àeka Crème, Mère", font="M"), "<C0> <C0> <0159>", "<E8> <E8> <00E8>"
    )
    assert outcome(data)[0] == [["řeka Crème, Mère"]]


@pytest.mark.parametrize(("shown", "findings"), [("Kc", []), ("Kd", GARBLED)])
def test_a_tall_letter_that_is_mapped_to_c_has_lost_its_accent(shown, findings):
    data = with_map(text(40, 200, f"Cena v {shown}", font="M"), "<64> <64> <0063>")
    assert outcome(data)[1] == findings


def test_letters_of_another_code_page_are_put_right(read):
    assert outcome(pdf(text(40, 200, "Vìrný odbìratel øeky")), read) == (
        [["Věrný odběratel řeky"]],
        GARBLED,
    )


@pytest.mark.parametrize(
    ("word", "severity"), [("AkÀv", "warning"), ("Ak5vita 1", "warning"), ("5À,09", "error")]
)
def test_a_letter_without_a_meaning_is_reported(word, severity):
    data = with_map(table() + text(40, 100, word, font="M"), "<C0> <C0> <0000>")
    assert outcome(data)[1] == [("garbled-text", severity)]


@pytest.mark.parametrize(
    "pair", ["08", "48", "59", "29", "56", "23", "36", "39", "03", "38", "07", "25"]
)
def test_two_digits_that_the_map_swaps_are_an_error(pair):
    one, other = pair
    swap = f"<3{one}> <3{one}> <003{other}>", f"<3{other}> <3{other}> <003{one}>"
    kept = [f"<3{digit}> <3{digit}> <003{digit}>" for digit in "0123456789" if digit not in pair]
    font = "/M << /Subtype /Type1 /BaseFont /Helvetica /ToUnicode 4 0 R>>"
    data = pdf(table(font="M"), fonts=font, objects=[character_map(*swap, *kept)])
    assert ("garbled-text", "error") in outcome(data)[1]


def test_threads_read_alike():
    files = [with_field("/FT /Tx /V (55,09)"), pdf(table() + OLD + "199 159 m 226 168 l S")] * 8
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(outcome, files)) == list(map(outcome, files))
