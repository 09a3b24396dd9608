"""The labels that bear on a figure, and what they say together."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, cast

from ceniky.czech.bands import Edges
from ceniky.czech.labels import Label, Topic
from ceniky.czech.rates import Rates
from ceniky.layouts.tables.headings import SIDES


@dataclass(slots=True, eq=False)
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
    """The labels of its row, and then of its column."""
    facets: dict[str, Any] = field(init=False)
    """What the nearest of its own labels say, by name."""
    keys_across: bool = field(init=False)
    """A label of its column says for whom it is."""
    keys_down: bool = field(init=False)
    """A label of its row does."""

    def __post_init__(self) -> None:
        self.own = [*self.row, *self.column]
        self.facets = {}
        for label in reversed(self.own):
            self.facets |= label.facets
        self.keys_across = bool(first(self.column, "is_key"))
        self.keys_down = bool(first(self.row, "is_key"))


def first(labels: Sequence[Label], facet: str) -> Any:
    """Return what the nearest label that has a facet says of it, or None."""
    for label in labels:
        if value := getattr(label, facet):
            return value
    return None


def topic_of(around: Surroundings) -> Topic | None:
    """Return the topic that the labels give a figure, the nearest and clearest first."""
    topics = [label.topic for label in around.own if label.topic]
    if topics:
        # "Cena za dodávku" under "Celkem" in one header is the total of that kind.
        headed = [label.topic for label in around.column if label.topic in ("total", "subtotal")]
        return headed[0] if headed and topics[0] in ("supply", "distribution") else topics[0]
    heading = next((lb.topic for lb in around.headings if lb.topic not in (None, "aside")), None)
    if heading and heading not in SIDES:
        return heading
    firm = around.side if around.side_is_firm else None
    earlier, leaning = first(around.earlier, "topic"), around.facets.get("leaning")
    return cast("Topic | None", earlier or firm or leaning or around.side)


def rates_of(labels: Sequence[Label]) -> Rates | None:
    """Return the narrowest set of rates: "D01d" under "D01d, D02d" is for D01d alone."""
    named = [label.rates for label in labels if label.rates]
    if len(named) < 2:
        return named[0] if named else None
    return min(named, key=lambda rates: (rates.inverted, len(rates.codes)))


def bands_of(labels: Sequence[Label]) -> tuple[Edges, ...]:
    """Return the nearest label's bands. "nad 1,89" and "do 7,56" may stand in two cells."""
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
