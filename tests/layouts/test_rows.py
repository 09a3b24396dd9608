"""Rows, columns and headings whose meaning depends on a word or on their neighbours."""

from textwrap import dedent

import pytest
from ceniky import readers
from ceniky.czech.labels import read_label
from ceniky.layouts.cells import document_to_lines
from ceniky.layouts.tables.headings import Headings
from ceniky.layouts.tables.rate_groups import RateGroups
from layouts.grids import ELECTRICITY, GAS, codes, errors, listed, only, read

ENERGY = "\nDodávka Kč/MWh | 1 000,00 (1 210,00)\n"
RATES = """
Sazba | D01d | D02d
Dodávka Kč/MWh | 3 000,00 | 3 100,00
"""


def lines_of(body):
    return document_to_lines(readers.read(dedent(body).replace(" | ", "\t").encode()))[0]


def priced(title, body, component):
    """The prices of a component, on a sheet that may be too small to be a whole tariff."""
    extraction = read(title, body)
    assert set(errors(extraction)) <= {"missing-price"}
    [tariff] = extraction.tariffs
    return listed(tariff, component)


@pytest.mark.parametrize(
    ("label", "figures", "unit"),
    [
        ("Stálý denní plat", "4,00 (4,84)", "CZK/day"),
        ("Stálý roční plat", "1 200,00 (1 452,00)", "CZK/year"),
    ],
)
def test_a_fees_name_may_give_its_unit(label, figures, unit):
    tariff = only(read(GAS, f"{ENERGY}{label} | {figures}\n"))
    assert [p.unit for p in tariff.prices if p.component == "supply_fixed"] == [unit]


def test_a_price_that_is_also_printed_discounted_is_left_out():
    extraction = read(GAS, ENERGY + "Dodávka po slevě Kč/MWh | 900,00 (1 089,00)\n")
    assert listed(only(extraction), "supply_energy") == {"": "900.00/1089.00"}
    assert "set-aside" in codes(extraction)


def test_a_price_in_euros_is_an_error():
    assert errors(read(GAS, ENERGY + "Stálý plat EUR/měsíc | 4,00 (4,84)\n")) == ["unread-term"]


def test_the_two_forms_of_the_renewables_levy_need_no_unit():
    body = RATES + "POZE podle jističe | 0,00 | 0,00\nnebo podle spotřeby | 495,00 | 495,00\n"
    extraction = read(ELECTRICITY, body)
    assert "placed-by-figures" not in codes(extraction)
    levies = {p.component: p.net for p in extraction.tariffs[0].prices if "renew" in p.component}
    assert levies == {"renewables_per_amp": 0, "renewables_per_mwh": 495}


@pytest.mark.parametrize(
    ("first", "second", "fee"),
    [
        ("Činnost operátora trhu", "Poplatek na činnost ERÚ", "9.00/"),
        ("Činnost operátora trhu", "Zúčtování odchylek", "6.00/"),
        ("Nesíťová infrastruktura", "Poplatek na činnost ERÚ", "6.00/"),
    ],
)
def test_the_operators_fee_is_the_whole_or_one_more_part(first, second, fee):
    body = f"{RATES}{first} Kč/měsíc | 6,00 | 6,00\n{second} Kč/měsíc | 3,00 | 3,00\n"
    [tariff] = read(ELECTRICITY.replace("2026", "2031"), body).tariffs
    assert listed(tariff, "market_operator")["D01d"] == fee


def test_a_lone_year_heads_its_column():
    body = "\nRok dodávky | 2027\nDodávka Kč/MWh | 1 000,00 (1 210,00)\n"
    extraction = read(GAS, body)
    assert [str(price.valid_from) for price in only(extraction).prices] == ["2027-01-01"]


def test_a_row_of_lower_edges():
    body = """
        Roční odběr nad MWh | 1,89 | 7,56 | 15
        Dodávka Kč/MWh | 1 200,00 | 1 100,00 | 1 000,00
    """
    [tariff] = read(GAS, body).tariffs
    assert listed(tariff, "supply_energy")["1.89–7.56 MWh"] == "1200.00/"


def test_a_bands_edge_is_no_amount_of_money():
    body = """
        Dodávka plynu | do 1,89 | 1 200,00 | nad 1,89 | 1 100,00
    """
    assert priced(GAS, body, "supply_energy") == {
        "0–1.89 MWh": "1200.00/",
        "over 1.89 MWh": "1100.00/",
    }


def test_words_in_the_place_of_a_figure_are_no_label():
    body = """
        Sazba | D01d | D02d
        Dodávka Kč/MWh | 3 000,00 | 3 100,00
        Stálý plat Kč/měsíc | dohodou | 90,00
    """
    prices = read(ELECTRICITY, body).tariffs[0].prices
    fees = [(p.rate, p.printed.label) for p in prices if p.component == "supply_fixed"]
    assert fees == [("D02d", "Stálý plat Kč/měsíc")]


