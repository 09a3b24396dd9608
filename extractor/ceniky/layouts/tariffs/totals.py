"""What each total is the sum of. Sheets differ, so what most of their totals show decides."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations

from ceniky.czech.periods import overlap
from ceniky.layouts.evidence.magnitude import IN_A_YEAR
from ceniky.layouts.tariffs.ledger import Ledger
from ceniky.layouts.tariffs.merging import Amounts
from ceniky.layouts.tariffs.spreading import Key
from ceniky.model import Component
from ceniky.model.price import COMPONENTS
from ceniky.model.rounding import Basis, Rounded, sum_holds

_SUMMED: dict[Component, tuple[Component, ...]] = {
    "total_energy": (
        *("supply_energy", "distribution_energy", "system_services", "market_operator"),
        *("tax", "supply_markup", "renewables_per_mwh"),
    ),
    "total_fixed": ("supply_fixed", "distribution_fixed", "breaker", "market_operator"),
    "total_capacity": ("supply_capacity", "distribution_capacity"),
}
_ESSENTIAL = frozenset(
    c for c in COMPONENTS if c.startswith(("supply_", "distribution_", "breaker"))
)
_SAMPLE = 9

_Parts = dict[Component, Amounts]


def explain_totals(ledger: Ledger, vat_rate: Decimal, electric: bool) -> None:
    """Set what totals include. One that leaves out a side of the price becomes a subtotal."""
    index: dict[tuple[object, ...], list[Key]] = defaultdict(list)
    for key, printings in ledger.items():
        if printings and key.role == "price":
            index[key.component, key.rate, key.band].append(key)
    rows: dict[tuple[object, ...], list[tuple[Key, Amounts, _Parts]]] = defaultdict(list)
    for key, printings in ledger.items():
        for total in printings:
            if key.component in _SUMMED and not total.includes:
                parts = dict(_parts(key, total, index, ledger))
                rows[key.component, key.role, total.unit, total.claim.name].append(
                    (key, total, parts)
                )
    for same in rows.values():
        chosen = _best_sum(same, vat_rate, electric)
        for key, total, parts in same:
            held = {c for name in chosen & parts.keys() for c in (name, *parts[name].includes)}
            total.includes = tuple(sorted(held, key=COMPONENTS.index))
            if key.role == "price" and _is_partial(key, chosen, parts, electric):
                ledger[key].remove(total)
                ledger.setdefault(key._replace(role="subtotal"), []).append(total)
                if not ledger[key]:
                    del ledger[key]


def _parts(
    key: Key, total: Amounts, index: dict[tuple[object, ...], list[Key]], ledger: Ledger
) -> Iterator[tuple[Component, Amounts]]:
    """Yield the price of each component that a total could include, for the same customers."""
    for component in _SUMMED[key.component]:
        for other in index.get((component, key.rate, key.band), ()):
            part = ledger[other][0]
            same_kind = (part.unit in IN_A_YEAR) == (total.unit in IN_A_YEAR)
            mine = other.time_of_use in (None, key.time_of_use) and other.breaker in (
                None,
                key.breaker,
            )
            if same_kind and mine and overlap(key.period, other.period):
                yield component, part
                break


def _best_sum(
    totals: list[tuple[Key, Amounts, _Parts]], vat_rate: Decimal, electric: bool
) -> frozenset[Component]:
    """Return the components that add up to most of some totals, preferring the usual ones."""
    key, first, _ = totals[0]
    present = [c for c in _SUMMED[key.component] if any(c in parts for _, _, parts in totals)]
    inside = {c for _, _, parts in totals for part in parts.values() for c in part.includes}
    unusual = {
        "renewables_per_mwh",
        *inside,
        *(() if electric or "tax" in first.claim.includes else ("tax",)),
    }
    usual = frozenset(
        c for c in present if c not in unusual and (key.role == "price" or "supply" not in c)
    )
    sample = totals[:: max(len(totals) // _SAMPLE, 1)]
    best, most = usual, len(sample) // 2
    for changes in range(len(present) + 1):
        for changed in combinations(present, changes):
            chosen = usual ^ frozenset(changed)
            holding = sum(
                _holds(total, [parts[c] for c in chosen if c in parts], vat_rate)
                for _, total, parts in sample
            )
            if holding > most and not (
                len(sample) == 1 and len(chosen) == 1 < len(usual) and key.band
            ):
                best, most = chosen, holding
            if most * 4 >= len(sample) * 3:
                return best
    return best


def _holds(total: Amounts, parts: list[Amounts], vat_rate: Decimal) -> bool:
    """Return whether parts add up to a total, once they are in its unit and VAT basis."""
    basis: Basis = "net" if "net" in total.figures else "gross"
    scaled = []
    for part in parts:
        own = basis if basis in part.figures else next(iter(part.figures))
        factor = (
            Decimal(1) if own == basis else 1 + vat_rate if basis == "gross" else 1 / (1 + vat_rate)
        )
        factor *= Decimal(IN_A_YEAR.get(part.unit, 1)) / IN_A_YEAR.get(total.unit, 1)
        scaled.append(Rounded(part.figures[own].value * factor, part.figures[own].step * factor))
    return sum_holds(total.figures[basis], scaled)


def _is_partial(key: Key, chosen: frozenset[Component], parts: _Parts, electric: bool) -> bool:
    """Return whether a total leaves out a side of the price, or is just the supplier's fee."""
    if electric and key.component == "total_fixed" and chosen & parts.keys() == {"supply_fixed"}:
        return "market_operator" in parts
    return any(c in _ESSENTIAL and c not in chosen and c != "supply_markup" for c in parts)
