"""The labels of a table's columns, from a header whose cells have run together."""

import re
from collections.abc import Iterator
from itertools import accumulate, pairwise, takewhile
from typing import NamedTuple

from ceniky.czech.labels import Label
from ceniky.czech.rates import RATE
from ceniky.czech.statements import is_named_value, is_title
from ceniky.czech.text import fold, tidy
from ceniky.czech.vat import VAT_WORDS
from ceniky.czech.wording import phrase, says
from ceniky.layouts.runs.groups import (
    IMPOSSIBLE,
    SIDES,
    Arrangement,
    Groups,
    Table,
    arrange,
    is_product,
    share_out,
)
from ceniky.layouts.runs.phrases import (
    WORD,
    find_units,
    has_full_stop,
    is_corner,
    needs_more,
    split_names,
    without_basis,
)
from ceniky.layouts.runs.source import Piece, Source, clipped, joined
from ceniky.layouts.runs.spanning import spanning_cells
from ceniky.layouts.runs.wording import is_word, plain

_COLUMN_NUMBERS = re.compile(r"\d\d?(?: +\d\d?)*")
_OF_A_NAME = {"kind", "topic", "time_of_use", "period", "unit"}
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
    readings = []
    for lower_case, by_lines in ((True, False), (True, True), (False, False)):
        headers: list[Header] = []
        for tokens in _by_header(
            source, list(_tokens(source, lines, lower_case, by_lines)), table.width
        ):
            header = _read(source, tokens, table)
            own = tokens[len(header.above) :]
            before = clipped(lines, 0, min((each.start for each in own), default=len(source.text)))
            corner = next((token for token in reversed(own) if _is_corner(source, token)), None)
            headers.append(
                header._replace(above=[] if headers else [*above, *before], corner=corner)
            )
        if not lower_case or _is_in_lower_case(headers[0]):
            readings.append(headers)
    return min(readings, key=lambda headers: headers[0].cost)


def _is_in_lower_case(header: Header) -> bool:
    small = sum(name.text[0].islower() for name in header.columns)
    return header.cost < IMPOSSIBLE and small * 2 > len(header.columns) > 1


def _by_header(source: Source, tokens: list[Piece], width: int) -> list[list[Piece]]:
    """Part the tokens of two headers that were both drawn before their rows.

    Roční odběr Plyn (Kč/MWh) Stálý plat (Kč/měsíc)
    Roční odběr Plyn (Kč/MWh) Kapacita (Kč/m3)
    """
    corners = [at for at, token in enumerate(tokens) if _is_corner(source, token)]
    repeats = [at for at in corners[1:] if tokens[at].text == tokens[corners[0]].text]
    if len(repeats) != 1 or sum(map(_is_unit, tokens)) <= width:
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


def _is_unit(token: Piece) -> bool:
    """Return whether a token is just a unit, with or without words on VAT."""
    text = without_basis(token).text
    units = find_units(text)
    return bool(units) and len(units[0][0]) == len(text)


def _is_corner(source: Source, token: Piece) -> bool:
    """Return whether a token heads the rows' keys, and is no band or time of use itself."""
    label = source.label(token.text)
    return is_corner(token.text) and not (label.time_of_use or label.bands)


def _tokens(
    source: Source, lines: list[Piece], lower_case: bool, by_lines: bool
) -> Iterator[Piece]:
    """Yield the names and units of a header, without the numbers of its columns.

    Names may start in `lower_case` too, and then `by_lines`, with any word that starts a line.
    """
    lines = [
        line
        for above, line in pairwise([Piece(0, ""), *lines])
        if not _COLUMN_NUMBERS.fullmatch(line.text) or above.text.endswith("/m")
    ]
    text = joined(lines).text
    offsets = [line.start + at for line in lines for at in range(len(line.text) + 1)]
    line_starts = {line.start for line in lines if by_lines}
    at = 0
    for start, end in [*(unit.span() for unit in find_units(text)), (len(text), len(text))]:
        words = Piece(at, phrase("runs.before_unit").sub("", text[at:start]))
        names = split_names(words)
        if words.text.endswith(" VT ") and text.startswith(" NT ", end):  # "Sazba VT Kč/MWh NT"
            names = split_names(Piece(at, f"{words.text}NT"))[:-1]
        for name in names:
            breaks = {n for n in range(name.start, name.end) if offsets[n] in line_starts}
            for part in _in_lower_case(source, name, breaks) if lower_case else [name]:
                if len(part.text.strip("*) ")) > 1:
                    yield Piece(offsets[part.start], tidy(part.text))
        if end > start:
            yield Piece(offsets[start], text[start:end])
        at = end


