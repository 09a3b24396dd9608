"""The regulator's net figures for a sheet's area and day, with likely ones in the gaps."""

from datetime import date
from decimal import Decimal

from ceniky.model import Breaker, Commodity, Component, TimeOfUse
from ceniky.reference import load_reference

from sheetgen.offer.lines import HELLER
from sheetgen.traits import Content

Key = tuple[Component, str | Decimal | None, TimeOfUse | None, Breaker | None]
"""The second item is a rate, a band's lower edge, or None for a price that all share."""

# The reference data is complete for these areas on these days.
_COMPLETE = {"electricity": ("cez", date(2026, 1, 1)), "gas": ("gasnet", date(2024, 1, 1))}
# A missing breaker price is put in proportion to this one.
_USUAL_BREAKER = Breaker(phases=3, over=20, up_to=25)


def official_prices(content: Content) -> dict[Key, Decimal]:
    """Return each regulated price of a sheet. Unknown ones are scaled from a complete year's."""
    commodity = content.commodity
    known = _figures(commodity, content.area or _COMPLETE[commodity][0], content.start)
    complete = _figures(commodity, *_COMPLETE[commodity])
    both = [key for key in known if key[0] == "distribution_energy" and key in complete]
    scale = known[both[0]] / complete[both[0]] if both else Decimal(1)

    def likely(key: Key) -> Decimal:
        component, rate, _, breaker = key
        if component == "renewables_per_mwh":
            return complete[key]
        if breaker and (usual := known.get(("breaker", rate, None, _USUAL_BREAKER))):
            per_amp = usual / 25
            if breaker.up_to:
                return Decimal(round(per_amp * breaker.up_to))
            return (per_amp * breaker.phases / 3).quantize(HELLER)
        return (complete[key] * scale).quantize(HELLER)

    return {key: likely(key) for key in complete if key not in known} | known


def _figures(commodity: Commodity, area: str, on: date) -> dict[Key, Decimal]:
    return {
        (p.component, p.band.over if p.band else p.rate, p.time_of_use, p.breaker): p.net
        for p in load_reference().prices(commodity, area, on)
        if p.net is not None
    }
