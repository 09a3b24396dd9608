"""A sheet before it has a file form: headings, paragraphs and tables.

A no-break space marks where a line must not break. A line break in a cell stacks its figures.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Cell:
    """A table cell, which may span several columns and rows."""

    text: str
    kind: Literal["head", "corner", "section", "label", "aside", "figure", "words"]
    """A column's header; the labels' header; a title within the table; a row's label; its number
    or unit; a price; words in place of prices."""
    columns: int = 1
    rows: int = 1
    strong: bool = False


Row = tuple[Cell | None, ...]
"""One item for each column, None where another cell reaches over it."""


@dataclass(frozen=True)
class Table:
    """A table under its title."""

    title: str
    rows: tuple[Row, ...]

    def cells(self) -> Iterator[tuple[int, int, Cell]]:
        """Yield the row, the column and the cell of each cell."""
        for y, row in enumerate(self.rows):
            yield from ((y, x, cell) for x, cell in enumerate(row) if cell)


@dataclass(frozen=True)
class Text:
    """A heading or a paragraph."""

    text: str
    kind: Literal["heading", "body", "note"] = "note"


@dataclass(frozen=True)
class Beside:
    """Two columns on a page. In a text file the right one follows the left."""

    left: tuple[Table | Text, ...]
    right: tuple[Table | Text, ...]


@dataclass(frozen=True)
class NewPage:
    """A page break. A text file ignores it."""


Block = Table | Text | Beside | NewPage


@dataclass(frozen=True)
class Copy:
    """All the words and figures of a sheet."""

    brand: str
    title: str
    subtitles: tuple[str, ...]
    blocks: tuple[Block, ...]
    footer: str

    def in_sequence(self) -> Iterator[Table | Text]:
        """Yield the tables and texts one after another, for a format with no pages or columns."""
        for block in self.blocks:
            if isinstance(block, Beside):
                yield from (*block.left, *block.right)
            elif not isinstance(block, NewPage):
                yield block


def is_header(row: Row) -> bool:
    """Return whether a row holds only header cells."""
    return all(cell.kind in ("head", "corner") for cell in row if cell)


def spread(cell: Cell) -> list[Cell | None]:
    """Return a cell, followed by None for each further column that it covers."""
    return [cell, *[None] * (cell.columns - 1)]
