"""One self-contained HTML page that shows a sheet beside what was read from it."""

from base64 import b64encode
from collections import Counter
from hashlib import sha256
from importlib.resources import files

from ceniky.model import Extraction, Finding
from ceniky.model.extraction import SEVERITIES
from ceniky.readers import preview
from ceniky.writers.report.cells import cells
from ceniky.writers.report.lines import lines
from ceniky.writers.report.marks import Marks, Verdicts, ids_at, marks_of, without_accepted
from ceniky.writers.report.markup import Content, Html, tag
from ceniky.writers.report.pages import DPI, pages
from ceniky.writers.report.tariffs import tariff_section
from ceniky.writers.terminal import counted

_LEGEND = {
    "confirmed": "Agrees with its VAT pair, a total or the regulator's figure",
    "unconfirmed": "Nothing checks this figure: compare it with the sheet",
    "wrong": "An error points at this figure",
}
_NO_SHEET = "Stored JSON holds no sheet. To see the prices in place, report on the sheet itself."


def to_report(
    extraction: Extraction, verdicts: Verdicts, sheet: bytes | None, password: str | None = None
) -> str:
    """Return the page. `sheet` is the file that was extracted, or None for stored JSON."""
    verdicts = without_accepted(extraction, verdicts)
    marks = marks_of(extraction, verdicts)
    style, script = (
        files(__name__).joinpath(name).read_text(encoding="utf-8")
        for name in ("report.css", "report.js")
    )
    # The browser itself then refuses any other script, and any request.
    policy = (
        f"default-src 'none'; img-src data:; style-src {_hash(style)}; script-src {_hash(script)}"
    )
    head = (
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=policy),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", f"{extraction.source.name} – ceniky"),
        tag("style", Html(style)),
    )
    tariffs = zip(extraction.tariffs, verdicts, strict=True)
    reading = (
        _findings(extraction, marks),
        [tariff_section(tariff, kinds, marks) for tariff, kinds in tariffs],
    )
    body = (
        _header(extraction, verdicts),
        tag("div", tag("div", _sheet(sheet, password, marks), id="paper"), id="sheet", lang="cs"),
        tag("main", reading, id="reading"),
        tag("footer", "Choose a price or a finding to see its place.", id="chosen", role="status"),
        tag("script", Html(script)),
    )
    page = tag("html", tag("head", head), tag("body", body), lang="en")
    return f"<!DOCTYPE html>\n{page.source}\n"


def _hash(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


def _header(extraction: Extraction, verdicts: Verdicts) -> Html:
    """Return the report's top: the file's name, its outcome, and a count of prices by verdict."""
    counts = Counter[str](kind for kinds in verdicts for kind in kinds)
    errors = sum(finding.severity == "error" for finding in extraction.findings)
    outcome = f"Failed: {counted(errors, 'error')}" if errors else "Passed"
    legend = (
        tag("button", f"{counts[kind]} {kind}", class_=kind, data_next=kind, title=meaning)
        for kind, meaning in _LEGEND.items()
    )
    return tag(
        "header",
        tag("h1", extraction.source.name),
        tag("strong", outcome, class_="wrong" if errors else "confirmed"),
        tag("nav", counted(counts.total(), "price"), ":", legend),
        tag("label", "Zoom ", tag("input", id="zoom", type="range", min=50, max=300, value=100)),
    )


def _sheet(data: bytes | None, password: str | None, marks: Marks) -> Content:
    if data is None:
        return tag("p", _NO_SHEET, lang="en")
    if (texts := preview.sheet_cells(data)) is not None:
        return cells(texts, marks)
    if preview.has_pages(data):
        return pages(preview.page_pictures(data, password, DPI), marks)
    return lines(preview.text_lines(data), marks)


def _findings(extraction: Extraction, marks: Marks) -> Html:
    """Return the list of findings, errors first, each of which points at its places."""

    def item(finding: Finding) -> Html:
        message = finding.message.removeprefix(extraction.source.name).lstrip(":, ")
        content = tag("b", finding.severity), " ", message, " ", tag("code", finding.code)
        at = ids_at(marks, finding.places)
        return tag("li", tag("button", content, class_=f"entry {finding.severity}", data_at=at))

    findings = sorted(extraction.findings, key=lambda finding: SEVERITIES.index(finding.severity))
    listed = tag("ul", map(item, findings)) if findings else tag("p", "None.")
    return tag("section", tag("h2", "Findings"), listed, id="findings")
