"""The `tariffs` block of evcc.yaml."""

from collections.abc import Iterator, Sequence

from ceniky.billing.typed import MINUTES_A_DAY, Hours
from ceniky.billing.unit_price import UnitPrice
from ceniky.writers.automation import clock, comment, low_ranges, per_kwh, plain, supplier_price

# The source of evcc's own `spotovaelektrina` template: net CZK/kWh. It is spelt out here because
# a template renames the fields of `chargesZones`.
_SPOT_PRICES = "https://spotovaelektrina.cz/api/v1/price/get-prices-evcc-czk"


def to_evcc(price: UnitPrice, low_hours: Sequence[Hours] = ()) -> str:
    where = "Paste into evcc.yaml."
    if price.spot:
        where += " Spot prices come from spotovaelektrina.cz, which asks to be told of their use."
    # evcc's ranges cannot cross midnight, and it writes the end of the day as 00:00.
    hours = ",".join(
        f"{clock(start)}-{clock(end % MINUTES_A_DAY)}"
        for start, end in low_ranges(price, low_hours)
    )
    lines = [f"# {line}" for line in comment(price, low_hours, where)]
    lines += ["tariffs:", "  currency: CZK", "  grid:"]
    lines += [f"    {line}" for line in (_spot if price.spot else _fixed)(price, hours)]
    return "\n".join(lines) + "\n"


def _fixed(price: UnitPrice, hours: str) -> Iterator[str]:
    """Gross prices: `charges` and `tax` are refused on a fixed tariff by older versions."""
    yield "type: fixed"
    yield f"price: {per_kwh(price.high * (1 + price.vat_rate))}"
    if hours:
        yield "zones:"
        yield f'  - hours: "{hours}"'
        yield f"    price: {per_kwh(price.low * (1 + price.vat_rate))}"


def _spot(price: UnitPrice, hours: str) -> Iterator[str]:
    yield "type: custom"
    yield "forecast:"
    yield "  source: http"
    yield f"  uri: {_SPOT_PRICES}"
    yield "  cache: 1h"
    yield f"charges: {per_kwh(price.high)}"
    if hours:
        yield "chargesZones:"
        yield f'  - hours: "{hours}"'
        yield f"    charges: {per_kwh(price.low)}"
    yield f"tax: {plain(price.vat_rate)}"
    supplier = supplier_price(price, "price", "math.Max({}, {})")
    yield f'formula: "({supplier} + charges) * (1 + tax)"'
