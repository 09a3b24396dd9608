"""Quote many tariffs for one customer, and rank the bills from the cheapest."""

from collections.abc import Iterable, Sequence
from datetime import date
from inspect import signature
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ceniky.billing.bill import bill
from ceniky.billing.contract import months_after
from ceniky.billing.offers import Candidate, distinct, only_extractions, require_customer
from ceniky.billing.price_list import regulated_day
from ceniky.billing.quotes import Comparison, Offer, Quote, Skipped
from ceniky.billing.request import NotQuotableError, Request, make_request
from ceniky.billing.typed import Number
from ceniky.editions import Edition, Filed, successors
from ceniky.errors import UsageError
from ceniky.model import CustomerKind, Extraction

if TYPE_CHECKING:
    from ceniky.reference import Reference


class _Attempt(NamedTuple):
    """What came of quoting one tariff."""

    filed: Filed
    result: Quote | Skipped
    applies: bool
    """The tariff is for this customer on this day, whether or not it gave a bill."""
    regulated: date | None
    """The day of its own regulated prices."""


def quote(
    extractions: Extraction | Iterable[Extraction],
    /,
    *,
    mwh: Number | None = None,
    kwh: Number | None = None,
    m3: Number | None = None,
    high_mwh: Number | None = None,
    low_mwh: Number | None = None,
    rate: str | None = None,
    breaker: str | None = None,
    area: str | None = None,
    customer: CustomerKind | None = None,
    on: date | str | None = None,
    contract_month: int | str | None = None,
    months: int | str | None = None,
    index_price: Number | None = None,
    regulated_on: date | str | None = None,
    kwh_per_m3: Number | None = None,
    capacity_divisor: Number | None = None,
    reference: str | PathLike[str] | Sequence[str | PathLike[str]] = (),
    allow_errors: bool = False,
) -> Comparison:
    """Return the bill under each tariff, cheapest first, and why the others are skipped.

    The keywords are the flags of `ceniky quote`. Gas needs the consumption; electricity needs
    `rate` and `breaker` too. Raises `UsageError` for arguments that are wrong or missing.
    """
    given = locals()
    request = make_request(**{name: given[name] for name in signature(make_request).parameters})
    paths = [reference] if isinstance(reference, str | PathLike) else reference
    sheets = only_extractions(extractions, "quote")
    return rank(sheets, request, [Path(path) for path in paths], allow_errors)


def rank(
    extractions: Iterable[Extraction],
    request: Request,
    references: Sequence[Path],
    allow_errors: bool,
) -> Comparison:
    """Return the comparison for a request that is already checked."""
    if request.mwh is None and request.m3 is None:
        raise UsageError(
            "give the yearly consumption: --mwh, --kwh, --m3, or --high-mwh with --low-mwh"
        )
    if request.rate and not request.breaker:
        raise UsageError("an electricity bill needs the main breaker, such as --breaker 3x25")
    reference = reference_for(request, references)
    # Which editions are superseded is known only after the last sheet, and sheets are not kept.
    attempts = [
        _attempt(candidate, request, reference, allow_errors)
        for candidate in distinct(extractions, request)
    ]
    following = successors([attempt.filed for attempt in attempts])

    quotes, skipped, years, notes = [], [], set(), []
    for (_, result, applies, regulated), later in zip(attempts, following, strict=True):
        start = later and later.edition.valid_from
        if applies and later and start and request.on and start <= request.on:
            result = _skipped(result, f"it is superseded {_by(later.edition)}")
        if isinstance(result, Skipped):
            skipped.append(result)
            continue
        if later and not request.on:
            name = f"{result.describe()} ({result.source})"
            notes.append(f"{name} is superseded {_by(later.edition)}: see --on.")
        quotes.append(_with_later_edition(result, later.edition) if later else result)
        if regulated:
            years.add(regulated.year)

    if len(areas := {quote.area for quote in quotes if quote.area}) > 1:
        notes.append(f"These are for different areas ({', '.join(sorted(areas))}): give --area.")
    if len(years) > 1 and not request.regulated_on:
        notes.append(
            f"Their regulated prices are of different years ({', '.join(map(str, sorted(years)))}):"
            " --regulated-on DATE makes them comparable."
        )
    quotes.sort(key=lambda quote: (quote.gross / (quote.months or 1), quote.source))
    return Comparison(quotes=tuple(quotes), skipped=tuple(skipped), notes=tuple(notes))


def _attempt(
    candidate: Candidate, request: Request, reference: "Reference | None", allow_errors: bool
) -> _Attempt:
    """Return a tariff's bill, or the reason why it has none for this request."""
    result: Quote | Skipped
    applies = False
    try:
        require_customer(candidate.tariff, request)
        applies = True
        result = bill(candidate, request, reference, allow_errors)
    except NotQuotableError as reason:
        result = _skipped(candidate.offer, str(reason))
    return _Attempt(candidate.filed, result, applies, regulated_day(candidate.tariff))


def _skipped(offer: Offer, reason: str) -> Skipped:
    return Skipped(**{name: getattr(offer, name) for name in Offer.model_fields}, reason=reason)


def _by(later: Edition) -> str:
    return f"from {later.valid_from} by {later.source}"


def _with_later_edition(quote: Quote, later: Edition) -> Quote:
    """Return a quote, with a note if another sheet's edition starts within its months."""
    if not (quote.months and quote.on and later.valid_from) or later.source == quote.source:
        return quote
    if later.valid_from > months_after(quote.on, quote.months - 1):
        return quote
    note = f"It is superseded {_by(later)}, whose prices are not used."
    return quote.model_copy(update={"notes": (*quote.notes, note)})


def reference_for(request: Request, paths: Sequence[Path]) -> "Reference | None":
    """Return the regulator's prices if the request asks for them, or else None."""
    if not request.regulated_on:
        return None
    from ceniky.reference import load_reference

    return load_reference(paths)
