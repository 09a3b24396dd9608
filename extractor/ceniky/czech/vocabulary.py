"""The label vocabulary of vocabulary.toml, compiled, and the mending of typos against it."""

import re
import tomllib
from functools import lru_cache
from pathlib import Path

import regex

_DATA = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text(encoding="utf-8"))


def _patterns(section: str) -> dict[str, re.Pattern[str]]:
    return {name: re.compile(text.replace("\n", "")) for name, text in _DATA[section].items()}


TOPICS = _patterns("topics")
LEANINGS = _patterns("leanings")
KINDS = _patterns("kinds")
TIMES_OF_USE = _patterns("times_of_use")
WORDS = _patterns("words")

_SPELLING: list[str] = _DATA["spelling"]
_KNOWN = frozenset(_SPELLING + _DATA["not_typos"])
_LONG_WORD = re.compile(r"[a-z]{5,20}")


def first_match(patterns: dict[str, re.Pattern[str]], folded: str) -> str | None:
    return next((name for name, pattern in patterns.items() if pattern.search(folded)), None)


def mend_typos(folded: str) -> str:
    return _LONG_WORD.sub(lambda match: _mended(match[0]), folded)


@lru_cache(maxsize=4096)
def _mended(word: str) -> str:
    # Czech inflects at the end of a word, so a difference there is grammar and no typo.
    near = [known for known in _SPELLING if known[0] == word[0] and abs(len(known) - len(word)) < 2]
    if word in _KNOWN or any(word.startswith(known[:-1]) for known in near):
        return word
    for known in near:
        if sorted(known) == sorted(word) or regex.fullmatch(f"(?:{known}){{e<=1}}", word):
            return known
    return word
