"""Where extracted tariffs differ from those that a sheet was made from."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date

from ceniky.model import Price, Tariff

# "Ceník plynu Maják" names the product "Maják" as much as "plyn Maják".
_GENERIC = re.compile(r"^(produkt|elektřin[ay]|(zemní(ho)? )?plynu?) ")


def differences(expected: Sequence[Tariff], read: Sequence[Tariff]) -> list[str]:
    """Return a line for each difference in the tariffs' identity or in their prices."""
    found = []
    if len(read) != len(expected):
        found.append(f"{len(read)} tariffs for {len(expected)}")
    for source, tariff in zip(expected, read, strict=False):
        where = f"{source.product}: " if len(expected) > 1 else ""
        found += [where + line for line in (*_identity(source, tariff), *_prices(source, tariff))]
    return found


def finer_differences(expected: Sequence[Tariff], read: Sequence[Tariff]) -> list[str]:
    """Return a line for each difference in customers, VAT, index, `includes` or service fees.

    The samples must get these right too. Call it only once `differences` has found nothing.
    """
    found = []
    for source, tariff in zip(expected, read, strict=True):
        for field in ("customers", "vat_rate", "index"):
            if (got := getattr(tariff, field)) != (wanted := getattr(source, field)):
                found.append(f"{field} is {got}, not {wanted}")
        for right, price in zip(source.prices, tariff.prices, strict=True):
            if set(price.includes) != set(right.includes):
                found.append(f"{_name(price)} includes {price.includes}, not {right.includes}")
        fees, read_fees = ([(f.net, f.gross) for f in t.service_fees] for t in (source, tariff))
        if read_fees != fees:
            found.append(f"service fees are {read_fees}, not {fees}")
    return found


def _identity(source: Tariff, tariff: Tariff) -> Iterator[str]:
    for field in ("commodity", "area", "valid_from", "supplier", "product"):
        wanted, got = getattr(source, field), getattr(tariff, field)
        if _plain(wanted) != _plain(got):
            yield f"{field} is {got}, not {wanted}"


def _plain(value: object) -> object:
    """Return a name without its letter case, its spacing and any generic first word."""
    if not isinstance(value, str):
        return value
    return _GENERIC.sub("", " ".join(value.casefold().split())).replace(" ", "")


def _slot(price: Price, start: date | None) -> tuple[object, ...]:
    """Return a price's slot, without a start date that only repeats the sheet's own."""
    repeats = price.valid_from == start
    return (price.model_copy(update={"valid_from": None}) if repeats else price).order()


def _prices(source: Tariff, tariff: Tariff) -> Iterator[str]:
    wanted = {_slot(price, source.valid_from): price for price in source.prices}
    slots = [_slot(price, source.valid_from) for price in tariff.prices]
    got, counts = dict(zip(slots, tariff.prices, strict=True)), Counter(slots)
    for slot, price in got.items():
        right = wanted.get(slot)
        if counts[slot] > 1:
            yield f"{_name(price)} is given {counts[slot]} times"
        elif right is None:
            yield f"extra {_name(price)}: {_amounts(price)}"
        elif (price.unit, price.net, price.gross) != (right.unit, right.net, right.gross):
            yield f"{_name(price)} is {_amounts(price)}, not {_amounts(right)}"
    yield from (
        f"missing {_name(p)}: {_amounts(p)}" for slot, p in wanted.items() if slot not in got
    )


def _name(price: Price) -> str:
    return f"{price.component} {price.describe()}".strip()


def _amounts(price: Price) -> str:
    return f"{price.net} ({price.gross}) {price.unit}"
