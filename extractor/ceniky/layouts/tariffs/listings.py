"""Which claims make one tariff: a new one starts where the product, area or start date changes."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ceniky.czech.areas import area_of
from ceniky.czech.labels import Label
from ceniky.czech.periods import find_length
from ceniky.czech.text import fold
from ceniky.czech.wording import phrase, says
from ceniky.layouts.claims import Claim, Remark
from ceniky.layouts.evidence.regulator import best_edition, editions
from ceniky.layouts.facts.names import Name
from ceniky.layouts.facts.validity import Validity
from ceniky.layouts.reasons import TERMS
from ceniky.layouts.tariffs.products import clashes, differing_labels, is_name, split_products
from ceniky.layouts.tariffs.sections import Part, first_validity, surest
from ceniky.model import Commodity
from ceniky.model.price import REGULATED
from ceniky.reference import Reference

_LOOK_BACK = 4


@dataclass(eq=False)
class Listing:
    """The claims and the words of one tariff."""

    parts: list[Part]
    claims: list[Claim]
    commodity: Commodity | None
    area: str | None = None
    product: Name = field(default_factory=Name)
    validity: Validity = field(default_factory=Validity)
    months: int | None = None
    """The length of contract that heads its prices."""
    is_one_of_several: bool = False
    """It shares its table and its words with other products."""

    @property
    def annexes(self) -> frozenset[int]:
        """The numbers of its sections that are lists of fees."""
        return frozenset(section.number for part in self.parts for section in part.annexes)

    @property
    def sections(self) -> frozenset[int]:
        """The numbers of all its sections."""
        return self.annexes | {section.number for part in self.parts for section in part.sections}


def find_listings(parts: list[Part], reference: Reference) -> list[Listing]:
    """Return a listing for each commodity, area and start. Products side by side stay together."""
    listings: list[Listing] = []
    for part in parts:
        _give_area(part, reference)
        # A later page may go back to an earlier product, but then it says so.
        says_which = part.validity.valid_from or part.stated_product
        earlier = listings[-_LOOK_BACK if says_which else -1 :]
        same = next((each for each in reversed(earlier) if not _starts_anew(part, each)), None)
        if not same:
            listings.append(same := Listing([], [], part.commodity))
        same.parts.append(part)
        same.claims += part.claims
        same.commodity = same.commodity or part.commodity
        same.validity = first_validity([each.validity for each in same.parts])
    for listing in listings:
        stated = [part for part in listing.parts if part.stated_product]
        listing.product = surest([part.product for part in stated or listing.parts])
    _carry_on(listings)
    split = [area for each in listings for one in _by_commodity(each) for area in _by_area(one)]
    for listing in split:
        _vouch_for_year(listing, reference)
    return split


def _give_area(part: Part, reference: Reference) -> None:
    """Give a part's claims its area, unless their own headings name several.

    Where the words name several areas for one table, the regulated figures tell which it is.
    """
    if len({claim.area for claim in part.claims if claim.area}) > 1:
        return
    if len(part.areas) > 1 and part.commodity:
        areas = [area_of(area, part.commodity) for area in part.areas]
        amounts = {amount for claim in part.claims for amount in claim.amounts}
        if shown := best_edition(editions(reference, part.commodity, areas), amounts):
            part.areas = [part.areas[areas.index(shown.area or "")]]
    if area := part.area:
        for claim in part.claims:
            claim.area = area


def _vouch_for_year(listing: Listing, reference: Reference) -> None:
    """Of starts that tie, take the last that is not after the year of the regulated figures."""
    rivals = listing.validity.rivals
    if len({start.year for start, _ in rivals}) < 2 or not listing.commodity:
        return
    if any(claim.period for claim in listing.claims):
        return
    amounts = {amount for claim in listing.claims for amount in claim.amounts}
    if shown := best_edition(editions(reference, listing.commodity, [listing.area]), amounts):
        possible = [rival for rival in rivals if rival[0].year <= shown.on.year]
        start, end = max(possible, key=lambda rival: rival[0].year, default=rivals[0])
        listing.validity = listing.validity._replace(valid_from=start, valid_to=end)


def _starts_anew(part: Part, listing: Listing) -> bool:
    """Return whether a part of a sheet starts another tariff than the listing before it."""
    if _differ(part.commodity, listing.commodity):
        return True
    supplied = next((other for other in listing.parts if other.has_supply), None)
    if not part.has_supply or not supplied:
        return False
    if _differ(part.area, supplied.area):
        return True
    if _differ(part.validity.valid_from, listing.validity.valid_from):
        return True
    if _differ(_key(part.stated_product), _key(supplied.stated_product)):
        return True
    return clashes(listing.claims, part.claims) and _differ(
        _key(part.product.text), _key(supplied.product.text)
    )


def _key(name: str | None) -> str | None:
    return name and fold(name)


def _differ(one: object, other: object) -> bool:
    return one is not None and other is not None and one != other


def _carry_on(listings: list[Listing]) -> None:
    """Give the tariffs around it what is printed once: a name, a date, regulated prices."""
    for before, listing in pairwise(listings):
        if before.commodity == listing.commodity:
            if not _is_alike(listing, before):  # or else only the product tells them apart
                listing.product = surest([listing.product, before.product])
            if not listing.validity.valid_from:
                listing.validity = first_validity([listing.validity, before.validity])
    apart = [
        (each.commodity, part) for each in listings for part in each.parts if not part.has_supply
    ]
    for listing in listings:
        if any(claim.component == "distribution_energy" for claim in listing.claims):
            continue
        areas = {claim.area for claim in listing.claims}
        for commodity, part in apart:
            fits = commodity == listing.commodity and (areas <= {None, part.area} or not part.area)
            if fits and part not in listing.parts:
                listing.parts.append(part)
                listing.claims += [claim for claim in part.claims if not claim.is_supplier_side]
                listing.validity = first_validity([listing.validity, part.validity])
        if listing is not listings[-1] and listing.parts[-1].has_supply:
            listing.claims += _common_prices(listing, listings[-1])


def _common_prices(listing: Listing, last: Listing) -> list[Claim]:
    """Return the regulated prices of a table that follows the last of several products."""
    own = [claim.line for claim in last.claims if claim.is_supplier_side]
    common = [claim for claim in last.claims if claim.component in REGULATED]
    has_totals = any(claim.component.startswith("total_") for claim in last.claims)
    is_after = bool(own and common) and max(own) < min(claim.line for claim in common)
    has_own = any(claim.component in REGULATED for claim in listing.claims)
    return common if _is_alike(listing, last) and is_after and not (has_totals or has_own) else []


def _is_alike(one: Listing, other: Listing) -> bool:
    """Return whether two listings are for the same commodity and area, from the same day."""
    ours, theirs = (
        (each.commodity, each.validity.valid_from, each.parts[0].area) for each in (one, other)
    )
    return not any(map(_differ, ours, theirs))


def _by_commodity(listing: Listing) -> Iterator[Listing]:
    claims: dict[Commodity | None, list[Claim]] = defaultdict(list)
    commodity = listing.commodity
    for claim in listing.claims:
        commodity = claim.commodity or commodity
        claims[commodity].append(claim)
    for each, own in claims.items() or [(commodity, [])]:
        yield replace(listing, claims=own, commodity=each)


def _by_area(listing: Listing) -> Iterator[Listing]:
    """Yield a listing once for each distribution area that its claims name."""
    named = [claim.area for claim in listing.claims if claim.area]
    named = named or [part.area for part in listing.parts if part.area][:1]
    commodity = listing.commodity or "electricity"
    areas: dict[str | None, str] = {name: area_of(name, commodity) for name in dict.fromkeys(named)}
    if len(areas) < 2:
        yield replace(listing, area=next(iter(areas.values()), None))
        return
    supplied = {areas.get(c.area) for c in listing.claims if c.component.startswith("supply_")}
    for name in dict.fromkeys(areas.values()):
        claims = [
            claim
            for claim in listing.claims
            if areas.get(claim.area) in (None, name)
            or (len(supplied) == 1 and claim.component.startswith("supply_"))
        ]
        yield replace(listing, claims=claims, area=name)


def by_product(listing: Listing, remarks: list[Remark]) -> list[Listing]:
    """Return a listing for each product or length of contract that heads prices of its own.

    Labels that tell prices apart and are no such names add an error to `remarks`.
    """
    labels = differing_labels(listing.claims)
    if not labels:
        return [listing]
    products = split_products(listing.claims, labels)
    if fault := _why_no_products(listing, products):
        code, what = fault
        claim = next(claim for claim in listing.claims if labels[0] in claim.names)
        message = f"“{labels[0].printed}” and “{labels[1].printed}” {what}"
        remarks.append(Remark(code, message, claim.cells, claim.section, "error"))
        return [listing]
    return [
        replace(
            listing,
            claims=claims,
            product=listing.product if _is_only_length(label) else Name(label.product),
            months=label.months,
            is_one_of_several=True,
        )
        for label, claims in products.items()
    ]


def _may_be_of(stated: str, name: str) -> bool:
    """Return whether a name could be that of the stated product, or of one in its range."""
    return not set(stated.split()).isdisjoint(name.split()) or says("names.product.hallmark", name)


def _is_only_length(label: Label) -> bool:
    folded = fold(label.product)
    length = find_length(folded)
    return bool(length) and not phrase("contract.length_words").sub(
        "", phrase("contract.length").sub("", folded)
    )


def _why_no_products(
    listing: Listing, products: dict[Label, list[Claim]]
) -> tuple[str, str] | None:
    """Return a finding's code and words where the labels over differing prices name no products."""
    if term := next((label.term for label in products if label.term and not label.months), None):
        return "unread-term", f"each head {TERMS[term]}, which the format cannot hold"
    if not all(map(is_name, products)):
        return "unread-term", "head different prices for the same customers, and name no products"
    stated = fold(next((part.stated_product or "" for part in listing.parts), ""))
    names = [fold(label.product) for label in products if not label.months]
    if stated and names and not any(_may_be_of(stated, name) for name in names):
        return "ambiguous-reading", "may name two products, or two prices of the one that is stated"
    # Trade names for groups of rates show themselves: only some of them have a low tariff.
    has_low = {
        any(c.figures and c.meaning.time_of_use == "low" for c in own) for own in products.values()
    }
    if len(has_low) > 1 and not any(
        claim.rates for claim in listing.claims if claim.is_supplier_side
    ):
        return (
            "ambiguous-reading",
            "may name products or groups of rates, and no rates are tied to them",
        )
    return None
