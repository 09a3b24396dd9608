"""Rows gathered into tables: those with rates or bands across, and those with them down."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from ceniky.czech.text import fold
from ceniky.czech.vat import VAT_WORDS
from ceniky.layouts.runs.headers import is_corner
from ceniky.layouts.runs.keys import Key
from ceniky.layouts.runs.phrases import (
    find_units,
    has_full_stop,
    is_sentence,
    paragraphs,
    split_names,
    without_numbering,
)
from ceniky.layouts.runs.rows import Row
from ceniky.layouts.runs.source import Piece, Source
from ceniky.czech.wording import pattern, phrase
from ceniky.layouts.runs.wording import plain

_WIDEST_GAP = 45  # characters between two keys of one header, for a group's name
_LONGEST_LABEL = 200
_SUPPLY = ("supply", "markup")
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
    header: list[Key] = []
    for row, below in zip(rows, [*rows[1:], None], strict=True):
        key = _own_key(source, row) or (None if header else _heading_key(source, row))
        found = _header(source, [each for each in row.keys if each is not key])
        if key and below and not _own_key(source, below) and not below.keys and found:
            found, key = _header(source, row.keys), None
        if key:
            entries += _keyed(source, row, key, bool(entries and entries[-1].key))
            header = []
            continue
        lines = _without_header(source, row.lines, found) if found else row.lines
        entry = _labelled(source, row, lines)
        if found:
            header = found
            if not any(_ends_table(n.text) for n in lines if n.start < header[0].start):
                _head_late_rows(source, entries, header)
        elif _starts_list(source, entry):
            header = []
        entry.header = header
        entries.append(entry)
    return entries


def _own_key(source: Source, row: Row) -> Key | None:
    """Return the key that labels a row: one of the last words before its figures."""
    if not (row.keys and row.amounts):
        return None
    key = row.keys[-1]
    lines = [line for line in row.lines if line.start + len(line.text) > key.start]
    rest = " ".join(_between(lines, key.end, len(source.text)))
    near = source.text[max(key.start - 60, source.line(key.start).start) : key.start]
    if source.label(f"{near} {rest}").breakers or find_units(rest) or len(rest) > _WIDEST_GAP:
        return None
    if source.label(rest).period:
        return key
    if rest and len(lines) > 1 and source.label(rest).facets.keys() & {"topic", "names_price"}:
        return None
    return key


def _heading_key(source: Source, row: Row) -> Key | None:
    """Return the one key that stands right above a row's label, or before it.

    D45d, D56d
    vysoký tarif (Kč/MWh) 2 760,00 2 620,00
    """
    if not row.amounts or not row.keys or _header(source, row.keys):
        return None
    key, label = row.keys[-1], row.lines[-1]
    starts_line = not source.text[source.line(key.start).start : key.start].strip()
    is_next = not source.text[key.end : label.start].strip() and not source.is_flat(key.start)
    return key if starts_line and is_next and not source.label(label.text).breakers else None


def _between(lines: list[Piece], start: int, end: int) -> Iterator[str]:
    for line in lines:
        if text := line.text[max(start - line.start, 0) : max(end - line.start, 0)].strip():
            yield text


def _header(source: Source, keys: list[Key]) -> list[Key]:
    """Return the last keys that follow one another, with no more than names between them."""
    runs = [keys[:1]]
    for last, key in pairwise(keys):
        gap = " ".join(source.text[last.end : min(key.start, last.end + 2000)].split())
        if len(gap) > _WIDEST_GAP or "." in gap or bool(last.label.bands) != bool(key.label.bands):
            runs.append([])
        runs[-1].append(key)
    for run in reversed(runs):
        if sum(band.up_to is None for key in run for band in key.label.bands) > 1:
            run = _upper_edges(run)
        if len(run) > 1 and len({key.holder for key in run}) > 1:
            close = all(b.start - a.end < 4 for a, b in pairwise(run))
            if len(run) > 2 or close or source.aligned:
                return run
    return []


def _upper_edges(keys: list[Key]) -> list[Key]:
    """Keep one key for each band of a header that has its lower edges on a line of their own.

             nad 1,89  nad 7,56  nad 15
    do 1,89  do 7,56   do 15
    """
    uppers = {key.holder: key for key in keys if key.label.bands[0].up_to}
    top = max(keys, key=lambda key: key.label.bands[0].over or 0)
    is_open = all(edge <= (top.label.bands[0].over or 0) for edge in map(float, uppers))
    return [uppers[edge] for edge in sorted(uppers)] + [top] * is_open


def _without_header(source: Source, lines: list[Piece], header: list[Key]) -> list[Piece]:
    """Return the lines without a header's keys, its corner, and the names of groups of rates."""
    start, end = min(key.start for key in header), max(key.end for key in header)
    before = [Piece(n.start, t) for n in lines for t in _between([n], 0, start)]
    after = [Piece(max(n.start, end + 1), t) for n in lines for t in _between([n], end, n.start + 10**7)]
    if len(before) > 1 and before[-1].text[0].islower():
        before[-2:] = paragraphs(source, before[-2:])
    while before and _is_in_header(source, before):
        last = before.pop()
        names = split_names(last) if source.is_flat(last.start) else []
        corner = next((name for name in names if _names_groups(name.text)), None)
        if corner and corner.start > last.start:
            before += [Piece(last.start, text) for text in _between([last], 0, corner.start)]
            break
    return [*before, *(line for line in after if not _repeats_bases(line.text))]


