"""From the labels around a figure to what it is the price of."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, cast

from ceniky.czech.bands import Edges
from ceniky.czech.labels import Kind, Label, Topic
from ceniky.czech.rates import Rates
from ceniky.czech.units import PrintedUnit
from ceniky.layouts.claims import Role
from ceniky.layouts.grid.context import SIDES
from ceniky.model import Component, Unit
from ceniky.model.price import UNITS

_KINDS: dict[Unit, Kind] = {
    "CZK/MWh": "energy",
    "CZK/m3/year": "capacity",
    **dict.fromkeys(UNITS["supply_fixed"], "fixed"),
}


@dataclass(slots=True)
class Surroundings:
    """Every label that bears on a figure. Each sequence has the nearest first."""

    row: Sequence[Label]
    column: Sequence[Label]
    headings: Sequence[Label]
    earlier: Sequence[Label] = ()
    """What an earlier header said of this column."""
    side: Topic | None = None
    """The side that was last named, by a heading, a row above or a column to the left."""
    side_is_firm: bool = False
    own: list[Label] = field(init=False)

    def __post_init__(self) -> None:
        self.own = [*self.row, *self.column]


class Meaning(NamedTuple):
    component: Component
    unit: PrintedUnit | None
    """None where no label states it."""
    role: Role = "price"


def first(labels: Sequence[Label], facet: str) -> Any:
    for label in labels:
        if value := getattr(label, facet):
            return value
    return None


def topic_of(around: Surroundings) -> Topic | None:
    topics = [label.topic for label in around.own if label.topic]
    if topics:
        # "Cena za dodávku" under "Celkem" in one header is the total of that kind.
        headed = [label.topic for label in around.column if label.topic in ("total", "subtotal")]
        return headed[0] if headed and topics[0] in ("supply", "distribution") else topics[0]
    heading = next((lb.topic for lb in around.headings if lb.topic not in (None, "aside")), None)
    if heading and heading not in SIDES:
        return heading
    firm = around.side if around.side_is_firm else None
    earlier, leaning = first(around.earlier, "topic"), first(around.own, "leaning")
    return cast("Topic | None", earlier or firm or leaning or around.side)


def meaning_of(around: Surroundings, unit: PrintedUnit | None) -> Meaning | None:
    """`unit` is the one in the figure's own cell."""
    topic = topic_of(around)
    own = [*around.own, *around.earlier]
    kind: Kind | None = first([lb for lb in own if lb.time_of_use or not lb.is_key], "kind")
    unit = (
        unit
        or first([lb for lb in around.row if not lb.is_key], "unit")
        or _column_unit([*around.column, *around.earlier])
        or _headed_unit(around.headings, kind)
    )
    if topic in ("fee", "aside") or first(own, "foreign_currency"):
        return None
    if breakers := first(own, "breakers"):
        return _of_breaker(topic, unit, per_ampere=all(band.up_to is None for band in breakers))
    if topic == "renewables":
        return _of_renewables(own, unit)
    if topic in ("tax", "system_services", "markup") and (not unit or unit.unit == "CZK/MWh"):
        return Meaning(cast(Component, topic.replace("markup", "supply_markup")), unit)
    if topic in ("operator", "operator_part"):
        fits = not unit or unit.unit in UNITS["market_operator"]
        return (
            Meaning("market_operator", unit, "part" if "part" in topic else "price")
            if fits
            else None
        )
    if topic in ("tax", "system_services"):
        return None
    kind = kind or first(around.headings, "kind")
    named = first([*own, *around.headings[:1]], "names_price")
    if not (kind or unit) and first(around.row, "period") and named:
        kind = "energy"  # what else changes month by month
    measured = _KINDS.get(unit.unit) if unit else kind
    if not measured or not (kind or topic or first(own, "names_price") or first(own, "is_key")):
        return None
    side = {"distribution": "distribution", "total": "total", "subtotal": "total"}.get(topic or "")
    component = cast(Component, f"{side or 'supply'}_{measured}")
    return Meaning(component, unit, "subtotal" if topic == "subtotal" else "price")


def _column_unit(labels: Sequence[Label]) -> PrintedUnit | None:
    """A wider label's unit is not for a column that names another kind of price."""
    kind = None
    for label in (label for label in labels if not label.is_key):
        if label.unit and (not kind or not label.kind or label.kind == kind):
            return label.unit
        kind = kind or (label.kind if label.names_price else None)
    return next((label.unit for label in labels if label.is_key and label.unit), None)


def _headed_unit(headings: Sequence[Label], kind: Kind | None) -> PrintedUnit | None:
    units = (label.unit for label in headings if label.unit)
    return next((unit for unit in units if kind in (None, _KINDS.get(unit.unit, kind))), None)


def _of_breaker(topic: Topic | None, unit: PrintedUnit | None, per_ampere: bool) -> Meaning | None:
    if unit and unit.unit in ("CZK/MWh", "CZK/m3/year"):
        return None
    if per_ampere:
        monthly = not unit or unit.unit in ("CZK/A/month", "CZK/month")
        plain = topic not in ("total", "subtotal") and monthly
        return Meaning("breaker_per_amp", PrintedUnit("CZK/A/month")) if plain else None
    if not unit or unit.unit == "CZK/A/month":
        unit = PrintedUnit("CZK/month")
    if topic in ("total", "subtotal"):
        return Meaning("total_fixed", unit, "subtotal" if topic == "subtotal" else "price")
    return None if topic == "renewables" else Meaning("breaker", unit)


def _of_renewables(labels: Sequence[Label], unit: PrintedUnit | None) -> Meaning | None:
    words = " ".join(label.folded for label in labels)
    if unit and unit.unit == "CZK/MWh":
        return Meaning("renewables_per_mwh", unit)
    if (
        (unit and unit.unit in ("CZK/A/month", "CZK/month"))
        or "jistic" in words
        or "amper" in words
    ):
        return Meaning("renewables_per_amp", PrintedUnit("CZK/A/month"))
    return Meaning("renewables_per_mwh", None) if not unit and "spotreb" in words else None


def rates_of(labels: Sequence[Label]) -> Rates | None:
    """A column headed "D01d" under "D01d, D02d" is for the narrower of the two."""
    named = [label.rates for label in labels if label.rates]
    return min(named, key=lambda rates: (rates.inverted, len(rates.codes)), default=None)


def bands_of(labels: Sequence[Label]) -> tuple[Edges, ...]:
    """The nearest label's bands. "nad 1,89" and "do 7,56" may stand in two cells."""
    named = [label.bands for label in labels if label.bands]
    if len(named) > 1 and len(named[0]) == len(named[1]) == 1:
        (one,), (other,) = named[:2]
        for lower, upper in ((one, other), (other, one)):
            if (
                lower.up_to is None
                and upper.over is None
                and (lower.over or 0) < (upper.up_to or 0)
            ):
                return (Edges(lower.over, upper.up_to),)
    return named[0] if named else ()
