"""Rows sorted by their keys: those under a header of rates or bands, and those with their own."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from ceniky.czech.units import CURRENCY
from ceniky.czech.vat import VAT_WORDS
from ceniky.czech.wording import phrase, says
from ceniky.layouts.runs.keys import Key
from ceniky.layouts.runs.labels import find_label, without_uses
from ceniky.layouts.runs.phrases import (
    find_units,
    has_full_stop,
    is_corner,
    is_sentence,
    paragraphs,
    split_names,
)
from ceniky.layouts.runs.rows import Row
from ceniky.layouts.runs.source import Piece, Source, clipped, joined
from ceniky.layouts.runs.spanning import spanning_cells
from ceniky.layouts.runs.wording import plain

_FULL_STOP = re.compile(r"(?:\w\w|\d)\.")
_WIDEST_GAP = 45  # characters between two keys of one header, for a group's name
_LATE_ROWS = 24  # the most rows that a supplier prints above the header


@dataclass(slots=True, eq=False)
class Entry:
    """A row with its words sorted out."""

    row: Row
    above: list[Piece]
    """The lines before its label."""
    label: Piece | None = None
    key: Key | None = None
    """The rates or band that the row is for."""
    header: list[Key] = field(default_factory=list)
    """The rates or bands of its columns."""


def find_entries(source: Source, rows: list[Row]) -> list[Entry]:
    """Give each row its label, and its own key or the header of keys that it stands under."""
    entries: list[Entry] = []
    for row, below in pairwise(rows):
        entries += _empty_rows(source, row, entries)
        key, found = _key_and_header(source, row, below, entries)
        if key:
            in_table = source.aligned or bool(entries and entries[-1].key)
            entries += _keyed(source, row, key, in_table)
        elif found and _has_columns_under(row, found):
            entries.append(Entry(row, row.lines[:-1], row.lines[-1]))
        elif found:
            entries.append(_first_under(source, row, found, entries))
        else:
            entries.append(_next_under(source, row, entries[-1].header if entries else []))
    entries += _empty_rows(source, rows[-1], entries)
    return [*entries, Entry(rows[-1], rows[-1].lines)]


def _key_and_header(
    source: Source, row: Row, below: Row, entries: list[Entry]
) -> tuple[Key | None, list[Key]]:
    """Return a row's own key, and the header that starts among its words. Either may be lacking."""
    is_under_header = bool(entries and entries[-1].header)
    key = _own_key(source, row) or (None if is_under_header else _heading_key(source, row))
    found = _header(source, [each for each in row.keys if each is not key])
    if key and found and not below.keys:  # it ends a header, and the figures have no label
        return None, _header(source, row.keys)
    return key, found


def _first_under(source: Source, row: Row, header: list[Key], entries: list[Entry]) -> Entry:
    """Return the first row under a header, which may also be that of the last `entries`."""
    before, after = map(without_uses, _around_header(source, row.lines, header))
    above, label = find_label(source, after or before)
    if not any(map(_ends_table, before)):
        _head_late_rows(source, entries, header)
    return Entry(row, [*before, *above] if after else above, label, header=header)


def _next_under(source: Source, row: Row, header: list[Key]) -> Entry:
    """Return a row that has no keys. It keeps the header above, unless it has one of names."""
    lines = without_uses(row.lines)
    if len(row.readings[0]) != len(header) and _heads_each_price(row):
        return Entry(row, lines)
    entry = Entry(row, *find_label(source, lines))
    entry.header = [] if _starts_list(source, entry) else header
    return entry


def _own_key(source: Source, row: Row) -> Key | None:
    """Return the key that labels a row: one of the last words before its figures."""
    if not row.keys:
        return None
    key = row.keys[-1]
    after = clipped(row.lines, key.end)
    rest = source.label(joined(after).text)
    near = source.text[max(key.start - 60, source.line(key.start).start) : key.start]
    if len(rest.text) > _WIDEST_GAP or find_units(rest.text):
        return None
    is_next_label = after and after[-1].start not in source.line(key.start) and not rest.period
    if is_next_label and (rest.topic or rest.names_price):
        return None
    return None if source.label(f"{near} {rest.text}").breakers else key


