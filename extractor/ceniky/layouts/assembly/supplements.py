"""Complete a tariff's tables from its prose: prices that they lack, and what they include."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from ceniky.layouts.assembly.ledger import Ledger
from ceniky.layouts.claims import Claim, Remark
from ceniky.layouts.prose.inclusions import distribution_includes_operator, energy_includes_markup
from ceniky.layouts.prose.text import Text
from ceniky.model import Commodity, Component

_DEAREST_MARKUP = {"electricity": Decimal(900), "gas": Decimal(550)}
_ELECTRIC_ONLY = ("renewables_per_amp", "renewables_per_mwh", "system_services")


def from_prose(tabled: list[Claim], worded: Iterable[Claim], commodity: Commodity) -> list[Claim]:
    """The prices in sentences that no table has. Prose repeats and rounds, so tables go first."""
    priced = {(c.component, c.role) for c in tabled if c.figures}
    if ("market_operator", "part") in priced:
        priced.add(("market_operator", "price"))
    kept: dict[tuple[object, ...], Claim] = {}
    for claim in worded:
        if (claim.component, claim.role) in priced or (
            commodity == "gas" and claim.component in _ELECTRIC_ONLY
        ):
            continue
        kept.setdefault(
            (claim.component, claim.role, claim.rates, claim.period, *claim.amounts), claim
        )
    parts = [claim for claim in kept.values() if claim.role == "part"]
    # One part that a sentence happens to name is not the fee.
    return [claim for claim in kept.values() if claim.role != "part" or len(parts) > 1]


def take_as_markup(claims: list[Claim], commodity: Commodity) -> None:
    """Where the energy follows a market, a small fixed price per MWh is the markup on it."""
    if any(claim.component == "supply_markup" for claim in claims):
        return
    fixed = [c for c in claims if c.component == "supply_energy" and c.layout != "month-series"]
    amounts = [claim.amounts[0] for claim in fixed if claim.figures]
    if amounts and max(amounts) < _DEAREST_MARKUP[commodity]:
        for claim in fixed:
            claim.component, claim.time_of_use = "supply_markup", None


def drop_undiscounted(claims: list[Claim]) -> Iterator[Remark]:
    """Where a price is printed with and without a discount, the discounted one is what is paid."""
    after = {claim for claim in claims if "slev" in claim.label.lower()}
    kinds = {(claim.component, claim.time_of_use, claim.period) for claim in after}
    before = [
        c for c in claims if c not in after and (c.component, c.time_of_use, c.period) in kinds
    ]
    if before:
        claims[:] = [claim for claim in claims if claim not in before]
        message = f"“{before[0].label}” was left out, since its prices are also printed discounted"
        yield Remark("set-aside", message, before[0].cells, before[0].section)


def note_inclusions(ledger: Ledger, text: Text) -> None:
    tabled = {
        key.component for key, each in ledger.items() if each and each[0].claim.layout != "prose"
    }
    present = {key.component for key, printings in ledger.items() if printings}
    operator = "market_operator" not in tabled and distribution_includes_operator(text)
    markup = (
        "supply_markup" in present and "supply_energy" in present and energy_includes_markup(text)
    )
    for key, printings in ledger.items():
        for amounts in (
            printings if key.component in ("distribution_energy", "supply_energy") else ()
        ):
            said = amounts.claim.includes
            inside: dict[Component, bool]
            if key.component == "supply_energy":
                inside = {"supply_markup": markup or "markup" in said, "tax": "tax" in said}
            else:
                inside = {
                    "system_services": "system_services" in said,
                    "market_operator": not key.time_of_use and (operator or "operator" in said),
                }
            amounts.includes = tuple(component for component, held in inside.items() if held)
