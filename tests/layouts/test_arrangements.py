"""One tariff gives the same prices however its grid is arranged."""

import pytest
from layouts.grids import ELECTRICITY, GAS, errors, listed, only, read

ENERGY = {
    "D02d high": "3000.00/3630.00",
    "D25d high": "3100.00/3751.00",
    "D25d low": "2500.00/3025.00",
}
ARRANGEMENTS = {
    "rates across": """
        Sazba | D02d | D25d
        Dodávka VT (Kč/MWh) | 3 000,00 (3 630,00) | 3 100,00 (3 751,00)
        Dodávka NT (Kč/MWh) | – | 2 500,00 (3 025,00)
    """,
    "gross first, numbered rows, a unit column": """
        č. | Položka | Jednotka | D02d | D25d
        1. | Dodávka VT | Kč/MWh | 3 630,00 [3 000,00] | 3 751,00 [3 100,00]
        2. | Dodávka NT | Kč/MWh | x | 3 025,00 [2 500,00]
    """,
    "gross on a row with no label": """
        Sazba | D02d | D25d
        Dodávka VT (Kč/MWh) | 3 000,00 | 3 100,00
         | 3 630,00 | 3 751,00
        Dodávka NT (Kč/MWh) | – | 2 500,00
         | – | 3 025,00
    """,
    "rates down, net and gross as columns": """
        Sazba | Dodávka VT Kč/MWh | | Dodávka NT Kč/MWh |
         | bez DPH | s DPH | bez DPH | s DPH
        D02d | 3000.00 | 3630.00 | - | -
        D25d | 3100.00 | 3751.00 | 2500.00 | 3025.00
    """,
    "rates down, net and gross as rows": """
        Sazba | | Dodávka VT Kč/MWh | Dodávka NT Kč/MWh
        D02d | bez DPH | 3 000,00 | -
         | s DPH | 3 630,00 | -
        D25d | bez DPH | 3 100,00 | 2 500,00
         | s DPH | 3 751,00 | 3 025,00
    """,
    "net and gross as tables": """
        Ceny bez DPH
        Sazba | D02d | D25d
        Dodávka VT (Kč/MWh) | 3 000,00 | 3 100,00
        Dodávka NT (Kč/MWh) | – | 2 500,00

        Ceny s DPH
        Sazba | D02d | D25d
        Dodávka VT (Kč/MWh) | 3 630,00 | 3 751,00
        Dodávka NT (Kč/MWh) | – | 3 025,00
    """,
    "a rounded overview first": """
        Přehled cen s DPH
        Sazba | D02d | D25d
        Dodávka VT (Kč/kWh) | 3,63 | 3,75

        Úplný ceník
        Sazba | D02d | D25d
        Dodávka VT (Kč/MWh) | 3 000,00 (3 630,00) | 3 100,00 (3 751,00)
        Dodávka NT (Kč/MWh) | – | 2 500,00 (3 025,00)
    """,
    "groups defined in another table": """
        Skupina | Svícení | Bojler
        Dodávka VT (Kč/MWh) | 3 000,00 (3 630,00) | 3 100,00 (3 751,00)
        Dodávka NT (Kč/MWh) | – | 2 500,00 (3 025,00)

        Svícení | D02d
        Bojler | D25d
    """,
    "groups defined in prose": """
        Tarif Světlo je určen pro sazbu D02d. Se sazbou D25d máte tarif Voda.

        Tarif | Pásmo | Cena za dodávku Kč/MWh
        Světlo | VT | 3 000,00 (3 630,00)
        Voda | VT | 3 100,00 (3 751,00)
        Voda | NT | 2 500,00 (3 025,00)
    """,
    "a list for each rate, with a footer inside": """
        Položka | Jednotka | bez DPH | s DPH
        Sazba D02d
        Dodávka VT | Kč/MWh | 3 000,00 | 3 630,00
        Sazba D25d
        Dodávka VT | Kč/MWh | 3 100,00 | 3 751,00
        Vzor s.r.o., Praha | | | strana 1
        Dodávka NT | Kč/MWh | 2 500,00 | 3 025,00
    """,
}


@pytest.mark.parametrize("name", ARRANGEMENTS)
def test_an_arrangement(name):
    assert listed(only(read(ELECTRICITY, ARRANGEMENTS[name])), "supply_energy") == ENERGY


def test_all_rates_but_some():
    body = """
        Sazba | Dodávka VT Kč/MWh | Dodávka NT Kč/MWh
        všechny sazby kromě D57d | 3 000,00 | 2 500,00
        D57d | 2 800,00 | 2 700,00
    """
    prices = listed(only(read(ELECTRICITY, body)), "supply_energy")
    assert (prices["D01d high"], prices["D57d high"]) == ("3000.00/", "2800.00/")
    assert "D01d low" not in prices


