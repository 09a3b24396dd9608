"""Open a PDF, or say in one line why it cannot be."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock
from typing import Any

import pypdfium2
import pypdfium2.raw as raw

from ceniky.errors import UnreadableError
from ceniky.readers.limits import MAX_PAGES, refuse_over

ONE_AT_A_TIME = RLock()  # PDFium is not safe for threads
_PAGES_AN_OPENING = 10  # PDFium keeps every font and stream that it has read until it is closed
_LAYER_ENTRY = re.compile(rb"/OC\s*(?:\d+\s+\d+\s+R|<<)")
_REDRAW_ENTRY = re.compile(rb"/NeedAppearances\s*true")


class PdfFile:
    """An open PDF, which is opened again every few pages to keep its memory low."""

    def __init__(self, data: bytes, password: str | None) -> None:
        self._data, self._password = data, password
        self._document = _opened(data, password)
        self.page_count = len(self._document)
        # PDFium has no calls for these two. A stream's own entries are never compressed.
        self.has_layered_forms = bool(_LAYER_ENTRY.search(data))
        self.redraws_fields = bool(_REDRAW_ENTRY.search(data))

    def pages(self) -> Iterator[tuple[Any, int]]:
        """Yield the open document and the index of each page in it."""
        refuse_over(MAX_PAGES, self.page_count, "pages")
        for index in range(self.page_count):
            if index and not index % _PAGES_AN_OPENING:
                self.close()
                self._document = _opened(self._data, self._password)
            yield self._document, index

    def close(self) -> None:
        """Free PDFium's memory for the document."""
        self._document.close()


@contextmanager
def open_pdf(data: bytes, password: str | None) -> Iterator[PdfFile]:
    """Yield an open PDF while holding PDFium's lock, and turn its errors into `UnreadableError`."""
    with ONE_AT_A_TIME:
        file = PdfFile(data, password)
        try:
            yield file
        except pypdfium2.PdfiumError as error:
            raise UnreadableError(f"the PDF is damaged: {error}") from None
        finally:
            file.close()


def _opened(data: bytes, password: str | None) -> Any:
    """Return a PDF opened with or without its password. Raises `UnreadableError`."""
    # One password serves a whole batch, in which another file may need none.
    attempts = (None, password) if password else (None,)
    for attempt in attempts:
        try:
            return pypdfium2.PdfDocument(data, attempt)
        except pypdfium2.PdfiumError as error:
            if error.err_code == raw.FPDF_ERR_SECURITY:
                raise UnreadableError("the PDF is locked in a way that no password opens") from None
            if error.err_code != raw.FPDF_ERR_PASSWORD:
                raise UnreadableError("the PDF is damaged, or has no pages") from None
    cause = "the password is wrong" if password else "give it with --password"
    raise UnreadableError(f"the PDF is locked with a password: {cause}")
