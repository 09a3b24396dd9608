"""From the paths on a command line to the files to read."""

import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ceniky.errors import UnreadableError

Stored = Literal["skip", "take", "alone"]
"""What to do with JSON in a folder. `alone` takes it unless a sheet of its name lies beside it."""

# A sheet's format follows from its content, so folders are filtered by what a sheet is not.
_OTHER_SUFFIXES = frozenset(
    {
        *(".toml", ".yaml", ".yml", ".ini", ".cfg", ".lock", ".log", ".jsonl", ".xml"),
        *(".py", ".pyc", ".ipynb", ".sh", ".js", ".css", ".ttf", ".otf", ".woff", ".woff2"),
        *(".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp", ".ico", ".bmp", ".tif", ".tiff"),
        *(".zip", ".gz", ".tar", ".bak", ".tmp", ".db"),
    }
)
_OTHER_NAMES = ("readme", "license", "licence", "changelog", "makefile", "desktop.ini")
_HIDDEN = (".", "~$", "__pycache__")  # Excel keeps `~$name` beside an open workbook.


@dataclass(frozen=True)
class Input:
    """A file to read, standard input, or a folder that gave nothing."""

    label: str
    """The path as the user would write it."""
    path: Path | None = None
    data: bytes = b""
    """What standard input held."""
    fault: str | None = None
    """Why there is nothing to read."""

    @property
    def name(self) -> str:
        """The name without a folder, as `source.name` gives it."""
        return Path(self.label).name or self.label

    def read(self) -> bytes:
        from ceniky.pipeline import read_file

        if self.fault:
            raise UnreadableError(self.fault)
        return self.data if self.path is None else read_file(self.path)


def one_input(path: Path) -> Input:
    """The file at `path`, or standard input for `-`."""
    if str(path) == "-":
        return _standard_input()
    return Input(os.fsencode(path.as_posix()).decode(errors="replace"), path)


def find_inputs(paths: Iterable[Path], stored: Stored) -> list[Input]:
    """Named files as they are, folders' sheets in sorted order, and each file only once."""
    found: dict[str, Input] = {}
    for path in paths:
        if str(path) == "-":
            found["-"] = found.get("-") or _standard_input()
            continue
        if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises where access is denied)
            inputs = list(_walk(path, stored)) or [_faulty(path, "the folder holds no sheets")]
        else:
            inputs = [one_input(path)]
        for each in inputs:
            found.setdefault(os.path.realpath(each.path or each.label), each)
    return list(found.values())


def _walk(folder: Path, stored: Stored) -> Iterator[Input]:
    try:
        with os.scandir(folder) as listing:
            entries = [entry for entry in listing if not entry.name.startswith(_HIDDEN)]
    except OSError as error:
        yield _faulty(folder, f"the folder cannot be listed: {error.strerror}")
        return
    files = {Path(entry.name) for entry in entries if _may_be_sheet(entry)}
    sheets = {file for file in files if file.suffix.lower() != ".json"}
    taken = {name for sheet in sheets for name in (sheet.name, sheet.stem)}
    for entry in sorted(entries, key=lambda entry: entry.name):
        file = Path(entry.name)
        # Links to folders are not followed: they can form a loop.
        if entry.is_dir(follow_symlinks=False):
            yield from _walk(folder / file, stored)
        elif file in sheets or (file in files and _is_wanted(file, stored, taken)):
            yield one_input(folder / file)


def _may_be_sheet(entry: os.DirEntry[str]) -> bool:
    path = Path(entry.path)
    name = entry.name.lower()
    if name.startswith(_OTHER_NAMES) or name.endswith("~"):
        return False
    # A broken link is kept, so that it is reported. Pipes and devices would block.
    is_file = os.path.isfile(path) or not os.path.exists(path)  # noqa: PTH110, PTH113
    return is_file and path.suffix.lower() not in _OTHER_SUFFIXES


def _is_wanted(json_file: Path, stored: Stored, sheet_names: set[str]) -> bool:
    if stored == "alone":
        return json_file.stem.removesuffix(".expected") not in sheet_names
    return stored == "take"


def _faulty(folder: Path, fault: str) -> Input:
    return Input(one_input(folder).label, fault=fault)


def _standard_input() -> Input:
    from ceniky.readers.limits import MAX_BYTES

    if sys.stdin is None:
        return Input("stdin", fault="standard input is closed")
    data = sys.stdin.buffer.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        return Input("stdin", fault=f"more than the limit of {MAX_BYTES:,} bytes")
    return Input("stdin", data=data)
