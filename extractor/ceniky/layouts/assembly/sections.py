"""Cut a sheet at its titles and pages, and gather the pieces that belong to one set of prices."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from ceniky.czech.statements import find_commodity, is_named_value
from ceniky.layouts.claims import Claim
from ceniky.layouts.lines import Line
from ceniky.layouts.prose.area import find_area
from ceniky.layouts.prose.product import stated_product, titled_product
from ceniky.layouts.prose.text import Text
from ceniky.layouts.prose.validity import Validity, find_validity
from ceniky.model import Commodity


def number_sections(lines: list[Line]) -> None:
    section, page, used = 0, lines[0].page if lines else None, False
    after_rows = False
    for above, line in zip([None, *lines], lines, strict=False):
        words = not line.values and not line.aside
        titled = words and line.title is not None
        named = words and after_rows and bool(is_named_value(line.folded) or line.product_heading)
        if line.page != page or (titled and used) or named:
            section, page, used, after_rows = section + 1, line.page, named, False
            if above and titled and _is_headline(above, line):
                above.section = section
        used |= titled or bool(line.values)
        after_rows |= bool(line.values)
        line.section = section


def _is_headline(line: Line, title: Line) -> bool:
    """A product's name in large type stands above its "Ceník …"."""
    larger = not line.values and line.tags[0].cell.size > title.tags[0].cell.size * 1.3
    return larger and line.page == title.page


@dataclass(eq=False)
class Part:
    """A section with prices, and the sections of words that go with it."""

    claims: list[Claim]
    texts: list[Text]
    """Its own first, since a cover or a page of terms may speak of another."""
    supplier: str | None
    annexes: list[Text] = field(default_factory=list)
    """Lists of fees, which have dates of their own."""

    @cached_property
    def area(self) -> str | None:
        return next(filter(None, map(find_area, self.texts)), None)

    @cached_property
    def validity(self) -> Validity:
        found = [find_validity(text) for text in self.texts]
        own = next((each for each in found if each.valid_from), found[0])
        regulated = next(filter(None, (each.regulated_from for each in found)), None)
        return own._replace(regulated_from=regulated)

    @cached_property
    def stated_product(self) -> str | None:
        return next(filter(None, map(stated_product, self.texts)), None)

    @cached_property
    def product(self) -> str | None:
        in_order = sorted(self.texts, key=lambda text: text.lines[0].number)
        titled = (titled_product(text, self.supplier) for text in in_order)
        return self.stated_product or next(filter(None, titled), None)

    @cached_property
    def commodity(self) -> Commodity | None:
        shown = (claim.commodity for claim in self.claims if claim.commodity)
        titles = (ln.folded for text in self.texts for ln in text.words if ln.title)
        return (
            next(shown, None)
            or find_commodity(" ".join(titles))
            or find_commodity(" ".join(text.folded for text in self.texts))
        )

    @property
    def has_supply(self) -> bool:
        return any(claim.component in ("supply_energy", "supply_markup") for claim in self.claims)


def find_parts(lines: list[Line], claims: list[Claim], supplier: str | None) -> list[Part]:
    by_section: dict[int, list[Claim]] = defaultdict(list)
    for claim in claims:
        by_section[claim.section].append(claim)
    parts: list[Part] = []
    covers: list[Text] = []
    for text in _texts(lines):
        titles = [title.topic for line in text.words if (title := line.title)]
        if own := by_section[text.lines[0].section]:
            parts.append(Part(own, [text, *reversed(covers)], supplier))
            covers = []
        elif parts and titles[:1] == ["fee"]:
            parts[-1].annexes.append(text)
        elif not parts or covers or titles or stated_product(text):
            covers.append(text)
        else:
            parts[-1].texts.append(text)
    if parts:
        parts[-1].texts += covers
    return parts or ([Part([], covers, supplier)] if covers else [])


def _texts(lines: list[Line]) -> Iterator[Text]:
    sections: dict[int, list[Line]] = defaultdict(list)
    for line in lines:
        sections[line.section].append(line)
    return map(Text, sections.values())
