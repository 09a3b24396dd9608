"""Prices of several tables, pages and products are put together into tariffs."""

import pytest
from layouts.grids import ELECTRICITY, GAS, codes, errors, listed, only, read

IN_2031 = GAS.replace("2026", "2031")
NETWORK = """
Roční odběr MWh | Distribuce Kč/MWh | Distribuce Kč/měsíc
0 - 7,56 | 700,10 | 120,10
7,56 - 63 | 350,20 | 210,20

"""


def table(label, *figures):
    """A table of one price for two bands."""
    return "\nRoční odběr MWh | {}\n0 - 7,56 | {}\n7,56 - 63 | {}\n\n".format(label, *figures)


def energy(figure):
    return table("Dodávka Kč/MWh", figure, figure)


def side_by_side(one, other, figures="1 100,00 | 1 000,00"):
    return table(f"{one}, dodávka Kč/MWh | {other}, dodávka Kč/MWh", figures, figures)


def first_of_each(extraction, component):
    return [(t.product, [*listed(t, component).values()][:1]) for t in extraction.tariffs]


def test_two_titles_over_different_prices_are_two_tariffs():
    body = f"Ceník plynu Kamna\n{energy('1 100,00')}Ceník plynu Krb\n{energy('1 000,00')}"
    found = first_of_each(read("", body), "supply_energy")
    assert found == [("Kamna", ["1100.00/"]), ("Krb", ["1000.00/"])]


def test_a_name_in_capitals_is_the_same_product():
    body = f"Produkt: Kamna\n{energy('1 100,00')}Produkt: KAMNA\n{energy('1 100,00')}"
    assert only(read("Ceník plynu\n", body)).product == "Kamna"


def test_what_is_printed_once_is_for_every_product():
    body = f"Produkt: Kamna\n{energy('1 100,00')}Produkt: Krb\n{energy('1 000,00')}"
    tariffs = read("Ceník plynu\nPlatnost od 1. 3. 2031\n", body).tariffs
    assert [str(tariff.valid_from) for tariff in tariffs] == ["2031-03-01"] * 2


def test_regulated_prices_with_a_date_of_their_own_start_no_tariff():
    body = f"{energy('1 100,00')}Ceník plynu\nPlatnost od 1. 1. 2031\n{NETWORK}"
    assert len(read(IN_2031, body).tariffs) == 1


@pytest.mark.parametrize(
    ("names", "count"), [(("Kamna Mini", "Kamna Maxi"), 2), (("Aha", "Oho"), 1)]
)
def test_columns_are_products_only_if_they_may_be_of_the_stated_one(names, count):
    extraction = read("Ceník plynu\nProdukt: Kamna\n", side_by_side(*names))
    assert len(extraction.tariffs) == count
    assert ("ambiguous-reading" in errors(extraction)) == (count == 1)


def test_prices_that_are_far_apart_are_not_of_two_products():
    extraction = read(GAS, side_by_side("Kamna", "Krb", "2 400,00 | 800,00"))
    assert len(extraction.tariffs) == 1
    assert errors(extraction)


def test_a_later_table_may_word_a_products_name_another_way():
    fees = table("Kamna, paušál Kč/měsíc | Kotel, paušál Kč/měsíc", *["90,00 | 120,00"] * 2)
    extraction = read(GAS, side_by_side("Kamna Plus", "Kotel Plus") + fees)
    found = first_of_each(extraction, "supply_fixed")
    assert found == [("Kamna Plus", ["90.00/"]), ("Kotel Plus", ["120.00/"])]


def test_a_page_with_no_name_is_for_the_product_whose_prices_it_repeats():
    page = table("Dodávka Kč/MWh | Stálý plat Kč/měsíc", *["1 000,00 | 120,00"] * 2)
    extraction = read(GAS, f"{side_by_side('Kamna', 'Krb')}Ceník plynu\n{page}")
    assert first_of_each(extraction, "supply_fixed") == [("Kamna", []), ("Krb", ["120.00/"])]


def test_a_part_with_no_price_of_energy_is_reported_as_a_whole():
    body = f"{energy('1 100,00')}Ceník elektřiny\n\nStálý plat Kč/měsíc | 90,00\n"
    assert any("no price of energy" in finding.message for finding in read(GAS, body).findings)


def test_a_fee_that_is_also_printed_for_a_year_only_checks_it():
    fees = table("Stálý plat Kč/měsíc | Stálý plat Kč/rok", *["90,00 | 1 080,00"] * 2)
    tariff = only(read(GAS, energy("1 100,00") + fees))
    assert [*listed(tariff, "supply_fixed").values()] == ["90.00/"] * 2
    assert {price.unit for price in tariff.subtotals} == {"CZK/year"}


def test_a_table_with_no_period_and_other_figures_is_not_folded_into_a_period():
    years = table("Dodávka 2026 Kč/MWh | Dodávka 2027 Kč/MWh", *["1 100,00 | 1 000,00"] * 2)
    [tariff] = read(GAS, years + energy("1 400,00")).tariffs
    assert "1400.00/" in listed(tariff, "supply_energy").values()


