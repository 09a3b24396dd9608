"""The time that a price holds for: a range of dates, a month, a year, months of a contract."""

import re
from calendar import monthrange
from datetime import date
from typing import NamedTuple

from ceniky.czech.dates import DATE, DAY_AND_MONTH, MONTH, YEAR, month_number, parse_date

OPEN_ENDED = 999
"""The last contract month of a period that has no end."""


class Period(NamedTuple):
    start: date | None = None
    end: date | None = None
    months: tuple[int, int] | None = None
    """The first and last month of the contract. A first of 0 follows on the period before."""
    month: int | None = None
    """A calendar month whose year stands elsewhere."""


_TO = r"(?: \(?vcetne\)?)? ?(?:-|az do|az|do|to|until) ?"
_FROM = r"\b(?:od|from|as of|since)(?: dne)?:? ?"
_ORDINALS = ("prvn|first", "druh|second", "tret|third", "ctvrt[yei]|fourth", "pat[yei]|fifth")
_ORDINAL = re.compile("|".join(f"({stems})" for stems in _ORDINALS))
_NTH = rf"\b((?:{'|'.join(_ORDINALS)})[a-z]{{0,3}}|\d\.|\d(?:st|nd|rd|th))"

# The longest patterns stay text: many sheets need none, and compiling them slows the start.
_RANGE = rf"({DATE}|{DAY_AND_MONTH}){_TO}({DATE})"
_DAYS = rf"(?:^|\bod |\()(\d\d?)\.{_TO}({DATE})"
_NTH_MONTHS = re.compile(rf"{_NTH} (\d\d?) (?:mesic|month)")
_NEXT_MONTHS = re.compile(r"\b(?:dalsi|nasledujici|next|following)\w* (\d\d?) (?:mesic|month)")
_NTH_YEAR = re.compile(rf"({_FROM})?{_NTH} ?(?:smluvni\w* |contract )?(?:rok|roce|year)")
_MONTH_RANGE = re.compile(
    rf"\b(\d\d?)\.?(?: mesice)?{_TO}(\d\d?)\.? ?(?:mesic|month)"
    rf"|(?:mesic[ei]?|months?) (\d\d?)\.?{_TO}(\d\d?)\b(?!\. ?\d)"
)
_FROM_MONTH = re.compile(rf"{_FROM}(?:(\d\d?)\. ?mesic|month (\d\d?))")
_PART_OF_YEAR = re.compile(
    rf"(?:\b([1-4]|i{{1,3}}|iv)\.? ?(ctvrtleti|pololeti|q)|\bq([1-4]))(?: roku)?[ /]({YEAR})"
)
_MONTHS = rf"({MONTH})(?: ({YEAR}))?(?:{_TO}({MONTH}))?(?: (?:roku )?({YEAR}))?"
_NUMERIC_MONTH = re.compile(
    rf"^(\d\d?) ?[/.] ?({YEAR})(?:{_TO}(\d\d?) ?/ ?({YEAR}))?$|^({YEAR})[-/](\d\d)$"
)
_YEARS = re.compile(rf"(?<![/_])({YEAR})(?:(?:{_TO}| a )({YEAR}))?( a dal)?")
_SIDE = re.compile(rf"(?:({_FROM})|\b(?:do|until) (?:konce )?)(?:roku |mesice )?$")
_OPEN = rf"(?:({_FROM})|\b(?:do|until) )({DATE})"
_ANY_DATE = re.compile(DATE)


def find_period(folded: str) -> Period | None:
    try:
        if _ANY_DATE.search(folded):
            return _dated(folded)
        return _of_contract(folded) or _of_calendar(folded)
    except ValueError:  # a thirteenth month
        return None


def whole_months(year: int, first: int, last: int, last_year: int | None = None) -> Period:
    last_year = last_year or year
    return Period(date(year, first, 1), date(last_year, last, monthrange(last_year, last)[1]))


def _dated(folded: str) -> Period | None:
    if (match := re.search(_RANGE, folded)) and (end := parse_date(match[2])):
        start = parse_date(match[1]) or parse_date(f"{match[1]} {end.year}")
        if start and start > end and not parse_date(match[1]):
            start = start.replace(year=end.year - 1)
        return Period(start, end) if start else None
    if (match := re.search(_DAYS, folded)) and (end := parse_date(match[2])):
        return Period(end.replace(day=int(match[1])), end)
    if (match := re.search(_OPEN, folded)) and (day := parse_date(match[2])):
        return Period(start=day) if match[1] else Period(end=day)
    return None


def _nth(word: str) -> int:
    match = _ORDINAL.match(word)
    return (match.lastindex or 1) if match else int(word[0])


def _of_contract(folded: str) -> Period | None:
    if match := _MONTH_RANGE.search(folded):
        return Period(months=(int(match[1] or match[3]) or 1, int(match[2] or match[4]) or 1))
    if match := _NTH_MONTHS.search(folded):
        nth, length = _nth(match[1]), int(match[2])
        return Period(months=((nth - 1) * length + 1, nth * length)) if nth * length else None
    if match := _NEXT_MONTHS.search(folded):
        return Period(months=(0, int(match[1]) or 1))
    if (match := _NTH_YEAR.search(folded)) and (nth := _nth(match[2])):
        return Period(months=(nth * 12 - 11, OPEN_ENDED if match[1] else nth * 12))
    if match := _FROM_MONTH.search(folded):
        return Period(months=(int(match[1] or match[2]) or 1, OPEN_ENDED))
    return None


def _of_calendar(folded: str) -> Period | None:
    if match := _PART_OF_YEAR.search(folded):
        numeral = match[1] or match[3]
        nth = int(numeral) if numeral.isdigit() else 4 if numeral == "iv" else len(numeral)
        length = 6 if match[2] == "pololeti" else 3
        return whole_months(int(match[4]), (nth - 1) * length + 1, nth * length)
    if match := _NUMERIC_MONTH.search(folded):
        first, year = int(match[1] or match[6]), int(match[2] or match[5])
        return whole_months(year, first, int(match[3] or first), int(match[4] or year))
    if month_number(folded) and (match := re.search(_MONTHS, folded)):
        first = month_number(match[1]) or 1
        if not (match[2] or match[4]):
            return None if match[3] else Period(month=first)
        last = month_number(match[3] or match[1]) or first
        year = int(match[2]) if match[2] else int(match[4]) - (last < first)
        period = whole_months(year, first, last, int(match[4] or year + (last < first)))
        return period if match[3] else _one_sided(period, match)
    if match := _YEARS.search(folded):
        period = whole_months(int(match[1]), 1, 12, int(match[2] or match[1]))
        if match[3]:
            return Period(period.start)
        return period if match[2] else _one_sided(period, match)
    return None


def _one_sided(period: Period, match: re.Match[str]) -> Period:
    """After "od" a month or a year is only the start, and after "do" only the end."""
    side = _SIDE.search(match.string, max(match.start() - 24, 0), match.start())
    if not side:
        return period
    return Period(start=period.start) if side[1] else Period(end=period.end)
