"""Findings as a person reads them."""

from pathlib import PurePosixPath

from ceniky.model import Finding


def fails(finding: Finding, strict: bool) -> bool:
    """Whether the finding gives exit status 1."""
    return finding.severity == "error" or (strict and finding.severity == "warning")


def finding_line(path: str, finding: Finding) -> str:
    """`error: sheets/cenik.pdf p. 2, D01d: … [vat-mismatch]`, naming the file once."""
    name = PurePosixPath(path).name
    message = finding.message
    named = message.startswith((f"{name} ", f"{name}:", f"{name},"))
    where = path + message.removeprefix(name) if named else f"{path}: {message}"
    return f"{finding.severity}: {where} [{finding.code}]"
