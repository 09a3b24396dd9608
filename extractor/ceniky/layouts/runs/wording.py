"""The patterns of czech/runs.toml, and the folding that they expect."""

import re
import tomllib
import unicodedata
from pathlib import Path

from ceniky import czech

ENTRIES = tomllib.loads(Path(czech.__file__).with_name("runs.toml").read_text(encoding="utf-8"))
WORDING = {name: re.compile(entry["pattern"].replace("\n", "")) for name, entry in ENTRIES.items()}


class _Plain(dict[int, str]):
    def __missing__(self, code: int) -> str:
        letter = chr(code)
        self[code] = "-" if letter in "‐‑‒–—―−" else unicodedata.normalize("NFD", letter.lower())[0]
        return self[code]


_PLAIN = _Plain()


def plain(text: str) -> str:
    """Return a text in lower case and without accents, with every character in its old place."""
    return text.translate(_PLAIN)


def is_word(name: str, word: str) -> bool:
    """Return whether a whole word is of a kind that the wording names."""
    return bool(WORDING[name].fullmatch(plain(word)))
