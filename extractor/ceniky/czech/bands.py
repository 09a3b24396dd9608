"""Bands of yearly gas consumption: "nad 1,89 do 7,56", "1 890 - 7 560 kWh", "do 1,89"."""

import re
from decimal import Decimal
from typing import NamedTuple

from ceniky.czech.numbers import NUMBER, parse_number


class Edges(NamedTuple):
    """A band in MWh. An edge that is not printed is None."""

    over: Decimal | None
    up_to: Decimal | None


_MEASURE = r"(?: ?([mk]wh)(?:/rok|/year| rocne)?)?"
_END = r"(?! ?(?:[.x%/]|a\b|kc|czk|mesic|month|let|rok[uy]|dn[iu]|hod|hour|splat|kw\b|\d))"
_OVER = r"(?:\b(?:nad|od|pres|vice nez|over|above|from|more than)|>=?|≥) ?"
_UP_TO = r"(?:\b(?:do|az|up to|to)|<=?|≤) ?"
BAND = re.compile(
    rf"(?:{_OVER})?({NUMBER}){_MEASURE},? ?(?:- ?(?:do )?|{_UP_TO})({NUMBER}){_MEASURE}{_END}"
    rf"|{_UP_TO}({NUMBER}){_MEASURE}{_END}"
    rf"|{_OVER}({NUMBER}){_MEASURE}{_END}(?! ?do \d)"
    rf"|({NUMBER}){_MEASURE} (?:a vice|a vyse|and more)"
)
_YEAR = re.compile(r"20[0-4]\d")
# No band ends between 630 MWh and 1 890 kWh, so an edge's size tells its unit.
_LARGEST_MWH = 1000


def find_bands(folded: str) -> tuple[Edges, ...]:
    bands = []
    for match in BAND.finditer(folded):
        over, up_to = match[1] or match[7] or match[9], match[3] or match[5]
        measured = any(match.group(2, 4, 6, 8, 10))
        if not measured and any(_YEAR.fullmatch(edge or "") for edge in (over, up_to)):
            continue
        low, high = (_edge(edge) for edge in (over, up_to))
        if max(low or 0, high or 0) > _LARGEST_MWH or "kwh" in match[0]:
            low, high = (None if edge is None else edge.scaleb(-3) for edge in (low, high))
        if low is None or high is None or low < high:
            bands.append(Edges(low, high))
    return tuple(bands)


def _edge(text: str | None) -> Decimal | None:
    """`1.890` is 1.89 MWh or 1 890 kWh, the same edge, so either mark may be the decimal one."""
    return None if text is None else parse_number(text, "." if "." in text else ",")
