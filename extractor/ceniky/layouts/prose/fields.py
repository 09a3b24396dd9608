"""Named values such as "Produkt: Flexi", in one cell or in two."""

import re

from ceniky.czech.text import unmarked
from ceniky.layouts.prose.text import Text

_NEXT_NAME = re.compile(r"(?i)(?: distribu[čc]n[íi])? \S+$")
_LONGEST_LINE = 300


def field_pattern(names: str) -> re.Pattern[str]:
    before = r"(?:^|[|•·;,-] ?|\. )"
    return re.compile(rf"(?i){before}(?:{names})\W{{0,2}}?[:\t] ?([^|•·;:\t]{{2,80}})(:?)")


def find_field(text: Text, pattern: re.Pattern[str]) -> str | None:
    for line in text.words:
        if len(line.folded) > _LONGEST_LINE:
            continue
        cells = [unmarked(cell.text) for cell in line.cells[:4]]
        if len(cells) == 2 and not line.tags[1].label.facets.keys() & {"rates", "unit", "basis"}:
            cells = ["\t".join(cells), *cells]
        for match in filter(None, map(pattern.search, cells)):
            # Before a colon stands the name of the next value.
            value = _NEXT_NAME.sub("", match[1]) if match[2] else match[1]
            return value.strip(' „“",')
    return None
