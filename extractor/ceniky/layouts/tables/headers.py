"""Complete a header that leaves something out, from the headers before and after it."""

from collections.abc import Callable
from functools import partial

from ceniky.czech.labels import Label
from ceniky.layouts.cells import Line
from ceniky.layouts.tables.columns import Columns, find_columns
from ceniky.layouts.tables.dividing import Table
from ceniky.layouts.tables.merged import overlap
from ceniky.layouts.tables.rate_groups import RateGroups

_FEWEST_COLUMNS = 3  # fewer columns than this match another table's by chance
_MOST_COLUMNS = 100


def complete_headers(tables: list[Table], lines: list[Line]) -> tuple[list[Columns], RateGroups]:
    """Return each table's columns, and the names that the sheet gives groups of rates."""
    found = [find_columns(table) for table in tables]
    groups = RateGroups(lines, found)
    for index, table in enumerate(tables):
        before = found[index - 1] if index else None
        if _has_keys_down(table, groups):
            if before and not before.is_keyed:
                found[index].inherited = _by_position(found[index], before)
            continue
        if not found[index].is_keyed:
            _name_groups(found[index], groups.listed)
        if not found[index].is_keyed and index + 1 < len(tables):
            found[index] = _keyed_from_below(
                table, found[index], tables[index + 1], found[index + 1]
            )
        if not found[index].is_keyed:
            _name_groups(found[index], groups.named)
        count = len(found[index].labels)
        earlier = [each for each in found[max(index - 6, 0) : index] if len(each.labels) == count]
        for keyed in [each for each in earlier if each.is_keyed][-1:]:
            _keyed_from_above(found[index], keyed)
    return found, groups


def _has_keys_down(table: Table, groups: RateGroups) -> bool:
    labels = {tag.label for row in table.rows for tag in row.tags}
    headed = any(tag.label.bands for line in table.body for tag in line.tags)
    return headed or any(label.is_key or groups.named(label).is_key for label in labels)


def _keyed_from_below(table: Table, columns: Columns, below: Table, theirs: Columns) -> Columns:
    """Return columns with the rates of a header that stands under their rows.

    Silová elektřina    2 890    2 960
    Distribuční sazba    D01d     D25d
    """
    telling = any(lb.topic or lb.basis or lb.period for labels in columns.labels for lb in labels)
    is_list = table.header and all(len(row.values) == 1 for row in table.rows)
    if (
        not table.rows
        or telling
        or is_list
        or not theirs.is_keyed
        or table.rows[-1].grid is not below.header[0].grid
    ):
        return columns
    return find_columns(
        table, max(below.header, key=lambda ln: sum(t.label.is_key for t in ln.tags))
    )


def _name_groups(columns: Columns, name: Callable[[Label], Label]) -> None:
    named = [[name(label) for label in labels] for labels in columns.labels]
    rates = [next((label.rates for label in labels if label.rates), None) for labels in named]
    if len(set(rates)) > 1 and rates.count(None) * 4 < len(rates):
        columns.labels = named


def _keyed_from_above(columns: Columns, above: Columns) -> None:
    """Give columns the rates or bands of an earlier table with as many columns."""
    if len(above.labels) < _FEWEST_COLUMNS:
        return
    mine, theirs = (
        [[label for label in labels if label.is_key] for labels in each.labels]
        for each in (columns, above)
    )
    telling = {(lb.topic, lb.period, lb.breakers, lb.area) for ls in columns.labels for lb in ls}
    agree = all(not a or a[0] in b for a, b in zip(mine, theirs, strict=True))
    if agree and (any(mine) or len(telling) <= 1):
        for labels, own, keys in zip(columns.labels, mine, theirs, strict=True):
            labels += [] if own else keys


def _by_position(columns: Columns, above: Columns) -> list[list[Label]]:
    """Return, for each column, the labels of the column in the table above that it matches."""
    if len(above.extents) < 2 or len(columns.extents) < 2:
        return []
    theirs = [
        a + b
        for a, b in zip(above.labels, above.inherited or [[]] * len(above.labels), strict=True)
    ]
    if len(theirs) == len(columns.extents):
        return theirs
    if len(columns.extents) > _MOST_COLUMNS:
        return []

    def likeness(index: int, at: int) -> tuple[bool, float]:
        names = {label.folded for label in columns.labels[index] if not label.is_bare_unit}
        named_alike = any(label.folded in names for label in theirs[at])
        return named_alike, overlap(columns.extents[index], above.extents[at])

    matches = [0]  # columns keep their order from one table to the next
    for index in range(len(columns.extents)):
        matches.append(max(range(matches[-1], len(theirs)), key=partial(likeness, index)))
    return [theirs[at] for at in matches[1:]]
