"""Check that a total is the sum of the components that it includes."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice, product

from ceniky.checks.editions import RegulatorEdition
from ceniky.checks.faults import Fault, places_of
from ceniky.checks.figures import ONE, Figure, Figures, conversion
from ceniky.checks.messages import as_printed, listed
from ceniky.checks.price_index import PriceIndex, is_dated, start_of
from ceniky.checks.relations import Addend, Equation, Mend, Mended, addends_of
from ceniky.model import Component, Price, Tariff
from ceniky.model.rounding import Rounded

# For a total that lists no parts: what it is sure to hold, and what it may.
_USUAL: dict[Component, tuple[tuple[Component, ...], tuple[Component, ...]]] = {
    "total_energy": (
        ("supply_energy", "distribution_energy", "system_services"),
        ("supply_markup", "market_operator", "tax"),
    ),
    "total_fixed": (("supply_fixed", "distribution_fixed"), ("breaker", "market_operator")),
    "total_capacity": (("supply_capacity", "distribution_capacity"), ()),
}
_MOST_WAYS = 64
# A sum bears out a figure only if it would notice a change in the figure's last digit but one.
_LAST_DIGIT = 10
# This many totals, all off by one amount, point to a missed part and not to misprints.
_FEWEST_ALIKE = 3


class Total(Equation):
    """The relation between a printed total and its parts."""

    code = "total-mismatch"
    severity = "error"
    witness = "the sums"

    def mends(self, figure: Figure, mended: Mended) -> Iterator[Mend]:
        if figure.slots:  # A reference price is no suspect.
            yield from super().mends(figure, mended)

    def complaint(self) -> str:
        total = self.figures[0]
        parts = " + ".join(as_printed(total, self.shown([term])) for term in self.right)
        added = as_printed(total, self.shown(self.right))
        return (
            f"{parts}{f' is {added}' if len(self.right) > 1 else ' is the only part'}, "
            f"but {as_printed(total, self.shown(self.left))} is printed as {total.name}"
        )

    def confirmed(self) -> Sequence[Figure]:
        steps = [self.amount(term, {}).step for term in self.terms]
        slack = sum(steps) / 2
        return [
            f for f, step in zip(self.figures, steps, strict=True) if slack < _LAST_DIGIT * step
        ]


def totals(
    tariff: Tariff,
    prices: PriceIndex[Price],
    figures: Figures,
    vat_rate: Decimal,
    edition: RegulatorEdition,
) -> tuple[list[Total], list[Fault]]:
    """Return the sum behind each total and subtotal, and a fault for those with no parts."""
    sums, bare = [], []
    printed = [price for price in tariff.prices if price.component in _USUAL]
    for total in (*printed, *tariff.subtotals):
        whole = addends_of(total, figures, total.unit)
        ways = [
            Total(whole, terms, vat_rate)
            for parts in islice(product(*_choices(total, tariff, prices)), _MOST_WAYS)
            for terms in _ways(total, list(filter(None, parts)), prices, figures, edition)
        ]
        if ways:
            sums.append(min(ways, key=lambda way: abs(way.gap({}))) if ways[1:] else ways[0])
        elif total.net or total.gross:
            bare.append(total)
    text = "none of its parts is on the sheet, so the sum was not checked"
    return sums, [Fault("total-unchecked", "warning", text, bare, places_of(bare))] if bare else []


def _choices(
    total: Price, tariff: Tariff, prices: PriceIndex[Price]
) -> Iterator[Sequence[Price | None]]:
    """Yield, for each component, the prices that a total may have been worked out from."""
    sure, possible = (
        (total.includes, ()) if total.includes else _USUAL.get(total.component, ((), ()))
    )
    for component in dict.fromkeys((*sure, *possible)):
        met = prices.in_period_of(total).meeting(component, total) if is_dated(total) else []
        found = [
            price
            for price in met or prices.meeting(component, total)
            if price is not total and conversion(price.unit, total.unit)
        ]
        if len(found) > 1 and is_dated(total):
            starts = [start_of(price, tariff.valid_from) for price in found]
            begun = [start for start in starts if start <= start_of(total, tariff.valid_from)]
            current = max(begun, default=min(starts))
            found = [price for price, start in zip(found, starts, strict=True) if start == current]
        yield [*found, None] if component in possible or not found else found


def _ways(
    total: Price,
    parts: Sequence[Price],
    prices: PriceIndex[Price],
    figures: Figures,
    edition: RegulatorEdition,
) -> Iterator[list[Addend]]:
    """Yield the terms of a total's parts, and again with any unprinted regulated price added."""
    inside = {component for part in parts for component in part.includes}
    counted = [part for part in parts if part.component not in inside]
    terms = [term for part in counted for term in addends_of(part, figures, total.unit)]
    if terms:
        yield terms
        absent = [name for name in total.includes if name not in inside and not prices.of(name)]
        # A sheet may say that its totals hold the tax, and not say how much that is.
        unprinted = [edition.figure(component, total, total.unit) for component in absent]
        if any(unprinted):
            yield terms + [Addend(figure, ONE, total) for figure in unprinted if figure]


def off_alike(sums: Sequence[Total]) -> Iterator[tuple[list[Total], Fault]]:
    """Yield totals of one kind that are all off by one amount and share no figure to blame."""
    for name in dict.fromkeys(total.figures[0].name for total in sums if not total.sound):
        kind = [total for total in sums if total.figures[0].name == name]
        first, gap = kind[0], kind[0].gap({})
        slack = sum(first.amount(term, {}).step for term in first.terms)
        if (
            len({total.figures[0] for total in kind}) >= _FEWEST_ALIKE
            and not any(total.sound for total in kind)
            and all(abs(total.gap({}) - gap) <= slack for total in kind)
            and not set(first.figures).intersection(*(total.figures for total in kind))
        ):
            amount = as_printed(first.figures[0], Rounded(abs(gap), first.shown(first.right).step))
            printed = (term.slot.component for term in first.right if term.figure.slots)
            parts = listed(list(dict.fromkeys(printed)))
            text = f"every total is {amount} {'more' if gap > 0 else 'less'} than {parts} add up to"
            wrong = [total.figures[0] for total in kind]
            places = [place for figure in wrong for place in figure.places]
            slots = [total.left[0].slot for total in kind]
            yield kind, Fault(Total.code, "error", text, slots, places, wrong)
