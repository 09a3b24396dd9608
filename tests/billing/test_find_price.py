from datetime import date

import pytest
from billing.made_tariffs import electricity, gas, price
from ceniky.billing import find_price
from ceniky.errors import UsageError

POWER, GAS = electricity().tariffs[0], gas().tariffs[0]


def test_qualifiers_pick_one_price():
    assert find_price(POWER, "supply_energy", rate="d25D", time_of_use="low").net == 2800
    assert find_price(POWER, "supply_energy", rate="D02d").net == 3000
    assert find_price(POWER, "breaker", breaker="3×16 A").net == 200
    assert find_price(GAS, "distribution_energy", mwh="15,0").net == 400
    assert find_price(GAS, "distribution_energy", mwh=700).net == 200


def test_a_price_that_is_the_same_everywhere_needs_no_qualifier():
    assert find_price(GAS, "supply_fixed").net == 100


def test_no_price_is_none():
    assert find_price(POWER, "breaker", breaker="3x80") is None
    assert find_price(GAS, "supply_energy", on="2023-12-31") is None


def test_a_later_price_replaces_one_with_no_end():
    [tariff] = gas(
        price("supply_energy", "1000", valid_from=date(2024, 1, 1)),
        price("supply_energy", "900", valid_from=date(2025, 1, 1)),
    ).tariffs
    assert find_price(tariff, "supply_energy").net == 1000
    assert find_price(tariff, "supply_energy", on=date(2025, 1, 1)).net == 900


def test_several_prices_are_not_chosen_between():
    with pytest.raises(UsageError, match=r"2 different prices: give time_of_use$"):
        find_price(POWER, "supply_energy", rate="D25d")
    with pytest.raises(UsageError, match="the component is one of"):
        find_price(POWER, "energy")
