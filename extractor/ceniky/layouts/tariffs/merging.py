"""Merge the claims on one slot. Printings that disagree are all kept, for the checks."""

from dataclasses import dataclass, field
from decimal import Decimal

from ceniky.czech.vat import VAT_RATES, look_paired, other
from ceniky.layouts.claims import Claim
from ceniky.layouts.facts.legend import Legend
from ceniky.model import Component, Unit
from ceniky.model.rounding import Basis, Rounded, agree

# The two taxes and the levy's ceiling, which prose quotes from the law whatever the legend says.
_STATUTORY = (Decimal("28.30"), Decimal("30.60"), Decimal(495))


@dataclass(slots=True, eq=False)
class Amounts:
    """A price as printed once, or the best of several printings that agree."""

    unit: Unit
    figures: dict[Basis, Rounded]
    sources: dict[Basis, Claim]
    assumed: bool = False
    """Nothing says whether its lone figure is net or gross."""
    includes: tuple[Component, ...] = ()
    parts: list["Amounts"] = field(default_factory=list)

    @property
    def claim(self) -> Claim:
        return self.sources.get("net") or self.sources["gross"]

    def agrees_with(self, printing: "Amounts") -> bool:
        """Return whether another printing has the same figures, but for rounding."""
        shared = self.figures.keys() & printing.figures.keys()
        return self.unit == printing.unit and all(
            agree(self.figures[basis], printing.figures[basis]) for basis in shared
        )

    def absorb(self, printing: "Amounts") -> None:
        """Take from another printing each figure that this one lacks or has less precisely."""
        for basis, figure in printing.figures.items():
            if basis not in self.figures or figure.step < self.figures[basis].step:
                self.figures[basis], self.sources[basis] = figure, printing.sources[basis]
        self.assumed &= printing.assumed


def merge(claims: list[Claim], legend: Legend) -> list[Amounts]:
    """Return one set of amounts for each printing of a price that no other agrees with."""
    printings = [amounts_of(claim, legend) for claim in claims if claim.figures]
    if len(printings) < 2:
        return printings
    merged: list[Amounts] = []
    for printing in sorted(printings, key=lambda each: -len(each.figures)):
        for known in merged[:8]:
            _tell_apart(known, printing)
            if known.agrees_with(printing):
                known.absorb(printing)
                break
        else:
            merged.append(printing)
    return merged


def amounts_of(claim: Claim, legend: Legend) -> Amounts:
    """Return a claim's figures as net and gross, by its labels, their sizes or the legend."""
    unit, shift = claim.meaning.unit
    if len(claim.figures) == 2:
        net, gross = claim.figures
        said = net.basis, gross.basis
        is_larger = said != ("net", "gross") and abs(net.value) > abs(gross.value)
        if is_larger or said == ("gross", "net"):
            net, gross = gross, net
        return Amounts(
            unit,
            {"net": _rounded(net.value, shift), "gross": _rounded(gross.value, shift)},
            {"net": claim, "gross": claim},
        )
    figure = claim.figures[0]
    styled = legend.basis_of(figure.bracketed, claim.cells[0].bold)
    headed = claim.headed_basis and (
        other(claim.headed_basis) if figure.bracketed else claim.headed_basis
    )
    basis = (
        figure.basis
        or claim.basis
        or ("net" if claim.layout == "prose" and figure.value in _STATUTORY else None)
        or (styled if figure.bracketed else None)
        or legend.basis_for(claim.component)
        or headed
        or styled
    )
    taken = basis or "net"
    return Amounts(unit, {taken: _rounded(figure.value, shift)}, {taken: claim}, not basis)


def _rounded(value: Decimal, shift: int) -> Rounded:
    """Return a figure in the canonical unit: 0,760 Kč/kWh is 760, exact to the crown."""
    if not shift:
        return Rounded.of(value)
    shifted = Rounded.of(value.scaleb(shift))
    return Rounded(Decimal(format(shifted.value, "f")), Decimal(format(shifted.step, "f")))


def _tell_apart(known: Amounts, lone: Amounts) -> None:
    """Settle which of two lone figures is net, where they are a pair and no label says."""
    if len(lone.figures) != 1:
        return
    ((basis, figure),) = lone.figures.items()
    firm = lone.claim.basis or lone.claim.figures[0].basis
    theirs = known.figures.get(basis)
    if not theirs or (firm and known.claim.basis):
        return
    opposite = known.figures.get(other(basis))
    same_row = known.claim.line == lone.claim.line and known.claim.cells != lone.claim.cells
    if opposite:
        if not firm and agree(opposite, figure) and not agree(theirs, figure):
            _set_basis(lone, other(basis))
    elif look_paired(theirs.value, figure.value, VAT_RATES[:1]) or (
        same_row
        and known.claim.label == lone.claim.label
        and (theirs != figure or not figure.value)
    ):
        is_larger = abs(figure.value) >= abs(theirs.value)
        _set_basis(lone, "gross" if is_larger else "net")
        _set_basis(known, "net" if is_larger else "gross")


def _set_basis(lone: Amounts, basis: Basis) -> None:
    claim, (figure,) = lone.claim, lone.figures.values()
    lone.figures, lone.sources, lone.assumed = {basis: figure}, {basis: claim}, False
