"""The ways to make prices of a row's amounts, by joining each net figure with its gross one."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ceniky.czech.vat import VAT_RATES, look_paired
from ceniky.layouts.runs.amounts import Amount

Price = tuple[Amount, ...]
"""What one cell holds: a figure, a pair of figures, or a dash."""

_MOST_SERIES = 36  # without labels; a whole table for business rates has about 30
_LEAST_TOTAL = 100
_ROUNDED_PARTS = Decimal("0.03")  # by which a sum of gross prices may differ from net plus VAT
_PAIRED = 0.6  # of a row's figures must pair up; the checks report the others as misprints


def net_of(price: Price) -> Decimal | None:
    """Return the smaller figure of a price, or None for a dash."""
    return min((each.value for each in price if each.value is not None), default=None)


def are_partners(firsts: Sequence[Amount], seconds: Sequence[Amount]) -> bool:
    """Return whether two lists of figures are mostly the same prices without and with VAT."""
    if not firsts or len(firsts) != len(seconds):
        return False
    votes = [_is_pair(one, other) for one, other in zip(firsts, seconds, strict=True)]
    return sum(votes) >= _PAIRED * len(votes)


def _is_pair(one: Amount, other: Amount) -> bool:
    """Return whether two figures are one price without and with VAT, in either order."""
    if one.value is None or other.value is None or (one.is_bracketed and other.is_bracketed):
        return False
    net, gross = sorted((one.value, other.value))
    is_total = net > _LEAST_TOTAL and abs(net * (1 + VAT_RATES[0]) - gross) < _ROUNDED_PARTS
    return net == gross == 0 or is_total or look_paired(net, gross)


def cut(amounts: Sequence[Amount]) -> list[list[Price]]:
    """Return the ways to read amounts as prices, the likeliest first.

    The second figures come in turn with the first, or after them all. A dash is printed for each
    of the two, or once for both, so the count of columns has to choose among these readings.
    """
    figures = [amount for amount in amounts if not amount.is_dash]
    half = len(figures) // 2
    readings: list[list[Price]] = []
    for firsts, seconds in ((figures[::2], figures[1::2]), (figures[:half], figures[half:])):
        brackets = {(a.is_bracketed, b.is_bracketed) for a, b in zip(firsts, seconds, strict=False)}
        marked = len(firsts) == len(seconds) and brackets == {(False, True)}
        if marked or are_partners(firsts, seconds):
            readings += _with_dashes(amounts, dict(zip(firsts, seconds, strict=True)))
    if not readings or not any(each.value or each.is_bracketed for each in figures):
        readings.append(_by_brackets(amounts))
    if not figures and len(amounts) % 2 == 0:
        readings.append(readings[0][::2])
    return readings


def _with_dashes(amounts: Sequence[Amount], seconds: dict[Amount, Amount]) -> Iterator[list[Price]]:
    """Yield the prices of a row whose pairs are known, with its dashes doubled and then single.

    – 200,00 300,00 – 242,00 363,00
    – 200,00 (242,00) 300,00 (363,00)
    """
    half = len(amounts) // 2
    for one, other in ((amounts[:half], amounts[half:]), (amounts[::2], amounts[1::2])):
        pairs = list(zip(one, other, strict=False))
        if len(one) == len(other) and all(
            seconds.get(a) == b or (a.is_dash and b.is_dash) for a, b in pairs
        ):
            yield [(a,) if a.is_dash else (a, b) for a, b in pairs]
    yield [
        (each, seconds[each]) if each in seconds else (each,)
        for each in amounts
        if each in seconds or (each.is_dash and not each.is_bracketed)
    ]


def _by_brackets(amounts: Sequence[Amount]) -> list[Price]:
    """Join only a figure in brackets to the one before it, in a row where not all have one."""
    prices: list[Price] = []
    for amount in amounts:
        if (
            amount.is_bracketed
            and prices
            and len(prices[-1]) == 1
            and not prices[-1][0].is_bracketed
        ):
            prices[-1] += () if amount.is_dash else (amount,)
        else:
            prices.append((amount,))
    return prices


def cut_series(amounts: Sequence[Amount], width: int) -> list[list[Price]] | None:
    """Cut many rows that follow one another without labels into rows of `width` prices."""
    series: list[list[Price]] = []
    at = 0
    while at < len(amounts):
        if len(series) == _MOST_SERIES:
            return None
        for end in range(min(at + 2 * width, len(amounts)), at + width - 1, -1):
            if fitting := [each for each in cut(amounts[at:end]) if _fills(each, width)]:
                series.append(fitting[0])
                at = end
                break
        else:
            return None
    return series


def _fills(prices: list[Price], width: int) -> bool:
    return len(prices) == width and not any(price[0].is_bracketed for price in prices)
