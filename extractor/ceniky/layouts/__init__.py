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

    Text that has lost its columns is first cut into prose and grids.
    """
    blocks: list[Block] = []
    findings: list[Finding] = []
    for block in document.blocks:
        if isinstance(block, Run):
            from ceniky.layouts.runs import rebuild

            own, found = rebuild(block, reference)
            blocks += own
            findings += found
        else:
            blocks.append(block)
    reading = read_sheet(replace(document, blocks=tuple(blocks)), profiles, reference)
    return replace(reading, findings=(*findings, *reading.findings))
