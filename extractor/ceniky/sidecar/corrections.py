"""Correct figures in a Document, so that they are placed and checked like any others."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, is_dataclass, replace
from itertools import product, zip_longest
from math import inf
from typing import Any, NamedTuple

from pydantic import BaseModel

from ceniky.czech.numbers import NUMBER
from ceniky.czech.text import fold, tidy
from ceniky.model import Finding, Place, Printed, Tariff
from ceniky.readers.document import Block, Cell, Document, Grid, Run, Spot
from ceniky.sidecar.file import Correction, Sidecar, unmatched

_NUMBER = re.compile(NUMBER)
_MOST_PLACES = 30


class Edit(NamedTuple):
    """The characters of a cell that a correction replaces."""

    cell: Cell
    start: int
    end: int
    to: str
    spot: Spot
    """The cell's place, or in a run of text that of the characters themselves."""


def correct(document: Document, sidecar: Sidecar) -> tuple[Document, list[Edit]]:
    """Return the corrected document, with a finding for each entry, and the edits made."""
    edits: list[Edit] = []
    findings = list(_unused_labels(sidecar, document))
    for entry in sidecar.correct:
        found = _matches(entry, document)
        places = tuple(edit.spot.place() for edit in found[:_MOST_PLACES])
        if fault := _fault(found, edits):
            findings.append(unmatched(f"the correction of “{entry.printed}”", fault, places))
        else:
            edits += [*found, *_twin(found[0], entry, document)]
            message = f"{places[0].describe()}: {entry.describe()}: {entry.reason}"
            findings.append(
                Finding(code="corrected", severity="note", message=message, places=places)
            )
    # A cell that spans rows is one object in each of them, and must stay so.
    edited = {_identity(edit.cell): _edited(edit.cell, edits) for edit in edits}
    blocks = _rebuilt(document.blocks, Cell, lambda cell: edited.get(_identity(cell), cell))
    return replace(document, blocks=blocks, findings=(*document.findings, *findings)), edits


def with_original_text(tariffs: tuple[Tariff, ...], edits: Sequence[Edit]) -> tuple[Tariff, ...]:
    """Return the tariffs with `printed.text` as the sheet has it, where it was corrected."""
    last_first = sorted(edits, key=lambda edit: -edit.start)

    def restored(printed: Printed) -> Printed:
        text = printed.text
        for edit, place in product(last_first, printed.places()):
            original = edit.cell.text[edit.start : edit.end]
            for lead in _leads(edit, place, edits):
                if tidy(lead + edit.to) in text:
                    text = text.replace(tidy(lead + edit.to), tidy(lead + original), 1)
                    break
        return printed if text == printed.text else printed.model_copy(update={"text": text})

    result: tuple[Tariff, ...] = _rebuilt(tariffs, Printed, restored) if edits else tariffs
    return result


def not_carried(sidecar: Sidecar, stored: Sequence[Finding]) -> Iterator[Finding]:
    """Yield an error for each correction that stored JSON was written without."""
    notes = [finding.message for finding in stored if finding.code == "corrected"]
    for entry in sidecar.correct:
        if not any(entry.describe() in note for note in notes):
            fault = "is not in this JSON: extract the sheet again"
            yield unmatched(f"the correction of “{entry.printed}”", fault)


def _unused_labels(sidecar: Sidecar, document: Document) -> Iterator[Finding]:
    """Yield an error for each label in the file beside the sheet that the sheet lacks."""
    if sidecar.labels:
        words = " ".join(fold(cell.text) for block in document.blocks for cell in _cells(block))
        for label in sidecar.labels:
            if fold(label) not in words:
                yield unmatched(f"the label “{label}”", "matches nothing")


def _cells(block: Block) -> list[Cell]:
    if isinstance(block, Grid):
        return list({_identity(cell): cell for row in block.rows for cell in row}.values())
    return [block.cell]


def _matches(entry: Correction, document: Document) -> list[Edit]:
    """Return the places of an entry's text, as far as its page, line and occurrence allow."""
    found: list[Edit] = []
    for block, following in zip_longest(document.blocks, document.blocks[1:]):
        # A paragraph's place is its first line, though it may run on to the next block.
        runs_on = not isinstance(block, Grid | Run)
        end = min((c.spot.line or 0 for c in _cells(following)), default=0) if following else inf
        for edit in _find(entry, block):
            line = edit.spot.line or inf
            on_line = entry.line in (None, line) or (runs_on and line < (entry.line or 0) < end)
            if on_line and entry.page in (None, edit.spot.page):
                found.append(edit)
    return found[entry.occurrence - 1 : entry.occurrence] if entry.occurrence else found


