"""The regulated prices in force in an area on a day."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path

from ceniky.model import Commodity, Extraction, Price
from ceniky.reference.rows import EVERY_AREA, Row, Scope, read_rows

_DATA = Path(__file__).parent / "data"


@dataclass(frozen=True)
class Reference:
    """The built-in prices, under those of users' files. A later file goes before an earlier."""

    overlays: Sequence[Sequence[Row]] = ()
    sheet: str | None = None
    """The SHA-256 of a sheet. Figures that came from it alone are left out."""
    printed: frozenset[Decimal | None] | None = None
    """That sheet's net amounts, where they are known. A figure that differs from them is kept."""

    def independent_of(self, extraction: Extraction) -> "Reference":
        """Return the prices without those that only repeat what a sheet itself prints."""
        nets = frozenset(price.net for tariff in extraction.tariffs for price in tariff.prices)
        return replace(self, sheet=extraction.source.sha256, printed=nets)

    def rows(self, commodity: Commodity, area: str | None, on: date) -> list[Row]:
        """Return one row for each price that is known on its own, with no other inside it.

        An unknown area has the prices that are the same in every area.
        """
        return [row for row in self._in_force(commodity, area, on) if not row.includes]

    def prices(self, commodity: Commodity, area: str | None, on: date) -> tuple[Price, ...]:
        """Return every price as a tariff would have it, in canonical order."""
        prices = (
            Price(
                component=row.component,
                **row.scope._asdict(),
                unit=row.unit,
                net=row.net,
                gross=None,
                includes=row.includes,
            )
            for row in self._in_force(commodity, area, on)
        )
        return tuple(sorted(prices, key=Price.order))

    def areas(self, commodity: Commodity) -> list[str]:
        """Return the areas that have prices of their own."""
        added = {row.area for rows in self.overlays for row in rows if row.commodity == commodity}
        return sorted({*_shipped_areas(commodity), *added} - {EVERY_AREA})

    def starts(self, commodity: Commodity, area: str | None) -> list[date]:
        """Return the days on which some price of an area starts, earliest first."""
        shipped = {start for path in _files(commodity, area) for start, _ in _tables(path)}
        added = {row.valid_from for rows in self._added(commodity, area) for row in rows}
        return sorted(shipped | added)

    def _in_force(self, commodity: Commodity, area: str | None, on: date) -> list[Row]:
        found: dict[tuple[str, Scope], Row] = {}
        for layer in self._layers(commodity, area, on):
            rows = [row for row in layer if row.valid_from <= on <= (row.valid_to or on)]
            rows.sort(key=lambda row: (row.area != EVERY_AREA, row.valid_from))
            found |= {(row.component, row.scope): row for row in rows if not self._is_own(row)}
        return [on_its_own(row, found) for row in found.values()]

    def _is_own(self, row: Row) -> bool:
        """Return whether a row came from the sheet that is being checked, and from no other."""
        if not self.sheet or not row.source:
            return False
        alone = all(hash_note(self.sheet) in source for source in row.source.split(";"))
        return alone and (self.printed is None or row.net in self.printed)

    def _layers(self, commodity: Commodity, area: str | None, on: date) -> list[Sequence[Row]]:
        """Return the shipped rows of a day, and then the rows of each user's file."""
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


def hash_note(sha256: str) -> str:
    """Return the words by which a row's source identifies a sheet."""
    return f"(sha256:{sha256[:12]})"


def on_its_own(row: Row, others: Mapping[tuple[str, Scope], Row]) -> Row:
    """Return a row less the prices that it includes, as far as `others` has their amounts."""
    for component in row.includes:
        part = others.get((component, Scope()))
        if part and part.unit == row.unit and not part.includes:
            rest = tuple(each for each in row.includes if each != component)
            row = row._replace(net=row.net - part.net, includes=rest)
    return row


@cache
def _shipped_areas(commodity: Commodity) -> list[str]:
    return sorted(path.stem.partition("-")[2] for path in _DATA.glob(f"{commodity}-*.csv"))


def _files(commodity: Commodity, area: str | None) -> list[Path]:
    names = [name for name in _shipped_areas(commodity) if name in (EVERY_AREA, area)]
    return [_DATA / f"{commodity}-{name}.csv" for name in names]


@cache
def _tables(path: Path) -> dict[tuple[date, date], str]:
    """Split a shipped file into an unparsed table for each period: a sheet needs only its own."""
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
