"""One price: what it is for, for whom, when, and how much."""

from datetime import date
from decimal import Decimal
from typing import Literal, Self, get_args

from pydantic import Field, model_validator

from ceniky.model.base import Amount, Record, omitted
from ceniky.model.place import Printed

Component = Literal[
    "supply_energy",
    "supply_markup",
    "supply_fixed",
    "supply_capacity",
    "distribution_energy",
    "distribution_fixed",
    "distribution_capacity",
    "breaker",
    "breaker_per_amp",
    "system_services",
    "market_operator",
    "renewables_per_amp",
    "renewables_per_mwh",
    "tax",
    "total_energy",
    "total_fixed",
    "total_capacity",
]
Unit = Literal["CZK/MWh", "CZK/month", "CZK/day", "CZK/year", "CZK/m3/year", "CZK/A/month"]
TimeOfUse = Literal["high", "low"]

COMPONENTS: tuple[Component, ...] = get_args(Component)
REGULATED: frozenset[Component] = frozenset(
    component for component in COMPONENTS if not component.startswith(("supply_", "total_"))
)

TIMES_A_YEAR: dict[Unit, int] = {"CZK/month": 12, "CZK/day": 365, "CZK/year": 1}
"""How often a fixed fee in each unit is paid in a year."""

_PER_TIME = tuple(TIMES_A_YEAR)
UNITS: dict[Component, tuple[Unit, ...]] = {
    **dict.fromkeys(COMPONENTS, ("CZK/MWh",)),
    **{component: _PER_TIME for component in COMPONENTS if component.endswith("_fixed")},
    **{component: ("CZK/m3/year",) for component in COMPONENTS if component.endswith("_capacity")},
    **{component: ("CZK/A/month",) for component in COMPONENTS if component.endswith("_per_amp")},
    "breaker": _PER_TIME,
    "market_operator": (*_PER_TIME, "CZK/MWh"),
}
"""The units that each component can have, the usual one first."""


def _plain(number: Decimal) -> str:
    return format(number.normalize(), "f")


class Band(Record):
    """A band of yearly gas consumption, in MWh."""

    over: Amount
    """The lower edge, excluded. The first band is over `"0"`."""
    up_to: Amount | None
    """The upper edge, included. Null where none is printed."""

    def describe(self) -> str:
        """Return the band as a message names it: `1.89–7.56 MWh`."""
        if self.up_to is None:
            return f"over {_plain(self.over)} MWh"
        return f"{_plain(self.over)}–{_plain(self.up_to)} MWh"


class Breaker(Record):
    """A band of main breaker sizes, in amperes."""

    phases: Literal[1, 3]
    """One phase or three."""
    over: int = Field(ge=0)
    """The lower edge, excluded."""
    up_to: int | None
    """The upper edge, included. Null for a price per ampere."""

    def describe(self) -> str:
        """Return the sizes as a message names them: `3×20–25 A`."""
        if self.up_to is None:
            return f"over {self.phases}×{self.over} A"
        if not self.over:
            return f"up to {self.phases}×{self.up_to} A"
        return f"{self.phases}×{self.over}–{self.up_to} A"


class ContractMonths(Record):
    """Months counted from the start of supply."""

    first: int = Field(ge=1)
    """The first month, from 1."""
    last: int = Field(ge=1)
    """The last month, included. 999 where the sheet sets no end."""


class Slot(Record):
    """What a price is for, for whom and when. A qualifier that is left out limits nothing."""

    component: Component
    """What is priced."""
    rate: str | None = omitted(pattern=r"^[CD][0-9]{2}d$")
    """Electricity's distribution rate, such as `D02d`."""
    time_of_use: TimeOfUse | None = omitted()
    """On electricity's `*_energy` prices only. A one-tariff rate uses `high`."""
    breaker: Breaker | None = omitted()
    """The main breakers that the price holds for."""
    band: Band | None = omitted()
    """The yearly gas consumption that the price holds for."""
    valid_from: date | None = omitted()
    """The first day of this price, where it has its own."""
    valid_to: date | None = omitted()
    """The last day of this price, where it has its own."""
    contract_months: ContractMonths | None = omitted()
    """The months of the contract in which the price holds."""

    def order(self) -> tuple[object, ...]:
        """Return the canonical sort key. Two slots are the same slot when their keys are equal."""
        breaker, band, months = self.breaker, self.band, self.contract_months
        return (
            COMPONENTS.index(self.component),
            self.rate or "",
            (band.over, band.up_to or Decimal("Infinity")) if band else (),
            self.time_of_use or "",
            (-breaker.phases, breaker.over, breaker.up_to or 0) if breaker else (),
            self.valid_from or date.min,
            self.valid_to or date.max,
            (months.first, months.last) if months else (),
        )

    def overlaps(self, other: "Slot") -> bool:
        """Return whether the two are ever in force at the same time."""
        mine, theirs = self.contract_months, other.contract_months
        if mine and theirs and (mine.first > theirs.last or theirs.first > mine.last):
            return False
        if not (self.valid_to or other.valid_to):
            return True
        start = max(self.valid_from or date.min, other.valid_from or date.min)
        return start <= min(self.valid_to or date.max, other.valid_to or date.max)

    def describe(self) -> str:
        """Return the qualifiers as a message names them: `D01d, 3×40–50 A`."""
        months = self.contract_months
        words = [
            " ".join(filter(None, (self.rate, self.time_of_use))),
            self.breaker and self.breaker.describe(),
            self.band and self.band.describe(),
            self.valid_from and f"from {self.valid_from}",
            self.valid_to and f"to {self.valid_to}",
            months and f"months {months.first}–{months.last}",
        ]
        return ", ".join(str(word) for word in words if word)


class Part(Record):
    """One of the charges that the sheet says a price is made of."""

    label: str
    """What the sheet calls it."""
    net: Amount | None
    """Without VAT, in the price's unit. Null where not printed."""
    gross: Amount | None
    """With VAT. Null where not printed."""
    printed: Printed | None = omitted()
    """How and where it is printed."""


class Price(Slot):
    """One price, for one rate or band."""

    unit: Unit
    """What the amounts are per."""
    net: Amount | None
    """Without VAT, at the printed precision. Null where not printed."""
    gross: Amount | None
    """With VAT, at the printed precision. Null where not printed."""
    includes: tuple[Component, ...] = omitted(())
    """Components already inside this figure, so that nothing is counted twice."""
    parts: tuple[Part, ...] = omitted(())
    """The charges it is made of. Where only they are printed, the amounts are their sums."""
    printed: Printed | None = omitted()
    """How and where it is printed. Extraction always gives it; JSON written by hand may not."""

    @model_validator(mode="after")
    def _is_a_price(self) -> Self:
        if self.net is None and self.gross is None:
            raise ValueError("a price needs net or gross")
        if self.unit not in UNITS[self.component]:
            raise ValueError(f"{self.component} cannot be in {self.unit}")
        return self
