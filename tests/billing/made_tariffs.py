"""Small tariffs with round figures, so that a test can do the arithmetic in plain sight."""

from datetime import date
from decimal import Decimal

from ceniky.model import Band, Breaker, Extraction, Price, Slot, Source, Tariff
from ceniky.model.price import UNITS


def price(component, net, unit=None, *, gross=None, band=None, breaker=None, **qualifiers):
    return Price(
        component=component,
        unit=unit or UNITS[component][0],
        net=None if net is None else Decimal(net),
        gross=None if gross is None else Decimal(gross),
        band=band and Band(over=band[0], up_to=band[1]),
        breaker=breaker and Breaker(phases=breaker[0], over=breaker[1], up_to=breaker[2]),
        **qualifiers,
    )


def sheet(commodity, prices, *, name="made.txt", findings=(), dashes=(), **fields):
    defaults = {
        "supplier": "Jiskra Energie",
        "product": "Klid",
        "area": "gasnet" if commodity == "gas" else "cez",
        "customers": ("household", "business"),
        "valid_from": date(2024, 1, 1),
        "vat_rate": "0.21",
        "not_charged": tuple(Slot(component=component) for component in dashes),
    }
    tariff = Tariff(commodity=commodity, prices=tuple(prices), **defaults | fields)
    source = Source(name=name, sha256="0" * 64)
    return Extraction(schema_version="1.0", source=source, tariffs=(tariff,), findings=findings)


SMALL, MIDDLE, LARGE = ("0", "15"), ("15", "63"), ("63", "630")

GAS = (
    price("supply_energy", "1000"),
    price("supply_fixed", "100", band=SMALL),
    price("supply_fixed", "100", band=MIDDLE),
    price("supply_capacity", "80", band=LARGE),
    price("distribution_energy", "400", band=SMALL),
    price("distribution_energy", "300", band=MIDDLE),
    price("distribution_energy", "200", band=LARGE),
    price("distribution_fixed", "150", band=SMALL),
    price("distribution_fixed", "250", band=MIDDLE),
    price("distribution_capacity", "150", band=LARGE),
    price("market_operator", "4", "CZK/MWh"),
    price("tax", "30.60"),
)

ELECTRICITY = (
    price("supply_energy", "3000", rate="D02d", time_of_use="high"),
    price("supply_energy", "3200", rate="D25d", time_of_use="high"),
    price("supply_energy", "2800", rate="D25d", time_of_use="low"),
    price("supply_fixed", "100"),
    price("distribution_energy", "2000", rate="D02d", time_of_use="high"),
    price("distribution_energy", "2200", rate="D25d", time_of_use="high"),
    price("distribution_energy", "200", rate="D25d", time_of_use="low"),
    price("breaker", "80", breaker=(1, 0, 25)),
    price("breaker", "80", breaker=(3, 0, 10)),
    price("breaker", "200", breaker=(3, 10, 25)),
    price("breaker", "504", breaker=(3, 25, 63)),
    price("breaker_per_amp", "8", breaker=(3, 63, None)),
    price("breaker_per_amp", "3", breaker=(1, 25, None)),
    price("system_services", "170"),
    price("market_operator", "10"),
    price("renewables_per_amp", "10"),
    price("renewables_per_mwh", "500"),
    price("tax", "30"),
)


def _changed(prices, added, without):
    """The prices with `added` in place of those of the same components."""
    gone = {*without, *(each.component for each in added)}
    return [*(each for each in prices if each.component not in gone), *added]


def gas(*added, without=(), **fields):
    constants = {"kwh_per_m3": "10", "capacity_divisor": "100"}
    return sheet("gas", _changed(GAS, added, without), **constants | fields)


def electricity(*added, without=(), **fields):
    return sheet("electricity", _changed(ELECTRICITY, added, without), **fields)
