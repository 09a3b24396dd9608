"""Which areas and years the reference prices cover, and what they lack."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import get_args

from ceniky.model import Band, Commodity, Component, Price
from ceniky.model.rates import CAPACITY_FROM, TOP_BAND_EDGE
from ceniky.reference.lookup import Reference

_NEEDED: dict[Commodity, tuple[Component, ...]] = {
    "gas": (
        "distribution_energy",
        "distribution_fixed",
        "distribution_capacity",
        "market_operator",
    ),
    "electricity": (
        *("distribution_energy", "breaker", "breaker_per_amp", "system_services"),
        *("market_operator", "renewables_per_amp", "renewables_per_mwh"),
    ),
}
_TOPS = {"distribution_energy": TOP_BAND_EDGE, "distribution_fixed": CAPACITY_FROM}


def coverage(reference: Reference) -> Iterator[tuple[str, str, str, str]]:
    """Yield the commodity, area, years and state of the prices, up to the year after the last."""
    for commodity in get_args(Commodity):
        years = {
            area: [day.year for day in reference.starts(commodity, area)]
            for area in reference.areas(commodity)
        }
        for area, own in years.items():
            states = [
                (year, _state(reference, commodity, area, year))
                for year in range(min(own), max(map(max, years.values())) + 2)
            ]
            known = [n for n, (_, state) in enumerate(states) if state != "none"]
            for state, run in groupby(states[min(known, default=0) :], key=lambda each: each[1]):
                first, *rest = (year for year, _ in run)
                yield commodity, area, f"{first}–{rest[-1]}" if rest else str(first), state


def _state(reference: Reference, commodity: Commodity, area: str, year: int) -> str:
    """Return `none`, `complete`, or what an area's prices lack in a year."""
    days = (date(year, 1, 1), date(year, 12, 31)) if year <= date.max.year else ()
    ends = [reference.prices(commodity, area, day) for day in days]
    if not any(price.rate or price.band for prices in ends for price in prices):
        return "none"
    gaps = dict.fromkeys(gap for prices in ends for gap in _gaps(commodity, prices))
    return f"lacks {'; '.join(gaps)}" if gaps else "complete"


def _gaps(commodity: Commodity, prices: Sequence[Price]) -> Iterator[str]:
    """Yield the name of each thing that a bill needs and the prices lack."""
    rates = {price.rate for price in prices if price.rate}
    for letter, kind in (("D", "household"), ("C", "business")):
        if rates and not any(rate.startswith(letter) for rate in rates):
            yield f"{kind} rates"
    for component in _NEEDED[commodity]:
        own = [price for price in prices if component in (price.component, *price.includes)]
        if not own:
            yield component
        elif any(p.rate for p in own) and (absent := rates - {p.rate for p in own}):
            yield f"{component} for {', '.join(sorted(absent))}"
        elif component in _TOPS and (bands := [price.band for price in own if price.band]):
            reached = Decimal(0)
            for band in (*bands, Band(over=_TOPS[component], up_to=None)):
                if band.over > reached:
                    yield f"{component} for {Band(over=reached, up_to=band.over).describe()}"
                reached = max(reached, band.up_to or _TOPS[component])
