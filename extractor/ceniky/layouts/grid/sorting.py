"""Account for every figure of the tables: a price, a fee, set aside, or unread."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from ceniky.czech.dates import is_date
from ceniky.layouts.claims import Claim, Remark
from ceniky.layouts.grid.claiming import claim_of
from ceniky.layouts.grid.edges import complete_edges, spread_down
from ceniky.layouts.grid.fees import Fee, is_called_fee, is_fee, to_fees
from ceniky.layouts.grid.meaning import Meaning, first, meaning_of, topic_of
from ceniky.layouts.grid.remarks import REMARKS, remarks_on
from ceniky.layouts.grid.walk import Sighting, walk
from ceniky.layouts.lines import Line

_SAY_NOTHING = {"unit", "basis", "rates", "bands", "names_price"}  # of what is priced
_DECIMALS = re.compile(r"\d[,.]\d\d")


@dataclass(slots=True)
class Sorted:
    claims: list[Claim] = field(default_factory=list)
    fees: list[Fee] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)


def sort_figures(lines: list[Line]) -> Sorted:
    result = Sorted()
    for table in walk(lines):
        by_column: dict[int, list[Claim]] = defaultdict(list)
        rest: dict[str, list[Sighting]] = defaultdict(list)
        keys_down = sum(bool(first(s.around.row, "is_key")) for s in table) * 2 > len(table)
        for seen in table:
            fate = _fate(seen, rest)
            if isinstance(fate, Claim) and keys_down and fate.figures and _is_for_nobody(seen):
                fate = "keyless"
            if isinstance(fate, Claim):
                by_column[seen.column or 0].append(fate)
            else:
                rest[fate].append(seen)
        claims = sorted((c for column in by_column.values() for c in column), key=lambda c: c.line)
        complete_edges(claims)
        spread_down(list(by_column.values()))
        result.claims += claims
        fees: list[Sighting] = []
        for seen in rest["fee"]:
            doubtful = seen.column in by_column and not is_called_fee(seen)
            (rest["unplaced"] if doubtful else fees).append(seen)
        result.fees += to_fees(fees)
        if claims or _looks_priced(rest["unknown"]):
            rest["unplaced"] += rest["unknown"]
        else:
            rest["damaged"] = [
                s for s in rest["damaged"] if first(s.around.own, "unit") or len(s.line.values) > 2
            ]
        # A spreadsheet may turn a figure into a date. A column of dates has no prices.
        rest["damaged"] += [seen for seen in rest["date"] if seen.column in by_column]
        for fate in REMARKS:
            result.remarks += remarks_on(fate, sorted(rest[fate], key=lambda s: s.line.number))
    return result


def _fate(seen: Sighting, rest: dict[str, list[Sighting]]) -> Claim | str:
    figures = seen.value.figures
    if figures is None:
        words = "date" if is_date(seen.value.cell.text) else "words"
        return "damaged" if seen.value.is_damaged else words
    topics = [first(seen.around.row, "topic"), *[label.topic for label in seen.around.column]]
    is_aside = "aside" in topics
    headed = seen.set_aside.topic if seen.set_aside else None
    if headed == "aside" or (is_aside and not (headed == "fee" and is_fee(seen))):
        priced = figures.unit or first(seen.around.own, "unit")
        return (
            "words"
            if not figures.figures
            else "discount"
            if priced and not seen.set_aside
            else "aside"
        )
    if is_fee(seen) and (seen.set_aside or topic_of(seen.around) == "fee" or not _is_named(seen)):
        return "fee"
    if seen.column is None:
        return "uncounted"
    meaning = meaning_of(seen.around, figures.unit)
    if meaning is None or len(figures.figures) > 2 or not _says_anything(seen):
        return "unknown" if figures.figures else "words"
    if any(label.has_false_date for label in seen.around.own):
        return "misdated"
    if not meaning.unit and figures.figures and not _names_its_unit(seen, meaning):
        rest["unitless"].append(seen)
    if figures.figures and _is_guessed(seen):
        rest["guessed"].append(seen)
    return claim_of(seen, meaning)


def _is_for_nobody(seen: Sighting) -> bool:
    """Among rows for rates or bands, one whose words are not understood is not for them all."""
    row = seen.around.row
    return bool(row) and not any(label.facets.keys() - {"basis"} for label in row)


def _is_guessed(seen: Sighting) -> bool:
    """Only a unit and a heading say what it is, and its row's own words were not understood."""
    worded = [label for label in seen.around.row if not label.is_only_unit and not label.basis]
    telling = any(label.facets.keys() - _SAY_NOTHING for label in seen.around.own)
    return bool(worded) and not telling and not any(label.is_key for label in worded)


def _says_anything(seen: Sighting) -> bool:
    """Headings alone do not make a price of a figure beside words that name none."""
    row, column = seen.around.row, seen.around.column
    if row and not any(label.facets for label in row):
        return bool(seen.value.figures and seen.value.figures.unit) or any(
            label.unit or label.kind or label.topic for label in column
        )
    return bool(row or column)


def _names_its_unit(seen: Sighting, meaning: Meaning) -> bool:
    """ "Stálý měsíční plat" has its unit in its name."""
    named = any(re.search("mesicni|denni", label.folded) for label in seen.around.own)
    return named and meaning.component.endswith("_fixed")


def _is_named(seen: Sighting) -> bool:
    """Whether its own labels name a part of an energy price."""
    own = seen.around.own
    return bool(
        first(own, "time_of_use") or (first(own, "kind") and first(own, "kind") != "energy")
    ) or (first(own, "topic") not in (None, "supply") or bool(first(seen.around.headings, "unit")))


def _looks_priced(sightings: list[Sighting]) -> bool:
    """A table that gave no price is still a price table if it has keys, units or many decimals."""
    if any(first(s.around.own, "unit") or first(s.around.own, "breakers") for s in sightings):
        return True
    return sum(bool(_DECIMALS.search(seen.value.cell.text)) for seen in sightings) >= 4
