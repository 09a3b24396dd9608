"""The labels of a table's columns, from a header whose cells have run together."""

from itertools import accumulate, pairwise, takewhile
from typing import NamedTuple

from ceniky.czech.rates import RATE
from ceniky.czech.statements import is_named_value, is_title
from ceniky.czech.text import fold
from ceniky.czech.wording import says
from ceniky.layouts.runs.groups import (
    IMPOSSIBLE,
    Arrangement,
    Groups,
    Table,
    arrange,
    is_product,
    share_out,
)
from ceniky.layouts.runs.phrases import find_units, has_full_stop
from ceniky.layouts.runs.source import Piece, Source, clipped, joined
from ceniky.layouts.runs.spanning import spanning_cells
from ceniky.layouts.runs.tokens import (
    Cut,
    find_body,
    find_tokens,
    heads_keys,
    is_unit,
    names_and_units,
    with_next_unit,
)
from ceniky.layouts.tables.headings import SIDES

_LOWER_CASE: tuple[Cut, ...] = ("adjectives", "lines")
_LONGEST_HEADER = 200  # lines


class Header(NamedTuple):
    """What stands over the columns of figures."""

    above: list[Piece]
    """The lines before the header, which are not part of it."""
    columns: list[Piece]
    """Each column's name with its unit. A name that could not be told is left out."""
    groups: Groups
    corner: Piece | None = None
    lost: tuple[Piece, ...] = ()
    """Its words that fit no column."""
    cost: float = IMPOSSIBLE
    """How much is odd about it."""


def read_headers(source: Source, lines: list[Piece], table: Table) -> list[Header]:
    """Return the header at the end of some lines, or each of several that follow one another."""
    for at in range(len(lines) - 1, max(header_start(lines) - 2, -1), -1):
        if cells := spanning_cells(source, lines[at]):
            header, *others = _read_headers(source, lines[at + 1 :], table)
            if (groups := _over_repeats(source, cells, header.columns)) and not (
                header.groups or others
            ):
                return [header._replace(above=[*lines[:at], *header.above], groups=groups)]
    return _read_headers(source, lines, table)


def _over_repeats(source: Source, cells: list[Piece], columns: list[Piece]) -> Groups:
    """Give each cell its columns, if the same names start again under each.

    Rok 2026 Rok 2027
    VT NT VT NT
    """
    names = [fold(column.text) for column in columns]
    starts = [at for at, name in enumerate(names) if name == names[0]]
    spans = [range(*edges) for edges in pairwise([*starts, len(names)])]
    blocks = {tuple(names[span.start : span.stop]) for span in spans}
    is_regular = len(blocks) == 1 or source.label(cells[0].text).rates
    return list(zip(cells, spans, strict=True)) if len(spans) == len(cells) and is_regular else []


def _read_headers(source: Source, lines: list[Piece], table: Table) -> list[Header]:
    """Return the headers that some lines end with. The first has the lines before them all.

    Names are taken to start with capitals, unless those in lower case fit the columns as well.
    """
    start = header_start(lines)
    above, lines = lines[:start], lines[start:]
    readings = [_read_all(source, lines, table, "capitals")]
    if readings[0][0].cost or _is_in_lower_case(readings[0][0]):
        others = (_read_all(source, lines, table, cut) for cut in _LOWER_CASE)
        readings[:0] = [headers for headers in others if _is_in_lower_case(headers[0])]
    first, *rest = min(readings, key=lambda headers: headers[0].cost)
    return [first._replace(above=[*above, *first.above]), *rest]


def _read_all(source: Source, lines: list[Piece], table: Table, cut: Cut) -> list[Header]:
    """Return the headers of some lines whose names are cut in one way."""
    headers: list[Header] = []
    for tokens in _by_header(source, list(find_tokens(source, lines, cut)), table.width):
        header = _read(source, tokens, table)
        own = tokens[len(header.above) :]
        before = clipped(lines, 0, min((each.start for each in own), default=len(source.text)))
        corner = next((token for token in reversed(own) if heads_keys(source, token)), None)
        headers.append(header._replace(above=[] if headers else before, corner=corner))
    return headers


def _is_in_lower_case(header: Header) -> bool:
    small = sum(name.text[0].islower() for name in header.columns)
    return header.cost < IMPOSSIBLE and small * 2 > len(header.columns) > 1


def _by_header(source: Source, tokens: list[Piece], width: int) -> list[list[Piece]]:
    """Part the tokens of two headers that were both drawn before their rows.

    Roční odběr Plyn (Kč/MWh) Stálý plat (Kč/měsíc)
    Roční odběr Plyn (Kč/MWh) Kapacita (Kč/m3)
    """
    corners = [at for at, token in enumerate(tokens) if heads_keys(source, token)]
    repeats = [at for at in corners[1:] if tokens[at].text == tokens[corners[0]].text]
    if len(repeats) != 1 or sum(map(is_unit, tokens)) <= width:
        return [tokens]
    cut, first = repeats[0], corners[0]
    while first and tokens[first - 1].text == tokens[cut - 1].text:
        cut, first = cut - 1, first - 1
    return [tokens[:cut], tokens[cut:]]


def header_start(lines: list[Piece]) -> int:
    """Return the first line after the last sentence, title or named value."""
    for at in range(len(lines) - 1, max(len(lines) - _LONGEST_HEADER, 0) - 1, -1):
        text, folded = lines[at].text, fold(lines[at].text)
        is_stop = has_full_stop(text) or (
            len(folded) > 70 and ", " in text and not find_units(text)
        )
        is_stop |= bool(RATE.search(folded)) and folded[-1] == "d"
        if is_stop or is_title(folded) or is_named_value(folded):
            return at + 1
    return max(len(lines) - _LONGEST_HEADER, 0)


