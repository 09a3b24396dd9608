"""Build the tariff of one listing."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from ceniky.czech.numbers import DecimalMark
from ceniky.czech.text import fold, tidy
from ceniky.czech.vat import VAT_RATES
from ceniky.czech.wording import says
from ceniky.layouts.claims import Claim, Remark
from ceniky.layouts.evidence.sentences import Amount, find_amounts
from ceniky.layouts.facts import contract
from ceniky.layouts.facts.index import find_index, tabled_percentages
from ceniky.layouts.facts.legend import Legend
from ceniky.layouts.facts.text import Text
from ceniky.layouts.fees import Fee
from ceniky.layouts.profiles import Profile
from ceniky.layouts.tariffs import supplements
from ceniky.layouts.tariffs.capacity import relabel_capacity
from ceniky.layouts.tariffs.ledger import Ledger, build_ledger
from ceniky.layouts.tariffs.listings import Listing
from ceniky.layouts.tariffs.periods import settle_periods
from ceniky.layouts.tariffs.records import Recorder, service_fees
from ceniky.layouts.tariffs.spreading import spread
from ceniky.layouts.tariffs.superseded import drop_beside_spot
from ceniky.layouts.tariffs.terms import find_odd_fees, find_odd_pairings, find_terms
from ceniky.layouts.tariffs.totals import explain_totals
from ceniky.model import CustomerKind, IndexFormula, ReadBy, ServiceFee, Tariff, Term
from ceniky.model.rounding import Rounded, pair_holds
from ceniky.reference import Reference

_PER_MWH = ("supply_energy", "supply_markup", "distribution_energy", "total_energy")
_GAS_ONLY = ("distribution_fixed", "supply_capacity", "distribution_capacity")
_SAMPLE = 20


@dataclass(eq=False)
class Sheet:
    """What holds for all the tariffs of a document."""

    text: Text
    mark: DecimalMark
    profile: Profile | None
    supplier: str | None
    fees: list[Fee]
    legend: Legend
    reference: Reference
    _worded: dict[frozenset[int], tuple[Text, IndexFormula | None, list[Amount]]] = field(
        default_factory=dict
    )

    def words_of(self, listing: Listing) -> tuple[Text, IndexFormula | None, list[Amount]]:
        """Return a listing's text, with the index and the amounts that its sentences give."""
        sections = listing.sections
        if sections not in self._worded:
            text = self.text.within(sections)
            amounts = [
                amount
                for amount in find_amounts(text, self.mark)
                if amount.meaning or amount.sentence.line.section not in listing.annexes
            ]
            self._worded[sections] = text, find_index(text), amounts
        return self._worded[sections]


