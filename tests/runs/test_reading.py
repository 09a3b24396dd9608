"""Whole texts without columns: what is read from them, and what must be flagged."""

import random
import textwrap
from dataclasses import replace

import ceniky
import pytest
from ceniky import readers
from ceniky.readers.document import Document
from ceniky.readers.text import read_plain
from hypothesis import given
from hypothesis import strategies as st
from runs.copies import BOTH, ELECTRICITY, GAS, NET, errors, extract, nets

TABLE = """\
Distribuční sazba D01d D02d D25d D45d
Cena za dodávku ve VT (Kč/MWh) 3 100,00 (3 751,00) 3 000,00 (3 630,00) 3 200,00 (3 872,00) \
3 300,00 (3 993,00)
Cena za dodávku v NT (Kč/MWh) – – 2 700,00 (3 267,00) 2 800,00 (3 388,00)
Stálý plat (Kč/měsíc) 110,00 (133,10) 110,00 (133,10) 120,00 (145,20) 130,00 (157,30)"""
ENERGY = [3100, 3000, 3200, 2700, 3300, 2800]
MERGED = """\
Distribuční sazba D01d D02d D25d D26d D35d
Cena za dodávku ve VT (Kč/MWh) 3 000,00 3 100,00 3 250,00
Cena za dodávku v NT (Kč/MWh) 2 500,00 2 500,00 2 500,00
Stálý plat (Kč/měsíc) 99,00
"""
TOTALS = """\
Distribuce ve VT (Kč/MWh) 2 000,00 1 700,00 1 800,00 900,00 500,00
Distribuce v NT (Kč/MWh) 200,00 200,00 200,00
Celková cena ve VT (Kč/MWh) 5 000,00 4 700,00 4 900,00 4 000,00 3 750,00
"""


def supply(text):
    prices = extract(text).tariffs[0].prices
    own = (price for price in prices if price.component == "supply_energy")
    return {price.rate: price.net for price in own if price.time_of_use == "high"}


@pytest.mark.parametrize(
    "form",
    [
        lambda table: table,
        lambda table: table.replace(") ", ")\n").replace(" (", "\n("),
        lambda table: "\n".join(textwrap.fill(line, 43) for line in table.split("\n")),
        lambda table: table.replace("\n", " ") + " Děkujeme za přízeň." * 20,
        lambda table: textwrap.indent(table, "> "),
    ],
    ids=["rows", "a cell a line", "wrapped", "one line", "quoted"],
)
def test_one_table_in_many_forms(form):
    text = ELECTRICITY + form(TABLE) + BOTH
    assert nets(text, "supply_energy") == ENERGY
    assert nets(text, "supply_fixed") == [110, 110, 120, 130]


def test_a_table_without_columns_in_a_web_page():
    page = f"<html><body><pre>{ELECTRICITY}{TABLE}{BOTH}</pre></body></html>"
    assert nets(page, "supply_energy") == ENERGY


def test_cells_in_column_order():
    columns = "Sazba\nVysoký tarif (Kč/MWh)\nNízký tarif (Kč/MWh)\nStálý plat (Kč/měsíc)\n\n"
    columns += "D02d\n3 000,00\n–\n110,00\n\nD25d\n3 200,00\n2 700,00\n120,00\n"
    assert nets(ELECTRICITY + columns + NET, "supply_energy") == [3000, 3200, 2700]


def test_whole_columns_in_the_cells_of_markdown():
    table = "|Sazba|D01d|D02d|\n|---|---|---|\n|Dodávka (Kč/MWh)<br>Stálý plat (Kč/měsíc)"
    table += "|3 100,00<br>110,00|3 000,00<br>120,00|\n"
    assert nets(ELECTRICITY + table + NET, "supply_fixed") == [110, 120]


def test_dots_that_lead_to_prices():
    cards = "".join(
        f"Sazba {rate}\nCena za dodávku ........ {price} Kč/MWh\nStálý plat ...... 99,00 Kč/měsíc\n"
        for rate, price in (("D01d", "3 100,00"), ("D02d", "3 000,00"))
    )
    assert nets(ELECTRICITY + cards + NET, "supply_energy") == [3100, 3000]


def test_a_price_keeps_its_line_and_column():
    price = extract(ELECTRICITY + TABLE + BOTH).tariffs[0].prices[1]
    assert (price.printed.line, price.printed.column) == (6, 52)


def test_totals_show_how_far_merged_cells_reach():
    text = ELECTRICITY + MERGED + TOTALS + NET
    assert supply(text) == {"D01d": 3000, "D02d": 3000, "D25d": 3100, "D26d": 3100, "D35d": 3250}
    assert "placed-by-figures" in {finding.code for finding in extract(text).findings}


