"""Numbers at a line break: one that is broken in two, and one that only ends a wrapped label."""

import re
from bisect import bisect_left
from operator import attrgetter

from ceniky.czech.figures import parse_figures
from ceniky.readers.geometry.marks import Phrase, joined
from ceniky.readers.geometry.ruling import Ruling

_PITCH = 1.5  # type sizes from a line to the next one of the same label
_AWAITS_NUMBER = re.compile(r"(?i)(?:\b(?:do|a[žz]|nad|od)|\d ?[-–])$")
_ENDS_IN_THOUSANDS = re.compile(r"(?i)(?:\b(?:do|a[žz]|nad|od)|[-–]) ?[1-9]\d?$")
_BROKEN_OFF = re.compile(r"(?:^|[ (\[])(?:([1-9]\d?)|\d+,\d?)$|[(\[][\d ,]*$")
_HUNDREDS = re.compile(r"\d{3}(?!\d)")
_AWAITS_YEAR = re.compile(r"(?i)(?: (?:roku?|roce)|\d\. ?\d\d?\.)$")
_YEAR = re.compile(r"20[0-4]\d(?![\d,.])")


def join_broken_numbers(phrases: list[Phrase], ruling: Ruling) -> list[Phrase]:
    """Return the phrases, top down, with "1 249,00 (1" joined to the "511,29)" under it."""
    middles = [phrase.middle for phrase in phrases]
    whole: dict[Phrase, Phrase | None] = {}
    for index, first in enumerate(phrases):
        if not first.figures or first in whole or not _BROKEN_OFF.search(first.text):
            continue
        if _is_column_number(first, phrases[max(index - 30, 0) : index + 30]):
            continue
        text, last, at = first, first, index
        while broken := _BROKEN_OFF.search(text.text):
            below = range(at + 1, bisect_left(middles, last.middle + last.size * _PITCH))[:60]
            at = next(
                (
                    i
                    for i in below
                    if phrases[i].shares_column(text) or _share_walls(phrases[i], last, ruling)
                ),
                -1,
            )
            lower = phrases[at]
            if at < 0 or lower in whole or not _goes_on(text, last, lower, broken, ruling):
                break
            text, last = joined([text, lower], " " * bool(broken[1])), lower
            text.figures, whole[lower], whole[first] = parse_figures(text.text), None, text
    if not whole:
        return phrases
    return sorted(filter(None, (whole.get(p, p) for p in phrases)), key=attrgetter("middle"))


def _is_column_number(phrase: Phrase, near: list[Phrase]) -> bool:
    line = {p.text for p in near if abs(p.middle - phrase.middle) < phrase.size / 2}
    number = int(phrase.text) if phrase.text.isdecimal() else -9
    return any(
        {str(start + step) for step in range(3)} <= line for start in range(number - 2, number + 1)
    )


def _share_walls(one: Phrase, other: Phrase, ruling: Ruling) -> bool:
    walls = ruling.walls.around(other.centre, other.middle)
    return (
        bool(walls and walls[0] < one.centre < walls[1] < walls[0] + other.size * 12)
        and one.top > other.middle
    )


def _goes_on(
    text: Phrase, last: Phrase, lower: Phrase, broken: re.Match[str], ruling: Ruling
) -> bool:
    """Return whether a line holds the rest of a number whose start ends the line above."""
    if abs(lower.size - last.size) > 0.1 or ruling.floors.between(
        last.middle, lower.middle, last.centre
    ):
        return False
    if broken[1] and not _HUNDREDS.match(lower.text):
        return False
    if not parse_figures(f"{text.text}{' ' * bool(broken[1])}{lower.text}"):
        return False
    if text.text.count("(") > text.text.count(")") or text.text.endswith(","):
        return True
    if not broken[1]:
        return bool(re.match(r"\d(?![\d,]| \d{3})", lower.text))
    # Only a cell that is too narrow breaks a number, and only a price has decimals.
    walls = ruling.walls.around(last.centre, last.middle)
    width = last.right - last.left + lower.right - lower.left + last.size * 1.9
    return "," in lower.text and (not walls or walls[1] - walls[0] < width)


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
    hundreds = (
        len(number.text) == 3 and number.text.isdigit() and _ENDS_IN_THOUSANDS.search(words.text)
    )
    return bool(year or hundreds or (_AWAITS_NUMBER.search(words.text) and len(words.text) > 3))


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
