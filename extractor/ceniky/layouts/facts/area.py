"""The distribution areas that a text may be for."""

import re
from itertools import pairwise

from ceniky.czech.areas import AREA_LEAD, find_areas
from ceniky.czech.text import fold
from ceniky.czech.wording import phrase, says
from ceniky.layouts.cells import Line
from ceniky.layouts.facts.text import Text

_SHORT_LINE = 120


def area_candidates(text: Text) -> list[str]:
    """Return the areas that short lines state, or else those that are named anywhere, even wrapped.

    A local network is known by its name.
    """
    for names, boxes in pairwise(text.lines):
        if ticked := _ticked(names, boxes):
            return ticked
    lines = [line.folded for line in text.words]
    stating = [line for line in lines if len(line) < _SHORT_LINE and AREA_LEAD.search(line)]
    wrapped = (f"{one} {other}" for one, other in pairwise(lines))
    for among in (stating, lines, wrapped):
        if areas := [area for line in among for area in find_areas(line)]:
            former = "egd" if "gasd" in areas else None
            return [area for area in dict.fromkeys(areas) if area != former]
    for local in filter(None, map(phrase("notation.area_local").search, stating)):
        if local[1] or local[3]:
            return ["-".join(re.findall(r"\w+", local[2]))]
    return []


def _ticked(names: Line, boxes: Line) -> list[str]:
    """Return the areas of a row that have a tick in the cell under them."""
    areas = [(tag.cell, tag.label.area) for tag in names.tags if tag.label.area]
    if len(areas) < 2 or names.grid is not boxes.grid:
        return []
    ticks = [cell for cell in boxes.cells if says("notation.box.ticked", fold(cell.text))]
    return [area for cell, area in areas if any(cell.shares_column(tick) for tick in ticks)]
