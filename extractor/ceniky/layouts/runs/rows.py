"""A text as rows of figures, each with the words that stand before it."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import pairwise

from ceniky.czech.labels import Label
from ceniky.layouts.runs.amounts import Amount
from ceniky.layouts.runs.keys import Key, find_keys
from ceniky.layouts.runs.pairs import Price, are_partners, cut
from ceniky.layouts.runs.phrases import (
    continues,
    find_lines,
    find_units,
    has_full_stop,
    with_unit_last,
    without_basis,
)
from ceniky.layouts.runs.source import Piece, Source
from ceniky.layouts.runs.strips import OPERATOR, find_strips

_LETTER = re.compile(r"[ \t]*(?:\n?[A-P]|\d\d?\.)[ \t]*(?=\n|$)")  # after figures, it names the row
_DRIFT = 3  # characters by which the two figures of a cell may be out of line
_LINES_APART = 4  # between a row's first figures and its second ones


@dataclass(slots=True, eq=False)
class Row:
    """Figures that follow one another. The last row of a text has only words."""

    lines: list[Piece]
    """The words since the row before, line by line. Its label is at their end."""
    keys: list[Key]
    """The keys among those words."""
    amounts: list[Amount] = field(default_factory=list)
    readings: list[list[Price]] = field(default_factory=list)
    """The ways to make prices of the amounts."""
    loose_dashes: list[Amount] = field(default_factory=list)
    """The dashes that it has on another line, whose places among the figures are lost."""

    @property
    def figures(self) -> list[Amount]:
        """Its amounts without the dashes."""
        return [amount for amount in self.amounts if not amount.is_dash]

    @property
    def ends_with_key(self) -> bool:
        """Whether the last line of its words has a key."""
        return bool(self.keys) and self.keys[-1].end > self.lines[-1].start


def find_rows(source: Source) -> list[Row]:
    """Return the rows of a text. Figures in a sentence stay among the words."""
    keys = find_keys(source)
    starts = [key.start for key in keys]
    rows, at = [], 0
    for strip in [*find_strips(source, keys), []]:
        end = min((amount.start for amount in strip), default=len(source.text))
        among = keys[bisect_left(starts, at) : bisect_left(starts, end)]
        lines = list(find_lines(source, at, end))
        rows.append(Row([] if all(line.text.isdigit() for line in lines) else lines, among, strip))
        at = max((amount.end for amount in strip), default=end)
        at = letter.end() if (letter := _LETTER.match(source.text, at)) else at
    rows = _join_neighbours(source, _join_partners(source, rows))
    rows = rows if source.aligned else _join_partners(source, rows)  # one cell a line
    for row in rows[:-1]:
        row.readings = row.readings or cut(row.amounts)
        bases = {source.label(line.text).basis for line in row.lines[-2:] if _is_basis(line)}
        if len(bases) == 2 and all(len(price) == 2 for price in row.readings[0][:1]):
            del row.lines[-2:]  # "bez DPH" and "s DPH" stood beside the two lines of figures
    return rows


def _is_basis(line: Piece) -> bool:
    return not without_basis(line).text


def _join_partners(source: Source, rows: list[Row]) -> list[Row]:
    """Join a row's second figures to its first, where its label or dashes stand between the two.

    D01d bez DPH 2 874,00 119,00                       3 220,00   3 380,00
    s DPH 3 477,54 143,99              Nízký tarif  –
                                                      (2 661,16) (2 793,39)
    """
    joined: list[Row] = []
    index = 0
    while index < len(rows):
        first, *others = rows[index : index + 3]
        others = others[:1] if others and others[0].figures else others
        index += 1
        is_usual = bool(joined and joined[-1].readings)
        is_done = first.readings or any(other.readings for other in others)
        if is_done or not others or not _is_second_half(source, first, others, is_usual):
            joined.append(first)
            continue
        index += len(others)
        last = others[-1]
        is_formula = OPERATOR.match(source.text, last.amounts[-1].end)
        if last.lines and (is_formula or has_full_stop(last.lines[-1].text)):
            rows[index].lines[:0], last.lines = last.lines, []  # they are no part of the label
        if any(other.lines for other in others):
            joined.append(_joined(source, first, others))
        else:
            joined += [first, *others]
    return joined


def _is_second_half(source: Source, first: Row, others: list[Row], is_usual: bool) -> bool:
    """Return whether the last of some rows has the figures that pair with those of the first.

    `is_usual` says that the row above was printed in that way.
    """
    ones, seconds = first.figures, others[-1].figures
    between = [line for other in others for line in other.lines]
    if others[-1].keys and first.ends_with_key and len(between) > 1:
        return False  # each is a row of its own table
    if len(between) > _LINES_APART or not ones or len(ones) != len(seconds):
        return False
    if any(len(find_units(line.text)) > 1 for line in between[:-1]):
        return False  # the header of another table stands between them
    if all(not a.is_bracketed and b.is_bracketed for a, b in zip(ones, seconds, strict=True)):
        return True
    own = first.lines[-1].text if first.lines else ""
    bases = {source.label(text).basis for text in (own, *(line.text for line in between[-1:]))}
    is_misprinted = is_usual and bases == {"net", "gross"} and not others[-1].keys
    if not (is_misprinted or are_partners(ones, seconds)):
        return False
    if not between:
        return True
    if any(each.value for each in ones) and are_partners(ones[::2], ones[1::2]):
        return False
    two_units = bool(find_units(own)) and any(find_units(line.text) for line in between)
    label = source.label(between[-1].text)
    if label.basis:
        is_wrapped = len(bases) > 1 and find_units(label.text) and continues(label.text)
        return not two_units and (bool(is_wrapped) or _says_only_basis(label, ones, seconds))
    is_around = _stand_around_label(source, own, ones[0], seconds[0], two_units)
    if two_units and not is_around:
        return False
    if not any(each.value for each in ones):  # zeros pair with any other zeros
        return is_usual or (is_around and len(ones) > 2)
    return is_around or len(ones) > 1


def _says_only_basis(label: Label, ones: list[Amount], seconds: list[Amount]) -> bool:
    """Return whether the label of some second figures names no price, and fits their size.

    Stálý plat bez DPH 100,00 110,00
    s DPH 121,00 133,10
    """
    is_smaller = sum(each.value or 0 for each in seconds) < sum(each.value or 0 for each in ones)
    says_more = label.topic or label.period or label.time_of_use
    return not says_more and (label.basis == "net" or not is_smaller)


def _stand_around_label(
    source: Source, own: str, one: Amount, second: Amount, two_units: bool
) -> bool:
    """Return whether two figures stand above and below one label. `own` precedes the first.

    100,00
    Stálý plat (Kč/měsíc)
    121,00
    """
    is_under = abs(source.column(one.end) - source.column(second.end)) < _DRIFT
    is_stacked = source.label(own).is_bare_unit or (is_under and not two_units)
    return source.starts_line(one.start) or (source.aligned and is_stacked)


def _joined(source: Source, first: Row, others: list[Row]) -> Row:
    """Return one row that has the label, the keys and the paired figures of its two halves."""
    between = [line for other in others for line in other.lines if not line.text.isdigit()]
    label = [*first.lines[-1:], *between]
    if between and source.label(between[-1].text).basis:
        label = [without_basis(line) for line in label]
    lines = with_unit_last(source, [*first.lines[:-1], *(line for line in label if line.text)])
    keys = [key for each in (first, *others) for key in each.keys]
    seconds = dict(zip(first.figures, others[-1].figures, strict=True))
    prices: list[Price] = [
        (each, seconds[each]) if each in seconds else (each,) for each in first.amounts
    ]
    row = Row(lines, keys, [*first.amounts, *seconds.values()], [prices])
    if len(first.amounts) == len(seconds):
        _add_dashes(source, row, [a for other in others for a in other.amounts if a.is_dash])
    return row


def _add_dashes(source: Source, row: Row, dashes: list[Amount]) -> None:
    """Add the dashes of another line to a row. Only aligned text shows their columns."""
    if source.aligned:
        prices = [*row.readings[0], *((dash,) for dash in dashes)]
        row.readings = [sorted(prices, key=lambda price: source.column(price[0].start))]
    else:
        row.loose_dashes += dashes


def _join_neighbours(source: Source, rows: list[Row]) -> list[Row]:
    """Join the lines of figures that have no words between them."""
    joined = rows[:1]
    for row, below in pairwise([*rows[1:], Row([], [])]):
        above = joined[-1]
        is_second = bool(row.amounts) and row.amounts[0].is_bracketed and not above.readings
        if is_second and are_partners(above.amounts[-1:], row.amounts) and row.lines:
            below.lines[:0], row.lines = row.lines, []  # they stood beside the table
        follows = bool(row.amounts) and not row.lines
        if follows and not above.readings and not row.readings:
            above.amounts += row.amounts
        elif follows and above.readings and not row.figures:
            _add_dashes(source, above, row.amounts)
        else:
            joined.append(row)
    return joined
