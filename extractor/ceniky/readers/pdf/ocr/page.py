"""Turn a picture of a page upright, and take it apart into rules and pieces of text."""

from typing import NamedTuple

from PIL import ImageChops
from PIL.Image import Image

from ceniky.readers.geometry.marks import Rule
from ceniky.readers.geometry.ruling import Lines
from ceniky.readers.limits import MAX_PAGE_OBJECTS, refuse_over
from ceniky.readers.pdf.ocr.cutting import cut
from ceniky.readers.pdf.ocr.gathering import gathered
from ceniky.readers.pdf.ocr.ink import ink_of, inked
from ceniky.readers.pdf.ocr.pieces import Piece
from ceniky.readers.pdf.ocr.ruling import is_bar, take_rules
from ceniky.readers.pdf.ocr.skew import straightened
from ceniky.readers.pdf.ocr.tesseract import recognise
from ceniky.readers.pdf.pixels.blobs import Blob, blobs
from ceniky.readers.pdf.pixels.morphology import above, closed

_SAMPLE = 10
_FLUENT = 75  # Tesseract's confidence; text that is upside down stays far below it
_FULL_INK = 140  # of 255
_SPECK = 2  # pixels


class Page(NamedTuple):
    """A scanned page, with its ink divided into rules and pieces of text."""

    picture: Image
    ink: Image
    horizontals: list[Rule]
    verticals: list[Rule]
    pieces: list[Piece]
    strays: list[Blob]
    """Small marks in no line, such as the dash of an empty cell."""


def upright_page(picture: Image) -> Page:
    """Return the page at the first quarter turn at which it reads fluently, or else at the best."""
    picture = straightened(picture)
    tried: list[tuple[float, Page]] = []
    turns = [1, 3, 0, 2] if _lies_sideways(picture) else [0, 2, 1, 3]
    while turns:
        turn = turns.pop(0)
        page = _taken_apart(picture.rotate(90 * turn, expand=True))
        sample = sorted(page.pieces, key=_likeness_to_a_line)[-_SAMPLE:]
        strips = [piece.strip(page.ink) for piece in sample]
        tried.append((fluency(strips), page))
        if tried[-1][0] >= _FLUENT or not strips:
            break
        opposite = (turn + 2) % 4
        if opposite in turns and fluency([strip.rotate(180) for strip in strips]) >= _FLUENT:
            turns.remove(opposite)
            turns.insert(0, opposite)
    return max(tried, key=lambda pair: pair[0])[1]


def _lies_sideways(picture: Image) -> bool:
    """Guess whether a page lies on its side: text has more narrow gaps along a line than across."""
    small = picture.reduce(2)
    strokes = above(ImageChops.subtract(closed(small, 7, 7), small), 50)
    along, across = (closed(strokes, *box).histogram()[255] for box in ((4, 1), (1, 4)))
    return across > along


def fluency(strips: list[Image]) -> float:
    """Return how sure Tesseract is of the lines, with a few letters counting for little."""
    readings = recognise(strips)
    letters = sum(len(reading.text) for reading in readings)
    return sum(reading.confidence * len(reading.text) for reading in readings) / (letters + 1)


def _likeness_to_a_line(piece: Piece) -> int:
    """Return a score that is high for many letters on one baseline, but not a very long line."""
    level = sum(abs(letter.bottom - piece.baseline) <= 2 for letter in piece.letters)
    return min(level, 30) - len(piece.letters) // 60


def _taken_apart(picture: Image) -> Page:
    """Return the rules and the pieces of text of a picture, taken to be upright."""
    horizontals, verticals, ink = take_rules(picture, ink_of(picture))
    marks = [blob for blob in blobs(inked(ink)) if blob.area > _SPECK]
    refuse_over(MAX_PAGE_OBJECTS, len(marks), "marks on a scanned page")
    horizontals += [Rule(bar.middle, bar.left, bar.right) for bar in marks if is_bar(bar)]
    lines, strays = gathered([mark for mark in marks if not is_bar(mark)])
    walls = Lines(verticals, gap=4)
    pieces = [piece for line in lines for piece in cut(line, walls) if _is_on_paper(piece, ink)]
    return Page(picture, ink, horizontals, verticals, pieces, strays)


def _is_on_paper(piece: Piece, ink: Image) -> bool:
    """Return whether a piece is print, which unlike a photograph has no ink between strokes."""
    box = piece.left - 2, piece.top - 2, piece.right + 2, piece.bottom + 2
    counts = ink.crop(box).histogram()
    strongest = max(level for level, count in enumerate(counts) if count)
    return strongest > _FULL_INK or sum(counts[: strongest // 8]) > sum(counts) * 0.3
