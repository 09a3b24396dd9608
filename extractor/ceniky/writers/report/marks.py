"""The places to outline on a sheet, each with the worst that is known of its figure."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ceniky.model import Extraction, Part, Place, Price, Printed, ServiceFee

Kind = Literal["other", "confirmed", "unconfirmed", "wrong"]
"""A price's verdict. `other` is a service fee, a subtotal, a part, or a warning's place."""
_MILDEST_FIRST: tuple[Kind, ...] = ("other", "confirmed", "unconfirmed", "wrong")

Verdicts = Sequence[Sequence[Kind]]
"""For each tariff, one for each of its prices."""


@dataclass(frozen=True)
class Mark:
    """A place to outline on the sheet, with the verdict on its figure."""

    id: str
    place: Place
    kind: Kind
    printed: Printed | None
    corrected: bool = False

    @property
    def title(self) -> str:
        printed = self.printed
        words = f"{printed.text} under “{printed.label}”" if printed else "A finding"
        verdict = "" if self.kind == "other" else f": {self.kind}"
        verdict += ", as corrected" if self.corrected else ""
        return " ".join(f"{words}, {self.place.describe()}{verdict}".split())


Marks = dict[Place, Mark]


def marks_of(extraction: Extraction, verdicts: Verdicts) -> Marks:
    """Return a mark for each place of a figure or a finding."""
    marks: Marks = {}
    corrected = {
        at for each in extraction.findings if each.code == "corrected" for at in each.places
    }
    for place, kind, printed in _claims(extraction, verdicts):
        first = marks.get(place) or Mark(f"m{len(marks)}", place, kind, printed)
        worst = max(first.kind, kind, key=_MILDEST_FIRST.index)
        marks[place] = Mark(first.id, place, worst, first.printed, place in corrected)
    return marks


def without_accepted(extraction: Extraction, verdicts: Verdicts) -> Verdicts:
    """Return the verdicts with a figure unconfirmed, and not wrong, if its errors are accepted."""
    findings = extraction.findings
    excused = {place for finding in findings if finding.accepted for place in finding.places}
    excused -= {place for each in findings if each.severity == "error" for place in each.places}
    return [
        [
            "unconfirmed" if kind == "wrong" and excused.intersection(places_of(price)) else kind
            for price, kind in zip(tariff.prices, kinds, strict=True)
        ]
        for tariff, kinds in zip(extraction.tariffs, verdicts, strict=True)
    ]


def places_of(priced: Price | Part | ServiceFee) -> tuple[Place, ...]:
    """Return where something is printed. JSON written by hand may not say."""
    return priced.printed.places() if priced.printed else ()


def ids_at(marks: Marks, places: Iterable[Place]) -> str:
    """Return the ids that tie an entry beside the sheet to its marks."""
    return " ".join(dict.fromkeys(marks[place].id for place in places))


def _claims(
    extraction: Extraction, verdicts: Verdicts
) -> Iterator[tuple[Place, Kind, Printed | None]]:
    """Yield the place, verdict and printing of every figure, and then the places of findings."""
    for tariff, kinds in zip(extraction.tariffs, verdicts, strict=True):
        parts = [part for price in (*tariff.prices, *tariff.subtotals) for part in price.parts]
        figures: list[tuple[Price | Part | ServiceFee, Kind]]
        figures = list(zip(tariff.prices, kinds, strict=True))
        for others in (tariff.subtotals, parts, tariff.service_fees):
            figures += [(other, "other") for other in others]
        for priced, kind in figures:
            yield from ((place, kind, priced.printed) for place in places_of(priced))
    for finding in extraction.findings:
        for position, place in enumerate(finding.places):
            is_blamed = finding.severity == "error" and position == 0
            yield place, "wrong" if is_blamed else "other", None
