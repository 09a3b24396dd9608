"""The ledger: every slot of a tariff with its amounts, parts summed and repeats folded in."""

from collections import defaultdict
from decimal import Decimal

from ceniky.czech.text import fold
from ceniky.czech.wording import says
from ceniky.layouts.claims import Claim
from ceniky.layouts.facts.legend import Legend
from ceniky.layouts.tariffs.merging import Amounts, merge
from ceniky.layouts.tariffs.spreading import Key
from ceniky.model.price import UNITS
from ceniky.model.rounding import Basis, Rounded, sum_holds

Ledger = dict[Key, list[Amounts]]
"""A slot that has only dashes has no amounts."""


def build_ledger(slots: dict[Key, list[Claim]], legend: Legend) -> Ledger:
    """Return the amounts of each slot, from the claims on it."""
    ledger: Ledger = {}
    for key, claims in slots.items():
        if key.role != "part":
            ledger[key] = merge(claims, legend)
    for key, claims in slots.items():
        if key.role == "part":
            _add_parts(ledger, key._replace(role="price"), _parts(claims, legend))
    _fold_undated(ledger)
    for key in list(ledger):
        _set_other_units_apart(ledger, key)
    return ledger


def _parts(claims: list[Claim], legend: Legend) -> list[Amounts]:
    """Return each part once, though its net and gross may stand in different rows or tables."""
    named: dict[str, list[Claim]] = defaultdict(list)
    for claim in claims:
        named[claim.name or claim.label].append(claim)
    return [part for same in named.values() for part in merge(same, legend)]


def _add_parts(ledger: Ledger, key: Key, parts: list[Amounts]) -> None:
    """Give a price the parts that are printed for it. With no whole, their sum is it."""
    if not parts:
        return
    wholes = sorted(ledger.get(key, ()), key=lambda whole: whole.claim.amounts, reverse=True)
    beside_whole = len(wholes) == 2 and _adds_up(wholes[0], [wholes[1], *parts])
    if beside_whole or (len(wholes) == 1 and _is_one_more_part(wholes[0], parts)):
        parts.insert(0, wholes.pop())
    if wholes:
        wholes[0].parts = [part for part in parts if part.unit == wholes[0].unit]
        ledger[key] = wholes
        return
    bases: list[Basis] = [b for b in ("net", "gross") if all(b in part.figures for part in parts)]
    if len(parts) == 1 or not bases or len({part.unit for part in parts}) > 1:
        ledger[key] = parts
        return
    sums = {
        b: Rounded.of(sum((part.figures[b].value for part in parts), Decimal(0))) for b in bases
    }
    sources = dict.fromkeys(bases, parts[0].claim)
    ledger[key] = [Amounts(parts[0].unit, sums, sources, parts[0].assumed, parts=parts)]


def _adds_up(whole: Amounts, parts: list[Amounts]) -> bool:
    bases = [basis for basis in whole.figures if all(basis in part.figures for part in parts)]
    return any(sum_holds(whole.figures[b], [part.figures[b] for part in parts]) for b in bases)


def _is_one_more_part(named: Amounts, parts: list[Amounts]) -> bool:
    """Return whether "Činnost operátora trhu" is one of the fee's parts, and not all of it."""
    beside = all(part.claim.layout != "prose" for part in parts) and named.claim.layout != "prose"
    labels = [fold(each.claim.label) for each in (named, *parts)]
    whole = says("labels.whole_fee", fold(named.claim.name)) or any(
        says("labels.part_of", label) for label in labels
    )
    settled = any(says("labels.settlement", label) for label in labels[1:])
    # Under one name, as "Infrastruktura – OTE" and "Infrastruktura – ERÚ", a sum is only chance.
    heads = {fold(each.claim.name).replace(": ", " - ").split(" - ")[0] for each in (named, *parts)}
    is_sum = _adds_up(named, parts) and (len(heads) > 1 or fold(named.claim.name) in heads)
    return beside and not (whole or settled or is_sum)


def _fold_undated(ledger: Ledger) -> None:
    """Fold in a table that gives the first period's prices again without naming the period."""
    dated: dict[Key, list[Key]] = defaultdict(list)
    for key in ledger:
        if key.period and ledger[key]:
            dated[key._replace(period=None)].append(key)
    for key, same in dated.items():
        printings = [amounts for other in same for amounts in ledger[other]]
        for undated in [*ledger.get(key, ())]:
            if first := next((each for each in printings if _repeats(undated, each)), None):
                first.absorb(undated)
                ledger[key].remove(undated)
        if key in ledger and not ledger[key]:
            del ledger[key]


def _repeats(one: Amounts, other: Amounts) -> bool:
    return bool(one.figures.keys() & other.figures.keys()) and one.agrees_with(other)


def _set_other_units_apart(ledger: Ledger, key: Key) -> None:
    """Keep a fee that is also printed for a year as a subtotal to check it by."""
    printings = ledger[key]
    if key.role != "price" or "CZK/year" not in UNITS[key.component]:
        return
    yearly = [amounts for amounts in printings if amounts.unit == "CZK/year"]
    if yearly and (key.component == "total_fixed" or len(yearly) < len(printings)):
        ledger[key] = [amounts for amounts in printings if amounts not in yearly]
        if key.component != "total_fixed":
            for amounts in yearly:
                amounts.includes = (key.component,)
        ledger.setdefault(key._replace(component="total_fixed", role="subtotal"), []).extend(yearly)
        if not ledger[key]:
            del ledger[key]
