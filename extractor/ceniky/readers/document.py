"""What every reader gives: prose and grids in reading order, each with its place."""

from dataclasses import dataclass
from typing import NamedTuple

from ceniky.model import Finding, Place

Box = tuple[float, float, float, float]


class Spot(NamedTuple):
    """A `Place`, light enough to give to every cell."""

    page: int | None = None
    box: Box | None = None
    line: int | None = None
    column: int | None = None
    cell: str | None = None
    ocr: bool = False

    def place(self) -> Place:
        return Place(
            page=self.page, box=self.box, line=self.line, column=self.column, cell=self.cell
        )


@dataclass(frozen=True, slots=True, eq=False)
class Cell:
    """A text and its extent across the grid. One that spans rows stands in each of them."""

    text: str
    left: float
    right: float
    spot: Spot
    walled: bool = False
    """The extent is the cell's own, from rules or a stated span, and not just its text's."""
    bold: bool = False
    size: float = 0.0
    """The size of its type, where the format has one."""

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    def shares_column(self, other: "Cell") -> bool:
        return self.left < other.right and other.left < self.right


Row = tuple[Cell, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Grid:
    """Rows of cells, with empty cells left out."""

    rows: tuple[Row, ...]
    indexed: bool = False
    """Extents count columns, as in CSV, and are no measure of the page."""


@dataclass(frozen=True, slots=True, eq=False)
class Prose:
    """A paragraph or a heading."""

    cell: Cell
    aside: bool = False
    """It stands beside a table, so it heads nothing in it."""


@dataclass(frozen=True, slots=True, eq=False)
class Run(Prose):
    """Words and numbers whose columns are lost, for `layouts.runs` to cut into prose and grids.

    Its `cell` holds the whole text. A tab in it parts two cells for certain, and a space may not.
    """

    starts: tuple[Spot, ...] = ()
    """The line and column at which each line of the text starts in the file."""
    aligned: bool = False
    """Words that stand under one another in the text did so on the page too, more or less."""
    laid_out: tuple[Grid | Prose, ...] = ()
    """What the text's alignment or Markdown makes of it, which may be right as it is."""


Block = Grid | Prose


@dataclass(frozen=True, slots=True)
class Document:
    blocks: tuple[Block, ...]
    reader: str
    findings: tuple[Finding, ...] = ()
    """What the reader has to say, each message without the file's name."""
