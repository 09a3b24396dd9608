"""Names that a text gives to groups of rates, taken as keys where it uses them in their place."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ceniky.czech.text import tidy
from ceniky.layouts.runs.keys import Key
from ceniky.layouts.runs.phrases import is_corner, split_names
from ceniky.layouts.runs.rows import Row
from ceniky.layouts.runs.source import Source, clipped
from ceniky.layouts.runs.wording import plain

_NAME = re.compile(r"(?!.*\d\d ?d\b)[a-z][a-z\d -]{1,28}")
_FEWEST_GROUPS, _MOST_GROUPS = 3, 50


def name_groups(source: Source, rows: list[Row]) -> None:
    """Give the rows that have no rates the keys of the groups that they name."""
    names: dict[str, Key] = {}
    defining: set[int] = set()
    for row in rows:
        for listed in (list(_listed_down(row)), list(_listed_across(source, row))):
            listed = [(name, key) for name, key in listed if _NAME.fullmatch(name)]
            named = dict(listed)
            if _FEWEST_GROUPS <= len(named) == len(listed) < _MOST_GROUPS - len(names):
                names |= named
                defining.update(key.start for key in named.values())
    if not names:
        return
    spellings = (re.escape(name).replace("\\ ", r"\s+") for name in sorted(names, reverse=True))
    any_name = re.compile(rf"(?<!\S)(?:{'|'.join(spellings)})(?!\S)")
    for row in rows[:-1]:
        keys = [key for key in row.keys if key.start not in defining]
        if row.lines and not any(key.label.rates for key in keys):
            start = max([row.lines[0].start, *(key.end for key in row.keys)])
            found = any_name.finditer(source.plain, start, row.amounts[0].start)
            keys = [Key(*match.span(), names[" ".join(match[0].split())].label) for match in found]
        row.keys = keys or row.keys


def _listed_down(row: Row) -> Iterator[tuple[str, Key]]:
    """Yield the names of lines such as "Akumulace D25d, D26d", which have no figures."""
    lines = {line.end: line for line in (row.lines[:-1] if row.amounts else row.lines)}
    for key in row.keys:
        if key.codes and (line := lines.get(key.end)):
            yield plain(line.text[: key.start - line.start]).strip(), key


def _listed_across(source: Source, row: Row) -> Iterator[tuple[str, Key]]:
    """Yield the names that stand one to one over a row of rates.

    Tarifní skupina Dílna Zásobník Hala
    Distribuční sazby C01d, C02d C25d, C26d C45d
    """
    runs = [row.keys[:1]]
    for last, key in pairwise(row.keys[:_MOST_GROUPS]):
        if source.text[last.end : key.start].strip():
            runs.append([])
        runs[-1].append(key)
    for keys in runs:
        if any(len(key.codes) > 1 for key in keys):
            lines = clipped(row.lines, 0, keys[0].start)[-len(keys) - 2 :]
            names = [name.text for line in lines for name in split_names(line)][-len(keys) - 2 :]
            if len(names) == len(keys) + 2 and is_corner(names[0]) and is_corner(names[-1]):
                yield from zip((tidy(plain(name)) for name in names[1:-1]), keys, strict=True)
