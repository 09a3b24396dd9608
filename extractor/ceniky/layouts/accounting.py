"""Step 5: give every figure of the tables a fate.

A figure is a price, a fee, numbering, set aside with a reason, or unread. Those that may be prices
leave here as series, and come back through `Account.settle` once their meanings are chosen.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from ceniky.czech.dates import is_date
from ceniky.czech.labels import Label
from ceniky.czech.text import fold, tidy
from ceniky.czech.wording import first_of, says
from ceniky.layouts.cells import Line
from ceniky.layouts.claims import CHEAPEST_ENERGY, Claim, Remark, Series
from ceniky.layouts.evidence.labels import group_series, naming_labels
from ceniky.layouts.evidence.proposals import FIGURES, Proposal
from ceniky.layouts.fees import Fee, has_fee_topic, is_called_fee, is_fee, to_fees
from ceniky.layouts.leftovers import find_leftovers
from ceniky.layouts.reading import Choice
from ceniky.layouts.reasons import ASIDE, EVIDENCE, TERMS
from ceniky.layouts.tables.edges import complete_edges, spread_down
from ceniky.layouts.tables.entries import Entry, find_entries
from ceniky.layouts.tables.surroundings import first, rates_of, topic_of
from ceniky.model import Severity

_Verdict = tuple[str, Severity | None, str]
"""A finding's code, its severity, and what it says after the figures and their label."""

_UNREAD = {
    "damaged": "is not a number",
    "unplaced": "is no price that its labels or figures show",
    "uncounted": "cannot be matched to the columns",
    "misdated": "has a date that is no day of the calendar",
    "keyless": "is for no known rate, band or period",
}
_NO_PRICES: _Verdict = ("set-aside", None, "stands in a table that has no prices")
_DAILY: _Verdict = ("ambiguous-reading", "error", "states no unit, and may be per day or per month")
_DEAREST_DAY = 15  # crowns
# A marketing line may speak of these, so a heading that does sets aside only a later table.
_ONLY_BESIDE_PRICES = ("optional", "penalty", "afterwards", "conditional", "advance")
_OF_SERVICES = ("optional", "conditional", "penalty")
_OF_ENERGY = ("estimate", "ceiling", "average")
_DECIMALS = re.compile(r"\d[,.]\d\d")


def _unread(cause: str) -> _Verdict:
    return "unread-figure", "error", _UNREAD[cause]


def _term(kind: str) -> _Verdict:
    return "unread-term", "error", f"is {TERMS[kind]}, which the format cannot hold"


class Account:
    def __init__(self) -> None:
        self.series: dict[Series, list[Entry]] = {}
        self.fees: list[Fee] = []
        self.remarks: list[Remark] = []

    def add_table(self, table: list[Entry], subjects: dict[int, str]) -> None:
        """Sort a table's entries. `subjects` has the sections that are about something else."""
        keyed = sum(e.around.keys_down or bool(first(e.around.row, "period")) for e in table)
        keys_down = keyed * 2 > len(table)
        fates: dict[_Verdict | str, list[Entry]] = defaultdict(list)
        earlier = next(iter(self.series.values()), None)
        for entry in table:
            # The heading of a sheet's first prices may be its product's name, as "Senior 65+" is.
            opening = earlier or fates["price"]
            is_later = bool(opening) and entry.set_aside is not opening[0].set_aside
            aside = _aside(entry, subjects.get(entry.line.section), is_later)
            fates[aside or _fate(entry, keys_down)].append(entry)
        prices = fates.pop("price", [])
        columns = {entry.column for entry in prices}
        fees = []
        for entry in fates.pop("fee", ()):
            if entry.column not in columns or (is_called_fee(entry) and not _recurs(entry)):
                fees.append(entry)
            elif _is_for_nobody(entry, keys_down):
                fates[_unread("keyless")].append(entry)
            elif has_fee_topic(entry):
                fates[_term("charge")].append(entry)
            else:
                prices.append(entry)
        self.fees += to_fees(fees)
        series = group_series(sorted(prices, key=lambda entry: entry.line.number))
        damaged = fates.pop("damaged", [])
        if any(each.said.meaning or each.said.kind for each in series) or _looks_priced(prices):
            self._add_series(series)
            # A spreadsheet may turn a figure into a date. A column of dates has no prices.
            damaged += [entry for entry in fates["date"] if entry.column in columns]
            damaged += fates["amount"]
        else:
            fates[_NO_PRICES] = prices
            damaged = [e for e in damaged if e.around.facets.get("unit") or len(e.line.values) > 2]
        fates[_unread("damaged")] = sorted(damaged, key=lambda entry: entry.line.number)
        for fate, entries in fates.items():
            if isinstance(fate, tuple):
                self.remarks += _by_row(fate, entries)

    def _add_series(self, series: dict[Series, list[Entry]]) -> None:
        """Add a table's series, with the edges and merged cells that only all of them show."""
        by_column: dict[int, list[Claim]] = defaultdict(list)
        for each, entries in series.items():
            for claim, entry in zip(each.claims, entries, strict=True):
                by_column[entry.column or 0].append(claim)
        complete_edges([claim for each in series for claim in each.claims])
        spread_down(list(by_column.values()))
        for each in series:
            whole = each.claims[0].meaning
            each.said = each.said._replace(
                breakers=whole.breakers, meaning=each.said.meaning and whole
            )
        self.series |= series

    def settle(self, choices: dict[Series, Choice]) -> list[Claim]:
        """Give each series its chosen meaning, and return the claims of those that have one."""
        claims: list[Claim] = []
        unitless = []
        for series, entries in self.series.items():
            taken, rivals = choices.get(series) or Choice(None)
            priced = [entry for entry in entries if entry.figures]
            if not taken:
                self.remarks += _together(_why_unread(series, rivals), priced)
                continue
            placed_by = _placed_by(series, taken)
            for claim in series.claims:
                claim.meaning, claim.placed_by = taken.meaning, placed_by
            claims += series.claims
            for doubt in _doubts(series, taken, placed_by, entries[0]):
                self.remarks += _together(doubt, priced)
            if not (series.said.unit or FIGURES & set(placed_by) or _names_its_unit(series)):
                unitless += priced[:1]
                series.claims[0].is_unitless = True
                self.remarks += _together(_DAILY, priced if _looks_daily(series) else [])
        verdict: _Verdict = ("not-stated", "warning", "states no unit, so the usual one was taken")
        self.remarks += _together(verdict, unitless[:1])
        return sorted(claims, key=lambda claim: claim.line)


