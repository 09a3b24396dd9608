"""What a worker does with one input. Each job sends back only what its command needs."""

from dataclasses import dataclass
from hashlib import sha256

from ceniky import pipeline
from ceniky.batch.destination import Format
from ceniky.batch.inputs import Input
from ceniky.model import Extraction, Finding
from ceniky.pipeline import Options
from ceniky.writers.findings import Checked


@dataclass(frozen=True)
class Extracted:
    findings: tuple[Finding, ...]
    content: bytes | Extraction
    """Serialised, unless it is to share a workbook with others."""


def open_input(options: Options, source: Input) -> Extraction:
    """A sheet, or stored JSON checked afresh."""
    return pipeline.open_bytes(source.read(), source.name, source.options(options))


def inspect_input(options: Options, source: Input) -> str:
    return pipeline.inspect_bytes(source.read(), source.name, source.options(options))


def extract_input(options: Options, form: Format | None, source: Input) -> Extracted:
    extraction = open_input(options, source)
    return Extracted(extraction.findings, _serialised(extraction, form) if form else extraction)


def check_input(options: Options, source: Input) -> Checked:
    if source.is_orphan:
        message = f"{source.name}: {source.fault}"
        return Checked(
            source.label, (Finding(code="unmatched-entry", severity="error", message=message),)
        )
    data = source.read()
    extraction = pipeline.open_bytes(data, source.name, source.options(options))
    return Checked(
        source.label,
        findings=extraction.findings,
        tariffs=len(extraction.tariffs),
        prices=sum(len(tariff.prices) for tariff in extraction.tariffs),
        stored=_is_stored(extraction, data),
    )


def report_input(options: Options, source: Input) -> tuple[tuple[Finding, ...], str]:
    """The findings, and the HTML page."""
    from ceniky.checks import verdicts
    from ceniky.reference import load_reference
    from ceniky.writers.report import to_report

    data = source.read()
    extraction = pipeline.open_bytes(data, source.name, source.options(options))
    kinds = verdicts(extraction, load_reference(options.references))
    sheet = None if _is_stored(extraction, data) else data
    return extraction.findings, to_report(extraction, kinds, sheet, options.password)


def _is_stored(extraction: Extraction, data: bytes) -> bool:
    """Tariff JSON carries the hash of its sheet, not its own."""
    return extraction.source.sha256 != sha256(data).hexdigest()


def _serialised(extraction: Extraction, form: Format) -> bytes:
    if form == "csv":
        from ceniky.writers.table_csv import to_csv

        return to_csv([extraction]).encode()
    if form == "xlsx":
        from ceniky.writers.workbook import to_xlsx

        return to_xlsx([extraction])
    if form == "jsonl":
        return extraction.model_dump_json().encode() + b"\n"
    return extraction.to_json().encode()
