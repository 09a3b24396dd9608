"""`ceniky diff`."""

from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ceniky.cli import options
from ceniky.cli.streams import Status, write
from ceniky.errors import UsageError


class FormatName(StrEnum):
    table = "table"
    json = "json"
    markdown = "markdown"


def diff(
    old: Annotated[
        Path,
        typer.Argument(metavar="OLD", readable=False, help="The earlier sheet or tariff JSON."),
    ],
    new: Annotated[Path, typer.Argument(metavar="NEW", readable=False, help="The later one.")],
    form: Annotated[
        FormatName, typer.Option("--format", help="Markdown suits a pull request.")
    ] = FormatName.table,
    engine: options.Engine = options.EngineName.auto,
    password: options.Password = None,
    profiles: options.Profiles = None,
    no_profiles: options.NoProfiles = False,
    references: options.References = None,
    timeout: options.Timeout = None,
) -> None:
    """Show the prices changed, added and removed between two sheets.

    Exit status 1 means that they differ. Either may be - for standard input.
    """
    from ceniky import changes
    from ceniky.batch.inputs import one_input
    from ceniky.batch.jobs import open_input
    from ceniky.cli.reading import read_all, say_findings
    from ceniky.writers.changes import to_json, to_markdown, to_table

    if str(old) == str(new) == "-":
        raise UsageError("only one of OLD and NEW can be standard input")
    reading = options.reading_options(engine, password, profiles, no_profiles, references)
    sources = [one_input(old), one_input(new)]
    extractions = read_all(partial(open_input, reading), sources, timeout)
    for source, extraction in zip(sources, extractions, strict=True):
        say_findings(source, extraction.findings, ("error",))
    found = changes.diff(*extractions)
    write({"table": to_table, "json": to_json, "markdown": to_markdown}[form](found))
    raise typer.Exit(Status.ERRORS if found.differs else Status.DONE)
