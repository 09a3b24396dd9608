"""Divide a contract's months into stretches, in each of which the same prices hold."""

from calendar import monthrange
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from ceniky.billing.lookup import Case, first_day, holding
from ceniky.billing.offers import Candidate
from ceniky.billing.request import NotQuotableError, Request
from ceniky.model import ContractMonths, Slot, Tariff

_ENERGY = ("supply_energy", "supply_markup", "total_energy")
_NO_END = 999


class Stretch(NamedTuple):
    """A run of months in which the same prices hold."""

    candidate: Candidate
    request: Request
    """The request for the first of the months."""
    months: int

    def lacks(self, reason: object) -> NotQuotableError:
        """Return the reason for skipping a tariff, with the month that it is about."""
        day = f" (from {self.request.on})" if self.request.on else ""
        return NotQuotableError(f"month {self.request.contract_month}{day} has no price: {reason}")


def stretches(candidate: Candidate, request: Request) -> Iterator[Stretch]:
    """Yield the months that were asked for. Each has the prices in force on its first day."""
    signed, start = candidate.tariff, request.on or first_day(candidate.tariff)
    term = (signed.term and signed.term.months) or 0
    months = _months_asked_for(request, term)
    if not start and (signed.valid_to or any(price.valid_to for price in signed.prices)):
        raise NotQuotableError("it states an end but no start: give --on")

    stretch, last_state, periods = None, None, _periods(signed)
    for month in months:
        day = start and months_after(start, month - months.start)
        while day and candidate.later and (candidate.later.tariff.valid_from or day) <= day:
            candidate = candidate.later
            periods = _periods(candidate.tariff)
        tariff, case = candidate.tariff, Case(on=day, contract_month=month)
        ended = bool(day and tariff.valid_to and day > tariff.valid_to)
        past_term = bool(term and month > term and tariff is signed)
        in_force = [id(slot) for slot in holding(periods, case)]
        # A stretch ends when any of these changes. The regulator sets its prices by the year.
        state = id(tariff), day and day.year, ended, past_term, in_force
        if stretch and state == last_state:
            stretch = stretch._replace(months=stretch.months + 1)
            continue
        if stretch:
            yield stretch
        stretch = Stretch(candidate, replace(request, on=day, contract_month=month), 1)
        last_state = state
        if ended:
            raise stretch.lacks(f"it ends on {tariff.valid_to}")
        if past_term and not _prices_a_later_period(tariff, case, term):
            raise stretch.lacks(f"its term is {term} months")
    assert stretch
    yield stretch


def _months_asked_for(request: Request, term: int) -> range:
    """Return the numbers of the contract's months to add up. A `term` of 0 is none."""
    first = request.contract_month or 1
    count = request.months if isinstance(request.months, int) else term - first + 1
    if count < 1:
        why = f"its term ends before month {first}" if term else "it states no length of term"
        raise NotQuotableError(f"{why}: give --months N")
    return range(first, first + count)


def _periods(tariff: Tariff) -> list[Slot]:
    """Return one slot for each period that some price or dash of a tariff is limited to."""
    slots = (*tariff.prices, *tariff.subtotals, *tariff.not_charged)
    return list({(s.valid_from, s.valid_to, s.contract_months): s for s in slots}.values())


def _prices_a_later_period(tariff: Tariff, case: Case, term: int) -> bool:
    """Return whether the sheet itself prices a month past the term, by its number or its date."""
    return any(
        price.valid_to or (price.contract_months and _goes_past(price.contract_months, term))
        for price in holding(tariff.prices, case)
        if price.component in _ENERGY
    )


def _goes_past(months: ContractMonths, term: int) -> bool:
    # "From month 13 on" says nothing about what follows a term of 24 months.
    return months.first > term or months.last < _NO_END


def months_after(day: date, months: int) -> date:
    """Return the same day of a later month, or that month's last day if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    if year > date.max.year:
        raise NotQuotableError(f"the months from {day} run past the calendar's end")
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
