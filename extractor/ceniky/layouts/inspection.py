"""A reading as text: each line as it was read, and what its labels and figures were taken for."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ceniky.czech.bands import Edges
from ceniky.czech.breakers import Amperes
from ceniky.czech.labels import Label
from ceniky.czech.periods import Period
from ceniky.czech.rates import Rates
from ceniky.czech.text import tidy
from ceniky.czech.units import PrintedUnit
from ceniky.layouts.cells import Line
from ceniky.layouts.claims import Claim
from ceniky.layouts.reasons import EVIDENCE
from ceniky.layouts.sheet import Reading
from ceniky.readers.document import Cell

_LONGEST = 110
_SHIFTED = {3: "CZK/kWh", -3: "CZK/1000 m3/year"}


def describe(reading: Reading) -> Iterator[str]:
    """Yield the lines that show each row, what its labels say and what its figures became."""
    claims: dict[Cell, list[Claim]] = defaultdict(list)
    for claim in reading.claims:
        claims[claim.cells[0]].append(claim)
    grid = None
    for line in reading.lines:
        place = line.cells[0].spot.place().describe()
        if line.grid is not grid:
            yield f"\nGrid at {place}" if line.grid else ""
        grid = line.grid
        if not grid:
            yield f"{'Aside' if line.aside else 'Text'} at {place}: {_short(line.text)}"
        else:
            yield "  | " + " | ".join(_short(cell.text) for cell in line.cells)
        yield from _meanings(line, claims, reading)
    for claim in reading.claims:
        if claim.layout == "prose":
            yield f"In prose: {tidy(claim.cells[0].text)} = {_claimed([claim])}"


def summarise(reading: Reading) -> list[str]:
    """Return a line for each tariff, with its names and dates."""
    names = ("supplier", "product", "commodity", "area", "valid_from", "regulated_from", "vat_rate")
    return [
        f"Tariff with {len(tariff.prices)} prices: "
        + ", ".join(f"{name} {getattr(tariff, name) or 'not found'}" for name in names)
        for tariff in reading.tariffs
    ]


def _short(text: str) -> str:
    text = tidy(text)
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"


def _meanings(line: Line, claims: dict[Cell, list[Claim]], reading: Reading) -> Iterator[str]:
    """Yield the lines that show what a row's labels say and what became of its figures."""
    for tag in line.tags:
        if facets := _facets(tag.label):
            yield f"      “{_short(tag.cell.text)[:50]}” = {facets}"
    taken: dict[str, list[Claim]] = defaultdict(list)
    for value in line.values:
        for claim in claims[value.cell]:
            taken[f"{claim.component} {claim.basis}"].append(claim)
    for same in taken.values():
        yield f"      → {_claimed(same)}"
        if reasons := [EVIDENCE[kind] for kind in same[0].placed_by]:
            yield f"        since {', '.join(reasons)}"
    fates = (reading.fates.get(value.cell) for value in line.values)
    for fate in dict.fromkeys(fate for fate in fates if fate not in (None, "price")):
        yield f"      → {fate}"


def _facets(label: Label) -> str:
    facets = {name: value for name, value in label.facets.items() if name != "names_price"}
    return ", ".join(f"{name.replace('_', ' ')} {_worded(value)}" for name, value in facets.items())


def _claimed(claims: list[Claim]) -> str:
    """Return one line that says what some claims of one component are for."""
    first = claims[0]
    said = [
        (c.meaning.time_of_use, c.rates, c.meaning.breakers, c.bands, c.period, c.basis)
        for c in claims
    ]
    groups = [dict.fromkeys(filter(None, each)) for each in zip(*said, strict=True)]
    words = ["; ".join(map(_worded, group)) for group in groups if group]
    return ", ".join([f"{first.component} in {_worded(first.meaning.unit)}", *words])


def _worded(value: object) -> str:
    """Return a unit, rates, a band, a breaker or a period in words."""
    match value:
        case PrintedUnit(unit, shift):
            return _SHIFTED.get(shift, unit)
        case Rates(codes, inverted, _):
            return f"all but {' '.join(codes) or 'none'}" if inverted else " ".join(codes)
        case Edges(over, up_to):
            return f"{_edge(over)}–{_edge(up_to)} MWh"
        case Amperes(phases, over, up_to, _):
            return f"{phases}×{_edge(over)}–{_edge(up_to)} A"
        case Period(start, end, months, month):
            dates = f"month {month}" if month else f"{start or ''} to {end or ''}".strip()
            return f"contract months {months[0]}–{months[1]}" if months else dates
        case tuple():
            return " and ".join(map(_worded, value))
    return str(value)


def _edge(edge: Decimal | int | None) -> str:
    return "" if edge is None else format(Decimal(edge).normalize(), "f")
