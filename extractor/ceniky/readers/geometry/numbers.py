"""Numbers that only look like figures, since a label wrapped just before them."""

import re
from bisect import bisect_left

from ceniky.readers.geometry.marks import Phrase
from ceniky.readers.geometry.ruling import Ruling

_PITCH = 1.5  # type sizes from a line to the next one of the same label
_AWAITS_NUMBER = re.compile(r"(?i)(?:\b(?:do|a[žz]|nad|od)|\d ?[-–])$")
_AWAITS_YEAR = re.compile(r"(?i)(?: (?:roku?|roce)|\d\. ?\d\d?\.)$")
_YEAR = re.compile(r"20[0-4]\d(?![\d,.])")


def take_numbers_as_words(phrases: list[Phrase], ruling: Ruling) -> None:
    """The "7,56" of "1,89 až 7,56", and the "20" of "Přímotop 20". Takes them top down."""
    middles = [phrase.middle for phrase in phrases]
    for index, words in enumerate(phrases):
        if words.figures or words.turned:
            continue
        below = phrases[index + 1 : bisect_left(middles, words.middle + words.size * _PITCH)]
        for number in below[:60]:
            if not number.figures or not number.shares_column(words):
                continue
            if (
                _is_awaited(number, words) or _is_lone(number, below)
            ) and not ruling.floors.between(words.middle, number.middle, number.centre):
                number.figures = None


def _is_awaited(number: Phrase, words: Phrase) -> bool:
    year = _YEAR.match(number.text) and _AWAITS_YEAR.search(words.text)
    return bool(year or (_AWAITS_NUMBER.search(words.text) and len(words.text) > 3))


def _is_lone(number: Phrase, near: list[Phrase]) -> bool:
    """A small number or a year, on a line that has no prices and no unit."""
    if not _is_short(number):
        return False
    line = [phrase for phrase in near if abs(phrase.middle - number.middle) < number.size]
    figures = [phrase for phrase in line if phrase.figures]
    labelled = any("Kč" in phrase.text and phrase.right < number.left for phrase in line)
    few = len(figures) < 4 or number.text[:2] == "20"
    return few and not labelled and all(map(_is_short, figures))


def _is_short(phrase: Phrase) -> bool:
    return phrase.text.isdigit() and (
        len(phrase.text) < 3 or phrase.text[:3] in ("201", "202", "203")
    )
