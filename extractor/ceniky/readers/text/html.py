"""A saved web page: its tables with their spans, and its other text as prose."""

import re
from dataclasses import replace
from html.parser import HTMLParser
from operator import attrgetter

from ceniky.errors import UnreadableError
from ceniky.readers.document import Block, Cell, Grid, Prose, Spot
from ceniky.readers.limits import MAX_CELLS, MAX_COLUMNS, refuse_over
from ceniky.readers.text.html_hidden import Hidden

_BLOCKS = re.compile(
    r"p|div|[bh]r|h[1-6]|[oud]l|li|d[dt]|section|article|header|footer|main|nav|aside|caption|pre"
    r"|blockquote|address|figure|figcaption|form|details|summary|body"
)
_SUPERSCRIPT = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")
_SIZES = {"h1": 24.0, "h2": 18.0, "h3": 14.0}
_WIDEST_SPAN = 1000
_LONGEST_ENTITY = 40  # the parser holds back a text that ends in what may be one
_left = attrgetter("left")


def read_html(text: str) -> list[Block]:
    page = _Page()
    try:
        page.feed(text + " " * _LONGEST_ENTITY)
    except (AssertionError, ValueError):  # the parser's answer to "<![x" and to an endless "&#"
        raise UnreadableError(f"the HTML is damaged at line {page.getpos()[0]}") from None
    # `close` would scan the rest once for each "<" in it, and then take the markup for text.
    if page.rawdata.strip():
        raise UnreadableError(f"the HTML is cut short: line {page.getpos()[0]} is never closed")
    page.end_table()
    return page.blocks


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.blocks: list[Block] = []
        self._rows: list[list[Cell]] = []
        self._reaching: dict[int, tuple[Cell, int]] = {}
        """Cells that span rows, by their first column, each with its last row."""
        self._span: tuple[int, int] | None = None
        self._column = self._cells = 0
        self._words: list[str] = []
        self._spot = Spot()
        self._hidden = Hidden()
        self._open: set[str] = set()
        self._bold = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = dict(attrs)
        if self._hidden.starts(tag, given):
            return
        if tag == "table":
            self.end_table()
        elif tag in ("tr", "td", "th"):
            self._end_text()
            if tag == "tr" or not self._rows:
                self._start_row()
            if tag != "tr":
                self._span = (_count(given.get("colspan")), _count(given.get("rowspan")))
        elif _BLOCKS.fullmatch(tag):
            self._break()
        self._open.add(tag)

    def handle_endtag(self, tag: str) -> None:
        if self._hidden.ends(tag):
            return
        if tag == "table":
            self.end_table()
        elif tag in ("tr", "td", "th"):
            self._end_text()
        elif _BLOCKS.fullmatch(tag):
            self._break()
        self._open.discard(tag)

    def handle_data(self, data: str) -> None:
        if self._hidden.tag or (data.isspace() and not self._words):
            return
        if not self._words:
            line, offset = self.getpos()
            self._spot = Spot(line=line, column=offset + 1)
            self._bold = not self._open.isdisjoint(("b", "strong"))
        words = re.sub(r"\s+", " ", data)
        self._words.append(words.translate(_SUPERSCRIPT) if "sup" in self._open else words)

    def end_table(self) -> None:
        self._end_text()
        cells = [cell for row in self._rows for cell in row]
        # A table that states some spans states them all.
        spanned = len(set(cells)) < len(cells) or any(cell.right - cell.left > 1 for cell in cells)
        walled = {cell: replace(cell, walled=spanned) for cell in cells}
        rows = [tuple(sorted(map(walled.__getitem__, row), key=_left)) for row in self._rows if row]
        if rows:
            self.blocks.append(Grid(tuple(rows), indexed=True))
        self._rows, self._reaching = [], {}

    def _break(self) -> None:
        if self._span is None:
            self._end_text()
        elif self._words:
            self._words.append("\n")

    def _start_row(self) -> None:
        row = len(self._rows)
        self._reaching = {at: reach for at, reach in self._reaching.items() if reach[1] >= row}
        self._rows.append([cell for cell, _ in self._reaching.values() if cell.text])
        self._column = 0
        self._cells += len(self._reaching)
        refuse_over(MAX_CELLS, self._cells, "table cells")

    def _end_text(self) -> None:
        text = re.sub(r" ?\n\s*", "\n", "".join(self._words)).strip()
        if self._span:
            while self._column in self._reaching:
                self._column = int(self._reaching[self._column][0].right)
            left, (width, height) = self._column, self._span
            cell = Cell(text, left, left + width, self._spot, bold=self._bold)
            self._rows[-1] += [cell] if text else []
            if height > 1:
                self._reaching[left] = (cell, len(self._rows) + height - 2)
            self._column, self._cells = left + width, self._cells + 1
            self._open -= {"sup", "b", "strong"}
            refuse_over(MAX_COLUMNS, len(self._rows[-1]), "columns")
            refuse_over(MAX_CELLS, self._cells, "table cells")
        elif text:
            size = max((_SIZES[tag] for tag in _SIZES if tag in self._open), default=10.0)
            last = self.blocks[-1] if self.blocks else None
            if (
                isinstance(last, Prose)
                and last.cell.text.endswith(":")
                and len(last.cell.text) < 60
            ):
                self.blocks[-1] = Prose(replace(last.cell, text=f"{last.cell.text} {text}"))
            else:
                self.blocks.append(Prose(Cell(text, 0, 1, self._spot, size=size)))
        self._words, self._span = [], None


def _count(span: str | None) -> int:
    digits = re.match(r"\s*([0-9]{1,9})", span or "")
    return min(max(int(digits[1]), 1), _WIDEST_SPAN) if digits else 1
