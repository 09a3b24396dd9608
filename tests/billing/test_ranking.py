from datetime import date
from decimal import Decimal

import pytest
from billing.made_tariffs import electricity, gas, price, sheet
from ceniky import extract
from ceniky.billing import quote
from ceniky.errors import UsageError
from ceniky.model import Finding, Printed

ERROR = Finding(code="vat-mismatch", severity="error", message="wrong", tariff=0)


def test_cheapest_first_and_the_rest_with_reasons():
    sheets = [
        gas(name="dear"),
        gas(price("supply_energy", "900"), name="cheap"),
        electricity(name="power"),
        gas(name="prague", area="ppd"),
        gas(name="firms", customers=("business",)),
        gas(name="future", valid_from=date(2025, 1, 1)),
        gas(name="past", valid_to=date(2024, 1, 31)),
        gas(name="faulty", findings=(ERROR,)),
    ]
    result = quote(iter(sheets), mwh=20, area="GasNet, s.r.o.", on="1. 3. 2024")
    assert [each.source for each in result.quotes] == ["cheap", "dear"]
    assert {each.source: each.reason for each in result.skipped} == {
        "power": "it is for electricity, which needs --rate and --breaker",
        "prague": "it is for the area ppd, not gasnet",
        "firms": "it is for business customers only",
        "future": "it starts on 2025-01-01, after 2024-03-01",
        "past": "it ends on 2024-01-31, before 2024-03-01",
        "faulty": "it has errors (vat-mismatch): see `ceniky check`, or give --allow-errors",
    }


def test_errors_can_be_allowed_and_stay_with_their_own_tariff():
    assert "errors" in quote(gas(findings=(ERROR,)), mwh=1, allow_errors=True).quotes[0].notes[-1]
    both = gas(findings=(ERROR,)).model_copy(
        update={"tariffs": (*gas().tariffs, *gas(area="ppd").tariffs)}
    )
    assert [each.area for each in quote(both, mwh=1).quotes] == ["ppd"]


def test_a_wrong_figure_that_two_products_share_stops_both(samples):
    data = (samples / "kolovrat-two-products-gas.txt").read_bytes()
    both = extract(data.replace(b"341,52", b"314,52"))
    assert len(both.tariffs) == 2 and not both.ok
    assert ["has errors" in each.reason for each in quote(both, mwh=20).skipped] == [True, True]


def test_a_distributors_own_list_is_no_offer():
    [skipped] = quote(gas(distributor_only=True), mwh=20).skipped
    assert skipped.reason == "it is a distributor's own list, with no supplier's prices"


def test_an_unread_term_is_never_billed_as_if_it_were_not_there():
    term = Finding(code="unread-term", severity="error", message="a minimum payment", tariff=0)
    both = gas(findings=(term,)).model_copy(
        update={"tariffs": (*gas().tariffs, *gas(area="ppd").tariffs)}
    )
    result = quote(both, mwh=20, allow_errors=True)
    assert not result.quotes
    assert ["unread-term" in each.reason for each in result.skipped] == [True, True]


def test_a_sheet_that_does_not_say_applies_with_notes():
    [quoted] = quote(gas(area=None, customers=()), mwh=20, area="ppd").quotes
    assert "names no area" in quoted.notes[1]
    assert "whom it is for" in quoted.notes[2]


def test_one_tariff_in_two_files_is_listed_once():
    located = price("tax", "30.60", printed=Printed(text="30,60", label="Daň", line=3))
    assert len(quote([gas(), gas(located, name="copy.json")], mwh=20).quotes) == 1


def test_an_uneven_comparison_is_said_to_be():
    notes = quote([gas(), gas(area="ppd", regulated_from=date(2026, 1, 1))], mwh=20).notes
    assert "(gasnet, ppd): give --area" in notes[0]
    assert "(2024, 2026): --regulated-on" in notes[1]


@pytest.mark.parametrize(
    ("name", "area"),
    [("EG.D", "gasd"), ("E.ON", "gasd"), ("PPD", "ppd"), ("Lesní síť", "lesni-sit")],
)
def test_areas_as_people_name_them(name, area):
    assert quote(gas(area=area), mwh=1, area=name).quotes


def test_the_regulator_prices_a_supplier_only_sheet():
    prices = [price("supply_energy", "2539"), price("supply_fixed", "130")]
    asked = {"rate": "D02d", "breaker": "3x40", "mwh": 12}
    offer = sheet("electricity", prices, area=None)
    assert "--regulated-on DATE" in quote(offer, **asked).skipped[0].reason
    assert "needs --area" in quote(offer, **asked, regulated_on="2026-01-01").skipped[0].reason
    [quoted] = quote(offer, **asked, area="ČEZ", regulated_on="2026-01-01").quotes
    assert quoted.net == Decimal("64343.88")
    assert "Regulated prices are the reference data's for 2026-01-01." in quoted.notes
    assert {line.origin for line in quoted.lines if line.component == "breaker"} == {"reference"}


def test_the_regulator_replaces_what_the_sheet_folds_together():
    folded = gas(price("distribution_energy", "999", includes=("market_operator",)))
    [quoted] = quote(folded, mwh=20, customer="business", regulated_on="2024-06-01").quotes
    per_mwh = Decimal("297.54") + Decimal("2.83") + Decimal("30.60")
    assert quoted.net == 20 * (1000 + per_mwh) + 12 * (100 + Decimal("193.59"))


def test_a_gap_in_the_reference_data_is_filled_only_from_a_sheet_of_that_year():
    old = gas(without=["tax"], valid_from=date(2009, 1, 1))
    [quoted] = quote(old, mwh=20, customer="business", regulated_on="2009-06-01").quotes
    assert quoted.net == 20 * 1304 + 12 * 350 + 612
    assert any("lacks distribution_energy" in note for note in quoted.notes)
    [skipped] = quote(old, mwh=20, regulated_on="2010-06-01").skipped
    assert skipped.reason.startswith("the reference data has no distribution_energy")


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({}, "give the yearly consumption"),
        ({"mwh": 1, "kwh": 1}, "give the consumption once"),
        ({"mwh": "-1"}, "--mwh takes a number"),
        ({"mwh": "nan"}, "--mwh takes a number"),
        ({"mwh": "1.000,5"}, "--mwh takes a number"),
        ({"mwh": "9" * 40}, "too large"),
        ({"mwh": 1, "rate": "D99d"}, "--rate takes one of"),
        ({"mwh": 1, "rate": "D02d"}, "needs the main breaker"),
        ({"mwh": 1, "rate": "D02d", "breaker": "2x25"}, "--breaker takes"),
        ({"mwh": 1, "breaker": "3x25"}, "give --rate too"),
        ({"m3": 1, "rate": "D02d"}, "--m3 is for gas"),
        ({"high_mwh": 1, "rate": "D25d"}, "give both"),
        ({"mwh": 1, "rate": "C02d", "customer": "household"}, "C02d is a business rate"),
        ({"mwh": 1, "area": "cez"}, "is an electricity area"),
        ({"kwh": "20.000"}, "two ways: write 20000, or 20.0000"),
        ({"mwh": 1, "on": "30. 2. 2024"}, "--on takes a date"),
        ({"mwh": 1, "contract_month": 0}, "--contract-month takes"),
        ({"mwh": 1, "capacity_divisor": 0}, "--capacity-divisor takes"),
    ],
)
def test_a_wrong_call(asked, message):
    with pytest.raises(UsageError, match=message):
        quote(gas(), **asked)


def test_a_path_in_place_of_an_extraction():
    with pytest.raises(TypeError, match="not paths"):
        quote("cenik.pdf", mwh=1)
