"""Prices as CSV: UTF-8, commas, decimal points, ISO dates, one header line."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain

from ceniky.model import Extraction
from ceniky.writers.price_rows import PRICE_COLUMNS, Value, price_rows
from ceniky.writers.terminal import one_line

# A spreadsheet set to Czech splits at semicolons, so a formula could start after one too.
_FORMULA_START = re.compile(r"""(?:^|(?<=;))(?=[ "]{0,99}[=+\-@＝＋－＠])""")


def to_csv(extractions: Iterable[Extraction]) -> str:
    """Return a table with one price a row."""
    return csv_text(PRICE_COLUMNS, price_rows(extractions))


def csv_text(columns: Sequence[str], rows: Iterable[Sequence[Value]]) -> str:
    """Return any table as CSV in which no text can become a formula."""
    lines = (",".join(map(_field, row)) for row in rows)
    return "".join(f"{line}\n" for line in chain([",".join(columns)], lines))


def _field(value: Value) -> str:
    if isinstance(value, str):
        text = _FORMULA_START.sub("'", one_line(" ".join(value.split())))
        # Always quoted: DuckDB guesses from the first rows whether the file has quotes at all.
        return '"' + text.replace('"', '""') + '"'
    if isinstance(value, Decimal):
        return format(value, "f")
    return "" if value is None else str(value)
