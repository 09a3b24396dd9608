"""Every figure of a table is a price, a fee, knowingly set aside, or an error."""

import pytest
from ceniky import UnreadableError, readers
from ceniky.czech.figures import DASH, parse_figures
from ceniky.layouts.sheet import read_sheet
from ceniky.readers.document import Grid
from ceniky.reference import load_reference
from hypothesis import given, settings
from hypothesis import strategies as st
from layouts.grids import ELECTRICITY, GAS, codes, errors, listed, only, read

TABLE = """
Roční odběr MWh | Cena za dodávku Kč/MWh | Stálý plat Kč/měsíc
0 - 1,89 | 1 000,00 (1 210,00) | 50,00 (60,50)
1,89 - 7,56 | 900,00 (1 089,00) | 60,00 (72,60)
7,56 - 63 | 800,00 (968,00) | 70,00 (84,70)

"""
ENERGY = ["1000.00/1210.00", "900.00/1089.00", "800.00/968.00"]


@pytest.mark.parametrize(
    "heading",
    [
        "Příklad výpočtu",
        "Vzorové vyúčtování",
        "Vládní strop",
        "Pro srovnání: kolik jste platili loni",
        "Výkup přebytků",
    ],
)
def test_a_table_that_is_not_the_tariff(heading):
    rows = "Cena za dodávku Kč/MWh | 2 500,00\nCelkem Kč/MWh | 2 900,00\n"
    extraction = read(GAS, f"{TABLE}{heading}\nPoložka | Částka bez DPH\n{rows}")
    assert [*listed(only(extraction), "supply_energy").values()] == ENERGY
    assert listed(only(extraction), "total_energy") == {}
    assert "set-aside" in codes(extraction)


@pytest.mark.parametrize(
    "sentence",
    [
        "Vláda zastropovala cenu plynu na 2 500 Kč/MWh a stálý plat na 130 Kč/měsíc.",
        "Příklad: při přirážce 350 Kč/MWh zaplatíte 1 350 Kč/MWh.",
        "Držitelům průkazu ZTP/P dáváme slevu 20 Kč/MWh.",
        "Volejte 800 11 33 55.",
    ],
)
def test_figures_in_prose_that_are_no_prices(sentence):
    tariff = only(read(GAS, TABLE + sentence))
    assert {price.component for price in tariff.prices} == {"supply_energy", "supply_fixed"}
    assert len(tariff.prices) == 6


def test_a_struck_out_figure_is_no_price():
    body = TABLE.replace("1 000,00", "~~1 400,00~~ 1 000,00")
    assert [*listed(only(read(GAS, body)), "supply_energy").values()] == ENERGY


def test_a_row_whose_label_names_no_price_is_an_error():
    body = """
        Sazba | D01d | D02d
        Dodávka VT Kč/MWh | 3 000,00 | 3 100,00
        Něco jiného | 12,00 | 13,00
    """
    assert errors(read(ELECTRICITY, body)) == ["unread-figure"]


@pytest.mark.parametrize("spoilt", ["6O,00", "#REF!", "####", "04.VI", "6,00E+01", "4.6.2026"])
def test_a_spoilt_figure_is_an_error(spoilt):
    assert "unread-figure" in errors(read(GAS, TABLE.replace("60,00 (72,60)", spoilt)))


def test_a_date_that_is_no_day_is_an_error():
    body = """
        Období | Cena za dodávku Kč/MWh
        1. 3. 2026 - 31. 3. 2026 | 900,00
        1. 4. 2026 - 31. 4. 2026 | 1 000,00
    """
    assert "unread-figure" in errors(read(GAS, body))


def test_a_price_printed_twice_must_agree():
    again = (
        "Roční odběr MWh | Cena za dodávku Kč/MWh s DPH\n0 - 1,89 | 1 120\n1,89 - 7,56 | 1 089\n"
    )
    assert errors(read(GAS, TABLE + again)) == ["conflicting-price"]


