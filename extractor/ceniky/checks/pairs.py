"""Check that gross is net plus VAT."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ceniky.checks.figures import Figure, Figures
from ceniky.checks.messages import as_printed, per_cent
from ceniky.checks.relations import Addend, Equation, Mend, Mended, Relation
from ceniky.model import Slot
from ceniky.model.rounding import Basis, Rounded, pair_holds, round_to, sum_holds


class Pair(Relation):
    """The relation between a figure's net and gross. A total also carries its `parts`."""

    code = "vat-mismatch"
    severity = "error"
    witness = "its VAT pair"

    def __init__(self, figure: Figure, vat_rate: Decimal, parts: Sequence[Addend] = ()) -> None:
        self.figure, self.vat_rate, self.parts = figure, vat_rate, parts
        self.figures = [figure, *(part.figure for part in parts)]

    def holds(self, mended: Mended) -> bool:
        net, gross = self._amounts(mended)
        return pair_holds(net, gross, self.vat_rate) or (
            self._is_sum(net, "net", mended) and self._is_sum(gross, "gross", mended)
        )

    def mends(self, figure: Figure, mended: Mended) -> Iterator[Mend]:
        if figure is self.figure:
            (net, gross), factor = self._amounts(mended), 1 + self.vat_rate
            yield "gross", Rounded(round_to(net.value * factor, gross.step), gross.step)
            yield "net", Rounded(round_to(gross.value / factor, net.step), net.step)

    def complaint(self) -> str:
        amounts = self._amounts({})
        net, gross = (as_printed(self.figure, amount) for amount in amounts)
        if pair_holds(amounts[1], amounts[0], self.vat_rate):
            return f"net {net} is above gross {gross}: the two are swapped"
        expected = as_printed(self.figure, next(self.mends(self.figure, {}))[1])
        fee = "" if self.figure.slots else f"{self.figure.name}: "
        return f"{fee}{net} + {per_cent(self.vat_rate)} is {expected}, but {gross} is printed"

    def slots(self, figure: Figure) -> Sequence[Slot]:
        return figure.slots

    def confirmed(self) -> Sequence[Figure]:
        return [self.figure]

    def _amounts(self, mended: Mended) -> tuple[Rounded, Rounded]:
        net, gross = mended.get(self.figure, self.figure.amounts)
        assert net and gross
        return net, gross

    def _is_sum(self, total: Rounded, basis: Basis, mended: Mended) -> bool:
        """Return whether a total's gross is its gross parts added up, each of them rounded."""
        parts = [
            Rounded(amount.value * weight, amount.step * weight)
            for figure, weight, _ in self.parts
            if (amount := mended.get(figure, figure.amounts).on(basis))
        ]
        if not parts or len(parts) < len(self.parts):
            return False
        if any(part.weight != 1 for part in self.parts):
            return sum_holds(total, parts)  # A month's total, itself rounded, times twelve.
        return round_to(sum((part.value for part in parts), Decimal(0)), total.step) == total.value


def pairs(figures: Figures, totals: Sequence[Equation], vat_rate: Decimal) -> list[Pair]:
    """Return every pair, those of totals last, since a part's wrong figure may break them."""
    parts = {total.figures[0]: total.right for total in totals}
    found = [
        Pair(figure, vat_rate, parts.get(figure, ()))
        for figure in figures
        if figure.amounts.net and figure.amounts.gross
    ]
    return sorted(found, key=lambda pair: bool(pair.parts))