def build_tariff(
    listing: Listing, sheet: Sheet, remarks: list[Remark], has_terms: bool
) -> Tariff | None:
    """Return a listing's tariff, and add what is to be said of it to `remarks`.

    A listing with no price of energy has none, unless a term that was not read stands in its place.
    """
    commodity, validity, claims = listing.commodity, listing.validity, listing.claims
    if commodity is None:
        return None
    text, index, amounts = sheet.words_of(listing)
    index = _with_tabled_percentage(index, text, remarks)
    claims += supplements.from_prose(claims, amounts, commodity)
    priced = {claim.component for claim in claims if claim.figures}
    if priced.isdisjoint(_PER_MWH) and not ((index or has_terms) and "supply_fixed" in priced):
        return None
    if index:
        supplements.take_as_markup(claims, commodity)
        index = _unless_fixed(index, listing)
    supplements.take_as_supply(claims)
    remarks += drop_beside_spot(claims, index, text)
    is_distributors = _is_distributors_list(listing, text, sheet.supplier)
    if not is_distributors:
        remarks += supplements.fill_vacancies(claims, amounts, index, commodity)
    remarks += relabel_capacity(claims, listing.area, sheet.reference)
    settle_periods(claims, validity)
    customers = _customers(listing, text)
    legend = sheet.legend if text is sheet.text else Legend(text, sheet.legend)
    slots = spread(claims, commodity, customers)
    ledger = build_ledger(slots, legend)
    supplements.note_inclusions(ledger, text)
    fees = tuple(
        service_fees([fee for fee in sheet.fees if fee.section in listing.sections], legend)
    )
    vat_rate = _vat_rate(ledger, fees, legend, remarks)
    explain_totals(ledger, vat_rate or VAT_RATES[0], commodity == "electricity")
    remarks += _doubts(claims, {claim for same in slots.values() for claim in same}, ledger)
    is_inside = any("supply_markup" in each.includes for same in ledger.values() for each in same)
    remarks += find_odd_fees(text, claims)
    remarks += find_odd_pairings(claims, index, is_inside)
    remarks += find_terms(
        sheet.text.within(listing.sections - listing.annexes), amounts, claims, index
    )
    layouts = {claim.layout for claim in claims} | ({"fee-list"} if fees else set())
    recorder, gas, product = Recorder(ledger), commodity == "gas", listing.product.text
    return Tariff(
        supplier=sheet.supplier,
        product=product,
        commodity=commodity,
        area=listing.area,
        customers=customers,
        valid_from=validity.valid_from or (validity.regulated_from if is_distributors else None),
        valid_to=validity.valid_to,
        regulated_from=validity.regulated_from,
        vat_rate=vat_rate,
        term=Term(kind="fixed", months=listing.months)
        if listing.months
        else contract.find_term(text, fold(product or "") * listing.is_one_of_several),
        index=index,
        kwh_per_m3=contract.find_constant("kwh_per_m3", text) if gas else None,
        capacity_divisor=contract.find_constant("capacity_divisor", text) if gas else None,
        emission_surcharge=contract.find_emission_surcharge(text),
        distributor_only=is_distributors,
        prices=recorder.prices("price"),
        subtotals=recorder.prices("subtotal"),
        not_charged=recorder.dashes(),
        service_fees=fees,
        read_by=ReadBy(
            profile=(sheet.profile and sheet.profile.name) or None, layouts=tuple(sorted(layouts))
        ),
    )


def _with_tabled_percentage(
    index: IndexFormula | None, text: Text, remarks: list[Remark]
) -> IndexFormula | None:
    """Return an index with its table's percentage. The format holds only one."""
    tabled = tabled_percentages(text) if index else {}
    if not index or not tabled:
        return index
    if len(tabled) == 1:
        return index.model_copy(update={"percentage": index.percentage or next(iter(tabled))})
    message = "markups in per cent that differ by band or rate are not in the format or in any bill"
    remarks.append(Remark("unread-term", message, tuple(tabled.values()), 0, "error"))
    return index.model_copy(update={"percentage": None})


def _unless_fixed(index: IndexFormula, listing: Listing) -> IndexFormula | None:
    """Return None where a sheet of fixed prices only mentions the spot market in passing."""
    is_fixed = any(
        c.component == "supply_energy"
        and any(c.amounts)
        and c.layout != "month-series"
        and not c.period
        for c in listing.claims
    )
    has_markup = any(claim.component == "supply_markup" for claim in listing.claims)
    is_named = says("contract.index.spot", fold(listing.product.text or ""))
    has_formula = index.kind != "spot" or index.coefficient or index.percentage
    return None if is_fixed and not (has_markup or is_named or has_formula) else index


def _is_distributors_list(listing: Listing, text: Text, supplier: str | None) -> bool:
    """Return whether a sheet says that it has only the distributor's prices, and has no others."""
    if any(claim.component.startswith("supply_") for claim in listing.claims):
        return False
    labels = (tag.label for line in text.lines if line.grid for tag in line.tags)
    if any(part.stated_product for part in listing.parts) or any(
        label.topic == "supply" and len(label.folded) < 60 for label in labels
    ):
        return False
    titles = [line for line in text.words[:3] if not line.aside]
    if any(says("names.distributors_list", line.folded) for line in titles):
        return True
    leaving = ["names.supplier_sets_price", *([] if supplier else ["names.left_to_supplier"])]
    return any(says(name, each.folded) for each in text.sentences for name in leaving)


