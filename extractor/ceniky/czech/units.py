"""Units of price, and how each converts to the canonical one."""

import re
from typing import NamedTuple

from ceniky.model import Unit


class PrintedUnit(NamedTuple):
    """A canonical unit, and the power of ten that takes a printed figure to it."""

    unit: Unit
    shift: int = 0


_PER = r" ?(?:/|za |per |na |a )? ?(?:1 ?|kazdy |jednu |jeden )?"
_MONTH = r"(?:mesic(?:ne)?|mes\.?|month(?:ly)?)"
_YEAR = r"(?:rok|rocne|year)"
_POINT = r"(?:om|opm|odb(?:erne|\.) ?misto|o\. ?m\.|supply point|consumption point)"
_CURRENCY = r"(?:kc|czk|korun(?:ach)?)"
_LEAD = rf"(?:\b(?:v )?{_CURRENCY}{_PER}|(?<=\d){_CURRENCY}{_PER}|(?:\bza|\bper|/) ?(?:1 ?)?)"
_MEASURES: dict[str, PrintedUnit] = {
    rf"(?:a|amper|amp)\b(?:{_PER}(?:{_MONTH}|pocet fazi|fazi|faze)){{0,2}}"
    rf"|{_MONTH} ?(?:/|za ) ?(?:1 ?)?(?:a|amper)": PrintedUnit("CZK/A/month"),
    "mwh": PrintedUnit("CZK/MWh"),
    "kwh": PrintedUnit("CZK/MWh", 3),
    rf"(?:tis(?:\.|ic)?|1 ?000|thousand) ?m ?3(?:{_PER}{_YEAR})?": PrintedUnit("CZK/m3/year", -3),
    rf"m ?3(?! ?/ ?mes)(?:{_PER}(?:{_YEAR}|den)){{0,2}}": PrintedUnit("CZK/m3/year"),
    rf"(?:{_POINT}{_PER})?{_MONTH}(?:{_PER}{_POINT})?": PrintedUnit("CZK/month"),
    rf"(?:{_POINT}{_PER})?(?:den(?:ne)?|day)(?:{_PER}{_POINT})?": PrintedUnit("CZK/day"),
    rf"(?:{_POINT}{_PER})?{_YEAR}(?! 20\d\d)(?:{_PER}{_POINT})?": PrintedUnit("CZK/year"),
}
_UNITS = tuple(_MEASURES.values())
# A measure that follows another, as in "MWh/rok" or "Kč/kW/měsíc", is no unit of our prices.
UNIT = re.compile(
    r"(?<!wh)(?<!wh )(?<!m3)(?<![km]w)(?<![km]w )"
    rf"{_LEAD}(?:{'|'.join(f'({each})' for each in _MEASURES)})(?![a-z])"
)
_CONSUMED = re.compile(r"\b(?:spotreba|odber|consumption) $")
_SCALED = re.compile(r"\b(?:(hal(?:\.|er[a-z]{0,4})?)|tis(?:\.|ic[a-z]{0,3})?) ?$")
_ADVERBS: dict[str, Unit] = {"mesicne": "CZK/month", "denne": "CZK/day", "rocne": "CZK/year"}
_ADVERB = re.compile(r"(?<!wh )(?<!hodin )(?<!spotreba )(?<!odber )\b(mesicne|denne|rocne)\b")
CURRENCY = re.compile(rf"(?<![a-z]){_CURRENCY}\b")


def find_unit(folded: str) -> PrintedUnit | None:
    """The unit of price in a label. One that names the currency goes before a bare "za MWh"."""
    matches = [
        match
        for match in UNIT.finditer(folded)
        if CURRENCY.search(match[0]) or not _before(match, _CONSUMED)
    ]
    if not matches and (adverb := _ADVERB.search(folded)):
        return PrintedUnit(_ADVERBS[adverb[1]])
    best = next((m for m in matches if CURRENCY.search(m[0])), matches[0] if matches else None)
    return unit_of(best) if best else None


def unit_of(match: re.Match[str]) -> PrintedUnit:
    """The unit that a match of `UNIT` stands for."""
    unit, shift = _UNITS[(match.lastindex or 1) - 1]
    if scale := _before(match, _SCALED):  # hellers, or thousands of crowns
        shift += -2 if scale[1] else 3
    return PrintedUnit(unit, shift)


def _before(match: re.Match[str], word: re.Pattern[str]) -> re.Match[str] | None:
    return word.search(match.string, max(match.start() - 16, 0), match.start())
