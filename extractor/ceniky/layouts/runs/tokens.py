"""Cut the words of a header, whose cells have run together, into its names and its units."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

from ceniky.czech.labels import Label
from ceniky.czech.text import tidy
from ceniky.czech.vat import VAT_WORDS
from ceniky.czech.wording import phrase
from ceniky.layouts.runs.groups import Table
from ceniky.layouts.runs.phrases import (
    WORD,
    find_units,
    is_corner,
    needs_more,
    split_names,
    without_basis,
)
from ceniky.layouts.runs.source import Piece, Source, joined
from ceniky.layouts.runs.wording import is_word, plain

Cut = Literal["capitals", "adjectives", "lines"]
"""Where a name may start. Each way allows the starts of the one before it too."""

_COLUMN_NUMBERS = re.compile(r"\d\d?(?: +\d\d?)*")
_OF_A_NAME = {"kind", "topic", "time_of_use", "period", "unit"}


def find_tokens(source: Source, lines: list[Piece], cut: Cut) -> Iterator[Piece]:
    """Yield the names and units of a header, without the numbers of its columns."""
    lines = [
        line
        for above, line in pairwise([Piece(0, ""), *lines])
        if not _COLUMN_NUMBERS.fullmatch(line.text) or above.text.endswith("/m")
    ]
    text = joined(lines).text
    offsets = [line.start + at for line in lines for at in range(len(line.text) + 1)]
    line_starts = {line.start for line in lines if cut == "lines"}
    at = 0
    for start, end in [*(unit.span() for unit in find_units(text)), (len(text), len(text))]:
        words = Piece(at, phrase("runs.before_unit").sub("", text[at:start]))
        names = split_names(words)
        if words.text.endswith(" VT ") and text.startswith(" NT ", end):  # "Sazba VT Kč/MWh NT"
            names = split_names(Piece(at, f"{words.text}NT"))[:-1]
        for name in names:
            breaks = {n for n in range(name.start, name.end) if offsets[n] in line_starts}
            for part in [name] if cut == "capitals" else _in_lower_case(source, name, breaks):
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
    pieces = [Piece(words.start + each.start(), each[0]) for each in WORD.finditer(words.text)]
    free = [
        word for last, word in pairwise(pieces) if word.text.islower() and not needs_more(last.text)
    ]
    openings = [word.start for word in free if _opens_name(word.text)]

    def between(start: int, end: int) -> str:
        return words.text[start - words.start : end - words.start].strip()

    first = words.start
    for at, _ in free:
        name = between(first, at)
        starts = at in openings
        if not starts and (at in breaks or phrase("runs.closing").search(name)):
            end = next((each for each in openings if each > at), words.end)
            starts = _names_price(source, between(at, end))
        if starts and (_names_price(source, name) or (name[0].isupper() and at in breaks)):
            yield Piece(first, name)
            first = at
    yield Piece(first, between(first, words.end))


def _opens_name(word: str) -> bool:
    return bool(phrase("runs.attribute").fullmatch(word)) or is_word("opening", word)


def _names_price(source: Source, text: str) -> bool:
    label = source.label(text)
    return is_corner(text) or bool(label.facets.keys() & _OF_A_NAME and not label.is_only_unit)


def is_unit(token: Piece) -> bool:
    """Return whether a token is just a unit, with or without words on VAT."""
    text = without_basis(token).text
    units = find_units(text)
    return bool(units) and len(units[0][0]) == len(text)


def heads_keys(source: Source, token: Piece) -> bool:
    """Return whether a token heads the rows' keys, and is no band or time of use itself."""
    label = source.label(token.text)
    return is_corner(token.text) and not (label.time_of_use or label.bands)


def find_body(source: Source, tokens: list[Piece], table: Table) -> list[Piece]:
    """Return a header's tokens without its corner, and without the first row's caption.

    Roční odběr Cena za plyn Stálý plat
    Kč/MWh Kč/měsíc
    Vařím
    """
    body = _with_bases([each for each in tokens if not heads_keys(source, each)], table.paired)
    units = [at for at, token in enumerate(body) if is_unit(token)]
    ends_with_unit = any(b - a == 1 for a, b in pairwise(units))
    ends_with_unit |= len(units) == table.width > 1 and units[0] > 0
    while body and not is_unit(body[-1]):
        if not ends_with_unit and _says_price(source.label(body[-1].text)):
            break
        body.pop()
    return body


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


def names_and_units(body: list[Piece], width: int, paired: bool) -> tuple[list[Piece], list[Piece]]:
    """Return a header's names and units, once each where net and gross have a column apiece.

    Dodávka Dodávka Stálý plat Stálý plat
    Kč/MWh Kč/MWh Kč/měsíc Kč/měsíc
    """
    names, units = _names(body, width), [token for token in body if is_unit(token)]
    if paired and len(units) == 2 * width:
        names, units = _names(body, 2 * width), units[::2]
    elif not (paired and not units and _are_doubled(names[-2 * width :])):
        return names, units
    return [*names[: -2 * width], *names[-2 * width :: 2]], units


def _names(body: list[Piece], width: int) -> list[Piece]:
    """Return the names among tokens. Where a unit follows each name, two units enclose one name."""
    places = [at for at, token in enumerate(body) if is_unit(token)][-width:]
    if len(places) < max(width, 2) or any(b - a == 1 for a, b in pairwise(places)):
        return [token for token in body if not is_unit(token)]
    leads = places[-1] < len(body) - 1
    enclosed = [body[a + 1 : b] for a, b in pairwise([*places, *[len(body)] * leads])]
    names = [joined(part) for part in enclosed]
    return [*(token for token in body[: places[0]] if not is_unit(token)), *names]


def _are_doubled(names: list[Piece]) -> bool:
    """Return whether each of some names comes twice in turn."""
    return [name.text for name in names[::2]] == [name.text for name in names[1::2]]


def with_next_unit(name: Piece, body: list[Piece]) -> Piece:
    """Return a name with the unit that follows it in the header, if one does."""
    after = next((token for token in body if token.start > name.start), None)
    return joined([name, after]) if after and is_unit(after) else name
