from datetime import UTC, datetime
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest
import yaml
from billing.made_tariffs import electricity, gas, price
from ceniky.billing.request import NotQuotableError, make_request
from ceniky.billing.typed import hours
from ceniky.billing.unit_price import unit_price
from ceniky.errors import UsageError
from ceniky.model import IndexFormula
from ceniky.writers.evcc import to_evcc
from ceniky.writers.home_assistant import to_template
from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

PRAGUE = ZoneInfo("Europe/Prague")
LOW_HOURS = hours("22-6, 13:30-15")
SPOT = electricity(
    price("supply_markup", "300"), without=["supply_energy"], index=IndexFormula(kind="spot")
)
PERCENT = electricity(
    without=["supply_energy"], index=IndexFormula(kind="spot", percentage="10", minimum="250")
)
# Besides supply, a kWh of D25d costs 2.2 or 0.2 for distribution, and 0.17 + 0.03 + 0.5.
HIGH, LOW = 2.9, 0.9


def priced(extraction, **asked):
    return unit_price([extraction], make_request(**asked))


def rendered(template, **variables):
    environment = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
    environment.globals["as_local"] = lambda moment: moment.astimezone(PRAGUE)
    return float(environment.from_string(template).render(**variables))


def evcc_total(grid, spot, charges):
    """evcc's formulas are Go, and these are valid Python too."""
    names = {"price": spot, "charges": charges, "tax": grid["tax"]}
    return eval(grid["formula"], {"math": SimpleNamespace(Max=max)}, names)


def test_evcc_fixed_with_ranges_cut_at_midnight():
    config = yaml.safe_load(to_evcc(priced(electricity(), rate="D25d"), LOW_HOURS))
    zone = {"hours": "00:00-06:00,13:30-15:00,22:00-00:00", "price": 4.477}  # 3.7 × 1.21
    grid = {"type": "fixed", "price": 7.381, "zones": [zone]}  # 6.1 × 1.21
    assert config == {"tariffs": {"currency": "CZK", "grid": grid}}


def test_evcc_spot():
    grid = yaml.safe_load(to_evcc(priced(SPOT, rate="D25d"), LOW_HOURS))["tariffs"]["grid"]
    assert (grid["charges"], grid["chargesZones"][0]["charges"]) == (HIGH, LOW)
    assert evcc_total(grid, 2.0, HIGH) == pytest.approx((2 + 0.3 + HIGH) * 1.21)


@pytest.mark.parametrize(("spot", "markup"), [(4.0, 0.4), (1.0, 0.25), (-1.0, 0.25)])
def test_a_percentage_with_a_minimum(spot, markup):
    unit = priced(PERCENT, rate="D02d")
    expected = pytest.approx((spot + markup + 2.7) * 1.21)
    grid = yaml.safe_load(to_evcc(unit))["tariffs"]["grid"]
    assert evcc_total(grid, spot, grid["charges"]) == expected
    assert rendered(to_template(unit), value=spot) == expected


@pytest.mark.parametrize(
    ("utc", "charges"),
    [
        ("2026-01-10 20:45", HIGH),
        ("2026-01-10 21:00", LOW),
        ("2026-01-10 22:45", LOW),
        ("2026-01-10 05:00", HIGH),
        ("2026-07-10 20:00", LOW),
        ("2026-07-10 11:15", HIGH),
        ("2026-07-10 11:30", LOW),
    ],
)
def test_the_spot_template_goes_by_local_time(utc, charges):
    template = to_template(priced(SPOT, rate="D25d"), LOW_HOURS)
    hour = datetime.fromisoformat(utc).replace(tzinfo=UTC)
    assert rendered(template, value=2.0, hour=hour) == pytest.approx((2.3 + charges) * 1.21)


def test_a_fixed_price_template_needs_no_integration():
    template = to_template(priced(electricity(), rate="D25d"), LOW_HOURS)
    assert rendered(template, now=lambda: datetime(2026, 1, 1, 23, tzinfo=PRAGUE)) == 4.477
    assert rendered(template, hour=datetime(2026, 1, 1, 9, tzinfo=UTC)) == 7.381


def test_gas():
    assert rendered(to_template(priced(gas(), mwh=20))) == 1.57784  # 1.304 × 1.21
    spot = gas(price("supply_markup", "250"), without=["supply_energy"])
    template = to_template(priced(spot, mwh=20, customer="business"))
    assert rendered(template, value=1.0) == pytest.approx(1.5846 * 1.21, abs=1e-5)


def test_an_index_price_makes_a_spot_tariff_fixed():
    assert rendered(to_template(priced(SPOT, rate="D02d", index_price=2000))) == 6.05


def test_the_levy_is_left_out_where_the_breaker_caps_it():
    capped = to_template(priced(electricity(), rate="D02d", breaker="1x25", mwh=7))
    assert rendered(capped) == 6.292  # 5.2 × 1.21
    assert "Above 6.0 MWh a year with 1×25 A" in capped
    assert rendered(to_template(priced(electricity(), rate="D02d"))) == 6.897
    waived = electricity(price("renewables_per_amp", "0"))
    assert rendered(to_template(priced(waived, rate="D02d"))) == 6.292


def test_monthly_fees_are_not_needed_but_prices_per_kwh_are():
    fees = ["supply_fixed", "breaker", "breaker_per_amp", "market_operator"]
    assert "Leaves out the monthly fees" in to_evcc(priced(electricity(without=fees), rate="D02d"))
    with pytest.raises(NotQuotableError, match="system_services"):
        priced(electricity(without=["system_services"]), rate="D02d")


def test_what_must_be_chosen_is_asked_for():
    with pytest.raises(UsageError, match="--low-hours"):
        to_evcc(priced(electricity(), rate="D25d"))
    two = [electricity(), electricity(product="Klid Plus")]
    with pytest.raises(UsageError, match="--product"):
        unit_price(two, make_request(rate="D02d"))
    assert unit_price(two, make_request(rate="D02d"), product="klid").offer.product == "Klid"


def test_a_sheets_text_stays_in_the_comment():
    unit = priced(electricity(product="x\ntariffs: 1\u2028a: b #} {{ 7 }}"), rate="D02d")
    assert list(yaml.safe_load(to_evcc(unit))) == ["tariffs"]
    assert rendered(to_template(unit)) == 6.897


def test_hours():
    assert hours("0-24") == ((0, 1440),)
    assert hours("22–24; 0-2,1-3") == ((0, 180), (1320, 1440))
    for wrong in ("", "22", "6-6", "24-0", "22-25", "1-2-3", "8:60-9"):
        with pytest.raises(UsageError):
            hours(wrong)
