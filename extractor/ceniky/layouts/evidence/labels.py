"""What labels say: the entries of a table as series, each with the meaning that its words give."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Literal, cast

from ceniky.czech.bands import Edges
from ceniky.czech.breakers import Amperes
from ceniky.czech.labels import Kind, Label, Topic
from ceniky.czech.periods import Period, whole_months
from ceniky.czech.units import PrintedUnit
from ceniky.czech.wording import all_of, first_of, phrase, says
from ceniky.layouts.claims import Claim, Meaning, Role, Said, Series
from ceniky.layouts.tables.entries import Entry
from ceniky.layouts.tables.surroundings import Surroundings, bands_of, first, rates_of, topic_of
from ceniky.model import Component, Unit
from ceniky.model.price import REGULATED, UNITS
from ceniky.model.rates import BAND_EDGES

KINDS: dict[Unit, Kind] = {
    "CZK/MWh": "energy",
    "CZK/m3/year": "capacity",
    **dict.fromkeys(UNITS["supply_fixed"], "fixed"),
}
DEAREST_KWH = Decimal(40)  # no kWh has cost more, and no MWh of energy less

_PER_AMPERE = PrintedUnit("CZK/A/month")
_PER_MWH: dict[Topic | None, Component] = {
    "tax": "tax",
    "system_services": "system_services",
    "markup": "supply_markup",
}
_SIDES = {"supply": "supply", "distribution": "distribution", "total": "total", "subtotal": "total"}
_QUALIFIERS = ("topic", "unit", "basis", "time_of_use", "breakers", "period", "months", "area")


def group_series(entries: list[Entry]) -> dict[Series, list[Entry]]:
    """Return the series that a table's entries make, each with its entries.

    A series runs along a row where the columns are rates or bands, and down a column where the
    rows are. Any other figure is a series by itself.
    """
    groups: dict[object, list[Entry]] = {}
    qualifiers = cache(_qualifiers)  # a row's or a column's are the same for all its entries
    for entry in entries:
        groups.setdefault(_identity(entry, qualifiers), []).append(entry)
    found = {}
    for group in groups.values():
        said = _said(max(group, key=lambda each: bool(each.figures)), group)
        claims = [_claim(entry, said) for entry in group]
        found[Series(said, claims, entries[0].line.number)] = group
    return found


def _identity(entry: Entry, qualifiers: Callable[..., list[object]]) -> object:
    """Return a key that the entries of one series share: their row, or else their column."""
    around = entry.around
    unit = entry.value.figures and entry.value.figures.unit
    shared = (unit, around.side, *around.headings[:1], *entry.lasting.values())
    if around.keys_across:
        return entry.line, *shared, *qualifiers(*around.column), *entry.value.labels
    if around.keys_down:
        worded = () if _heads_prices(around.column) else [lb for lb in around.row if not lb.is_key]
        return entry.column, *shared, *qualifiers(*around.row), *worded
    return entry.line, entry.column, entry.value.cell


def _qualifiers(*labels: Label) -> list[object]:
    """Return what the labels on the side of the rates or bands say besides."""
    said: dict[str, object] = {}
    for label in reversed(labels):
        said |= label.facets
    unkeyed = [label for label in labels if not label.is_key and label.names_price]
    return [*map(said.get, _QUALIFIERS), first(unkeyed, "kind")]


def _heads_prices(column: Sequence[Label]) -> bool:
    return bool(first(column, "tells_what") or first(column, "unit"))


def naming_labels(around: Surroundings) -> list[Sequence[Label]]:
    """Return the row's labels, the column's, or both: whichever say what is priced."""
    if around.keys_across:
        return [around.row]
    if around.keys_down:
        return [around.column if _heads_prices(around.column) else around.row]
    return [around.row, around.column]


def _said(entry: Entry, group: list[Entry]) -> Said:
    """Return what the labels around a series' first entry say of its topic, kind and unit."""
    around = entry.around
    own = [*around.own, *around.earlier]
    topic = topic_of(around)
    kind: Kind | None = first([lb for lb in own if lb.time_of_use or not lb.is_key], "kind")
    unit = (
        (entry.value.figures and entry.value.figures.unit)
        or first([label for label in around.row if not label.is_key], "unit")
        or _column_unit([*around.column, *around.earlier])
        or _headed_unit(around.headings, kind)
    )
    kind = kind or first(around.headings, "kind")
    if not (kind or unit) and first(around.row, "period"):
        named = first([*own, *around.headings[:1]], "names_price")
        kind = "energy" if named else None  # nothing else changes month by month
    innermost = [
        next((lb for lb in labels if lb.tells_what), None) for labels in naming_labels(around)
    ]
    verdicts = {label.is_unknown for label in innermost if label}
    is_bare = not any(naming_labels(around)) and not first(around.headings, "facets")
    is_unknown = verdicts == {True} or is_bare or not (around.own or around.headings)
    breakers = first(own, "breakers") or ()
    is_energy = (KINDS.get(unit.unit) if unit else kind or "energy") == "energy"
    time_of_use = first([*own, *around.headings[:1]], "time_of_use") if is_energy else None
    words = " ".join(label.folded for label in own)
    meaning = meaning_of(topic, kind, unit, breakers, words)
    if meaning and not unit:
        meaning = meaning._replace(unit=_assumed_unit(meaning, group, words))
    if meaning and meaning.component.endswith("_energy"):
        meaning = meaning._replace(time_of_use=time_of_use)
    clarity = _clarity(around, topic, is_unknown, bool(breakers))
    return Said(topic, clarity, is_unknown, kind, unit, time_of_use, breakers, meaning)


