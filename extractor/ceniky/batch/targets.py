"""Name a result file for each input, so that no two share one and no input is overwritten."""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import count
from pathlib import Path

from ceniky.batch.inputs import Input
from ceniky.errors import UsageError


def target_names(inputs: Sequence[Input], suffix: str) -> list[str]:
    """Return `<stem><suffix>` for each input. Later ones of the same stem get `-2`, `-3`, …"""
    stems = [Path(each.name).stem for each in inputs]
    natural = {_spelling(stem) for stem in stems}
    numbers: dict[str, count[int]] = {}
    names = []
    for stem in stems:
        name = stem
        if _spelling(stem) in numbers:
            while _spelling(name) in natural:
                name = f"{stem}-{next(numbers[_spelling(stem)])}"
        else:
            numbers[_spelling(stem)] = count(2)
        names.append(name + suffix)
    return names


def refuse_overwriting(inputs: Iterable[Input], targets: Iterable[Path]) -> None:
    """Raise `UsageError` if a target is one of the inputs, under whatever name."""
    files = {_identity(each.path) for each in inputs if each.path} - {None}
    for target in targets:
        if _identity(target) in files:
            raise UsageError(f"{target} is an input and would be overwritten: choose another -o")


def _spelling(name: str) -> str:
    """Return a name as Windows and macOS compare it: in one case, with accents decomposed."""
    return unicodedata.normalize("NFD", name).casefold()


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino
