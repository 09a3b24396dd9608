"""Which text a person sees: none that is painted over, clipped, white on white or switched off."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ceniky.readers.document import Box
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.frame import Frame, contains, intersection, transform
from ceniky.readers.pdf.painting import Area, Colour, Painting, Run

_WHITE: Colour = (255, 255, 255)
_SAME_COLOUR = 12  # of 255, in each channel
_FAINT = 90  # of 255: text more transparent than this is a watermark
_WATERMARK_SIZE, _PALE = 30, 190
_SMALLEST_TYPE = 1.5
_SHELF = 12.0  # points of height that areas are indexed by
_PIXELS_PER_POINT = 1.5


class Sight:
    """The visible part of a painting. Hidden runs are switched off on the page."""

    def __init__(self, page: Any, painting: Painting) -> None:
        self._page, self._box = page, painting.box
        self._shelves: dict[int, list[Area]] = defaultdict(list)
        for area in painting.areas:
            left, bottom, right, top = intersection(area.box, painting.box)
            if right - left > 1 and top - bottom > 2:
                for shelf in range(int(bottom // _SHELF), int(top // _SHELF) + 1):
                    self._shelves[shelf].append(area)
        self.partly_hidden: set[Run] = set()
        inked = [
            run for run in painting.runs if run.box[2] > run.box[0] and run.box[3] > run.box[1]
        ]
        doubtful: list[Run] = []
        self.hidden = {run for run in inked if not self._may_show(run, doubtful)}
        self.hidden.update(self._in_hidden_layers([run for run in inked if run.layer]))
        for run in self.hidden:
            calls.set_active(run.address, False)
        for run in self._unseen([run for run in doubtful if run not in self.hidden]):
            self.hidden.add(run)
            calls.set_active(run.address, False)

    def areas_at(self, x: float, y: float) -> list[Area]:
        """The areas that hold a point, in the order of painting."""
        shelf = self._shelves.get(int(y // _SHELF), ())
        return [a for a in shelf if a.box[0] <= x <= a.box[2] and a.box[1] <= y <= a.box[3]]

    def is_covered(self, order: int, x: float, y: float) -> bool:
        return any(area.solid and area.order > order for area in self.areas_at(x, y))

    def shows(self, run: Run, x: float, y: float) -> bool:
        """Whether a point of a run can be seen."""
        if not contains(run.clip, x, y):
            return False
        under: Colour | None = _WHITE
        for area in self.areas_at(x, y):
            if area.order < run.order:
                under = area.colour if area.solid else None
            elif area.solid:
                return False
        return under is None or not _alike(under, run.colour)

    def _may_show(self, run: Run, doubtful: list[Run]) -> bool:
        watermark = run.size > _WATERMARK_SIZE and _PALE < min(run.colour) < 250
        if run.alpha < _FAINT or run.turn is None or run.size < _SMALLEST_TYPE or watermark:
            return False
        points = _samples(run)
        seen = [point for point in points if self.shows(run, *point)]
        if not seen:
            return False
        if len(seen) < len(points):
            self.partly_hidden.add(run)
        if any(area.order > run.order for area in self.areas_at(*seen[len(seen) // 2])):
            doubtful.append(run)
        return True

    def _in_hidden_layers(self, runs: list[Run]) -> Iterator[Run]:
        layers: dict[bytes, list[Run]] = defaultdict(list)
        for run in runs:
            layers[run.layer].append(run)
        for layer in layers.values():
            tried = [run for run in reversed(layer) if run not in self.hidden][:3]
            if all(self._unseen([run]) for run in tried):
                yield from layer

    def _unseen(self, runs: list[Run]) -> list[Run]:
        """Under a picture or an odd shape, only drawing the page without a text can tell."""
        if not runs:
            return []
        lefts, bottoms, rights, tops = zip(*(run.box for run in runs), strict=True)
        region = (min(lefts) - 2, min(bottoms) - 2, max(rights) + 2, max(tops) + 2)
        region = intersection(region, self._box)
        before = self._picture(region)
        for run in runs:
            calls.set_active(run.address, False)
        after = self._picture(region)
        for run in runs:
            calls.set_active(run.address, True)
        matrix = Frame(region, 0).matrix
        boxes = [[_PIXELS_PER_POINT * at for at in transform(run.box, matrix)] for run in runs]
        return [
            run
            for run, box in zip(runs, boxes, strict=True)
            if before.crop(box).tobytes() == after.crop(box).tobytes()
        ]

    def _picture(self, region: Box) -> Any:
        page = self._box
        crop = (region[0] - page[0], region[1] - page[1], page[2] - region[2], page[3] - region[3])
        rotation = -self._page.get_rotation() % 360
        return self._page.render(_PIXELS_PER_POINT, rotation, crop, grayscale=True).to_pil()


def _alike(one: Colour, other: Colour) -> bool:
    return abs(one[0] - other[0]) + abs(one[1] - other[1]) + abs(one[2] - other[2]) < _SAME_COLOUR


def _samples(run: Run) -> list[tuple[float, float]]:
    """Points along a run, close enough that no covered figure falls between two."""
    left, bottom, right, top = run.box
    upright = run.turn in (0, 2)
    length = right - left if upright else top - bottom
    count = min(int(length / (run.size * 3)) + 2, 40)
    shares = [(index + 0.5) / count for index in range(count)]
    if upright:
        return [(left + length * share, (bottom + top) / 2) for share in shares]
    return [((left + right) / 2, bottom + length * share) for share in shares]
