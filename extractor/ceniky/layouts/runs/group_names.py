"""Names that a text gives to groups of rates, taken as keys where it uses them in their place."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ceniky.layouts.runs.keys import Key
from ceniky.layouts.runs.phrases import is_corner, split_names
from ceniky.layouts.runs.rows import Row
from ceniky.layouts.runs.source import Source
from ceniky.layouts.runs.wording import plain

_NAME = re.compile(r"[a-z][a-z\d -]{1,28}")
_FEWEST_GROUPS, _MOST_GROUPS = 3, 50


def name_groups(source: Source, rows: list[Row]) -> None:
    """Give the rows that have no rates the keys of the groups that they name."""
    names: dict[str, Key] = {}
    for row in rows:
        for listed in (dict(_listed_down(row)), dict(_listed_across(row))):
            named = {name: key for name, key in listed.items() if _NAME.fullmatch(name)}
            names |= named if _FEWEST_GROUPS <= len(named) < _MOST_GROUPS - len(names) else {}
    if not names:
        return
    spellings = (re.escape(name).replace("\\ ", r"\s+") for name in sorted(names, reverse=True))
    any_name = re.compile(rf"(?<!\S)(?:{'|'.join(spellings)})(?!\S)")
    defining = {key.start for key in names.values()}
    for row in rows[:-1]:
        keys = [key for key in row.keys if key.start not in defining]
        if row.lines and not keys:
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


def _listed_across(row: Row) -> Iterator[tuple[str, Key]]:
    """Yield the names that stand one to one over a line of rates.

    Tarifní skupina Dílna Zásobník Hala
    Distribuční sazby C01d, C02d C25d, C26d C45d
    """
    by_line: dict[int, list[Key]] = {}
    keys = iter(row.keys)
    key = next(keys, None)
    for line in row.lines:
        while key and key.start < line.end:
            by_line.setdefault(line.start, []).append(key)
            key = next(keys, None)
    for above, line in pairwise(row.lines):
        own = by_line.get(line.start, [])
        if any(len(key.codes) > 1 for key in own):
            corner, *names = split_names(above)
            if is_corner(corner.text) and len(names) == len(own):
                yield from zip((" ".join(plain(n.text).split()) for n in names), own, strict=True)
