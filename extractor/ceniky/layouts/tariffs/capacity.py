"""Capacity prices that a sheet prints under the wrong unit, as sheets often do."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import cast

from ceniky.czech.text import fold
from ceniky.czech.units import PrintedUnit
from ceniky.czech.wording import says
from ceniky.layouts.claims import Claim, Meaning, Remark
from ceniky.layouts.evidence.regulator import editions
from ceniky.model import Component
from ceniky.model.rates import CAPACITY_FROM
from ceniky.model.rounding import Rounded, sum_holds
from ceniky.reference import Reference

_DEAREST_M3 = Decimal(5000)  # a m³ costs 100 to 250 Kč, so anything above this is a thousand
_CHEAPEST_THOUSAND = Decimal(1000)


def relabel_capacity(
    claims: list[Claim], area: str | None, reference: Reference
) -> Iterator[Remark]:
    """Give capacity prices the unit that they must have, and yield a remark on each.

    Some suppliers do convert the price to one per MWh, which the format cannot hold. So one under
    that unit is taken for a slip only if it is the regulator's price per m³.
    """
    large: dict[tuple[object, ...], list[Claim]] = defaultdict(list)
    for claim in claims:
        if (
            claim.figures
            and claim.bands
            and all((b.over or 0) >= CAPACITY_FROM for b in claim.bands)
        ):
            large[claim.bands, claim.period].append(claim)
    for row in large.values():
        per_mwh = [
            c
            for c in row
            if c.component.endswith("_energy") and says("labels.capacity_only", fold(c.label))
        ]
        if per_mwh and not _are_regulated(per_mwh, area, reference):
            claims[:] = [claim for claim in claims if claim not in per_mwh]
            for claim in per_mwh:
                message = (
                    f"“{claim.label}” is a capacity price per MWh, which the format cannot hold"
                )
                yield Remark("unread-term", message, claim.cells, claim.section, "error")
            continue
        for claim in (*per_mwh, *_under_monthly_fees(row)):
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


def _are_regulated(claims: list[Claim], area: str | None, reference: Reference) -> bool:
    """Return whether capacity prices are the regulator's, or as large as only those are."""
    amounts = {
        round(each.scaleb(shift), 2) for c in claims for each in c.amounts for shift in (0, -3)
    }
    known = editions(reference, "gas", [area] if area else reference.areas("gas"))
    is_per_thousand = any(claim.amounts[0] > _DEAREST_M3 for claim in claims)
    return is_per_thousand or any(
        round(value, 2) in amounts for each in known for value in each.values
    )


def _under_monthly_fees(row: list[Claim]) -> list[Claim]:
    """Return the capacity prices that stand as monthly fees, which end at 63 MWh."""

    def of(component: str) -> list[Claim]:
        return [claim for claim in row if claim.component == component]

    fees = [claim for claim in of("distribution_fixed") if claim.amounts[0]]
    supply, total = of("supply_fixed"), of("total_fixed")
    if not fees or of("distribution_capacity"):
        return []
    parts = [Rounded.of(min(c.amounts[0] for c in each)) for each in (fees, supply) if each]
    is_summed = total and sum_holds(Rounded.of(min(claim.amounts[0] for claim in total)), parts)
    return [*fees, *supply, *total] if is_summed else fees


def _remark(claim: Claim, what: str) -> Remark:
    message = f"{' '.join(claim.cells[0].text.split())} stands under “{claim.label}”, but {what}"
    return Remark("unit-mislabelled", message, claim.cells, claim.section)
