"""Turn a file's bytes into a `Document`. The format follows from the content, not the name."""

import re

from ceniky.errors import UnreadableError
from ceniky.readers.document import Document
from ceniky.readers.limits import MAX_BYTES

ENGINES = ("pdfium", "pdfplumber", "camelot", "ocr")

_OFFICE = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff")
_OTHER_FORMATS = {
    rb"GIF8|II\*\0|MM\0\*|(?s:RIFF....WEBP)": "a picture: save it as PNG, JPEG or PDF",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "an archive: unpack it first",
    rb"\{\\rtf": "an RTF document: save it as DOCX, PDF or HTML",
}
_HTML = re.compile(r"<(?:!doctype html|html|body|table|meta|p|div|h[1-6])[\s>]", re.IGNORECASE)


def is_pdf(data: bytes) -> bool:
    """Return whether a file has a PDF header in its first kilobyte."""
    return b"%PDF-" in data[:1024]


def is_workbook(data: bytes) -> bool:
    """Return whether a file is a ZIP archive, as an XLSX workbook is."""
    return data.startswith(_OFFICE[0])


def is_office(data: bytes) -> bool:
    """Return whether a file is a ZIP archive or a compound file of Office 97."""
    return data.startswith(_OFFICE)


def is_picture(data: bytes) -> bool:
    """Return whether a file is a PNG or a JPEG."""
    return data.startswith(_PICTURES)


def read(data: bytes, engine: str = "pdfium", password: str | None = None) -> Document:
    """Return what a file shows. Each format's libraries are loaded only when it is met."""
    if len(data) > MAX_BYTES:
        raise UnreadableError(f"the file is larger than the limit of {MAX_BYTES >> 20} MB")
    if not data or data.isspace():
        raise UnreadableError("the file is empty")
    if is_office(data):
        from ceniky.readers.office import read_office

        return read_office(data)
    if is_picture(data):
        from ceniky.readers.pdf import read_pdf
        from ceniky.readers.pictures import picture_to_pdf

        return read_pdf(picture_to_pdf(data), "ocr", None)
    if is_pdf(data):
        from ceniky.readers.pdf import read_pdf

        return read_pdf(data, engine, password)
    for signature, cause in _OTHER_FORMATS.items():
        if re.match(signature, data):
            raise UnreadableError(f"the file is {cause}")
    return _read_text(data)


def _read_text(data: bytes) -> Document:
    """Return what a file shows that is a web page or plain text."""
    from ceniky.readers.text import read_text
    from ceniky.readers.text.decoding import decode, refuse_garbled

    text = decode(data)
    if _HTML.search(text) and (text.lstrip().startswith("<") or "</table>" in text.lower()):
        from ceniky.readers.web import read_page

        refuse_garbled(text)
        return read_page(text)
    return read_text(data)
