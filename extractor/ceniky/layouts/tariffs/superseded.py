"""Prices that other prices on the sheet show to be no part of the tariff."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ceniky.czech.text import fold
from ceniky.czech.wording import says
from ceniky.layouts.claims import CHEAPEST_ENERGY, Claim, Remark, customers_of
from ceniky.layouts.facts.text import Text
from ceniky.model import IndexFormula

# Regulation 298/2022: electricity and gas per MWh, and the standing fee per month, without VAT.
_CAPS = {"supply_energy": (Decimal(5000), Decimal(2500)), "supply_fixed": (Decimal(130),)}


def drop_undiscounted(claims: list[Claim]) -> Iterator[Remark]:
    """Remove prices that are also printed with a discount, since that one is what is paid."""
    labels: dict[object, set[str]] = defaultdict(set)
    for claim in claims:
        labels[claim.meaning.slot, claim.period].add(claim.label)
    rivals = {label for same in labels.values() if len(same) > 1 for label in same}
    discounted = {label for label in rivals if says("labels.discounted", fold(label))}
    if not discounted:
        return
    kinds = {(c.meaning.slot, c.period) for c in claims if c.label in discounted}
    before = [
        c for c in claims if c.label not in discounted and (c.meaning.slot, c.period) in kinds
    ]
    if before:
        message = f"“{before[0].label}” was left out, since its prices are also printed discounted"
        yield _drop(claims, before, message)


def drop_beside_spot(
    claims: list[Claim], index: IndexFormula | None, text: Text
) -> Iterator[Remark]:
    """Remove a price of energy from a sheet that says it bills the spot price and a markup.

    One figure for all customers is then a ceiling or an estimate, whatever it is called. Where
    any words speak of a fixed part, it stays, and is an error.
    """
    fixed = [claim for claim in claims if claim.component == "supply_energy" and claim.figures]
    has_markup = any(claim.component == "supply_markup" for claim in claims)
    if (
        not (index and index.kind == "spot" and has_markup)
        or len({round(c.net.value, 1) for c in fixed}) != 1
    ):
        return
    if any(claim.period or claim.meaning.time_of_use for claim in fixed):
        return
    if fixed[0].amounts[0] < CHEAPEST_ENERGY:  # so little is a further charge
        return
    words = [fold(fixed[0].label), *(each.folded for each in text.sentences if not each.aside)]
    if not any(says("subjects.fixed_part", each) for each in words):
        message = f"“{fixed[0].label}” was left out, since the price follows the spot market"
        yield _drop(claims, fixed, message)


def drop_capped(claims: list[Claim]) -> Iterator[Remark]:
    """Remove a page that gives another page's prices as the cap of 2023 cut them.

        page 1   do 1,89   2 500,00   105,00
        page 2   do 1,89   3 140,00   105,00

    Often only a subtitle says so, but the figures show it: each is the other page's or the cap.
    """
    pages: dict[int, dict[object, tuple[str, Decimal]]] = defaultdict(dict)
    for claim in claims:
        if claim.figures and claim.component in _CAPS:
            net = round(claim.net.value.scaleb(claim.meaning.unit.shift), 0)
            for customer in customers_of(claim):
                pages[claim.section][claim.meaning.slot, customer, claim.period] = (
                    claim.component,
                    net,
                )
    for section, mine in pages.items():
        if any(net in _CAPS[component] for component, net in mine.values()) and any(
            _is_cut(mine, theirs) for theirs in pages.values()
        ):
            capped = [c for c in claims if c.section == section and c.is_supplier_side]
            message = f"“{capped[0].label}” is under the government's cap here, and was left out"
            yield _drop(claims, capped, message, is_note=True)


def _is_cut(
    mine: dict[object, tuple[str, Decimal]], theirs: dict[object, tuple[str, Decimal]]
) -> bool:
    """Return whether a table differs from another only by prices that are cut to the cap."""
    differing = [
        (*mine[slot], theirs[slot][1])
        for slot in mine.keys() & theirs.keys()
        if mine[slot] != theirs[slot]
    ]
    return bool(differing) and all(
        net in _CAPS[name] and net < full for name, net, full in differing
    )


def _drop(claims: list[Claim], dropped: list[Claim], message: str, is_note: bool = False) -> Remark:
    gone = set(dropped)
    claims[:] = [claim for claim in claims if claim not in gone]
    cells = tuple(cell for claim in dropped for cell in claim.cells)
    return Remark("set-aside", message, cells, dropped[0].section, "note" if is_note else "warning")
