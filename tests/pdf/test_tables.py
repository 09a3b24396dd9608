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
