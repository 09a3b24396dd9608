"""Mend the misspelt words of a label against those that the wording lists."""

import re
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from ceniky.czech.wording import entry

_SPELLING: list[str] = entry("labels.spelling")
_KNOWN = frozenset(_SPELLING + entry("labels.not_typos"))
_BY_INITIAL = {initial: [*words] for initial, words in groupby(sorted(_SPELLING), itemgetter(0))}
_LONG_WORD = re.compile(r"[a-z]{5,20}")


def mend_typos(folded: str) -> str:
    """Return the text with each word that is one slip from a known word replaced by it."""
    return _LONG_WORD.sub(lambda match: _mended(match[0]), folded)


@lru_cache(maxsize=4096)
def _mended(word: str) -> str:
    """Return the known word that a word is one slip away from, or else the word itself."""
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
    """Return whether one letter is wrong, missing or added, or two are swapped."""
    while word and known and word[0] == known[0]:
        word, known = word[1:], known[1:]
    return word[1:] in (known, known[1:]) or word == known[1:] or sorted(known) == sorted(word)
