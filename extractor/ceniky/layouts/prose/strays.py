"""Rows of prices that ended up among words, where no table could place them."""

import re
from collections.abc import Iterator

from ceniky.layouts.claims import Remark
from ceniky.layouts.prose.text import Text

_FIGURES_IN_A_ROW = re.compile(
    r"(?<![\d,.])(?:\(?\d[\d ]{0,6}[,.]\d{2,5}\)?[ ;|,]{1,3}){3}\(?\d[\d ]{0,6}[,.]\d\d"
)


def find_strays(text: Text) -> Iterator[Remark]:
    for line in text.lines:
        cells = [tag.cell for tag in line.tags] + [v.cell for v in line.values if not v.figures]
        for cell in cells:
            if len(cell.text) > 18 and (run := _FIGURES_IN_A_ROW.search(cell.text)):
                message = f"“{run[0]}…” looks like a row of prices, but stands in no table"
                yield Remark("unread-figure", message, (cell,), line.section, "error")
