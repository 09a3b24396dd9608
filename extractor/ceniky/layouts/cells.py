"""Step 1: tell the kind of every cell, and give a document as lines of labels and figures."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ceniky.czech.dates import DATE, is_date
from ceniky.czech.figures import Figures, parse_figures
from ceniky.czech.labels import Label, read_label
from ceniky.czech.numbers import DecimalMark, decimal_mark
from ceniky.czech.statements import product_heading
from ceniky.czech.text import fold
from ceniky.czech.units import UNIT, unit_of
from ceniky.czech.wording import pattern, phrase, says
from ceniky.layouts.numbering import find_numbering
from ceniky.readers.document import Cell, Document, Grid, Row

_LONGEST_LABEL = 220
_LONGEST_MEASURE = 20

_DAMAGED = re.compile(
    r"(?=(?:\D{0,3}\d){3})(?=.*\d[,.]|.*[,.]\d)[^\w]*[\d\s,.()\[\]]*(?:[^\W\d_]|[^\w\s])?[\d\s,.()\[\]]*"
)
# What a spreadsheet makes of a figure: an error value, "####", an exponent, or 4.06 as "04.VI".
_SPOILT = re.compile(r"#[^\W\d][\w/]{1,14}[!?]?|#{3,}|\d[,.]\d+E[+-]\d+|\d\d?\.[IVX]{1,4}")
_TRAILING = {"unit", "basis", "names_price"}
_WORDS = r"((?:[^\W\d]{2,20}[.!:]?\s){0,3})"
_AMOUNT = rf"([(\[]?[-−]?\d(?:[\d\s,.()\[\]-]|{pattern('figures.crowns')}|/ ?\w+\.?)*?)"
_WORDED = re.compile(rf"(?i){_WORDS}{_AMOUNT}((?:\s[^\W\d]{{3,20}}[.!]?){{0,3}})")
_MONEY = phrase("figures.money")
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
        """Whether it holds exactly one figure."""
        return bool(self.figures and len(self.figures.figures) == 1)

    @property
    def is_damaged(self) -> bool:
        """Whether it is a figure that a typo or a spreadsheet has spoilt."""
        return self.figures is None and _is_damaged(self.cell.text)

    @property
    def has_amount(self) -> bool:
        """Whether its few words hold an amount of money, as "od 125 Kč" does."""
        return _has_amount(self.cell.text)


@dataclass(eq=False)
class Line:
    """A row of a grid, or a paragraph."""

    tags: list[Tag]
    values: list[Value] = field(default_factory=list)
    grid: Grid | None = None
    aside: bool = False
    """It stands beside a table, and so heads nothing in it."""
    number: int = 0
    section: int = 0
    """Which stretch between two titles or page breaks it is in."""

    @property
    def cells(self) -> list[Cell]:
        return [tag.cell for tag in self.tags] + [value.cell for value in self.values]

    @cached_property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells)

    @cached_property
    def folded(self) -> str:
        """The folded text of its labels."""
        return " ".join(tag.label.folded for tag in self.tags)

    @cached_property
    def title(self) -> Label | None:
        """Its label that says "price list"."""
        labels = (tag.label for tag in self.tags[:3] if not self.values)
        return next((label for label in labels if label.is_title), None)

    @property
    def product_heading(self) -> str | None:
        return product_heading(self.text) if len(self.tags) == 1 and not self.values else None

    @property
    def page(self) -> int | None:
        return (self.tags or self.values)[0].cell.spot.page


def document_to_lines(document: Document) -> tuple[list[Line], list[Cell]]:
    """Return a document's lines, and the cells left out of them as numbering."""
    grids = [block for block in document.blocks if isinstance(block, Grid)]
    reader = _RowReader(decimal_mark({c.text for grid in grids for row in grid.rows for c in row}))
    numbering = find_numbering([(grid, row) for grid in grids for row in grid.rows])
    lines = []
    for block in document.blocks:
        if isinstance(block, Grid):
            for row in block.rows:
                kept = tuple(filter(None, [numbering.get(cell, cell) for cell in row]))
                lines.append(reader.line(kept, block))
                lines += reader.beside(kept, lines[-1])
        else:
            lines.append(Line([reader.paragraph(block.cell)], aside=block.aside))
    lines = [line for line in lines if line.tags or line.values]
    for number, line in enumerate(lines):
        line.number = number
    return lines, list(numbering)


def _with_measure(tags: list[Tag]) -> list[Tag]:
    """Take a measure between a row's name and its figures for their unit.

    Stálý plat    měsíc    79,00 Kč
    """
    if len(tags) < 2 or tags[-1].label.unit or len(tags[-1].cell.text) > _LONGEST_MEASURE:
        return tags
    (cell, label), name = tags[-1], tags[-2].label
    unit = UNIT.fullmatch(f"kc/{label.folded}")
    if not unit or name.is_key or name.unit or says("notation.quantity", name.folded):
        return tags
    return [*tags[:-1], Tag(cell, Label(label.text, unit[0], unit=unit_of(unit), names_price=True))]


