"""Findings for GitHub Actions: annotations on a pull request, and the step's summary."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from ceniky.model import Finding
from ceniky.model.extraction import SEVERITIES
from ceniky.writers.findings import Checked, finding_line, located, summary
from ceniky.writers.terminal import markdown_text, one_line

_LEVELS = {"error": "error", "warning": "warning", "note": "notice"}
# As `escapeData` and `escapeProperty` in actions/toolkit.
_DATA = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_PROPERTY = {**_DATA, ":": "%3A", ",": "%2C"}
_SUMMARY_BYTES = 1_000_000
"""GitHub drops a step's whole summary if it is larger than 1 MiB."""


def github_report(files: Iterable[Checked]) -> Iterator[str]:
    """Yield the annotations with the errors first, since GitHub shows only ten of a level."""
    files = list(files)
    for severity in SEVERITIES:
        for file in files:
            if file.cause is not None and severity == "error":
                properties = {"file": file.path, "title": "unreadable"}
                yield _command("error", properties, f"{file.path}: {file.cause}")
            yield from (_annotation(file, f) for f in file.findings if f.severity == severity)
    yield summary(files) + "\n"


def step_summary(files: Sequence[Checked]) -> str:
    """Return the whole report as Markdown, with the files that did not pass first."""
    text = [f"## ceniky check\n\n{summary(files)}\n"]
    for file in sorted(files, key=lambda file: file.outcome == "passed"):
        text.append(f"\n### {markdown_text(file.path)}: {file.outcome}\n\n")
        lines = [] if file.cause is None else [file.cause]
        findings = sorted(file.findings, key=lambda finding: SEVERITIES.index(finding.severity))
        lines += [finding_line(file.path, finding) for finding in findings]
        text += [f"- {markdown_text(line)}\n" for line in lines]
    fitting = bisect_right(list(accumulate(len(line.encode()) for line in text)), _SUMMARY_BYTES)
    rest = "\nThe rest is too long for this page, and is in the step's log.\n"
    return "".join(text[:fitting]) + (rest if fitting < len(text) else "")


def _annotation(file: Checked, finding: Finding) -> str:
    """Return a finding as the command that marks its line in a pull request."""
    properties = {"file": file.path}
    place = next((place for place in finding.places if place.line), None)
    if place and not file.stored:
        properties["line"] = str(place.line)
        if place.column:
            properties["col"] = str(place.column)
    properties["title"] = finding.code
    level = "error" if file.strict and finding.severity == "warning" else _LEVELS[finding.severity]
    return _command(level, properties, located(file.path, finding))


def _command(level: str, properties: dict[str, str], message: str) -> str:
    listed = ",".join(f"{key}={_escaped(value, _PROPERTY)}" for key, value in properties.items())
    return f"::{level} {listed}::{_escaped(message, _DATA)}\n"


def _escaped(text: str, escapes: dict[str, str]) -> str:
    return one_line(text.translate(str.maketrans(escapes)))
