"""Kinds of line that a sheet has besides its tables: titles, named values, headings, formulas."""

import re

from ceniky.czech.text import CAPITAL
from ceniky.model import Commodity

_TITLE = re.compile(
    r"(?:^|[-|:] )(?:\w+ ){0,2}(?:cenik|price ?list|cenova nabidka|nabidka cen)\b"
    r"(?! je\b| se\b| plati\b)"
    r"|^ceny (?:elektriny|(?:zemniho )?plynu) pro (?:dom|pod|fir|mal|zak|kat)"
)
_NOT_TITLE = re.compile(
    r"^(?:tento|this|platnost|ucinnost|dle|podle|viz)\b"
    r"|cenik (?:vyda|nabyva|obsahuje|nahrazuje|pokracuje|byl)"
)
_NAMED = re.compile(
    r"^(?:[-•] )?(?:platny pro |nazev |cenik )?"
    r"(?:produkt\w*(?: rada| ?/ ?\w+)?|product|dodavatel|obchodnik|supplier|kategorie(?: \w+)?"
    r"|varianta|specifikace|komodita|zakaznik|segment"
    r"|doba trvani(?: smlouvy)?|typ smlouvy|ico?|dic) ?:"
    r"|^(?:[-•] )?(?:ucinnost|ucinny|platnost|platny|plati|valid|effective)\b"
)
_SENTENCE = re.compile(
    r"[a-z)%]{2} ?[.!?]$|^[-•+=]|\b(?:jsou|je pouze|je uveden\w*|najdete|ziskate|muzete)\b|@|www\."
)
_FORMULA = re.compile(
    r"[+=]|\bx\b|\b(?:radek|radk\w+|sloupec|r\.) ?\d|^(?:viz|dle|podle)\b|\bspot(?!r)|multiplied"
)
_COMMODITIES: dict[Commodity, re.Pattern[str]] = {
    "electricity": re.compile(r"elektrin|electricity|elektricke energie"),
    "gas": re.compile(r"\bplyn(?:u|em)?\b|\bgas\b(?! distribution)"),
}
_PRODUCT = re.compile(rf"(?:Produkt|PRODUKT) ({CAPITAL}[^\s:,.]*(?: [^\s:,.]+){{0,6}})")
_PAGE_NUMBER = re.compile(r"(?:strana|stranka|str\.|page) ?\d{1,3}(?: ?(?:/|ze?|of) ?\d{1,3})?")
_TITLE_END = re.compile(r" \| |(?<=\b20\d\d)\. ")
_LONGEST_TITLE = 130
_LONGEST_HEADING = 170


def is_title(folded: str) -> bool:
    return (
        ("cen" in folded or "price" in folded)
        and bool(_TITLE.search(folded, endpos=_LONGEST_TITLE * 2))
        and len(_TITLE_END.split(folded, maxsplit=1)[0]) <= _LONGEST_TITLE
        and not _NOT_TITLE.search(folded)
    )


def find_commodity(folded: str) -> Commodity | None:
    counts = {name: len(pattern.findall(folded)) for name, pattern in _COMMODITIES.items()}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] > sum(counts.values()) / 2 else None


def is_named_value(folded: str) -> bool:
    """A line such as "Produkt: Flexi" or "Platnost od 1. 5. 2024"."""
    return bool(_NAMED.search(folded))


def product_heading(text: str) -> str | None:
    """The name in a line such as "Produkt Proud - Ceník Září 28", which has no colon."""
    match = _PRODUCT.fullmatch(text)
    return match[1] if match else None


def is_page_number(folded: str) -> bool:
    return bool(_PAGE_NUMBER.fullmatch(folded))


def may_be_heading(folded: str) -> bool:
    return len(folded) <= _LONGEST_HEADING and not _SENTENCE.search(folded)


def is_formula(folded: str) -> bool:
    """Words that say how a price is worked out, in the place of its figure."""
    return len(folded) > _LONGEST_TITLE or bool(_FORMULA.search(folded))
