"""The rules that a person sees: strokes, thin bars, and the edges of tinted cells."""

from collections.abc import Iterator

from ceniky.readers.document import Box
from ceniky.readers.geometry.marks import Marks, Rule
from ceniky.readers.pdf.frame import Frame, transform
from ceniky.readers.pdf.painting import Area, Painting
from ceniky.readers.pdf.visibility import Sight

_THICKEST_BAR = 3.5
_THICKEST_STROKE = 9.0  # PDFium's bounds add a line's width on every side
_SHORTEST = 4.0
_BESIDE = 0.7


def add_rule(marks: Marks, box: Box, thickest: float = _THICKEST_BAR) -> None:
    """Add an upright box to the marks, if it is thin enough to be a rule."""
    left, top, right, bottom = box
    width, height = right - left, bottom - top
    if 0 <= height <= thickest and width > max(height * 1.5, _SHORTEST):
        marks.horizontals.append(Rule((top + bottom) / 2, left, right))
    elif 0 <= width <= thickest and height > max(width * 1.5, _SHORTEST):
        marks.verticals.append(Rule((left + right) / 2, top + width / 4, bottom - width / 4))


def visible_rules(painting: Painting, sight: Sight, frame: Frame) -> Marks:
    marks, matrix = Marks(), frame.matrix
    last_cover = max((area.order for area in painting.areas if area.solid), default=0)
    for order, box in painting.strokes:
        centre = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        unclipped = box[0] <= box[2] and box[1] <= box[3]
        if unclipped and (order > last_cover or not sight.is_covered(order, *centre)):
            add_rule(marks, transform(box, matrix), _THICKEST_STROKE)
    for area in painting.areas:
        for box in _edges(area, sight) if area.solid else ():
            add_rule(marks, transform(box, matrix))
    return marks


def _edges(area: Area, sight: Sight) -> Iterator[Box]:
    left, bottom, right, top = area.box
    x, y = (left + right) / 2, (bottom + top) / 2
    if left > right or bottom > top:
        return
    if min(right - left, top - bottom) <= _THICKEST_BAR:
        if not sight.is_covered(area.order, x, y):
            yield area.box
        return
    for edge, inside, outside in (
        ((left, bottom, left, top), (left + _BESIDE, y), (left - _BESIDE, y)),
        ((right, bottom, right, top), (right - _BESIDE, y), (right + _BESIDE, y)),
        ((left, bottom, right, bottom), (x, bottom + _BESIDE), (x, bottom - _BESIDE)),
        ((left, top, right, top), (x, top - _BESIDE), (x, top + _BESIDE)),
    ):
        within, beyond = (sight.areas_at(*point)[-1:] for point in (inside, outside))
        if within == [area] and (beyond[0].colour if beyond else (255, 255, 255)) != area.colour:
            yield edge