def _read(source: Source, tokens: list[Piece], table: Table) -> Header:
    """Return the header that some tokens end with, whose `above` is the tokens before it.

    If the names cannot be told, the units alone label the columns.
    """
    width, paired, _ = table
    corners = [at for at, token in enumerate(tokens) if heads_keys(source, token)]
    first_unit = next((at for at, token in enumerate(tokens) if is_unit(token)), len(tokens))
    start = corners[0] if corners else 0
    body = find_body(source, tokens[start:], table)
    names, units = names_and_units(body, width, paired)
    units = units if len(units) == width else []
    is_framed = bool(corners) and (width > 1 or len(names) < 3)
    cells = names if is_framed else _last_cells(source, names, width)
    in_turn = sorted(units, key=lambda unit: source.column(unit.start)) if source.aligned else units
    found = _arranged(source, body, cells, units, table) if in_turn == units else None
    if not found:
        lost = names if units and corners else []
        return Header(tokens[: start if corners else first_unit], in_turn, [], lost=tuple(lost))
    cost, columns, groups, unshared = found
    before = tokens[:start] if is_framed else [t for t in tokens if t.start < cells[0].start]
    if not (groups or unshared):
        before, groups = _groups_above(source, before, columns)
    return Header(before, columns, groups, lost=tuple(unshared), cost=cost)


def _arranged(
    source: Source, body: list[Piece], cells: list[Piece], units: list[Piece], table: Table
) -> Arrangement | None:
    """Arrange a header's cells, whether their units follow each name or have a row of their own.

    A name may stand over two columns of that row, one net and one gross:

        Dodávka Celkem
        Kč/MWh bez DPH Kč/MWh bez DPH Kč/MWh s DPH
    """
    width = table.width
    upper, names = cells[:-width], cells[-width:]
    if not units:
        return arrange(source, upper + [with_next_unit(name, body) for name in names], [], table)
    if len([*takewhile(is_unit, reversed(body))]) * 2 <= width:
        named = [joined(pair) for pair in zip(names, units, strict=False)]
        is_fit = arrange(source, names, units, table._replace(priced=[]))
        return arrange(source, upper + named, [], table) if is_fit else None
    fits = []
    for slots in ([[unit] for unit in units], _net_with_gross(source, units)):
        edges = [0, *accumulate(map(len, slots))]
        priced = [keys for at, keys in enumerate(table.priced) if at in edges]
        narrowed = Table(len(slots), table.paired, priced)
        if found := arrange(source, cells, [slot[0] for slot in slots], narrowed):
            pairs = zip(found.columns, slots, strict=True)
            columns = [joined([name, unit]) for name, slot in pairs for unit in slot]
            groups = [(cell, range(edges[s.start], edges[s.stop])) for cell, s in found.groups]
            fits.append(found._replace(columns=columns, groups=groups))
    return min(fits, key=lambda each: each.cost, default=None)


def _net_with_gross(source: Source, units: list[Piece]) -> list[list[Piece]]:
    """Return units in lists of one, or of two that are the same but for VAT."""
    slots: list[list[Piece]] = []
    for unit in units:
        last, own = (source.label(each.text) for each in (slots[-1][0] if slots else unit, unit))
        is_second = last.unit == own.unit and {last.basis, own.basis} == {"net", "gross"}
        if is_second and len(slots[-1]) == 1:
            slots[-1].append(unit)
        else:
            slots.append([unit])
    return slots


def _last_cells(source: Source, names: list[Piece], width: int) -> list[Piece]:
    """Return the cells of a header that no corner starts: its names, and any row of periods."""
    periods = [at for at, name in enumerate(names[:-width]) if source.label(name.text).period]
    is_row = len(periods) > 1 and periods == list(range(periods[0], len(names) - width))
    return names[periods[0] :] if is_row and width > 1 else names[-width:]


def _groups_above(
    source: Source, before: list[Piece], columns: list[Piece]
) -> tuple[list[Piece], Groups]:
    """Part the tokens before a header from its groups: sides, periods or products.

    A line of sides is no heading, even if their columns cannot be told.

        Obchodní část Distribuční část
        Roční odběr Plyn Stálý plat Plyn Stálý plat
    """
    for count in range(min(len(columns), len(before)), 1, -1):
        cells = before[-count:]
        said = [source.label(cell.text) for cell in cells]
        are_sides = all(each.topic in SIDES and not each.period for each in said)
        are_products = all(is_product(source, cell) for cell in cells)
        is_one_line = cells[-1].start in source.line(cells[0].start)
        if are_sides or all(each.period for each in said) or (are_products and is_one_line):
            groups = share_out(source, cells, columns)
            if groups or (are_sides and is_one_line):
                return before[:-count], groups
    return before, []


def report_lost(source: Source, header: Header) -> None:
    """Report words of a header that fit no column, if the figures cannot make up for them."""
    for piece in header.lost:
        label = source.label(piece.text)
        is_named = says("runs.named_product", piece.text)
        if label.period or label.area or label.topic in ("aside", "fee") or is_named:
            message = f"which columns “{label.printed}” heads is lost; give ceniky the PDF itself"
            source.report("ambiguous-reading", piece.start, message)
            return
