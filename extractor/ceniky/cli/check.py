"""`ceniky check`."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ceniky.cli import options

if TYPE_CHECKING:
    from ceniky.cli.reading import Reader

FormatName = Literal["text", "json", "github", "junit"]


@options.reads_sheets
def check(
    paths: options.Paths,
    form: Annotated[FormatName, typer.Option("--format", help="The form of the report.")] = "text",
    strict: options.Strict = False,
    ignore: Annotated[
        list[str] | None,
        typer.Option(
            "--ignore",
            metavar="CODE",
            help="Accept a kind of finding, such as regulated-differs. Repeatable.",
        ),
    ] = None,
    cross_check: Annotated[
        bool,
        typer.Option("--cross-check", help="Read each PDF with two engines, and compare them."),
    ] = False,
    jobs: options.Jobs = None,
    *,
    reader: "Reader",
) -> None:
    """Check VAT, totals and regulated prices, and print a report.

    Exit status 1 means that a file has errors, and 3 that one could not be read.
    """
    from ceniky.batch.inputs import find_inputs
    from ceniky.cli.checking import known_codes, report_on

    codes = known_codes(ignore or ())
    reader = replace(reader, options=replace(reader.options, cross_check=cross_check))
    inputs = find_inputs(paths, "take")
    raise typer.Exit(report_on(inputs, reader, form, strict, codes, jobs))