def _clarity(
    around: Surroundings, topic: Topic | None, is_unknown: bool, has_breakers: bool
) -> Literal["named", "headed", "hinted"]:
    """Return how firmly a topic is stated: by the series' own label, a heading, or a hint."""
    if around.facets.get("topic"):
        return "headed" if is_unknown else "named"
    over = [*around.headings, *around.earlier]
    is_headed = topic and any(topic in (label.topic, label.leaning) for label in over)
    # A line such as "100 % z obnovitelných zdrojů" names a levy too, so only a side is firm.
    return "headed" if (is_headed and topic in _SIDES) or has_breakers else "hinted"


def meaning_of(
    topic: Topic | None,
    kind: Kind | None,
    unit: PrintedUnit | None,
    breakers: tuple[Amperes, ...] = (),
    words: str = "",
) -> Meaning | None:
    """Return the meaning that these facets leave, or None where they leave several or none."""
    if breakers:
        return _of_breaker(topic, unit, breakers)
    if topic == "renewables":
        return _of_renewables(unit, words)
    role: Role = "part" if topic == "operator_part" else "price"
    if topic in ("operator", "operator_part"):
        component: Component = "market_operator"
    elif topic in _PER_MWH and (not unit or unit.unit == "CZK/MWh"):
        component = _PER_MWH[topic]
    else:
        side = _SIDES.get("supply" if topic == "markup" else topic or "")
        measured = KINDS.get(unit.unit) if unit else kind
        if not side or not measured:
            return None
        component = cast(Component, f"{side}_{measured}")
        role = "subtotal" if topic == "subtotal" else "price"
    unit = unit or PrintedUnit(UNITS[component][0])
    return Meaning(component, unit, role) if unit.unit in UNITS[component] else None


def has_topic(meaning: Meaning, said: Said) -> bool:
    """Return whether a meaning is on the side of the price that a series' labels point to."""
    topic, component = said.topic, meaning.component
    if topic in ("supply", "total", "subtotal"):
        return component.startswith(topic.removeprefix("sub"))
    if topic == "distribution":
        return component in REGULATED
    if topic == "renewables":
        return component.startswith(topic)
    named = meaning_of(topic, None, meaning.unit)
    return bool(named and named.component == component)


