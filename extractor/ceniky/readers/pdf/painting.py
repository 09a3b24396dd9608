"""Everything painted on a page, in order: runs of text, filled areas and lines."""

import math
import re
from ctypes import c_char, c_float, c_int, c_uint, c_ulong
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from ceniky.readers.document import Box
from ceniky.readers.limits import MAX_PAGE_OBJECTS, refuse_over
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.frame import IDENTITY, Matrix, compose, intersection, transform

Colour = tuple[int, int, int]
Point = tuple[float, float]

_TEXT, _PATH, _IMAGE, _SHADING, _FORM = 1, 2, 3, 4, 5
_BEZIER, _MOVE = 1, 2
_UNPAINTED_TEXT = (3, 7)
_STROKED_TEXT, _OUTLINED_TEXT = 2, 1
_BOLD = re.compile(rb"(?i)bold|black|heavy|semib|demi|-bd|bdcn")
_LEVEL = 0.3  # points by which the ends of a level line may differ
_SLANT = 0.06  # the sine of the most that text may slope and still be read


@dataclass(slots=True, eq=False)
class Run:
    """One text object."""

    address: int
    order: int
    box: Box
    clip: Box
    origin: Point
    size: float
    turn: int | None
    """Quarter turns anticlockwise, or None for slanted text such as a watermark."""
    bold: bool
    colour: Colour
    alpha: int
    layer: bytes


class Area(NamedTuple):
    order: int
    box: Box
    colour: Colour | None
    """None for a picture or a gradient."""
    solid: bool
    """It is opaque and fills its whole box."""


class Stroke(NamedTuple):
    order: int
    box: Box


