"""The rates or bands that each figure of a series is for, where it has fewer figures than keys."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import combinations, islice, pairwise, permutations, product
from math import comb

from ceniky.czech.labels import Label
from ceniky.layouts.runs.amounts import Amount
from ceniky.layouts.runs.keys import TOP_EDGE, Holder, Key, kind_of
from ceniky.layouts.runs.pairs import Price, net_of
from ceniky.layouts.runs.source import Source
from ceniky.model import Commodity
from ceniky.reference import Reference

Placing = tuple[Price | None, ...]
"""The price of each key of a series, with None for an empty cell."""
Figures = dict[Holder, Decimal]

_MOST_PLACINGS = 2000
_SLACK = Decimal("0.02")  # what the rounding of a total and its parts can add up to
_NEIGHBOURS = 40  # a total is sought among this many series before and after its part


@dataclass(slots=True, eq=False)
class Series:
    """The prices of one row or column, and the ways in which they may be spread over its keys."""

    label: Label
    keys: Sequence[Key]
    prices: list[Price]
    placings: list[Placing] = field(default_factory=list)

    @property
    def settled(self) -> Placing:
        """The prices on which all its placings agree."""
        return tuple(
            prices[0] if len(set(map(_values, prices))) == 1 else None
            for prices in zip(*self.placings, strict=True)
        )

    @property
    def is_open(self) -> bool:
        """Whether its placings differ in any price."""
        values = (tuple(map(_values, placing)) for placing in self.placings)
        first = next(values, None)
        return any(other != first for other in values)

    def figures(self) -> Figures:
        """Return the net figure of each rate or band by its first placing."""
        nets = (net_of(price) if price else None for price in self.placings[0])
        return {
            holder: net
            for key, net in zip(self.keys, nets, strict=True)
            for holder in key.holders
            if net is not None
        }


def _values(price: Price | None) -> tuple[Decimal | None, ...]:
    return tuple(amount.value for amount in price or () if not amount.is_dash)


def propose(series: Series, leaves_blanks: bool, loose: Sequence[Amount]) -> list[Placing]:
    """Return the placings that the counts allow, where cells may be empty or merged.

    `loose` are the row's dashes whose places among the figures are lost.
    """
    prices, width = series.prices, len(series.keys)
    wanted = [at for at, key in enumerate(series.keys) if key.has_price(series.label)]
    if len(prices) == width:
        return [tuple(prices)]
    if len(prices) > width or comb(width, len(prices)) > _MOST_PLACINGS:
        return []
    dashed = any(price[0].is_dash for price in prices)
    if len(prices) + len(loose) == width:
        columns = wanted if len(wanted) >= len(prices) else range(width)
        subsets = combinations(columns, len(prices))
        placings = [_in_columns(prices, each, width) for each in subsets]
    elif len(prices) == len(wanted) and not dashed and (leaves_blanks or loose):
        placings = [_in_columns(prices, wanted, width)]
    else:
        # With a dash in the capacity row, a fee that the top band lacks would have one too.
        is_fee = series.keys[0].label.bands and len(wanted) > 1 and not (leaves_blanks or loose)
        placings = list(_merged(prices, range(width) if dashed or is_fee else wanted, width))
        placings = placings or list(_merged(prices, range(width), width))
        placings = [each for each in placings if _is_usual(each, wanted)] or placings
    dash = (loose[0],) if loose else None
    return [tuple(price or dash for price in placing) for placing in placings]


def merged_around(series: Series, has_dashes: bool) -> list[Placing]:
    """Return the ways to merge the cells of a column so that each keeps the row it stands in.

    If the table `has_dashes` for its empty cells, a fee with none reaches the top band too.
    """
    column, width = series.placings[0], len(series.keys)
    is_for_all = (
        has_dashes and kind_of(series.label) == "fixed" and all(map(_values, series.prices))
    )
    wanted = [at for at, key in enumerate(series.keys) if is_for_all or key.has_price(series.label)]
    rows = [at for at, price in enumerate(column) if price]
    gaps = [range(above + 1, below + 1) for above, below in pairwise(rows)]
    placings = []
    for cuts in islice(product(*gaps), _MOST_PLACINGS):
        spans = zip(series.prices, pairwise((0, *cuts, width)), strict=True)
        placing = [price for price, span in spans for _ in range(*span)]
        placings.append(
            tuple(p if column[at] or at in wanted else None for at, p in enumerate(placing))
        )
    return [each for each in placings if _is_usual(each, wanted)] or placings


def _in_columns(prices: Iterable[Price], columns: Iterable[int], width: int) -> Placing:
    by_column = dict(zip(columns, prices, strict=True))
    return tuple(by_column.get(column) for column in range(width))


def _merged(prices: list[Price], columns: Sequence[int], width: int) -> Iterator[Placing]:
    """Yield each way to spread some prices in their order over all of some columns."""
    for cuts in combinations(range(1, len(columns)), len(prices) - 1) if columns else ():
        spans = zip(prices, pairwise((0, *cuts, len(columns))), strict=True)
        yield _in_columns((p for p, span in spans for _ in range(*span)), columns, width)


def _is_usual(placing: Placing, wanted: list[int]) -> bool:
    """Return whether the dashes are under just the keys that have no such price."""
    return all(bool(_values(price)) == (at in wanted) for at, price in enumerate(placing))


def settle(source: Source, all_series: list[Series], reference: Reference) -> None:
    """Narrow each series to the placings that other figures bear out, and report what is left."""
    regulated = _Regulated(reference)
    known = [each.figures() if each.placings and not each.is_open else None for each in all_series]
    still_open = [at for at, series in enumerate(all_series) if series.is_open]
    for by_sums in (False, True):
        for at in still_open:
            series = all_series[at]
            near = list(filter(None, known[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS]))
            if by_sums:
                _narrow(source, series, _remainders(series, near), "the totals")
            elif not _narrow(source, series, near, "the same prices elsewhere on the sheet"):
                _narrow(source, series, regulated.like(series), "the regulator's prices")
            known[at] = None if series.is_open else series.figures()
        still_open = [at for at in still_open if known[at] is None]
    for at in still_open:
        _follow_siblings(all_series[at], all_series[max(at - 3, 0) : at + 4])
        if all_series[at].is_open:
            _report_tie(source, all_series[at])


def _narrow(source: Source, series: Series, expected: Iterable[Figures], why: str) -> bool:
    """Keep the placings that agree with any expected figures, and return whether some do.

    Where that settles the series, a note says `why`.
    """
    nets = [net for price in series.prices if (net := net_of(price)) is not None]
    if not nets:
        return False
    slack = 2 * min(Decimal(1).scaleb(int(net.as_tuple().exponent)) for net in nets)
    slack = min(slack, _SLACK)

    def agree(price: Price | None, figure: Decimal | None) -> bool:
        net = net_of(price) if price else None
        return net is figure if net is None or figure is None else abs(net - figure) <= slack

    borne_out = []
    for figures in expected:
        wanted = [figures.get(key.holder) for key in series.keys]
        if all(any(f is not None and abs(f - net) <= slack for f in wanted) for net in nets):
            borne_out += [each for each in series.placings if all(map(agree, each, wanted))]
    if borne_out:
        series.placings = list(dict.fromkeys(borne_out))
        if not series.is_open:
            message = f"{why} show whom each figure of “{series.label.printed}” is for"
            source.report("placed-by-figures", series.prices[0][0].start, message, "note")
    return bool(borne_out)


def _remainders(series: Series, known: list[Figures]) -> Iterator[Figures]:
    """Yield each total less one part, and less the levies, which are the same for every key.

    Supply         3 219,00            3 229,00            3 369,00
    Distribution   2 173,12  1 648,90  1 719,60    631,11    252,07
    Total          5 513,72  4 989,50  5 070,20  3 981,71  3 742,67
    """
    nets = [net for price in series.prices if (net := net_of(price)) is not None]
    holders = [key.holder for key in series.keys]
    distinct = {tuple(map(each.get, holders)): each for each in known if len(each) > 2}
    for total, part in permutations(distinct.values(), 2):
        shared = [holder for holder in holders if holder in total and holder in part]
        if len(shared) < len(nets):
            continue
        for sign in (-1, 1):  # the series may be the total itself
            first, last = (total[each] + sign * part[each] for each in (shared[0], shared[-1]))
            levies = first - nets[0]
            if levies * sign <= _SLACK and abs(last - levies - nets[-1]) <= _SLACK:
                yield {each: total[each] + sign * part[each] - levies for each in shared}


class _Regulated:
    """The regulator's series of every area and year, which are read only when one is needed."""

    def __init__(self, reference: Reference) -> None:
        self._reference = reference
        self._series: dict[Commodity, list[Figures]] = {}

    def like(self, series: Series) -> Iterator[Figures]:
        """Yield the regulator's series that have a series' largest figure, in its unit."""
        commodity: Commodity = "gas" if series.keys[0].label.bands else "electricity"
        if series.label.topic == "supply":
            return
        if commodity not in self._series:
            self._series[commodity] = self._read(commodity)
        net = max(net_of(price) or Decimal(0) for price in series.prices)
        for figures in self._series[commodity]:
            for scale in (0, -3, 3):
                if net and net.scaleb(-scale) in figures.values():
                    yield {holder: each.scaleb(scale) for holder, each in figures.items()}

    def _read(self, commodity: Commodity) -> list[Figures]:
        """Return the net figures by rate or band of each regulated price in each area and year."""
        found: dict[object, Figures] = defaultdict(dict)
        for area in self._reference.areas(commodity):
            for day in self._reference.starts(commodity, area):
                for row in self._reference.rows(commodity, area, day):
                    rate, time_of_use, breaker, band = row.scope
                    if holder := rate or (band and (band.up_to or TOP_EDGE)):
                        found[area, day, row.component, time_of_use, breaker][holder] = row.net
        return list(found.values())


