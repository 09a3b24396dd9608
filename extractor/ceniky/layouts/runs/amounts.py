"""The numbers and dashes of a text, where a space may part two numbers or the thousands of one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ceniky.czech.dates import DATE
from ceniky.czech.numbers import NUMBER, parse_number
from ceniky.czech.vat import VAT_RATES, VAT_WORDS, look_paired
from ceniky.czech.wording import entry, pattern, phrase
from ceniky.layouts.runs.keys import Key
from ceniky.layouts.runs.source import Source

_MONTH = rf"\b(?:{'|'.join(entry('dates.months'))})"
_NO_PRICE = re.compile(rf"{DATE}|{_MONTH}\s20\d\d\b(?![,.]\d)|{pattern('runs.no_price')}")
# A figure with a letter in it, such as "12O,00", is kept so that it gets reported.
_DAMAGED = r"\d{0,3}[a-z]\d{0,3}(?<=[\da-z]{2})[.,]\d\d|\d{1,5}[.,](?:\d[a-z]|[a-z]\d)"
# Set apart by a space, a minus is a dash for an empty cell, unless the gross figure has one too.
_MINUS = r"-|(?<=[(\[])- |- (?=\d[\d ,.]{0,12}[(\[]- \d)"
_SIGN = re.compile(r"[(\[]?[-‐‑‒–—―−] ?")
_ATOM = re.compile(
    r"(?:(?<!\S)|(?<=[\d-])(?=[(\[])|(?<=[)\]])(?=\d+,))(?P<open>[(\[])?"
    rf"(?:(?:{_MINUS})?(?P<digits>\d+(?:\xa0\d{{3}})*(?:[.,]\d+){{0,2}}?|{_DAMAGED})(?:,-)?"
    r"|-{1,3}|(?P<cross>[x×])"
    rf"|(?P<free>{pattern('runs.free')}))"
    rf"(?P<unit>(?(open)[)\]]?)(?:[ \xa0]| {{2,80}}(?=\S+ *\n)){pattern('runs.unit')}"
    rf"(?:\s(?:{VAT_WORDS.pattern})(?=\)| \(\d))?)?"
    r"(?(open)[)\]]?|[)\]]??)[*¹²³⁴⁵⁾]*"
    r"(?=[\s(\[]|$|(?<=[)\]])(?:\d+,|[a-z]))"
)
_NUMBER = re.compile(NUMBER)
_FOOTNOTE = re.compile(r"\d\d?\)")
_DECIMALS = re.compile(r"\d[,.]\d\d")
_HEAD = re.compile(r"[1-9]\d{0,2}")
_TAIL = re.compile(r"\d{3}(?:[.,]\d+)?|[\da-z]{3}[.,][\da-z]+")
_LARGEST_NUMERAL = 60
_NEAR_CROSS = 60  # characters in which an "x" must have figures, to be a dash
_FEWEST_COUNTED = 7  # rows; fewer may start with 1, 2, 3 and so on by chance
_WIDEST_ROW = 20
_STEPS = (Decimal(1), Decimal("0.01"), Decimal("0.00001"))


class Amount(NamedTuple):
    """A figure or a dash, as printed but for the spaces that a converter has put into it."""

    start: int
    end: int
    text: str
    digits: str = ""
    value: Decimal | None = None
    """None for a dash, and for digits that make no number."""

    @property
    def is_dash(self) -> bool:
        return self.value is None and not self.digits

    @property
    def is_bracketed(self) -> bool:
        return self.text[0] in "(["

    @property
    def is_numeral(self) -> bool:
        """Whether it could be the number of a row or a column."""
        return (
            self.digits == self.text[:2].strip()
            and self.digits.isdigit()
            and 0 < int(self.digits) < _LARGEST_NUMERAL
        )


def find_amounts(source: Source, keys: Sequence[Key]) -> list[Amount]:
    """Return the amounts of a text that are no part of a key, a date or a label."""
    atoms = list(_mend_decimals(source, list(_atoms(source, keys))))
    joins = [_joined(source, *pair) for pair in zip(atoms, [*atoms[1:], None], strict=False)]
    vat = _Partners([*atoms, *filter(None, joins)])
    amounts: list[Amount] = []
    numerals = {int(atom.digits) for atom in atoms if atom.is_numeral}
    index = 0
    while index < len(atoms):
        head, whole = atoms[index], joins[index]
        if parts := _unglued(source, head, atoms[index + 1 : index + 2], amounts, numerals):
            amounts += parts
            index += 1 + (parts[-1].end > head.end)
        elif whole and _is_one_number(source, atoms[index : index + 3], whole, vat):
            amounts.append(whole)
            index += 2
        else:
            amounts.append(head)
            index += 1
    return amounts


def _amount(source: Source, start: int, end: int, text: str, digits: str) -> Amount:
    value = parse_number(digits, source.mark) if _NUMBER.fullmatch(digits) else None
    return Amount(start, end, text, digits, -value if value and _SIGN.match(text) else value)


def _atoms(source: Source, keys: Sequence[Key]) -> Iterator[Amount]:
    """Yield each dash and each run of digits, outside the keys, dates and numbers of labels."""
    letters = list(source.plain)
    for key in keys:
        letters[key.start : key.end] = "#" * (key.end - key.start)
    for match in _NO_PRICE.finditer(source.plain):
        letters[match.start() : match.end()] = "#" * len(match[0])
    for start, end in _numbers_after_units(source):
        letters[start:end] = " " * (end - start)
    for match in _ATOM.finditer("".join(letters)):
        text = " ".join(source.text[match.start() : match.end()].split())
        if _FOOTNOTE.fullmatch(text) or (match["cross"] and not _is_empty_cell(source, match)):
            continue
        if match["free"]:
            yield Amount(*match.span(), text, value=Decimal(0))
        else:
            yield _amount(source, *match.span(), text, (match["digits"] or "").replace("\xa0", " "))


def _is_empty_cell(source: Source, cross: re.Match[str]) -> bool:
    """Return whether an "x" stands among figures or other crosses, and so multiplies nothing."""
    start, end = cross.span()
    reach = _NEAR_CROSS * (4 if source.text.endswith("  ", 0, start) else 1)
    around = " ".join(source.text[max(start - reach, 0) : end + reach].split())
    return f"{cross[0]} {cross[0]}" in around.lower() or len(_DECIMALS.findall(around)) > 4


def _numbers_after_units(source: Source) -> list[tuple[int, int]]:
    """Return where the rows' numbers are, if each stands between a unit and the first figure.

    vysoký tarif Kč/MWh 12 266,70 1 833,72
    nízký tarif Kč/MWh 2– –
    jistič Kč/měsíc 3
    119,00 153,00
    """
    counted: list[tuple[int, int]] = []
    for unit in phrase("runs.before_row_number").finditer(source.plain):
        number = str(len(counted) + 1)
        if re.match(rf"{number}(?:[\d-]| ?\n)", source.plain[unit.end() : unit.end() + 4]):
            counted.append((unit.end(), unit.end() + len(number)))
        elif len(counted) < _FEWEST_COUNTED:
            counted = []
    return counted if len(counted) >= _FEWEST_COUNTED else []


def _mend_decimals(source: Source, atoms: list[Amount]) -> Iterator[Amount]:
    """Join a last decimal that kerning has set apart, as in `51,00 57,0 0 92,00`."""
    skip = False
    for atom, after in zip(atoms, [*atoms[1:], None], strict=False):
        if skip:
            skip = False
            continue
        if after and after.start == atom.end + 1 and atom.text[-2:-1] == source.mark:
            skip = len(after.digits) == 1 and atom.text[-1].isdigit()
        if skip and after:
            text, digits = atom.text + after.text, atom.digits + after.digits
            atom = _amount(source, atom.start, after.end, text, digits)
        yield atom


def _joined(source: Source, head: Amount, tail: Amount | None) -> Amount | None:
    """Return the number that two atoms make if the space between them parts thousands."""
    if not (
        tail
        and _HEAD.fullmatch(_SIGN.sub("", head.text).lstrip("(["))
        and _TAIL.fullmatch(tail.digits)
    ):
        return None
    if (
        tail.is_bracketed
        or _SIGN.match(tail.text)
        or source.text[head.end : tail.start] not in (" ", "\n", " \n")
    ):
        return None
    text, digits = f"{head.text} {tail.text}", f"{head.digits} {tail.digits}"
    return _amount(source, head.start, tail.end, text, digits)


class _Partners:
    """Tells whether a text holds a figure's counterpart with or without VAT."""

    def __init__(self, amounts: list[Amount]) -> None:
        self._values: dict[Decimal, dict[str, Decimal]] = defaultdict(dict)
        for each in amounts:
            if each.value:  # 1 437 and 1 437,00 are equal, but are rounded to other steps
                self._values[each.value][str(each.value)] = each.value

    def has(self, amount: Amount) -> bool:
        """Return whether the text has an amount's counterpart at a recent rate of VAT."""
        value = amount.value
        if not value or value > 10**9:
            return False
        for rate in VAT_RATES[:2]:
            for exact in (value * (1 + rate), value / (1 + rate)):
                for step in _STEPS[value < _LARGEST_NUMERAL :]:
                    others = self._values.get(exact.quantize(step), {}).values()
                    if any(look_paired(value, other, [rate]) for other in others):
                        return True
        return False


