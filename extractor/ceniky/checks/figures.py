"""Printed figures. One figure may be spread over many prices, and is right or wrong only once."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ceniky.model import Part, Place, Price, Printed, ServiceFee, Slot, Tariff, Unit
from ceniky.model.price import TIMES_A_YEAR
from ceniky.model.rounding import Basis, Rounded, rounded

ONE = Decimal(1)


class Amounts(NamedTuple):
    """A figure's net and gross, at least one of which is printed."""

    net: Rounded | None
    gross: Rounded | None

    def on(self, basis: Basis) -> Rounded | None:
        """Return the net or the gross amount, if it is printed."""
        return self.net if basis == "net" else self.gross

    def having(self, basis: Basis, amount: Rounded) -> "Amounts":
        """Return these amounts with the net or the gross replaced."""
        return Amounts(amount, self.gross) if basis == "net" else Amounts(self.net, amount)

    @property
    def basis(self) -> Basis:
        """Net, where it is printed."""
        return "net" if self.net else "gross"

    @property
    def first(self) -> Rounded:
        """The amount on that basis."""
        amount = self.net or self.gross
        assert amount
        return amount


@dataclass(eq=False, slots=True)
class Figure:
    """A net and gross pair, or a lone amount, at one place on the sheet."""

    name: str
    amounts: Amounts
    printed: Printed | None = None
    slots: list[Slot] = field(default_factory=list)

    @property
    def places(self) -> tuple[Place, ...]:
        return self.printed.places() if self.printed else ()


class Figures:
    """The figures of a tariff, and which of them each price stands on."""

    def __init__(self, tariff: Tariff) -> None:
        self._all: dict[tuple[object, ...], Figure] = {}
        self._of: dict[int, tuple[Figure, ...]] = {}
        self.itemised: list[tuple[Price, tuple[Figure, ...]]] = []
        """The prices that are not just the sum of their parts, with those parts."""
        for price in (*tariff.prices, *tariff.subtotals):
            parts = self._parts(price) if price.parts else ()
            if parts and _is_sum_of_parts(price):
                self._of[id(price)] = parts
                continue
            self._of[id(price)] = (self._figure(price, price.component, price),)
            if parts:
                self.itemised.append((price, parts))
        self.fees = [
            self._figure(fee, fee.name, None)
            for fee in tariff.service_fees
            if fee.net is not None or fee.gross is not None
        ]

    def __iter__(self) -> Iterator[Figure]:
        return iter(self._all.values())

    def of(self, price: Price) -> tuple[Figure, ...]:
        """Return a price's own figure, or those of its parts where it is their sum."""
        return self._of[id(price)]

    def _parts(self, price: Price) -> tuple[Figure, ...]:
        priced = [part for part in price.parts if part.net is not None or part.gross is not None]
        return tuple(self._figure(part, part.label, price) for part in priced)

    def _figure(self, priced: Price | Part | ServiceFee, name: str, slot: Slot | None) -> Figure:
        """Return the printed figure behind a price. Prices from one merged cell share it."""
        at = priced.printed
        key = (
            name,
            priced.net,
            priced.gross,
            at and (at.page, at.box, at.line, at.column, at.cell),
        )
        figure = self._all.get(key)
        if figure is None:
            figure = self._all[key] = Figure(name, amounts_of(priced), at)
        if slot:
            figure.slots.append(slot)
        return figure


def amounts_of(priced: Price | Part | ServiceFee) -> Amounts:
    """Return the net and gross of a price, each with its printed precision."""
    return Amounts(rounded(priced, "net"), rounded(priced, "gross"))


def _is_sum_of_parts(price: Price) -> bool:
    nets, grosses = [part.net for part in price.parts], [part.gross for part in price.parts]
    return all(
        whole is None or (None not in parts and whole == sum(filter(None, parts)))
        for whole, parts in ((price.net, nets), (price.gross, grosses))
    )


def conversion(unit: Unit, into: Unit) -> Decimal | None:
    """Return what a price is multiplied by to be in another unit, if it can be."""
    if unit == into:
        return ONE
    if unit in TIMES_A_YEAR and into in TIMES_A_YEAR:
        return Decimal(TIMES_A_YEAR[unit]) / TIMES_A_YEAR[into]
    return None