def _shape(placing: Placing) -> tuple[bool, ...]:
    return tuple(one is other for one, other in pairwise(placing))


def _follow_siblings(series: Series, near: list[Series]) -> None:
    """Give a row the groups of the rows beside it that have as many figures.

    One such row is enough if this one repeats a figure, for then it is merged by groups of rates
    and not wherever neighbours are equal.
    """
    shapes = [
        set(map(_shape, each.placings))
        for each in near
        if each.keys == series.keys and len(each.prices) == len(series.prices) and not each.is_open
    ]
    repeats = any(_values(one) == _values(other) for one, other in pairwise(series.prices))
    shared = set.intersection(*shapes) if len(shapes) + repeats > 1 else set()
    series.placings = [p for p in series.placings if _shape(p) in shared] or series.placings


def _report_tie(source: Source, series: Series) -> None:
    """Report a series that is still open, with a key for which its placings differ."""
    first = series.placings[0]
    values = list(map(_values, first))
    last = next(each for each in reversed(series.placings) if list(map(_values, each)) != values)
    key, one, other = next(
        each
        for each in zip(series.keys, first, last, strict=True)
        if _values(each[1]) != _values(each[2])
    )
    texts = [price[0].text if price else "nothing" for price in (one, other)]
    source.report(
        "ambiguous-reading",
        series.prices[0][0].start,
        f"“{series.label.printed}” has {len(series.prices)} figures for {len(series.keys)} columns,"
        f" so {key.label.printed} may have {texts[0]} or {texts[1]}; give ceniky the PDF itself",
    )
