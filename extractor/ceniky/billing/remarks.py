"""What a customer is told beside the figures: what is missing, assumed or left out."""

from collections.abc import Iterable, Sequence
from datetime import date

from ceniky.billing.lookup import index_of
from ceniky.billing.price_list import Charge, PriceList, regulated_day
from ceniky.model import Component, TimeOfUse
from ceniky.model.price import REGULATED


def lacking(missing: list[Component], prices: PriceList, time_of_use: TimeOfUse | None) -> str:
    """Return the reason that names the missing prices, and the flag that could supply each."""
    request, day = prices.request, prices.case.on

    def named(components: Iterable[Component]) -> str:
        breaker = request.breaker.describe() if request.breaker else None
        details = {"breaker": breaker, "supply_energy": time_of_use == "low" and "low"}
        details["distribution_energy"] = details["supply_energy"]
        return ", ".join(
            f"{part} ({details[part]})" if details.get(part) else part for part in components
        )

    reasons = []
    supply = [component for component in missing if component not in REGULATED]
    if "supply_energy" in supply and index_of(prices.tariff):
        when = f" on {day}" if day else ""
        reasons.append(f"it publishes no price for supply_energy{when}: give --index-price")
        supply.remove("supply_energy")
    if supply:
        dated = day and any(price.valid_from or price.valid_to for price in prices.tariff.prices)
        reasons.append(f"it has no price for {named(supply)}" + (f" on {day}" if dated else ""))
    if regulated := named(component for component in missing if component in REGULATED):
        if request.regulated_on:
            area = prices.tariff.area or request.area
            reasons.append(
                f"the reference data has no {regulated} for {area} on {request.regulated_on}: "
                "--reference adds figures"
            )
        else:
            reasons.append(
                f"it has no price for {regulated}: --regulated-on DATE takes the regulator's"
            )
    return "; ".join(reasons)


def caveats(prices: PriceList, used: Sequence[Charge]) -> list[str]:
    """Return what a customer should know about where the prices come from."""
    tariff, request = prices.tariff, prices.request
    notes = _period_notes(prices)
    if request.regulated_on:
        notes.append(f"Regulated prices are the reference data's for {request.regulated_on}.")
        own = [c.component for c in used if c.component in REGULATED and c.origin == "sheet"]
        if own:
            names = ", ".join(dict.fromkeys(own))
            notes.append(f"The reference data lacks {names}: the sheet's, of that year, is used.")
    elif (own_day := regulated_day(tariff)) and (
        prices.case.on and own_day.year != prices.case.on.year
    ):
        notes.append(f"Regulated prices are the sheet's, of {own_day}: see --regulated-on.")
    if any(charge.from_gross for charge in used):
        notes.append("Where the sheet prints only a price with VAT, the net is derived from it.")
    if any(charge.component.startswith("total_") for charge in used):
        notes.append("The sheet's totals stand in for parts that it does not print.")
    if request.index_price is not None and index_of(tariff):
        if any(charge.origin == "index" for charge in used):
            notes.append(f"The energy price assumes an index of {request.index_price} CZK/MWh.")
        else:
            notes.append("The sheet publishes that day's price, so --index-price is not used.")
    if tariff.vat_rate is None:
        notes.append(f"The sheet states no VAT rate: the standard {prices.vat_rate:.0%} is used.")
    if tariff.emission_surcharge:
        scheme = tariff.emission_surcharge.scheme
        notes.append(f"The surcharge for emission allowances ({scheme}) is not included.")
    return notes


def which_day(prices: PriceList) -> str:
    """Return the start of a sentence that dates the prices."""
    day = prices.case.on
    if not day:
        return "The prices are those of a sheet with no date"
    if prices.request.on:
        return f"The prices are those of {day}"
    which = "start" if day == prices.tariff.valid_from else "first priced day"
    return f"The prices are those of {day}, the sheet's {which}"


def _period_notes(prices: PriceList) -> list[str]:
    """Return the notes on prices that hold at other times than the one quoted."""
    tariff, case = prices.tariff, prices.case
    notes = []
    if prices.request.on and not tariff.valid_from:
        notes.append("The sheet states no start: check that it holds on that day.")
    if prices.request.months:
        return notes
    if any((price.valid_from or date.min) > (case.on or date.min) for price in tariff.prices):
        notes.append("The sheet has other prices for later days: see --on.")
    if any(price.contract_months for price in tariff.prices):
        notes.append(
            f"Prices change over the contract: these are for month {case.contract_month}. "
            "See --contract-month."
        )
    return notes
