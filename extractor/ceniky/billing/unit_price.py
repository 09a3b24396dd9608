"""Work out what one more kWh costs, which is the price that home automation plans by."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from ceniky.billing.bill import yearly_mwh
from ceniky.billing.charges import charges, due
from ceniky.billing.indexed import Formula, formula
from ceniky.billing.lookup import index_of
from ceniky.billing.offers import Candidate, admit, distinct, require_customer
from ceniky.billing.price_list import Charge, PriceList, price_list
from ceniky.billing.quotes import Offer
from ceniky.billing.ranking import reference_for
from ceniky.billing.remarks import caveats, which_day
from ceniky.billing.request import NotQuotableError, Request
from ceniky.czech.text import fold
from ceniky.errors import UsageError
from ceniky.model import Component, Extraction, TimeOfUse
from ceniky.model.price import UNITS
from ceniky.model.rates import has_low_tariff

if TYPE_CHECKING:
    from ceniky.reference import Reference


@dataclass(frozen=True)
class UnitPrice:
    """The net price in CZK/MWh. For a spot product, the result of `spot` is added to it."""

    offer: Offer
    rate: str | None
    high: Decimal
    low: Decimal
    spot: Formula | None
    vat_rate: Decimal
    components: tuple[Component, ...]
    notes: tuple[str, ...]


def unit_price(
    extractions: Iterable[Extraction],
    request: Request,
    *,
    product: str | None = None,
    references: Sequence[Path] = (),
    allow_errors: bool = False,
) -> UnitPrice:
    """Return the price under the one tariff that applies, or raise `NotQuotableError`."""
    reference = reference_for(request, references)
    candidates = list(distinct(extractions, request))
    if not request.rate:
        if all(candidate.tariff.commodity == "electricity" for candidate in candidates):
            raise UsageError("give the distribution rate, such as --rate D25d")
        if request.mwh is None and request.m3 is None:
            raise UsageError("gas is priced by the yearly consumption: give --mwh, --kwh or --m3")
    if product:
        names = [fold(candidate.tariff.product or "") for candidate in candidates]
        named = [name for name in names if name == fold(product)]
        named = named or [name for name in names if fold(product) in name]
        if not named:
            raise NotQuotableError(f"it has no product named {product}")
        candidates = [one for one, name in zip(candidates, names, strict=True) if name in named]

    found, reasons = [], []
    for candidate in candidates:
        try:
            found.append(_price(candidate, request, reference, allow_errors))
        except NotQuotableError as reason:
            reasons.append(str(reason))
    if not found:
        raise NotQuotableError("; ".join(dict.fromkeys(reasons)))
    if len(found) > 1:
        choices = "; ".join(price.offer.describe() for price in found)
        raise UsageError(f"choose a tariff with --area, --on or --product: {choices}")
    return found[0]


def _price(
    candidate: Candidate, request: Request, reference: "Reference | None", allow_errors: bool
) -> UnitPrice:
    """Return one tariff's price per MWh, or raise `NotQuotableError`."""
    require_customer(candidate.tariff, request)
    start = candidate.later and candidate.later.tariff.valid_from
    if request.on and start and start <= request.on:
        raise NotQuotableError(f"it is superseded from {start}")
    assumed = admit(candidate, request, allow_errors)
    mwh, conversion = yearly_mwh(candidate.tariff, request)
    prices = price_list(candidate.tariff, request, mwh, reference)
    times: list[TimeOfUse | None] = ["high" if request.rate else None]
    if request.rate and has_low_tariff(request.rate):
        times.append("low")

    index = index_of(candidate.tariff)
    on_spot = index and index.kind == "spot" and request.index_price is None
    on_spot = on_spot and not prices.find("supply_energy", times[0])
    # At an index of zero, what is left beside the supplier's two lines is the fixed part.
    index_price = Decimal(0) if on_spot else request.index_price
    levy, levy_notes = _levy(prices, mwh) if request.rate else (True, [])
    used = [
        [
            charge
            for charge in charges(prices, _per_mwh(prices, time, levy), time, index_price)
            if charge.unit == "CZK/MWh"
        ]
        for time in times
    ]
    spots = [formula(prices, time) if on_spot else None for time in times]
    sums = [_fixed_part(some, spot, spots[0]) for some, spot in zip(used, spots, strict=True)]
    notes = caveats(prices, [charge for some in used for charge in some])
    return UnitPrice(
        offer=candidate.offer,
        rate=request.rate,
        high=sums[0],
        low=sums[-1],
        spot=spots[0],
        vat_rate=prices.vat_rate,
        components=_components(used[0]),
        notes=(*levy_notes, f"{which_day(prices)}.", *notes, *assumed, *conversion),
    )


def _components(used: Sequence[Charge]) -> tuple[Component, ...]:
    """Return what the price pays for. A negative charge takes a household's gas tax out."""
    out = {charge.component for charge in used if charge.component == "tax" and charge.price < 0}
    parts = (
        part
        for charge in used
        if charge.price or charge.component == "supply_energy"
        for part in (charge.component, *charge.includes)
    )
    return tuple(
        part for part in dict.fromkeys(parts) if not part.startswith("total_") and part not in out
    )


def _fixed_part(used: Sequence[Charge], spot: Formula | None, high: Formula | None) -> Decimal:
    """Return the sum of the charges, less what the high tariff's spot formula will add."""
    total = sum((charge.price for charge in used), Decimal(0))
    if not spot or not high:
        return total
    if spot.minimum is not None and replace(spot, from_gross=high.from_gross) != high:
        raise NotQuotableError("its markup has a minimum and differs between high and low tariff")
    return total - sum(charge.price for charge in high.charges(Decimal(0)))


def _per_mwh(prices: PriceList, time_of_use: TimeOfUse | None, levy: bool) -> dict[Component, bool]:
    """Return the components priced per MWh: a missing monthly fee does not matter here."""
    wanted = {
        component: must
        for component, must in due(prices, time_of_use).items()
        if UNITS[component] == ("CZK/MWh",) and (levy or component != "renewables_per_mwh")
    }
    operator = prices.find("market_operator", time_of_use)
    if prices.request.commodity == "gas" or (operator and operator.unit == "CZK/MWh"):
        wanted["market_operator"] = True
    return wanted


def _levy(prices: PriceList, mwh: Decimal | None) -> tuple[bool, list[str]]:
    """Return whether the levy is paid per MWh, as it is until the breaker's price is lower."""
    per_amp = prices.find("renewables_per_amp", None)
    per_mwh = prices.find("renewables_per_mwh", None)
    if not (per_amp and per_mwh and per_amp.price and per_mwh.price):
        return True, []
    breaker = prices.request.breaker
    phases, amperes = breaker or (3, 25)
    even = 12 * per_amp.price * phases * amperes / per_mwh.price
    limit = f"{even:.1f} MWh a year with {phases}×{amperes} A"
    if breaker and mwh is not None and mwh > even:
        return False, [f"Above {limit} the renewables levy is a monthly fee, so it is left out."]
    advice = "" if breaker and mwh is not None else " Give --breaker and --mwh to settle it."
    return True, [f"The renewables levy is included: it is paid per kWh up to {limit}.{advice}"]
