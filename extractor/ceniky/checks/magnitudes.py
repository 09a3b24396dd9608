"""Check that prices are of the size that real ones have."""

from collections.abc import Iterator, Set
from decimal import Decimal
from typing import NamedTuple

from ceniky.checks.faults import Fault, places_of
from ceniky.checks.figures import Figure, Figures, amounts_of, conversion
from ceniky.checks.messages import czech
from ceniky.model import Component, Price, Tariff
from ceniky.model.price import UNITS
from ceniky.model.rates import has_low_tariff


class _Range(NamedTuple):
    least: float
    most: float
    may_be_zero: bool = True


# In each component's usual unit. Every range is two or three times wider, each way, than the
# prices of 2008 to 2026, and narrower than the factor of 1000 between kWh and MWh.
_PLAUSIBLE: dict[Component, _Range] = {
    "supply_energy": _Range(100, 50_000, may_be_zero=False),
    "supply_markup": _Range(5, 4_000),
    "supply_fixed": _Range(0.5, 5_000),
    "supply_capacity": _Range(1, 900),
    "distribution_energy": _Range(15, 12_000, may_be_zero=False),
    "distribution_fixed": _Range(10, 3_000),
    "distribution_capacity": _Range(20, 900),
    "breaker": _Range(1, 150_000),
    "breaker_per_amp": _Range(0.05, 1_000),
    "system_services": _Range(20, 700),
    "market_operator": _Range(0.3, 60),
    "renewables_per_amp": _Range(2, 300),
    "renewables_per_mwh": _Range(15, 1_500),
    "tax": _Range(10, 100),
    "total_energy": _Range(100, 60_000, may_be_zero=False),
    "total_fixed": _Range(0.5, 150_000),
    "total_capacity": _Range(1, 1_800),
}
_KWH = 1000


def magnitudes(tariff: Tariff, figures: Figures, blamed: Set[Figure]) -> Iterator[Fault]:
    """Yield a fault for each component of an odd size, but not for figures already blamed."""
    odd: dict[Component, list[Price]] = {}
    for price in tariff.prices:
        if not _is_plausible(price, tariff) and blamed.isdisjoint(figures.of(price)):
            odd.setdefault(price.component, []).append(price)
    for component, prices in odd.items():
        wrong = list(dict.fromkeys(figure for price in prices for figure in figures.of(price)))
        first, (least, most, _) = prices[0], _PLAUSIBLE[component]
        others = len({figures.of(price) for price in prices}) - 1
        text = f"{czech(amounts_of(first).first)} {first.unit} is far from any real price"
        text += f", as {'is 1 more' if others == 1 else f'are {others} more'}" if others else ""
        if first.unit == "CZK/MWh" and least <= _size(first) * _KWH <= most:
            text += "; it would fit as CZK/kWh"
        elif first.unit in ("CZK/MWh", "CZK/m3/year") and least <= _size(first) / _KWH <= most:
            text += "; it is a thousand times too large"
        yield Fault("implausible-price", "error", text, prices, places_of(prices), wrong)


def _size(price: Price) -> Decimal:
    amount = price.net if price.net is not None else price.gross or Decimal(0)
    return amount * (conversion(price.unit, UNITS[price.component][0]) or 1)


def _is_plausible(price: Price, tariff: Tariff) -> bool:
    """Return whether a price is of a size that such prices really have."""
    size, (least, most, may_be_zero) = _size(price), _PLAUSIBLE[price.component]
    if price.component == "supply_markup":
        size = abs(size)  # A discount on the market price.
    if size:
        return least <= size <= most
    # Sheets print a zero for the low tariff of a rate that has none, and for a market price.
    unused = price.time_of_use == "low" and not has_low_tariff(price.rate or "")
    return may_be_zero or unused or bool(tariff.index and price.component == "supply_energy")