def test_a_heading_for_the_whole_term_ends_the_years():
    body = """
        Roční odběr MWh | Dodávka Kč/MWh
        Ceny v roce 2026
        0 - 63 | 1 100,00
        Ceny v roce 2027
        0 - 63 | 1 000,00
        Ceny po celou dobu smlouvy
        63 - 630 | 900,00
    """
    assert listed(read(GAS, body).tariffs[0], "supply_energy")["63–630 MWh"] == "900.00/"


@pytest.mark.parametrize("heading", ["Produkt {}", "Varianta: {}"])
def test_a_heading_that_names_a_product(heading):
    table = "Roční odběr MWh | Dodávka Kč/MWh\n0 - 7,56 | {0}\n7,56 - 63 | {0}\n\n"
    parts = [(heading.format("Kamna"), "1 100,00"), (heading.format("Krb"), "1 000,00")]
    body = "".join(f"{name}\n{table.format(price)}" for name, price in parts)
    tariffs = read("Ceník plynu\n\n", body).tariffs
    assert [(t.product, t.prices[0].net) for t in tariffs] == [("Kamna", 1100), ("Krb", 1000)]


def test_conditions_in_capitals_are_not_two_products():
    body = """
        Roční odběr MWh | Dodávka Kč/MWh | Dodávka Kč/MWh
         | Za větru | Za bezvětří
        0 - 7,56 | 1 100,00 | 1 300,00
        7,56 - 63 | 1 050,00 | 1 250,00
    """
    extraction = read(GAS, body)
    assert len(extraction.tariffs) == 1
    assert "unread-term" in errors(extraction)


@pytest.mark.parametrize(
    "row", ["Stálý plat za fakturaci Kč/měsíc | 25,00", "Pravidelné vyúčtování Kč/měsíc | 25,00"]
)
def test_a_service_that_everyone_pays_each_month_is_no_fee_on_request(row):
    assert errors(read(GAS, f"{ENERGY}{row}\n")) == ["unread-term"]


def test_words_after_a_rows_figures_take_no_column():
    body = """
        Sazba | D01d | D02d | D25d
        Dodávka Kč/MWh | 3 000,00 | 3 100,00 | 3 200,00
        Stálý plat Kč/měsíc | 90,00 | novinka
    """
    assert [*priced(ELECTRICITY, body, "supply_fixed")] == ["D01d", "D02d", "D25d"]


def test_rows_name_the_prices_where_the_column_does_not():
    body = """
        Roční odběr MWh | Položka | Cena
        0 - 7,56 | Dodávka Kč/MWh | 1 100,00
        0 - 7,56 | Stálý plat Kč/měsíc | 90,00
        7,56 - 63 | Dodávka Kč/MWh | 1 000,00
        7,56 - 63 | Stálý plat Kč/měsíc | 110,00
    """
    assert [*priced(GAS, body, "supply_fixed").values()] == ["90.00/", "110.00/"]


def test_columns_of_bare_edges_are_bands():
    body = """
        Od | Do | Dodávka Kč/MWh
        0 | 1,89 | 1 200,00
        1,89 | 7,56 | 1 100,00
        7,56 | 15 | 1 000,00
    """
    assert priced(GAS, body, "supply_energy")["1.89–7.56 MWh"] == "1100.00/"


def test_a_columns_only_figure_is_for_all_its_rows():
    body = """
        Roční odběr MWh | Dodávka Kč/MWh | Stálý plat Kč/měsíc
        0 - 1,89 | 1 200,00 |
        1,89 - 7,56 | 1 100,00 | 90,00
        7,56 - 15 | 1 000,00 |
    """
    assert [*priced(GAS, body, "supply_fixed").values()] == ["90.00/"] * 3


def test_a_breaker_with_only_an_upper_edge_starts_at_the_one_before():
    body = RATES + "Jistič do 3×10 A Kč/měsíc | 50,00 | 110,00\n"
    body += "Jistič do 3×16 A Kč/měsíc | 80,00 | 176,00\n"
    prices = read(ELECTRICITY, body).tariffs[0].prices
    assert {(p.breaker.over, p.breaker.up_to) for p in prices if p.breaker} == {
        (0, 10),
        (10, 16),
    }


def test_a_fee_under_the_bands_is_not_of_the_column_that_it_stands_in():
    body = """
        Roční odběr MWh | Distribuce Kč/MWh | Dodávka Kč/MWh
        0 - 7,56 | 700,10 | 1 100,00
        7,56 - 63 | 350,20 | 1 000,00
        Stálý plat Kč/měsíc | 90,00
    """
    extraction = read(GAS, body)
    assert listed(extraction.tariffs[0], "distribution_fixed") == {}
    assert errors(extraction) == ["ambiguous-reading"]


def test_a_month_whose_price_is_not_out_heads_nothing():
    body = """
        Cena za dodávku Kč/MWh
        leden 2026 | 1 300,00
        únor 2026 |
        březen 2026 | 1 200,00
    """
    extraction = read(GAS, body)
    assert [price.net for price in extraction.tariffs[0].prices] == [1300, 1200]
    assert codes(extraction) == {"band-gap", "vat-assumed"}


