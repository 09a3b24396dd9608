"""Odd ways to set letters give the text that a person reads."""

import pytest
from ceniky import readers
from pdf.made_pdfs import ROWS, cell, character_map, codes, grid, pdf, rows, stream, table, text

DIGIT, COMMA = 5.56, 2.78  # widths in Helvetica at 10 points


def test_a_plain_table(read):
    document = read(pdf(table() + grid()))
    assert rows(document) == ROWS
    assert not document.findings
    figure = cell(document, "55,09")
    assert figure.walled
    assert (figure.left, figure.right) == pytest.approx((150, 250), abs=1)
    assert figure.spot.box == pytest.approx((160, 132, 185, 142), abs=0.3)
    assert (figure.spot.page, figure.spot.ocr) == (1, False)


@pytest.mark.parametrize("shift", [0, 0.3])
def test_a_table_printed_twice_for_bold(read, shift):
    assert rows(read(pdf(f"{table()} 1 0 0 1 {shift} 0 cm {table()}"))) == ROWS


@pytest.mark.parametrize("shift", [30, 90])
def test_each_letter_doubled_in_one_operator(read, shift):
    letters = "".join(f"({c}) {(278 if c == ',' else 556) - shift} ({c}) {shift} " for c in "55,09")
    doubled = f"BT /F 10 Tf 160 160 Td [{letters}] TJ ET"
    assert rows(read(pdf(table(without=["55,09"]) + doubled))) == ROWS


def test_each_letter_doubled_in_operators_of_its_own(read):
    x, doubled = 160, ""
    for letter in "55,09":
        doubled += text(x, 160, letter) + text(x + 0.3, 160, letter)
        x += COMMA if letter == "," else DIGIT
    assert rows(read(pdf(table(without=["55,09"]) + doubled))) == ROWS


def test_bold_copies_that_are_cut_into_other_pieces(read):
    again = text(160.3, 180, "2 15") + text(160.3 + 3 * DIGIT + COMMA, 180, "0,40")
    assert rows(read(pdf(table() + again))) == ROWS


def test_repeated_digits_and_letters_are_not_taken_for_bold(read):
    line = "Illinois 1 111,11 a 1100,00"
    assert rows(read(pdf(text(40, 200, line, state="-0.4 Tc")))) == [[line]]


def test_accents_as_glyphs_of_their_own(read):
    shown = r"[(m) -111 (\001) 444 (es) 28 (\002) 305 (\004cu) 444 (\003)]"
    assert rows(read(pdf(f"BT /A 10 Tf 40 200 Td {shown} TJ ET"))) == [["měsíců"]]


def test_accents_added_after_the_whole_line(read):
    accents = text(40 + 1.9, 202.5, r"\001", font="A") + text(40 + 14.3, 202.5, r"\001", font="A")
    assert rows(read(pdf(text(40, 200, "REC") + accents))) == [["ŘEČ"]]


def test_ligatures_keep_their_letters_in_order(read):
    font = (
        "/L << /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding /ToUnicode 4 0 R>>"
    )
    letters = character_map("<20> <7A> <0020>", "<C0> <C1> [<00740069> <00660066>]")
    data = pdf(text(40, 200, "ÀeÁ tariÁ", font="L"), fonts=font, objects=[letters])
    assert rows(read(data)) == [["tieff tariff"]]


def test_a_ligature_that_is_mapped_to_one_sign_is_two_letters(read):
    font = (
        "/L << /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding /ToUnicode 4 0 R>>"
    )
    letters = character_map("<20> <7A> <0020>", "<C0> <C0> <FB01>")
    assert rows(read(pdf(text(40, 200, "Àxace", font="L"), fonts=font, objects=[letters]))) == [
        ["fixace"]
    ]


def test_a_number_split_at_its_thousands_space(read):
    split = text(160, 180, "2") + text(160 + DIGIT + COMMA, 180, "150,40")
    assert rows(read(pdf(table(without=["2 150,40"]) + split))) == ROWS


def test_a_thousands_space_that_is_only_kerning(read):
    kerned = "BT /F 10 Tf 160 180 Td [(2) -250 (150,40)] TJ ET"
    assert rows(read(pdf(table(without=["2 150,40"]) + kerned))) == ROWS


@pytest.mark.parametrize(
    "figures",
    [
        text(160, 180, "2 150,40") + text(160 + 6 * DIGIT + 2 * COMMA, 180, "1 984,07"),
        "BT /F 10 Tf 160 180 Td [(2 150,40) -200 (1 984,07)] TJ ET",
        "BT /F 10 Tf 160 180 Td [(2 150,40) -600 (1 984,07)] TJ ET",
    ],
    ids=["two operators", "a narrow step", "a wide step"],
)
def test_two_numbers_with_no_space_between_them(read, figures):
    assert rows(read(pdf(text(40, 180, "Vysoký tarif") + figures))) == [ROWS[1]]


