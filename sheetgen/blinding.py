"""Replace one label of a price table with a meaningless word, and see what is read then."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from ceniky import checks, readers
from ceniky.czech.labels import read_label
from ceniky.czech.wording import says
from ceniky.errors import CenikyError
from ceniky.layouts import read_tariffs
from ceniky.model import Commodity, Extraction, Source, Tariff
from ceniky.readers.document import Cell, Document, Grid
from ceniky.reference import Reference
from ceniky.reference.rows import Row

from sheetgen.trial import Verdict, judge

WORD = "Bumbrlík"
_UNIT = re.compile(r"[(\[]?(?:K[čc]|CZK)\s?(?:/|za\s)[^)\]]*[)\]]?")
_SAY_WHAT = {"topic", "kind", "time_of_use", "breakers"}


class NoReference(Reference):
    """A reference with no regulated price, as in a year for which none are published yet."""

    def rows(self, commodity: Commodity, area: str | None, on: date) -> list[Row]:
        return []

    def areas(self, commodity: Commodity) -> list[str]:
        return []

    def starts(self, commodity: Commodity, area: str | None) -> list[date]:
        return []


def blinded(data: bytes, reference: Reference) -> Iterator[tuple[str, Verdict]]:
    """Yield each label that says what is priced, and the verdict on the sheet without it.

    The label's unit stays. A reading is right if it gives the tariffs that the sheet itself does.
    A sheet with errors of its own, or without regulated prices, yields nothing.
    """
    document = readers.read(data)
    reading = read_tariffs(document, [], reference)
    tariffs = reading.tariffs
    is_full = any(price.component == "distribution_energy" for t in tariffs for price in t.prices)
    if not is_full or _verdict(document, tariffs, reference).outcome != "whole":
        return
    priced = {claim.line for claim in reading.claims if claim.layout != "prose"}
    grids = {reading.lines[number].grid for number in priced}
    cells = (tag.cell for line in reading.lines if line.grid in grids for tag in line.tags)
    names = [name for each in tariffs for name in (each.supplier, each.product) if name]
    for cell in dict.fromkeys(cells):
        label = read_label(cell.text)
        if any(name in label.printed for name in names) or says("contract.amount", label.folded):
            continue
        if label.facets.keys() & _SAY_WHAT and not (label.is_key or label.period or label.area):
            unit = _UNIT.search(cell.text)
            text = f"{WORD} {unit[0]}" if unit else WORD
            text += {"net": " bez DPH", "gross": " s DPH", None: ""}[label.basis]
            if len(cell.text) < 100 and not label.is_only_unit and "ceník" not in cell.text.lower():
                yield label.printed, _verdict(_with(document, cell, text), tariffs, reference)


def _with(document: Document, old: Cell, text: str) -> Document:
    """Return a document in which one table cell has another text."""
    new = replace(old, text=text)

    def swapped(row: Sequence[Cell]) -> tuple[Cell, ...]:
        return tuple(new if (c.spot, c.left) == (old.spot, old.left) else c for c in row)

    blocks = (
        replace(block, rows=tuple(map(swapped, block.rows))) if isinstance(block, Grid) else block
        for block in document.blocks
    )
    return replace(document, blocks=tuple(blocks))


def _verdict(document: Document, expected: Sequence[Tariff], reference: Reference) -> Verdict:
    """Lay out and check a document, and return how the result compares with `expected`."""
    try:
        reading = read_tariffs(document, [], reference)
    except CenikyError as error:
        return Verdict("flagged", (str(error),))
    if not reading.tariffs:
        return Verdict("flagged", ("refused",))
    source = Source(name="sheet", sha256="0" * 64)
    read = Extraction(schema_version="1.1", source=source, tariffs=reading.tariffs)
    findings = (*reading.findings, *checks.check(read, reference))
    return judge(expected, read.model_copy(update={"findings": findings}))
