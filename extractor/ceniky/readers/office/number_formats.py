"""Spell a cell's value as its number format shows it, in Czech notation.

Thousands are not grouped and a date is always `1. 3. 2026`, so that neither depends on the
language of the program that saved the file.
"""

import operator
import re
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from ceniky.readers.spans import WHITE, Colour

BUILT_IN = {
    **dict.fromkeys((1, 3, 37, 38, 41), "0"),
    **dict.fromkeys((2, 4, 39, 40, 43), "0.00"),
    **dict.fromkeys((5, 6, 42), '0 "Kč"'),
    **dict.fromkeys((7, 8, 44), '0.00 "Kč"'),
    **dict.fromkeys((14, 15, 16, 22), "d.m.yyyy"),
    **dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "h:mm"),
    9: "0%",
    10: "0.00%",
    17: "m.yyyy",
}
"""The formats that a workbook names only by their number."""

COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">": operator.gt,
    ">=": operator.ge,
}

_TOKEN = re.compile(r'(?is)"[^"]*"?|[\\_*].|\[[^\]]*\]|general|am/pm|e[+-]|y+|m+|d+|h+|s+|.')
_CONDITION = re.compile(r"\[(<[=>]?|>=?|=) ?(-?\d+(?:\.\d+)?)\]")
_COLOURS: dict[str, Colour] = {"[white]": WHITE, "[color2]": WHITE, "[black]": (0, 0, 0)}
_OTHER_COLOUR = re.compile(r"\[(?:red|green|blue|cyan|magenta|yellow|color ?\d+)\]")
_DIGITS = ("0", "#", "?")
_LONGEST_PATTERN = 255
_WIDE = Context(prec=700)


class Shown(NamedTuple):
    """A cell's value as it is displayed."""

    text: str
    colour: Colour | None
    """The colour that the text has, which the format may have changed."""


def formatted(value: float | str, pattern: str, colour: Colour | None, from_1904: bool) -> Shown:
    """Return what a cell of a font's colour shows. Dates count days from 1900 or 1904."""
    sections = _sections(pattern[:_LONGEST_PATTERN] or "General")
    if isinstance(value, str):
        tokens = sections[3] if len(sections) > 3 else sections[-1]
        if len(sections) < 4 and "@" not in tokens:
            return Shown(value, colour)
        text = "".join(value if token == "@" else _literal(token) for token in tokens)
        return Shown(text, _colour(tokens, colour))
    number = Decimal(f"{value:.15g}")
    if not number.is_finite():
        raise ValueError("a cell holds no number")
    tokens = _section_for(number, sections[:3])
    if any(token[0] in "ymdhsYMDHS" for token in tokens) and not set(tokens) & {"#", "?"}:
        text = _date(value, tokens, from_1904)
    else:
        text = _number(abs(number), tokens)
    if number < 0 and re.search("[1-9]", text):
        text = _negative(text, is_own_section=tokens is not sections[0])
    return Shown(text, _colour(tokens, colour))


@lru_cache(maxsize=256)
def _sections(pattern: str) -> list[list[str]]:
    """Return the tokens of each section of a format. Semicolons separate the sections."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(pattern):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _section_for(number: Decimal, sections: list[list[str]]) -> list[str]:
    """Return the section for a number: by its condition, or else positive, negative and zero."""
    if len(sections) > 1 and "@" in sections[-1]:
        sections = sections[:-1]
    usual = (number > 0 if len(sections) > 2 else number >= 0, number < 0, True)
    stated = [next(filter(None, map(_CONDITION.fullmatch, tokens)), None) for tokens in sections]
    for tokens, condition, fits in zip(sections, stated, usual, strict=False):
        if COMPARISONS[condition[1]](number, Decimal(condition[2])) if condition else fits:
            return tokens
    return ["General"] if stated[-1] else sections[-1]


def _colour(tokens: list[str], own: Colour | None) -> Colour | None:
    """Return the colour that a section gives, as `[White]` does, or else the font's own."""
    for token in map(str.lower, tokens):
        if token in _COLOURS or _OTHER_COLOUR.fullmatch(token):
            return _COLOURS.get(token)
    return own


