"""The labels of a table's columns, from a header whose cells have run together."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from math import comb
from typing import NamedTuple

from ceniky.czech.labels import Label
from ceniky.czech.rates import RATE
from ceniky.czech.statements import is_named_value, is_title
from ceniky.czech.text import fold, tidy
from ceniky.czech.vat import VAT_WORDS
from ceniky.czech.wording import phrase, says
from ceniky.layouts.runs.keys import kind_of
from ceniky.layouts.runs.phrases import (
    find_units,
    has_full_stop,
    is_corner,
    split_names,
    without_basis,
)
from ceniky.layouts.runs.source import TITLES, Piece, Source, clipped, joined
from ceniky.layouts.runs.spanning import spanning_cells
from ceniky.layouts.runs.wording import plain

_COLUMN_NUMBERS = re.compile(r"\d\d?(?: +\d\d?)*")
_KINDS = ("energy", "fixed", "capacity")
_SIDES = ("supply", "distribution", "total", "subtotal")
_MOST_SPLITS = 2000
_LONGEST_HEADER = 200  # lines

Groups = list[tuple[Piece, range]]
"""The cells of the row above a header's names, with the columns that each stands over."""


class Header(NamedTuple):
    """What stands over the columns of figures."""

    above: list[Piece]
    """The lines before the header, which are not part of it."""
    columns: list[Piece]
    """Each column's name with its unit. A name that could not be told is left out."""
    groups: Groups
    corner: Piece | None = None


def read_headers(source: Source, lines: list[Piece], width: int, paired: bool) -> list[Header]:
    """Return the header at the end of some lines, or each of several that follow one another."""
    for at in range(len(lines) - 1, max(header_start(lines) - 2, -1), -1):
        if cells := spanning_cells(source, lines[at]):
            header, *others = _read_headers(source, lines[at + 1 :], width, paired)
            if (groups := _over_repeats(source, cells, header.columns)) and not (
                header.groups or others
            ):
                return [header._replace(above=[*lines[:at], *header.above], groups=groups)]
    return _read_headers(source, lines, width, paired)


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


def _read_headers(source: Source, lines: list[Piece], width: int, paired: bool) -> list[Header]:
    """Return the headers that some lines end with. The first has the lines before them all."""
    start = header_start(lines)
    above, lines = lines[:start], lines[start:]
    headers: list[Header] = []
    for tokens in _by_header(source, list(_tokens(lines)), width):
        header = _read(source, tokens, width, paired)
        own = tokens[len(header.above) :]
        before = clipped(lines, 0, min((piece.start for piece in own), default=len(source.text)))
        corner = next((token for token in reversed(own) if _is_corner(source, token)), None)
        headers.append(header._replace(above=[] if headers else [*above, *before], corner=corner))
    return headers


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
    units = find_units(token.text)
    return bool(units) and len(units[0][0]) == len(token.text)


def _is_corner(source: Source, token: Piece) -> bool:
    """Return whether a token heads the rows' keys, and is no band or time of use itself."""
    label = source.label(token.text)
    return is_corner(token.text) and not (label.time_of_use or label.bands)


def _tokens(lines: list[Piece]) -> Iterator[Piece]:
    """Yield the names and units of a header, without the numbers of its columns."""
    lines = [
        line
        for above, line in pairwise([Piece(0, ""), *lines])
        if not _COLUMN_NUMBERS.fullmatch(line.text) or above.text.endswith("/m")
    ]
    text = joined(lines).text
    offsets = [line.start + at for line in lines for at in range(len(line.text) + 1)]
    at = 0
    for start, end in [*(unit.span() for unit in find_units(text)), (len(text), len(text))]:
        words = Piece(at, phrase("runs.before_unit").sub("", text[at:start]))
        names = split_names(words)
        if words.text.endswith(" VT ") and text.startswith(" NT ", end):  # "Sazba VT Kč/MWh NT"
            names = split_names(Piece(at, f"{words.text}NT"))[:-1]
        for name in names:
            if len(name.text.strip("*) ")) > 1:
                yield Piece(offsets[name.start], tidy(name.text))
        if end > start:
            yield Piece(offsets[start], text[start:end])
        at = end


