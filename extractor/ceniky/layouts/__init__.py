"""Turn a Document into tariffs, by one engine for every arrangement of labels and figures."""

from collections import Counter
from dataclasses import replace

from ceniky.layouts.profiles import Profile
from ceniky.layouts.sheet import Reading, read_sheet
from ceniky.model import Finding
from ceniky.readers.document import Block, Document, Run
from ceniky.reference import Reference

__all__ = ["Reading", "read_tariffs"]


def read_tariffs(document: Document, profiles: list[Profile], reference: Reference) -> Reading:
    """Return the tariffs of a document, with the findings that reading it gave.

    Text that may have lost its columns is read at most twice: as its alignment or Markdown lays
    it out, and as its figures cut it.
    """
    runs = [block for block in document.blocks if isinstance(block, Run)]
    if not runs:
        return read_sheet(document, profiles, reference)
    rebuilt = _read(document, profiles, reference, by_layout=False)
    if not any(run.laid_out for run in runs):
        return rebuilt
    laid_out = _read(document, profiles, reference, by_layout=True)
    return rebuilt if _is_better(rebuilt, laid_out) else laid_out


def _read(
    document: Document, profiles: list[Profile], reference: Reference, by_layout: bool
) -> Reading:
    from ceniky.layouts.runs import rebuild

    blocks: list[Block] = []
    findings: list[Finding] = []
    for block in document.blocks:
        if not isinstance(block, Run):
            blocks.append(block)
        elif by_layout and block.laid_out:
            blocks += block.laid_out
        else:
            own, found = rebuild(block, reference)
            blocks += own
            findings += found
    reading = read_sheet(replace(document, blocks=tuple(blocks)), profiles, reference)
    return replace(reading, findings=(*findings, *reading.findings))


def _errors(reading: Reading) -> int:
    return sum(finding.severity == "error" for finding in reading.findings)


def _prices(reading: Reading) -> int:
    """Count the prices that are given once and whose two figures agree."""
    count = 0
    for tariff in reading.tariffs:
        slots = Counter(price.order() for price in tariff.prices)
        count += sum(
            slots[price.order()] == 1
            and (not (price.net and price.gross) or price.net < price.gross < price.net * 2)
            for price in tariff.prices
        )
    return count


def _is_better(rebuilt: Reading, laid_out: Reading) -> bool:
    """Return whether cutting by figures beats the layout, which is otherwise the better evidence.

    It must place every figure, and either give more prices or have the sums on its side.
    """
    if not laid_out.tariffs:
        return bool(rebuilt.tariffs)
    gain = _prices(rebuilt) - _prices(laid_out)
    proven = any(finding.code == "placed-by-figures" for finding in rebuilt.findings)
    return not _errors(rebuilt) and (gain > 0 or (gain == 0 and (proven or _errors(laid_out) > 0)))
