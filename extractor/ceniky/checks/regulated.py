"""A sheet's regulated prices against the regulator's."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cache

from ceniky.checks.editions import Edition, Regulated
from ceniky.checks.faults import Fault, name_of
from ceniky.checks.figures import Figures
from ceniky.checks.relations import terms_of
from ceniky.checks.transpositions import transpositions
from ceniky.checks.wording import listed
from ceniky.model import Price, Tariff
from ceniky.model.price import REGULATED
from ceniky.reference import Reference

# Fewer different amounts than this can agree with another year, or differ from their own, by chance.
_FEWEST_AMOUNTS = 3
# The share of prices that must agree for a sheet to be taken for another year's or area's.
_SAME_EDITION = 0.8
_PROBES = 12


class Comparison:
    """A tariff set against the edition that it claims, or else the one that it matches."""

    def __init__(
        self, tariff: Tariff, figures: Figures, vat_rate: Decimal, reference: Reference
    ) -> None:
        self._tariff, self._figures, self._vat_rate = tariff, figures, vat_rate
        self._reference = reference
        self._edition = cache(lambda area, on: Edition(reference, tariff.commodity, area, on))
        self._prices = [price for price in tariff.prices if price.component in REGULATED]
        self._day = tariff.regulated_from or tariff.valid_from
        self.edition: Edition = self._edition(tariff.area, self._day)
        self.relations = list(self._as_claimed())
        self.faults: list[Fault] = []
        if len(self.relations) * 2 < len(self._prices) or _amounts(self._differing()) > 1:
            self._try_other_editions()
        self.faults += self._not_compared()
        self._report_wholesale()

    def _as_claimed(self) -> Iterator[Regulated]:
        day, start = self._day, self._tariff.valid_from
        # Some fees change in mid-year, and a sheet may still date them all from January.
        days = [day, start] if day and start and day < start and day.year == start.year else [day]
        first: dict[object, Price] = {}
        for price in self._prices:
            own: list[date | None] = []
            if price.valid_from:
                subject = (
                    price.component,
                    price.rate,
                    price.time_of_use,
                    price.breaker,
                    price.band,
                )
                # A figure repeated under later years is a forecast, and keeps the sheet's date.
                earliest = first.setdefault(subject, price)
                changed = (earliest.net, earliest.gross) != (price.net, price.gross)
                own = [price.valid_from] if changed or not day else []
            found = [
                self._compare(price, self._edition(self._tariff.area, on)) for on in own or days
            ]
            if compared := list(filter(None, found)):
                yield max(compared, key=lambda relation: relation.agrees)

    def _compare(self, price: Price, edition: Edition) -> Regulated | None:
        relation = edition.compare(price, self._figures, self._vat_rate)
        if not relation or relation.agrees:
            return relation
        if not (price.net or price.gross) and _comes_to_nothing(price, edition):
            return Regulated(relation.left, relation.left, self._vat_rate, edition)
        if price.component == "distribution_energy" and not self._prints_operator():
            # Sheets fold the operator's fee into distribution, and do not always say so.
            right = [*relation.right, *edition.terms("market_operator", price)]
            left = terms_of(price, self._figures, price.unit)
            if (folded := Regulated(left, right, self._vat_rate, edition)).agrees:
                return folded
        return relation

    def _prints_operator(self) -> bool:
        return any(price.component == "market_operator" for price in self._prices)

    def _differing(self) -> list[Regulated]:
        return [relation for relation in self.relations if not relation.agrees]

    def _against(self, prices: Sequence[Price], edition: Edition) -> list[Regulated]:
        return [relation for price in prices if (relation := self._compare(price, edition))]

    def _try_other_editions(self) -> None:
        tariff, reference = self._tariff, self._reference
        probes = self._prices[:: len(self._prices) // _PROBES + 1]
        areas = reference.areas(tariff.commodity)
        for group in ([tariff.area], [area for area in areas if area != tariff.area]):
            editions = [
                self._edition(area, on)
                for area in group
                for on in reference.starts(tariff.commodity, area)
            ]
            hits = [len(_agreeing(self._against(probes, edition))) for edition in editions]
            likeliest = [
                one for one, hit in zip(editions, hits, strict=True) if hit == max(hits) > 0
            ]
            tried = [self._against(self._prices, edition) for edition in likeliest[-_PROBES // 2 :]]
            best = max(tried, key=lambda relations: len(_agreeing(relations)), default=[])
            agreeing = _agreeing(best)
            if (
                len(agreeing) > max(len(_agreeing(self.relations)), len(self._prices) // 2)
                and len(agreeing) >= _SAME_EDITION * len(best)
                and _amounts(agreeing) >= _FEWEST_AMOUNTS
            ):
                self.faults += self._other_edition(best[0].edition)
                self.edition, self.relations = best[0].edition, best
                return

    def _other_edition(self, found: Edition) -> Iterator[Fault]:
        claimed = self.edition
        assert found.on
        text = f"the regulated prices are those for {found.area} from {found.on}"
        other_area = claimed.area not in (None, found.area)
        other_time = claimed.on and (claimed.on.year != found.on.year or not other_area)
        if other_area or (other_time and (claimed.area or claimed.on.year != found.on.year)):
            yield Fault(Regulated.code, "warning", f"{text}, not those {claimed}")

    def _report_wholesale(self) -> None:
        """Replace a run of differences that have one cause with one fault."""
        for explained, fault in transpositions(self._differing(), self._tariff):
            self.faults.append(fault)
            self.relations = [relation for relation in self.relations if relation not in explained]
        differing = self._differing()
        if _amounts(differing) > _FEWEST_AMOUNTS and len(differing) * 2 > len(self.relations):
            first = differing[0]
            text = (
                f"{len(differing)} of {len(self.relations)} regulated prices differ from the "
                f"regulator's, such as {name_of([first.slot])}: {first.complaint()}"
            )
            places = [place for each in differing for place in each.figures[0].places]
            self.faults.append(Fault(Regulated.code, "warning", text, places=places))
            self.relations = _agreeing(self.relations)

    def _not_compared(self) -> Iterator[Fault]:
        compared = {id(relation.slot) for relation in self.relations}
        if left := [price for price in self._prices if id(price) not in compared]:
            edition = self.edition
            lacking = [
                name for name, has in (("area", edition.area), ("date", edition.on)) if not has
            ]
            cause = (
                f"the sheet states no {listed(lacking, 'or')}"
                if lacking
                else f"the reference data has none {edition}"
            )
            names = listed(list(dict.fromkeys(price.component for price in left)))
            count = f"{len(left)} of {len(self._prices)} regulated prices"
            yield Fault("not-compared", "note", f"{count} were not compared ({names}): {cause}")


def _comes_to_nothing(price: Price, edition: Edition) -> bool:
    """Whether a zero is right though the regulator has a figure: households pay no gas tax, and
    the levy is the lower of its two prices."""
    if price.component == "tax":
        return edition.rows[0].commodity == "gas"
    per_amp = edition.row("renewables_per_amp", price)
    return price.component == "renewables_per_mwh" and per_amp is not None and not per_amp.net


def _agreeing(relations: Sequence[Regulated]) -> list[Regulated]:
    return [relation for relation in relations if relation.agrees]


def _amounts(relations: Sequence[Regulated]) -> int:
    return len({relation.figures[0].amounts for relation in relations})
