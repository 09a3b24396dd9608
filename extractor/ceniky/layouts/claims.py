"""A claim: a cell's figures, with what its labels say they are the price of."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from ceniky.czech.bands import Edges
from ceniky.czech.breakers import Amperes
from ceniky.czech.figures import Figure
from ceniky.czech.labels import Topic
from ceniky.czech.periods import Period
from ceniky.czech.rates import Rates
from ceniky.czech.units import PrintedUnit
from ceniky.model import Commodity, Component, Severity, TimeOfUse
from ceniky.model.rounding import Basis
from ceniky.readers.document import Cell

Role = Literal["price", "part", "subtotal"]


@dataclass(slots=True, eq=False)
class Claim:
    component: Component
    unit: PrintedUnit
    figures: tuple[Figure, ...]
    """Empty for a dash."""
    cells: tuple[Cell, ...]
    label: str
    line: int
    section: int
    role: Role = "price"
    basis: Basis | None = None
    """What its own labels say a lone figure is."""
    headed_basis: Basis | None = None
    """What a heading says, which may not be meant for every figure under it."""
    rates: Rates | None = None
    time_of_use: TimeOfUse | None = None
    breakers: tuple[Amperes, ...] = ()
    bands: tuple[Edges, ...] = ()
    period: Period | None = None
    period_is_headed: bool = False
    area: str | None = None
    commodity: Commodity | None = None
    includes: tuple[Topic, ...] = ()
    names: tuple[str, ...] = ()
    """The labels over it that may name a product."""
    layout: str = ""
    name: str = ""
    """The one label that names it, which is the same for net and gross, high and low."""

    @property
    def is_supplier_side(self) -> bool:
        return self.component.startswith(("supply_", "total_"))

    @property
    def amounts(self) -> list[Decimal]:
        """Its figures in the canonical unit, the smallest first."""
        return sorted(figure.value.scaleb(self.unit.shift) for figure in self.figures)


@dataclass(frozen=True, slots=True)
class Remark:
    """A finding about some cells, before it is known which tariff they belong to."""

    code: str
    message: str
    cells: tuple[Cell, ...]
    section: int
    severity: Severity = "warning"
