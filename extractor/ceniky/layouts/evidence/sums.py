"""Sums: a series that is others added up is a total, and they are its parts.

    do 1 890   0,46585   68,07   2,81900   24,00   3,28485   92,07

Here the fifth column is the first plus the third, and the sixth is the second plus the fourth.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ceniky.czech.periods import overlap
from ceniky.layouts.claims import WITH_VAT, Customer, Meaning, Series
from ceniky.layouts.evidence.labels import KINDS
from ceniky.layouts.evidence.magnitude import IN_A_YEAR
from ceniky.model.rounding import Rounded, sum_holds

_MOST_PARTS = 5
_MOST_STEPS = 8000  # of the search, for one customer of one total
_TAXES = (Decimal(0), Decimal("28.30"), Decimal("30.60"))  # a total may hold one that is in prose
_NOTHING = Rounded(Decimal(0), Decimal(0))


class Sum(NamedTuple):
    total: Series
    parts: tuple[Series, ...]


def find_sums(total: Series, others: Sequence[Series]) -> list[Sum]:
    """Return the shortest lists of other series that add up to one, for most of its customers."""
    customers = [customer for customer, net in total.nets.items() if net.value > 0]
    peers = _once_each([o for o in others if o is not total and _may_be_part(o, total)], total)
    if not customers or not peers:
        return []
    for divisor in (Decimal(1), WITH_VAT):
        wanted = {each: _scaled(total, each, total, 1 / divisor) for each in customers}
        given = {peer: {each: _scaled(peer, each, total) for each in customers} for peer in peers}
        fitting = [peer for peer in peers if _fits_within(given[peer], wanted)]
        # The second try is for a misprint in the first customer's figures.
        for customer in dict.fromkeys((customers[0], customers[len(customers) // 2])):
            terms = [(given[peer][customer], peer) for peer in fitting]
            found = [
                parts
                for parts, tax in _subsets(wanted[customer], terms)
                if _are_enough(parts, total)
                and _holds(wanted, [given[part] for part in parts], tax)
            ]
            if found:
                fewest = min(map(len, found))
                return [Sum(total, parts) for parts in found if len(parts) == fewest]
    return []


def _once_each(peers: list[Series], total: Series) -> list[Series]:
    """Return some series, and of those that are printed again only the one nearest to a total."""
    line = total.claims[0].line
    nearest = {
        (peer.claims[0].label, peer.claims[0].period, *peer.nets.items()): peer
        for peer in sorted(peers, key=lambda each: -abs(each.claims[0].line - line))
    }
    kept = set(nearest.values())
    return [peer for peer in peers if peer in kept]


def _fits_within(part: dict[Customer, Rounded], total: dict[Customer, Rounded]) -> bool:
    """Return whether a series is no more than a total for most customers."""
    within = sum(part[each].value <= net.value + net.step for each, net in total.items())
    return within * 3 >= len(total) * 2


def _are_enough(parts: tuple[Series, ...], total: Series) -> bool:
    """Return whether some parts make a sum. One breaker is often two others added up.

    A total of capacity has a single part where only the distributor charges for it.
    """
    if len(parts) > 1:
        return sum(bool(part.said.breakers) for part in parts) < 2
    is_capacity = bool(total.said.unit and total.said.unit.unit == "CZK/m3/year")
    return is_capacity and parts[0].table == total.table and not parts[0].said.is_unknown


def _may_be_part(part: Series, total: Series) -> bool:
    """Return whether the labels of two series allow one to be a part of the other."""
    mine, theirs = part.said, total.said
    if mine.clarity != "hinted" and not mine.is_unknown and mine.topic in ("total", "subtotal"):
        return False
    if mine.unit and theirs.unit and KINDS.get(mine.unit.unit) != KINDS.get(theirs.unit.unit):
        return False
    if mine.time_of_use and theirs.time_of_use and mine.time_of_use != theirs.time_of_use:
        return False
    if mine.breakers and not theirs.is_unknown and mine.breakers != theirs.breakers:
        return False
    return overlap(part.claims[0].period, total.claims[0].period)


def _scaled(
    series: Series, customer: Customer, total: Series, factor: Decimal = Decimal(1)
) -> Rounded:
    """Return a customer's figure in the unit of the total. A dash counts as nothing."""
    net = series.net_for(customer) or _NOTHING
    unit, wanted = series.said.unit, total.said.unit
    if unit and wanted and unit.unit in IN_A_YEAR:
        factor = factor * IN_A_YEAR[unit.unit] / IN_A_YEAR[wanted.unit]
    is_per_kwh = not unit and 0 < net.step < Decimal("0.01") and net.value < 40
    factor = factor.scaleb(unit.shift if unit else 3 * is_per_kwh)
    return Rounded(net.value * factor, net.step * factor)


