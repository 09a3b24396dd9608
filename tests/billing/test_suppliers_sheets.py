"""Bills from suppliers' own sheets."""

from decimal import Decimal

import ceniky
import pytest
from ceniky.billing import quote
from ceniky.model.rounding import rounded

SHEETS_WITH_TOTALS = [
    "pasted/epet-electricity-2026.txt",
    "pdf/cez-electricity-2026-retypeset.pdf",
    "pdf/cez-gas-2026-retypeset.pdf",
    "pdf/innogy-electricity-cez-2021-10-23-optimal.pdf",
    "pdf/innogy-electricity-cez-2022-06-01-garance36.pdf",
    "pdf/innogy-electricity-egd-2022-01-01-standard.pdf",
    "pdf/innogy-electricity-pre-2022-10-14-start15.pdf",
    "pdf/innogy-gas-egd-2022-09-09-start12.pdf",
    "pdf/innogy-gas-gasnet-2022-04-08-optimal.pdf",
    "pdf/innogy-gas-gasnet-2023-03-17-start12.pdf",
    "pdf/innogy-gas-ppd-2022-03-07-standard.pdf",
    "pdf/made-business-square-brackets.pdf",
    "pdf/pre-electricity-2022-english.pdf",
    "text/flexi-gas-2024.txt",
    "text/tedom-gas-2024.txt",
    "text/unnamed-gas-kwh.txt",
]


def test_flexi_at_20_mwh(shared):
    [quoted] = quote(ceniky.extract(shared / "sheets/text/flexi-gas-2024.txt"), mwh=20).quotes
    assert quoted.net == Decimal("45245.72")


def test_a_month_from_the_index_is_the_published_month(shared):
    """The sheet works June out from an index of 780.663."""
    tedom = ceniky.extract(shared / "sheets/text/tedom-gas-2024.txt")
    [june] = quote(tedom, mwh=1, on="2024-06-15").quotes
    [july] = quote(tedom, mwh=1, on="2024-07-15", index_price="780,663").quotes
    assert june.net == july.net == Decimal("4077.61")  # 1193.12 + 654.46 + 2.83 + 12 × 185.60


def customer_of(total, tariff):
    """A customer to whom a printed total applies."""
    asked = {
        "on": total.valid_from and max(total.valid_from, tariff.valid_from or total.valid_from),
        "contract_month": total.contract_months and total.contract_months.first,
    }
    if total.band:
        # Some sheets print a capacity price, and not the constants that it needs.
        asked["kwh_per_m3"] = None if tariff.kwh_per_m3 else "10.55"
        asked["capacity_divisor"] = None if tariff.capacity_divisor else 115
        return asked | {"mwh": total.band.up_to or total.band.over + 1}
    size = total.breaker
    breaker = f"{size.phases}x{size.up_to or size.over + 1}" if size else "3x25"
    return asked | {"rate": total.rate, "breaker": breaker, "high_mwh": 2, "low_mwh": 3}


def assert_totals_give_the_same_bills(extraction):
    for tariff in extraction.tariffs:
        totals = [price for price in tariff.prices if price.component.startswith("total_")]
        parts = [price for price in tariff.prices if price not in totals]
        assert totals
        for total in totals:
            nested = [part.includes for part in parts if part.component in total.includes]
            inside = tuple(sorted(set(total.includes).union(*nested)))
            rest = [part for part in parts if part.component not in inside]
            same = [
                other.model_copy(update={"includes": inside})
                for other in totals
                if other.component == total.component
            ]
            from_parts, from_totals = (
                bill(extraction, tariff, prices, total) for prices in (parts, rest + same)
            )
            lines = [line for line in from_totals.lines if line.component == total.component]
            assert lines or not total.net, total
            slack = sum(line.quantity for line in lines) * rounded(total, "net").step
            assert abs(from_parts.net - from_totals.net) <= slack, total


def bill(extraction, tariff, prices, total):
    only = tariff.model_copy(update={"prices": tuple(prices), "subtotals": ()})
    sheet = extraction.model_copy(update={"tariffs": (only,), "findings": ()})
    result = quote(sheet, **customer_of(total, tariff))
    assert not result.skipped, total
    return result.quotes[0]


@pytest.mark.parametrize("name", SHEETS_WITH_TOTALS)
def test_the_bill_from_the_parts_is_the_bill_from_the_totals(shared, name):
    assert_totals_give_the_same_bills(ceniky.extract(shared / "sheets" / name))
