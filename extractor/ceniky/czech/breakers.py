"""Main breaker bands: "nad 3×10 A do 3×16 A včetně", "nad 1×25 A za každý 1 A"."""

from typing import NamedTuple

from ceniky.czech.rates import RATE, find_rates
from ceniky.czech.wording import phrase, says


class Amperes(NamedTuple):
    """A breaker band. An edge that is not printed is None; a price per ampere has no upper one."""

    phases: int
    over: int | None
    up_to: int | None
    only_for: tuple[str, ...] = ()
    """The rates that this limit is for, where one row serves two limits."""


BREAKER = phrase("notation.breaker.band")


def find_breakers(folded: str) -> tuple[Amperes, ...]:
    """Return every breaker band that a label names."""
    matches = list(BREAKER.finditer(folded))
    per_ampere = bool(matches and says("notation.breaker.per_ampere", folded))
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
