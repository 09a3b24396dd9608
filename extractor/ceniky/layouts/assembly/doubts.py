"""Claims that could not become prices, or did so only on an assumption."""

from collections.abc import Iterator

from ceniky.czech.text import tidy
from ceniky.layouts.assembly.ledger import Ledger
from ceniky.layouts.claims import Claim, Remark

_GAS_ONLY = ("distribution_fixed", "supply_capacity", "distribution_capacity")


def find_doubts(claims: list[Claim], placed: set[Claim], ledger: Ledger) -> Iterator[Remark]:
    assumed = (amounts.claim for each in ledger.values() for amounts in each if amounts.assumed)
    if first := next((claim for claim in assumed if claim.layout != "prose"), None):
        message = "nothing says whether figures printed alone include VAT; they were taken as net"
        yield Remark("vat-assumed", message, first.cells, first.section)
    shown = {cell for claim in placed for cell in claim.cells}
    unplaced = {claim for claim in claims if claim.cells[0] not in shown and any(claim.amounts)}
    if unplaced:
        # Some sheets repeat a one-tariff rate's only price as its low tariff.
        highs = {(c.component, c.rates, *c.amounts) for c in placed if c.time_of_use == "high"}
        unplaced = {c for c in unplaced if (c.component, c.rates, *c.amounts) not in highs}
    for claim in claims:
        if fault := claim.figures and _fault(claim, claim in unplaced):
            message = f"{tidy(claim.cells[0].text)} under “{claim.label}” {fault}"
            yield Remark("unread-figure", message, claim.cells, claim.section, "error")


def _fault(claim: Claim, is_unplaced: bool) -> str | None:
    if claim.commodity == "electricity" and claim.component in _GAS_ONLY:
        return "is no known price of electricity"
    if claim.period and claim.period.month:
        return "is for a month of no stated year"
    return "is for a rate or band that has no such price" if is_unplaced else None
