"""The supplier, among the companies that a sheet names."""

import re
from collections import Counter
from collections.abc import Iterator

from ceniky.czech.areas import AREA
from ceniky.czech.text import fold, unmarked
from ceniky.czech.wording import phrase, says
from ceniky.layouts.facts.names import SURE, WEAK, Candidate, Name, choose_name, find_fields
from ceniky.layouts.facts.text import Text

_MOST_WORDS = 4
_LOGO_LINES = 2
_CALLED_SUPPLIER = 9


def find_supplier(text: Text) -> tuple[Name, str]:
    """Return a sheet's supplier, and its folded words without former suppliers and customers."""
    mentions, folded = list(_mentions(text)), text.folded
    for candidate, party in mentions:
        if party in ("former", "customer"):
            folded = folded.replace(fold(candidate.name), "")
    return _supplier(text, mentions), folded


def _supplier(text: Text, mentions: list[tuple[Candidate, str | None]]) -> Name:
    """Return the company that is called the supplier, or else the one that heads or signs a sheet.

    The words before a company may make it the customer, the distributor or a former supplier.
    """
    for field in find_fields(text, "names.supplier.field"):
        name = next((name for name, _, _ in _companies(field.name)), field.name.split(",")[0])
        if not says("names.supplier.heading", fold(name)):
            return Name(name)
    found: list[Candidate] = []
    others: set[str] = set()
    for candidate, party in mentions:
        if party in (None, "supplier"):
            found.append(candidate)
        else:
            others.add(fold(candidate.name))
    found = [c for c in found if c.weight >= _CALLED_SUPPLIER or fold(c.name) not in others]
    counts = Counter(fold(each.name) for each in found)
    found = [c._replace(weight=c.weight + _bonus(fold(c.name), counts)) for c in found]
    for line in text.words:
        if line.title and (titled := phrase("names.supplier.in_title").search(line.title.text)):
            found.append(Candidate(titled[1], WEAK if counts else SURE, line.cells[0]))
    return choose_name(found or _without_legal_form(text))


def _without_legal_form(text: Text) -> Iterator[Candidate]:
    """Yield the names that sound like a supplier's, or that a web address has too."""
    for line in text.words:
        called = phrase("names.supplier.called").search(line.text)
        if (
            called
            and says("names.supplier.hallmark", fold(called[1]))
            and _may_be_supplier(called[1])
        ):
            yield Candidate(called[1], WEAK, line.cells[0])
    hosts = set(re.findall(r"(?:www\.|@)([\w-]+)\.", text.folded.replace("-", "")))
    for line in text.words[:_LOGO_LINES]:
        cell, folded = line.tags[0].cell, line.tags[0].label.folded
        if folded.replace(" ", "") in hosts:
            yield Candidate(unmarked(cell.text), SURE, cell)
        elif says("names.supplier.logo", folded) and not line.title:
            yield Candidate(unmarked(cell.text), WEAK, cell)


def _bonus(name: str, counts: Counter[str]) -> int:
    """Return the weight of being named again, of being the only one, and of sounding like one."""
    return (counts[name] > 1) + (len(counts) == 1) + says("names.supplier.hallmark", name)


def _mentions(text: Text) -> Iterator[tuple[Candidate, str | None]]:
    """Yield each company that a text names, with the party that the words around it make it."""
    for line in text.words:
        for tag in line.tags:
            for name, before, after in _companies(text.unwrapped(line, tag)):
                leads = [before, *text.captions(line, tag)] if len(before) < 30 else [before]
                party = next(filter(None, (_party(f"{lead} ") for lead in leads if lead)), None)
                below = text.beside(line, 1)
                if says("names.supplier.has_left", after):
                    party = "former"
                elif below and not party and says("names.supplier.addressed", below.folded):
                    party = "customer"
                weight = SURE if not before or before[-1] in "|•·©" else WEAK + 1
                yield (
                    Candidate(name, _CALLED_SUPPLIER if party == "supplier" else weight, tag.cell),
                    party,
                )


def _party(lead: str) -> str | None:
    """Return the party that some words make of the company after them. The nearest decide."""
    if says("names.party.former", lead):
        return "former"
    starts = {
        party: match.start()
        for party in ("supplier", "customer", "other")
        if (match := phrase(f"names.party.{party}").search(lead))
    }
    return max(starts, key=starts.__getitem__, default=None)


def _companies(text: str) -> Iterator[tuple[str, str, str]]:
    """Yield each company's name, with the folded words before it and after it."""
    if not says("names.legal_form", text):
        registered = phrase("names.supplier.registered").match(text)
        if registered and _may_be_supplier(registered[1]):
            yield registered[1], "", ""
        return
    text = unmarked(text)
    for form in phrase("names.legal_form").finditer(text):
        before = text[max(form.start() - 140, 0) : form.start()]
        name = _name_ending(before)
        if name and _may_be_supplier(name):
            yield name + form[0], fold(before.removesuffix(name)), fold(text[form.end() :][:60])


def _may_be_supplier(name: str) -> bool:
    return not AREA.search(fold(name)) and not says("names.supplier.never", fold(name))


def _name_ending(before: str) -> str:
    """Return the words before a legal form, back to one that cannot be part of a name."""
    words: list[str] = []
    for word in reversed(before.split()[-_MOST_WORDS - 1 :]):
        is_small = len(word) < 3 and word.isalpha() and word.islower() and word != "a"
        is_joined = len(words) == 1 and words[0].islower()  # as in "Obchod s plynem"
        ends = says("names.supplier.before_name", fold(word)) or (is_small and not is_joined)
        if ends and (words or not word[-1].isalpha()):
            break
        words.insert(0, word)
    if len(words) > _MOST_WORDS:  # the name starts after the last small word before a capital
        starts = [
            at for at in range(1, len(words)) if words[at - 1].islower() and words[at][0].isupper()
        ]
        del words[: max(starts, default=0)]
    # A brand in lower case has one word before its capital, and no accent in it.
    while words and words[0].islower() and not all(map(str.islower, words)):
        if len(words) <= 2 and words[0].isascii():
            break
        del words[0]
    return " ".join(words).lstrip('(„"') if len(words) <= _MOST_WORDS else ""
