"""Turn a file's bytes into a checked `Extraction`.

`extract_bytes` is the way in. `readers` turns the bytes into a document, `layouts` finds its
tariffs, and `checks` tests them. A PDF that fails is read again with other engines. A sidecar, the
`NAME.ceniky.toml` beside a sheet, may correct the document, state facts and accept findings.
"""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ceniky import checks, readers, stored, two_readings
from ceniky.errors import NoTariffError, UnreadableError, UsageError
from ceniky.layouts import Reading, read_tariffs
from ceniky.layouts.profiles import load_profiles, own_profile
from ceniky.model import Extraction, Finding, Source
from ceniky.readers.document import Document, Run
from ceniky.readers.limits import MAX_BYTES
from ceniky.reference import Reference, load_reference
from ceniky.second_opinion import disagreements, is_better, next_engines

if TYPE_CHECKING:  # Few sheets have a file beside them, so its package is imported on first use.
    from ceniky.sidecar.corrections import Edit
    from ceniky.sidecar.file import Sidecar

SIDECAR_SUFFIX = ".ceniky.toml"


@dataclass(frozen=True)
class Options:
    """How a sheet is to be read."""

    engine: str = "auto"
    password: str | None = None
    profiles: tuple[Path, ...] = ()
    builtin_profiles: bool = True
    references: tuple[Path, ...] = ()
    cross_check: bool = False
    sidecar: "Sidecar | None" = None


class _Attempt(NamedTuple):
    """The result of reading a sheet with one engine. `extraction` is None if it has no tariff."""

    reading: Reading
    findings: tuple[Finding, ...]
    extraction: Extraction | None
    reader: str


def read_file(path: Path) -> bytes:
    """Read at most a byte more than the limit, so that an endless file is refused as too large."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise UnreadableError("no such file") from None
    except IsADirectoryError:
        raise UnreadableError("it is a folder, not a file") from None
    except OSError as error:
        raise UnreadableError(f"cannot be read: {error.strerror}") from None


def with_sidecar(options: Options, sheet: Path) -> Options:
    """Return the options with the entries of the file beside a sheet, if it has one."""
    path = sheet.parent / (sheet.stem + SIDECAR_SUFFIX)
    if not os.path.lexists(path):
        return options
    from ceniky.sidecar.file import parse_sidecar

    try:
        return replace(options, sidecar=parse_sidecar(read_file(path)))
    except UnreadableError as error:
        raise UnreadableError(f"{path.name}: {error}") from None


def open_bytes(data: bytes, name: str, options: Options) -> Extraction:
    """Read and check a sheet, or check stored JSON afresh."""
    if not stored.is_json(data):
        return extract_bytes(data, name, options)
    extraction = stored.parse(data)
    if options.sidecar:
        from ceniky.sidecar.corrections import not_carried

        stale = _named(not_carried(options.sidecar, extraction.findings), extraction.source.name)
        extraction = _with_findings(extraction, extraction.findings, stale)
    return _checked(extraction, options, load_reference(options.references))


def recheck(extraction: Extraction, reference: Reference) -> Extraction:
    """Return an extraction checked afresh, keeping the findings that only reading can give."""
    kept = (each for each in extraction.findings if each.code in checks.READING_CODES)
    fresh = checks.check(extraction, reference.independent_of(extraction))
    return _with_findings(extraction, kept, stored.still_accepted(fresh, extraction.findings))


def extract_bytes(data: bytes, name: str, options: Options) -> Extraction:
    """Read and check a sheet. Raises `NoTariffError` if it holds no tariff."""
    attempt = _best_attempt(data, name, options)
    if attempt.extraction is None:
        raise NoTariffError(_cause(attempt))
    if not options.cross_check or not readers.is_pdf(data) or attempt.reader == "ocr":
        return attempt.extraction
    engine = "pdfplumber" if attempt.reader == "pdfium" else "pdfium"
    second = _attempt(data, name, options, engine).reading.tariffs
    found = disagreements(attempt.extraction, second, engine)
    return _accepted(_with_findings(attempt.extraction, attempt.findings, found), options)


def inspect_bytes(data: bytes, name: str, options: Options) -> str:
    """Return the text of `ceniky inspect`: a sheet's grids, labels, tariffs and findings."""
    from ceniky.layouts.inspection import describe, summarise

    attempt = _best_attempt(data, name, options)
    lines = [f"{name}, read by {attempt.reader}", *describe(attempt.reading), ""]
    lines += summarise(attempt.reading) or [f"No tariff: {_cause(attempt)}"]
    lines += [f"{each.severity} {each.code}: {each.message}" for each in attempt.findings]
    return "\n".join(lines)


def _best_attempt(data: bytes, name: str, options: Options) -> _Attempt:
    """Read a sheet with the chosen engine or, for `auto`, with each until one reads it well."""
    if stored.is_json(data):
        raise NoTariffError("the file is JSON, not a price list")
    if options.engine not in ("auto", *readers.ENGINES):
        raise UsageError(f"the engine must be one of auto, {', '.join(readers.ENGINES)}")
    auto = options.engine == "auto"
    best = _attempt(data, name, options, "pdfium" if auto else options.engine)
    if not auto or not readers.is_pdf(data):
        return best
    faults = [finding for finding in best.findings if finding.code != "unmatched-entry"]
    for engine in next_engines(best.extraction, faults, bool(best.reading.claims)):
        try:
            other = _attempt(data, name, options, engine)
        except UnreadableError as error:
            if engine == "mixed":
                return _with_cause(best, error)
            continue
        if other.extraction and is_better(other.extraction, best.extraction):
            best = other
        if best.extraction and best.extraction.ok:
            break
    return best


