"""Join columns that were printed on a later page, without labels, to their table."""

from dataclasses import replace

from ceniky.czech.figures import parse_figures
from ceniky.readers.document import Block, Cell, Grid, Prose, Row

_MOST_TRIED = 60  # blocks
_GUTTER = 2.0  # points


def with_carried_columns(earlier: list[Block], page: list[Block]) -> list[Block]:
    """Return all the blocks, with a page's unlabelled grids joined to those whose rows they end."""
    blocks, rest = list(earlier), list[Block]()
    for block in page:
        if not (earlier and isinstance(block, Grid) and (home := _home_of(block, blocks))):
            rest.append(block)
            continue
        cells = [cell for row in block.rows for cell in row]
        # The header of a single column was taken for prose.
        while rest and isinstance(above := rest[-1], Prose):
            if _level_with(above.cell, home.rows) is None:
                break
            cells.insert(0, above.cell)
            rest.pop()
        blocks[blocks.index(home)] = _joined(home, cells)
    return blocks + rest


def _home_of(grid: Grid, earlier: list[Block]) -> Grid | None:
    """Return the latest grid whose rows stand at the heights of a grid's unlabelled rows."""
    if not (body := _unlabelled_rows(grid)):
        return None
    grids = (block for block in reversed(earlier[-_MOST_TRIED:]) if isinstance(block, Grid))
    return next((each for each in grids if _continues(each, body)), None)


def _unlabelled_rows(grid: Grid) -> list[Row]:
    """Return the rows of figures of a grid in which none of them has a label."""
    body = []
    for row in grid.rows:
        if parse_figures(row[0].text):
            body.append(row)
        elif parse_figures(row[-1].text):
            return []
    return body if len(body) > 1 else []


def _continues(block: Grid, body: list[Row]) -> bool:
    """Return whether each unlabelled row stands level with its own priced row of a grid."""
    priced = tuple(row for row in block.rows if len(row) > 1 and parse_figures(row[-1].text))
    levels = {_level_with(row[0], priced) for row in body}
    return None not in levels and len(levels) == len(body) >= len(priced) / 2


def _level_with(cell: Cell, rows: tuple[Row, ...]) -> int | None:
    """Return the index of the row that stands at a cell's height on its own page."""
    _, top, _, bottom = cell.spot.box or (0, 0, 0, 0)
    overlaps = [
        min(bottom, box[3]) - max(top, box[1]) if (box := row[-1].spot.box) else 0 for row in rows
    ]
    best = max(overlaps, default=0)
    return overlaps.index(best) if best > cell.size * 0.6 else None


def _joined(grid: Grid, cells: list[Cell]) -> Grid:
    """Return a grid with cells added on its right, each in the row at its height."""
    shift = max(row[-1].right for row in grid.rows) + _GUTTER - min(cell.left for cell in cells)
    rows = [list(row) for row in grid.rows]
    others = []
    for cell in dict.fromkeys(cells):
        moved = replace(cell, left=cell.left + shift, right=cell.right + shift)
        index = _level_with(cell, grid.rows)
        if index is None:
            others.append([moved])
        else:
            rows[index].append(moved)
    ordered = (
        sorted([*rows, *others], key=lambda row: (row[-1].spot.box or (0,) * 4)[3])
        if others
        else rows
    )
    return Grid(tuple(map(tuple, ordered)))
