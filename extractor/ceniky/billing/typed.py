"""Read values as people type them, such as `2,5`, `3×25A`, `d25D` and `1. 3. 2024`.

Each function raises a `UsageError` that names the flag and shows a right value.
"""

import re
from datetime import date, datetime
from decimal import Decimal
from typing import Literal, NamedTuple

from ceniky.czech.dates import parse_date
from ceniky.errors import UsageError
from ceniky.model.rates import BUSINESS_RATES, HOUSEHOLD_RATES

Number = Decimal | int | float | str

_TOO_LARGE = Decimal(10) ** 8
"""Far above any supply point that a price list serves, even in kWh."""
_FINEST = Decimal("0.000001")

_RATES = (*HOUSEHOLD_RATES, "D55d", *BUSINESS_RATES, "C55d", "C60d", "C61d")


class MainBreaker(NamedTuple):
    """One supply point's main breaker."""

    phases: int
    amperes: int

    def describe(self) -> str:
        """Return the size as a message names it: `3×25 A`."""
        return f"{self.phases}×{self.amperes} A"


def number(value: Number, flag: str) -> Decimal:
    """Read a quantity that is not negative, with a decimal comma or point and any spaces."""
    text = format(value, "f") if isinstance(value, Decimal) else str(value)
    text = re.sub(r"\s", "", text).replace(",", ".")
    if not re.fullmatch(r"[0-9]+(\.[0-9]*)?|\.[0-9]+", text):
        raise UsageError(f"{flag} takes a number from 0 up, such as 2,5 or 2.5, not {value!r}")
    amount = Decimal(text)
    if amount >= _TOO_LARGE:
        raise UsageError(f"{flag} is too large: {value}")
    return amount.quantize(_FINEST) if len(text.partition(".")[2]) > 6 else amount


def thousands(value: Number, flag: str) -> Decimal:
    """Read a quantity that runs to thousands, where `20.000` may mean twenty thousand."""
    if isinstance(value, str) and re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", value.strip()):
        digits = re.sub(r"[^0-9]", "", value)
        raise UsageError(f"{flag} {value} can be read two ways: write {digits}, or {value}0")
    return number(value, flag)


def month(value: int | str) -> int:
    """Return a month of the contract, from 1 to 999."""
    text = str(value).strip()
    if not re.fullmatch(r"[0-9]{1,3}", text) or not int(text):
        raise UsageError(f"--contract-month takes a month from 1 to 999, not {value!r}")
    return int(text)


def span(value: int | str) -> int | Literal["term"]:
    """Return a number of months, or `term` for the contract's whole term."""
    text = str(value).strip().lower()
    if text == "term":
        return "term"
    if not re.fullmatch(r"[0-9]{1,3}", text) or not int(text):
        raise UsageError(f"--months takes a number from 1 to 999, or term, not {value!r}")
    return int(text)


def rate(value: str) -> str:
    """Return a distribution rate's code: `D02d` for `d2` or `D 02D`."""
    match = re.fullmatch(r"([cd])([0-9]{1,2})d?", re.sub(r"\s", "", str(value)).lower())
    code = match and f"{match[1].upper()}{int(match[2]):02}d"
    if not code or code not in _RATES:
        raise UsageError(f"--rate takes one of {', '.join(_RATES)}, not {value!r}")
    return code


def breaker(value: str) -> MainBreaker:
    """Return the main breaker for a size such as `3x25` or `1×16 A`."""
    text = re.sub(r"\s", "", str(value)).lower()
    match = re.fullmatch(r"([13])[x×*]([1-9][0-9]{0,3})a?", text)
    if not match:
        raise UsageError(
            f"--breaker takes 1 or 3 phases and the amperes, such as 3x25, not {value!r}"
        )
    return MainBreaker(int(match[1]), int(match[2]))


def day(value: date | str, flag: str) -> date:
    """Return a date given as one, in ISO form, or as Czechs write it."""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    text = str(value).strip()
    try:
        return date.fromisoformat(text)
    except ValueError:
        if found := parse_date(text):
            return found
    raise UsageError(f"{flag} takes a date, such as 2024-03-01 or 1. 3. 2024, not {value!r}")
