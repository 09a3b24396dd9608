"""The rates or bands of a sheet, and the groups that a supplier prices alike."""

from decimal import Decimal
from itertools import groupby, pairwise
from random import Random

from ceniky.model import Band
from ceniky.model.rates import BUSINESS_RATES, HOUSEHOLD_RATES

from sheetgen.offer.lines import Group, Holder
from sheetgen.traits import Content

_EDGES = "0 1.89 7.56 15 25 45 63 630"
_EDGES_OF_2014 = "0 1.89 7.56 15 20 25 30 35 40 45 50 55 63 630"
_COARSE_EDGES = "0 1.89 7.56 63 630"
_NOT_IN_LOCAL_NETWORKS = ("C35d", "C62d")


def holders_of(content: Content) -> Group:
    """Return every rate or gas band that a sheet prices."""
    if content.commodity == "electricity":
        rates = HOUSEHOLD_RATES if content.customers == "household" else BUSINESS_RATES
        local = content.area in ("uced", "sv")
        return tuple(rate for rate in rates if not (local and rate in _NOT_IN_LOCAL_NETWORKS))
    printed = _EDGES_OF_2014 if content.start.year == 2014 else _EDGES
    if content.supplier_only and content.grouping == "coarse":
        printed = _COARSE_EDGES
    *bands, top = (Band(over=a, up_to=b) for a, b in pairwise(map(Decimal, printed.split())))
    return (*bands, Band(over=top.over, up_to=None) if content.open_top_band else top)


def use_of(holder: Holder) -> str:
    """Return what a rate or band uses energy for, by which suppliers group and name them."""
    if isinstance(holder, Band):
        uses = (("1.89", "cooking"), ("7.56", "water"), ("63", "heating"))
        return next((use for edge, use in uses if holder.over < Decimal(edge)), "large")
    last = "weekend" if holder.startswith("D") else "lighting"
    return {"0": "basic", "2": "storage", "3": "hybrid", "6": last}.get(holder[1], "heating")


def groups_of(holders: Group, content: Content, dice: Random) -> tuple[Group, ...]:
    """Return the rates or bands in the groups that the supplier prices alike."""
    if content.grouping == "except":
        listed = dice.choice((("D01d", "D02d"), ("D57d", "D61d"), ("D27d",)))
        return tuple(rate for rate in holders if rate not in listed), listed
    if content.commodity == "gas" and content.grouping == "each" and dice.random() < 0.3:
        return tuple((band,) for band in holders)
    return tuple(tuple(group) for _, group in groupby(holders, use_of))