def test_merged_cells_that_nothing_tells_apart_are_an_error_that_names_both_readings():
    text = ELECTRICITY + MERGED + NET
    (tie,) = (each for each in errors(text) if each.code == "ambiguous-reading")
    assert "D02d may have 3 100,00 or 3 000,00" in tie.message
    assert "PDF" in tie.message
    assert supply(text) == {"D01d": 3000, "D35d": 3250}


def test_the_regulators_prices_show_how_far_merged_cells_reach():
    table = "Sazba D01d D02d D35d D45d D56d\nDodávka ve VT (Kč/MWh) 3 000,00\n"
    table += "Distribuce ve VT (Kč/MWh) 2 666,66 2 078,58 754,77\n"
    prices = extract(ELECTRICITY + table + NET).tariffs[0].prices
    distribution = [str(each.net) for each in prices if each.component == "distribution_energy"]
    assert distribution == ["2666.66", "2078.58", "754.77", "754.77", "754.77"]


def test_empty_cells_of_bands_down_leave_no_mark():
    table = "Roční odběr Cena za plyn Stálý plat Cena za kapacitu\nKč/MWh Kč/měsíc Kč/m3\n"
    table += "do 7,56 950,00 90,00\nnad 7,56 do 63 930,00 120,00\nnad 63 do 630 910,00 – 105,00\n"
    assert nets(GAS + table + NET, "supply_fixed") == [90, 120]
    assert nets(GAS + table + NET, "supply_capacity") == [105]


@pytest.mark.parametrize(
    "names",
    [
        "Skupina Sazby\nByt D01d, D02d\nDům D25d\nStatek D45d\n",
        "Skupina Byt Dům Statek\nSazby D01d, D02d D25d D45d\n",
    ],
)
def test_groups_of_rates_by_names_that_are_defined_later(names):
    table = "Skupina Byt Dům Statek\nCena za dodávku ve VT (Kč/MWh) 3 000,00 3 100,00 3 200,00\n"
    read = supply(ELECTRICITY + table + NET + names)
    assert read == {"D01d": 3000, "D02d": 3000, "D25d": 3100, "D45d": 3200}


def test_a_layout_and_a_cut_that_are_both_sound_but_differ_are_an_error(monkeypatch):
    table = "Sazba\tD01d\tD02d\nDodávka (Kč/MWh)\t{}\t{}\n"
    (run,) = read_plain(ELECTRICITY + table.format("3 100,00", "3 000,00").replace("\t", " ") + NET)
    swapped = read_plain(ELECTRICITY + table.format("3 000,00", "3 100,00") + NET)
    document = Document((replace(run, laid_out=swapped),), "text")
    monkeypatch.setattr(readers, "read", lambda *_: document)
    findings = extract("any text").findings
    assert [each.code for each in findings if each.severity == "error"] == ["ambiguous-reading"]


def test_a_hidden_older_table_is_an_error_and_never_a_pick():
    older = TABLE.replace("3 100,00 (3 751,00)", "2 100,00 (2 541,00)")
    assert "conflicting-price" in {
        each.code for each in errors(f"{ELECTRICITY}{older}\n{TABLE}{BOTH}")
    }


def test_a_figure_with_a_letter_in_it_is_reported():
    assert errors(ELECTRICITY + TABLE.replace("120,00", "12O,00") + BOTH)


@pytest.mark.parametrize(
    "table", [TABLE, TABLE.replace("(3", "3").replace("(1", "1").replace("0)", "0")]
)
def test_every_changed_digit_is_an_error_and_no_reason_to_cut_otherwise(table):
    text = ELECTRICITY + table + BOTH
    assert nets(text, "supply_energy") == ENERGY
    start = text.index("3 100,00")
    for at in (at for at in range(start, text.index(BOTH)) if text[at].isdigit()):
        changed = f"{text[:at]}{(int(text[at]) + 4) % 10}{text[at + 1 :]}"
        assert errors(changed), changed


def test_a_page_of_random_numbers_is_refused():
    dice = random.Random(1)
    page = "\n".join(" ".join(f"{dice.randrange(5000)},50" for _ in range(12)) for _ in range(30))
    with pytest.raises(ceniky.NoTariffError):
        extract(page)


WORDS = [
    *TABLE.split(),
    *MERGED.split(),
    "\n",
    "\n",
    "   ",
    "do 1,89",
    "nad 63",
    "bez DPH",
    "7",
    "|",
]


