"""The time that a price holds for: a range of dates, a month, a year, months of a contract."""

import re
from calendar import monthrange
from datetime import date
from typing import NamedTuple

from ceniky.czech.dates import has_end_date, month_number, parse_date
from ceniky.czech.wording import entry, phrase, says

OPEN_ENDED = 999
"""The last contract month of a period that has no end."""


class Period(NamedTuple):
    start: date | None = None
    end: date | None = None
    months: tuple[int, int] | None = None
    """The first and last month of the contract. A first of 0 follows on the period before."""
    month: int | None = None
    """A calendar month whose year stands elsewhere."""


_ORDINAL = re.compile("|".join(f"({stems})" for stems in entry("dates.ordinals")))
_DIGIT = re.compile(r"\d")


def find_period(folded: str) -> Period | None:
    """Return the period that a label names, if any."""
    try:
        if _DIGIT.search(folded) and says("dates.date", folded):
            return _dated(folded)
        return _of_contract(folded) or _of_calendar(folded)
    except ValueError:  # a thirteenth month
        return None


def find_length(folded: str) -> tuple[int, re.Match[str]] | None:
    """Return the months in the first length of time that a text has, and where it stands."""
    match = phrase("contract.length").search(folded)
    if not match:
        return None
    if match[3] and " " in match[3]:  # half a year
        return 6, match
    word = (match[1] or "1").rstrip(".")
    named = (n for stem, n in entry("contract.counts").items() if word.startswith(stem))
    return (int(word) if word.isdigit() else next(named)) * (1 if match[2] else 12), match


def overlap(one: Period | None, other: Period | None) -> bool:
    """Return whether two periods are ever in force together. None is always in force."""
    if not one or not other:
        return True
    if one.month and other.month:
        return one.month == other.month
    if one.months and other.months:
        return one.months[0] <= other.months[1] and other.months[0] <= one.months[1]
    start = max(one.start or date.min, other.start or date.min)
    return start <= min(one.end or date.max, other.end or date.max)


def whole_months(year: int, first: int, last: int, last_year: int | None = None) -> Period:
    """Return the period from the first day of one month to the last day of another."""
    last_year = last_year or year
    return Period(date(year, first, 1), date(last_year, last, monthrange(last_year, last)[1]))


def _find(form: str, folded: str) -> re.Match[str] | None:
    return phrase(f"dates.period.{form}").search(folded)


def _dated(folded: str) -> Period | None:
    """Return the period in a label with a whole date: "1. 1. – 31. 3. 2026", "od 1. 4. 2026"."""
    has_end = has_end_date(folded)
    if has_end and (match := _find("range", folded)) and (end := parse_date(match[2])):
        start = parse_date(match[1]) or parse_date(f"{match[1]} {end.year}")
        if start and start > end and not parse_date(match[1]):
            start = start.replace(year=end.year - 1)
        return Period(start, end) if start else None
    if has_end and (match := _find("days", folded)) and (end := parse_date(match[2])):
        return Period(end.replace(day=int(match[1])), end)
    if (match := _find("open", folded)) and (day := parse_date(match[2])):
        return Period(start=day) if match[1] else Period(end=day)
    return None


def _nth(word: str) -> int:
    """Return the number of an ordinal, such as "druhy" or "2."."""
    match = _ORDINAL.match(word)
    return (match.lastindex or 1) if match else int(word[0])


def _of_contract(folded: str) -> Period | None:
    """Return the months of the contract that a label names: "1.–12. měsíc", "druhý rok"."""
    if not says("dates.period.month_or_year", folded):
        return None
    if match := _find("month_range", folded):
        return Period(months=(int(match[1] or match[3]) or 1, int(match[2] or match[4]) or 1))
    if match := _find("nth_months", folded):
        nth, length = _nth(match[1]), int(match[2])
        return Period(months=((nth - 1) * length + 1, nth * length)) if nth * length else None
    if match := _find("next_months", folded):
        return Period(months=(0, int(match[1]) or 1))
    if (match := _find("nth_year", folded)) and (nth := _nth(match[2])):
        return Period(months=(nth * 12 - 11, OPEN_ENDED if match[1] else nth * 12))
    if match := _find("from_month", folded):
        return Period(months=(int(match[1] or match[2]) or 1, OPEN_ENDED))
    return None


def _of_calendar(folded: str) -> Period | None:
    """Return the quarter, months or years that a label names: "Q1 2026", "leden", "2026–2027"."""
    has_year = says("dates.year", folded)
    if has_year and (match := _find("part_of_year", folded)):
        numeral = match[1] or match[3]
        nth = int(numeral) if numeral.isdigit() else 4 if numeral == "iv" else len(numeral)
        length = 6 if match[2] else 3
        return whole_months(int(match[4]), (nth - 1) * length + 1, nth * length)
    if has_year and (match := _find("numeric_month", folded)):
        first, year = int(match[1] or match[6]), int(match[2] or match[5])
        return whole_months(year, first, int(match[3] or first), int(match[4] or year))
    if month_number(folded) and (match := _find("named_months", folded)):
        first = month_number(match[1]) or 1
        if not (match[2] or match[4]):
            return None if match[3] else Period(month=first)
        last = month_number(match[3] or match[1]) or first
        year = int(match[2]) if match[2] else int(match[4]) - (last < first)
        period = whole_months(year, first, last, int(match[4] or year + (last < first)))
        return period if match[3] else _one_sided(period, match)
    if has_year and (match := _find("years", folded)):
        period = whole_months(int(match[1]), 1, 12, int(match[2] or match[1]))
        if match[3]:
            return Period(period.start)
        return period if match[2] else _one_sided(period, match)
    return None


def _one_sided(period: Period, match: re.Match[str]) -> Period:
    """Return a month or a year as only a start after "od", and only an end after "do"."""
    side = phrase("dates.period.side").search(
        match.string, max(match.start() - 24, 0), match.start()
    )
    if not side:
        return period
    return Period(start=period.start) if side[1] else Period(end=period.end)
