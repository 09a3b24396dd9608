"""Capacity prices that a sheet prints under the wrong unit, as sheets often do."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import cast

from ceniky.czech.text import fold
from ceniky.czech.units import PrintedUnit
from ceniky.czech.wording import says
from ceniky.layouts.claims import Claim, Meaning, Remark
from ceniky.model import Component
from ceniky.model.rates import CAPACITY_FROM
from ceniky.model.rounding import Rounded, sum_holds

_DEAREST_M3 = Decimal(5000)  # a m³ costs 100 to 250 Kč, so anything above this is a thousand
_CHEAPEST_THOUSAND = Decimal(1000)


def relabel_capacity(claims: list[Claim]) -> Iterator[Remark]:
    large: dict[tuple[object, ...], list[Claim]] = defaultdict(list)
    for claim in claims:
        if (
            claim.figures
            and claim.bands
            and all((b.over or 0) >= CAPACITY_FROM for b in claim.bands)
        ):
            large[claim.bands, claim.period].append(claim)
    for row in large.values():
        for claim in _mislabelled(row):
            side = claim.component.split("_")[0]
            unit = PrintedUnit("CZK/m3/year", -3 if claim.amounts[0] > _DEAREST_M3 else 0)
            claim.meaning = Meaning(cast(Component, f"{side}_capacity"), unit, claim.meaning.role)
            yield _remark(claim, "is a capacity price per m³ and year")
    for claim in claims:
        if claim.figures and claim.meaning.unit.unit == "CZK/m3/year":
            printed = min(figure.value for figure in claim.figures)
            shift = -3 if printed > _DEAREST_M3 else 0 if 0 < printed < _CHEAPEST_THOUSAND else None
            if shift is not None and shift != claim.meaning.unit.shift:
                claim.meaning = claim.meaning._replace(unit=PrintedUnit("CZK/m3/year", shift))
                yield _remark(claim, f"can only be per {'thousand ' if shift else ''}m³")


def _mislabelled(row: list[Claim]) -> list[Claim]:
    """Above 63 MWh a distributor charges no monthly fee, so one printed there is for capacity."""

    def of(component: str) -> list[Claim]:
        return [claim for claim in row if claim.component == component]

    named = [
        claim
        for claim in row
        if claim.component.endswith("_energy") and says("labels.capacity_only", fold(claim.label))
    ]
    fees = [claim for claim in of("distribution_fixed") if claim.amounts[0]]
    if not fees or of("distribution_capacity"):
        return named
    supply, total = of("supply_fixed"), of("total_fixed")
    if total:
        parts = [Rounded.of(min(c.amounts[0] for c in each)) for each in (fees, supply) if each]
        summed = sum_holds(Rounded.of(min(claim.amounts[0] for claim in total)), parts)
        return [*named, *fees, *supply, *total] if summed else [*named, *fees]
    return [*named, *fees]


def _remark(claim: Claim, what: str) -> Remark:
    message = f"{' '.join(claim.cells[0].text.split())} stands under “{claim.label}”, but {what}"
    return Remark("unit-mislabelled", message, claim.cells, claim.section)
