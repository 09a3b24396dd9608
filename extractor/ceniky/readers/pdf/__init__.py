"""A PDF to a Document, through one of several engines that all give the marks on a page."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from importlib import import_module

from ceniky.errors import UnreadableError
from ceniky.model import Finding, Place
from ceniky.readers.document import Block, Box, Document, Spot
from ceniky.readers.geometry import marks_to_blocks
from ceniky.readers.geometry.marks import Marks
from ceniky.readers.pdf.file import open_pdf
from ceniky.readers.pdf.hidden import hidden_text
from ceniky.readers.pdf.legibility import unread_page
from ceniky.readers.pdf.pdfium import page_marks
from ceniky.readers.pdf.view import View, views

Engine = Callable[[View], Marks]

_QUOTED = 60  # letters


def read_pdf(data: bytes, engine: str, password: str | None) -> Document:
    """`mixed` is PDFium with OCR for the pages that need it. `ocr` recognises every page."""
    blocks: list[Block] = []
    findings: list[Finding | None] = []
    with open_pdf(data, password) as document, _engine(engine, data, password) as marks_of:
        reader = "pdfium" if engine == "mixed" else engine
        for view in views(document):
            marks, ocr = marks_of(view), engine == "ocr"
            unread = None if ocr else unread_page(view, marks.glyphs)
            if unread and engine == "mixed" and (scan := _recognised(view, data, unread)):
                marks, ocr, reader = scan, True, "ocr"
            blocks += marks_to_blocks(marks, partial(_locate, view.number, ocr))
            findings.append(_lost(marks, unread) if ocr else unread or _hidden(view))
    return Document(tuple(blocks), reader, tuple(filter(None, findings)))


def _engine(name: str, data: bytes, password: str | None) -> AbstractContextManager[Engine]:
    if name in ("pdfium", "mixed"):
        return nullcontext(page_marks)
    module = import_module(f"{__name__}.{name}_engine")
    opened: AbstractContextManager[Engine] = module.open_engine(data, password)
    return opened


def _recognised(view: View, data: bytes, unread: Finding) -> Marks | None:
    """The page by OCR. A cover that is only a picture does not need Tesseract to be there."""
    try:
        with _engine("ocr", data, None) as marks_of:
            return marks_of(view)
    except UnreadableError:
        if unread.severity == "error" or len(view.page.pdf) == 1:
            raise
        return None


def _lost(marks: Marks, unread: Finding | None) -> Finding | None:
    """A page of print in which OCR made out nothing stays unread."""
    return unread if unread and unread.severity == "error" and not marks.glyphs else None


def _hidden(view: View) -> Finding | None:
    text = hidden_text(view)
    if text is None:
        return None
    message = (
        f"p. {view.number}: text that is painted over, cut off, invisible or a watermark "
        f"was left out, such as “{text[:_QUOTED]}{'…' * (len(text) > _QUOTED)}”"
    )
    place = Place(page=view.number)
    return Finding(code="hidden-text", severity="warning", message=message, places=(place,))


def _locate(page: int, ocr: bool, box: Box) -> Spot:
    left, top, right, bottom = box
    # To a tenth of a point, at a fraction of the cost of round().
    rounded = (
        (left * 10 + 0.5) // 1 / 10,
        (top * 10 + 0.5) // 1 / 10,
        (right * 10 + 0.5) // 1 / 10,
        (bottom * 10 + 0.5) // 1 / 10,
    )
    return Spot(page, rounded, None, None, None, ocr)