def _in_lower_case(source: Source, words: Piece, breaks: set[int]) -> Iterator[Piece]:
    """Cut names in lower case at adjectives, and at line `breaks` between two whole names.

    odebraný plyn pevná cena za
    měsíc
    za denní
    kapacitu
    """
    starts = {words.start + word.start(): word[0] for word in WORD.finditer(words.text)}
    adjectives = [at for at, word in starts.items() if _opens_name(word)]
    first = words.start
    for at, word in starts.items():
        name = words.text[first - words.start : at - words.start].strip()
        if not name or not word[0].islower() or needs_more(name):
            continue
        later = (
            n for n in adjectives if n > at and not needs_more(words.text[: n - words.start - 1])
        )
        rest = words.text[at - words.start : next(later, words.end) - words.start]
        is_closed = at in breaks or bool(phrase("runs.closing").search(name))
        if (at in adjectives or (is_closed and _names_price(source, rest))) and _names_price(
            source, name
        ):
            yield Piece(first, name)
            first = at
    yield Piece(first, words.text[first - words.start :])


def _opens_name(word: str) -> bool:
    return bool(phrase("runs.attribute").fullmatch(word)) or is_word("opening", word)


def _names_price(source: Source, text: str) -> bool:
    label = source.label(text)
    return is_corner(text) or bool(label.facets.keys() & _OF_A_NAME and not label.is_only_unit)


def _read(source: Source, tokens: list[Piece], table: Table) -> Header:
    """Return the header that some tokens end with, whose `above` is the tokens before it.

    If the names cannot be told, the units alone label the columns.
    """
    width, paired, _ = table
    corners = [at for at, token in enumerate(tokens) if _is_corner(source, token)]
    first_unit = next((at for at, token in enumerate(tokens) if _is_unit(token)), len(tokens))
    start = corners[0] if corners else 0
    body = _body(source, tokens[start:], table)
    names, units = _names_and_units(body, width, paired)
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
        return arrange(source, upper + [_with_next_unit(name, body) for name in names], [], table)
    if len([*takewhile(_is_unit, reversed(body))]) * 2 <= width:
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


def _body(source: Source, tokens: list[Piece], table: Table) -> list[Piece]:
    """Return a header's tokens without its corner, and without the first row's caption.

    Roční odběr Cena za plyn Stálý plat
    Kč/MWh Kč/měsíc
    Vařím
    """
    body = _with_bases([each for each in tokens if not _is_corner(source, each)], table.paired)
    units = [at for at, token in enumerate(body) if _is_unit(token)]
    ends_with_unit = any(b - a == 1 for a, b in pairwise(units))
    ends_with_unit |= len(units) == table.width > 1 and units[0] > 0
    while body and not _is_unit(body[-1]):
        if not ends_with_unit and _says_price(source.label(body[-1].text)):
            break
        body.pop()
    return body


def _names_and_units(
    body: list[Piece], width: int, paired: bool
) -> tuple[list[Piece], list[Piece]]:
    """Return a header's names and units, once each where net and gross have a column apiece.

    Dodávka Dodávka Stálý plat Stálý plat
    Kč/MWh Kč/MWh Kč/měsíc Kč/měsíc
    """
    names, units = _names(body, width), [token for token in body if _is_unit(token)]
    if paired and len(units) == 2 * width:
        names, units = _names(body, 2 * width), units[::2]
    elif not (paired and not units and _are_doubled(names[-2 * width :])):
        return names, units
    return [*names[: -2 * width], *names[-2 * width :: 2]], units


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


def _are_doubled(names: list[Piece]) -> bool:
    """Return whether each of some names comes twice in turn."""
    return [name.text for name in names[::2]] == [name.text for name in names[1::2]]


def _with_bases(body: list[Piece], paired: bool) -> list[Piece]:
    """Leave out "bez DPH" and "s DPH" over pairs, and else keep each with the unit before it."""
    kept: list[Piece] = []
    for token in body:
        bare = tidy(without_basis(token).text)
        if paired and bare.strip("()[]/ "):
            kept.append(Piece(token.start, bare))
        elif not paired and (bare or not kept):
            kept.append(token)
        elif not paired and len([*VAT_WORDS.finditer(plain(token.text))]) == 1:
            kept[-1] = joined([kept[-1], token])
    return kept


def _says_price(label: Label) -> bool:
    """Return whether a label says more than who the customers are."""
    is_use = phrase("runs.use").match(label.folded)
    return not is_use and bool(label.facets.keys() - {"bands", "rates"})


def _names(body: list[Piece], width: int) -> list[Piece]:
    """Return the names among tokens. Where a unit follows each name, two units enclose one name."""
    places = [at for at, token in enumerate(body) if _is_unit(token)][-width:]
    if len(places) < max(width, 2) or any(b - a == 1 for a, b in pairwise(places)):
        return [token for token in body if not _is_unit(token)]
    leads = places[-1] < len(body) - 1
    enclosed = [body[a + 1 : b] for a, b in pairwise([*places, *[len(body)] * leads])]
    names = [Piece(part[0].start, " ".join(token.text for token in part)) for part in enclosed]
    return [*(token for token in body[: places[0]] if not _is_unit(token)), *names]


def _with_next_unit(name: Piece, body: list[Piece]) -> Piece:
    """Return a name with the unit that follows it in the header, if one does."""
    after = next((token for token in body if token.start > name.start), None)
    return Piece(name.start, f"{name.text} {after.text}") if after and _is_unit(after) else name
