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
        for layer in self._layers(commodity, area, on):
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
        shipped = {start for path in _files(commodity, area) for start, _ in _tables(path)}
        added = {row.valid_from for rows in self._added(commodity, area) for row in rows}
        return sorted(shipped | added)

    def _layers(self, commodity: Commodity, area: str | None, on: date) -> list[Sequence[Row]]:
        shipped = [
            row
            for path in _files(commodity, area)
            for (start, end), table in _tables(path).items()
            if start <= on <= end
            for row in _parsed(table, path.name)
        ]
        return [shipped, *self._added(commodity, area)]

    def _added(self, commodity: Commodity, area: str | None) -> list[Sequence[Row]]:
        return [
            [row for row in rows if row.commodity == commodity and row.area in (EVERY_AREA, area)]
            for rows in self.overlays
        ]


@cache
def _shipped_areas(commodity: Commodity) -> list[str]:
    return sorted(path.stem.partition("-")[2] for path in _DATA.glob(f"{commodity}-*.csv"))


def _files(commodity: Commodity, area: str | None) -> list[Path]:
    names = [name for name in _shipped_areas(commodity) if name in (EVERY_AREA, area)]
    return [_DATA / f"{commodity}-{name}.csv" for name in names]


@cache
def _tables(path: Path) -> dict[tuple[date, date], str]:
    """A shipped file as one unparsed table for each period: a sheet needs only its own."""
    header, *lines = path.read_text(encoding="utf-8").splitlines()
    periods: dict[tuple[str, str], list[str]] = {}
    for line in lines:
        _, _, start, end, _ = line.split(",", 4)
        periods.setdefault((start, end), [header]).append(line)
    return {
        (date.fromisoformat(start), date.fromisoformat(end) if end else date.max): "\n".join(table)
        for (start, end), table in periods.items()
    }


_parsed = cache(read_rows)
