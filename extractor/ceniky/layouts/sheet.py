"""A Document to tariffs, by one engine that understands labels, whatever their arrangement."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ceniky.czech.numbers import decimal_mark
from ceniky.layouts.assembly.listings import Listing, find_listings
from ceniky.layouts.assembly.sections import find_parts, number_sections
from ceniky.layouts.assembly.supplements import drop_undiscounted
from ceniky.layouts.assembly.tariffs import Sheet, build_tariff
from ceniky.layouts.claims import Claim, Remark
from ceniky.layouts.grid.sorting import sort_figures
from ceniky.layouts.lines import Line, Tag, document_to_lines
from ceniky.layouts.profiles import Profile, recognise
from ceniky.layouts.prose.legend import Legend
from ceniky.layouts.prose.strays import find_strays
from ceniky.layouts.prose.supplier import find_supplier
from ceniky.layouts.prose.text import Text
from ceniky.model import Finding, Tariff
from ceniky.readers.document import Document
from ceniky.reference import Reference


@dataclass(frozen=True, slots=True)
class Reading:
    tariffs: tuple[Tariff, ...]
    findings: tuple[Finding, ...]
    """Each message without the file's name."""
    lines: list[Line]
    claims: list[Claim]
    has_fees: bool


def read_sheet(document: Document, profiles: list[Profile], reference: Reference) -> Reading:
    lines = document_to_lines(document)
    text = Text(lines)
    supplier = find_supplier(text)
    profile = recognise(profiles, text.folded, supplier)
    for line in lines if profile and profile.labels else ():
        line.tags = [
            Tag(cell, profile.relabel(label) if profile else label) for cell, label in line.tags
        ]
    number_sections(lines)
    figures = sort_figures(lines)
    mark = decimal_mark(claim.cells[0].text for claim in figures.claims[:200])
    supplier = (profile and profile.supplier) or supplier
    sheet = Sheet(text, mark, profile, supplier, figures.fees, Legend(text))
    remarks = [*figures.remarks, *find_strays(text)]
    tariffs: list[Tariff] = []
    findings: list[Finding] = []
    owners: dict[int, int] = {}
    remarks += drop_undiscounted(figures.claims)
    listings = find_listings(find_parts(lines, figures.claims, supplier))
    for listing in listings:
        own: list[Remark] = []
        if tariff := build_tariff(listing, sheet, own):
            findings += [
                _finding(each, len(tariffs)) for each in (*_once_a_row(own), *_not_stated(tariff))
            ]
            owners = dict.fromkeys(listing.sections, len(tariffs)) | owners
            tariffs.append(tariff)
        else:
            remarks += _orphans(listing)
    findings[:0] = [_finding(remark, owners.get(remark.section)) for remark in remarks]
    claims = [claim for listing in listings for claim in listing.claims]
    return Reading(tuple(tariffs), tuple(findings), lines, claims, bool(figures.fees))


def _once_a_row(remarks: list[Remark]) -> list[Remark]:
    """Remarks on one label, which differ only in their figure, are given as the first of them."""
    kept: dict[tuple[str, str], Remark] = {}
    for remark in remarks:
        key = (remark.code, remark.message.partition("“")[2] or remark.message)
        first = kept.get(key)
        kept[key] = replace(first, cells=(*first.cells, *remark.cells)) if first else remark
    return list(kept.values())


def _not_stated(tariff: Tariff) -> Iterator[Remark]:
    regulated = any(price.component == "distribution_energy" for price in tariff.prices)
    facts = {
        "supplier": tariff.supplier,
        "distribution area": tariff.area or not regulated,
        "start date": tariff.valid_from,
    }
    if missing := [name for name, fact in facts.items() if not fact]:
        names = " or ".join(filter(None, (", ".join(missing[:-1]), missing[-1])))
        yield Remark("not-stated", f"no {names} was found on the sheet", (), 0)


def _orphans(listing: Listing) -> Iterator[Remark]:
    if claims := [claim for claim in listing.claims if claim.figures and claim.layout != "prose"]:
        what = "no price of energy" if listing.commodity else "neither electricity nor gas"
        message = f"the figures under “{claims[0].label}” are in a part that names {what}"
        yield Remark("unread-figure", message, claims[0].cells, claims[0].section, "error")


def _finding(remark: Remark, tariff: int | None) -> Finding:
    places = tuple(cell.spot.place() for cell in list(dict.fromkeys(remark.cells))[:30])
    return Finding(
        code=remark.code,
        severity=remark.severity,
        message=f"{places[0].describe()}: {remark.message}" if places else remark.message,
        tariff=tariff,
        places=places,
    )
