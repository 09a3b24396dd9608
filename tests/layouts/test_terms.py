"""What is no price of supply stays out, and a term that the format cannot hold is an error."""

import pytest
from ceniky import NoTariffError
from layouts.grids import ELECTRICITY, GAS, errors, listed, only, read

HEAD = "\nSazba | D02d | D25d\n"
FEE = "Stálý plat Kč/měsíc | 90,00 (108,90) | 90,00 (108,90)\n"
FIXED = f"""{HEAD}Dodávka VT Kč/MWh | 3 000,00 (3 630,00) | 3 100,00 (3 751,00)
Dodávka NT Kč/MWh | - | 2 800,00 (3 388,00)
{FEE}"""
SPOT = f"""Účtujeme spotovou cenu OTE a přirážku.
{HEAD}Přirážka Kč/MWh | 300,00 (363,00) | 300,00 (363,00)
{FEE}"""


def row(label, net="500,00", gross="605,00"):
    return f"{label} | {net} ({gross}) | {net} ({gross})\n"


def severities(extraction, code):
    return [finding.severity for finding in extraction.findings if finding.code == code]


def figures(extraction):
    return [(p.component, p.net) for p in extraction.tariffs[0].prices]


@pytest.mark.parametrize(
    ("table", "extra"),
    [
        (SPOT, row("Srážka při odkupu vyrobené elektřiny Kč/MWh")),
        (SPOT, row("Horní hranice ceny Kč/MWh", "4 000,00", "4 840,00")),
        (SPOT, row("Přes tuhle částku se nedostanete Kč/MWh", "4 000,00", "4 840,00")),
        (SPOT, row("Očekávaná cena komodity Kč/MWh", "2 000,00", "2 420,00")),
        (FIXED, row("Elektřina poslaná do sítě Kč/MWh", "1 000,00", "1 210,00")),
        (FIXED, row("Ekologický příplatek (nepovinný) Kč/MWh")),
        (FIXED, row("Odstupné Kč/měsíc")),
        (FIXED, row("Hlídací pes* Kč/měsíc") + "\n* Službu aktivujeme jen na přání."),
    ],
)
def test_a_row_that_is_no_price_of_supply_is_left_out_with_a_warning(table, extra):
    extraction = read(ELECTRICITY, table + extra)
    assert errors(extraction) == []
    assert figures(extraction) == figures(read(ELECTRICITY, table))
    assert severities(extraction, "set-aside") == ["warning"]


@pytest.mark.parametrize(
    ("table", "extra"),
    [
        (SPOT, row("Poplatek za bilancování Kč/MWh", "100,00", "121,00")),
        (SPOT, row("Odchylka Kč/MWh", "50,00", "60,50")),
        (SPOT, row("Riziko predikce Kč/MWh", "50,00", "60,50")),
        (SPOT, row("Pevná cena za dodávku Kč/MWh", "3 000,00", "3 630,00")),
        (SPOT, "\nZa správu portfolia si bereme ještě 2,5 EUR za každou MWh."),
        (SPOT, "\nKaždou MWh zdražuje ještě částka 2 EUR, která kryje zásobníky."),
        (SPOT, row("Výdaje dodavatele na rovnováhu sítě Kč/MWh", "40,00", "48,40")),
        (FIXED, "\nDo pondělního rána je odběr o čtvrtinu levnější."),
        (SPOT, "\nNejnižší účtovaná cena je 900 Kč/MWh."),
        (FIXED, row("Příplatek za původ Kč/MWh", "100,00", "121,00")),
        (FIXED, row("Nejnižší měsíční úhrada Kč/měsíc")),
        (FIXED, "\nKe každé odebrané megawatthodině přidáváme 60 Kč na provoz."),
        (FIXED, "\nKaždý měsíc vám vyfakturujeme nejméně 400 Kč."),
        (FIXED, "\nO svátcích stojí elektřina 1 200 Kč/MWh."),
        (FIXED, "\nOd 11 do 14 hodin svítíte zadarmo."),
        (FIXED, "\nČtvrtinu odběru oceňujeme podle burzy."),
        (FIXED, "\nCenu každý leden navyšujeme o 4 %."),
        (FIXED.replace("Kč/měsíc", "Kč/pololetí"), ""),
        (FIXED.replace(" Kč/měsíc", "* Kč"), "\n* Platí se jednou za kvartál."),
        (FIXED.replace("Stálý plat", "Kredit"), "\nNevyčerpaný kredit propadá."),
    ],
)
def test_a_term_that_changes_the_bill_is_an_error_with_its_place(table, extra):
    extraction = read(ELECTRICITY, table + extra)
    terms = [f for f in extraction.findings if (f.code, f.severity) == ("unread-term", "error")]
    assert terms
    assert all(finding.places for finding in terms)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("v topné sezóně", "mimo sezónu"),
        ("květen–srpen", "září–duben"),
        ("do vyčerpání limitu", "nad limit"),
        ("když fouká", "když nefouká"),
    ],
)
def test_two_prices_under_words_that_are_no_names_are_not_two_products(one, other):
    body = f"""
        Roční odběr MWh | Dodávka, {one} Kč/MWh | Dodávka, {other} Kč/MWh | Stálý plat Kč/měsíc
        0 - 7,56 | 1 300,00 | 1 100,00 | 90,00
        7,56 - 63 | 1 250,00 | 1 050,00 | 90,00
    """
    extraction = read(GAS, body)
    assert len(extraction.tariffs) == 1
    assert "unread-term" in errors(extraction)


