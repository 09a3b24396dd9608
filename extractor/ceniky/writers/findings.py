"""What checking a file came to, as a person reads it and as JSON."""

import json
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

from ceniky.model import Finding, Severity
from ceniky.writers.terminal import counted, log_line

Outcome = Literal["passed", "failed", "unreadable"]


class Checked(NamedTuple):
    """One file's findings, and how they are judged."""

    path: str
    findings: tuple[Finding, ...] = ()
    tariffs: int = 0
    prices: int = 0
    stored: bool = False
    """The file is tariff JSON, so the findings' places are on another file: its sheet."""
    cause: str | None = None
    """Why it could not be read."""
    strict: bool = False
    ignored: int = 0

    def judged(self, strict: bool, ignore: Collection[str]) -> "Checked":
        """Return the result under `--strict` and `--ignore`, without the ignored findings."""
        kept = tuple(finding for finding in self.findings if finding.code not in ignore)
        return self._replace(findings=kept, strict=strict, ignored=len(self.findings) - len(kept))

    @property
    def failures(self) -> list[Finding]:
        """The findings that give exit status 1."""
        failing = ("error", "warning") if self.strict else ("error",)
        return [finding for finding in self.findings if finding.severity in failing]

    @property
    def outcome(self) -> Outcome:
        if self.cause is not None:
            return "unreadable"
        return "failed" if self.failures else "passed"


def located(path: str, finding: Finding) -> str:
    """Return the message, starting with the file's path in place of its bare name."""
    name = PurePosixPath(path).name
    if finding.message.startswith((f"{name} ", f"{name}:", f"{name},")):
        return path + finding.message.removeprefix(name)
    return f"{path}: {finding.message}"


def finding_line(path: str, finding: Finding) -> str:
    """Return a line such as `error: sheets/cenik.pdf p. 2, D01d: … [vat-mismatch]`."""
    return f"{finding.severity}: {located(path, finding)} [{finding.code}]"


def files_summary(outcomes: Sequence[Outcome]) -> str:
    """Return a line such as `3 files: 2 passed, 1 failed`."""
    kinds: tuple[Outcome, ...] = ("passed", "failed", "unreadable")
    counts = ", ".join(f"{outcomes.count(kind)} {kind}" for kind in kinds if kind in outcomes)
    return f"{counted(len(outcomes), 'file')}: {counts}"


def summary(files: Sequence[Checked]) -> str:
    """Return a line such as `3 files: 2 passed, 1 failed; 1 error, 4 warnings`."""
    errors = counted(_count(files, "error"), "error")
    warnings = counted(_count(files, "warning"), "warning")
    line = f"{files_summary([file.outcome for file in files])}; {errors}, {warnings}"
    ignored = sum(file.ignored for file in files)
    return f"{line}, {ignored} ignored" if ignored else line


def text_report(files: Iterable[Checked]) -> Iterator[str]:
    """Yield each file's lines as soon as it is checked, and then a summary line."""
    seen = []
    for file in files:
        seen.append(file)
        size = f"{counted(file.tariffs, 'tariff')}, {counted(file.prices, 'price')}"
        lines = [f"{file.path}: {file.outcome} ({size if file.cause is None else file.cause})"]
        lines += [f"  {finding_line(file.path, finding)}" for finding in file.findings]
        yield "".join(log_line(line) + "\n" for line in lines)
    yield summary(seen) + "\n"


def json_report(files: Iterable[Checked]) -> Iterator[str]:
    """Yield the report of `check --format json`, in one piece once every file is checked."""
    files = list(files)
    outcomes = [file.outcome for file in files]
    report = {
        "files": [
            {
                "path": file.path,
                "outcome": file.outcome,
                "cause": file.cause,
                "tariffs": file.tariffs,
                "prices": file.prices,
                "findings": [finding.model_dump(mode="json") for finding in file.findings],
            }
            for file in files
        ],
        "summary": {
            "files": len(files),
            "passed": outcomes.count("passed"),
            "failed": outcomes.count("failed"),
            "unreadable": outcomes.count("unreadable"),
            "errors": _count(files, "error"),
            "warnings": _count(files, "warning"),
            "ignored": sum(file.ignored for file in files),
        },
    }
    yield json.dumps(report, indent=2, ensure_ascii=False) + "\n"


def _count(files: Sequence[Checked], severity: Severity) -> int:
    return sum(finding.severity == severity for file in files for finding in file.findings)
