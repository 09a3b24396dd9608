"""Bands, breakers and periods as stretches of one axis, so that one rule serves them all."""

from collections.abc import Callable, Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ceniky.model import Slot

OPEN = Decimal("Infinity")
EDGE_SLACK = Decimal("0.01")
"""Sheets write the band after 1,89 as "od 1,90" or "1 891 kWh", and mean no gap by it."""


class Span(NamedTuple):
    """A stretch of an axis from `over`, excluded, to `up_to`, included."""

    over: Decimal
    up_to: Decimal

    def holds(self, other: "Span") -> bool:
        """Return whether this span covers all of another."""
        return self.over <= other.over and other.up_to <= self.up_to


class Axis(NamedTuple):
    """One kind of span: how to get it from a slot, and how to word it."""

    span: Callable[[Slot], Span | None]
    describe: Callable[[Span], str]


def finest(spans: Iterable[Span]) -> list[Span]:
    """Return the spans that hold no other, in order."""
    kept: list[Span] = []
    for span in sorted(set(spans), key=lambda span: (span.up_to, -span.over)):
        if span.over < span.up_to and not (kept and span.holds(kept[-1])):
            kept.append(span)
    return kept


def _band(slot: Slot) -> Span | None:
    band = slot.band
    return Span(band.over, OPEN if band.up_to is None else band.up_to) if band else None


def _edges(span: Span, unit: str, phases: str = "") -> str:
    over, up_to = (f"{edge.normalize():f}" for edge in span)
    return f"over {phases}{over} {unit}" if span.up_to == OPEN else f"{phases}{over}–{up_to} {unit}"


def _breakers(phases: int) -> Axis:
    def span(slot: Slot) -> Span | None:
        size = slot.breaker
        if size is None or size.phases != phases:
            return None
        return Span(Decimal(size.over), OPEN if size.up_to is None else Decimal(size.up_to))

    return Axis(span, lambda span: _edges(span, "A", f"{phases}×"))


def _days(slot: Slot) -> Span | None:
    start, end = slot.valid_from, slot.valid_to
    if not (start or end):
        return None
    return Span(
        Decimal(start.toordinal() - 1 if start else 0), Decimal(end.toordinal()) if end else OPEN
    )


def _dates(span: Span) -> str:
    start = f"from {date.fromordinal(int(span.over) + 1)} " if span.over else ""
    end = "" if span.up_to == OPEN else f"to {date.fromordinal(int(span.up_to))}"
    return (start + end).strip()


def _months(slot: Slot) -> Span | None:
    months = slot.contract_months
    return Span(Decimal(months.first - 1), Decimal(months.last)) if months else None


BANDS = Axis(_band, lambda span: _edges(span, "MWh"))
THREE_PHASES, ONE_PHASE = _breakers(3), _breakers(1)
DAYS = Axis(_days, _dates)
MONTHS = Axis(_months, lambda span: f"months {span.over + 1}–{span.up_to}")
