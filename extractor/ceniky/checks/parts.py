"""Check that the charges which a footnote lists add up to their price."""

from decimal import Decimal

from ceniky.checks.figures import ONE, Figures
from ceniky.checks.messages import czech
from ceniky.checks.relations import Addend, Equation, addends_of


class Parts(Equation):
    """The relation that a price is the sum of the charges listed for it."""

    code = "parts-mismatch"
    severity = "warning"
    witness = "its parts"

    def complaint(self) -> str:
        parts = " + ".join(czech(self.shown([term])) for term in self.right)
        return (
            f"the parts listed for {czech(self.shown(self.left))} "
            f"add up to {czech(self.shown(self.right))} ({parts})"
        )


def parts(figures: Figures, vat_rate: Decimal) -> list[Parts]:
    """Return a relation for each price that is printed beside the parts it is made of."""
    return [
        Parts(
            addends_of(price, figures, price.unit),
            [Addend(part, ONE, price) for part in listed],
            vat_rate,
        )
        for price, listed in figures.itemised
    ]
