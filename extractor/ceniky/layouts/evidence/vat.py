"""VAT and repetition: two series that are one price, printed twice or without and with VAT."""

from collections import Counter
from typing import Literal

from ceniky.czech.periods import overlap
from ceniky.layouts.claims import WITH_VAT, Meaning, Series
from ceniky.model.price import REGULATED
from ceniky.model.rounding import Rounded, agree

Relation = Literal["same", "vat", "different", "other period"]


def relate(one: Series, other: Series) -> Relation | None:
    """Return how most figures of two series compare, or None if no customer ever has both."""
    if not overlap(one.claims[0].period, other.claims[0].period):
        return None
    if None in one.nets:
        one, other = other, one
    votes: Counter[Relation] = Counter()
    for customer, net in one.nets.items():
        if theirs := other.net_for(customer):
            votes[_compare(_scaled(net, one), _scaled(theirs, other))] += 1
    if not votes:
        return None
    relation, count = votes.most_common(1)[0]
    if relation == "different" or count * 2 <= votes.total():
        # Where one period ends, or which one an undated table is for, is settled later.
        return "different" if one.claims[0].period == other.claims[0].period else "other period"
    bases = {each.priced[0].basis or each.priced[0].headed_basis for each in (one, other)}
    return "vat" if relation == "same" and bases == {"net", "gross"} else relation


def _scaled(net: Rounded, series: Series) -> Rounded:
    shift = series.said.unit.shift if series.said.unit else 0
    return Rounded(net.value.scaleb(shift), net.step.scaleb(shift))


def _compare(one: Rounded, other: Rounded) -> Relation:
    if agree(one, other):
        return "same"
    net, gross = sorted((one, other), key=lambda each: abs(each.value))
    is_pair = abs(net.value * WITH_VAT - gross.value) <= (net.step * WITH_VAT + gross.step) / 2
    return "vat" if is_pair else "different"


def are_of_two_products(one: Series, other: Series, meaning: Meaning) -> bool:
    """Return whether each stands under a name that the other lacks, besides its own label."""
    if meaning.component in REGULATED:
        return False
    mine, theirs = (
        {label.folded for label in each.claims[0].names[each.said.is_unknown :] if label.product}
        for each in (one, other)
    )
    return bool(mine - theirs and theirs - mine)


def is_twin(one: Series, other: Series) -> bool:
    """Return whether two series have one label, in a table of net prices and one of gross.

    Then they are one price even if their figures disagree, which is a misprint.
    """
    if one.table == other.table or not (one.priced and other.priced):
        return False
    first, second = one.priced[0], other.priced[0]
    bases = {each.basis or each.headed_basis for each in (first, second)}
    return (
        bases == {"net", "gross"}
        and first.name == second.name
        and one.nets.keys() == other.nets.keys()
    )
