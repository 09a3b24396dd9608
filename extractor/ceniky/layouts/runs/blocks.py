"""The prose and grids that a Run is rebuilt as."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ceniky.czech.labels import read_label
from ceniky.czech.statements import is_named_value, is_title
from ceniky.czech.text import fold
from ceniky.czech.wording import phrase
from ceniky.layouts.runs.pairs import Price
from ceniky.layouts.runs.phrases import is_sentence, without_numbering
from ceniky.layouts.runs.source import Piece, Source
from ceniky.layouts.runs.tables import Entry
from ceniky.readers.document import Block, Cell, Grid, Prose

FIRST_COLUMN = 2
"""Figures start in this column of a grid. Those before it are for a row's key and label."""

_PRICE = re.compile(r"(?<![\d,.])\d{2,}[,.]\d\d(?![\d.]| K)")
_FIGURES_IN_LABEL = 1
_NO_MEASURE = {"unit", "bands", "period"}


class Blocks:
    """Collects blocks. Headings stay in a table's grid, and a sentence parts it into two."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._blocks: list[Block] = []
        self._header: list[list[Cell]] = []
        self._rows: list[list[Cell]] = []
        self._headings: list[Piece] = []
        self._furniture: list[Piece] = []

    @property
    def is_open(self) -> bool:
        """Whether a table's rows are being written."""
        return bool(self._rows)

    def start_table(self, header: list[list[Cell]]) -> None:
        """End the table before. The header is written with the first row, under its captions."""
        self._close()
        self._header = header

    def add_words(self, paragraph: Piece) -> None:
        """Add a paragraph, which is a heading of the table if it is short and rows follow it."""
        folded = fold(paragraph.text)
        if not without_numbering(paragraph).text:
            return
        if self._rows and phrase("runs.furniture").search(folded):
            self._furniture.append(paragraph)
        elif is_sentence(paragraph.text) or is_title(folded) or is_named_value(folded):
            self._headings.append(paragraph)
            self._close()
        else:
            self._headings.append(paragraph)

    def add_prices(self, stub: list[Cell], spans: Sequence[tuple[Price, range]]) -> None:
        """Add a row of labels and prices, each price in its columns."""
        row = [*stub[:-1], *(part for cell in stub[-1:] for part in _with_measure_apart(cell))]
        if spans and stub and len(_PRICE.findall(stub[-1].text)) > _FIGURES_IN_LABEL:
            message = "a row of figures has run into this one's label; give ceniky the PDF itself"
            self._source.report("unread-figure", spans[0][0][0].start, message)
        for price, columns in spans:
            piece = Piece(price[0].start, "\n".join(amount.text for amount in price))
            row.append(self._source.cell(piece, columns.start, columns.stop))
        self.add_row(row)

    def add_row(self, row: list[Cell]) -> None:
        """Add a row to the present table, under the headings that came before it."""
        if not self._rows:
            self._close()
            self._rows += self._header
        self._rows += [[self._source.cell(without_numbering(each))] for each in self._headings]
        self._rows.append(row)
        self._headings = []

    def refuse(self, entry: Entry, why: str) -> None:
        """Report a row whose figures cannot be given columns."""
        if figures := entry.row.figures:
            label = entry.key.piece if entry.key else entry.label
            whose = f"of “{label.text}”" if label else f"from “{figures[0].text}” on"
            message = f"the {len(figures)} figures {whose} {why}; give ceniky the PDF itself"
            self._source.report("unread-figure", figures[0].start, message)

    def finish(self) -> list[Block]:
        """Return all the blocks."""
        self._close()
        return self._blocks

    def _close(self) -> None:
        """End the present grid, and put the words that no row followed under it as prose."""
        if self._rows:
            self._blocks.append(Grid(tuple(tuple(row) for row in self._rows if row), indexed=True))
        self._blocks += [Prose(self._source.cell(p)) for p in self._furniture + self._headings]
        self._rows, self._headings, self._furniture = [], [], []


def _with_measure_apart(label: Cell) -> list[Cell]:
    """Return a label's cell, or two if it ends with a unit that has no currency.

    stálý plat měsíc 99,00
    """
    measure = phrase("runs.last_measure").search(label.text)
    if not measure or label.left or read_label(label.text).facets.keys() & _NO_MEASURE:
        return [label]
    name = label.text[: measure.start()].strip()
    return [replace(label, text=name), replace(label, text=measure[0], left=1, right=2)]
