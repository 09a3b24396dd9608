"""Words for net and gross, the stated VAT rate, and legends that say which figure is which."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from ceniky.model.rounding import Basis, Rounded, pair_holds

Style = Literal["plain", "bold", "bracketed"]

VAT_RATES = (Decimal("0.21"), Decimal("0.20"), Decimal("0.19"))
"""Every standard rate since 2004, the present one first."""

_RATE = r"(?:\(?\d\d ?%\)?(?:ni)? ?)?"
_VAT = r"(?:dph|vat|dan[ei]? z pridane hodnoty)"
VAT_WORDS = re.compile(
    rf"\b(?:(bez|neobsahuj\w+|nezahrnuj\w+|without|excl(?:\.|uding|usive of)?|ex\.?|net of)"
    rf"|s|vc\.?|vcetne|obsahuj\w+|zahrnuj\w+|with|incl(?:\.|ud\w+|usive of)?)"
    rf" ?(?:dane[ a-z()]{{0,40}}? a )?{_RATE}{_VAT}\b(?: ?{_RATE})?"
)
_STATED = re.compile(
    rf"(?<![\d,.])(\d\d?) ?%\)?(?:ni)? (?:sazb\w+ )?{_VAT}\b"
    rf"|\b{_VAT}\b[^\d.%]{{0,30}}(\d\d?)(?:[,.]0+)? ?%"
)
_STYLES: dict[Style, re.Pattern[str]] = {
    "bracketed": re.compile(r"zavor[ck]|bracket|parenthes"),
    "bold": re.compile(r"(?<!ne)tucn|\bbold|zvyraznen"),
}
_ABOUT_PRICES = re.compile(r"\b(?:ceny|cen|castky|hodnoty|udaje|prices|figures)\b")
_ABOUT_SOME = re.compile(r"orientacn|zaokrouhl|celkov|konecn|priklad|approximate|strop|pricteme")


def find_basis(folded: str) -> Basis | None:
    """Whether a label says net or gross. One that says both says neither."""
    said = {basis_of(match) for match in VAT_WORDS.finditer(folded)}
    return said.pop() if len(said) == 1 else None


def basis_of(match: re.Match[str]) -> Basis:
    """What a match of `VAT_WORDS` says."""
    return "net" if match[1] else "gross"


def other(basis: Basis) -> Basis:
    return "gross" if basis == "net" else "net"


def stated_rates(folded: str) -> list[Decimal]:
    return [Decimal(m[1] or m[2]).scaleb(-2) for m in _STATED.finditer(folded)]


def look_paired(one: Decimal, another: Decimal, rates: Iterable[Decimal] = VAT_RATES) -> bool:
    """Whether two different figures could be one price without and with VAT."""
    net, gross = sorted((one, another))
    return 0 < net < gross < net * 2 and any(
        pair_holds(Rounded.of(net), Rounded.of(gross), rate) for rate in rates
    )


def read_legend(sentence: str) -> dict[Style, Basis]:
    """What a folded sentence says of figures in each style: "v závorce jsou ceny s DPH"."""
    styled = any(pattern.search(sentence) for pattern in _STYLES.values())
    if not styled and (
        not _ABOUT_PRICES.search(sentence)
        or (_ABOUT_SOME.search(sentence) and "vsechny" not in sentence)
    ):
        return {}
    legend: dict[Style, Basis] = {}
    for clause in re.split(r"[,;()]| a (?=ceny|v zavor|tucn)| and ", sentence):
        if basis := find_basis(clause):
            styles = [style for style, pattern in _STYLES.items() if pattern.search(clause)]
            legend.setdefault(styles[0] if styles else "plain", basis)
    return legend
