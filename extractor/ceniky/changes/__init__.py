"""What changed between two sheets."""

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
    tariffs = []
    for before, after in pair_tariffs(old.tariffs, new.tariffs):
        facts = fact_changes(before, after) if before and after else ()
        prices = price_changes(before, after)
        if facts or prices or not (before and after):
            tariffs.append(TariffChange(before, after, facts, prices))
    return Diff(old, new, tuple(tariffs))
