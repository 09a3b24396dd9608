"""A sheet before it has a file form: headings, paragraphs and tables.

A no-break space marks where a line must not break. A line break in a cell stacks its figures.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Cell:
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
    title: str
    rows: tuple[Row, ...]

    def cells(self) -> Iterator[tuple[int, int, Cell]]:
        """Each cell with its row and column."""
        for y, row in enumerate(self.rows):
            yield from ((y, x, cell) for x, cell in enumerate(row) if cell)


@dataclass(frozen=True)
class Text:
    text: str
    kind: Literal["heading", "body", "note"] = "note"


@dataclass(frozen=True)
class Beside:
    """Two columns on a page. In a text file the right one follows the left."""

    left: tuple[Table | Text, ...]
    right: tuple[Table | Text, ...]


@dataclass(frozen=True)
class NewPage:
    pass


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
        for block in self.blocks:
            if isinstance(block, Beside):
                yield from (*block.left, *block.right)
            elif not isinstance(block, NewPage):
                yield block


def is_header(row: Row) -> bool:
    return all(cell.kind in ("head", "corner") for cell in row if cell)


def spread(cell: Cell) -> list[Cell | None]:
    """A cell, and the places to its right that it covers."""
    return [cell, *[None] * (cell.columns - 1)]
