"""Correct figures in a Document, so that they are placed and checked like any others."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, NamedTuple

from pydantic import BaseModel

from ceniky.czech.numbers import NUMBER
from ceniky.czech.text import fold, tidy
from ceniky.model import Finding, Place, Printed, Tariff
from ceniky.readers.document import Cell, Document, Grid
from ceniky.sidecar.file import Correction, Sidecar, unmatched

_NUMBER = re.compile(NUMBER)
_MOST_PLACES = 30


class Edit(NamedTuple):
    """The characters of a cell that a correction replaces."""

    cell: Cell
    start: int
    end: int
    to: str


def correct(document: Document, sidecar: Sidecar) -> tuple[Document, list[Edit]]:
    """Return the corrected document, with a finding for each entry, and the edits made."""
    cells: dict[object, Cell] = {}
    _rebuilt(document.blocks, Cell, lambda cell: cells.setdefault(_identity(cell), cell))
    edits: list[Edit] = []
    findings = list(_unused_labels(sidecar, list(cells.values())))
    for entry in sidecar.correct:
        found = _matches(entry, _within_reach(entry, document, list(cells.values())))
        places = tuple(edit.cell.spot.place() for edit in found[:_MOST_PLACES])
        if fault := _fault(found, edits):
            findings.append(unmatched(f"the correction of “{entry.printed}”", fault, places))
        else:
            edits += found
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

    def restored(printed: Printed) -> Printed:
        text = printed.text
        for edit in edits:
            if any(_is_in(place, edit.cell) for place in printed.places()):
                whole = tidy(_edited(edit.cell, edits).text)
                if whole in text:
                    text = text.replace(whole, tidy(edit.cell.text), 1)
                elif tidy(edit.cell.text) not in text:  # The price has only a part of its cell.
                    text = text.replace(edit.to, tidy(edit.cell.text[edit.start : edit.end]), 1)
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


def _unused_labels(sidecar: Sidecar, cells: Sequence[Cell]) -> Iterator[Finding]:
    if sidecar.labels:
        words = " ".join(fold(cell.text) for cell in cells)
        for label in sidecar.labels:
            if fold(label) not in words:
                yield unmatched(f"the label “{label}”", "matches nothing")


def _within_reach(entry: Correction, document: Document, cells: list[Cell]) -> list[Cell]:
    """Return the cells on the entry's page and line."""
    if entry.page:
        cells = [cell for cell in cells if cell.spot.page == entry.page]
    if entry.line is None:
        return cells
    # A paragraph's place is its first line, though it may run on over several.
    lines = [cell.spot.line for cell in cells if cell.spot.line]
    start = max((line for line in lines if line <= entry.line), default=entry.line)
    grids = [block for block in document.blocks if isinstance(block, Grid)]
    tabled = {cell.spot.line for grid in grids for row in grid.rows for cell in row}
    wanted = entry.line if start in tabled else start
    return [cell for cell in cells if cell.spot.line == wanted]


def _matches(entry: Correction, cells: Sequence[Cell]) -> list[Edit]:
    """Find a text however it is spaced, but never inside a number: 486,90 is not in 1 486,90."""
    pattern = re.compile(" ?".join(map(re.escape, entry.printed.replace(" ", ""))))
    found = []
    for cell in cells:
        text = re.sub(r"\s", " ", cell.text)
        if matches := list(pattern.finditer(text)):
            inside = {at for n in _NUMBER.finditer(text) for at in range(n.start() + 1, n.end())}
            inside |= {digit.end() for digit in re.finditer(r"\d(?=\d)", text)}
            spans = [match.span() for match in matches if inside.isdisjoint(match.span())]
            found += [Edit(cell, start, end, entry.to) for start, end in spans]
    return found[entry.occurrence - 1 : entry.occurrence] if entry.occurrence else found


def _fault(found: Sequence[Edit], earlier: Sequence[Edit]) -> str | None:
    if not found:
        return "matches nothing"
    if len(found) > 1:
        where = ", ".join(list(dict.fromkeys(e.cell.spot.place().describe() for e in found))[:6])
        return f"matches {len(found)} places ({where}): give its page, line or occurrence"
    cell, start, end, _ = found[0]
    if any(other.cell is cell and other.start < end and start < other.end for other in earlier):
        return "matches a figure that an earlier entry corrects"
    return None


def _edited(cell: Cell, edits: Sequence[Edit]) -> Cell:
    text = cell.text
    for edit in sorted((edit for edit in edits if edit.cell is cell), key=lambda e: -e.start):
        text = text[: edit.start] + edit.to + text[edit.end :]
    return replace(cell, text=text)


def _identity(cell: Cell) -> object:
    return cell.spot, cell.text, cell.left


def _is_in(place: Place, cell: Cell) -> bool:
    """Return whether a place is that of a cell, or lies within the cell's text or box."""
    spot = cell.spot
    if (place.page, place.cell, place.line) != (spot.page, spot.cell, spot.line):
        return False
    if place.box and spot.box:
        x, y = (place.box[0] + place.box[2]) / 2, (place.box[1] + place.box[3]) / 2
        return spot.box[0] <= x <= spot.box[2] and spot.box[1] <= y <= spot.box[3]
    return 0 <= (place.column or 0) - (spot.column or 0) < len(cell.text)


def _rebuilt(value: Any, kind: type, change: Callable[[Any], Any]) -> Any:
    """Copy nested records, and pass everything of one type in them through `change`."""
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
