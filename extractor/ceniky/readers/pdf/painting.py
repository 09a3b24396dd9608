"""Everything painted on a page, in order: runs of text, filled areas and lines."""

import math
import re
from ctypes import create_string_buffer
from itertools import pairwise, repeat
from typing import Any, NamedTuple

from ceniky.readers.document import Box
from ceniky.readers.limits import MAX_PAGE_OBJECTS, refuse_over
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.calls import Pointer, pointer
from ceniky.readers.pdf.frame import IDENTITY, Matrix, Point, compose, intersection, transform
from ceniky.readers.pdf.objects import Area, Layer, Run, Slant, Stroke
from ceniky.readers.pdf.paths import Paths, box_of, middle_line, plain_boxes

_TEXT, _PATH, _IMAGE, _SHADING, _FORM = 1, 2, 3, 4, 5
_UNPAINTED_TEXT = (3, 7)
_STROKED_TEXT, _OUTLINED_TEXT = 2, 1
_STRING = 3
_BOLD = re.compile(rb"(?i)bold|black|heavy|semib|demi|-bd|bdcn")
_SLANT = 0.06  # the sine of the most that text may slope and still be read
_FAR_BEYOND = 1e6  # points: only a damaged file measures in millions, or in no number at all
_OWN_SCALE = 3  # ink this many times its stated size is a Type 3 font's, which scales itself
_HAIRLINE = 2.5  # points: the bounds of a line that is any thicker may be those of a slanted one
_BRUSH = 9.0  # the same for a line that is thick enough to paint over text
_LEVEL = 0.5
_ROUNDED_BOX = 12  # points of curves: three for each corner
_SCRIBBLE = 25.0  # the most that a line drawn by hand through a text strays


class _Scope(NamedTuple):
    """What the forms round an object do to it."""

    matrix: Matrix
    clip: Box
    opaque: bool = True
    alpha: int = 255
    layer: Layer = ()


