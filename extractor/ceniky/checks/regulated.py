"""Check that each regulated price on a sheet is the regulator's."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal

from ceniky.checks.editions import RegulatorEdition
from ceniky.checks.figures import ONE, Figure, Figures
from ceniky.checks.messages import as_printed
from ceniky.checks.relations import Addend, Equation, Mend, Mended, addends_of
from ceniky.model import Component, Price, Tariff
from ceniky.model.price import REGULATED
from ceniky.model.rounding import agree
from ceniky.reference import Reference


class Regulated(Equation):
    """The relation that a printed price equals the regulator's in an edition."""

    code = "regulated-differs"
    severity = "warning"
    witness = "the regulated price"

    def __init__(
        self,
        left: Sequence[Addend],
        right: Sequence[Addend],
        vat_rate: Decimal,
        edition: RegulatorEdition,
    ) -> None:
        super().__init__(left, right, vat_rate)
        self.edition, self.slot = edition, left[0].slot
        self.figures = self.figures[: len(left)]

    def holds(self, mended: Mended) -> bool:
        return agree(self.sum(self.left, mended), self.sum(self.right, mended))

    def mends(self, figure: Figure, mended: Mended) -> Iterator[Mend]:
        if figure in self.figures:
            yield from super().mends(figure, mended)

    def complaint(self) -> str:
        figure, vat = self.figures[0], " with VAT" if self.basis == "gross" else ""
        return (
            f"{as_printed(figure, self.shown(self.left))} is printed, but the regulated price "
            f"{self.edition} is {as_printed(figure, self.shown(self.right))}{vat}"
        )

    def confirmed(self) -> Sequence[Figure]:
        """Return its figures, but not those that were placed by being the regulator's."""
        return [f for f in self.figures if not (f.printed and "regulator" in f.printed.placed_by)]


class RegulatedPart:
    """A tariff's regulated prices, ready to be set against any edition."""

    def __init__(
        self, tariff: Tariff, figures: Figures, vat_rate: Decimal, reference: Reference
    ) -> None:
        self.tariff, self.reference = tariff, reference
        self.prices = [price for price in tariff.prices if price.component in REGULATED]
        self._figures, self._vat_rate = figures, vat_rate
        self._prints_operator = any(price.component == "market_operator" for price in self.prices)
        self._editions: dict[object, RegulatorEdition] = {}
        self.claimed = self.edition(tariff.area, tariff.regulated_from or tariff.valid_from)

    def edition(self, area: str | None, on: date | None) -> RegulatorEdition:
        """Return the regulated prices of an area on a day."""
        if (area, on) not in self._editions:
            self._editions[area, on] = RegulatorEdition(
                self.reference, self.tariff.commodity, area, on
            )
        return self._editions[area, on]

    def against(self, edition: RegulatorEdition, prices: Iterable[Price]) -> list[Regulated]:
        """Return a relation for each price that an edition has."""
        return [relation for price in prices if (relation := self._compare(price, edition))]

    def as_claimed(self) -> Iterator[Regulated]:
        """Yield each price against the edition of the tariff's area and the price's date."""
        area, day, start = self.tariff.area, self.claimed.on, self.tariff.valid_from
        # Some fees change in mid-year, and a sheet may still date them all from January.
        later = start if day and start and day < start and day.year == start.year else None
        first: dict[object, Price] = {}
        for price in self.prices:
            edition = self.claimed
            if price.valid_from:
                whom = (price.component, price.rate, price.time_of_use, price.breaker, price.band)
                # A figure repeated under later years is a forecast, and keeps the sheet's date.
                earliest = first.setdefault(whom, price)
                if not day or (earliest.net, earliest.gross) != (price.net, price.gross):
                    edition = self.edition(area, price.valid_from)
            relation = self._compare(price, edition)
            if relation and later and not relation.sound:
                other = self._compare(price, self.edition(area, later))
                relation = other if other and other.sound else relation
            if relation:
                yield relation

    def _compare(self, price: Price, edition: RegulatorEdition) -> Regulated | None:
        """Return the relation of a price to an edition, or None if the edition lacks that price."""
        relation = self._relation(price, (price.component, *price.includes), edition)
        if not relation or relation.sound:
            return relation
        if not (price.net or price.gross) and self._comes_to_nothing(price, edition):
            return Regulated(relation.left, relation.left, self._vat_rate, edition)
        if price.component == "distribution_energy" and not self._prints_operator:
            # Sheets fold the operator's fee into distribution, and do not always say so.
            folded = self._relation(price, (price.component, "market_operator"), edition)
            return folded if folded and folded.sound else relation
        return relation

    def _relation(
        self, price: Price, components: Sequence[Component], edition: RegulatorEdition
    ) -> Regulated | None:
        """Return the relation of a price to a sum of regulated components, if all are known."""
        right = []
        for component in components:
            if not (figure := edition.figure(component, price, price.unit)):
                return None
            right.append(Addend(figure, ONE, price))
        return Regulated(
            addends_of(price, self._figures, price.unit), right, self._vat_rate, edition
        )

    def _comes_to_nothing(self, price: Price, edition: RegulatorEdition) -> bool:
        """Return whether a zero is right.

        Households pay no gas tax, and the levy is nil where its price per ampere is.
        """
        if price.component == "tax":
            return self.tariff.commodity == "gas"
        per_amp = edition.row("renewables_per_amp", price)
        return price.component == "renewables_per_mwh" and per_amp is not None and not per_amp.net
