"""What a label says: what is priced, in which unit, for whom and when."""

import re
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Literal, cast

from ceniky.czech import vocabulary
from ceniky.czech.areas import AREA, AREA_LEAD, find_areas
from ceniky.czech.bands import Edges, find_bands
from ceniky.czech.breakers import Amperes, find_breakers
from ceniky.czech.dates import has_false_date
from ceniky.czech.periods import Period, find_period
from ceniky.czech.rates import Rates, find_rates
from ceniky.czech.statements import is_named_value
from ceniky.czech.text import fold, tidy
from ceniky.czech.units import CURRENCY, UNIT, PrintedUnit, find_unit
from ceniky.czech.vat import VAT_WORDS, find_basis
from ceniky.model import TimeOfUse
from ceniky.model.rounding import Basis

Topic = Literal[
    "supply",
    "distribution",
    "total",
    "subtotal",
    "markup",
    "operator",
    "operator_part",
    "renewables",
    "system_services",
    "tax",
    "fee",
    "aside",
]
Kind = Literal["energy", "fixed", "capacity"]


@dataclass(eq=False)
class Label:
    """A text and all that it was taken for. Most labels say only one or two things."""

    text: str
    folded: str = ""
    topic: Topic | None = None
    leaning: Topic | None = None
    kind: Kind | None = None
    unit: PrintedUnit | None = None
    basis: Basis | None = None
    time_of_use: TimeOfUse | None = None
    rates: Rates | None = None
    bands: tuple[Edges, ...] = ()
    breakers: tuple[Amperes, ...] = ()
    period: Period | None = None
    area: str | None = None
    includes: tuple[Topic, ...] = ()
    names_price: bool = False
    """It has a word such as "cena" or "plat"."""
    foreign_currency: bool = False

    @cached_property
    def is_key(self) -> bool:
        """Whether it says for whom a price is."""
        return bool(self.rates or self.bands) and not self.breakers

    @cached_property
    def printed(self) -> str:
        """The text on one line."""
        return tidy(self.text)

    @cached_property
    def may_be_name(self) -> bool:
        """Whether it could tell one product from another."""
        qualifies = self.is_key or self.breakers or self.time_of_use or self.period or self.area
        stated = is_named_value(self.folded) and not self.folded.startswith("produ")
        return not (qualifies or stated or self.is_bare_unit)

    @cached_property
    def is_bare_unit(self) -> bool:
        return len(self.folded) < 24 and bool(_BARE_UNIT.match(self.folded))

    @cached_property
    def is_only_unit(self) -> bool:
        """ "Kč/MWh" or "za 1 MWh", with no other word."""
        if not self.unit:
            return False
        rest = VAT_WORDS.sub("", UNIT.sub("", self.folded))
        return self.is_bare_unit or not re.search(r"\b(?!cena|kazd)[a-z]{4}", rest)

    @cached_property
    def has_false_date(self) -> bool:
        return has_false_date(self.folded)

    @cached_property
    def facets(self) -> dict[str, Any]:
        """What it says, by name."""
        return {name: value for name in _FACETS if (value := getattr(self, name))}


_FACETS = [field.name for field in fields(Label)[2:]]
_SUM_OF_ROWS = re.compile(r"\((?:\d\d?|[a-k])(?: ?\+ ?(?:\d\d?|[a-k]))+\)")
_LEVIES = ("renewables", "operator", "operator_part")
_BARE_UNIT = re.compile(r"[(\[]?(?:v )?(?:kc|czk)\b")
_LONGEST = 400
_DIGIT = re.compile(r"\d")
_EURO = re.compile(r"\beur\b|€")
_MONEY = re.compile(r"\b(?:mwh|kwh)\b")
_NO_BAND = re.compile(r"radk|radek|sloup|\br\. ?\d|\brows?\b|\d[:.]00 ?h|\d:\d\d|\b[cd] ?\d\d ?d\b")
_ANY_SIDE = re.compile(r"odebran|obchod|dodav|silov|konecn")


