"""Which claims make one tariff: a new one starts where the product, area or start date changes."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ceniky.czech.areas import area_of
from ceniky.czech.text import fold
from ceniky.layouts.assembly.products import clashes, split_products
from ceniky.layouts.assembly.sections import Part
from ceniky.layouts.claims import Claim
from ceniky.layouts.prose.text import Text
from ceniky.layouts.prose.validity import Validity
from ceniky.model import Commodity

_LOOK_BACK = 4


@dataclass(eq=False)
class Listing:
    """The claims and the words of one tariff."""

    parts: list[Part]
    claims: list[Claim]
    commodity: Commodity | None
    area: str | None = None
    product: str | None = None

    @cached_property
    def text(self) -> Text:
        texts = [text for part in self.parts for text in (*part.texts, *part.annexes)]
        return Text(sorted((ln for text in texts for ln in text.lines), key=lambda ln: ln.number))

    @property
    def sections(self) -> set[int]:
        return {t.lines[0].section for part in self.parts for t in (*part.texts, *part.annexes)}

    @property
    def validity(self) -> Validity:
        found = [part.validity for part in self.parts]
        own = next((each for each in found if each.valid_from), found[0])
        regulated = next(filter(None, (each.regulated_from for each in found)), None)
        return own._replace(regulated_from=regulated)


def find_listings(parts: list[Part]) -> list[Listing]:
    listings: list[Listing] = []
    for part in parts:
        _give_area(part)
        # A later page may go back to an earlier product, but then it says so.
        earlier = (
            listings[-_LOOK_BACK:]
            if part.validity.valid_from or part.stated_product
            else listings[-1:]
        )
        if same := next((each for each in reversed(earlier) if not _starts_anew(part, each)), None):
            same.parts.append(part)
            same.claims += part.claims
            same.commodity = same.commodity or part.commodity
        else:
            listings.append(Listing([part], list(part.claims), part.commodity))
    for listing in listings:
        stated = (part.stated_product for part in listing.parts)
        listing.product = next(filter(None, stated), None) or next(
            filter(None, (part.product for part in listing.parts)), None
        )
    _carry_on(listings)
    return [
        each
        for listing in listings
        for of_commodity in _by_commodity(listing)
        for of_area in _by_area(of_commodity)
        for each in _by_product(of_area)
    ]


def _give_area(part: Part) -> None:
    """A heading's area counts only where the part's own words leave the area open."""
    named = {claim.area for claim in part.claims if claim.area}
    for claim in part.claims if len(named) < 2 else ():
        claim.area = part.area or claim.area


def _starts_anew(part: Part, listing: Listing) -> bool:
    if None not in (part.commodity, listing.commodity) and part.commodity != listing.commodity:
        return True
    supplied = [other for other in listing.parts if other.has_supply]
    if not part.has_supply or not supplied:
        return False
    start = listing.validity.valid_from
    if _differ(part.area, supplied[0].area) or _differ(part.validity.valid_from, start):
        return True
    if _differ(_key(part.stated_product), _key(supplied[0].stated_product)):
        return True
    renamed = _differ(_key(part.product), _key(supplied[0].product))
    return renamed and clashes(listing.claims, part.claims)


def _key(name: str | None) -> str | None:
    return name and fold(name)


def _differ(one: object, other: object) -> bool:
    return one is not None and other is not None and one != other


def _carry_on(listings: list[Listing]) -> None:
    """What is printed once holds for the tariffs around it: a name, a date, regulated prices."""
    for before, listing in pairwise(listings):
        if before.commodity == listing.commodity:
            listing.product = listing.product or before.product
            if not listing.validity.valid_from:
                listing.parts[0].validity = before.validity
    for listing in listings:
        areas = {claim.area for claim in listing.claims}
        apart = (
            [
                part
                for other in listings
                for part in other.parts
                if not part.has_supply and other.commodity == listing.commodity
            ]
            if not any(c.component == "distribution_energy" for c in listing.claims)
            else []
        )
        for part in apart:
            if part not in listing.parts and (areas <= {None, part.area} or not part.area):
                listing.parts.append(part)
                listing.claims += [replace(c) for c in part.claims if not c.is_supplier_side]


def _by_commodity(listing: Listing) -> Iterator[Listing]:
    claims: dict[Commodity | None, list[Claim]] = defaultdict(list)
    commodity = listing.commodity
    for claim in listing.claims:
        commodity = claim.commodity or commodity
        claims[commodity].append(claim)
    for each, own in claims.items() or [(commodity, [])]:
        yield replace(listing, claims=own, commodity=each)


def _by_area(listing: Listing) -> Iterator[Listing]:
    def area(name: str | None) -> str | None:
        return name and area_of(name, listing.commodity or "electricity")

    areas = list(dict.fromkeys(area(claim.area) for claim in listing.claims if claim.area))
    supplied = {area(c.area) for c in listing.claims if c.component.startswith("supply_")}
    for name in areas or [area(next(filter(None, (p.area for p in listing.parts)), None))]:
        claims = [
            replace(claim) if len(areas) > 1 else claim
            for claim in listing.claims
            if area(claim.area) in (None, name)
            or (len(supplied) == 1 and claim.component.startswith("supply_"))
        ]
        yield replace(listing, claims=claims, area=name)


def _by_product(listing: Listing) -> Iterator[Listing]:
    products = split_products(listing.claims)
    for name, claims in products.items():
        yield replace(listing, claims=claims, product=name)
    if not products:
        yield listing
