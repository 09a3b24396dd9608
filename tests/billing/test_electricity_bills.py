from datetime import date
from decimal import Decimal

import pytest
from billing.made_tariffs import electricity, price, sheet
from ceniky.billing import quote

FEES = 12 * (100 + 200 + 10)
AT_2_MWH = 2 * (3000 + 2000 + 170 + 30) + FEES
"""D02d and 3×25 A, before the renewables levy."""


def answer(extraction, **asked):
    """The net bill, or the reason that there is none."""
    result = quote(extraction, **{"rate": "D02d", "breaker": "3x25"} | asked)
    return result.quotes[0].net if result.quotes else result.skipped[0].reason


def test_a_published_bill_of_2010_in_gross_prices():
    prices = [
        price("breaker", None, gross="36", breaker=(1, 0, 25)),
        price("supply_fixed", None, gross="48"),
        price("distribution_energy", None, gross="2182.15"),
        price("system_services", None, gross="186.48"),
        price("renewables_per_mwh", None, gross="199.61"),
        price("market_operator", None, "CZK/MWh", gross="5.70"),
        price("supply_energy", None, gross="1779.96", includes=("tax",)),
    ]
    old = sheet("electricity", prices, vat_rate="0.20", valid_from=date(2010, 1, 1))
    assert quote(old, rate="D02d", breaker="1×25 A", mwh=2).quotes[0].gross == Decimal("9715.80")


def test_another_calculators_bill_of_2026():
    prices = [
        price("supply_fixed", "130"),
        price("breaker", "409", breaker=(3, 32, 40)),
        price("market_operator", "12.87"),
        price("supply_energy", "2539"),
        price("distribution_energy", "2078.58"),
        price("system_services", "164.24"),
        price("tax", "28.30"),
        price("renewables_per_amp", "0"),
    ]
    new = sheet("electricity", prices, valid_from=date(2026, 1, 1))
    assert answer(new, breaker="3x40", mwh=12) == Decimal("64343.88")


def test_the_levy_is_the_lower_of_its_prices():
    assert answer(electricity(), mwh=2) == AT_2_MWH + 2 * 500
    assert answer(electricity(), mwh=20) == 20 * 5200 + FEES + 12 * 10 * 25 * 3
    assert answer(electricity(), mwh=20, breaker="1x25") == 20 * 5200 + 12 * 190 + 12 * 10 * 25


@pytest.mark.parametrize(
    "waived",
    [
        electricity(price("renewables_per_amp", "0")),
        electricity(price("renewables_per_amp", "0"), without=["renewables_per_mwh"]),
        electricity(price("renewables_per_mwh", "0"), without=["renewables_per_amp"]),
        electricity(without=["renewables_per_amp"], dashes=["renewables_per_amp"]),
        electricity(
            price("renewables_per_amp", "0"),
            without=["renewables_per_mwh"],
            dashes=["renewables_per_mwh"],
        ),
    ],
)
def test_a_waived_levy_comes_to_nothing(waived):
    assert answer(waived, mwh=2) == AT_2_MWH


@pytest.mark.parametrize("absent", ["renewables_per_amp", "renewables_per_mwh", "tax"])
def test_an_absent_price_is_named(absent):
    assert answer(electricity(without=[absent]), mwh=2).startswith(f"it has no price for {absent}:")


@pytest.mark.parametrize(
    ("breaker", "monthly"),
    [("3x10", 80), ("3x11", 200), ("3x63", 504), ("3x80", 640), ("1x25", 80), ("1x32", 96)],
)
def test_breakers(breaker, monthly):
    assert answer(electricity(), mwh=2, breaker=breaker) == AT_2_MWH + 1000 + 12 * (monthly - 200)


def test_a_dash_for_a_breaker_is_not_a_free_breaker():
    assert answer(electricity(dashes=["breaker"]), mwh=2, breaker="3x80") == AT_2_MWH + 6280
    unserved = electricity(without=["breaker_per_amp"], dashes=["breaker"])
    assert "no price for breaker (3×80 A)" in answer(unserved, mwh=2, breaker="3x80")


def test_two_tariffs():
    [quoted] = quote(electricity(), rate="d25D", breaker="3×25A", high_mwh=2, low_mwh="3,5").quotes
    assert [(line.component, line.time_of_use, line.net) for line in quoted.lines] == [
        ("supply_energy", "high", 6400),
        ("supply_energy", "low", 9800),
        ("distribution_energy", "high", 4400),
        ("distribution_energy", "low", 700),
        ("system_services", None, 935),
        ("tax", None, 165),
        ("supply_fixed", None, 1200),
        ("breaker", None, 2400),
        ("market_operator", None, 120),
        ("renewables_per_mwh", None, 2750),
    ]
    assert (quoted.net, quoted.vat) == (28870, Decimal("6062.70"))


def test_the_split_is_never_guessed_but_not_asked_for_where_it_changes_nothing():
    assert "give --high-mwh and --low-mwh" in answer(electricity(), rate="D25d", mwh=2)
    flat = electricity(
        price("supply_energy", "3000", rate="D25d"), price("distribution_energy", "2000")
    )
    assert answer(flat, rate="D25d", mwh=2) == AT_2_MWH + 1000


def test_a_one_tariff_rate_bills_low_consumption_at_its_one_price():
    [quoted] = quote(electricity(), rate="D02d", breaker="3x25", high_mwh=0.5, low_mwh=1.5).quotes
    assert quoted.net == AT_2_MWH + 1000
    assert any("D02d has no low tariff" in note for note in quoted.notes)


def test_a_rate_that_the_sheet_lacks():
    assert answer(electricity(), rate="D01d", mwh=2) == "it has no prices for the rate D01d"


def test_totals_alone():
    energy = ("supply_energy", "distribution_energy", "system_services", "tax")
    fixed = ("supply_fixed", "breaker", "market_operator")
    prices = [
        price("total_energy", "5600", time_of_use="high", includes=energy),
        price("total_energy", "3200", time_of_use="low", includes=energy),
        price("total_fixed", "310", breaker=(3, 10, 25), includes=fixed),
        price("renewables_per_amp", "0"),
    ]
    totals = sheet("electricity", prices)
    assert answer(totals, rate="D25d", high_mwh=2, low_mwh=3) == 11_200 + 9600 + FEES
    assert "breaker (3×32 A)" in answer(totals, mwh=2, breaker="3x32")


def test_a_yearly_subtotal_stands_in_for_the_fees():
    fixed = ("supply_fixed", "breaker", "market_operator")
    yearly = price("total_fixed", FEES, "CZK/year", breaker=(3, 10, 25), includes=fixed)
    assert answer(electricity(without=fixed, subtotals=(yearly,)), mwh=2) == AT_2_MWH + 1000
