"""Write files so that they appear whole or not at all."""

import os
import stat
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from ceniky.errors import UsageError


def write_file(path: Path, chunks: Iterable[bytes]) -> None:
    """Write chunks to a draft beside `path`, then rename it. With no chunks, nothing changes."""
    chunks = iter(chunks)
    first = next(chunks, None)
    if first is None:
        return
    try:
        if path.exists() and not path.is_file():
            # A device or a pipe, such as /dev/null, must not be replaced.
            _fill(path, "wb", chain([first], chunks))
        else:
            _replace(Path(os.path.realpath(path)), chain([first], chunks))
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror or error}") from error


def _replace(path: Path, chunks: Iterable[bytes]) -> None:
    """Write a draft beside a file and then rename it, so that no half file is ever left."""
    if not path.parent.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".ceniky-{os.urandom(6).hex()}.tmp")
    try:
        _fill(draft, "xb", chunks)
        if path.exists():
            draft.chmod(stat.S_IMODE(path.stat().st_mode))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _fill(path: Path, mode: str, chunks: Iterable[bytes]) -> None:
    with path.open(mode) as file:
        file.writelines(chunks)
