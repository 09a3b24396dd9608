"""Headers of copied text whose cells stand over several columns."""

import pytest
from runs.copies import GAS, NET, extract, rows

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