def test_coarse_bands_are_spread_over_the_finer():
    body = """
        Roční odběr MWh | do 7,56 | nad 7,56 do 63
        Cena za dodávku Kč/MWh | 1 000,00 | 900,00

        Roční odběr kWh | do 1 890 | 1 891 - 7 560 | 7 561 - 63 000
        Stálý plat Kč/měsíc | 50,00 | 60,00 | 70,00
    """
    assert listed(only(read(GAS, body)), "supply_energy") == {
        "0–1.89 MWh": "1000.00/",
        "1.89–7.56 MWh": "1000.00/",
        "7.56–63 MWh": "900.00/",
    }


def test_a_row_that_stops_short_is_not_spread_over_the_last_band():
    body = """
        Roční odběr MWh | | 0 - 1,89 | 1,89 - 7,56 | 7,56 - 63 | 63 - 630
        Komodita Kč/MWh | bez DPH | 900,00 | 800,00 | 700,00 | 600,00
        Stálý plat Kč/měsíc | bez DPH | 10,00 | 20,00 | 30,00 |
         | s DPH | 12,10 | 24,20 | 36,30 |
    """
    assert [*listed(only(read(GAS, body)), "supply_fixed")] == [
        "0–1.89 MWh",
        "1.89–7.56 MWh",
        "7.56–63 MWh",
    ]


def test_periods_as_columns():
    body = """
        Roční odběr | prvních 12 měsíců | druhých 12 měsíců
        Cena za dodávku Kč/kWh | 1,250 | 1,100
    """
    assert listed(only(read(GAS, body)), "supply_energy") == {
        "months 1–12": "1250/",
        "months 13–24": "1100/",
    }


def test_an_overviews_year_and_the_tables_dates_are_one_period():
    body = """
        Ceny pro rok 2026 s DPH
        Cena za dodávku Kč/MWh | 1 513

        Úplný ceník
        Období | Cena za dodávku Kč/MWh
        do 31. 12. 2026 | 1 250,00 (1 512,50)
        od 1. 1. 2027 | 1 100,00 (1 331,00)
    """
    prices = listed(only(read(GAS, body)), "supply_energy")
    assert [*prices.values()] == ["1250.00/1512.50", "1100.00/1331.00"]


def test_two_products_side_by_side():
    body = """
        Roční odběr MWh | Pevný | | Volný |
         | Dodávka Kč/MWh | Stálý plat Kč/měsíc | Dodávka Kč/MWh | Stálý plat Kč/měsíc
        0 - 1,89 | 1 000,00 | 50,00 | 1 200,00 | 40,00
        1,89 - 63 | 900,00 | 60,00 | 1 100,00 | 45,00
    """
    tariffs = read(GAS, body).tariffs
    assert [(t.product, [*listed(t, "supply_fixed").values()]) for t in tariffs] == [
        ("Pevný", ["50.00/", "60.00/"]),
        ("Volný", ["40.00/", "45.00/"]),
    ]


def test_gas_and_electricity_on_one_sheet_share_no_header():
    body = "Cena za plyn | Kč/MWh | 1 000,00\n" + ELECTRICITY + ARRANGEMENTS["rates across"]
    gas, electricity = read(GAS, body.replace("        ", "")).tariffs
    assert listed(gas, "supply_energy") == {"": "1000.00/"}
    assert listed(electricity, "supply_energy") == ENERGY


def test_a_group_that_is_not_defined_does_not_take_the_rates_above_it():
    body = ARRANGEMENTS["groups defined in prose"].replace("Se sazbou D25d máte tarif Voda.", "")
    extraction = read(ELECTRICITY, body.replace("Voda | NT | 2 500,00 (3 025,00)", ""))
    assert errors(extraction)


def test_a_list_of_rates_that_runs_on_in_the_headers_next_row():
    body = """
        Sazba | D01d | D02d | D25d,
         | | | D26d
        Dodávka VT Kč/MWh | 3 000,00 | 3 100,00 | 3 200,00
        Dodávka NT Kč/MWh | - | - | 2 000,00
    """
    prices = listed(only(read(ELECTRICITY, body)), "supply_energy")
    assert prices["D25d high"] == prices["D26d high"] == "3200.00/"


def test_a_unit_after_the_word_for_consumption():
    extraction = read(GAS, "Cena za odběr Kč/kWh | 1,25 (1,51)\nStálý plat Kč/měsíc | 90 (109)")
    assert listed(only(extraction), "supply_energy") == {"": "1250/1510"}
    assert not any("unit" in finding.message for finding in extraction.findings)
