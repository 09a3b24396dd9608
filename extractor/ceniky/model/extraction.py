"""The stored document: the tariffs of one sheet, and what the checker found in them."""

from typing import Literal

from pydantic import Field

from ceniky.model.base import Record, omitted
from ceniky.model.place import Place
from ceniky.model.tariff import Tariff

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
"""The severities, from the gravest."""


class Finding(Record):
    """Something that is wrong with a sheet or its reading, or worth knowing about it."""

    code: str
    """The kind of finding, such as `vat-mismatch`."""
    severity: Severity
    """An error gives exit status 1, a warning only under `--strict`, a note never."""
    message: str
    """One line that names the place, the printed figure and the expected one."""
    tariff: int | None = omitted(ge=0)
    """The position in `tariffs` of the tariff concerned, from 0."""
    places: tuple[Place, ...] = omitted(())
    """Where to look on the sheet, the likeliest place first."""
    accepted: str | None = omitted()
    """The reason for which the file beside the sheet accepts the finding, which makes it a note."""


def accepted(finding: Finding, reason: str) -> Finding:
    """Return a finding as a note that gives the reason for which it is accepted."""
    if finding.accepted:
        return finding
    message = f"{finding.message} (accepted: {reason})"
    return finding.model_copy(update={"severity": "note", "message": message, "accepted": reason})


class Source(Record):
    """The file that was read."""

    name: str
    """Its name, without a folder."""
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$")
    """The SHA-256 of its bytes."""
    reader: str | None = omitted()
    """What read it: a PDF engine, `ocr`, `text`, `html`, `xlsx`, `xls`, `ods` or `docx`."""


class Extraction(Record):
    """Everything read from one Czech electricity or gas price list."""

    schema_version: Literal["1.0", "1.1"]
    """The version of this format. Each version only adds optional fields to the one before."""
    source: Source
    """The file that was read."""
    tariffs: tuple[Tariff, ...] = Field(min_length=1)
    """One for each product, area and start date, in the sheet's order."""
    findings: tuple[Finding, ...] = ()
    """What the reading and the checks found."""

    @property
    def ok(self) -> bool:
        """Whether there are no errors: what exit status 0 promises."""
        return all(finding.severity != "error" for finding in self.findings)

    def to_json(self) -> str:
        """Return the text that `ceniky extract` prints."""
        return self.model_dump_json(indent=2) + "\n"