def _with_cause(attempt: _Attempt, error: UnreadableError) -> _Attempt:
    """Return an attempt whose `unread-page` findings also say why OCR failed."""
    if attempt.extraction is None:
        raise error
    findings = tuple(
        each.model_copy(update={"message": f"{each.message} ({error})"})
        if each.code == "unread-page"
        else each
        for each in attempt.findings
    )
    return _reported(attempt, findings)


def _attempt(data: bytes, name: str, options: Options, engine: str) -> _Attempt:
    """Read a sheet with one engine, and check it. Aligned text is read in two ways."""
    document = readers.read(data, engine, options.password)
    source = Source(name=name, sha256=sha256(data).hexdigest(), reader=document.reader)
    edits: list[Edit] = []
    if options.sidecar:
        from ceniky.sidecar.corrections import correct

        document, edits = correct(document, options.sidecar)
    is_copied = any(isinstance(block, Run) for block in document.blocks)
    interpret = partial(_interpret, edits=edits, source=source, options=options, copied=is_copied)
    cut = interpret(document)
    if not (aligned := two_readings.as_laid_out(document)):
        return cut
    laid_out = interpret(aligned)
    if not (cut.extraction and laid_out.extraction):
        return cut if cut.extraction and not laid_out.reading.cause else laid_out
    is_cut = two_readings.is_cut_better(cut.extraction, laid_out.extraction)
    if ties := two_readings.ties(cut.extraction, laid_out.extraction):
        best = document if is_cut else aligned
        return interpret(replace(best, findings=(*best.findings, *ties)))
    return cut if is_cut else laid_out


def _interpret(
    document: Document, edits: "list[Edit]", source: Source, options: Options, copied: bool
) -> _Attempt:
    """Find and check the tariffs of a document, in which a sidecar has made some edits.

    `copied` says that it is text whose columns had to be worked out.
    """
    reference = load_reference(options.references)
    profiles = load_profiles(options.profiles, options.builtin_profiles)
    if options.sidecar and options.sidecar.labels:
        profiles = [own_profile(options.sidecar.labels), *profiles]
    reading = read_tariffs(document, profiles, replace(reference, sheet=source.sha256))
    doubts = two_readings.doubts(reading.tariffs if copied else ())
    findings = _named((*document.findings, *reading.findings, *doubts), source.name)
    if not (tariffs := reading.tariffs):
        return _Attempt(reading, findings, None, document.reader)
    if edits:
        from ceniky.sidecar.corrections import with_original_text

        tariffs = with_original_text(tariffs, edits)
    read = Extraction(
        schema_version=stored.VERSIONS[-1], source=source, tariffs=tariffs, findings=findings
    )
    checked = _checked(read, options, reference)
    reading = replace(reading, tariffs=checked.tariffs)
    return _Attempt(reading, checked.findings, checked, document.reader)


def _reported(attempt: _Attempt, findings: tuple[Finding, ...]) -> _Attempt:
    """Return an attempt with other findings."""
    extraction = attempt.extraction and _with_findings(attempt.extraction, findings)
    return attempt._replace(findings=findings, extraction=extraction)


def _checked(extraction: Extraction, options: Options, reference: Reference) -> Extraction:
    """Check an extraction, with the facts and acceptances of the file beside its sheet."""
    if options.sidecar:
        from ceniky.sidecar.facts import with_facts

        tariffs, kept, errors = with_facts(extraction.tariffs, extraction.findings, options.sidecar)
        extraction = extraction.model_copy(
            update={"schema_version": stored.VERSIONS[-1], "tariffs": tariffs}
        )
        extraction = _with_findings(extraction, kept, _named(errors, extraction.source.name))
    return _accepted(recheck(extraction, reference), options)


def _accepted(extraction: Extraction, options: Options) -> Extraction:
    """Return an extraction in which the findings that its sidecar accepts are notes."""
    if not options.sidecar:
        return extraction
    from ceniky.sidecar.acceptance import accept

    findings, errors = accept(extraction, options.sidecar.accept)
    return _with_findings(extraction, findings, _named(errors, extraction.source.name))


def _with_findings(
    extraction: Extraction, findings: Iterable[Finding], further: Iterable[Finding] = ()
) -> Extraction:
    """Return an extraction that has `findings`, and those of `further` that are not among them."""
    findings = tuple(findings)
    known = set(findings)
    further = tuple(finding for finding in further if finding not in known)
    return extraction.model_copy(update={"findings": findings + further})


def _named(findings: Iterable[Finding], name: str) -> tuple[Finding, ...]:
    """Put the file's name before each message."""
    return tuple(
        each.model_copy(update={"message": f"{name}{' ' if each.places else ': '}{each.message}"})
        for each in findings
    )


def _cause(attempt: _Attempt) -> str:
    """Return the line that says why an attempt found no tariff."""
    unread = {each.code: each.message for each in reversed(attempt.findings)}
    if "unread-page" in unread:
        return unread["unread-page"].split(": ", 1)[-1]
    if not attempt.reading.lines:
        return "the file has no text"
    if attempt.reading.cause:
        return attempt.reading.cause
    cause = "no electricity or gas tariff was found in it"
    if "unread-term" in unread:
        return f"{cause} ({unread['unread-term'].split(' ', 1)[-1]} [unread-term])"
    if "unread-figure" in unread and not attempt.reading.has_fees:
        first = next(each for each in attempt.reading.findings if each.code == "unread-figure")
        return f"{cause} ({first.message})"
    return f"{cause}, only fees for services" if attempt.reading.has_fees else cause
