"""Headers of copied text whose cells stand over several columns."""

import pytest
from ceniky.readers.document import Grid
from runs.copies import GAS, NET, blocks, extract, rows

COLUMNS = "Využití Roční odběr\n" + "dodávka\nKč/MWh\nstálý plat\nKč/měsíc\n" * 2
BODY = "do 7,56 1 100,00 100,00 1 000,00 110,00\nnad 7,56 do 63 1 050,00 120,00 950,00 130,00\n"


@pytest.mark.parametrize(
    "cells",
    [
        ("Do konce roku 2026", "Rok 2027"),
        ("do 31. 12. 2026", "rok 2027"),
        ("Smlouva na 12 měsíců", "Smlouva na 24 měsíců"),
        ("1. až 12. měsíc smlouvy", "13. až 24. měsíc smlouvy"),
        ("od 1. 10. 2026 do 30. 9. 2027", "od 1. 10. 2027 do 30. 9. 2028"),
    ],
)
def test_periods_and_terms_over_columns_that_repeat(cells):
    columns = COLUMNS.replace("dodávka", "Dodávka").replace("stálý", "Stálý")
    assert rows(f"{' '.join(cells)}\n{columns}{BODY}")[0].split("|")[1:] == list(cells)


def test_rates_over_columns_of_high_and_low_tariff():
    table = "Měsíc dodávky\nC01d, C02d C25d, C26d\nVT (Kč/MWh) VT (Kč/MWh) NT (Kč/MWh)\n"
    table += "leden 2026 3 600,00 3 700,00 3 400,00\núnor 2026 3 500,00 3 650,00 3 300,00\n"
    assert rows(table + "březen 2026\nduben 2026\n") == [
        "–|C01d, C02d|C25d, C26d",
        "–|VT (Kč/MWh)|VT (Kč/MWh)|NT (Kč/MWh)",
        "leden 2026|3 600,00|3 700,00|3 400,00",
        "únor 2026|3 500,00|3 650,00|3 300,00",
    ]


def test_a_fee_beside_two_periods_belongs_to_neither():
    table = "Rok 2026 Rok 2027 Cena za dodávku\nRoční odběr\n"
    table += "Cena za plyn (Kč/MWh) Cena za plyn (Kč/MWh) Stálý plat (Kč/měsíc)\n"
    table += "do 7,56 1 100,00 1 000,00 110,00\nnad 7,56 do 63 1 050,00 950,00 130,00\n"
    prices = extract(GAS + table + NET).tariffs[0].prices
    assert [p.valid_from for p in prices if p.component == "supply_fixed"] == [None, None]


def test_a_band_in_a_heading_is_kept():
    table = "Roční odběr do 630 MWh\nMěsíc dodávky\nDodávka (Kč/MWh) Stálý plat (Kč/měsíc)\n"
    table += "březen 2026 1 280,00 140,00\nduben 2026 1 340,00 140,00\n"
    prices = extract(GAS + table + NET).tariffs[0].prices
    assert {price.band.up_to for price in prices} == {630}


def test_a_period_over_the_only_column():
    table = "Roční odběr\n1. 7. 2026 – 31. 12. 2026\nCena za plyn (Kč/MWh)\n"
    table += "do 7,56 1 100,00\nnad 7,56 do 63 1 000,00\n"
    prices = extract(GAS + table + NET).tariffs[0].prices
    assert {str(price.valid_to) for price in prices} == {"2026-12-31"}


def test_the_last_columns_name_in_the_row_of_periods():
    table = "Roční odběr\nRok 2026 Rok 2027 Stálý plat\nCena za plyn Cena za plyn\n"
    table += "Kč/MWh Kč/MWh Kč/měsíc\ndo 7,56 1 100,00 1 000,00 110,00\n"
    prices = extract(GAS + table + NET).tariffs[0].prices
    assert sorted((int(p.net), p.valid_to and p.valid_to.year) for p in prices) == [
        (110, None),
        (1000, 2027),
        (1100, 2026),
    ]


