"""Many tariffs and one customer: the bills, cheapest first."""

from collections.abc import Iterable, Sequence
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from ceniky.billing.bill import bill
from ceniky.billing.offers import admit, distinct
from ceniky.billing.price_list import regulated_day
from ceniky.billing.quotes import Comparison, Quote, Skipped
from ceniky.billing.request import NotQuotableError, Request, make_request
from ceniky.billing.typed import Number
from ceniky.errors import UsageError
from ceniky.model import CustomerKind, Extraction

if TYPE_CHECKING:
    from ceniky.reference import Reference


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
    index_price: Number | None = None,
    regulated_on: date | str | None = None,
    kwh_per_m3: Number | None = None,
    capacity_divisor: Number | None = None,
    reference: str | PathLike[str] | Sequence[str | PathLike[str]] = (),
    allow_errors: bool = False,
) -> Comparison:
    """A year's bill under each tariff, cheapest first, and why the others are skipped.

    The keywords are the flags of `ceniky quote`. Gas needs the consumption; electricity needs
    `rate` and `breaker` too. Raises `UsageError` for arguments that are wrong or missing.
    """
    request = make_request(
        mwh=mwh,
        kwh=kwh,
        m3=m3,
        high_mwh=high_mwh,
        low_mwh=low_mwh,
        rate=rate,
        breaker=breaker,
        area=area,
        customer=customer,
        on=on,
        contract_month=contract_month,
        index_price=index_price,
        regulated_on=regulated_on,
        kwh_per_m3=kwh_per_m3,
        capacity_divisor=capacity_divisor,
    )
    paths = [reference] if isinstance(reference, str | PathLike) else reference
    if isinstance(extractions, Extraction | str | PathLike):
        extractions = [extractions]
    return rank(extractions, request, [Path(path) for path in paths], allow_errors)


def rank(
    extractions: Iterable[Extraction],
    request: Request,
    references: Sequence[Path],
    allow_errors: bool,
) -> Comparison:
    if request.mwh is None and request.m3 is None:
        raise UsageError(
            "give the yearly consumption: --mwh, --kwh, --m3, or --high-mwh with --low-mwh"
        )
    if request.rate and not request.breaker:
        raise UsageError("an electricity bill needs the main breaker, such as --breaker 3x25")
    reference = reference_for(request, references)
    quotes: list[Quote] = []
    skipped: list[Skipped] = []
    years = set()
    for candidate in distinct(extractions):
        try:
            notes = admit(candidate, request, allow_errors)
            quotes.append(bill(candidate.offer, candidate.tariff, request, reference, notes))
        except NotQuotableError as reason:
            skipped.append(Skipped(**dict(candidate.offer), reason=str(reason)))
        else:
            if day := regulated_day(candidate.tariff):
                years.add(day.year)

    notes = []
    if len(areas := {quote.area for quote in quotes if quote.area}) > 1:
        notes.append(f"These are for different areas ({', '.join(sorted(areas))}): give --area.")
    if len(years) > 1 and not request.regulated_on:
        notes.append(
            f"Their regulated prices are of different years ({', '.join(map(str, sorted(years)))}):"
            " --regulated-on DATE makes them comparable."
        )
    quotes.sort(key=lambda quote: (quote.gross, quote.source))
    return Comparison(quotes=tuple(quotes), skipped=tuple(skipped), notes=tuple(notes))


def reference_for(request: Request, paths: Sequence[Path]) -> "Reference | None":
    """The regulator's prices, loaded only where they are asked for."""
    if not request.regulated_on:
        return None
    from ceniky.reference import load_reference

    return load_reference(paths)
