"""What only a whole table shows: the edges that its labels leave out, and cells merged down."""

from decimal import Decimal

from ceniky.czech.bands import Edges
from ceniky.czech.breakers import Amperes
from ceniky.czech.rates import Rates
from ceniky.layouts.claims import Claim
from ceniky.model.rates import BREAKER_SIZES, CAPACITY_FROM

_FEWEST_ROWS = 3


def complete_edges(claims: list[Claim]) -> None:
    """Give bands and breakers the edge that their labels leave out.

    "do 7,56" starts where the band before it ends, and "nad 1,89" ends at the next.
    """
    bands = {band for claim in claims for band in claim.bands}
    whole = {band: _whole_band(band, bands) for band in bands}
    printed = {claim.meaning for claim in claims}
    breakers = {band for meaning in printed for band in meaning.breakers}
    meanings = {
        each: each._replace(breakers=tuple(_whole_breaker(b, breakers) for b in each.breakers))
        for each in printed
    }
    for claim in claims:
        claim.bands = tuple([whole[band] for band in claim.bands])
        claim.meaning = meanings[claim.meaning]


def _whole_band(band: Edges, bands: set[Edges]) -> Edges:
    """Return a band with both its edges, taken from its neighbours where it has only one."""
    over, up_to = band
    ends = [other.up_to for other in bands if other.up_to is not None]
    if over is None:
        over = max((end for end in ends if up_to and end < up_to), default=Decimal(0))
    else:
        # "1 891 - 7 560" starts one printed digit above the band before it.
        step = Decimal(1).scaleb(int(over.as_tuple().exponent))
        over = next(
            (end for end in (*ends, Decimal(0)) if over - end == step and over not in ends), over
        )
    if up_to is None:
        up_to = min((o.over for o in bands if o.over and o.over > over + 1), default=None)
    return Edges(_plain(over), up_to and _plain(up_to))


def _plain(edge: Decimal) -> Decimal:
    return Decimal(format(edge.normalize(), "f"))


def _whole_breaker(band: Amperes, bands: set[Amperes]) -> Amperes:
    if band.over is not None or band.up_to is None:
        return band
    ends = [b.up_to for b in bands if b.phases == band.phases and b.up_to and b.up_to < band.up_to]
    sizes = [size for size in BREAKER_SIZES if size < band.up_to and band.phases == 3]
    # A short list of usual sizes, such as 3×25 A alone, names one band each and not all below.
    return band._replace(over=max([*ends, *sizes], default=0))


def spread_down(columns: list[list[Claim]]) -> None:
    """Give a column's only figure to all the rates or bands of the rows.

    do 1,89        751,81
    1,89 - 7,56    407,27     4,06
    7,56 - 15      369,11
    """
    claims = [claim for column in columns for claim in column if claim.layout.endswith("-down")]
    if len({claim.line for claim in claims}) < _FEWEST_ROWS:
        return
    codes = tuple(sorted({code for claim in claims if claim.rates for code in claim.rates.codes}))
    bands = tuple(dict.fromkeys(band for claim in claims for band in claim.bands))
    for column in columns:
        if len({(claim.rates, claim.bands) for claim in column}) > 1 or column[0] not in claims:
            continue
        for claim in column:
            large = any((band.over or 0) >= CAPACITY_FROM for band in claim.bands)
            if claim.figures and not (claim.meaning.breakers or large):
                claim.rates = claim.rates and Rates(codes)
                small = tuple(band for band in bands if (band.over or 0) < CAPACITY_FROM)
                claim.bands = small if claim.component == "distribution_fixed" else bands
