"""Write what the evcc and Home Assistant exports share: amounts per kWh, and the comment."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from textwrap import wrap

from ceniky.billing.low_hours import D61D, DAYS, Week, alike_days
from ceniky.billing.unit_price import UnitPrice
from ceniky.errors import UsageError
from ceniky.writers.component_names import NAMES
from ceniky.writers.terminal import one_line

_FINEST = Decimal("0.00001")
"""A haléř per MWh."""
_COMMENT_WIDTH = 96


def plain(number: Decimal) -> str:
    """Return a literal that YAML, Go and Jinja all read as a float."""
    text = format(number.normalize() + 0, "f")
    return text if "." in text else f"{text}.0"


def per_kwh(per_mwh: Decimal) -> str:
    """Return a price per MWh as a literal per kWh."""
    return plain((per_mwh / 1000).quantize(_FINEST, ROUND_HALF_UP))


def clock(minutes: int) -> str:
    """Return minutes from midnight as `HH:MM`."""
    return f"{minutes // 60:02}:{minutes % 60:02}"


def day_names(days: Sequence[int]) -> str:
    """Return days as evcc spells them: `Mon-Fri`, or `Mon,Wed`."""
    if len(days) > 1 and days[-1] - days[0] == len(days) - 1:
        return f"{DAYS[days[0]]}-{DAYS[days[-1]]}"
    return ",".join(DAYS[day] for day in days)


def spelt(week: Week) -> str:
    """Return a week's hours in words."""
    parts = []
    for ranges, days in alike_days(week).items():
        when = "every day" if len(days) == len(DAYS) else f"on {day_names(days)}"
        hours = ", ".join(f"{clock(start)}-{clock(end)}" for start, end in ranges)
        parts.append(f"{when} at {hours}")
    return "; ".join(parts)


def low_week(price: UnitPrice, given: Week, needed: bool = True) -> tuple[Week, list[str]]:
    """Return the hours in which the price is the low one, and what the comment says of them.

    Raises `UsageError` if they are `needed`, and neither `given` nor fixed by the rate.
    """
    if price.high == price.low:
        return (), ["The price is the same all day, so --low-hours is not used."] if given else []
    if price.rate == "D61d":
        unused = " --low-hours is not used." if given else ""
        return D61D, [
            f"D61d's low tariff is fixed: Friday 12:00 to Sunday 22:00, local time.{unused}"
        ]
    if given:
        return given, [f"The low tariff is taken to run {spelt(given)}, local time."]
    if needed:
        raise UsageError(
            f"{price.rate} has a low tariff, and sheets do not give its hours: "
            "add those of your supply point, such as --low-hours 22-6"
        )
    return (), []


def supplier_price(price: UnitPrice, spot: str, greater: str) -> str:
    """Return the supplier's net price as an expression in another tool's language.

    `spot` is its name for the spot price, and `greater` its maximum, such as `math.Max({}, {})`.
    """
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


def comment(price: UnitPrice, where: str, hours: Sequence[str]) -> list[str]:
    """Return lines that say what the price is, what is in it, and where to paste it."""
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
        *hours,
    ]
    return [
        line
        for sentence in sentences
        for line in wrap(one_line(sentence), _COMMENT_WIDTH, break_on_hyphens=False)
    ]
