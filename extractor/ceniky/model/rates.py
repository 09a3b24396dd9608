"""The regulator's distribution rates, breaker sizes and gas bands."""

from decimal import Decimal

HOUSEHOLD_RATES = ("D01d", "D02d", "D25d", "D26d", "D27d", "D35d", "D45d", "D56d", "D57d", "D61d")
BUSINESS_RATES = (
    *("C01d", "C02d", "C03d", "C25d", "C26d", "C27d"),
    *("C35d", "C45d", "C46d", "C56d", "C62d"),
)
_ONE_TARIFF = frozenset({"D01d", "D02d", "C01d", "C02d", "C03d", "C60d", "C61d", "C62d"})

BREAKER_SIZES = (10, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160)
"""Upper edges of the three-phase breaker bands, in amperes."""

TOP_BAND_EDGE = Decimal(630)
"""The last gas band is printed up to this many MWh, and has no upper limit for households."""

BAND_EDGES = (
    *map(Decimal, ("0", "1.89", "7.56", "9.45")),
    *map(Decimal, (*range(15, 60, 5), 63, TOP_BAND_EDGE)),
)
"""Every edge that gas bands have had, in MWh a year."""

CAPACITY_FROM = Decimal(63)
"""Above this many MWh a year, gas is charged for capacity."""


def has_low_tariff(rate: str) -> bool:
    """Return whether a distribution rate has a low tariff beside the high one."""
    return rate not in _ONE_TARIFF


def largest_breaker(rate: str) -> int:
    """Return the upper edge of a rate's last three-phase band. Above it the price is per ampere."""
    return 160 if rate.startswith("C") or rate == "D57d" else 63
