"""Numbers: decimal commas or points, and thousands split by spaces or by the other mark."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

DecimalMark = Literal[",", "."]

NUMBER = (
    r"(?<![\d.,])(?:[1-9]\d{0,2}(?:(?: \d{3}){1,3}(?!\d)(?:[.,]\d{1,9})?"
    r"|(?:\.\d{3}){1,3},\d{1,9}|(?:,\d{3}){1,3}\.\d{1,9})"
    r"|\d{1,9}(?:[.,]\d{1,9})?)(?![.,]?\d)"
)
"""A number in folded text."""

_GROUP_OR_DECIMALS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DECIMALS = re.compile(r"(?<![\d.])\d{1,9}([.,])(?:\d{2}|\d{4,5})(?![\d.])")


def parse_number(text: str, mark: DecimalMark = ",") -> Decimal:
    """Return the value of a match of `NUMBER`. Where decimals take a comma, `1.234` is whole."""
    if _GROUP_OR_DECIMALS.fullmatch(text) and mark not in text:
        return Decimal(text[:-4] + text[-3:])
    digits = text.replace(" ", "").replace(",", ".")
    whole, point, decimals = digits.rpartition(".")
    return Decimal(whole.replace(".", "") + point + decimals)


def decimal_mark(texts: Iterable[str]) -> DecimalMark:
    """Return the mark that most of a sheet's unambiguous decimals use."""
    marks = _DECIMALS.findall("\n".join(texts))
    return "." if marks.count(".") > marks.count(",") else ","
