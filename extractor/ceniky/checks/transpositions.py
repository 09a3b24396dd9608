"""Find regulated figures that are the regulator's, but stand under the wrong label."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ceniky.checks.faults import Fault, name_of
from ceniky.checks.messages import as_printed
from ceniky.checks.regulated import Regulated
from ceniky.model import Slot, Tariff
from ceniky.model.rounding import Rounded, pair_holds

# One figure that is another's may be chance. Two or more, and nearly all that differ, are not.
_FEWEST_MOVED = 2
_NEARLY_ALL = 0.8


def transpositions(
    differing: Sequence[Regulated], tariff: Tariff
) -> Iterator[tuple[set[Regulated], Fault]]:
    """Yield the differences that a wrong label or basis explains, each with its fault."""
    for component in dict.fromkeys(relation.slot.component for relation in differing):
        own = [relation for relation in differing if relation.slot.component == component]
        text = _on_other_basis(own) or _given_to_supplier(own, tariff) or _moved(own)
        if text:
            wrong = [relation.figures[0] for relation in own]
            places = [place for figure in wrong for place in figure.places]
            slots = [relation.slot for relation in own]
            yield set(own), Fault("misplaced-price", "error", text, slots, places, wrong)


def _expected(relation: Regulated) -> Rounded:
    return Rounded.of(sum((term.figure.amounts.first.value for term in relation.right), Decimal(0)))


def _on_other_basis(own: Sequence[Regulated]) -> str | None:
    """Return a reason if the regulator's net figures were read as gross, or the reverse."""

    def mistaken(relation: Regulated) -> bool:
        net, gross = relation.figures[0].amounts
        if net and not gross:
            return pair_holds(_expected(relation), net, relation.vat_rate)
        return not net and gross is not None and gross.value == _expected(relation).value

    if not all(map(mistaken, own)) or _too_few(own):
        return None
    figure = own[0].figures[0]
    really = "with" if figure.amounts.net else "without"
    return (
        f"{as_printed(figure)} is taken for {figure.amounts.basis}, "
        f"but it is the regulated price {really} VAT"
    )


def _too_few(own: Sequence[Regulated]) -> bool:
    """Return whether so few breakers are off by 21 % that a misprint could explain it."""
    return len(own) <= _FEWEST_MOVED and own[0].slot.breaker is not None


def _given_to_supplier(own: Sequence[Regulated], tariff: Tariff) -> str | None:
    """Return a reason if the regulator's distribution figures were read as the supplier's."""
    twin = own[0].slot.component.replace("distribution_", "supply_")
    supplied = {price.net for price in tariff.prices if price.component == twin}
    expected = {_expected(relation).value for relation in own}
    if twin.startswith("supply_") and len(expected & supplied) >= _NEARLY_ALL * len(expected):
        return f"the regulated prices stand under {twin}: the two are swapped"
    return None


def _moved(own: Sequence[Regulated]) -> str | None:
    """Return a reason if the figures are the regulator's for other rates, bands or components."""
    edition = own[0].edition
    owners = {row.net: row for row in reversed(edition.rows)}
    owners |= {
        row.net: row for row in reversed(edition.rows) if row.component == own[0].slot.component
    }
    printed = {net.value: each for each in reversed(own) if (net := each.figures[0].amounts.net)}
    moved = [value for value in reversed(printed) if value and value in owners]
    if len(moved) < max(_FEWEST_MOVED, _NEARLY_ALL * len(printed)):
        return None
    relation, row = printed[moved[0]], owners[moved[0]]
    owner = Slot(component=row.component, **row.scope._asdict())
    return (
        f"{len(own)} prices are the regulator's for something else: "
        f"{as_printed(relation.figures[0])} stands under {name_of([relation.slot])}, "
        f"but is the price of {name_of([owner])}"
    )
