"""Findings as GitHub Actions workflow commands, which become annotations on a pull request."""

from collections.abc import Iterable, Iterator

from ceniky.model import Finding
from ceniky.writers.findings import Checked, located, summary
from ceniky.writers.terminal import one_line

_LEVELS = {"error": "error", "warning": "warning", "note": "notice"}
# As `escapeData` and `escapeProperty` in actions/toolkit.
_DATA = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_PROPERTY = {**_DATA, ":": "%3A", ",": "%2C"}


def github_report(files: Iterable[Checked]) -> Iterator[str]:
    seen = []
    for file in files:
        seen.append(file)
        if file.cause is not None:
            properties = {"file": file.path, "title": "unreadable"}
            yield _command("error", properties, f"{file.path}: {file.cause}")
        for finding in file.findings:
            yield _annotation(file, finding)
    yield summary(seen) + "\n"


def _annotation(file: Checked, finding: Finding) -> str:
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
