"""What a worker does with one input. Each job sends back only what its command needs."""

from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ceniky import pipeline
from ceniky.batch.destination import Format
from ceniky.batch.inputs import Input, one_input
from ceniky.model import Extraction, Finding
from ceniky.pipeline import Options
from ceniky.writers.findings import Checked

if TYPE_CHECKING:
    from ceniky.editions import Filed
    from ceniky.reference.from_sheets import Seen


class Extracted(NamedTuple):
    """What a worker sends back to `extract`."""

    findings: tuple[Finding, ...]
    content: bytes | Extraction
    """Serialised, unless it is to share a workbook with others."""


class Examined(NamedTuple):
    """What a worker sends back to `check`, `list` and `diff`."""

    checked: Checked
    tariffs: Sequence["Filed"] = ()
    conflict_reason: str | None = None
    """The reason for which the file beside the sheet accepts an `edition-conflict`."""


def open_input(options: Options, source: Input) -> Extraction:
    """Read and check a sheet, or check stored JSON afresh."""
    return pipeline.open_bytes(source.read(), source.name, source.options(options))


def inspect_input(options: Options, source: Input) -> str:
    """Return the text that `ceniky inspect` prints for an input."""
    return pipeline.inspect_bytes(source.read(), source.name, source.options(options))


def extract_input(options: Options, form: Format | None, source: Input) -> Extracted:
    """Return an input's findings, and its extraction written in `form` if one is given."""
    extraction = open_input(options, source)
    return Extracted(extraction.findings, _serialised(extraction, form) if form else extraction)


def check_input(options: Options, several: bool, source: Input) -> Examined:
    """Check one input. Its tariffs are sent back only if there are others to compare them with."""
    if source.is_orphan:
        message = f"{source.name}: {source.fault}"
        orphan = Finding(code="unmatched-entry", severity="error", message=message)
        return Examined(Checked(source.label, (orphan,)))
    data, options = source.read(), source.options(options)
    extraction = pipeline.open_bytes(data, source.name, options)
    checked = Checked(
        source.label,
        findings=extraction.findings,
        tariffs=len(extraction.tariffs),
        prices=sum(len(tariff.prices) for tariff in extraction.tariffs),
        stored=_is_stored(extraction, data),
    )
    if not several:
        return Examined(checked)
    from ceniky.editions import file_tariffs

    entries = options.sidecar.accept if options.sidecar else ()
    reasons = (entry.reason for entry in entries if entry.code == "edition-conflict")
    return Examined(checked, file_tariffs(extraction, source.label), next(reasons, None))


def list_input(options: Options, folder: Path | None, source: Input) -> Examined:
    """Return an input's tariffs, with their file named from within `folder` if one is given."""
    from ceniky.editions import file_tariffs

    extraction = open_input(options, source)
    file = (
        one_input(source.path.relative_to(folder)).label if folder and source.path else source.label
    )
    return Examined(Checked(source.label, extraction.findings), file_tariffs(extraction, file))


def regulated_input(options: Options, source: Input) -> tuple[Checked, list["Seen"], list[str]]:
    """Return an input's findings, its regulated prices, and why some of them cannot be used."""
    from ceniky.reference import load_reference
    from ceniky.reference.from_sheets import regulated_prices

    extraction = open_input(options, source)
    seen = regulated_prices(extraction, load_reference(options.references))
    return Checked(source.label, extraction.findings), *seen


def report_input(options: Options, source: Input) -> tuple[tuple[Finding, ...], str]:
    """Return the findings and the HTML page."""
    from ceniky.checks import verdicts
    from ceniky.reference import load_reference
    from ceniky.writers.report import to_report

    data = source.read()
    extraction = pipeline.open_bytes(data, source.name, source.options(options))
    kinds = verdicts(extraction, load_reference(options.references).independent_of(extraction))
    sheet = None if _is_stored(extraction, data) else data
    return extraction.findings, to_report(extraction, kinds, sheet, options.password)


def _is_stored(extraction: Extraction, data: bytes) -> bool:
    """Return whether the data is tariff JSON, which carries its sheet's hash and not its own."""
    return extraction.source.sha256 != sha256(data).hexdigest()


def _serialised(extraction: Extraction, form: Format) -> bytes:
    """Return an extraction as the bytes of a file. A format's writer is loaded on first use."""
    if form == "csv":
        from ceniky.writers.table_csv import to_csv

        return to_csv([extraction]).encode()
    if form == "xlsx":
        from ceniky.writers.workbook import to_xlsx

        return to_xlsx([extraction])
    if form == "jsonl":
        return extraction.model_dump_json().encode() + b"\n"
    return extraction.to_json().encode()
