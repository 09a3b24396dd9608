"""Check the stated VAT rate against the pairs and against the date."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from ceniky.checks.faults import Fault
from ceniky.checks.figures import Figures
from ceniky.checks.messages import listed, per_cent
from ceniky.czech.vat import VAT_RATES
from ceniky.model import Tariff
from ceniky.model.rounding import Rounded, pair_holds

_STANDARD = (
    (date(2013, 1, 1), Decimal("0.21")),
    (date(2010, 1, 1), Decimal("0.20")),
    (date.min, Decimal("0.19")),
)
_WAIVED = (date(2021, 11, 1), date(2021, 12, 31))
# One pair at another rate is a misprint; this many, and most of the sheet's, are its rate.
_FEWEST_PAIRS = 2
_SAMPLE = 25

_Pair = tuple[Rounded, Rounded]


def vat_rate_of(tariff: Tariff, figures: Figures) -> tuple[Decimal, list[Fault]]:
    """Return the rate to check the pairs with, and what is wrong with the stated one."""
    amounts = dict.fromkeys(figure.amounts for figure in figures)
    pairs = [(net, gross) for net, gross in amounts if net and gross and net.value]
    stated, usual = tariff.vat_rate, _usual(tariff)
    if stated is None:
        shown = _shown(pairs)
        rate = usual[0] if shown is None else shown
        text = f"no VAT rate is given: the pairs were checked at {per_cent(rate)}"
        return rate, [Fault("vat-rate", "warning", text)] if pairs else []
    if not 0 <= stated < 1:
        text = f"the VAT rate is a fraction such as 0.21, not {stated:f}"
        return _shown(pairs) or usual[0], [Fault("vat-rate", "error", text)]
    if len(pairs) >= _FEWEST_PAIRS and not _fits(pairs, stated):
        shown = _shown(pairs)
        if shown is not None:
            text = f"VAT is stated as {per_cent(stated)}, but the pairs show {per_cent(shown)}"
            return shown, [Fault("vat-rate", "error", text)]
    if stated in usual:
        return stated, []
    day = tariff.valid_from or tariff.regulated_from
    rates = listed([per_cent(rate) for rate in usual], "or")
    expected = f"on {day} it was {rates}" if day else f"it has been {rates}"
    return stated, [Fault("vat-rate", "warning", f"VAT is {per_cent(stated)}, but {expected}")]


def _usual(tariff: Tariff) -> list[Decimal]:
    """Return the VAT rates that the law set on a tariff's dates, or all if it has no date."""
    days = [day for day in (tariff.valid_from, tariff.regulated_from) if day]
    rates = [next(rate for start, rate in _STANDARD if day >= start) for day in days]
    rates += [Decimal(0) for day in days if _WAIVED[0] <= day <= _WAIVED[1]]
    return list(dict.fromkeys(rates or VAT_RATES))


def _fits(pairs: Sequence[_Pair], rate: Decimal) -> bool:
    sample = pairs[:: len(pairs) // _SAMPLE + 1]
    return 2 * sum(pair_holds(net, gross, rate) for net, gross in sample) > len(sample)


def _shown(pairs: Sequence[_Pair]) -> Decimal | None:
    """Return the rate in whole per cent that most pairs hold at."""
    if not pairs:
        return None
    ratios = sorted(gross.value / net.value for net, gross in pairs)
    rate = (ratios[len(ratios) // 2] * 100 - 100).to_integral_value() / 100
    return rate if 0 <= rate < 1 and _fits(pairs, rate) else None
