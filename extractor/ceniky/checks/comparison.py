"""Compare a tariff's regulated prices as a whole with the regulator's.

They may be another year's or area's, wholly different, or not in the reference data.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ceniky.checks.editions import RegulatorEdition
from ceniky.checks.faults import Fault, name_of
from ceniky.checks.messages import listed
from ceniky.checks.regulated import Regulated, RegulatedPart
from ceniky.checks.transpositions import transpositions

# Fewer different amounts than this can match another year, or miss their own, by chance.
_FEWEST_AMOUNTS = 3
# The share of prices that must agree for a sheet to be taken for another year's or area's.
_SAME_EDITION = 0.8
# Every edition is tried on a few prices, and only the best of them on all.
_PROBES, _FINALISTS = 12, 6


class Comparison(NamedTuple):
    """The result of comparing a tariff's regulated prices with the regulator's."""

    edition: RegulatorEdition
    """The one that the tariff claims, or else the one that it matches."""
    relations: Sequence[Regulated]
    """Those that no fault below has spoken for."""
    faults: Sequence[Fault]


def compare(part: RegulatedPart) -> Comparison:
    """Return the edition that a tariff's regulated prices match, and how they differ from it."""
    edition, relations = part.claimed, list(part.as_claimed())
    faults: list[Fault] = []
    in_doubt = 2 * len(relations) < len(part.prices) or _amounts(_differing(relations)) > 1
    if in_doubt and (better := _lookalike(part, len(_agreeing(relations)))):
        edition, relations = better[0].edition, better
        faults += _other_edition(part, edition)
    faults += _not_compared(part, edition, relations)
    for explained, fault in transpositions(_differing(relations), part.tariff):
        faults.append(fault)
        relations = [relation for relation in relations if relation not in explained]
    differing = _differing(relations)
    if _amounts(differing) > _FEWEST_AMOUNTS and 2 * len(differing) > len(relations):
        faults.append(_wholly_different(part, differing, len(relations)))
        relations = _agreeing(relations)
    return Comparison(edition, relations, faults)


def _lookalike(part: RegulatedPart, to_beat: int) -> list[Regulated]:
    """Return the relations to another edition that matches, from the same area if possible."""
    tariff, reference = part.tariff, part.reference
    probes = part.prices[:: len(part.prices) // _PROBES + 1]
    others = [area for area in reference.areas(tariff.commodity) if area != tariff.area]
    for areas in ([tariff.area], others):
        hits = {
            edition: len(_agreeing(part.against(edition, probes)))
            for area in areas
            for on in reference.starts(tariff.commodity, area)
            for edition in [part.edition(area, on)]
        }
        most = max([1, *hits.values()])
        finalists = [edition for edition in hits if hits[edition] == most][-_FINALISTS:]
        tried = [part.against(edition, part.prices) for edition in finalists]
        best = max(tried, key=lambda relations: len(_agreeing(relations)), default=[])
        agreeing = _agreeing(best)
        if (
            len(agreeing) > max(to_beat, len(part.prices) // 2)
            and len(agreeing) >= _SAME_EDITION * len(best)
            and _amounts(agreeing) >= _FEWEST_AMOUNTS
        ):
            return best
    return []


def _other_edition(part: RegulatedPart, found: RegulatorEdition) -> Iterator[Fault]:
    """Yield a fault where the prices are another year's or area's.

    Nothing is amiss where the sheet states no date, or a local network adopts an area's prices.
    """
    claimed = part.claimed
    if claimed.area == found.area:
        amiss = claimed.on is not None
    else:
        amiss = claimed.area in part.reference.areas(part.tariff.commodity) or bool(
            claimed.on and found.on and claimed.on.year != found.on.year
        )
    if amiss:
        whose = f"those for {found.area}" if found.area else "those"
        stated = " on ".join(str(each) for each in (claimed.area, claimed.on) if each)
        text = f"the regulated prices are {whose} from {found.on}, but the sheet is for {stated}"
        yield Fault(Regulated.code, "warning", text)


def _wholly_different(part: RegulatedPart, differing: Sequence[Regulated], compared: int) -> Fault:
    """Return one warning for a sheet whose regulated prices mostly differ."""
    first = differing[0]
    text = (
        f"{len(differing)} of {compared} regulated prices differ from the regulator's, "
        f"such as {name_of([first.slot])}: {first.complaint()}"
    )
    if not part.tariff.regulated_from:
        text += "; the sheet gives them no date of their own, so they may be a later year's"
    places = [place for relation in differing for place in relation.figures[0].places]
    return Fault(Regulated.code, "warning", text, places=places)


def _not_compared(
    part: RegulatedPart, edition: RegulatorEdition, relations: Sequence[Regulated]
) -> Iterator[Fault]:
    """Yield a note that counts the regulated prices that had nothing to be compared with."""
    compared = {id(relation.slot) for relation in relations}
    if left := [price for price in part.prices if id(price) not in compared]:
        cause = f"the reference data lacks them {edition}"
        facts = {"area": edition.area, "date": edition.on}
        if unstated := [name for name, value in facts.items() if not value]:
            cause = f"the sheet states no {listed(unstated, 'or')}"
        names = listed(list(dict.fromkeys(price.component for price in left)))
        count = f"{len(left)} of {len(part.prices)} regulated prices"
        yield Fault("not-compared", "note", f"{count} were not compared ({names}): {cause}")


def _agreeing(relations: Sequence[Regulated]) -> list[Regulated]:
    return [relation for relation in relations if relation.sound]


def _differing(relations: Sequence[Regulated]) -> list[Regulated]:
    return [relation for relation in relations if not relation.sound]


def _amounts(relations: Sequence[Regulated]) -> int:
    """Return how many different printed amounts some relations are about."""
    return len({relation.figures[0].amounts for relation in relations})