def _customers(listing: Listing, text: Text) -> tuple[CustomerKind, ...]:
    """Return whom a tariff is for: by its rates, else by its name, else by the text."""
    letters = {code[0] for claim in listing.claims if claim.rates for code in claim.rates.codes}
    kinds: dict[str, CustomerKind] = {"D": "household", "C": "business"}
    by_rates = tuple(kind for letter, kind in kinds.items() if letter in letters)
    return (
        by_rates
        or contract.customers_in(fold(listing.product.text or ""))
        or contract.find_customers(text)
    )


def _vat_rate(
    ledger: Ledger, fees: tuple[ServiceFee, ...], legend: Legend, remarks: list[Remark]
) -> Decimal | None:
    """Return the stated VAT rate, or else the one that most pairs show."""
    stated = [rate for rate, _ in legend.rates.most_common()]
    figures = (amounts.figures for printings in ledger.values() for amounts in printings)
    pairs = [(f["net"], f["gross"]) for f in figures if len(f) == 2 and f["net"].value]
    if legend.unresolved and not pairs:
        message = "some prices are said to include VAT and others not, and it is not clear which"
        line = legend.unresolved
        remarks.append(Remark("vat-assumed", message, (line.cells[0],), line.section, "error"))
    if len(stated) == 1:
        return stated[0]
    pairs = pairs or [(Rounded.of(f.net), Rounded.of(f.gross)) for f in fees if f.net and f.gross]
    sample = pairs[:: max(len(pairs) // _SAMPLE, 1)]
    fits = {rate: sum(pair_holds(*pair, rate) for pair in sample) for rate in stated or VAT_RATES}
    best = max(fits, key=fits.__getitem__)
    if pairs and not stated:
        message = f"no VAT rate is stated, so {best * 100:.0f} % was taken from the figures"
        is_shown = fits[best] * 2 > len(sample)
        remarks.append(Remark("vat-assumed", message, (), 0, "note" if is_shown else "warning"))
    return best if pairs or stated else None


def _doubts(claims: list[Claim], placed: set[Claim], ledger: Ledger) -> Iterator[Remark]:
    """Yield the claims that could not become prices, or did so only on an assumption."""
    assumed = (amounts.claim for each in ledger.values() for amounts in each if amounts.assumed)
    if first := next((claim for claim in assumed if claim.layout != "prose"), None):
        message = "nothing says whether figures printed alone include VAT; they were taken as net"
        yield Remark("vat-assumed", message, first.cells, first.section)
    shown = {cell for claim in placed for cell in claim.cells}
    unplaced = {claim for claim in claims if claim.cells[0] not in shown and any(claim.amounts)}
    if unplaced:
        # Some sheets repeat a one-tariff rate's only price as its low tariff.
        highs = {
            (c.component, c.rates, *c.amounts) for c in placed if c.meaning.time_of_use == "high"
        }
        unplaced = {c for c in unplaced if (c.component, c.rates, *c.amounts) not in highs}
    for claim in claims:
        if fault := claim.figures and _fault(claim, claim in unplaced):
            message = f"{tidy(claim.cells[0].text)} under “{claim.label}” {fault}"
            yield Remark("unread-figure", message, claim.cells, claim.section, "error")


def _fault(claim: Claim, is_unplaced: bool) -> str | None:
    if claim.commodity == "electricity" and claim.component in _GAS_ONLY:
        return "is no known price of electricity"
    if claim.period and claim.period.month:
        return "is for a month of no stated year"
    return "is for a rate or band that has no such price" if is_unplaced else None
