"""`ceniky list`."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ceniky.cli import options
from ceniky.cli.streams import write

if TYPE_CHECKING:
    from ceniky.cli.reading import Reader

FormatName = Literal["text", "json", "csv"]


@options.reads_sheets
def list_tariffs(
    paths: options.Paths,
    on: Annotated[
        str | None,
        typer.Option("--on", metavar="DATE", help="Only the editions in force that day."),
    ] = None,
    form: Annotated[FormatName, typer.Option("--format", help="The form of the list.")] = "text",
    jobs: options.Jobs = None,
    *,
    reader: "Reader",
) -> None:
    """List each offer's editions, and the days on which they are in force.

    Exit status 1 means that a tariff in the list has errors.
    """
    from ceniky.batch.inputs import find_inputs
    from ceniky.batch.jobs import list_input
    from ceniky.billing import typed
    from ceniky.cli.reading import say_findings
    from ceniky.editions import Catalogue, Filed, make_catalogue
    from ceniky.writers.catalogue import to_csv, to_table

    day = None if on is None else typed.day(on, "--on")
    filed: list[Filed] = []
    for source, result in reader.readable(list_input, find_inputs(paths, "alone"), jobs, None):
        say_findings(source, result.checked.findings, ("error",))
        filed += result.tariffs
    catalogue = make_catalogue(filed, day)
    write({"text": to_table, "json": Catalogue.to_json, "csv": to_csv}[form](catalogue))
    raise reader.exit(errors=any(edition.errors for edition in catalogue.tariffs))
