"""Find what changed between two sheets."""

from dataclasses import dataclass

from ceniky.changes.facts import FactChange, fact_changes
from ceniky.changes.pairing import pair_tariffs
from ceniky.changes.prices import PriceChange, price_changes
from ceniky.model import Extraction, Tariff

__all__ = ["Diff", "FactChange", "PriceChange", "TariffChange", "diff"]


@dataclass(frozen=True)
class TariffChange:
    """A tariff that changed. `old` is None for one that was added, `new` for one removed."""

    old: Tariff | None
    new: Tariff | None
    facts: tuple[FactChange, ...]
    prices: tuple[PriceChange, ...]


@dataclass(frozen=True)
class Diff:
    """Two extractions, and the tariffs in which they differ."""

    old: Extraction
    new: Extraction
    tariffs: tuple[TariffChange, ...]

    @property
    def differs(self) -> bool:
        return bool(self.tariffs)

    def __bool__(self) -> bool:
        return self.differs


def diff(old: Extraction, new: Extraction, /) -> Diff:
    """Compare prices and terms. Where and how precisely they are printed does not count."""
    if not (isinstance(old, Extraction) and isinstance(new, Extraction)):
        raise TypeError("diff takes what ceniky.extract or ceniky.load returns, not paths")
    changes = (tariff_change(*pair) for pair in pair_tariffs(old.tariffs, new.tariffs))
    return Diff(old, new, tuple(filter(None, changes)))


def tariff_change(old: Tariff | None, new: Tariff | None) -> TariffChange | None:
    """Return how a tariff changed, or None if it did not."""
    facts = fact_changes(old, new) if old and new else ()
    prices = price_changes(old, new)
    return TariffChange(old, new, facts, prices) if facts or prices or not (old and new) else None
