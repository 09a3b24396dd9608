"""Extractions as flat rows, for CSV and the workbook."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal

from ceniky.editions import errors_in
from ceniky.model import Extraction, Price, Tariff

Value = str | int | Decimal | date | None
Row = tuple[Value, ...]

PRICE_COLUMNS = (
    *("source", "tariff", "supplier", "product", "commodity", "area", "customers"),
    *("valid_from", "valid_to", "regulated_from", "vat_rate", "tariff_errors"),
    *("component", "rate", "time_of_use", "breaker_phases", "breaker_over", "breaker_up_to"),
    *("band_over", "band_up_to", "price_valid_from", "price_valid_to"),
    *("contract_month_first", "contract_month_last", "unit", "net", "gross", "includes"),
    *("label", "printed", "page", "box", "line", "column", "cell"),
)
FINDING_COLUMNS = ("source", "tariff", "severity", "code", "message", "place")


def price_rows(extractions: Iterable[Extraction]) -> Iterator[Row]:
    """Yield a row for each price, in the order of `PRICE_COLUMNS`."""
    for extraction in extractions:
        for position, tariff in enumerate(extraction.tariffs):
            errors = len(errors_in(extraction, position))
            identity = (extraction.source.name, position, *_identity(tariff), errors)
            for price in tariff.prices:
                yield (*identity, *_price(price), *_place(price))


def finding_rows(extractions: Iterable[Extraction]) -> Iterator[Row]:
    """Yield a row for each finding, in the order of `FINDING_COLUMNS`."""
    for extraction in extractions:
        for finding in extraction.findings:
            place = finding.places[0].describe() if finding.places else None
            yield (
                *(extraction.source.name, finding.tariff),
                *(finding.severity, finding.code, finding.message, place),
            )


def _identity(tariff: Tariff) -> Row:
    return (
        *(tariff.supplier, tariff.product, tariff.commodity, tariff.area),
        " ".join(tariff.customers) or None,
        *(tariff.valid_from, tariff.valid_to, tariff.regulated_from, tariff.vat_rate),
    )


def _price(price: Price) -> Row:
    """Return the columns that say what a price is and how much."""
    breaker, band, months = price.breaker, price.band, price.contract_months
    return (
        *(price.component, price.rate, price.time_of_use),
        *((breaker.phases, breaker.over, breaker.up_to) if breaker else (None, None, None)),
        *((band.over, band.up_to) if band else (None, None)),
        *(price.valid_from, price.valid_to),
        *((months.first, months.last) if months else (None, None)),
        *(price.unit, price.net, price.gross, " ".join(price.includes) or None),
    )


def _place(price: Price) -> Row:
    """Return the columns that say how and where a price is printed."""
    printed = price.printed
    if not printed:
        return (None,) * 7
    box = " ".join(f"{edge:g}" for edge in printed.box) if printed.box else None
    return (
        *(printed.label, printed.text),
        *(printed.page, box, printed.line, printed.column, printed.cell),
    )
