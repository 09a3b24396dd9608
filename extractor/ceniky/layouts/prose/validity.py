"""The dates of a sheet: from when the supplier's prices hold, and from when the regulated ones."""

import re
from datetime import date
from typing import NamedTuple

from ceniky.czech.dates import DATE, DAY_AND_MONTH, parse_date
from ceniky.layouts.prose.text import Text

_DATED = re.compile(
    rf"(?P<start>{DATE}|{DAY_AND_MONTH}(?= ?(?:-|do) ?{DATE}))"
    rf"(?:,? ?(?:-|az do|do|to|until|(?:platnost|plati) do):? ?(?P<end>{DATE}))?"
)
_STARTS = re.compile(
    r"(?:(?:platn|plati|ucinn|valid|effective|cen[iy]|nabidk|zahajeni|smlouv|price)[^.]{0,90}?|^\W*)"
    r"\b(?:od|from|as of|since|k)(?: dne| data)?\W{0,3}$"
    r"|(?:nabyva|vstupuje)[ a-z]{0,40} dnem? $"
    r"|(?<!konec )(?:platnosti?|ucinnosti?|validity|obdobi)(?: [a-z]+){0,3}\W{1,3}$"
)
_ENDS = re.compile(
    rf"^(?:(?:cenik |nabidka )?(?:je )?(?:platn|plati|ucinn|valid)\w*(?: cen\w*)? (?:do|until)"
    rf"|konec (?:plat|ucin)nosti):? ({DATE})"
)
_REGULATED = re.compile(
    r"(?<!ne)regulovan|regulated|regulacni|distribucni\w* (?:cen|cast|poplat|sluz|sloz|plat)"
    r"|cen\w* (?:za |sluzby |sluzeb )?distrib|distribution (?:price|charge)|\beru\b|^distribuce"
)
_REGULATED_YEAR = re.compile(
    rf"(?:{_REGULATED.pattern})[^.\d]{{0,60}}?(?:rok\w*|year|for) (20\d\d)\b"
)
_OWN = re.compile(r"cenik|price list|obchodni|\bprodukt|neregulovan|supply price|nabidk")
_ANOTHER_THING = re.compile(
    r"zakon|novel|vyhlas|narizeni|\bsazb[auy] (?:dph|d\d)|podmink|predchozi|\bpoze\b|\bets"
    r"|pozbyva|(?:nahrazuje|rusi) (?:\w+ )?cenik"
)


class Validity(NamedTuple):
    valid_from: date | None = None
    valid_to: date | None = None
    regulated_from: date | None = None


def find_validity(text: Text) -> Validity:
    own: list[tuple[int, date, date | None]] = []
    regulated, of_year, last_day = None, None, None
    for sentence in text.sentences:
        folded, at = sentence.folded, 0
        if ends := _ENDS.search(folded):
            last_day = last_day or parse_date(ends[1])
        if year := _REGULATED_YEAR.search(folded):
            of_year = of_year or date(int(year[1]), 1, 1)
        for match in _DATED.finditer(folded) if "20" in folded else ():
            lead, at = folded[at : match.start()], match.end()
            end = parse_date(match["end"]) if match["end"] else None
            start = parse_date(match["start"]) or (
                end and parse_date(f"{match['start']} {end.year}")
            )
            if not start or not _STARTS.search(lead[-140:]) or "strop" in folded:
                continue
            if _is_regulated(lead):
                regulated = regulated or start
            elif not _ANOTHER_THING.search(lead[-70:]):
                own.append((_doubt(lead, len(sentence.line.tags)), start, end))
    # "Platnost od" may stand over its date, as a caption.
    opening = (tag.label.folded for line in text.lines[:8] for tag in line.tags)
    own += [
        (9, day, None)
        for folded in opening
        if len(folded) < 20 and _DATED.fullmatch(folded) and (day := parse_date(folded))
    ]
    _, start, end = min(own, key=lambda dated: dated[0], default=(0, None, None))
    return Validity(start, end or last_day, regulated or of_year)


def _is_regulated(lead: str) -> bool:
    """By whichever is named last before the date: the regulated prices, or the sheet itself."""
    regulated = [match.start() for match in _REGULATED.finditer(lead)]
    return bool(regulated) and not _OWN.search(lead, regulated[-1])


def _doubt(lead: str, cells: int) -> int:
    """A date that heads a column or a period is the sheet's start only if there is no other."""
    said = re.search(r"platn|plati|ucinn|valid|effective|cenik", lead)
    incidental = "cenik" not in lead and ("obdobi" in lead or len(lead) > 80)
    return (0 if said else 2) + (cells > 4) + incidental
