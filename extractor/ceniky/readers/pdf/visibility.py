"""Which text a person sees: none that is painted over, clipped, white on white or switched off."""

from collections import defaultdict
from typing import Any

from ceniky.readers.document import Box
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.frame import Point, contains, intersection
from ceniky.readers.pdf.objects import Area, Layer, Run
from ceniky.readers.pdf.overlaps import Overlaps
from ceniky.readers.pdf.painting import Painting
from ceniky.readers.pdf.rendering import ChangedPixels, pixels_of_runs
from ceniky.readers.spans import WHITE, are_alike

_FAINT = 90  # of 255: text more transparent than this is a watermark
_WATERMARK_SIZE, _PALE = 30, 170  # so is type this large and pale that is not on a dark panel
_SMALLEST_TYPE = 1.5
_NARROWEST_LETTER = 0.25  # of the type size


class Sight:
    """The visible part of a painting. Hidden runs are switched off on the page."""

    def __init__(self, page: Any, painting: Painting) -> None:
        self.overlaps = Overlaps(painting.areas, painting.box)
        self.hidden: set[Run] = set()
        self.partly_hidden: set[Run] = set()
        """Runs of which `shows` must be asked for each letter."""
        self._doubtful: list[Run] = []
        layers: dict[Layer, list[Run]] = defaultdict(list)
        for run in painting.runs:
            if run.box[2] <= run.box[0] or run.box[3] <= run.box[1]:
                continue
            if not self._may_show(run):
                self._hide(run)
            elif run.layer:
                layers[run.layer].append(run)
        # A layer is on or off as a whole, so a few of its runs speak for it.
        tried = pixels_of_runs(page, [run for layer in layers.values() for run in layer[-3:]])
        for layer in layers.values():
            if not any(tried[run].any_in(run.box) for run in layer[-3:]):
                for run in layer:
                    self._hide(run)
        doubtful = [run for run in self._doubtful if run not in self.hidden]
        self._pixels: dict[Run, ChangedPixels] = pixels_of_runs(page, doubtful)
        for run, pixels in self._pixels.items():
            if pixels.any_in(run.box):
                self.partly_hidden.add(run)
            else:
                self._hide(run)
        self.visible = [r for r in painting.runs if r.turn is not None and r not in self.hidden]

    def shows(self, run: Run, letter: Box) -> bool:
        """Return whether a letter of a partly hidden run can be seen."""
        left, bottom, right, top = letter
        x, y = _middle_line(run)[:2]
        if run.turn in (0, 2):
            x, side = (left + right) / 2, (right - left) * 0.2
            core = left + side, run.box[1], right - side, run.box[3]
        else:
            y, side = (bottom + top) / 2, (top - bottom) * 0.2
            core = run.box[0], bottom + side, run.box[2], top - side
        if not _shows_at(run, self.overlaps.touching((x, y, x, y)), x, y):
            return False
        return run not in self._pixels or self._pixels[run].any_in(core)

    def _hide(self, run: Run) -> None:
        self.hidden.add(run)
        self.partly_hidden.discard(run)
        calls.set_active(run.address, False)

    def _may_show(self, run: Run) -> bool:
        """Return whether a run may be seen, and note it if it is partly hidden or in doubt."""
        if run.alpha < _FAINT or run.turn is None or run.size < _SMALLEST_TYPE:
            return False
        line = _middle_line(run)
        areas = self.overlaps.touching(line)
        if run.size > _WATERMARK_SIZE and _is_watermark(run, areas):
            return False
        if _is_in_the_clear(run, line, areas):
            return True
        points = _samples(intersection(line, run.clip), run.size)
        seen = sum(_shows_at(run, areas, x, y) for x, y in points)
        if not seen:
            return False
        if seen < len(points) or intersection(line, run.clip) != line:
            self.partly_hidden.add(run)
        if any(not area.solid for area in areas):
            self._doubtful.append(run)
        return True


def _middle_line(run: Run) -> Box:
    left, bottom, right, top = run.box
    if run.turn in (0, 2):
        return left, (bottom + top) / 2, right, (bottom + top) / 2
    return (left + right) / 2, bottom, (left + right) / 2, top


def _is_watermark(run: Run, areas: list[Area]) -> bool:
    under = [area.colour for area in areas if area.order < run.order]
    return _PALE < min(run.colour) < 250 and all(c and min(c) > _PALE for c in under)


def _is_in_the_clear(run: Run, line: Box, areas: list[Area]) -> bool:
    """Return whether nothing clips a run, lies over it, or has its colour under it."""
    if intersection(line, run.clip) != line:
        return False
    for area in areas:
        if area.order > run.order or (area.colour and are_alike(area.colour, run.colour)):
            return False
        if area.solid and intersection(line, area.box) == line:
            return True
    return not are_alike(WHITE, run.colour)


def _shows_at(run: Run, areas: list[Area], x: float, y: float) -> bool:
    """Return whether a run is unclipped, uncovered and unlike its background at a point."""
    if not contains(run.clip, x, y):
        return False
    for area in areas:
        if contains(area.box, x, y):
            if area.order < run.order:
                return not (area.solid and area.colour and are_alike(area.colour, run.colour))
            if area.solid:
                return False
    return not are_alike(WHITE, run.colour)


def _samples(line: Box, size: float) -> list[Point]:
    """Return points along a line, close enough that no letter falls between two."""
    x, y, width, height = line[0], line[1], line[2] - line[0], line[3] - line[1]
    count = int((width + height) / (size * _NARROWEST_LETTER)) + 1 if min(width, height) >= 0 else 0
    return [(x + width * (i + 0.5) / count, y + height * (i + 0.5) / count) for i in range(count)]
