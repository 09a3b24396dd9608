"""The engine for scans and outlined text: rules from the pixels, and words from Tesseract."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from PIL.Image import Transpose

from ceniky.czech.wording import says
from ceniky.errors import UnreadableError
from ceniky.readers.geometry.marks import Glyph, Marks, Rule
from ceniky.readers.geometry.ruling import Lines
from ceniky.readers.pdf.ocr.page import Page, fluency, upright_page
from ceniky.readers.pdf.ocr.pieces import Piece
from ceniky.readers.pdf.ocr.reading import read_pieces
from ceniky.readers.pdf.ocr.setting import dashes, set_pieces
from ceniky.readers.pdf.ocr.sideways import without_sideways
from ceniky.readers.pdf.ocr.tesseract import CZECH, languages, recognise
from ceniky.readers.pdf.view import View

_DPI = 300
_A4, _A3 = 842, 1200  # the long side, in points
_MISSING = (
    "the file is a scan, or has no text that can be read without OCR: install Tesseract and its "
    "Czech data (on Debian and Ubuntu, `apt install tesseract-ocr tesseract-ocr-ces`)"
)


@contextmanager
def open_engine(data: bytes, password: str | None) -> Iterator[Callable[[View], Marks]]:
    """Yield the function that gives a page's marks. Raises `UnreadableError` without Tesseract."""
    if CZECH not in languages():
        raise UnreadableError(_MISSING)
    yield _page_marks


def scanned_page(view: View) -> tuple[Page, float]:
    """Return the page straightened and upright, and how many of its pixels make a point."""
    longest = max(view.frame.size)
    # A page beyond A3 is a picture saved at a point for each pixel.
    picture = view.picture(_DPI if longest <= _A3 else _DPI * _A4 / longest, grey=True)
    return upright_page(picture.convert("L")), max(picture.size) / longest


def _page_marks(view: View) -> Marks:
    """Return the glyphs and rules that OCR finds on a page, in points."""
    page, scale = scanned_page(view)
    page, sideways = without_sideways(page)
    glyphs = set_pieces(page.pieces, read_pieces(page.pieces, page.ink))
    walls = Lines(page.verticals, gap=4)
    glyphs = [replace(g, spaced=True) if _goes_on(g, walls) else g for g in glyphs]
    glyphs += [*dashes(page.strays, page.ink, glyphs), *_turned_glyphs(sideways, page)]
    return Marks(
        [_in_points(glyph, scale) for glyph in glyphs],
        [Rule(r.at / scale, r.start / scale, r.end / scale) for r in page.horizontals],
        [Rule(r.at / scale, r.start / scale, r.end / scale) for r in page.verticals],
    )


def _goes_on(word: Glyph, walls: Lines) -> bool:
    """Return whether a word continues its cell across a wide space, as `tarif` does here.

    Vysoký   tarif      2 150,40
    """
    parted = walls.between(word.left - word.size * 1.1, word.left, word.baseline - word.size / 3)
    is_lower_case = word.text[0].islower() and len(word.text) > 1
    return is_lower_case and not says("readers.starts_a_cell", word.text) and not parted


def _turned_glyphs(lines: list[Piece], page: Page) -> Iterator[Glyph]:
    """Yield the glyphs of sideways lines, read upwards or downwards, whichever reads better."""
    if not lines:
        return
    ink, height = page.ink.transpose(Transpose.ROTATE_270), page.ink.height
    strips = [line.strip(ink) for line in lines]
    upside_down = [strip.rotate(180) for strip in strips]
    if fluency(strips) >= fluency(upside_down):
        for glyph in set_pieces(lines, recognise(strips)):
            yield replace(glyph, left=glyph.left - height, right=glyph.right - height, turn=1)
        return
    for line, reading in zip(lines, recognise(upside_down), strict=True):
        shift = height - line.left - line.right
        for glyph in set_pieces([line], [reading]):
            yield replace(
                glyph,
                left=glyph.left + shift,
                right=glyph.right + shift,
                baseline=-line.top,
                turn=3,
            )


def _in_points(glyph: Glyph, scale: float) -> Glyph:
    left, right, baseline = glyph.left / scale, glyph.right / scale, glyph.baseline / scale
    return replace(glyph, left=left, right=right, baseline=baseline, size=glyph.size / scale)
