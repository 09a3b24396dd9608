"""Changes in what a tariff says besides its prices: dates, VAT, the formula, service fees."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from ceniky.changes.pairing import pair_fees
from ceniky.changes.prices import same_amount
from ceniky.model import ServiceFee, Tariff

# Prices and fees are compared on their own. The rest only say how the sheet was printed or read.
_NOT_FACTS = {"prices", "service_fees", "subtotals", "not_charged", "read_by"}


@dataclass(frozen=True)
class FactChange:
    """A field of the tariff that changed. None stands for what a sheet does not state."""

    name: str
    """Its path in the JSON, such as `index.coefficient`, or `service_fees.` and a fee's name."""
    old: str | None
    new: str | None


def fact_changes(old: Tariff, new: Tariff) -> tuple[FactChange, ...]:
    """Return the fields and service fees in which two tariffs differ, in the order of the JSON."""
    before, after = (dict(_facts("", t.model_dump(exclude=_NOT_FACTS))) for t in (old, new))
    fields = list(Tariff.model_fields)
    names = sorted({**before, **after}, key=lambda name: fields.index(name.partition(".")[0]))
    changes = [
        FactChange(name, _text(before.get(name)), _text(after.get(name)))
        for name in names
        if before.get(name) != after.get(name)
    ]
    return (*changes, *_fee_changes(old, new))


def _facts(path: str, value: object) -> Iterator[tuple[str, object]]:
    """Yield each value in nested dictionaries with its dotted path."""
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _facts(f"{path}.{name}" if path else name, inner)
    elif isinstance(value, tuple):
        yield path, ", ".join(sorted(map(str, value))) or None
    else:
        yield path, value


def _text(value: object) -> str | None:
    if value is None:
        return None
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def _fee_changes(old: Tariff, new: Tariff) -> Iterator[FactChange]:
    vat = old.vat_rate, new.vat_rate
    for before, after in pair_fees(old.service_fees, new.service_fees):
        if before and after and before.per == after.per and same_amount(before, after, vat):
            continue
        if fee := after or before:
            yield FactChange(f"service_fees.{fee.name}", _fee_text(before), _fee_text(after))


def _fee_text(fee: ServiceFee | None) -> str | None:
    if fee is None:
        return None
    amounts = (("net", fee.net), ("gross", fee.gross))
    text = ", ".join(f"{amount:f} CZK {basis}" for basis, amount in amounts if amount is not None)
    return f"{text or 'no amount'} / {fee.per}" if fee.per else text or "no amount"
