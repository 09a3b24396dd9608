"""Names, dates, the area and the term are candidates, sorted by what their sentences are about."""

from decimal import Decimal

import pytest
from layouts.grids import ELECTRICITY, GAS, codes, errors, listed, only, read

TABLE = """
Roční odběr MWh | Dodávka Kč/MWh | Stálý plat Kč/měsíc
0 - 7,56 | 1 000,00 | 90,00
7,56 - 63 | 900,00 | 110,00

"""
NETWORK = """
Roční odběr MWh | Distribuce Kč/MWh | Distribuce Kč/měsíc
0 - 7,56 | 700,10 | 120,10
7,56 - 63 | 350,20 | 210,20
"""


def said(words, after=""):
    return only(read(f"{words}\n", TABLE + after))


@pytest.mark.parametrize(
    ("before", "after", "supplier"),
    [
        ("Odběratel: Pila Horní s.r.o.\nCeník plynu", "Vzor a.s., Brno", "Vzor a.s."),
        ("Pila Horní s.r.o.\nVážení přátelé,\nCeník plynu", "Vzor a.s.", "Vzor a.s."),
        ("Ceník plynu\nPro klienty, kteří přešli od Stará a.s.", "Vzor a.s.", "Vzor a.s."),
        ("Ceník plynu\nPro zákazníky převzaté od ČEZ Prodej, a.s.", "Vzor a.s.", "Vzor a.s."),
        ("Ceník plynu", "Plyn vám přivádí Vzor, a.s.", "Vzor, a.s."),
        ("Ceník plynu\nProvozovatel sítě: Areál Sever s.r.o.", "", None),
        ("Ceník plynu", "Družstvo Plamen, Hlavní 4, 602 00 Brno, IČO 123", "Družstvo Plamen"),
    ],
)
def test_the_supplier_among_other_companies(before, after, supplier):
    assert said(before, after).supplier == supplier


def test_two_companies_that_tie_give_no_name():
    extraction = read("Ceník plynu Základ\nAlfa a.s.\nBeta a.s.\n", TABLE)
    assert only(extraction).supplier is None
    assert "name-uncertain" in codes(extraction)


@pytest.mark.parametrize(
    ("title", "product", "is_sure"),
    [
        ("Ceník plynu\nTarif: Kamna", "Kamna", True),
        ("Kamna Plus – ceník zemního plynu", "Kamna Plus", True),
        ("Ceník plynu\nHřejeme vás\nCeny platí pro smlouvy s produktem Kamna.", "Kamna", True),
        ("Ceník plynu\nVypracoval\nJosef Vzorný\nKamna 24", "Kamna 24", True),
        ("Kamna\nCeník plynu", "Kamna", False),
        ("Teplá pec\nCeník plynu\nProdukt Teplá pec má tyto ceny.", "Teplá pec", True),
        ("Ceník plynu „Naše pec“", "Naše pec", True),
        ("Ceník plynu\nPlyn na dobu neurčitou", "Plyn na dobu neurčitou", True),
        ("Ceník plynu\nKamna 24 · odběr z nízkotlaké sítě", "Kamna 24", True),
        ("Ceník plynu\nFix pro firmy", "Fix pro firmy", True),
        ("Ceník plynu\nVE PLYN FIX 12", "VE PLYN FIX 12", True),
        ("Ceník plynu\nprodukt Podnikatel, platný všude", "Podnikatel", True),
        ("Mobil\nCeník plynu", "Mobil", False),
        ("Ceník plynu | GasNet | platí od 1. 1. 2026", None, True),
        ("Ceník plynu\nPlatí od 1. 1. 2026\nCo vás čeká", None, True),
        ("Ceník plynu\nHřejeme vás\nPlatí od 1. 1. 2026", None, False),
    ],
)
def test_the_product_and_how_sure_it_is(title, product, is_sure):
    extraction = read(f"{title}\n", TABLE)
    assert only(extraction).product == product
    assert ("name-uncertain" not in codes(extraction)) == is_sure


@pytest.mark.parametrize(
    "words",
    [
        "Všeobecné podmínky jsou účinné od 1. 2. 2022.\nCeny účtujeme od 1. 6. 2026.",
        "Ceník platný od 1. 9. 2025 pozbývá platnosti.\nNový ceník platí od 1. 6. 2026.",
        "Smlouvu podepište od 1. 4. 2026 do 30. 4. 2026.\nDodávka začíná 1. 6. 2026.",
        "Ceník je pro smlouvy sjednané od 1. 6. 2026.",
        "Vystaveno | Platnost od\n3. 5. 2026 | 1. 6. 2026",
        "Platnost: 1.6.26",
        "Ceny v tomto ceníku jsou pro všechny platné od 1. června\n2026 bez omezení.",
    ],
)
def test_the_start_among_other_dates(words):
    tariff = only(read("Ceník plynu\n", f"{words}\n{TABLE}"))
    assert (str(tariff.valid_from), tariff.valid_to) == ("2026-06-01", None)


