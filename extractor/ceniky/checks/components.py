"""Check that a tariff prices the energy, and has all the charges if it prices distribution."""

from collections.abc import Iterator

from ceniky.checks.faults import Fault
from ceniky.checks.messages import listed
from ceniky.model import Commodity, Component, Tariff
from ceniky.model.rates import CAPACITY_FROM

_NETWORK: frozenset[Component] = frozenset(
    {"distribution_energy", "distribution_fixed", "distribution_capacity", "breaker"}
)
# Any one of a group will do. Gas tax is absent: households do not pay it.
_ON_A_FULL_SHEET: dict[Commodity, list[tuple[Component, ...]]] = {
    "electricity": [
        ("supply_fixed",),
        ("breaker", "breaker_per_amp"),
        ("system_services",),
        ("market_operator",),
        ("renewables_per_amp", "renewables_per_mwh"),
        ("tax",),
    ],
    "gas": [("supply_fixed", "supply_capacity"), ("market_operator",)],
}


def components(tariff: Tariff) -> Iterator[Fault]:
    """Yield a fault for a missing price of energy, or a charge that full sheets have."""
    priced = {price.component for price in tariff.prices}
    folded = {
        component
        for price in tariff.prices
        if not price.component.startswith("total_")
        for component in price.includes
    }
    full = bool(priced & _NETWORK)
    totals_only = "total_energy" in priced and not full
    if not (
        priced & {"supply_energy", "supply_markup"}
        or tariff.index
        or totals_only
        or tariff.distributor_only
    ):
        text = "there is no supplier's price for the energy, no markup and no index"
        yield Fault("missing-price", "error", text)
    if not full:
        return
    if "distribution_energy" not in priced | folded:
        text = "there are fixed distribution prices, but no distribution_energy"
        yield Fault("missing-price", "error", text)
    known = priced | {slot.component for slot in tariff.not_charged}
    known |= {component for price in tariff.prices for component in price.includes}
    groups = [*_ON_A_FULL_SHEET[tariff.commodity], *_for_the_bands(tariff)]
    if tariff.distributor_only:
        groups = [group for group in groups if group[0] in _NETWORK]
    if absent := [group[0] for group in groups if known.isdisjoint(group)]:
        text = f"distribution is priced, but there is no {listed(absent, 'or', most=8)}"
        yield Fault("missing-component", "warning", text)


def _for_the_bands(tariff: Tariff) -> Iterator[tuple[Component, ...]]:
    """Yield the distributor's fixed charges that a gas sheet's bands call for."""
    large = {
        bool(price.band and price.band.over >= CAPACITY_FROM)
        for price in tariff.prices
        if price.component == "distribution_energy" and tariff.commodity == "gas"
    }
    if False in large:
        yield ("distribution_fixed",)
    if True in large:
        yield ("distribution_capacity",)