def _of_breaker(
    topic: Topic | None, unit: PrintedUnit | None, breakers: tuple[Amperes, ...]
) -> Meaning | None:
    """Return the meaning of a price whose label names breakers, or None if it has none."""
    if unit and unit.unit in ("CZK/MWh", "CZK/m3/year"):
        return None
    is_total = topic in ("total", "subtotal")
    if all(band.up_to is None for band in breakers):
        monthly = not unit or unit.unit in ("CZK/A/month", "CZK/month")
        per_ampere = Meaning("breaker_per_amp", _PER_AMPERE, breakers=breakers)
        return per_ampere if monthly and not is_total else None
    if not unit or unit == _PER_AMPERE:
        unit = PrintedUnit("CZK/month")
    if is_total:
        role: Role = "subtotal" if topic == "subtotal" else "price"
        return Meaning("total_fixed", unit, role, breakers=breakers)
    return None if topic == "renewables" else Meaning("breaker", unit, breakers=breakers)


def _of_renewables(unit: PrintedUnit | None, words: str) -> Meaning | None:
    """Return the form of the renewables levy that a unit or the words show, if any."""
    if unit and unit.unit == "CZK/MWh":
        return Meaning("renewables_per_mwh", unit)
    # The words of the nearest label come first, and those of a row above may name the other form.
    forms = all_of("labels.levy", words)
    worded = min(forms, key=lambda form: _position(f"labels.levy.{form}", words), default=None)
    if worded == "renewables_per_amp" or (unit and unit.unit in ("CZK/A/month", "CZK/month")):
        return Meaning("renewables_per_amp", _PER_AMPERE)
    return Meaning(worded, PrintedUnit("CZK/MWh")) if worded and not unit else None


def _position(entry: str, words: str) -> int:
    match = phrase(entry).search(words)
    return match.start() if match else len(words)


def _column_unit(labels: Sequence[Label]) -> PrintedUnit | None:
    """Return a column's unit. That of a wider label is not for a column of another kind."""
    kind = None
    for label in (label for label in labels if not label.is_key):
        if label.unit and (not kind or not label.kind or label.kind == kind):
            return label.unit
        kind = kind or (label.kind if label.names_price else None)
    return next((label.unit for label in labels if label.is_key and label.unit), None)


def _headed_unit(headings: Sequence[Label], kind: Kind | None) -> PrintedUnit | None:
    units = (label.unit for label in headings if label.unit)
    return next((unit for unit in units if kind in (None, KINDS.get(unit.unit, kind))), None)


def _assumed_unit(meaning: Meaning, group: list[Entry], words: str) -> PrintedUnit:
    """Return the unit of a price that prints none, by its name and its size."""
    implied = first_of("labels.implied", words)
    if meaning.component == "market_operator":
        banded = first([*group[0].around.own, *group[0].around.headings], "bands")
        return PrintedUnit("CZK/MWh" if banded and implied != "month" else "CZK/month")
    values = [figure.value for entry in group for figure in entry.figures]
    if meaning.component.endswith("_energy") and values and max(values) < DEAREST_KWH:
        return PrintedUnit("CZK/MWh", 3)
    if implied and meaning.component.endswith("_fixed"):
        return PrintedUnit(cast(Unit, f"CZK/{implied}"))
    return meaning.unit


