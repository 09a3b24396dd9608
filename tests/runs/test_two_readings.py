"""Which of two readings of one text stands, given what each has placed and reported."""

from datetime import date

import ceniky
import pytest
from ceniky.model import Finding
from ceniky.two_readings import doubts, is_cut_better, ties
from runs.copies import BOTH, GAS, NET, extract

HEADER = "Roční odběr (MWh) Dodávka (Kč/MWh) Stálý plat (Kč/měsíc)\n"
FIRST = "do 15 1 000,00 (1 210,00) 100,00 (121,00)\n"
SECOND = "nad 15 do 63 900,00 (1 089,00) 200,00 (242,00)\n"


def reading(rows, *errors, notes=()):
    """Return the reading of some rows, with findings of these codes in place of its own."""
    findings = [Finding(code=code, severity="error", message=code) for code in errors]
    findings += [Finding(code=code, severity="note", message=code) for code in notes]
    return extract(GAS + HEADER + rows + BOTH).model_copy(update={"findings": tuple(findings)})


def test_of_two_faultless_readings_the_fuller_wins_and_else_the_layout():
    assert is_cut_better(reading(FIRST + SECOND), reading(FIRST))
    assert not is_cut_better(reading(FIRST), reading(FIRST + SECOND))
    assert not is_cut_better(reading(FIRST), reading(FIRST))


@pytest.mark.parametrize(
    ("rows", "errors", "faultless_wins"),
    [
        (FIRST, ["vat-mismatch"], True),
        (FIRST + SECOND, ["vat-mismatch"], False),
        (FIRST + SECOND, ["vat-mismatch"] * 4, True),
        (FIRST + SECOND, ["unread-figure"], True),
        (FIRST.replace("121,00", "127,00"), ["vat-mismatch"], False),
        (FIRST, ["unread-term"], False),
    ],
)
def test_a_faultless_reading_wins_unless_it_hides_a_fault(rows, errors, faultless_wins):
    faultless, faulty = reading(FIRST), reading(rows, *errors)
    assert is_cut_better(faultless, faulty) == faultless_wins
    assert is_cut_better(faulty, faultless) != faultless_wins


def test_of_two_faulty_readings_the_one_with_fewer_errors_wins():
    one, two = reading(FIRST, "unread-figure"), reading(FIRST, "unread-figure", "missing-price")
    assert is_cut_better(one, two)
    assert not is_cut_better(two, one)


def test_other_figures_are_a_tie_unless_evidence_placed_them_or_a_reading_is_faulty():
    other = FIRST.replace("100,00 (121,00)", "200,00 (242,00)")
    assert [each.code for each in ties(reading(other), reading(FIRST))] == ["ambiguous-reading"]
    assert ties(reading(other, notes=["placed-by-figures"]), reading(FIRST)) == []
    assert ties(reading(other), reading(FIRST, "unread-figure")) == []


def test_a_price_where_the_other_reading_has_a_dash_is_a_tie():
    priced = reading(FIRST + SECOND)
    dashed = reading(FIRST + SECOND.replace("200,00 (242,00)", "–"))
    (error,) = ties(dashed, priced)
    assert "gives 200.00 CZK/month as supply_fixed 15–63 MWh, and the order" in error.message
    (error,) = ties(priced, dashed)
    assert "its alignment gives a dash" in error.message


def test_a_price_with_one_figure_among_pairs_is_an_error():
    text = GAS + HEADER + FIRST + SECOND.replace(" (242,00)", "") + BOTH
    (error,) = [each for each in extract(text).findings if each.severity == "error"]
    assert error.code == "unread-figure"
    assert "supply_fixed 15–63 MWh has only the figure 200.00" in error.message


def yearly(*prices):
    """Return a tariff of prices per MWh, each given as its component and its year, if any."""
    tariff = reading(FIRST).tariffs[0]
    model = ceniky.find_price(tariff, "supply_energy", mwh=10)
    changes = [
        {
            "component": f"{name}_energy",
            "valid_from": year and date(year, 1, 1),
            "valid_to": year and date(year, 12, 31),
        }
        for name, year in prices
    ]
    return tariff.model_copy(update={"prices": [model.model_copy(update=c) for c in changes]})


def test_the_next_period_of_a_series_under_an_undated_component_is_an_error():
    tariff = yearly(("supply", 2026), ("distribution", None), ("distribution", 2027))
    (error,) = doubts([tariff])
    assert (error.code, error.severity) == ("unread-figure", "error")
    assert "to 2027-12-31 has the period that supply_energy lacks next" in error.message


@pytest.mark.parametrize(
    "prices",
    [
        [("supply", 2026), ("supply", 2027), ("distribution", None), ("distribution", 2027)],
        [("supply", 2026), ("supply", None), ("distribution", None), ("distribution", 2027)],
        [("supply", 2026), ("distribution", 2026), ("distribution", 2027)],
    ],
)
def test_a_later_period_is_sound_if_no_series_lacks_it_or_it_follows_its_own(prices):
    assert list(doubts([yearly(*prices)])) == []


def test_of_two_faultless_readings_the_one_with_a_date_wins():
    whole = reading(FIRST)
    undated = whole.tariffs[0].model_copy(update={"valid_from": None})
    assert is_cut_better(whole, whole.model_copy(update={"tariffs": (undated,)}))


def test_a_sidecar_may_accept_a_tie(tmp_path, monkeypatch):
    tie = Finding(code="ambiguous-reading", severity="error", message="both fit")
    monkeypatch.setattr("ceniky.two_readings.ties", lambda *_: [tie])
    table = "Roční odběr   Dodávka Kč/MWh   Stálý plat Kč/měsíc\n"
    table += "do 15         900,00           100,00\nnad 15        800,00           110,00\n"
    (sheet := tmp_path / "sheet.txt").write_text(GAS + table + NET, encoding="utf-8")
    assert not ceniky.extract(sheet).ok
    entry = '[[accept]]\ncode = "ambiguous-reading"\nreason = "compared with the PDF"\n'
    sheet.with_suffix(".ceniky.toml").write_text(entry, encoding="utf-8")
    assert ceniky.extract(sheet).ok
