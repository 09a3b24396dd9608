"""Set a page's struck-out text aside. A line strikes only if it shows on the drawn page."""

from functools import partial

from ceniky.readers.document import Box
from ceniky.readers.geometry.marks import Glyph, Marks
from ceniky.readers.geometry.struck import without_struck
from ceniky.readers.pdf.frame import intersection, inverse, moved, transform
from ceniky.readers.pdf.paths import box_of
from ceniky.readers.pdf.rendering import Region
from ceniky.readers.pdf.rules import THICKEST_BAR
from ceniky.readers.pdf.view import View


def set_struck_aside(view: View, marks: Marks, is_scan: bool) -> Marks:
    """Return the marks without their struck-out text, for which findings are added."""
    matrix = view.frame.matrix
    slants = [
        (*moved(start, matrix), *moved(end, matrix)) for start, end, _ in view.painting.slants
    ]
    if is_scan:
        struck = without_struck(marks, [], None)
    else:
        struck = without_struck(marks, slants, partial(_is_drawn, view))
    for glyphs in struck.texts:
        view.omissions.struck(_text(glyphs), view.spot)
    if struck.crossed:
        view.omissions.unread("a line is drawn across its prices, and may cancel them", view.spot)
    return struck.marks


def _text(glyphs: list[Glyph]) -> str:
    ends = [float("inf"), *(glyph.right for glyph in glyphs)]
    return "".join(
        " " * (g.left - end > g.size / 8) + g.text for g, end in zip(glyphs, ends, strict=False)
    )


def _is_drawn(view: View, upright: Box) -> bool:
    """Return whether a line leaves ink in a box: it may be white, covered or switched off."""
    painting, box = view.painting, transform(upright, inverse(view.frame.matrix))
    lines = [(line, address) for _, line, address in painting.strokes]
    lines += [(box_of((start, end)), address) for start, end, address in painting.slants]
    lines += [
        (area.box, area.address)
        for area in painting.areas
        if min(area.box[2] - area.box[0], area.box[3] - area.box[1]) <= THICKEST_BAR
    ]
    shared = ((intersection(line, box), address) for line, address in lines)
    addresses = {address for (a, b, c, d), address in shared if a <= c and b <= d}
    if not addresses:
        return False
    region = Region(view.page, box)
    return region.changed_by(addresses, region.drawn()).any_in(box)
