"""The options that describe a customer, shared by `quote` and `export`."""

from inspect import Parameter
from typing import Annotated

import typer

from ceniky.cli.options import Decorator, shared

_OPTIONS = {
    "mwh": ("NUMBER", "Yearly consumption, such as 2,5."),
    "kwh": ("NUMBER", "The same in kWh."),
    "m3": ("NUMBER", "The same in cubic metres of gas."),
    "high_mwh": ("NUMBER", "A year in the high tariff."),
    "low_mwh": ("NUMBER", "A year in the low tariff."),
    "rate": ("CODE", "Electricity's distribution rate, such as D25d. Gas has none."),
    "breaker": ("SIZE", "The main breaker, such as 3x25."),
    "area": ("NAME", "cez, egd or pre; gasnet, gasd or ppd; or a local network."),
    "customer": ("KIND", "household or business. Default: household, or by the rate."),
    "on": ("DATE", "Take the prices in force that day. Default: the sheet's start."),
    "contract_month": ("N", "Take the prices of that month of the contract. Default: 1."),
    "months": ("N|term", "Add up so many months, or the whole term, each at its own prices."),
    "index_price": ("NUMBER", "Net CZK/MWh on the market, where no price is published."),
    "regulated_on": ("DATE", "Price the regulated part as the regulator did that day."),
    "kwh_per_m3": ("NUMBER", "kWh in a m³ of gas. Default: the sheet's."),
    "capacity_divisor": ("NUMBER", "110 or 115, above 63 MWh. Default: the sheet's."),
}

AllowErrors = Annotated[
    bool, typer.Option("--allow-errors", help="Use a tariff even if its sheet has errors.")
]


def describes_customer(*without: str) -> Decorator:
    """Return a decorator that gives a command these options, which reach it as its `request`."""
    options = []
    for name, (metavar, text) in _OPTIONS.items():
        if name not in without:
            option = typer.Option(f"--{name.replace('_', '-')}", metavar=metavar, help=text)
            kind = Annotated[str | None, option]
            options.append(Parameter(name, Parameter.KEYWORD_ONLY, annotation=kind, default=None))
    return shared("request", _request, options)


def _request(**typed: str | None) -> object:
    from ceniky.billing.request import make_request

    return make_request(**typed)
