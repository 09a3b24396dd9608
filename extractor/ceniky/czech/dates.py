"""Dates: "1. 3. 2024", "01.03.2024", "7. října 2026", "1st August 2022", "2024-03-01"."""

import re
from datetime import date

from ceniky.czech.text import fold

_MONTHS = (
    "led(?:en|n[au])|january",
    "unor[au]?|february",
    "brez(?:en|n[au])|march",
    "dub(?:en|n[au])|april",
    "kvet(?:en|n[au])|may",
    "cerv(?:en|n[au])|june",
    "cerven(?:ec|c[ei])|july",
    "srp(?:en|n[au])|august",
    "zari|september",
    "rij(?:en|n[au])|october",
    "listopadu?|november",
    "prosin(?:ec|c[ei])|december",
)
MONTH = rf"\b(?:{'|'.join(_MONTHS)})\b"
# Beside a day and a year its start tells a month, and the many patterns with dates compile faster.
_STEM = (
    r"\b(?:led|uno|bre|dub|kve|cerv|srp|zari|rij|list|pros"
    r"|jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[a-z]{0,6}\b"
)
YEAR = r"(?<![\d,])20[0-4]\d(?![,.]?\d)"
DAY_AND_MONTH = rf"(?<![\d,])\d\d?(?:\. ?\d\d?\.|(?:\.|st|nd|rd|th)? ?(?:of )?{_STEM})"
DATE = (
    rf"(?:{DAY_AND_MONTH} ?20\d\d(?!\d)|\b20\d\d-\d\d-\d\d|\b\d\d?/\d\d?/20\d\d"
    rf"|{_STEM} \d\d?(?:st|nd|rd|th)?, 20\d\d)"
)
"""A whole date in folded text."""

_DATE = re.compile(DATE)
_MONTH = re.compile("|".join(rf"\b({names})\b" for names in _MONTHS))


def month_number(folded: str) -> int | None:
    match = _MONTH.search(folded)
    return match.lastindex if match else None


def is_date(text: str) -> bool:
    return len(text) < 24 and bool(_DATE.fullmatch(text))


def has_false_date(folded: str) -> bool:
    """Whether a text has what is written as a date but is no day, such as 31. 2. 2026."""
    return "20" in folded and any(not parse_date(each) for each in _DATE.findall(folded))


def parse_date(text: str) -> date | None:
    """The first date in a text, if it is a day of the calendar."""
    match = _DATE.search(fold(text))
    if not match:
        return None
    numbers = [int(digits) for digits in re.findall(r"\d+", match[0])]
    if month := month_number(re.sub(r"[\d.]", " ", match[0])):
        numbers.insert(1, month)
    try:
        day, month, year = reversed(numbers) if numbers[0] > 1000 else numbers
        return date(year, month, day)
    except ValueError:
        return None