def _repeats_bases(text: str) -> bool:
    """Return whether a line is the "bez DPH s DPH bez DPH s DPH" over pairs of figures."""
    rest, count = VAT_WORDS.subn("", plain(" ".join(text.split())))
    return count > 2 and (not rest.strip() or is_corner(rest))


def _names_groups(text: str) -> bool:
    return is_corner(text) or bool(phrase("runs.use").match(plain(text).removeprefix("produkt ")))


def _is_in_header(source: Source, lines: list[Piece]) -> bool:
    text = lines[-1].text
    if source.is_flat(lines[-1].start):
        return any(_names_groups(name.text) for name in split_names(lines[-1])[-12:])
    if is_sentence(text) or ":" in text:
        return False
    names = split_names(lines[-1])
    if any(_names_groups(name.text) for name in names) or source.label(text).bands:
        return not source.label(text).topic and "cen" not in plain(text)
    said = source.label(text).facets.keys() - {"kind"}
    return not said and len(text) < 30 and any(_names_groups(n.text) for n in lines[-5:-1])


def _labelled(source: Source, row: Row, lines: list[Piece]) -> Entry:
    """Return a row with the last paragraph before it as its label."""
    lines = [line for line in lines if not _lists_uses(line.text)]
    while len(lines) > 1 and lines[-1].text.isdigit() and not lines[-2].text.endswith("m"):
        lines.pop()
    if not row.amounts or not lines:
        return Entry(row, lines)
    *above, label = paragraphs(source, lines)
    names = split_names(label) if source.is_flat(label.start) else []
    while len(names) > 1 and not source.label(names[-1].text).facets.keys() - {"unit"}:
        names[-2:] = [Piece(names[-2].start, f"{names[-2].text} {names[-1].text}")]
    if len(names) > 1:
        short = [name for name in lines if name.start < label.start]
        return Entry(row, [*short, *_regrouped(source, names[:-1])], names[-1])
    if len(label.text) > _LONGEST_LABEL or (has_full_stop(label.text) and is_sentence(label.text)):
        if has_full_stop(lines[-1].text) or len(lines[-1].text) > _LONGEST_LABEL:
            return Entry(row, lines)
        label = lines[-1]
    own = [line for line in lines if line.start >= label.start]
    if len(own) > 1 and own[0].text[0] != own[1].text[0] and _is_heading(source, own):
        label = Piece(own[1].start, " ".join(line.text for line in own[1:]))
    last = source.label(own[-1].text)
    if len(own) > 1 and last.facets.keys() == {"period"} and own[-2].text[-1] != ",":
        label = own[-1]
    label_start = label.start
    label = without_numbering(label)
    unit = without_numbering(above[-1]) if above else None
    if unit and source.label(unit.text).is_bare_unit and not find_units(label.text):
        label, label_start = Piece(label.start, f"{label.text} {unit.text}"), above[-1].start
    return Entry(row, [n for n in lines if n.start < label_start], label if label.text else None)


