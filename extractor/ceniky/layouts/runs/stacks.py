"""The columns and the header of a table in aligned text, from the places of its words."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ceniky.czech.wording import phrase
from ceniky.layouts.runs.groups import share_out
from ceniky.layouts.runs.headers import Header, header_start
from ceniky.layouts.runs.pairs import Price
from ceniky.layouts.runs.phrases import WORD, find_units, is_corner, split_names, without_basis
from ceniky.layouts.runs.source import Piece, Source, joined
from ceniky.layouts.runs.spanning import spanning_cells
from ceniky.layouts.runs.wording import is_word
from ceniky.layouts.tables.headings import SIDES
from ceniky.readers.text.spacing import PHRASE

_MARK = re.compile(r"[\d)*]+")
_DEEPEST = 24  # lines of one header


def extent(source: Source, start: int, end: int) -> range:
    """Return the columns of characters that some text takes on its line."""
    left = source.column(start)
    return range(left, left + end - start)


def _merged(extents: Iterable[range]) -> list[range]:
    """Return some extents from left to right, with those that overlap made one."""
    merged: list[range] = []
    for each in sorted(extents, key=lambda each: each.start):
        if merged and each.start < merged[-1].stop:
            merged[-1] = range(merged[-1].start, max(merged[-1].stop, each.stop))
        else:
            merged.append(each)
    return merged


def _price_extent(source: Source, price: Price) -> range:
    on_one_line = price[-1].start in source.line(price[0].start)
    return extent(source, price[0].start, price[-1 if on_one_line else 0].end)


def find_columns(source: Source, rows: Sequence[list[Price]]) -> list[range]:
    """Return the extents of the columns in which the figures of some rows stand."""
    widest = max(map(len, rows))
    if all(len(prices) == widest for prices in rows) and len(rows) > 1:
        extents = [[_price_extent(source, p) for p in column] for column in zip(*rows, strict=True)]
        return [range(min(e.start for e in each), max(e.stop for e in each)) for each in extents]
    columns = _merged(_price_extent(source, price) for prices in rows for price in prices)
    if all(len(places(source, p, columns)) == len(p) for p in rows):
        return columns
    full = next(prices for prices in rows if len(prices) == widest)
    return [_price_extent(source, price) for price in full]


def places(source: Source, prices: list[Price], columns: list[range]) -> dict[int, Price]:
    """Return the prices of a row by the column that each stands in."""
    placed = {}
    for price in prices:
        own = _price_extent(source, price)
        inside = (at for at, each in enumerate(columns) if own.start in each and own[-1] in each)
        if (column := next(inside, None)) is not None:
            placed[column] = price
    return placed


def read_stacked(
    source: Source, lines: list[Piece], columns: list[range], stub: int, paired: bool
) -> Header | None:
    """Return the header that stands over some columns, whose row labels end at `stub`.

                  ceny distribuce       ceny dodávky
                cena za   stálý         cena za   stálý
    Roční odběr    plyn    plat            plyn    plat
    """
    start = max(header_start(lines), len(lines) - _DEEPEST)
    for first in range(start, len(lines)):
        if _is_heading(source, lines[first], stub):
            continue
        stacks = _stacks(source, lines[first:], [range(stub), *columns], paired)
        whole = (s for s in stacks if all(n.text and _is_one_name(source, n) for n in s[1:]))
        if not (found := next(whole, None)):
            continue
        corner, *names = found
        if paired:
            names = [without_basis(name) for name in names]
        top = first
        while top > start and _is_in_header(source, lines[top - 1], stub):
            top -= 1
        cells = _cells(source, lines[top:first], stub)
        groups = share_out(source, cells, names) if cells else []
        if groups or not cells or all(source.label(cell.text).topic in SIDES for cell in cells):
            heading = next((n for n in split_names(corner) if is_corner(n.text)), None)
            return Header(lines[:top], names, groups, heading)
    return None


def _is_heading(source: Source, line: Piece, stub: int) -> bool:
    """Return whether a line over the corner of a header says something of the whole table."""
    label = source.label(line.text)
    is_alone = "  " not in line.text and source.column(line.start) < stub
    is_side = label.topic in SIDES and label.names_price
    return is_alone and bool(label.period or label.area or label.basis or is_side)


def _found(
    source: Source, lines: list[Piece], pattern: re.Pattern[str]
) -> Iterable[tuple[range, Piece]]:
    """Yield the words or phrases of some lines, each with the columns of characters it takes."""
    for line in lines:
        for match in pattern.finditer(line.text):
            piece = Piece(line.start + match.start(), match[0])
            yield extent(source, piece.start, piece.end), piece


def _stacks(
    source: Source, lines: list[Piece], columns: list[range], paired: bool
) -> Iterator[list[Piece]]:
    """Yield ways to stack the words of a header over some columns, the first of which is the stub.

    They are parted between the figures, wherever the header has gaps of its own, or flush with
    the ends of the figures. Net and gross may each have the name.
    """
    yield _stacked(source, lines, _edges(source, lines, columns))
    chunks = _found(source, lines, PHRASE)
    cells = _merged(own for own, chunk in chunks if not paired or without_basis(chunk).text)
    edges = [cell.start for cell in cells if cell[len(cell) // 2] > columns[0].stop]
    if len(edges) == len(columns) - 1:
        yield _stacked(source, lines, edges)
    elif paired and len(edges) == 2 * (len(columns) - 1):
        corner, *names = _stacked(source, lines, edges)
        yield [corner, *names[::2]]
    yield _stacked(source, lines, [column.stop + 1 for column in columns[:-1]])


def _edges(source: Source, lines: list[Piece], columns: list[range]) -> list[int]:
    """Return the place between each two columns that cuts the fewest words and phrases."""
    words = [own for own, _ in _found(source, lines, WORD)]
    chunks = [own for own, _ in _found(source, lines, PHRASE)]
    return [
        min(
            range(min(left.stop, right.start) - 1, right.start + 1),
            key=lambda x: sum(x in each for each in words) + sum(x in each for each in chunks),
        )
        for left, right in pairwise(columns)
    ]


def _stacked(source: Source, lines: list[Piece], edges: list[int]) -> list[Piece]:
    """Return the words of some lines column by column. A word goes where its middle is."""
    stacks: list[list[Piece]] = [[] for _ in range(len(edges) + 1)]
    for own, word in _found(source, lines, WORD):
        stacks[bisect_right(edges, own[len(own) // 2])].append(word)
    return [joined(stack) for stack in stacks]


def _is_one_name(source: Source, name: Piece) -> bool:
    """Return whether the words stacked over a column are the whole of just one name."""
    first = name.text.split()[0]
    units = find_units(name.text)
    opens = not first[0].islower() or is_word("stack_opening", first)
    opens = opens or bool(
        phrase("runs.attribute").fullmatch(first) or source.label(name.text).topic
    )
    if len(units) > 1 or not opens or len(split_names(name, lower_case=True)) > 1:
        return False
    return bool(source.label(name.text).facets)


def _is_in_header(source: Source, line: Piece, stub: int) -> bool:
    """Return whether a line above the names has the corner, or stands over the figures."""
    label = source.label(line.text)
    if label.period and label.names_price and "  " not in line.text:
        return False  # it heads the whole table, wherever it stands
    return is_corner(line.text) or extent(source, line.start, line.start + 1).start >= stub


def _cells(source: Source, lines: list[Piece], stub: int) -> list[Piece]:
    """Return the cells of a header's upper row, each of which may take several lines."""
    chunks = [each for each in _found(source, lines, PHRASE) if not _MARK.fullmatch(each[1].text)]
    parts = [
        (extent(source, piece.start, piece.end), piece)
        for own, chunk in chunks
        for piece in spanning_cells(source, chunk)
        or _split_cells(own, chunk, [other for other, _ in chunks if other is not own])
        if own.start >= stub and not is_corner(piece.text)
    ]
    return [
        joined([piece for own, piece in parts if own.start in cell])
        for cell in _merged(own for own, _ in parts)
    ]


def _split_cells(own: range, chunk: Piece, others: list[range]) -> list[Piece]:
    """Cut two cells that are one space apart, in the gap between their other lines.

                             ceny za odebraný plyn
    ceny služby distribuční a ostatní služby dodávky
       soustavy bez DPH
    """
    near = _merged(other for other in others if other.start < own.stop and own.start < other.stop)
    spaces = [at for at, letter in enumerate(chunk.text) if letter == " "]
    gaps = [at for at in spaces if len(near) == 2 and near[0].stop - 2 <= own[at] < near[1].start]
    if not gaps:
        return [chunk]
    at = next(
        (at for at in gaps if not is_word("connective", chunk.text[:at].split()[-1])), gaps[0]
    )
    return [Piece(chunk.start, chunk.text[:at]), Piece(chunk.start + at + 1, chunk.text[at + 1 :])]
