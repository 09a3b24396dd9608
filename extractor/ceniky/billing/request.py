"""What a customer asks for: the supply point, its consumption and the day of the prices."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

from ceniky.billing import typed
from ceniky.billing.areas import typed_area
from ceniky.billing.typed import MainBreaker, Number
from ceniky.errors import UsageError
from ceniky.model import Commodity, CustomerKind
from ceniky.model.rates import has_low_tariff


class NotQuotableError(Exception):
    """One tariff cannot answer a request. The message is the reason that the customer is given."""


@dataclass(frozen=True)
class Request:
    """A checked request. `mwh` is the whole consumption, and `low_mwh` a part of it."""

    commodity: Commodity
    customer: CustomerKind
    mwh: Decimal | None
    low_mwh: Decimal | None
    m3: Decimal | None
    rate: str | None
    breaker: MainBreaker | None
    area: str | None
    on: date | None
    contract_month: int | None
    months: int | Literal["term"] | None
    """The span to add up month by month. None for one day's prices taken for a year."""
    index_price: Decimal | None
    regulated_on: date | None
    kwh_per_m3: Decimal | None
    capacity_divisor: Decimal | None


def make_request(
    *,
    mwh: Number | None = None,
    kwh: Number | None = None,
    m3: Number | None = None,
    high_mwh: Number | None = None,
    low_mwh: Number | None = None,
    rate: str | None = None,
    breaker: str | None = None,
    area: str | None = None,
    customer: str | None = None,
    on: date | str | None = None,
    contract_month: int | str | None = None,
    months: int | str | None = None,
    index_price: Number | None = None,
    regulated_on: date | str | None = None,
    kwh_per_m3: Number | None = None,
    capacity_divisor: Number | None = None,
) -> Request:
    """Return the request for typed values.

    With a rate it is for electricity, and else for gas. Raises `UsageError` for a wrong value, or
    for values that contradict each other.
    """
    code = None if rate is None else typed.rate(rate)
    gas_only = {"--m3": m3, "--kwh-per-m3": kwh_per_m3, "--capacity-divisor": capacity_divisor}
    electricity_only = {"--breaker": breaker, "--high-mwh": high_mwh, "--low-mwh": low_mwh}
    if code and (flags := _given(gas_only)):
        raise UsageError(f"{flags[0]} is for gas, and --rate for electricity")
    if not code and (flags := _given(electricity_only)):
        raise UsageError(f"{flags[0]} is for electricity: give --rate too, such as D25d")
    commodity: Commodity = "electricity" if code else "gas"

    split = low_mwh if high_mwh is None else high_mwh
    if len(_given({"--mwh": mwh, "--kwh": kwh, "--m3": m3, "--high-mwh": split})) > 1:
        raise UsageError(
            "give the consumption once: --mwh, --kwh, --m3, or --high-mwh with --low-mwh"
        )
    total, low = _number(mwh, "--mwh"), None
    if kwh is not None:
        total = typed.thousands(kwh, "--kwh") / 1000
    if code and split is not None:
        if high_mwh is None or (low_mwh is None and has_low_tariff(code)):
            raise UsageError("give both --high-mwh and --low-mwh; either may be 0")
        low = _number(low_mwh, "--low-mwh") or Decimal(0)
        total = typed.number(high_mwh, "--high-mwh") + low

    return Request(
        commodity=commodity,
        customer=_customer(customer, code),
        mwh=total,
        low_mwh=low,
        m3=None if m3 is None else typed.thousands(m3, "--m3"),
        rate=code,
        breaker=None if breaker is None else typed.breaker(breaker),
        area=None if area is None else typed_area(area, commodity),
        on=None if on is None else typed.day(on, "--on"),
        contract_month=None if contract_month is None else typed.month(contract_month),
        months=None if months is None else typed.span(months),
        index_price=_number(index_price, "--index-price"),
        regulated_on=None if regulated_on is None else typed.day(regulated_on, "--regulated-on"),
        kwh_per_m3=_constant(kwh_per_m3, "--kwh-per-m3"),
        capacity_divisor=_constant(capacity_divisor, "--capacity-divisor"),
    )


def _given(flags: dict[str, Number | None]) -> list[str]:
    return [flag for flag, value in flags.items() if value is not None]


def _number(value: Number | None, flag: str) -> Decimal | None:
    return None if value is None else typed.number(value, flag)


def _constant(value: Number | None, flag: str) -> Decimal | None:
    amount = _number(value, flag)
    if amount is not None and not 1 <= amount <= 1000:
        raise UsageError(f"{flag} takes a number from 1 to 1000, not {value!r}")
    return amount


def _customer(value: str | None, rate: str | None) -> CustomerKind:
    """Return the kind of customer that was typed, or else the one that the rate implies."""
    implied: CustomerKind = "business" if rate and rate.startswith("C") else "household"
    if value is None:
        return implied
    kinds: dict[str, CustomerKind] = {"household": "household", "business": "business"}
    kind = kinds.get(str(value).strip().lower())
    if not kind:
        raise UsageError(f"--customer takes household or business, not {value!r}")
    if rate and kind != implied:
        raise UsageError(f"{rate} is a {implied} rate, but --customer is {kind}")
    return kind
