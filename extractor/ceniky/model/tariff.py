"""A tariff: one product of one supplier in one area, from one date."""

from datetime import date
from typing import Literal

from pydantic import Field

from ceniky.model.base import Amount, Record, omitted
from ceniky.model.place import Printed
from ceniky.model.price import Price, Slot

Commodity = Literal["electricity", "gas"]
CustomerKind = Literal["household", "business"]


class Term(Record):
    """How long the contract runs."""

    kind: Literal["fixed", "indefinite"]
    """For a fixed time, or until notice is given."""
    months: int | None = Field(default=None, ge=1)
    """The length of a fixed term, where stated."""


class IndexFormula(Record):
    """How the energy price follows a market: index × coefficient, plus the markup."""

    kind: Literal["futures", "spot"]
    """Forward prices, or the day-ahead market."""
    market: str | None = None
    """The exchange: `PXE`, `OTE` or `EEX`."""
    coefficient: Amount | None = None
    """What the index is multiplied by, such as `"1.07"`."""
    percentage: Amount | None = None
    """A markup in per cent of the index, such as `"8"`."""
    minimum: Amount | None = None
    """The least that the markup comes to, net, in CZK/MWh."""


class EmissionSurcharge(Record):
    """A charge for emission allowances, added to the printed prices at its market cost."""

    scheme: Literal["ETS2"]
    """The trading scheme."""
    tonnes_per_mwh: Amount | None = None
    """The emission factor in tonnes of CO₂, where stated."""


class ServiceFee(Record):
    """A charge for a service on request, such as an extra bill."""

    name: str
    """What the sheet calls it."""
    net: Amount | None
    """In CZK without VAT. Null where not printed."""
    gross: Amount | None
    """In CZK with VAT. Null where not printed."""
    per: str | None = None
    """What it is charged for each of, in the sheet's words."""
    printed: Printed | None = omitted()
    """How and where it is printed."""


class ReadBy(Record):
    """What read the tariff."""

    profile: str | None = None
    """The supplier profile that recognised the sheet."""
    layouts: tuple[str, ...] = ()
    """The arrangements found, such as `rates-across` or `month-series`."""


class Tariff(Record):
    """One product in one distribution area. What the sheet does not state is null."""

    supplier: str | None = None
    """The supplier's name."""
    product: str | None = None
    """The product's name."""
    commodity: Commodity
    """What is supplied."""
    area: str | None = None
    """The distribution area: `cez`, `egd`, `pre`, `gasnet`, `gasd`, `ppd`, or a local network."""
    customers: tuple[CustomerKind, ...] = ()
    """Whom the sheet is for. Empty where it does not say."""
    distributor_only: bool = omitted(False)
    """True for a distributor's own list, which has no supplier's prices."""
    valid_from: date | None = None
    """The sheet's own start date, for the supplier's prices."""
    valid_to: date | None = None
    """The last day of the supplier's prices."""
    regulated_from: date | None = None
    """The date of the regulated prices, often in a later year than `valid_from`."""
    vat_rate: Amount | None = None
    """VAT as a fraction, such as `"0.21"`: as stated, or else as the pairs show it."""
    term: Term | None = None
    """How long the contract runs."""
    index: IndexFormula | None = None
    """The formula of an indexed or spot price."""
    kwh_per_m3: Amount | None = None
    """The kWh in a cubic metre of gas."""
    capacity_divisor: Amount | None = None
    """What a year's cubic metres are divided by to give the daily capacity."""
    emission_surcharge: EmissionSurcharge | None = None
    """A charge for emission allowances on top of the prices."""
    prices: tuple[Price, ...]
    """Every price, once for each rate or band that it holds for, in canonical order."""
    subtotals: tuple[Price, ...] = omitted(())
    """Other printed sums, checked like totals: fixed fees for a year, the regulated part alone."""
    not_charged: tuple[Slot, ...] = omitted(())
    """Where the sheet prints a dash in place of a price."""
    service_fees: tuple[ServiceFee, ...] = ()
    """Charges for services on request."""
    read_by: ReadBy | None = None
    """The profile and layouts that read it."""
