"""What a label says: what is priced, in which unit, for whom and when."""

import re
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Literal

from ceniky.czech.areas import AREA, AREA_LEAD, find_areas
from ceniky.czech.bands import Edges, find_bands
from ceniky.czech.breakers import Amperes, find_breakers
from ceniky.czech.dates import has_false_date
from ceniky.czech.periods import Period, find_length, find_period
from ceniky.czech.rates import Rates, find_rates
from ceniky.czech.statements import is_named_value, is_title
from ceniky.czech.subjects import Subject, Term, subject_of, term_of
from ceniky.czech.text import fold, tidy, unmarked
from ceniky.czech.typos import mend_typos
from ceniky.czech.units import CURRENCY, UNIT, PrintedUnit, find_unit
from ceniky.czech.vat import VAT_WORDS, find_basis
from ceniky.czech.wording import all_of, first_of, phrase, says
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
    """The side that its words hint at, without naming it."""
    kind: Kind | None = None
    unit: PrintedUnit | None = None
    basis: Basis | None = None
    time_of_use: TimeOfUse | None = None
    rates: Rates | None = None
    bands: tuple[Edges, ...] = ()
    breakers: tuple[Amperes, ...] = ()
    period: Period | None = None
    months: int | None = None
    """The length of contract that it names, as "Smlouva na 2 roky" does."""
    area: str | None = None
    includes: tuple[Topic, ...] = ()
    names_price: bool = False
    """It has a word such as "cena" or "plat"."""
    foreign_currency: bool = False
    subject: Subject | None = None
    """What it is about, where that is no price of supply. Its topic is then `aside`."""

    @cached_property
    def is_key(self) -> bool:
        """Whether it says for whom a price is."""
        return bool(self.rates or self.bands) and not self.breakers

    @cached_property
    def printed(self) -> str:
        """The text on one line."""
        return tidy(self.text)

    @cached_property
    def term(self) -> Term | None:
        """The kind of term that its words suggest, such as a season."""
        return term_of(self.folded)

    @cached_property
    def may_be_name(self) -> bool:
        """Whether it could tell one product from another."""
        qualifies = self.is_key or self.breakers or self.period or self.area
        stated = is_named_value(self.folded) and not says("lines.named_product", self.folded)
        return not (qualifies or stated or self.is_bare_unit)

    @cached_property
    def product(self) -> str:
        """What is left of it without the words about prices: "Fix 24" of "Cena: Fix 24"."""
        clauses = _CLAUSE.split(phrase("names.label.qualifier").sub("", unmarked(self.text)))
        names = [phrase("names.label.prefix").sub("", clause).strip() for clause in clauses]
        kept = [name for name in names if name and not _is_about_prices(fold(name))]
        return " – ".join(kept) or (f"{self.months} m" if self.months else "")

    @cached_property
    def is_title(self) -> bool:
        """Whether it is the title of a price list."""
        return is_title(self.folded)

    @cached_property
    def is_bare_unit(self) -> bool:
        """Whether it is short and starts with the currency, as "(Kč/MWh)" does."""
        return len(self.folded) < 24 and says("notation.bare_unit", self.folded)

    @cached_property
    def is_only_unit(self) -> bool:
        """Whether it is a unit with no other word, as "za 1 MWh" is."""
        return bool(self.unit) and (self.is_bare_unit or not self._has_other_words)

    @cached_property
    def is_unknown(self) -> bool:
        """Whether it has words, and none of them says what is priced, for whom or when."""
        return (
            self.facets.keys() <= _SAY_NOTHING and not self.is_bare_unit and self._has_other_words
        )

    @cached_property
    def tells_what(self) -> bool:
        """Whether it says what is priced, or may do so in words that are not known."""
        return not _SAY_WHAT.isdisjoint(self.facets) or self.is_unknown

    @cached_property
    def _has_other_words(self) -> bool:
        rest = phrase("labels.whole_term").sub("", VAT_WORDS.sub("", UNIT.sub("", self.folded)))
        return bool(phrase("labels.empty_words").sub("", rest))

    @cached_property
    def has_false_date(self) -> bool:
        """Whether it has a date that is no day of the calendar."""
        return has_false_date(self.folded)

    @cached_property
    def facets(self) -> dict[str, Any]:
        """What it says, by name."""
        said = vars(self)
        return {name: said[name] for name in _FACETS if said[name]}


_FACETS = [field.name for field in fields(Label)[2:]]
_SAY_NOTHING = {"unit", "basis", "names_price", "includes"}
_SAY_WHAT = {"topic", "leaning", "kind", "time_of_use", "breakers"}
_SUM_OF_ROWS = re.compile(r"\((?:\d\d?|[a-k])(?: ?\+ ?(?:\d\d?|[a-k]))+\)")
_LEVIES = ("renewables", "operator", "operator_part")
_CLAUSE = re.compile(r": | [-–—|·] |, ")
_LONGEST = 400
_DIGIT = re.compile(r"\d")
_MEASURE = re.compile(r"\b[mk]wh\b")


