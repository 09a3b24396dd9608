"""Plain text, which the patterns of czech/wording/runs.toml match without moving any character."""

import unicodedata

from ceniky.czech.wording import phrase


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
    return bool(phrase(f"runs.{name}").fullmatch(plain(word)))
