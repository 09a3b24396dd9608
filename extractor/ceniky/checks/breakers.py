"""Check that a breaker costs the price per ampere times its amperes, and one phase a third.

nad 3×20 A do 3×25 A      250,00
nad 3×63 A, za 1 A         10,00
nad 1×25 A, za 1 A          3,33
"""

from collections.abc import Iterator, Sequence, Set
from decimal import Decimal

from ceniky.checks.faults import Fault, places_of
from ceniky.checks.figures import ONE, Figure, Figures
from ceniky.checks.messages import czech
from ceniky.checks.price_index import PriceIndex
from ceniky.checks.relations import Addend, Equation, Mended, addends_of
from ceniky.model import Price
from ceniky.model.rounding import Rounded, sum_holds

# Their prices grow faster than their amperes, so only the last band follows the rule.
_PROGRESSIVE = frozenset({"D57d", "C46d"})
_LAST_BAND = 160
# The regulator rounds to whole crowns, whatever decimals a sheet adds.
_CROWN = Decimal(1)
# A one-phase price per ampere is rounded, and the three-phase one is three times that.
_PHASES = 3


class PerAmpere(Equation):
    """The relation between one breaker price and its rate's three-phase price per ampere."""

    code = "breaker-mismatch"
    severity = "warning"
    witness = "the rate's other breaker prices"

    def holds(self, mended: Mended) -> bool:
        price, worked = self.sum(self.left, mended), self.sum(self.right, mended)
        step = max(price.step, _CROWN) if self.left[0].slot.component == "breaker" else price.step
        return sum_holds(Rounded(price.value, step), [Rounded(worked.value, worked.step * _PHASES)])

    def complaint(self) -> str:
        figure, weight, slot = self.right[0]
        each = czech(self.shown([Addend(figure, ONE, slot)]))
        times = f"{weight} A at {each} each" if weight > 1 else f"a third of {each}"
        worked, printed = czech(self.shown(self.right)), czech(self.shown(self.left))
        return f"{times} is {worked}, but {printed} is printed"


def breakers(
    prices: PriceIndex[Price], figures: Figures, vat_rate: Decimal, official: Set[Figure]
) -> tuple[list[PerAmpere], list[Fault]]:
    """Return each rate's relations, or a fault where its breakers follow no one price.

    A rate whose figures are all `official`, the regulator's own, needs no rule of thumb.
    """
    relations, faults = [], []
    for each in prices.of("breaker_per_amp"):
        if each.rate and each.breaker and each.breaker.phases == 3:
            own = (*prices.of("breaker", each.rate), *prices.of("breaker_per_amp", each.rate))
            if all(figures.of(price)[0] in official for price in own):
                continue
            column = list(_column(each, own, figures, vat_rate))
            broken = sum(not relation.sound for relation in column)
            if 2 * broken <= len(column) or len(column) <= 2 or _proportional(column):
                relations += column
            else:
                text = "the breakers' prices do not grow with their amperes as the regulator's do"
                faults.append(Fault(PerAmpere.code, "warning", text, [each], places_of([each])))
    return relations, faults


def _column(
    each: Price, own: Sequence[Price], figures: Figures, vat_rate: Decimal
) -> Iterator[PerAmpere]:
    """Yield a relation between the price per ampere, `each`, and the rate's other prices."""
    progressive = each.rate in _PROGRESSIVE
    for price in own:
        size = price.breaker
        if not size or not price.overlaps(each):
            continue
        if price.component == "breaker_per_amp":
            weight = ONE / _PHASES if size.phases == 1 else None
            left = addends_of(price, figures, each.unit)
        else:
            follows = size.phases == 3 and (not progressive or size.up_to == _LAST_BAND)
            weight = Decimal(size.up_to) if follows and size.up_to else None
            left = addends_of(price, figures, "CZK/month")
        if weight:
            yield PerAmpere(
                left, [Addend(part, weight, each) for part in figures.of(each)], vat_rate
            )


def _proportional(column: Sequence[PerAmpere]) -> bool:
    """Return whether the breakers agree on some other price per ampere."""
    largest = max(column, key=lambda relation: relation.right[0].weight)
    figure = largest.right[0].figure
    return any(
        all(relation.holds({figure: figure.amounts.having(*mend)}) for relation in column)
        for mend in largest.mends(figure, {})
    )
