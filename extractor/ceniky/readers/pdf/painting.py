"""Everything painted on a page, in order: runs of text, filled areas and lines."""

import math
import re
from ctypes import c_char, c_float, c_int, c_uint, c_ulong
from itertools import pairwise
from typing import Any

from ceniky.readers.document import Box
from ceniky.readers.limits import MAX_PAGE_OBJECTS, refuse_over
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.frame import IDENTITY, Matrix, compose, intersection, transform
from ceniky.readers.pdf.paint import Area, Run, Stroke
from ceniky.readers.pdf.paths import Paths, box_of, plain_boxes

_TEXT, _PATH, _IMAGE, _SHADING, _FORM = 1, 2, 3, 4, 5
_UNPAINTED_TEXT = (3, 7)
_STROKED_TEXT, _OUTLINED_TEXT = 2, 1
_BOLD = re.compile(rb"(?i)bold|black|heavy|semib|demi|-bd|bdcn")
_SLANT = 0.06  # the sine of the most that text may slope and still be read
_FAR_BEYOND = 1e6  # points: only a damaged file measures in millions, or in no number at all
_OWN_SCALE = 3  # ink this many times its stated size is a Type 3 font's, which scales itself


class Painting:
    def __init__(self, page: Any) -> None:
        self.box: Box = page.get_bbox()
        self.runs: list[Run] = []
        self.areas: list[Area] = []
        self.strokes: list[Stroke] = []
        self._order = 0
        self._paths = Paths()
        self._bold: dict[int, bool] = {}
        self._box, self._sides = calls.buffer(c_float, 4)
        self._floats, (self._floats_at, *_) = calls.buffer(c_float, 6)
        self._modes, self._mode = calls.buffer(c_int, 2)
        self._rgba, self._channel = calls.buffer(c_uint, 4)
        self._name, (self._name_at, *_) = calls.buffer(c_char, 128)
        self._length, (self._length_at,) = calls.buffer(c_ulong, 1)
        address = calls.address_of(page)
        objects = [calls.page_object(address, i) for i in range(calls.page_size(address))]
        self._walk(objects, IDENTITY, self.box, True, b"")

    def _walk(
        self, objects: list[int], outer: Matrix, clip: Box, opaque: bool, layer: bytes
    ) -> None:
        refuse_over(MAX_PAGE_OBJECTS, self._order + len(objects), "objects on a page")
        for item in objects:
            self._order += 1
            kind = calls.object_type(item)
            inner, square = self._paths.clip(item, outer, clip)
            if kind == _PATH:
                self._path(item, outer, inner, opaque and square and not layer)
            elif kind == _TEXT:
                self._text(item, outer, inner, layer)
            elif kind == _FORM:
                self._walk(
                    [calls.form_object(item, index) for index in range(calls.form_size(item))],
                    compose(self._matrix(item), outer),
                    inner,
                    opaque and square and not calls.has_transparency(item),
                    self._layer(item) or layer,
                )
            elif kind in (_IMAGE, _SHADING):
                box = intersection(self._bounds(item, outer), inner)
                self.areas.append(Area(self._order, box, None, solid=False))

    def _bounds(self, item: int, outer: Matrix) -> Box:
        calls.bounds(item, *self._sides)
        left, bottom, right, top = self._box[:]
        return transform((left, bottom, right, top), outer)

    def _matrix(self, item: int) -> Matrix:
        calls.matrix(item, self._floats_at)
        a, b, c, d, e, f = self._floats[:]
        return a, b, c, d, e, f

    def _layer(self, item: int) -> bytes:
        """The name of the optional layer that an object is in."""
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
        calls.font_size(item, self._floats_at)
        size = self._floats[0]
        if size < 0:
            a, b, size = -a, -b, -size
        width = math.hypot(a, b) or 1.0
        size *= abs(a * d - b * c) / width
        if abs(a) > abs(b):
            turn, slope, height = 0 if a > 0 else 2, abs(b), box[3] - box[1]
        else:
            turn, slope, height = 1 if b > 0 else 3, abs(a), box[2] - box[0]
        sane = size > 0 and size + abs(e) + abs(f) + box[2] - box[0] + box[3] - box[1] < _FAR_BEYOND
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
                height * 1.2 if height > size * _OWN_SCALE and not slope and not mode else size,
                turn if sane and slope < width * _SLANT else None,
                self._bold[font] or mode == _STROKED_TEXT,
                (red, green, blue),
                0 if mode in _UNPAINTED_TEXT else alpha,
                self._layer(item) or layer,
            )
        )

    def _path(self, item: int, outer: Matrix, clip: Box, opaque: bool) -> None:
        calls.draw_mode(item, *self._mode)
        filled, stroked = self._modes[:]
        count, order = calls.segment_count(item), self._order
        if count == 2:
            if stroked:
                self.strokes.append(Stroke(order, intersection(self._bounds(item, outer), clip)))
            return
        shapes = self._paths.shapes(item, count, compose(self._matrix(item), outer))
        if stroked:
            sides = [box_of(ends) for shape in shapes for ends in pairwise(shape)]
            self.strokes += [Stroke(order, intersection(side, clip)) for side in sides]
        if filled:
            calls.fill_colour(item, *self._channel)
            red, green, blue, alpha = self._rgba[:]
            boxes = plain_boxes(shapes)
            solid = bool(boxes) and opaque and not calls.has_transparency(item)
            solid = solid and not self._layer(item)  # its layer may be switched off
            for box in (boxes or [self._bounds(item, outer)]) if alpha else ():
                self.areas.append(Area(order, intersection(box, clip), (red, green, blue), solid))
