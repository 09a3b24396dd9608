from datetime import date
from decimal import Decimal

import pytest
from billing.made_tariffs import LARGE, MIDDLE, gas, price, sheet
from ceniky.billing import quote
from ceniky.model import ContractMonths, EmissionSurcharge, IndexFormula

AT_20_MWH = 20 * (1000 + 300 + 4) + 12 * (100 + 250)


def bill(extraction, **asked):
    result = quote(extraction, **asked)
    assert not result.skipped
    return result.quotes[0]


def reason(extraction, **asked):
    result = quote(extraction, **asked)
    assert not result.quotes
    return result.skipped[0].reason


@pytest.mark.parametrize(
    ("mwh", "net"),
    [
        ("0", "3000"),
        ("15", "24060"),  # 15 × 1404 + 12 × 250: the upper edge is in the band
        ("15,001", "23761.30"),  # 15.001 × 1304 + 12 × 350
        ("63", "86352"),  # no capacity yet
        ("100", "143400"),  # 100 × 1204 + 230 × 10 000 m³ ÷ 100
        ("1000", "1434000"),  # no upper limit for a household
    ],
)
def test_one_band_prices_the_whole_year(mwh, net):
    assert bill(gas(), mwh=mwh).net == Decimal(net)


def test_a_business_pays_tax_and_has_an_upper_limit():
    assert bill(gas(), mwh=20, customer="business").net == AT_20_MWH + 612
    assert reason(gas(), mwh=631, customer="business") == "it has no band for 631 MWh a year"


def test_a_household_has_no_band_above_a_sheet_that_ends_at_63():
    small = sheet("gas", [price("supply_energy", "1000", band=MIDDLE)])
    assert reason(small, mwh=700) == "it has no band for 700 MWh a year"


@pytest.mark.parametrize("dashes", [(), ("tax",)])
def test_a_business_is_never_let_off_the_tax(dashes):
    said = reason(gas(without=["tax"], dashes=dashes), mwh=20, customer="business")
    assert said.startswith("it has no price for tax: --regulated-on")


def test_above_63_mwh_the_supplier_may_charge_a_fee_or_nothing():
    nothing = gas(without=["supply_capacity"])
    fee = gas(price("supply_fixed", "225", band=LARGE), without=["supply_capacity"])
    assert bill(nothing, mwh=100).net == 120_400 + 15_000
    assert bill(fee, mwh=100).net == 120_400 + 15_000 + 12 * 225


def test_constants_are_named_only_where_needed_and_can_be_given():
    bare = gas(kwh_per_m3=None, capacity_divisor=None)
    assert bill(bare, mwh=20).net == AT_20_MWH
    assert "give --kwh-per-m3" in reason(bare, m3=2000)
    assert "give --capacity-divisor and --kwh-per-m3" in reason(bare, mwh=100)
    assert bill(bare, mwh=100, kwh_per_m3=10, capacity_divisor=125).net == 120_400 + 230 * 80


def test_kwh_and_cubic_metres():
    assert bill(gas(), kwh="20 000").net == bill(gas(), m3=2000).net == AT_20_MWH
    assert bill(gas(), m3=10_000).net == 143_400


def test_a_dash_is_no_charge_and_an_absent_price_is_named():
    free = gas(without=["supply_fixed"], dashes=["supply_fixed"])
    assert bill(free, mwh=20).net == AT_20_MWH - 1200
    assert reason(gas(without=["supply_fixed"]), mwh=20) == "it has no price for supply_fixed"


def test_a_dash_for_the_energy_itself_is_not_free_energy():
    dashed = gas(without=["supply_energy"], dashes=["supply_energy"])
    assert reason(dashed, mwh=20) == "it has no price for supply_energy"


def test_an_included_price_is_not_counted_twice():
    inside = gas(price("distribution_energy", "304", includes=("market_operator",)))
    assert bill(inside, mwh=20).net == AT_20_MWH


def test_totals_stand_in_for_missing_parts():
    parts = ("supply_energy", "distribution_energy", "market_operator")
    totals = [price("total_energy", "1304", includes=parts), price("total_fixed", "350")]
    assert bill(sheet("gas", totals), mwh=20).net == AT_20_MWH
    assert bill(gas(*totals, without=["distribution_energy"]), mwh=20).net == AT_20_MWH
    assert "distribution_fixed" in reason(sheet("gas", totals[:1]), mwh=20)


def test_a_household_gets_the_tax_inside_a_total_back():
    parts = ("supply_energy", "distribution_energy", "market_operator", "tax")
    totals = [price("total_energy", "1334.60", includes=parts), price("total_fixed", "350")]
    with_tax = sheet("gas", [*totals, price("tax", "30.60")])
    assert bill(with_tax, mwh=20).net == AT_20_MWH
    assert bill(with_tax, mwh=20, customer="business").net == AT_20_MWH + 612
    assert "gas tax" in reason(sheet("gas", totals), mwh=20)


