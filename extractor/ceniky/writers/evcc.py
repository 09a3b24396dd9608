"""The `tariffs` block of evcc.yaml."""

from collections.abc import Iterator

from ceniky.billing.low_hours import DAYS, MINUTES_A_DAY, Hours, Week, alike_days, by_quarters
from ceniky.billing.unit_price import UnitPrice
from ceniky.writers.automation import (
    clock,
    comment,
    day_names,
    low_week,
    per_kwh,
    plain,
    spelt,
    supplier_price,
)

# The source of evcc's own `spotovaelektrina` template: net CZK/kWh. It is spelt out here because
# a template renames the fields of `chargesZones`.
_SPOT_PRICES = "https://spotovaelektrina.cz/api/v1/price/get-prices-evcc-czk"


def to_evcc(price: UnitPrice, low_hours: Week = ()) -> str:
    """Return the YAML, under a comment that explains it."""
    where = "Paste into evcc.yaml. Remove any tariff set in evcc's UI first: evcc refuses both."
    if price.spot:
        where += " Spot prices come from spotovaelektrina.cz, which asks to be told of their use."
    exact, notes = low_week(price, low_hours)
    # evcc cuts a zone into whole quarter hours, so any other edge would leave a gap.
    week = by_quarters(exact)
    if week != exact:
        result = f"they run {spelt(week)}" if any(week) else "none is left"
        notes.append(f"For evcc these hours are rounded to the nearest quarter hour: {result}.")
    lines = [f"# {line}" for line in comment(price, where, notes)]
    lines += ["tariffs:", "  currency: CZK", "  grid:"]
    lines += [f"    {line}" for line in (_spot if price.spot else _fixed)(price, week)]
    return "\n".join(lines) + "\n"


def _zones(key: str, week: Week, amount: str) -> Iterator[str]:
    """Yield a list under `key` that sets `amount` in each of a week's ranges of hours."""
    if any(week):
        yield f"{key}:"
    for ranges, days in alike_days(week).items():
        # evcc's ranges cannot cross midnight, and it writes the end of the day as 00:00.
        hours = ",".join(f"{clock(start)}-{clock(end % MINUTES_A_DAY)}" for start, end in ranges)
        if len(days) == len(DAYS):
            yield f'  - hours: "{hours}"'
        else:
            yield f"  - days: {day_names(days)}"
            if ranges != (Hours(0, MINUTES_A_DAY),):
                yield f'    hours: "{hours}"'
        yield f"    {amount}"


def _fixed(price: UnitPrice, week: Week) -> Iterator[str]:
    """Yield gross prices: older versions refuse `charges` and `tax` on a fixed tariff."""
    yield "type: fixed"
    yield f"price: {per_kwh(price.high * (1 + price.vat_rate))}"
    yield from _zones("zones", week, f"price: {per_kwh(price.low * (1 + price.vat_rate))}")


def _spot(price: UnitPrice, week: Week) -> Iterator[str]:
    """Yield a tariff that fetches the spot price, and adds the net charges and VAT to it."""
    yield "type: custom"
    yield "forecast:"
    yield "  source: http"
    yield f"  uri: {_SPOT_PRICES}"
    yield "  cache: 1h"
    yield f"charges: {per_kwh(price.high)}"
    yield from _zones("chargesZones", week, f"charges: {per_kwh(price.low)}")
    yield f"tax: {plain(price.vat_rate)}"
    supplier = supplier_price(price, "price", "math.Max({}, {})")
    yield f'formula: "({supplier} + charges) * (1 + tax)"'
