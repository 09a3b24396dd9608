"""Work out one tariff's bill for a year, or for a contract's months."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from typing import TYPE_CHECKING, NamedTuple

from ceniky.billing.charges import charges, due
from ceniky.billing.contract import stretches
from ceniky.billing.offers import Candidate, admit
from ceniky.billing.price_list import Charge, PriceList, price_list
from ceniky.billing.quotes import BillLine, Quote
from ceniky.billing.remarks import caveats, which_day
from ceniky.billing.request import NotQuotableError, Request
from ceniky.model import ContractMonths, Tariff, TimeOfUse
from ceniky.model.price import TIMES_A_YEAR
from ceniky.model.rates import has_low_tariff

if TYPE_CHECKING:
    from ceniky.reference import Reference

HALER = Decimal("0.01")
_SHOWN = Decimal("0.000001")
"""A derived price or quantity is shown this finely, and used unrounded."""
_EXACT = Decimal("1e-12")
"""Drops the error of endless quotients, which could tip a sum that ends in half a haléř."""
_TOO_LARGE = Decimal(10) ** 12
"""Not far past this, a sum of lines no longer fits the JSON's decimal strings."""


@dataclass(frozen=True)
class _Item:
    """A charge and its quantity, before it is rounded into a line of the bill."""

    charge: Charge
    quantity: Decimal
    time_of_use: TimeOfUse | None = None
    months: ContractMonths | None = None

    @property
    def net(self) -> Decimal:
        return self.charge.price * self.quantity


class _Year(NamedTuple):
    """A year's consumption at the prices of one day."""

    prices: PriceList
    items: list[_Item]
    notes: list[str]


class _Run(NamedTuple):
    """The months of a contract, one after another, in which a year's item stays the same."""

    item: _Item
    first: int
    last: int

    def share(self, all_months: int) -> _Item:
        """Return the item for these months alone. It names them unless they are all there are."""
        count = self.last - self.first + 1
        months = None if count == all_months else ContractMonths(first=self.first, last=self.last)
        return replace(self.item, quantity=self.item.quantity * count / 12, months=months)


def bill(
    candidate: Candidate, request: Request, reference: "Reference | None", allow_errors: bool
) -> Quote:
    """Return a tariff's bill. Raises `NotQuotableError` where the sheet lacks something for it."""
    assumed = admit(candidate, request, allow_errors)
    months = None
    if request.months:
        years, items, months = _contract(candidate, request, reference, allow_errors)
        start = f" from {years[0].prices.case.on}" if years[0].prices.case.on else ""
        opening = [
            f"Each of the {months} months{start} has the prices of its first day.",
            "Consumption is spread evenly over the months.",
        ]
    else:
        years = [_year(candidate.tariff, request, reference)]
        items = years[0].items
        opening = [f"{which_day(years[0].prices)}, taken for the whole year."]
    if any(max(abs(item.net), abs(item.charge.price)) >= _TOO_LARGE for item in items):
        raise NotQuotableError("its prices give a bill too large to be real")

    prices = years[0].prices
    net = _rounded(sum((item.net for item in items), Decimal(0)))
    vat = _rounded(net * prices.vat_rate)
    lines = [_line(item) for item in items]
    if rest := net - sum(line.net for line in lines):
        lines.append(BillLine(component="rounding", net=rest))
    used = [item.charge for item in items]
    notes = [*opening, *(note for year in years for note in caveats(year.prices, used)), *assumed]
    notes += [note for year in years for note in year.notes]
    return Quote(
        **dict(candidate.offer),
        on=prices.case.on,
        months=months,
        net=net,
        vat_rate=prices.vat_rate,
        vat=vat,
        gross=net + vat,
        gross_per_month=_rounded((net + vat) / months) if months else None,
        lines=tuple(lines),
        notes=tuple(dict.fromkeys(notes)),
    )


