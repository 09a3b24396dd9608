"""The regulated prices of one area and day, and which of them a tariff's prices are."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from ceniky.checks.figures import Amounts, Figure, Figures
from ceniky.checks.relations import Equation, Mend, Mended, Term, terms_of
from ceniky.checks.spans import EDGE_SLACK
from ceniky.checks.wording import as_printed
from ceniky.model import Band, Commodity, Component, Price, Slot
from ceniky.model.rounding import Rounded, agree
from ceniky.reference import Reference
from ceniky.reference.rows import Row

_TOP_EDGE = Decimal(630)


class Regulated(Equation):
    code = "regulated-differs"
    severity = "warning"
    witness = "the regulated price"

    def __init__(
        self, left: Sequence[Term], right: Sequence[Term], vat_rate: Decimal, edition: "Edition"
    ) -> None:
        super().__init__(left, right, vat_rate)
        self.edition, self.slot = edition, left[0].slot
        self.figures = self.figures[: len(left)]
        self.agrees = self.holds({})

    def holds(self, mended: Mended) -> bool:
        return agree(self.sum(self.left, mended), self.sum(self.right, mended))

    def mends(self, figure: Figure, mended: Mended) -> Iterator[Mend]:
        if figure in self.figures:
            yield from super().mends(figure, mended)

    def complaint(self) -> str:
        printed, expected = (
            as_printed(self.figures[0], self.shown(side)) for side in (self.left, self.right)
        )
        vat = " with VAT" if self.basis == "gross" else ""
        return f"{printed} is printed, but the regulated price {self.edition} is {expected}{vat}"

    def confirmed(self) -> Sequence[Figure]:
        return self.figures


class Edition:
    def __init__(
        self, reference: Reference, commodity: Commodity, area: str | None, on: date | None
    ) -> None:
        self.area, self.on = area, on
        # Of a sheet with no date only the tax can be compared: it has never changed.
        rows = reference.rows(commodity, area, on or date.max)
        self.rows = [row for row in rows if on or row.component == "tax"]
        self._by_scope: dict[object, list[Row]] = {}
        for row in self.rows:
            self._by_scope.setdefault((row.component, *row.scope[:3]), []).append(row)

    def __str__(self) -> str:
        words = (self.area and f"for {self.area}", self.on and f"on {self.on}")
        return " ".join(str(word) for word in words if word) or "by law"

    def row(self, component: Component, slot: Slot) -> Row | None:
        """A component's regulated price for the customers of a slot."""
        rows = self._by_scope.get((component, slot.rate, slot.time_of_use, slot.breaker))
        for row in reversed(rows or self._by_scope.get((component, None, None, None), ())):
            if not row.scope.band or (slot.band and _within(slot.band, row.scope.band)):
                return row
        return None

    def terms(self, component: Component, price: Price) -> list[Term]:
        """The same as a term to set against a price: none if it is in another unit."""
        row = self.row(component, price)
        if not row or row.unit != price.unit:
            return []
        figure = Figure(component, Amounts(Rounded.of(row.net), None))
        return [Term(figure, Decimal(1), price)]

    def compare(self, price: Price, figures: Figures, vat_rate: Decimal) -> Regulated | None:
        """None where the edition lacks the price, or something that it includes."""
        parts = [self.terms(component, price) for component in (price.component, *price.includes)]
        if not all(parts):
            return None
        left, right = terms_of(price, figures, price.unit), [term for (term,) in parts]
        return Regulated(left, right, vat_rate, self)


def _within(band: Band, other: Band) -> bool:
    top, other_top = band.up_to or _TOP_EDGE, other.up_to or _TOP_EDGE
    return other.over <= band.over + EDGE_SLACK and min(top, _TOP_EDGE) <= other_top + EDGE_SLACK
