"""A Jinja template for Home Assistant that gives the buying price."""

import re
from collections.abc import Iterator

from ceniky.billing.low_hours import DAYS, Week, alike_days
from ceniky.billing.unit_price import UnitPrice
from ceniky.errors import UsageError
from ceniky.writers.automation import clock, comment, low_week, per_kwh, plain, supplier_price

_NO_BRACES = str.maketrans("{}", "()")

_FOR_SPOT = (
    "Paste as the buy template of the Czech Energy Spot Prices integration, set to CZK and kWh."
)
_FOR_FIXED = "Paste as the state of a Template sensor helper, with the unit CZK/kWh."


def to_template(price: UnitPrice, low_hours: Week = (), sensor: str | None = None) -> str:
    """Return the template. With a sensor, the hours serve only while it is unavailable."""
    if sensor is not None and not re.fullmatch(r"[a-z0-9_]+\.[a-z0-9_]+", sensor):
        raise UsageError(f"--low-sensor takes an entity such as binary_sensor.hdo, not {sensor!r}")
    week, notes = low_week(price, low_hours, needed=sensor is None)
    if sensor and price.high == price.low:
        notes.append("The price is the same all day, so --low-sensor is not used.")
        sensor = None
    if sensor:
        fallback = "those hours decide" if week else "the high price is given"
        notes.append(f"The low price holds while {sensor} is on. If it is unavailable, {fallback}.")
        if price.spot:
            later = "go by those hours" if week else "get its present state: add --low-hours"
            notes.append(f"A sensor knows only the present, so later prices {later}.")
    words = comment(price, _FOR_SPOT if price.spot else _FOR_FIXED, notes)
    lines = ["{#", *(f"  {line.translate(_NO_BRACES)}" for line in words), "-#}"]
    if week:
        # The integration renders each interval ahead of time, and gives its start in UTC.
        when = "as_local(hour)" if price.spot else "as_local(hour) if hour is defined else now()"
        lines.append(f"{{% set moment = {when} -%}}")
        lines.append("{% set time = moment.strftime('%H:%M') -%}")
        lines.append(f"{{% set low = {' or '.join(_tests(week))} -%}}")
    if sensor:
        unavailable = f" or (low and not is_state('{sensor}', 'off'))" if week else ""
        test = f"is_state('{sensor}', 'on'){unavailable}"
        if week and price.spot:
            test = f"({test}) if 0 <= (now() - moment).total_seconds() < 900 else low"
        lines.append(f"{{% set low = {test} -%}}")
    net = per_kwh(price.high)
    if week or sensor:
        net = f"{per_kwh(price.low)} if low else {net}"
    lines.append(f"{{% set charges = {net} -%}}")
    total = "charges"
    if price.spot:
        total = f"({supplier_price(price, 'value', '([{}, {}] | max)')} + charges)"
    lines.append(f"{{{{ ({total} * {plain(1 + price.vat_rate)}) | round(5) }}}}")
    return "\n".join(lines) + "\n"


def _tests(week: Week) -> Iterator[str]:
    """Yield a Jinja condition for each set of days, which holds in their hours."""
    for ranges, days in alike_days(week).items():
        hours = " or ".join(f"'{clock(start)}' <= time < '{clock(end)}'" for start, end in ranges)
        yield hours if len(days) == len(DAYS) else f"(moment.weekday() in {days} and ({hours}))"
