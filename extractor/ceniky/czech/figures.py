"""A table cell that holds a price: one figure or a pair, a dash, or "zdarma"."""

import re
from decimal import Decimal
from typing import NamedTuple

from ceniky.czech.numbers import NUMBER, DecimalMark, parse_number
from ceniky.czech.text import fold_lines
from ceniky.czech.units import CURRENCY, UNIT, PrintedUnit, unit_of
from ceniky.czech.vat import VAT_RATES, VAT_WORDS, basis_of, look_paired
from ceniky.czech.wording import phrase
from ceniky.model.rounding import Basis


class Figure(NamedTuple):
    value: Decimal
    bracketed: bool = False
    basis: Basis | None = None


class Figures(NamedTuple):
    """What a cell holds. A dash has no figures."""

    figures: tuple[Figure, ...]
    unit: PrintedUnit | None = None
    in_crowns: bool = False
    """The cell names the currency."""
    per: str | None = None
    """What a fee is charged for each of, where that is no unit of energy prices."""


DASH = Figures(())

_LONGEST = 120
_DASHES = phrase("figures.dash")
_FREE = phrase("figures.free")
_FIGURE = re.compile(rf"([(\[] ?)?((?<![\d)\]] )(?<![\d)\]])-)?({NUMBER})(?:[,.]-+)?")
# Alone, "- 115,00" may be a dash beside a figure. With "(- 139,15)" after it, it is negative.
_SPACED_MINUSES = re.compile(r"^- (\d[^(\[]*[(\[] ?)- (?=\d)")
_FILLER = re.compile(r"[\s()\[\]/|;:]*")
_USUAL = r"([(\[])?((?:[1-9][0-9]? [0-9]{3}|[0-9]{1,6}),[0-9]{2})[)\]]?"
_PLAIN = re.compile(rf"{_USUAL}(?:[ \n]{_USUAL})?")
_OPENING = phrase("figures.opening")
_NO_PRICE = re.compile(
    r"(?:\+?420\s?)?[2-9]\d\d\s?(?:\d{3}\s?\d{3}|\d\d\s\d\d\s\d\d)"  # a telephone
    r"|(?:0?[1-9]|1[012]) ?/ ?20[0-4]\d\**|20[0-4]\d/[01]\d"  # a month
    r"|[(\[]\d+|\d+[)\]](?:\s\D*)?"  # the start or end of a formula
)
_WHOLE_CROWNS = re.compile(r"(?<![\w,.])(?!20[1-4]\d$)\d{1,6}[,.]?$")
_SUPERSCRIPT = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")


def parse_figures(text: str, mark: DecimalMark = ",") -> Figures | None:
    """Return the figures of a cell, or None if it holds anything else as well."""
    if plain := _PLAIN.fullmatch(text):
        first = _plain(plain[2], plain[1])
        return Figures((first, _plain(plain[4], plain[3])) if plain[4] else (first,))
    if len(text) > _LONGEST or _NO_PRICE.fullmatch(text) or not _OPENING.match(text):
        return None
    figures = _parse(text, mark)
    fee = None if figures else phrase("figures.fee").fullmatch(text)
    if fee and (figures := _parse(fee[1], mark)) and not UNIT.search(fold_lines(text)):
        return figures._replace(per=fee[2])
    return None if fee else figures


def raised_text(text: str, before: str) -> str:
    """Return what raised text means after `before`: haléře, a footnote mark, or just its words."""
    bare = text.strip()
    small = phrase("figures.raised_decimals").fullmatch(bare)
    if small and _WHOLE_CROWNS.search(before):
        return f"{'' if before[-1] in ',.' else ','}{small[1]}"
    if phrase("figures.raised_letters").fullmatch(bare):
        return "*"
    return text.translate(_SUPERSCRIPT)


def _plain(number: str, bracket: str | None) -> Figure:
    return Figure(Decimal(number.replace(" ", "").replace(",", ".")), bool(bracket))


def _parse(text: str, mark: DecimalMark) -> Figures | None:
    """Return the figures of a cell that also has units, VAT words, dashes or odd spacing."""
    folded = fold_lines(text)
    if _DASHES.fullmatch(folded):
        return DASH
    if _FREE.fullmatch(folded):
        return Figures((Figure(Decimal(0), basis="net"), Figure(Decimal(0), basis="gross")))
    folded = _SPACED_MINUSES.sub(r"-\1-", folded)
    bases: list[Basis] = []
    unit, in_crowns = None, bool(CURRENCY.search(folded))
    if folded.islower():
        bases = [basis_of(match) for match in VAT_WORDS.finditer(folded)]
        folded = VAT_WORDS.sub("", folded).replace("  ", " ")
        units = {unit_of(match) for match in UNIT.finditer(folded)}
        if len(units) > 1:
            return None
        unit = units.pop() if units else None
        folded = CURRENCY.sub("\n", UNIT.sub("\n", folded))
    if not _FILLER.fullmatch(_FIGURE.sub("", folded)):
        return None
    figures = [
        Figure(-parse_number(digits, mark) if minus else parse_number(digits, mark), bool(bracket))
        for bracket, minus, digits in _FIGURE.findall(folded)
    ]
    if len(figures) == 1 and not figures[0].bracketed:
        figures = _split_pair(_FIGURE.findall(folded)[0][2], mark) or figures
    if len(bases) == len(figures):  # one word for two figures may be said of either
        figures = [one._replace(basis=basis) for one, basis in zip(figures, bases, strict=True)]
    return Figures(tuple(figures), unit, in_crowns) if figures else None


def _split_pair(number: str, mark: DecimalMark) -> list[Figure]:
    """Return the halves of a number such as `350 423,50`, if they are a net and a gross price."""
    for space in re.finditer(" ", number):
        halves = [parse_number(h, mark) for h in (number[: space.start()], number[space.end() :])]
        if number[space.end()] != "0" and look_paired(halves[0], halves[1], VAT_RATES[:1]):
            return [Figure(half) for half in halves]
    return []
