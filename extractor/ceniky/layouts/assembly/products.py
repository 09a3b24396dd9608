"""Two products on one sheet: the same prices stand twice, each time under another name."""

import re
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from ceniky.czech.text import fold, unmarked
from ceniky.czech.vat import look_paired
from ceniky.layouts.claims import Claim
from ceniky.model.rounding import Rounded, agree

_UNLIKE = Decimal("1.7")  # prices further apart than this are of different things, not products
_PREFIX = re.compile(r"(?i)^(?:(?:obchodn[íi] )?cen[ay]|produkt\w*|cen[íi]k|[-–:·])[: ]+")


def _slot(claim: Claim) -> tuple[object, ...]:
    return claim.component, claim.rates, claim.time_of_use, claim.bands, claim.period


def _telling(claims: list[Claim]) -> list[Claim]:
    return [c for c in claims if c.figures and c.component in ("supply_energy", "supply_markup")]


def _disagree(one: Claim, other: Claim) -> bool:
    return not any(
        agree(Rounded.of(a), Rounded.of(b)) or (len(one.figures) == 1 and look_paired(a, b))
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
    slots: dict[tuple[object, ...], list[Claim]] = defaultdict(list)
    for claim in _telling(claims):
        slots[_slot(claim)].append(claim)
    names: dict[str, str] = {}
    split = 0
    for same in slots.values():
        pairs = [(a, b) for a, b in combinations(same[:12], 2) if _disagree(a, b)]
        own = [
            [name for name in a.names if name not in b.names]
            for p in pairs
            for a, b in (p, p[::-1])
        ]
        if pairs and all(own) and all(_comparable(*pair) for pair in pairs):
            split += 1
            for each in own:
                names.setdefault(fold(_name(each[-1])), _name(each[-1]))
    if split * 2 <= len(slots):
        return {}
    products: dict[str, list[Claim]] = {name: [] for name in names.values()}
    for claim in claims:
        mine = _names_of(claim, names)
        for key, name in names.items():
            if not mine or key in mine:
                products[name].append(replace(claim))
    return products


def _comparable(one: Claim, other: Claim) -> bool:
    low, high = sorted((one.amounts[0], other.amounts[0]))
    return high < low * _UNLIKE or one.component == "supply_markup"


def _name(label: str) -> str:
    name = re.sub(
        r"(?i)[ ,(]*(?:bez|s|v[čc]\.|v[čc]etn[ěe]) DPH\)?|\(K[čc]/\w+\)", "", unmarked(label)
    )
    while prefix := _PREFIX.match(name):
        name = name[prefix.end() :]
    return name.strip() or label


def _names_of(claim: Claim, names: dict[str, str]) -> list[str]:
    """A later table may name a product more briefly, or inside a longer heading."""
    if not claim.is_supplier_side:
        return []
    for label in (fold(_name(label)) for label in claim.names):
        exact = [key for key in names if key == label]
        near = [key for key in names if re.search(rf"\b{re.escape(key)}(?!\w)", label)]
        short = [
            key
            for key in names
            if len(label) > 3 and re.search(rf"\b{re.escape(label)}(?!\w)", key)
        ]
        if found := exact or near or (short if len(short) == 1 else []):
            return found
    return []
