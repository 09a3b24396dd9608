"""A tariff's prices as a table: what is priced down the side, rates or bands across."""

from calendar import monthrange
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from ceniky.model import Band, Component, Price, ServiceFee, Slot
from ceniky.model.price import REGULATED
from ceniky.writers.component_names import NAMES, price_name
from ceniky.writers.report.marks import Kind, Marks, ids_at, places_of
from ceniky.writers.report.markup import Content, Html, tag


class Entry(NamedTuple):
    """A price and the verdict on it."""

    price: Price
    kind: Kind


class _Whom(NamedTuple):
    rate: str | None
    band: Band | None


class _What(NamedTuple):
    slot: Slot
    unit: str
    includes: tuple[Component, ...]


_EVERYONE = _Whom(None, None)


def price_table(entries: Sequence[Entry], marks: Marks) -> Html:
    """Return the table of a tariff's prices, in sections for supplier, regulator and totals."""
    rows: dict[_What, dict[_Whom, list[Html]]] = defaultdict(lambda: defaultdict(list))
    for price, kind in entries:
        rows[_what(price)][_Whom(price.rate, price.band)].append(amounts(price, kind, marks))
    columns = sorted({whom for row in rows.values() for whom in row} - {_EVERYONE}, key=_across)
    names = [_name(whom) for whom in columns] or ["Price"]
    body = []
    ordered = sorted(rows, key=lambda what: what.slot.order())
    for section, whats in groupby(ordered, key=lambda what: _section(what.slot.component)):
        heads = [tag("th", name, scope="col") for name in names]
        body.append(tag("tr", tag("th", section), heads, class_="section"))
        for what in whats:
            body += [tag("tr", _label(what), each) for each in _cells(rows[what], columns)]
    return tag("table", body, class_="prices")


def amounts(priced: Price | ServiceFee, kind: Kind, marks: Marks) -> Html:
    """Return net above gross, as a button that shows where they are printed."""
    net, gross = ("–" if value is None else f"{value:,f}" for value in (priced.net, priced.gross))
    printed, remarks = priced.printed, []
    if printed and printed.placed_by:
        remarks.append(f"placed by {', '.join(printed.placed_by)}")
    if printed and any(marks[place].corrected for place in printed.places()):
        remarks.append(f"corrected from {printed.text}")
    return tag(
        "button",
        tag("b", net),
        None if priced.gross is None else (" ", tag("small", gross)),
        [(" ", tag("small", remark)) for remark in remarks],
        class_=f"entry {kind}",
        data_at=ids_at(marks, places_of(priced)),
        title=None if kind == "other" else kind,
    )


def _what(price: Price) -> _What:
    qualifiers = {name: getattr(price, name) for name in Slot.model_fields.keys() - _Whom._fields}
    return _What(Slot(**qualifiers), price.unit, price.includes)


def _across(whom: _Whom) -> tuple[str, Decimal, Decimal]:
    band = whom.band or Band(over=Decimal(0), up_to=None)
    return whom.rate or "", band.over, band.up_to or Decimal("Infinity")


def _name(whom: _Whom) -> Content:
    edges, _, unit = whom.band.describe().rpartition(" ") if whom.band else ("", "", "")
    return whom.rate, edges and (edges, " ", tag("small", unit))


def _section(component: Component) -> str:
    if component in REGULATED:
        return "Regulated, and tax"
    return "Totals" if component.startswith("total_") else "Supplier"


def _label(what: _What) -> Html:
    slot = what.slot
    inside = what.includes and f"Includes {', '.join(NAMES[part] for part in what.includes)}"
    details = ", ".join(filter(None, (_qualifiers(slot), what.unit)))
    name = price_name(slot.component, slot.time_of_use, what.includes)
    return tag("th", name, " ", tag("small", details), scope="row", title=inside or None)


def _qualifiers(slot: Slot) -> str:
    """Return a slot's breaker and period in words, with a whole month as `2026-01`."""
    start, end = slot.valid_from, slot.valid_to
    rest = slot.model_copy(update={"time_of_use": None})
    month_end = start and start.replace(day=monthrange(start.year, start.month)[1])
    if start and start.day == 1 and end == month_end:
        rest = rest.model_copy(update={"valid_from": None, "valid_to": None})
        return ", ".join(filter(None, (f"{start:%Y-%m}", rest.describe())))
    return rest.describe()


def _cells(row: dict[_Whom, list[Html]], columns: Sequence[_Whom]) -> Iterator[list[Html]]:
    """Yield a row's cells. A figure that was spread over neighbouring columns spans them."""
    if _EVERYONE in row:
        yield [tag("td", row[_EVERYONE], colspan=len(columns) or 1)]
    if row.keys() - {_EVERYONE}:
        runs = groupby(row.get(whom, []) for whom in columns)
        yield [tag("td", buttons, colspan=len(list(run))) for buttons, run in runs]