def _heading_key(source: Source, row: Row) -> Key | None:
    """Return the one key that stands right above a row's label, or before it.

    D45d, D56d
    vysoký tarif (Kč/MWh) 2 760,00 2 620,00
    """
    if not row.keys or _header(source, row.keys):
        return None
    key, label = row.keys[-1], row.lines[-1]
    is_next = source.starts_line(key.start) and not source.text[key.end : label.start].strip()
    return key if is_next and not source.label(label.text).breakers else None


def _heads_each_price(row: Row) -> bool:
    """Return whether the words before a row are a header, with a unit for each of its prices."""
    count = len(row.readings[0])
    lines = [line for line in row.lines[-4 * count :] if not has_full_stop(line.text)]
    return count > 2 and sum(len(find_units(line.text)) for line in lines) == count


def _empty_rows(source: Source, row: Row, entries: list[Entry]) -> list[Entry]:
    """Take from a row's words the keys that carry on the table above, and have only merged cells.

    do 1,89 130,00
    1,89 – 7,56
    7,56 – 63
    """
    if not (entries and entries[-1].key and row.lines):
        return []
    own = _own_key(source, row) if row.amounts else None
    keys = [entries[-1].key._replace(end=row.lines[0].start)]
    for key in row.keys:
        is_alone = not source.text[key.end : source.line(key.end).stop].strip()
        if key is own or not (
            is_alone and key.follows(keys[-1]) and _are_close(source, keys[-1], key)
        ):
            break
        keys.append(key)
    row.keys, row.lines = row.keys[len(keys) - 1 :], clipped(row.lines, keys[-1].end)
    return [Entry(Row([], [key], readings=[[]]), [], key=key) for key in keys[1:]]


def _has_columns_under(row: Row, keys: list[Key]) -> bool:
    """Return whether each of some rates stands over several columns that have their own units.

    C01d, C02d C25d, C26d
    VT (Kč/MWh) VT (Kč/MWh) NT (Kč/MWh)
    leden 2026 3 612,40 3 674,40 3 403,40
    """
    count = len(row.readings[0])
    units = sum(len(find_units(line.text)) for line in clipped(row.lines[:-1], keys[-1].end))
    return len(keys) < count == units <= 2 * len(keys) and all(key.codes for key in keys)


def _keyed(source: Source, row: Row, key: Key, in_table: bool) -> Iterator[Entry]:
    """Yield a row that has a key, after any keys whose figures are all in merged cells."""
    keys = [key]
    for other in reversed(row.keys[:-1] if in_table else []):
        if not _are_close(source, other, keys[0]) or (
            source.aligned and not keys[0].follows(other)
        ):
            break
        keys.insert(0, other)
    above = clipped(row.lines, 0, keys[0].start)
    for empty in keys[:-1]:
        yield Entry(Row([], [empty], readings=[[]]), above, key=empty)
        above = []
    rest = joined(clipped(row.lines, key.end))
    yield Entry(row, above, rest if source.label(rest.text).facets else None, key)


def _are_close(source: Source, one: Key, other: Key) -> bool:
    """Return whether two keys of one kind have no more than a group's name between them."""
    gap = " ".join(source.text[one.end : min(other.start, one.end + 2000)].split())
    is_alike = bool(one.label.bands) == bool(other.label.bands)
    return is_alike and len(gap) <= _WIDEST_GAP and not _FULL_STOP.search(gap)


def _header(source: Source, keys: list[Key]) -> list[Key]:
    """Return the last keys that follow one another, with no more than names between them."""
    runs = [keys[:1]]
    for last, key in pairwise(keys):
        if not _are_close(source, last, key):
            runs.append([])
        runs[-1].append(key)
    for run in reversed(runs):
        if sum(band.up_to is None for key in run for band in key.label.bands) > 1:
            run = _upper_edges(run)
        elif source.aligned:
            run = _by_column(source, run)
        is_plain = (
            len(run) > 2 or source.aligned or all(b.start - a.end < 4 for a, b in pairwise(run))
        )
        if is_plain and len({key.holder for key in run}) > 1:
            return run
    return []


def _by_column(source: Source, keys: list[Key]) -> list[Key]:
    """Put the keys of a header that takes several lines from left to right.

                 D25d, D26d,
    D01d, D02d                 D35d
                    D27d
    """
    cells: list[Key] = []
    edge = -1
    for key in sorted(keys, key=lambda each: source.column(each.start)):
        if source.column(key.start) > edge:
            cells.append(key)
        else:
            upper, lower = sorted((cells[-1], key), key=lambda each: each.start)
            if not (upper.codes and source.text[upper.end :].lstrip(" ")[:1] in ",/"):
                return keys
            label = source.label(f"{upper.label.text}, {lower.label.text}")
            cells[-1] = Key(upper.start, lower.end, label)
        edge = max(edge, source.column(key.start) + len(key.label.text) - 1)
    return cells


