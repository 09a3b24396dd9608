"""`ceniky extract`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ceniky.cli import options
from ceniky.cli.streams import refuse_terminal

if TYPE_CHECKING:
    from ceniky.cli.reading import Reader


class FormatName(StrEnum):
    """The values of `extract --format`."""

    json = "json"
    jsonl = "jsonl"
    csv = "csv"
    xlsx = "xlsx"


@options.reads_sheets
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
    jobs: options.Jobs = None,
    *,
    reader: "Reader",
) -> None:
    """Read price lists into JSON, CSV or a workbook.

    Errors and warnings go to standard error. A sheet with errors is still written, with exit
    status 1.
    """
    from ceniky.batch.destination import choose_destination
    from ceniky.batch.inputs import find_inputs
    from ceniky.cli.delivery import deliver

    inputs = find_inputs(paths, "skip")
    destination = choose_destination(inputs, output, form.value if form else None)
    if destination.form == "xlsx" and destination.each is None:
        refuse_terminal(destination.file, "a workbook", "prices.xlsx")
    raise typer.Exit(deliver(inputs, destination, reader, strict, jobs))
