"""The rates that a sheet ties to names such as "Akumulace": in a list, in prose or in a header."""

import re
from dataclasses import replace

from ceniky.czech.labels import Label
from ceniky.czech.rates import RATE, Rates, find_rates
from ceniky.layouts.grid.columns import Columns
from ceniky.layouts.lines import Line

_CODES = rf"(?:{RATE.pattern} ?(?:,|a|nebo|-|az|/)? ?){{1,24}}"
_MOST_TEXTS = 200


class RateGroups:
    def __init__(self, lines: list[Line], columns: list[Columns]) -> None:
        naming = [line for line in lines if len(line.tags) < 6 and RATE.search(line.folded)]
        self._texts = [line.folded for line in naming if not line.values][:_MOST_TEXTS]
        self._listed: dict[str, set[str]] = {}
        for labels in ([tag.label for tag in line.tags] for line in naming):
            if sum(bool(label.rates) for label in labels) == 1:
                _tie(labels, self._listed)
        self._headed: dict[str, set[str]] = {}
        for labels in (labels for each in columns if each.is_keyed for labels in each.labels):
            _tie(labels, self._headed)

    def listed(self, label: Label) -> Label:
        """The label with the rates that a list or a sentence says it is a name of."""
        name = label.folded
        if label.rates or label.unit or label.basis or label.topic or not 0 < len(name) < 40:
            return label
        if name not in self._listed:
            self._listed[name] = self._in_prose(name)
        return _with_rates(label, self._listed[name])

    def named(self, label: Label) -> Label:
        """The same, or else with the rates that it stands over in some header."""
        label = self.listed(label)
        return (
            label
            if label.rates or label.topic
            else _with_rates(label, self._headed.get(label.folded))
        )

    def _in_prose(self, name: str) -> set[str]:
        texts = [text for text in self._texts if name in text]
        whole = rf"(?<![\w-]){re.escape(name)}(?!\w| \d)"
        for pattern in (
            rf"^\W*{whole}[^.;]{{0,90}}?({_CODES})",
            rf"(?:[^\w ] ?|\b(?:skupin|produkt|rad|tarif)\w* ){whole}"
            rf"\W{{1,4}}(?:[a-z]+:? ){{0,4}}({_CODES})",
            rf"({_CODES})(?:[-(=: ]+|(?:[a-z]+ ){{0,3}}(?:skupin|tarif)\w* ){whole}",
        ):
            for match in filter(None, (re.search(pattern, text) for text in texts)):
                return set((find_rates(match[1]) or Rates()).codes)
        return set()


def _with_rates(label: Label, codes: set[str] | None) -> Label:
    return replace(label, rates=Rates(tuple(sorted(codes)))) if codes else label


def _tie(labels: list[Label], known: dict[str, set[str]]) -> None:
    named = [label.rates.codes for label in labels if label.rates and not label.rates.inverted]
    for label in labels if named else ():
        if not (
            label.rates
            or label.unit
            or label.time_of_use
            or label.names_price
            or "saz" in label.folded
        ):
            narrowest = min(named, key=len)
            known.setdefault(label.folded, set()).update(narrowest)
