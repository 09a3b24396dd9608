"""Turn remarks into findings, and keep the fate of every figure that they speak of."""

from collections.abc import Iterable, Iterator
from typing import Literal

from ceniky.czech.text import tidy
from ceniky.layouts.claims import Remark
from ceniky.layouts.facts.names import Name
from ceniky.layouts.tariffs.listings import Listing
from ceniky.model import Finding, Tariff
from ceniky.readers.document import Cell

Fate = Literal["price", "fee", "numbering", "set aside", "unread"]

_FATES: dict[str, Fate] = {
    "set-aside": "set aside",
    "unread-figure": "unread",
    "unread-term": "unread",
    "ambiguous-reading": "unread",
}
_MOST_PLACES = 30


class Report:
    """Gathers a sheet's tariffs, with what is to be said of each and of the sheet."""

    def __init__(self, remarks: list[Remark], fates: dict[Cell, Fate]) -> None:
        """Start with the tables' remarks. Each belongs to the tariff that has its section."""
        self.remarks, self.fates = remarks, fates
        self.tariffs: list[Tariff] = []
        self._own: list[tuple[Remark, int]] = []
        self._owners: dict[int, int] = {}

    def add(self, tariff: Tariff, listing: Listing, supplier: Name, remarks: list[Remark]) -> None:
        """Add a tariff with the remarks that building it gave."""
        self.fates |= {cell: "price" for claim in listing.claims for cell in claim.cells}
        remarks = [*_once_a_row(remarks), *_not_stated(tariff)]
        if not tariff.distributor_only:
            remarks += [*_uncertain("supplier", supplier), *_uncertain("product", listing.product)]
        # Small print that several tariffs share is noted once.
        noted = {remark for remark, _ in self._own if remark.code == "set-aside"}
        self._own += [(remark, len(self.tariffs)) for remark in remarks if remark not in noted]
        self._owners = dict.fromkeys(listing.sections, len(self.tariffs)) | self._owners
        self.tariffs.append(tariff)

    def add_orphans(self, listing: Listing) -> None:
        """Report as unread the figures of a listing that made no tariff."""
        if claims := [
            claim for claim in listing.claims if claim.figures and claim.layout != "prose"
        ]:
            message = f"the figures under “{claims[0].label}” are in a part with no price of energy"
            cells = tuple(cell for claim in claims for cell in claim.cells)
            self.remarks.append(Remark("unread-figure", message, cells, claims[0].section, "error"))

    def findings(self, figures: Iterable[Cell]) -> tuple[Finding, ...]:
        """Return all findings. Any of the document's `figures` that has no fate yet is unread."""
        said = [*((each, self._owners.get(each.section)) for each in self.remarks), *self._own]
        for remark, _ in said:
            if fate := _FATES.get(remark.code):
                cells = (c for c in remark.cells if fate == "unread" or c not in self.fates)
                self.fates |= dict.fromkeys(cells, fate)
        for cell in figures:
            if cell not in self.fates:
                self.fates[cell] = "unread"
                message = f"{tidy(cell.text)} has no place in any tariff"
                said.append((Remark("unread-figure", message, (cell,), 0, "error"), None))
        return tuple(_finding(remark, tariff) for remark, tariff in said if self._matters(remark))

    def _matters(self, remark: Remark) -> bool:
        """Return whether to show a remark. A figure's meaning is moot once it is set aside."""
        is_moot = remark.cells and self.fates.get(remark.cells[0]) == "set aside"
        return bool(remark.severity) and (remark.code in _FATES or not is_moot)


def _once_a_row(remarks: list[Remark]) -> list[Remark]:
    """Return remarks on one label, which differ only in their figure, as the first of them."""
    kept: dict[tuple[str, str], Remark] = {}
    for remark in remarks:
        key = (remark.code, remark.message.partition("“")[2] or remark.message)
        first = kept.get(key)
        kept[key] = first._replace(cells=(*first.cells, *remark.cells)) if first else remark
    return list(kept.values())


def _not_stated(tariff: Tariff) -> Iterator[Remark]:
    """Yield a warning if a tariff lacks its supplier, its area or its start date."""
    regulated = any(price.component == "distribution_energy" for price in tariff.prices)
    facts = {
        "supplier": tariff.supplier or tariff.distributor_only,
        "distribution area": tariff.area or not regulated,
        "start date": tariff.valid_from,
    }
    if missing := [name for name, fact in facts.items() if not fact]:
        names = " or ".join(filter(None, (", ".join(missing[:-1]), missing[-1])))
        yield Remark("not-stated", f"no {names} was found on the sheet", (), 0)


def _uncertain(what: str, name: Name) -> Iterator[Remark]:
    if name.doubted:
        guesses = " or ".join(f"“{each.name}”" for each in name.doubted[:3])
        outcome = "which is only a guess" if name.text else "so none was taken"
        message = f"the {what} may be {guesses}, {outcome}"
        yield Remark("name-uncertain", message, tuple(each.cell for each in name.doubted), 0)


def _finding(remark: Remark, tariff: int | None) -> Finding:
    """Return a remark as a finding, with its first place before its message."""
    places = tuple(cell.spot.place() for cell in list(dict.fromkeys(remark.cells))[:_MOST_PLACES])
    return Finding(
        code=remark.code,
        severity=remark.severity or "note",
        message=f"{places[0].describe()}: {remark.message}" if places else remark.message,
        tariff=tariff,
        places=places,
    )
