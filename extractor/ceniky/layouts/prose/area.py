"""The distribution area that a text is for."""

import re

from ceniky.czech.areas import AREA_LEAD, find_areas
from ceniky.layouts.prose.text import Text

_LOCAL = re.compile(
    rf"{AREA_LEAD.pattern}(:?) (?:lds )?(?!vs[ei]|cel[ae])([a-z][\w.-]*(?: [\w.-]+){{0,3}}?)"
    r"(?:(,? (?:a\. ?s|s\. ?r\. ?o))|$| [|•·])"
)
_SHORT_LINE = 120


def find_area(text: Text) -> str | None:
    """A sheet for several areas has none. A local network is known by its name."""
    lines = [line.folded for line in text.words]
    stating = [line for line in lines if len(line) < _SHORT_LINE and AREA_LEAD.search(line)]
    for among in (stating, lines):
        if areas := set(find_areas("\n".join(among))):
            return areas.pop() if len(areas) == 1 else None
    for local in filter(None, map(_LOCAL.search, stating)):
        if local[1] or local[3]:
            return "-".join(re.findall(r"\w+", local[2]))
    return None
