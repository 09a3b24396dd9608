"""Work out which old tariff became which new one, and likewise for prices and fees."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

from ceniky.czech.text import fold
from ceniky.model import Price, ServiceFee, Tariff

Item = TypeVar("Item")
Key = Callable[[Item], Hashable]
Pairs = list[tuple[Item | None, Item | None]]


def pair_tariffs(old: Sequence[Tariff], new: Sequence[Tariff]) -> Pairs[Tariff]:
    """Return old and new tariffs paired by area and product.

    One that is alone in its area, product or commodity on both sides is paired even if the rest
    differs.
    """

    def product(tariff: Tariff) -> Hashable:
        return tariff.commodity, fold(tariff.product or "")

    def offer(tariff: Tariff) -> Hashable:
        return product(tariff), tariff.area

    return pair_up(
        old,
        new,
        alike=[
            lambda tariff: (offer(tariff), frozenset(tariff.customers), tariff.valid_from),
            lambda tariff: (offer(tariff), frozenset(tariff.customers)),
            offer,
        ],
        alone=[
            lambda tariff: (tariff.commodity, tariff.area),
            product,
            lambda tariff: tariff.commodity,
        ],
    )


def pair_prices(old: Sequence[Price], new: Sequence[Price]) -> Pairs[Price]:
    """Return old and new prices paired by slot.

    A price that has one period on each sheet is paired even if the period has moved.
    """
    return pair_up(
        old,
        new,
        # A slot holds two prices where a sheet contradicts itself: equal ones pair first.
        alike=[lambda price: (price.order(), price.net, price.gross), Price.order],
        alone=[lambda p: (p.component, p.rate, p.time_of_use, p.band, p.breaker)],
    )


def pair_fees(old: Sequence[ServiceFee], new: Sequence[ServiceFee]) -> Pairs[ServiceFee]:
    """Return old and new service fees paired by name."""
    return pair_up(
        old,
        new,
        alike=[lambda fee: (fold(fee.name), fee.net, fee.gross), lambda fee: fold(fee.name)],
        alone=[],
    )


def pair_up(
    old: Sequence[Item], new: Sequence[Item], alike: list[Key[Item]], alone: list[Key[Item]]
) -> Pairs[Item]:
    """Return old and new items in pairs, with None beside an item that has no partner.

    Each key is tried in turn on the items that are still free. A key in `alike` pairs items that
    share its value, in their order. A key in `alone` pairs them only if no other item has that
    value.
    """
    old_of: dict[int, int] = {}
    paired: set[int] = set()
    for key in (*alike, *alone):
        old_groups = _positions(old, key)
        for value, news in _positions(new, key).items():
            olds = old_groups[value]
            if key in alone and not len(olds) == len(news) == 1:
                continue
            free = [i for i in olds if i not in paired], [j for j in news if j not in old_of]
            for i, j in zip(*free, strict=False):
                old_of[j] = i
                paired.add(i)
    kept: Pairs[Item] = [(old[old_of[j]] if j in old_of else None, b) for j, b in enumerate(new)]
    return [*kept, *((item, None) for i, item in enumerate(old) if i not in paired)]


def _positions(items: Sequence[Item], key: Key[Item]) -> defaultdict[Hashable, list[int]]:
    groups = defaultdict(list)
    for position, item in enumerate(items):
        groups[key(item)].append(position)
    return groups
