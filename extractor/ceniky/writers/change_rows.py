"""A tariff's changes as rows of text. A change spread over many rates or bands is one row."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ceniky.changes import PriceChange, TariffChange
from ceniky.model import Band, Price, Slot

ABSENT = "–"


class Row(NamedTuple):
    """The cells of one row in a table of changed prices."""

    price: str
    whom: str
    unit: str
    old: str
    new: str
    change: str


def price_rows(tariff: TariffChange) -> list[Row]:
    """Return a row for each change, joining those that differ only in rate or band."""
    groups: dict[Hashable, list[PriceChange]] = defaultdict(list)
    for change in tariff.prices:
        groups[_but_for_whom(change.old), _but_for_whom(change.new)].append(change)
    prices = [price for side in (tariff.old, tariff.new) if side for price in side.prices]
    rates = {
        "all": {price.rate for price in prices if price.rate},
        "low": {price.rate for price in prices if price.rate and price.time_of_use == "low"},
    }
    return [_row(group, rates) for group in groups.values()]


def _but_for_whom(price: Price | None) -> Hashable:
    """Return all that identifies a price and its amounts, except its rate and band."""
    if price is None:
        return None
    what = price.component, price.time_of_use, price.breaker, frozenset(price.includes)
    return what, not price.rate, not price.band, _period(price), price.unit, price.net, price.gross


def _row(group: Sequence[PriceChange], rates: dict[str, set[str]]) -> Row:
    """Return the row for changes that differ only in rate or band."""
    change = group[0]
    old, new, price = change.old, change.new, change.price
    whom = [
        _rates([each.price.rate for each in group if each.price.rate], price, rates),
        _bands([each.price.band for each in group if each.price.band]),
        price.breaker.describe() if price.breaker else "",
        _both(_period(old or price), _period(price), "no period"),
    ]
    return Row(
        " ".join(filter(None, (price.component, price.time_of_use))),
        "; ".join(filter(None, whom)),
        _both((old or price).unit, price.unit),
        _amounts(old),
        _amounts(new),
        _difference(change),
    )


def _rates(listed: list[str], price: Price, rates: dict[str, set[str]]) -> str:
    """Return the rates as a list, or `all rates` where three or more are all that there are."""
    if len(listed) > 2 and set(listed) == rates["low" if price.time_of_use == "low" else "all"]:
        return "all rates"
    return ", ".join(dict.fromkeys(listed))


def _bands(bands: list[Band]) -> str:
    """Return bands as text, with neighbouring ones joined."""
    joined: list[Band] = []
    for band in dict.fromkeys(bands):
        if joined and joined[-1].up_to == band.over:
            joined[-1] = Band(over=joined[-1].over, up_to=band.up_to)
        else:
            joined.append(band)
    return ", ".join(band.describe() for band in joined)


def _period(price: Price) -> str:
    return Slot(
        component=price.component,
        valid_from=price.valid_from,
        valid_to=price.valid_to,
        contract_months=price.contract_months,
    ).describe()


def _both(old: str, new: str, empty: str = "") -> str:
    """Return `old → new`, or one of them if they are the same."""
    return new if old == new else f"{old or empty} → {new or empty}"


def _amounts(price: Price | None) -> str:
    if price is None:
        return ABSENT
    net = "" if price.net is None else f"{price.net:f}"
    return net if price.gross is None else f"{net} ({price.gross:f})".strip()


def _difference(change: PriceChange) -> str:
    """Return the rise in per cent, or in words where there is none, and what is now included."""
    old, new = change.old, change.new
    if old is None or new is None:
        return change.kind
    if change.percent is not None:
        words = [f"{change.percent:+f} %{' gross' if change.basis == 'gross' else ''}"]
    else:
        from_zero = not (old.net or old.gross) and (new.net or new.gross)
        words = ["from zero" if from_zero else "changed"]
    words += [f"now includes {part}" for part in new.includes if part not in old.includes]
    words += [f"no longer includes {part}" for part in old.includes if part not in new.includes]
    return ", ".join(words)
