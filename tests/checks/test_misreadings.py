"""Tariffs whose arithmetic holds, and that are misread all the same."""

from datetime import date

import pytest
from checks.made import (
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
    with_vat,
    without,
)

UNKNOWN_YEAR = {"valid_from": date(2018, 1, 1), "area": "local"}


def each(made, change):
    prices = tuple(one.model_copy(update=change(one)) for one in made.prices)
    return made.model_copy(update={"prices": prices})


def unknown(made):
    """With no totals or breakers and doubled regulated prices, so that no reference has a say."""

    def doubled(one):
        kept = one.component.startswith(("supply", "tax"))
        return {} if kept else {"net": one.net * 2, "gross": one.gross and with_vat(one.net * 2)}

    breakers = ("breaker", "breaker_per_amp")
    made = each(without(made, "total_energy", "total_fixed", *breakers), doubled)
    return adding(made, not_charged=(slot("breaker"),), **UNKNOWN_YEAR)


@pytest.mark.parametrize(
    ("component", "net", "unit", "hint"),
    [
        ("supply_energy", "1.25", "CZK/MWh", "it would fit as CZK/kWh"),
        ("supply_energy", "1250000", "CZK/MWh", "a thousand times too large"),
        ("supply_energy", "0", "CZK/MWh", "far from any real price"),
        ("supply_energy", "-900", "CZK/MWh", "far from any real price"),
        ("supply_markup", "0.35", "CZK/MWh", "it would fit as CZK/kWh"),
        ("supply_capacity", "94100", "CZK/m3/year", "a thousand times too large"),
        ("supply_fixed", "1200", "CZK/day", "far from any real price"),
    ],
)
def test_implausible_sizes(component, net, unit, hint):
    prices = [price(component, "", net, None, unit=unit)]
    prices += [] if component == "supply_energy" else [price("supply_energy", "", "900")]
    code, severity, text = only(tariff("gas", prices))
    assert (code, severity) == ("implausible-price", "error")
    assert text.endswith(hint)


def test_a_row_in_the_wrong_unit_is_one_finding():
    made = each(
        unknown(electricity(None)),
        lambda one: {"net": one.net / 1000} if one.component == "supply_energy" else {},
    )
    assert "as are 5 more" in only(made)[2]


def test_a_discount_on_the_market_price_is_plausible():
    assert found(tariff("gas", [price("supply_markup", "", "-50")])) == []


def swap_components(one):
    names = {"supply_energy": "distribution_energy", "distribution_energy": "supply_energy"}
    return {"component": names.get(one.component, one.component)}


def swap_times(one):
    if one.component != "distribution_energy" or one.rate in ("D01d", "D02d"):
        return {}
    return {"time_of_use": "low" if one.time_of_use == "high" else "high"}


@pytest.mark.parametrize("made", [gas(), unknown(gas()), unknown(electricity())])
def test_supply_and_distribution_swapped(made):
    code, severity, text = only(each(made, swap_components))
    assert (code, severity) == ("misplaced-price", "error")
    assert text.endswith("the two are swapped")


def test_high_and_low_swapped():
    assert only(each(unknown(electricity()), swap_times))[2].endswith(
        "distribution costs more in the low tariff than in the high"
    )
    assert only(each(without(electricity(), "total_energy"), swap_times))[0] == "misplaced-price"


def test_two_rates_breakers_swapped():
    other = {"D01d": "D02d", "D02d": "D01d"}
    made = each(
        electricity(),
        lambda one: {"rate": other.get(one.rate, one.rate)} if one.breaker else {},
    )
    assert {(finding.code, finding.severity) for finding in found(made)} == {
        ("misplaced-price", "error")
    }


def test_a_gross_figure_taken_for_net():
    made = changed(electricity(None), "renewables_per_mwh", net="598.95")
    assert only(made)[1:] == (
        "error",
        "renewables_per_mwh: 598,95 is taken for net, but it is the regulated price with VAT",
    )
    made = changed(electricity(None), "renewables_per_mwh", net=None, gross="495.00")
    assert only(made)[2].endswith("is taken for gross, but it is the regulated price without VAT")


@pytest.mark.parametrize(
    ("made", "stray", "text"),
    [
        (gas, price("system_services", "", "212.82"), "gas has no such price"),
        (gas, price("supply_markup", "D02d", "350"), "gas is not priced by rate"),
        (gas, price("distribution_capacity", "15-25", "170.15"), "only above 63 MWh"),
        (electricity, price("supply_capacity", "", "94.10"), "electricity has no such price"),
        (electricity, price("supply_energy", "D02d low", "2000"), "has no low-tariff price"),
    ],
)
def test_a_price_where_there_can_be_none(made, stray, text):
    messages = [f.message for f in found(adding(made(), stray)) if f.code == "misplaced-price"]
    assert len(messages) == 1
    assert text in messages[0]


def test_a_zero_or_the_same_price_for_a_low_tariff_that_is_not_there():
    for net in ("0.00", pick(electricity(), "supply_energy", "D02d")[0].net):
        assert found(adding(electricity(), price("supply_energy", "D02d low", net))) == []


def test_capacity_taken_for_a_monthly_fee():
    made = changed(gas(), "distribution_capacity", component="distribution_fixed", unit="CZK/month")
    assert [finding.code for finding in found(made)] == ["misplaced-price", "missing-component"]
