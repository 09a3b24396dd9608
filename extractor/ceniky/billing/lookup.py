"""Find which of a tariff's prices hold for one supply point on one day."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import TypeVar

from ceniky.billing import typed
from ceniky.billing.typed import MainBreaker, Number
from ceniky.errors import UsageError
from ceniky.model import Band, Breaker, Component, IndexFormula, Price, Slot, Tariff, TimeOfUse
from ceniky.model.price import COMPONENTS
from ceniky.model.rates import TOP_BAND_EDGE

AnySlot = TypeVar("AnySlot", bound=Slot)


@dataclass(frozen=True)
class Case:
    """A supply point on a day. A field that is None matches every price."""

    rate: str | None = None
    time_of_use: str | None = None
    breaker: MainBreaker | None = None
    mwh: Decimal | None = None
    household: bool = True
    on: date | None = None
    contract_month: int = 1


def holding(slots: Iterable[AnySlot], case: Case) -> list[AnySlot]:
    """Return the slots that hold in a case, in their order."""
    slots = list(slots)
    # A household stays in the top band however much it uses.
    past_every_band = not any(_in_band(slot.band, case.mwh) for slot in slots if slot.band)
    if case.household and case.mwh and case.mwh > TOP_BAND_EDGE and past_every_band:
        case = replace(case, mwh=TOP_BAND_EDGE)
    return [slot for slot in slots if _holds(slot, case)]


def _holds(slot: Slot, case: Case) -> bool:
    """Return whether a price holds for a customer on a day. What is not asked limits nothing."""
    months = slot.contract_months
    return (
        (not case.rate or slot.rate in (None, case.rate))
        and (not case.time_of_use or slot.time_of_use in (None, case.time_of_use))
        and _fits(slot.breaker, case.breaker)
        and _in_band(slot.band, case.mwh)
        and (not case.on or (slot.valid_from or date.min) <= case.on <= (slot.valid_to or date.max))
        and (not months or months.first <= case.contract_month <= months.last)
    )


def _in_band(band: Band | None, mwh: Decimal | None) -> bool:
    if band is None or mwh is None:
        return True
    # No consumption at all still pays the first band's monthly fees.
    return (mwh > band.over or not band.over) and (band.up_to is None or mwh <= band.up_to)


def _fits(sizes: Breaker | None, breaker: MainBreaker | None) -> bool:
    if sizes is None or breaker is None:
        return True
    return sizes.phases == breaker.phases and (
        sizes.over < breaker.amperes <= (sizes.up_to or breaker.amperes)
    )


def current(prices: Iterable[Price]) -> list[Price]:
    """Return the different figures among prices, less those that a later one replaces."""
    prices = list(prices)
    latest: dict[tuple[object, ...], tuple[date, int]] = {}
    for price in prices:
        latest[_subject(price)] = max(latest.get(_subject(price), _start(price)), _start(price))
    figures: dict[tuple[object, ...], Price] = {}
    for price in prices:
        if _start(price) == latest[_subject(price)]:
            figures.setdefault((price.unit, price.net, price.gross), price)
    return list(figures.values())


def _subject(price: Price) -> tuple[object, ...]:
    return (price.rate, price.time_of_use, price.breaker, price.band)


def _start(price: Price) -> tuple[date, int]:
    return (
        price.valid_from or date.min,
        price.contract_months.first if price.contract_months else 0,
    )


def first_day(tariff: Tariff) -> date | None:
    """Return the sheet's start, or the start of its first energy price where that is later."""
    starts = [
        price.valid_from or date.min
        for price in tariff.prices
        if price.component in ("supply_energy", "total_energy")
    ]
    day = max(tariff.valid_from or date.min, min(starts, default=date.min))
    return None if day == date.min else day


def index_of(tariff: Tariff) -> IndexFormula | None:
    """Return the stated formula. A markup with no energy price is one on the spot price."""
    components = {price.component for price in tariff.prices}
    if not tariff.index and "supply_markup" in components and "supply_energy" not in components:
        return IndexFormula(kind="spot")
    return tariff.index


def find_price(
    tariff: Tariff,
    component: Component,
    /,
    *,
    rate: str | None = None,
    time_of_use: TimeOfUse | None = None,
    breaker: str | None = None,
    mwh: Number | None = None,
    on: date | str | None = None,
    contract_month: int | str = 1,
) -> Price | None:
    """Return the one printed price of a component that holds for a supply point, or None.

    `mwh` is the yearly gas consumption, which picks the band. `on` defaults to the sheet's start.
    Raises `UsageError` where the arguments leave several different prices.
    """
    if not isinstance(tariff, Tariff):
        raise TypeError("find_price takes one tariff, such as ceniky.extract(path).tariffs[0]")
    if component not in COMPONENTS:
        raise UsageError(f"the component is one of {', '.join(COMPONENTS)}, not {component!r}")
    if time_of_use not in (None, "high", "low"):
        raise UsageError(f"time_of_use is high or low, not {time_of_use!r}")
    case = Case(
        rate=None if rate is None else typed.rate(rate),
        time_of_use=time_of_use,
        breaker=None if breaker is None else typed.breaker(breaker),
        mwh=None if mwh is None else typed.number(mwh, "mwh"),
        household=tariff.customers != ("business",),
        on=first_day(tariff) if on is None else typed.day(on, "on"),
        contract_month=typed.month(contract_month),
    )
    prices = holding((price for price in tariff.prices if price.component == component), case)
    found = current(price for price in prices if _in_term(price, tariff, case.on))
    if len(found) < 2:
        return found[0] if found else None
    by_argument = zip(*map(_subject, found), strict=True)
    open_ = [
        name
        for name, values in zip(("rate", "time_of_use", "breaker", "mwh"), by_argument, strict=True)
        if len(set(values)) > 1 and getattr(case, name) is None
    ]
    advice = f"give {' and '.join(open_)}" if open_ else "the sheet prints them for the same case"
    raise UsageError(f"{component} has {len(found)} different prices: {advice}")


def _in_term(price: Price, tariff: Tariff, day: date | None) -> bool:
    """Return whether the tariff's dates allow the day, where the price has none of its own."""
    start, end = price.valid_from or tariff.valid_from, price.valid_to or tariff.valid_to
    return not day or (start or date.min) <= day <= (end or date.max)
