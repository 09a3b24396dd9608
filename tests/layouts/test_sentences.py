"""Sentences that look like a fact, a price or a term and are none, and those that are one."""

import pytest
from ceniky import NoTariffError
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
PRICE = "\nCena elektřiny Kč/MWh | 1 500,00\nStálý plat Kč/měsíc | 50,00\n\n"


def said(words, after=""):
    return only(read(f"{words}\n", TABLE + after))


@pytest.mark.parametrize(
    ("words", "term"),
    [
        ("Smlouva je na dobu určitou.", ("fixed", None)),
        ("Smlouva: ☐ na dobu neurčitou ☒ na dobu určitou 24 měsíců", ("fixed", 24)),
        ("Osobní údaje zpracováváme po dobu 5 let.", None),
        ("Smlouvu lze kdykoli ukončit s výpovědní dobou 3 měsíce.", None),
    ],
)
def test_a_length_of_time_is_the_term_only_if_it_is_the_contracts(words, term):
    found = said(GAS, words).term
    assert (found and (found.kind, found.months)) == term


@pytest.mark.parametrize(
    ("words", "start"),
    [
        ("Nové ceny hlásíme od 4. 5. 2026.\nPlatnost od 1. 6. 2026", "2026-06-01"),
        ("Ceny pro období od 1. 1. 2027 sdělíme.\nCeny účtujeme od 1. 6. 2026.", "2026-06-01"),
        ("Ceník vydán k 3. 5. 2026.\nCeny účtujeme od 1. 6. 2026.", "2026-06-01"),
        ("Regulované ceny se nemění, nový ceník platí od 1. 6. 2026.", "2026-06-01"),
        ("Ceník ze dne 3. 5. 2026", "None"),
    ],
)
def test_a_date_is_the_start_only_if_the_prices_start_on_it(words, start):
    assert str(said(f"Ceník plynu\n{words}").valid_from) == start


@pytest.mark.parametrize(
    ("before", "after", "supplier"),
    [
        ("Ceník plynu\nDodavatel: Plamínek", "", "Plamínek"),
        ("Ceník Plamínek pro dodávky plynu", "", "Plamínek"),
        ("Alfa a.s.\nCeník plynu", "Plyn dodává Beta a.s.", "Beta a.s."),
        ("Ceník plynu\nPříjemce: Pila Horní s.r.o.", "", None),
        ("Ceník plynu", "Stará a.s., která ukončila činnost, už smlouvy nemá.", None),
        ("Ceník plynu", "Topte plynem od společnosti Plamínek Energie.", "Plamínek Energie"),
        ("Ceník plynu", "Kotle máme od společnosti Litina.", None),
        ("Horák Energo\nCeník plynu", "", "Horák Energo"),
    ],
)
def test_the_words_around_a_name_make_it_the_supplier(before, after, supplier):
    assert said(before, after).supplier == supplier


@pytest.mark.parametrize(
    ("title", "product"),
    [
        ("Ceník plynu pro domácnosti Kamna", "Kamna"),
        ("Ceník plynu\nDomácnosti", None),
        ("Ceník plynu\nProdukt: Kamna Distribuční území: GasNet", "Kamna"),
        ("Ceník plynu\nProdukt\tPlatnost od\nKamna\t1. 6. 2026", "Kamna"),
        ("Ceník plynu\nVáš dosavadní produkt Kamna končí a ceny se mění.", None),
        ("Ceník plynu\nTento ceník Vám Přináší Úspory", None),
    ],
)
def test_the_words_around_a_name_make_it_the_product(title, product):
    assert said(title).product == product


@pytest.mark.parametrize(
    ("words", "area"),
    [
        ("Distribuční území: E.ON", "egd"),
        ("Platí v síti EG.D, pro PREdistribuci máme jiný ceník.", "egd"),
        ("Distribuční soustava: Areál Sever", "areal-sever"),
        ("Distribuční území: EG.D\nPůsobíme i u ČEZ Distribuce.", "egd"),
    ],
)
def test_a_stated_area(words, area):
    assert only(read(f"{ELECTRICITY}{words}\n", PRICE)).area == area


def test_prices_that_stand_only_in_sentences():
    words = "Cena za dodávku činí 1 150 Kč/MWh bez DPH.\nStálý měsíční plat je 95 Kč bez DPH."
    tariff = only(read(GAS, words))
    assert listed(tariff, "supply_energy") == {"": "1150/"}
    assert listed(tariff, "supply_fixed") == {"": "95/"}


def test_a_market_that_the_price_does_not_follow_is_no_index():
    assert said(GAS, "Cena se neodvíjí od futures.").index is None


@pytest.mark.parametrize(
    "words",
    [
        "Za 2 MWh tedy zaplatíte 2 x 1 000 Kč + 1 080 Kč = 3 080 Kč za rok.",
        "Za distribuci zaplatíte nejvýše 812 Kč/MWh.",
    ],
)
def test_a_worked_sum_or_a_regulated_price_is_no_further_charge(words):
    assert errors(read(GAS, TABLE + words)) == []


@pytest.mark.parametrize(
    "words",
    [
        "Ve vyúčtování přičteme ještě 45 Kč/MWh.",
        "Za rok vám účtujeme nejméně 2 MWh.",
    ],
)
def test_a_charge_on_every_bill_or_a_least_quantity_is_an_error(words):
    assert errors(read(GAS, TABLE + words)) == ["unread-term"]


def test_vat_that_is_still_to_be_added():
    assert "vat-assumed" in codes(read(GAS, TABLE))
    assert "vat-assumed" not in codes(read(GAS, TABLE + "K cenám se připočítává DPH."))


def test_another_tax_that_is_left_out_does_not_make_prices_net():
    tariff = said(GAS, "Ceny nezahrnují daň z plynu, DPH je v nich zahrnuta.")
    assert listed(tariff, "supply_fixed")["0–7.56 MWh"] == "/90.00"


def test_a_sentence_may_leave_the_price_of_energy_to_the_supplier():
    title = "Ceník plynu\nVzor s.r.o.\nPlatí od 1. 1. 2031\n"
    assert only(read(title, NETWORK + "Cenu plynu určuje váš dodavatel.")).distributor_only


def test_a_sentence_about_the_table_may_make_it_one_of_feed_in():
    with pytest.raises(NoTariffError, match="power that the supplier buys"):
        read("Ceník elektřiny\n", PRICE + "Přebytky vykupujeme za cenu podle tabulky.")


@pytest.mark.parametrize(
    ("title", "heading"),
    [
        ("Ceník dodávky elektřiny pro výrobce", ""),
        ("Ceník elektřiny", "Dodávka a výkup elektřiny"),
        ("Ceník elektřiny", "Ceny před zastropováním"),
    ],
)
def test_supply_beside_feed_in_or_without_the_cap_is_supply(title, heading):
    tariff = only(read(f"{title}\n\n{heading}", PRICE))
    assert listed(tariff, "supply_energy") == {"": "1500.00/"}


def test_a_title_alone_may_name_the_commodity():
    assert only(read(ELECTRICITY, "\nDodávka Kč/MWh | 2 500,00\n")).commodity == "electricity"
