"""Bills as text: a ranking, the cheapest bill line by line, and what was skipped."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ceniky.billing.quotes import BillLine, Comparison, Quote
from ceniky.writers.component_names import price_name
from ceniky.writers.terminal import aligned, counted, log_line

_QUANTITIES = {
    "CZK/MWh": "MWh",
    "CZK/month": "months",
    "CZK/day": "days",
    "CZK/year": "year",
    "CZK/m3/year": "m³",
    "CZK/A/month": "A·months",
}


def to_text(comparison: Comparison, every_bill: bool = False) -> str:
    """Return the text of `ceniky quote`.

    Only the cheapest bill is itemised, unless `every_bill`.
    """
    quotes = comparison.quotes
    blocks = []
    if len(quotes) > 1:
        blocks.append([*_ranking(quotes), *comparison.notes])
    elif comparison.notes:
        blocks.append(list(comparison.notes))
    for place, quote in enumerate(quotes if every_bill else quotes[:1], 1):
        blocks.append(list(_bill(quote, f"{place}. " if len(quotes) > 1 else "")))
    if comparison.skipped:
        blocks.append(["Not quoted:", *_skipped(comparison)])
    return "\n".join("".join(f"{log_line(line)}\n" for line in block) for block in blocks)


def _ranking(quotes: Sequence[Quote]) -> list[str]:
    """Return the lines of the table of quotes, and under it the notes of all but the cheapest."""
    by_month = bool(quotes[0].months)
    head = ("Gross a month", "More", "Months", "In all", "From")
    rows = [("#", *(head if by_month else ("Gross CZK", "More", "Prices of")), "Tariff")]
    costs = [q.gross if q.gross_per_month is None else q.gross_per_month for q in quotes]
    for place, (quote, cost) in enumerate(zip(quotes, costs, strict=True), 1):
        name = ", ".join(filter(None, (quote.supplier, quote.product, quote.area)))
        rows.append(
            (
                f"{place}",
                _money(cost),
                f"+{_money(cost - costs[0])}" if place > 1 else "",
                *((str(quote.months), _money(quote.gross)) if by_month else ()),
                str(quote.on or "no date"),
                f"{name} ({quote.source})".strip(),
            )
        )
    # The cheapest tariff's notes stand under its bill; another's could change the ranking.
    notes: dict[str, list[str]] = {}
    for place, quote in enumerate(quotes[1:], 2):
        for note in quote.notes[1:]:  # The first gives the day, which has its column.
            notes.setdefault(note, []).append(f"#{place}")
    table = aligned(rows, ">" * (len(rows[0]) - 2) + "<<")
    return [*table, *(f"{', '.join(at)}: {note}" for note, at in notes.items())]


def _bill(quote: Quote, place: str) -> Iterator[str]:
    """Yield a quote's heading, its lines, its totals and its notes."""
    yield f"{place}{quote.describe()} ({quote.source})"
    period = f"in {counted(quote.months, 'month')}" if quote.months else "a year"
    rows = [("", "Quantity", "", "Net price", f"CZK {period}")]
    rows += [_row(line) for line in quote.lines]
    vat = f"VAT {(quote.vat_rate * 100).normalize():f} %"
    for label, amount in (("Net", quote.net), (vat, quote.vat), ("Gross", quote.gross)):
        rows.append((label, "", "", "", _money(amount)))
    if quote.gross_per_month is not None:
        rows.append(("Gross a month", "", "", "", _money(quote.gross_per_month)))
    yield from (f"  {line}" for line in aligned(rows, "<><>>"))
    yield from (f"  {note}" for note in quote.notes)


def _row(line: BillLine) -> tuple[str, str, str, str, str]:
    """Return a line of a bill as its label, quantity, unit, price and amount."""
    if line.component == "rounding" or line.quantity is None or line.price is None:
        return ("Rounding of the lines above", "", "", "", _money(line.net))
    label = price_name(line.component, line.time_of_use, line.includes)
    if line.component == "tax" and line.price < 0:
        label += " (households are exempt)"
    if months := line.months:
        several = months.last > months.first
        label += f", months {months.first}–{months.last}" if several else f", month {months.first}"
    decimals = max(2, -int(line.price.normalize().as_tuple().exponent))
    return (
        label,
        f"{line.quantity.normalize():,f}",
        _QUANTITIES[line.unit or ""],
        f"{line.price:,.{decimals}f}",
        _money(line.net),
    )


def _skipped(comparison: Comparison) -> Iterator[str]:
    """Yield each reason, and under it the tariffs that were skipped for it."""
    by_reason: dict[str, list[str]] = {}
    for skipped in comparison.skipped:
        by_reason.setdefault(skipped.reason, []).append(f"{skipped.source}: {skipped.describe()}")
    for reason, names in by_reason.items():
        yield f"  {reason[0].upper()}{reason[1:]}"
        yield from (f"    {name}" for name in names)


def _money(amount: Decimal) -> str:
    return f"{amount:,.2f}"