def _claim(entry: Entry, said: Said) -> Claim:
    """Return the claim that a figure makes. Its meaning is provisional until one is chosen."""
    around, lasting = entry.around, entry.lasting
    own, facets = around.own, around.facets
    period = _period(own, around) if "period" in facets else None
    headed = _period([lasting["period"]], around) if "period" in lasting and not period else None
    if (
        headed
        and said.topic in ("supply", "markup")
        and says("dates.of.regulated", lasting["period"].folded)
    ):
        headed = None  # the date of the regulated prices heads the whole table, and is not theirs
    rates = rates_of(own) or (lasting["rates"].rates if "rates" in lasting else None)
    electric = bool(rates or said.time_of_use or said.breakers)
    electric |= said.topic in ("renewables", "system_services")
    own_bands = bands_of(own) if "bands" in facets else ()
    return Claim(
        said.meaning or _unplaced(said),
        entry.figures,
        entry.cells,
        _telling(around, said.is_unknown),
        entry.line.number,
        entry.line.section,
        basis=facets.get("basis") or first(around.earlier, "basis"),
        headed_basis=lasting["basis"].basis if "basis" in lasting else None,
        rates=rates,
        bands=own_bands or (() if electric else _headed_bands(entry)),
        period=period or headed,
        period_is_headed=bool(headed),
        area=facets.get("area") or (lasting["area"].area if "area" in lasting else None),
        commodity="electricity" if electric else "gas" if own_bands else None,
        includes=sum([lb.includes for lb in (*own, *around.earlier, *around.headings)], ()),
        names=tuple([label for label in (*own, *around.headings) if label.may_be_name]),
        layout=_layout(around),
        name=_name(own),
    )


def _unplaced(said: Said) -> Meaning:
    """Return the meaning that stands in for one that the labels leave open."""
    is_energy = (KINDS.get(said.unit.unit) if said.unit else said.kind) == "energy"
    if is_energy and not said.is_unknown:
        return Meaning("supply_energy", PrintedUnit("CZK/MWh"), breakers=said.breakers)
    return Meaning("supply_fixed", PrintedUnit("CZK/month"), breakers=said.breakers)


def _headed_bands(entry: Entry) -> tuple[Edges, ...]:
    """Return the band that a heading names, even if headings of its parts have come since."""
    earlier = [entry.lasting["bands"]] if "bands" in entry.lasting else []
    return bands_of([*filter(_heads_band, [*entry.around.headings, *earlier])])


def _heads_band(heading: Label) -> bool:
    edges = {edge for band in heading.bands for edge in band if edge}
    return bool(edges) and edges <= set(BAND_EDGES) and ("wh" in heading.folded or len(edges) > 1)


def _name(labels: list[Label]) -> str:
    naming = [label for label in labels if label.topic] or [
        label for label in labels if label.names_price and not (label.basis or label.is_bare_unit)
    ]
    return naming[0].printed if naming else ""


def _telling(around: Surroundings, is_unknown: bool) -> str:
    """Return the text of the labels that say what is priced, the outermost first."""
    naming = [label for labels in naming_labels(around) for label in labels] if is_unknown else []
    labels = [lb for lb in around.own if (lb.facets or lb in naming) and not lb.is_key]
    labels = labels or [*around.own]
    if not first(labels, "topic"):
        labels += [label for label in (*around.earlier, *around.headings) if label.topic][:1]
    return " · ".join([label.printed for label in reversed(labels)])


def _period(labels: list[Label], around: Surroundings) -> Period | None:
    """Return the nearest label's period, completed by a year or an end from another label."""
    periods = [label.period for label in labels if label.period]
    if not periods:
        return None
    period = periods[0]
    if period.month:
        others = [label.period for label in (*around.own, *around.headings) if label.period]
        year = next((other.start.year for other in others if other.start), None)
        return whole_months(year, period.month, period.month) if year else period
    if len(periods) > 1 and not period.months:
        starts = [each.start for each in periods[:2] if each.start and not each.end]
        ends: list[date] = [each.end for each in periods[:2] if each.end and not each.start]
        return Period(starts[0], ends[0]) if starts and ends else period
    return period


def _layout(around: Surroundings) -> str:
    for labels, way in ((around.column, "across"), (around.row, "down")):
        for facet in ("rates", "bands"):
            if facet in around.facets and first(labels, facet):
                return f"{facet}-{way}"
    return "month-series" if first(around.row, "period") else "price-list"
