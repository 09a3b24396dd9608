"""Choosing among the candidates for a name. No name is better than a wrong one."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ceniky.czech.statements import are_fields
from ceniky.czech.text import fold, unmarked
from ceniky.czech.wording import pattern, phrase
from ceniky.layouts.facts.text import Text
from ceniky.readers.document import Cell

STATED = 12
"""The weight of a name that a field states, as "Produkt: Flexi" does."""

SURE, WEAK = 5, 3
_LONGEST_LINE = 300


class Candidate(NamedTuple):
    name: str
    weight: int
    cell: Cell


class Name(NamedTuple):
    """A name or None, with the candidates that put it in doubt."""

    text: str | None = None
    doubted: tuple[Candidate, ...] = ()


def choose_name(candidates: Iterable[Candidate]) -> Name:
    """Return the weightiest name. It is in doubt if it is weak, and withheld if another ties."""
    best: dict[str, Candidate] = {}
    for candidate in sorted(candidates, key=lambda each: -each.weight):
        key = re.sub(r"\W", "", fold(candidate.name))
        if not any(key in known or known in key for known in best):
            best[key] = candidate
    if not best:
        return Name()
    first, *others = best.values()
    tied = [other for other in others if other.weight == first.weight]
    if first.weight >= STATED or (first.weight >= SURE and not tied):
        return Name(first.name)
    return Name(first.name if first.weight >= WEAK and not tied else None, (first, *tied))


@cache
def _field(entry: str) -> re.Pattern[str]:
    before = r"(?:^|[|•·;,-] ?|\. )"
    return re.compile(rf"(?i){before}(?:{pattern(entry)})\W{{0,2}}?[:\t] ?([^|•·;:\t]{{2,80}})(:?)")


def find_fields(text: Text, entry: str) -> Iterator[Candidate]:
    """Yield the values of the fields that an entry of the wording names, in one cell or in two."""
    for line in text.words:
        if len(line.folded) > _LONGEST_LINE or (len(line.tags) < 2 and ":" not in line.folded):
            continue
        cells = [unmarked(cell.text) for cell in line.cells[:4]]
        if len(cells) == 2 and not line.tags[1].label.facets.keys() & {"rates", "unit", "basis"}:
            cells = ["\t".join(cells), *cells]
        elif are_fields([tag.label.folded for tag in line.tags]):
            cells = ["\t".join(cells[at : at + 2]) for at in (0, 2)]
        for match in filter(None, map(_field(entry).search, cells)):
            # Before a second colon stands the name of the next field.
            value = phrase("names.product.next_field").sub("", match[1]) if match[2] else match[1]
            yield Candidate(value.strip(' „“",'), STATED, line.cells[0])
            break