def _year(tariff: Tariff, request: Request, reference: "Reference | None") -> _Year:
    """Return a year's items at the prices of the request's day."""
    mwh, conversion = yearly_mwh(tariff, request)
    assert mwh is not None
    prices = price_list(tariff, request, mwh, reference)
    items, split = _items(prices, mwh)
    items = _lower_levy(items)
    capacity = _capacity_note(prices, [item.charge for item in items])
    return _Year(prices, items, [*conversion, *split, *capacity])


def _contract(
    candidate: Candidate, request: Request, reference: "Reference | None", allow_errors: bool
) -> tuple[list[_Year], list[_Item], int]:
    """Return each stretch's year, the items of all the months, and how many months they are."""
    years: list[_Year] = []
    runs: dict[object, list[_Run]] = defaultdict(list)
    count = 0
    for stretch in stretches(candidate, request):
        try:
            year = _year(stretch.candidate.tariff, stretch.request, reference)
            if stretch.candidate is not candidate:
                year.notes.extend(admit(stretch.candidate, request, allow_errors))
                year.notes.append(
                    f"It goes on with the sheet's prices from {year.prices.tariff.valid_from}."
                )
        except NotQuotableError as reason:
            raise stretch.lacks(reason) from None
        if years and year.prices.vat_rate != years[0].prices.vat_rate:
            raise NotQuotableError(
                f"its VAT rate changes in month {year.prices.case.contract_month}"
            )
        years.append(year)
        count += stretch.months
        first = year.prices.case.contract_month
        last = first + stretch.months - 1
        for item in year.items:
            # A price that stays the same from one stretch to the next is one line.
            own = runs[item.charge.component, item.time_of_use]
            if own and own[-1].item == item and own[-1].last == first - 1:
                own[-1] = _Run(item, own[-1].first, last)
            else:
                own.append(_Run(item, first, last))
    return years, [run.share(count) for own in runs.values() for run in own], count


def yearly_mwh(tariff: Tariff, request: Request) -> tuple[Decimal | None, list[str]]:
    """Return the yearly consumption in MWh, and a note if it was converted from m³."""
    if request.m3 is None:
        return request.mwh, []
    kwh = _kwh_per_m3(tariff, request, "--m3")
    mwh = request.m3 * kwh / 1000
    return mwh, [f"{request.m3} m³ at {kwh} kWh each is {mwh.normalize():f} MWh."]


def _kwh_per_m3(tariff: Tariff, request: Request, purpose: str) -> Decimal:
    if kwh := request.kwh_per_m3 or tariff.kwh_per_m3:
        return kwh
    raise NotQuotableError(f"it states no kWh per m³, which {purpose} needs: give --kwh-per-m3")


def _daily_capacity(prices: PriceList) -> tuple[Decimal, Decimal]:
    """Return a year's m³, and what they are divided by."""
    tariff, request = prices.tariff, prices.request
    divisor = request.capacity_divisor or tariff.capacity_divisor
    if not divisor:
        also = request.m3 is None and not (request.kwh_per_m3 or tariff.kwh_per_m3)
        raise NotQuotableError(
            f"it states no capacity divisor{' or kWh per m³' if also else ''}, which the capacity "
            f"payment needs: give --capacity-divisor{' and --kwh-per-m3' if also else ''}"
        )
    if request.m3 is not None:
        return request.m3, divisor
    kwh = _kwh_per_m3(tariff, request, "the capacity payment")
    return (request.mwh or Decimal(0)) * 1000 / kwh, divisor


def _capacity_note(prices: PriceList, used: Sequence[Charge]) -> list[str]:
    if not any(charge.unit == "CZK/m3/year" for charge in used):
        return []
    m3, divisor = _daily_capacity(prices)
    return [f"The daily capacity is a year's {_rounded(m3)} m³ divided by {divisor}."]


