"""Cut a sheet at its titles and pages, and gather the pieces that belong to one set of prices."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from ceniky.czech.statements import find_commodity, is_named_value
from ceniky.layouts.cells import Line
from ceniky.layouts.claims import Claim
from ceniky.layouts.facts.area import area_candidates
from ceniky.layouts.facts.names import Candidate, Name, choose_name
from ceniky.layouts.facts.product import product_candidates, stated_product
from ceniky.layouts.facts.text import Text
from ceniky.layouts.facts.validity import Validity, find_validity
from ceniky.model import Commodity


def number_sections(lines: list[Line]) -> None:
    """Start a new section at each page, and at each title or stated fact that follows prices."""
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
    """Return whether a line is a product's name in large type, above its "Ceník …"."""
    larger = not line.values and line.tags[0].cell.size > title.tags[0].cell.size * 1.3
    return larger and line.page == title.page


@dataclass(eq=False)
class Section:
    """The words between two titles or page breaks, and the facts that they give."""

    text: Text
    supplier: str | None

    @property
    def number(self) -> int:
        return self.text.lines[0].section

    @cached_property
    def areas(self) -> list[str]:
        return area_candidates(self.text)

    @cached_property
    def validity(self) -> Validity:
        return find_validity(self.text)

    @cached_property
    def stated_product(self) -> Candidate | None:
        return stated_product(self.text)

    @cached_property
    def products(self) -> list[Candidate]:
        return product_candidates(self.text, self.supplier)


def find_sections(text: Text, supplier: str | None) -> list[Section]:
    """Return a numbered text's sections in order."""
    sections: dict[int, Section] = {}
    for line in text.lines:
        sections.setdefault(line.section, Section(Text([], []), supplier)).text.lines.append(line)
    for sentence in text.sentences:
        sections[sentence.line.section].text.sentences.append(sentence)
    return list(sections.values())


def first_validity(found: list[Validity]) -> Validity:
    """Return the first that has a start, with the first date of regulated prices in any of them."""
    own = next((each for each in found if each.valid_from), found[0])
    regulated = next(filter(None, (each.regulated_from for each in found)), None)
    return own._replace(regulated_from=regulated)


@dataclass(eq=False)
class Part:
    """A section with prices, and the sections of words that go with it."""

    claims: list[Claim]
    sections: list[Section]
    """Its own first, since a cover or a page of terms may speak of another."""
    annexes: list[Section] = field(default_factory=list)
    """Lists of fees, which have dates of their own."""

    @cached_property
    def areas(self) -> list[str]:
        """Its one area, or else all that the first section to name any has."""
        named = [section.areas for section in self.sections if section.areas]
        return min(named, key=lambda areas: len(areas) > 1, default=[])

    @property
    def area(self) -> str | None:
        return self.areas[0] if len(self.areas) == 1 else None

    @cached_property
    def validity(self) -> Validity:
        return first_validity([section.validity for section in self.sections])

    @cached_property
    def stated_product(self) -> str | None:
        return next((s.stated_product.name for s in self.sections if s.stated_product), None)

    @cached_property
    def product(self) -> Name:
        """The stated product, or else the first that a section is sure of, or else a guess."""
        if self.stated_product:
            return Name(self.stated_product)
        in_order = sorted(self.sections, key=lambda section: section.number)
        return surest([choose_name(s.products) for s in in_order])

    @cached_property
    def commodity(self) -> Commodity | None:
        """The commodity that its prices show, or else its titles, or else the rest of its words."""
        shown = (claim.commodity for claim in self.claims if claim.commodity)
        texts = [section.text for section in self.sections]
        return (
            next(shown, None)
            or find_commodity(
                " ".join(ln.folded for text in texts for ln in text.words if ln.title)
            )
            or find_commodity(" ".join(text.folded for text in texts))
        )

    @property
    def has_supply(self) -> bool:
        return any(claim.component in ("supply_energy", "supply_markup") for claim in self.claims)


def surest(names: list[Name]) -> Name:
    """Return the first name that is sure, or else the first guess, or else the first doubt."""
    return min(names, key=lambda name: (not name.text, bool(name.text) == bool(name.doubted)))


def find_parts(sections: list[Section], claims: list[Claim]) -> list[Part]:
    """Return a part for each section that has claims. A sheet with none is one part."""
    by_section: dict[int, list[Claim]] = defaultdict(list)
    for claim in claims:
        by_section[claim.section].append(claim)
    parts: list[Part] = []
    covers: list[Section] = []
    for section in sections:
        titles = [line.title for line in section.text.words if line.title]
        if own := by_section[section.number]:
            parts.append(Part(own, [section, *reversed(covers)]))
            covers = []
        elif parts and titles and titles[0].topic == "fee":
            parts[-1].annexes.append(section)
        elif not parts or covers or titles or section.stated_product:
            covers.append(section)
        else:
            parts[-1].sections.append(section)
    if parts:
        parts[-1].sections += covers
    return parts or ([Part([], covers)] if covers else [])