def open_account(lines: list[Line], subjects: dict[int, str]) -> Account:
    """Return the account of a document's tables, with the series still to be settled."""
    account = Account()
    for table in find_entries(lines):
        account.add_table(table, subjects)
    account.remarks += find_leftovers(lines)
    return account


def _aside(entry: Entry, of_section: str | None, follows_prices: bool) -> _Verdict | str | None:
    """Return why an entry is no price of supply, if its section, heading or label says so."""
    around, heading = entry.around, entry.set_aside
    is_aside = "subject" in around.facets or "aside" in [label.topic for label in around.own]
    if not (of_section or heading or is_aside):
        return None
    own = [label for label in around.column if label.topic == "aside"]
    own += [label for label in around.row if label.topic][:1]
    own += [label for label in around.column if label.topic == "fee"]
    own = [
        label for label in own if label.topic == "aside" or (label.subject and not is_fee(entry))
    ]
    if around.facets.get("period"):
        own = [label for label in own if label.subject != "average"]
    subject: str | None = of_section
    if heading and heading.topic == "aside" and not subject:
        is_dated = heading.subject == "afterwards" and "period" in entry.lasting
        is_regulated = around.facets.get("topic") in ("distribution", "system_services", "tax")
        if heading.subject not in _ONLY_BESIDE_PRICES or (
            follows_prices and not (is_dated or is_regulated)
        ):
            subject = heading.subject or "other"
    if not subject and not own:
        return None
    is_service = (subject or own[0].subject) in _OF_SERVICES or (heading and heading.topic == "fee")
    if is_service and not of_section and is_fee(entry):
        return "fee"
    if not entry.figures:
        return "words"
    unit = (entry.value.figures and entry.value.figures.unit) or around.facets.get("unit")
    per_mwh = entry.figures[0].value.scaleb(unit.shift) if unit and unit.unit == "CZK/MWh" else None
    is_small = per_mwh is not None and per_mwh < CHEAPEST_ENERGY
    if is_small and not subject and own[0].subject in _OF_ENERGY:
        return _term("charge")  # too little for an estimate or a ceiling of the price
    severity: Severity = "warning" if unit and not subject and not heading else "note"
    return (
        "set-aside",
        severity,
        f"is {ASIDE[subject or own[0].subject or 'other']}, and was left out",
    )


def _fate(entry: Entry, keys_down: bool) -> _Verdict | str:
    """Return what a table's cell is: a price, a fee, words, or a fault to report."""
    value, around = entry.value, entry.around
    if value.figures is None:
        if value.is_damaged:
            return "damaged"
        return "date" if is_date(value.cell.text) else "amount" if value.has_amount else "words"
    if is_fee(entry) and (entry.set_aside or topic_of(around) == "fee" or not _is_named(entry)):
        return "fee"
    if entry.column is None:
        return _unread("uncounted")
    figures = value.figures.figures
    if figures and (term := _term_of(entry)):
        return _term(term)
    if len(figures) > 2:
        return _unread("unplaced")
    if first(around.own, "has_false_date"):
        return _unread("misdated")
    return _unread("keyless") if figures and _is_for_nobody(entry, keys_down) else "price"


def _term_of(entry: Entry) -> str | None:
    """Return the kind of term that an entry's labels make of it."""
    if entry.around.facets.get("foreign_currency"):
        return "currency"
    for label in [lb for labels in naming_labels(entry.around) for lb in labels if lb.term]:
        rates = rates_of(entry.around.own)
        if not label.facets and label in entry.around.column and first(entry.around.row, "unit"):
            continue  # a caption over a column, such as "Víkend" over D61d
        # "Nízký tarif (víkend)" of D61d, and the hours beside "VT", are the regulator's times.
        is_regulated = label.term == "hours" and (
            label.time_of_use or (rates and rates.codes == ("D61d",))
        )
        if not is_regulated and not label.period and not label.rates:
            return label.term
    return "period" if first(entry.around.headings[:1], "term") == "period" else None


