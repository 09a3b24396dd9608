"""A workbook as a table for each worksheet, with its figures marked."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ceniky.writers.report.lines import marked
from ceniky.writers.report.marks import Mark, Marks
from ceniky.writers.report.markup import Html, tag

_ADDRESS = re.compile(r"(.*)!([A-Z]+)([0-9]+)", re.DOTALL)


def cells(texts: dict[str, str], marks: Marks) -> Iterator[Html]:
    """Yield a table for each worksheet, given the text at each address."""
    by_cell: dict[str | None, list[Mark]] = defaultdict(list)
    for mark in marks.values():
        by_cell[mark.place.cell].append(mark)
    sheets: dict[str, dict[int, dict[str, Html]]] = defaultdict(lambda: defaultdict(dict))
    for address, text in texts.items():
        if match := _ADDRESS.fullmatch(address):
            sheets[match[1]][int(match[3])][match[2]] = tag("td", marked(text, by_cell[address]))
    for name, sheet in sheets.items():
        columns = sorted({c for row in sheet.values() for c in row}, key=lambda c: (len(c), c))
        yield tag(
            "table",
            tag("caption", name),
            tag("tr", (tag("th", column) for column in ("", *columns))),
            (
                tag("tr", tag("th", str(number)), (row.get(c) or tag("td") for c in columns))
                for number, row in sorted(sheet.items())
            ),
            class_="lines grid",
        )
