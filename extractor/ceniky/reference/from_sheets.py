"""Make reference prices from the regulated parts of suppliers' sheets."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from ceniky.model import Band, Extraction, Place, Price, Slot, Tariff
from ceniky.model.price import REGULATED
from ceniky.model.rates import TOP_BAND_EDGE
from ceniky.model.rounding import Rounded, agree, rounded
from ceniky.reference.lookup import Reference, hash_note, on_its_own
from ceniky.reference.rows import EVERY_AREA, Row, Scope

_BY_AREA = ("distribution_", "breaker")


class Seen(NamedTuple):
    """A regulated price on one sheet."""

    row: Row
    dated: bool
    """The sheet dates its regulated prices. Otherwise the row starts when the sheet does."""


def regulated_prices(extraction: Extraction, known: Reference) -> tuple[list[Seen], list[str]]:
    """Return a sheet's regulated prices, and a sentence for each tariff that cannot give any."""
    source = f"{extraction.source.name.replace(';', ',')} {hash_note(extraction.source.sha256)}"
    doubtful = {at for finding in extraction.findings if finding.accepted for at in finding.places}
    seen, reasons = [], []
    for tariff in extraction.tariffs:
        day = tariff.regulated_from or tariff.valid_from
        if not day or not tariff.area:
            reasons.append(f"it states no {'area' if day else 'date'}")
        elif not (own := list(_seen(tariff, day, source, doubtful))):
            reasons.append("it prints no regulated prices without VAT")
        elif not tariff.regulated_from and _is_of_another_day(own, tariff, day, known):
            reasons.append(f"its regulated prices have no date, and are not those of {day}")
        else:
            seen += own
    return list(dict.fromkeys(seen)), list(dict.fromkeys(reasons))


def _seen(tariff: Tariff, day: date, source: str, doubtful: set[Place]) -> Iterator[Seen]:
    """Yield a tariff's regulated prices as rows, without those printed at `doubtful` places."""
    first: dict[object, Price] = {}
    for price in tariff.prices:
        net = rounded(price, "net")
        if price.component not in REGULATED or not net or net.step > 1 or net.value < 0:
            continue
        # A zero here means that this customer does not pay it, and is not the regulator's price.
        if not net.value and price.component in ("tax", "renewables_per_mwh"):
            continue
        if price.printed and not doubtful.isdisjoint(price.printed.places()):
            continue
        by_area = price.component.startswith(_BY_AREA)
        scope = _scope(price) if by_area else Scope()
        earliest = first.setdefault((price.component, price.rate, price.band, scope), price)
        # A figure repeated under later years is a forecast.
        if scope is None or (price is not earliest and price.net == earliest.net):
            continue
        start = price.valid_from or day
        if price is earliest and tariff.regulated_from and start.year != day.year:
            start = day  # The first column of a sheet has the regulated prices that it dates.
        end = date(start.year, 12, 31)
        area = (tariff.area or "").lower() if by_area else EVERY_AREA
        what = price.component, scope, price.unit, net.value, price.includes
        row = Row(tariff.commodity, area, start, min(end, price.valid_to or end), *what, source)
        if start <= (row.valid_to or start):
            yield Seen(row, bool(tariff.regulated_from or price.valid_from))


def _scope(price: Price) -> Scope | None:
    """Return whom a distributor's price is for, or None if the CSV has no way to say it."""
    if band := price.band:
        return Scope(
            band=Band(over=band.over, up_to=band.up_to or max(TOP_BAND_EDGE, band.over + 1))
        )
    if not price.rate:
        return None
    if price.component == "distribution_energy":
        return Scope(price.rate, price.time_of_use or "high")
    return Scope(price.rate, breaker=price.breaker) if price.breaker else None


def _is_of_another_day(own: Sequence[Seen], tariff: Tariff, day: date, known: Reference) -> bool:
    """Return whether most of the figures that are known for the sheet's start are other ones."""
    rows: dict[tuple[str, Scope], Row]
    rows = {(r.component, r.scope): r for r in known.rows(tariff.commodity, tariff.area, day)}
    plain = (on_its_own(row, rows) for row, _ in own if row.component != "tax")
    same = [
        row.net == other.net for row in plain if (other := rows.get((row.component, row.scope)))
    ]
    return 2 * sum(same) < len(same)


def merge(seen: Iterable[Seen]) -> tuple[list[Row], list[list[Row]]]:
    """Return one row for each price and period, and the groups of figures that disagree."""
    years: dict[tuple[object, ...], list[Seen]] = defaultdict(list)
    for each in seen:
        row = each.row
        years[row.commodity, row.area, row.valid_from.year, row.component, row.scope].append(each)
    # What the same sheet prints for every area: the amounts of what its other prices include.
    common: dict[object, dict[tuple[str, Scope], Row]] = defaultdict(dict)
    for row, _ in (each for year in years.values() for each in year if each.row.area == EVERY_AREA):
        common[row.commodity, row.valid_from.year, row.source][row.component, row.scope] = row

    rows, disputes = [], []
    for year in years.values():
        for period, end in _periods(year):
            plain = [
                on_its_own(r, common[r.commodity, r.valid_from.year, r.source]) for r in period
            ]
            best = min(period, key=lambda r: (Rounded.of(r.net).step, len(r.includes), r.source))
            like = plain[period.index(best)]
            alike = [r for r in plain if (r.unit, r.includes) == (like.unit, like.includes)]
            if all(agree(Rounded.of(row.net), Rounded.of(like.net)) for row in alike):
                sources = "; ".join(sorted({row.source for row in alike}))
                start = min(row.valid_from for row in alike)
                rows.append(best._replace(valid_from=start, valid_to=end, source=sources))
            else:
                disputes.append(alike)
    return sorted(rows, key=_order), disputes


def describe_dispute(rows: Sequence[Row]) -> str:
    """Return a line that names a price, and each sheet's figure for it."""
    first = rows[0]
    whom = Slot(component=first.component, **first.scope._asdict()).describe()
    what = filter(None, (first.commodity, first.area, first.valid_from.year, first.component, whom))
    figures = "; ".join(dict.fromkeys(f"{row.net:f} in {row.source}" for row in rows))
    return f"{', '.join(map(str, what))} is left out, as the sheets disagree: {figures}"


def _periods(year: Sequence[Seen]) -> Iterator[tuple[list[Row], date]]:
    """Split one price's year where a sheet dates a change, and yield each part with its end."""
    first = date(year[0].row.valid_from.year, 1, 1)
    starts = sorted({first, *(each.row.valid_from for each in year if each.dated)})
    ends = [*(start - timedelta(days=1) for start in starts[1:]), date(first.year, 12, 31)]
    for start, end in zip(starts, ends, strict=True):
        if rows := [row for row, _ in year if start <= row.valid_from <= end]:
            yield rows, min(end, max(row.valid_to or end for row in rows))


def _order(row: Row) -> tuple[object, ...]:
    slot = Slot(component=row.component, **row.scope._asdict())
    return row.commodity, row.area, row.valid_from, slot.order()
