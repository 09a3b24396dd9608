"""A table with rates or bands across, and a row for each line."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from sheetgen.compose.blocks import Cell, Row, Table, spread
from sheetgen.compose.labels import captions, group_labels, holders_head, line_label, with_unit
from sheetgen.compose.notation import Notation
from sheetgen.compose.panel import Panel, figures, header_rows, runs
from sheetgen.compose.wording import GLUE
from sheetgen.offer.lines import Line

_OPENING = ["supply", "distribution"]


def across_table(panel: Panel, notation: Notation, numbers: Mapping[Line, int]) -> Table:
    """Return a panel as a table with a row for each line. `numbers` are the rows' numbers."""
    layout = notation.layout
    header = _header(panel, notation, bool(numbers))
    by_breaker = any(line.breakers for line in panel.lines)
    sectioned = len(panel.sections) > 1 and (layout.short_labels or by_breaker)
    # Some suppliers print their own rows above the header, in its columns.
    header_before = 1 if layout.late_header and panel.sections[:2] == _OPENING else 0
    rows: list[Row] = []
    for position, (section, lines) in enumerate(groupby(panel.lines, lambda line: line.section)):
        if position == header_before:
            rows += header
        if sectioned:
            title = Cell(notation.words(f"section_{section}"), "section", columns=len(header[0]))
            rows.append(tuple(spread(title)))
        for line in lines:
            rows += _rows(line, panel, notation, numbers)
    return Table(panel.title, tuple(rows))


def _header(panel: Panel, notation: Notation, numbered: bool) -> list[Row]:
    words, layout = notation.words, notation.layout
    names, labels = captions(notation, panel.groups), group_labels(notation, panel.groups)
    paths = [
        [*names[position : position + 1], label, *([words(basis)] if basis else [])]
        for position, label in enumerate(labels)
        for basis in panel.bases(notation, "columns")
    ]
    corners = [*[words("groups_head")] * bool(names), holders_head(notation, panel.groups), ""]
    rows = []
    for depth, row in enumerate(header_rows(paths)):
        stub = [""] * numbered + [corners[depth]]
        stub += [words("unit_head") if depth == bool(names) else ""] * (layout.units == "apart")
        stub += [""] * (layout.pairing == "rows")
        rows.append((*(Cell(text, "corner") for text in stub), *row))
    return rows


def _label(line: Line, panel: Panel, notation: Notation, numbers: Mapping[Line, int]) -> str:
    label = line_label(line, notation, notation.layout.short_labels)
    if line.period and not panel.period_in_title:
        label = f"{label}, {notation.period(line.period)}"
    if line.addends and all(addend in numbers for addend in line.addends):
        formula = " + ".join(map(str, sorted(numbers[addend] for addend in line.addends)))
        label = f"{label} {notation.words('rows_formula', formula)}"
    if notation.layout.units == "apart":
        return label
    return with_unit(label, notation.unit(line.unit), notation)


def _rows(
    line: Line, panel: Panel, notation: Notation, numbers: Mapping[Line, int]
) -> Iterator[Row]:
    words, layout = notation.words, notation.layout
    in_rows = (None,) if line.role == "remark" else panel.bases(notation, "rows")
    in_columns = panel.bases(notation, "columns")
    height, strong = len(in_rows), line.component.startswith("total_")
    stub = [Cell(str(numbers[line]), "aside", rows=height)] if numbers else []
    stub.append(Cell(_label(line, panel, notation, numbers), "label", rows=height, strong=strong))
    stub += [Cell(notation.unit(line.unit), "aside", rows=height)] * (layout.units == "apart")
    for position, basis in enumerate(in_rows):
        row: list[Cell | None] = [None if position else cell for cell in stub]
        row += [Cell(words(basis) if basis else "", "aside")] * (layout.pairing == "rows")
        texts = [
            figures(line, group, basis or column or panel.basis, notation)
            for group in panel.groups
            for column in in_columns
        ]
        if line.role == "remark":
            kind = "futures" if notation.content.pricing == "monthly" else "spot"
            row += spread(Cell(words(f"remark_{kind}"), "words", columns=len(texts)))
        else:
            cells = runs(texts, notation) if len(in_columns) == 1 else [(t, 1) for t in texts]
            for text, count in cells:
                if count == len(texts) and words.says("shared pairs on one line", 0.7):
                    text = _on_one_line(text)
                row += spread(Cell(text, "figure", columns=count, strong=strong))
        yield tuple(row)


def _on_one_line(stacked: str) -> str:
    first, _, second = stacked.partition("\n")
    return f"{first}{GLUE}({second.strip('()')})" if second else first
