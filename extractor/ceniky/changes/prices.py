"""Work out whether a price changed, and by how much."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from ceniky.changes.pairing import pair_prices
from ceniky.model import Price, ServiceFee, Tariff
from ceniky.model.price import TIMES_A_YEAR
from ceniky.model.rounding import Basis, pair_holds, round_to, rounded

_PERCENT_STEP = Decimal("0.01")

VatRates = tuple[Decimal | None, Decimal | None]
"""The old tariff's and the new one's."""


@dataclass(frozen=True)
class PriceChange:
    """A price that changed. `old` is None for one that was added, `new` for one removed."""

    old: Price | None
    new: Price | None
    percent: Decimal | None = None
    """The rise, to two places. None from zero, and where the two cannot be compared."""
    basis: Basis | None = None
    """Which amounts `percent` compares."""

    @property
    def kind(self) -> Literal["changed", "added", "removed"]:
        if self.old and self.new:
            return "changed"
        return "added" if self.new else "removed"

    @property
    def price(self) -> Price:
        """The new price, or the old one where it was removed."""
        price = self.new or self.old
        assert price is not None
        return price


def price_changes(old: Tariff | None, new: Tariff | None) -> tuple[PriceChange, ...]:
    """Return the prices changed, added and removed, in their canonical order."""
    vat = old.vat_rate if old else None, new.vat_rate if new else None
    changes = []
    old_prices, new_prices = old.prices if old else (), new.prices if new else ()
    for before, after in pair_prices(old_prices, new_prices):
        if before is None or after is None:
            changes.append(PriceChange(before, after))
        elif _meaning(before) != _meaning(after) or not same_amount(before, after, vat):
            changes.append(PriceChange(before, after, *_rise(before, after, vat)))
    return tuple(sorted(changes, key=lambda change: change.price.order()))


def same_amount(old: Price | ServiceFee, new: Price | ServiceFee, vat: VatRates) -> bool:
    """Return whether what both print is equal. A lone net equals a lone gross that VAT explains."""
    both = [(a, b) for a, b in ((old.net, new.net), (old.gross, new.gross)) if None not in (a, b)]
    if both:
        return all(a == b for a, b in both)
    net = rounded(old, "net") or rounded(new, "net")
    gross = rounded(old, "gross") or rounded(new, "gross")
    if net is None or gross is None:
        return net is gross
    rate = _rate_in_gross(old, vat)
    return rate is not None and pair_holds(net, gross, rate)


def _meaning(price: Price) -> object:
    return price.order(), price.unit, frozenset(price.includes)


def _rate_in_gross(old: Price | ServiceFee, vat: VatRates) -> Decimal | None:
    """Return the VAT rate of the side that prints gross, unless it is an impossible one."""
    rate = vat[0] if old.gross is not None else vat[1]
    return rate if rate is not None and rate >= 0 else None


def _rise(old: Price, new: Price, vat: VatRates) -> tuple[Decimal | None, Basis | None]:
    """Return the rise in per cent and whether it is of net or gross, or None for both."""
    before, after, basis = _comparable(old, new, vat)
    if before is None or after is None:
        return None, None
    if old.unit != new.unit:
        if old.unit not in TIMES_A_YEAR or new.unit not in TIMES_A_YEAR:
            return None, None
        before, after = before * TIMES_A_YEAR[old.unit], after * TIMES_A_YEAR[new.unit]
    if not before:
        return None, None
    # `or` drops the sign of a fall that rounds to nothing.
    percent = round_to((after - before) / abs(before) * 100, _PERCENT_STEP) or Decimal(0)
    return Decimal(f"{percent:.2f}"), basis


def _comparable(
    old: Price, new: Price, vat: VatRates
) -> tuple[Decimal | None, Decimal | None, Basis]:
    """Return the nets, unless only the grosses are printed on both, or only they moved."""
    nets, grosses = None not in (old.net, new.net), None not in (old.gross, new.gross)
    if grosses and (not nets or (old.net == new.net and old.gross != new.gross)):
        return old.gross, new.gross, "gross"
    rate = _rate_in_gross(old, vat)
    return _net(old, rate), _net(new, rate), "net"


def _net(price: Price, vat_rate: Decimal | None) -> Decimal | None:
    if price.net is None and price.gross is not None and vat_rate is not None:
        return price.gross / (1 + vat_rate)
    return price.net