def _items(prices: PriceList, mwh: Decimal) -> tuple[list[_Item], list[str]]:
    """Return each due charge with its quantity, split into high and low tariff, and any notes."""
    request, rate = prices.request, prices.request.rate

    def priced(time_of_use: TimeOfUse | None) -> list[Charge]:
        return charges(prices, due(prices, time_of_use), time_of_use, request.index_price)

    high = priced("high" if rate else None)
    whole = [_Item(charge, _quantity(charge, prices, mwh)) for charge in high]
    if not rate or not has_low_tariff(rate):
        note = f"{rate} has no low tariff: all {mwh} MWh are at its one price."
        return whole, [note] if request.low_mwh else []

    low = [charge for charge in priced("low") if charge.unit == "CZK/MWh"]
    if request.low_mwh is None:
        energy = [charge for charge in high if charge.unit == "CZK/MWh"]
        if sum(charge.price for charge in low) != sum(charge.price for charge in energy):
            raise NotQuotableError(
                f"{rate} has a high and a low price: give --high-mwh and --low-mwh"
            )
        return whole, []
    return _by_time_of_use(whole, low, request.low_mwh), []


def _by_time_of_use(whole: list[_Item], low: list[Charge], low_mwh: Decimal) -> list[_Item]:
    """Return the items with their energy divided between the high tariff and the `low` charges.

    A charge that is the same in both, such as the tax, stays one item.
    """
    items, low = [], list(low)
    for item in whole:
        charge = item.charge
        if charge.unit != "CZK/MWh":
            items.append(item)
        elif charge in low and not charge.component.endswith("_energy"):
            low.remove(charge)
            items.append(item)
        else:
            items.append(_Item(charge, item.quantity - low_mwh, "high"))
            for twin in [other for other in low if other.component == charge.component]:
                low.remove(twin)
                items.append(_Item(twin, low_mwh, "low"))
    return [*items, *(_Item(charge, low_mwh, "low") for charge in low)]


def _quantity(charge: Charge, prices: PriceList, mwh: Decimal) -> Decimal:
    """Return how many of a charge's units a supply point uses in a year."""
    if charge.unit == "CZK/MWh":
        return mwh
    if charge.unit == "CZK/m3/year":
        m3, divisor = _daily_capacity(prices)
        return m3 / divisor
    if charge.unit == "CZK/A/month":
        assert prices.request.breaker
        phases, amperes = prices.request.breaker
        # A breaker's own price per ampere already allows for its phases; the levy's does not.
        return Decimal(12 * amperes * (phases if charge.component == "renewables_per_amp" else 1))
    return Decimal(TIMES_A_YEAR[charge.unit])


def _lower_levy(items: list[_Item]) -> list[_Item]:
    """Return the items without the dearer of the renewables levy's two prices."""
    by_amp = [item for item in items if item.charge.component == "renewables_per_amp"]
    by_mwh = [item for item in items if item.charge.component == "renewables_per_mwh"]
    in_total = [item for item in items if "renewables_per_mwh" in item.charge.includes]
    if by_amp and in_total:
        raise NotQuotableError(
            "it puts renewables_per_mwh inside another price, so the lower levy cannot be taken"
        )
    if not (by_amp and by_mwh):
        return items
    dearer = max(by_amp, by_mwh, key=lambda way: sum(item.net for item in way))
    return [item for item in items if item not in dearer]


def _line(item: _Item) -> BillLine:
    """Return an item as a line of the bill, rounded as it is shown."""
    charge = item.charge
    return BillLine(
        component=charge.component,
        time_of_use=item.time_of_use,
        months=item.months,
        quantity=_shown(item.quantity),
        unit=charge.unit,
        price=_shown(charge.price),
        net=_rounded(item.net),
        origin=charge.origin,
        includes=charge.includes,
    )


def _shown(amount: Decimal) -> Decimal:
    """Return an amount with no more than six decimals."""
    shown = amount.quantize(_SHOWN, ROUND_HALF_UP)
    return amount if int(amount.as_tuple().exponent) >= -6 else shown


def _rounded(amount: Decimal) -> Decimal:
    """Return an amount rounded to a haléř. Adding 0 turns a negative zero into a plain one."""
    return amount.quantize(_EXACT).quantize(HALER, ROUND_HALF_UP) + 0