def test_zero_is_a_price_and_a_dash_is_none():
    body = TABLE.replace("50,00 (60,50)", "0,00 (0,00)").replace("60,00 (72,60)", "–")
    tariff = only(read(GAS, body))
    assert [(p.band.describe(), p.net) for p in tariff.prices if p.component == "supply_fixed"] == [
        ("0–1.89 MWh", 0),
        ("7.56–63 MWh", 70),
    ]
    assert [slot.describe() for slot in tariff.not_charged] == ["1.89–7.56 MWh"]


def test_service_fees():
    fees = """
        Ceník vybraných služeb
        Položka | Částka bez DPH
        Řádné vyúčtování | zdarma
        Vrácení přeplatku poštovní poukázkou | 50 Kč
        Změna záloh | 30 Kč/úkon
    """
    tariff = only(read(GAS + TABLE.replace(" | ", "\t"), fees))
    assert [(fee.net, fee.per) for fee in tariff.service_fees] == [
        (0, None),
        (50, None),
        (30, "úkon"),
    ]


def test_a_new_pattern_of_cells_late_in_a_long_table():
    head = "Odběr" + "".join(f" | nad {edge} do {edge + 1}" for edge in range(5)) + "\n"
    rows = "Cena za dodávku plynu Kč/MWh | 1,00 | | 2,00\n" * 200
    assert errors(read(GAS, head + rows + "Stálý plat Kč/měsíc | | 1,00 | | 2,00\n"))


def test_too_many_bands():
    rows = "".join(f"nad {edge} do {edge + 1} | 900,00\n" for edge in range(101))
    with pytest.raises(UnreadableError, match="limit of 100 consumption bands"):
        read(GAS, "Roční odběr MWh | Cena za dodávku Kč/MWh\n" + rows)


def test_an_unknown_label_is_not_taken_for_the_row_above():
    body = """
        Cena za dodávku plynu Kč/MWh | 1 000,00
        Operátor trhu Kč/MWh | 4,06
        Cosi (Kč/MWh) | 4,50
    """
    extraction = read(GAS, body)
    assert errors(extraction)
    assert listed(extraction.tariffs[0], "market_operator") == {"": "4.06/"}


def test_a_row_placed_by_its_heading_alone_is_a_warning():
    body = "Obchodní část ceny\nZlatý důl Kč/MWh | 1 000,00\nStálý plat Kč/měsíc | 90,00\n"
    extraction = read(GAS, body)
    assert listed(only(extraction), "supply_energy") == {"": "1000.00/"}
    assert "label-assumed" in codes(extraction)


def test_a_row_for_an_unknown_group_is_not_for_all_rates():
    body = """
        Sazba | Dodávka VT Kč/MWh | Stálý plat Kč/měsíc
        Klasik | 3 000,00 | 90,00
        D01d | 3 000,00 | 90,00
        D02d | 3 000,00 | 90,00
    """
    assert errors(read(ELECTRICITY, body)) == ["unread-figure"]


def test_a_month_that_is_not_understood_is_no_service_fee():
    body = """
        Měsíc roku 2026 | Cena
        Březen | 1 000,00 (1 210,00)
        Duben | 1 100,00 (1 331,00)
        Kvetn | 1 200,00 (1 452,00)
    """
    assert errors(read(GAS, body)) == ["unread-figure"]


def test_a_footnotes_number_is_no_price():
    assert len(only(read(GAS, TABLE.rstrip() + "\n2\nPoznámka pod čarou")).prices) == 6


@pytest.mark.parametrize(("cell", "net"), [("pouhých 60 Kč", 60), ("od 60 Kč", None)])
def test_a_figure_among_words_is_read_unless_they_qualify_it(cell, net):
    extraction = read(GAS, TABLE.replace("60,00 (72,60)", cell))
    fees = [p.net for p in extraction.tariffs[0].prices if p.component == "supply_fixed"]
    assert fees == ([50, net, 70] if net else [50, 70])
    assert ("unread-figure" in errors(extraction)) == (net is None)


