"""A file's bytes to a Document. The format follows from the content, not from the name."""

import re

from ceniky.errors import UnreadableError
from ceniky.readers.document import Document
from ceniky.readers.limits import MAX_BYTES

ENGINES = ("pdfium", "pdfplumber", "camelot", "ocr")

_OTHER_FORMATS = {
    rb"\xd0\xcf\x11\xe0": "an old or password-locked Office file: save it as XLSX or PDF",
    rb"\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*": "a picture: save it as a PDF to have OCR read it",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "an archive: unpack it first",
    rb"\{\\rtf": "an RTF document: save it as PDF or HTML",
}


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read(data: bytes, engine: str = "pdfium", password: str | None = None) -> Document:
    if len(data) > MAX_BYTES:
        raise UnreadableError(f"the file is larger than the limit of {MAX_BYTES >> 20} MB")
    if not data or data.isspace():
        raise UnreadableError("the file is empty")
    if is_workbook(data):
        from ceniky.readers.workbook import read_workbook

        return read_workbook(data)
    if is_pdf(data):
        from ceniky.readers.pdf import read_pdf

        return read_pdf(data, engine, password)
    for signature, cause in _OTHER_FORMATS.items():
        if re.match(signature, data):
            raise UnreadableError(f"the file is {cause}")
    from ceniky.readers.text import read_text

    return read_text(data)
