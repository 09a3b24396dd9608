"""Complete a tariff's tables from its prose: prices that they lack, and what they include."""

from collections.abc import Iterator
from decimal import Decimal

from ceniky.czech.wording import says
from ceniky.layouts.claims import Claim, Meaning, Remark, Said, Series
from ceniky.layouts.evidence.magnitude import is_typical
from ceniky.layouts.evidence.sentences import Amount
from ceniky.layouts.facts.text import Text
from ceniky.layouts.reasons import EVIDENCE
from ceniky.layouts.tariffs.ledger import Ledger
from ceniky.layouts.tariffs.terms import is_plain
from ceniky.model import Commodity, Component, IndexFormula

_DEAREST_MARKUP = {"electricity": Decimal(900), "gas": Decimal(550)}
_ELECTRIC_ONLY = ("renewables_per_amp", "renewables_per_mwh", "system_services")


def from_prose(tabled: list[Claim], amounts: list[Amount], commodity: Commodity) -> list[Claim]:
    """Return the prices that sentences name and no table has. Prose repeats and rounds."""
    priced = {(claim.component, claim.meaning.role) for claim in tabled if claim.figures}
    if ("market_operator", "part") in priced:
        priced.add(("market_operator", "price"))
    kept: dict[tuple[object, ...], Claim] = {}
    for amount in amounts:
        meaning = amount.meaning
        if not meaning or (meaning.component, meaning.role) in priced or not is_plain(amount):
            continue
        claim = amount.claim(meaning)
        is_foreign = commodity == "gas" and meaning.component in _ELECTRIC_ONLY
        if not is_foreign and (
            meaning.component != "market_operator" or _is_typical(claim, commodity)
        ):
            kept.setdefault((meaning, claim.rates, claim.period, *claim.amounts), claim)
    parts = [claim for claim in kept.values() if claim.meaning.role == "part"]
    # One part that a sentence happens to name is not the fee.
    return [claim for claim in kept.values() if claim not in parts or len(parts) > 1]


def _is_typical(claim: Claim, commodity: Commodity) -> bool:
    said = Said(None, "hinted", True, None, claim.meaning.unit, None, (), None)
    return is_typical(Series(said, [claim]), claim.meaning, commodity)


def fill_vacancies(
    claims: list[Claim], amounts: list[Amount], index: IndexFormula | None, commodity: Commodity
) -> Iterator[Remark]:
    """Take a sentence's amount for the markup or the standing fee that a tariff lacks.

    It must be the only amount in that unit which nothing else explains:

        Ke spotové ceně přičteme poplatek za zajištění dodávky 350 Kč/MWh.
    """
    present = {claim.component for claim in claims}
    vacant: dict[str, Component] = {}
    if index and not index.percentage and present.isdisjoint({"supply_energy", "supply_markup"}):
        vacant["CZK/MWh"] = "supply_markup"
    if "supply_fixed" not in present:
        vacant["CZK/month"] = "supply_fixed"
    for unit, component in vacant.items():
        fitting = {
            claim.amounts[0]: claim
            for amount in amounts
            if amount.unit
            and amount.unit.unit == unit
            and is_plain(amount)
            and not says("contract.limit", amount.lead[-45:])
            and not says("subjects.regulated", amount.lead.rpartition(",")[2][-60:])
            and not says("labels.topic.fee", amount.sentence.folded)
            for claim in [amount.claim(Meaning(component, amount.unit))]
        }
        if len(fitting) == 1 and _is_typical(claim := fitting.popitem()[1], commodity):
            claim.placed_by = ("magnitude", "vacancy")
            claims.append(claim)
            reasons = ", ".join(EVIDENCE[kind] for kind in claim.placed_by)
            message = (
                f"{claim.cells[0].text} after “{claim.label}” was taken for {component}: {reasons}"
            )
            yield Remark("placed-by-figures", message, claim.cells, claim.section, "note")


def take_as_markup(claims: list[Claim], commodity: Commodity) -> None:
    """Where the energy follows a market, take a small fixed price per MWh for the markup on it."""
    if any(claim.component == "supply_markup" for claim in claims):
        return
    fixed = [c for c in claims if c.component == "supply_energy" and c.layout != "month-series"]
    amounts = [claim.amounts[0] for claim in fixed if claim.figures]
    if amounts and max(amounts) < _DEAREST_MARKUP[commodity]:
        for claim in fixed:
            claim.meaning = Meaning("supply_markup", claim.meaning.unit)


def take_as_supply(claims: list[Claim]) -> None:
    """Take a "resulting" price of each month for the supplier's, where no distribution is in it.

    Distribution differs by rate or band, so one figure for all of them cannot hold it.

    Cena za službu obchodu     390,00
    Výsledná cena, leden     3 846,87
    """
    present = {claim.component for claim in claims}
    network = {tuple(c.amounts) for c in claims if c.component == "distribution_energy"}
    if "supply_markup" in present and "supply_energy" not in present:
        for claim in claims:
            is_for_all = not claim.bands and not (claim.rates and claim.rates.codes)
            has_no_network = not network or (is_for_all and len(network) > 2)
            if claim.component == "total_energy" and claim.period and has_no_network:
                claim.meaning = claim.meaning._replace(component="supply_energy", role="price")
                claim.includes = (*claim.includes, "markup")


def energy_includes_markup(text: Text) -> bool:
    """Return whether a sheet says that its price of energy has the markup in it already."""
    return any(says("contract.markup_inside", line.folded) for line in text.words)


def note_inclusions(ledger: Ledger, text: Text) -> None:
    """Mark what the labels and sentences say is already inside the prices of energy."""
    present = {key.component for key, printings in ledger.items() if printings}
    tabled = {
        key.component for key, each in ledger.items() if each and each[0].claim.layout != "prose"
    }
    operator = "market_operator" not in tabled and any(
        says("contract.operator", each.folded) and says("contract.operator_inside", each.folded)
        for each in text.sentences
    )
    markup = {"supply_markup", "supply_energy"} <= present and energy_includes_markup(text)
    for key, printings in ledger.items():
        if key.component not in ("distribution_energy", "supply_energy"):
            continue
        for amounts in printings:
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
