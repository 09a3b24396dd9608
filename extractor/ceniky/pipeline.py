"""Bytes to a checked Extraction: read, lay out, check."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path

from ceniky import checks, readers, stored
from ceniky.errors import NoTariffError, UnreadableError, UsageError
from ceniky.layouts import Reading, read_tariffs
from ceniky.layouts.profiles import load_profiles
from ceniky.model import Extraction, Finding, Source
from ceniky.readers.limits import MAX_BYTES
from ceniky.reference import Reference, load_reference
from ceniky.second_opinion import disagreements, is_better, next_engines


@dataclass(frozen=True)
class Options:
    engine: str = "auto"
    password: str | None = None
    profiles: tuple[Path, ...] = ()
    builtin_profiles: bool = True
    references: tuple[Path, ...] = ()
    cross_check: bool = False


@dataclass(frozen=True)
class _Attempt:
    reading: Reading
    findings: tuple[Finding, ...]
    extraction: Extraction | None
    reader: str


def read_file(path: Path) -> bytes:
    """At most a byte more than the limit, so that an endless file is refused as too large."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise UnreadableError("no such file") from None
    except IsADirectoryError:
        raise UnreadableError("it is a folder, not a file") from None
    except OSError as error:
        raise UnreadableError(f"cannot be read: {error.strerror}") from None


def open_bytes(data: bytes, name: str, options: Options) -> Extraction:
    """A sheet, or stored JSON checked afresh."""
    if stored.is_json(data):
        return recheck(stored.parse(data), load_reference(options.references))
    return extract_bytes(data, name, options)


def recheck(extraction: Extraction, reference: Reference) -> Extraction:
    """What only reading the sheet could find is kept, and the rest is found again."""
    kept = tuple(each for each in extraction.findings if each.code in checks.READING_CODES)
    findings = kept + checks.check(extraction, reference)
    return extraction.model_copy(update={"findings": findings})


def extract_bytes(data: bytes, name: str, options: Options) -> Extraction:
    if stored.is_json(data):
        raise NoTariffError("the file is JSON, not a price list")
    attempt = _best_attempt(data, name, options)
    if attempt.extraction is None:
        raise NoTariffError(_cause(attempt))
    if not options.cross_check or not readers.is_pdf(data) or attempt.reader == "ocr":
        return attempt.extraction
    engine = "pdfplumber" if attempt.reader == "pdfium" else "pdfium"
    second = _attempt(data, name, options, engine).reading.tariffs
    findings = (*attempt.findings, *disagreements(attempt.extraction, second, engine))
    return attempt.extraction.model_copy(update={"findings": findings})


def inspect_bytes(data: bytes, name: str, options: Options) -> str:
    from ceniky.layouts.inspection import describe, summarise

    if stored.is_json(data):
        raise NoTariffError("the file is JSON, not a price list")
    attempt = _best_attempt(data, name, options)
    lines = [f"{name}, read by {attempt.reader}", *describe(attempt.reading), ""]
    lines += summarise(attempt.reading) or [f"No tariff: {_cause(attempt)}"]
    lines += [f"{each.severity} {each.code}: {each.message}" for each in attempt.findings]
    return "\n".join(lines)


def _best_attempt(data: bytes, name: str, options: Options) -> _Attempt:
    if options.engine not in ("auto", *readers.ENGINES):
        raise UsageError(f"the engine must be one of auto, {', '.join(readers.ENGINES)}")
    auto = options.engine == "auto"
    best = _attempt(data, name, options, "pdfium" if auto else options.engine)
    if not auto or not readers.is_pdf(data):
        return best
    for engine in next_engines(best.extraction, best.findings, bool(best.reading.claims)):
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
    """Say why OCR could not read the pages that needed it."""
    if attempt.extraction is None:
        raise error
    findings = tuple(
        each.model_copy(update={"message": f"{each.message} ({error})"})
        if each.code == "unread-page"
        else each
        for each in attempt.findings
    )
    extraction = attempt.extraction.model_copy(update={"findings": findings})
    return replace(attempt, findings=findings, extraction=extraction)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes many small objects that stay in use, and searching them for cycles is slow."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


@_collector_paused()
def _attempt(data: bytes, name: str, options: Options, engine: str) -> _Attempt:
    profiles = load_profiles(options.profiles, options.builtin_profiles)
    reference = load_reference(options.references)
    document = readers.read(data, engine, options.password)
    reading = read_tariffs(document, profiles, reference)
    findings = tuple(_named(each, name) for each in (*document.findings, *reading.findings))
    if not reading.tariffs:
        return _Attempt(reading, findings, None, document.reader)
    source = Source(name=name, sha256=sha256(data).hexdigest(), reader=document.reader)
    read = Extraction(
        schema_version=stored.VERSIONS[-1],
        source=source,
        tariffs=reading.tariffs,
        findings=findings,
    )
    checked = recheck(read, reference)
    return _Attempt(reading, checked.findings, checked, document.reader)


def _named(finding: Finding, name: str) -> Finding:
    message = f"{name}{' ' if finding.places else ': '}{finding.message}"
    return finding.model_copy(update={"message": message})


def _cause(attempt: _Attempt) -> str:
    unread = {each.code: each.message for each in reversed(attempt.findings)}
    if "unread-page" in unread:
        return unread["unread-page"].split(": ", 1)[-1]
    if not attempt.reading.lines:
        return "the file has no text"
    cause = "no electricity or gas tariff was found in it"
    if "unread-figure" in unread and not attempt.reading.has_fees:
        first = next(each for each in attempt.reading.findings if each.code == "unread-figure")
        return f"{cause} ({first.message})"
    return f"{cause}, only fees for services" if attempt.reading.has_fees else cause
