"""List the distinct tariffs of several sheets, and refuse those that a customer cannot take."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from os import PathLike

from ceniky.billing.areas import area_key
from ceniky.billing.quotes import Offer
from ceniky.billing.request import NotQuotableError, Request
from ceniky.editions import Filed, errors_in, file_tariffs, successors
from ceniky.model import Extraction, Finding, Tariff


@dataclass(frozen=True)
class Candidate:
    """A tariff that may be quoted, with the findings that concern it."""

    filed: Filed
    tariff: Tariff
    errors: tuple[Finding, ...]
    amended: tuple[Finding, ...]
    """The corrections and acceptances of the file beside the sheet."""
    later: "Candidate | None"
    """The offer's next edition on the same sheet."""

    @property
    def offer(self) -> Offer:
        """The names by which a quote identifies the tariff."""
        tariff = self.tariff
        return Offer(
            source=self.filed.edition.source,
            supplier=tariff.supplier,
            product=tariff.product,
            commodity=tariff.commodity,
            area=tariff.area,
            valid_from=tariff.valid_from,
        )


def only_extractions(given: Extraction | Iterable[Extraction], caller: str) -> Iterator[Extraction]:
    """Yield one extraction or several, and refuse a path with advice."""
    several = [given] if isinstance(given, Extraction | str | PathLike) else given
    for each in several:
        if not isinstance(each, Extraction):
            raise TypeError(f"{caller} takes what ceniky.extract or ceniky.load returns, not paths")
        yield each


def distinct(extractions: Iterable[Extraction], request: Request) -> Iterator[Candidate]:
    """Yield each tariff once, though a folder holds both a sheet and its JSON."""
    seen = set()
    for number, extraction in enumerate(extractions):
        for candidate in _candidates(extraction, number):
            if (key := _billed_by(candidate, request)) not in seen:
                seen.add(key)
                yield candidate


def _candidates(extraction: Extraction, number: int) -> list[Candidate]:
    """Return the tariffs of the `number`th sheet in order, each linked to its next edition."""
    filed = file_tariffs(extraction, extraction.source.name, number)
    later = [following and following.edition.tariff for following in successors(filed)]
    amended = [each for each in extraction.findings if each.accepted or each.code == "corrected"]
    made: dict[int | None, Candidate] = {}
    # The latest comes first, so that each tariff finds its next edition made.
    for at in sorted(range(len(filed)), key=lambda at: str(filed[at].edition.valid_from))[::-1]:
        own = tuple(finding for finding in amended if finding.tariff in (None, at))
        errors = errors_in(extraction, at)
        made[at] = Candidate(filed[at], extraction.tariffs[at], errors, own, made.get(later[at]))
    return [made[at] for at in range(len(filed))]


def _billed_by(candidate: Candidate, request: Request) -> tuple[tuple[str, bool], ...]:
    """Return what a bill depends on: a tariff less its fees, and for months its later editions."""
    editions = [candidate]
    while request.months and (later := editions[-1].later):
        editions.append(later)
    return tuple(
        (each.filed.content.partition(',"service_fees":')[0], bool(each.errors))
        for each in editions
    )


def require_customer(tariff: Tariff, request: Request) -> None:
    """Raise `NotQuotableError` for a tariff that is not for this customer on this day."""
    day = request.on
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


def admit(candidate: Candidate, request: Request, allow_errors: bool) -> list[str]:
    """Refuse a tariff that cannot be trusted, and return notes on what had to be assumed."""
    tariff, errors = candidate.tariff, candidate.errors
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
    for finding in candidate.amended:
        if finding.accepted:
            notes.append(f"The finding {finding.code} is accepted: {finding.accepted.rstrip('.')}.")
        else:
            notes.append(f"{finding.message.rstrip('.')}.")
    if not tariff.area:
        notes.append("The sheet names no area: check that it holds in yours.")
    if not tariff.customers and not request.rate:
        notes.append(
            f"The sheet does not say whom it is for: taken to be for a {request.customer}."
        )
    return list(dict.fromkeys(notes))
