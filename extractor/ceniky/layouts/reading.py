"""Step 4: choose the one consistent reading that the evidence supports best.

Clear labels are never overruled, and a sheet whose labels settle everything is not searched. Each
series that they leave open gets proposals, weighed by the evidence for them. The reading with the
greatest weight is taken, where no two series claim the same price with different figures.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from ceniky.layouts.claims import Meaning, Series
from ceniky.layouts.evidence.breakers import fits_ladder
from ceniky.layouts.evidence.labels import KINDS, meaning_of
from ceniky.layouts.evidence.magnitude import has_network_shape, is_typical, possible_meanings
from ceniky.layouts.evidence.regulator import Regulator
from ceniky.layouts.evidence.sums import Sum, find_sums
from ceniky.layouts.evidence.vat import relate
from ceniky.model import Commodity, Component
from ceniky.model.price import REGULATED
from ceniky.reference import Reference

WEIGHTS = {
    "regulator": 9,  # its figures are the regulator's
    "sum": 9,  # it is other series added up
    "vat": 9,  # it is another series with or without VAT
    "likeness": 5,  # it rises and falls as that price did in the nearest known year
    "ladder": 5,  # it fits between the other breakers
    "shape": 4,  # it varies as only distribution does
    "part": 3,  # a total has it as a part
    "heading": 3,  # a heading or a wider label names that side of the price
    "repeat": 3,  # another series has the same figures and that meaning
    "neighbours": 2,  # so does a word of its label, or the row or column before it
    "words": 2,  # its label is understood, and only leaves the side open
    "magnitude": 2,  # its figures are of the usual size
    "vacancy": 2,  # the tariff needs such a price, and has no other
}
FIGURES = frozenset({"regulator", "sum", "vat", "likeness", "ladder", "shape", "part", "repeat"})
"""The kinds of evidence that come from comparing figures, and not from words or a guess."""

_NETWORK = frozenset({"distribution_energy", "distribution_fixed", "breaker"})
_DECISIVE = frozenset({"regulator", "sum", "vat"})
_UNREAD = 3  # a proposal must weigh more than this
_CLASHING = 1  # what a second series for one price is worth, where the labels of both insist on it
_BEAM, _MOST_PROPOSALS = 16, 4
_MOST_OPEN, _MOST_SERIES = 120, 600


class Proposal(NamedTuple):
    meaning: Meaning
    evidence: tuple[str, ...] = ()
    """Empty where the labels settled it."""

    @property
    def gain(self) -> int:
        return sum(WEIGHTS[kind] for kind in self.evidence) - _UNREAD


class Choice(NamedTuple):
    """What became of a series. It is unread where nothing is taken."""

    taken: Proposal | None
    rivals: tuple[Proposal | None, ...] = ()
    """The readings that tie for it."""


@dataclass(frozen=True, slots=True)
class Setting:
    """What is known of a tariff besides its tables."""

    commodity: Commodity
    area: str | None
    day: date | None
    is_indexed: bool
    in_prose: frozenset[Component]
    reference: Reference


def choose(series: list[Series], setting: Setting) -> dict[Series, Choice]:
    """Return what each series of one tariff, or of products that share a table, is taken for."""
    worded = {each: each.said.meaning for each in series if each.said.meaning}
    slots: dict[object, list[Series]] = defaultdict(list)
    for each, meaning in worded.items():
        slots[meaning.slot].append(each)
    is_full = any(m.component in _NETWORK and s.said.clarity != "hinted" for s, m in worded.items())
    left_open = [each for each in series if each.priced and _is_open(each, slots, setting, is_full)]
    settled = {each: meaning for each, meaning in worded.items() if each not in left_open}
    chosen = {each: Choice(Proposal(settled[each]) if each in settled else None) for each in series}
    if left_open and len(left_open) <= _MOST_OPEN and len(series) <= _MOST_SERIES:
        chosen |= _search(_Proposer(series, left_open, settled, setting).proposals())
    return chosen


def _is_open(
    series: Series, slots: dict[object, list[Series]], setting: Setting, is_full: bool
) -> bool:
    said, meaning = series.said, series.said.meaning
    if not meaning or said.is_unknown:
        return True
    is_doubtful = said.clarity == "hinted" or meaning.role == "part"
    if is_doubtful and not is_typical(series, meaning, setting.commodity):
        return True
    if said.clarity == "hinted" and meaning.component in REGULATED and not is_full:
        return True
    if said.clarity == "hinted" and meaning.component == "supply_capacity":
        return True  # only the distributor always charges for it
    if said.clarity == "named" or meaning.role == "part":
        return False
    return any(
        other is not series and _clash(series, other, meaning) for other in slots[meaning.slot][:40]
    )


def _clash(one: Series, other: Series, meaning: Meaning) -> bool:
    """Return whether two series could not both be the same price of the same product."""
    return relate(one, other) == "different" and not _are_of_two_products(one, other, meaning)


def _are_of_two_products(one: Series, other: Series, meaning: Meaning) -> bool:
    """Return whether each stands under a name that the other lacks, besides its own label."""
    if meaning.component in REGULATED:
        return False
    mine, theirs = (
        {label.folded for label in each.claims[0].names[each.said.is_unknown :] if label.product}
        for each in (one, other)
    )
    return bool(mine - theirs and theirs - mine)


class _Proposer:
    """Gathers the evidence for every meaning that the open series could have."""

    def __init__(
        self,
        series: list[Series],
        left_open: list[Series],
        settled: dict[Series, Meaning],
        setting: Setting,
    ) -> None:
        self._open, self._setting = left_open, setting
        self._settled = {each: meaning for each, meaning in settled.items() if each.priced}
        self._slots: dict[object, list[Series]] = defaultdict(list)
        for each, meaning in self._settled.items():
            self._slots[meaning.slot].append(each)
        self._regulator = Regulator(
            setting.reference, setting.commodity, setting.area, setting.day, series
        )
        priced = [each for each in series if each.priced]
        self._capacities = sum(
            bool(each.said.unit and each.said.unit.unit == "CZK/m3/year")
            and each.said.topic != "total"
            for each in priced
        )
        totals = [each for each, m in self._settled.items() if m.component.startswith("total_")]
        self._sums = [
            found
            for total in (*left_open, *totals[:_MOST_OPEN])
            for found in find_sums(total, priced)
        ]

    def proposals(self) -> dict[Series, list[Proposal]]:
        """Return the proposals that are worth more than leaving a series unread, the best first."""
        found = {each: dict(self._by_figures(each)) for each in self._open}
        present = {meaning.component for meaning in self._settled.values()}
        for evidence in found.values():
            present |= {
                m.component
                for m, kinds in evidence.items()
                if kinds & {"regulator", "likeness", "shape"}
            }
        proposals = {}
        for series, evidence in found.items():
            weighed = [self._weigh(series, m, kinds, present) for m, kinds in evidence.items()]
            kept = [each for each in weighed if each and each.gain > 0]
            fitting = [each for each in kept if {"magnitude", *_DECISIVE} & set(each.evidence)]
            proposals[series] = sorted(fitting or kept, key=lambda each: -each.gain)[
                :_MOST_PROPOSALS
            ]
        return proposals

    def _by_figures(self, series: Series) -> Iterator[tuple[Meaning, set[str]]]:
        """Yield each meaning that the labels allow, with the evidence that other figures give."""
        sums = [each for each in self._sums if each.total is series]
        wholes = [each.total for each in self._sums if series in each.parts]
        meanings = dict.fromkeys(possible_meanings(series, self._setting.commodity))
        for meaning in meanings:
            if series.said.clarity == "named" and not _has_topic(meaning, series):
                continue
            kinds: set[str] = set()
            if meaning.component in REGULATED and (
                match := self._regulator.compare(series, meaning)
            ):
                kinds.add(match)
            elif has_network_shape(series, meaning) and is_typical(
                series, meaning, self._setting.commodity
            ):
                kinds.add("shape")
            if (
                meaning.breakers
                and not series.said.breakers
                and fits_ladder(series, meaning, self._settled)
            ):
                kinds.add("ladder")
            if summed := next(filter(None, (_as_total(meaning, each) for each in sums)), None):
                meaning = summed
                kinds.add("sum")
            if any(_is_part(meaning, whole) for whole in wholes):
                kinds.add("part")
            yield meaning, kinds

    def _weigh(
        self, series: Series, meaning: Meaning, kinds: set[str], present: set[Component]
    ) -> Proposal | None:
        """Return a meaning with all its evidence, or None where it has too little of its own."""
        said = series.said
        others = [
            o for o in self._slots[meaning.slot] if not _are_of_two_products(series, o, meaning)
        ]
        relations = {o: r for o in others if meaning.role != "part" and (r := relate(series, o))}
        is_worded = meaning == said.meaning and not said.is_unknown
        is_free = not relations or (
            set(relations.values()) == {"other period"} and not said.is_unknown
        )
        relations = {other: each for other, each in relations.items() if each != "other period"}
        if "different" in relations.values():
            # The checks will report the conflict, which only clear words may cause.
            is_clear = is_worded and said.clarity != "hinted"
            return Proposal(meaning, ("heading", "words")) if is_clear else None
        if "vat" in relations.values() and len(series.priced[0].figures) == 1:
            kinds.add("vat")
        elif any(_may_repeat(series, other, meaning) for other in relations):
            kinds.add("repeat")
        elif relations and not is_worded:
            return None
        elif is_free and self._is_due(series, meaning, present):
            kinds.add("vacancy")
        is_suppliers = (
            meaning.component in ("supply_energy", "supply_fixed") and not said.is_unknown
        )
        if is_typical(series, meaning, self._setting.commodity):
            kinds.add("magnitude")
        elif meaning.role == "part" or not (is_worded or is_suppliers or kinds & _DECISIVE):
            return None
        is_alone = meaning.component in REGULATED and present.isdisjoint(_NETWORK)
        is_alone |= meaning.component == "supply_capacity" and "vacancy" not in kinds
        if _has_topic(meaning, series) and not (is_alone and said.clarity == "hinted"):
            kinds.add("neighbours" if said.clarity == "hinted" else "heading")
        if not said.is_unknown:
            kinds.add("words")
        is_money = said.unit or series.priced[0].figures[1:] or not present.isdisjoint(_NETWORK)
        is_wanted = "vacancy" in kinds and (is_money or not said.is_unknown)
        is_total = "heading" in kinds and meaning.component.startswith("total_")  # checks add it up
        if is_wanted or is_worded or is_total or kinds & {*_DECISIVE, "ladder", "repeat"}:
            return Proposal(meaning, tuple(kind for kind in WEIGHTS if kind in kinds))
        return None

    def _is_due(self, series: Series, meaning: Meaning, present: set[Component]) -> bool:
        """Return whether a tariff such as this one always has a price of that meaning."""
        component, setting = meaning.component, self._setting
        has_parts = bool(self._slots["market_operator", "part", False])
        if component == "market_operator" and has_parts != (meaning.role == "part"):
            return False
        if component.endswith("_amp") and series.said.unit not in (None, meaning.unit):
            return False
        if component.startswith(("total_", "breaker")) and not series.said.breakers:
            return False
        is_repeated = (
            component in REGULATED
            and meaning.role != "part"
            and any(
                other.claims[0].period != series.claims[0].period
                and series.nets.keys() & other.nets.keys()
                for other in self._slots[meaning.slot]
            )
        )
        if is_repeated:
            return False  # regulated prices do not change with the supplier's periods
        if component in setting.in_prose and series.said.is_unknown and not series.claims[0].period:
            return False
        if component == "supply_markup":
            return setting.is_indexed and component not in setting.in_prose
        if component == "supply_capacity" and not present.isdisjoint(_NETWORK):
            return self._capacities > 1  # the distributor always has one, and the supplier may not
        if component == "supply_energy":
            is_priced = (
                not setting.is_indexed
                or bool(series.claims[0].period)
                or not series.said.is_unknown
                or bool(self._slots["supply_markup", "price", False])  # a ceiling, dropped later
            )
            has_high = (
                meaning.time_of_use != "low"
                or series.said.time_of_use
                or len(series.priced) < len(series.claims)
                or self._slots[component, "price", False]
            )
            return bool(is_priced and has_high)
        if component.startswith("supply_") or component == "tax":
            return True
        return not component.startswith("total_") and not present.isdisjoint(_NETWORK)


def _may_repeat(series: Series, other: Series, meaning: Meaning) -> bool:
    """Return whether a series with another's figures is that price again, and not one more.

    A table prints a price once, but for the levy, which its totals may repeat.
    """
    if series.table != other.table or not series.said.is_unknown:
        return True
    return meaning.component.startswith("renewables")


def _has_topic(meaning: Meaning, series: Series) -> bool:
    """Return whether a meaning is on the side of the price that a series' labels point to."""
    topic, component = series.said.topic, meaning.component
    if topic in ("supply", "total", "subtotal"):
        return component.startswith(topic.removeprefix("sub"))
    if topic == "distribution":
        return component in REGULATED
    if topic == "renewables":
        return component.startswith(topic)
    named = meaning_of(topic, None, meaning.unit)
    return bool(named and named.component == component)


