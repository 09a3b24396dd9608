"""An offer as a supplier thinks of it: lines of a price list, each priced for rates or bands."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Literal, NamedTuple

from ceniky.model import Band, Breaker, Component, ContractMonths, IndexFormula, TimeOfUse, Unit

VAT = Decimal("0.21")
HELLER = Decimal("0.01")

Holder = str | Band
"""Whom a price holds for: an electricity rate or a gas band."""
Group = tuple[Holder, ...]


class Money(NamedTuple):
    """Both figures in the tariff's unit, with as many decimals as the sheet would print."""

    net: Decimal
    gross: Decimal

    @classmethod
    def from_net(cls, net: Decimal, step: Decimal = HELLER) -> "Money":
        """Return a net amount with its gross, rounded to `step`."""
        return cls(net, (net * (1 + VAT)).quantize(step, ROUND_HALF_UP))

    @classmethod
    def from_gross(cls, gross: Decimal) -> "Money":
        """Return a gross amount with its net, rounded to a heller."""
        return cls((gross / (1 + VAT)).quantize(HELLER, ROUND_HALF_UP), gross)

    @classmethod
    def sum(cls, parts: Iterable["Money"]) -> "Money":
        """Return the nets and the grosses each added up."""
        nets, grosses = zip(*parts, strict=True)
        return cls(sum(nets, Decimal(0)), sum(grosses, Decimal(0)))


class Period(NamedTuple):
    """Calendar days, or months of the contract."""

    first: date | None = None
    last: date | None = None
    months: ContractMonths | None = None


Role = Literal["row", "part", "subtotal", "remark", "prose", "series", "implied"]
"""A price in a table; a part of one; a sum that is no price; words in place of a price; a price
in prose; one in the month series; one that follows from other lines and is not printed itself."""


@dataclass(frozen=True, eq=False)
class Line:
    """One thing that is priced. A holder that `amounts` lacks gets a dash."""

    component: Component
    section: str
    unit: Unit
    amounts: Mapping[Holder, Money]
    role: Role = "row"
    name: str = ""
    """The key of its wording, where the component's own will not do."""
    time_of_use: TimeOfUse | None = None
    breakers: tuple[Breaker, ...] = ()
    period: Period | None = None
    product: str | None = None
    """Set on the supplier's lines. The regulated ones hold for every product."""
    includes: tuple[Component, ...] = ()
    addends: tuple["Line", ...] = ()
    net_only: bool = False
    """Printed without its gross figure, even on a sheet of pairs."""

    @property
    def tabled(self) -> bool:
        return self.role in ("row", "part", "subtotal", "remark")


class Fee(NamedTuple):
    """A service on request, by the key of its wording."""

    name: str
    amount: Money


@dataclass(frozen=True)
class Offer:
    """Everything that one sheet says about price."""

    holders: Group
    groups: tuple[Group, ...]
    """The holders that the supplier prices alike."""
    lines: tuple[Line, ...]
    regulated_from: date
    index: IndexFormula | None
    fees: tuple[Fee, ...]
