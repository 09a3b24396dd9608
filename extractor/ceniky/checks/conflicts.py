"""Check that two printings of one price agree."""

from collections.abc import Iterator
from decimal import Decimal

from ceniky.checks.figures import Figure, Figures
from ceniky.checks.messages import as_printed
from ceniky.checks.price_index import start_of
from ceniky.checks.relations import Equation, Mend, Mended, addends_of
from ceniky.model import Price, Tariff
from ceniky.model.rounding import Basis, agree


class Conflict(Equation):
    """The relation that two figures for the same price are equal but for rounding."""

    code = "conflicting-price"
    severity = "error"
    witness = "its other printing"

    def holds(self, mended: Mended) -> bool:
        if not self._bases():
            return super().holds(mended)
        one, other = (mended.get(figure, figure.amounts) for figure in self.figures)
        return all(agree(a, b) for a, b in zip(one, other, strict=True) if a and b)

    def mends(self, figure: Figure, mended: Mended) -> Iterator[Mend]:
        yield from super().mends(figure, mended)
        twin = self.figures[figure is self.figures[0]]
        if "gross" in self._bases() and (gross := mended.get(twin, twin.amounts).gross):
            yield "gross", gross

    def complaint(self) -> str:
        """Return the words that name both printings of the price."""
        one, other = self.figures[0], self.right[0].figure
        elsewhere = other.printed and other.printed.describe()
        at = f" ({elsewhere})" if elsewhere else ""
        if not self._bases():
            first, second = self.shown(self.left), self.shown(self.right)
            return f"it comes to both {as_printed(one, first)} and {as_printed(one, second)}{at}"
        basis = max(self._bases(), key=lambda on: one.amounts.on(on) != other.amounts.on(on))
        printed = [as_printed(figure, figure.amounts.on(basis)) for figure in (one, other)]
        return f"it is printed both as {printed[0]} and as {printed[1]}{at}"

    def _bases(self) -> list[Basis]:
        """Return the bases on which the two can be compared as they are printed."""
        if len(self.terms) > 2 or self.right[0].weight != 1:
            return []
        bases: list[Basis] = ["net", "gross"]
        return [basis for basis in bases if all(each.amounts.on(basis) for each in self.figures)]


def conflicts(tariff: Tariff, figures: Figures, vat_rate: Decimal) -> Iterator[Conflict]:
    """Yield a relation for each two prices that start together for one customer.

    One that starts later replaces another, and is no conflict.
    """
    # By customer and then by rate and time of use, where None stands for every one.
    claims: dict[object, dict[tuple[str | None, str | None], Price]] = {}
    unbanded: dict[object, Price] = {}
    for price in sorted(tariff.prices, key=_narrowness):
        what = (price.component, start_of(price, tariff.valid_from))
        held = claims.setdefault((what, price.band, price.breaker), {})
        rate, time = price.rate, price.time_of_use
        rival = held.get((rate, time)) or held.get((rate, None)) or held.get((None, time))
        rival = rival or held.get((None, None)) or unbanded.get(what)
        held.setdefault((rate, time), price)
        if not _narrowness(price):
            unbanded.setdefault(what, price)
        if rival and (terms := addends_of(price, figures, rival.unit)):
            yield Conflict(addends_of(rival, figures, rival.unit), terms, vat_rate)


def _narrowness(price: Price) -> int:
    return bool(price.rate) + bool(price.time_of_use) + bool(price.band) + bool(price.breaker)
