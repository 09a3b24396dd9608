"""The regulator's yearly workbook of low-voltage electricity prices.

One worksheet lists the prices common to all areas. Another has a block for each rate, with the
areas as columns.
"""

import io
import re
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import islice

from ceniky.czech.breakers import find_breakers
from ceniky.czech.numbers import NUMBER, parse_number
from ceniky.czech.rates import find_rates
from ceniky.czech.text import fold
from ceniky.czech.units import find_unit
from ceniky.czech.wording import first_of, phrase, says
from ceniky.errors import UsageError
from ceniky.model import Breaker, Component, TimeOfUse, Unit
from ceniky.model.price import UNITS
from ceniky.reference.rows import EVERY_AREA, Row, Scope, read_table

_Cell = str | Decimal
_Figure = tuple[str, Component, Scope, Unit, Decimal]

# The workbook for 2026 has two worksheets, 525 rows and 11 columns.
_SHEETS, _ROWS, _COLUMNS = 10, 5000, 40


def read_workbook(data: bytes, name: str) -> list[Row]:
    """Return the prices of the regulator's workbook, or of a table like the CSV."""
    sheets = _values(data, name)
    for sheet in sheets:
        table = [["" if value is None else str(value) for value in line] for line in sheet]
        if any("commodity" in (cell.strip().lower() for cell in line) for line in table):
            if len(table) == _ROWS and any(table[-1]):
                raise UsageError(f"{name}: a table of {_ROWS} rows or more must be saved as CSV")
            return read_table(enumerate(table, 1), f"{name} row")
    lines = [[_cell(value) for value in line] for sheet in sheets for line in sheet]
    words = " ".join(cell for line in lines for cell in line if isinstance(cell, str))
    year = phrase("regulator.year").search(words)
    by_rate = list(_by_rate(lines))
    if not (year and by_rate):
        lacking = "prices by rate and area" if year else 'year, as in "pro rok 2027"'
        raise UsageError(f"{name}: not the regulator's yearly workbook: it has no {lacking}")
    days = date(int(year[1]), 1, 1), date(int(year[1]), 12, 31)
    return [
        Row("electricity", area, *days, component, scope, unit, net)
        for area, component, scope, unit, net in (*_common(lines), *by_rate)
    ]


def _values(data: bytes, name: str) -> list[list[Sequence[object]]]:
    """Return each worksheet's rows of values."""
    from openpyxl import load_workbook

    try:
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        return [
            list(islice(sheet.iter_rows(max_col=_COLUMNS, values_only=True), _ROWS))
            for sheet in book.worksheets[:_SHEETS]
        ]
    except Exception:  # openpyxl lets through whatever its ZIP and XML parsers raise.
        raise UsageError(f"{name}: the reference file is damaged, or is not a workbook") from None


def _cell(value: object) -> _Cell:
    """Return a cell's value as an amount with two decimals, or else as folded text."""
    if isinstance(value, int | float) and 0 <= value < 10**9:
        return Decimal(f"{value:.2f}")
    text = fold(str(value or ""))
    return parse_number(text) if re.fullmatch(NUMBER, text) else text


def _label(line: Sequence[_Cell]) -> str:
    return " ".join(cell for cell in line if cell and isinstance(cell, str))


def _area(cell: _Cell) -> str | None:
    area: str | None = first_of("regulator.area", str(cell))
    return area


def _common(lines: Sequence[Sequence[_Cell]]) -> Iterator[_Figure]:
    """Yield the prices that are the same in every area, each from a line with one amount."""
    for line in lines:
        label, amounts = _label(line), [cell for cell in line if isinstance(cell, Decimal)]
        if cap := phrase("regulator.levy_cap").search(label):
            yield EVERY_AREA, "renewables_per_mwh", Scope(), "CZK/MWh", parse_number(cap[1])
        component = first_of("regulator.common", label)
        unit = find_unit(label) if component and len(amounts) == 1 else None
        if component and unit and not unit.shift and unit.unit in UNITS[component]:
            yield EVERY_AREA, component, Scope(), unit.unit, amounts[0]


def _by_rate(lines: Sequence[Sequence[_Cell]]) -> Iterator[_Figure]:
    """Yield the prices in each rate's block, whose columns are the areas."""
    rate: str | None = None
    time_of_use: TimeOfUse = "high"
    areas: dict[int, str] = {}
    for line in lines:
        label = _label(line)
        amounts = {at: cell for at, cell in enumerate(line) if isinstance(cell, Decimal)}
        if amounts and rate:
            for component, scope in _prices_named(label, rate, time_of_use):
                for column in sorted(areas.keys() & amounts.keys()):
                    yield areas[column], component, scope, UNITS[component][0], amounts[column]
        elif says("regulator.rate_heading", label):
            rates = find_rates(label)
            rate, time_of_use = rates.codes[0] if rates and rates.codes else None, "high"
        elif any(map(_area, line)):
            areas = {at: _area(cell) or str(cell) for at, cell in enumerate(line) if cell}
        elif says("regulator.energy_heading", label):
            time_of_use = "low" if says("regulator.low_tariff", label) else "high"


def _prices_named(label: str, rate: str, time_of_use: TimeOfUse) -> list[tuple[Component, Scope]]:
    """Return the component and scope of each price that a line's label stands for."""
    if says("regulator.energy_line", label):
        return [("distribution_energy", Scope(rate, time_of_use))]
    named: list[tuple[Component, Scope]] = []
    for phases, over, up_to, _ in find_breakers(label):
        size = Breaker(phases=3 if phases == 3 else 1, over=over or 0, up_to=up_to)
        named.append(("breaker" if up_to else "breaker_per_amp", Scope(rate, breaker=size)))
    return named
