"""A table cell that holds a price: one figure or a pair, a dash, or "zdarma"."""

import re
from decimal import Decimal
from typing import NamedTuple

from ceniky.czech.numbers import NUMBER, DecimalMark, parse_number
from ceniky.czech.text import fold_lines
from ceniky.czech.units import CURRENCY, UNIT, PrintedUnit, unit_of
from ceniky.czech.vat import VAT_WORDS, basis_of, look_paired
from ceniky.model.rounding import Basis


class Figure(NamedTuple):
    value: Decimal
    bracketed: bool = False
    basis: Basis | None = None


class Figures(NamedTuple):
    """What a cell holds. A dash has no figures."""

    figures: tuple[Figure, ...]
    unit: PrintedUnit | None = None


DASH = Figures(())

_LONGEST = 120
_DASHES = re.compile(r"(?:[\s()\[\]/]*(?:-+|x|n/a|neuctuje se|nenabizi se))+[\s()\[\]]*")
_FREE = re.compile(r"zdarma|bezplatne|bez poplatku|free(?: of charge)?")
_FIGURE = re.compile(rf"([(\[] ?)?((?<![\d)\]] )(?<![\d)\]])-)?({NUMBER})(?:[,.]-+)?")
_FILLER = re.compile(r"[\s()\[\]/|;:]*")
_PLAIN = re.compile(r"[(\[]?(?:[1-9]\d{0,2} \d{3}|\d{1,6}),\d\d[)\]]?")
_WORD = re.compile(r"[^\W\d_]{11}")


def parse_figures(text: str, mark: DecimalMark = ",") -> Figures | None:
    """The figures of a cell, or None if it holds anything else as well."""
    if len(text) > _LONGEST or _WORD.search(text):
        return None
    if len(text) < 9 and _PLAIN.fullmatch(text):
        return Figures((Figure(parse_number(text.strip("()[]")), text[0] in "(["),))
    folded = fold_lines(text)
    if _DASHES.fullmatch(folded):
        return DASH
    if _FREE.fullmatch(folded):
        return Figures((Figure(Decimal(0), basis="net"), Figure(Decimal(0), basis="gross")))
    bases: list[Basis] = []
    unit = None
    if folded.islower():
        bases = [basis_of(match) for match in VAT_WORDS.finditer(folded)]
        folded = VAT_WORDS.sub("", folded).replace("  ", " ")
        unit = UNIT.search(folded)
        folded = CURRENCY.sub("\n", UNIT.sub("\n", folded))
    if not _FILLER.fullmatch(_FIGURE.sub("", folded)):
        return None
    figures = [
        Figure(parse_number(sign_and[2], mark) * (-1 if sign_and[1] else 1), bool(sign_and[0]))
        for sign_and in _FIGURE.findall(folded)
    ]
    if len(figures) == 1 and not figures[0].bracketed:
        figures = _split_pair(_FIGURE.findall(folded)[0][2], mark) or figures
    if bases and len(bases) <= len(figures):
        said = [None] * (len(figures) - len(bases)) + bases
        figures = [one._replace(basis=basis) for one, basis in zip(figures, said, strict=True)]
    return Figures(tuple(figures), unit and unit_of(unit)) if figures else None


def _split_pair(number: str, mark: DecimalMark) -> list[Figure]:
    """`350 423,50` reads as one number, but its halves are a price without and with VAT."""
    for space in re.finditer(" ", number):
        halves = [parse_number(h, mark) for h in (number[: space.start()], number[space.end() :])]
        if number[space.end()] != "0" and look_paired(halves[0], halves[1]):
            return [Figure(half) for half in halves]
    return []