def _read(source: Source, tokens: list[Piece], width: int, paired: bool) -> Header:
    """Return the header that some tokens end with, whose `above` is the tokens before it.

    If the names cannot be told, the units alone label the columns.
    """
    corners = [at for at, token in enumerate(tokens) if _is_corner(source, token)]
    first_unit = next((at for at, token in enumerate(tokens) if _is_unit(token)), len(tokens))
    start = corners[0] if corners else 0
    body = _body(source, tokens[start:], paired)
    names, units = _names_and_units(body, width, paired)
    upper, names = names[:-width], names[-width:]
    if len(units) == width and (spans := _before_tall_cell(source, upper, names)):
        names = [*names[1:], names[0]]
        if _fit(source, names, units):
            columns = [joined(pair) for pair in zip(names, units, strict=True)]
            before = [token for token in tokens[:start] if token.start < upper[0].start]
            return Header(before, columns, list(zip(upper, spans, strict=True)))
        names = []
    if len(units) != width:
        names, units = [_with_next_unit(name, body) for name in names], []
    if len(names) != width or not _fit(source, names, units):
        _report_lost(source, [*upper, *names] if units and corners else [])
        return Header(tokens[: start if corners else first_unit], units, [])
    columns = [joined(pair) for pair in zip(names, units, strict=False)] or names
    before_names = [token for token in tokens if token.start < names[0].start]
    if len(upper) > width == 1:  # they are lines of their own, and head nothing
        return Header(before_names, columns, [])
    if corners and upper:
        return Header(tokens[:start], columns, _groups_after_corner(source, upper, columns))
    return _with_groups_above(source, tokens[:start] if corners else before_names, columns)


def _before_tall_cell(source: Source, upper: list[Piece], names: list[Piece]) -> list[range]:
    """Return the columns of some periods, if the last column's name stands in their row.

    Rok 2026 Rok 2027 Stálý plat
    VT NT VT NT
    """
    if len(upper) < 2 or not all(source.label(each.text).period for each in upper):
        return []
    tall, *others = (fold(name.text) for name in names)
    size = len(others) // len(upper)
    if not size or tall in others or others != others[:size] * len(upper):
        return []
    return [range(at, at + size) for at in range(0, len(others), size)]


def _body(source: Source, tokens: list[Piece], paired: bool) -> list[Piece]:
    """Return a header's tokens without its corner, and without the first row's caption.

    Roční odběr Cena za plyn Stálý plat
    Kč/MWh Kč/měsíc
    Vařím
    """
    body = _with_bases([each for each in tokens if not _is_corner(source, each)], paired)
    has_row_of_units = any(_is_unit(one) and _is_unit(other) for one, other in pairwise(body))
    while body and not _is_unit(body[-1]):
        if not has_row_of_units and _says_price(source.label(body[-1].text)):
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


def _groups_after_corner(source: Source, upper: list[Piece], columns: list[Piece]) -> Groups:
    """Return the groups that the words between a corner and the names make, or report them."""
    upper = _whole_names(source, upper)
    groups = share_out(source, upper, columns)
    _report_lost(source, [] if groups else upper)
    return groups


def _with_groups_above(source: Source, before: list[Piece], columns: list[Piece]) -> Header:
    """Return a header whose groups are the last tokens before it, if all are sides or periods.

    Obchodní část Distribuční část
    Roční odběr Plyn Stálý plat Plyn Stálý plat
    """
    for count in range(min(len(columns), len(before)), 1, -1):
        said = [source.label(piece.text) for piece in before[-count:]]
        are_sides = all(each.topic in _SIDES and not each.period for each in said)
        are_alike = are_sides or all(each.period for each in said)
        if are_alike and (groups := share_out(source, before[-count:], columns)):
            return Header(before[:-count], columns, groups)
    return Header(before, columns, [])


def _report_lost(source: Source, pieces: list[Piece]) -> None:
    """Report words of a header that fit no column, if the figures cannot make up for them."""
    for piece in pieces:
        label = source.label(piece.text)
        if label.period or label.area or label.topic in ("aside", "fee") or _is_product(piece):
            message = f"which columns “{label.printed}” heads is lost; give ceniky the PDF itself"
            source.report("ambiguous-reading", piece.start, message)
            return


