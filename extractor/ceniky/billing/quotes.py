"""What `quote` returns."""

from datetime import date
from typing import Literal

from ceniky.model import Commodity, Component, ContractMonths, TimeOfUse, Unit
from ceniky.model.base import Amount, Record, omitted

Origin = Literal["sheet", "reference", "index"]


class BillLine(Record):
    """One line of a bill: a quantity times a price."""

    component: Component | Literal["rounding"]
    """What is charged. `rounding` makes the rounded lines add up to the exact sum."""
    time_of_use: TimeOfUse | None = omitted()
    """On a two-tariff rate's energy."""
    months: ContractMonths | None = omitted()
    """The months of the contract that it is for, where those are not all that the quote covers."""
    quantity: Amount | None = omitted()
    """The MWh, months, days, ampere-months or m³ of daily capacity, as `unit` needs."""
    unit: Unit | None = omitted()
    """What the price is per."""
    price: Amount | None = omitted()
    """Without VAT."""
    net: Amount
    """CZK without VAT."""
    origin: Origin | None = omitted()
    """Where the price comes from: the sheet, the reference data, or the index price given."""
    includes: tuple[Component, ...] = omitted(())
    """Components inside this price, which have no line of their own."""


class Offer(Record):
    """Which tariff is meant."""

    source: str
    """The name of the file that was read."""
    supplier: str | None
    product: str | None
    commodity: Commodity
    area: str | None
    valid_from: date | None

    def describe(self) -> str:
        """Return the tariff in a few words: supplier, product, area and start."""
        start = self.valid_from and f"from {self.valid_from}"
        words = (self.supplier, self.product, self.area, start)
        return ", ".join(str(word) for word in words if word) or f"a {self.commodity} tariff"


class Quote(Offer):
    """A year, or the months asked for, under one tariff, in CZK."""

    on: date | None
    """The day whose prices are taken for a year, or the first of the months. Null with no date."""
    months: int | None = omitted()
    """How many months were added up, where that was asked for."""
    net: Amount
    vat_rate: Amount
    vat: Amount
    gross: Amount
    gross_per_month: Amount | None = omitted()
    """The mean over `months`, by which such quotes are ranked."""
    lines: tuple[BillLine, ...]
    """Their `net` adds up to the quote's."""
    notes: tuple[str, ...]
    """The day of the prices, and then what was assumed, derived or left out."""


class Skipped(Offer):
    """A tariff that does not apply, or lacks something that the bill needs."""

    reason: str


class Comparison(Record):
    """The tariffs that could be quoted, cheapest first, and those that could not."""

    quotes: tuple[Quote, ...]
    skipped: tuple[Skipped, ...]
    notes: tuple[str, ...] = omitted(())
    """Why the ranking may not compare like with like."""

    def to_json(self) -> str:
        """Return the text that `ceniky quote --format json` prints."""
        return self.model_dump_json(indent=2) + "\n"
