"""Bands of yearly gas consumption: "nad 1,89 do 7,56", "1 890 - 7 560 kWh", "do 1,89"."""

import re
from decimal import Decimal
from typing import NamedTuple

from ceniky.czech.numbers import parse_number
from ceniky.czech.wording import phrase


class Edges(NamedTuple):
    """A band in MWh. An edge that is not printed is None."""

    over: Decimal | None
    up_to: Decimal | None

    def is_within(self, other: "Edges") -> bool:
        """Return whether another band covers all of this one."""
        starts = (other.over or 0) <= (self.over or 0)
        return starts and (self.up_to or _ENDLESS) <= (other.up_to or _ENDLESS)


_ENDLESS = Decimal("Infinity")
BAND = phrase("notation.band.whole")
_YEAR = re.compile(r"20[0-4]\d")
# No band ends between 630 MWh and 1 890 kWh, so an edge's size tells an unstated unit.
_LARGEST_MWH = 1000


def find_bands(folded: str) -> tuple[Edges, ...]:
    """Return every band that a label names."""
    bands = []
    for match in BAND.finditer(folded):
        over, up_to = match[1] or match[7] or match[9], match[3] or match[5]
        measures = [measure for measure in match.group(2, 4, 6, 8, 10) if measure]
        if not measures and any(_YEAR.fullmatch(edge or "") for edge in (over, up_to)):
            continue
        if not measures:
            largest = max(_in_mwh(edge, "mwh") or 0 for edge in (over, up_to))
            measures = ["kwh" if largest > _LARGEST_MWH else "mwh"]
        low, high = _in_mwh(over, measures[0]), _in_mwh(up_to, measures[-1])
        if low is None or high is None or low < high:
            bands.append(Edges(low, high))
    return tuple(bands)


def _in_mwh(edge: str | None, measure: str) -> Decimal | None:
    """Return an edge in MWh. `1.890` is 1.89 MWh or 1 890 kWh, which is the same edge."""
    if edge is None:
        return None
    if measure == "kwh":
        return parse_number(edge, "," if "." in edge else ".").scaleb(-3)
    return parse_number(edge, "." if "." in edge else ",")
