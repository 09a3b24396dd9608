"""Units and magnitude: which meanings a series could have, and which its size and shape suit."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from ceniky.czech.bands import Edges
from ceniky.czech.breakers import Amperes
from ceniky.czech.units import PrintedUnit
from ceniky.layouts.claims import Meaning, Role, Series
from ceniky.layouts.evidence.labels import DEAREST_KWH, KINDS
from ceniky.model import Commodity, Component, TimeOfUse, Unit
from ceniky.model.price import COMPONENTS, UNITS
from ceniky.model.rates import BREAKER_SIZES, CAPACITY_FROM, has_low_tariff

IN_A_YEAR: dict[Unit, int] = {"CZK/year": 1, "CZK/month": 12, "CZK/day": 365}

# The prices of 2008 to 2026, in each component's usual unit. A commodity has no other components.
_TYPICAL: dict[Commodity, dict[Component, tuple[int, int]]] = {
    "electricity": {
        "supply_energy": (900, 16_000),
        "supply_markup": (40, 900),
        "supply_fixed": (20, 500),
        "distribution_energy": (150, 4_500),
        "breaker": (3, 60_000),
        "breaker_per_amp": (0, 400),
        "system_services": (70, 250),
        "market_operator": (0, 19),
        "renewables_per_amp": (10, 100),
        "renewables_per_mwh": (400, 600),
        "tax": (28, 29),
        "total_energy": (900, 20_000),
        "total_fixed": (20, 60_000),
    },
    "gas": {
        "supply_energy": (550, 8_000),
        "supply_markup": (30, 550),
        "supply_fixed": (10, 500),
        "supply_capacity": (10, 150),
        "distribution_energy": (70, 1_000),
        "distribution_fixed": (45, 800),
        "distribution_capacity": (70, 300),
        "market_operator": (0, 9),
        "tax": (30, 31),
        "total_energy": (600, 9_000),
        "total_fixed": (45, 1_500),
        "total_capacity": (90, 450),
    },
}
_LOW_DISTRIBUTION = (15, 900)
_MAY_BE_ZERO = (
    "supply_fixed",
    "total_fixed",
    "supply_capacity",
    "renewables_per_amp",
    "renewables_per_mwh",
)
_SAME_FOR_ALL = ("system_services", "market_operator", "tax", "renewables_")
_FEWEST_FOR_SHAPE = 4
_STEEP, _FLAT = Decimal("1.8"), Decimal("1.25")


def possible_meanings(series: Series, commodity: Commodity) -> Iterator[Meaning]:
    """Yield every meaning that a series' unit and its understood words allow."""
    said = series.said
    for component in COMPONENTS:
        if component not in _TYPICAL[commodity]:
            continue
        roles: list[Role] = ["price", "part"] if component == "market_operator" else ["price"]
        for unit in _units(series, component, commodity):
            for breakers in _breakers(series, component):
                for time_of_use in _times(series, component, commodity):
                    if not said.kind or said.unit or KINDS.get(unit.unit, said.kind) == said.kind:
                        yield from (
                            Meaning(component, unit, r, time_of_use, breakers) for r in roles
                        )


def _units(series: Series, component: Component, commodity: Commodity) -> list[PrintedUnit]:
    """Return the units that a series could have as a component. Its size stands in for none."""
    unit, usual = series.said.unit, UNITS[component][0]
    if component == "market_operator" and commodity == "gas":
        usual = "CZK/MWh"
        unit = unit if not unit or unit.unit == usual else PrintedUnit("CZK/A/month")
    if unit and unit.unit == "CZK/month" and usual == "CZK/A/month":
        return [PrintedUnit(usual)]  # many sheets leave the ampere out of the unit
    if unit:
        return [unit] if unit.unit in UNITS[component] else []
    nets = series.nets.values()
    if usual == "CZK/MWh" and all(net.value < DEAREST_KWH for net in nets):
        is_fine = any(net.step < Decimal("0.01") for net in nets)
        return [PrintedUnit(usual, 3 if is_fine or component.endswith("_energy") else 0)]
    is_large = usual == "CZK/m3/year" and all(net.value > 5000 for net in nets)
    return [PrintedUnit(usual, -3 if is_large else 0)]


