"""Turn rows of cells in numbered columns, as text and workbooks have, into grids and prose."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ceniky.czech.figures import parse_figures
from ceniky.czech.wording import says
from ceniky.readers.document import Block, Cell, Grid, Prose, Row
from ceniky.readers.limits import MAX_COLUMNS, refuse_over

_FULL_LINE = 60  # characters; a shorter line was ended on purpose
_LONGEST_PARAGRAPH = 5000


def rows_to_blocks(rows: Iterable[tuple[list[Cell], bool]]) -> Iterator[Block]:
    """Yield the grids and paragraphs of some rows, each given with whether it is tabular.

    An empty row ends a grid or a paragraph.
    """
    grid: list[Row] = []
    paragraph: Cell | None = None
    rows = list(rows)
    margin = left_margin(cells for cells, _ in rows)
    for cells, tabular in rows:
        refuse_over(MAX_COLUMNS, len(cells), "columns")
        lone = len(cells) == 1 and not (grid and tabular)
        if paragraph and lone and _runs_on(paragraph.text, cells[0].text):
            paragraph = replace(paragraph, text=f"{paragraph.text} {cells[0].text}")
            continue
        if paragraph:
            yield Prose(paragraph)
            paragraph = None
        if grid and (not cells or (lone and _is_sentence(cells[0].text))):
            yield Grid(tuple(grid), indexed=True)
            grid = []
        if lone and not grid and cells[0].left == margin and not parse_figures(cells[0].text):
            paragraph = cells[0]
        elif cells:
            grid.append(tuple(cells))
    if paragraph:
        yield Prose(paragraph)
    if grid:
        yield Grid(tuple(grid), indexed=True)


def title_lines(row: list[Cell]) -> list[Cell]:
    """Return the lines of a row that holds a sheet's title block, and none for any other row.

    | Ostřice s.r.o. | Ceník plynu           |
    | Produkt: Rosa  | Platí od 1. 4. 2026   |
    """
    if not any("\n" in cell.text.strip() for cell in row):
        return []
    if len(row) > 3 or any(parse_figures(cell.text.strip()) for cell in row):
        return []
    text = "\n".join(cell.text for cell in row)
    if not says("readers.title_line", text) or (len(row) > 1 and says("readers.header_cell", text)):
        return []
    return [replace(cell, text=line) for cell in row for line in cell.text.split("\n") if line]


def left_margin(rows: Iterable[list[Cell]]) -> float:
    """Return the first column in use. People often leave one or two empty."""
    return min((cells[0].left for cells in rows if cells), default=0)


def _is_sentence(text: str) -> bool:
    """Return whether a lone cell under a table is a note that ends it, and no heading in it."""
    return len(text) > _FULL_LINE and text.endswith((".", ":"))


def _runs_on(above: str, line: str) -> bool:
    """Return whether a line continues a wrapped sentence, or gives the value of the name above.

    Produkt:
    Flexi 24
    """
    if len(above) > _LONGEST_PARAGRAPH:
        return False
    if above.endswith(":"):
        return len(above) < _FULL_LINE and ":" not in line
    if line.endswith(":") and " " not in line and " " not in above:
        return True
    return (
        len(above) > _FULL_LINE
        and above[-1] not in ".!?"
        and not (line[0].isupper() or line[0] in "-•*")
    )
