"""A table with rates, bands, months or items down, to the rows of a grid."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from math import comb, log

from ceniky.czech.labels import Label
from ceniky.czech.wording import phrase
from ceniky.layouts.runs.blocks import FIRST_COLUMN, Blocks
from ceniky.layouts.runs.groups import Table
from ceniky.layouts.runs.headers import Header, read_headers, report_lost
from ceniky.layouts.runs.keys import Key, kind_of
from ceniky.layouts.runs.pairs import Price, net_of
from ceniky.layouts.runs.phrases import (
    find_units,
    has_full_stop,
    is_corner,
    paragraphs,
    split_names,
)
from ceniky.layouts.runs.source import Piece, Source, joined
from ceniky.layouts.runs.spreading import Placing, Series, merged_around
from ceniky.layouts.runs.stacks import extent, find_columns, places, read_stacked
from ceniky.layouts.runs.tables import Entry
from ceniky.layouts.runs.wording import plain
from ceniky.readers.document import Cell
from ceniky.readers.limits import MAX_COLUMNS, refuse_over

_MOST_COLUMNS = 40
_MOST_BLANKS = 4
_MOST_PLACINGS = 500
_UNLIKE = log(20)  # a column's figures differ less than twentyfold from one row to the next
_CLEAR = 0.25  # the best placing wins if the next one is about twice as far from the row above


def starts_table(source: Source, entry: Entry, above: Entry) -> bool:
    """Return whether a header stands between two rows that have no header of keys."""
    has_unit = bool(entry.label and find_units(entry.label.text))
    is_unlike = len(entry.row.readings[0]) != len(above.row.readings[0])
    if not entry.above:
        return is_unlike and has_unit and bool(above.key) and not entry.key
    names = [name for line in entry.above[-60:] for name in split_names(line)]
    lines = [line for line in entry.above[-60:] if not has_full_stop(line.text)]
    units = sum(len(find_units(line.text)) for line in lines)
    if units > 1 or any(is_corner(name.text) for name in names):
        return True
    is_apart = has_unit and len(lines) < len(entry.above[-60:])
    return is_unlike and (is_apart or bool(entry.key) != bool(above.key))


class Down:
    """The rows under one header of names. Each column is a series."""

    def __init__(self, source: Source, entries: list[Entry], before: "Down | None") -> None:
        self._source, self._entries = source, entries
        self._prices = _choose_readings(entries)
        counts = [len(prices) for prices in self._prices.values()]
        refuse_over(MAX_COLUMNS, max(counts), "columns")
        paired = any(len(price) > 1 for prices in self._prices.values() for price in prices)
        lines = entries[0].above
        self._columns = find_columns(source, [*self._prices.values()]) if source.aligned else []
        widest = max(*counts, len(self._columns))
        self._headers = self._read_headers(lines, widest, paired)
        if before and bool(entries[0].key) == bool(before._entries[0].key):
            self._headers[0] = _completed(self._headers[0], before._headers[0], widest, source)
        if widest == 1 and not entries[0].key:
            self._headers = [self._header_of_list(lines, self._headers[0])]
        for header in self._headers:
            report_lost(source, header)
        self._width = len(self._headers[0].columns) or widest
        self._has_dashes = any(p[0].is_dash for each in self._prices.values() for p in each)
        self._placed = dict(self._place())
        self._keyed = [entry for entry in self._placed if entry.key]
        self.series = list(self._series())

    def _read_headers(self, lines: list[Piece], widest: int, paired: bool) -> list[Header]:
        """Return the headers in some lines: by their alignment, or else by their order.

        Where rows differ in length, the header may have more columns than the `widest` of them.
        """
        source = self._source
        if widest > _MOST_COLUMNS or not widest:
            return [Header(lines, [], [])]
        if self._columns:
            pieces = [e.key.piece if e.key else e.label for e in self._entries]
            ends = [extent(source, p.start, p.end).stop for p in pieces if p]
            stub = min(max(ends, default=0), self._columns[0].start)
            if header := read_stacked(source, lines, self._columns, stub, paired):
                return [header]
        is_ragged = len({len(prices) for prices in self._prices.values()}) > 1
        for width in range(widest + _MOST_BLANKS * is_ragged, widest, -1):
            if _has_own_units(source, lines, width) and not (paired and width == 2 * widest):
                headers = read_headers(source, lines, Table(width, paired, []))
                if headers[0].columns:
                    return headers
        full = [(e.key, row) for e, row in self._prices.items() if len(row) == widest]
        priced = [[key for key, row in full if key and net_of(row[at])] for at in range(widest)]
        headers = read_headers(source, lines, Table(widest, paired, priced))
        return headers if headers[0].columns else [headers[0]._replace(above=lines)]

    def _header_of_list(self, lines: list[Piece], read: Header) -> Header:
        """Return the header of a list of items, which has one only if it has a corner.

        Where the items have their own units, the lines under the corner's are headings.

            Položka Jednotka Cena
            Ceny dodavatele
            Odebraný plyn Kč/MWh 1 255,00
        """
        label = self._entries[0].label
        if read.corner and read.columns and not (label and find_units(label.text)):
            return read
        for line in reversed(lines[-12:]):
            corner, *names = split_names(line)
            if any(is_corner(name.text) for name in (corner, *names)):
                if read.columns and not names:
                    return read
                above = [each for each in lines if each != line]
                return Header(above, [joined(names or [corner])], [], corner)
        return Header(lines, [], [])

    def _header_of(self, entry: Entry) -> Header:
        """Of two headers above the bands, the one with a capacity price is for the top band."""
        is_top = bool(entry.key and entry.key.is_top_band)
        for header in self._headers:
            kinds = {kind_of(self._source.label(column.text)) for column in header.columns}
            if ("capacity" in kinds) == is_top:
                return header
        return self._headers[0]

    def _place(self) -> Iterator[tuple[Entry, Placing]]:
        """Yield the rows whose figures can be given columns."""
        example: Placing = next(
            (tuple(each) for each in self._prices.values() if len(each) == self._width), ()
        )
        for entry, prices in self._prices.items():
            labels = [self._source.label(c.text) for c in self._header_of(entry).columns]
            placings = _placings(prices, labels, entry.key, example, self._width, self._has_dashes)
            standing = places(self._source, prices, self._columns)
            if len(self._columns) == self._width and len(standing) == len(prices):
                placings = [tuple(standing.get(at) for at in range(self._width))]
            if len(placings) == 1:
                yield entry, placings[0]
                above = example or placings[0]
                example = tuple(new or old for new, old in zip(placings[0], above, strict=True))

    def _series(self) -> Iterator[Series]:
        """Yield each column of the rows that have keys, with the ways to merge its cells."""
        keys = [entry.key for entry in self._keyed if entry.key]
        names = self._headers[0].columns if len(self._headers) == 1 else []
        for at, column in enumerate(zip(*map(self._placed.get, self._keyed), strict=True)):
            label = self._source.label(names[at].text if names else "")
            series = Series(label, keys, [price for price in column if price], [column])
            blanks = [key for key, price in zip(keys, column, strict=True) if not price]
            if series.prices and any(self._is_merged(key, label) for key in blanks):
                series.placings = merged_around(series, self._has_dashes) or [column]
            yield series

    def _is_merged(self, key: Key, label: Label) -> bool:
        """Return whether a blank is part of a merged cell. With bands, some are just empty."""
        return key.has_price(label) and (
            self._has_dashes or not key.label.bands or label.kind == "energy"
        )

    def write(self, blocks: Blocks) -> None:
        """Write the table, and report each row whose figures could not be given columns."""
        source, header = self._source, None
        settled = dict(
            zip(self._keyed, zip(*(s.settled for s in self.series), strict=True), strict=False)
        )
        for entry in self._entries:
            lines = entry.above if header else self._headers[0].above
            if header is not self._header_of(entry):
                header = self._header_of(entry)
                blocks.start_table(_header_rows(source, header))
            for paragraph in paragraphs(source, lines):
                if not _is_caption(source, entry, paragraph, lines is entry.above):
                    blocks.add_words(paragraph)
            if entry not in self._placed:
                blocks.refuse(entry, f"cannot be told apart among {self._width} columns")
                continue
            stub = [source.cell(entry.key.piece)] if entry.key else []
            stub += [source.cell(entry.label, int(bool(self._keyed)))] if entry.label else []
            spans = [
                (price, range(FIRST_COLUMN + at, FIRST_COLUMN + at + 1))
                for at, price in enumerate(settled.get(entry) or self._placed[entry])
                if price
            ]
            blocks.add_prices(stub, spans)


def _choose_readings(entries: list[Entry]) -> dict[Entry, list[Price]]:
    """Take for each row the reading that has as many prices as most rows can have."""
    counts = Counter(n for e in entries for n in {len(each) for each in e.row.readings})
    firsts = Counter(len(entry.row.readings[0]) for entry in entries)
    widest = max(min(map(len, entry.row.readings)) for entry in entries)
    if any(_has_double_dashes(entry) and len(entry.row.readings[0]) == widest for entry in entries):
        return {entry: min(entry.row.readings, key=len) for entry in entries}
    return {
        entry: max(entry.row.readings, key=lambda each: (counts[len(each)], firsts[len(each)]))
        for entry in entries
    }


def _has_double_dashes(entry: Entry) -> bool:
    """Return whether a row has a dash for the net figure and another for the gross one."""
    prices, amounts = entry.row.readings[0], entry.row.amounts
    return len(amounts) == 2 * len(prices) and {len(price) for price in prices} == {1, 2}


def _has_own_units(source: Source, lines: list[Piece], width: int) -> bool:
    """Return whether a header ends with just so many units, which shows columns that are blank."""
    count = 0
    for line in reversed(lines):
        if has_full_stop(line.text):
            break
        count += len(find_units(line.text))
    return count == width


def _completed(header: Header, before: Header, widest: int, source: Source) -> Header:
    """Return the header before in place of one that is left out or repeats only its units."""
    units, earlier = ([source.label(c.text).unit for c in h.columns] for h in (header, before))
    bare = all(source.label(column.text).is_only_unit for column in header.columns)
    if bare and (units == earlier or (not units and len(earlier) == widest > 2)):
        return before._replace(above=header.above)
    return header


def _placings(
    prices: list[Price],
    labels: list[Label],
    key: Key | None,
    example: Placing,
    width: int,
    has_dashes: bool,
) -> list[Placing]:
    """Return the ways to leave columns of a short row empty, of which only the best are kept.

    Kč/kWh   Kč/měsíc  Kč/m3      Kč/kWh   Kč/měsíc
    0,25710  314,58               3,10500  125,00
    0,19873            143,25528  3,09000  225,00
    """
    if len(prices) == width:
        return [tuple(prices)]
    if not labels or len(prices) > width or comb(width, len(prices)) > _MOST_PLACINGS:
        return []
    unusual = {at for at, label in enumerate(labels) if key and not key.has_price(label)}
    is_top = bool(key and key.label.bands) and any(kind_of(labels[at]) == "fixed" for at in unusual)
    ranked: list[tuple[float, Placing]] = []
    for columns in combinations(range(width), len(prices)):
        own = dict(zip(columns, prices, strict=True))
        placing = tuple(own.get(at) for at in range(width))
        dashes = {at for at, price in own.items() if price[0].is_dash}
        blanks = set(range(width)) - own.keys()
        oddities = len(dashes - unusual) + (0 if has_dashes else len(blanks - unusual))
        oddities += 0 if is_top else len(unusual - blanks - dashes)
        steps = list(map(_step, placing, example))
        if max(steps, default=0) < _UNLIKE:
            ranked.append((oddities + sum(steps) / _UNLIKE, placing))
    ranked.sort(key=lambda each: each[0])
    return [placing for cost, placing in ranked if cost < ranked[0][0] + _CLEAR]


def _step(price: Price | None, other: Price | None) -> float:
    one, another = (net_of(each) if each else None for each in (price, other))
    return abs(log(abs(one / another))) if one and another else 0


def _is_caption(source: Source, entry: Entry, paragraph: Piece, in_table: bool) -> bool:
    """Return whether words only describe the customers of a key, as "Ohřívám vodu" does."""
    label = source.label(paragraph.text)
    if not entry.key or label.facets.keys() - {"kind"} or len(paragraph.text) > 60:
        return False
    return bool(phrase("runs.use").search(plain(paragraph.text))) and in_table


def _header_rows(source: Source, header: Header) -> list[list[Cell]]:
    """Return a header as the rows of a grid: its groups, and then its names."""
    groups = [
        source.cell(piece, FIRST_COLUMN + span.start, FIRST_COLUMN + span.stop)
        for piece, span in header.groups
    ]
    columns = [source.cell(name, FIRST_COLUMN + at) for at, name in enumerate(header.columns)]
    if columns:
        corner = source.cell(header.corner or Piece(header.columns[0].start, "–"))
        return [[corner, *row] for row in (groups, columns) if row]
    return []
