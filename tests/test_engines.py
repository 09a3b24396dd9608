"""When `auto` asks another engine, which reading it keeps, and what a cross-check reports."""

from decimal import Decimal

import pytest
from ceniky import pipeline, readers
from ceniky.pipeline import Options, extract_bytes


@pytest.fixture
def run(samples, monkeypatch):
    """Extract a sample with engines that each see it through a change of text."""
    sheet = (samples / "modry-plamen-gas.txt").read_text(encoding="utf-8")
    real, asked = readers.read, []

    def extract(changes, **options):
        def read(_, engine, password):
            asked.append(engine)
            old, new = changes.get(engine, ("", ""))
            document = real(sheet.replace(old, new).encode(), engine, password)
            return type(document)(document.blocks, engine)

        monkeypatch.setattr(pipeline.readers, "read", read)
        return extract_bytes(b"%PDF-1.7", "sheet.pdf", Options(**options)), asked

    return extract


MISREAD = ("1 401,18", "1 410,18")


def test_a_sound_reading_asks_no_other_engine(run):
    extraction, asked = run({})
    assert (extraction.ok, asked) == (True, ["pdfium"])


def test_a_better_reading_is_taken(run):
    extraction, _ = run({"pdfium": MISREAD})
    assert (extraction.ok, extraction.source.reader) == (True, "pdfplumber")


def test_a_reading_that_is_no_better_is_not(run):
    extraction, asked = run({"pdfium": MISREAD, "pdfplumber": MISREAD})
    assert (extraction.ok, extraction.source.reader) == (False, "pdfium")
    assert asked == ["pdfium", "pdfplumber"]


def test_a_cross_check_names_the_price_that_engines_disagree_on(run):
    extraction, _ = run({"pdfplumber": MISREAD}, cross_check=True)
    [error] = [finding for finding in extraction.findings if finding.severity == "error"]
    assert error.code == "engines-disagree"
    assert all(figure in error.message for figure in ("0–1.89 MWh", "1401.18", "1410.18"))
    assert extraction.tariffs[0].prices[0].gross == Decimal("1401.18")
