"""Find the line of a header whose cells each stand over several columns."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ceniky.czech.labels import Label
from ceniky.czech.wording import phrase
from ceniky.layouts.runs.keys import find_keys_in
from ceniky.layouts.runs.phrases import WORD, find_units, is_corner, split_names
from ceniky.layouts.runs.source import Piece, Source

_DIGITS = re.compile(r"\d+")
_LONGEST_LINE = 400


def spanning_cells(source: Source, line: Piece) -> list[Piece]:
    """Return the periods, terms or lists of rates that a line consists of, if it has several.

    Do konce roku 2026 Rok 2027 Rok 2028
    Smlouva na 12 měsíců Smlouva na 24 měsíců
    C01d, C02d C25d, C26d
    """
    if len(line.text) > _LONGEST_LINE or find_units(line.text):
        return []
    for cells in _cuts(source, line):
        cells = cells[bool(cells) and is_corner(cells[0].text) :]
        said = [_scope(source.label(cell.text)) for cell in cells]
        if len(set(said)) == len(said) > 1 and all(said):
            return cells
    return []


def _cuts(source: Source, line: Piece) -> Iterator[list[Piece]]:
    """Yield a line cut at its rates, where its first word comes again, at capitals and at years."""
    keys = [key.piece for key in find_keys_in(source, line) if key.codes]
    if sum(len(key.text) + 1 for key in keys) >= len(" ".join(line.text.split())):
        yield keys
    words = [(word.start(), _DIGITS.sub("0", word[0])) for word in WORD.finditer(line.text)]
    starts = [
        at
        for (_, before), (at, shape) in pairwise([(0, ""), *words])
        if shape == words[0][1] and not phrase("runs.within_period").fullmatch(before)
    ]
    yield _cut_at(line, starts)
    yield split_names(line)
    yield _cut_at(
        line, [0, *(year.end() for year in phrase("runs.period_end").finditer(line.text))]
    )


def _cut_at(line: Piece, starts: list[int]) -> list[Piece]:
    edges = pairwise([*starts, len(line.text)])
    return [Piece(line.start + start, line.text[start:end].strip()) for start, end in edges]


def _scope(label: Label) -> object:
    return label.period or label.months or label.rates or label.area
