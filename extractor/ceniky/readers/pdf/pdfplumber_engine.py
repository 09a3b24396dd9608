"""The second engine: pdfplumber's own characters and edges, of which the view keeps what shows."""

import io
import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from itertools import pairwise
from typing import Any

import pdfplumber
import pypdfium2
from pdfminer.layout import LTChar, LTContainer, LTCurve

from ceniky.errors import UnreadableError
from ceniky.readers.geometry.marks import Marks
from ceniky.readers.pdf import pdfium
from ceniky.readers.pdf.frame import Matrix, compose, transform
from ceniky.readers.pdf.paths import box_of
from ceniky.readers.pdf.pdfplumber_text import visible_glyphs
from ceniky.readers.pdf.pixels.edges import seen_parts
from ceniky.readers.pdf.rules import THICKEST_BAR, add_rule
from ceniky.readers.pdf.view import View

_DPI = 200
_LEVEL = 0.5  # points by which the ends of an edge may differ


@contextmanager
def open_engine(data: bytes, password: str | None) -> Iterator[Callable[[View], Marks]]:
    """Yield the function that gives a page's marks. pdfplumber opens the file on first use."""
    # The stream is ours, so there is nothing to close but each page.
    yield partial(_page_marks, cache(partial(_pages, data)))


def _page_marks(pages: Callable[[], list[Any]], view: View) -> Marks:
    """Return a page's glyphs and rules as pdfplumber reads them, without what is hidden."""
    locked = pypdfium2.raw.FPDF_GetSecurityHandlerRevision(view.page.pdf) >= 0
    if locked or view.annotated:
        page = _plain_copy(view)
    elif len(pages()) == len(view.page.pdf):
        page = pages()[view.number - 1]
    else:
        raise UnreadableError("the PDF is damaged: pdfplumber cannot find all its pages")
    page.page_obj.rotate = 0
    with _own_faults():
        items = list(_flattened(page.layout))
    page.close()
    page.page_obj.contents = []
    left, bottom, _, _ = page.page_obj.mediabox
    shift: Matrix = (1, 0, 0, 1, left, bottom)
    marks = _edges([item for item in items if isinstance(item, LTCurve)], shift, view)
    # What PDFium repaired or typed into the page, pdfminer would read wrongly again.
    marks.glyphs = pdfium.visible_glyphs(view)
    if not view.annotated and not view.omissions.has("garbled-text"):
        characters = [item for item in items if isinstance(item, LTChar)]
        marks.glyphs = visible_glyphs(characters, shift, view)
    return marks


@contextmanager
def _own_faults() -> Iterator[None]:
    """Turn pdfminer's exceptions, which are of any kind, into one line."""
    # Without a handler, logging prints its remarks on harmless oddities to standard error.
    logger, handler = logging.getLogger("pdfminer"), logging.NullHandler()
    logger.addHandler(handler)
    try:
        yield
    except Exception as error:
        raise UnreadableError(
            "the PDF is damaged, or of a kind that pdfplumber cannot read"
        ) from error
    finally:
        logger.removeHandler(handler)


def _pages(data: bytes) -> list[Any]:
    with _own_faults():
        return pdfplumber.open(io.BytesIO(data)).pages


def _plain_copy(view: View) -> Any:
    """Return the page saved unlocked and with its annotations merged, for pdfplumber to read.

    pdfminer refuses some right passwords.
    """
    stream = io.BytesIO()
    with pypdfium2.PdfDocument.new() as copy:
        copy.import_pages(view.page.pdf, [view.number - 1])
        copy.save(stream)
    return _pages(stream.getvalue())[0]


def _flattened(items: Iterable[Any]) -> Iterator[Any]:
    for item in items:
        if isinstance(item, LTContainer):
            yield from _flattened(item)
        else:
            yield item


def _edges(shapes: list[LTCurve], shift: Matrix, view: View) -> Marks:
    """Return the parts of shapes' sides that can be seen on the drawn page, as rules."""
    drawn, matrix = Marks(), compose(shift, view.frame.matrix)
    for shape in shapes:
        if min(shape.width, shape.height) <= THICKEST_BAR:
            add_rule(drawn, transform(shape.bbox, matrix))
        else:
            for ends in pairwise([*shape.pts, shape.pts[0]]):
                add_rule(drawn, transform(box_of(ends), matrix), _LEVEL)
    if not drawn.horizontals and not drawn.verticals:
        return drawn
    picture = view.backdrop(_DPI)
    scale = picture.width / view.frame.size[0]
    return Marks(
        horizontals=list(seen_parts(drawn.horizontals, picture, scale, upright=False)),
        verticals=list(seen_parts(drawn.verticals, picture, scale, upright=True)),
    )
