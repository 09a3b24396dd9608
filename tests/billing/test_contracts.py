"""Whole contracts and editions. At 12 MWh a month of the made gas tariff is 1 MWh and its fees:
the supplier's price + 400 + 4 + 100 + 150.
"""

from datetime import date
from decimal import Decimal

import ceniky
import pytest
from billing.made_tariffs import electricity, gas, price
from ceniky import quote
from ceniky.model import ContractMonths, Finding, IndexFormula, Term
from ceniky.writers.quotes import to_text

REST = 654


def fixed(months):
    return Term(kind="fixed", months=months)


def step(net, first, last):
    return price("supply_energy", net, contract_months=ContractMonths(first=first, last=last))


def dated(net, start, end=None):
    days = {"valid_from": date.fromisoformat(start), "valid_to": end and date.fromisoformat(end)}
    return price("supply_energy", net, **days)


def one_sheet(*sheets, findings=()):
    tariffs = tuple(tariff for sheet in sheets for tariff in sheet.tariffs)
    return sheets[0].model_copy(update={"tariffs": tariffs, "findings": findings})


def reason(sheet, **asked):
    result = quote(sheet, mwh=12, **asked)
    assert not result.quotes
    return result.skipped[0].reason


STEPS = gas(step("500", 1, 12), step("1500", 13, 24), term=fixed(24), product="Schody")
OLD = gas(name="old.txt")
NEW = gas(price("supply_energy", "1200"), name="new.txt", valid_from=date(2024, 7, 1))


def test_each_month_has_its_own_price_and_equal_ones_share_a_line():
    [bill] = quote(STEPS, mwh=12, months=18).quotes
    assert (bill.months, bill.net) == (18, 12 * 500 + 6 * 1500 + 18 * REST)
    assert (bill.gross, bill.gross_per_month) == (Decimal("32394.12"), Decimal("1799.67"))
    assert [(line.quantity, line.months and line.months.first) for line in bill.lines[:3]] == [
        *((12, 1), (6, 13), (18, None))
    ]
    assert "Consumption is spread evenly over the months." in bill.notes


def test_terms_of_different_lengths_are_ranked_by_the_month():
    sheets = [gas(price("supply_energy", "1100"), term=fixed(12)), STEPS, gas(product="Stále")]
    result = quote(sheets, mwh=12, months="term")
    assert [(each.product, each.months) for each in result.quotes] == [("Schody", 24), ("Klid", 12)]
    assert result.skipped[0].reason == "it states no length of term: give --months N"
    assert "Supply, months 13–24" in to_text(result)


def test_the_rest_of_a_running_contract():
    [bill] = quote(STEPS, mwh=12, months="term", contract_month=21).quotes
    assert (bill.months, bill.net) == (4, 4 * (1500 + REST))


def test_twelve_months_of_one_price_are_the_yearly_bill():
    asked = {"rate": "D25d", "breaker": "3x25", "high_mwh": "2.345", "low_mwh": "3.333"}
    year, months = (quote(electricity(), **asked, months=n).quotes[0] for n in (None, 12))
    assert (months.net, months.gross, months.lines) == (year.net, year.gross, year.lines)
    assert "months" not in year.model_dump()


def test_a_month_has_the_prices_of_its_first_day():
    sheet = gas(dated("1000", "2024-01-01", "2024-02-29"), dated("2000", "2024-03-01"))
    [bill] = quote(sheet, mwh=12, on="2024-01-31", months=3).quotes
    assert bill.net == 1000 + 1000 + 2000 + 3 * REST


def test_a_month_that_a_series_lacks_is_named_unless_an_index_is_given():
    series = gas(
        dated("800", "2024-01-01", "2024-01-31"),
        dated("900", "2024-03-01", "2024-03-31"),
        index=IndexFormula(kind="futures", coefficient="1"),
    )
    assert reason(series, months=3).startswith("month 2 (from 2024-02-01) has no price")
    assert quote(series, mwh=12, months=3, index_price=700).quotes[0].net == 2400 + 3 * REST


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        (STEPS, "month 25 (from 2026-01-01)"),
        (gas(term=fixed(12)), "month 13 (from 2025-01-01) has no price: its term is 12 months"),
        (gas(step("1", 1, 6), step("2", 7, 999), term=fixed(12)), "month 13"),
        (gas(valid_to=date(2024, 6, 30)), "month 7 (from 2024-07-01) has no price: it ends on"),
        (gas(valid_from=None, valid_to=date(2024, 6, 30)), "it states an end but no start"),
    ],
)
def test_no_month_is_guessed(sheet, expected):
    assert reason(sheet, months=30).startswith(expected)