@pytest.mark.parametrize(
    ("fee", "unit", "year"), [("4", "CZK/day", 1460), ("999", "CZK/year", 999)]
)
def test_fees_per_day_and_per_year(fee, unit, year):
    assert bill(gas(price("supply_fixed", fee, unit)), mwh=20).net == AT_20_MWH - 1200 + year


def test_net_is_derived_from_a_gross_price():
    quoted = bill(gas(price("supply_energy", None, gross="1210")), mwh=20)
    assert quoted.net == AT_20_MWH
    assert any("net is derived" in note for note in quoted.notes)


def test_the_sum_is_rounded_once_and_the_lines_add_up():
    halves = gas(price("supply_energy", "1000.005"), price("market_operator", "4.005", "CZK/MWh"))
    quoted = bill(halves, mwh=1)
    assert (quoted.net, quoted.vat) == (Decimal("4404.01"), Decimal("924.84"))
    assert (quoted.lines[-1].component, quoted.lines[-1].net) == ("rounding", Decimal("-0.01"))
    assert sum(line.net for line in quoted.lines) == quoted.net == quoted.gross - quoted.vat


def month(number, net):
    days = {"valid_from": date(2024, number, 1), "valid_to": date(2024, number, 29)}
    return price("supply_energy", net, includes=("supply_markup",), **days)


MONTHLY = gas(
    month(1, "1000"),
    month(2, "1100"),
    price("supply_markup", "350"),
    index=IndexFormula(kind="futures", coefficient="1.08"),
)


def test_a_month_series():
    first = bill(MONTHLY, mwh=20)
    assert (first.net, first.on) == (AT_20_MWH, date(2024, 1, 1))
    assert "the sheet's start" in first.notes[0]
    assert bill(MONTHLY, mwh=20, on="29. 2. 2024", index_price=5).net == AT_20_MWH + 20 * 100


def test_a_month_without_a_price_needs_the_index():
    assert "2024-03-01: give --index-price" in reason(MONTHLY, mwh=20, on="2024-03-01")
    indexed = bill(MONTHLY, mwh=20, on="2024-03-01", index_price=1000)
    assert indexed.net == AT_20_MWH + 20 * (80 + 350)


@pytest.mark.parametrize(("index", "markup"), [(1000, 150), (3000, 240)])
def test_a_percentage_with_a_minimum(index, markup):
    formula = IndexFormula(kind="spot", percentage="8", minimum="150")
    spot = gas(without=["supply_energy"], index=formula)
    assert bill(spot, mwh=20, index_price=index).net == AT_20_MWH + 20 * (index + markup - 1000)


def test_a_spot_price_with_no_markup_is_named():
    spot = gas(without=["supply_energy"], index=IndexFormula(kind="spot"))
    assert "supply_markup" in reason(spot, mwh=20, index_price=1000)


def test_a_spot_sheets_total_does_not_hold_the_spot_price():
    total = price("total_energy", "604")
    spot = gas(total, price("supply_markup", "300"), without=["supply_energy"])
    assert "give --index-price" in reason(spot, mwh=20)
    assert bill(spot, mwh=20, index_price=700).net == AT_20_MWH


def test_a_markup_outside_the_energy_price_is_added():
    assert bill(gas(price("supply_markup", "50")), mwh=20).net == AT_20_MWH + 1000


def test_contract_months():
    steps = gas(
        price("supply_energy", "1000", contract_months=ContractMonths(first=1, last=12)),
        price("supply_energy", "900", contract_months=ContractMonths(first=13, last=24)),
    )
    assert bill(steps, mwh=20).net == AT_20_MWH
    assert bill(steps, mwh=20, contract_month=13).net == AT_20_MWH - 2000
    assert reason(steps, mwh=20, contract_month=25) == "it has no prices for contract month 25"


def test_an_offer_made_before_its_first_priced_day():
    later = gas(price("supply_energy", "1000", valid_from=date(2025, 1, 1)))
    assert bill(later, mwh=20).on == date(2025, 1, 1)


def test_two_figures_for_one_price_are_not_chosen_between():
    twice = gas(price("supply_energy", "1000"), price("supply_energy", "1100"))
    assert reason(twice, mwh=20) == "it has 2 different prices for supply_energy"


def test_the_emission_surcharge_is_said_to_be_left_out():
    quoted = bill(gas(emission_surcharge=EmissionSurcharge(scheme="ETS2")), mwh=20)
    assert "The surcharge for emission allowances (ETS2) is not included." in quoted.notes


def test_a_sheet_without_a_vat_rate():
    quoted = bill(gas(vat_rate=None), mwh=20)
    assert quoted.vat == AT_20_MWH * Decimal("0.21")
    assert any("no VAT rate" in note for note in quoted.notes)
