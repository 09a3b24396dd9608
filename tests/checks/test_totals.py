from datetime import date
from decimal import Decimal

from ceniky.model import ContractMonths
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
    tariff,
    without,
)

FIXED = ("supply_fixed", "distribution_fixed")


def raised(made, amount, **fields):
    for total in pick(made, "total_energy"):
        whom = f"{total.band.over}-{total.band.up_to}"
        net = total.net + Decimal(amount)
        made = changed(made, "total_energy", whom, net=net, gross=True, **fields)
    return made


def test_a_total_that_is_not_its_sum():
    assert only(changed(gas(), "total_fixed", "0-1.89", net="196.60", gross=True)) == (
        "total-mismatch",
        "error",
        "total_fixed, 0–1.89 MWh: 90,00 + 96,60 is 186,60, but 196,60 is printed as total_fixed; "
        "the wrong figure is 196,60 or 90,00",
    )


def test_rounding_explains_a_haler_but_not_two():
    assert found(changed(gas(), "total_fixed", "0-1.89", net="186.61", gross=True)) == []
    assert found(changed(gas(), "total_fixed", "0-1.89", net="186.62", gross=True))


def test_an_overview_in_whole_crowns_with_vat():
    assert found(changed(gas(None), "total_fixed", "0-1.89", net=None, gross="226")) == []
    assert found(changed(gas(None), "total_fixed", "0-1.89", net=None, gross="227"))


def test_a_part_inside_another_is_not_counted_twice():
    made = adding(gas(), price("supply_markup", "", "350.00"))
    includes = ("supply_energy", "supply_markup", "distribution_energy", "market_operator")
    made = changed(made, "total_energy", includes=includes)
    assert only(made)[0] == "total-mismatch"
    assert found(changed(made, "supply_energy", includes=("supply_markup",))) == []


def test_totals_all_off_by_one_amount_are_one_finding():
    made = gas()
    for band in BANDS:  # Each band's figures stand apart, so no one of them can be to blame.
        for component in ("supply_energy", "market_operator"):
            made = changed(made, component, band, printed=price("tax", "", "1").printed)
    assert only(raised(made, "30.60"))[2] == (
        "total_energy: every total is 30,60 more than "
        "supply_energy, distribution_energy and market_operator add up to"
    )


def test_tax_that_is_in_the_totals_and_printed_nowhere():
    includes = ("supply_energy", "distribution_energy", "market_operator", "tax")
    assert found(raised(gas(), "30.60", includes=includes)) == []
    assert found(raised(gas(), "40.60", includes=includes))


def test_a_total_that_lists_no_parts_has_the_usual_ones():
    made = changed(electricity(), "total_energy", includes=())
    assert found(made) == []
    wrong = changed(made, "total_energy", "D02d", net="5000.00", gross=True)
    assert only(wrong)[0] == "total-mismatch"


def test_totals_with_no_parts():
    made = tariff("gas", pick(gas(), "total_energy"))
    assert only(made)[:2] == ("total-unchecked", "warning")


def test_a_total_short_of_a_missing_part_is_no_second_finding():
    assert only(without(gas(), "supply_fixed", whom="15-25"))[0] == "missing-price"


def test_yearly_subtotals():
    def yearly(net, made):
        subtotal = price("total_fixed", "0-1.89", net, unit="CZK/year", includes=FIXED)
        return adding(made, subtotals=(subtotal,))

    assert found(yearly("2239.20", gas())) == []
    assert only(yearly("2249.20", gas()))[0] == "total-mismatch"
    daily = without(gas(), "total_fixed")
    daily = changed(daily, "supply_fixed", net="4.00", gross=True, unit="CZK/day")
    assert found(yearly("2619.20", daily)) == []  # 365 × 4 + 12 × 96.60


def test_totals_for_each_breaker():
    made = electricity()
    fixed = [
        price("total_fixed", "", one.net + 119, includes=("supply_fixed", "breaker")).model_copy(
            update={"rate": one.rate, "breaker": one.breaker}
        )
        for one in pick(made, "breaker")
    ]
    made = adding(made, *fixed)
    assert found(made) == []
    wrong = changed(made, "total_fixed", "D02d 3x20-25", net="999.00", gross=True)
    assert only(wrong)[2].startswith("total_fixed, D02d, 3×20–25 A:")


def by_period(periods, totals):
    includes = ("supply_energy", "market_operator")
    prices = [price("market_operator", "", "2.83", unit="CZK/MWh")]
    for period, net, total in zip(periods, ("1000.00", "900.00"), totals, strict=True):
        prices.append(price("supply_energy", "", net, **period))
        prices.append(price("total_energy", "", total, includes=includes, **period))
    return [finding.code for finding in found(tariff("gas", prices))]


def test_each_period_has_its_own_sum():
    months = [{"contract_months": ContractMonths(first=n, last=n + 11)} for n in (1, 13)]
    years = [{"valid_from": date(year, 1, 1)} for year in (2024, 2025)]
    for periods in (months, years):
        assert by_period(periods, ("1002.83", "902.83")) == []
        assert by_period(periods, ("1002.83", "1002.83")) == ["total-mismatch"]
