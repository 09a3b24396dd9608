"""What a sheet's figures must satisfy together. `blame` works out which figure breaks them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import ClassVar, NamedTuple

from ceniky.checks.figures import ONE, Amounts, Figure, Figures, conversion
from ceniky.model import Price, Severity, Slot, Unit
from ceniky.model.rounding import Basis, Rounded, round_to, sum_holds

Mended = Mapping[Figure, Amounts]
"""Amounts to try in place of the printed ones. They explain a fault and never reach a tariff."""

Mend = tuple[Basis, Rounded]


class Relation(ABC):
    """Something that must hold between printed figures, such as a VAT pair or a sum."""

    code: ClassVar[str]
    severity: ClassVar[Severity]
    witness: ClassVar[str]
    """What a message calls it as evidence."""
    figures: Sequence[Figure]
    """The one to look at first comes first."""
    _sound: bool | None = None

    @property
    def sound(self) -> bool:
        """Whether it holds as printed."""
        if self._sound is None:
            self._sound = self.holds({})
        return self._sound

    @abstractmethod
    def holds(self, mended: Mended) -> bool:
        """Return whether the relation holds once some figures are mended."""

    @abstractmethod
    def mends(self, figure: Figure, mended: Mended) -> Iterator[Mend]:
        """Yield what a figure would have to be for the relation to hold."""

    @abstractmethod
    def complaint(self) -> str:
        """Return the words that give the printed figure and the expected one."""

    @abstractmethod
    def slots(self, figure: Figure) -> Sequence[Slot]:
        """Return the prices that a figure stands for here."""

    def confirmed(self) -> Sequence[Figure]:
        """Return the figures that are known to be read right if the relation holds."""
        return ()


class Addend(NamedTuple):
    """A figure times a weight, as one addend of an equation."""

    figure: Figure
    weight: Decimal
    slot: Slot


def addends_of(price: Price, figures: Figures, unit: Unit) -> list[Addend]:
    """Return a price as terms in a unit, or none if it cannot be put in that unit."""
    weight = conversion(price.unit, unit)
    return [Addend(figure, weight, price) for figure in figures.of(price)] if weight else []


class Equation(Relation):
    """A relation whose left terms add up to its right ones, in net where the sheet allows."""

    def __init__(self, left: Sequence[Addend], right: Sequence[Addend], vat_rate: Decimal) -> None:
        self.left, self.right, self.vat_rate = left, right, vat_rate
        self.terms = (*left, *right)
        self.figures = [term.figure for term in self.terms]
        self.basis: Basis = "net"
        for figure in self.figures:
            if not figure.amounts.net:
                in_gross = all(each.amounts.gross for each in self.figures)
                self.basis = "gross" if in_gross else self.figures[0].amounts.basis
                break

    def holds(self, mended: Mended) -> bool:
        parts = [self.amount(term, mended) for term in self.right]
        return sum_holds(self.sum(self.left, mended), parts)

    def mends(self, figure: Figure, mended: Mended) -> Iterator[Mend]:
        left, right = (
            sum(term.weight for term in side if term.figure is figure)
            for side in (self.left, self.right)
        )
        weight = right - left
        amounts = mended.get(figure, figure.amounts)
        basis = self.basis if amounts.on(self.basis) else amounts.basis
        if weight and (own := amounts.on(basis)):
            value = own.value + self.gap(mended) / weight / self._factor(basis)
            yield basis, Rounded(round_to(value, own.step), own.step)

    def slots(self, figure: Figure) -> Sequence[Slot]:
        return [term.slot for term in self.terms if term.figure is figure]

    def gap(self, mended: Mended) -> Decimal:
        """Return the left side less the right."""
        return self.sum(self.left, mended).value - self.sum(self.right, mended).value

    def sum(self, terms: Sequence[Addend], mended: Mended) -> Rounded:
        """Return terms added up, as coarse as the coarsest."""
        if len(terms) == 1:
            return self.amount(terms[0], mended)
        values, steps = zip(*(self.amount(term, mended) for term in terms), strict=True)
        return Rounded(sum(values, Decimal(0)), max(steps))

    def amount(self, term: Addend, mended: Mended) -> Rounded:
        """Return a term in the equation's unit and on its basis."""
        amounts = mended.get(term.figure, term.figure.amounts)
        amount, weight = amounts.on(self.basis), term.weight
        if amount is None:
            amount, weight = amounts.first, weight * self._factor(amounts.basis)
        return amount if weight == 1 else Rounded(amount.value * weight, amount.step * weight)

    def shown(self, terms: Sequence[Addend]) -> Rounded:
        """Return terms added up for a message, as finely as any figure here is printed."""
        step = min(figure.amounts.first.step for figure in self.figures)
        alone = len(terms) == 1 and terms[0].weight == 1 and terms[0].figure.amounts.on(self.basis)
        return alone or Rounded(self.sum(terms, {}).value, step)

    def _factor(self, basis: Basis) -> Decimal:
        """Return what takes an amount from a basis to the equation's."""
        if basis == self.basis:
            return ONE
        return 1 + self.vat_rate if basis == "net" else 1 / (1 + self.vat_rate)