def _whole_names(source: Source, pieces: list[Piece]) -> list[Piece]:
    """Join the words of a product's name, each of which may have a capital.

    Roční odběr Produkt Klidný Domov Produkt Jistota
    """
    names: list[Piece] = []
    for piece in pieces:
        whole = Piece(names[-1].start, f"{names[-1].text} {piece.text}") if names else piece
        is_one = _is_product(whole) or _is_known(source, whole)
        if names and is_one and not (_is_product(piece) or source.label(piece.text).facets):
            names[-1] = whole
        else:
            names.append(piece)
    return names


def _is_known(source: Source, piece: Piece) -> bool:
    """Return whether a name is also at the top of the sheet or alone on a line, as a product is."""
    own = source.line(piece.start)
    is_own_line = source.text[own.start : own.stop].strip() == piece.text
    at_top = piece.text in source.text[: min(own.start, TITLES)]
    return at_top or source.whole_lines[piece.text] > is_own_line


def _is_product(piece: Piece) -> bool:
    return says("runs.named_product", piece.text)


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
            at = max((at for at, each in enumerate(kept) if not _is_unit(each)), default=0)
            kept[at] = Piece(kept[at].start, f"{kept[at].text} {token.text}")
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


def _fit(source: Source, names: list[Piece], units: list[Piece]) -> bool:
    """Return whether each name suits the unit at its place, as it would not if one had slipped."""
    for name, unit in zip(names, units, strict=False):
        named, measured = source.label(name.text), source.label(unit.text)
        if named.kind == "fixed" and kind_of(measured) not in ("fixed", None):
            return False
        if named.time_of_use and kind_of(measured) == "fixed":
            return False
    return True


def share_out(source: Source, upper: list[Piece], names: list[Piece]) -> Groups:
    """Share the columns out among the cells above them, if one way to do so is clearly the best.

    Obchodní část Distribuční část Celková cena
    Cena za plyn Stálý plat Cena za distribuci Stálý plat Za plyn Měsíčně
    """
    labels = [source.label(piece.text) for piece in upper]
    columns = [source.label(name.text) for name in names]
    if len(upper) > len(columns) or comb(len(columns) - 1, len(upper) - 1) > _MOST_SPLITS:
        return []
    named = [
        label.facets or _is_product(piece) or _is_known(source, piece)
        for piece, label in zip(upper, labels, strict=True)
    ]
    if not all(named):
        return []
    costs = []
    for cuts in combinations(range(1, len(columns)), len(upper) - 1):
        spans = [range(*edges) for edges in pairwise((0, *cuts, len(columns)))]
        parts = list(zip(labels, spans, strict=True))
        cost = sum(_cost(label, columns[span.start : span.stop]) for label, span in parts)
        uneven = len({len(span) for label, span in parts if label.period}) > 1
        # Beside cells that name no period, those that do are over the prices of energy.
        dated = [columns[at] for label, span in parts if label.period for at in span]
        fees = sum(kind_of(each) != "energy" for each in dated) * (len(dated) < len(columns))
        costs.append((cost + uneven + fees, spans))
    (best, spans), *others = sorted(costs, key=lambda each: each[0])
    is_clear = best < 100 and (not others or others[0][0] > best)
    return list(zip(upper, spans, strict=True)) if is_clear else []


def _cost(group: Label, columns: Sequence[Label]) -> int:
    """Count what is odd about some columns under one cell. A price named twice rules them out."""
    names = [(c.topic, kind_of(c), c.time_of_use, c.breakers, c.basis, c.period) for c in columns]
    twice = len({column.folded for column in columns}) < len(columns)
    cost = 100 * twice + 3 * (len(names) - len(set(names)))
    ranks = [_KINDS.index(kind) for column in columns if (kind := kind_of(column))]
    if group.topic in _SIDES or group.period or not group.facets:
        cost += sum(one > other for one, other in pairwise(ranks))
    cost += len({column.time_of_use for column in columns} - {None}) == 1
    for column in columns:
        is_levy = column.topic not in _SIDES and group.topic == "distribution"
        if group.topic and column.topic and column.topic != group.topic and not is_levy:
            cost += 2
        cost += not column.topic and any(each.topic not in (None, *_SIDES) for each in columns)
    return cost
