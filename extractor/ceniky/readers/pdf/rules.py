"""The rules that a person sees: strokes, thin bars, and the edges of tinted cells."""

from collections.abc import Iterator

from ceniky.readers.document import Box
from ceniky.readers.geometry.marks import Marks, Rule
from ceniky.readers.pdf.frame import transform
from ceniky.readers.pdf.objects import Area
from ceniky.readers.pdf.overlaps import Overlaps
from ceniky.readers.pdf.view import View
from ceniky.readers.spans import WHITE

THICKEST_BAR = 3.5
_THICKEST_STROKE = 9.0  # PDFium's bounds add a line's width on every side
_SHORTEST = 4.0
_BESIDE = 0.7


def add_rule(marks: Marks, box: Box, thickest: float = THICKEST_BAR) -> None:
    """Add an upright box to the marks if it is a rule: thin, long, and not clipped away."""
    left, top, right, bottom = box
    width, height = right - left, bottom - top
    if 0 <= height <= thickest and width > height * 1.5 and width > _SHORTEST:
        marks.horizontals.append(Rule((top + bottom) / 2, left, right))
    elif 0 <= width <= thickest and height > width * 1.5 and height > _SHORTEST:
        marks.verticals.append(Rule((left + right) / 2, top + width / 4, bottom - width / 4))


def visible_rules(view: View) -> Marks:
    """Return a page's level and upright rules that are not painted over, with no glyphs."""
    marks, matrix, overlaps = Marks(), view.frame.matrix, view.sight.overlaps
    solids = [area for area in view.painting.areas if area.solid]
    last_cover = solids[-1].order if solids else 0
    for order, box, _ in view.painting.strokes:
        left, bottom, right, top = box
        if order > last_cover or not overlaps.covers(order, (left + right) / 2, (bottom + top) / 2):
            add_rule(marks, transform(box, matrix), _THICKEST_STROKE)
    for area in solids:
        for box in _edges(area, overlaps):
            add_rule(marks, transform(box, matrix))
    return marks


def _edges(area: Area, overlaps: Overlaps) -> Iterator[Box]:
    """Yield a thin area itself, or those sides of a larger one at which the colour changes."""
    left, bottom, right, top = area.box
    x, y = (left + right) / 2, (bottom + top) / 2
    if right - left <= THICKEST_BAR or top - bottom <= THICKEST_BAR:
        if not overlaps.covers(area.order, x, y):
            yield area.box
        return
    for edge, inside, outside in (
        ((left, bottom, left, top), (left + _BESIDE, y), (left - _BESIDE, y)),
        ((right, bottom, right, top), (right - _BESIDE, y), (right + _BESIDE, y)),
        ((left, bottom, right, bottom), (x, bottom + _BESIDE), (x, bottom - _BESIDE)),
        ((left, top, right, top), (x, top - _BESIDE), (x, top + _BESIDE)),
    ):
        beyond = overlaps.top_at(*outside)
        if (beyond.colour if beyond else WHITE) != area.colour and overlaps.top_at(*inside) is area:
            yield edge
