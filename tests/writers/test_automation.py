from datetime import UTC, datetime, timedelta
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest
import yaml
from billing.made_tariffs import electricity, gas, price
from ceniky.billing.low_hours import parse_week as hours
from ceniky.billing.request import NotQuotableError, make_request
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
    assert hours("0-24") == (((0, 1440),),) * 7
    assert hours("22–24; 0-2,1-3") == (((0, 180), (1320, 1440)),) * 7
    assert hours("00:55-06:10; 14:55-17:51;") == (((55, 370), (895, 1071)),) * 7
    assert hours("22 - 6\n13-15 16-17") == hours("22-6,13-15,16-17")
    for wrong in ("", ";", "22", "6-6", "24-0", "22-25", "1-2-3", "8:60-9", "Sat", "1-2 x 3-4"):
        with pytest.raises(UsageError):
            hours(wrong)


@pytest.mark.parametrize(
    "text",
    [
        "1-2; Sat-Sun 3-4",
        "1-2 weekend: 3-4",
        "Mon-Fri=1-2;Sat,Sun=3-4;",
        "Pondělí - Pátek: 01:00-02:00; So–Ne: 03:00-04:00;",
        "Sat-Sun 3-4; weekdays 1-2",
    ],
)
def test_other_hours_for_weekends(text):
    assert hours(text) == (((60, 120),),) * 5 + (((180, 240),),) * 2


WEEKEND_RATE = electricity(
    price("supply_energy", "3200", time_of_use="high"),
    price("supply_energy", "2800", time_of_use="low"),
    price("distribution_energy", "2200", time_of_use="high"),
    price("distribution_energy", "200", time_of_use="low"),
)
WEEK = [datetime(2026, 1, 5, tzinfo=PRAGUE) + timedelta(minutes=15 * n) for n in range(7 * 96)]
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def in_zone(zone, moment):
    """evcc's own rule: no days is every day, no hours is all day, and 00:00 ends the day."""
    spans = [[DAYS.index(d) for d in s.split("-")] for s in zone.get("days", "Mon-Sun").split(",")]
    ranges = [each.split("-") for each in zone.get("hours", "00:00-00:00").split(",")]
    assert all(edge[3:] in ("00", "15", "30", "45") for each in ranges for edge in each)
    time = f"{moment:%H:%M}"
    return any(span[0] <= moment.weekday() <= span[-1] for span in spans) and any(
        start <= time and (end == "00:00" or time < end) for start, end in ranges
    )


@pytest.mark.parametrize(
    ("rate", "given", "is_low"),
    [
        ("D61d", None, lambda day, hour: (4, 12) <= (day, hour) < (6, 22)),
        ("D61d", "22-6", lambda day, hour: (4, 12) <= (day, hour) < (6, 22)),
        (
            "D25d",
            "22-6; Sat-Sun 8-20",
            lambda day, hour: 8 <= hour < 20 if day > 4 else not 6 <= hour < 22,
        ),
        ("D25d", "Sun-Mon,Wed 0-24", lambda day, hour: day in (0, 2, 6)),
    ],
)
def test_every_quarter_hour_of_the_week(rate, given, is_low):
    unit, week = priced(WEEKEND_RATE, rate=rate), hours(given) if given else ()
    expected = [4.477 if is_low(moment.weekday(), moment.hour) else 7.381 for moment in WEEK]
    grid = yaml.safe_load(to_evcc(unit, week))["tariffs"]["grid"]
    zones = [[zone["price"] for zone in grid["zones"] if in_zone(zone, at)] for at in WEEK]
    assert [found[0] if found else grid["price"] for found in zones] == expected
    template = ImmutableSandboxedEnvironment().from_string(to_template(unit, week))
    assert [float(template.render(now=lambda at=at: at)) for at in WEEK] == expected


def test_evcc_rounds_to_quarter_hours_and_says_so():
    text = to_evcc(priced(electricity(), rate="D25d"), hours("00:55-06:10; 14:55-17:51; 23:55-24"))
    [zone] = yaml.safe_load(text)["tariffs"]["grid"]["zones"]
    assert zone["hours"] == "01:00-06:15,15:00-17:45"
    assert all(words in text for words in ("rounded", "00:55-06:10", "evcc's UI"))
    assert "rounded" not in to_evcc(priced(electricity(), rate="D25d"), LOW_HOURS)


@pytest.mark.parametrize(
    ("state", "week", "gross"),
    [
        ("on", (), 4.477),
        ("off", (), 7.381),
        ("unavailable", (), 7.381),
        ("off", LOW_HOURS, 7.381),
        ("unavailable", LOW_HOURS, 4.477),
    ],
)
def test_the_template_follows_a_sensor(state, week, gross):
    template = to_template(priced(electricity(), rate="D25d"), week, "binary_sensor.hdo")
    names = {
        "is_state": lambda *asked: asked == ("binary_sensor.hdo", state),
        "now": lambda: datetime(2026, 1, 1, 23, tzinfo=PRAGUE),
    }
    assert rendered(template, **names) == gross


@pytest.mark.parametrize(("hour", "charges"), [(9, LOW), (10, HIGH), (22, LOW)])
def test_a_sensor_speaks_for_the_present_spot_price_and_the_hours_for_later_ones(hour, charges):
    template = to_template(priced(SPOT, rate="D25d"), LOW_HOURS, "binary_sensor.hdo")
    names = {
        "is_state": lambda _, state: state == "on",
        "now": lambda: datetime(2026, 1, 1, 9, 5, tzinfo=PRAGUE),
        "hour": datetime(2026, 1, 1, hour, tzinfo=PRAGUE).astimezone(UTC),
    }
    assert rendered(template, value=2.0, **names) == pytest.approx((2.3 + charges) * 1.21)


@pytest.mark.parametrize("sensor", ["", "hdo", "binary_sensor.hdo') or ('x"])
def test_what_is_no_entity(sensor):
    with pytest.raises(UsageError, match="--low-sensor"):
        to_template(priced(electricity(), rate="D25d"), (), sensor)
