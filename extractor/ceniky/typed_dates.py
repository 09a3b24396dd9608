"""Dates as people type them in a file, and as spreadsheets save them."""

import re
from contextlib import suppress
from datetime import date

from ceniky.czech.dates import parse_date

_MIDNIGHT = re.compile(r"[ T]0?0:00(:00)?$")
_SLASHES = re.compile(r"(\d\d?)/(\d\d?)/(\d{4})")


def typed_date(text: str) -> date | None:
    """Return the day that a text names, or None if it names none or could be either of two.

    With slashes, `31/12/2027` and `12/31/2027` are clear, and `1/7/2027` is not.
    """
    text = _MIDNIGHT.sub("", text.strip())
    with suppress(ValueError):
        return date.fromisoformat(text.replace("/", "-"))
    if not (match := _SLASHES.fullmatch(text)):
        return parse_date(text)
    one, other, year = match.groups()
    days = {parse_date(f"{one}.{other}.{year}"), parse_date(f"{other}.{one}.{year}")} - {None}
    return days.pop() if len(days) == 1 else None