class Painting:
    def __init__(self, page: Any) -> None:
        self.box: Box = page.get_bbox()
        self.runs: list[Run] = []
        self.areas: list[Area] = []
        self.strokes: list[Stroke] = []
        self._order = 0
        self._bold: dict[int, bool] = {}
        self._floats, self._float = calls.buffer(c_float, 6)
        self._ints, self._int = calls.buffer(c_int, 2)
        self._rgba, self._channel = calls.buffer(c_uint, 4)
        self._name, (self._name_at, *_) = calls.buffer(c_char, 128)
        self._length, (self._length_at,) = calls.buffer(c_ulong, 1)
        import pypdfium2.raw as raw

        address = calls.address_of(page)
        objects = [calls.page_object(address, i) for i in range(raw.FPDFPage_CountObjects(page))]
        self._walk(objects, IDENTITY, self.box, True, b"")

    def _walk(
        self, objects: list[int], outer: Matrix, clip: Box, opaque: bool, layer: bytes
    ) -> None:
        refuse_over(MAX_PAGE_OBJECTS, self._order + len(objects), "objects on a page")
        for item in objects:
            self._order += 1
            kind = calls.object_type(item)
            if kind == _PATH:
                self._path(item, outer, clip, opaque)
            elif kind == _TEXT:
                self._text(item, outer, self._clip(item, outer, clip)[0], layer)
            elif kind == _FORM:
                inner, square = self._clip(item, outer, clip)
                self._walk(
                    [calls.form_object(item, index) for index in range(calls.form_size(item))],
                    compose(self._matrix(item), outer),
                    inner,
                    opaque and square and not calls.has_transparency(item),
                    self._layer(item) or layer,
                )
            elif kind in (_IMAGE, _SHADING):
                box = intersection(self._bounds(item, outer), self._clip(item, outer, clip)[0])
                self.areas.append(Area(self._order, box, None, solid=False))

    def _bounds(self, item: int, outer: Matrix) -> Box:
        at = self._float
        calls.bounds(item, at[0], at[1], at[2], at[3])
        left, bottom, right, top = self._floats[:4]
        return transform((left, bottom, right, top), outer)

    def _matrix(self, item: int) -> Matrix:
        calls.matrix(item, self._float[0])
        a, b, c, d, e, f = self._floats[:]
        return a, b, c, d, e, f

    def _point(self, segment: int, matrix: Matrix) -> Point:
        calls.segment_point(segment, self._float[0], self._float[1])
        x, y = self._floats[:2]
        return matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]

    def _clip(self, item: int, outer: Matrix, box: Box) -> tuple[Box, bool]:
        """The box that an object is clipped to, and whether the clip is that very box."""
        clip, square = calls.clip(item), True
        for path in range(calls.clip_paths(clip)):
            count = calls.clip_segments(clip, path)
            points = [self._point(calls.clip_segment(clip, path, i), outer) for i in range(count)]
            if points:
                box, square = intersection(box, _box_of(points)), square and _is_box(points)
        return box, square

    def _layer(self, item: int) -> bytes:
        for index in range(calls.mark_count(item)):
            mark = calls.mark(item, index)
            calls.mark_name(mark, self._name_at, len(self._name), self._length_at)
            if self._name[:6] == b"O\0C\0\0\0":
                calls.mark_value(mark, b"Name", self._name_at, len(self._name), self._length_at)
                return bytes(self._name[: self._length[0]])
        return b""

    def _text(self, item: int, outer: Matrix, clip: Box, layer: bytes) -> None:
        box = self._bounds(item, outer)
        own = self._matrix(item)
        a, b, c, d, e, f = own if outer is IDENTITY else compose(own, outer)
        calls.font_size(item, self._float[0])
        size = self._floats[0]
        if size < 0:
            a, b, size = -a, -b, -size
        width = math.hypot(a, b) or 1.0
        level = min(abs(a), abs(b)) < width * _SLANT
        turn = (0 if a > 0 else 2) if abs(a) > abs(b) else (1 if b > 0 else 3)
        mode, font = calls.render_mode(item), calls.font(item)
        if font not in self._bold:
            calls.font_name(font, self._name_at, len(self._name))
            self._bold[font] = bool(_BOLD.search(self._name.value))
        (calls.stroke_colour if mode == _OUTLINED_TEXT else calls.fill_colour)(item, *self._channel)
        red, green, blue, alpha = self._rgba[:]
        self.runs.append(
            Run(
                item,
                self._order,
                box,
                clip,
                (e, f),
                size * abs(a * d - b * c) / width,
                turn if level else None,
                self._bold[font] or mode == _STROKED_TEXT,
                (red, green, blue),
                0 if mode in _UNPAINTED_TEXT else alpha,
                self._layer(item) or layer,
            )
        )

    def _path(self, item: int, outer: Matrix, clip: Box, opaque: bool) -> None:
        calls.draw_mode(item, self._int[0], self._int[1])
        filled, stroked = self._ints[:]
        count = calls.segment_count(item)
        if count == 2:
            self.strokes += [Stroke(self._order, self._bounds(item, outer))] * bool(stroked)
            return
        clip, square = self._clip(item, outer, clip)
        shapes = self._shapes(item, count, compose(self._matrix(item), outer))
        if stroked:
            sides = [_box_of(ends) for shape in shapes or () for ends in pairwise(shape)]
            self.strokes += [Stroke(self._order, intersection(side, clip)) for side in sides]
        if filled:
            calls.fill_colour(item, *self._channel)
            red, green, blue, alpha = self._rgba[:]
            boxes = [_box_of(shape) for shape in shapes or () if _is_box(shape)]
            plain = bool(shapes) and len(boxes) == len(shapes or ()) and not _nested(boxes)
            solid = plain and opaque and square and not calls.has_transparency(item)
            self.areas += [
                Area(self._order, intersection(box, clip), (red, green, blue), solid)
                for box in (boxes if plain else [self._bounds(item, outer)])
                if alpha
            ]

    def _shapes(self, item: int, count: int, matrix: Matrix) -> list[list[Point]] | None:
        """The corners of each part of a path, or None for a drawing made of curves."""
        shapes: list[list[Point]] = []
        curves = 0
        for index in range(count):
            segment = calls.segment(item, index)
            kind = calls.segment_type(segment)
            curves += kind == _BEZIER
            if curves > 12:  # more than the four corners of a rounded box
                return None
            if kind == _MOVE or not shapes:
                shapes.append([])
            shapes[-1].append(self._point(segment, matrix))
        return shapes


def _box_of(points: list[Point] | tuple[Point, Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _is_box(points: list[Point]) -> bool:
    sides = pairwise([*points, points[0]])
    return 4 <= len(points) <= 6 and all(
        abs(a[0] - b[0]) < _LEVEL or abs(a[1] - b[1]) < _LEVEL for a, b in sides
    )


def _nested(boxes: list[Box]) -> bool:
    """A box inside the first is a hole in it: the path is a frame."""
    left, bottom, right, top = boxes[0]
    return any(
        b[0] > left and b[1] > bottom and b[2] < right and b[3] < top for b in boxes[1:]
    ) or any(b[0] < left and b[1] < bottom and b[2] > right and b[3] > top for b in boxes[1:])
