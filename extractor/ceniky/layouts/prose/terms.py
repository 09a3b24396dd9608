"""The terms of a tariff: its customers, length, index formula and constants."""

import re
from decimal import Decimal
from typing import Literal

from ceniky.czech.numbers import NUMBER, parse_number
from ceniky.czech.statements import is_title
from ceniky.czech.vat import VAT_RATES
from ceniky.layouts.prose.text import Text
from ceniky.model import CustomerKind, EmissionSurcharge, IndexFormula, Term
from ceniky.readers.document import Cell

_CUSTOMERS: dict[CustomerKind, re.Pattern[str]] = {
    "household": re.compile(r"domacn?ost|household"),
    "business": re.compile(r"podnikatel|malood[bc]er|\bfirm[ya]|firemni|business|\bmop\b"),
}
_FOR_WHOM = re.compile(r"cenik|^ceny|price list|^kategorie[^-]*$|^(?:urceno )?pro |^zakazni\w+:")
_INDEFINITE = re.compile(r"dobu neurcitou|doba neurcita|indefinite")
_FIXED = re.compile(r"dobu urcitou|doba urcita|doby urcite|fixed term|fixed-term")
_LENGTH = re.compile(
    r"(?:(?:dob\w+ (?:urcit\w+|trvani|platnosti)|fix\w+|garan\w+|smlouva na|po dobu|zavaz\w+|term)"
    r"[^.\d]{0,60}?|do konce |\bna )(\d\d?)\.? ?(mesic|month|rok[yu]?\b|let\b|year)"
)
_NOT_THE_TERM = re.compile(r"vypoved|lhut|zaloh|kratsi|splat|notice")
_SPOT = re.compile(r"\bspot(?!r)|denni\w* trh|vnitrodenni|day-ahead|index\w* ote")
_FUTURES = re.compile(r"futures|derivatov|forward")
_MARKET = re.compile(r"\b(pxe|eex|ote)\b")
_COEFFICIENT = re.compile(r"(?:koeficient\w*|coefficient|\bx)[^\d.]{0,16}(1[,.]\d{1,4})\b")
_PERCENTAGE = re.compile(
    rf"(?:prirazk|priplat|marz|poplat|navys|surcharge|\+)[^%]{{0,70}}?({NUMBER}) ?%(?! ?dph)"
)
_PER_CENT = re.compile(r"(\d\d?(?:[,.]\d\d?)?) ?%")
_MINIMUM = re.compile(
    rf"(?:minim|nejmene|min\.|at least)[^\d]{{0,40}}({NUMBER}) ?(?:kc|czk)"
    rf"([^\d]{{0,22}})(?:({NUMBER}) ?(?:kc|czk))?"
)
_KWH_PER_M3 = re.compile(
    r"m ?3 ?[^\d\n]{0,30}?(1[01][,.]\d{1,4}) ?kwh|(?:konstant|koeficient)\w* (1[01][,.]\d{1,4})"
    r"|(1[01][,.]\d{1,4}) ?kwh ?/ ?m ?3"
)
_DIVISOR = re.compile(
    r"(?:\brs|m ?3\)?|spotreba|odber) ?(?:/|:|÷|deleno|delen\w+ cislem) ?(1[012]\d)\b"
    r"|(?:delen|delit|vydel)\w* (?:[a-z]+ ){0,2}(11[05])\b"
)
_EMISSIONS = re.compile(r"ets ?2|emisni\w* povolen")
_EMISSION_FACTOR = re.compile(
    r"(0[,.]\d{1,4}) ?(?:t\b|tun|- emisni faktor)|emisni faktor\w*[^\d]{0,30}(0[,.]\d{1,4})"
)


def customers_in(folded: str) -> tuple[CustomerKind, ...]:
    return tuple(kind for kind, pattern in _CUSTOMERS.items() if pattern.search(folded))


def find_customers(text: Text) -> tuple[CustomerKind, ...]:
    short = (line.folded for line in text.words if len(line.folded) < 130)
    return customers_in(
        " ".join(f for f in short if _FOR_WHOM.search(f) and (f[-1:] != "." or is_title(f)))
    )


def find_term(text: Text) -> Term | None:
    """The first statement of it: later ones tend to be about what follows the term."""
    fixed = False
    for sentence in text.sentences:
        folded = sentence.folded
        if (length := _LENGTH.search(folded)) and not _NOT_THE_TERM.search(folded):
            months = int(length[1]) * (1 if length[2].startswith("m") else 12)
            if months > 2 and (len(folded) < 80 or not length[0].startswith("na ")):
                return Term(kind="fixed", months=months)
        if not fixed and _INDEFINITE.search(folded):
            return Term(kind="indefinite")
        fixed |= bool(_FIXED.search(folded))
    return Term(kind="fixed") if fixed else None


def find_index(text: Text) -> IndexFormula | None:
    about = [s.folded for s in text.sentences if not _EMISSIONS.search(s.folded)]
    about += [tag.label.folded for line in text.lines if line.values for tag in line.tags]
    kind: Literal["futures", "spot"] = "futures"
    naming = [folded for folded in about if _FUTURES.search(folded)]
    if not naming:
        kind, naming = "spot", [folded for folded in about if _SPOT.search(folded)]
    if not naming:
        return None
    market = _MARKET.search(" ".join(naming))
    whole = "\n".join(about)
    coefficients = [_number(found) for found in _COEFFICIENT.findall(whole)]
    percentage = next(
        filter(None, map(_PERCENTAGE.search, (f for f in about if "dph" not in f[:40]))), None
    )
    minimum = _MINIMUM.search(whole) if percentage else None
    return IndexFormula(
        kind=kind,
        market=market[1].upper() if market else None,
        coefficient=next((each for each in coefficients if each != Decimal("1.21")), None),
        percentage=_number(percentage[1]) if percentage else None,
        minimum=min(map(_number, filter(None, minimum.group(1, 3)))) if minimum else None,
    )


def tabled_percentages(text: Text) -> dict[Decimal, Cell]:
    """The percentages of a table's rows and columns that name a markup, the VAT rate aside."""
    markups = [(ln, t.cell) for ln in text.lines for t in ln.tags if t.label.topic == "markup"]
    found = {
        _number(match[1]): cell
        for line in text.lines
        for cell in (line.cells if line.values else ())
        if (match := _PER_CENT.fullmatch(cell.text))
        and any(
            other is line or (other.grid is line.grid and name.shares_column(cell))
            for other, name in markups
        )
    }
    return {value: cell for value, cell in found.items() if value / 100 not in VAT_RATES}


def find_kwh_per_m3(text: Text) -> Decimal | None:
    return _first_number(_KWH_PER_M3, text)


def find_capacity_divisor(text: Text) -> Decimal | None:
    return _first_number(_DIVISOR, text)


def find_emission_surcharge(text: Text) -> EmissionSurcharge | None:
    if not _EMISSIONS.search(text.folded):
        return None
    return EmissionSurcharge(scheme="ETS2", tonnes_per_mwh=_first_number(_EMISSION_FACTOR, text))


def _first_number(pattern: re.Pattern[str], text: Text) -> Decimal | None:
    match = pattern.search(text.folded)
    return _number(match[match.lastindex or 0]) if match else None


def _number(text: str) -> Decimal:
    return parse_number(text, "." if "." in text and "," not in text else ",")
