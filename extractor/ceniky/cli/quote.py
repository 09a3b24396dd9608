"""`ceniky quote`."""

from collections.abc import Iterator
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ceniky.cli import options, supply_point
from ceniky.cli.streams import Status, write

if TYPE_CHECKING:
    from ceniky.model import Extraction


class FormatName(StrEnum):
    text = "text"
    json = "json"


def quote(
    paths: Annotated[
        list[Path],
        typer.Argument(
            metavar="PATH", readable=False, help="Sheets, tariff JSON, folders, or - for stdin."
        ),
    ],
    mwh: supply_point.Mwh = None,
    kwh: supply_point.Kwh = None,
    m3: supply_point.M3 = None,
    high_mwh: supply_point.HighMwh = None,
    low_mwh: supply_point.LowMwh = None,
    rate: supply_point.Rate = None,
    breaker: supply_point.Breaker = None,
    area: supply_point.Area = None,
    customer: supply_point.Customer = None,
    on: supply_point.On = None,
    contract_month: supply_point.ContractMonth = None,
    index_price: supply_point.IndexPrice = None,
    regulated_on: supply_point.RegulatedOn = None,
    kwh_per_m3: supply_point.KwhPerM3 = None,
    capacity_divisor: supply_point.CapacityDivisor = None,
    allow_errors: supply_point.AllowErrors = False,
    every_bill: Annotated[
        bool, typer.Option("--all", help="Show every bill's lines, not only the cheapest's.")
    ] = False,
    form: Annotated[
        FormatName, typer.Option("--format", help="JSON has every bill's lines.")
    ] = FormatName.text,
    engine: options.Engine = options.EngineName.auto,
    password: options.Password = None,
    profiles: options.Profiles = None,
    no_profiles: options.NoProfiles = False,
    references: options.References = None,
    jobs: options.Jobs = None,
    timeout: options.Timeout = None,
) -> None:
    """Work out a year's bill under each tariff, cheapest first.

    Gas needs the consumption. Electricity needs --rate and --breaker too. Exit status 1 means
    that no tariff could be quoted.

    \b
    ceniky quote sheets/ --mwh 20 --area gasnet
    ceniky quote sheets/ --rate D25d --breaker 3x25 --high-mwh 2 --low-mwh 3,5 --area cez
    """
    from ceniky.batch.worker import Failure
    from ceniky.billing.ranking import rank
    from ceniky.billing.request import make_request
    from ceniky.cli.reading import open_each, say_failure
    from ceniky.writers.quotes import to_text

    request = make_request(
        mwh=mwh,
        kwh=kwh,
        m3=m3,
        high_mwh=high_mwh,
        low_mwh=low_mwh,
        rate=rate,
        breaker=breaker,
        area=area,
        customer=customer,
        on=on,
        contract_month=contract_month,
        index_price=index_price,
        regulated_on=regulated_on,
        kwh_per_m3=kwh_per_m3,
        capacity_divisor=capacity_divisor,
    )
    reading = options.reading_options(engine, password, profiles, no_profiles, references)
    unreadable = []

    def extractions() -> Iterator["Extraction"]:
        for source, result in open_each(paths, reading, jobs, timeout):
            if isinstance(result, Failure):
                say_failure(source, result)
                unreadable.append(source)
            else:
                yield result

    comparison = rank(extractions(), request, references or (), allow_errors)
    write(comparison.to_json() if form == "json" else to_text(comparison, every_bill))
    if unreadable:
        raise typer.Exit(Status.UNREADABLE)
    raise typer.Exit(Status.DONE if comparison.quotes else Status.ERRORS)
