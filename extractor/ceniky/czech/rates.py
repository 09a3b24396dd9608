"""Distribution rate codes: `D02d`, `D 02 d`, lists and ranges, and "all rates except"."""

import re
from typing import NamedTuple

from ceniky.czech.wording import phrase, says
from ceniky.model.rates import BUSINESS_RATES, HOUSEHOLD_RATES

RATE = phrase("notation.rates.code")
_SHORT = re.compile(r"([cd])(?<![a-z\d].) ?(0[123]|2[567]|35|[45][567]|6[012])(?![a-z\d])")


class Rates(NamedTuple):
    """The rates that a label names, or all rates but those."""

    codes: tuple[str, ...] = ()
    inverted: bool = False
    others: bool = False
    """All the rates that have no price of their own."""


def find_rates(folded: str) -> Rates | None:
    """Return the rates that a label names, if any."""
    named, *exceptions = map(_codes, phrase("notation.rates.except").split(folded, maxsplit=1))
    excepted = exceptions[0] if exceptions else set()
    if named - excepted:
        return Rates(tuple(sorted(named - excepted)))
    if excepted:
        return Rates(tuple(sorted(excepted)), inverted=True)
    if says("notation.rates.others", folded):
        return Rates(inverted=True, others=True)
    return Rates(inverted=True) if says("notation.rates.all", folded) else None


def _codes(folded: str) -> set[str]:
    """Return the rates that a text names, with lists and ranges written out."""
    found = RATE.findall(folded) or _SHORT.findall(folded)
    if not found:
        return set()
    for letter, rest in phrase("notation.rates.list").findall(folded):
        found += [(letter, number) for number in re.findall(r"\d\d", rest)]
    codes = {f"{letter.upper()}{number}d" for letter, number in found}
    for a, low, b, high in phrase("notation.rates.range").findall(folded):
        first, last = f"{a.upper()}{low}d", f"{b.upper()}{high}d"
        codes.update(rate for rate in HOUSEHOLD_RATES + BUSINESS_RATES if first < rate < last)
    return codes
