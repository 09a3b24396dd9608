"""Work out the supplier's price where it follows a market."""

from dataclasses import dataclass
from decimal import Decimal

from ceniky.billing.lookup import index_of
from ceniky.billing.price_list import Charge, PriceList
from ceniky.billing.quotes import Origin
from ceniky.model import TimeOfUse

_ZERO = Decimal(0)


@dataclass(frozen=True)
class Formula:
    """A net price of index × coefficient + max(index × share + markup, minimum)."""

    coefficient: Decimal
    share: Decimal
    markup: Decimal
    minimum: Decimal | None
    from_gross: bool

    def charges(self, index: Decimal) -> list[Charge]:
        """Return the energy price and the markup at an index given in CZK/MWh."""
        markup = index * self.share + self.markup
        if self.minimum is not None:
            markup = max(markup, self.minimum)
        origin: Origin = "sheet" if markup == self.markup else "index"
        return [
            Charge("supply_energy", "CZK/MWh", index * self.coefficient, "index"),
            Charge("supply_markup", "CZK/MWh", markup, origin, from_gross=self.from_gross),
        ]


def formula(prices: PriceList, time_of_use: TimeOfUse | None) -> Formula | None:
    """Return the formula, or None if there is no index or the supplier's markup is not stated."""
    index, markup = index_of(prices.tariff), prices.find("supply_markup", time_of_use)
    if not index:
        return None
    printed_elsewhere = any(price.component == "supply_markup" for price in prices.tariff.prices)
    in_formula = any(term is not None for term in (index.coefficient, index.percentage))
    if not (markup or prices.is_dash("supply_markup") or (in_formula and not printed_elsewhere)):
        return None
    return Formula(
        coefficient=Decimal(1) if index.coefficient is None else index.coefficient,
        share=(index.percentage or _ZERO) / 100,
        markup=markup.price if markup else _ZERO,
        minimum=index.minimum,
        from_gross=bool(markup and markup.from_gross),
    )
