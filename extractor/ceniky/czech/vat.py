"""Words for net and gross, the stated VAT rate, and legends that say which figure is which."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from ceniky.czech.wording import first_of, phrase, says
from ceniky.model.rounding import Basis, Rounded, pair_holds

Style = Literal["plain", "bold", "bracketed"]

VAT_RATES = (Decimal("0.21"), Decimal("0.20"), Decimal("0.19"))
"""Every standard rate since 2004, the present one first."""

VAT_WORDS = phrase("notation.vat.words")


def find_basis(folded: str) -> Basis | None:
    """Return whether a label says net or gross. One that says both says neither."""
    said = {basis_of(match) for match in VAT_WORDS.finditer(folded)}
    return said.pop() if len(said) == 1 else None


def clause_basis(clause: str) -> Basis | None:
    """Return what a clause of a sentence about VAT says: "k cenám ji teprve připočteme"."""
    if VAT_WORDS.search(clause):
        return find_basis(clause)
    verb: Basis | None = first_of("notation.vat.verb", clause)
    return None if says("notation.vat.other_tax", clause) else verb


def basis_of(match: re.Match[str]) -> Basis:
    """Return what a match of `VAT_WORDS` says."""
    return "net" if match[1] else "gross"


def other(basis: Basis) -> Basis:
    """Return gross for net, and net for gross."""
    return "gross" if basis == "net" else "net"


def stated_rates(folded: str) -> list[Decimal]:
    """Return each VAT rate that a text states, as a fraction."""
    return [
        Decimal(m[1] or m[2]).scaleb(-2) for m in phrase("notation.vat.stated").finditer(folded)
    ]


def look_paired(one: Decimal, another: Decimal, rates: Iterable[Decimal] = VAT_RATES) -> bool:
    """Return whether two different figures could be one price without and with VAT."""
    net, gross = sorted((abs(one), abs(another)))
    return (
        one * another > 0
        and net < gross < net * 2
        and any(pair_holds(Rounded.of(net), Rounded.of(gross), rate) for rate in rates)
    )


def read_legend(sentence: str) -> dict[Style, Basis]:
    """Return what a folded sentence says of figures in each style: "v závorce jsou ceny s DPH"."""
    general = says("notation.vat.about_prices", sentence)
    if not first_of("notation.vat.style", sentence) and (
        not general or says("notation.vat.about_some", sentence)
    ):
        return {}
    legend: dict[Style, Basis] = {}
    for clause in phrase("notation.vat.clause").split(sentence):
        if basis := clause_basis(clause):
            legend.setdefault(first_of("notation.vat.style", clause) or "plain", basis)
    return legend
