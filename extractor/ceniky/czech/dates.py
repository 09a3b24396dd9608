"""Dates: "1. 3. 2024", "01.03.2024", "7. října 2026", "1st August 2022", "2024-03-01"."""

import re
from datetime import date

from ceniky.czech.text import fold
from ceniky.czech.wording import entry, pattern, phrase

DATE = f"(?:{pattern('dates.date')})"
"""A whole date in folded text."""

_MONTH = re.compile(rf"\b(?:{'|'.join(f'({names})' for names in entry('dates.months'))})\b")


def month_number(folded: str) -> int | None:
    """Return the number of the first month that a text names, from 1."""
    match = _MONTH.search(folded)
    return match.lastindex if match else None


def is_date(text: str) -> bool:
    """Return whether a cell holds a date and nothing else."""
    return len(text) < 24 and bool(phrase("dates.date").fullmatch(text))


def has_end_date(folded: str) -> bool:
    """Return whether a text has a date after a dash or a word such as "do"."""
    links = phrase("dates.to").finditer(folded)
    return any(phrase("dates.date").match(folded, link.end()) for link in links)


def dates_alone(folded: str) -> re.Match[str] | None:
    """Return the match of `dates.dated`, if a text is a date or a range of them and no more."""
    lead = phrase("dates.before_alone").match(folded)
    return phrase("dates.dated").fullmatch(folded, lead.end() if lead else 0)


def has_false_date(folded: str) -> bool:
    """Return whether a text has what is written as a date but is no day, such as 31. 2. 2026."""
    return "20" in folded and not all(map(parse_date, phrase("dates.date").findall(folded)))


def parse_date(text: str) -> date | None:
    """Return the first date in a text, if it is a day of the calendar."""
    match = phrase("dates.date").search(fold(text))
    if not match:
        return None
    numbers = [int(digits) for digits in re.findall(r"\d+", match[0])]
    if month := month_number(re.sub(r"[\d.]", " ", match[0])):
        numbers.insert(1, month)
    try:
        day, month, year = reversed(numbers) if numbers[0] > 1000 else numbers
        return date(year if year > 99 else 2000 + year, month, day)
    except ValueError:
        return None
