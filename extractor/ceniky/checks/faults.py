"""What a rule reports, and how that becomes a finding."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ceniky.checks.figures import Figure
from ceniky.model import Extraction, Finding, Place, Price, Severity, Slot
from ceniky.model.extraction import SEVERITIES

_QUALIFIERS = [name for name in Slot.model_fields if name != "component"]


class Fault(NamedTuple):
    """What a rule found wrong in one tariff, before it is worded as a finding."""

    code: str
    severity: Severity
    text: str
    slots: Sequence[Slot] = ()
    """What it concerns. The message names what they have in common."""
    places: Sequence[Place] = ()
    wrong: Sequence[Figure] = ()
    """The figures that it puts in doubt."""


def places_of(prices: Iterable[Price]) -> list[Place]:
    """Return every place where some prices are printed."""
    return [place for price in prices if price.printed for place in price.printed.places()]


def findings(extraction: Extraction, faults: Sequence[Sequence[Fault]]) -> Iterator[Finding]:
    """Yield each tariff's faults, the gravest first, and those that tariffs share only once."""
    reported: dict[object, int] = {}
    for position, own in enumerate(faults):
        for fault in sorted(_merged(own), key=lambda fault: SEVERITIES.index(fault.severity)):
            places = tuple(dict.fromkeys(place for place in fault.places if place.describe()))
            first = reported.setdefault((fault.code, fault.text, places), position)
            if first == position or not places:
                yield Finding(
                    code=fault.code,
                    severity=fault.severity,
                    message=_message(extraction, position, fault, places),
                    tariff=position,
                    places=places,
                )


def _merged(faults: Iterable[Fault]) -> Iterable[Fault]:
    """Yield like faults as one. Those about different wrong figures stay apart."""
    alike: dict[object, list[Fault]] = {}
    for fault in faults:
        alike.setdefault((fault.code, fault.severity, fault.text, *fault.wrong), []).append(fault)
    for group in alike.values():
        yield group[0]._replace(
            slots=[slot for fault in group for slot in fault.slots],
            places=[place for fault in group for place in fault.places],
        )


def _message(extraction: Extraction, position: int, fault: Fault, places: Sequence[Place]) -> str:
    heading = [f"{extraction.source.name} {places[0].describe() if places else ''}".rstrip()]
    if len(extraction.tariffs) > 1 and not (places and fault.slots):
        heading.append(f"tariff {position + 1}")
    if fault.slots:
        heading.append(name_of(fault.slots))
    return f"{', '.join(heading)}: {fault.text}"


def name_of(slots: Sequence[Slot]) -> str:
    """Return what slots have in common, such as `supply_energy, D25d low`."""
    first = slots[0]
    varying = [
        name
        for name in _QUALIFIERS
        if any(getattr(slot, name) != getattr(first, name) for slot in slots)
    ]
    common = first.model_copy(update=dict.fromkeys(varying))
    components = list(dict.fromkeys(slot.component for slot in slots))
    if components == ["breaker"] and common.breaker:
        return common.describe()
    return ", ".join(filter(None, (*components[:3], common.describe())))
