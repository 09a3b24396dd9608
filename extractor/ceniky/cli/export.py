"""`ceniky export`."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ceniky.cli import options, supply_point
from ceniky.cli.streams import Status, say, write
from ceniky.errors import UsageError

if TYPE_CHECKING:
    from ceniky.billing.request import Request
    from ceniky.cli.reading import Reader

Tool = Literal["evcc", "home-assistant"]


@options.reads_sheets
@supply_point.describes_customer("high_mwh", "low_mwh", "months", "capacity_divisor")
def export(
    tool: Annotated[Tool, typer.Argument(metavar="TOOL", help="evcc or home-assistant.")],
    path: options.File,
    request: "Request",
    low_hours: Annotated[
        str | None,
        typer.Option(
            "--low-hours",
            metavar="RANGES",
            help="Your low tariff's hours, such as 22-6,13-15 or '22-6; Sat-Sun 0-8'.",
        ),
    ] = None,
    low_sensor: Annotated[
        str | None,
        typer.Option(
            "--low-sensor",
            metavar="ENTITY",
            help="Home Assistant's sensor that is on in the low tariff.",
        ),
    ] = None,
    product: Annotated[
        str | None,
        typer.Option("--product", metavar="NAME", help="Which product, where a sheet has several."),
    ] = None,
    allow_errors: supply_point.AllowErrors = False,
    *,
    reader: "Reader",
) -> None:
    """Print the all-in price per kWh for evcc or Home Assistant.

    Electricity needs --rate, and gas the yearly consumption. Exit status 1 means that the sheet
    gives no such price.

    \b
    ceniky export evcc cenik.pdf --rate D25d --low-hours 22-6
    ceniky export home-assistant plyn.pdf --mwh 20
    """
    from ceniky.batch.inputs import one_input
    from ceniky.batch.jobs import open_input
    from ceniky.billing.low_hours import parse_week
    from ceniky.billing.request import NotQuotableError
    from ceniky.billing.unit_price import unit_price
    from ceniky.writers.evcc import to_evcc
    from ceniky.writers.home_assistant import to_template

    if tool == "evcc" and not request.rate:
        raise UsageError("evcc takes electricity's price: give the rate, such as --rate D25d")
    if tool == "evcc" and low_sensor is not None:
        raise UsageError("--low-sensor is for home-assistant: evcc takes --low-hours")
    hours = () if low_hours is None else parse_week(low_hours)
    [extraction] = reader.all(open_input, one_input(path))
    try:
        price = unit_price(
            [extraction],
            request,
            product=product,
            references=reader.options.references,
            allow_errors=allow_errors,
        )
    except NotQuotableError as reason:
        say(f"{extraction.source.name}: {reason}")
        raise typer.Exit(Status.ERRORS) from None
    write(to_evcc(price, hours) if tool == "evcc" else to_template(price, hours, low_sensor))