def _subsets(
    wanted: Rounded, terms: list[tuple[Rounded, Series]]
) -> Iterator[tuple[tuple[Series, ...], Decimal]]:
    """Yield the sets of terms that add up to a figure, each with the tax it lacks."""
    terms = sorted(
        (each for each in terms if 0 < each[0].value < wanted.value + wanted.step),
        key=lambda e: -e[0].value,
    )
    stack: list[tuple[int, Decimal, Decimal, tuple[Series, ...]]] = [
        (0, wanted.value, wanted.step / 2, ())
    ]
    for _ in range(_MOST_STEPS):
        if not stack:
            return
        start, left, slack, parts = stack.pop()
        if parts:
            yield from ((parts, tax) for tax in _TAXES if abs(left - tax) < slack)
        room = _MOST_PARTS - len(parts)
        for at in reversed(range(start, len(terms))):
            (value, step), series = terms[at]
            if room and value < left + slack + step and value * room + _TAXES[-1] > left - slack:
                stack.append((at + 1, left - value, slack + step / 2, (*parts, series)))


def _holds(
    wanted: dict[Customer, Rounded], parts: list[dict[Customer, Rounded]], tax: Decimal
) -> bool:
    """Return whether a sum holds for most customers, and for too many or too exactly for chance."""
    held = [
        total.value
        for customer, total in wanted.items()
        if sum_holds(total, [*(part[customer] for part in parts), Rounded(tax, Decimal(0))])
    ]
    is_exact = any(value % 1 for value in held) and max(net.step for net in wanted.values()) < 1
    return len(held) * 3 >= len(wanted) * 2 and (len(set(held)) >= 3 or is_exact)


def as_total(meaning: Meaning, found: Sum) -> Meaning | None:
    """Return a total's meaning with the breakers that its parts give it, if it suits them."""
    parts = [part.said for part in found.parts]
    if all(part.meaning and part.meaning.role == "part" for part in parts):
        return meaning if meaning.slot == ("market_operator", "price", False) else None
    kinds = {KINDS.get(part.unit.unit) if part.unit else part.kind for part in parts} - {None}
    times = {part.time_of_use == "low" for part in parts if part.time_of_use}
    if not meaning.component.startswith("total_") or not kinds <= {KINDS[meaning.unit.unit]}:
        return None
    if not times <= {meaning.time_of_use == "low"}:
        return None
    sized = (part.breakers for part in parts if part.breakers)
    return meaning._replace(breakers=meaning.breakers or next(sized, ()))


def is_part(meaning: Meaning, total: Series) -> bool:
    """Return whether a price of some meaning is one that a total could be made of."""
    said = total.said
    kind = KINDS.get(said.unit.unit) if said.unit else said.kind
    if meaning.component.startswith("total_") or kind not in (None, KINDS.get(meaning.unit.unit)):
        return False
    if meaning.breakers and said.breakers:
        return meaning.breakers[0].up_to == said.breakers[0].up_to
    is_timed = meaning.component.endswith("_energy") and said.time_of_use
    return not is_timed or (meaning.time_of_use == "low") == (said.time_of_use == "low")
