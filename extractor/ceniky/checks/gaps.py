"""Check that bands, breakers and periods follow one another with no gap and no overlap."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal

from ceniky.checks.faults import Fault, places_of
from ceniky.checks.price_index import PriceIndex, is_dated, period_of
from ceniky.checks.spans import (
    BANDS,
    DAYS,
    EDGE_SLACK,
    MONTHS,
    ONE_PHASE,
    OPEN,
    THREE_PHASES,
    Axis,
    Span,
    finest,
)
from ceniky.model import Price, Slot, Tariff
from ceniky.model.rates import CAPACITY_FROM, largest_breaker

_ZERO = Decimal(0)
_BREAKERS = (THREE_PHASES, ONE_PHASE)
_Series = Callable[[Slot], object]


def gaps(tariff: Tariff) -> Iterator[Fault]:
    """Yield the gaps and overlaps. One that other prices fill is a hole, for `missing`."""
    slots = (*tariff.prices, *tariff.not_charged)
    bands = _chains(slots, BANDS, lambda slot: (slot.component, period_of(slot)))
    yield from _in_chains(BANDS, bands)
    yield from _ends_of_bands(bands)
    sized = list(filter(_is_in_breaker_chain, slots))
    for axis in _BREAKERS:
        chains = _chains(sized, axis, lambda slot: (slot.rate, period_of(slot)))
        yield from _in_chains(axis, chains, start=_ZERO)
    for dated in PriceIndex(filter(is_dated, slots)).by_component.values():
        yield from _in_chains(DAYS, _chains(dated, DAYS, _customer))
        yield from _in_chains(MONTHS, _chains(dated, MONTHS, _customer), start=_ZERO)


def _is_in_breaker_chain(slot: Slot) -> bool:
    size = slot.breaker
    if not (size and slot.component.startswith("breaker")):
        return False
    # A dash past a rate's last band says that the rate has no such band, and fills no gap.
    return isinstance(slot, Price) or 0 < (size.up_to or 0) <= largest_breaker(slot.rate or "C")


def _customer(slot: Slot) -> object:
    return slot.rate, slot.time_of_use, slot.band, slot.breaker


def _chains(slots: Sequence[Slot], axis: Axis, series: _Series) -> list[dict[Span, Slot]]:
    """Return the spans of each series of prices and dashes, in order."""
    chains: dict[object, dict[Span, Slot]] = {}
    for slot in slots:
        if span := axis.span(slot):
            chains.setdefault(series(slot), {}).setdefault(span, slot)
    return [{span: chain[span] for span in sorted(chain)} for chain in chains.values()]


def _in_chains(
    axis: Axis, chains: Sequence[dict[Span, Slot]], start: Decimal | None = None
) -> Iterator[Fault]:
    """Yield a fault for each gap or overlap between neighbouring spans, counted from `start`."""
    known = finest(span for chain in chains for span in chain)
    for chain in chains:
        last: Span | None = None
        for span, slot in chain.items():
            reached = last.up_to if last else start
            if span.up_to <= span.over:
                yield _fault(f"{axis.describe(span)} ends before it starts", slot)
                continue
            if reached is not None and span.over - reached > EDGE_SLACK:
                gap = Span(reached, span.over)
                due = largest_breaker(slot.rate or "C") if axis in _BREAKERS else OPEN
                if not any(gap.holds(other) and other.up_to <= due for other in known):
                    yield _fault(f"nothing covers {axis.describe(gap)}", slot)
            elif last and span.over < last.up_to and _clash(axis, last, span, chain):
                yield _fault(f"{axis.describe(last)} overlaps {axis.describe(span)}", slot)
            last = span


def _clash(axis: Axis, one: Span, later: Span, chain: dict[Span, Slot]) -> bool:
    """Return whether two overlapping spans contradict each other."""
    if not (isinstance(chain[one], Price) and isinstance(chain[later], Price)):
        return False
    # A period with no end lasts until the next one; two that start together are a conflict.
    return axis not in (DAYS, MONTHS) or (one.over < later.over and one.up_to != OPEN)


def _ends_of_bands(chains: Sequence[dict[Span, Slot]]) -> Iterator[Fault]:
    """Yield a fault unless the bands start at nothing or are for large customers alone."""
    slots = {span: slot for chain in chains for span, slot in chain.items()}
    if not slots:
        return
    first, last = min(slots), max(slots, key=lambda span: span.up_to)
    if first.over > EDGE_SLACK and abs(first.over - CAPACITY_FROM) > EDGE_SLACK:
        yield _fault(f"nothing covers {BANDS.describe(Span(_ZERO, first.over))}", slots[first])
    if last.up_to < CAPACITY_FROM:
        text = f"nothing covers {BANDS.describe(Span(last.up_to, OPEN))}"
        yield Fault("band-gap", "warning", text)


def _fault(text: str, slot: Slot) -> Fault:
    return Fault(
        "band-gap", "error", text, places=places_of([slot] if isinstance(slot, Price) else [])
    )
