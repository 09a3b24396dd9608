"""Cut a line of ink into the pieces that are read one by one."""

from collections.abc import Iterator
from itertools import groupby

from ceniky.readers.geometry.ruling import Lines
from ceniky.readers.pdf.ocr.gathering import CELL_GAP
from ceniky.readers.pdf.ocr.pieces import Piece
from ceniky.readers.pdf.pixels.blobs import Blob


def cut(line: Piece, walls: Lines) -> Iterator[Piece]:
    """Yield a line's pieces, cut at rules, at gaps between cells and round superscripts."""
    runs: list[list[Blob]] = []
    reach = float("-inf")
    for column in line.columns:
        # A narrow digit stands in as much room as a wide one.
        is_tall = column.height > line.ascent * 0.9
        slack = max(line.ascent * 0.6 - column.width, 0) / 2 if is_tall else 0
        parted = runs and walls.between(runs[-1][-1].right, column.left, column.middle)
        if parted or column.left - slack - reach > line.ascent * CELL_GAP:
            runs.append([])
        runs[-1].append(column)
        reach = max(reach, column.right + slack)
    for run in runs:
        yield from _around_superscripts(run, line)


def _around_superscripts(run: list[Blob], line: Piece) -> Iterator[Piece]:
    """Yield a run of characters as pieces, with each superscript as one of its own."""
    level: list[Blob] = []
    for lifted, group in groupby(run, key=lambda column: _is_lifted(column, line)):
        columns = list(group)
        after = next((column for column in run if column.left > columns[-1].left), None)
        if lifted and _is_superscript(columns, after, line.ascent):
            if level:
                yield _part(line, level)
            yield _part(line, columns, raised=True)
            level = []
        else:
            level += columns
    if level:
        yield _part(line, level)


def _is_superscript(columns: list[Blob], after: Blob | None, ascent: int) -> bool:
    """Return whether some raised characters are a superscript.

    Quotation marks are too short, the ring of `%` lies over the next stroke, and the top of an `l`
    has no gap after it.
    """
    height = max(column.height for column in columns)
    gap = after.left - columns[-1].right if after else ascent
    return height > ascent * 0.5 and gap >= (0 if height < ascent * 0.68 else ascent * 0.2)


def _is_lifted(column: Blob, line: Piece) -> bool:
    """Return whether a character stands clear of the baseline, and reaches near the top."""
    low, high = line.baseline - column.bottom, line.baseline - column.top
    return low > line.ascent * 0.22 and high > line.ascent * 0.8


def _part(line: Piece, columns: list[Blob], raised: bool = False) -> Piece:
    """Return the piece that some of a line's characters make."""
    spans = {column_span for column in columns for column_span in column.spans}
    return Piece((blob for blob in line.blobs if blob.spans[0] in spans), raised)