def _is_for_nobody(entry: Entry, keys_down: bool) -> bool:
    """Return whether unknown words stand where other rows have their rate, band or period."""
    row = entry.around.row
    return keys_down and bool(row) and not any(label.facets.keys() - {"basis"} for label in row)


def _recurs(entry: Entry) -> bool:
    """Return whether a fee is paid for every month or MWh, and by every customer."""
    has_unit = (entry.value.figures and entry.value.figures.unit) or first(entry.around.row, "unit")
    return bool(has_unit) and not entry.set_aside and not first(entry.around.row, "subject")


def _is_named(entry: Entry) -> bool:
    """Return whether an entry's labels name a part of an energy price."""
    own = entry.around.own
    if first(own, "time_of_use") or first(own, "kind") not in (None, "energy"):
        return True
    return first(own, "topic") not in (None, "supply") or bool(first(entry.around.headings, "unit"))


def _names_its_unit(series: Series) -> bool:
    """Return whether a price has its unit in its name, as "Stálý měsíční plat" has."""
    claim = series.claims[0]
    if claim.meaning.breakers or claim.component.endswith("_amp") or not any(claim.amounts):
        return True
    return claim.component.endswith("_fixed") and first_of("labels.implied", fold(claim.label)) in (
        "month",
        "day",
    )


def _looks_daily(series: Series) -> bool:
    """Return whether a supplier's standing fee is too small to be one for a month."""
    dearest = max((net.value for net in series.nets.values()), default=0)
    return series.claims[0].component == "supply_fixed" and 0 < dearest < _DEAREST_DAY


def _looks_priced(entries: list[Entry]) -> bool:
    """Return whether a table has units, breakers or many decimals, whatever its labels say."""
    if any(e.around.facets.get("unit") or e.around.facets.get("breakers") for e in entries):
        return True
    if any(e.value.figures and e.value.figures.unit for e in entries):
        return True
    return sum(bool(_DECIMALS.search(entry.value.cell.text)) for entry in entries) >= 4


def _placed_by(series: Series, taken: Proposal) -> tuple[str, ...]:
    """Return the evidence that a meaning rests on, unless it is the one that the labels gave."""
    said = series.said
    if taken.meaning == said.meaning and not said.is_unknown:
        return ()
    return tuple(kind for kind in taken.evidence if kind in EVIDENCE)


def _doubts(
    series: Series, taken: Proposal, placed_by: tuple[str, ...], entry: Entry
) -> Iterator[_Verdict]:
    """Yield the note, and any warning, for a series whose labels did not settle its meaning."""
    if not placed_by:
        return
    reasons = ", ".join(EVIDENCE[kind] for kind in placed_by)
    yield "placed-by-figures", "note", f"was taken for {_describe(taken)}: {reasons}"
    is_named = entry.around.facets.get("topic") or entry.around.facets.get("kind")
    if series.said.is_unknown and not is_named and FIGURES.isdisjoint(placed_by):
        yield (
            "label-assumed",
            "warning",
            "has no known label, and no other figure confirms what it is",
        )


def _why_unread(series: Series, rivals: tuple[Proposal | None, ...]) -> _Verdict:
    if rivals:
        readings = " or ".join(map(_describe, rivals[:3]))
        return "ambiguous-reading", "error", f"may be {readings}: the evidence is the same for each"
    is_charge = series.said.unit and says("labels.charge", fold(series.claims[0].label))
    return _term("charge") if is_charge else _unread("unplaced")


def _describe(proposal: Proposal | None) -> str:
    if not proposal:
        return "no price"
    meaning = proposal.meaning
    sizes = [f"{band.phases}×{band.up_to or band.over} A" for band in meaning.breakers[:1]]
    return " ".join([meaning.component, *filter(None, [meaning.time_of_use]), *sizes])


def _by_row(verdict: _Verdict, entries: list[Entry]) -> Iterator[Remark]:
    for _, row in groupby(entries, key=lambda entry: entry.line):
        yield from _together(verdict, list(row))


def _together(verdict: _Verdict, entries: list[Entry]) -> Iterator[Remark]:
    """Yield one remark on some entries, if there are any, which names the first and its labels."""
    if not entries:
        return
    code, severity, text = verdict
    cells = tuple(dict.fromkeys(cell for entry in entries for cell in entry.cells))
    more = len({entry.value.cell for entry in entries}) - 1
    around = entries[0].around
    labels: list[Label] = [*reversed(around.row[:2]), *around.column[:1]]
    if more:
        is_row = entries[0].line is entries[-1].line
        labels = [*reversed(around.row[:2] if is_row else around.column[:3])]
    label = " · ".join(each.printed[:80] for each in labels) or "no label"
    figures = tidy(cells[0].text) + (f" (and {more} more)" if more else "")
    yield Remark(
        code, f"{figures} under “{label}” {text}", cells, entries[0].line.section, severity
    )