def test_a_floor_at_zero_is_only_a_warning():
    extraction = read(ELECTRICITY, SPOT + "\nHodiny se zápornou cenou oceňujeme nulou.")
    assert severities(extraction, "unread-term") == ["warning"]


@pytest.mark.parametrize(
    "sentence",
    [
        "Kdo platí poštovní poukázkou, má paušál vyšší o 20 Kč měsíčně.",
        "U míst s předplatným elektroměrem účtujeme navíc 30 Kč měsíčně.",
        "Studentům odečteme 40 Kč/MWh.",
        "Přetoky odkupujeme za spot snížený o 12 % a o 300 Kč/MWh.",
    ],
)
def test_small_print_for_some_customers_is_a_note_and_a_footnote_a_warning(sentence):
    plain = read(ELECTRICITY, f"{FIXED}\n{sentence}")
    assert figures(plain) == figures(read(ELECTRICITY, FIXED))
    assert only(plain).index is None
    assert severities(plain, "set-aside") == ["note"]
    footnote = read(ELECTRICITY, f"{FIXED}\n* {sentence}")
    assert severities(footnote, "set-aside") == ["warning"]


@pytest.mark.parametrize(
    "sentence",
    [
        "Linka je ve všední dny od 8 do 18 hodin zdarma.",
        "Sazba D61d má levnější proud o víkendu.",
        "Stálý plat 90 Kč měsíčně se platí i při nulovém odběru.",
        "Podíl na správě 150 Kč/MWh je v těchto cenách už započtena.",
        "Minimální záloha je 300 Kč měsíčně.",
        "K součtu plateb připočteme DPH 21 %.",
        "Až fixace skončí, přejdete na spot s přirážkou 450 Kč/MWh.",
    ],
)
def test_ordinary_small_print_raises_nothing(sentence):
    extraction = read(ELECTRICITY, f"{FIXED}\n{sentence}")
    assert {finding.severity for finding in extraction.findings} <= {"note"}
    assert only(extraction).index is None


def test_a_page_under_the_cap_is_known_by_its_figures():
    page = "Ceník plynu Základ\nPlatnost od 1. 2. 2023\n\nOdběr MWh | Dodávka Kč/MWh\n"
    page += "0 - 7,56 | {}\n7,56 - 63 | 2 400,00\n\n"
    tariff = only(read("", page.format("2 500,00") + page.format("2 900,00")))
    assert [*listed(tariff, "supply_energy").values()] == ["2900.00/", "2400.00/"]


@pytest.mark.parametrize(
    ("title", "cause"),
    [
        ("Ceník odkupu přebytků elektřiny", "power that the supplier buys"),
        ("Ceník dobíjení elektřinou", "other than electricity or gas supply"),
    ],
)
def test_a_sheet_that_supplies_nothing_is_refused_with_its_cause(title, cause):
    with pytest.raises(NoTariffError, match=cause):
        read(f"{title}\n", "\nCena elektřiny Kč/MWh | 1 500,00\nStálý plat Kč/měsíc | 50,00\n")


def test_a_car_makers_price_list_is_refused():
    body = """
        Ceník modelu Blesk
        Jezdí na elektřinu.

        Verze | Spotřeba energie kWh | Cena s DPH | Splátka Kč/měsíc
        Blesk 50 | 15,40 | 899 000 | 9 990
        Blesk 80 | 16,90 | 1 099 000 | 12 490
    """
    with pytest.raises(NoTariffError):
        read("", body)


def test_a_capacity_price_per_mwh_is_not_taken_for_one_per_cubic_metre():
    body = """
        Odběr MWh | Dodávka Kč/MWh | Distribuce Kč/MWh | Distribuční kapacita Kč/MWh
        0 - 63 | 1 200,00 | 400,10 | -
        63 - 630 | 1 200,00 | 200,20 | 165,43
    """
    assert "unread-term" in errors(read(GAS, body))


def test_a_penalty_in_numbered_small_print_is_only_a_note():
    extraction = read(ELECTRICITY, f"{FIXED}\n3) Každá upomínka stojí 80 Kč.")
    assert severities(extraction, "set-aside") == ["note"]
