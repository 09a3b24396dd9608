"""`ceniky export`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ceniky.cli import options, supply_point
from ceniky.cli.streams import Status, say, write
from ceniky.errors import UsageError


class Tool(StrEnum):
    evcc = "evcc"
    home_assistant = "home-assistant"


def export(
    tool: Annotated[Tool, typer.Argument(metavar="TOOL", help="evcc or home-assistant.")],
    path: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", readable=False, help="A sheet, tariff JSON, or - for stdin."
        ),
    ],
    rate: supply_point.Rate = None,
    low_hours: Annotated[
        str | None,
        typer.Option(
            "--low-hours", metavar="RANGES", help="Your low tariff's hours, such as 22-6,13-15."
        ),
    ] = None,
    breaker: supply_point.Breaker = None,
    mwh: supply_point.Mwh = None,
    kwh: supply_point.Kwh = None,
    m3: supply_point.M3 = None,
    product: Annotated[
        str | None,
        typer.Option("--product", metavar="NAME", help="Which product, where a sheet has several."),
    ] = None,
    area: supply_point.Area = None,
    customer: supply_point.Customer = None,
    on: supply_point.On = None,
    contract_month: supply_point.ContractMonth = None,
    index_price: supply_point.IndexPrice = None,
    regulated_on: supply_point.RegulatedOn = None,
    kwh_per_m3: supply_point.KwhPerM3 = None,
    allow_errors: supply_point.AllowErrors = False,
    engine: options.Engine = options.EngineName.auto,
    password: options.Password = None,
    profiles: options.Profiles = None,
    no_profiles: options.NoProfiles = False,
    references: options.References = None,
    timeout: options.Timeout = None,
) -> None:
    """Print the all-in price per kWh for evcc or Home Assistant.

    Electricity needs --rate, and gas the yearly consumption. Exit status 1 means that the sheet
    gives no such price.

    \b
    ceniky export evcc cenik.pdf --rate D25d --low-hours 22-6
    ceniky export home-assistant plyn.pdf --mwh 20
    """
    from ceniky.billing import typed
    from ceniky.billing.request import NotQuotableError, make_request
    from ceniky.billing.unit_price import unit_price
    from ceniky.cli.reading import open_one
    from ceniky.writers.evcc import to_evcc
    from ceniky.writers.home_assistant import to_template

    if tool == Tool.evcc and not rate:
        raise UsageError("evcc takes electricity's price: give the rate, such as --rate D25d")
    request = make_request(
        mwh=mwh,
        kwh=kwh,
        m3=m3,
        rate=rate,
        breaker=breaker,
        area=area,
        customer=customer,
        on=on,
        contract_month=contract_month,
        index_price=index_price,
        regulated_on=regulated_on,
        kwh_per_m3=kwh_per_m3,
    )
    hours = () if low_hours is None else typed.hours(low_hours)
    reading = options.reading_options(engine, password, profiles, no_profiles, references)
    extraction = open_one(path, reading, timeout)
    try:
        price = unit_price(
            [extraction],
            request,
            product=product,
            references=references or (),
            allow_errors=allow_errors,
        )
    except NotQuotableError as reason:
        say(f"{extraction.source.name}: {reason}")
        raise typer.Exit(Status.ERRORS) from None
    write((to_evcc if tool == Tool.evcc else to_template)(price, hours))
