"""`ceniky diff`."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ceniky.cli import options
from ceniky.cli.streams import write
from ceniky.errors import UsageError

if TYPE_CHECKING:
    from ceniky.cli.reading import Reader
    from ceniky.writers.changes import Folders

FormatName = Literal["table", "json", "markdown"]


@options.reads_sheets
def diff(
    old: Annotated[
        Path,
        typer.Argument(metavar="OLD", readable=False, help="The earlier sheet, JSON or folder."),
    ],
    new: Annotated[Path, typer.Argument(metavar="NEW", readable=False, help="The later one.")],
    form: Annotated[
        FormatName, typer.Option("--format", help="Markdown suits a pull request.")
    ] = "table",
    jobs: options.Jobs = None,
    *,
    reader: "Reader",
) -> None:
    """Show the prices changed, added and removed between two sheets or two folders.

    Exit status 1 means that they differ. Either may be - for standard input.
    """
    from ceniky import changes
    from ceniky.batch.inputs import one_input
    from ceniky.batch.jobs import open_input
    from ceniky.cli.reading import say_findings
    from ceniky.writers.changes import to_json, to_markdown, to_table

    if str(old) == str(new) == "-":
        raise UsageError("only one of OLD and NEW can be standard input")
    writer = {"table": to_table, "json": to_json, "markdown": to_markdown}[form]
    if all(map(os.path.isdir, (old, new))):
        folders = _folders(old, new, reader, jobs)
        write(writer(folders))
        raise reader.exit(errors=bool(folders.offers))
    sources = [one_input(old), one_input(new)]
    extractions = reader.all(open_input, *sources)
    for source, extraction in zip(sources, extractions, strict=True):
        say_findings(source, extraction.findings, ("error",))
    found = changes.diff(*extractions)
    write(writer(found))
    raise reader.exit(errors=found.differs)


def _folders(old: Path, new: Path, reader: "Reader", jobs: int | None) -> "Folders":
    """Read every sheet of two folders, and return how their offers differ."""
    from ceniky.batch.inputs import NO_SHEETS, find_inputs, one_input
    from ceniky.batch.jobs import list_input
    from ceniky.changes.folders import diff_folders
    from ceniky.cli.reading import say_findings
    from ceniky.editions import Filed
    from ceniky.writers.changes import Folders

    sides, warnings = [], []
    for folder in (old, new):
        # A folder is empty before its first sheet is added.
        inputs = [each for each in find_inputs([folder], "alone") if each.fault != NO_SHEETS]
        tariffs: list[Filed] = []
        for source, result in reader.readable(list_input, inputs, jobs, folder):
            say_findings(source, result.checked.findings, ("error",))
            if result.checked.failures:
                warnings.append(f"{source.label} has errors, so its figures may be wrong.")
            tariffs += result.tariffs
        sides.append(tariffs)
    warnings += [f"{each.label} could not be read, and is left out." for each in reader.failed]
    return Folders(one_input(old).label, one_input(new).label, diff_folders(*sides), warnings)
