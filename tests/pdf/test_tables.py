"""Marks on a page to rows: labels that wrap, stacked pairs, prose beside a table."""

import pytest
from ceniky import readers
from ceniky.layouts.cells import document_to_lines
from ceniky.layouts.tariffs.sections import number_sections
from ceniky.pipeline import Options, extract_bytes
from ceniky.readers.document import Document, Spot
from ceniky.readers.geometry import marks_to_blocks
from ceniky.readers.geometry.marks import Glyph, Marks
from pdf.made_pdfs import ROWS, cell, grid, pdf, rows, table, text


def read(*contents):
    return rows(readers.read(pdf("".join(contents)), "pdfium", None))


def test_a_pair_set_one_above_the_other_is_one_cell():
    marks = [text(40, 194, "Plat"), text(160, 200, "121,00"), text(160, 189, "100,00")]
    assert read(*marks) == [["Plat", "121,00\n100,00"]]


@pytest.mark.parametrize(
    ("upper", "lower"),
    [
        ("nad 1,89 do", "7,56"),
        ("Plyn do 31. 12.", "2026"),
        ("Cena za", "odebraný plyn"),
        ("nad 1 890 do 7", "560"),
    ],
)
def test_a_label_that_wraps_is_one_label(upper, lower):
    marks = [text(40, 200, upper), text(40, 189, lower), text(200, 194, "1 250,00")]
    assert read(*marks) == [[f"{upper} {lower}", "1 250,00"]]


def test_prose_beside_a_table_stays_out_of_it():
    words = ["Ceny platí pro vsechny", "zákazníky nasí firmy", "po celou dobu smlouvy"]
    panel = [text(310, 200 - 20 * at, line, size=7) for at, line in enumerate(words)]
    assert read(table(), *panel)[:3] == ROWS


def test_a_struck_out_figure_is_left_out():
    marks = [text(40, 200, "Plat"), text(160, 200, "150,00"), text(220, 200, "120,00")]
    line = "0.5 w 160 203 m 190.6 203 l S\n"
    assert read(*marks, line) == [["Plat", "120,00"]]
    assert read(*marks, line.replace("203", "198")) == [["Plat", "150,00", "120,00"]]


def test_a_pages_number_between_dashes_is_one_cell():
    assert read(text(40, 20, "V Praze"), text(300, 20, "– 1 –")) == [["V Praze", "– 1 –"]]


@pytest.mark.parametrize(
    ("upper", "lower", "whole"),
    [
        ("1", "250,00", "1 250,00"),
        ("1 000,00 (1", "210,00)", "1 000,00 (1 210,00)"),
        ("1 250,", "00", "1 250,00"),
        ("84", "101,64", "84\n101,64"),
    ],
)
def test_a_number_that_wraps_in_its_cell(upper, lower, whole):
    marks = [text(40, 200, "Plat"), text(160, 200, upper), text(160, 189, lower)]
    assert read(*marks) == [["Plat", whole]]


def test_a_small_price_above_the_next_rows_is_not_its_thousands():
    marks = [text(40, 200, "Plat"), text(160, 200, "5"), text(40, 189, "Cena")]
    assert read(*marks, text(160, 189, "250,00")) == [["Plat", "5"], ["Cena", "250,00"]]


def test_a_wide_gap_between_thousands():
    marks = [text(40, 200, "Plat"), text(160, 200, "1"), text(172, 200, "250,00")]
    assert read(*marks) == [["Plat", "1 250,00"]]


def test_raised_decimals():
    marks = [text(40, 200, "Plat 1,5"), text(160, 200, "55"), text(171.2, 204, "09", 6)]
    assert read(*marks) == [["Plat 1,5", "55,09"]]


@pytest.mark.parametrize("spacing", [2, 4, 6])
def test_a_title_with_spaced_out_letters(spacing):
    assert read(text(40, 200, "PLATNOST OD 1. 4. 2026", state=f"{spacing} Tc")) == [
        ["PLATNOST OD 1. 4. 2026"]
    ]


def test_words_of_one_letter_stay_apart():
    assert read(text(40, 200, "a i v k tomu")) == [["a i v k tomu"]]


