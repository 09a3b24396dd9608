from functools import partial

import pytest
from ceniky import readers
from ceniky.readers.pdf.ocr.tesseract import CZECH, languages


@pytest.fixture(params=["pdfium", "pdfplumber", "camelot"])
def read(request):
    """`readers.read` with each of the engines that take their text from the file."""
    if request.param == "camelot":
        pytest.importorskip("camelot")
    return partial(readers.read, engine=request.param)


@pytest.fixture(scope="session")
def tesseract():
    if CZECH not in languages():
        pytest.skip("Tesseract with Czech data is not installed")


@pytest.fixture
def no_tesseract(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
