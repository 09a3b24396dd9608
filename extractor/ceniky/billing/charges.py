"""Choose the prices that make up a bill, so that every component that is due counts once."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal

from ceniky.billing.indexed import formula
from ceniky.billing.lookup import index_of
from ceniky.billing.price_list import Charge, PriceList
from ceniky.billing.remarks import lacking
from ceniky.billing.request import NotQuotableError
from ceniky.model import Component, TimeOfUse
from ceniky.model.rates import CAPACITY_FROM

_RENEWABLES: tuple[Component, ...] = ("renewables_per_amp", "renewables_per_mwh")

PER_AMPERE_LEVY_FROM = 2016
"""Before this year the renewables levy was priced per MWh alone."""


def due(prices: PriceList, time_of_use: TimeOfUse | None) -> dict[Component, bool]:
    """Return the components that a bill can have, in order, and whether each must be priced."""
    request, mwh = prices.request, prices.case.mwh
    parts: dict[Component, bool] = {"supply_energy": True, "supply_markup": False}
    parts["distribution_energy"] = True
    if request.commodity == "electricity":
        by_band = prices.find("breaker", None) or not prices.find("breaker_per_amp", None)
        parts |= {"system_services": True, "tax": True, "supply_fixed": True}
        parts["breaker" if by_band else "breaker_per_amp"] = True
        parts["market_operator"] = True
        return parts | _renewables_due(prices, time_of_use)
    parts["market_operator"] = True
    if request.customer == "business":
        parts["tax"] = True
    if mwh is None or mwh <= CAPACITY_FROM:
        return parts | {"supply_fixed": True, "distribution_fixed": True}
    parts |= {"supply_fixed": False, "supply_capacity": False, "distribution_capacity": True}
    if not prices.find("distribution_capacity", None):
        parts["distribution_fixed"] = False
    return parts


def _renewables_due(prices: PriceList, time_of_use: TimeOfUse | None) -> dict[Component, bool]:
    """Return the levy's prices that are needed. It is the lower of two, so one zero settles it."""
    found = {component: prices.find(component, time_of_use) for component in _RENEWABLES}
    for component, charge in found.items():
        if (charge and not charge.price) or (not charge and prices.is_dash(component)):
            return {component: True}
    day = prices.request.regulated_on or prices.tariff.regulated_from or prices.case.on
    operator = prices.find("market_operator", time_of_use)
    # The operator's fee was priced per MWh until the same year, so its unit dates a sheet too.
    old = not day or day.year < PER_AMPERE_LEVY_FROM or (operator and operator.unit == "CZK/MWh")
    return {"renewables_per_amp": not old, "renewables_per_mwh": True}


def charges(
    prices: PriceList,
    wanted: dict[Component, bool],
    time_of_use: TimeOfUse | None,
    index_price: Decimal | None,
) -> list[Charge]:
    """Return a price for each wanted component: its own, or else a total that holds it."""
    chosen = [charge for component in wanted if (charge := prices.find(component, time_of_use))]
    if index_price is not None and "supply_energy" not in _covered(chosen, prices, time_of_use):
        if not (indexed := formula(prices, time_of_use)) and index_of(prices.tariff):
            raise NotQuotableError("it has no price for supply_markup, to add to the index")
        if indexed:
            others = [charge for charge in chosen if charge.component != "supply_markup"]
            chosen = [*indexed.charges(index_price), *others]

    totals = _totals(prices, chosen, wanted, time_of_use)
    chosen = _once([*totals, *chosen], prices, time_of_use)

    covered = _covered(chosen, prices, time_of_use)
    if "breaker_per_amp" in wanted and "breaker" in covered:
        raise NotQuotableError("its total holds a breaker price that is not this breaker's")
    if "tax" in covered and "tax" not in wanted:
        # A household is exempt from the gas tax that some sheets put inside their prices.
        tax = prices.find("tax", time_of_use)
        if not tax:
            raise NotQuotableError("its prices include a gas tax of which it prints no amount")
        chosen.append(replace(tax, price=-tax.price))
    needed = [part for part, must in wanted.items() if must and not prices.is_dash(part)]
    if missing := [component for component in needed if component not in covered]:
        raise NotQuotableError(lacking(missing, prices, time_of_use))
    return chosen


def _totals(
    prices: PriceList,
    chosen: Sequence[Charge],
    wanted: dict[Component, bool],
    time_of_use: TimeOfUse | None,
) -> list[Charge]:
    """Return the totals that hold a wanted component for which `chosen` has no price."""
    possible = {part for part in wanted if not prices.is_dash(part)}
    needed = {part for part in possible if wanted[part]}
    totals: list[Charge] = []
    for total in prices.sums(time_of_use):
        inside = _inside(total, prices, time_of_use)
        # A total may hold a part that a bill can do without, such as a fee above 63 MWh.
        explained = sum(charge.price for charge in chosen if charge.component in inside)
        sought = needed if total.price == explained else possible
        unpriced = (inside & sought) - _covered([*totals, *chosen], prices, time_of_use)
        if unpriced and not inside & _covered(totals, prices, time_of_use):
            totals.append(total)
    return totals


def _inside(charge: Charge, prices: PriceList, time_of_use: TimeOfUse | None) -> set[Component]:
    """Return what a price includes, and what those include in turn."""
    inside: set[Component] = set()
    pending = list(charge.includes)
    while pending:
        component = pending.pop()
        if component not in inside and component != charge.component:
            inside.add(component)
            part = prices.find(component, time_of_use)
            pending.extend(part.includes if part else ())
    return inside


def _covered(
    chosen: Iterable[Charge], prices: PriceList, time_of_use: TimeOfUse | None
) -> set[Component]:
    """Return every component that some charges pay for, directly or inside their prices."""
    return {
        component
        for charge in chosen
        for component in (charge.component, *_inside(charge, prices, time_of_use))
    }


def _once(
    chosen: Sequence[Charge], prices: PriceList, time_of_use: TimeOfUse | None
) -> list[Charge]:
    """Return the charges without those that are already inside another."""
    insides = [_inside(charge, prices, time_of_use) for charge in chosen]
    kept: list[Charge] = []
    counted: set[Component] = set()
    for charge, inside in zip(chosen, insides, strict=True):
        if any(charge.component in other for other in insides):
            continue
        if twice := sorted(inside & counted):
            raise NotQuotableError(f"two of its prices both include {twice[0]}")
        counted |= inside
        kept.append(charge)
    return kept
