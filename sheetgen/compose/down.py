"""A table with rates or bands down, and a column for each line."""

from itertools import groupby

from sheetgen.compose.blocks import Cell, Row, Table
from sheetgen.compose.labels import captions, group_labels, holders_head, line_label, with_unit
from sheetgen.compose.notation import Notation, capitalised
from sheetgen.compose.panel import Panel, figures, header_rows, runs
from sheetgen.offer.lines import Line

Column = list[Cell | None]


def down_table(panel: Panel, notation: Notation) -> Table:
    """Return a panel as a table with a column for each line."""
    words = notation.words
    in_rows, in_columns = panel.bases(notation, "rows"), panel.bases(notation, "columns")
    height = len(in_rows)
    corners, columns = [], []
    if names := captions(notation, panel.groups):
        corners.append(words("groups_head"))
        uses = [(name, height * len(list(run))) for name, run in groupby(names)]
        columns.append(_column([Cell(name, "aside", rows=rows) for name, rows in uses]))
    corners.append(holders_head(notation, panel.groups))
    labels = group_labels(notation, panel.groups)
    columns.append(_column([Cell(label, "label", rows=height) for label in labels]))
    if height > 1:
        corners.append("")
        columns.append([Cell(words(b), "aside") for _ in labels for b in in_rows if b])
    paths = []
    for line in panel.lines:
        for column in in_columns:
            paths.append([*_path(line, panel, notation), *([words(column)] if column else [])])
            texts = [
                figures(line, group, basis or column or panel.basis, notation)
                for group in panel.groups
                for basis in in_rows
            ]
            strong = line.component.startswith("total_")
            merged = runs(texts, notation) if height == 1 else [(text, 1) for text in texts]
            columns.append(_column([Cell(t, "figure", rows=n, strong=strong) for t, n in merged]))
    first, *others = header_rows(paths)
    rows: list[Row] = [(*(Cell(text, "corner", rows=1 + len(others)) for text in corners), *first)]
    rows += [(*[None] * len(corners), *row) for row in others]
    return Table(panel.title, (*rows, *zip(*columns, strict=True)))


def _column(cells: list[Cell]) -> Column:
    return [item for cell in cells for item in (cell, *[None] * (cell.rows - 1))]


def _path(line: Line, panel: Panel, notation: Notation) -> list[str]:
    """Return a column's headers from the top: its product, period or section, label and unit."""
    words, layout = notation.words, notation.layout
    short = layout.short_labels
    dated = not panel.period_in_title and any(each.period for each in panel.lines)
    top = []
    if len({each.product for each in panel.lines} - {None}) > 1:
        top = [words("product_column", line.product)]
    elif dated and line.period:
        top, short = [capitalised(notation.period(line.period))], False
    elif dated or (short and len(panel.sections) > 1):
        top = [words(f"section_{line.section}")]
    label, unit = line_label(line, notation, short), notation.unit(line.unit)
    return (
        [*top, label, unit] if layout.units == "apart" else [*top, with_unit(label, unit, notation)]
    )
