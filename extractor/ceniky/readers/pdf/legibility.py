"""Decide whether a page's text can be had from the file, or only from its picture."""

import re

from ceniky.model import Finding, Place
from ceniky.readers.geometry.marks import Glyph
from ceniky.readers.pdf.frame import intersection
from ceniky.readers.pdf.letters import UNMAPPED
from ceniky.readers.pdf.view import View

_MOSTLY_UNMAPPED = 0.05
_UNMAPPED_WORDS = 3  # of three letters or more: bullets and icons stand alone
_PRICE = re.compile(r"\d[.,]\d\d")
_PRICED = 10  # a page with this many prices in its text keeps no table in a picture
_FEW_LETTERS = 20  # a page number or a stamp
_LARGE_PICTURE = 0.08  # of the page
_OUTLINES = 30  # filled shapes
_DPI = 100


def unread_page(view: View, glyphs: list[Glyph]) -> Finding | None:
    """Return an error if print was not read, or a warning if the page is just a picture."""
    text = "".join([glyph.text for glyph in glyphs])
    if _is_unmapped(text):
        return _finding(view, "its fonts have no usable character map, so its text cannot be read")
    if len(_PRICE.findall(text)) >= _PRICED or not _has_pictures(view, bool(text)):
        return None
    from ceniky.readers.pdf.pixels.printed import MUCH_PRINT, amount_of_print

    if amount_of_print(view.backdrop(_DPI).convert("L")) >= MUCH_PRINT:
        return _finding(view, "it is a scan or has text as outlines, which was not read")
    if len(text) < _FEW_LETTERS:
        return _finding(view, "it is a picture with little or no print, which was not read", False)
    return None


def _finding(view: View, cause: str, is_error: bool = True) -> Finding:
    return Finding(
        code="unread-page",
        severity="error" if is_error else "warning",
        message=f"p. {view.number}: {cause}",
        places=(Place(page=view.number),),
    )


def _is_unmapped(text: str) -> bool:
    count = text.count(UNMAPPED)
    return count > len(text) * _MOSTLY_UNMAPPED or text.count(UNMAPPED * 3) >= _UNMAPPED_WORDS


def _has_pictures(view: View, has_text: bool) -> bool:
    """Return whether a page has enough pictures or outlines to hold print that is not text."""
    width, height = view.frame.size
    areas = [area for area in view.painting.areas if not area.solid]
    boxes = [intersection(area.box, view.painting.box) for area in areas]
    covered = sum(max(right - left, 0) * max(top - low, 0) for left, low, right, top in boxes)
    if not has_text:
        return covered > 0
    drawn = sum(area.colour is not None for area in areas)
    pictured = drawn < len(areas) and covered > width * height * _LARGE_PICTURE
    return pictured or drawn > _OUTLINES
