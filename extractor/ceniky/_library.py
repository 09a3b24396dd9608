"""The library's functions that take files."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Literal

from ceniky import pipeline, stored
from ceniky.errors import UnreadableError
from ceniky.model import Extraction, Finding
from ceniky.reference import load_reference

File = str | PathLike[str]


def extract(
    path: File,
    /,
    *,
    engine: Literal["auto", "pdfium", "pdfplumber", "camelot", "ocr"] = "auto",
    password: str | None = None,
    profiles: File | Sequence[File] = (),
    reference: File | Sequence[File] = (),
) -> Extraction:
    """Read and check a price list. Look at `ok` before you trust the result.

    `profiles` are folders of your own supplier profiles, and `reference` files of newer regulated
    prices. Raises `UnreadableError`, or `NoTariffError` for a file that holds no tariff.
    """
    options = pipeline.Options(engine, password, _paths(profiles), references=_paths(reference))
    with _naming(path):
        return pipeline.extract_bytes(pipeline.read_file(Path(path)), Path(path).name, options)


def load(path: File, /) -> Extraction:
    """Open stored JSON as it was written, findings included. Raises `UnreadableError`."""
    with _naming(path):
        return stored.parse(pipeline.read_file(Path(path)))


def check(
    extraction: Extraction, /, *, reference: File | Sequence[File] = ()
) -> tuple[Finding, ...]:
    """Check an extraction afresh, as after an edit or with newer regulated prices."""
    if not isinstance(extraction, Extraction):
        raise TypeError("check takes what ceniky.extract or ceniky.load returns, not a path")
    return pipeline.recheck(extraction, load_reference(_paths(reference))).findings


def _paths(files: File | Sequence[File]) -> tuple[Path, ...]:
    return (Path(files),) if isinstance(files, str | PathLike) else tuple(map(Path, files))


@contextmanager
def _naming(path: File) -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        raise type(error)(f"{Path(path)}: {error}") from None
