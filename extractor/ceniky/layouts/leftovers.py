"""Parts of price tables that were left among the prose, and so would be lost in silence."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ceniky.czech.labels import Label
from ceniky.czech.rates import RATE
from ceniky.czech.units import UNIT
from ceniky.czech.wording import phrase
from ceniky.layouts.cells import Line
from ceniky.layouts.claims import Remark

_WHOLE_CROWNS = re.compile(r"\D{3,40}(?: (?:\d{1,3} \d{3}|\d{2,5}|[-–—])){2,12}")
_BARE_ROW = phrase("figures.whole_row")
_FIGURES_IN_A_ROW = re.compile(
    r"(?=[(\d])(?<![\d,.])(?:\(?\d[\d ]{0,6}[,.]\d{2,5}\)?[ ;|,]{1,3}){3}\(?\d[\d ]{0,6}[,.]\d\d"
)
_LONGEST_KEY = 24
_NO_TABLE = "looks like a row of prices, but stands in no table"


def find_leftovers(lines: list[Line]) -> Iterator[Remark]:
    """Yield an error for each part of a price table that stands in no table."""
    yield from _in_pairs_of_lines(lines)
    yield from _in_cells(lines)
    yield from _keys_without_figures(lines)


def _keys_without_figures(lines: list[Line]) -> Iterator[Remark]:
    """Yield an error for a key with an empty row, next to one whose cells may reach over it.

    D25d
    D26d   2 890,00   125,00
    """
    for pair in pairwise(lines):
        empty, row = sorted(pair, key=lambda line: bool(line.values))
        if empty.values or not row.values or not row.grid or row.grid is not empty.grid:
            continue
        *_, (cell, label) = empty.tags
        keys = [tag for tag in row.tags if tag.label.is_key and tag.cell.shares_column(cell)]
        if keys and _is_whole_key(label) and _is_whole_key(keys[0].label) and len(empty.tags) < 3:
            message = f"“{cell.text}” has a row without figures; they may be in a merged cell"
            yield Remark("unread-figure", message, (cell,), empty.section, "error")


def _is_whole_key(label: Label) -> bool:
    """Return whether a label is one rate, or a band with both edges, and so no half of a key."""
    is_band = any(None not in band for band in label.bands) and label.facets.keys() == {"bands"}
    return is_band or bool(RATE.fullmatch(label.folded))


def _in_cells(lines: list[Line]) -> Iterator[Remark]:
    """Yield an error for each cell of words that holds a row of figures."""
    for line in lines:
        for cell in (*(t.cell for t in line.tags), *(v.cell for v in line.values if not v.figures)):
            if len(cell.text) > 18 and (
                run := _FIGURES_IN_A_ROW.search(cell.text) or _BARE_ROW.search(cell.text)
            ):
                message = f"“{run[0]}…” {_NO_TABLE}"
                yield Remark("unread-figure", message, (cell,), line.section, "error")


def _in_pairs_of_lines(lines: list[Line]) -> Iterator[Remark]:
    """Yield an error where two lines of prose in a row look like the body of a table.

    They are keys whose merged cell has left no figure, or rows of whole crowns under units:

        C01d 2,78 [2,30]        Skupina Kč/MWh Kč/měsíc
        C02d                    Klasik 4 341 89
        C03d                    Bojler 4 511 89
    """
    for above, *pair in zip(lines, lines[1:], lines[2:], strict=False):
        if any(line.grid for line in pair):
            continue
        if (
            above.values
            and any(t.label.is_key for t in above.tags)
            and all(map(_is_bare_key, pair))
        ):
            fault = "and the lines after it have no figures"
        elif all(_WHOLE_CROWNS.fullmatch(ln.text) for ln in pair) and UNIT.search(above.folded):
            fault = _NO_TABLE
        else:
            continue
        line = pair[0]
        yield Remark(
            "unread-figure", f"“{line.text}” {fault}", (*line.cells,), line.section, "error"
        )


def _is_bare_key(line: Line) -> bool:
    return len(line.folded) <= _LONGEST_KEY and line.tags[0].label.is_key
