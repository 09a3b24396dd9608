"""Figures show what they are where labels leave it open, and never overrule a clear label."""

import pytest
from ceniky.checks import verdicts
from ceniky.pipeline import Options, inspect_bytes
from ceniky.reference import load_reference
from layouts.grids import ELECTRICITY, GAS, codes, errors, listed, only, read

from sheetgen.blinding import NoReference, blinded

IN_GASNET = GAS + "Distribuční území: GasNet\nCeny jsou bez DPH.\n"
IN_2031 = IN_GASNET.replace("2026", "2031")
BANDS = ["0 - 1,89", "1,89 - 7,56", "7,56 - 15", "15 - 25", "25 - 45", "45 - 63"]
OWN = ["1 260,00", "1 230,00", "1 210,00", "1 200,00", "1 190,00", "1 180,00"]
REGULATED = ["751,81", "407,27", "369,11", "341,52", "284,49", "230,17"]
TOTALS = ["2 011,81", "1 637,27", "1 579,11", "1 541,52", "1 474,49", "1 410,17"]
LATER = ["812,40", "436,15", "401,73", "366,08", "309,91", "247,36"]


def table(**columns):
    head = " | ".join(f"{label.replace('_', ' ')} (Kč/MWh)" for label in columns)
    rows = (" | ".join(row) for row in zip(BANDS, *columns.values(), strict=True))
    return "\n".join([f"\nRoční odběr MWh | {head}", *rows, ""])


def nets(tariff, component):
    return [str(p.net).replace(".", ",") for p in tariff.prices if p.component == component]


def placed_by(tariff, component):
    return next(p.printed.placed_by for p in tariff.prices if p.component == component)


def test_the_regulators_figures_place_a_series_and_do_not_confirm_it():
    extraction = read(IN_GASNET, table(Potrubí=REGULATED, Molekuly=OWN))
    tariff = only(extraction)
    assert nets(tariff, "distribution_energy") == REGULATED
    assert listed(tariff, "supply_energy")["0–1.89 MWh"] == "1260.00/"
    assert "regulator" in placed_by(tariff, "distribution_energy")
    assert "placed-by-figures" in codes(extraction)
    assert set(verdicts(extraction, load_reference())[0]) == {"unconfirmed"}


def test_inspect_says_what_placed_a_series():
    text = IN_GASNET + table(Potrubí=REGULATED, Dodávka=OWN).replace(" | ", "\t")
    assert "since its figures are the regulator's" in inspect_bytes(text.encode(), "s", Options())


def test_a_year_with_no_reference_prices_is_read_by_likeness():
    tariff = only(read(IN_2031, table(Molekuly=OWN, Potrubí=LATER)))
    assert nets(tariff, "distribution_energy") == LATER
    assert "likeness" in placed_by(tariff, "distribution_energy")


def test_a_sum_makes_a_total():
    tariff = only(read(IN_GASNET, table(Dodávka=OWN, Distribuce=REGULATED, Sečteno=TOTALS)))
    assert listed(tariff, "total_energy")["0–1.89 MWh"] == "2011.81/"
    assert "sum" in placed_by(tariff, "total_energy")


def test_vat_joins_an_unknown_series_to_its_price():
    gross = ["1 524,60", "1 488,30", "1 464,10", "1 452,00", "1 439,90", "1 427,80"]
    tariff = only(read(IN_GASNET, table(Dodávka=OWN, Z_peněženky=gross)))
    assert listed(tariff, "supply_energy")["0–1.89 MWh"] == "1260.00/1524.60"


@pytest.mark.parametrize("row", range(6))
def test_the_search_does_not_explain_a_misprint_away(row):
    totals = [*TOTALS]
    totals[row] = totals[row].replace("1 ", "3 ").replace("2 ", "3 ")
    extraction = read(IN_GASNET, table(Molekuly=OWN, Potrubí=REGULATED, Sečteno=totals))
    assert errors(extraction) == ["total-mismatch"]


