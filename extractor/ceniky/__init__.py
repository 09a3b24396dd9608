"""Turn Czech electricity and gas price lists into one validated JSON tariff.

The public surface is what this module and `ceniky.model` export. Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ceniky.errors import CenikyError, NoTariffError, UnreadableError, UsageError

if TYPE_CHECKING:
    from ceniky import model
    from ceniky._library import catalogue, check, extract, load
    from ceniky.billing import BillLine, Comparison, Quote, Skipped, find_price, quote
    from ceniky.changes import Diff, diff
    from ceniky.editions import Catalogue, Edition
    from ceniky.model import Extraction, Finding, Price, Tariff

__all__ = [
    "BillLine",
    "Catalogue",
    "CenikyError",
    "Comparison",
    "Diff",
    "Edition",
    "Extraction",
    "Finding",
    "NoTariffError",
    "Price",
    "Quote",
    "Skipped",
    "Tariff",
    "UnreadableError",
    "UsageError",
    "catalogue",
    "check",
    "diff",
    "extract",
    "find_price",
    "load",
    "model",
    "quote",
]

# Imported on first use, so that the command line starts without them.
_HOMES = {
    "_library": ("catalogue", "check", "extract", "load"),
    "billing": ("BillLine", "Comparison", "Quote", "Skipped", "find_price", "quote"),
    "changes": ("Diff", "diff"),
    "editions": ("Catalogue", "Edition"),
    "model": ("Extraction", "Finding", "Price", "Tariff"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "model":
            return import_module("ceniky.model")
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"ceniky.{home}"), name)
        raise AttributeError(f"module 'ceniky' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
