"""The prices in force for one request: the sheet's, or the regulator's for the regulated part."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from ceniky.billing.lookup import Case, current, first_day, holding, index_of
from ceniky.billing.quotes import Origin
from ceniky.billing.request import NotQuotableError, Request
from ceniky.czech.vat import VAT_RATES
from ceniky.model import Component, Price, Tariff, TimeOfUse, Unit
from ceniky.model.price import REGULATED

if TYPE_CHECKING:
    from ceniky.reference import Reference

_ALWAYS_CHARGED = frozenset({"supply_energy", "distribution_energy", "breaker", "breaker_per_amp"})
"""A dash for one of these means that the case is not served, never that it is free."""


@dataclass(frozen=True)
class Charge:
    """A net price that a bill may use."""

    component: Component
    unit: Unit
    price: Decimal
    origin: Origin = "sheet"
    includes: tuple[Component, ...] = ()
    from_gross: bool = False


@dataclass(frozen=True)
class PriceList:
    """The prices that hold for a request on its day, in both the high and the low tariff."""

    tariff: Tariff
    request: Request
    case: Case
    vat_rate: Decimal
    sheet: Sequence[Price]
    reference: Sequence[Price]

    def find(self, component: Component, time_of_use: TimeOfUse | None) -> Charge | None:
        """Return the component's price, from the reference data before the sheet."""
        sources: dict[Origin, Sequence[Price]] = {"reference": self.reference, "sheet": self.sheet}
        for origin, prices in sources.items():
            found = current(
                price
                for price in prices
                if price.component == component and price.time_of_use in (None, time_of_use)
            )
            if len(found) > 1:
                raise NotQuotableError(f"it has {len(found)} different prices for {component}")
            if found:
                return self._charge(found[0], origin)
        return None

    def sums(self, time_of_use: TimeOfUse | None) -> list[Charge]:
        """Return the totals and then the subtotals, unless the regulated part is replaced."""
        if self.request.regulated_on:
            return []
        components: tuple[Component, ...] = ("total_energy", "total_fixed", "total_capacity")
        totals = [self.find(component, time_of_use) for component in components]
        subtotals = holding(self.tariff.subtotals, replace(self.case, time_of_use=time_of_use))
        subtotals.sort(key=lambda subtotal: -len(subtotal.includes))
        return [
            *filter(None, totals),
            *(self._charge(subtotal, "sheet") for subtotal in subtotals if subtotal.includes),
        ]

    def is_dash(self, component: Component) -> bool:
        """Return whether the sheet says with a dash that the component is not charged."""
        if component in _ALWAYS_CHARGED or (component, self.request.commodity) == ("tax", "gas"):
            return False  # The dash for gas tax speaks of households: a business pays by law.
        if component in REGULATED and not _uses_own_regulated(self.tariff, self.request):
            return False
        dashes = (slot for slot in self.tariff.not_charged if slot.component == component)
        return bool(holding(dashes, self.case))

    def _charge(self, price: Price, origin: Origin) -> Charge:
        """Return a price as a net charge, with the components that are inside it."""
        net = price.net if price.net is not None else (price.gross or 0) / (1 + self.vat_rate)
        includes = price.includes or _usual_parts(price, self.tariff)
        if index_of(self.tariff) and not (price.valid_from or self._prints("supply_energy")):
            # A total for no particular month cannot hold a price that the market has yet to set.
            includes = tuple(part for part in includes if part != "supply_energy")
        return Charge(price.component, price.unit, net, origin, includes, price.net is None)

    def _prints(self, component: Component) -> bool:
        return any(price.component == component for price in self.sheet)


def _usual_parts(price: Price, tariff: Tariff) -> tuple[Component, ...]:
    """Return what a total that lists no parts is sure to hold."""
    gas = tariff.commodity == "gas"
    if price.component == "total_energy":
        return ("supply_energy", "distribution_energy", *(() if gas else ("system_services",)))
    if price.component == "total_capacity":
        return ("supply_capacity", "distribution_capacity")
    if price.component == "total_fixed" and gas:
        return ("supply_fixed", "distribution_fixed")
    return ("supply_fixed", "breaker") if price.component == "total_fixed" and price.breaker else ()


def regulated_day(tariff: Tariff) -> date | None:
    """Return the day from which a sheet's own regulated prices hold, if it is known."""
    return tariff.regulated_from or tariff.valid_from


def _uses_own_regulated(tariff: Tariff, request: Request) -> bool:
    """Return whether the sheet's regulated prices apply. They fill gaps of their own year only."""
    own = regulated_day(tariff)
    return not request.regulated_on or bool(own and own.year == request.regulated_on.year)


def price_list(
    tariff: Tariff, request: Request, mwh: Decimal | None, reference: "Reference | None"
) -> PriceList:
    """Return a tariff's prices for a request and a yearly consumption.

    Raises `NotQuotableError` if the sheet lacks the rate, the band or the contract month.
    """
    case = Case(
        rate=request.rate,
        breaker=request.breaker,
        mwh=mwh,
        household=request.customer == "household",
        on=request.on or first_day(tariff),
        contract_month=request.contract_month or 1,
    )
    _require_case(tariff, case)
    sheet = holding(tariff.prices, case)
    if not request.breaker:
        sheet = [price for price in sheet if not price.breaker]
    regulated: Sequence[Price] = ()
    if request.regulated_on and reference:
        area = tariff.area or request.area
        if not area:
            raise NotQuotableError("it names no area: --regulated-on needs --area")
        regulated = holding(
            reference.prices(tariff.commodity, area, request.regulated_on), replace(case, on=None)
        )
        regulated = [price for price in regulated if request.breaker or not price.breaker]
        if not _uses_own_regulated(tariff, request):
            sheet = [price for price in sheet if price.component not in REGULATED]
    vat_rate = VAT_RATES[0] if tariff.vat_rate is None else tariff.vat_rate
    return PriceList(tariff, request, case, vat_rate, sheet, regulated)


def _require_case(tariff: Tariff, case: Case) -> None:
    """Raise `NotQuotableError` if a tariff has no prices for the case's rate, band or month."""
    rates = {price.rate for price in tariff.prices if price.rate}
    if case.rate and rates and case.rate not in rates:
        raise NotQuotableError(f"it has no prices for the rate {case.rate}")
    by_band = [price for price in tariff.prices if price.band]
    in_band = holding(by_band, replace(case, on=None))
    if by_band and case.mwh is not None and not in_band and not _past_months(by_band, case):
        raise NotQuotableError(f"it has no band for {case.mwh.normalize():f} MWh a year")
    if _past_months(tariff.prices, case):
        raise NotQuotableError(f"it has no prices for contract month {case.contract_month}")


def _past_months(prices: Sequence[Price], case: Case) -> bool:
    """Return whether there are energy prices, but none for the case's month of the contract."""
    energy = [price for price in prices if price.component in ("supply_energy", "total_energy")]
    return bool(energy) and not holding(energy, Case(contract_month=case.contract_month))
