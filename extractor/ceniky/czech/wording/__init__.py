"""The Czech and English phrases that ceniky knows, kept as data in the files beside this one.

Each entry has a `pattern` and `examples` that it must match, and may have `counterexamples`. The
tests run them all. A pattern is a regular expression over folded text (lower case, no accents,
single spaces), or over the text as printed where the entry says `printed = true`. Line breaks in it
mean nothing. `<file.entry>` stands for another entry's pattern, `<NUMBER>` for a number, and
`<CAPITAL>` for a capital letter.
"""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from ceniky.czech.numbers import NUMBER
from ceniky.czech.text import CAPITAL

FOLDER = Path(__file__).parent
_INCLUDED = re.compile(r"<(\w+\.[\w.]+)>")


@cache
def _file(name: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def entry(name: str) -> Any:
    """Return the data under a dotted name, whose first part is the file's."""
    file, *keys = name.split(".")
    found: Any = _file(file)
    for key in keys:
        found = found[key]
    return found


@cache
def pattern(name: str) -> str:
    """Return an entry's pattern as text, with the entries that it includes written out."""
    text = entry(name)["pattern"].replace("\n", "")
    text = _INCLUDED.sub(lambda included: f"(?:{pattern(included[1])})", text)
    return text.replace("<NUMBER>", NUMBER).replace("<CAPITAL>", CAPITAL)


@cache
def phrase(name: str) -> re.Pattern[str]:
    """Return an entry's pattern compiled. A sheet pays only for the entries that it needs."""
    return re.compile(pattern(name), re.UNICODE if entry(name).get("printed") else re.ASCII)


def says(name: str, text: str) -> bool:
    """Return whether an entry matches anywhere in a text."""
    return phrase(name).search(text) is not None


@cache
def _members(group: str) -> tuple[tuple[str, re.Pattern[str]], ...]:
    return tuple((name, phrase(f"{group}.{name}")) for name in entry(group))


@cache
def _at_words(group: str) -> re.Pattern[str]:
    members = (f"(?P<{name}>{pattern(f'{group}.{name}')})" for name in entry(group))
    return re.compile(rf"\b(?=\w)(?={'|'.join(members)})", re.ASCII)


def first_at_word(group: str, text: str) -> Any:
    """Return what `first_of` does, in one pass, for a group whose entries all start at a word."""
    matches = list(_at_words(group).finditer(text))
    return min(matches, key=lambda match: match.lastindex or 0).lastgroup if matches else None


def all_of(group: str, text: str) -> list[Any]:
    """Return the names of a group's entries that match a text, in the order of their file."""
    return [name for name, member in _members(group) if member.search(text)]


def first_of(group: str, text: str) -> Any:
    """Return the name of the first of a group's entries that matches a text, or None."""
    for name, member in _members(group):
        if member.search(text):
            return name
    return None
