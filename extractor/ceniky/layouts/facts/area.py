"""The distribution areas that a text may be for."""

import re

from ceniky.czech.areas import AREA_LEAD, find_areas
from ceniky.czech.wording import phrase
from ceniky.layouts.facts.text import Text

_SHORT_LINE = 120


def area_candidates(text: Text) -> list[str]:
    """Return the areas that short lines state, or else those that are named anywhere.

    A local network is known by its name.
    """
    lines = [line.folded for line in text.words]
    stating = [line for line in lines if len(line) < _SHORT_LINE and AREA_LEAD.search(line)]
    for among in (stating, lines):
        if areas := [area for line in among for area in find_areas(line)]:
            former = "egd" if "gasd" in areas else None
            return [area for area in dict.fromkeys(areas) if area != former]
    for local in filter(None, map(phrase("notation.area_local").search, stating)):
        if local[1] or local[3]:
            return ["-".join(re.findall(r"\w+", local[2]))]
    return []
