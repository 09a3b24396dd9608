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
_OF_SUPPLY = {"breakers", "period", "unit", "foreign_currency"}


class Fee(NamedTuple):
    name: str
    figures: tuple[Figure, ...]
    per: str | None
    cells: tuple[Cell, ...]
    section: int


def is_fee(entry: Entry) -> bool:
    """Return whether an entry is a named amount for no rate, band or unit of supply."""
    figures, around = entry.value.figures, entry.around
    own, said = around.own, around.facets.keys()
    if not figures or not entry.line.tags:
        return False
    if has_fee_topic(entry):
        if not entry.line.values[1:] and not (figures.unit or first(own, "unit")):
            own = list(around.row)  # a lone amount stands under the keys only by chance
        return not (first(own, "is_key") or first(own, "breakers") or first(own, "time_of_use"))
    if around.keys_across or around.keys_down or figures.unit or said & _OF_SUPPLY:
        return False
    free = len(figures.figures) == 2 and figures.figures[0].basis and not figures.figures[0].value
    return bool(figures.in_crowns or said & {"basis", "names_price"} or free)


def is_called_fee(entry: Entry) -> bool:
    """Return whether a heading, a label or the currency in its cell makes it a fee."""
    return has_fee_topic(entry) or bool(entry.value.figures and entry.value.figures.in_crowns)


def has_fee_topic(entry: Entry) -> bool:
    """Return whether an entry's label or heading names a service."""
    return "fee" in (entry.around.facets.get("topic"), entry.set_aside and entry.set_aside.topic)


def to_fees(entries: list[Entry]) -> Iterator[Fee]:
    """Yield one fee for each row of some entries, with its net and gross."""
    for line, group in groupby(entries, key=lambda entry: entry.line):
        row = list({entry.value.cell: entry for entry in group if entry.value.figures}.values())
        figures = [
            figure._replace(basis=figure.basis or entry.around.facets.get("basis"))
            for entry in row
            for figure in (entry.value.figures.figures if entry.value.figures else ())
        ]
        if not figures:
            continue
        cell = row[0].value.figures
        unit = (cell and cell.unit) or first(row[0].around.own, "unit")
        per = (cell and cell.per) or (_PER_TIME.get(unit.unit) if unit else None)
        name = unmarked(max((tag.cell.text for tag in line.tags), key=len))
        cells = tuple(cell for entry in row for cell in entry.cells)
        yield Fee(name, tuple(dict.fromkeys(figures))[:2], per, cells, line.section)
