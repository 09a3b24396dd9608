"""The formula of a price that follows a market."""

import re
from decimal import Decimal

from ceniky.czech.vat import VAT_RATES
from ceniky.czech.wording import entry, phrase, says
from ceniky.layouts.facts.contract import as_number
from ceniky.layouts.facts.text import Text
from ceniky.model import IndexFormula
from ceniky.readers.document import Cell

_PER_CENT = re.compile(r"(\d\d?(?:[,.]\d\d?)?) ?%")
_DIGIT = re.compile(r"\d")
_OF_SUPPLY = (None, "average", "ceiling", "estimate", "technical")


def find_index(text: Text) -> IndexFormula | None:
    """Return the market that the price follows, from the sentences and labels about supply.

    A sentence about feed-in or a penalty may name a market and a percentage too.
    """
    kinds = [
        kind for kind in entry("contract.index") if says(f"contract.index.{kind}", text.folded)
    ]
    if not kinds:
        return None
    about = [s.folded for s in text.sentences if s.aside in _OF_SUPPLY]
    labels = (tag.label for line in text.lines if line.values for tag in line.tags)
    about += [label.folded for label in labels if label.subject in _OF_SUPPLY]
    about = [
        f
        for f in about
        if not says("contract.emissions", f) and not says("contract.not_indexed", f)
    ]
    for kind in kinds:
        if naming := [folded for folded in about if says(f"contract.index.{kind}", folded)]:
            market = phrase("contract.market").search(" ".join(naming))
            numbered = [folded for folded in about if _DIGIT.search(folded)]
            percentage, minimum = _percentage(numbered)
            return IndexFormula(
                kind=kind,
                market=market[1].upper() if market else None,
                coefficient=_coefficient("\n".join(numbered)),
                percentage=percentage,
                minimum=minimum,
            )
    return None


def _coefficient(folded: str) -> Decimal | None:
    found = [
        as_number(one or other) for one, other in phrase("contract.coefficient").findall(folded)
    ]
    found += [
        as_number(share).scaleb(-2) for share in phrase("contract.share_of_index").findall(folded)
    ]
    return next((each for each in found if each - 1 != VAT_RATES[0]), None)


def _percentage(sentences: list[str]) -> tuple[Decimal | None, Decimal | None]:
    """Return the markup in per cent of the index, and the least that it comes to."""
    for folded in sentences:
        match = phrase("contract.percentage").search(folded)
        is_vat = (
            match and as_number(match[1]) / 100 in VAT_RATES and says("notation.vat.name", folded)
        )
        if match and not is_vat and as_number(match[1]) < 100:
            least = phrase("contract.least_markup").search("\n".join(sentences))
            minimum = min(map(as_number, filter(None, least.groups()))) if least else None
            return as_number(match[1]), minimum
    return None, None


def tabled_percentages(text: Text) -> dict[Decimal, Cell]:
    """Return the percentages of a table's rows and columns that name a markup."""
    markups = [(ln, t.cell) for ln in text.lines for t in ln.tags if t.label.topic == "markup"]
    found = {
        as_number(match[1]): cell
        for line in text.lines
        if line.values
        for cell in line.cells
        if (match := _PER_CENT.fullmatch(cell.text))
        and any(
            other is line or (other.grid is line.grid and name.shares_column(cell))
            for other, name in markups
        )
    }
    return {value: cell for value, cell in found.items() if value / 100 not in VAT_RATES}