def _as_total(meaning: Meaning, found: Sum) -> Meaning | None:
    """Return a total's meaning with the breakers that its parts give it, if it suits them."""
    parts = [part.said for part in found.parts]
    if all(part.meaning and part.meaning.role == "part" for part in parts):
        return meaning if meaning.slot == ("market_operator", "price", False) else None
    kinds = {KINDS.get(part.unit.unit) if part.unit else part.kind for part in parts} - {None}
    times = {part.time_of_use == "low" for part in parts if part.time_of_use}
    if not meaning.component.startswith("total_") or not kinds <= {KINDS[meaning.unit.unit]}:
        return None
    if not times <= {meaning.time_of_use == "low"}:
        return None
    sized = (part.breakers for part in parts if part.breakers)
    return meaning._replace(breakers=meaning.breakers or next(sized, ()))


def _is_part(meaning: Meaning, total: Series) -> bool:
    """Return whether a price of some meaning is one that a total could be made of."""
    said = total.said
    kind = KINDS.get(said.unit.unit) if said.unit else said.kind
    if meaning.component.startswith("total_") or kind not in (None, KINDS.get(meaning.unit.unit)):
        return False
    if meaning.breakers and said.breakers:
        return meaning.breakers[0].up_to == said.breakers[0].up_to
    is_timed = meaning.component.endswith("_energy") and said.time_of_use
    return not is_timed or (meaning.time_of_use == "low") == (said.time_of_use == "low")


