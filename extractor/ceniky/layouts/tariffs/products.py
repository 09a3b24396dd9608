"""Two products on one sheet: the same prices stand twice, each time under another name."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from ceniky.czech.labels import Label
from ceniky.czech.text import fold
from ceniky.czech.vat import VAT_RATES, look_paired
from ceniky.czech.wording import says
from ceniky.layouts.claims import Claim, customers_of
from ceniky.model.rounding import Rounded, agree

_UNLIKE = Decimal("1.7")  # prices further apart than this are of different things, not products


def _slot(claim: Claim) -> tuple[object, ...]:
    return claim.component, claim.rates, claim.meaning.time_of_use, claim.bands, claim.period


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
    """Return whether most of the supplier's prices that both have differ. One misprint does not."""
    mine: dict[object, list[Claim]] = defaultdict(list)
    for claim in _telling(claims):
        for whom in customers_of(claim):
            mine[claim.meaning.slot, claim.period, whom].append(claim)
    votes = []
    for claim in _telling(others):
        for whom in customers_of(claim):
            keys = ((claim.meaning.slot, claim.period, each) for each in (whom, None))
            if same := [known for key in keys for known in mine.get(key, [])[:12]]:
                votes.append(all(_disagree(known, claim) for known in same))
    return sum(votes) * 2 > len(votes)


def differing_labels(claims: list[Claim]) -> list[Label]:
    """Return the labels that tell disagreeing claims apart, on the whole sheet or on one page."""
    pages = (
        [c for c in claims if c.section == n] for n in dict.fromkeys(c.section for c in claims)
    )
    found = list(filter(None, map(_differing, (claims, *pages))))
    return min(found, key=lambda labels: not all(map(is_name, labels)), default=[])


def _differing(claims: list[Claim]) -> list[Label]:
    """Return the names under which most prices are printed differently, if there are some."""
    slots: dict[tuple[object, ...], list[Claim]] = defaultdict(list)
    for claim in _telling(claims):
        slots[_slot(claim)].append(claim)
    labels: dict[str, Label] = {}
    split = 0
    for same in slots.values():
        pairs = [(a, b) for a, b in combinations(same[:12], 2) if _disagree(a, b)]
        own = [_own_name(*each) for pair in pairs for each in (pair, pair[::-1])]
        if pairs and all(own) and all(_comparable(*pair) for pair in pairs):
            split += 1
            for label in filter(None, own):
                labels.setdefault(fold(label.product), label)
    return (
        list(labels.values())
        if split * 2 > sum(len(same) > 1 for same in slots.values()) and len(labels) > 1
        else []
    )


def _own_name(claim: Claim, other: Claim) -> Label | None:
    theirs = {label.text for label in other.names}
    own = [lb for lb in claim.names if lb.text not in theirs and (lb.product or lb.term)]
    return min(own, key=lambda label: (not label.term, not label.topic), default=None)


def _comparable(one: Claim, other: Claim) -> bool:
    low, high = sorted((one.amounts[0], other.amounts[0]))
    return high < low * _UNLIKE or one.component == "supply_markup"


def is_name(label: Label) -> bool:
    """Return whether a label names a product or a length of contract, and no time or condition."""
    name = fold(label.product)
    runs_on = label.product.partition(" ")[0].islower() and not label.text.islower()
    is_clause = says("names.label.clause", name) or (
        runs_on and not says("names.product.hallmark", name)
    )
    return bool(label.months) or not (label.term or is_clause)


def split_products(claims: list[Claim], labels: list[Label]) -> dict[Label, list[Claim]]:
    """Return the claims of each product. Those under no product's name are for all of them."""
    names = {fold(label.product): label for label in labels}
    products: dict[Label, list[Claim]] = {label: [] for label in labels}
    named = {claim: _names_of(claim, names) for claim in claims}
    _name_by_figures(named)
    unnamed = Counter((_slot(c), c.meaning, c.basis) for c in claims if not named[c])
    # A price that stands once for each product, under no name, goes with the one above it. So
    # does the rest of its row.
    again = {c for c in claims if unnamed[_slot(c), c.meaning, c.basis] == len(names)}
    rows = {c.line for c in again if c.is_supplier_side} - {c.line for c in claims if named[c]}
    last: list[str] = []
    for claim in claims:
        repeated = claim in again or claim.line in rows
        last = named[claim] or last
        mine = named[claim] or (last if repeated and claim.is_supplier_side else [])
        for key, label in names.items():
            if not mine or key in mine:
                products[label].append(replace(claim))
    return products


def _name_by_figures(named: dict[Claim, list[str]]) -> None:
    """Give a page's unnamed prices to the product that it repeats, or to the one that it names."""
    products: dict[str, list[Claim]] = defaultdict(list)
    pages: dict[int, list[Claim]] = defaultdict(list)
    for claim, keys in named.items():
        for key in keys:
            products[key].append(claim)
        if not keys and claim.is_supplier_side:
            pages[claim.section].append(claim)
    for section, page in pages.items():
        fitting = [key for key, own in products.items() if not clashes(own, page)]
        if any(claim.component.startswith("total_") for claim in page):
            fitting = [
                key for key in fitting if any(c.section == section for c in products[key])
            ] or fitting
        if len(fitting) == 1:
            named.update(dict.fromkeys(page, fitting))


def _names_of(claim: Claim, names: dict[str, Label]) -> list[str]:
    """Return the products that a claim is for. A later table may word a name another way."""
    if not claim.is_supplier_side:
        return []
    for label in claim.names:
        whole, name = fold(label.text), fold(label.product)
        exact = [key for key in names if key in (name, whole)]
        near = [key for key in names if _has_words(whole, key)]
        short = [key for key in names if len(name) > 3 and _has_words(key, name)]
        as_long = [key for key in names if label.months and label.months == names[key].months]
        if found := exact or near or as_long or (short if len(short) == 1 else []):
            return found
    return []


def _has_words(text: str, words: str) -> bool:
    return bool(re.search(rf"(?<!\w){re.escape(words)}(?!\w)", text))
