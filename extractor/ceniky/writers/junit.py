"""Findings as JUnit XML, a test case for each file, as GitLab and Jenkins read it."""

from collections.abc import Iterable, Iterator, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ceniky.model import Finding
from ceniky.writers.findings import Checked, finding_line, located
from ceniky.writers.terminal import one_line


def junit_report(files: Iterable[Checked]) -> Iterator[str]:
    """Yield the report of `check --format junit`, in one piece once every file is checked."""
    files = list(files)
    outcomes = [file.outcome for file in files]
    totals = {
        "name": "ceniky",
        "tests": str(len(files)),
        "failures": str(outcomes.count("failed")),
        "errors": str(outcomes.count("unreadable")),
    }
    root = Element("testsuites", totals)
    SubElement(root, "testsuite", totals, skipped="0").extend([_case(file) for file in files])
    indent(root)
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _case(file: Checked) -> Element:
    """Return a file's result as a test case, which fails if the file does."""
    # XML cannot hold control characters even as references, so all text goes through `one_line`.
    path = one_line(file.path)
    case = Element("testcase", classname="ceniky.check", name=path, file=path)
    if file.cause is not None:
        cause = one_line(file.cause)
        SubElement(case, "error", type="unreadable", message=cause).text = f"{path}: {cause}"
    if failures := file.failures:
        first = failures[0]
        message = one_line(located(file.path, first))
        failure = SubElement(case, "failure", type=one_line(first.code), message=message)
        failure.text = _listed(file, failures)
    failing = {finding.severity for finding in failures}
    if others := [finding for finding in file.findings if finding.severity not in failing]:
        SubElement(case, "system-out").text = _listed(file, others)
    return case


def _listed(file: Checked, findings: Sequence[Finding]) -> str:
    return "\n".join(one_line(finding_line(file.path, finding)) for finding in findings)
