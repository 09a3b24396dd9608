"""A Jinja template for Home Assistant that gives the buying price."""

from collections.abc import Sequence

from ceniky.billing.typed import Hours
from ceniky.billing.unit_price import UnitPrice
from ceniky.writers.automation import clock, comment, low_ranges, per_kwh, plain, supplier_price

_NO_BRACES = str.maketrans("{}", "()")

_FOR_SPOT = (
    "Paste as the buy template of the Czech Energy Spot Prices integration, set to CZK and kWh."
)
_FOR_FIXED = "Paste as the state of a Template sensor helper, with the unit CZK/kWh."


def to_template(price: UnitPrice, low_hours: Sequence[Hours] = ()) -> str:
    ranges = low_ranges(price, low_hours)
    words = comment(price, low_hours, _FOR_SPOT if price.spot else _FOR_FIXED)
    lines = ["{#", *(f"  {line.translate(_NO_BRACES)}" for line in words), "-#}"]
    net = per_kwh(price.high)
    if ranges:
        # The integration renders each interval ahead of time, and gives its start in UTC.
        when = "as_local(hour)" if price.spot else "as_local(hour) if hour is defined else now()"
        tests = (f"'{clock(start)}' <= time < '{clock(end)}'" for start, end in ranges)
        lines.append(f"{{% set time = ({when}).strftime('%H:%M') -%}}")
        lines.append(f"{{% set low = {' or '.join(tests)} -%}}")
        net = f"{per_kwh(price.low)} if low else {net}"
    lines.append(f"{{% set charges = {net} -%}}")
    total = "charges"
    if price.spot:
        total = f"({supplier_price(price, 'value', '([{}, {}] | max)')} + charges)"
    lines.append(f"{{{{ ({total} * {plain(1 + price.vat_rate)}) | round(5) }}}}")
    return "\n".join(lines) + "\n"
