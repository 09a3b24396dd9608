"""Which figures belong to a table, and which to a sentence, an address or the rows' numbers."""

import pytest
from runs.copies import rows

TABLE = "Sazba D01d D02d\nPlat (Kč/měsíc) 100,00 110,00\nDěkujeme za přízeň.\n"


@pytest.mark.parametrize(
    "words",
    [
        "Rok 2026 2027",
        "Poplatek činí 30,60",
        "Jiřička s.r.o., se sídlem Polní 12,5",
        "Kancelář Polní 125",
        "Kapitola\n7\nZávěr",
        "Poznámky\n–\nŽádné",
        "Strana 1",
        "Smlouvu můžete kdykoli vypovědět a my vám pak vrátíme nejpozději 30,50\nprocenta zálohy.",
        "Platíte 30,60 Kč/MWh bez DPH 37,03",
        "Rozměr 120 x 240 mm",
    ],
)
def test_figures_that_are_no_row(words):
    assert rows(f"{TABLE}{words}\n")[2:] == []


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("Upomínka 100 Kč", ["Upomínka|100 Kč"]),
        ("Upomínka 100,00", ["Upomínka|100,00"]),
        ("Upomínka (Kč/měsíc) zdarma", ["Upomínka (Kč/měsíc)|zdarma"]),
        ("Stálý plat 100 110", ["Stálý plat|100|110"]),
        (
            "Dodávka 900,00 910,00 Distribuce 80,00 70,00",
            ["Dodávka|900,00|910,00", "Distribuce|80,00|70,00"],
        ),
        (
            "Plat (Kč/měsíc) 5 6,05\n6\nDaň (Kč/MWh) 28,30",
            ["Plat (Kč/měsíc)|5/6,05", "Daň (Kč/MWh)|28,30"],
        ),
        (
            "Plat (Kč/měsíc) 100,00 A\nDaň (Kč/MWh) 28,30 B",
            ["Plat (Kč/měsíc)|100,00", "Daň (Kč/MWh)|28,30"],
        ),
        ("Plat (Kč/měsíc) bez DPH 100,00 s DPH 121,00", ["Plat (Kč/měsíc)|100,00/121,00"]),
    ],
)
def test_figures_that_are_a_row(printed, expected):
    assert rows(f"{printed}\n") == expected


@pytest.mark.parametrize(
    ("figures", "cells"),
    [
        ("100,00 (121,00) 200,00 –", "100,00/(121,00)|200,00|–"),
        ("100,00 (121,00) – (–) 200,00 (242,00)", "100,00/(121,00)|–|200,00/(242,00)"),
        (
            "100,00 (125,00) 200,00 (250,00) 300,00 (375,00)",
            "100,00/(125,00)|200,00/(250,00)|300,00/(375,00)",
        ),
        ("– – – – – –", "–|–|–"),
        ("12 050,00 12 060,00 12 070,00", "12 050,00|12 060,00|12 070,00"),
        ("12 500 13 500 14 500", "12 500|13 500|14 500"),
        ("100,00 200,00 300,00 1)", "100,00|200,00|300,00"),
    ],
)
def test_the_cells_of_a_row(figures, cells):
    assert (
        rows(f"Sazba D01d D25d D45d\nPlat (Kč/měsíc) {figures}\n")[1] == f"Plat (Kč/měsíc)|{cells}"
    )


def test_a_text_on_one_line_is_cut_before_each_heading_and_label():
    filler = "Toto je poznámka, která nemá žádný zvláštní význam. " * 12
    text = (
        f"{filler}Ceny podle sazeb Sazba D01d D02d Cena za dodávku od Jiřičky"
        " Vysoký tarif (Kč/MWh) 2 900,00 2 800,00 Stálý plat (Kč/měsíc) 100 110"
        " Daň (Kč/MWh) 28,30 Děkujeme."
    )
    assert [row for row in rows(text) if "|" in row] == [
        "D01d|D02d",
        "Vysoký tarif (Kč/MWh)|2 900,00|2 800,00",
        "Stálý plat (Kč/měsíc)|100|110",
        "Daň (Kč/MWh)|28,30",
    ]


def test_a_dash_between_the_two_figures_of_a_wrapped_row():
    text = "Roční odběr do 15 nad 15 do 63 nad 63\nCena za 122,89\nKč/m3 – –\nkapacitu (148,70)\n"
    assert rows(text)[1] == "Cena za kapacitu Kč/m3|–|122,89/(148,70)"


def test_a_row_number_is_not_the_thousands_of_the_figure_after_it():
    text = "Daň (Kč/MWh)\n6 28,30 34,24\nPlat (Kč/měsíc)\n7 100,00 121,00\n"
    assert rows(text) == ["Daň (Kč/MWh)|28,30/34,24", "Plat (Kč/měsíc)|100,00/121,00"]


def test_an_open_band_does_not_join_the_first_band_of_the_next_line():
    text = "Roční odběr do 63 nad 63\ndo 1,89 900,00\nnad 1,89 do 63 800,00\n"
    assert rows(text)[-2:] == ["do 1,89|900,00", "nad 1,89 do 63|800,00"]


def test_a_page_number_under_a_unit_is_no_price():
    assert rows("Ceny jsou v Kč/měsíc\nStránka 2\n") == []


def test_a_cross_among_figures_is_an_empty_cell_and_one_in_a_formula_is_not():
    figures = "x 200,00 (242,00) 300,00 (363,00) 400,00 (484,00)"
    text = f"Sazba D01d D25d D45d D57d\nNízký tarif (Kč/MWh) {figures}\n"
    assert rows(text)[1].startswith("Nízký tarif (Kč/MWh)|x|200,00/(242,00)|")
    assert rows("Roční platba je cena v Kč/MWh x\nspotřeba\n") == []


def test_two_digits_before_decimals_are_thousands():
    assert rows("Jistič (Kč/měsíc) 45 120,00\n") == ["Jistič (Kč/měsíc)|45 120,00"]


def test_a_page_that_has_one_word_on_each_line():
    words = "Toto je jen poznámka. " * 30 + "Sazba D01d D02d Plat (Kč/měsíc) 100 110 Děkujeme."
    assert rows(words.replace(" ", "\n")) == ["D01d|D02d", "Plat (Kč/měsíc)|100|110"]


def test_the_first_figure_of_a_text_on_one_line_is_no_end_of_a_footer():
    filler = "Toto je poznámka, která nemá žádný zvláštní význam. " * 12
    figures = " ".join(f"{n}0,00" for n in range(11, 17))
    text = f"{filler}Sazba D01d D02d D25d D26d D45d D57d Stálý plat {figures} Děkujeme."
    assert rows(text)[1] == "Stálý plat|" + figures.replace(" ", "|")
