"""Main breaker bands: "nad 3×10 A do 3×16 A včetně", "nad 1×25 A za každý 1 A"."""

import re
from typing import NamedTuple

from ceniky.czech.rates import RATE, find_rates


class Amperes(NamedTuple):
    """A breaker band. An edge that is not printed is None; a price per ampere has no upper one."""

    phases: int
    over: int | None
    up_to: int | None
    only_for: tuple[str, ...] = ()
    """The rates that this limit is for, where one row serves two limits."""


_SIZE = r"(?<![\d,.])([13]) ?[x*] ?(\d{1,3})(?![\d,])(?: ?a\b)?"
_OVER = r"(?:\b(?:nad|od|pres|over|above|from)|>) ?"
_TO = r"(?: vcetne)?,? ?(?:- ?do|-|az do|az|a do|do|up to|to|(?:< ?in? ?)?(?:<=?|≤)) ?"
BREAKER = re.compile(
    rf"({_OVER})?{_SIZE}(?:{_TO}(?:\2 ?[x*] ?)?(\d{{2,3}})(?![\d,]| ?[x*])(?: ?a\b)?)?"
)
_PER_AMPERE = re.compile(r"za kazd|\bza (?:1 ?)?a(?:mper)?\b|(?:per|each|every) (?:1 ?)?a(?:mp|\b)")


def find_breakers(folded: str) -> tuple[Amperes, ...]:
    matches = list(BREAKER.finditer(folded))
    per_ampere = bool(matches and _PER_AMPERE.search(folded))
    bands = []
    for match in matches:
        phases, size = int(match[2]), int(match[3])
        if match[4]:
            bands.append(Amperes(phases, size, int(match[4])))
        elif match[1] or per_ampere:
            bands.append(Amperes(phases, size, None))
        else:
            bands.append(Amperes(phases, None, size))
    limits = [band.over or 0 for band in bands if band.phases == 3 and band.up_to is None]
    if len(limits) > 1 and RATE.search(folded) and (rates := find_rates(folded)):
        # The rate named beside two limits is the exception, and exceptions go higher.
        return tuple(
            band._replace(only_for=rates.codes) if band.over == max(limits) else band
            for band in bands
        )
    return tuple(bands)