def _find(entry: Correction, block: Block) -> Iterator[Edit]:
    """Yield each place of an entry's text in a block, however it is spaced.

    A match inside a number does not count, so `486,90` is not found in `1 486,90`.
    """
    pattern = re.compile(r"[ \n]?".join(map(re.escape, entry.printed.replace(" ", ""))))
    for cell in _cells(block):
        text = re.sub(r"[^\S\t\n]", " ", cell.text)
        if not (matches := list(pattern.finditer(text))):
            continue
        inside = {at for n in _NUMBER.finditer(text) for at in range(n.start() + 1, n.end())}
        inside |= {digit.end() for digit in re.finditer(r"\d(?=\d)", text)}
        for start, end in (match.span() for match in matches if inside.isdisjoint(match.span())):
            spot = cell.spot
            if isinstance(block, Run):
                spot = block.starts[text.count("\n", 0, start)]
                spot = spot._replace(column=(spot.column or 0) + _offset_in_line(text, start))
            yield Edit(cell, start, end, entry.to, spot)


def _twin(edit: Edit, entry: Correction, document: Document) -> list[Edit]:
    """Return the same edit in the layout that a run of text carries as its other reading."""
    line, column = edit.spot.line or 0, edit.spot.column or 0
    twins = [
        twin
        for block in document.blocks
        if isinstance(block, Run) and block.cell is edit.cell
        for inner in block.laid_out
        for twin in _find(entry, inner)
        if (twin.spot.line or 0) <= line
    ]

    def distance(twin: Edit) -> tuple[int, int]:
        within = _offset_in_line(twin.cell.text, twin.start)
        return line - (twin.spot.line or 0), abs((twin.spot.column or 0) + within - column)

    return sorted(twins, key=distance)[:1]


def _fault(found: Sequence[Edit], earlier: Sequence[Edit]) -> str | None:
    """Return why a correction's matches cannot be applied, or None if there is just one."""
    if not found:
        return "matches nothing"
    if len(found) > 1:
        where = ", ".join(list(dict.fromkeys(e.spot.place().describe() for e in found))[:6])
        return f"matches {len(found)} places ({where}): give its page, line or occurrence"
    cell, start, end, *_ = found[0]
    if any(other.cell is cell and other.start < end and start < other.end for other in earlier):
        return "matches a figure that an earlier entry corrects"
    return None


def _edited(cell: Cell, edits: Sequence[Edit]) -> Cell:
    """Return a cell with its own edits made."""
    text = cell.text
    for edit in sorted((edit for edit in edits if edit.cell is cell), key=lambda e: -e.start):
        text = text[: edit.start] + edit.to + text[edit.end :]
    return replace(cell, text=text)


def _offset_in_line(text: str, index: int) -> int:
    return index - text.rfind("\n", 0, index) - 1


def _identity(cell: Cell) -> object:
    return cell.spot, cell.text, cell.left


def _leads(edit: Edit, place: Place, edits: Sequence[Edit]) -> list[str]:
    """Return the texts that may stand before an edit in the `printed.text` of a price at a place.

    There are none if the edit is elsewhere. In `468,90 (567,37)`, an edit of the gross figure has
    the lead `468,90 (`.
    """
    cell, spot = edit.cell, edit.spot
    if (place.page, place.line, place.cell) != (spot.page, spot.line, spot.cell):
        return []
    before = _edited(cell, [e for e in edits if e.start < edit.start]).text
    before = before[: len(before) - len(cell.text) + edit.start]
    if spot == cell.spot:
        # A price in a sentence has the sentence's place, but may have only a part of its text.
        return [before, ""] if spot.place() == place else []
    line = before.rpartition("\n")[2]
    start = (place.column or 0) - (spot.column or 0) + _offset_in_line(cell.text, edit.start)
    return [line[start:]] if 0 <= start <= len(line) else []


def _rebuilt(value: Any, kind: type, change: Callable[[Any], Any]) -> Any:
    """Return a copy of nested records, with each value of one type passed through `change`."""
    if isinstance(value, kind):
        return change(value)
    if isinstance(value, tuple):
        return getattr(value, "_make", tuple)(_rebuilt(each, kind, change) for each in value)
    if isinstance(value, BaseModel):
        return value.model_copy(update={name: _rebuilt(each, kind, change) for name, each in value})
    if is_dataclass(value) and not isinstance(value, type):
        inner = {f.name: _rebuilt(getattr(value, f.name), kind, change) for f in fields(value)}
        return replace(value, **inner)
    return value
