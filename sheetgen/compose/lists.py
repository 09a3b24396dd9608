"""Tables of one price a row: shared fees, the month series and service fees."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ceniky.model import Unit

from sheetgen.compose.blocks import Cell, Row, Table
from sheetgen.compose.labels import line_label, with_unit
from sheetgen.compose.notation import MONTHS, Basis, Notation
from sheetgen.offer.lines import Line, Money, Offer


class _Item(NamedTuple):
    label: str
    unit: Unit | None
    money: Money | None


def _only(line: Line) -> Money | None:
    return next(iter(line.amounts.values()), None)


def shared_list(lines: Sequence[Line], notation: Notation) -> Iterator[Table]:
    """Yield the table of fees that all customers share, unless there are none."""
    words = notation.words
    items = []
    for line in lines:
        label = with_unit(line_label(line, notation, False), notation.unit(line.unit), notation)
        items.append(_Item(label, line.unit, _only(line)))
    if items:
        yield _list(words("table_shared"), words("item_head"), words("price_head"), items, notation)


def month_series(offer: Offer, notation: Notation) -> Table:
    """Return the table of a monthly product's energy prices."""
    words = notation.words
    months = [(line.period, _only(line)) for line in offer.lines if line.role == "series"]
    head = words("series_head")
    items = [_Item(notation.period(p), "CZK/MWh", money) for p, money in months if p]
    if words.says("month names alone", 0.3):
        head = words("series_head_of_year", notation.content.start.year)
        known = {p.first.month: money for p, money in months if p and p.first}
        # The months to come are listed with no price.
        items = [
            _Item(MONTHS[m - 1].title(), "CZK/MWh", known.get(m)) for m in range(min(known), 13)
        ]
    label = with_unit(words("series_label"), notation.unit("CZK/MWh"), notation)
    return _list(words("series_title"), head, label, items, notation)


def service_fees(offer: Offer, notation: Notation) -> Table:
    """Return the table of fees for services on request."""
    words = notation.words
    items = [_Item(words(fee.name), None, fee.amount) for fee in offer.fees]
    label = with_unit(words("price_head"), notation.unit(None), notation)
    return _list(words("fees_title"), words("fees_head"), label, items, notation)


def _list(title: str, head: str, label: str, items: list[_Item], notation: Notation) -> Table:
    words, pairing = notation.words, notation.layout.pairing
    if pairing == "stacked-round":
        # A list has room for the pair on one line.
        notation = replace(notation, layout=replace(notation.layout, pairing="round"))
    apart = pairing in ("stacked", "rows", "columns", "tables")
    bases: Sequence[Basis | None] = notation.bases if apart else (None,)

    def text(item: _Item, basis: Basis | None) -> str:
        if item.unit is None and item.money and not item.money.net:
            return words("free")
        return notation.figures(item.money, item.unit, basis)

    heads = (Cell(f"{label} {words(basis)}" if basis else label, "head") for basis in bases)
    rows: list[Row] = [(Cell(head, "corner"), *heads)]
    for item in items:
        rows.append((Cell(item.label, "label"), *(Cell(text(item, b), "figure") for b in bases)))
    return Table(title, tuple(rows))