def test_a_part_does_not_end_the_label_of_its_whole():
    text = "Sazba D01d D02d D25d\nČinnost operátora trhu\n(Kč/měs.) 4,20 4,20 4,20\n"
    text += "z toho zúčtování odchylek\n(Kč/měs.) 2,47 2,47 2,47\n"
    labels = [row.partition("|")[0] for row in rows(text)[1:]]
    assert labels == ["Činnost operátora trhu (Kč/měs.)", "z toho zúčtování odchylek (Kč/měs.)"]


def spans(text):
    """Return the cells of a table's first row, each with how many columns it takes."""
    grid = next(block for block in blocks(text) if isinstance(block, Grid))
    return [(cell.text, cell.right - cell.left) for cell in grid.rows[0][1:]]


def test_a_tall_cell_between_two_groups():
    header = "Roční odběr\nDodávka Operátor trhu Distribuce\nPlyn Stálý plat Plyn Stálý plat\n"
    text = header + "Kč/MWh Kč/měsíc Kč/MWh Kč/MWh Kč/měsíc\ndo 63 900,00 80,00 4,06 400,00 99,00\n"
    assert spans(text) == [("Dodávka", 2), ("Distribuce", 2)]
    assert rows(text)[1].split("|")[3] == "Operátor trhu Kč/MWh"


def test_the_empty_cells_of_a_low_tariff_show_that_a_name_is_not_tall():
    names = "stálý plat\nKč/měsíc\n" + "vysoký tarif\nKč/MWh\nnízký tarif\nKč/MWh\n" * 2
    text = f"Sazba\nDodávka elektřiny Distribuce elektřiny\n{names}D01d 99,00 3000,00 - 2000,00 -\n"
    assert spans(text) == [("Dodávka elektřiny", 3), ("Distribuce elektřiny", 2)]


def test_names_in_lower_case_that_have_run_together():
    header = "Roční odběr\nCena za dodávku Cena za distribuci\n"
    header += "odebraný plyn pevná cena za\nměsíc odebraný plyn\nza denní\nkapacitu\n"
    text = header + "Kč/MWh Kč/měsíc Kč/MWh Kč/m3\nnad 63 900,00 80,00 200,00 150,00\n"
    assert rows(text)[1].split("|")[1:] == [
        "odebraný plyn Kč/MWh",
        "pevná cena za měsíc Kč/měsíc",
        "odebraný plyn Kč/MWh",
        "za denní kapacitu Kč/m3",
    ]


def test_a_name_over_a_net_and_a_gross_column_among_net_ones():
    header = "Roční odběr\nDodávka Distribuce Celkem\n"
    header += "Kč/MWh\nbez DPH\n" * 3 + "Kč/MWh\ns DPH\n"
    assert rows(header + "do 63 900,00 400,00 1 300,00 1 573,00\n")[0].split("|")[3:] == [
        "Celkem Kč/MWh bez DPH",
        "Celkem Kč/MWh s DPH",
    ]


def test_periods_keep_their_columns_where_the_sides_beside_them_tie():
    header = "Roční odběr\nRok 2026 Rok 2027 Distribuce Související služby\n"
    header += "Cena za plyn Cena za plyn Cena za distribuci Operátor trhu Daň z plynu\n"
    text = header + "Kč/MWh " * 5 + "\ndo 63 900,00 800,00 400,00 4,06 30,60\n"
    assert spans(text)[:2] == [("Rok 2026", 1), ("Rok 2027", 1)]


def test_breakers_that_are_written_as_ranges():
    text = "Sazba do 3x10 A 3x10 A – 3x16 A 3x16 A – 3x20 A\nD01d 65,00 105,00 131,00\n"
    assert rows(text)[0] == "Sazba|do 3x10 A|3x10 A – 3x16 A|3x16 A – 3x20 A"
