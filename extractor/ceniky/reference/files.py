"""Users' files of newer regulated prices."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from ceniky.errors import UnreadableError, UsageError
from ceniky.readers import is_workbook
from ceniky.readers.limits import MAX_BYTES
from ceniky.reference.lookup import Reference
from ceniky.reference.rows import Row, read_rows


def load_reference(paths: Sequence[Path] = ()) -> Reference:
    """Return the built-in prices, overlaid by CSV files or the regulator's workbooks.

    Raises `UsageError` for a file that is neither.
    """
    return Reference(tuple(_rows(_content(Path(path)), str(path)) for path in paths))


def _content(path: Path) -> bytes:
    """Return a reference file's bytes. Raises `UsageError` if it cannot be read."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UsageError(f"{path}: cannot read the reference file: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise UsageError(f"{path}: the file is larger than the limit of {MAX_BYTES >> 20} MB")
    return data


# A batch asks for the same files with every sheet.
@lru_cache(maxsize=8)
def _rows(data: bytes, name: str) -> Sequence[Row]:
    """Return the prices in the regulator's workbook or in a CSV file."""
    if is_workbook(data):
        from ceniky.reference.workbook import read_workbook

        rows = read_workbook(data, name)
    else:
        from ceniky.readers.text.decoding import decode

        try:
            text = decode(data)
        except UnreadableError:
            # The columns that count are ASCII, so a note in another encoding does no harm.
            text = data.decode("utf-8-sig", "replace")
        rows = read_rows(text, name)
    if not rows:
        raise UsageError(f"{name}: the reference file holds no prices")
    return rows