def test_two_numbers_run_together_in_one_string(read):
    assert rows(read(pdf(text(40, 160, "Stálý plat") + text(160, 160, "55,0961,30")))) == [ROWS[2]]


@pytest.mark.parametrize("raise_it", ["placed", "rise"])
def test_a_footnote_mark_is_not_another_digit(read, raise_it):
    x = 160 + 4 * DIGIT + COMMA
    mark = text(x, 164, "2", 6) if raise_it == "placed" else text(x, 160, "2", 6, state="4 Ts")
    assert rows(read(pdf(table() + mark)))[2] == ["Stálý plat", "55,09²", "61,30"]


def test_a_cubic_metre(read):
    unit = text(40, 200, "za m") + text(61.7, 204, "3", 6) + text(68, 200, "plynu")
    assert rows(read(pdf(unit))) == [["za m³ plynu"]]


def test_letter_spacing_across_operators(read):
    shown = "BT /F 10 Tf 0.4 Tc 40 200 Td (c) Tj (e) Tj (n) Tj (a ) Tj (p) Tj (lynu) Tj ET"
    assert rows(read(pdf(shown))) == [["cena plynu"]]


def test_a_type_3_font_that_scales_itself_is_not_too_small_to_see(read):
    font = (
        "/T << /Type /Font /Subtype /Type3 /FontMatrix [1 0 0 1 0 0] /FontBBox [0 0 10 10] "
        "/FirstChar 48 /LastChar 50 /Widths [6 6 6] /ToUnicode 5 0 R "
        "/Encoding << /Differences [48 /a /a /a] >> /CharProcs << /a 4 0 R >> >>"
    )
    objects = [stream("6 0 0 0 5 7 d1 0 0 5 7 re f"), character_map("<30> <32> <0030>")]
    data = pdf(text(40, 200, "210", 1, "T"), fonts=font, objects=objects)
    assert rows(read(data)) == [["210"]]


UNMAPPED_FONT = (
    "/U << /Type /Font /Subtype /Type0 /BaseFont /Arial /Encoding /Identity-H /DescendantFonts "
    "[<< /Type /Font /Subtype /CIDFontType2 /BaseFont /Arial /DW 556 /CIDSystemInfo "
    "<< /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> /FontDescriptor "
    "<< /FontName /Arial /Flags 4 /FontBBox [0 -200 1000 900] >> >>] >>"
)


def test_a_font_without_a_character_map_gives_no_figures(read):
    """Its glyphs' numbers happen to be the codes of digits."""
    figures = "".join(f"BT /U 10 Tf 160 {y} Td <003100320033> Tj ET " for y in (200, 180, 160))
    prose = "".join(text(40, y, "Cena plynu v roce " * 4, 8) for y in range(20, 120, 12))
    document = read(pdf(prose + figures, fonts=UNMAPPED_FONT))
    assert codes(document) == [("unread-page", "error")]
    assert "character map" in document.findings[0].message
    assert "123" not in str(rows(document))


def test_a_page_with_few_words_and_no_meaning_for_them_is_unread(read):
    data = pdf(
        text(40, 160, "Plat") + "BT /U 10 Tf 160 160 Td <00310032> Tj ET", fonts=UNMAPPED_FONT
    )
    assert codes(read(data)) == [("unread-page", "error")]


def test_letters_with_no_meaning_are_read_from_their_replacement_text():
    shown = "/Span << /ActualText (55,09) >> BDC BT /U 10 Tf 160 160 Td <00310032> Tj ET EMC"
    assert rows(readers.read(pdf(shown, fonts=UNMAPPED_FONT))) == [["55,09"]]


def test_a_bullet_without_a_meaning_is_harmless(read):
    bullet = "BT /U 10 Tf 20 100 Td <0031> Tj ET"
    assert not read(pdf(table() + bullet, fonts=UNMAPPED_FONT)).findings


def test_a_narrow_space_that_is_drawn_by_itself():
    advances = {"z": 5, "a": 5.56, " ": 1, "p": 5.56, "l": 2.22, "y": 5, "n": 5.56}
    letters = "".join(f"({letter}) Tj {advances[letter]} 0 Td " for letter in "za plyn")
    content = f"BT /F 10 Tf 40 200 Td {letters} ET " + text(160, 200, "100,00")
    assert rows(readers.read(pdf(content))) == [["za plyn", "100,00"]]