def _upper_edges(keys: list[Key]) -> list[Key]:
    """Keep one key for each band of a header that has its lower edges on a line of their own.

             nad 1,89  nad 7,56  nad 15
    do 1,89  do 7,56   do 15
    """
    uppers = {edge: key for key in keys if (edge := key.label.bands[0].up_to)}
    top = max(keys, key=lambda key: key.label.bands[0].over or 0)
    is_open = all(edge <= (top.label.bands[0].over or 0) for edge in uppers)
    return [uppers[edge] for edge in sorted(uppers)] + [top] * is_open


def _around_header(
    source: Source, lines: list[Piece], header: list[Key]
) -> tuple[list[Piece], list[Piece]]:
    """Return the lines before and after a header's keys, its corner and its names of groups."""
    before = clipped(lines, 0, min(key.start for key in header))
    after = clipped(lines, max(key.end for key in header))
    if len(after) > 1 and before and after[0].text.isalpha() and after[0].text.islower():
        after = after[is_corner(before[-1].text) :]  # the corner's second line
    if len(before) > 1 and before[-1].text[0].islower():
        before[-2:] = paragraphs(source, before[-2:])
    while before and _is_in_header(source, before):
        before.pop()
    return before, [line for line in after if not _repeats_bases(line)]


def _names_groups(name: Piece) -> bool:
    return is_corner(name.text) or bool(phrase("runs.use").match(plain(name.text)))


def _is_in_header(source: Source, lines: list[Piece]) -> bool:
    """Return whether the last of some lines is part of the header of keys that follows it."""
    line, label = lines[-1], source.label(lines[-1].text)
    if is_sentence(line.text) or ":" in line.text:
        return False
    if label.bands or any(map(_names_groups, split_names(line))):
        return not label.topic and not says("runs.prices", label.folded)
    is_short = len(line.text) < 30 and not label.facets.keys() - {"kind"}
    return is_short and any(map(_names_groups, lines[-5:-1]))


def _repeats_bases(line: Piece) -> bool:
    """Return whether a line is the "bez DPH s DPH bez DPH s DPH" over pairs of figures."""
    rest, count = VAT_WORDS.subn("", plain(" ".join(line.text.split())))
    return count > 2 and not CURRENCY.sub("", rest).strip()


def _head_late_rows(source: Source, entries: list[Entry], header: list[Key]) -> None:
    """Give a header to the rows just above it, unless they fit a header above them.

    Stálý plat Kč/měsíc 89,00 89,00 89,00
    Distribuční sazba D01d D02d D25d
    """
    late = []
    for entry in reversed(entries[-_LATE_ROWS:]):
        label = source.label(entry.label.text if entry.label else "")
        is_price = label.kind or label.basis or label.topic in ("supply", "markup")
        has_own = entry.header and entry.row.keys[-1:] == entry.header[-1:]
        has_own = has_own or any(spanning_cells(source, line) for line in entry.above[-1:])
        if entry.key or has_own or not is_price or _starts_list(source, entry):
            return
        late.append(entry)
        if any(map(_ends_table, entry.above)):
            break
    widths = {len(prices) for entry in late for prices in entry.row.readings} - {1}
    if late and (not late[0].header or (widths and len(late[0].header) not in widths)):
        for entry in late:
            entry.header = header


def _ends_table(line: Piece) -> bool:
    return is_sentence(line.text) and (has_full_stop(line.text) or "www." in line.text)


def _starts_list(source: Source, entry: Entry) -> bool:
    """Return whether a row comes under a header that has no keys, as in "Položka Cena".

    Položka Cena
    Upomínka 100,00
    """
    labels = [source.label(name.text) for line in entry.above[-8:] for name in split_names(line)]
    for at, label in enumerate(labels):
        if is_corner(label.text) and not (label.kind or says("runs.rates", label.folded)):
            after = labels[at + 1 : at + 3]
            return any(each.names_price or VAT_WORDS.search(each.folded) for each in after)
    return False
