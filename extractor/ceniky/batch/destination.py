"""Work out where `extract` writes, from its `-o` and `--format`."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple, get_args

from ceniky.batch.inputs import Input
from ceniky.batch.targets import refuse_overwriting, target_names
from ceniky.errors import UsageError

Format = Literal["json", "jsonl", "csv", "xlsx"]
_BY_SUFFIX: dict[str, Format] = {f".{form}": form for form in get_args(Format)}


class Destination(NamedTuple):
    """The format of `extract`'s results, and the file or files that they go to."""

    form: Format
    file: Path | None = None
    """The one file for all inputs. None for standard output."""
    each: dict[Input, Path] | None = None
    """In its place, a file for each input."""


def choose_destination(
    inputs: Sequence[Input], output: str | None, form: Format | None
) -> Destination:
    """Return where the results go, or raise `UsageError` if they would have no place."""
    if output and output != "-" and _is_folder(output):
        form = form or "json"
        targets = [Path(output, name) for name in target_names(inputs, f".{form}")]
        refuse_overwriting(inputs, targets)
        return Destination(form, each=dict(zip(inputs, targets, strict=True)))
    file = Path(output) if output and output != "-" else None
    form = form or _BY_SUFFIX.get(file.suffix.lower() if file else "", "json")
    if form == "json" and len(inputs) > 1:
        raise UsageError(
            f"{len(inputs)} inputs do not fit in one JSON document: "
            "give a folder with -o DIR, or use --format jsonl"
        )
    refuse_overwriting(inputs, [file] if file else [])
    return Destination(form, file)


def _is_folder(output: str) -> bool:
    if output.endswith(("/", os.sep)):
        return True
    if os.path.exists(output):  # noqa: PTH110 (Path.exists raises where access is denied)
        return Path(output).is_dir()
    # `v1.2` and `2026.01` are folders.
    return not Path(output).suffix[1:2].isalpha()
