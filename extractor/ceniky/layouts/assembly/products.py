"""Two products on one sheet: the same prices stand twice, each time under another name."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from ceniky.czech.text import fold, unmarked
from ceniky.czech.vat import VAT_RATES, look_paired
from ceniky.layouts.claims import Claim
from ceniky.model.rounding import Rounded, agree

_UNLIKE = Decimal("1.7")  # prices further apart than this are of different things, not products
_QUALIFIER = re.compile(
    r"(?i)[ ,(]{0,4}\b(?:bez|s|v[čc]\.|v[čc]etn[ěe]) DPH\)?|[(\[]K[čc][^)\]]*[)\]]"
)
_CLAUSE = re.compile(r": | [-–—|·] |, ")
_PREFIX = re.compile(
    r"(?i)^(?:.*\b(?:produktu?|cen[íi]k) |(?:\d\.|[A-Z][.)]) "
    r"|(?:obchodn[íi] )?cen[ay] (?=(?-i:[A-Z])))"
)
_GENERIC = re.compile(
    r"\b(?:cen[ay]?|cast|dodavk\w|plat\w*|celkem|regulovan\w+|silova|poplat\w+|sazb\w)\b"
)


def _slot(claim: Claim) -> tuple[object, ...]:
    return claim.component, claim.rates, claim.time_of_use, claim.bands, claim.period


def _telling(claims: list[Claim]) -> list[Claim]:
    return [c for c in claims if c.figures and c.component in ("supply_energy", "supply_markup")]


def _disagree(one: Claim, other: Claim) -> bool:
    # Round prices are often a fifth apart by chance, so an old VAT rate needs the labels' word.
    rates = VAT_RATES if one.basis != other.basis else VAT_RATES[:1]
    return not any(
        agree(Rounded.of(a), Rounded.of(b)) or (len(one.figures) == 1 and look_paired(a, b, rates))
        for a in one.amounts
        for b in other.amounts
    )


def clashes(claims: list[Claim], others: list[Claim]) -> bool:
    """Whether most of the supplier's prices that both have differ. One misprint does not."""
    mine = {_slot(claim): claim for claim in _telling(claims)}
    votes = [_disagree(mine[_slot(c)], c) for c in _telling(others) if _slot(c) in mine]
    return sum(votes) * 2 > len(votes)


def split_products(claims: list[Claim]) -> dict[str, list[Claim]]:
    """The claims of each product, those under no product's name being for all. Empty for one."""
    names = _distinct(_differing_labels(claims))
    products: dict[str, list[Claim]] = {name: [] for name in names.values()}
    named = {claim: _names_of(claim, names) for claim in claims}
    unnamed = Counter((_slot(c), c.breakers, c.basis, c.role) for c in claims if not named[c])
    last: list[str] = []
    for claim in claims if names else ():
        # A price that stands once for each product, under no name, goes with the one above it.
        repeated = unnamed[_slot(claim), claim.breakers, claim.basis, claim.role] == len(names)
        last = named[claim] or last
        mine = named[claim] or (last if repeated and claim.is_supplier_side else [])
        for key, name in names.items():
            if not mine or key in mine:
                products[name].append(replace(claim))
    return products


def _differing_labels(claims: list[Claim]) -> list[str]:
    """The labels that tell disagreeing claims apart, if they explain most of the disagreements."""
    slots: dict[tuple[object, ...], list[Claim]] = defaultdict(list)
    for claim in _telling(claims):
        slots[_slot(claim)].append(claim)
    labels: list[str] = []
    split = 0
    for same in slots.values():
        pairs = [(a, b) for a, b in combinations(same[:12], 2) if _disagree(a, b)]
        ordered = [each for pair in pairs for each in (pair, pair[::-1])]
        own = [[n for n in a.names if n not in b.names and _name(n)] for a, b in ordered]
        if pairs and all(own) and all(_comparable(*pair) for pair in pairs):
            split += 1
            labels += [each[0] for each in own]
    return list(dict.fromkeys(labels)) if split * 2 > len(slots) else []


def _comparable(one: Claim, other: Claim) -> bool:
    low, high = sorted((one.amounts[0], other.amounts[0]))
    return high < low * _UNLIKE or one.component == "supply_markup"


def _name(label: str) -> str:
    """A label without the clauses and words that are about prices: "Obchodní cena: Fix 24"."""
    clauses = _CLAUSE.split(_QUALIFIER.sub("", unmarked(label)))
    names = [_PREFIX.sub("", clause).strip() for clause in clauses]
    return " – ".join(name for name in names if name and not _GENERIC.search(fold(name)))


def _distinct(labels: list[str]) -> dict[str, str]:
    names = {fold(name): name for name in map(_name, labels)}
    return names if len(names) > 1 else {}


def _names_of(claim: Claim, names: dict[str, str]) -> list[str]:
    """A later table may name a product more briefly, or inside a longer heading."""
    for label in claim.names if claim.is_supplier_side and names else ():
        whole, name = fold(label), fold(_name(label))
        exact = [key for key in names if key in (name, whole)]
        near = [key for key in names if _has_words(whole, key)]
        short = [key for key in names if len(name) > 3 and _has_words(key, name)]
        if found := exact or near or (short if len(short) == 1 else []):
            return found
    return []


def _has_words(text: str, words: str) -> bool:
    return bool(re.search(rf"(?<!\w){re.escape(words)}(?!\w)", text))
