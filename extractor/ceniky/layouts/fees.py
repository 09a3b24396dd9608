"""Rows that price a service on request."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ceniky.czech.figures import Figure
from ceniky.czech.text import unmarked
from ceniky.layouts.tables.entries import Entry
from ceniky.layouts.tables.surroundings import first
from ceniky.readers.document import Cell

_PER_TIME = {"CZK/month": "měsíc", "CZK/day": "den", "CZK/year": "rok", "CZK/MWh": "MWh"}


class Fee(NamedTuple):
    name: str
    figures: tuple[Figure, ...]
    per: str | None
    cells: tuple[Cell, ...]
    section: int


def is_fee(seen: Entry) -> bool:
    """A named amount of money that is for no rate or band, and for no unit of supply."""
    figures, own = seen.value.figures, seen.around.own
    if not figures or not seen.line.tags:
        return False
    if has_fee_topic(seen):
        return not (first(own, "is_key") or first(own, "breakers") or first(own, "time_of_use"))
    money = figures.in_crowns or first(own, "basis") or first(own, "names_price")
    free = len(figures.figures) == 2 and figures.figures[0].basis and not figures.figures[0].value
    keyed = first(own, "is_key") or first(own, "breakers") or first(own, "period")
    measured = figures.unit or first(own, "unit") or first(own, "foreign_currency")
    return bool(money or free) and not keyed and not measured


def is_called_fee(seen: Entry) -> bool:
    """In a column of energy prices, a bare figure under unknown words may well be one more."""
    return has_fee_topic(seen) or bool(seen.value.figures and seen.value.figures.in_crowns)


def has_fee_topic(seen: Entry) -> bool:
    return "fee" in (first(seen.around.own, "topic"), seen.set_aside and seen.set_aside.topic)


def to_fees(sightings: list[Entry]) -> Iterator[Fee]:
    for line, group in groupby(sightings, key=lambda seen: seen.line):
        row = list({seen.value.cell: seen for seen in group if seen.value.figures}.values())
        figures = [
            figure._replace(basis=figure.basis or first(seen.around.own, "basis"))
            for seen in row
            for figure in (seen.value.figures.figures if seen.value.figures else ())
        ]
        if not figures:
            continue
        cell = row[0].value.figures
        unit = (cell and cell.unit) or first(row[0].around.own, "unit")
        per = (cell and cell.per) or (_PER_TIME.get(unit.unit) if unit else None)
        name = unmarked(max((tag.cell.text for tag in line.tags), key=len))
        cells = tuple(cell for seen in row for cell in seen.cells)
        yield Fee(name, tuple(dict.fromkeys(figures))[:2], per, cells, line.section)
