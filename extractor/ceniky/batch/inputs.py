"""Turn the paths on a command line into the files to read."""

import glob
import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from ceniky.errors import UnreadableError
from ceniky.pipeline import SIDECAR_SUFFIX, Options, read_file, with_sidecar
from ceniky.readers.limits import MAX_BYTES

Stored = Literal["skip", "take", "alone"]
"""What to do with JSON in a folder. `alone` takes it unless a sheet of its name lies beside it."""

# A sheet's format follows from its content, so folders are filtered by what a sheet is not.
_OTHER_SUFFIXES = frozenset(
    {
        *(".toml", ".yaml", ".yml", ".ini", ".cfg", ".lock", ".log", ".jsonl", ".xml"),
        *(".py", ".pyc", ".ipynb", ".sh", ".js", ".css", ".ttf", ".otf", ".woff", ".woff2"),
        *(".gif", ".svg", ".webp", ".ico", ".bmp", ".tif", ".tiff"),
        *(".zip", ".gz", ".tar", ".bak", ".tmp", ".db"),
    }
)
_IMAGES = (".png", ".jpg", ".jpeg")
"""In a folder these are mostly logos, so one is read only where it is named."""
NO_SHEETS = "the folder holds no sheets"
_ORPHAN = "no sheet of its name lies beside it"
_OTHER_NAMES = ("readme", "license", "licence", "changelog", "makefile", "desktop.ini")
_HIDDEN = (".", "~$", "__pycache__")  # Excel keeps `~$name` beside an open workbook.


class Input(NamedTuple):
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
        """Return the content, or raise `UnreadableError`."""
        if self.fault:
            raise UnreadableError(self.fault)
        return self.data if self.path is None else read_file(self.path)

    def options(self, options: Options) -> Options:
        """Return the options with the entries of the file beside this one, if there is one."""
        return with_sidecar(options, self.path) if self.path else options

    @property
    def is_orphan(self) -> bool:
        """Whether this is a `NAME.ceniky.toml` with no sheet beside it."""
        return self.fault == _ORPHAN


def one_input(path: Path) -> Input:
    """Return the file at `path`, or standard input for `-`."""
    if str(path) == "-":
        return _standard_input()
    return Input(os.fsencode(path.as_posix()).decode(errors="replace"), path)


def find_inputs(paths: Iterable[Path], stored: Stored) -> list[Input]:
    """Return named files as they are, folders' sheets in sorted order, and each file only once.

    A `NAME.ceniky.toml` that is named stands for the sheet beside it.
    """
    found: dict[str, Input] = {}
    for path in paths:
        if str(path) == "-":
            found["-"] = found.get("-") or _standard_input()
            continue
        if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises where access is denied)
            inputs = list(_walk(path, stored)) or [_faulty(path, NO_SHEETS)]
        elif path.name.endswith(SIDECAR_SUFFIX) and os.path.lexists(path):
            inputs = _sheets_beside(path, stored)
        else:
            inputs = [one_input(path)]
        for each in inputs:
            found.setdefault(os.path.realpath(each.path or each.label), each)
    return list(found.values())


def _walk(folder: Path, stored: Stored) -> Iterator[Input]:
    """Yield the sheets in a folder and its subfolders, in sorted order."""
    try:
        with os.scandir(folder) as listing:
            entries = [entry for entry in listing if not entry.name.startswith(_HIDDEN)]
    except OSError as error:
        yield _faulty(folder, f"the folder cannot be listed: {error.strerror}")
        return
    files = {Path(entry.name) for entry in entries if _may_be_sheet(Path(entry.path))}
    stems = {file.stem + SIDECAR_SUFFIX for file in files}
    files = {file for file in files if file.suffix.lower() not in _IMAGES}
    sheets = {file for file in files if file.suffix.lower() != ".json"}
    taken = {name for sheet in sheets for name in (sheet.name, sheet.stem)}
    for entry in sorted(entries, key=lambda entry: entry.name):
        file = Path(entry.name)
        # Links to folders are not followed: they can form a loop.
        if entry.is_dir(follow_symlinks=False):
            yield from _walk(folder / file, stored)
        elif file in sheets or (file in files and _is_wanted(file, stored, taken)):
            yield one_input(folder / file)
        elif stored == "take" and entry.name.endswith(SIDECAR_SUFFIX) and entry.name not in stems:
            yield _faulty(folder / file, _ORPHAN)


def _sheets_beside(sidecar: Path, stored: Stored) -> list[Input]:
    """Return the files that a `NAME.ceniky.toml` speaks of. A picture counts only if alone."""
    stem = sidecar.name.removesuffix(SIDECAR_SUFFIX)
    named = (file for file in sidecar.parent.glob(f"{glob.escape(stem)}*") if file.stem == stem)
    files = sorted(filter(_may_be_sheet, named))
    tariffs = [file for file in files if file.suffix.lower() == ".json"]
    sheets = [file for file in files if file.suffix.lower() not in (".json", *_IMAGES)]
    sheets = sheets or [file for file in files if file not in tariffs]
    if stored == "take" or not sheets:
        sheets += tariffs
    return [one_input(sheet) for sheet in sheets] or [_faulty(sidecar, _ORPHAN)]


def _may_be_sheet(path: Path) -> bool:
    name = path.name.lower()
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
    if sys.stdin is None:
        return Input("stdin", fault="standard input is closed")
    data = sys.stdin.buffer.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        return Input("stdin", fault=f"more than the limit of {MAX_BYTES:,} bytes")
    return Input("stdin", data=data)
