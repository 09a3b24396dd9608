"""Small bar charts of prices that are published month by month."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from math import ceil

from ceniky.model import Price
from ceniky.model.rounding import Basis
from ceniky.writers.component_names import NAMES
from ceniky.writers.report.marks import Marks, ids_at, places_of
from ceniky.writers.report.markup import Html, tag
from ceniky.writers.report.price_table import Entry

_WIDTH, _HEIGHT, _TEXT = 600, 90, 16
_MOST_LABELS = 12


def charts(entries: Sequence[Entry], marks: Marks) -> Iterator[Html]:
    """Yield a chart for each different series. Totals get one only if no part has a series."""
    monthly = [entry for entry in entries if _is_for_a_month(entry.price)]
    parts = [entry for entry in monthly if not entry.price.component.startswith("total_")]
    series: dict[tuple[object, ...], list[Entry]] = defaultdict(list)
    for entry in sorted(parts or monthly, key=lambda entry: entry.price.order()):
        price = entry.price
        whom = price.model_copy(update={"valid_from": None, "valid_to": None}).describe()
        series[price.component, price.unit, whom].append(entry)
    alike: dict[tuple[object, ...], list[tuple[str, list[Entry]]]] = defaultdict(list)
    for (component, unit, who), bars in series.items():
        figures = tuple((price.valid_from, price.net, price.gross) for price, _ in bars)
        alike[component, unit, figures].append((str(who), bars))
    for same in alike.values():
        bars = same[0][1]
        if len(bars) > 1:
            yield _chart(bars, "; ".join(who for who, _ in same) if len(alike) > 1 else "", marks)


def _is_for_a_month(price: Price) -> bool:
    start, end = price.valid_from, price.valid_to
    return bool(start and end and _month(start) == _month(end))


def _month(day: date | None) -> int:
    return day.year * 12 + day.month - 1 if day else 0


def _chart(bars: Sequence[Entry], whom: str, marks: Marks) -> Html:
    """Return a figure with a bar for each month's price: net if all have one, or else gross."""
    first = bars[0].price
    basis: Basis = "net" if all(price.net is not None for price, _ in bars) else "gross"
    shown = [(bar, value) for bar in bars if (value := getattr(bar.price, basis)) is not None]
    tallest = max(max(value for _, value in shown), Decimal(1))
    # Months without a price stay empty.
    months = _month(bars[-1].price.valid_from) - _month(first.valid_from) + 1
    step = _WIDTH / max(months, _MOST_LABELS)
    drawn = []
    for (price, kind), value in shown:
        position = _month(price.valid_from) - _month(first.valid_from)
        x, height = (position + 0.5) * step, max(float(value / tallest) * _HEIGHT, 1)
        top, month = _TEXT + _HEIGHT - height, f"{price.valid_from:%Y-%m}"
        bar = {"x": x - step * 0.35, "y": top, "width": step * 0.7, "height": height}
        labels = [(f"{value:,f}", top - 4), (month, _HEIGHT + 2 * _TEXT - 3)]
        labelled = position % ceil(months / _MOST_LABELS) == 0
        drawn.append(
            tag(
                "g",
                tag("title", f"{month}: {value:,f}"),
                tag("rect", **{name: f"{size:.1f}" for name, size in bar.items()}),
                [tag("text", text, x=f"{x:.1f}", y=f"{y:.1f}") for text, y in labels if labelled],
                class_=f"entry {kind}",
                data_at=ids_at(marks, places_of(price)),
            )
        )
    words = (f"{NAMES[first.component].capitalize()} by month", f"{basis} {first.unit}", whom)
    return tag(
        "figure",
        tag("figcaption", ", ".join(filter(None, words))),
        tag("svg", drawn, viewBox=f"0 0 {_WIDTH} {_HEIGHT + 2 * _TEXT}"),
        class_="chart",
    )
