"""Check that a component which a sheet prices has a price or a dash for every customer."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from ceniky.checks.faults import Fault, places_of
from ceniky.checks.messages import listed
from ceniky.checks.price_index import PriceIndex, bands_meet, is_dated, period_of
from ceniky.checks.spans import BANDS, finest
from ceniky.model import Band, Breaker, Component, Price, Slot, Tariff, TimeOfUse
from ceniky.model.rates import CAPACITY_FROM, has_low_tariff, largest_breaker

_UNMETERED = frozenset({"C60d", "C61d"})
_EVERYONE = (None,)
_PERIOD = ("valid_from", "valid_to", "contract_months")


def missing(tariff: Tariff, prices: PriceIndex[Price]) -> list[Fault]:
    """Return a fault for each component with holes. Its slots are the holes."""
    marked: PriceIndex[Slot] = PriceIndex((*tariff.prices, *tariff.not_charged))
    rates = sorted({price.rate for price in tariff.prices if price.rate} - _UNMETERED)
    by_span = {BANDS.span(price): price.band for price in tariff.prices if price.band}
    bands = [by_span[span] for span in finest(filter(None, by_span))]
    faults = []
    for component, own in prices.by_component.items():
        periods, sizes = _periods(own), _sizes(own)
        due = [band for band in bands or _EVERYONE if _is_due(component, band)]
        holes = []
        for rate in rates or _EVERYONE:
            found = marked.of(component, rate)
            if component == "breaker":  # Where the bands end, the price per ampere takes over.
                found = found + list(prices.of("breaker_per_amp", rate))
            for time_of_use in _times(component, rate):
                for band in due:
                    held = [slot for slot in found if _serves(slot, time_of_use, band)]
                    for lacking in _lacking(held, rate, periods, sizes):
                        lacking |= {"rate": rate, "time_of_use": time_of_use, "band": band}
                        holes.append(Slot(component=component, **lacking))
        if holes:
            faults.append(_fault(holes, own))
    return faults


def _times(component: Component, rate: str | None) -> Sequence[TimeOfUse | None]:
    if not (rate and component.endswith("_energy")):
        return [None]
    return ["high", "low"] if has_low_tariff(rate) else ["high"]


def _is_due(component: Component, band: Band | None) -> bool:
    """Return whether a band pays a component.

    Capacity replaces monthly fees above 63 MWh, and only businesses pay gas tax.
    """
    if band is None:
        return True
    if component.endswith("_capacity"):
        return band.over >= CAPACITY_FROM
    return band.over < CAPACITY_FROM if component.endswith("_fixed") else component != "tax"


def _serves(slot: Slot, time_of_use: TimeOfUse | None, band: Band | None) -> bool:
    if time_of_use and slot.time_of_use not in (None, time_of_use):
        return False
    return not (band and slot.band) or bands_meet(slot.band, band)


def _periods(own: Sequence[Price]) -> list[Price]:
    """Return a price for each period that a component has."""
    return list({period_of(price): price for price in own if is_dated(price)}.values())


def _sizes(own: Sequence[Price]) -> list[Breaker]:
    """Return each breaker band that a component has, and one per ampere for each phase."""
    by_size = {
        (size.phases, size.up_to and size.over, size.up_to): size
        for price in reversed(own)
        if (size := price.breaker)
    }
    return list(reversed(by_size.values()))


def _lacking(
    held: Sequence[Slot], rate: str | None, periods: Sequence[Price], sizes: Sequence[Breaker]
) -> Iterator[dict[str, Any]]:
    """Yield the qualifiers of each period or breaker size that the `held` slots leave out."""
    if not held:
        yield {}
        return
    covered = set(map(period_of, held)) if periods else set()
    for period in periods:
        if period_of(period) not in covered and not any(period.overlaps(slot) for slot in held):
            yield {name: getattr(period, name) for name in _PERIOD}
    if sizes and all(slot.breaker for slot in held):
        yield from ({"breaker": size} for size in _lacking_sizes(held, rate, sizes))


def _lacking_sizes(
    held: Sequence[Slot], rate: str | None, sizes: Sequence[Breaker]
) -> Iterator[Breaker]:
    limit = largest_breaker(rate or "C")
    covered = [slot.breaker for slot in held if slot.breaker]
    whole = {(own.phases, own.over, own.up_to) for own in covered if own.over < (own.up_to or inf)}
    for size in sizes:
        is_due = (size.up_to or 0) <= limit and (size.phases, size.over, size.up_to) not in whole
        if is_due and not any(_breakers_meet(size, own) for own in covered):
            yield size


def _breakers_meet(one: Breaker, other: Breaker) -> bool:
    return one.phases == other.phases and max(one.over, other.over) < min(
        one.up_to or inf, other.up_to or inf
    )


def _fault(holes: Sequence[Slot], own: Sequence[Price]) -> Fault:
    names = [hole.describe().replace(", ", " ") for hole in holes]
    beside = [price for price in own if holes[0].overlaps(price)] or own
    beside = [price for price in beside if price.breaker == holes[0].breaker] or beside
    text = "there is neither a price nor a dash" + (f" for {listed(names)}" if holes[1:] else "")
    return Fault("missing-price", "error", text, holes, places_of(beside[:1]))
