"""Find the distribution area that a person means by a typed name."""

import re

from ceniky.czech.areas import area_of, find_areas
from ceniky.czech.text import fold
from ceniky.czech.wording import first_of, phrase
from ceniky.errors import UsageError
from ceniky.model import Commodity

_REGIONS: dict[Commodity, tuple[str, ...]] = {
    "electricity": ("cez", "egd", "pre"),
    "gas": ("gasnet", "gasd", "ppd"),
}


def area_key(name: str) -> str:
    """Return a name without case, accents, punctuation or legal form."""
    return re.sub(r"[^a-z0-9]", "", phrase("typed.legal_form").sub("", fold(name)))


def typed_area(name: str, commodity: Commodity) -> str:
    """Return the id for an id or a distributor's name. Any other name is a local network's."""
    key = area_key(name)
    if not key:
        raise UsageError(f"--area takes a distribution area, such as cez or gasnet, not {name!r}")
    named = find_areas(fold(name))
    area = area_of(named[0] if named else first_of("typed.area", key) or key, commodity)
    if area in _REGIONS[commodity]:
        return area
    if area in _REGIONS["electricity"]:
        raise UsageError(f"{name} is an electricity area: give --rate too, such as D02d")
    if area in _REGIONS["gas"]:
        raise UsageError(f"{name} is a gas area, and --rate is for electricity")
    return area if named else name