def _is_one_number(source: Source, atoms: list[Amount], whole: Amount, vat: _Partners) -> bool:
    """Return whether `14 779,00` is one number. VAT shows that `99 119,79` is two."""
    head, tail, after = atoms[0], atoms[1], atoms[-1]
    if head.is_bracketed or tail.digits[0] == "0" or whole.value is None:
        return True
    if "\n" in source.text[head.end : tail.start]:
        if vat.has(whole) or vat.has(tail):
            return not vat.has(tail)
        wrapped = len(source.line(head.start)) > 30 and len(source.line(tail.start)) > 15
        return wrapped and len(head.digits) == 1 and source.mark in tail.digits
    if vat.has(whole):
        return True
    starts_line = source.starts_line(head.start) and after.start in source.line(head.start)
    if starts_line and after.value and tail.value and look_paired(tail.value, after.value):
        return False  # the head numbers the row
    if len(head.digits) == 1:
        return True
    if vat.has(head) and vat.has(tail):
        return False
    return not tail.digits.isdigit() or int(head.digits) < 40


def _unglued(
    source: Source, head: Amount, after: list[Amount], before: list[Amount], numerals: set[int]
) -> list[Amount]:
    """Part a row's number from the first of the row's gross figures, which is stuck to it.

    16 912,50 16 455,17 2920 464,13 19 910,76
    """
    number = int(head.text[:2]) if head.text[:2].isdigit() and head.text == head.digits else 0
    if len(head.digits) < 3 or number - 1 not in numerals or number in numerals:
        return []
    rest = _amount(source, head.start + 2, head.end, head.text[2:], head.text[2:])
    rest = (_joined(source, rest, after[0]) if after else None) or rest
    line = source.line(head.start)
    own = [each for each in before[-_WIDEST_ROW:] if each.start in line and not each.is_numeral]
    row = [each.value for each in own if each.value]
    if len(row) < 3 or rest.digits.isdigit() or not look_paired(row[0], rest.value or row[0]):
        return []
    numerals.add(number)
    return [_amount(source, head.start, head.start + 2, head.text[:2], head.text[:2]), rest]
