"""The rates and gas bands in a text: the keys that say for whom a row or column is."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ceniky.czech.labels import Label
from ceniky.czech.wording import pattern
from ceniky.layouts.runs.source import Piece, Source
from ceniky.model.rates import CAPACITY_FROM, has_low_tariff, largest_breaker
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
