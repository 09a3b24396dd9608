"""The cells of a pasted row, told apart by their arithmetic and by their count."""

import re
from collections.abc import Iterator

from ceniky.czech.figures import parse_figures
from ceniky.czech.text import CAPITAL
from ceniky.czech.vat import look_paired
from ceniky.readers.document import Cell, Row

_PAIRED = 0.7  # of a row's figures must pair up before their order is trusted
_HEADER_LINES = 3
_UNIT = re.compile(r"[(\[]?K[čc] ?/ ?(?:tis\. )?[^\s\d]+(?: ?[3³])?[)\]]?")
_DAY = r"\d\d?\. ?\d\d?\. ?20\d\d"
_PERIOD = re.compile(
    rf"(?i)(?:(?:od|do) )?{_DAY}(?: ?(?:[-–]|do) ?{_DAY})?|\b20\d\d\b"
    r"|(?:\d\d?\.? ?[-–] ?\d\d?\.?|[^\W\d]+ \d\d?) m[ěe]s[íi]c\w*"
)
_COLUMN_NAME = re.compile(
    rf"(?<=\s)(?<![(\[v] )(?={CAPITAL}[a-zá-ž]{{3}})|(?<=\) )(?={CAPITAL}[a-zá-ž])"
)


def pair_up(cells: list[Cell], width: int) -> list[Cell]:
    """Join net and gross. Of the orders that add up, the one that fills the columns is taken."""
    readings = [*_pairings(cells)]
    if not readings or not any(cell.text[0] in "([" for cell in cells):
        readings.append(cells)
    return next((reading for reading in readings if len(reading) == width), readings[0])


def _pairings(cells: list[Cell]) -> Iterator[list[Cell]]:
    half = len(cells) // 2
    orders = ((cells[:half], cells[half:]), (cells[::2], cells[1::2]))
    for firsts, seconds in orders if len(cells) % 2 == 0 else ():
        votes = [_is_pair(one, other) for one, other in zip(firsts, seconds, strict=True)]
        if votes.count(True) >= _PAIRED * (half - votes.count(None)) and (
            True in votes or half > 4
        ):
            yield [_joined(one, other) for one, other in zip(firsts, seconds, strict=True)]
    joined: list[Cell] = []
    for cell in cells:  # a dash is often printed once for both figures
        if joined and "\n" not in joined[-1].text and _is_pair(joined[-1], cell):
            joined[-1] = _joined(joined[-1], cell)
        else:
            joined.append(cell)
    if all("\n" in cell.text or not re.search(r"\d", cell.text) for cell in joined):
        yield joined


def _joined(one: Cell, other: Cell) -> Cell:
    return Cell(f"{one.text}\n{other.text}", 0, 0, one.spot)


def _is_pair(one: Cell, other: Cell) -> bool | None:
    """None where both are dashes or bare zeros, which pair up in any order."""
    parsed = (parse_figures(cell.text) for cell in (one, other))
    figures = [figure for cell in parsed if cell for figure in cell.figures]
    if len(figures) != 2:
        return False if figures else None
    first, second = figures
    if first.bracketed != second.bracketed:
        return look_paired(first.value, second.value) or not (first.value or second.value)
    return look_paired(first.value, second.value) if first.value or second.value else None


def take_header(lines: list[Cell], width: int) -> tuple[list[Cell], list[Row]]:
    """Of the lines above a row, those that name as many columns as it has are its header."""
    header: list[Row] = []
    lines = list(lines)
    while lines and width > 1 and len(header) < _HEADER_LINES:
        line = lines[-1]
        names = [name.strip() for name in _COLUMN_NAME.split(line.text)]
        units = _UNIT.findall(line.text)
        periods = _PERIOD.findall(line.text)
        if len(periods) == width and not line.text.endswith("."):
            texts = periods
        elif width <= len(names) <= width + 2 and not line.text.endswith("."):
            texts = names[-width:]
        elif len(units) == width:
            texts = units
        else:
            break
        header.insert(0, tuple(Cell(text, n, n + 1, line.spot) for n, text in enumerate(texts, 1)))
        lines.pop()
    return lines, header
