"""The label vocabulary of vocabulary.toml, compiled, and the mending of typos against it."""

import re
import tomllib
from itertools import groupby
from operator import itemgetter
from pathlib import Path

_DATA = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text(encoding="utf-8"))


def _patterns(section: str) -> dict[str, re.Pattern[str]]:
    return {name: re.compile(_whole(text)) for name, text in _DATA[section].items()}


def _whole(pattern: str) -> str:
    return re.sub(r"<(\w+)>", lambda name: _DATA["words"][name[1]], pattern).replace("\n", "")


TOPICS = _patterns("topics")
LEANINGS = _patterns("leanings")
KINDS = _patterns("kinds")
TIMES_OF_USE = _patterns("times_of_use")
WORDS = _patterns("words")

_SPELLING: list[str] = _DATA["spelling"]
_KNOWN = frozenset(_SPELLING + _DATA["not_typos"])
_BY_INITIAL = {initial: [*words] for initial, words in groupby(sorted(_SPELLING), itemgetter(0))}
_LONG_WORD = re.compile(r"[a-z]{5,20}")


def first_match(patterns: dict[str, re.Pattern[str]], folded: str) -> str | None:
    return next((name for name, pattern in patterns.items() if pattern.search(folded)), None)


def mend_typos(folded: str) -> str:
    return _LONG_WORD.sub(lambda match: _mended(match[0]), folded)


def _mended(word: str) -> str:
    if word in _KNOWN:
        return word
    # One slip leaves either the start of a word whole, or its end.
    near = [
        known
        for known in _BY_INITIAL.get(word[0], ())
        if abs(len(known) - len(word)) < 2 and (known[:3] == word[:3] or known[-2:] == word[-2:])
    ]
    # Czech inflects at the end of a word, so a difference there is grammar and no typo.
    if any(word.startswith(known[:-1]) for known in near):
        return word
    return next((known for known in near if _is_slip(word, known)), word)


def _is_slip(word: str, known: str) -> bool:
    """One letter wrong, missing or added, or two swapped."""
    if len(set(word) ^ set(known)) > 2:
        return False
    import regex

    return sorted(known) == sorted(word) or bool(regex.fullmatch(f"(?:{known}){{e<=1}}", word))
