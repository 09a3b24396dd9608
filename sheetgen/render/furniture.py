"""What stands around the tables on a page: the title block, paragraphs and the footer."""

from sheetgen.compose.blocks import Copy, Text
from sheetgen.render.marks import (
    GREY,
    INK,
    WHITE,
    Box,
    Colour,
    Mark,
    Rule,
    Strip,
    Words,
    baseline,
    colour_of,
    stacked,
)
from sheetgen.render.typeface import Face
from sheetgen.render.widths import wrap
from sheetgen.traits import Look

MARGIN = 36


def _lines(text: str, face: Face, colour: Colour, width: float, above: float) -> Strip:
    lines = wrap(text, width, face.measure)
    marks = (
        Words(0, baseline(above + depth * face.leading, face), line, face, colour)
        for depth, line in enumerate(lines)
    )
    return Strip(above + len(lines) * face.leading + 3, tuple(marks))


def text_strip(text: Text, width: float, look: Look) -> Strip:
    """Return a heading or a paragraph, wrapped to a width."""
    if text.kind == "heading":
        return _lines(text.text, Face(look.font, 10.5, True), colour_of(look.colour), width, 9)
    if text.kind == "body":
        return _lines(text.text, Face(look.font, 9), INK, width, 3)
    return _lines(text.text, Face(look.font, 7.5), GREY, width, 0)


def title_strip(copy: Copy, width: float, look: Look) -> Strip:
    """Return the first page's title block, on a banner or over a rule."""
    accent = WHITE if look.banner else colour_of(look.colour)
    plain = WHITE if look.banner else INK
    brand = Face(look.font, 11, True)
    room = width - brand.measure(copy.brand) - 30
    strips = [_lines(copy.title, Face(look.font, 17, True), accent, room, 0)]
    strips += [_lines(line, Face(look.font, 9.5), plain, width, 0) for line in copy.subtitles]
    block = stacked(strips)
    marks: list[Mark] = [*block.marks]
    if copy.brand:
        marks.append(Words(width - brand.measure(copy.brand), 16, copy.brand, brand, accent))
    if look.banner:
        ground = colour_of(look.colour)
        marks.append(Box(-MARGIN, -MARGIN, width + 2 * MARGIN, block.height + MARGIN + 8, ground))
    else:
        marks.append(Rule(0, block.height + 5, width, 0, accent, 1.5))
    return Strip(block.height + 15, tuple(marks))


def running_title(copy: Copy, width: float, look: Look) -> Strip:
    """Return the small title at the top of later pages."""
    text = " | ".join((copy.title, *copy.subtitles))
    strip = _lines(text, Face(look.font, 7.5, True), colour_of(look.colour), width, 0)
    return strip._replace(height=strip.height + 6)


def footer_strip(copy: Copy, page: str, width: float, look: Look) -> Strip:
    """Return the footer, with `page` as the page number at its right."""
    face = Face(look.font, 7)
    number = Words(width - face.measure(page), baseline(4, face), page, face, GREY)
    strip = _lines(copy.footer, face, GREY, width - 50, 4)
    return strip._replace(marks=(Rule(0, 0, width, 0), *strip.marks, number))