@pytest.mark.parametrize(
    "words",
    [
        "Pro síť GasNet máme samostatný ceník.\nPlatí v síti Gas Distribution.",
        "Území Gas Distribution, nikoli GasNet",
        "V síti GasNet ceník použít nelze, platí jen pro Gas Distribution.",
        "Území: [ ] GasNet [x] Gas Distribution",
        "Území | GasNet | Gas Distribution\nPlatí | ne | ano",
    ],
)
def test_an_area_that_is_named_to_leave_it_out(words):
    assert only(read(GAS, f"{words}\n{TABLE}")).area == "gasd"


@pytest.mark.parametrize(
    ("words", "kind", "months"),
    [
        ("Vyúčtování posíláme po dobu 12 měsíců. Smlouva není časově omezena.", "indefinite", None),
        ("Smlouvu uzavíráme na dva roky s výpovědní dobou 3 měsíce.", "fixed", 24),
        ("Tyto ceny vám zaručíme 30 měsíců.", "fixed", 30),
        ("Smlouva trvá třicet šest měsíců.", "fixed", 36),
        ("Cenu fixujeme na 18 měsíců, poté běží smlouva na dobu neurčitou.", "fixed", 18),
    ],
)
def test_the_term_among_other_lengths(words, kind, months):
    term = only(read(GAS, TABLE + words)).term
    assert (term.kind, term.months) == (kind, months)


def test_terms_side_by_side_give_a_tariff_each():
    body = """
        Roční odběr MWh | Roční smlouva, dodávka Kč/MWh | Na 3 roky, dodávka Kč/MWh
        0 - 7,56 | 1 100,00 | 1 000,00
        7,56 - 63 | 1 050,00 | 950,00
    """
    tariffs = read(GAS, body).tariffs
    found = [(t.product, t.term.months, t.prices[0].net) for t in tariffs]
    assert found == [("Základ", 12, 1100), ("Základ", 36, 1000)]


@pytest.mark.parametrize(
    "words",
    [
        "Ceny za MWh jsou bez DPH, paušál je s DPH.",
        "Paušál je s DPH. Zbytek uvádíme před připočtením DPH.",
        "Kromě stálého platu jsou všechny ceny bez DPH.",
        "Stálý plat už DPH obsahuje, k ostatním cenám ji přičteme.",
    ],
)
def test_one_price_alone_has_vat_in_it(words):
    tariff = only(read(GAS, TABLE + words))
    assert listed(tariff, "supply_energy")["0–7.56 MWh"] == "1000.00/"
    assert listed(tariff, "supply_fixed")["0–7.56 MWh"] == "/90.00"


@pytest.mark.parametrize("formula", ["1,06 × spot", "spot krát 1,06", "106 % spotové ceny"])
def test_the_coefficient_of_an_index(formula):
    body = f"Účtujeme {formula}.\n\nPoložka | Bez DPH | S DPH\n"
    body += "Přirážka Kč/MWh | −100,00 | −121,00\nStálý plat Kč/měsíc | 90,00 | 108,90\n"
    tariff = only(read(GAS, body))
    assert tariff.index.coefficient == Decimal("1.06")
    assert listed(tariff, "supply_markup") == {"": "-100.00/-121.00"}


def test_a_resulting_monthly_price_has_the_markup_inside():
    body = """
        Cena za službu obchodu Kč/MWh | 300,00

        Měsíc | Výsledná cena Kč/MWh
        březen 2026 | 1 310,00
        duben 2026 | 1 270,00
    """
    prices = [p for p in only(read(GAS, body)).prices if p.component == "supply_energy"]
    assert [(p.net, p.includes) for p in prices] == [
        (1310, ("supply_markup",)),
        (1270, ("supply_markup",)),
    ]


