"""The five steps in order: classify, group, propose, choose, account."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from ceniky.czech.numbers import decimal_mark
from ceniky.czech.statements import find_commodity
from ceniky.czech.text import tidy
from ceniky.layouts.accounting import Account, open_account
from ceniky.layouts.cells import Line, Tag, document_to_lines
from ceniky.layouts.claims import Claim, Remark, Series
from ceniky.layouts.evidence.magnitude import is_typical
from ceniky.layouts.facts.footnotes import apply_footnotes
from ceniky.layouts.facts.legend import Legend
from ceniky.layouts.facts.names import Name
from ceniky.layouts.facts.supplier import find_supplier, without_other_parties
from ceniky.layouts.facts.text import Text
from ceniky.layouts.profiles import Profile, recognise
from ceniky.layouts.reading import Choice, Setting, choose
from ceniky.layouts.tariffs.building import Sheet, build_tariff
from ceniky.layouts.tariffs.listings import Listing, by_product, find_listings
from ceniky.layouts.tariffs.sections import (
    find_parts,
    find_sections,
    foreign_sections,
    number_sections,
)
from ceniky.layouts.tariffs.superseded import drop_capped, drop_undiscounted
from ceniky.layouts.tariffs.terms import is_plain
from ceniky.model import Finding, Tariff
from ceniky.readers.document import Cell, Document
from ceniky.reference import Reference

Fate = Literal["price", "fee", "numbering", "set aside", "unread"]

_FATES: dict[str, Fate] = {
    "set-aside": "set aside",
    "unread-figure": "unread",
    "unread-term": "unread",
    "ambiguous-reading": "unread",
}
_CAUSES = {
    "feed_in": "it prices power that the supplier buys, and no supply",
    "other_goods": "it is a price list of something other than electricity or gas supply",
}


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
    figures = {
        v.cell: line for line in lines for v in line.values if v.figures and v.figures.figures
    }
    number_sections(lines)
    text = Text.of(lines)
    supplier = find_supplier(text)
    profile = recognise(profiles, without_other_parties(text), supplier.text)
    if profile:
        supplier = Name(profile.supplier) if profile.supplier else supplier
        for line in lines:
            line.tags = [Tag(cell, profile.relabel(label)) for cell, label in line.tags]
    apply_footnotes(text)
    foreign = foreign_sections(text)
    account = open_account(lines, foreign)
    claims = [claim for series in account.series for claim in series.claims]
    mark = decimal_mark(claim.cells[0].text for claim in claims[:200])
    sheet = Sheet(text, mark, profile, supplier.text, account.fees, Legend(text), reference)
    sections = [each for each in find_sections(text, supplier.text) if each.number not in foreign]

    # The listings are found twice: roughly to know what belongs together, and then for good.
    choices = _choose(
        find_listings(find_parts(sections, claims), reference), account, sheet, reference
    )
    claims = account.settle(choices)
    remarks = [*account.remarks, *drop_undiscounted(claims), *drop_capped(claims)]
    listings = [
        replace(
            each,
            claims=[replace(claim) for claim in each.claims] if len(whole) > 1 else each.claims,
        )
        for whole in [find_listings(find_parts(sections, claims), reference)]
        for listing in whole
        for each in by_product(listing, remarks)
    ]
    cause = next(map(_CAUSES.get, foreign.values()), None) or _other_goods(text, choices, listings)
    fates: dict[Cell, Fate] = dict.fromkeys(numbering, "numbering")
    fates |= {cell: "fee" for fee in account.fees for cell in fee.cells}
    tariffs, findings = _build(
        [] if cause and not foreign else listings, sheet, supplier, remarks, fates
    )
    for cell, line in figures.items():
        if cell not in fates:
            fates[cell] = "unread"
            message = f"{tidy(cell.text)} has no place in any tariff"
            findings.append(
                _finding(Remark("unread-figure", message, (cell,), line.section, "error"), None)
            )
    claims = [claim for listing in listings for claim in listing.claims]
    return Reading(
        tuple(tariffs),
        tuple(findings),
        lines,
        claims,
        bool(account.fees),
        fates,
        None if tariffs else cause,
    )


def _choose(
    listings: list[Listing], account: Account, sheet: Sheet, reference: Reference
) -> dict[Series, Choice]:
    """Return the choice for every series. One that tariffs share is chosen with the first."""
    series_of = {claim: series for series in account.series for claim in series.claims}
    choices: dict[Series, Choice] = {}
    for listing in listings:
        if not listing.commodity:
            continue
        _, index, amounts = sheet.words_of(listing)
        in_prose = frozenset(a.meaning.component for a in amounts if a.meaning and is_plain(a))
        day = listing.validity.regulated_from or listing.validity.valid_from
        setting = Setting(listing.commodity, listing.area, day, bool(index), in_prose, reference)
        own = list(dict.fromkeys(series_of[claim] for claim in listing.claims))
        choices = choose(own, setting) | choices
    return choices


def _other_goods(text: Text, choices: dict[Series, Choice], listings: list[Listing]) -> str | None:
    """Return the cause where a price list has figures that are unread, and no sign of a tariff.

    A car maker's has kWh and fees a month too. But its title names no commodity, and it has no
    rates or bands, and no price of energy in its usual unit and size.
    """
    titles = " ".join(line.folded for line in text.words if line.title)
    if (
        find_commodity(titles)
        or not choices
        or any(c.rates for each in listings for c in each.claims)
    ):
        return None
    unread = sum(not taken and bool(series.priced) for series, (taken, _) in choices.items())
    has_bands = any(series.claims[0].bands for series in choices)
    if titles and unread * 2 >= len(choices) and not has_bands:
        return _CAUSES["other_goods"]
    commodities = {each.commodity for each in listings if each.commodity}
    for series, (taken, _) in choices.items():
        is_measured = series.said.unit or series.claims[0].bands
        if not taken or taken.meaning.unit.unit != "CZK/MWh" or not is_measured:
            continue
        if any(is_typical(series, taken.meaning, commodity) for commodity in commodities):
            return None
    is_bare = not any(series.said.unit or series.claims[0].bands for series in choices)
    return _CAUSES["other_goods"] if is_bare or (unread and titles) else None


def _build(
    listings: list[Listing],
    sheet: Sheet,
    supplier: Name,
    remarks: list[Remark],
    fates: dict[Cell, Fate],
) -> tuple[list[Tariff], list[Finding]]:
    """Return the tariffs and all findings, and note what became of each figure in `fates`."""
    tariffs: list[Tariff] = []
    findings: list[Finding] = []
    owners: dict[int, int] = {}
    noted: set[Remark] = set()  # small print that several tariffs share is noted once
    with_terms = {remark.section for remark in remarks if remark.code == "unread-term"}
    for listing in listings:
        own: list[Remark] = []
        if sheet.profile and not listing.is_one_of_several:
            named = sheet.profile.find_product(
                line.text for line in sheet.words_of(listing)[0].words
            )
            listing.product = Name(named) if named else listing.product
        tariff = build_tariff(listing, sheet, own, bool(with_terms & listing.sections))
        if not tariff:
            remarks += _orphans(listing)
            continue
        fates |= {cell: "price" for claim in listing.claims for cell in claim.cells}
        own = [*_once_a_row(own), *_not_stated(tariff)]
        if not tariff.distributor_only:
            own += [*_uncertain("supplier", supplier), *_uncertain("product", listing.product)]
        _note_fates(own, fates)
        findings += [_finding(remark, len(tariffs)) for remark in own if remark not in noted]
        noted.update(remark for remark in own if remark.code == "set-aside")
        owners = dict.fromkeys(listing.sections, len(tariffs)) | owners
        tariffs.append(tariff)
    _note_fates(remarks, fates)
    # What a figure was taken for no longer matters once it has been set aside.
    shown = (
        r
        for r in remarks
        if r.severity and (r.code in _FATES or not r.cells or fates.get(r.cells[0]) != "set aside")
    )
    return tariffs, [*(_finding(each, owners.get(each.section)) for each in shown), *findings]


def _note_fates(remarks: list[Remark], fates: dict[Cell, Fate]) -> None:
    for remark in remarks:
        if fate := _FATES.get(remark.code):
            fates |= {cell: fate for cell in remark.cells if fate == "unread" or cell not in fates}


def _once_a_row(remarks: list[Remark]) -> list[Remark]:
    """Return remarks on one label, which differ only in their figure, as the first of them."""
    kept: dict[tuple[str, str], Remark] = {}
    for remark in remarks:
        key = (remark.code, remark.message.partition("“")[2] or remark.message)
        first = kept.get(key)
        kept[key] = replace(first, cells=(*first.cells, *remark.cells)) if first else remark
    return list(kept.values())


def _not_stated(tariff: Tariff) -> Iterator[Remark]:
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


def _orphans(listing: Listing) -> Iterator[Remark]:
    if claims := [claim for claim in listing.claims if claim.figures and claim.layout != "prose"]:
        message = f"the figures under “{claims[0].label}” are in a part that has no price of energy"
        cells = tuple(cell for claim in claims for cell in claim.cells)
        yield Remark("unread-figure", message, cells, claims[0].section, "error")


def _finding(remark: Remark, tariff: int | None) -> Finding:
    places = tuple(cell.spot.place() for cell in list(dict.fromkeys(remark.cells))[:30])
    return Finding(
        code=remark.code,
        severity=remark.severity or "note",
        message=f"{places[0].describe()}: {remark.message}" if places else remark.message,
        tariff=tariff,
        places=places,
    )
