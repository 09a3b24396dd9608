"""One regulated price, and the CSV that holds such prices."""

import csv
import io
import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple, cast, get_args

from ceniky.errors import UsageError
from ceniky.model import Band, Breaker, Commodity, Component, TimeOfUse, Unit
from ceniky.model.price import REGULATED, UNITS

EVERY_AREA = "all"
COLUMNS = ("commodity", "area", "valid_from", "valid_to", "component", "for", "unit", "net")

_EDGE = r"\d{1,9}(?:\.\d{1,9})?"
_FOR = re.compile(
    rf"(?:([CD]\d\dd)(?: (high|low)| ([13])x(\d{{1,4}})-(\d{{0,4}}))?|({_EDGE})-({_EDGE})?)?",
    re.ASCII,
)
_NAMES = ", ".join(sorted(REGULATED))
_NET = re.compile(_EDGE, re.ASCII)


class Scope(NamedTuple):
    """Whom a regulated price is for."""

    rate: str | None = None
    time_of_use: TimeOfUse | None = None
    breaker: Breaker | None = None
    band: Band | None = None


class Row(NamedTuple):
    """One regulated price, without VAT."""

    commodity: Commodity
    area: str
    valid_from: date
    valid_to: date | None
    component: Component
    scope: Scope
    unit: Unit
    net: Decimal


def read_rows(text: str, name: str) -> list[Row]:
    """The rows of a CSV split by commas or semicolons. Columns of other names are ignored."""
    delimiter = ";" if ";" in text.partition("\n")[0] else ","
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        header = [column.strip().lower() for column in next(reader, [])]
        if lacking := [column for column in COLUMNS if column not in header]:
            raise ValueError(f"not a table of regulated prices: no column {', '.join(lacking)}")
        wanted = itemgetter(*map(header.index, COLUMNS))
        rows = []
        for cells in filter(any, reader):
            if len(cells) != len(header):
                raise ValueError(f"{len(cells)} cells under {len(header)} columns")
            rows.append(_row(wanted(cells)))
    except (ValueError, csv.Error) as error:
        raise UsageError(f"{name} line {max(reader.line_num, 1)}: {error}") from None
    return rows


def _row(cells: Sequence[str]) -> Row:
    commodity, area, start, end, component, scope, unit, net = map(str.strip, cells)
    if not _NET.fullmatch(amount := net.replace(",", ".")):
        raise ValueError(f"net is a number such as 164.24, not {net!r}")
    return Row(
        *_where_and_when(commodity, area, start, end),
        *_what(component, scope, unit),
        Decimal(amount),
    )


@lru_cache(maxsize=256)
def _where_and_when(
    commodity: str, area: str, start: str, end: str
) -> tuple[Commodity, str, date, date | None]:
    if commodity not in get_args(Commodity):
        raise ValueError(f"commodity is electricity or gas, not {commodity!r}")
    if not area:
        raise ValueError(f"area is empty: give one such as cez, or {EVERY_AREA}")
    try:
        first, last = date.fromisoformat(start), date.fromisoformat(end) if end else None
    except ValueError:
        raise ValueError(f"dates are written as 2027-01-01, not {start!r} to {end!r}") from None
    if last and last < first:
        raise ValueError(f"valid_to {last} is before valid_from {first}")
    return cast(Commodity, commodity), area.lower(), first, last


@lru_cache(maxsize=1024)
def _what(component: str, whom: str, unit: str) -> tuple[Component, Scope, Unit]:
    if component not in REGULATED:
        raise ValueError(f"component is one of {_NAMES}, not {component!r}")
    if unit not in UNITS[component]:
        raise ValueError(f"{component} is in {' or '.join(UNITS[component])}, not {unit!r}")
    match = _FOR.fullmatch(whom)
    if not match:
        raise ValueError(f"`for` is written as D25d low, D02d 3x10-16 or 1.89-7.56, not {whom!r}")
    rate, time_of_use, phases, over, up_to, low, high = match.groups()
    if component.startswith("breaker") != bool(phases):
        raise ValueError(f"`for` names a breaker on breaker prices alone: {component} for {whom!r}")
    if rate and (component == "distribution_energy") != bool(time_of_use):
        raise ValueError(f"high or low goes with distribution_energy: {component} for {whom!r}")
    breaker = _breaker(phases, over, up_to) if phases else None
    band = Band(over=Decimal(low), up_to=Decimal(high) if high else None) if low else None
    return component, Scope(rate, cast(TimeOfUse, time_of_use), breaker, band), unit


@lru_cache(maxsize=64)
def _breaker(phases: str, over: str, up_to: str) -> Breaker:
    return Breaker(phases=3 if phases == "3" else 1, over=int(over), up_to=int(up_to or 0) or None)
