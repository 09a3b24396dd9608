"""One tariff's section: what the sheet says of itself, its prices and its service fees."""

from collections.abc import Iterator, Sequence

from ceniky.model import IndexFormula, Tariff
from ceniky.writers.report.chart import charts
from ceniky.writers.report.marks import Kind, Marks, places_of
from ceniky.writers.report.markup import Html, tag
from ceniky.writers.report.price_table import Entry, amounts, price_table


def tariff_section(tariff: Tariff, kinds: Sequence[Kind], marks: Marks) -> Html:
    """Return a tariff's facts, charts and tables. `kinds` has the verdict on each price."""
    entries = [Entry(*pair) for pair in zip(tariff.prices, kinds, strict=True)]
    name = ", ".join(filter(None, (tariff.supplier, tariff.product)))
    facts = (tag("div", tag("dt", term), tag("dd", value)) for term, value in _facts(tariff))
    return tag(
        "section",
        tag("h2", name or f"An unnamed {tariff.commodity} tariff"),
        tag("dl", facts),
        charts(entries, marks),
        tag("h3", "Prices ", tag("small", "net, and gross below it")),
        price_table(entries, marks),
        _fees(tariff, marks) if tariff.service_fees else None,
    )


def _facts(tariff: Tariff) -> Iterator[tuple[str, str]]:
    """Yield a tariff's facts. Those that every bill needs are listed even if not stated."""
    vat, term, surcharge = tariff.vat_rate, tariff.term, tariff.emission_surcharge
    needed = {
        "Commodity": tariff.commodity,
        "Area": tariff.area,
        "Customers": ", ".join(tariff.customers),
        "Valid from": tariff.valid_from,
        "VAT": None if vat is None else f"{(vat * 100).normalize():f} %",
    }
    further = {
        "Prices": tariff.distributor_only and "the distributor's only",
        "Valid to": tariff.valid_to,
        "Regulated prices of": tariff.regulated_from,
        "Term": term and (f"{term.months} months" if term.months else term.kind),
        "Index": tariff.index and _formula(tariff.index),
        "kWh per m³": tariff.kwh_per_m3,
        "Capacity divisor": tariff.capacity_divisor,
        "Surcharge": surcharge and surcharge.scheme,
    }
    yield from ((name, str(value or "not stated")) for name, value in needed.items())
    yield from ((name, str(value)) for name, value in further.items() if value)


def _formula(index: IndexFormula) -> str:
    """Return the formula of an indexed price in words."""
    words = (
        index.market,
        index.kind,
        index.coefficient and f"× {index.coefficient}",
        index.percentage and f"+ {index.percentage} %",
        index.minimum and f"(markup at least {index.minimum} CZK/MWh)",
    )
    return " ".join(str(word) for word in words if word)


def _fees(tariff: Tariff, marks: Marks) -> list[Html]:
    rows = []
    for fee in tariff.service_fees:
        unit = tag("small", f"CZK / {fee.per}" if fee.per else "CZK")
        wrong = any(marks[place].kind == "wrong" for place in places_of(fee))
        figures = amounts(fee, "wrong" if wrong else "other", marks)
        rows.append(tag("tr", tag("th", fee.name, " ", unit, scope="row"), tag("td", figures)))
    return [tag("h3", "Service fees"), tag("table", rows, class_="prices fees")]
