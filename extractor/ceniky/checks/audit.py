"""Run every rule over one tariff."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from ceniky.checks.blame import blame
from ceniky.checks.breakers import breakers
from ceniky.checks.comparison import compare
from ceniky.checks.components import components
from ceniky.checks.conflicts import conflicts
from ceniky.checks.faults import Fault
from ceniky.checks.figures import Figure, Figures
from ceniky.checks.gaps import gaps
from ceniky.checks.magnitudes import magnitudes
from ceniky.checks.missing import missing
from ceniky.checks.ocr import unconfirmed_ocr
from ceniky.checks.pairs import pairs
from ceniky.checks.parts import parts
from ceniky.checks.placement import placement
from ceniky.checks.price_index import PriceIndex
from ceniky.checks.regulated import RegulatedPart
from ceniky.checks.relations import Relation
from ceniky.checks.totals import Total, off_alike, totals
from ceniky.checks.vat_rate import vat_rate_of
from ceniky.model import Price, Slot, Tariff
from ceniky.reference import Reference

Verdict = Literal["confirmed", "unconfirmed", "wrong"]


class Audit(NamedTuple):
    """A tariff's faults and figures, and the relations between the figures."""

    faults: Sequence[Fault]
    figures: Figures
    relations: Sequence[Relation]

    def verdicts(self, prices: Iterable[Price]) -> tuple[Verdict, ...]:
        """Return whether each price is confirmed, unconfirmed or wrong."""
        wrong, confirmed = _blamed(self.faults), _confirmed(self.relations)

        def verdict(own: Sequence[Figure]) -> Verdict:
            if not wrong.isdisjoint(own):
                return "wrong"
            return "confirmed" if confirmed.issuperset(own) else "unconfirmed"

        return tuple(verdict(self.figures.of(price)) for price in prices)


def audit(tariff: Tariff, reference: Reference) -> Audit:
    """Return a tariff's faults, with its figures and their relations."""
    figures, prices = Figures(tariff), PriceIndex(tariff.prices)
    vat_rate, faults = vat_rate_of(tariff, figures)
    holes = missing(tariff, prices)
    regulated = compare(RegulatedPart(tariff, figures, vat_rate, reference))
    sums, unchecked = totals(tariff, prices, figures, vat_rate, regulated.edition)
    official = {one.figures[0] for one in regulated.relations if one.sound}
    per_ampere, uneven = breakers(prices, figures, vat_rate, official)

    # Errors come first: a figure is reported under the first relation that it breaks.
    relations: list[Relation] = [
        *pairs(figures, sums, vat_rate),
        *conflicts(tariff, figures, vat_rate),
        *sums,
        *regulated.relations,
        *parts(figures, vat_rate),
        *per_ampere,
    ]

    absent: PriceIndex[Slot] = PriceIndex(slot for fault in holes for slot in fault.slots)
    explained = {total for total in sums if not total.sound and _lacks_a_part(total, absent)}
    for alike, fault in off_alike([total for total in sums if total not in explained]):
        explained.update(alike)
        faults.append(fault)
    faults += regulated.faults
    faults += blame([relation for relation in relations if relation not in explained])

    faults += magnitudes(tariff, figures, _blamed(faults))
    faults += placement(tariff, prices, figures, _blamed(faults))
    if any(figure.printed and figure.printed.ocr for figure in figures):
        faults += unconfirmed_ocr(tariff, figures, _confirmed(relations) | _blamed(faults))
    faults += [*holes, *gaps(tariff), *components(tariff), *unchecked, *uneven]
    return Audit(faults, figures, relations)


def _lacks_a_part(total: Total, absent: PriceIndex[Slot]) -> bool:
    """Return whether a total is short of a missing price, which is no second fault."""
    slot = total.left[0].slot
    names = slot.includes if isinstance(slot, Price) and slot.includes else absent.by_component
    return any(absent.meeting(component, slot) for component in names)


def _confirmed(relations: Iterable[Relation]) -> set[Figure]:
    return {figure for one in relations if one.sound for figure in one.confirmed()}


def _blamed(faults: Iterable[Fault]) -> set[Figure]:
    return {figure for fault in faults for figure in fault.wrong}
