"""A document as lines: rows of labels and figures, and the prose between them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ceniky.czech.dates import DATE, is_date
from ceniky.czech.figures import Figures, parse_figures
from ceniky.czech.labels import Label, read_label
from ceniky.czech.numbers import DecimalMark, decimal_mark
from ceniky.czech.statements import is_title, product_heading
from ceniky.czech.text import fold
from ceniky.layouts.numerals import without_numerals
from ceniky.readers.document import Cell, Document, Grid, Row

LONGEST_LABEL = 220

_DAMAGED = re.compile(
    r"(?=(?:\D{0,3}\d){3})(?=.*\d[,.]|.*[,.]\d)[^\w]*[\d\s,.()\[\]]*(?:[^\W\d_]|[^\w\s])?[\d\s,.()\[\]]*"
)
# What a spreadsheet makes of a figure: an error value, "####", an exponent, or 4.06 as "04.VI".
_SPOILT = re.compile(r"#[^\W\d][\w/]{1,14}[!?]?|#{3,}|\d[,.]\d+E[+-]\d+|\d\d?\.[IVX]{1,4}")
_TRAILING = {"unit", "basis", "names_price"}
_BULLET = re.compile(r"[^\w(\[]{1,3}")


class Tag(NamedTuple):
    """A cell of words, and what they were taken for."""

    cell: Cell
    label: Label


class Value(NamedTuple):
    """A cell among a row's figures."""

    cell: Cell
    figures: Figures | None
    """None for words, or for digits that make no number."""
    labels: tuple[Label, ...] = ()
    """Labels that stand among the figures and belong to this one."""
    partner: Cell | None = None
    """The cell of its second figure, where that stands apart."""

    @property
    def is_lone(self) -> bool:
        return bool(self.figures and len(self.figures.figures) == 1)

    @property
    def is_damaged(self) -> bool:
        return self.figures is None and _is_damaged(self.cell.text)


@dataclass(slots=True, eq=False)
class Line:
    """A row of a grid, or a paragraph."""

    tags: list[Tag]
    values: list[Value] = field(default_factory=list)
    grid: Grid | None = None
    aside: bool = False
    number: int = 0
    section: int = 0

    @property
    def cells(self) -> list[Cell]:
        return [tag.cell for tag in self.tags] + [value.cell for value in self.values]

    @property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells)

    @property
    def folded(self) -> str:
        """The folded text of its labels."""
        return " ".join(tag.label.folded for tag in self.tags)

    @property
    def title(self) -> Label | None:
        """Its label that says "price list"."""
        labels = (tag.label for tag in self.tags[:3] if not self.values)
        return next((label for label in labels if is_title(label.folded)), None)

    @property
    def product_heading(self) -> str | None:
        return product_heading(self.text) if len(self.tags) == 1 and not self.values else None

    @property
    def page(self) -> int | None:
        return (self.tags or self.values)[0].cell.spot.page


def document_to_lines(document: Document) -> list[Line]:
    grids = [block for block in document.blocks if isinstance(block, Grid)]
    texts = {cell.text for grid in grids for row in grid.rows for cell in row}
    reader = _RowReader(decimal_mark(texts))
    rows = iter(without_numerals([(grid, row) for grid in grids for row in grid.rows]))
    lines = []
    for block in document.blocks:
        if isinstance(block, Grid):
            lines += [reader.line(next(rows), block) for _ in block.rows]
        else:
            lines.append(Line([reader.paragraph(block.cell)], aside=block.aside))
    lines = [line for line in lines if line.tags or line.values]
    for number, line in enumerate(lines):
        line.number = number
    return lines


def _is_damaged(text: str) -> bool:
    if _SPOILT.fullmatch(text):
        return True
    return len(text) < 40 and bool(_DAMAGED.fullmatch(text)) and not re.search(f"{DATE}|%", text)


class _RowReader:
    def __init__(self, mark: DecimalMark) -> None:
        self._mark = mark
        self._labels: dict[str, Label] = {}
        self._figures: dict[str, Figures | None] = {}

    def paragraph(self, cell: Cell) -> Tag:
        is_sentence = len(cell.text) > 60 and cell.text.endswith(".")
        return Tag(cell, Label(cell.text, fold(cell.text))) if is_sentence else self._tag(cell)

    def line(self, row: Row, grid: Grid) -> Line:
        values = [self._value(cell) for cell in row]
        priced = [i for i, value in enumerate(values) if self._holds_figure(value)]
        dashes = [i for i, value in enumerate(values) if value.figures and i not in priced]
        labelled = [i for i, value in enumerate(values) if not value.figures and i not in priced]
        if not priced and (not dashes or not labelled or labelled[-1] > dashes[-1]):
            words = (
                c for i, c in enumerate(row) if i or len(row) > 2 or not _BULLET.fullmatch(c.text)
            )
            return Line([self._tag(cell) for cell in words], grid=grid)
        first = min(priced, default=len(row))
        # A dash before the row's last label stands for a missing label, and not a missing price.
        stub = max((i + 1 for i in labelled if i < first and not self._fills(row[i])), default=0)
        stub = stub or min(priced + dashes)
        tags = [self._tag(row[i]) for i in labelled if i < stub]
        line = Line(tags, grid=grid)
        line.values = list(self._labelled(values[stub:], line))
        return line

    def _fills(self, cell: Cell) -> bool:
        """Words that stand in the place of a figure."""
        return bool(_FILLING.fullmatch(self._tag(cell).label.folded))

    def _holds_figure(self, value: Value) -> bool:
        if value.figures:
            return bool(value.figures.figures)
        return value.is_damaged and not self._tag(value.cell).label.facets

    def _labelled(self, values: list[Value], line: Line) -> Iterator[Value]:
        """Among figures, a unit belongs to the one before it, and other labels to those after."""
        kept: list[Value] = []
        ahead: tuple[Label, ...] = ()
        for index, value in enumerate(values):
            tag = None if value.figures else self._tag(value.cell)
            if tag is None or not tag.label.facets or len(tag.cell.text) > 60:
                is_last = index == len(values) - 1
                numeric = is_date(value.cell.text) or value.cell.text.endswith("%")
                if tag is None or value.is_damaged or not is_last or numeric:
                    kept.append(value._replace(labels=ahead) if ahead else value)
            elif index == len(values) - 1 and not any(each.labels for each in kept):
                if not line.tags or tag.label.facets.keys() <= _TRAILING:
                    line.tags.insert(0, Tag(replace(tag.cell, left=-2, right=-1), tag.label))
            elif kept and tag.label.facets.keys() <= _TRAILING:
                kept[-1] = kept[-1]._replace(labels=(tag.label, *kept[-1].labels))
            else:
                ahead = (tag.label,)
        yield from kept

    def _value(self, cell: Cell) -> Value:
        if cell.text not in self._figures:
            self._figures[cell.text] = parse_figures(cell.text, self._mark)
        return Value(cell, self._figures[cell.text])

    def _tag(self, cell: Cell) -> Tag:
        text = cell.text
        if text not in self._labels:
            short = len(text) <= LONGEST_LABEL
            self._labels[text] = read_label(text) if short else Label(text, fold(text))
        return Tag(cell, self._labels[text])


_FILLING = re.compile(r"individualn\w+|dohodou|neni|nema|nelze|nesjednava se|neuplatnuje se")
