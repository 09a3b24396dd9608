"""What the evcc and Home Assistant exports share: amounts per kWh, and the opening comment."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from textwrap import wrap

from ceniky.billing.typed import Hours
from ceniky.billing.unit_price import UnitPrice
from ceniky.errors import UsageError
from ceniky.writers.component_names import NAMES
from ceniky.writers.terminal import one_line

_FINEST = Decimal("0.00001")
"""A haléř per MWh."""
_COMMENT_WIDTH = 96


def plain(number: Decimal) -> str:
    """A literal that YAML, Go and Jinja all read as a float."""
    text = format(number.normalize() + 0, "f")
    return text if "." in text else f"{text}.0"


def per_kwh(per_mwh: Decimal) -> str:
    return plain((per_mwh / 1000).quantize(_FINEST, ROUND_HALF_UP))


def clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def low_ranges(price: UnitPrice, low_hours: Sequence[Hours]) -> Sequence[Hours]:
    """The hours in which the price is another one."""
    if price.high == price.low:
        return ()
    if not low_hours:
        raise UsageError(
            f"{price.rate} has a low tariff, and sheets do not give its hours: "
            "add those of your supply point, such as --low-hours 22-6"
        )
    return low_hours


def supplier_price(price: UnitPrice, spot: str, greater: str) -> str:
    """An expression for the supplier's net price, given names for the spot price and for max."""
    formula = price.spot
    assert formula
    energy = spot if formula.coefficient == 1 else f"{spot} * {plain(formula.coefficient)}"
    terms = [f"{spot} * {plain(formula.share)}"] if formula.share else []
    if formula.markup or not terms:
        terms.append(per_kwh(formula.markup))
    markup = " + ".join(terms)
    if formula.minimum is not None:
        markup = greater.format(markup, per_kwh(formula.minimum))
    return f"{energy} + {markup}"


def comment(price: UnitPrice, low_hours: Sequence[Hours], where: str) -> list[str]:
    """Lines that say what the price is, what is in it, and where to paste it."""
    offer = price.offer
    parts = [NAMES[component] for component in price.components]
    if price.spot:
        parts = ["the spot price" if part == NAMES["supply_energy"] else part for part in parts]
    vat = f"{(price.vat_rate * 100).normalize():f}% VAT"
    fees = "breaker, market operator" if price.rate else "distributor, capacity"
    if "market_operator" in price.components:
        fees = fees.removesuffix(", market operator")
    sentences = [
        ", ".join(filter(None, (offer.describe(), price.rate))) + f" ({offer.source})",
        where,
        f"CZK per kWh. Includes {', '.join(parts)} and {vat}.",
        f"Leaves out the monthly fees (supplier, {fees}).",
        *price.notes,
    ]
    if low_hours and price.high == price.low:
        sentences.append("The price is the same all day, so --low-hours is not used.")
    elif low_hours:
        ranges = ", ".join(f"{clock(start)}-{clock(end)}" for start, end in low_hours)
        sentences.append(f"The low tariff is taken to run every day at {ranges}, local time.")
        if price.rate == "D61d":
            sentences.append("D61d has its low tariff at weekends only: limit it to those days.")
    return [line for sentence in sentences for line in wrap(one_line(sentence), _COMMENT_WIDTH)]
