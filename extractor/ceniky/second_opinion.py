"""Decide when to read a PDF with another engine, and compare the two readings."""

from collections.abc import Iterator, Sequence
from importlib.util import find_spec

from ceniky.model import Extraction, Finding, Price, Tariff

_LEAST_KEPT = 0.98  # of the first reading's prices: fewer errors must not come from reading less
_ONLY_ARITHMETIC = frozenset({"vat-mismatch", "total-mismatch"})
_SEEN_BY_ALL = frozenset({"unread-content", "garbled-text"})


def next_engines(
    first: Extraction | None, findings: Sequence[Finding], priced: bool
) -> Iterator[str]:
    """Yield the engines that might mend a first reading, whose result and findings are given.

    `priced` says that it found some prices. The engine `mixed` is PDFium, with OCR for the pages
    that have no text.
    """
    if any(finding.code == "unread-page" for finding in findings):
        yield "mixed"
        return
    errors = {finding.code for finding in findings if finding.severity == "error"}
    if errors <= _SEEN_BY_ALL:
        return
    if first or priced or "unread-figure" in errors:
        yield "pdfplumber"
        # Camelot sees the same letters and only other rules, which cannot mend a misprint.
        if not errors <= _ONLY_ARITHMETIC and find_spec("camelot"):
            yield "camelot"


def is_better(other: Extraction, first: Extraction | None) -> bool:
    """Return whether another reading should replace the first.

    It must have fewer faults and nearly as many prices, or else be by OCR and have more prices.
    """
    if first is None:
        return True
    now, before = _price_count(other), _price_count(first)
    if other.source.reader == "ocr" and now > before:
        return True
    return now >= before * _LEAST_KEPT and _fault_count(other) < _fault_count(first)


def _price_count(extraction: Extraction) -> int:
    return len(
        {(n, price.order()) for n, each in enumerate(extraction.tariffs) for price in each.prices}
    )


def _fault_count(extraction: Extraction) -> int:
    return sum(
        each.severity == "error" or each.code == "unread-page" for each in extraction.findings
    )


def disagreements(first: Extraction, others: Sequence[Tariff], engine: str) -> Iterator[Finding]:
    """Yield an error for each price that a second engine's tariffs, `others`, give differently."""
    name, reader = first.source.name, first.source.reader
    if len(others) != len(first.tariffs):
        message = f"{name}: {reader} reads {len(first.tariffs)} tariffs, and {engine} {len(others)}"
        yield Finding(code="engines-disagree", severity="error", message=message)
        return
    for index, pair in enumerate(zip(first.tariffs, others, strict=True)):
        mine, theirs = ({price.order(): price for price in tariff.prices} for tariff in pair)
        said = set()
        for slot, price in (theirs | mine).items():
            one, other = _figures(mine.get(slot)), _figures(theirs.get(slot))
            if one != other and (price.printed, one, other) not in said:
                said.add((price.printed, one, other))
                places = price.printed.places() if price.printed else ()
                where = ", ".join(
                    filter(None, (*(p.describe() for p in places[:1]), price.describe()))
                )
                message = f"{name} {where}: {reader} reads {price.component} as {one}"
                message += f", and {engine} as {other}"
                yield Finding(
                    code="engines-disagree",
                    severity="error",
                    message=message,
                    tariff=index,
                    places=places,
                )


def _figures(price: Price | None) -> str:
    """Return a price's figures and unit in words, for a message."""
    if price is None:
        return "nothing"
    amounts = (
        f"{value} {basis}"
        for basis, value in (("net", price.net), ("gross", price.gross))
        if value is not None
    )
    return f"{', '.join(amounts)} {price.unit}"
