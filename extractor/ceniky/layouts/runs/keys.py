"""The rates and gas bands in a text: the keys that say for whom a row or column is."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ceniky.czech.labels import Label
from ceniky.czech.wording import pattern, phrase
from ceniky.layouts.runs.source import Piece, Source
from ceniky.model.rates import BAND_EDGES, CAPACITY_FROM, has_low_tariff, largest_breaker
from ceniky.readers.limits import MAX_COLUMNS, refuse_over

Holder = str | Decimal
"""A rate's code, or the upper edge of a band."""

_KEY = re.compile(pattern("runs.key"))
TOP_EDGE = Decimal(630)
"""The holder of a band that has no upper edge."""


class Key(NamedTuple):
    """Rates or a band, and where the text names them."""

    start: int
    end: int
    label: Label

    @property
    def piece(self) -> Piece:
        return Piece(self.start, self.label.text)

    @property
    def codes(self) -> tuple[str, ...]:
        rates = self.label.rates
        return rates.codes if rates and not rates.inverted else ()

    @property
    def holder(self) -> Holder:
        """The one rate or band by which its figures are looked up."""
        if self.label.bands:
            return self.label.bands[0].up_to or TOP_EDGE
        return self.codes[0] if self.codes else self.label.folded

    @property
    def holders(self) -> Sequence[Holder]:
        """Each of its rates, or the upper edge of each of the usual bands that it covers."""
        edges = [(band.over or 0, band.up_to or TOP_EDGE) for band in self.label.bands]
        inside = [edge for low, high in edges for edge in BAND_EDGES if low < edge < high]
        return self.codes or [*inside, self.holder]

    @property
    def is_top_band(self) -> bool:
        """Whether it is the band of the large customers, who pay for capacity."""
        return isinstance(self.holder, Decimal) and self.holder > CAPACITY_FROM

    def follows(self, other: "Key") -> bool:
        """Return whether it comes after another in the usual order of rates or of bands."""
        if isinstance(self.holder, Decimal) and isinstance(other.holder, Decimal):
            return self.holder > other.holder
        return bool(other.codes) and self.codes > other.codes

    def has_price(self, label: Label) -> bool:
        """Return whether the price that a label names is usually charged to these customers."""
        if self.label.bands:
            kind = kind_of(label)
            return kind != ("fixed" if self.is_top_band else "capacity")
        if self.codes and label.time_of_use == "low":
            return any(map(has_low_tariff, self.codes))
        bands = [band for band in label.breakers if band.phases == 3]
        if not (self.codes and bands):
            return True
        largest = max(map(largest_breaker, self.codes))
        return any(band.up_to <= largest if band.up_to else band.over == largest for band in bands)


def kind_of(label: Label) -> str | None:
    """Return whether a label is for energy, a fixed fee or capacity. Its unit decides first."""
    if not label.unit:
        return label.kind
    return {"CZK/MWh": "energy", "CZK/m3/year": "capacity"}.get(label.unit.unit, "fixed")


def find_keys(source: Source) -> list[Key]:
    """Return the keys of a whole text in their order."""
    bare = [*_edges_down(source), *_edges_across(source)]
    taken = {at for key in bare for at in range(key.start, key.end)}
    named = find_keys_in(source, Piece(0, source.text))
    own = [key for key in named if taken.isdisjoint((key.start, key.end - 1))]
    return sorted([*own, *bare], key=lambda key: key.start)


def _edges_down(source: Source) -> Iterator[Key]:
    """Yield the bands whose edges have a column each. Each must start where another ends.

    přes do
    0 1,89 1 425,00
    1,89 7,56 1 382,00
    """
    rows = list(phrase("runs.two_edges").finditer(source.plain))
    lower, upper = ({row[edge] for row in rows} for edge in (1, 2))
    for row in rows:
        label = source.label(f"{row[1]} - {row[2]}")
        if label.bands and row[1] != row[2] and (row[1] in upper or row[2] in lower):
            yield Key(row.start(1), row.end(2), label)


def _edges_across(source: Source) -> Iterator[Key]:
    """Yield the bands of a header whose edges have a row each. The first takes the upper row.

    nad 0 1,89 7,56
    do 1,89 7,56 15
    """
    for rows in phrase("runs.rows_of_edges").finditer(source.plain):
        start = rows.start()
        for edge in phrase("runs.any_edge").finditer(source.plain, *rows.span(1)):
            yield Key(start, edge.end(), source.label(f"≤ {edge[0]}"))
            start = edge.end() + 1


def find_keys_in(source: Source, piece: Piece) -> Iterator[Key]:
    """Yield the keys of a piece of the text in their order."""
    at, end, count = piece.start, 0, 0
    while match := _KEY.search(source.plain, at, piece.end):
        start, at = match.span()
        label = source.label(" ".join(source.text[start:at].split()))
        if match["over"] and len(label.bands) != 1:  # "nad 63" ends one line, "do 1,89" the next
            at = match.end("over")
            label = source.label(" ".join(source.text[start:at].split()))
        if label.is_key:
            count, end = 1 + (count if start - end < 2 else 0), at
            refuse_over(MAX_COLUMNS, count, "columns")
            yield Key(start, at, label)
