"""A PDF to a Document, through one of several engines that all give the marks on a page."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from importlib import import_module

from ceniky.model import Finding, Place
from ceniky.readers.document import Block, Box, Document, Spot
from ceniky.readers.geometry import marks_to_blocks
from ceniky.readers.geometry.marks import Marks
from ceniky.readers.pdf.hidden import hidden_text
from ceniky.readers.pdf.letters import UNMAPPED
from ceniky.readers.pdf.pdfium import page_marks
from ceniky.readers.pdf.view import View, open_pdf, views

Engine = Callable[[View], Marks]

_MOSTLY_UNMAPPED = 0.05
_FEW_LETTERS = 200  # a page of prices has more
_OUTLINES = 150  # filled shapes: more than any logo has, fewer than a page of outlined text


def read_pdf(data: bytes, engine: str, password: str | None) -> Document:
    blocks: list[Block] = []
    findings: list[Finding] = []
    with open_pdf(data, password) as document, _engine(engine, data, password) as marks_of:
        for view in views(document):
            marks = marks_of(view)
            blocks += marks_to_blocks(marks, partial(_locate, view.number, engine == "ocr"))
            findings += [] if engine == "ocr" else _remarks(view, marks)
    return Document(tuple(blocks), engine, tuple(findings))


def _engine(name: str, data: bytes, password: str | None) -> AbstractContextManager[Engine]:
    if name == "pdfium":
        return nullcontext(page_marks)
    module = import_module(f"{__name__}.{name}_engine")
    opened: AbstractContextManager[Engine] = module.open_engine(data, password)
    return opened


def _locate(page: int, ocr: bool, box: Box) -> Spot:
    rounded = round(box[0], 1), round(box[1], 1), round(box[2], 1), round(box[3], 1)
    return Spot(page, rounded, ocr=ocr)


def _remarks(view: View, marks: Marks) -> Iterator[Finding]:
    text = "".join(glyph.text for glyph in marks.glyphs)
    page, places = f"p. {view.number}", (Place(page=view.number),)
    if text.count(UNMAPPED) > len(text) * _MOSTLY_UNMAPPED:
        message = f"{page}: its fonts have no usable character map, so its text cannot be read"
        yield Finding(code="unread-page", severity="error", message=message, places=places)
    elif len(text) < _FEW_LETTERS and _is_picture(view):
        message = f"{page}: it is a scan or has its text as outlines, and was not read"
        yield Finding(code="unread-page", severity="warning", message=message, places=places)
    elif hidden := hidden_text(view):
        message = (
            f"{page}: text that is painted over, cut off, invisible or a watermark was left out, "
            f"such as “{hidden[:60]}”"
        )
        yield Finding(code="hidden-text", severity="warning", message=message, places=places)


def _is_picture(view: View) -> bool:
    width, height = view.frame.size
    areas = [area for area in view.painting.areas if not area.solid]
    pictured = sum((a.box[2] - a.box[0]) * (a.box[3] - a.box[1]) for a in areas if not a.colour)
    return (
        pictured > width * height * 0.3
        or len(areas) > _OUTLINES
        or (bool(areas) and not view.painting.runs)
    )
