"""The canonical tariff and its findings. Imports nothing else of ours."""

from ceniky.model.extraction import Extraction, Finding, Severity, Source
from ceniky.model.place import Place, Printed
from ceniky.model.price import (
    Band,
    Breaker,
    Component,
    ContractMonths,
    Part,
    Price,
    Slot,
    TimeOfUse,
    Unit,
)
from ceniky.model.tariff import (
    Commodity,
    CustomerKind,
    EmissionSurcharge,
    IndexFormula,
    ReadBy,
    ServiceFee,
    Tariff,
    Term,
)

__all__ = [
    "Band",
    "Breaker",
    "Commodity",
    "Component",
    "ContractMonths",
    "CustomerKind",
    "EmissionSurcharge",
    "Extraction",
    "Finding",
    "IndexFormula",
    "Part",
    "Place",
    "Price",
    "Printed",
    "ReadBy",
    "ServiceFee",
    "Severity",
    "Slot",
    "Source",
    "Tariff",
    "Term",
    "TimeOfUse",
    "Unit",
]
