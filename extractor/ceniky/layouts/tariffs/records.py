"""Turn a ledger into the model's prices, each with how and where it is printed."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, Literal, cast

from ceniky.czech.text import tidy
from ceniky.layouts.claims import Role
from ceniky.layouts.facts.legend import Legend
from ceniky.layouts.fees import Fee
from ceniky.layouts.tariffs.ledger import Ledger
from ceniky.layouts.tariffs.merging import Amounts
from ceniky.layouts.tariffs.spreading import Key
from ceniky.model import Band, Breaker, ContractMonths, Part, Price, Printed, ServiceFee, Slot
from ceniky.model.rounding import Basis
from ceniky.readers.document import Cell


class Recorder:
    """Builds each record that many prices share only once."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._shared: dict[object, Any] = {}

    def prices(self, role: Role) -> tuple[Price, ...]:
        """Return the prices of one role, in canonical order."""
        prices = [
            Price(
                **self._slot(key),
                unit=amounts.unit,
                net=_value(amounts, "net"),
                gross=_value(amounts, "gross"),
                includes=amounts.includes,
                parts=tuple(map(self._part, amounts.parts)),
                printed=self._printed(amounts),
            )
            for key, printings in self._ledger.items()
            if key.role == role
            for amounts in printings
        ]
        return tuple(sorted(prices, key=Slot.order))

    def dashes(self) -> tuple[Slot, ...]:
        """Return the slots where the sheet prints only a dash."""
        keys = (key for key, printings in self._ledger.items() if not printings)
        slots = (Slot(**self._slot(key)) for key in keys if key.role == "price")
        return tuple(sorted(slots, key=Slot.order))

    def _slot(self, key: Key) -> dict[str, Any]:
        """Return the fields of the model that say what a key's price is for, for whom and when."""
        slot: dict[str, Any] = {
            "component": key.component,
            "rate": key.rate,
            "time_of_use": key.time_of_use,
        }
        if breaker := key.breaker:
            if breaker not in self._shared:
                phases = cast("Literal[1, 3]", breaker.phases)
                self._shared[breaker] = Breaker(
                    phases=phases, over=breaker.over or 0, up_to=breaker.up_to
                )
            slot["breaker"] = self._shared[breaker]
        if band := key.band:
            if band not in self._shared:
                self._shared[band] = Band(over=band.over or Decimal(0), up_to=band.up_to)
            slot["band"] = self._shared[band]
        if period := key.period:
            months = period.months and ContractMonths(first=period.months[0], last=period.months[1])
            slot.update(valid_from=period.start, valid_to=period.end, contract_months=months)
        return slot

    def _part(self, amounts: Amounts) -> Part:
        net, gross = _value(amounts, "net"), _value(amounts, "gross")
        label = amounts.claim.name or amounts.claim.label
        return Part(label=label, net=net, gross=gross, printed=self._printed(amounts))

    def _printed(self, amounts: Amounts) -> Printed:
        """Return the record of where some cells stand, and of their text."""
        claim = amounts.claim
        summed = amounts.parts and claim is amounts.parts[0].claim
        sources = [part.claim for part in amounts.parts] if summed else amounts.sources.values()
        cells = tuple({cell: None for source in sources for cell in source.cells})
        key = (cells, claim.label)
        if key not in self._shared:
            details: dict[str, Any] = {"placed_by": claim.placed_by}
            for basis, figure in amounts.figures.items():
                if figure.step > 1:
                    details[f"{basis}_step"] = figure.step
            self._shared[key] = _printed(cells, claim.label, " + " if summed else " ", details)
        printed: Printed = self._shared[key]
        return printed


def _value(amounts: Amounts, basis: Basis) -> Decimal | None:
    return amounts.figures[basis].value if basis in amounts.figures else None


def _printed(cells: tuple[Cell, ...], label: str, between: str, details: dict[str, Any]) -> Printed:
    spot, text = cells[0].spot, tidy(cells[0].text)
    also, ocr = [], spot.ocr
    for cell in cells[1:]:
        text += between + tidy(cell.text)
        also.append(cell.spot.place())
        ocr |= cell.spot.ocr
    return Printed(
        page=spot.page,
        box=spot.box,
        line=spot.line,
        column=spot.column,
        cell=spot.cell,
        text=text,
        label=label,
        also=tuple(also),
        ocr=ocr,
        **details,
    )


def service_fees(fees: list[Fee], legend: Legend) -> Iterator[ServiceFee]:
    """Yield each fee as the model has it, with its figures told as net and gross."""
    for fee in fees:
        values = sorted((figure.value for figure in fee.figures), key=abs)
        lone = fee.figures[0]
        basis = lone.basis or legend.basis_of(lone.bracketed, False) or "net"
        yield ServiceFee(
            name=fee.name,
            net=values[0] if len(values) == 2 or basis == "net" else None,
            gross=values[-1] if len(values) == 2 or basis == "gross" else None,
            per=fee.per,
            printed=_printed(fee.cells, fee.name, " ", {}),
        )