class Painting:
    """The runs, areas and lines of one page, read from PDFium's objects.

    `layered_forms` says that the file has forms with a layer, which PDFium does not tell.
    """

    def __init__(self, page: Any, layered_forms: bool) -> None:
        self.box: Box = page.get_bbox()
        self.runs: list[Run] = []
        self.areas: list[Area] = []
        self.strokes: list[Stroke] = []
        self.slants: list[Slant] = []
        self.replaced: dict[int, list[Run]] = {}
        """The runs of each mark that states another text for them, as `/ActualText`."""
        self._layered_forms = layered_forms
        self._order = self._address = 0  # of the object at hand
        self._paths = Paths()
        self._bold: dict[int, bool] = {}
        self._marks: dict[int, str] = {}
        self._box, self._sides = calls.buffer("f", 4)
        self._floats, (self._floats_at, *_) = calls.buffer("f", 6)
        self._modes, self._mode = calls.buffer("i", 2)
        self._rgba, self._channel = calls.buffer("I", 4)
        self._name = create_string_buffer(128)
        self._length, (self._length_at,) = calls.buffer("L", 1)
        whole = calls.pointer_to(page)
        objects = list(map(calls.page_object, repeat(whole), range(calls.page_size(whole))))
        self._walk(objects, _Scope(IDENTITY, self.box))

    def _walk(self, objects: list[int], scope: _Scope) -> None:
        """Add each object in painting order, and those inside any form."""
        refuse_over(MAX_PAGE_OBJECTS, self._order + len(objects), "objects on a page")
        outer, outer_clip, opaque, _, layer = scope
        clip_of, kind_of = self._paths.clip, calls.object_type
        for address in objects:
            self._order += 1
            self._address, item = address, pointer(address)
            kind = kind_of(item)
            clip, square = clip_of(item, outer, outer_clip)
            if kind == _PATH:
                self._path(item, outer, clip, opaque and square and not layer)
            elif kind == _TEXT:
                self._text(item, scope, clip)
            elif kind == _FORM:
                self._form(item, scope._replace(clip=clip, opaque=opaque and square))
            elif kind in (_IMAGE, _SHADING):
                box = intersection(self._bounds(item, outer), clip)
                self.areas.append(Area(self._order, box, None, False, address, -(kind == _SHADING)))

    def _form(self, item: Pointer, scope: _Scope) -> None:
        """Add the objects of a form, which moves, clips and may fade them."""
        calls.fill_colour(item, *self._channel)
        blends = calls.has_transparency(item)
        inner = _Scope(
            compose(self._matrix(item), scope.matrix),
            scope.clip,
            scope.opaque and not blends,
            min(scope.alpha, self._rgba[3]) if blends else scope.alpha,
            scope.layer + self._marked(item)[0] + (self._address,) * self._layered_forms,
        )
        self._walk([calls.form_object(item, at) for at in range(calls.form_size(item))], inner)

    def _bounds(self, item: Pointer, outer: Matrix) -> Box:
        calls.bounds(item, *self._sides)
        left, bottom, right, top = self._box
        box = left, bottom, right, top
        return box if outer is IDENTITY else transform(box, outer)

    def _matrix(self, item: Pointer, outer: Matrix = IDENTITY) -> Matrix:
        calls.matrix(item, self._floats_at)
        a, b, c, d, e, f = self._floats
        return (a, b, c, d, e, f) if outer is IDENTITY else compose((a, b, c, d, e, f), outer)

    def _shapes(self, item: Pointer, count: int, outer: Matrix) -> list[list[Point]]:
        segments = map(calls.segment, repeat(item), range(count))
        return self._paths.shapes(segments, self._matrix(item, outer), _ROUNDED_BOX)

    def _marked(self, item: Pointer) -> tuple[Layer, tuple[int, ...]]:
        """Return an object's marks that are layers, and those that state another text for it."""
        layers: Layer = ()
        texts: tuple[int, ...] = ()
        for index in range(calls.mark_count(item)):
            mark = calls.mark(item, index)
            if mark not in self._marks:
                calls.mark_name(mark, self._name, len(self._name), self._length_at)
                is_layer = self._name.raw.startswith(b"O\0C\0\0\0")
                replaces = calls.mark_value_type(mark, b"ActualText") == _STRING
                self._marks[mark] = "layer" if is_layer else "text" if replaces else ""
            if self._marks[mark] == "layer":
                layers += (mark,)
            elif self._marks[mark] == "text":
                texts += (mark,)
        return layers, texts

    def _text(self, item: Pointer, scope: _Scope, clip: Box) -> None:
        """Add a text object as a run."""
        outer, _, _, most_alpha, layer = scope
        left, bottom, right, top = box = self._bounds(item, outer)
        a, b, c, d, e, f = self._matrix(item, outer)
        calls.font_size(item, self._floats_at)
        size = self._floats[0]
        if size < 0:
            a, b, size = -a, -b, -size
        width = math.hypot(a, b) or 1.0
        size *= abs(a * d - b * c) / width
        if abs(a) > abs(b):
            turn, slope, height = 0 if a > 0 else 2, abs(b), top - bottom
        else:
            turn, slope, height = 1 if b > 0 else 3, abs(a), right - left
        sane = size > 0 and size + abs(e) + abs(f) + right - left + top - bottom < _FAR_BEYOND
        mode, font = calls.render_mode(item), calls.font(item)
        if font not in self._bold:
            calls.font_name(font, self._name, len(self._name))
            self._bold[font] = bool(_BOLD.search(self._name.value))
        (calls.stroke_colour if mode == _OUTLINED_TEXT else calls.fill_colour)(item, *self._channel)
        red, green, blue, alpha = self._rgba
        layers, texts = self._marked(item)
        if alpha == 255 and calls.has_transparency(item):  # it is masked or blended
            layer += (self._address,)
        run = Run(
            self._address,
            self._order,
            box,
            clip,
            (e, f),
            height * 1.2 if height > size * _OWN_SCALE and not slope and not mode else size,
            turn if sane and slope < width * _SLANT else None,
            self._bold[font] or mode == _STROKED_TEXT,
            (red, green, blue),
            0 if mode in _UNPAINTED_TEXT else alpha if alpha < most_alpha else most_alpha,
            layer + layers,
            font,
        )
        self.runs.append(run)
        for mark in texts:
            self.replaced.setdefault(mark, []).append(run)

    def _path(self, item: Pointer, outer: Matrix, clip: Box, opaque: bool) -> None:
        """Add a path's outline as strokes and slants, and its filling as areas."""
        calls.draw_mode(item, *self._mode)
        count, is_stroked = calls.segment_count(item), self._modes[1]
        if count == 2:
            if is_stroked:
                self._line(item, outer, clip)
            return
        shapes = self._shapes(item, count, outer)
        if is_stroked:
            sides = (intersection(box_of(ends), clip) for each in shapes for ends in pairwise(each))
            self.strokes += [(self._order, side, self._address) for side in sides]
        if self._modes[0]:
            calls.fill_colour(item, *self._channel)
            red, green, blue, alpha = self._rgba
            if not alpha:
                return
            boxes, colour = plain_boxes(shapes), (red, green, blue)
            solid = bool(boxes) and opaque and not calls.has_transparency(item)
            solid = solid and not self._marked(item)[0]
            for box in boxes or [self._bounds(item, outer)]:
                box, corners = intersection(box, clip), 4 if boxes else count
                self.areas.append(Area(self._order, box, colour, solid, self._address, corners))
            if not boxes and len(shapes) == 1 and (line := middle_line(shapes[0])):
                self._slant(*line)
        elif is_stroked:
            self._open_lines(shapes)

    def _line(self, item: Pointer, outer: Matrix, clip: Box) -> None:
        """Add a straight line as a stroke, and as a slant or an area if it is slanted or thick."""
        left, bottom, right, top = box = self._bounds(item, outer)
        self.strokes.append((self._order, intersection(box, clip), self._address))
        if right - left <= _HAIRLINE or top - bottom <= _HAIRLINE:
            return
        thickness = min(right - left, top - bottom)
        calls.stroke_width(item, self._floats_at)
        if thickness < _BRUSH and abs(thickness - 2 * self._floats[0]) < 0.01:
            return  # the bounds of a level line are twice as thick as it is
        points = self._shapes(item, 2, outer)[0]
        if not self._slant(points[0], points[-1]) and thickness > _BRUSH:
            box = intersection(box, clip)
            self.areas.append(Area(self._order, box, None, False, self._address, -1))

    def _open_lines(self, shapes: list[list[Point]]) -> None:
        """Add a path's straight parts, and a wavy one as the line from its start to its end."""
        for shape in shapes:
            left, bottom, right, top = box_of(shape)
            length = max(right - left, top - bottom)
            is_flat = min(right - left, top - bottom) < min(_SCRIBBLE, length / 2)
            if len(shape) == 2 or (is_flat and math.dist(shape[0], shape[-1]) > length * 0.8):
                self._slant(shape[0], shape[-1], is_wavy=len(shape) > 2)

    def _slant(self, start: Point, end: Point, is_wavy: bool = False) -> bool:
        """Add a line as a slant unless it is level or upright, and return whether it was added."""
        is_slant = is_wavy or min(abs(start[0] - end[0]), abs(start[1] - end[1])) > _LEVEL
        if is_slant:
            self.slants.append(Slant(start, end, self._address))
        return is_slant
