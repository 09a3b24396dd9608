"""The supplier's own lines: energy, markup, monthly fee and capacity, at the level of the year."""

from calendar import monthrange
from dataclasses import replace
from datetime import date
from decimal import Decimal
from random import Random

from ceniky.model import Band, ContractMonths, TimeOfUse
from ceniky.model.rates import CAPACITY_FROM, has_low_tariff

from sheetgen.offer.lines import HELLER, Group, Holder, Line, Money, Period
from sheetgen.offer.regulated import capacity_money
from sheetgen.traits import Content

# A usual net price in CZK/MWh.
_LEVELS = {
    "electricity": {2021: 1700, 2022: 4300, 2023: 4200, 2024: 3400, 2025: 2900, 2026: 2600},
    "gas": {2014: 850, 2015: 820, 2017: 700, 2024: 1350, 2025: 1200, 2026: 1050},
}


def supply_lines(content: Content, groups: tuple[Group, ...], dice: Random) -> list[Line]:
    """Return the supplier's lines for one product."""
    level = _LEVELS[content.commodity][content.start.year] * dice.uniform(0.92, 1.1)
    standing = _standing(content, groups, dice)
    if content.pricing in ("monthly", "spot", "percent"):
        return [*_market(content, groups, level, dice), *standing]
    lines = []
    for position, period in enumerate(_periods(content, dice)):
        energy = _energy(content, groups, level * (1 - 0.05 * position), dice)
        own = [*energy, *standing] if content.table_per_period else energy
        lines += [replace(line, period=period) for line in own]
    return lines if content.table_per_period else [*lines, *standing]


def _money(content: Content, net: float) -> Money:
    if content.master == "gross":
        return Money.from_gross(Decimal(round(net * 1.21)))
    whole = Decimal(round(net))
    return Money.from_net(whole if content.master == "net" else whole.quantize(HELLER))


def _periods(content: Content, dice: Random) -> list[Period | None]:
    count, start = dice.randint(2, 3), content.start
    if content.pricing == "years":
        years = range(start.year, start.year + count)
        return [Period(max(start, date(year, 1, 1)), date(year, 12, 31)) for year in years]
    if content.pricing == "contract-months":
        length = dice.choice((10, 12, 12))
        firsts = range(1, count * length, length)
        return [Period(months=ContractMonths(first=n, last=n + length - 1)) for n in firsts]
    return [None]


def _energy_lines(
    content: Content, high: dict[Holder, Money], low: dict[Holder, Money]
) -> list[Line]:
    if content.commodity == "gas":
        return [Line("supply_energy", "supply", "CZK/MWh", high)]
    low = {rate: money for rate, money in low.items() if has_low_tariff(str(rate))}
    tariffs: dict[TimeOfUse, dict[Holder, Money]] = {"high": high, "low": low}
    return [
        Line("supply_energy", "supply", "CZK/MWh", amounts, time_of_use=time_of_use)
        for time_of_use, amounts in tariffs.items()
    ]


def _energy(content: Content, groups: tuple[Group, ...], level: float, dice: Random) -> list[Line]:
    high: dict[Holder, Money] = {}
    low: dict[Holder, Money] = {}
    for position, group in enumerate(groups):
        gas = content.commodity == "gas"
        net = level * (1.04 - 0.08 * position / len(groups) if gas else dice.uniform(1, 1.08))
        high |= dict.fromkeys(group, _money(content, net))
        low |= dict.fromkeys(group, _money(content, net * dice.uniform(0.86, 0.96)))
    return _energy_lines(content, high, low)


def _market(content: Content, groups: tuple[Group, ...], level: float, dice: Random) -> list[Line]:
    holders = [holder for group in groups for holder in group]
    lines = [Line("supply_energy", "supply", "CZK/MWh", {}, "remark")]
    if content.pricing != "percent":
        markup = dict.fromkeys(holders, _money(content, dice.randrange(190, 460, 10)))
        line = Line("supply_markup", "supply", "CZK/MWh", markup)
        lines.append(replace(line, role="prose") if content.markup_in_prose else line)
    if content.pricing == "monthly":
        year, first = content.start.year, content.start.month
        for month in range(first, min(first + dice.randint(4, 12), 13)):
            period = Period(date(year, month, 1), date(year, month, monthrange(year, month)[1]))
            net = Decimal(round(level * dice.uniform(90, 115))) * HELLER
            amounts = dict.fromkeys(holders, Money.from_net(net))
            for line in _energy_lines(content, amounts, amounts):
                line = replace(line, period=period, includes=("supply_markup",))
                lines.append(
                    replace(line, role="implied" if line.time_of_use == "low" else "series")
                )
    return lines


def _standing(content: Content, groups: tuple[Group, ...], dice: Random) -> list[Line]:
    """Return the line of the monthly fee, and of any capacity price above 63 MWh."""
    fee = dice.choice((69, 79, 89, 99, 110, 119, 125, 130))
    rise = dice.choice((0, 30, 60)) if content.commodity == "gas" else 0
    at_the_top = dice.choice(("capacity", "capacity", "fee", "fee", "neither"))
    fees: dict[Holder, Money] = {}
    capacity: dict[Holder, Money] = {}
    for position, group in enumerate(groups):
        top = isinstance(group[0], Band) and group[0].over >= CAPACITY_FROM
        net = fee + rise * position / len(groups)
        if top and at_the_top == "capacity":
            price = Decimal(dice.randint(8000, 14000)) * HELLER
            capacity = dict.fromkeys(group, capacity_money(content, price))
        elif not top or at_the_top == "fee":
            daily = Money.from_net(Decimal(round(net / 3)) * 10 * HELLER)
            fees |= dict.fromkeys(group, daily if content.fee_per_day else _money(content, net))
    lines = [
        Line("supply_fixed", "supply", "CZK/day" if content.fee_per_day else "CZK/month", fees)
    ]
    if capacity:
        lines.append(Line("supply_capacity", "supply", "CZK/m3/year", capacity))
    return lines
