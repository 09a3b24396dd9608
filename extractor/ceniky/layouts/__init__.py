"""Turn a Document into tariffs, by one engine for every arrangement of labels and figures."""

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
    return sum(len(tariff.prices) for tariff in reading.tariffs)


def _is_better(rebuilt: Reading, laid_out: Reading) -> bool:
    """The layout is the stronger evidence, so a cut must place every figure and gain by it."""
    gain = _prices(rebuilt) - _prices(laid_out)
    if not laid_out.tariffs:
        return bool(rebuilt.tariffs)
    return not _errors(rebuilt) and (gain > 0 or (gain == 0 and _errors(laid_out) > 0))
