"""Make rows whole: join what a table prints in two rows or cells and means as one."""

from itertools import groupby, pairwise

from ceniky.czech.figures import Figures
from ceniky.czech.labels import Label, read_label
from ceniky.czech.vat import look_paired
from ceniky.czech.wording import says
from ceniky.layouts.cells import Line, Tag, Value
from ceniky.layouts.tables.dividing import Table
from ceniky.layouts.tables.merged import Extent, overlap


def join_continuations(lines: list[Line]) -> list[Line]:
    """Return lines with each row of second figures joined to the row above.

    Stálý plat     99,00     109,00
                 (119,79)   (131,89)
    """
    kept: list[Line] = []
    for line in lines:
        above = kept[-1] if kept else None
        if not (above and _continues(line, above) and _joined(above, line)):
            kept.append(line)
    return kept


def _continues(line: Line, above: Line) -> bool:
    unlabelled = {tag.cell for tag in line.tags} <= {tag.cell for tag in above.tags}
    return bool(line.values and above.values) and line.grid is above.grid and unlabelled


def _joined(above: Line, line: Line) -> bool:
    """Join a line's figures to those above them if all pair up, and return whether they did."""
    figures = [value for value in line.values if value.figures and value.figures.figures]
    hosts = [index for index, value in enumerate(above.values) if value.is_lone]
    if not hosts or not all(value.is_lone for value in figures) or len(figures) > len(hosts):
        return not figures and all(value.figures for value in line.values)
    if len(figures) < len(hosts):
        hosts = [_host(value, above.values) for value in figures]
    if len(set(hosts)) < len(hosts) or not all(above.values[at].is_lone for at in hosts):
        return False
    pairs = [(value, above.values[at]) for value, at in zip(figures, hosts, strict=True)]
    stacked = all(overlap(value.cell, _extent(host)) > 0 for value, host in pairs)
    if not stacked and not all(_look_paired(*pair) for pair in pairs):
        return False
    for at, (value, host) in zip(hosts, pairs, strict=True):
        above.values[at] = _pair(host, value)
    above.values += [value for value in line.values if value.is_damaged]
    return True


def _extent(value: Value) -> Extent:
    return Extent(value.cell.left, value.cell.right)


def _host(value: Value, hosts: list[Value]) -> int:
    return max(range(len(hosts)), key=lambda at: overlap(value.cell, _extent(hosts[at])))


def join_neighbours(line: Line) -> None:
    """Join the net and gross of a merged cell that have come apart into two columns."""
    if len(line.values) == 2 and all(v.is_lone for v in line.values) and _look_paired(*line.values):
        line.values = [_pair(*line.values)]


def _look_paired(one: Value, other: Value) -> bool:
    first, second = (value.figures.figures[0] for value in (one, other) if value.figures)
    return look_paired(first.value, second.value) or not (first.value or second.value)


def _pair(one: Value, other: Value) -> Value:
    first, second = (value.figures for value in (one, other) if value.figures)
    figures = Figures(first.figures + second.figures, first.unit or second.unit, first.in_crowns)
    return one._replace(figures=figures, partner=other.cell)


def is_open_list(label: Label) -> bool:
    """Return whether a label's list of rates goes on in another cell."""
    return says("labels.open_list", label.folded)


def join_header_lists(labels: list[Label]) -> list[Label]:
    """Return a column's labels, the lowest first, with "D55d," joined to "D56d" under it."""
    for upper in filter(is_open_list, labels):
        lower = [label for label in labels[: labels.index(upper)] if label.rates]
        if lower:
            whole = read_label(f"{upper.text} {lower[-1].text}")
            rest = [
                whole if label is lower[-1] else label for label in labels if label is not upper
            ]
            return join_header_lists(rest)
    return labels


def join_open_lists(table: Table) -> None:
    """Join "Všechny sazby kromě" in one row to the rates in the next, as one label for both."""
    for row, below in pairwise(table.rows):
        for index, tag in enumerate(row.tags):
            if not is_open_list(tag.label):
                continue
            for at, rest in enumerate(below.tags):
                if rest.label.rates and rest.cell.left < tag.cell.right and rest is not tag:
                    label = read_label(f"{tag.label.text} {rest.label.text}")
                    row.tags[index], below.tags[at] = Tag(tag.cell, label), Tag(rest.cell, label)


def share_lone_keys(table: Table) -> None:
    """Give all of a grid's rows the one rate or band that stands beside them, as on a card."""
    for _, group in groupby(table.rows, key=lambda row: row.grid):
        rows = list(group)
        keys = {tag for row in rows for tag in row.tags if tag.label.is_key}
        inner = [max((tag.cell.left for tag in row.tags), default=0) for row in rows]
        if len(keys) == 1 and (key := keys.pop()).cell.right <= min(inner):
            for row in rows:
                row.tags = row.tags if key in row.tags else [key, *row.tags]
