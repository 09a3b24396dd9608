"""The library's functions that read, check and list sheets."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from io import TextIOBase
from os import PathLike
from pathlib import Path
from typing import IO, TYPE_CHECKING, Literal

from ceniky import pipeline, stored
from ceniky.errors import UnreadableError
from ceniky.model import Extraction, Finding
from ceniky.readers.limits import MAX_BYTES
from ceniky.reference import load_reference

if TYPE_CHECKING:
    from ceniky.editions import Catalogue

File = str | PathLike[str]

_OBJECTS_A_COLLECTION = 100_000


def extract(
    sheet: File | bytes | bytearray | memoryview | IO[bytes],
    /,
    *,
    name: str | None = None,
    engine: Literal["auto", "pdfium", "pdfplumber", "camelot", "ocr"] = "auto",
    password: str | None = None,
    profiles: File | Sequence[File] = (),
    reference: File | Sequence[File] = (),
) -> Extraction:
    """Read and check a price list. Look at `ok` before you trust the result.

    The sheet is a path, its bytes, or a file open for reading bytes, which is left open. `name` is
    what the result and its messages call it. Only a path has a `NAME.ceniky.toml` beside it.
    `profiles` are folders of your own supplier profiles, and `reference` files of newer regulated
    prices. Raises `UnreadableError`, or `NoTariffError` for a file that holds no tariff.
    """
    options = pipeline.Options(engine, password, _paths(profiles), references=_paths(reference))
    own = sheet if isinstance(sheet, str | PathLike) else getattr(sheet, "name", None)
    label = name or (own if isinstance(own, str | PathLike) else "sheet")
    with _naming(label), _collecting_seldom():
        if isinstance(sheet, str | PathLike):
            data = pipeline.read_file(Path(sheet))
            options = pipeline.with_sidecar(options, Path(sheet))
        elif isinstance(sheet, bytes | bytearray | memoryview):
            data = bytes(sheet)
        else:
            data = _read_stream(sheet)
        return pipeline.extract_bytes(data, Path(label).name, options)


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


def catalogue(
    extractions: Extraction | Iterable[Extraction], /, *, on: date | str | None = None
) -> "Catalogue":
    """List tariffs as the editions of their offers, or only those in force `on` a day."""
    from ceniky.billing import offers, typed
    from ceniky.editions import file_tariffs, make_catalogue

    day = None if on is None else typed.day(on, "on")
    filed = []
    for number, extraction in enumerate(offers.only_extractions(extractions, "catalogue")):
        filed += file_tariffs(extraction, extraction.source.name, number)
    return make_catalogue(filed, day)


def _read_stream(file: IO[bytes]) -> bytes:
    """Read a file to its end, or to just past the limit. A stream may give it in pieces."""
    if isinstance(file, TextIOBase) or not hasattr(file, "read"):
        raise TypeError("extract takes a path, bytes, or a file opened in binary mode")
    data = bytearray()
    try:
        while len(data) <= MAX_BYTES and (piece := file.read(1 << 20)):
            data += piece
    except OSError as error:
        raise UnreadableError(f"cannot be read: {error.strerror or error}") from None
    return bytes(data)


def _paths(files: File | Sequence[File]) -> tuple[Path, ...]:
    return (Path(files),) if isinstance(files, str | PathLike) else tuple(map(Path, files))


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """Let the garbage collector wait longer, since few of a sheet's many objects are garbage."""
    before = gc.get_threshold()
    if not 0 < before[0] < _OBJECTS_A_COLLECTION:  # the caller or another thread has seen to it
        yield
        return
    gc.set_threshold(_OBJECTS_A_COLLECTION)
    try:
        yield
    finally:
        gc.set_threshold(*before)


@contextmanager
def _naming(path: File) -> Iterator[None]:
    """Put a file's path before the message of any `UnreadableError` raised in the block."""
    try:
        yield
    except UnreadableError as error:
        raise type(error)(f"{Path(path)}: {error}") from None
