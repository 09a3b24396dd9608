"""Units of price, and how each converts to the canonical one."""

import re
from typing import NamedTuple

from ceniky.czech.wording import pattern, phrase
from ceniky.model import Unit


class PrintedUnit(NamedTuple):
    """A canonical unit, and the power of ten that takes a printed figure to it."""

    unit: Unit
    shift: int = 0


_MEASURES = {
    "ampere": PrintedUnit("CZK/A/month"),
    "mwh": PrintedUnit("CZK/MWh"),
    "kwh": PrintedUnit("CZK/MWh", 3),
    "thousand_m3": PrintedUnit("CZK/m3/year", -3),
    "m3": PrintedUnit("CZK/m3/year"),
}
_TIMES = (PrintedUnit("CZK/month"), PrintedUnit("CZK/day"), PrintedUnit("CZK/year"))
_UNITS = (*_MEASURES.values(), *_TIMES)
_ANY_MEASURE = "".join(f"({pattern(f'notation.measure.{name}')})|" for name in _MEASURES)
_ANY_MEASURE += pattern("notation.measure.time")
UNIT = re.compile(rf"{pattern('notation.unit_lead')}(?:{_ANY_MEASURE})(?![a-z])", re.ASCII)
CURRENCY = re.compile(rf"(?<![a-z])(?:{pattern('notation.currency')})\b", re.ASCII)


def find_unit(folded: str) -> PrintedUnit | None:
    """Return a label's unit of price. One with the currency goes before a bare "za MWh"."""
    matches = [
        match
        for match in UNIT.finditer(folded)
        if CURRENCY.search(match[0]) or not _before(match, "notation.consumed")
    ]
    if not matches and (adverb := phrase("notation.adverb").search(folded)):
        return _TIMES[(adverb.lastindex or 1) - 1]
    best = next((m for m in matches if CURRENCY.search(m[0])), matches[0] if matches else None)
    return unit_of(best) if best else None


def unit_of(match: re.Match[str]) -> PrintedUnit:
    """Return the unit that a match of `UNIT` stands for."""
    unit, shift = _UNITS[(match.lastindex or 1) - 1]
    if scale := _before(match, "notation.scaled"):  # hellers, or thousands of crowns
        shift += -2 if scale[1] else 3
    return PrintedUnit(unit, shift)


def _before(match: re.Match[str], word: str) -> re.Match[str] | None:
    return phrase(word).search(match.string, max(match.start() - 16, 0), match.start())
