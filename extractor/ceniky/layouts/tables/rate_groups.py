"""The rates that a sheet ties to names such as "Akumulace": in a list, in prose or in a header."""

import re
from dataclasses import replace
from itertools import pairwise

from ceniky.czech.labels import Label
from ceniky.czech.rates import RATE, Rates, find_rates
from ceniky.czech.wording import pattern, says
from ceniky.layouts.cells import Line
from ceniky.layouts.tables.columns import Columns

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
        for upper, lower in pairwise(lines):
            if upper.grid and upper.grid is lower.grid and not (upper.values or lower.values):
                _tie_columns(upper, lower, self._headed)
        for labels in (labels for each in columns if each.is_keyed for labels in each.labels):
            _tie(labels, self._headed)

    def listed(self, label: Label) -> Label:
        """Return a label with the rates that a list or a sentence says it is a name of."""
        name = label.folded
        if label.rates or label.unit or label.basis or label.topic or not 0 < len(name) < 40:
            return label
        if name not in self._listed:
            self._listed[name] = self._in_prose(name)
        return _with_rates(label, self._listed[name])

    def named(self, label: Label) -> Label:
        """Return a label with its listed rates, or else those that it stands over in a header."""
        label = self.listed(label)
        return (
            label
            if label.rates or label.topic
            else _with_rates(label, self._headed.get(label.folded))
        )

    def _in_prose(self, name: str) -> set[str]:
        """Return the rates that a sentence gives for a name: "Akumulace (D25d, D26d)"."""
        texts = [text for text in self._texts if name in text]
        whole = rf"(?<![\w-]){re.escape(name)}(?!\w| \d)"
        codes, group = pattern("notation.rates.run"), pattern("labels.group_word")
        for form in (
            rf"^\W*{whole}[^.;]{{0,90}}?({codes})",
            rf"(?:[^\w ] ?|{group} ){whole}\W{{1,4}}(?:[a-z]+:? ){{0,4}}({codes})",
            rf"({codes})(?:[-(=: ]+|(?:[a-z]+ ){{0,3}}{group} ){whole}",
        ):
            for match in filter(None, (re.search(form, text) for text in texts)):
                return set((find_rates(match[1]) or Rates()).codes)
        return set()


def _with_rates(label: Label, codes: set[str] | None) -> Label:
    return replace(label, rates=Rates(tuple(sorted(codes)))) if codes else label


def _tie(labels: list[Label], known: dict[str, set[str]]) -> None:
    """Note that the names among a row's or a column's labels stand for its rates."""
    named = [label.rates.codes for label in labels if label.rates and not label.rates.inverted]
    if not named:
        return
    for label in labels:
        if not (
            label.rates
            or label.unit
            or label.time_of_use
            or label.names_price
            or says("labels.rate_word", label.folded)
        ):
            narrowest = min(named, key=len)
            known.setdefault(label.folded, set()).update(narrowest)


def _tie_columns(upper: Line, lower: Line, known: dict[str, set[str]]) -> None:
    """Tie names to rates where a table has only those two rows.

    Název     Žárovka      Bojler
    Sazba     D01d, D02d   D25d
    """
    count = min(len(upper.tags), len(lower.tags))
    if count > 1 and abs(len(upper.tags) - len(lower.tags)) < 2:
        for one, other in zip(upper.tags[-count:], lower.tags[-count:], strict=True):
            if one.cell.shares_column(other.cell):
                _tie([one.label, other.label], known)
