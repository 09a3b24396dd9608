"""Show a sheet as a person would see it, in the coordinates of its prices' places."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from ceniky import readers
from ceniky.readers.document import Grid
from ceniky.readers.text.decoding import decode

if TYPE_CHECKING:
    from ceniky.readers.pdf.view import View


class PagePicture(NamedTuple):
    """A page as a PIL image, with its width and height in points."""

    number: int
    image: Any
    width: float
    height: float


def has_pages(data: bytes) -> bool:
    """Return whether a file is shown as pages: it is a PDF, or a picture that is read as one."""
    return readers.is_pdf(data) or readers.is_picture(data)


def page_pictures(
    data: bytes, password: str | None = None, dpi: int = 110
) -> Iterator[PagePicture]:
    """Yield each page of a PDF or a picture, turned upright."""
    from ceniky.readers.pdf.file import open_pdf
    from ceniky.readers.pdf.view import views
    from ceniky.readers.pictures import picture_to_pdf

    data = picture_to_pdf(data) if readers.is_picture(data) else data
    with open_pdf(data, password) as document:
        for view in views(document):
            yield _as_recognised(view, dpi) or PagePicture(
                view.number, view.picture(dpi), *view.frame.size
            )


def _as_recognised(view: "View", dpi: int) -> PagePicture | None:
    """Return a scanned page straightened as OCR reads it, or None if OCR does not read it."""
    from ceniky.readers.pdf.legibility import unread_page
    from ceniky.readers.pdf.pdfium import visible_glyphs

    if not unread_page(view, visible_glyphs(view)):
        return None
    from ceniky.readers.pdf.ocr.tesseract import CZECH, languages
    from ceniky.readers.pdf.ocr_engine import scanned_page

    if CZECH not in languages():
        return None
    page, scale = scanned_page(view)
    width, height = (pixels / scale for pixels in page.picture.size)
    page.picture.thumbnail((width * dpi / 72, height * dpi / 72))
    return PagePicture(view.number, page.picture, width, height)


def text_lines(data: bytes) -> list[str]:
    """Return the lines of a text file, decoded as the reader decodes them."""
    return decode(data).split("\n")


def sheet_cells(data: bytes) -> dict[str, str] | None:
    """Return the text at each address of a workbook or a document, or None for another file."""
    if not readers.is_office(data):
        return None
    # A merged cell stands in each of its rows, and is shown once.
    texts: dict[str, dict[str, None]] = {}
    for block in readers.read(data).blocks:
        rows = block.rows if isinstance(block, Grid) else [(block.cell,)]
        for row in rows:
            for cell in row:
                texts.setdefault(cell.spot.cell or "", {})[cell.text] = None
    return {address: "\n".join(lines) for address, lines in texts.items()}
