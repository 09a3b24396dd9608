"""The sums that a sheet prints: per MWh, per month or year, and for capacity."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from ceniky.model import Component, Unit

from sheetgen.offer.lines import Group, Line, Money
from sheetgen.traits import Content


def total_lines(content: Content, holders: Group, lines: Sequence[Line]) -> list[Line]:
    """Return the lines of the totals that a sheet prints, worked out from its other lines."""
    priced = [line for line in lines if line.role in ("row", "prose", "implied")]
    if content.pricing == "years":
        # The regulated prices of later years are not known yet.
        priced = [line for line in priced if not line.period or line.period.first == content.start]

    def of(*components: Component) -> list[Line]:
        return [line for line in priced if line.component in components]

    def total(component: Component, section: str, unit: Unit, parts: Sequence[Line]) -> Line:
        return _total(content, holders, Line(component, section, unit, {}), parts)

    gas = content.commodity == "gas"
    totals = []
    if content.totals:
        shared = of("market_operator" if gas else "system_services")
        if content.tax_in_totals:
            shared += of("tax")
        for supply in of("supply_energy"):
            carried = [n for n in of("distribution_energy") if n.time_of_use == supply.time_of_use]
            line = total("total_energy", "totals", "CZK/MWh", [supply, *carried, *shared])
            amounts = {
                holder: line.amounts[holder] for holder in holders if holder in supply.amounts
            }
            totals.append(replace(line, amounts=amounts, time_of_use=supply.time_of_use))
    if content.fixed_totals == "none":
        return totals
    if gas:
        for fee in of("supply_fixed"):
            parts = [fee, *of("distribution_fixed")]
            totals.append(total("total_fixed", "totals", "CZK/month", parts))
        for capacity in of("supply_capacity"):
            parts = [capacity, *of("distribution_capacity")]
            totals.append(total("total_capacity", "totals", "CZK/m3/year", parts))
    elif not content.table_per_period:
        for breaker in of("breaker"):
            parts = [*of("supply_fixed"), breaker, *of("market_operator")]
            line = total("total_fixed", f"{content.fixed_totals}_totals", "CZK/month", parts)
            amounts = {holder: line.amounts[holder] for holder in breaker.amounts}
            totals.append(replace(line, amounts=amounts, breakers=breaker.breakers))
    yearly = content.fixed_totals == "yearly"
    return [_for_a_year(n) if yearly and n.component == "total_fixed" else n for n in totals]


def _total(content: Content, holders: Group, line: Line, parts: Sequence[Line]) -> Line:
    amounts = {}
    for holder in holders:
        if present := [part.amounts[holder] for part in parts if holder in part.amounts]:
            summed = Money.sum(present)
            # A supplier who starts from gross adds up gross; the others add VAT to the net sum.
            step = Decimal(1).scaleb(int(summed.gross.as_tuple().exponent))
            by_gross = content.master == "gross"
            amounts[holder] = summed if by_gross else Money.from_net(summed.net, step)
    includes = tuple(name for part in parts for name in (part.component, *part.includes))
    return replace(
        line, amounts=amounts, period=parts[0].period, includes=includes, addends=tuple(parts)
    )


def _for_a_year(line: Line) -> Line:
    amounts = {holder: Money.from_net(12 * money.net) for holder, money in line.amounts.items()}
    return replace(
        line, amounts=amounts, unit="CZK/year", role="subtotal", name="total_yearly", addends=()
    )
