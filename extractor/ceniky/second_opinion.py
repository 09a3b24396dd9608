"""Reading a PDF with another engine: when it is worth it, and how two readings compare."""

from collections.abc import Iterator, Sequence
from importlib.util import find_spec

from ceniky.model import Extraction, Finding, Price, Tariff

_KEEPS = 0.98  # of the first reading's prices: fewer errors must not come from reading less
_ONLY_ARITHMETIC = frozenset({"vat-mismatch", "total-mismatch"})
_SEEN_BY_ALL = frozenset({"unread-content", "garbled-text"})


def next_engines(
    first: Extraction | None, findings: Sequence[Finding], priced: bool
) -> Iterator[str]:
    """The engines to try after a first reading. `priced` says that it found any prices."""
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
    if first is None or (other.source.reader == "ocr" and _prices(other) > _prices(first)):
        return True
    return _prices(other) >= _prices(first) * _KEEPS and _faults(other) < _faults(first)


def _prices(extraction: Extraction) -> int:
    return len(
        {(n, price.order()) for n, each in enumerate(extraction.tariffs) for price in each.prices}
    )


def _faults(extraction: Extraction) -> int:
    return sum(
        each.severity == "error" or each.code == "unread-page" for each in extraction.findings
    )


def disagreements(first: Extraction, others: Sequence[Tariff], engine: str) -> Iterator[Finding]:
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
    if price is None:
        return "nothing"
    amounts = (
        f"{value} {basis}"
        for basis, value in (("net", price.net), ("gross", price.gross))
        if value is not None
    )
    return f"{', '.join(amounts)} {price.unit}"