@given(st.lists(st.sampled_from(WORDS), min_size=1, max_size=60))
def test_any_jumble_is_read_or_refused_with_a_cause(words):
    try:
        assert extract(ELECTRICITY + " ".join(words)).tariffs
    except ceniky.CenikyError as error:
        assert str(error)


@pytest.mark.parametrize(
    "top",
    [
        "Strana 1\nplyn Kamna 24\nCeník pro domácnosti",
        "Kamna 24Ceník plynu pro domácnosti",
        "Ceník plynu Kamna 24\npro zákazníky v celé republice a ve všech sítích. Ceník platí hned.",
        "Ceník plynu Kamna 24\npro odběrná místa, která leží v kterékoli síti na našem území\n"
        "platný od prvního dne nového roku až do jeho odvolání",
    ],
)
def test_the_name_survives_the_lines_around_it(top):
    table = "Roční odběr MWh 0 - 7,56 7,56 - 63\nDodávka Kč/MWh 1 000,00 900,00\n"
    (tariff,) = ceniky.extract(f"{top}\n{table}".encode(), name="copy.txt").tariffs
    assert tariff.product.removeprefix("plyn ") == "Kamna 24"


def test_fees_under_a_table_are_not_for_its_bands():
    text = (
        "Ceník plynu\nRoční odběr MWh 0 - 7,56 7,56 - 63\n"
        "Dodávka Kč/MWh 1 000,00 1 210,00 900,00 1 089,00\n"
        "Regulované ceny účtujeme navíc, a to vždy v jejich právě platné výši.\n"
        "Sazebník úkonů\nÚkon Kč bez DPH Kč s DPH\nSplátkový kalendář 200,00 242,00\n"
    )
    extraction = ceniky.extract(text.encode(), name="copy.txt")
    assert extraction.ok
    assert [fee.net for fee in extraction.tariffs[0].service_fees] == [200]


def test_the_rest_of_a_table_is_not_lost_among_the_prose():
    body = "Stálý plat 90 Kč/měsíc.\nSkupina Kč/MWh Kč/měsíc\nSvícení 3 100 90\nTopení 2 900 90\n"
    text = f"Ceník elektřiny\nÚčtujeme spotovou cenu OTE a přirážku 300 Kč/MWh.\n{body}"
    findings = ceniky.extract(text.encode(), name="copy.txt").findings
    assert "unread-figure" in [finding.code for finding in findings]


def test_a_misprinted_gross_row_is_not_paired_with_the_next_net_one():
    table = "Sazba Dodávka (Kč/MWh)\n"
    for rate, net in (("D01d", "3 000,00"), ("D02d", "2 000,00"), ("D25d", "3 000,00")):
        table += f"{rate} bez DPH {net}\ns DPH 3 630,00\n"
    assert [each.code for each in errors(ELECTRICITY + table)] == ["vat-mismatch"]


@pytest.mark.parametrize("gap", ["\t", " "])
def test_two_fields_on_one_line_are_no_header(gap):
    fields = gap.join(["Produkt", "Domácí proud 2026", "Dodavatel", "Jiřička s.r.o."])
    table = "Sazba\tD01d\tD02d\nDodávka (Kč/MWh)\t3 000,00\t3 100,00".replace("\t", gap)
    (tariff,) = extract(f"Ceník elektřiny\n{fields}\n{table}{NET}").tariffs
    assert (tariff.product, tariff.supplier) == ("Domácí proud 2026", "Jiřička s.r.o.")
    assert {price.valid_from for price in tariff.prices} == {None}


def test_a_misprint_in_a_table_of_gross_prices_does_not_make_another_price():
    table = "Ceny {}\nRoční odběr (MWh) do 63 nad 63\nDodávka (Kč/MWh) {} {}\n"
    table += "Distribuce (Kč/MWh) {} {}\nKapacita (Kč/m3) – {}\n"
    net = table.format("bez DPH", "1 000,00", "900,00", "300,00", "200,00", "100,00")
    gross = table.format("s DPH", "1 210,00", "1 089,00", "363,00", "242,00", "{}")
    assert not errors(GAS + net + gross.format("121,00"))
    assert errors(GAS + net + gross.format("171,00"))


def test_bands_left_without_figures_do_not_head_the_next_table():
    table = "Roční odběr Stálý plat (Kč/měsíc)\n0 – 1,89\n130,00\n1,89 – 7,56\n7,56 – 63\n"
    fees = "Ceník služeb\nPoložka Cena (Kč)\nUpomínka 96,00\n"
    text = f"{GAS}{table}Účtujeme spotovou cenu OTE s přirážkou 200 Kč/MWh.{NET}{fees}"
    assert [each.code for each in errors(text)] == ["unread-figure"]


