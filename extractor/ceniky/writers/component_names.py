"""What a bill calls each component."""

from ceniky.model import Component, TimeOfUse

NAMES: dict[Component, str] = {
    "supply_energy": "supply",
    "supply_markup": "supplier's markup",
    "supply_fixed": "supplier's fee",
    "supply_capacity": "supplier's capacity",
    "distribution_energy": "distribution",
    "distribution_fixed": "distributor's fee",
    "distribution_capacity": "distribution capacity",
    "breaker": "breaker",
    "breaker_per_amp": "breaker, by the ampere",
    "system_services": "system services",
    "market_operator": "market operator",
    "renewables_per_amp": "renewables levy, by the breaker",
    "renewables_per_mwh": "renewables levy",
    "tax": "energy tax",
    "total_energy": "total for energy",
    "total_fixed": "total of fixed fees",
    "total_capacity": "total for capacity",
}


def price_name(
    component: Component, time_of_use: TimeOfUse | None, includes: tuple[Component, ...]
) -> str:
    """Return a price's name, such as `Distribution, low tariff, with market operator`."""
    name = NAMES[component].capitalize()
    if time_of_use:
        name += f", {time_of_use} tariff"
    if includes and not component.startswith("total_"):
        name += f", with {' and '.join(NAMES[part] for part in includes)}"
    return name