def _literal(token: str) -> str:
    """Return the text that a token prints: that of `"Kč"`, `\\-` or `[$Kč-405]`, or a space."""
    if token[0] in "_*":
        return " "
    if token[0] == "[":
        return token[2:-1].partition("-")[0] if token[1:2] == "$" else ""
    return token[1:] if token[0] == "\\" else token.strip('"')


def _negative(text: str, is_own_section: bool) -> str:
    """Return a negative number's text with a minus sign, unless its format has a sign or a word.

    A format may show the sign only as red type or as an accountant's brackets.
    """
    if is_own_section and re.search(r"^\D*(?:[-−–]|[^\W\d]{4})", text):
        return text
    if is_own_section:
        text = re.sub(r"[()]|(?<=\d)-", "", text)
    return re.sub(r"(?=,?\d)", "-", text, count=1)


def _number(number: Decimal, tokens: list[str]) -> str:
    """Return a number that is not negative with the words of a section round its digits."""
    places = [index for index, token in enumerate(tokens) if token in _DIGITS]
    general = [index for index, token in enumerate(tokens) if token.lower() in ("general", "@")]
    if not places and not general:
        return "".join(map(_literal, tokens))
    first, last = (general[0], general[0]) if general else (places[0], places[-1])
    if tokens[first - 1 : first] == ["."]:
        first -= 1
    number *= 100 ** tokens.count("%")
    # Each comma after the last digit shows the number in thousands.
    while not general and tokens[last + 1 : last + 2] in ([","], ["."]):
        last += 1
        number /= 1000 if tokens[last] == "," else 1
    inner = tokens[first : last + 1]
    if general or "/" in inner or any(token.lower() in ("e+", "e-") for token in inner):
        digits = format(Decimal(f"{number:.12g}").normalize(), "f").replace(".", ",")
    else:
        digits = _digits(number, inner)
    before, after = ("".join(map(_literal, part)) for part in (tokens[:first], tokens[last + 1 :]))
    if not after.startswith(("-", "–", "—")):
        digits = digits.removesuffix(",")
    is_unit = (len(after) > 1 and after[:2].isalpha()) or after.startswith("%")
    return f"{before}{digits}{' ' if is_unit else ''}{after}"


def _digits(number: Decimal, tokens: list[str]) -> str:
    """Fill the placeholders, such as those of `# ##0.0#`, with a number's digits."""
    point = tokens.index(".") if "." in tokens else len(tokens)
    decimals = [token for token in tokens[point:] if token in _DIGITS]
    rounded = number.quantize(Decimal(1).scaleb(-len(decimals)), ROUND_HALF_UP, _WIDE)
    whole, _, fraction = format(rounded, "f").partition(".")
    fraction = fraction.rstrip("0").ljust(decimals.count("0"), "0")
    whole, text = whole.lstrip("0"), ""
    for token in reversed(tokens[:point]):
        if token in _DIGITS:
            whole, text = whole[:-1], (whole[-1:] or "0" * (token == "0")) + text
        elif token != ",":
            text = _literal(token).strip() + text
    text = whole + text or "0" * bool(fraction)
    return f"{text},{fraction}" if point < len(tokens) else text


def _date(days: float, tokens: list[str], from_1904: bool) -> str:
    """Return a count of days as a date or a time, with the words of a section round it."""
    if not 0 <= days < 2_900_000:
        return "###"
    moment = (datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)) + timedelta(days)
    parts = [index for index, token in enumerate(tokens) if token[0] in "ymdhsYMDHS"]
    kinds = {tokens[index][0].lower() for index in parts}
    if kinds.isdisjoint("dy") and not kinds.isdisjoint("hs"):
        text = f"{moment.hour}:{moment.minute:02}"
    else:
        day = f"{moment.day}. " if "d" in kinds else ""
        text = f"{moment.year}" if kinds == {"y"} else f"{day}{moment.month}. {moment.year}"
    before, after = tokens[: parts[0]], tokens[parts[-1] + 1 :]
    return "".join([*map(_literal, before), text, *map(_literal, after)])
