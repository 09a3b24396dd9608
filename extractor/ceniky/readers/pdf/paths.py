"""The corners of PDFium's paths, and whether they make plain boxes."""

import math
from collections.abc import Sequence
from ctypes import c_float

from ceniky.readers.document import Box
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.calls import Pointer, pointer
from ceniky.readers.pdf.frame import Matrix, Point, intersection, moved

_BEZIER, _MOVE = 1, 2
_LEVEL = 0.3  # points by which the ends of a level line may differ
_THIN = 3.0  # points
_ROUNDED_BOX = 12  # points of curves: three for each corner


class Paths:
    """A reader of one page's paths, which remembers the clips that it has measured."""

    def __init__(self) -> None:
        self._xy, (self._x_at, self._y_at) = calls.buffer(c_float, 2)
        self._clips: dict[tuple[tuple[int, ...], Matrix, Box], tuple[Box, bool]] = {}

    def shapes(self, item: Pointer, count: int, matrix: Matrix) -> list[list[Point]]:
        """Return the corners of each part of a path, or none for a drawing made of curves."""
        shapes: list[list[Point]] = []
        a, b, c, d, e, f = matrix
        xy, x_at, y_at, curves = self._xy, self._x_at, self._y_at, 0
        for index in range(count):
            segment = pointer(calls.segment(item, index))
            kind = calls.segment_type(segment)
            if kind == _MOVE or not shapes:
                shapes.append([])
            elif kind == _BEZIER and (curves := curves + 1) > _ROUNDED_BOX:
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
                points = [self._point(calls.clip_segment(clip, path, i), outer) for i in corners]
                if points:
                    box, square = intersection(box, box_of(points)), square and is_box(points)
            self._clips[key] = box, square
        return self._clips[key]

    def _point(self, segment: int, matrix: Matrix) -> Point:
        calls.segment_point(pointer(segment), self._x_at, self._y_at)
        return moved((self._xy[0], self._xy[1]), matrix)


def box_of(points: Sequence[Point]) -> Box:
    """Return the smallest level box that holds some points."""
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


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
    if not shapes or not all(map(is_box, shapes)):
        return []
    first, *others = boxes = [box_of(shape) for shape in shapes]
    return [] if any(_holds(first, box) or _holds(box, first) for box in others) else boxes


def _holds(outer: Box, inner: Box) -> bool:
    return outer[0] < inner[0] < inner[2] < outer[2] and outer[1] < inner[1] < inner[3] < outer[3]
