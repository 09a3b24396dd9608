"""Under a picture or an odd shape, only drawing the page without a text tells whether it shows."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from ceniky.readers.document import Box
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.frame import Frame, Matrix, compose, intersection, transform
from ceniky.readers.pdf.paint import Run

_PIXELS_PER_POINT = 2.0
_MOST_PIXELS = 8_000_000
_NOTICEABLE = 4  # of 255
_MOST_DRAWINGS = 5
_SPOT, _MOST_ROWS = 3, 20  # overlaps are found on a grid of so many points, and so many rows of it


class Imprint(NamedTuple):
    """The pixels that some runs change."""

    image: Any
    matrix: Matrix

    def marks(self, box: Box) -> bool:
        left, top, right, bottom = map(round, transform(box, self.matrix))
        width, height = self.image.size
        pixels = intersection((left, top, max(right, left + 1), bottom), (0, 0, width, height))
        inside = pixels[0] < pixels[2] and pixels[1] < pixels[3]
        return inside and self.image.crop(pixels).getextrema()[1] >= _NOTICEABLE


@contextmanager
def switched(runs: list[Run], on: bool) -> Iterator[None]:
    """Show or hide runs for a while."""
    for run in runs:
        calls.set_active(run.address, on)
    try:
        yield
    finally:
        for run in runs:
            calls.set_active(run.address, not on)


def imprints(page: Any, page_box: Box, runs: list[Run]) -> dict[Run, Imprint]:
    if not runs:
        return {}
    from PIL import ImageChops

    lefts, bottoms, rights, tops = zip(*(run.box for run in runs), strict=True)
    region = min(lefts) - 2, min(bottoms) - 2, max(rights) + 2, max(tops) + 2
    frame = Frame(intersection(region, page_box), 0)
    crop = [abs(side - edge) for side, edge in zip(frame.box, page_box, strict=True)]
    scale = min(_PIXELS_PER_POINT, (_MOST_PIXELS / (frame.size[0] * frame.size[1] + 1)) ** 0.5)
    matrix = compose(frame.matrix, (scale, 0, 0, scale, 0, 0))

    def drawn() -> Any:
        return page.render(scale, -page.get_rotation() % 360, crop).to_pil()

    whole, found = drawn(), {}
    for batch in _apart(runs):
        with switched(batch, on=False):
            change = ImageChops.difference(whole, drawn()).convert("L")
        found.update(dict.fromkeys(batch, Imprint(change, matrix)))
    return found


def _apart(runs: list[Run]) -> list[list[Run]]:
    """Batches in which no run lies on another, whose pixels it would be credited with."""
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