def test_regulated_prices_that_differ_by_year_keep_their_years():
    years = table("Distribuce 2031 Kč/MWh | Distribuce 2032 Kč/MWh", *["700,10 | 720,30"] * 2)
    [tariff] = read(IN_2031, energy("1 100,00") + years).tariffs
    prices = [price for price in tariff.prices if price.component == "distribution_energy"]
    assert {price.valid_to and price.valid_to.year for price in prices} == {2031, 2032}


def test_the_operators_fee_that_its_parts_add_up_to_is_the_whole():
    body = """
        Dodávka Kč/MWh | 3 000,00
        Činnost operátora trhu Kč/měsíc | 9,00
        Poplatek na činnost ERÚ Kč/měsíc | 4,00
        Provoz datového centra Kč/měsíc | 5,00
    """
    [tariff] = read(ELECTRICITY.replace("2026", "2031"), body).tariffs
    assert listed(tariff, "market_operator") == {"": "9.00/"}


def test_a_small_price_beside_the_spot_market_is_the_markup():
    tariff = only(read(GAS, "Účtujeme spotovou cenu OTE.\n" + energy("250,00")))
    assert [*listed(tariff, "supply_markup").values()] == ["250.00/"] * 2


def test_an_amount_in_a_sentence_is_the_standing_fee_only_if_it_has_that_size():
    extraction = read(GAS, energy("1 100,00") + "Účtujeme také 2 500 Kč měsíčně.")
    assert listed(extraction.tariffs[0], "supply_fixed") == {}


def test_the_regulators_capacity_price_under_the_wrong_unit():
    body = """
        Odběr MWh | Dodávka Kč/MWh | Distribuce Kč/MWh | Distribuční kapacita Kč/MWh
        0 - 63 | 1 200,00 | 400,10 | -
        63 - 630 | 1 200,00 | 200,20 | 165 430,00
    """
    extraction = read(IN_2031, body)
    assert "unit-mislabelled" in codes(extraction)
    [price] = [p for p in extraction.tariffs[0].prices if p.component == "distribution_capacity"]
    assert float(price.net) == 165.43


def test_one_fault_in_a_row_is_one_finding():
    body = """
        Sazba | D01d | D02d
        Dodávka VT Kč/MWh | 3 000,00 | 3 100,00
        Dodávka NT Kč/MWh | 2 500,00 | 2 600,00
    """
    assert errors(read(ELECTRICITY, body)).count("unread-figure") == 1


def test_a_price_for_a_kwh_repeats_the_one_for_a_mwh():
    body = table("Dodávka Kč/MWh", "1 150,00", "1 050,00")
    extraction = read(GAS, body + table("Po drobných Kč/kWh", "1,15", "1,05"))
    assert [*listed(only(extraction), "supply_energy").values()] == ["1150.00/", "1050.00/"]


def test_a_heading_starts_another_product_though_only_the_fee_differs():
    prices = "Dodávka Kč/MWh | Stálý plat Kč/měsíc"
    one, other = (table(prices, *[f"1 000,00 | {fee}"] * 2) for fee in ("90,00", "120,00"))
    extraction = read("Ceník plynu\n", f"Produkt Kamna\n{one}Produkt Krb\n{other}")
    assert first_of_each(extraction, "supply_fixed") == [
        ("Kamna", ["90.00/"]),
        ("Krb", ["120.00/"]),
    ]


def test_regulated_prices_after_the_last_of_two_products_are_for_both():
    table = "Roční odběr MWh | Dodávka Kč/MWh\n0 - 7,56 | {}\n7,56 - 15 | {}\n"
    body = "Produkt Flexi\n" + table.format("1 000,00", "900,00")
    body += "Produkt Fix\n" + table.format("1 100,00", "950,00")
    body += "Roční odběr MWh | Distribuce Kč/MWh\n0 - 7,56 | 407,27\n7,56 - 15 | 369,11\n"
    tariffs = read("Ceník plynu\nCeny bez DPH\n", body).tariffs
    assert [list(listed(each, "distribution_energy").values()) for each in tariffs] == [
        ["407.27/", "369.11/"]
    ] * 2


def test_a_price_of_only_one_product_stays_with_its_row():
    first = "Flexi: dodávka\nOdběr MWh | Plyn Kč/MWh\n"
    first += "0 - 7,56 | 1 020,00\n7,56 - 63 | 1 000,00\nTopím\n63 - 630 | 900,00\n"
    second = "Fix: dodávka\nOdběr MWh | Plyn Kč/MWh | Kapacita dodavatele Kč/m3\n"
    second += (
        "0 - 7,56 | 1 120,00 | -\n7,56 - 63 | 1 100,00 | -\nTopím\n63 - 630 | 950,00 | 80,00\n"
    )
    tariffs = read("Ceník plynu\nCeny bez DPH\n", first + second).tariffs
    assert [len(listed(each, "supply_capacity")) for each in tariffs] == [0, 1]


def test_a_second_product_keeps_its_own_name_though_it_is_a_guess():
    table = "Odběr MWh | Plyn Kč/MWh bez DPH\n0 - 15 | {}\n15 - 63 | {}\n"
    body = "Ceník plynu\nLysá Fix 24\n" + table.format("1 000,00", "900,00")
    body += "Ceník plynu\nRadhošť\n" + table.format("1 100,00", "950,00")
    assert [each.product for each in read("", body).tariffs] == ["Lysá Fix 24", "Radhošť"]
