"""Find the lines that run up or down the page, such as titles beside a table's sections."""

from itertools import pairwise

from ceniky.readers.pdf.ocr.gathering import gathered
from ceniky.readers.pdf.ocr.page import Page
from ceniky.readers.pdf.ocr.pieces import Piece
from ceniky.readers.pdf.pixels.blobs import Blob, blob_of

_WORD = 5  # letters


def without_sideways(page: Page) -> tuple[Page, list[Piece]]:
    """Return the page with only its level text, and the lines that run up or down it.

    Those lines are measured on the page turned a quarter clockwise.
    """
    lone = [piece for piece in page.pieces if len(piece.columns) <= 2]
    marks = [*(blob for piece in lone for blob in piece.blobs), *page.strays]
    turned = {_turned(blob, page.ink.height): blob for blob in marks}
    lines = [line for line in gathered(list(turned))[0] if _is_a_word(line)]
    taken = {blob for mark, blob in turned.items() if any(_is_in(mark, line) for line in lines)}
    pieces = [piece for piece in page.pieces if taken.isdisjoint(piece.letters)]
    strays = [blob for blob in page.strays if blob not in taken]
    return page._replace(pieces=pieces, strays=strays), lines


def _is_in(mark: Blob, line: Piece) -> bool:
    """Return whether a mark lies within a line, or where the line's accents would."""
    room = line.ascent
    along = line.left - room < mark.centre < line.right + room
    return along and line.top - room / 3 < mark.middle < line.bottom + room / 3


def _turned(blob: Blob, height: int) -> Blob:
    """Return a blob as it lies once a page of some height is turned a quarter clockwise."""
    pixels = [(x, height - row) for row, start, end in blob.spans for x in range(start, end)]
    return blob_of([(row, x - 1, x) for row, x in pixels])


def _is_a_word(line: Piece) -> bool:
    """Return whether a turned line is a word, and not single digits from a table's column.

    Letters stand closer than rows do, and most are taller than they are wide.
    """
    columns = line.columns
    tight = sum(b.left - a.right < line.ascent * 0.3 for a, b in pairwise(columns))
    return tight >= _WORD and sum(c.height > c.width for c in columns) * 2 > len(columns)