HEADS = [("Cena plynu", "v roce"), ("Plat za", "provoz")]
BODY = text(40, 160, "do 1,89") + text(160, 160, "55,09") + text(213, 160, "61,30")
HEADED = [["Cena plynu v roce", "Plat za provoz"], ["do 1,89", "55,09", "61,30"]]


def test_headers_that_nearly_touch_and_stand_over_their_rule():
    cells = [text(x, 191, a) + text(x, 180, b) for x, (a, b) in zip((160, 213), HEADS, strict=True)]
    assert read(*cells, BODY, "35 190 m 300 190 l S") == HEADED


def test_turned_headers_of_two_lines():
    turned = [
        f"BT /F 10 Tf 0 1 -1 0 {x + 11 * line} 175 Tm ({words}) Tj ET "
        for x, head in zip((168, 221), HEADS, strict=True)
        for line, words in enumerate(head)
    ]
    assert read(*turned, BODY, text(40, 250, "Ceny plynu pro rok, bez DPH"))[1:] == HEADED


def test_a_column_that_is_carried_to_the_next_page():
    last = [row[2] for row in ROWS]
    carried = "".join(text(40, y, each) for y, each in zip((200, 180, 160), last, strict=True))
    assert rows(readers.read(pdf(table(without=last), carried))) == ROWS


def rule(left, bottom, right, top):
    return f"0.5 w {left} {bottom} m {right} {top} l S\n"


def box(left, bottom, right, top):
    sides = [rule(x, bottom, x, top) for x in (left, right)]
    return "".join(sides + [rule(left, y, right, y) for y in (bottom, top)])


def test_a_number_whose_last_digit_wraps_in_a_small_cell():
    marks = [text(40, 200, "Plat"), text(160, 200, "250,0"), text(160, 189, "5")]
    assert read(*marks, box(157, 185, 190, 211)) == [["Plat", "250,05"]]


def test_the_numbers_of_columns_are_not_the_thousands_of_the_figures_under_them():
    numbers = [text(x, 200, str(n)) for n, x in enumerate((100, 180, 260), 1)]
    figures = [text(x, 189, f"{n}50,00") for n, x in enumerate((100, 180, 260), 4)]
    assert read(*numbers, *figures) == [["1", "2", "3"], ["450,00", "550,00", "650,00"]]


def test_a_wall_parts_two_texts_that_nearly_touch():
    marks = [text(40, 200, "Plat"), text(61, 200, "Cena"), rule(59, 195, 59, 212)]
    assert read(*marks) == [["Plat", "Cena"]]


def test_a_figure_in_brackets_belongs_to_the_one_just_before_it():
    marks = [text(40, 200, "Plat"), text(160, 200, "100,00"), text(204, 200, "(121,00)")]
    assert read(*marks) == [["Plat", "100,00 (121,00)"]]


def test_two_dashes_in_a_row_of_pairs_are_one_cell():
    pair = [text(40, 194, "Plat"), text(160, 200, "121,00"), text(160, 189, "100,00")]
    dashes = [text(240, 200, "–"), text(240, 189, "–")]
    assert read(*pair, *dashes) == [["Plat", "121,00\n100,00", "–\n–"]]


def test_zeros_in_two_rows_are_no_pair():
    marks = [text(40, 200, "Plat"), text(160, 200, "0,00"), text(40, 182, "Cena")]
    assert read(*marks, text(160, 182, "0,00")) == [["Plat", "0,00"], ["Cena", "0,00"]]


def test_a_label_just_above_its_figures_is_theirs():
    assert read(text(40, 209, "Plat"), text(160, 200, "55,09")) == [["Plat", "55,09"]]


def test_a_label_in_the_middle_of_three_rows_is_for_all():
    body = [["bez", "VT", "150,00"], ["Dodávka", "NT", "140,00"], ["bez", "Plat", "130,00"]]
    assert read(table(body, without=["bez"])) == [["Dodávka", *row[1:]] for row in body]


def test_a_label_at_the_top_of_its_rows_does_not_reach_the_row_above():
    labels = [text(40, 200, "Dodávka"), text(40, 168, "Distribuce")]
    inner = [
        text(160, y, words) + text(260, y, f"{y},00")
        for y, words in zip((200, 186, 172, 158), ("VT", "NT", "VT", "NT"), strict=True)
    ]
    assert "Distribuce" not in read(*labels, *inner)[1]