def test_figures_do_not_overrule_a_clear_label():
    extraction = read(IN_GASNET, table(Cena_za_dodávku=REGULATED, Cena_za_distribuci=OWN))
    assert nets(extraction.tariffs[0], "supply_energy") == REGULATED
    assert "misplaced-price" in errors(extraction)


def test_a_tie_is_an_error_that_names_both_readings():
    other = ["1 310,00", "1 280,00", "1 260,00", "1 250,00", "1 240,00", "1 230,00"]
    extraction = read(IN_GASNET, table(Alfa=OWN, Beta=other, Distribuce=REGULATED))
    ties = [each.message for each in extraction.findings if each.code == "ambiguous-reading"]
    assert len(ties) == 2
    assert all("supply_energy" in message and "no price" in message for message in ties)


def test_a_series_with_no_evidence_has_no_default_meaning():
    extraction = read(IN_GASNET, table(Dodávka=OWN, Cosi=["45,00"] * 6))
    assert errors(extraction) == ["unread-figure"]
    assert {price.component for price in extraction.tariffs[0].prices} == {"supply_energy"}


def test_clear_labels_need_no_note():
    extraction = read(IN_GASNET, table(Dodávka=OWN, Distribuce=REGULATED, Celkem=TOTALS))
    assert "placed-by-figures" not in codes(extraction)


def test_a_breaker_with_no_label_takes_its_rung():
    body = """
        Sazba | D01d | D02d
        Dodávka VT Kč/MWh | 3 000,00 | 3 100,00
        Distribuce VT Kč/MWh | 2 900,10 | 2 200,20
        Jistič do 3×10 A a do 1×25 A Kč/měsíc | 50,00 | 110,00
        Prostřední Kč/měsíc | 80,00 | 176,00
        Jistič nad 3×16 A do 3×20 A Kč/měsíc | 100,00 | 220,00
    """
    tariff = only(read(ELECTRICITY.replace("2026", "2031"), body))
    assert listed(tariff, "breaker")["D02d, 3×10–16 A"] == "176.00/"


def test_the_figures_tell_which_of_two_named_areas_it_is():
    title = GAS + "Působíme v sítích GasNet a Pražská plynárenská Distribuce.\n"
    assert only(read(title, table(Dodávka=OWN, Distribuce=REGULATED))).area == "gasnet"


def test_the_figures_tell_which_of_two_stated_years_it_is():
    title = IN_GASNET.replace("Platnost od 1. 3. 2026", "Platí od 1. 1. 2028\nPlatí od 1. 3. 2026")
    tariff = only(read(title, table(Dodávka=OWN, Distribuce=REGULATED)))
    assert str(tariff.valid_from) == "2026-03-01"


@pytest.mark.parametrize("known", [True, False], ids=["reference", "no reference"])
def test_a_sample_is_read_with_any_one_label_replaced(samples, known):
    data = (samples / "modry-plamen-gas.txt").read_bytes()
    trials = list(blinded(data, load_reference() if known else NoReference()))
    outcomes = [verdict.outcome for _, verdict in trials]
    assert len(outcomes) > 5
    assert "silent" not in outcomes
    assert outcomes.count("whole") >= 0.9 * len(outcomes)


def test_distribution_is_known_by_falling_from_band_to_band():
    figures = ["940,40", "890,15", "520,73", "480,08", "200,91", "110,36"]
    [tariff] = read(GAS.replace("2026", "2031"), table(Dodávka=OWN, Potrubí=figures)).tariffs
    assert "shape" in placed_by(tariff, "distribution_energy")


def test_a_sum_that_holds_for_one_band_only_makes_no_total():
    others = [TOTALS[0], "1 700,00", "1 650,00", "1 600,00", "1 550,00", "1 500,00"]
    [tariff] = read(IN_GASNET, table(Dodávka=OWN, Distribuce=REGULATED, Sečteno=others)).tariffs
    assert listed(tariff, "total_energy") == {}
