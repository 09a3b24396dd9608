"""What ceniky is measured against. None of them understands what it extracts."""

import warnings
from pathlib import Path

import camelot
import pdfplumber
import pypdfium2
import tablers

COLD_PDFPLUMBER = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as pdf:
    print([page.extract_tables() for page in pdf.pages])
"""


def pdfplumber_tables(path: Path) -> None:
    """Extract the tables of every page with pdfplumber's defaults."""
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_tables()


def tablers_tables(path: Path) -> None:
    """Find the tables of every page with tablers, with their text."""
    with tablers.Document(path) as document:
        for page in document.pages():
            tablers.find_tables(page, extract_text=True)


def camelot_tables(path: Path) -> None:
    """Extract the tables of every page with camelot's defaults."""
    with warnings.catch_warnings(action="ignore"):
        camelot.read_pdf(str(path), pages="all")


def pdfium_boxes(path: Path) -> None:
    """Fetch every glyph's and object's box, through pypdfium2's own interface."""
    document = pypdfium2.PdfDocument(path)
    for page in document:
        text = page.get_textpage()
        for index in range(text.count_chars()):
            text.get_charbox(index)
        for item in page.get_objects():
            item.get_bounds()
    document.close()
