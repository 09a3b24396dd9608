"""Mend a number that a line break cuts in two, and tell a label's last number from a price."""

import re
from bisect import bisect_left
from operator import attrgetter

from ceniky.czech import wording
from ceniky.czech.figures import parse_figures
from ceniky.czech.vat import look_paired
from ceniky.readers.geometry.marks import Phrase, joined
from ceniky.readers.geometry.ruling import Ruling

# In type sizes.
_PITCH = 1.5  # from a line to the next one of the same cell
_WIDEST_CELL, _TALLEST_CELL, _PADDING = 12, 6.5, 1.9

_NEAR = 60  # phrases
_AWAITS_NUMBER = wording.phrase("page.awaits_number")
_ENDS_IN_THOUSANDS = wording.phrase("page.ends_in_thousands")
_BROKEN_OFF = re.compile(r"(?:[\d ,]{4,12} )?(?:-?[1-9]\d?|[\d ]+,\d?|[(\[][\d ,]+)")
_ENDS_IN_GROUP = re.compile(r"(?<![\d,])\d\d?$")
_OPEN_BRACKET = re.compile(r"[(\[][^)\]]*$")
_HUNDREDS = re.compile(r"\d{3}(?!\d)")
_AWAITS_YEAR = wording.phrase("page.awaits_year")
_YEAR = re.compile(r"20[0-4]\d(?![\d,.])")


def join_broken_numbers(phrases: list[Phrase], ruling: Ruling) -> list[Phrase]:
    """Return the phrases, top down, with "1 249,00 (1" joined to the "511,29)" under it."""
    whole: dict[Phrase, Phrase | None] = {}
    for index, first in enumerate(phrases):
        if first in whole or not _BROKEN_OFF.fullmatch(first.text):
            continue
        near = phrases[max(index - _NEAR, 0) : index + _NEAR]
        text = last = first
        while _BROKEN_OFF.fullmatch(text.text) and (lower := _line_under(last, near, ruling)):
            space = " " * bool(_ENDS_IN_GROUP.search(text.text))
            figures = parse_figures(f"{text.text}{space}{lower.text}")
            if lower in whole or (space and not _HUNDREDS.match(lower.text)):
                break
            if not figures or not _is_broken(text, last, lower, near, ruling):
                break
            text, last = joined([text, lower], space), lower
            text.figures, whole[lower], whole[first] = figures, None, text
    if not whole:
        return phrases
    return sorted(filter(None, (whole.get(p, p) for p in phrases)), key=attrgetter("middle"))


def _line_under(upper: Phrase, near: list[Phrase], ruling: Ruling) -> Phrase | None:
    """Return the next line in a phrase's column, or else in its narrow cell."""
    line = [p for p in near if upper.size / 2 < p.middle - upper.middle < upper.size * _PITCH]
    under = [phrase for phrase in line if phrase.shares_column(upper)]
    walls = ruling.walls.around(upper.centre, upper.middle)
    if not under and walls and walls[1] - walls[0] < upper.size * _WIDEST_CELL:
        under = [phrase for phrase in line if walls[0] < phrase.centre < walls[1]]
    if len(under) != 1 or ruling.floors.between(upper.middle, under[0].middle, upper.centre):
        return None
    return under[0] if abs(under[0].size - upper.size) < 0.1 else None


def _is_broken(
    text: Phrase, last: Phrase, lower: Phrase, near: list[Phrase], ruling: Ruling
) -> bool:
    """Return whether two lines are one number, and not a small price above another row's."""
    if text.text.endswith(",") or _OPEN_BRACKET.search(text.text):
        return True
    walls = ruling.walls.around(last.centre, last.middle)
    width = last.right - last.left + lower.right - lower.left + last.size * _PADDING
    is_cramped = bool(walls and walls[1] - walls[0] < width)
    if not _ENDS_IN_GROUP.search(text.text):
        return (
            is_cramped
            and _in_small_cell(last, ruling)
            and bool(re.match(r"\d(?![\d,]| \d)", lower.text))
        )
    amounts = [
        each.figures.figures[0].value
        for each in (last, lower)
        if each.figures and each.figures.figures
    ]
    if len(amounts) == 2 and look_paired(amounts[0], amounts[1]):
        return False
    if is_cramped or len(last.text) == 2:
        return (
            is_cramped
            and not _is_column_number(last, near)
            and ("," in lower.text or _in_small_cell(last, ruling))
        )
    labels = [
        p
        for p in near
        if not p.figures and p.right < lower.left and abs(p.middle - lower.middle) < 2
    ]
    starts_row = any(
        label.text[0].isupper() or _AWAITS_NUMBER.match(label.text.split()[0]) for label in labels
    )
    return "," in lower.text and not _is_column_number(last, near) and not starts_row


def _in_small_cell(phrase: Phrase, ruling: Ruling) -> bool:
    """Return whether the rules above and below a phrase are close enough to be one cell's."""
    floors = ruling.floors.around(phrase.middle, phrase.centre)
    return bool(floors and floors[1] - floors[0] < phrase.size * _TALLEST_CELL)


def _is_column_number(phrase: Phrase, near: list[Phrase]) -> bool:
    """Return whether a number is one of three consecutive ones on its line."""
    line = {p.text for p in near if abs(p.middle - phrase.middle) < phrase.size / 2}
    number = int(phrase.text) if phrase.text.isdecimal() else -9
    return any(
        {str(start + step) for step in range(3)} <= line for start in range(number - 2, number + 1)
    )


def take_numbers_as_words(phrases: list[Phrase], ruling: Ruling) -> None:
    """Take the figures away from each number that only ends a wrapped label.

    The phrases must be sorted from the top down. Here 7,56 is no price:

        nad 1,89 do    1 250,00
        7,56
    """
    middles = [phrase.middle for phrase in phrases]
    for index, words in enumerate(phrases):
        if words.figures or words.turned:
            continue
        below = phrases[index + 1 : bisect_left(middles, words.middle + words.size * _PITCH)]
        for number in below[:60]:
            if not number.figures or not number.shares_column(words):
                continue
            if (
                _is_awaited(number, words, ruling) or _is_lone(number, below)
            ) and not ruling.floors.between(words.middle, number.middle, number.centre):
                number.figures = None


def _is_awaited(number: Phrase, words: Phrase, ruling: Ruling) -> bool:
    """Return whether the words above a number end in a way that needs it, as "do" does."""
    year = _YEAR.match(number.text) and _AWAITS_YEAR.search(words.text)
    hundreds = (
        len(number.text) == 3 and number.text.isdigit() and _ENDS_IN_THOUSANDS.search(words.text)
    )
    return bool(
        year
        or hundreds
        or (
            _AWAITS_NUMBER.search(words.text)
            and (len(words.text) > 3 or _in_small_cell(words, ruling))
        )
    )


def _is_lone(number: Phrase, near: list[Phrase]) -> bool:
    """Return whether it is a small number or a year, on a line with no price or unit."""
    if not _is_short(number):
        return False
    line = [phrase for phrase in near if abs(phrase.middle - number.middle) < number.size]
    figures = [phrase for phrase in line if phrase.figures]
    labelled = any(p.right < number.left and wording.says("page.crowns", p.text) for p in line)
    few = len(figures) < 4 or number.text[:2] == "20"
    return few and not labelled and all(map(_is_short, figures))


def _is_short(phrase: Phrase) -> bool:
    return phrase.text.isdigit() and (
        len(phrase.text) < 3 or phrase.text[:3] in ("201", "202", "203")
    )
