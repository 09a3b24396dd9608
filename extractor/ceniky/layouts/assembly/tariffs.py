"""A listing to a tariff."""

from dataclasses import dataclass
from decimal import Decimal

from ceniky.czech.numbers import DecimalMark
from ceniky.czech.text import fold
from ceniky.czech.vat import VAT_RATES
from ceniky.layouts.assembly.capacity import relabel_capacity
from ceniky.layouts.assembly.doubts import find_doubts
from ceniky.layouts.assembly.ledger import Ledger, build_ledger
from ceniky.layouts.assembly.listings import Listing
from ceniky.layouts.assembly.periods import settle_periods
from ceniky.layouts.assembly.records import Recorder, service_fees
from ceniky.layouts.assembly.spreading import spread
from ceniky.layouts.assembly.supplements import from_prose, note_inclusions, take_as_markup
from ceniky.layouts.assembly.totals import explain_totals
from ceniky.layouts.claims import Claim, Remark
from ceniky.layouts.grid.fees import Fee
from ceniky.layouts.profiles import Profile
from ceniky.layouts.prose import terms
from ceniky.layouts.prose.legend import Legend, fitting_rate
from ceniky.layouts.prose.prices import find_prices
from ceniky.layouts.prose.text import Text
from ceniky.model import CustomerKind, IndexFormula, ReadBy, Tariff

_PER_MWH = ("supply_energy", "supply_markup", "distribution_energy", "total_energy")


@dataclass(frozen=True, slots=True)
class Sheet:
    """What holds for all the tariffs of a document."""

    text: Text
    mark: DecimalMark
    profile: Profile | None
    supplier: str | None
    fees: list[Fee]
    legend: Legend


def build_tariff(listing: Listing, sheet: Sheet, remarks: list[Remark]) -> Tariff | None:
    """None where the listing has no price of energy. Adds its own doubts to `remarks`."""
    commodity, text, validity = listing.commodity, listing.text, listing.validity
    if commodity is None:
        return None
    index = _index(text, remarks)
    claims = listing.claims
    claims += from_prose(claims, find_prices(text, sheet.mark), commodity)
    priced = {claim.component for claim in claims if claim.figures}
    if priced.isdisjoint(_PER_MWH) and not (index and "supply_fixed" in priced):
        return None
    if index:
        take_as_markup(claims, commodity)
    remarks += relabel_capacity(claims)
    settle_periods(claims, validity)
    customers = _customers(listing, claims)
    legend = (
        sheet.legend if len(text.lines) == len(sheet.text.lines) else Legend(text, sheet.legend)
    )
    slots = spread(claims, commodity, customers)
    ledger = build_ledger(slots, legend)
    note_inclusions(ledger, text)
    vat_rate = _vat_rate(ledger, legend, remarks)
    explain_totals(ledger, vat_rate or VAT_RATES[0], commodity == "electricity")
    remarks += find_doubts(claims, {claim for same in slots.values() for claim in same}, ledger)
    sections = listing.sections
    fees = tuple(service_fees([fee for fee in sheet.fees if fee.section in sections], legend))
    layouts = {claim.layout for claim in claims} | ({"fee-list"} if fees else set())
    recorder, gas = Recorder(ledger), commodity == "gas"
    return Tariff(
        supplier=sheet.supplier,
        product=(sheet.profile and sheet.profile.find_product(ln.text for ln in text.words))
        or listing.product,
        commodity=commodity,
        area=listing.area,
        customers=customers,
        valid_from=validity.valid_from,
        valid_to=validity.valid_to,
        regulated_from=validity.regulated_from,
        vat_rate=vat_rate,
        term=terms.find_term(text),
        index=index,
        kwh_per_m3=terms.find_kwh_per_m3(text) if gas else None,
        capacity_divisor=terms.find_capacity_divisor(text) if gas else None,
        emission_surcharge=terms.find_emission_surcharge(text),
        prices=recorder.prices("price"),
        subtotals=recorder.prices("subtotal"),
        not_charged=recorder.dashes(),
        service_fees=fees,
        read_by=ReadBy(
            profile=sheet.profile.name if sheet.profile else None, layouts=tuple(sorted(layouts))
        ),
    )


def _index(text: Text, remarks: list[Remark]) -> IndexFormula | None:
    """The format holds one percentage, so one that differs by band or rate is left out."""
    index, tabled = terms.find_index(text), terms.tabled_percentages(text)
    if not index or not tabled:
        return index
    if len(tabled) == 1:
        return index.model_copy(update={"percentage": index.percentage or next(iter(tabled))})
    message = "markups in per cent that differ by band or rate were left out, and are in no bill"
    remarks.append(Remark("set-aside", message, tuple(tabled.values()), 0))
    return index.model_copy(update={"percentage": None})


def _customers(listing: Listing, claims: list[Claim]) -> tuple[CustomerKind, ...]:
    letters = {code[0] for claim in claims if claim.rates for code in claim.rates.codes}
    kinds: dict[str, CustomerKind] = {"D": "household", "C": "business"}
    by_rates = tuple(kind for letter, kind in kinds.items() if letter in letters)
    return (
        by_rates
        or terms.customers_in(fold(listing.product or ""))
        or terms.find_customers(listing.text)
    )


def _vat_rate(ledger: Ledger, legend: Legend, remarks: list[Remark]) -> Decimal | None:
    stated = [rate for rate, _ in legend.rates.most_common()]
    if len(stated) == 1:
        return stated[0]
    figures = (amounts.figures for printings in ledger.values() for amounts in printings)
    pairs = [(f["net"], f["gross"]) for f in figures if len(f) == 2 and f["net"].value]
    fitting = fitting_rate(pairs, stated or VAT_RATES)
    if pairs and not stated:
        fitting = fitting or VAT_RATES[0]
        message = f"no VAT rate is stated, so {fitting * 100:.0f} % was taken from the figures"
        remarks.append(Remark("vat-assumed", message, (), 0))
    return fitting or next(iter(stated), None)
