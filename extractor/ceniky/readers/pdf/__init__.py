"""Turn a PDF into a `Document` of what a person sees on each page, turned upright.

The steps for a page, and the modules that take them:

1. `file` opens the PDF, and `annotations` merges stamps and form fields into the page.
2. `painting` lists the `objects` that are painted: text, areas and lines.
3. `visibility` decides which text shows. Where it cannot tell, `rendering` draws the page with
   and without it. The result so far is a `view.View`.
4. An engine turns the view into glyphs and rules. The first is `pdfium`, with `letters`,
   `spelling` and `rules`; the others are the modules that end in `_engine`.
5. `strikes` sets struck-out text aside, and the package `geometry` joins the rest into blocks.
6. `legibility`, `artwork` and `hidden` add a finding for what is shown but was not read, and for
   what was left out.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from importlib import import_module

from ceniky.errors import UnreadableError
from ceniky.model import Finding
from ceniky.readers.document import Block, Box, Document, Spot
from ceniky.readers.geometry import marks_to_blocks
from ceniky.readers.geometry.carried import with_carried_columns
from ceniky.readers.geometry.marks import Marks
from ceniky.readers.pdf.artwork import report_artwork
from ceniky.readers.pdf.file import open_pdf
from ceniky.readers.pdf.hidden import report_hidden
from ceniky.readers.pdf.legibility import unread_page
from ceniky.readers.pdf.pdfium import page_marks
from ceniky.readers.pdf.strikes import set_struck_aside
from ceniky.readers.pdf.view import View, views

Engine = Callable[[View], Marks]


def read_pdf(data: bytes, engine: str, password: str | None) -> Document:
    """Read a PDF with an engine. `mixed` is PDFium, with OCR for the pages that need it."""
    blocks: list[Block] = []
    findings: list[Finding] = []
    with open_pdf(data, password) as document, _engine(engine, data, password) as marks_of:
        reader = "pdfium" if engine == "mixed" else engine
        for view in views(document):
            marks, ocr = marks_of(view), engine == "ocr"
            unread = None if ocr else unread_page(view, marks.glyphs)
            if unread and engine == "mixed" and (scan := _recognised(view, data, unread)):
                marks, ocr, reader = scan, True, "ocr"
                # A page of print in which OCR made out nothing stays unread.
                unread = unread if unread.severity == "error" and not scan.glyphs else None
            marks = set_struck_aside(view, marks, ocr)
            page = list(marks_to_blocks(marks, partial(_locate, view.number, ocr)))
            if ocr or unread:
                view.omissions.discard("garbled-text")
            else:
                report_hidden(view)
                report_artwork(view, page)
            blocks = with_carried_columns(blocks, page)
            findings += filter(None, (unread, *view.omissions.findings()))
    return Document(tuple(blocks), reader, tuple(findings))


def _engine(name: str, data: bytes, password: str | None) -> AbstractContextManager[Engine]:
    if name in ("pdfium", "mixed"):
        return nullcontext(page_marks)
    module = import_module(f"{__name__}.{name}_engine")
    opened: AbstractContextManager[Engine] = module.open_engine(data, password)
    return opened


def _recognised(view: View, data: bytes, unread: Finding) -> Marks | None:
    """Return a page's marks by OCR. A cover that is only a picture can do without Tesseract."""
    try:
        with _engine("ocr", data, None) as marks_of:
            return marks_of(view)
    except UnreadableError:
        if unread.severity == "error" or len(view.page.pdf) == 1:
            raise
        return None


def _locate(page: int, ocr: bool, box: Box) -> Spot:
    """Return the place of a box on a page."""
    left, top, right, bottom = box
    # To a tenth of a point, at a fraction of the cost of round().
    rounded = (
        (left * 10.0 + 0.5) // 1.0 / 10.0,
        (top * 10.0 + 0.5) // 1.0 / 10.0,
        (right * 10.0 + 0.5) // 1.0 / 10.0,
        (bottom * 10.0 + 0.5) // 1.0 / 10.0,
    )
    return Spot(page, rounded, None, None, None, ocr)
