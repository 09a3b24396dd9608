"""`ceniky extract`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ceniky.cli import options
from ceniky.cli.streams import refuse_terminal


class FormatName(StrEnum):
    json = "json"
    jsonl = "jsonl"
    csv = "csv"
    xlsx = "xlsx"


def extract(
    paths: Annotated[
        list[Path],
        typer.Argument(
            metavar="PATH", readable=False, help="Sheets, folders of sheets, or - for stdin."
        ),
    ],
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="A folder, to get a file for each input, or one file such as prices.csv. "
            "Default: standard output.",
        ),
    ] = None,
    form: Annotated[
        FormatName | None,
        typer.Option("--format", help="Default: what the suffix of -o says, or else json."),
    ] = None,
    strict: options.Strict = False,
    engine: options.Engine = options.EngineName.auto,
    password: options.Password = None,
    profiles: options.Profiles = None,
    no_profiles: options.NoProfiles = False,
    references: options.References = None,
    jobs: options.Jobs = None,
    timeout: options.Timeout = None,
) -> None:
    """Read price lists into JSON, CSV or a workbook.

    Errors and warnings go to standard error. A sheet with errors is still written, with exit
    status 1.
    """
    from ceniky.batch.destination import choose_destination
    from ceniky.batch.inputs import find_inputs
    from ceniky.cli.delivery import deliver

    reading = options.reading_options(engine, password, profiles, no_profiles, references)
    inputs = find_inputs(paths, "skip")
    destination = choose_destination(inputs, output, form.value if form else None)
    if destination.form == "xlsx" and destination.each is None:
        refuse_terminal(destination.file, "a workbook", "prices.xlsx")
    raise typer.Exit(deliver(inputs, destination, reading, strict, jobs, timeout))
