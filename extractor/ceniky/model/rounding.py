"""Arithmetic in the printed precision: what a sheet's rounding can explain, and what it cannot."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import Literal, NamedTuple

from ceniky.model.price import Part, Price
from ceniky.model.tariff import ServiceFee

Basis = Literal["net", "gross"]

_HELLER = Decimal("0.01")


class Rounded(NamedTuple):
    """A printed amount, and the step that it was rounded to."""

    value: Decimal
    step: Decimal

    @classmethod
    def of(cls, value: Decimal) -> "Rounded":
        """Return an amount as precise as its last digit."""
        if value.same_quantum(_HELLER):
            return cls(value, _HELLER)
        return cls(value, Decimal(1).scaleb(int(value.as_tuple().exponent)))


def rounded(priced: Price | Part | ServiceFee, basis: Basis) -> Rounded | None:
    """Return the net or gross figure of a price with its printed precision, if it is printed."""
    value = priced.net if basis == "net" else priced.gross
    if value is None:
        return None
    printed = priced.printed
    step = printed and (printed.net_step if basis == "net" else printed.gross_step)
    return Rounded(value, step) if step else Rounded.of(value)


def round_to(value: Decimal, step: Decimal) -> Decimal:
    """Return a value rounded half up to a multiple of `step`."""
    return (value / step).to_integral_value(ROUND_HALF_UP) * step


def pair_holds(net: Rounded, gross: Rounded, vat_rate: Decimal) -> bool:
    """Return whether gross is net plus VAT, whichever of the two the supplier started from."""
    factor = 1 + vat_rate
    if round_to(net.value * factor, gross.step) == gross.value:
        return True
    if net.step <= gross.step and round_to(gross.value / factor, net.step) == net.value:
        return True
    # Both may be roundings of one unrounded net.
    slack = net.step / 2 * (1 + factor)
    return net.step == gross.step and abs(net.value * factor - gross.value) < slack


def sum_holds(total: Rounded, parts: Sequence[Rounded]) -> bool:
    """Return whether the rounding of the parts and of the total can explain their difference."""
    slack = (total.step + sum(part.step for part in parts)) / 2
    return abs(total.value - sum(part.value for part in parts)) < slack


def agree(one: Rounded, other: Rounded) -> bool:
    """Return whether two printings of a figure are the same but for rounding."""
    if one.step == other.step:
        return one.value == other.value
    return abs(one.value - other.value) <= max(one.step, other.step) / 2
