"""What suppliers' own sheets say beyond the prices that their answer keys hold."""

from datetime import date
from decimal import Decimal

import ceniky
import pytest
from ceniky.pipeline import Options, extract_bytes
from text.saving import prices


@pytest.fixture
def tariff(shared):
    return lambda name: ceniky.extract(next(shared.glob(f"sheets/*/{name}.[pt][dx]*"))).tariffs[0]


def first(tariff, component):
    return next(price for price in tariff.prices if price.component == component)


@pytest.mark.parametrize(
    ("name", "coefficient"),
    [
        ("dobra-energie-gas-2024", "1.07"),
        ("dobra-energie-electricity-2024", "1.07"),
        ("tedom-gas-2024", "1.08"),
    ],
)
def test_monthly_prices_follow_an_index_and_include_the_markup(name, coefficient, tariff):
    read = tariff(name)
    assert (read.index.market, read.index.coefficient) == ("PXE", Decimal(coefficient))
    assert first(read, "supply_energy").includes == ("supply_markup",)


def test_service_fees(tariff):
    fees = tariff("dobra-energie-gas-2024").service_fees
    assert [str(fee.net) for fee in fees] == [
        "0",
        "41.32",
        "41.32",
        "0",
        "29",
        "29",
        "0",
        "50",
        "0",
        "200",
    ]


def test_terms_of_an_open_ended_gas_sheet(tariff):
    read = tariff("flexi-gas-2024")
    assert (read.customers, read.term.kind) == (("household", "business"), "indefinite")
    assert (read.valid_from, read.regulated_from) == (date(2024, 5, 1), date(2026, 1, 1))
    assert (read.kwh_per_m3, read.capacity_divisor) == (Decimal("10.55"), 115)
    assert read.emission_surcharge.tonnes_per_mwh == Decimal("0.18")


def test_the_operator_inside_distribution_and_tax_in_prose(tariff):
    for name in ("innogy-gas-gasnet-2022-04-08-optimal", "cez-gas-2026-retypeset"):
        assert first(tariff(name), "distribution_energy").includes == ("market_operator",)
    assert first(tariff("cez-gas-2026-retypeset"), "tax").net == Decimal("30.60")
    assert tariff("innogy-gas-gasnet-2022-04-08-optimal").kwh_per_m3 == Decimal("10.69")


def test_profiles_change_no_price(shared):
    sheets = [*shared.glob("sheets/pdf/*.pdf"), *shared.glob("sheets/text/*.txt")]
    assert sheets
    for path in sheets:
        with_, without = (
            extract_bytes(path.read_bytes(), path.name, Options(builtin_profiles=on))
            for on in (True, False)
        )
        assert without.ok, path.name
        assert prices(without) == prices(with_), path.name