def read_label(text: str) -> Label:
    folded = fold(text[:_LONGEST])
    words = vocabulary.mend_typos(folded)
    bare = VAT_WORDS.sub("", words).replace("  ", " ")
    numbered = bool(_DIGIT.search(bare))
    banded = numbered and _may_be_band(bare)
    breakers = find_breakers(bare) if numbered else ()
    period = None if breakers else find_period(bare)
    areas = set(find_areas(folded))
    subject = UNIT.sub(" ", AREA.sub("", bare)) if areas else UNIT.sub(" ", bare)
    subject = vocabulary.WORDS["idioms"].sub("", subject).strip()
    head, *rest = vocabulary.WORDS["inside"].split(subject, maxsplit=1)
    times = [name for name, pattern in vocabulary.TIMES_OF_USE.items() if pattern.search(subject)]
    return Label(
        text,
        words,
        topic=None if areas and _only_names_area(bare, head) else _topic(head),
        leaning=cast("Topic | None", vocabulary.first_match(vocabulary.LEANINGS, head)),
        kind=cast("Kind | None", vocabulary.first_match(vocabulary.KINDS, head)),
        unit=find_unit(AREA_LEAD.sub("", bare)),
        basis=find_basis(words),
        time_of_use=cast(TimeOfUse, times[0]) if len(times) == 1 else None,
        rates=None if breakers else find_rates(bare),
        bands=find_bands(bare)
        if banded and not breakers and (not period or _is_measured(bare))
        else (),
        breakers=breakers,
        period=period,
        area=areas.pop() if len(areas) == 1 else None,
        includes=_included(rest[0], rest[1]) if rest else (),
        names_price=bool(vocabulary.WORDS["price"].search(subject) or CURRENCY.search(folded)),
        foreign_currency=bool(_EURO.search(folded)) and not CURRENCY.search(folded),
    )


def _only_names_area(folded: str, head: str) -> bool:
    """ "Distribuční soustava GasNet" heads no distribution prices."""
    lead = AREA_LEAD.search(folded)
    return bool(lead) and not vocabulary.WORDS["price"].search(head.partition("distrib")[0])


def _may_be_band(folded: str) -> bool:
    """Ranges of hours and of a formula's rows look like bands too."""
    return not _NO_BAND.search(folded)


def _is_measured(folded: str) -> bool:
    return bool(_MONEY.search(UNIT.sub("", folded)))


def _topic(words: str) -> Topic | None:
    found = [name for name, pattern in vocabulary.TOPICS.items() if pattern.search(words)]
    if "neregulovan" in words:
        found = [name for name in found if name != "distribution"]
    if not found:
        return "total" if _SUM_OF_ROWS.search(words) else None
    if found[0] in ("aside", "fee") and found[1:] and found[1] in _LEVIES:
        del found[0]  # the renewables levy has a cap, and the operator bills too
    if found[0] in _LEVIES[1:] and words.lstrip("-• ").startswith(("z toho", "of which")):
        return "operator_part"
    if found[0] == "total" and len(found) > 1:
        if found[1] in ("operator", "renewables"):
            return cast(Topic, found[1]) if " a " not in words and "+" not in words else "total"
        if found[1] == "distribution" and not _ANY_SIDE.search(words):
            return "subtotal"
    if found[0] == "operator" and "operator_part" in found:
        return "operator_part"
    if found[0] in ("operator", "system_services", "tax") and "distribution" in found:
        # "Distribuce a OTE" is the distribution price; "Regulovaná cena OTE" is the operator's.
        return (
            "distribution" if re.search(r"distrib.*(?: a |\+|,)", words) else cast(Topic, found[0])
        )
    return cast(Topic, found[0])


def _included(word: str, words: str) -> tuple[Topic, ...]:
    if word.startswith(("bez", "excl", "without")):
        return ()
    inside: tuple[Topic, ...] = ("operator", "markup", "system_services", "renewables")
    found = tuple(topic for topic in inside if vocabulary.TOPICS[topic].search(words))
    return (*found, "tax") if re.search(r"\bdan[ei]?\b|\btax", f"{word}{words}") else found
