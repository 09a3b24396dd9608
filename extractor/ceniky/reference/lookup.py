"""The regulated prices in force in an area on a day."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path

from ceniky.model import Commodity, Price
from ceniky.reference.rows import EVERY_AREA, Row, read_rows

_DATA = Path(__file__).parent / "data"


@dataclass(frozen=True)
class Reference:
    """The built-in prices, under those of users' files. A later file goes before an earlier."""

    overlays: Sequence[Sequence[Row]] = ()

    def rows(self, commodity: Commodity, area: str | None, on: date) -> list[Row]:
        """One row for each price. An unknown area has those that are the same in every area."""
        in_force: dict[object, Row] = {}
        for layer in self._layers(commodity, area):
            rows = [row for row in layer if row.valid_from <= on <= (row.valid_to or on)]
            rows.sort(key=lambda row: (row.area != EVERY_AREA, row.valid_from))
            in_force |= {(row.component, row.scope): row for row in rows}
        return list(in_force.values())

    def prices(self, commodity: Commodity, area: str | None, on: date) -> tuple[Price, ...]:
        """The same as a tariff's prices, in canonical order."""
        prices = (
            Price(
                component=row.component,
                **row.scope._asdict(),
                unit=row.unit,
                net=row.net,
                gross=None,
            )
            for row in self.rows(commodity, area, on)
        )
        return tuple(sorted(prices, key=Price.order))

    def areas(self, commodity: Commodity) -> list[str]:
        """The areas that have prices of their own."""
        added = {row.area for rows in self.overlays for row in rows if row.commodity == commodity}
        return sorted({*_shipped_areas(commodity), *added} - {EVERY_AREA})

    def starts(self, commodity: Commodity, area: str | None) -> list[date]:
        """The days on which some price of an area starts, earliest first."""
        return sorted({row.valid_from for rows in self._layers(commodity, area) for row in rows})

    def _layers(self, commodity: Commodity, area: str | None) -> list[Sequence[Row]]:
        areas = [EVERY_AREA, area]
        shipped = [_shipped(commodity, name) for name in _shipped_areas(commodity) if name in areas]
        added = [
            [row for row in rows if row.commodity == commodity and row.area in areas]
            for rows in self.overlays
        ]
        return [*shipped, *added]


@cache
def _shipped_areas(commodity: Commodity) -> list[str]:
    names = (path.stem.partition("-")[2] for path in _DATA.glob(f"{commodity}-*.csv"))
    return sorted(names, key=lambda area: (area != EVERY_AREA, area))


@cache
def _shipped(commodity: Commodity, area: str) -> Sequence[Row]:
    path = _DATA / f"{commodity}-{area}.csv"
    return read_rows(path.read_text(encoding="utf-8"), path.name)
