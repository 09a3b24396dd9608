"""Tell whether an object shows, by drawing the page with it and without it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from ceniky.readers.document import Box
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.frame import Frame, Matrix, compose, intersection, transform
from ceniky.readers.pdf.objects import Run

_PIXELS_PER_POINT = 2.0
_MOST_PIXELS = 9_000_000
_NOTICEABLE = 4  # of 255
_MOST_DRAWINGS = 5
_MARGIN = 2.0
_SPOT, _MOST_ROWS = 3, 20  # overlaps are found on a grid of so many points, and so many rows of it


class ChangedPixels(NamedTuple):
    """The pixels that some objects change."""

    image: Any
    matrix: Matrix

    def any_in(self, box: Box) -> bool:
        """Return whether any of them lies in a box of the page."""
        left, top, right, bottom = map(round, transform(box, self.matrix))
        width, height = self.image.size
        pixels = intersection((left, top, max(right, left + 1), bottom), (0, 0, width, height))
        inside = pixels[0] < pixels[2] and pixels[1] < pixels[3]
        return inside and self.image.crop(pixels).getextrema()[1] >= _NOTICEABLE


class Region:
    """A part of a page, in PDF's own coordinates, that can be drawn."""

    def __init__(self, page: Any, box: Box, scale: float = _PIXELS_PER_POINT) -> None:
        whole = page.get_bbox()
        box = intersection(
            (box[0] - _MARGIN, box[1] - _MARGIN, box[2] + _MARGIN, box[3] + _MARGIN), whole
        )
        frame = Frame(box if min(box[2] - box[0], box[3] - box[1]) > _MARGIN else whole, 0)
        self._page = page
        self._crop = [abs(side - edge) for side, edge in zip(frame.box, whole, strict=True)]
        self._scale = min(scale, (_MOST_PIXELS / (frame.size[0] * frame.size[1] + 1)) ** 0.5)
        self._matrix = compose(frame.matrix, (self._scale, 0, 0, self._scale, 0, 0))

    def drawn(self) -> Any:
        """Return the region as a PIL image."""
        return picture_of(self._page, self._scale, -self._page.get_rotation() % 360, self._crop)

    def changed_by(self, addresses: Iterable[int], whole: Any) -> ChangedPixels:
        """Return what some objects add to the region, given its picture with them in it."""
        from PIL import ImageChops

        with switched(addresses, on=False):
            return ChangedPixels(
                ImageChops.difference(whole, self.drawn()).convert("L"), self._matrix
            )


def picture_of(page: Any, *arguments: Any, **options: Any) -> Any:
    """Draw a page into a PIL image that holds none of PDFium's memory."""
    bitmap = page.render(*arguments, **options)
    try:
        return bitmap.to_pil().copy()
    finally:
        bitmap.close()


@contextmanager
def switched(addresses: Iterable[int], on: bool) -> Iterator[None]:
    """Show or hide objects for a while."""
    addresses = list(addresses)
    for address in addresses:
        calls.set_active(address, on)
    try:
        yield
    finally:
        for address in addresses:
            calls.set_active(address, not on)


def pixels_of_runs(page: Any, runs: list[Run]) -> dict[Run, ChangedPixels]:
    """Return the pixels that each run of text adds to the page."""
    if not runs:
        return {}
    lefts, bottoms, rights, tops = zip(*(run.box for run in runs), strict=True)
    region = Region(page, (min(lefts), min(bottoms), max(rights), max(tops)))
    whole, found = region.drawn(), {}
    for batch in _apart(runs):
        found.update(dict.fromkeys(batch, region.changed_by((run.address for run in batch), whole)))
    return found


def _apart(runs: list[Run]) -> list[list[Run]]:
    """Return batches in which no run lies on another, whose pixels it would be credited with."""
    batches: list[tuple[list[Run], set[tuple[int, int]]]] = [
        ([], set()) for _ in range(_MOST_DRAWINGS)
    ]
    for run in runs:
        left, bottom, right, top = (int(side // _SPOT) for side in intersection(run.box, run.clip))
        rows = range(bottom, max(top, bottom + 1))[:_MOST_ROWS]
        spots = {(x, y) for x in range(left, right + 1) for y in rows}
        batch, taken = next((b for b in batches if b[1].isdisjoint(spots)), batches[-1])
        batch.append(run)
        taken |= spots
    return [batch for batch, _ in batches if batch]
