"""One regulated price, and the CSV that holds such prices."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, cast, get_args

from ceniky.czech.areas import area_of, find_areas
from ceniky.czech.numbers import parse_number
from ceniky.czech.text import fold
from ceniky.czech.wording import phrase
from ceniky.errors import UsageError
from ceniky.model import Band, Breaker, Commodity, Component, TimeOfUse, Unit
from ceniky.model.price import REGULATED, UNITS
from ceniky.typed_dates import typed_date

EVERY_AREA = "all"
COLUMNS = ("commodity", "area", "valid_from", "valid_to", "component", "for", "unit", "net")
ALL_COLUMNS = (*COLUMNS, "includes", "source")

_HEAD = 20_000
"""The header is looked for in this many characters."""
_EDGE = r"\d{1,9}(?:\.\d{1,9})?"
_FOR = re.compile(
    rf"(?:([cd]\d\dd)(?:(high|low)|([13])x(\d{{1,4}})-(\d{{0,4}}))?|({_EDGE})-({_EDGE})?)?",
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
    includes: tuple[Component, ...] = ()
    """Components that are inside this price, as the operator's fee may be in distribution."""
    source: str = ""
    """The sheets that it was taken from, each with its hash, separated by semicolons."""


def read_rows(text: str, name: str) -> list[Row]:
    """Return the rows of a CSV that is split by commas, semicolons or tabs."""
    lines = text[:_HEAD].lower().splitlines() or [""]
    header = max(lines, key=lambda line: sum(column in line for column in COLUMNS))
    delimiter = max(",;\t", key=header.count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        return read_table(((reader.line_num, cells) for cells in reader), f"{name} line")
    except csv.Error as error:
        raise UsageError(f"{name} line {max(reader.line_num, 1)}: {error}") from None


def read_table(lines: Iterable[tuple[int, Sequence[str]]], where: str) -> list[Row]:
    """Return the rows under a table's header, from its numbered lines of cells.

    Titles, notes, empty rows and columns of other names are ignored.
    """
    header: list[str] = []
    nearest, rows = (1, list(COLUMNS)), []
    for number, line in lines:
        cells = [cell.strip() for cell in line]
        if not header:
            names = [_column(cell) for cell in cells]
            lacking = [column for column in COLUMNS if column not in names]
            nearest = min(nearest, (number, lacking), key=lambda each: len(each[1]))
            header = [] if lacking else names
        elif _holds_a_price(cells):
            try:
                rows.append(_row(header, cells))
            except ValueError as error:
                raise UsageError(f"{where} {number}: {error}") from None
    if not header:
        lacks = ", ".join(nearest[1])
        raise UsageError(
            f"{where} {nearest[0]}: not a table of regulated prices: no column {lacks}"
        )
    return rows


def to_cells(row: Row) -> tuple[str | date | Decimal | None, ...]:
    """Return a row as `read_table` takes it back, in the order of `ALL_COLUMNS`."""
    rate, time_of_use, breaker, band = row.scope
    sizes = breaker and f"{breaker.phases}x{breaker.over}-{breaker.up_to or ''}"
    edges = band and f"{_edge(band.over)}-{_edge(band.up_to)}"
    whom = " ".join(str(word) for word in (rate, time_of_use, sizes, edges) if word)
    return (*row[:5], whom or None, row.unit, row.net, " ".join(row.includes) or None, row.source)


def _edge(mwh: Decimal | None) -> str:
    return "" if mwh is None else f"{mwh.normalize():f}"


def _column(cell: str) -> str:
    return "_".join(cell.lower().split())


def _holds_a_price(cells: Sequence[str]) -> bool:
    """Return False for an empty row, a note in one cell, and the header over again."""
    filled = [cell.lower() for cell in cells if cell]
    if len(filled) == 1:
        return bool(re.match(r"(gas|electricity)\s*[,;\t]", filled[0]))
    return bool(filled) and "commodity" not in filled


def _row(header: Sequence[str], cells: Sequence[str]) -> Row:
    """Return the price in one line's cells, or raise `ValueError` with the fault."""
    # Spreadsheets drop empty cells at the end. A stray number there is from a decimal comma.
    needed = max(map(header.index, COLUMNS)) + 1
    stray = len(cells) < len(header) and any(map(str.isdigit, cells[needed:]))
    if any(cells[len(header) :]) or len(cells) < needed or stray:
        raise ValueError(f"{len(cells)} cells under {len(header)} columns")
    named = dict(zip(header, cells, strict=False))
    commodity, area, start, end, component, scope, unit, net = (named[name] for name in COLUMNS)
    includes = re.findall(r"[^\s,;]+", named.get("includes", "").lower())
    if unknown := [part for part in includes if part not in REGULATED - {component.lower()}]:
        raise ValueError(
            f"includes names other components, such as market_operator, not {unknown[0]!r}"
        )
    source = named.get("source", "")
    return Row(
        *_where_and_when(commodity.lower(), area, start, end),
        *_what(_column(component), scope, unit),
        _amount(net),
        tuple(includes),
        source if "sha256:" in source else "",
    )


def _amount(text: str) -> Decimal:
    """Read a number as it is typed, or as a spreadsheet formats it: `2 078,58 Kč`, `2,078.58`."""
    if _NET.fullmatch(plain := text.replace(",", ".")):
        return Decimal(plain)
    if not (match := phrase("typed.amount").match(fold(text))):
        raise ValueError(f"net is a number such as 164.24, not {text!r}")
    return parse_number(match[1])


@lru_cache(maxsize=256)
def _where_and_when(
    commodity: str, area: str, start: str, end: str
) -> tuple[Commodity, str, date, date | None]:
    """Return the commodity, area, start and end that four cells name, or raise `ValueError`."""
    if commodity not in get_args(Commodity):
        raise ValueError(f"commodity is electricity or gas, not {commodity!r}")
    if not area:
        raise ValueError(f"area is empty: give one such as cez, or {EVERY_AREA}")
    first, last = typed_date(start), typed_date(end) if end else None
    if not first or (end and not last):
        raise ValueError(
            f"dates are written as 2027-01-01 or 1. 1. 2027, not {end if first else start!r}"
        )
    if last and last < first:
        raise ValueError(f"valid_to {last} is before valid_from {first}")
    kind = cast(Commodity, commodity)
    # A distributor's name stands for its area, and a local network's name is its own id.
    known = [*find_areas(fold(area)), "cez" if fold(area) == "cez" else area.lower()]
    return kind, area_of(known[0], kind), first, last


@lru_cache(maxsize=1024)
def _what(component: str, whom: str, spelling: str) -> tuple[Component, Scope, Unit]:
    """Return the component, scope and unit that three cells name, or raise `ValueError`."""
    if component not in REGULATED:
        raise ValueError(f"component is one of {_NAMES}, not {component!r}")
    plain = phrase("typed.in_crowns").sub("czk/", fold(spelling).replace(" ", ""))
    plain = phrase("typed.a_month").sub("/month", plain)
    unit = next((unit for unit in UNITS[component] if unit.lower() == plain), None)
    if not unit:
        raise ValueError(f"{component} is in {' or '.join(UNITS[component])}, not {spelling!r}")
    match = _FOR.fullmatch(fold(whom).replace(" ", "").replace(",", "."))
    if not match:
        raise ValueError(f"`for` is written as D25d low, D02d 3x10-16 or 1.89-7.56, not {whom!r}")
    rate, time_of_use, phases, over, up_to, low, high = match.groups()
    rate = rate and rate.capitalize()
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