def test_a_figure_that_means_two_things_in_two_sound_readings_is_an_error(monkeypatch):
    table = "Sazba\tD01d\tD02d\nDodávka (Kč/MWh)\t3 000,00\t3 100,00\nPaušál (Kč/{})\t9,00\t9,00\n"
    (run,) = read_plain(ELECTRICITY + table.format("měsíc").replace("\t", " ") + NET)
    document = Document(
        (replace(run, laid_out=read_plain(ELECTRICITY + table.format("den") + NET)),), "text"
    )
    monkeypatch.setattr(readers, "read", lambda *_: document)
    assert [each.code for each in errors("any text")] == ["ambiguous-reading"]


def test_a_cell_merged_down_to_the_last_row_is_for_every_rate():
    body = "Sazba\nPaušál Kč/měsíc\nD01d\n90,00 (108,90)\nD02d\nD25d\nD26d\n"
    text = f"Ceník elektřiny\nÚčtujeme spotovou cenu OTE a přirážku 300 Kč/MWh.\n{body}"
    assert nets(text, "supply_fixed") == [90] * 4


def test_the_unit_above_the_first_band_stays_with_its_column():
    table = "Roční odběr (kWh)\nDodávka Paušál\nKč/MWh\nKč/den\n0 - 1 890\n"
    table += "bez DPH 900,00 3,70\ns DPH 1 089,00 4,48\n"
    prices = extract(GAS + table).tariffs[0].prices
    assert [price.unit for price in prices] == ["CZK/MWh", "CZK/day"]


def test_a_list_with_its_units_after_the_figures():
    table = "Sazba D01d D02d\nDodávka Kč/MWh 3 000,00 (3 630,00) 2 900,00 (3 509,00)\n"
    table += "II. Další platby\ndaň z elektřiny 28,30 (34,24) Kč/MWh\n"
    table += "POZE podle odběru (maximum) 495,00 (598,95) Kč/MWh\n"
    assert nets(ELECTRICITY + table + BOTH, "renewables_per_mwh") == [495, 495]


def test_units_without_a_currency_after_the_labels():
    table = (
        "0 – 7,56 7,56 – 15 15 – 25\nKč bez DPH Kč s DPH Kč bez DPH Kč s DPH Kč bez DPH Kč s DPH\n"
    )
    table += "dodávka MWh 900,00 1 089,00 800,00 968,00 700,00 847,00\n"
    table += "stálý plat den 3,00 3,63 4,00 4,84 5,00 6,05\n"
    (tariff,) = extract(GAS + table).tariffs
    fees = [(int(p.net), p.unit) for p in tariff.prices if p.component == "supply_fixed"]
    assert fees == [(3, "CZK/day"), (4, "CZK/day"), (5, "CZK/day")]


@pytest.mark.parametrize(
    "top",
    ["1/2Jiřička Energie s.r.o.\nCeník plynu Hnízdo", "Jiřička Energie s.r.o.\nLogoCENÍK Hnízdo"],
)
def test_names_that_a_converter_has_glued_to_other_words(top):
    table = "\nRoční odběr Dodávka plynu Kč/MWh Stálý plat Kč/měsíc\ndo 63 900,00 80,00\n"
    (tariff,) = extract(top + table + NET).tariffs
    assert (tariff.supplier, tariff.product) == ("Jiřička Energie s.r.o.", "Hnízdo")


@pytest.mark.parametrize("gap", ["\n", " "])
def test_cards_that_say_of_each_figure_whether_it_has_vat(gap):
    cards = "Dodávka plynu\n900,00 Kč/MWh\nbez DPH (1 089,00 Kč/MWh s DPH)\n"
    cards += "Měsíční paušál\n100,00 Kč/měsíc\nbez DPH (121,00 Kč/měsíc s DPH)\n"
    (tariff,) = extract(GAS + cards.replace("\nbez", f"{gap}bez")).tariffs
    assert [(p.net, p.gross) for p in tariff.prices] == [(900, 1089), (100, 121)]


def test_a_headline_in_capitals_on_the_line_of_its_title():
    text = "PROUD DÍLNA 2 Ceník elektřiny pro podnikatele\nSazba C01d C02d\n"
    (tariff,) = extract(text + "Dodávka Kč/MWh 3 000,00 2 900,00" + NET).tariffs
    assert tariff.product == "PROUD DÍLNA 2"
