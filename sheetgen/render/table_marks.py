"""A table set in type: its columns fitted to a width, then its fills, rules and text."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from sheetgen.compose.blocks import Cell, Table, is_header
from sheetgen.render.marks import (
    GREY,
    INK,
    RULE,
    WHITE,
    Box,
    Mark,
    Rule,
    Strip,
    Words,
    baseline,
    colour_of,
)
from sheetgen.render.typeface import Face
from sheetgen.render.widths import column_widths, narrowest, wrap
from sheetgen.traits import Look

# Space beside and above a cell's text, in ems.
_SIDE, _ABOVE = 0.5, 0.24
# A column is stretched by no more than this many ems, or its figures would stray from their labels.
_STRETCH = 9


class TooWideError(Exception):
    """The table does not fit at this size of type."""


def table_strips(table: Table, width: float, look: Look) -> list[Strip]:
    """Return a table as strips, between which a page may break.

    Each is one row, or the rows that a cell spans. A section's title stays with the next row.
    """
    xs = [0, *accumulate(_widths(table, width, look))]
    pad = look.size * _SIDE
    placed = []
    for y, x, cell in table.cells():
        room = xs[x + cell.columns] - xs[x] - 2 * pad + 0.01
        placed.append((y, x, cell, wrap(cell.text, room, _face(cell, look).measure)))
    heights = [0.0] * len(table.rows)
    for y, _, cell, lines in sorted(placed, key=lambda each: each[2].rows):
        needed = len(lines) * _face(cell, look).leading + 2 * _ABOVE * look.size
        lacking = max(needed - sum(heights[y : y + cell.rows]), 0)
        heights[y : y + cell.rows] = [h + lacking / cell.rows for h in heights[y : y + cell.rows]]
    ys = [0, *accumulate(heights)]
    covered = {row for y, _, cell, _ in placed for row in range(y + 1, y + cell.rows)}
    covered |= {y + 1 for y, _, cell, _ in placed if cell.kind == "section"}
    cuts = [y for y in range(len(ys)) if y not in covered]
    items = list(accumulate(any(c and c.kind == "label" for c in row) for row in table.rows))
    strips = []
    for first, last in pairwise(cuts):
        marks: list[Mark] = []
        for y, x, cell, lines in placed:
            if first <= y < last:
                top, bottom = ys[y] - ys[first], ys[y + cell.rows] - ys[first]
                box = Box(xs[x], top, xs[x + cell.columns] - xs[x], bottom - top, WHITE)
                marks += _ground(cell, box, items[y] % 2 == 0, look)
                marks += _text(cell, lines, box, look)
        strips.append(Strip(ys[last] - ys[first], tuple(marks), is_header(table.rows[first])))
    return strips


def _face(cell: Cell, look: Look) -> Face:
    return Face(look.font, look.size, cell.strong or cell.kind in ("head", "corner", "section"))


def _widths(table: Table, width: float, look: Look) -> list[float]:
    def at_most(lines: dict[str, int]) -> list[float]:
        def needs(cell: Cell) -> float:
            return narrowest(cell.text, lines.get(cell.kind, 1), _face(cell, look).measure)

        return column_widths(table, needs, 2 * _SIDE * look.size)

    for lines in (
        {},
        {"head": 2, "corner": 2},
        {"head": 4, "corner": 3},
        {"head": 5, "corner": 3, "label": 2},
    ):
        widths = at_most(lines)
        if sum(widths) <= width:
            break
    else:
        raise TooWideError(table.title)
    # What is left goes to the narrowest columns of figures first, which evens them out.
    figures = {x for _, x, c in table.cells() if c.kind == "head"} or {len(widths) - 1}
    figures = set(range(min(figures), len(widths)))
    spare = min(width - sum(widths), _STRETCH * look.size * len(figures))
    for _ in range(int(spare * 2)):
        widths[min(figures, key=widths.__getitem__)] += 0.5
    return widths


def _ground(cell: Cell, box: Box, even: bool, look: Look) -> Iterator[Mark]:
    x, y, width, height = box.x, box.y, box.width, box.height
    head, dark = cell.kind in ("head", "corner"), look.header == "dark"
    if head:
        strength = {"dark": 1, "tint": 0.18, "plain": 0}[look.header]
    elif cell.kind == "section":
        strength = 0 if look.header == "plain" else 0.12
    else:
        strength = 0.06 if look.ruling == "zebra" and even else 0
    if strength:
        yield Box(x, y, width, height, colour_of(look.colour, strength))
    colour = WHITE if head and dark else RULE
    if look.ruling == "grid":
        yield from (Rule(x, edge, width, 0, colour) for edge in (y, y + height))
        yield from (Rule(edge, y, 0, height, colour) for edge in (x, x + width))
    elif head and cell.columns > 1:
        # Without a grid, this shows which columns a header stands over.
        yield Rule(x + 3, y + height - 0.5, width - 6, 0, WHITE if dark else GREY)
    elif look.ruling == "rows" and not head:
        yield from (Rule(x, edge, width, 0) for edge in (y, y + height))


def _text(cell: Cell, lines: list[str], box: Box, look: Look) -> Iterator[Mark]:
    face, pad = _face(cell, look), look.size * _SIDE
    top = box.y + (box.height - len(lines) * face.leading) / 2
    if cell.kind == "aside" and cell.rows > 2 and look.ruling in ("zebra", "none"):
        top = box.y + _ABOVE * look.size
    colour = {"aside": GREY, "section": colour_of(look.colour)}.get(cell.kind, INK)
    if cell.kind in ("head", "corner") and look.header == "dark":
        colour = WHITE
    for depth, line in enumerate(lines):
        if cell.kind == "figure" and depth:
            face, colour = face._replace(bold=False), GREY
        slack = box.width - 2 * pad - face.measure(line)
        if cell.kind not in ("head", "figure", "words"):
            slack = 0
        elif cell.columns > 1 or look.align == "centre":
            slack /= 2
        if line:
            y = baseline(top + depth * face.leading, face)
            yield Words(box.x + pad + slack, y, line, face, colour)
