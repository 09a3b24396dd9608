"""A made PDF turned into text, in the ways that people's viewers and scripts do it."""

import shutil
import subprocess
from collections.abc import Callable
from io import BytesIO

import pdfplumber
import pypdf
import pypdfium2


def by_viewer(data: bytes) -> str:
    """Return what "select all, copy" gives in a viewer that is built on PDFium."""
    document = pypdfium2.PdfDocument(data)
    try:
        return "\n".join(page.get_textpage().get_text_range() for page in document)
    finally:
        document.close()


def by_pypdf(data: bytes) -> str:
    """Return the text in the order that the file draws it."""
    return "\n".join(page.extract_text() for page in pypdf.PdfReader(BytesIO(data)).pages)


def by_pdfplumber(data: bytes) -> str:
    """Return the text line by line across the page, with single spaces."""
    with pdfplumber.open(BytesIO(data)) as document:
        return "\n".join(page.extract_text() for page in document.pages)


def _by_pdftotext(option: str) -> Callable[[bytes], str]:
    def convert(data: bytes) -> str:
        command = ["pdftotext", option, "-enc", "UTF-8", "-", "-"]
        return subprocess.run(command, input=data, capture_output=True, check=True).stdout.decode()

    return convert


def converters() -> dict[str, Callable[[bytes], str]]:
    """Return the converters of this machine by name. Two of them need Poppler's pdftotext."""
    found: dict[str, Callable[[bytes], str]] = {
        "viewer": by_viewer,
        "pypdf": by_pypdf,
        "pdfplumber": by_pdfplumber,
    }
    if shutil.which("pdftotext"):
        found |= {"layout": _by_pdftotext("-layout"), "raw": _by_pdftotext("-raw")}
    return found