def test_figures_that_overlap_in_one_column_are_two_rows():
    marks = [text(160, 200, "150,00"), text(160, 195, "310,00")]
    assert read(*marks) == [["150,00"], ["310,00"]]


def test_a_label_between_the_rules_of_two_tables_spans_no_rows():
    inner = [text(160, y, "VT") + text(260, y, f"{y},00") for y in (240, 120)]
    rules = [rule(35, y, 350, y) for y in (260, 100)]
    assert read(text(40, 180, "Dodávka"), *inner, *rules) == [
        ["VT", "240,00"],
        ["Dodávka"],
        ["VT", "120,00"],
    ]


def test_a_long_rule_through_a_label_strikes_nothing_out():
    assert read(text(40, 200, "Cena plynu"), rule(20, 203, 140, 203)) == [["Cena plynu"]]


@pytest.mark.parametrize(
    ("upper", "lower"),
    [
        (text(40, 200, "bez DPH"), text(40, 189, "s DPH")),
        (text(40, 200, "CENY PRO DOMÁCNOSTI"), text(40, 189, "bez závazku")),
        (text(40, 203, "Kamna", size=14), text(40, 189, "plyn pro vás")),
    ],
    ids=["net and gross", "a heading in capitals", "two sizes"],
)
def test_two_lines_that_are_not_one_label(upper, lower):
    assert len(read(upper, lower)) == 2


def test_lines_of_fields_with_no_figures_under_them_are_no_header():
    words = [["Produkt", "Oblast"], ["Kamna", "Sever"]]
    marks = [
        text(x, y, each)
        for y, row in zip((200, 189), words, strict=True)
        for x, each in zip((40, 160), row, strict=True)
    ]
    assert read(*marks) == words


def test_a_wider_gap_between_lines_ends_a_label():
    lines = [(220, "Cena za"), (209.5, "odebraný plyn,"), (196, "Plat")]
    marks = [text(40, y, words) for y, words in lines]
    assert read(*marks) == [["Cena za odebraný plyn,"], ["Plat"]]


def test_a_panel_with_lines_of_its_own_stays_out_of_the_table():
    lines = [(186, "Kamna", 5), (177, "Teplo", 4), (172, "Klid", 3), (168, "Web", 3)]
    panel = [text(2, y, words, size) for y, words, size in [*lines, (160, "Telefon", 4)]]
    assert read(table(), *panel)[:3] == ROWS


def test_two_ruled_halves_of_a_table_are_one_if_the_second_has_no_labels():
    rules = [rule(a, y, b, y) for a, b in ((35, 210), (250, 350)) for y in (194, 174, 154)]
    assert read(table(), *rules) == ROWS


def test_a_cell_with_two_texts_one_above_the_other_leaves_its_column_walled():
    marks = [text(40, 200, "Plat"), text(160, 200, "55,09"), text(160, 175, "61,30")]
    marks += [text(40, 181, "Cena"), text(40, 170, "Kamna", size=7), text(260, 181, "100,00")]
    marks += [text(260, 170, "121,00"), grid(floors=(214, 194, 164))]
    assert cell(readers.read(pdf("".join(marks))), "Plat").walled


@pytest.mark.parametrize(
    ("words", "is_number"), [("Vzor s.r.o.", True), ("Stálý plat v CZK", False)]
)
def test_a_small_number_after_a_footer_is_the_pages(words, is_number):
    number = "7" if is_number else "1"
    document = readers.read(pdf(text(40, 20, words) + text(300, 20, number)))
    assert bool(document_to_lines(document)[1]) == is_number


def lines(*contents):
    """The marks of rows of cells, each row given as its height and then its cells."""
    return "".join(
        text(x, y, words)
        for y, *cells in contents
        for x, words in zip((20, 150, 210, 270, 330), cells, strict=False)
    )


def test_figures_that_stand_between_columns_are_for_both():
    marks = lines(
        (240, "Sazba", "D01d", "D02d", "D25d", "D26d"),
        (220, "Dodávka VT CZK/MWh", "3 000,00", "3 100,00", "3 200,00", "3 300,00"),
        (200, "Stálý plat CZK/mesic"),
    )
    marks += text(187, 200, "90,00") + text(307, 200, "95,00")
    [tariff] = extract_bytes(pdf(marks), "sheet", Options("pdfium")).tariffs
    assert [p.net for p in tariff.prices if p.component == "supply_fixed"] == [90, 90, 95, 95]


