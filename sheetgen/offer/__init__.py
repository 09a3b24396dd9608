"""Turn traits into a valid offer with realistic figures."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from ceniky.model import IndexFormula

from sheetgen.offer.holders import groups_of, holders_of
from sheetgen.offer.lines import Fee, Money, Offer
from sheetgen.offer.regulated import regulated_from, regulated_lines
from sheetgen.offer.supply import supply_lines
from sheetgen.offer.totals import total_lines
from sheetgen.traits import Content

_FEES = {"e_bill": 0, "paper_bill": 25, "extra_bill": 100, "reminder": 80, "instalments": 200}


def make_offer(content: Content, seed: int) -> Offer:
    """Return the prices and terms of a sheet. The seed picks the supplier's figures."""
    dice = Random(f"offer {seed}")
    holders = holders_of(content)
    groups = groups_of(holders, content, dice)
    lines = [
        replace(line, product=product)
        for product in content.products
        for line in supply_lines(content, groups, dice)
    ]
    lines += regulated_lines(content, holders, dice)
    lines += total_lines(content, holders, lines)
    fees = tuple(
        Fee(name, Money.from_net(Decimal(f"{usual * dice.randint(4, 7) // 5}.00")))
        for name, usual in _FEES.items()
        if content.service_fees
    )
    return Offer(
        holders, groups, tuple(lines), regulated_from(content), _index(content, dice), fees
    )


def _index(content: Content, dice: Random) -> IndexFormula | None:
    if content.pricing == "monthly":
        coefficient = Decimal(dice.choice(("1.05", "1.06", "1.09")))
        return IndexFormula(kind="futures", market="PXE", coefficient=coefficient)
    if content.pricing == "percent":
        percentage, minimum = Decimal(dice.randint(6, 14)), Decimal(dice.randrange(150, 350, 50))
        return IndexFormula(kind="spot", market="OTE", percentage=percentage, minimum=minimum)
    return IndexFormula(kind="spot", market="OTE") if content.pricing == "spot" else None
