"""Distribution rate codes: `D02d`, `D 02 d`, lists and ranges, and "all rates except"."""

import re
from typing import NamedTuple

from ceniky.model.rates import BUSINESS_RATES, HOUSEHOLD_RATES

RATE = re.compile(r"(?<![a-z\d])([cd]) ?-?(\d\d) ?d(?![a-z\d])")
_SHORT = re.compile(r"(?<![a-z\d])([cd]) ?(0[123]|2[567]|35|[45][567]|6[012])(?![a-z\d])")
_LIST = re.compile(r"(?<![a-z\d])([cd]) ?\d\d ?d((?:(?: ?[,/+] ?| a )\d\d ?d\b)+)")
_RANGE = re.compile(rf"{RATE.pattern} ?(?:-|az|to) ?{RATE.pattern}")
_ALL = re.compile(r"\b(?:vsech\w*|vsem|all)(?: \w+){0,2} (?:saze?b|rates)")
_OTHERS = re.compile(r"\b(?:ostatni\w*|zbyvajici|other|remaining)(?: distrib\w+)? (?:saze?b|rates)")
_EXCEPT = re.compile(r"\b(?:krome|mimo|vyjma|s vyjimkou|except|but|other than)\b")


class Rates(NamedTuple):
    """The rates that a label names, or all rates but those."""

    codes: tuple[str, ...] = ()
    inverted: bool = False
    others: bool = False
    """All the rates that have no price of their own."""


def find_rates(folded: str) -> Rates | None:
    named, *exceptions = map(_codes, _EXCEPT.split(folded, maxsplit=1))
    excepted = exceptions[0] if exceptions else set()
    if named - excepted:
        return Rates(tuple(sorted(named - excepted)))
    if excepted:
        return Rates(tuple(sorted(excepted)), inverted=True)
    if _OTHERS.search(folded):
        return Rates(inverted=True, others=True)
    return Rates(inverted=True) if _ALL.search(folded) else None


def _codes(folded: str) -> set[str]:
    found = RATE.findall(folded) or _SHORT.findall(folded)
    for letter, rest in _LIST.findall(folded):  # "D25d, 26d" writes its letter once
        found += [(letter, number) for number in re.findall(r"\d\d", rest)]
    codes = {f"{letter.upper()}{number}d" for letter, number in found}
    for a, low, b, high in _RANGE.findall(folded):
        first, last = f"{a.upper()}{low}d", f"{b.upper()}{high}d"
        codes.update(rate for rate in HOUSEHOLD_RATES + BUSINESS_RATES if first < rate < last)
    return codes
