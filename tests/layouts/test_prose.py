"""What a sheet says in words."""

from datetime import date
from decimal import Decimal

import pytest
from layouts.grids import GAS, codes, errors, listed, only, read

ROW = "\nCena za dodávku plynu Kč/MWh | 1 000,00 (1 210,00)\n\n"


def said(words, title=GAS):
    return only(read(title, ROW + words))


@pytest.mark.parametrize(
    ("title", "supplier", "product"),
    [
        ("Ceník plynu Zima 24\nVydává Jiskra plyn, a.s., Brno", "Jiskra plyn, a.s.", "Zima 24"),
        ("Ceník plynu\nProdukt: Klid\nDodavatel: Vzor s.r.o.", "Vzor s.r.o.", "Klid"),
        ("Plyn Trojka\nCenová nabídka Vzor s.r.o. pro domácnosti", "Vzor s.r.o.", "Plyn Trojka"),
        ("Ceník plynu pro domácnosti\nDistribuční území: GasNet, s.r.o.", None, None),
    ],
)
def test_names(title, supplier, product):
    tariff = said("", title)
    assert (tariff.supplier, tariff.product) == (supplier, product)


@pytest.mark.parametrize(
    ("words", "start", "end", "regulated"),
    [
        ("Platnost od 1. 3. 2026 do 31. 12. 2026", (2026, 3, 1), (2026, 12, 31), None),
        (
            "Začátek platnosti: 1. 3. 2026\nKonec platnosti: 1. 6. 2026",
            (2026, 3, 1),
            (2026, 6, 1),
            None,
        ),
        (
            "Nahrazuje ceník platný od 1. 7. 2024.\nPlatí od 7. října 2025.",
            (2025, 10, 7),
            None,
            None,
        ),
        (
            "Účinný od 1. 5. 2024.\nRegulované ceny platí od 1. 1. 2026.",
            (2024, 5, 1),
            None,
            (2026, 1, 1),
        ),
    ],
)
def test_dates(words, start, end, regulated):
    tariff = said(words, "Ceník plynu\n")
    expected = [day and date(*day) for day in (start, end, regulated)]
    assert [tariff.valid_from, tariff.valid_to, tariff.regulated_from] == expected


def test_what_is_not_stated_is_null_with_a_warning():
    extraction = read("Ceník plynu\n", ROW)
    assert (only(extraction).supplier, only(extraction).valid_from) == (None, None)
    assert "not-stated" in codes(extraction)


def test_the_term():
    assert said("Smlouva se uzavírá na dobu určitou 24 měsíců.").term.months == 24
    assert said("Smlouva na dobu neurčitou, výpovědní doba 3 měsíce.").term.kind == "indefinite"


def test_the_constants_of_gas():
    tariff = said("1 m³ je přibližně 10,62 kWh. Denní kapacita je roční spotřeba v m³ / 110.")
    assert (tariff.kwh_per_m3, tariff.capacity_divisor) == (Decimal("10.62"), 110)


def test_a_spot_price_with_its_markup_in_prose():
    words = """
        Účtujeme cenu denního trhu OTE a přirážku 390,00 Kč/MWh bez DPH (471,90 Kč/MWh s DPH).
        Stálý plat Kč/měsíc | 100,00 (121,00)
    """
    tariff = only(read(GAS, words))
    assert (tariff.index.kind, tariff.index.market) == ("spot", "OTE")
    assert listed(tariff, "supply_markup") == {"": "390.00/471.90"}


@pytest.mark.parametrize(
    "words",
    [
        "Podnikatelé přičtou daň z plynu 30,60 Kč/MWh bez DPH.",
        "Ceny podnikatelů jsou včetně daně z plynu, která činí 30,60 Kč/MWh bez DPH.",
    ],
)
def test_tax_in_prose(words):
    assert listed(said(words), "tax") == {"": "30.60/"}


def test_the_operators_fee_inside_distribution_is_inside_the_total_too():
    body = """
        Roční odběr MWh | Dodávka Kč/MWh | Distribuce Kč/MWh | Distribuce Kč/měsíc | Celkem Kč/MWh
        0 - 1,89 | 1 000,00 | 700,00 | 100,00 | 1 700,00
        1,89 - 63 | 900,00 | 400,00 | 150,00 | 1 300,00

        Cena za distribuci obsahuje i cenu za činnosti operátora trhu.
    """
    includes = {price.component: price.includes for price in only(read(GAS, body)).prices}
    assert includes["distribution_energy"] == ("market_operator",)
    assert includes["total_energy"] == ("supply_energy", "distribution_energy", "market_operator")


@pytest.mark.parametrize(("second", "percentage"), [("6 %", 6), ("4,5 %", None)])
def test_a_markup_in_per_cent_that_differs_by_band_is_an_error(second, percentage):
    body = f"""
        Účtujeme cenu denního trhu OTE.
        Roční odběr MWh | Stálý plat Kč/měsíc | Marže z indexu
        0 - 1,89 | 90,00 | 6 %
        1,89 - 63 | 110,00 | {second}
    """
    extraction = read(GAS, body)
    assert extraction.tariffs[0].index.percentage == percentage
    assert errors(extraction) == ([] if percentage else ["unread-term"])


def test_a_discount_in_per_cent_is_no_markup():
    body = """
        Účtujeme cenu denního trhu OTE.
        Roční odběr MWh | Stálý plat Kč/měsíc | Věrnostní sleva
        0 - 1,89 | 90,00 | 5 %
        1,89 - 63 | 110,00 | 5 %
    """
    assert only(read(GAS, body)).index.percentage is None
