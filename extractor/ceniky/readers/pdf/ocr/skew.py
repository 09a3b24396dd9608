"""Straighten a page that lay askew in the scanner."""

from array import array
from itertools import pairwise

from PIL import ImageChops
from PIL.Image import Image, Resampling

from ceniky.readers.pdf.pixels.morphology import closed

_SEARCHES = ((4, 0.25, 20), (2, 0.03, 6))  # reduction, step in degrees, steps to each side
_LEVEL = 0.05  # degrees: less is not worth the blur of turning


def straightened(picture: Image) -> Image:
    """Return a page turned by the angle, of up to about 5°, at which its lines are most level."""
    angle = 0.0
    for reduction, step, count in _SEARCHES:
        small = picture.reduce(reduction)
        strokes = ImageChops.subtract(closed(small, 5, 5), small)
        tried = [angle + step * index for index in sorted(range(-count, count + 1), key=abs)]
        angle = max(tried, key=lambda angle: _sharpness(strokes.rotate(angle)))
    if abs(angle) < _LEVEL:
        return picture
    return picture.rotate(angle, Resampling.BICUBIC, fillcolor=255)


def _sharpness(strokes: Image) -> float:
    """Return how much the ink differs from each row and column to the next: most when level."""
    total, exact = 0.0, strokes.convert("F")
    for factors in ((strokes.width, 1), (1, strokes.height)):
        sums = array("f", exact.reduce(factors).tobytes())
        total += sum((one - other) ** 2 for one, other in pairwise(sums))
    return total
