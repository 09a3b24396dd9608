"""Marks on a page to rows: labels that wrap, stacked pairs, prose beside a table."""

import pytest
from ceniky import readers
from pdf.made_pdfs import ROWS, pdf, rows, table, text


def read(*contents):
    return rows(readers.read(pdf("".join(contents)), "pdfium", None))


def test_a_pair_set_one_above_the_other_is_one_cell():
    marks = [text(40, 194, "Plat"), text(160, 200, "121,00"), text(160, 189, "100,00")]
    assert read(*marks) == [["Plat", "121,00\n100,00"]]


@pytest.mark.parametrize(
    ("upper", "lower"),
    [("nad 1,89 do", "7,56"), ("Plyn do 31. 12.", "2026"), ("Cena za", "odebraný plyn")],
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
    carried = "".join(text(40, y, cell) for y, cell in zip((200, 180, 160), last, strict=True))
    assert rows(readers.read(pdf(table(without=last), carried))) == ROWS
