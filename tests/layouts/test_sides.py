"""Words for a side of the price may stand where they mean something else."""

from layouts.grids import ELECTRICITY, GAS, errors, listed, only, read

BANDS = """
Roční odběr MWh | 0 - 7,56 | 7,56 - 25 | 25 - 63
Přirážka Kč/MWh | 200,00 | 200,00 | 200,00
Stálý plat dodavatele Kč/měsíc | 90,00 | 90,00 | 90,00
Distribuce Kč/MWh | 700,10 | 350,20 | 280,30
Distribuce Kč/měsíc | 120,10 | 210,20 | 400,30
"""


def test_one_final_price_for_all_bands_holds_no_distribution():
    months = "\nMěsíc | Konečná cena Kč/MWh\nLeden 2026 | 1 100,00\nÚnor 2026 | 1 150,00\n"
    extraction = read(GAS, BANDS + months)
    energy = [p for p in only(extraction).prices if p.component == "supply_energy"]
    assert {(p.valid_from.month, str(p.net), p.includes) for p in energy} == {
        (1, "1100.00", ("supply_markup",)),
        (2, "1150.00", ("supply_markup",)),
    }
    assert not errors(extraction)


def test_the_heading_of_the_next_column_is_no_supplier():
    body = "Dodavatel | Regulovaná část\n" + BANDS.lstrip() + "\nVzor a.s., Brno"
    assert only(read("Ceník plynu\n", body)).supplier == "Vzor a.s."


def test_a_sentence_over_the_table_does_not_make_its_fee_a_minimum():
    body = """
        Účtujeme spotovou cenu OTE. K ní přidáváme jen tyto položky, stejné pro všechna pásma:

        Položka | Cena
        Přirážka Kč/MWh | 200,00 (242,00)
        Paušál Kč/měsíc | 90,00 (108,90)

        Spotová cena může být vyšší než pevná.
    """
    extraction = read(GAS, body)
    assert listed(only(extraction), "supply_fixed") == {"": "90.00/108.90"}
    assert not errors(extraction)


def test_an_unknown_column_beside_an_equal_total_is_the_part_that_it_lacks():
    body = """
        Odběr MWh | Dodávka Kč/MWh | Xyz Kč/měsíc | Celkem Kč/měsíc bez DPH | Celkem Kč/měsíc s DPH
        63 - 630 | 1 000,00 | 200,00 | 200,00 | 242,00
    """
    assert listed(only(read(GAS, body)), "supply_fixed") == {"63–630 MWh": "200.00/"}


def test_parts_that_each_repeat_the_name_of_the_whole_are_added_up():
    body = """
        Sazba | D01d | D02d
        Dodávka Kč/MWh | 3 000,00 | 3 000,00
        Distribuce Kč/MWh | 2 600,00 | 2 000,00
        Nesíťová infrastruktura: operátor trhu Kč/měsíc | 6,50 | 6,50
        Nesíťová infrastruktura: poplatek ERÚ Kč/měsíc | 2,50 | 2,50
        Nesíťová infrastruktura: datové centrum Kč/měsíc | 4,00 | 4,00
    """
    fees = listed(only(read(ELECTRICITY, body)), "market_operator")
    assert set(fees.values()) == {"13.00/"}


def test_a_fee_that_rises_with_the_bands_is_the_suppliers_where_no_distribution_is():
    body = """
        Území GasNet

        Roční odběr MWh | Odebraný plyn Kč/MWh | Stálý plat Kč/měsíc
        0 - 1,89 | 1 200,00 | 100,00
        1,89 - 7,56 | 1 100,00 | 150,00
        7,56 - 63 | 1 000,00 | 180,00
    """
    fees = listed(only(read(GAS, body)), "supply_fixed")
    assert list(fees.values()) == ["100.00/", "150.00/", "180.00/"]


def test_a_full_sheets_only_capacity_price_is_not_the_suppliers():
    body = """
        Odběr MWh | Dodávka Kč/MWh | Dodávka Kč/m3 | Distribuce Kč/MWh
        63 - 630 | 1 000,00 | 200,00 | 170,00
    """
    assert "misplaced-price" in errors(read(GAS, body))


def test_a_heading_for_the_suppliers_prices_and_the_totals_names_neither():
    body = """
    Sazba | D01d | D02d
    Cena silové elektřiny a celkové ceny
    Stálý měsíční plat Kč/měsíc | 99,00 (119,79) | 99,00 (119,79)
    Silová elektřina Kč/MWh | 3 000,00 (3 630,00) | 3 000,00 (3 630,00)
    """
    assert set(listed(only(read(ELECTRICITY, body)), "supply_fixed").values()) == {"99.00/119.79"}
