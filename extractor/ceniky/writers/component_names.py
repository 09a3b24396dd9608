"""What a bill calls each component."""

from ceniky.model import Component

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
