"""The corners of PDFium's paths, and whether they make plain boxes."""

import math
from collections.abc import Iterable, Sequence

from ceniky.readers.document import Box
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.calls import Pointer, pointer
from ceniky.readers.pdf.frame import IDENTITY, Matrix, Point, intersection

_BEZIER, _MOVE = 1, 2
_LEVEL = 0.3  # points by which the ends of a level line may differ
_THIN = 3.0  # points


class Paths:
    """A reader of one page's paths, which remembers the clips that it has measured."""

    def __init__(self) -> None:
        self._xy, (self._x_at, self._y_at) = calls.buffer("f", 2)
        self._clips: dict[tuple[tuple[int, ...], Matrix, Box], tuple[Box, bool]] = {}

    def shapes(
        self, segments: Iterable[int], matrix: Matrix = IDENTITY, most_curved: float = math.inf
    ) -> list[list[Point]]:
        """Return the points of each part of a path, or none if too many are those of curves."""
        shapes: list[list[Point]] = []
        a, b, c, d, e, f = matrix
        xy, x_at, y_at, curved = self._xy, self._x_at, self._y_at, 0
        for segment in map(pointer, segments):
            if not shapes or (kind := calls.segment_type(segment)) == _MOVE:
                shapes.append([])
            elif kind == _BEZIER and (curved := curved + 1) > most_curved:
                return []
            calls.segment_point(segment, x_at, y_at)
            x, y = xy[0], xy[1]
            shapes[-1].append((a * x + c * y + e, b * x + d * y + f))
        return shapes

    def clip(self, item: Pointer, outer: Matrix, box: Box) -> tuple[Box, bool]:
        """Return the box that an object is clipped to, and whether the clip is that very box."""
        clip = pointer(calls.clip(item))
        count = calls.clip_paths(clip)
        if count <= 0:
            return box, True
        # Objects under one clip share its segments, so their addresses name it.
        key = tuple([calls.clip_segment(clip, path, 0) for path in range(count)]), outer, box
        if key not in self._clips:
            square = True
            for path in range(count):
                corners = range(calls.clip_segments(clip, path))
                shapes = self.shapes([calls.clip_segment(clip, path, i) for i in corners], outer)
                if points := [point for shape in shapes for point in shape]:
                    box, square = intersection(box, box_of(points)), square and is_box(points)
            self._clips[key] = box, square
        return self._clips[key]


def box_of(points: Sequence[Point]) -> Box:
    """Return the smallest level box that holds some points."""
    left, bottom = right, top = points[0]
    for x, y in points:
        left, right = x if x < left else left, x if x > right else right
        bottom, top = y if y < bottom else bottom, y if y > top else top
    return left, bottom, right, top


def is_box(points: list[Point]) -> bool:
    """Return whether points are the corners of a level rectangle."""
    if not 4 <= len(points) <= 6:
        return False
    last_x, last_y = points[-1]
    for x, y in points:
        if abs(x - last_x) >= _LEVEL and abs(y - last_y) >= _LEVEL:
            return False
        last_x, last_y = x, y
    return True


def middle_line(shape: list[Point]) -> tuple[Point, Point] | None:
    """Return the ends of the line that a long, thin shape of four corners is, or else None."""
    if not 4 <= len(shape) <= 6:
        return None
    a, b, c, d = (
        shape[:4] if math.dist(*shape[:2]) < math.dist(*shape[1:3]) else (*shape[1:4], shape[0])
    )
    if max(math.dist(a, b), math.dist(c, d)) > min(_THIN, math.dist(b, c) / 3):
        return None
    return ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), ((c[0] + d[0]) / 2, (c[1] + d[1]) / 2)


def plain_boxes(shapes: list[list[Point]]) -> list[Box]:
    """Return the boxes that a path fills, or none if it has another shape or a hole."""
    boxes = list(map(box_of, shapes)) if all(map(is_box, shapes)) else []
    for box in boxes[1:]:
        if _holds(boxes[0], box) or _holds(box, boxes[0]):
            return []
    return boxes


def _holds(outer: Box, inner: Box) -> bool:
    return outer[0] < inner[0] < inner[2] < outer[2] and outer[1] < inner[1] < inner[3] < outer[3]
