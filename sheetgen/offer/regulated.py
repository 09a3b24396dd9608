"""The regulator's lines, with its real figures wherever the reference data has them."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import pairwise
from random import Random

from ceniky.model import Band, Breaker, Component, TimeOfUse
from ceniky.model.price import UNITS
from ceniky.model.rates import BREAKER_SIZES

from sheetgen.offer.lines import HELLER, Group, Holder, Line, Money
from sheetgen.offer.official import official_prices
from sheetgen.traits import Content

# Days within a year on which electricity's shared charges changed.
_CHANGES = (date(2022, 10, 1), date(2024, 7, 1), date(2025, 9, 1))
_INFRASTRUCTURE_FROM = date(2024, 7, 1)
_THREE_PHASE = [Breaker(phases=3, over=a, up_to=b) for a, b in pairwise((0, *BREAKER_SIZES))]
_BREAKER_ROWS = [
    (_THREE_PHASE[0], Breaker(phases=1, over=0, up_to=25)),
    *((breaker,) for breaker in _THREE_PHASE[1:]),
]
_PER_AMP_ROWS = [
    (Breaker(phases=3, over=160, up_to=None),),
    (Breaker(phases=3, over=63, up_to=None),),
    (Breaker(phases=1, over=25, up_to=None),),
]


def regulated_from(content: Content) -> date:
    """Return the last day, up to the sheet's start, on which regulated prices changed."""
    changes = _CHANGES if content.commodity == "electricity" else ()
    return max(day for day in (date(content.start.year, 1, 1), *changes) if day <= content.start)


def operator_name(content: Content) -> str:
    """Return the wording key of the operator's fee, which was renamed for electricity in 2024."""
    renamed = content.commodity == "electricity" and content.start >= _INFRASTRUCTURE_FROM
    return "infrastructure" if renamed else "market_operator"


def capacity_money(content: Content, net: Decimal) -> Money:
    """Return a price per m³, with five decimals if it is printed per thousand m³ or has them."""
    fine = content.capacity_per_thousand or net != net.quantize(HELLER)
    step = Decimal("0.00001") if fine else HELLER
    return Money.from_net(net.quantize(step), step)


def regulated_lines(content: Content, holders: Group, dice: Random) -> list[Line]:
    """Return the lines of distribution, the shared charges and the tax, in printed order."""
    official = official_prices(content)

    def line(
        component: Component,
        section: str,
        time_of_use: TimeOfUse | None = None,
        breakers: tuple[Breaker, ...] = (),
    ) -> Line:
        """Return a component's line, with the regulator's figure for each rate or band."""
        amounts: dict[Holder, Money] = {}
        for holder in holders:
            key = holder.over if isinstance(holder, Band) else holder
            slot = (time_of_use, breakers[0] if breakers else None)
            net = official.get((component, key, *slot), official.get((component, None, *slot)))
            if net is not None and component == "distribution_capacity":
                amounts[holder] = capacity_money(content, net)
            elif net is not None:
                amounts[holder] = Money.from_net(net.quantize(HELLER))
        per_mwh = component == "market_operator" and content.commodity == "gas"
        unit = "CZK/MWh" if per_mwh else UNITS[component][0]
        return Line(component, section, unit, amounts, time_of_use=time_of_use, breakers=breakers)

    tax = line("tax", "other")
    # Totals that add up gross figures can only be followed if the tax has one too.
    in_prose = replace(tax, role="prose", net_only=content.master != "gross")
    taxes = {"row": [tax], "prose": [in_prose], "none": []}[content.tax]
    if content.supplier_only:
        return taxes
    operator = line("market_operator", "other")
    if content.commodity == "gas":
        energy = line("distribution_energy", "distribution")
        return [
            _with_operator(energy, operator) if content.operator == "inside" else energy,
            line("distribution_fixed", "distribution"),
            line("distribution_capacity", "distribution"),
            *_operator(content, operator, dice),
            *taxes,
        ]
    breakers = [line("breaker", "breakers", breakers=row) for row in _BREAKER_ROWS]
    breakers += [line("breaker_per_amp", "breakers", breakers=row) for row in _PER_AMP_ROWS]
    per_amp, per_mwh = (line(n, "renewables") for n in ("renewables_per_amp", "renewables_per_mwh"))
    return [
        line("distribution_energy", "distribution", "high"),
        line("distribution_energy", "distribution", "low"),
        *(row for row in breakers if row.amounts),
        line("system_services", "other"),
        *_operator(content, operator, dice),
        *taxes,
        *_renewables(per_amp, per_mwh, dice),
    ]


def _with_operator(energy: Line, operator: Line) -> Line:
    amounts = {
        band: Money.from_net(money.net + operator.amounts[band].net)
        for band, money in energy.amounts.items()
    }
    return replace(energy, amounts=amounts, includes=("market_operator",))


def _operator(content: Content, whole: Line, dice: Random) -> list[Line]:
    """Return the operator's fee whole, in parts, as both, or not at all if distribution has it."""
    names: tuple[str, ...] = ("part_market", "part_regulator")
    whole = replace(whole, name=operator_name(content))
    if whole.name == "infrastructure":
        names = (*names, "part_data_centre")
    elif content.commodity == "electricity":
        names = ("part_settlement", "part_support", "part_regulator")
    if content.operator in ("whole", "inside"):
        return [whole] if content.operator == "whole" else []
    net = next(iter(whole.amounts.values())).net
    shares = [(net * dice.randint(18, 38) / 100).quantize(HELLER) for _ in names[1:]]
    amounts = [Money.from_net(share) for share in (net - sum(shares), *shares)]
    parts = [
        replace(whole, role="part", name=name, amounts=dict.fromkeys(whole.amounts, money))
        for name, money in zip(names, amounts, strict=True)
    ]
    if content.operator == "both":
        return [whole, *parts]
    summed = dict.fromkeys(whole.amounts, Money.sum(amounts))
    return [replace(whole, role="implied", amounts=summed, addends=tuple(parts)), *parts]


def _renewables(per_amp: Line, per_mwh: Line, dice: Random) -> Iterable[Line]:
    """Return the levy's lines. While it is waived, sheets print 0 and 495, 0 and a dash, or 0."""
    if any(money.net for money in per_amp.amounts.values()):
        return per_amp, per_mwh
    return dice.choice(([per_amp, per_mwh], [per_amp, replace(per_mwh, amounts={})], [per_amp]))
