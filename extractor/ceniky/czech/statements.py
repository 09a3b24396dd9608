"""Kinds of line that a sheet has besides its tables: titles, named values, headings, formulas."""

from collections.abc import Sequence
from typing import get_args

from ceniky.czech.wording import phrase, says
from ceniky.model import Commodity

_TITLE_END = phrase("lines.title_end")
_LONGEST_TITLE = 130
_LONGEST_HEADING = 170


def is_title(folded: str) -> bool:
    """Return whether a text is the title of a price list, and not a sentence about one."""
    return (
        bool(phrase("lines.title").search(folded, endpos=_LONGEST_TITLE * 2))
        and len(_TITLE_END.split(folded, maxsplit=1)[0]) <= _LONGEST_TITLE
        and not says("lines.not_title", folded)
    )


def find_commodity(folded: str) -> Commodity | None:
    """Return the commodity that a text names more often than the other."""
    names: tuple[Commodity, ...] = get_args(Commodity)
    counts = {name: len(phrase(f"lines.commodity.{name}").findall(folded)) for name in names}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] > sum(counts.values()) / 2 else None


def is_named_value(folded: str) -> bool:
    """Return whether a line states one fact, as "Produkt: Flexi" and "Platí od 1. 5. 2024" do."""
    return says("lines.named_value", folded)


def product_heading(text: str) -> str | None:
    """Return the name in a line such as "Produkt Proud - Ceník Září 28", which has no colon."""
    match = phrase("lines.product_heading").fullmatch(text)
    return match[1] if match else None


def is_page_number(folded: str) -> bool:
    """Return whether a text is just a page's number, as "Strana 1 z 2" is."""
    return says("lines.page_number", folded)


def may_be_heading(folded: str) -> bool:
    """Return whether a text is short enough for a heading, and is no sentence."""
    return len(folded) <= _LONGEST_HEADING and not says("lines.sentence", folded)


def is_formula(folded: str) -> bool:
    """Return whether words in the place of a figure say how the price is worked out."""
    return len(folded) > _LONGEST_TITLE or says("lines.formula", folded)


def are_fields(cells: Sequence[str]) -> bool:
    """Return whether the folded cells of a row are captions, each followed by its value.

    Produkt    Klid 24    Dodavatel    Vzor a.s.
    """
    captions = (cell.rstrip(":") for cell in cells[::2])
    return len(cells) in (4, 6) and all(is_named_value(f"{each}:") for each in captions)
