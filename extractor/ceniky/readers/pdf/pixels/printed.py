"""Tell whether a picture holds print. Lengths are in pixels, at about 100 to the inch."""

from PIL import ImageChops
from PIL.Image import Image

from ceniky.readers.pdf.pixels.blobs import Blob, blobs
from ceniky.readers.pdf.pixels.morphology import above, closed, grown

MUCH_PRINT = 25
"""The amount of print of a few lines."""

_IN_LINES = 0.25  # of all the marks of the size of a letter


def amount_of_print(picture: Image) -> int:
    """Return how many letters or words of a grey picture have another just after them.

    Print is many small marks in lines, on even paper. A photograph has neither, and gives 0.
    """
    marks = letter_marks(picture)
    turns = zip(*map(_standings, marks), strict=True)
    amount = max(map(_followed, turns), default=0)
    return amount if amount >= len(marks) * _IN_LINES else 0


def letter_marks(picture: Image) -> list[Blob]:
    """Return the marks of the size of a letter or a word: dark, or light on dark paper."""
    if sum(picture.histogram()[:128]) * 2 > picture.width * picture.height:
        picture = ImageChops.invert(picture)
    paper = closed(picture, 9, 9)
    rough = above(ImageChops.subtract(grown(paper, 2, 2), paper), 12)
    ink = ImageChops.subtract(above(ImageChops.subtract(paper, picture), 70), grown(rough, 1, 1))
    return [
        b for b in blobs(ink) if 4 <= max(b.height, b.width) <= 80 and min(b.height, b.width) <= 25
    ]


def _standings(mark: Blob) -> tuple[tuple[int, int, int], ...]:
    """Return a mark's baseline, start and end, for each way that the page may lie."""
    left, top, right, bottom = mark.left, mark.top, mark.right, mark.bottom
    return (bottom, left, right), (top, left, right), (left, top, bottom), (right, top, bottom)


def _followed(marks: tuple[tuple[int, int, int], ...]) -> int:
    """Return how many marks have another that starts just after them on the same baseline."""
    starts = {(line, start) for line, start, _ in marks}
    return sum(any((line, end + gap) in starts for gap in range(6)) for line, _, end in marks)