LABELS = [
    *("Dodávka Kč/MWh", "Distribuce Kč/MWh", "Stálý plat Kč/měsíc", "Celkem Kč/MWh", "Cosi"),
    *("Sleva Kč/MWh", "Upomínka", "Příklad", "D02d", "0 - 1,89", "1,89 - 63", "s DPH", "VT", ""),
]
FIGURES = ["1 000,00", "1 210,00", "900,00 (1 089,00)", "50 Kč", "1", "2", "3", "2026", "-"]
ROWS = st.lists(st.sampled_from(LABELS + FIGURES * 2), min_size=1, max_size=5).map("\t".join)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.lists(ROWS, min_size=2, max_size=8))
def test_every_figure_has_a_fate_that_the_result_bears_out(rows):
    document = readers.read((GAS + TABLE.replace(" | ", "\t") + "\n".join(rows)).encode())
    reading = read_sheet(document, [], load_reference())
    grids = [block for block in document.blocks if isinstance(block, Grid)]
    cells = {cell for grid in grids for row in grid.rows for cell in row}
    figures = {cell for cell in cells if (parse_figures(cell.text) or DASH).figures}
    assert figures <= reading.fates.keys()
    unread = {cell.spot.place() for cell in figures if reading.fates[cell] == "unread"}
    reported = {place for f in reading.findings if f.severity == "error" for place in f.places}
    assert unread <= reported


def test_a_column_of_units_without_the_currency():
    body = """
    Složka ceny | Jednotka | Cena bez DPH
    Dodávka plynu | MWh | 1.430,00 Kč
    Stálý plat | den | 4,00 Kč
    """
    prices = only(read(GAS, body)).prices
    assert [(str(p.net), p.unit) for p in prices] == [("1430.00", "CZK/MWh"), ("4.00", "CZK/day")]


@pytest.mark.parametrize(("fee", "expected"), [("4,00", ["ambiguous-reading"]), ("90,00", [])])
def test_a_small_fee_without_a_unit_may_be_for_a_day(fee, expected):
    body = f"""
    Roční odběr MWh | Dodávka Kč/MWh bez DPH | Stálý plat dodavateli bez DPH
    0 - 7,56 | 1 000,00 | {fee}
    7,56 - 63 | 900,00 | {fee}
    """
    assert errors(read(GAS, body)) == expected


def test_a_band_in_a_heading_outlasts_the_headings_of_its_parts():
    card = "Roční odběr {} MWh\nPoložka | Cena bez DPH\nEnergie\nDodávka Kč/MWh | {}\n"
    card += "Pevná část\nStálý plat Kč/měsíc | {}\n"
    body = card.format("do 15", "900,00", "80,00") + card.format("nad 15 do 63", "850,00", "90,00")
    fees = listed(only(read(GAS, body)), "supply_fixed")
    assert fees == {"0–15 MWh": "80.00/", "15–63 MWh": "90.00/"}


def test_a_service_that_speaks_of_supply_stays_a_fee():
    fees = """Sazebník doplňkových služeb
Úkon | Jednotka | Bez DPH | S DPH
Opis dokladu | kus | 60,00 Kč | 72,60 Kč
Obnovení dodávky | odběrné místo | 750,00 Kč | 907,50 Kč
"""
    tariff = only(read(GAS, TABLE + fees))
    assert [fee.net for fee in tariff.service_fees] == [60, 750]


def test_words_on_the_spot_market_in_a_row_head_nothing():
    body = """
    Sazba | D01d | D02d
    Cena silové elektřiny | hodinová cena denního trhu OTE
    Přirážka (Kč/MWh) | 400,00 (484,00) | 400,00 (484,00)
    Stálý plat (Kč/měsíc) | 100,00 (121,00) | 100,00 (121,00)
    """
    assert set(listed(only(read(ELECTRICITY, body)), "supply_fixed").values()) == {"100.00/121.00"}


def test_numbers_of_columns_beside_their_sums():
    body = """
    Roční odběr MWh | Dodávka Kč/MWh | Distribuce Kč/MWh | OTE Kč/MWh | Celkem Kč/MWh
    sloupec | 1 | 2 | 3 | 4=1+2+3 | 5=4 | 6=4
    0 - 7,56 | 1 000,00 | 400,00 | 4,06 | 1 404,06
    """
    assert "unread-figure" not in errors(read(GAS + "Ceny bez DPH\n", body))
