"""The upper row of a header: which columns each of its cells stands over.

Text gives a header row by row, so a cell that is two rows tall comes among the upper cells:

    Rok 2026 Rok 2027 Stálý plat
    VT NT VT NT

Every way to arrange the cells gets a cost, which counts what is odd about it.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise
from typing import NamedTuple

from ceniky.czech.labels import Label
from ceniky.czech.wording import says
from ceniky.layouts.runs.keys import Key, kind_of
from ceniky.layouts.runs.source import TITLES, Piece, Source, joined
from ceniky.layouts.tables.headings import SIDES

IMPOSSIBLE = 100

_KINDS = ("energy", "fixed", "capacity")
_UNSHARED = 6  # the cost of upper cells that were given no columns
_TALL = 1.5  # the cost of a tall cell, which is rarer than one odd thing
_MOST_TALL = 3
_MOST_UPPER = 10
_MOST_SPLITS = 2000

Groups = list[tuple[Piece, range]]
"""The cells of the row above a header's names, with the columns that each stands over."""


class Table(NamedTuple):
    """What the figures under a header show of it."""

    width: int
    paired: bool
    """Net and gross have been joined, so that they count as one column."""
    priced: list[list[Key]]
    """For each column, the rates or bands that have a figure in it."""


class Arrangement(NamedTuple):
    """The names of a header's columns from left to right, and the groups over them."""

    cost: float
    columns: list[Piece]
    groups: Groups
    unshared: list[Piece]
    """The upper cells whose columns cannot be told."""


def arrange(
    source: Source, cells: list[Piece], units: list[Piece], table: Table
) -> Arrangement | None:
    """Return the best arrangement of a header's cells, or None if none fits or two tie.

    `units` is the row under the names. It is empty where each name has its own.
    """
    found = sorted(_arrangements(source, cells, units, table), key=lambda each: each.cost)
    if not found or found[0].cost >= IMPOSSIBLE:
        return None
    best, *rivals = (each for each in found if each.cost == found[0].cost)
    return best if all(each.columns == best.columns for each in rivals) else None


def _arrangements(
    source: Source, cells: list[Piece], units: list[Piece], table: Table
) -> Iterator[Arrangement]:
    """Yield the best way to share out the columns, for each choice of tall cells."""
    width = table.width
    if len(cells) < width:
        return
    for count in range(min(_MOST_TALL, width - 2) + 1 if len(cells) > width > 2 else 1):
        upper, names = _whole_names(source, cells[: count - width]), cells[count - width :]
        if count and len(upper) > _MOST_UPPER:
            break
        # A tall cell with its own unit is known to be a column, so it is one of the last cells.
        first = 0 if units else max(len(upper) - count, 0)
        may_be = [cell for cell in upper[first:] if _may_be_tall(source, cell, names)]
        for tall in combinations(may_be, count):
            shares = [
                (cost + count * _TALL + _misfit(source, columns, units, table), groups, columns)
                for cost, groups, columns in _shares(source, upper, tall, names)
            ]
            if tall:  # it is too bold a guess if anything else is odd too
                shares = [each for each in shares if each[0] <= count * _TALL + 1]
            else:
                shares.append(
                    (_UNSHARED * bool(upper) + _misfit(source, names, units, table), [], names)
                )
            least = min((cost for cost, _, _ in shares), default=0)
            best = [each for each in shares if each[0] == least]
            groups = _agreed([groups for _, groups, _ in best])
            rest = [cell for cell in upper if cell not in (*tall, *dict(groups))]
            yield from (Arrangement(least, columns, groups, rest) for _, _, columns in best)


def _agreed(shares: list[Groups]) -> Groups:
    """Return the groups that equally good ways to share the columns all have."""
    return [group for first in shares[:1] for group in first if all(group in s for s in shares)]


def share_out(source: Source, upper: list[Piece], names: list[Piece]) -> Groups:
    """Share the columns out among the cells above them, if one way to do so is clearly the best.

    Obchodní část Distribuční část Celková cena
    Cena za plyn Stálý plat Cena za distribuci Stálý plat Za plyn Měsíčně
    """
    shares = sorted(_shares(source, upper, (), names), key=lambda each: each[0])
    costs = [*(cost for cost, _, _ in shares), IMPOSSIBLE, IMPOSSIBLE]
    return shares[0][1] if costs[0] < min(costs[1], IMPOSSIBLE) else []


