"""Weigh all the evidence for each meaning that an open series could have."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ceniky.layouts.claims import Meaning, Series
from ceniky.layouts.evidence.breakers import fits_ladder
from ceniky.layouts.evidence.labels import has_topic
from ceniky.layouts.evidence.magnitude import has_network_shape, is_typical, possible_meanings
from ceniky.layouts.evidence.regulator import Regulator
from ceniky.layouts.evidence.sums import as_total, find_sums, is_part
from ceniky.layouts.evidence.vat import are_of_two_products, relate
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

NETWORK = frozenset({"distribution_energy", "distribution_fixed", "breaker"})
"""A sheet with any of these is a full one, and has all the regulated prices."""

_DECISIVE = frozenset({"regulator", "sum", "vat"})
_SHOW = frozenset({"regulator", "likeness", "shape"})
_UNREAD = 3  # a proposal must weigh more than this
_MOST_PROPOSALS, _MOST_TOTALS = 4, 120


class Proposal(NamedTuple):
    meaning: Meaning
    evidence: tuple[str, ...] = ()
    """Empty where the labels settled it."""

    @property
    def gain(self) -> int:
        """How much better it is than leaving the series unread."""
        return sum(WEIGHTS[kind] for kind in self.evidence) - _UNREAD


class Setting(NamedTuple):
    """What is known of a tariff besides its tables."""

    commodity: Commodity
    area: str | None
    day: date | None
    is_indexed: bool
    in_prose: frozenset[Component]
    reference: Reference


class Proposer:
    """Proposes meanings for the open series of a tariff, given those that its labels settle."""

    def __init__(
        self, left_open: list[Series], settled: dict[Series, Meaning], setting: Setting
    ) -> None:
        self._setting = setting
        self._settled = {each: meaning for each, meaning in settled.items() if each.priced}
        self._slots: dict[object, list[Series]] = defaultdict(list)
        for each, meaning in self._settled.items():
            self._slots[meaning.slot].append(each)
        self._series = series = [*self._settled, *left_open]
        commodity, area, day = setting.commodity, setting.area, setting.day
        self._regulator = Regulator(setting.reference, commodity, area, day, series)
        totals = [each for each, m in self._settled.items() if m.component.startswith("total_")]
        summed = (*left_open, *totals[:_MOST_TOTALS])
        self._sums = [found for total in summed for found in find_sums(total, series)]
        self._found = {each: dict(self._by_figures(each)) for each in left_open}
        for found in self._found.values():
            # A breaker's price is often two others added up, and is no total for that.
            if any(meaning.breakers and "regulator" in kinds for meaning, kinds in found.items()):
                for kinds in found.values():
                    kinds.discard("sum")
        # A supplier's standing fee may rise with the bands too, so likeness alone says little.
        shown = [
            meaning
            for found in self._found.values()
            for meaning, kinds in found.items()
            if kinds & ({"regulator"} if meaning.component == "distribution_fixed" else _SHOW)
        ]
        self._is_full = any(m.component in NETWORK for m in (*self._settled.values(), *shown))

    def proposals(self, series: Series) -> list[Proposal]:
        """Return the meanings that are worth more than leaving a series unread, the best first."""
        weighed = (self._weigh(series, m, kinds) for m, kinds in self._found[series].items())
        kept = sorted((each for each in weighed if each and each.gain > 0), key=lambda p: -p.gain)
        fitting = [each for each in kept if {"magnitude", *_DECISIVE} & set(each.evidence)]
        return (fitting or kept)[:_MOST_PROPOSALS]

    def _by_figures(self, series: Series) -> Iterator[tuple[Meaning, set[str]]]:
        """Yield each meaning that the labels allow, with the evidence that other figures give."""
        said, commodity = series.said, self._setting.commodity
        sums = [each for each in self._sums if each.total is series]
        wholes = [each.total for each in self._sums if series in each.parts]
        for meaning in possible_meanings(series, commodity):
            if said.clarity == "named" and not has_topic(meaning, said):
                continue
            kinds: set[str] = set()
            if match := meaning.component in REGULATED and self._regulator.compare(series, meaning):
                kinds.add(match)
            elif has_network_shape(series, meaning) and is_typical(series, meaning, commodity):
                kinds.add("shape")
            is_rung = meaning.breakers and not said.breakers
            if is_rung and fits_ladder(series, meaning, self._settled):
                kinds.add("ladder")
            if summed := next(filter(None, (as_total(meaning, each) for each in sums)), None):
                meaning = summed
                kinds.add("sum")
            if any(is_part(meaning, whole) for whole in wholes):
                kinds.add("part")
            yield meaning, kinds

    def _weigh(self, series: Series, meaning: Meaning, kinds: set[str]) -> Proposal | None:
        """Return a meaning with all its evidence, or None where it has too little of its own."""
        said, component = series.said, meaning.component
        is_worded = meaning == said.meaning and not said.is_unknown
        standing = self._standing(series, meaning)
        if standing == "taken":
            # The checks will report the conflict, which only clear words may cause.
            is_clear = is_worded and said.clarity != "hinted"
            return Proposal(meaning, ("heading", "words")) if is_clear else None
        if standing in WEIGHTS:
            kinds.add(standing)
        may_be_odd = component in ("supply_energy", "supply_fixed") and not said.is_unknown
        if is_typical(series, meaning, self._setting.commodity):
            kinds.add("magnitude")
        elif meaning.role == "part" or not (is_worded or may_be_odd or kinds & _DECISIVE):
            return None
        # A hint counts for nothing where it points to a price that such a sheet does not have.
        is_stray = component in REGULATED and not self._is_full
        is_stray |= component == "supply_capacity" and standing != "vacancy"
        if has_topic(meaning, said) and not (is_stray and said.clarity == "hinted"):
            kinds.add("neighbours" if said.clarity == "hinted" else "heading")
        if not said.is_unknown:
            kinds.add("words")
        is_money = said.unit or series.priced[0].figures[1:] or self._is_full or not said.is_unknown
        is_total = "heading" in kinds and component.startswith("total_")  # the checks add it up
        is_shown = kinds & {*_DECISIVE, "ladder", "repeat"}
        if is_worded or is_total or is_shown or (standing == "vacancy" and is_money):
            return Proposal(meaning, tuple(kind for kind in WEIGHTS if kind in kinds))
        return None

    def _standing(self, series: Series, meaning: Meaning) -> str:
        """Return how a series stands to the settled ones of the same meaning.

        It is `vat` or `repeat` where it prints one of them again, `taken` where it contradicts
        one, `vacancy` where the tariff lacks such a price, and otherwise "".
        """
        others = [] if meaning.role == "part" else self._slots[meaning.slot]
        rivals = [other for other in others if not are_of_two_products(series, other, meaning)]
        relations = {other: relate(series, other) for other in rivals}
        alike = [other for other, relation in relations.items() if relation in ("same", "vat")]
        if "different" in relations.values():
            return "taken"
        is_printed = any(o.table == series.table for o in alike if relations[o] == "same")
        if "vat" in relations.values() and len(series.priced[0].figures) == 1 and not is_printed:
            return "vat"
        if alike:
            # A table prints a price once, but for the levy, which its totals may repeat.
            is_again = not series.said.is_unknown or meaning.component.startswith("renewables")
            return "repeat" if is_again or any(o.table != series.table for o in alike) else "taken"
        # Regulated prices do not change with the supplier's periods.
        elsewhere = (other for other in others if other.table != series.table)
        if meaning.component in REGULATED and any(o.nets == series.nets for o in elsewhere):
            return "repeat"
        may_step = not series.said.is_unknown and meaning.component not in REGULATED
        if "other period" in relations.values() and not may_step:
            return ""
        is_bare = series.said.is_unknown and not series.said.unit
        is_copy = (is_bare or meaning.component in REGULATED) and any(
            other.claims[0].period != series.claims[0].period and series.nets.keys() & other.nets
            for other in others
        )
        return "vacancy" if not is_copy and self._is_due(series, meaning) else ""

    def _is_due(self, series: Series, meaning: Meaning) -> bool:
        """Return whether a tariff such as this one always has a price of that meaning."""
        component, setting, said = meaning.component, self._setting, series.said
        period = series.claims[0].period
        if component in setting.in_prose and said.is_unknown and not period:
            return False
        match component:
            case "supply_markup":
                return setting.is_indexed and component not in setting.in_prose
            case "supply_energy":
                # Beside a markup it is a ceiling or an estimate, which is dropped later.
                is_fixed = not setting.is_indexed or self._has("supply_markup")
                has_high = self._has(component) or len(series.priced) < len(series.claims)
                is_lone_low = meaning.time_of_use == "low" and not (said.time_of_use or has_high)
                return bool(is_fixed or period or not said.is_unknown) and not is_lone_low
            case "supply_capacity":
                # The distributor always charges for capacity, and the supplier may not.
                units = [each.said.unit for each in self._series if each.said.topic != "total"]
                return not self._is_full or sum(bool(u and "m3" in u.unit) for u in units) > 1
            case "supply_fixed" | "tax":
                return True
            case "market_operator":
                has_parts = bool(self._slots[component, "part", False])
                return self._is_full and has_parts == (meaning.role == "part")
            case "breaker" | "breaker_per_amp":
                return self._is_full and bool(said.breakers)
            case "renewables_per_amp":
                return self._is_full and said.unit in (None, meaning.unit)
        return self._is_full and not component.startswith("total_")

    def _has(self, component: Component) -> bool:
        return bool(self._slots[component, "price", False])
