"""`ceniky quote`."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ceniky.cli import options, supply_point
from ceniky.cli.streams import write

if TYPE_CHECKING:
    from ceniky.billing.request import Request
    from ceniky.cli.reading import Reader

FormatName = Literal["text", "json"]


@options.reads_sheets
@supply_point.describes_customer()
def quote(
    paths: options.Paths,
    request: "Request",
    allow_errors: supply_point.AllowErrors = False,
    every_bill: Annotated[
        bool, typer.Option("--all", help="Show every bill's lines, not only the cheapest's.")
    ] = False,
    form: Annotated[
        FormatName, typer.Option("--format", help="JSON has every bill's lines.")
    ] = "text",
    jobs: options.Jobs = None,
    *,
    reader: "Reader",
) -> None:
    """Work out a year's or a contract's bill under each tariff, cheapest first.

    Gas needs the consumption. Electricity needs --rate and --breaker too. Exit status 1 means
    that no tariff could be quoted.

    \b
    ceniky quote sheets/ --mwh 20 --area gasnet
    ceniky quote sheets/ --mwh 20 --area gasnet --on 2027-01-01 --months term
    ceniky quote sheets/ --rate D25d --breaker 3x25 --high-mwh 2 --low-mwh 3,5 --area cez
    """
    from ceniky.batch.inputs import find_inputs
    from ceniky.batch.jobs import open_input
    from ceniky.billing.ranking import rank
    from ceniky.writers.quotes import to_text

    sheets = (sheet for _, sheet in reader.readable(open_input, find_inputs(paths, "alone"), jobs))
    comparison = rank(sheets, request, reader.options.references, allow_errors)
    write(comparison.to_json() if form == "json" else to_text(comparison, every_bill))
    raise reader.exit(errors=not comparison.quotes)
