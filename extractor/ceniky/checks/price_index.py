"""A tariff's prices, found by what and whom they are for."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from itertools import chain
from typing import Generic, TypeVar

from ceniky.model import Band, Component, Slot

AnySlot = TypeVar("AnySlot", bound=Slot)


class PriceIndex(Generic[AnySlot]):
    """An index of prices or dashes by component, rate and period."""

    def __init__(self, slots: Iterable[AnySlot]) -> None:
        self.by_component: dict[Component, list[AnySlot]] = {}
        self._by_rate: dict[tuple[Component, str | None], list[AnySlot]] = {}
        for slot in slots:
            self.by_component.setdefault(slot.component, []).append(slot)
            self._by_rate.setdefault((slot.component, slot.rate), []).append(slot)

    def in_period_of(self, slot: Slot) -> "PriceIndex[AnySlot]":
        """Return those that have exactly a slot's period, which is quick in a long series."""
        return self._by_period.get(period_of(slot)) or PriceIndex(())

    @cached_property
    def _by_period(self) -> dict[object, "PriceIndex[AnySlot]"]:
        groups: dict[object, list[AnySlot]] = {}
        for slot in chain.from_iterable(self.by_component.values()):
            groups.setdefault(period_of(slot), []).append(slot)
        return {period: PriceIndex(slots) for period, slots in groups.items()}

    def of(self, component: Component, rate: str | None = None) -> list[AnySlot]:
        """Return a component's prices, or those of them that hold for a rate."""
        if rate is None:
            return self.by_component.get(component, [])
        return self._by_rate.get((component, rate), []) + self._by_rate.get((component, None), [])

    def meeting(self, component: Component, slot: Slot) -> list[AnySlot]:
        """Return a component's prices that hold for some customer of a slot at some time of it."""
        return [
            other
            for other in self.of(component, slot.rate)
            if (
                not (other.time_of_use and slot.time_of_use)
                or other.time_of_use == slot.time_of_use
            )
            and (not (other.band and slot.band) or bands_meet(other.band, slot.band))
            and (not (other.breaker and slot.breaker) or other.breaker == slot.breaker)
            and other.overlaps(slot)
        ]


def bands_meet(one: Band, other: Band) -> bool:
    """Return whether two bands have some consumption in common."""
    return (one.up_to is None or other.over < one.up_to) and (
        other.up_to is None or one.over < other.up_to
    )


def period_of(slot: Slot) -> tuple[object, ...]:
    """Return a slot's dates and contract months as one value to compare."""
    months = slot.contract_months
    return slot.valid_from, slot.valid_to, months and (months.first, months.last)


def is_dated(slot: Slot) -> bool:
    """Return whether a slot has a period of its own."""
    return bool(slot.valid_from or slot.valid_to or slot.contract_months)


def start_of(slot: Slot, sheet_start: date | None) -> tuple[date, int]:
    """Return the day and the contract month from which a price holds."""
    months = slot.contract_months
    return slot.valid_from or sheet_start or date.min, months.first if months else 1
