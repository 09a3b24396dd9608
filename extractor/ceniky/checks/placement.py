"""Check for prices that cannot be what they were read as, after a misread label or cell."""

from collections.abc import Iterator, Sequence, Set
from decimal import Decimal

from ceniky.checks.faults import Fault, places_of
from ceniky.checks.figures import Figure, Figures
from ceniky.checks.price_index import PriceIndex
from ceniky.model import Commodity, Component, Price, Tariff
from ceniky.model.rates import CAPACITY_FROM, has_low_tariff

_FOREIGN: dict[Commodity, tuple[str, ...]] = {
    "gas": ("breaker", "system_services", "renewables_"),
    "electricity": ("supply_capacity", "distribution_capacity", "total_capacity"),
}
# Distribution's dearest rate or band costs over twice its cheapest; a supplier's under 1.5 times.
_WIDE, _NARROW = Decimal(2), Decimal("1.5")
_FEWEST_CUSTOMERS = 4


def placement(
    tariff: Tariff, prices: PriceIndex[Price], figures: Figures, blamed: Set[Figure]
) -> Iterator[Fault]:
    """Yield a fault for each sign of a misreading, but not for figures already blamed."""
    misplaced: dict[str, list[Price]] = {}
    sound = [price for price in tariff.prices if blamed.isdisjoint(figures.of(price))]
    swapped = _supply_is_distribution(sound)
    for price in sound:
        reason = _out_of_place(price, tariff.commodity, prices)
        if not reason and price.component == "distribution_energy":
            reason = swapped or _low_above_high(price, prices, figures, blamed)
        if reason:
            misplaced.setdefault(reason, []).append(price)
    for reason, found in misplaced.items():
        wrong = [figure for price in found for figure in figures.of(price)]
        yield Fault("misplaced-price", "error", reason, found, places_of(found), wrong)


def _out_of_place(price: Price, commodity: Commodity, prices: PriceIndex[Price]) -> str | None:
    """Return why a price cannot be for its commodity, rate, breaker or band, or None."""
    component, band = price.component, price.band
    if component.startswith(_FOREIGN[commodity]):
        return f"{commodity} has no such price"
    if commodity == "gas" and (price.rate or price.time_of_use or price.breaker):
        return "gas is not priced by rate, time of use or breaker"
    if commodity == "gas" and component == "market_operator" and price.unit != "CZK/MWh":
        return f"the operator's fee for gas is per MWh, not in {price.unit}"
    if component.startswith("breaker"):
        if not price.breaker:
            return "it is not said which breakers the price is for"
        if (price.breaker.up_to is None) != (component == "breaker_per_amp"):
            return "a price per ampere is for breakers above the last band, and no other price is"
    if not (price.net or price.gross):
        return None
    if price.time_of_use == "low" and price.rate and not has_low_tariff(price.rate):
        high = _high(price, prices)
        if not (high and (high.net, high.gross) == (price.net, price.gross)):
            return "a one-tariff rate has no low-tariff price"
    if band and component.endswith("_capacity") and (band.up_to or band.over + 1) <= CAPACITY_FROM:
        return f"capacity is charged only above {CAPACITY_FROM} MWh"
    is_alone = component == "supply_capacity" and not prices.meeting("distribution_capacity", price)
    if is_alone and prices.meeting("distribution_energy", price):
        return "the distributor always charges for capacity, so the only such price is its own"
    large = band and component == "distribution_fixed" and band.over >= CAPACITY_FROM
    if large and not prices.meeting("distribution_capacity", price):
        return f"above {CAPACITY_FROM} MWh the distributor charges for capacity, not by the month"
    return None


def _high(low: Price, prices: PriceIndex[Price]) -> Price | None:
    """Return the high-tariff price that goes with a low-tariff one."""
    own = prices.of(low.component, low.rate)
    return next(
        (price for price in own if price.time_of_use == "high" and price.overlaps(low)), None
    )


def _low_above_high(
    low: Price, prices: PriceIndex[Price], figures: Figures, blamed: Set[Figure]
) -> str | None:
    """Return a reason if a low-tariff price is above its high-tariff one, or else None."""
    high = _high(low, prices) if low.time_of_use == "low" else None
    if not high or not blamed.isdisjoint(figures.of(high)):
        return None
    both = ((low.net, high.net), (low.gross, high.gross))
    dearer = any(one and other and one > other for one, other in both)
    return "distribution costs more in the low tariff than in the high" if dearer else None


def _supply_is_distribution(prices: Sequence[Price]) -> str | None:
    """Return a reason if supply varies by customer as distribution should, and the reverse.

                    D01d    D02d    D25d    D45d
    supply         2 600   2 000   2 100     700
    distribution   3 000   3 000   3 100   3 200
    """

    def spread(component: Component) -> Decimal | None:
        own = [p for p in prices if p.component == component and p.time_of_use != "low"]
        own = [price for price in own if price.overlaps(own[0])]
        amounts = [amount for price in own if (amount := price.net or price.gross) and amount > 0]
        return max(amounts) / min(amounts) if len(amounts) >= _FEWEST_CUSTOMERS else None

    supply, distribution = spread("supply_energy"), spread("distribution_energy")
    if supply and distribution and supply > _WIDE and distribution < _NARROW:
        return (
            "it hardly varies while supply_energy does as distribution should: the two are swapped"
        )
    return None