def test_trade_names_are_tied_to_rates_by_a_later_table():
    body = """
        Položka | Svíčka | Kotel
        Dodávka VT Kč/MWh | 3 000,00 | 3 100,00
        Dodávka NT Kč/MWh | - | 2 700,00

        Vaše sazba je v tabulce.
    """
    assert "ambiguous-reading" in errors(read(ELECTRICITY, body))
    tariff = only(read(ELECTRICITY, body + "\nJméno | Svíčka | Kotel\nSazba | D02d | D25d\n"))
    assert listed(tariff, "supply_energy")["D25d low"] == "2700.00/"


def test_a_distributors_list_needs_positive_evidence():
    assert only(read("Ceny za distribuci plynu\nPlatí od 1. 1. 2031\n", NETWORK)).distributor_only
    assert errors(read(GAS, NETWORK)) == ["missing-price"]


def test_a_rate_that_is_in_no_list_yet_is_read():
    body = "Sazba | D02d | D40d\nDodávka VT Kč/MWh | 3 000,00 | 3 100,00\n"
    body += "Dodávka NT Kč/MWh | - | 2 700,00\n"
    assert listed(only(read(ELECTRICITY, body)), "supply_energy")["D40d low"] == "2700.00/"


def test_a_vat_rate_that_the_pairs_show_is_only_a_note():
    extraction = read(GAS.replace("DPH 21 %\n", ""), "\nDodávka Kč/MWh | 1 000,00 (1 210,00)\n")
    assert [(f.code, f.severity) for f in extraction.findings] == [("vat-assumed", "note")]


def test_a_product_that_is_named_after_its_customers_keeps_its_prices():
    tariff = said("Ceník plynu\nSenior 70+")
    assert listed(tariff, "supply_fixed") == {"0–7.56 MWh": "90.00/", "7.56–63 MWh": "110.00/"}


def test_dates_under_their_captions():
    tariff = said("Ceník plynu\nPlatnost od\n1. 6. 2026\nPlatnost do\n31. 5. 2027")
    assert (str(tariff.valid_from), str(tariff.valid_to)) == ("2026-06-01", "2027-05-31")


def test_a_field_for_the_distributor_heads_no_prices():
    body = """
    Distributor | PREdistribuce
    Sazba | Vysoký tarif Kč/MWh | Měsíční paušál Kč/měsíc
    D01d | 2 696,81 (3 263,14) | 125,00 (151,25)
    """
    assert listed(only(read(ELECTRICITY, body)), "supply_fixed") == {"D01d": "125.00/151.25"}


def test_an_area_before_a_sentence_that_refers_elsewhere():
    body = "Platí v oblasti GasNet (mimo Prahu). Své pásmo najdete na vyúčtování.\n"
    assert only(read(GAS, body + TABLE)).area == "gasnet"


def test_a_time_of_use_is_no_product():
    table = "Sazba | Vysoký tarif | Nízký tarif\n | Kč/MWh | Kč/MWh\nD25d | 3 000,00 | 2 000,00\n"
    body = f"Soused\nCeník elektřiny\n{table}Distribuce\n{table}"
    assert read("", body).tariffs[0].product == "Soused"


@pytest.mark.parametrize(
    ("top", "product"),
    [
        ("Jasná cena\nCeník plynu pro domácnosti", "Jasná cena"),
        ("Spot Chytře\nCeník plynu za spotové ceny", "Spot Chytře"),
    ],
)
def test_a_name_above_the_title(top, product):
    assert read(f"{top}\n", TABLE).tariffs[0].product == product


def test_an_area_that_is_wrapped_in_a_narrow_panel():
    body = "Pražská plynárenská\nDistribuce, a.s.\n"
    assert only(read(GAS, body + TABLE)).area == "ppd"


def test_words_after_the_titles_dash_that_may_be_a_name_get_a_warning():
    extraction = read("Ceník plynu – Cena na měsíc\n", TABLE)
    assert extraction.tariffs[0].product is None
    assert "name-uncertain" in codes(extraction)


def test_an_area_in_a_panel_beside_a_row():
    assert only(read(GAS, TABLE.replace("90,00", "90,00 | GasNet, s.r.o."))).area == "gasnet"


def test_a_name_in_a_sentence_may_end_with_its_commodity():
    body = "Ceník plynu\nV produktu Domácí plyn účtujeme níže uvedené ceny bez DPH.\n"
    assert read("", body + TABLE).tariffs[0].product == "Domácí plyn"


def test_a_sentence_beside_a_field_heads_no_columns():
    words = "Pro domácnosti s malou spotřebou. Od ledna 2028 vám obchodní cenu sami snížíme."
    body = f"Začátek platnosti: 1. 3. 2027 | {words}{TABLE}"
    assert len(listed(only(read(GAS, body)), "supply_energy")) == 2
