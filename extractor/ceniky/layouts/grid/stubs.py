"""Keys that stand in one row and are meant for several, or that run on in the next."""

import re
from itertools import groupby, pairwise

from ceniky.czech.labels import Label, read_label
from ceniky.layouts.grid.tables import Table
from ceniky.layouts.lines import Tag

_OPEN_LIST = re.compile(r"(?:krome|mimo|vyjma|vyjimkou|except|\d ?d(?:,| a))$")


def is_open_list(label: Label) -> bool:
    return bool(_OPEN_LIST.search(label.folded))


def join_header_lists(labels: list[Label]) -> list[Label]:
    """A column's "D55d," over its "D56d" is one list. Takes the lowest label first."""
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
    """ "Všechny sazby kromě" in one row, and the rates in the next, is one label for both."""
    for row, below in pairwise(table.rows):
        for index, tag in enumerate(row.tags):
            if not is_open_list(tag.label):
                continue
            for at, rest in enumerate(below.tags):
                if rest.label.rates and rest.cell.left < tag.cell.right and rest is not tag:
                    label = read_label(f"{tag.label.text} {rest.label.text}")
                    row.tags[index], below.tags[at] = Tag(tag.cell, label), Tag(rest.cell, label)


def share_lone_keys(table: Table) -> None:
    """The one rate or band that stands beside a grid's rows, as on a card, is for all of them."""
    for _, group in groupby(table.rows, key=lambda row: row.grid):
        rows = list(group)
        keys = {tag for row in rows for tag in row.tags if tag.label.is_key}
        inner = [max((tag.cell.left for tag in row.tags), default=0) for row in rows]
        for key in keys if len(keys) == 1 else ():
            for row in rows if key.cell.right <= min(inner) else ():
                row.tags = row.tags if key in row.tags else [key, *row.tags]
