"""Parts of price tables that were left among the prose, and so would be lost in silence."""

import re
from collections.abc import Iterator

from ceniky.czech.units import UNIT
from ceniky.layouts.cells import Line
from ceniky.layouts.claims import Remark

_WHOLE_CROWNS = re.compile(r"\D{3,40}(?: (?:\d{1,3} \d{3}|\d{2,5}|[-–—])){2,12}")
_LONGEST_KEY = 24


def find_leftovers(lines: list[Line]) -> Iterator[Remark]:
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
            fault = "looks like a row of prices, but stands in no table"
        else:
            continue
        line = pair[0]
        yield Remark(
            "unread-figure", f"“{line.text}” {fault}", (*line.cells,), line.section, "error"
        )


def _is_bare_key(line: Line) -> bool:
    return len(line.folded) <= _LONGEST_KEY and line.tags[0].label.is_key
