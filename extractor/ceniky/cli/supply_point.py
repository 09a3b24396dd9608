"""The options that describe a customer, shared by `quote` and `export`."""

from typing import Annotated, Any

import typer


def _option(flag: str, metavar: str, help: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=help)


Mwh = Annotated[str | None, _option("--mwh", "NUMBER", "Yearly consumption, such as 2,5.")]
Kwh = Annotated[str | None, _option("--kwh", "NUMBER", "The same in kWh.")]
M3 = Annotated[str | None, _option("--m3", "NUMBER", "The same in cubic metres of gas.")]
HighMwh = Annotated[str | None, _option("--high-mwh", "NUMBER", "A year in the high tariff.")]
LowMwh = Annotated[str | None, _option("--low-mwh", "NUMBER", "A year in the low tariff.")]
Rate = Annotated[
    str | None,
    _option("--rate", "CODE", "Electricity's distribution rate, such as D25d. Gas has none."),
]
Breaker = Annotated[str | None, _option("--breaker", "SIZE", "The main breaker, such as 3x25.")]
Area = Annotated[
    str | None,
    _option("--area", "NAME", "cez, egd or pre; gasnet, gasd or ppd; or a local network."),
]
Customer = Annotated[
    str | None,
    _option("--customer", "KIND", "household or business. Default: household, or by the rate."),
]
On = Annotated[
    str | None,
    _option("--on", "DATE", "Take the prices in force that day. Default: the sheet's start."),
]
ContractMonth = Annotated[
    str | None,
    _option("--contract-month", "N", "Take the prices of that month of the contract. Default: 1."),
]
IndexPrice = Annotated[
    str | None,
    _option("--index-price", "NUMBER", "Net CZK/MWh on the market, where no price is published."),
]
RegulatedOn = Annotated[
    str | None,
    _option("--regulated-on", "DATE", "Price the regulated part as the regulator did that day."),
]
KwhPerM3 = Annotated[
    str | None, _option("--kwh-per-m3", "NUMBER", "kWh in a m³ of gas. Default: the sheet's.")
]
CapacityDivisor = Annotated[
    str | None,
    _option("--capacity-divisor", "NUMBER", "110 or 115, above 63 MWh. Default: the sheet's."),
]
AllowErrors = Annotated[
    bool, typer.Option("--allow-errors", help="Use a tariff even if its sheet has errors.")
]
