"""Amounts as a sheet prints them, so that a person can find a message's figures on it."""

from collections.abc import Sequence
from decimal import Decimal

from ceniky.checks.figures import Figure
from ceniky.model.rounding import Rounded, round_to

# Sheets print Kč/kWh for Kč/MWh, and Kč per thousand m³ for Kč/m³.
_SHIFTS = (0, -3, 3)
_CZECH = str.maketrans(",.", " ,")


def czech(amount: Rounded, shift: int = 0) -> str:
    """Return an amount as Czech sheets print it, such as `1 437,64`."""
    decimals = max(0, -amount.step.adjusted() - shift)
    value = round_to(amount.value, amount.step).scaleb(shift)
    return f"{value:,.{decimals}f}".translate(_CZECH)


def as_printed(figure: Figure, amount: Rounded | None = None) -> str:
    """Return a figure, or another amount, in the unit that the figure is printed in."""
    text = "".join(figure.printed.text.replace(".", ",").split()) if figure.printed else ""
    own = figure.amounts.first
    spelt = {shift: czech(own, shift).replace(" ", "") for shift in _SHIFTS}
    shift = max(_SHIFTS, key=lambda shift: len(spelt[shift]) * (spelt[shift] in text))
    return czech(amount or own, shift)


def per_cent(rate: Decimal) -> str:
    """Return a fraction in per cent, such as `21 %`."""
    return f"{(rate * 100).normalize():f} %".replace(".", ",")


def listed(words: Sequence[str], conjunction: str = "and", most: int = 4) -> str:
    """Return names as `a, b and c`, or as `a, b, c, d and 5 more`."""
    if len(words) > most + 1:
        words = [*words[:most], f"{len(words) - most} more"]
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if len(words) > 1 else words[0]
