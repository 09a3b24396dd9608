"""The distinct tariffs of several sheets, and whether each is meant for a customer."""

from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from ceniky.billing.areas import area_key
from ceniky.billing.quotes import Offer
from ceniky.billing.request import NotQuotableError, Request
from ceniky.model import Extraction, Finding, Tariff

_HOW_IT_WAS_READ: dict[str, Any] = {
    "read_by": True,
    "service_fees": True,
    "subtotals": {"__all__": {"printed", "parts"}},
    "prices": {"__all__": {"printed", "parts"}},
}


@dataclass(frozen=True)
class Candidate:
    """A tariff, with its file's name and the errors found in it."""

    source: str
    tariff: Tariff
    errors: tuple[Finding, ...]

    @property
    def offer(self) -> Offer:
        tariff = self.tariff
        return Offer(
            source=self.source,
            supplier=tariff.supplier,
            product=tariff.product,
            commodity=tariff.commodity,
            area=tariff.area,
            valid_from=tariff.valid_from,
        )


def distinct(extractions: Iterable[Extraction]) -> Iterable[Candidate]:
    """Each tariff once, though a folder holds both a sheet and its JSON."""
    seen: set[tuple[bytes, bool]] = set()
    for extraction in extractions:
        if not isinstance(extraction, Extraction):
            raise TypeError("quote takes what ceniky.extract or ceniky.load returns, not paths")
        for position, tariff in enumerate(extraction.tariffs):
            errors = tuple(
                finding
                for finding in extraction.findings
                if finding.severity == "error"
                # A term in the small print may speak of any of the sheet's tariffs.
                and (finding.tariff in (None, position) or finding.code == "unread-term")
            )
            content = tariff.model_dump_json(exclude=_HOW_IT_WAS_READ)
            key = (sha256(content.encode()).digest(), bool(errors))
            if key not in seen:
                seen.add(key)
                yield Candidate(extraction.source.name, tariff, errors)


def admit(candidate: Candidate, request: Request, allow_errors: bool) -> list[str]:
    """Refuse a tariff that is not for this customer. Returns notes on what had to be assumed."""
    tariff, errors, day = candidate.tariff, candidate.errors, request.on
    if tariff.commodity != request.commodity:
        if request.rate:
            raise NotQuotableError("it is for gas, and --rate asks for electricity")
        raise NotQuotableError("it is for electricity, which needs --rate and --breaker")
    if tariff.distributor_only:
        raise NotQuotableError("it is a distributor's own list, with no supplier's prices")
    if request.area and tariff.area and area_key(tariff.area) != area_key(request.area):
        raise NotQuotableError(f"it is for the area {tariff.area}, not {request.area}")
    if tariff.customers and request.customer not in tariff.customers:
        raise NotQuotableError(f"it is for {tariff.customers[0]} customers only")
    if day and tariff.valid_from and day < tariff.valid_from:
        raise NotQuotableError(f"it starts on {tariff.valid_from}, after {day}")
    if day and tariff.valid_to and day > tariff.valid_to:
        raise NotQuotableError(f"it ends on {tariff.valid_to}, before {day}")
    if any(error.code == "unread-term" for error in errors):
        raise NotQuotableError(
            "it has a term that changes the bill and was not read (unread-term): see `ceniky check`"
        )

    notes = []
    if errors:
        codes = ", ".join(dict.fromkeys(error.code for error in errors))
        if not allow_errors:
            raise NotQuotableError(
                f"it has errors ({codes}): see `ceniky check`, or give --allow-errors"
            )
        notes.append(f"The sheet has errors ({codes}), so the figures may be wrong.")
    if not tariff.area:
        notes.append("The sheet names no area: check that it holds in yours.")
    if not tariff.customers and not request.rate:
        notes.append(
            f"The sheet does not say whom it is for: taken to be for a {request.customer}."
        )
    return notes
