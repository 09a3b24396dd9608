"""The places to outline on a sheet, each with the worst that is known of its figure."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ceniky.model import Extraction, Place, Printed

Kind = Literal["other", "confirmed", "unconfirmed", "wrong"]
"""A price's verdict. `other` is a service fee, a subtotal, a part, or a warning's place."""
_MILDEST_FIRST: tuple[Kind, ...] = ("other", "confirmed", "unconfirmed", "wrong")

Verdicts = Sequence[Sequence[Kind]]
"""For each tariff, one for each of its prices."""


@dataclass(frozen=True)
class Mark:
    id: str
    place: Place
    kind: Kind
    printed: Printed | None

    @property
    def title(self) -> str:
        printed = self.printed
        words = f"{printed.text} under “{printed.label}”" if printed else "A finding"
        verdict = "" if self.kind == "other" else f": {self.kind}"
        return " ".join(f"{words}, {self.place.describe()}{verdict}".split())


Marks = dict[Place, Mark]


def marks_of(extraction: Extraction, verdicts: Verdicts) -> Marks:
    marks: Marks = {}
    for place, kind, printed in _claims(extraction, verdicts):
        first = marks.get(place) or Mark(f"m{len(marks)}", place, kind, printed)
        worst = max(first.kind, kind, key=_MILDEST_FIRST.index)
        marks[place] = Mark(first.id, place, worst, first.printed)
    return marks


def ids_at(marks: Marks, places: Iterable[Place]) -> str:
    """What ties an entry beside the sheet to its marks."""
    return " ".join(dict.fromkeys(marks[place].id for place in places))


def _claims(
    extraction: Extraction, verdicts: Verdicts
) -> Iterator[tuple[Place, Kind, Printed | None]]:
    for tariff, kinds in zip(extraction.tariffs, verdicts, strict=True):
        parts = [part for price in (*tariff.prices, *tariff.subtotals) for part in price.parts]
        figures = [(price.printed, kind) for price, kind in zip(tariff.prices, kinds, strict=True)]
        for others in (tariff.subtotals, parts, tariff.service_fees):
            figures += [(other.printed, "other") for other in others]
        for printed, kind in figures:
            yield from ((place, kind, printed) for place in (printed.places() if printed else ()))
    for finding in extraction.findings:
        for position, place in enumerate(finding.places):
            yield place, "wrong" if finding.severity == "error" and not position else "other", None
