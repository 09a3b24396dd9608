"""Split a table row whose cells hold several lines, each of which is a row to the eye.

| Dodávka ve VT | 2 890,00 | 2 960,00 |
| Dodávka v NT  | –        | 2 540,00 |     with no rule between the two
"""

from dataclasses import replace

from ceniky.czech.figures import parse_figures
from ceniky.czech.vat import look_paired
from ceniky.czech.wording import phrase
from ceniky.readers.document import Cell


def unstacked(row: list[Cell]) -> list[list[Cell]]:
    """Return the rows that a table row shows, with the empty lines of their cells removed."""
    if not any("\n" in cell.text for cell in row):
        return [row]
    plain = [_with(cell, cell.text.split("\n")) for cell in row]
    plain = [cell for cell in plain if cell.text]
    # Spacing lines may stand in any cell, or hold the place of a missing figure.
    for cells in (plain, row):
        if rows := _by_inner_labels(cells) or _by_lines(cells):
            return rows
    return [plain]


def _with(cell: Cell, lines: list[str]) -> Cell:
    """Return a cell that holds those of some lines that are not empty."""
    return replace(cell, text="\n".join(filter(None, lines)))


def _by_lines(row: list[Cell]) -> list[list[Cell]] | None:
    """Return a row for each line of the labels, or None if the figures do not divide that way."""
    lines = {cell: cell.text.split("\n") for cell in row}
    priced = [cell for cell in row if any(map(parse_figures, lines[cell]))]
    depth = max((len(lines[cell]) for cell in priced), default=0)
    labels = {cell: _labels(lines[cell], depth) for cell in row if cell not in priced}
    count = max(map(len, labels.values()), default=0)
    if count < 2 or depth % count or (depth == 2 and _are_pairs([lines[c] for c in priced])):
        return None
    each = depth // count  # lines of figures for one label
    if any(len(lines[cell]) not in (depth, each) for cell in priced):
        return None
    rows: list[list[Cell]] = [[] for _ in range(count)]
    for index, cells in enumerate(rows):
        for cell in row:
            if cell in labels:
                whole = len(labels[cell]) < count
                cells.append(_with(cell, lines[cell] if whole else [labels[cell][index]]))
            else:
                cells.append(_with(cell, lines[cell][index * each : (index + 1) * each]))
    return [[cell for cell in cells if cell.text] for cells in rows]


def _labels(lines: list[str], depth: int) -> list[str]:
    """Return a cell's lines as one label for each row, beside figures `depth` lines deep.

    A unit joins the line above it, and a first line may head the rest:

        | Dodávka  | 2 890,00 |
        | VT       | 2 540,00 |
        | NT       |          |
    """
    labels: list[str] = []
    is_unit = phrase("readers.only_a_unit").fullmatch
    for line in lines:
        if labels and is_unit(line) and not is_unit(labels[-1]):
            labels[-1] += f" {line}"
        else:
            labels.append(line)
    if len(labels) > 2 and len(labels) - 1 in (depth, depth / 2):
        return [f"{labels[0]} {label}" for label in labels[1:]]
    return labels


def _are_pairs(stacks: list[list[str]]) -> bool:
    """Return whether most cells hold one price without and with VAT, beside a wrapped label.

    | Stálý | 100,00 |
    | plat  | 121,00 |
    """
    votes = []
    for stack in stacks:
        cells = [parse_figures(line) for line in stack]
        if len(cells) == 2 and all(cell and len(cell.figures) == 1 for cell in cells):
            one, other = (cell.figures[0] for cell in cells if cell)
            marked = (one.bracketed, one.basis) != (other.bracketed, other.basis)
            if marked or one.value or other.value:
                votes.append(marked or look_paired(one.value, other.value))
    return sum(votes) * 2 > len(votes)


def _by_inner_labels(row: list[Cell]) -> list[list[Cell]] | None:
    """Return a row for each name in cells that name their own lines, or else None.

    | Dodávka | VT 2 960,00 |
    |         | NT 2 540,00 |
    """
    named: dict[Cell, dict[str, str]] = {}
    named_line = phrase("readers.line_for_time_of_use")
    for cell in row:
        lines = [named_line.fullmatch(line) for line in cell.text.split("\n")]
        parts = {line[1]: line[2] for line in lines if line and parse_figures(line[2])}
        if len(parts) == len(lines):
            named[cell] = parts
    names = dict.fromkeys(name for parts in named.values() for name in parts)
    if not names or row[0] in named:
        return None
    first, *rest = row
    return [
        [
            replace(first, text=f"{first.text} {name}"),
            *(replace(c, text=named[c].get(name, "–")) if c in named else c for c in rest),
        ]
        for name in names
    ]
