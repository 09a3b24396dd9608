"""Step 4: choose the one consistent reading that the evidence supports best.

Clear labels are never overruled, and a sheet whose labels settle everything is not searched. Each
series that they leave open gets proposals, weighed by the evidence for them. The reading with the
greatest weight is taken, where no two series claim the same price with different figures.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ceniky.layouts.claims import Meaning, Series
from ceniky.layouts.evidence.magnitude import is_typical
from ceniky.layouts.evidence.proposals import NETWORK, Proposal, Proposer, Setting
from ceniky.layouts.evidence.vat import are_of_two_products, is_twin, relate
from ceniky.model import Commodity
from ceniky.model.price import REGULATED

_Reading = tuple[int, tuple[Proposal | None, ...]]
"""The proposals taken for the series so far, and what they gain together."""

_CLASHING = 1  # what a second series for one price is worth, where the labels of both insist on it
_BEAM = 16  # readings kept at each step
_MOST_OPEN, _MOST_SERIES, _MOST_RIVALS = 120, 600, 40


class Choice(NamedTuple):
    """What became of a series. It is unread where nothing is taken."""

    taken: Proposal | None
    rivals: tuple[Proposal | None, ...] = ()
    """The readings that tie for it."""


def choose(series: list[Series], setting: Setting) -> dict[Series, Choice]:
    """Return what each series of one tariff, or of products that share a table, is taken for."""
    worded = {each: each.said.meaning for each in series if each.said.meaning}
    slots: dict[object, list[Series]] = defaultdict(list)
    for each, meaning in worded.items():
        slots[meaning.slot].append(each)
    is_full = any(m.component in NETWORK and s.said.clarity != "hinted" for s, m in worded.items())
    left_open = [s for s in series if s.priced and _is_open(s, slots, setting.commodity, is_full)]
    settled = {each: meaning for each, meaning in worded.items() if each not in left_open}
    chosen = {each: Choice(Proposal(settled[each]) if each in settled else None) for each in series}
    if left_open and len(left_open) <= _MOST_OPEN and len(series) <= _MOST_SERIES:
        proposer = Proposer(left_open, settled, setting)
        chosen |= _search({each: proposer.proposals(each) for each in left_open})
        chosen |= dict(_parted_twins(left_open, chosen))
    return chosen


def _parted_twins(
    left_open: list[Series], chosen: dict[Series, Choice]
) -> Iterator[tuple[Series, Choice]]:
    """Yield a tie for each series that is taken for another price than its only twin is."""
    for series in left_open:
        own = chosen[series].taken
        twins = [choice.taken for each, choice in chosen.items() if is_twin(series, each)]
        if own and len(twins) == 1 and twins[0] and own.meaning.slot != twins[0].meaning.slot:
            yield series, Choice(None, (own, twins[0]))


def _is_open(
    series: Series, slots: dict[object, list[Series]], commodity: Commodity, is_full: bool
) -> bool:
    """Return whether a series' labels leave its meaning in doubt."""
    said, meaning = series.said, series.said.meaning
    if not meaning or said.is_unknown:
        return True
    if meaning.role == "part":
        return not is_typical(series, meaning, commodity)
    is_headed_total = said.clarity == "headed" and meaning.component == "total_energy"
    if is_headed_total and not is_typical(series, meaning, commodity):
        return True
    if said.clarity == "hinted":
        is_stray = meaning.component in REGULATED and not is_full
        if (
            is_stray
            or meaning.component == "supply_capacity"
            or not is_typical(series, meaning, commodity)
        ):
            return True
    rivals = [] if said.clarity == "named" else slots[meaning.slot][:_MOST_RIVALS]
    return any(other is not series and _clash(series, other, meaning) for other in rivals)


def _clash(one: Series, other: Series, meaning: Meaning) -> bool:
    """Return whether two series could not both have one meaning in the same product."""
    is_same_price = meaning.role != "part" and not are_of_two_products(one, other, meaning)
    return is_same_price and relate(one, other) == "different"


def _search(proposals: dict[Series, list[Proposal]]) -> dict[Series, Choice]:
    """Return the best consistent choice of proposals. A series that ties stays unread."""
    order = sorted(proposals, key=lambda each: -max((p.gain for p in proposals[each]), default=0))
    readings: list[_Reading] = [(0, ())]
    for at, series in enumerate(order):
        longer: list[_Reading] = [(gain, (*taken, None)) for gain, taken in readings]
        for proposal in proposals[series]:
            slot = proposal.meaning.slot
            rivals = [
                index
                for index, other in enumerate(order[:at])
                if any(each.meaning.slot == slot for each in proposals[other])
                and _clash(series, other, proposal.meaning)
            ]
            for gain, taken in readings:
                same = [p for index in rivals if (p := taken[index]) and p.meaning.slot == slot]
                if not same:
                    longer.append((gain + proposal.gain, (*taken, proposal)))
                elif all({"heading", "words"} & set(each.evidence) for each in (proposal, *same)):
                    longer.append((gain + _CLASHING, (*taken, proposal)))
        readings = sorted(longer, key=lambda reading: -reading[0])[:_BEAM]
    best = [taken for gain, taken in readings if gain == readings[0][0]]
    tied = [tuple(dict.fromkeys(taken[at] for taken in best)) for at in range(len(order))]
    return {
        s: Choice(None, ps) if ps[1:] else Choice(ps[0]) for s, ps in zip(order, tied, strict=True)
    }
