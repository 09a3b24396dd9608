"""Spread each claim over the rates, times of use, breakers and bands that it holds for."""

from collections import defaultdict
from itertools import pairwise, product
from typing import NamedTuple

from ceniky.czech.bands import Edges
from ceniky.czech.breakers import Amperes
from ceniky.czech.periods import Period
from ceniky.layouts.claims import Claim, Role
from ceniky.model import Commodity, Component, CustomerKind, TimeOfUse
from ceniky.model.rates import (
    BUSINESS_RATES,
    CAPACITY_FROM,
    HOUSEHOLD_RATES,
    has_low_tariff,
    largest_breaker,
)
from ceniky.readers.limits import MAX_BANDS, refuse_over


class Key(NamedTuple):
    """A slot, light enough to group by."""

    component: Component
    rate: str | None
    time_of_use: TimeOfUse | None
    breaker: Amperes | None
    band: Edges | None
    period: Period | None
    role: Role


def spread(
    claims: list[Claim], commodity: Commodity, customers: tuple[CustomerKind, ...]
) -> dict[Key, list[Claim]]:
    """Return the claims on each slot, where a slot is for one rate, time, breaker and band."""
    rates = _all_rates(claims, customers) if commodity == "electricity" else []
    bands = _finest_bands(claims)
    named: dict[tuple[Component, Period | None], set[str]] = defaultdict(set)
    timed: set[tuple[Component, str | None, TimeOfUse]] = set()
    for claim in claims:
        if claim.rates and not claim.rates.inverted:
            named[claim.component, claim.period].update(claim.rates.codes)
        if claim.meaning.time_of_use and claim.figures:
            timed.update(
                (claim.component, r, claim.meaning.time_of_use) for r in _rates(claim, rates, set())
            )
    slots: dict[Key, list[Claim]] = defaultdict(list)
    within = {printed: _within(printed, bands) for printed in {claim.bands for claim in claims}}
    for claim in claims:
        component, period, role = claim.component, claim.period, claim.meaning.role
        own_bands = _charged(component, within[claim.bands]) if bands else [None]
        is_timed = commodity == "electricity" and component.endswith("_energy")
        for rate in _rates(claim, rates, named[component, period]):
            times = _times(claim, rate, timed) if is_timed else [None]
            for time, breaker, band in product(times, _breakers(claim, rate), own_bands):
                slots[Key(component, rate, time, breaker, band, period, role)].append(claim)
    return slots


def _all_rates(claims: list[Claim], customers: tuple[CustomerKind, ...]) -> list[str]:
    """Return the rates that a sheet names, or the regulator's where it prices "all but" some."""
    named = {claim.rates for claim in claims if claim.rates}
    codes = {code for rates in named for code in rates.codes}
    listed = any(c.rates and not c.rates.inverted and not c.is_supplier_side for c in claims)
    energy = [claim.rates for claim in claims if claim.component == "supply_energy"]
    listed |= bool(energy) and all(rates and not rates.inverted for rates in energy)
    if any(rates.inverted for rates in named) and not listed:
        letters = {code[0] for code in codes} or {
            "D" if kind == "household" else "C" for kind in customers
        }
        codes.update(
            rate for rate in HOUSEHOLD_RATES + BUSINESS_RATES if rate[0] in (letters or "D")
        )
    return sorted(codes)


def _rates(claim: Claim, rates: list[str], named: set[str]) -> list[str | None]:
    own = claim.rates
    if own and not own.inverted:
        return [*own.codes]
    left_out = named if own and own.others else own.codes if own else ()
    return [rate for rate in rates if rate not in left_out] if rates else [None]


def _times(
    claim: Claim, rate: str | None, timed: set[tuple[Component, str | None, TimeOfUse]]
) -> list[TimeOfUse | None]:
    """Return the times of use for which a price of energy holds at one rate."""
    low = rate is None or has_low_tariff(rate)
    if claim.meaning.time_of_use:
        return [claim.meaning.time_of_use] if low or claim.meaning.time_of_use == "high" else []
    if rate is None:
        return [None]
    # One price of the supplier's holds day and night, unless the low tariff has its own.
    both = (
        low and claim.component == "supply_energy" and (claim.component, rate, "low") not in timed
    )
    return ["high", "low"] if both else ["high"]


def _breakers(claim: Claim, rate: str | None) -> list[Amperes | None]:
    """Return a claim's breakers for one rate, which has just one limit for the price per ampere."""
    breakers = claim.meaning.breakers
    if not breakers:
        return [None]
    limits = [band for band in breakers if band.phases == 3 and band.up_to is None]
    if len(limits) > 1 and rate:
        own = next((band for band in limits if rate in band.only_for), None)
        usual = [band for band in limits if not band.only_for]
        own = own or min(usual or limits, key=lambda b: abs((b.over or 0) - largest_breaker(rate)))
        limits = [band for band in limits if band is not own]
        breakers = tuple(band for band in breakers if band not in limits)
    return [band._replace(only_for=()) if band.only_for else band for band in breakers]


def _finest_bands(claims: list[Claim]) -> list[Edges]:
    """Return the narrowest bands that any of a sheet's prices are for."""
    printed = {band for claim in claims for band in claim.bands}
    edges = sorted({edge for band in printed for edge in band if edge is not None})
    refuse_over(MAX_BANDS, len(edges) - 1, "consumption bands in a tariff")
    finest = [Edges(over, up_to) for over, up_to in pairwise(edges)]
    finest = [band for band in finest if any(band.is_within(other) for other in printed)]
    return finest + [band for band in printed if band.up_to is None and band.over == edges[-1]]


def _within(printed: tuple[Edges, ...], bands: list[Edges]) -> list[Edges]:
    """Return the bands that some printed ones cover, or all where none is printed."""
    return [band for band in bands if not printed or any(map(band.is_within, printed))]


def _charged(component: Component, bands: list[Edges]) -> list[Edges | None]:
    """Return the bands that pay a price: capacity above 63 MWh, the distributor's fee below."""
    is_capacity = component.endswith("_capacity")
    if len(bands) == 1 or not (is_capacity or component == "distribution_fixed"):
        return [*bands]
    return [band for band in bands if ((band.over or 0) >= CAPACITY_FROM) == is_capacity]
