"""The five steps in order: classify, group, propose, choose, account."""

from dataclasses import dataclass, replace

from ceniky.czech.numbers import decimal_mark
from ceniky.layouts.accounting import Account, open_account
from ceniky.layouts.cells import Line, Tag, document_to_lines
from ceniky.layouts.claims import Claim, Remark, Series
from ceniky.layouts.evidence.proposals import Setting
from ceniky.layouts.facts.footnotes import apply_footnotes
from ceniky.layouts.facts.legend import Legend
from ceniky.layouts.facts.names import Name
from ceniky.layouts.facts.supplier import find_supplier
from ceniky.layouts.facts.text import Text
from ceniky.layouts.profiles import Profile, recognise
from ceniky.layouts.reading import Choice, choose
from ceniky.layouts.tariffs.building import Sheet, build_tariff
from ceniky.layouts.tariffs.findings import Fate, Report
from ceniky.layouts.tariffs.foreign import CAUSES, foreign_sections, is_of_other_goods
from ceniky.layouts.tariffs.listings import Listing, by_product, find_listings
from ceniky.layouts.tariffs.sections import find_parts, find_sections, number_sections
from ceniky.layouts.tariffs.superseded import drop_capped, drop_undiscounted
from ceniky.layouts.tariffs.terms import is_plain
from ceniky.model import Finding, Tariff
from ceniky.readers.document import Cell, Document
from ceniky.reference import Reference


@dataclass(frozen=True, slots=True)
class Reading:
    tariffs: tuple[Tariff, ...]
    findings: tuple[Finding, ...]
    """Each message without the file's name."""
    lines: list[Line]
    claims: list[Claim]
    has_fees: bool
    fates: dict[Cell, Fate]
    """What became of each figure of the document's grids."""
    cause: str | None = None
    """Why there is no tariff, where the sheet is known to be about something else."""


def read_sheet(document: Document, profiles: list[Profile], reference: Reference) -> Reading:
    """Return the tariffs of a document of grids and prose, and the fate of each of its figures."""
    lines, numbering = document_to_lines(document)
    figures = [v.cell for line in lines for v in line.values if v.figures and v.figures.figures]
    number_sections(lines)
    text = Text.of(lines)
    supplier, profile = _recognise(text, profiles)
    apply_footnotes(text)
    foreign = foreign_sections(text)
    account = open_account(lines, foreign)
    claims = [claim for series in account.series for claim in series.claims]
    mark = decimal_mark(claim.cells[0].text for claim in claims[:200])
    sheet = Sheet(text, mark, profile, supplier.text, account.fees, Legend(text), reference)
    sections = [each for each in find_sections(text, supplier.text) if each.number not in foreign]

    # The listings are found twice: roughly to know what belongs together, and then for good.
    choices = _choose(find_listings(find_parts(sections, claims), reference), account, sheet)
    claims = account.settle(choices)
    remarks = [*account.remarks, *drop_undiscounted(claims), *drop_capped(claims)]
    listings = find_listings(find_parts(sections, claims), reference)
    subject = next(iter(foreign.values()), None)
    if not subject and is_of_other_goods(text, choices):
        subject, listings = "other_goods", []

    fates: dict[Cell, Fate] = dict.fromkeys(numbering, "numbering")
    report = Report(remarks, fates | {cell: "fee" for fee in account.fees for cell in fee.cells})
    claims = _build(listings, sheet, supplier, report)
    tariffs, findings = tuple(report.tariffs), report.findings(figures)
    cause = CAUSES[subject] if subject and not tariffs else None
    return Reading(tariffs, findings, lines, claims, bool(account.fees), report.fates, cause)


def _recognise(text: Text, profiles: list[Profile]) -> tuple[Name, Profile | None]:
    """Return the supplier and the profile that knows the sheet, and give labels its topics."""
    supplier, words = find_supplier(text)
    profile = recognise(profiles, words, supplier.text)
    if not profile:
        return supplier, None
    for line in text.lines:
        line.tags = [Tag(cell, profile.relabel(label)) for cell, label in line.tags]
    return Name(profile.supplier) if profile.supplier else supplier, profile


def _choose(listings: list[Listing], account: Account, sheet: Sheet) -> dict[Series, Choice]:
    """Return the choice for every series. One that tariffs share is chosen with the first."""
    series_of = {claim: series for series in account.series for claim in series.claims}
    choices: dict[Series, Choice] = {}
    for listing in listings:
        if not listing.commodity:
            continue
        _, index, amounts = sheet.words_of(listing)
        in_prose = frozenset(a.meaning.component for a in amounts if a.meaning and is_plain(a))
        day = listing.validity.regulated_from or listing.validity.valid_from
        setting = Setting(
            listing.commodity, listing.area, day, bool(index), in_prose, sheet.reference
        )
        own = list(dict.fromkeys(series_of[claim] for claim in listing.claims))
        choices = choose(own, setting) | choices
    return choices


def _build(listings: list[Listing], sheet: Sheet, supplier: Name, report: Report) -> list[Claim]:
    """Add the tariff of each listing's products to a report, and return all their claims."""
    products = [each for listing in listings for each in by_product(listing, report.remarks)]
    with_terms = {remark.section for remark in report.remarks if remark.code == "unread-term"}
    for listing in products:
        if len(listings) > 1:  # building changes claims, and listings share some
            listing.claims = [replace(claim) for claim in listing.claims]
        if sheet.profile and not listing.is_one_of_several:
            words = sheet.words_of(listing)[0].words
            named = sheet.profile.find_product(line.text for line in words)
            listing.product = Name(named) if named else listing.product
        remarks: list[Remark] = []
        if tariff := build_tariff(listing, sheet, remarks, bool(with_terms & listing.sections)):
            report.add(tariff, listing, supplier, remarks)
        else:
            report.add_orphans(listing)
    return [claim for listing in products for claim in listing.claims]
