"""The regulator's figures: a series that has them, or that rises and falls as they did."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property
from statistics import median
from typing import Literal

from ceniky.czech.bands import Edges
from ceniky.layouts.claims import WITH_VAT, Customer, Meaning, Series
from ceniky.model import Commodity
from ceniky.model.rounding import Rounded, agree
from ceniky.reference import Reference
from ceniky.reference.rows import Row

_FEWEST_HITS = 4  # fewer of a year's figures than this may be on a sheet by chance
_FEWEST_FOR_LIKENESS = 3
_LEVEL = (Decimal("0.5"), Decimal(2))  # regulated prices have never halved or doubled in a year
_DRIFT = Decimal("1.25")  # how far one customer's change may be from the others'


class Edition:
    """The regulated prices of one area on one day."""

    def __init__(
        self, reference: Reference, commodity: Commodity, area: str | None, on: date
    ) -> None:
        self.area, self.on = area, on
        self._rows: dict[tuple[object, ...], list[Row]] = {}
        self.values: set[Decimal] = set()
        for row in reference.rows(commodity, area, on):
            rate, time_of_use, size, _ = row.scope
            sizes = [(size.phases, size.up_to)] if size else []
            slot = (row.component, "price", time_of_use == "low", *sizes)
            self._rows.setdefault((rate, *slot), []).append(row)
            if row.net % 1:
                self.values.add(row.net)

    def price(self, meaning: Meaning, customer: Customer) -> Decimal | None:
        """Return the regulated price that a meaning has for a rate or band, if it is known."""
        rate = customer if isinstance(customer, str) else None
        slot = meaning.slot
        for row in self._rows.get((rate, *slot)) or self._rows.get((None, *slot)) or []:
            band = row.scope.band
            edge = customer.over if isinstance(customer, Edges) else None
            holds = not band or (edge is not None and band.over <= edge < (band.up_to or edge + 1))
            if holds and row.unit == meaning.unit.unit:
                return row.net
        return None


def editions(
    reference: Reference, commodity: Commodity, areas: Iterable[str | None]
) -> Iterator[Edition]:
    """Yield every edition that is known for some areas, each area's earliest first."""
    for area in areas:
        yield from (
            Edition(reference, commodity, area, on) for on in reference.starts(commodity, area)
        )


def best_edition(candidates: Iterable[Edition], amounts: set[Decimal]) -> Edition | None:
    """Return the edition that has most of a sheet's amounts, if it has enough to be sure."""
    best = max(candidates, key=lambda edition: len(edition.values & amounts), default=None)
    return best if best and len(best.values & amounts) >= _FEWEST_HITS else None


class Regulator:
    """Compares series with the edition that a sheet's figures show, or else the nearest known."""

    def __init__(
        self,
        reference: Reference,
        commodity: Commodity,
        area: str | None,
        on: date | None,
        series: list[Series],
    ) -> None:
        self._reference, self._commodity, self._series = reference, commodity, series
        known = reference.areas(commodity)
        self._areas: list[str | None] = [area] if area in known or not known else [*known]
        self._on = on or date.max

    @cached_property
    def _editions(self) -> list[Edition]:
        amounts = {
            figure.value.scaleb(shift)
            for each in self._series
            for claim in each.priced
            for figure in claim.figures
            for shift in (0, 3)
        }
        stated = [Edition(self._reference, self._commodity, area, self._on) for area in self._areas]
        if exact := best_edition(stated, amounts):
            return [exact]
        known = list(editions(self._reference, self._commodity, self._areas))
        if exact := best_edition(known, amounts):
            return [exact, *stated]
        full = [edition for edition in known if len(edition.values) > _FEWEST_HITS]
        return [*stated, *sorted(full, key=lambda edition: abs(edition.on - self._on))[:3]]

    def compare(self, series: Series, meaning: Meaning) -> Literal["regulator", "likeness"] | None:
        """Return whether most of a series' figures are a regulated price's, or only like them."""
        is_like = False
        for edition in self._editions:
            pairs = list(_pairs(series, meaning, edition))
            if len(pairs) * 2 < len(series.nets) or not pairs:
                continue
            for factor in (Decimal(1), WITH_VAT):
                hits = sum(_is_near(net, price * factor) for net, price in pairs)
                if hits * 3 >= len(pairs) * 2:
                    return "regulator"
            is_like = is_like or _is_like(pairs)
        return "likeness" if is_like else None


def _pairs(series: Series, meaning: Meaning, edition: Edition) -> Iterator[tuple[Rounded, Decimal]]:
    shift = meaning.unit.shift
    for customer, net in series.nets.items():
        if net.value and (price := edition.price(meaning, customer)):
            yield Rounded(net.value.scaleb(shift), net.step.scaleb(shift)), price


def _is_near(net: Rounded, price: Decimal) -> bool:
    """Return whether a figure is a price as rounded, and fine enough to be told by it."""
    return (
        agree(net, Rounded(price, Decimal("0.001"))) and net.step * 50 < price
    ) or net.value == price


def _is_like(pairs: list[tuple[Rounded, Decimal]]) -> bool:
    prices = {price for _, price in pairs}
    if len(prices) < _FEWEST_FOR_LIKENESS or max(prices) < min(prices) * _DRIFT**2:
        return False
    ratios = [net.value / price for net, price in pairs]
    level = median(ratios)
    alike = sum(level / _DRIFT < ratio < level * _DRIFT for ratio in ratios)
    return _LEVEL[0] < level < _LEVEL[1] and alike * 5 >= len(ratios) * 4
