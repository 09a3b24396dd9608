"""A figure among its labels to a claim."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from ceniky.czech.labels import Label
from ceniky.czech.periods import Period, whole_months
from ceniky.czech.units import PrintedUnit
from ceniky.layouts.claims import Claim
from ceniky.layouts.grid.meaning import Meaning, Surroundings, bands_of, first, rates_of
from ceniky.layouts.grid.walk import Sighting
from ceniky.model.price import UNITS
from ceniky.model.rates import BAND_EDGES

_DEAREST_KWH = Decimal(40)  # no kWh has cost more, and no MWh of energy less


def claim_of(seen: Sighting, meaning: Meaning) -> Claim:
    around, value, lasting = seen.around, seen.value, seen.lasting
    own = around.own
    figures = value.figures.figures if value.figures else ()
    period = _period(own, around)
    headed = (
        None if period else _period([lasting["period"]], around) if "period" in lasting else None
    )
    said = [*own, *around.earlier]
    rates = rates_of(own) or (lasting["rates"].rates if "rates" in lasting else None)
    timed = meaning.component.endswith("_energy")
    time_of_use = first([*said, *around.headings[:1]], "time_of_use") if timed else None
    breakers = first(said, "breakers") or ()
    electric = rates or time_of_use or breakers or meaning.component.startswith(("renew", "system"))
    own_bands = bands_of(own)
    bands = own_bands or (() if electric else bands_of([*filter(_heads_band, around.headings)]))
    claim = Claim(
        meaning.component,
        meaning.unit
        or _assumed_unit(meaning, [figure.value for figure in figures], said, bool(bands)),
        figures,
        (value.cell, value.partner) if value.partner else (value.cell,),
        " · ".join(label.printed for label in _telling(around)),
        seen.line.number,
        seen.line.section,
        meaning.role,
        basis=first(said, "basis"),
        headed_basis=lasting["basis"].basis if "basis" in lasting else None,
        rates=rates,
        time_of_use=time_of_use,
        breakers=breakers,
        bands=bands,
        period=period or headed,
        period_is_headed=bool(headed),
        area=first(own, "area") or (lasting["area"].area if "area" in lasting else None),
        commodity="electricity" if electric else "gas" if own_bands else None,
        includes=tuple(topic for label in [*said, *around.headings] for topic in label.includes),
        names=tuple(label.text for label in [*own, *around.headings] if label.may_be_name),
        layout=_layout(around),
        name=_name(own),
    )
    if not meaning.unit and meaning.component == "market_operator" and electric:
        return replace(claim, unit=PrintedUnit("CZK/month"))
    return claim


def _heads_band(heading: Label) -> bool:
    edges = {edge for band in heading.bands for edge in band if edge}
    return bool(edges) and edges <= set(BAND_EDGES) and ("wh" in heading.folded or len(edges) > 1)


def _name(labels: list[Label]) -> str:
    naming = [label for label in labels if label.topic]
    naming += [lb for lb in labels if lb.names_price and not (lb.basis or lb.is_bare_unit)]
    return naming[0].printed if naming else ""


def _telling(around: Surroundings) -> list[Label]:
    """The labels that say what is priced, the outermost first."""
    labels = [lb for lb in around.own if lb.facets and not lb.is_key] or [*around.own]
    if not first(labels, "topic"):
        labels += [lb for lb in [*around.earlier, *around.headings] if lb.topic][:1]
    return labels[::-1]


def _period(labels: list[Label], around: Surroundings) -> Period | None:
    periods = [label.period for label in labels if label.period]
    if not periods:
        return None
    period = periods[0]
    if period.month:
        others = [label.period for label in [*around.own, *around.headings] if label.period]
        year = next((other.start.year for other in others if other.start), None)
        return whole_months(year, period.month, period.month) if year else period
    if len(periods) > 1 and not period.months:
        starts = [each.start for each in periods[:2] if each.start and not each.end]
        ends: list[date] = [each.end for each in periods[:2] if each.end and not each.start]
        return Period(starts[0], ends[0]) if starts and ends else period
    return period


def _assumed_unit(
    meaning: Meaning, figures: list[Decimal], labels: list[Label], banded: bool
) -> PrintedUnit:
    words = " ".join(label.folded for label in labels)
    units = UNITS[meaning.component]
    if meaning.component == "market_operator":
        return PrintedUnit("CZK/month" if "mesic" in words or not banded else "CZK/MWh")
    if meaning.component.endswith("_energy") and figures and max(figures) < _DEAREST_KWH:
        return PrintedUnit("CZK/MWh", 3)
    if "CZK/day" in units and ("denni" in words or "rocni" in words):
        return PrintedUnit("CZK/day" if "denni" in words else "CZK/year")
    return PrintedUnit(units[0])


def _layout(around: Surroundings) -> str:
    for labels, way in ((around.column, "across"), (around.row, "down")):
        for facet in ("rates", "bands"):
            if first(labels, facet):
                return f"{facet}-{way}"
    return "month-series" if first(around.row, "period") else "price-list"
