"""Give each claim the period that is its own, with both ends, and take away one that is not."""

from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal

from ceniky.czech.periods import OPEN_ENDED, Period, whole_months
from ceniky.layouts.claims import Claim
from ceniky.layouts.facts.validity import Validity


def settle_periods(claims: list[Claim], validity: Validity) -> None:
    """Give each claim's period both its ends, and take away one that limits nothing."""
    groups: dict[tuple[str, str], list[Claim]] = defaultdict(list)
    for claim in claims:
        groups[claim.component, claim.meaning.role].append(claim)
    supplier_periods = {c.period for c in claims if c.is_supplier_side and c.period}
    for group in groups.values():
        periods = list(dict.fromkeys(claim.period for claim in group if claim.period))
        if not periods:
            continue
        if not group[0].is_supplier_side and _same_throughout(group):
            closed: dict[Period, Period] = {}
        elif len(periods) == 1 and _is_no_limit(group, periods[0], len(supplier_periods), validity):
            closed = {}
        else:
            closed = _closed(periods, validity)
        for claim in group:
            claim.period = closed.get(claim.period) if claim.period else None


def _same_throughout(claims: list[Claim]) -> bool:
    """Return whether regulated prices are just repeated under each of the supplier's periods."""
    slots: dict[object, dict[Period | None, set[Decimal]]] = defaultdict(lambda: defaultdict(set))
    for claim in claims:
        part = claim.name if claim.meaning.role == "part" else None
        slot = (
            claim.rates,
            claim.meaning.time_of_use,
            claim.meaning.breakers,
            claim.bands,
            claim.meaning.unit,
            part,
        )
        slots[slot][claim.period].update(claim.amounts or [Decimal(0)])
    return all(set.intersection(*periods.values()) for periods in slots.values())


def _is_no_limit(claims: list[Claim], period: Period, all_periods: int, validity: Validity) -> bool:
    """Return whether a component's only period repeats the sheet's start, or is another's."""
    headed = all(claim.period_is_headed for claim in claims if claim.period)
    start = validity.valid_from
    begun = period.start and (not start or period.start <= start or headed)
    if begun and period.end in (None, validity.valid_to):
        return True
    if claims[0].component.startswith("total") and all_periods > 1:
        return False
    return headed and (all_periods > 1 or not period.months)


def _closed(periods: list[Period], validity: Validity) -> dict[Period, Period]:
    """Return each printed period with its start and end, which its neighbours may supply."""
    whole: dict[Period, Period] = {}
    last_month, day = 0, (validity.valid_from or date.min).replace(month=1, day=1)
    for period in periods:
        whole[period] = period
        if period.months:
            first, last = period.months
            first, last = (first, last) if first else (last_month + 1, last_month + last)
            whole[period], last_month = Period(months=(first, last)), last
        elif period.month and validity.valid_from:
            whole[period] = whole_months(
                day.year + (period.month < day.month), period.month, period.month
            )
            day = whole[period].start or day
    for printed, period in whole.items():
        if period.start and not period.end:
            later = [p.start for p in whole.values() if p.start and p.start > period.start]
            whole[printed] = period._replace(end=min(later) - timedelta(1) if later else None)
        elif period.months and period.months[1] == OPEN_ENDED:
            first = period.months[0]
            nexts = [p.months[0] for p in whole.values() if p.months and p.months[0] > first]
            whole[printed] = Period(months=(first, min(nexts, default=OPEN_ENDED + 1) - 1))
    return _unified(whole, validity.valid_from) if validity.valid_from else whole


def _unified(whole: dict[Period, Period], start: date) -> dict[Period, Period]:
    """Return periods with one spelling for the first.

    On a sheet from March, "2026", "to 31. 12. 2026" and "1. 3. to 31. 12. 2026" are the same.
    """
    begun = [period for period in whole.values() if period.end and (period.start or start) <= start]
    latest = {period.end: period for period in sorted(begun, key=lambda p: p.start or date.min)}
    return {printed: latest[p.end] if p in begun else p for printed, p in whole.items()}