def _is_numeric(value: Value) -> bool:
    text = value.cell.text
    return value.is_damaged or is_date(text) or text.endswith("%") or value.has_amount


def _has_amount(text: str) -> bool:
    if len(text) > 45 or not _MONEY.search(text):
        return False
    folded = fold(text)
    return not says("lines.formula", folded) and not says("labels.band_edge", folded)


def _is_damaged(text: str) -> bool:
    if _SPOILT.fullmatch(text):
        return True
    return len(text) < 40 and bool(_DAMAGED.fullmatch(text)) and not re.search(f"{DATE}|%", text)


class _RowReader:
    """Turns rows into lines, and reads each text only once however often it stands."""

    def __init__(self, mark: DecimalMark) -> None:
        self._mark = mark
        self._labels: dict[str, Label] = {}
        self._figures: dict[str, Figures | None] = {}

    def paragraph(self, cell: Cell) -> Tag:
        """Return a paragraph as one label. A whole sentence says nothing as a label."""
        is_sentence = len(cell.text) > 60 and cell.text.endswith(".")
        return Tag(cell, Label(cell.text, fold(cell.text))) if is_sentence else self._tag(cell)

    def line(self, row: Row, grid: Grid) -> Line:
        """Return a row as the labels that open it and the values that follow them."""
        values = [self._value(cell, at > 0) for at, cell in enumerate(row)]
        priced: list[int] = []
        dashes: list[int] = []
        labelled = []
        for at, value in enumerate(values):
            if value.figures:
                (priced if value.figures.figures else dashes).append(at)
            elif value.is_damaged and not self._tag(value.cell).label.facets:
                priced.append(at)
            else:
                labelled.append(at)
        if not priced and (not dashes or not labelled or labelled[-1] > dashes[-1]):
            words = (
                c for i, c in enumerate(row) if i or len(row) > 2 or not _BULLET.fullmatch(c.text)
            )
            return Line([self._tag(cell) for cell in words], grid=grid)
        first = min(priced, default=len(row))
        # A dash before the row's last label stands for a missing label, and not a missing price.
        stub = max((i + 1 for i in labelled if i < first and not self._fills(row[i])), default=0)
        stub = stub or min(priced + dashes)
        line = Line(_with_measure([self._tag(row[i]) for i in labelled if i < stub]), grid=grid)
        line.values = self._labelled(values[stub:], line)
        return line

    def beside(self, row: Row, line: Line) -> list[Line]:
        """Return an area's name that stands after a row's figures, as a line beside the table."""
        if not line.values or row[-1] is line.values[-1].cell:
            return []
        tag = self._tag(row[-1])
        return [Line([tag], aside=True)] if tag.label.area else []

    def _fills(self, cell: Cell) -> bool:
        """Return whether a cell's words stand in the place of a figure."""
        return says("labels.no_figure", self._tag(cell).label.folded)

    def _labelled(self, values: list[Value], line: Line) -> list[Value]:
        """Return a row's values. A unit is for the one before it, other labels for the next."""
        kept: list[Value] = []
        ahead: tuple[Label, ...] = ()
        for index, value in enumerate(values):
            tag = None if value.figures else self._tag(value.cell)
            if tag is None or not tag.label.facets or len(tag.cell.text) > 60 or value.has_amount:
                if tag is None or index < len(values) - 1 or _is_numeric(value):
                    kept.append(value._replace(labels=ahead) if ahead else value)
            elif index == len(values) - 1 and not any(each.labels for each in kept):
                if not line.tags or tag.label.facets.keys() <= _TRAILING:
                    line.tags.insert(0, Tag(replace(tag.cell, left=-2, right=-1), tag.label))
            elif kept and tag.label.facets.keys() <= _TRAILING:
                kept[-1] = kept[-1]._replace(labels=(tag.label, *kept[-1].labels))
            else:
                ahead = (tag.label,)
        return kept

    def _value(self, cell: Cell, follows_label: bool) -> Value:
        if cell.text not in self._figures:
            self._figures[cell.text] = parse_figures(cell.text, self._mark)
        figures = self._figures[cell.text]
        return Value(cell, figures or (self._among_words(cell.text) if follows_label else None))

    def _among_words(self, text: str) -> Figures | None:
        """Return the figure of a cell such as "jen 125 Kč", whose words do not qualify it."""
        match = _WORDED.fullmatch(text) if _has_amount(text) else None
        if not match:
            return None
        words = read_label(match[1] + match[3])
        qualify = words.facets.keys() - {"names_price", "unit", "kind"} or words.term
        figures = parse_figures(match[2], self._mark)
        if qualify or not figures or says("labels.inexact", words.folded):
            return None
        return figures._replace(unit=figures.unit or words.unit)

    def _tag(self, cell: Cell) -> Tag:
        text = cell.text
        if text not in self._labels:
            short = len(text) <= _LONGEST_LABEL
            self._labels[text] = read_label(text) if short else Label(text, fold(text))
        return Tag(cell, self._labels[text])
