"""The regulated prices of one area on one day."""

from datetime import date

from ceniky.checks.figures import Amounts, Figure
from ceniky.checks.spans import EDGE_SLACK
from ceniky.model import Band, Commodity, Component, Slot, Unit
from ceniky.model.rates import TOP_BAND_EDGE
from ceniky.model.rounding import Rounded
from ceniky.reference import Reference
from ceniky.reference.rows import Row


class RegulatorEdition:
    """The regulator's prices for one area on one day, indexed by whom they are for."""

    def __init__(
        self, reference: Reference, commodity: Commodity, area: str | None, on: date | None
    ) -> None:
        self.area, self.on = area, on
        # Of a sheet with no date only the tax can be compared: it has never changed.
        rows = reference.rows(commodity, area, on or date.max)
        self.rows = [row for row in rows if on or row.component == "tax"]
        self._by_scope: dict[object, list[Row]] = {}
        for row in reversed(self.rows):
            self._by_scope.setdefault((row.component, *row.scope[:3]), []).append(row)

    def __str__(self) -> str:
        words = (self.area and f"for {self.area}", self.on and f"on {self.on}")
        return " ".join(str(word) for word in words if word) or "by law"

    def row(self, component: Component, slot: Slot) -> Row | None:
        """Return a component's regulated price for the customers of a slot."""
        rows = self._by_scope.get((component, slot.rate, slot.time_of_use, slot.breaker))
        for row in rows or self._by_scope.get((component, None, None, None), []):
            if not row.scope.band or (slot.band and _within(slot.band, row.scope.band)):
                return row
        return None

    def figure(self, component: Component, slot: Slot, unit: Unit) -> Figure | None:
        """Return a regulated price as a figure that stands on no sheet, if it is in that unit."""
        row = self.row(component, slot)
        if row and row.unit == unit:
            return Figure(component, Amounts(Rounded.of(row.net), None))
        return None


def _within(band: Band, other: Band) -> bool:
    top, other_top = band.up_to or TOP_BAND_EDGE, other.up_to or TOP_BAND_EDGE
    return (
        other.over <= band.over + EDGE_SLACK and min(top, TOP_BAND_EDGE) <= other_top + EDGE_SLACK
    )
