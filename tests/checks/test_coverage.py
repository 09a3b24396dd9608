"""Holes, gaps and overlaps, and what may be absent."""

from datetime import date

import pytest
from ceniky.model import ContractMonths, IndexFormula
from checks.made import (
    BANDS,
    adding,
    changed,
    electricity,
    found,
    gas,
    only,
    pick,
    price,
    slot,
    tariff,
    without,
)

TOTALS = ("total_energy", "total_fixed")


def banded(*bands):
    return tariff("gas", [price("supply_energy", band, "900") for band in bands])


@pytest.mark.parametrize(
    ("made", "component", "whom", "named"),
    [
        (gas, "distribution_energy", "15-25", "distribution_energy, 15–25 MWh"),
        (gas, "distribution_fixed", "0-1.89", "distribution_fixed, 0–1.89 MWh"),
        (gas, "total_energy", "63-630", "total_energy, 63–630 MWh"),
        (electricity, "supply_energy", "D25d low", "supply_energy, D25d low"),
        (electricity, "tax", "D02d", "tax, D02d"),
        (electricity, "breaker", "D02d 3x20-25", "D02d, 3×20–25 A"),
        (electricity, "breaker", "D02d 1x0-25", "D02d, up to 1×25 A"),
        (electricity, "breaker_per_amp", "D02d 3x63-", "breaker_per_amp, D02d, over 3×63 A"),
    ],
)
def test_a_hole_and_the_dash_that_marks_it(made, component, whom, named):
    holed = without(made(), component, whom=whom)
    text = f"{named}: there is neither a price nor a dash"
    assert only(holed) == ("missing-price", "error", text)
    assert found(adding(without(holed, *TOTALS), not_charged=(slot(component, whom),))) == []


def test_holes_in_one_component_are_one_finding():
    made = without(electricity(), "supply_energy", whom="low")
    assert only(made)[2].endswith("nor a dash for D25d low and D57d low")


def test_what_may_be_absent():
    supply = [*pick(electricity(), "supply_energy"), *pick(electricity(), "supply_fixed")]
    assert found(tariff("electricity", supply)) == []
    assert found(tariff("electricity", [price("supply_energy", "", "3000")])) == []
    assert found(adding(gas(), price("tax", "63-630", "30.60"))) == []
    no_energy = without(gas(), "supply_energy", "total_energy")
    assert found(adding(no_energy, price("supply_markup", "", "350"))) == []
    assert found(adding(no_energy, index=IndexFormula(kind="spot"))) == []
    assert only(no_energy)[:2] == ("missing-price", "error")


def test_a_suppliers_coarse_bands_cover_the_distributors():
    coarse = [price("supply_energy", band, "1250.00") for band in ("0-7.56", "7.56-630")]
    assert found(adding(without(gas(), "supply_energy"), *coarse)) == []


def test_whole_components():
    assert only(without(electricity(), "renewables_per_amp", "renewables_per_mwh")) == (
        "missing-component",
        "warning",
        "distribution is priced, but there is no renewables_per_amp",
    )
    assert "distribution_capacity" in only(without(gas(), "distribution_capacity"))[2]
    assert only(without(gas(), "distribution_energy", *TOTALS))[:2] == ("missing-price", "error")
    assert only(tariff("gas", []))[:2] == ("missing-price", "error")


@pytest.mark.parametrize(
    ("bands", "text"),
    [
        (("0-1.89", "7.56-63"), "nothing covers 1.89–7.56 MWh"),
        (("1.89-63",), "nothing covers 0–1.89 MWh"),
        (("0-15", "7.56-63"), "0–15 MWh overlaps 7.56–63 MWh"),
        (("0-63", "630-63"), "630–63 MWh ends before it starts"),
    ],
)
def test_bands_that_do_not_follow_on(bands, text):
    assert only(banded(*bands)) == ("band-gap", "error", text)


def test_bands_that_do():
    thirteen = [*BANDS[:3], *(f"{n}-{n + 5}" for n in range(15, 55, 5)), "55-63", "63-"]
    for bands in (thirteen, ("0-1.89", "1.891-7.56", "7.57-63"), ("63-630",)):
        assert found(banded(*bands)) == []
    assert only(banded("0-45"))[:2] == ("band-gap", "warning")


def test_a_band_lost_from_every_row_is_one_finding():
    made = without(gas(), *{one.component for one in gas().prices}, whom="15-25")
    assert only(made) == ("band-gap", "error", "nothing covers 15–25 MWh")


def test_a_breaker_lost_from_every_rate_is_one_finding():
    made = without(electricity(), "breaker", whom="3x20-25")
    assert only(made) == ("band-gap", "error", "nothing covers 3×20–25 A")


def test_a_price_per_ampere_that_starts_inside_the_bands():
    early = slot("breaker_per_amp", "3x125-").breaker
    made = changed(electricity(), "breaker_per_amp", "D57d 3x160-", breaker=early)
    assert only(made)[2] == "3×125–160 A overlaps over 3×125 A"


def test_dashes_for_bands_that_a_rate_lacks_fill_no_gap():
    late = slot("breaker_per_amp", "3x160-").breaker
    made = changed(electricity(), "breaker_per_amp", "D02d 3x63-", breaker=late)
    sizes = ("63-80", "80-100", "100-125", "125-160")
    dashes = tuple(slot("breaker", f"D02d 3x{size}") for size in sizes)
    assert only(adding(made, not_charged=dashes))[2] == "nothing covers 3×63–160 A"


def series(*periods, bands=("0-63",)):
    prices = [
        price("supply_energy", band, f"{900 + n}", **period)
        for n, period in enumerate(periods)
        for band in bands
    ]
    return tariff("gas", prices)


def days(first, last=None):
    return {"valid_from": date(2024, *first), "valid_to": last and date(2024, *last)}


def months(first, last):
    return {"contract_months": ContractMonths(first=first, last=last)}


@pytest.mark.parametrize(
    ("periods", "text"),
    [
        ((days((1, 1), (1, 31)), days((3, 1), (3, 31))), "from 2024-02-01 to 2024-02-29"),
        ((days((1, 1), (2, 1)), days((2, 1), (2, 29))), "to 2024-02-01 overlaps from 2024-02-01"),
        ((days((3, 1), (1, 31)),), "ends before it starts"),
        ((months(1, 10), months(21, 30)), "nothing covers months 11–20"),
        ((months(11, 20),), "nothing covers months 1–10"),
        ((months(1, 12), months(12, 24)), "months 1–12 overlaps months 12–24"),
    ],
)
def test_periods_that_do_not_follow_on(periods, text):
    code, _, message = only(series(*periods, bands=("0-15", "15-63")))
    assert code == "band-gap"
    assert text in message


def test_periods_that_do():
    assert found(series(days((1, 1), (1, 31)), days((2, 1), (2, 29)))) == []
    assert found(series(days((1, 1)), days((7, 1)))) == []
    assert found(series({}, days((7, 1)))) == []
    assert found(series(months(1, 12), months(13, 999))) == []


def test_periods_that_start_together_conflict():
    assert only(series(months(1, 12), {}))[0] == "conflicting-price"


def test_a_period_that_one_band_lacks():
    made = series(months(1, 12), months(13, 24), bands=("0-15", "15-63"))
    made = made.model_copy(update={"prices": made.prices[:-1]})
    assert only(made)[2].startswith("supply_energy, 15–63 MWh, months 13–24: there is neither")