def test_a_name_in_large_type_belongs_to_the_title_under_it():
    marks = "".join(
        text(20, y, name, size=20)
        + lines((y - 25, "Ceník plynu"), (y - 45, "Dodávka CZK/MWh", price))
        for y, name, price in ((260, "Kamna", "1 100,00"), (140, "Kotel", "1 000,00"))
    )
    found, _ = document_to_lines(readers.read(pdf(marks)))
    number_sections(found)
    assert [line.section for line in found] == [0, 0, 0, 1, 1, 1]


def test_a_raised_letter_is_a_footnotes_mark():
    marks = [text(40, 200, "Plat"), text(57.5, 204, "a)", 6), text(160, 200, "55,09")]
    assert read(*marks) == [["Plat*", "55,09"]]


@pytest.mark.parametrize(
    ("upper", "lower", "count"),
    [("Ceny jsou platné pro", "Prahu", 1), ("Nabídka pro", "Produkt: Kamna", 2)],
)
def test_a_line_that_ends_in_a_preposition_goes_on_unless_a_field_follows(upper, lower, count):
    assert len(read(text(40, 200, upper), text(40, 189, lower))) == count


def test_two_units_one_above_the_other_are_not_one_label():
    assert len(read(text(40, 200, "(CZK/MWh)"), text(40, 189, "(CZK/kWh)"))) == 2


def test_a_line_of_net_and_a_line_of_gross_are_one_row():
    marks = lines((200, "Plat", "bez DPH", "100,00"), (182, "", "s DPH", "121,00"))
    assert read(marks) == [["Plat", "100,00\n121,00"]]


def read_czech(*marks):
    """Read texts with letters that the made PDFs have no font for. Heights run downwards."""
    glyphs = [
        Glyph(x + 5 * at, x + 5 * at + 5, y, letter, 10, spaced=words[at - 1 : at] == " ")
        for x, y, words in marks
        for at, letter in enumerate(words)
        if letter != " "
    ]
    return rows(Document(tuple(marks_to_blocks(Marks(glyphs), lambda box: Spot(1, box))), "test"))


def test_figures_that_follow_a_unit_closely_are_cells_of_their_own():
    assert read_czech((40, 100, "Plat Kč/měsíc 99,00 109,00")) == [
        ["Plat Kč/měsíc", "99,00", "109,00"]
    ]


def test_a_unit_on_the_next_line_ends_its_label():
    marks = [(40, 100, "Stálý plat"), (40, 111, "Kč/měsíc"), (200, 100, "99,00")]
    assert read_czech(*marks) == [["Stálý plat Kč/měsíc", "99,00"]]


def test_a_column_of_long_units_is_no_prose():
    body = [
        ["Plat", "15,00", "Kč/odběrné místo"],
        ["Jistič", "25,00", "Kč/ampér měsíčně"],
        ["Kapacita", "35,00", "Kč/tisíc kubíků"],
    ]
    marks = [
        (x, 100 + 20 * at, words)
        for at, row in enumerate(body)
        for x, words in zip((40, 160, 240), row, strict=True)
    ]
    assert read_czech(*marks) == body


@pytest.mark.parametrize(("start", "count"), [(150, 1), (30, 2)])
def test_a_rule_parts_net_from_gross_only_if_it_parts_their_label(start, count):
    marks = [text(40, 194, "Plat"), text(160, 200, "100,00"), text(160, 188, "121,00")]
    assert len(read(*marks, f"0.5 w {start} 197.5 m 220 197.5 l S\n")) == count


def test_a_panel_with_the_sheets_date_is_no_part_of_the_rows():
    panel = [text(10, 200, "Platnost od"), text(10, 180, "1. 3. 2026")]
    body = [text(110, y, "Dodávka") + text(220, y, "900,00") for y in (200, 180)]
    assert read(*panel, *body)[:2] == [["Dodávka", "900,00"]] * 2


def test_the_doubled_letter_of_a_ligature_is_no_fake_bold():
    letters = [Glyph(10, 15, 50, "a", 10), *(Glyph(15, 24, 50, each, 10) for each in "tti")]
    (block,) = marks_to_blocks(Marks(glyphs=letters), lambda box: Spot(1, box))
    assert block.cell.text == "atti"
