"""What figures are taken for: a meaning, one figure's claim to it, and a series of such claims."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, NamedTuple

from ceniky.czech.bands import Edges
from ceniky.czech.breakers import Amperes
from ceniky.czech.figures import Figure
from ceniky.czech.labels import Kind, Label, Topic
from ceniky.czech.periods import Period
from ceniky.czech.rates import Rates
from ceniky.czech.units import PrintedUnit
from ceniky.czech.vat import VAT_RATES
from ceniky.model import Commodity, Component, Severity, TimeOfUse
from ceniky.model.rounding import Basis, Rounded
from ceniky.readers.document import Cell

Role = Literal["price", "part", "subtotal"]
Customer = str | Edges | None
"""Whom a figure is for: a rate, a band, or None for everyone."""

CHEAPEST_ENERGY = 500  # crowns for a MWh: anything less is a charge on top of the energy
WITH_VAT = 1 + VAT_RATES[0]


class Meaning(NamedTuple):
    """What a series is the price of."""

    component: Component
    unit: PrintedUnit
    role: Role = "price"
    time_of_use: TimeOfUse | None = None
    breakers: tuple[Amperes, ...] = ()

    @property
    def slot(self) -> tuple[object, ...]:
        """What two meanings have in common when they compete for the same price."""
        slot = self.component, self.role, self.time_of_use == "low"
        return (*slot, (self.breakers[0].phases, self.breakers[0].up_to)) if self.breakers else slot


class Said(NamedTuple):
    """What the labels say of a series. Whatever they leave open is None."""

    topic: Topic | None
    clarity: Literal["named", "headed", "hinted"]
    """The topic is in its own label, in a heading over it, or only in a word or a neighbour."""
    is_unknown: bool
    """Its own label has words, and none of them is understood."""
    kind: Kind | None
    unit: PrintedUnit | None
    time_of_use: TimeOfUse | None
    breakers: tuple[Amperes, ...]
    meaning: Meaning | None
    """What all this comes to, where it is enough."""


@dataclass(slots=True, eq=False)
class Claim:
    """A cell's figures, with what they are the price of, for whom and when."""

    meaning: Meaning
    figures: tuple[Figure, ...]
    """Empty for a dash."""
    cells: tuple[Cell, ...]
    label: str
    line: int
    section: int
    basis: Basis | None = None
    """What its own labels say a lone figure is."""
    headed_basis: Basis | None = None
    """What a heading says, which may not be meant for every figure under it."""
    rates: Rates | None = None
    bands: tuple[Edges, ...] = ()
    period: Period | None = None
    period_is_headed: bool = False
    area: str | None = None
    commodity: Commodity | None = None
    includes: tuple[Topic, ...] = ()
    names: tuple[Label, ...] = ()
    """The labels over it that may name a product."""
    layout: str = ""
    name: str = ""
    """The one label that names it, which is the same for net and gross, high and low."""
    is_unitless: bool = False
    """Neither its labels nor its name give a unit, so the usual one was taken."""
    placed_by: tuple[Any, ...] = ()
    """The kinds of evidence that gave it its meaning, where the labels did not."""

    @property
    def component(self) -> Component:
        return self.meaning.component

    @property
    def is_supplier_side(self) -> bool:
        """Whether it is the supplier's own price, or a total that has one in it."""
        return self.meaning.component.startswith(("supply_", "total_"))

    @property
    def amounts(self) -> list[Decimal]:
        """Its figures in the canonical unit, the smallest first."""
        shift = self.meaning.unit.shift
        return sorted([figure.value.scaleb(shift) for figure in self.figures], key=abs)

    @property
    def net(self) -> Rounded:
        """Its figure without VAT in the printed unit, worked out where only gross is printed."""
        least = min(self.figures, key=lambda figure: abs(figure.value))
        value, step = Rounded.of(least.value)
        is_gross = (least.basis or self.basis or self.headed_basis) == "gross"
        if is_gross and len(self.figures) == 1 and not least.bracketed:
            return Rounded(value / WITH_VAT, step * 2)
        return Rounded(value, step)


@dataclass(eq=False)
class Series:
    """The figures of one row or column, which are one price for each rate or band."""

    said: Said
    claims: list[Claim]
    table: int = 0
    """The number of its table's first line."""

    @cached_property
    def priced(self) -> list[Claim]:
        """The claims that are no dash."""
        return [claim for claim in self.claims if claim.figures]

    @cached_property
    def nets(self) -> dict[Customer, Rounded]:
        """Its figure for each rate or band, without VAT and in the printed unit."""
        nets: dict[Customer, Rounded] = {}
        for claim in self.priced:
            nets.update(dict.fromkeys(customers_of(claim), claim.net))
        return nets

    def net_for(self, customer: Customer) -> Rounded | None:
        """Return the figure that holds for a rate or band, which a wider one may cover."""
        if found := self.nets.get(customer):
            return found
        if isinstance(customer, Edges):
            for band, net in self.nets.items():
                if isinstance(band, Edges) and customer.is_within(band):
                    return net
        return self.nets.get(None)


def customers_of(claim: Claim) -> Iterable[Customer]:
    """Return the rates or bands that a claim names, or None alone where it is for all others."""
    if claim.rates and not claim.rates.inverted:
        return claim.rates.codes
    return claim.bands or (None,)


class Remark(NamedTuple):
    """A finding about some cells, before it is known which tariff they belong to."""

    code: str
    message: str
    cells: tuple[Cell, ...]
    section: int
    severity: Severity | None = "warning"
    """None for one that only `inspect` shows."""