def test_a_sheet_may_price_the_months_after_its_term():
    sheet = gas(step("500", 1, 12), step("900", 13, 999), term=fixed(12))
    assert quote(sheet, mwh=12, months=13).quotes[0].net == 12 * 500 + 900 + 13 * REST


def test_a_later_tariff_of_the_same_sheet_takes_over():
    result = quote([OLD, one_sheet(NEW, OLD)], mwh=12, on="2024-05-01", months=5)
    assert [each.net for each in result.quotes] == [5000 + 5 * REST, 2000 + 3600 + 5 * REST]
    assert result.quotes[0].notes[-1].endswith("by new.txt, whose prices are not used.")
    error = Finding(code="vat-mismatch", severity="error", message="wrong", tariff=1)
    broken = one_sheet(OLD, NEW, findings=(error,))
    assert "month 3 " in reason(broken, on="2024-05-01", months=5)


@pytest.mark.parametrize("months", [0, "-1", "1.5", "all", 1000])
def test_a_wrong_span(months):
    with pytest.raises(ceniky.UsageError, match="--months takes"):
        quote(OLD, mwh=12, months=months)


@pytest.mark.parametrize("sheets", [(OLD, NEW), (NEW, OLD)])
def test_a_superseded_edition_is_skipped_on_the_day_and_named_without_one(sheets):
    assert [each.source for each in quote(sheets, mwh=12, on="2024-06-30").quotes] == ["old.txt"]
    result = quote(sheets, mwh=12, on="2024-07-01")
    assert [each.source for each in result.quotes] == ["new.txt"]
    assert result.skipped[0].reason == "it is superseded from 2024-07-01 by new.txt"
    result = quote(sheets, mwh=12)
    assert [each.source for each in result.quotes] == ["old.txt", "new.txt"]
    assert "(old.txt) is superseded from 2024-07-01 by new.txt" in result.notes[0]


def last_days(*sheets, on=None):
    return [str(each.in_force_to) for each in ceniky.catalogue(sheets, on=on).tariffs]


def test_an_edition_ends_on_its_last_day_or_before_the_next():
    first = gas(valid_from=date(2023, 1, 1), valid_to=date(2023, 3, 31))
    second = gas(valid_to=date(2024, 12, 31), supplier="JISKRA  energie")
    assert last_days(NEW, second, first) == ["2023-03-31", "2024-06-30", "None"]
    assert last_days(NEW, second, first, on="30. 6. 2024") == ["2024-06-30"]
    assert last_days(NEW, second, first, on=date(2023, 4, 1)) == []


@pytest.mark.parametrize(
    "other",
    [
        {"supplier": "Jiná"},
        {"product": "Klid+"},
        {"area": "ppd"},
        {"customers": ("household",)},
        {"term": fixed(12)},
        {"valid_from": None},
    ],
)
def test_what_makes_another_offer(other):
    assert last_days(gas(**other), NEW) == ["None", "None"]


def test_tariffs_with_no_name_are_editions_only_within_one_file():
    old, new = gas(product=None), gas(product=None, valid_from=date(2024, 7, 1))
    assert last_days(old, new) == ["None", "None"]
    assert len(quote([old, new], mwh=12, on="2024-08-01").quotes) == 2
    assert last_days(one_sheet(old, new)) == ["2024-06-30", "None"]


def test_an_id_depends_on_the_offer_and_its_start_alone():
    old, new = ceniky.catalogue([OLD, NEW]).tariffs
    [corrected] = ceniky.catalogue(gas(price("tax", "31"), name="moved.pdf")).tariffs
    assert corrected.id == old.id != new.id == old.superseded_by
    with pytest.raises(TypeError, match="not paths"):
        ceniky.catalogue("sheets")


@pytest.mark.parametrize(
    ("file", "asked", "net"),
    [
        ("innogy-gas-gasnet-2022-04-08-optimal.pdf", {"months": 36}, "95244.12"),
        ("cez-gas-2026-retypeset.pdf", {"on": "2026-07-01", "months": 12}, "24725.52"),
    ],
)
def test_suppliers_contracts(shared, file, asked, net):
    [bill] = quote(ceniky.extract(shared / "sheets/pdf" / file), mwh=12, **asked).quotes
    assert bill.net == Decimal(net)