def _regrouped(source: Source, names: list[Piece]) -> list[Piece]:
    """Start a line at each name that is a heading or a label, and at no other capital."""
    lines = names[:1]
    for name in names[1:]:
        if source.label(name.text).facets.keys() & {"topic", "time_of_use", "breakers"}:
            lines.append(name)
        else:
            lines[-1] = Piece(lines[-1].start, f"{lines[-1].text} {name.text}")
    return lines


def _is_heading(source: Source, lines: list[Piece]) -> bool:
    """Return whether the first of some lines heads the others, which start in lower case.

    1. Cena za dodávku elektřiny
    stálý měsíční plat Kč/měsíc 89,00
    """
    first, rest = source.label(lines[0].text), source.label(" ".join(n.text for n in lines[1:]))
    is_side = first.topic in ("supply", "distribution", "total") and not first.unit
    whole = (rest.kind == "fixed" or rest.time_of_use or rest.breakers) and rest.unit
    last = lines[0].text.split()[-1]
    return bool(is_side and whole) and last.isalpha() and not phrase("runs.connective").fullmatch(plain(last))


def _lists_uses(text: str) -> bool:
    return len(set(phrase("runs.use").findall(plain(text)))) > 2 and not is_sentence(text)


def _head_late_rows(source: Source, entries: list[Entry], header: list[Key]) -> None:
    """Give a header to the rows just above it, unless they fit a header above them.

    Stálý plat Kč/měsíc 89,00 89,00 89,00
    Distribuční sazba D01d D02d D25d
    """
    late = []
    for entry in reversed(entries[-_LATE_ROWS:]):
        label = source.label(entry.label.text if entry.label else "")
        is_price = label.kind or label.time_of_use or label.basis or label.topic in _SUPPLY
        has_own = entry.header and entry.row.keys[-1:] == entry.header[-1:]
        if entry.key or has_own or not is_price or _starts_list(source, entry):
            return
        late.append(entry)
        if entry is entries[0] or any(_ends_table(line.text) for line in entry.above):
            break
    widths = {len(each) for entry in late for each in entry.row.readings} - {1}
    if late and (not late[0].header or (widths and len(late[0].header) not in widths)):
        for entry in late:
            entry.header = header


def _ends_table(line: str) -> bool:
    return is_sentence(line) and (has_full_stop(line) or "www." in line)


def _starts_list(source: Source, entry: Entry) -> bool:
    """Return whether a row comes under a header that has no keys, as in "Položka Cena"."""
    names = [name for line in entry.above[-8:] for name in split_names(line)]
    for at, name in enumerate(names):
        if is_corner(name.text) and "sazb" not in fold(name.text) and not source.label(name.text).kind:
            return any(source.label(each.text).names_price for each in names[at + 1 : at + 3])
    return False


def _keyed(source: Source, row: Row, key: Key, in_table: bool) -> Iterator[Entry]:
    """Yield a row that starts with its key, after any keys whose figures are all in merged cells."""
    keys = [key]
    for other in reversed(row.keys[:-1] if in_table else []):
        gap = source.text[other.end : keys[0].start]
        if len(gap) > _WIDEST_GAP or "." in gap:
            break
        keys.insert(0, other)
    above = [Piece(n.start, t) for n in row.lines for t in _between([n], 0, keys[0].start)]
    for empty in keys[:-1]:
        yield Entry(Row([], [empty], readings=[[]]), above, key=empty)
        above = []
    rest = " ".join(_between(row.lines, key.end, len(source.text)))
    start = source.text.find(rest[:1], key.end)
    yield Entry(row, above, Piece(start, rest) if source.label(rest).facets else None, key)