def read_label(text: str) -> Label:
    """Return a text with everything that it says."""
    folded = fold(text[:_LONGEST])
    words = mend_typos(folded)
    bare = VAT_WORDS.sub("", words).replace("  ", " ")
    numbered = bool(_DIGIT.search(bare))
    breakers = find_breakers(bare) if numbered else ()
    period = None if breakers else find_period(bare)
    banded = numbered and not breakers and not says("labels.no_band", bare)
    banded = banded and (not period or bool(_MEASURE.search(UNIT.sub("", bare))))
    areas = set(find_areas(folded))
    named = phrase("labels.idioms").sub("", UNIT.sub(" ", AREA.sub("", bare))).strip()
    head, *rest = phrase("labels.inside").split(named, maxsplit=1)
    times = all_of("labels.time_of_use", named)
    topic = None if (areas or _states_area(bare)) and _only_names_area(bare, head) else _topic(head)
    subject = _subject(head, topic)
    length = None if period or len(named) > 120 else find_length(named)
    in_crowns = bool(CURRENCY.search(folded))
    return Label(
        text,
        words,
        topic="aside" if subject and (topic != "fee" or subject == "example") else topic,
        leaning=first_of("labels.leaning", head),
        kind=first_of("labels.kind", head),
        unit=find_unit(AREA_LEAD.sub("", bare)),
        basis=find_basis(words) if bare != words else None,
        time_of_use=times[0] if len(times) == 1 else None,
        rates=None if breakers else find_rates(bare),
        bands=find_bands(bare) if banded else (),
        breakers=breakers,
        period=period,
        months=length[0] if length and length[0] > 2 else None,
        area=areas.pop() if len(areas) == 1 else None,
        includes=_included(rest[0], rest[1]) if rest else (),
        names_price=in_crowns or says("labels.price", named),
        foreign_currency=not in_crowns and says("notation.euro", folded),
        subject=subject,
    )


def _is_about_prices(folded: str) -> bool:
    return says("names.label.generic", folded) or bool(first_of("labels.time_of_use", folded))


def _states_area(folded: str) -> bool:
    """Return whether a label gives a local network, as "Distribuční soustava: Areál Sever" does."""
    lead, colon, _ = folded.partition(":")
    return bool(colon and AREA_LEAD.fullmatch(lead)) and says("notation.area_local", folded)


def _only_names_area(folded: str, head: str) -> bool:
    """Return whether a label such as "Distribuční soustava GasNet" heads no price."""
    is_stated = ":" in folded or bool(AREA_LEAD.search(folded))
    return is_stated and not says("labels.price", head.partition("distrib")[0])


def _subject(words: str, topic: Topic | None) -> Subject | None:
    """Return a label's subject, unless it names a regulated price that everyone pays.

    The renewables levy has a ceiling and pays for feed-in, and is a price all the same.
    """
    subject = subject_of(words)
    if topic in _LEVIES:
        return subject if subject in ("optional", "example") else None
    if topic in ("distribution", "system_services", "tax"):
        return subject if subject in ("example", "former", "feed_in", "technical") else None
    return subject


def _topic(words: str) -> Topic | None:
    """Return what a folded label is about, where its words may name several topics."""
    found: list[Topic] = all_of("labels.topic", words)
    if not found:
        return "total" if _SUM_OF_ROWS.search(words) else None
    if found[0] == "fee" and found[1:] and found[1] in _LEVIES:
        del found[0]  # the operator bills too
    if found[0] in _LEVIES[1:] and phrase("labels.part_of").match(words.lstrip("-• ")):
        return "operator_part"
    if found[0] == "total" and len(found) > 1:
        if says("labels.and_totals", words):
            return None
        if found[1] in ("operator", "renewables"):
            return "total" if says("labels.joined", words) else found[1]
        if found[1] == "distribution" and not says("labels.either_side", words):
            return "subtotal"
    if found[0] == "operator" and "operator_part" in found:
        return "operator_part"
    if found[0] in ("operator", "system_services", "tax") and "distribution" in found:
        # "Distribuce a OTE" is the distribution price; "Regulovaná cena OTE" is the operator's.
        return "distribution" if says("labels.distribution_and", words) else found[0]
    return found[0]


def _included(word: str, words: str) -> tuple[Topic, ...]:
    if says("labels.outside", word):
        return ()
    inside: tuple[Topic, ...] = ("operator", "markup", "system_services", "renewables")
    found = tuple(topic for topic in inside if says(f"labels.topic.{topic}", words))
    return (*found, "tax") if says("labels.tax_inside", word + words) else found