def _breakers(series: Series, component: Component) -> list[tuple[Amperes, ...]]:
    """Return the breakers that the labels name, or else every rung of the regulator's ladder."""
    named = series.said.breakers
    per_ampere = all(band.up_to is None for band in named)
    if named:
        fits = ("breaker_per_amp",) if per_ampere else ("breaker", "total_fixed")
        return [named] if component in fits else []
    if not series.said.is_unknown or component not in ("breaker", "breaker_per_amp"):
        return [] if component.startswith("breaker") else [()]
    if component == "breaker_per_amp":
        return [(Amperes(3, 63, None), Amperes(3, 160, None)), (Amperes(1, 25, None),)]
    rungs: list[tuple[Amperes, ...]] = [(Amperes(3, *edges),) for edges in pairwise(BREAKER_SIZES)]
    return [(Amperes(3, 0, BREAKER_SIZES[0]), Amperes(1, 0, 25)), *rungs]


def _times(series: Series, component: Component, commodity: Commodity) -> list[TimeOfUse | None]:
    is_timed = commodity == "electricity" and component.endswith("_energy")
    if series.said.time_of_use:
        return [series.said.time_of_use] if is_timed else []
    if not is_timed or not series.said.is_unknown:
        return [None]
    # A rate with one tariff has a figure in the row of the high tariff, and none in the low.
    for claim in series.claims:
        codes = claim.rates.codes if claim.rates and not claim.rates.inverted else ()
        if codes and not any(map(has_low_tariff, codes)):
            return [None] if any(claim.amounts) else ["low"]
    return [None, "low"]


def is_typical(series: Series, meaning: Meaning, commodity: Commodity) -> bool:
    """Return whether most of a series' figures are of the size and shape that a meaning has."""
    component = meaning.component
    least, most = _TYPICAL[commodity].get(component, (1, 0))
    if component == "distribution_energy" and meaning.time_of_use == "low":
        least, most = _LOW_DISTRIBUTION
    scale = Decimal(IN_A_YEAR.get(meaning.unit.unit, 12)).scaleb(meaning.unit.shift) / 12
    sizes = [net.value * scale for net in series.nets.values()]
    if component in _MAY_BE_ZERO or meaning.time_of_use == "low":
        sizes = [size for size in sizes if size]
    if sum(least <= size <= most for size in sizes) * 3 < len(sizes) * 2:
        return False
    if component.startswith(_SAME_FOR_ALL):
        return len(set(sizes)) <= 2
    bands = [band for band in series.nets if isinstance(band, Edges)]
    if component.endswith("_capacity") and any((b.up_to or 999) <= CAPACITY_FROM for b in bands):
        return False
    if (
        component == "distribution_fixed"
        and bands
        and all((b.over or 0) >= CAPACITY_FROM for b in bands)
    ):
        return False
    spread = _spread(series)
    if not spread or meaning.time_of_use == "low":
        return True
    if component in ("distribution_energy", "distribution_fixed"):
        return spread > _FLAT
    return component != "supply_energy" or spread < _STEEP


def has_network_shape(series: Series, meaning: Meaning) -> bool:
    """Return whether a series varies as only the distributor's prices do.

    Its price of energy is twice as high for some customers as for others. For gas it falls from
    band to band, while its standing fee rises, and is not in whole crowns.
    """
    if (_spread(series) or 0) < _STEEP or meaning.time_of_use == "low":
        return False
    banded = {b.over or 0: net.value for b, net in series.nets.items() if isinstance(b, Edges)}
    steps = list(pairwise(banded[edge] for edge in sorted(banded) if edge < CAPACITY_FROM))
    if meaning.component == "distribution_energy":
        return sum(a <= b for a, b in steps) * 4 <= len(steps)
    is_rising = bool(steps) and all(a < b for a, b in steps)
    return meaning.component == "distribution_fixed" and is_rising and any(b % 1 for _, b in steps)


def _spread(series: Series) -> Decimal | None:
    """Return the dearest figure over the cheapest, where there are enough to show a shape."""
    values = [net.value for net in series.nets.values() if net.value > 0]
    return max(values) / min(values) if len(values) >= _FEWEST_FOR_SHAPE else None
