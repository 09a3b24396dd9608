"""A sheet as text: tables with tabs, in Markdown, as CSV, or aligned with spaces."""

import csv
import io
from collections.abc import Callable, Iterable
from math import ceil
from textwrap import fill

from sheetgen.compose.blocks import Cell, Copy, Table, Text
from sheetgen.render.widths import column_widths, narrowest, wrap
from sheetgen.traits import Look

_GAP = 3


def as_tabs(copy: Copy) -> str:
    """Return a sheet with tabs between its cells."""
    return _plain(copy, lambda table: ["\t".join(row) for row in _records(table)], str)


def as_aligned(copy: Copy, look: Look) -> str:
    """Return a sheet with its columns aligned by spaces."""
    return _plain(copy, lambda table: _aligned(table, look), lambda text: fill(text, 110))


def as_csv(copy: Copy, delimiter: str) -> str:
    """Return a sheet as a spreadsheet saves it, with every record as long as the longest."""
    records = [[line] for line in _title_lines(copy)]
    for block in copy.in_sequence():
        if isinstance(block, Table):
            records += [[], [block.title], *_records(block), []]
        else:
            records.append([block.text])
    records += [[], [copy.footer]]
    length, out = max(map(len, records)), io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(r + [""] * (length - len(r)) for r in records)
    return out.getvalue()


def as_markdown(copy: Copy) -> str:
    """Return a sheet with Markdown headings and tables."""
    parts = [f"**{copy.brand}**"] * bool(copy.brand) + [f"# {copy.title}", *copy.subtitles]
    for block in copy.in_sequence():
        if isinstance(block, Text):
            parts.append(f"## {block.text}" if block.kind == "heading" else _escaped(block.text))
            continue
        rows = [f"| {' | '.join(map(_markdown_cell, row))} |" for row in block.rows]
        figures = {x for _, x, cell in block.cells() if cell.kind == "figure"}
        rule = "|" + "".join("---:|" if x in figures else "---|" for x in range(len(block.rows[0])))
        parts += [f"## {block.title}", "\n".join([rows[0], rule, *rows[1:]])]
    return "\n\n".join([*parts, "---", copy.footer]) + "\n"


def _escaped(text: str) -> str:
    return text.replace("*", r"\*")


def _markdown_cell(cell: Cell | None) -> str:
    text = _escaped(cell.text).replace("\n", "<br>") if cell else ""
    return f"**{text}**" if cell and cell.kind == "section" else text


def _title_lines(copy: Copy) -> list[str]:
    return [line for line in (copy.brand, copy.title, *copy.subtitles) if line]


def _plain(copy: Copy, draw: Callable[[Table], Iterable[str]], flow: Callable[[str], str]) -> str:
    parts = ["\n".join(_title_lines(copy))]
    for block in copy.in_sequence():
        if isinstance(block, Table):
            parts.append("\n".join([block.title, "", *draw(block)]))
        else:
            parts.append(flow(block.text))
    return "\n\n".join([*parts, copy.footer]) + "\n"


def _records(table: Table) -> list[list[str]]:
    """Return a table's texts by row, with a further row for the second of stacked figures."""
    records = []
    for row in table.rows:
        stacks = [cell.text.split("\n") if cell else [] for cell in row]
        for depth in range(max(map(len, stacks))):
            records.append([stack[depth] if depth < len(stack) else "" for stack in stacks])
    return records


def _aligned(table: Table, look: Look) -> Iterable[str]:
    def needs(cell: Cell) -> float:
        return narrowest(cell.text, 3 if cell.kind == "head" else 1, len)

    widths = [ceil(width) for width in column_widths(table, needs, _GAP)]
    for row in table.rows:
        lines: list[str] = []
        for x, cell in enumerate(row):
            if cell is None:
                continue
            left, width = sum(widths[:x]), sum(widths[x : x + cell.columns]) - _GAP
            texts = wrap(cell.text, width, len)
            lines += [""] * (len(texts) - len(lines))
            for depth, text in enumerate(texts):
                if cell.kind in ("head", "figure", "words"):
                    centred = cell.columns > 1 or look.align == "centre"
                    text = text.center(width) if centred else text.rjust(width)
                lines[depth] = lines[depth].ljust(left) + text
        yield from (line.rstrip() for line in lines)
        spans = [(x, cell.columns) for x, cell in enumerate(row) if cell and cell.kind == "head"]
        if len({columns for _, columns in spans}) > 1:
            # Centring alone does not show the reach of headers over unequal numbers of columns.
            dashes = ("-" * (sum(widths[x : x + columns]) - _GAP) for x, columns in spans)
            yield " " * sum(widths[: spans[0][0]]) + (" " * _GAP).join(dashes)