def _shares(
    source: Source, upper: list[Piece], tall: Sequence[Piece], names: list[Piece]
) -> Iterator[tuple[int, Groups, list[Piece]]]:
    """Yield each way to give some names to the upper cells: its cost, groups and columns."""
    heads = [cell for cell in upper if cell not in tall]
    if not heads or not all(_may_head(source, cell) for cell in heads):
        return
    labels = [source.label(name.text) for name in names]
    costs: dict[tuple[Piece, int, int], int] = {}
    for cuts in islice(combinations(range(1, len(names)), len(heads) - 1), _MOST_SPLITS):
        edges = dict(zip(heads, pairwise((0, *cuts, len(names))), strict=True))
        columns: list[Piece] = []
        groups: Groups = []
        cost = 0
        for cell in upper:
            if cell in tall:
                columns.append(cell)
                continue
            start, end = edges[cell]
            if (cell, start, end) not in costs:
                costs[cell, start, end] = _cost(source.label(cell.text), labels[start:end])
            cost += costs[cell, start, end]
            groups.append((cell, range(len(columns), len(columns) + end - start)))
            columns += names[start:end]
        yield cost + _cost_of_periods(source, groups, columns), groups, columns


def _cost(group: Label, columns: Sequence[Label]) -> int:
    """Count what is odd about some columns under one cell. A price named twice rules them out."""
    prices = (each for each in columns if each.topic != "operator_part")
    names = [(c.topic, kind_of(c), c.time_of_use, c.breakers, c.basis, c.period) for c in prices]
    twice = len({column.folded for column in columns}) < len(columns)
    cost = IMPOSSIBLE * twice + 3 * (len(names) - len(set(names)))
    ranks = [_KINDS.index(kind) for column in columns if (kind := kind_of(column))]
    if group.topic in SIDES or group.period or not group.facets:
        cost += sum(one > other for one, other in pairwise(ranks))
    cost += len({column.time_of_use for column in columns} - {None}) == 1
    for column in columns:
        topic = "supply" if column.topic == "markup" else column.topic
        is_levy = topic not in SIDES and group.topic in ("distribution", "fee")
        if group.topic and topic and topic != group.topic and not is_levy:
            cost += 2
        cost += not topic and any(each.topic not in (None, "markup", *SIDES) for each in columns)
    return cost


def _cost_of_periods(source: Source, groups: Groups, columns: list[Piece]) -> int:
    """Count periods of unlike widths, and the fees under periods where other columns have none."""
    spans = [span for cell, span in groups if source.label(cell.text).period]
    dated = [source.label(columns[at].text) for span in spans for at in span]
    fees = sum(kind_of(each) != "energy" for each in dated) * (len(dated) < len(columns))
    return (len(set(map(len, spans))) > 1) + fees


def _misfit(source: Source, names: list[Piece], units: list[Piece], table: Table) -> int:
    """Return a cost for names that do not suit their columns, as when they have slipped by one."""
    labels = [source.label(name.text) for name in names]
    cost = 0
    for named, keys in zip(labels, table.priced, strict=False):
        is_for_some = named.time_of_use == "low" or kind_of(named) == "capacity"
        cost += 2 * (is_for_some and not all(key.has_price(named) for key in keys))
    for named, unit in zip(labels, units, strict=False):
        measured = kind_of(source.label(unit.text))
        if (named.kind == "fixed" or named.unit) and measured not in (kind_of(named), None):
            return IMPOSSIBLE
        if named.time_of_use and measured == "fixed":
            return IMPOSSIBLE
        cost += named.kind == "capacity" and measured == "energy"
    return cost


def _may_be_tall(source: Source, cell: Piece, names: list[Piece]) -> bool:
    """Return whether an upper cell names one price, and is not also among the names below."""
    label = source.label(cell.text)
    is_one_price = label.kind in ("fixed", "capacity") or label.topic not in (None, *SIDES)
    return is_one_price and not label.period and all(cell.text != name.text for name in names)


def _may_head(source: Source, cell: Piece) -> bool:
    label = source.label(cell.text)
    return bool(label.facets) or says("runs.others", label.folded) or is_product(source, cell)


def _whole_names(source: Source, pieces: list[Piece]) -> list[Piece]:
    """Join the words of a product's name, each of which may have a capital.

    Roční odběr Produkt Klidný Domov Produkt Jistota
    """
    names: list[Piece] = []
    for piece in pieces:
        whole = joined([*names[-1:], piece])
        label = source.label(piece.text)
        starts = says("runs.named_product", piece.text) or label.topic in SIDES
        starts = starts or bool(label.facets.keys() - {"topic", "subject"})
        if names and not starts and is_product(source, whole):
            names[-1] = whole
        else:
            names.append(piece)
    return names


def is_product(source: Source, piece: Piece) -> bool:
    """Return whether a name is called a product, or is also at the top or alone on a line."""
    own = source.line(piece.start)
    is_own_line = source.text[own.start : own.stop].strip() == piece.text
    at_top = piece.text in source.text[: min(own.start, TITLES)]
    is_known = at_top or source.whole_lines[piece.text] > is_own_line
    return is_known or says("runs.named_product", piece.text)