_Reading = tuple[int, tuple[Proposal | None, ...]]


def _search(proposals: dict[Series, list[Proposal]]) -> dict[Series, Choice]:
    """Return the best consistent choice of proposals. A series that ties stays unread."""
    order = sorted(proposals, key=lambda each: -max((p.gain for p in proposals[each]), default=0))
    readings: list[_Reading] = [(0, ())]
    for at, series in enumerate(order):
        longer: list[_Reading] = [(gain, (*taken, None)) for gain, taken in readings]
        for proposal in proposals[series]:
            meaning = proposal.meaning
            rivals = [
                index
                for index, other in enumerate(order[:at])
                if any(each.meaning.slot == meaning.slot for each in proposals[other])
                and meaning.role != "part"
                and _clash(series, other, meaning)
            ]
            for gain, taken in readings:
                same = [
                    p for p in (taken[i] for i in rivals) if p and p.meaning.slot == meaning.slot
                ]
                if not same or all(
                    {"heading", "words"} & set(p.evidence) for p in (proposal, *same)
                ):
                    longer.append(
                        (gain + (_CLASHING if same else proposal.gain), (*taken, proposal))
                    )
        readings = sorted(longer, key=lambda reading: -reading[0])[:_BEAM]
    best = [taken for gain, taken in readings if gain == readings[0][0]]
    chosen = {}
    for at, series in enumerate(order):
        tied = tuple(dict.fromkeys(taken[at] for taken in best))
        chosen[series] = Choice(tied[0]) if len(tied) == 1 else Choice(None, tied)
    return chosen