def test_a_field_above_a_table_names_no_side():
    body = """
        Distribuce: | GasNet

        Roční odběr MWh | Cena Kč/MWh | Stálý plat Kč/měsíc
        0 - 7,56 | 1 100,00 | 90,00
        7,56 - 63 | 1 000,00 | 110,00
    """
    assert [*priced(GAS, body, "supply_energy").values()] == ["1100.00/", "1000.00/"]


def test_a_list_of_rates_that_runs_on_in_the_next_row():
    body = """
        Sazba | Položka | Kč/MWh
        Všechny sazby kromě | Dodávka VT | 3 000,00
        D57d | Dodávka NT | 2 700,00
    """
    energy = listed(read(ELECTRICITY, body).tariffs[0], "supply_energy")
    assert (energy["D25d high"], energy["D25d low"]) == ("3000.00/", "2700.00/")
    assert "D57d low" not in energy


def test_a_cards_one_rate_is_for_all_its_rows():
    body = """
         | Dodávka VT Kč/MWh | 3 000,00
        D25d | Dodávka NT Kč/MWh | 2 700,00

         | Dodávka VT Kč/MWh | 3 200,00
        D57d | Dodávka NT Kč/MWh | 2 900,00
    """
    energy = priced(ELECTRICITY, body, "supply_energy")
    assert (energy["D25d high"], energy["D57d high"]) == ("3000.00/", "3200.00/")


def test_a_row_with_no_label_that_is_not_the_gross_of_the_row_above_is_an_error():
    body = RATES + " | 2 000,00 (2 420,00) | 2 100,00 (2 541,00)\n"
    extraction = read(ELECTRICITY, body)
    assert any("2 000,00" in finding.message for finding in extraction.findings)
    assert not any("has no place" in finding.message for finding in extraction.findings)


def test_a_pages_number_is_no_heading():
    body = """
        Dodávka (Kč/MWh)
        0 - 1,89 | 1 200,00
        1,89 - 7,56 | 1 100,00
        Strana 1 z 2
        7,56 - 63 | 1 000,00
    """
    assert codes(read(GAS + "Ceny jsou bez DPH.\n", body)) == set()


def test_a_sentence_beside_words_is_no_header():
    body = """
        Roční odběr MWh | Dodávka Kč/MWh | Stálý plat Kč/měsíc
        0 - 7,56 | 1 100,00 | 90,00
        Následující pásmo se hodí do rodinných domů, ve kterých se plynem i topí. | Náš tip
        7,56 - 63 | 1 000,00 | 110,00
    """
    assert [*priced(GAS, body, "supply_fixed").values()] == ["90.00/", "110.00/"]


def test_a_header_whose_corner_names_the_price_is_no_formula():
    body = """
        Dodávka Kč/MWh | s DPH
        0 - 7,56 | 1 331,00
        7,56 - 63 | 1 210,00
    """
    assert [*priced(GAS, body, "supply_energy").values()] == ["/1331.00", "/1210.00"]


def test_a_new_grid_with_one_figure_a_row_leaves_the_header_behind():
    body = """
        Roční odběr MWh | Dodávka Kč/MWh | Distribuce Kč/MWh
        0 - 7,56 | 1 100,00 | 700,10
        7,56 - 63 | 1 000,00 | 350,20

        Stálý plat za dodávku v Kč/měsíc

        0 - 7,56 | 90,00
        7,56 - 63 | 110,00
    """
    assert [*priced(GAS, body, "supply_fixed").values()] == ["90.00/", "110.00/"]


def test_a_row_with_only_a_unit_varies_the_row_above():
    body = RATES + "POZE Kč/A/měsíc | 0,00 | 0,00\nKč/MWh | 495,00 | 495,00\n"
    extraction = read(ELECTRICITY, body)
    assert listed(only(extraction), "renewables_per_mwh")["D01d"] == "495.00/"
    assert "placed-by-figures" not in codes(extraction)


def test_unknown_words_take_the_place_of_the_label_above():
    body = """
        Dodávka Kč/MWh | bez DPH | 1 000,00
        Stálý plat Kč/měsíc | bez DPH | 90,00
        Hlídání | bez DPH | 120,00
    """
    headings = Headings()
    *_, last = (headings.row(line) for line in lines_of(body))
    assert [label.text for label in last] == ["bez DPH", "Hlídání"]


def test_the_word_for_rates_is_no_name_of_some():
    body = """
        Položka | Sazby | Sazby
        Kód | D02d | D25d
        Dodávka Kč/MWh | 3 000,00 | 3 100,00
    """
    assert RateGroups(lines_of(body), []).named(read_label("Sazby")).rates is None


def test_a_row_of_prices_in_one_piece_of_text_is_an_error():
    body = RATES + "\nPoplatek za fakturu (Kč/rok) 99,00 (119,79) | Novinka\n"
    assert "unread-figure" in errors(read(ELECTRICITY, body))
