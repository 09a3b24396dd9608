"""`ceniky report`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ceniky.cli import options
from ceniky.cli.streams import refuse_terminal, write

if TYPE_CHECKING:
    from ceniky.cli.reading import Reader


@options.reads_sheets
def report(
    file: options.File,
    output: Annotated[
        Path | None, options.output_file("The page to write, such as report.html.")
    ] = None,
    strict: options.Strict = False,
    *,
    reader: "Reader",
) -> None:
    """Show a sheet beside its prices and findings, as an HTML page.

    The page needs no network and no other file. A sheet with errors still gets one, with exit
    status 1.
    """
    from ceniky.batch.inputs import one_input
    from ceniky.batch.jobs import report_input
    from ceniky.batch.targets import refuse_overwriting
    from ceniky.cli.reading import highest_status, say_findings
    from ceniky.writers.findings import Checked

    refuse_terminal(output, "a page", "report.html")
    source = one_input(file)
    refuse_overwriting([source], [output] if output else [])
    [(findings, page)] = reader.all(report_input, source)
    say_findings(source, findings)
    write(page, output)
    raise typer.Exit(highest_status([Checked(source.label, findings, strict=strict).outcome]))
