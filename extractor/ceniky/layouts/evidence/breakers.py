"""The breaker ladder: a row with no label has its rung between those that cost less and more."""

from decimal import Decimal

from ceniky.layouts.claims import Meaning, Series

_SLACK = Decimal("0.05")


def fits_ladder(series: Series, meaning: Meaning, settled: dict[Series, Meaning]) -> bool:
    """Return whether a series' figures are those that the other breakers leave room for.

        nad 3×16 A do 3×20 A    94    205
        ???                    118    256
        nad 3×25 A do 3×32 A   150    328

    A price per ampere is the last band's price over its upper edge, and a third of it on one phase.
    """
    ladder = [
        (band.up_to, other)
        for other, theirs in settled.items()
        for band in theirs.breakers
        if theirs.component == "breaker" and band.phases == 3 and band.up_to
    ]
    rung, fits = meaning.breakers[0], 0
    for customer, net in series.nets.items():
        prices = {top: own.value for top, row in ladder if (own := row.net_for(customer))}
        if not prices:
            continue
        if rung.up_to is None:
            expected = prices[max(prices)] / max(prices) / (3 if rung.phases == 1 else 1)
            fits += abs(net.value - expected) <= expected * _SLACK
        else:
            below, above = (
                prices.get(rung.over or 0),
                [p for t, p in prices.items() if t > rung.up_to],
            )
            # A rung at either end has one neighbour, and costs under twice as much or over a half.
            low = below or (min(above) / 2 if above and not rung.over else net.value)
            fits += low < net.value < min(above, default=low * 3)
    return fits * 3 >= len(series.nets) * 2
