"""The dates of a sheet: from when the supplier's prices hold, and from when the regulated ones.

Each date is first sorted by what it is the date of. That of the terms of business, of the list
replaced or of printing is never the start, and that of signing only where there is no other.
"""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ceniky.czech.dates import dates_alone, parse_date
from ceniky.czech.wording import entry, phrase, says
from ceniky.layouts.facts.text import Text

_DIGITS = re.compile(r"20\d\d|\d[./] ?\d")
_OPENING_LINES = 8
# How doubtful a start is. The least doubtful is taken, and of those the first.
_IN_FORCE, _OF_PRICES, _OF_SIGNING, _HEADS_PRICES, _ALONE = 0, 3, 4, 5, 9


class Validity(NamedTuple):
    valid_from: date | None = None
    valid_to: date | None = None
    regulated_from: date | None = None
    rivals: tuple[tuple[date, date | None], ...] = ()
    """Every start, with its end, that is as likely as the one taken."""


class _Dated(NamedTuple):
    start: date
    end: date | None
    lead: str
    """The words before it in its sentence, or its caption."""
    doubt: int
    line: int


def find_validity(text: Text) -> Validity:
    """Return the dates that a text gives its own prices and the regulated ones."""
    own: list[_Dated] = []
    regulated = None
    captioned = (s.folded for s in text.sentences if phrase("dates.end_caption").match(s.folded))
    ends = (phrase("dates.ends").match(folded) for folded in captioned)
    last_day = next((parse_date(end[1]) for end in ends if end), None)
    for dated in (*_in_sentences(text), *_under_captions(text)):
        subject = _subject(dated.lead)
        if phrase("dates.end_caption").fullmatch(dated.lead):
            last_day = last_day or dated.start
        elif subject == "regulated":
            regulated = regulated or dated.start
        elif subject == "signing":
            own.append(dated._replace(end=None, doubt=_OF_SIGNING))
        elif subject == "sheet":
            own.append(dated)
        elif not subject and dated.doubt != _OF_PRICES:
            # Several words that name nothing known may well name some other document.
            own.append(dated._replace(doubt=dated.doubt + 2 * (dated.lead.count(" ") > 3)))
        elif not subject and dated.line < text.lines[0].number + _OPENING_LINES:
            own.append(dated._replace(doubt=_ALONE - 1))
    if not regulated and (year := phrase("dates.regulated_year").search(text.folded)):
        regulated = date(int(year[1]), 1, 1)
    least = min((dated.doubt for dated in own), default=0)
    best = [(dated.start, dated.end or last_day) for dated in own if dated.doubt == least]
    start, end = best[0] if best else (None, last_day)
    return Validity(start, end, regulated, tuple(best))


def _in_sentences(text: Text) -> Iterator[_Dated]:
    """Yield each date that a sentence gives as a start, with how much it is in doubt."""
    for sentence in text.sentences:
        folded, at = sentence.folded, 0
        if not _DIGITS.search(folded):
            continue
        for match in phrase("dates.dated").finditer(folded):
            lead, at = folded[max(at, match.start() - 140) : match.start()], match.end()
            start, end = _days(match)
            is_over = says("dates.is_over", folded[at:])
            if not start or is_over or sentence.subject == "cap" or says("dates.no_start", lead):
                continue
            if says("dates.starts", lead):
                doubt = _IN_FORCE if says("dates.in_force", lead) else _OF_PRICES
                if len(lead) < 6 or (doubt and says("dates.incidental", lead)):
                    doubt = _HEADS_PRICES
                doubt += says("dates.incidental", lead) + 5 * (len(sentence.line.tags) > 4)
                yield _Dated(start, end, lead, doubt, sentence.line.number)
            elif lead and (end or says("dates.in_force", lead + folded[at : at + 20])):
                yield _Dated(start, end, lead, _ALONE - 1, sentence.line.number)


def _under_captions(text: Text) -> Iterator[_Dated]:
    """Yield the dates that stand alone near the top or in a panel, with the words over them.

    Vystaveno       Platnost od
    12. 11. 2025    1. 1. 2026
    """
    for at, line in enumerate(text.lines):
        if at >= 2 * _OPENING_LINES and not line.aside:
            continue
        for tag in line.tags:
            match = not line.values and dates_alone(tag.label.folded)
            start, end = _days(match) if match else (None, None)
            if start:
                lead = next(iter(text.captions(line, tag)), "")
                doubt = _IN_FORCE + 1 if says("dates.in_force", lead) else _ALONE
                is_start = not says("dates.no_start", lead) and (
                    at < _OPENING_LINES or doubt < _ALONE
                )
                if is_start or phrase("dates.end_caption").fullmatch(lead):
                    yield _Dated(start, end, lead, doubt, line.number)


def _days(match: re.Match[str]) -> tuple[date | None, date | None]:
    """Return a start and its end. The start may leave its month or year to the end."""
    end = parse_date(match["end"]) if match["end"] else None
    if start := parse_date(match["start"]):
        return start, end
    if not end:
        return None, None
    rest = f"{end.month}. " * match["start"].rstrip(".").isdigit() + str(end.year)
    return parse_date(f"{match['start']} {rest}"), end


def _subject(lead: str) -> str | None:
    """Return what a date is of: whichever thing the words before it name last."""
    ends = {
        name: match.end()
        for name in entry("dates.of")
        for match in phrase(f"dates.of.{name}").finditer(lead)
    }
    if "regulated" in ends and not phrase("dates.own_prices").search(lead, ends["regulated"]):
        return "regulated"
    ends.pop("regulated", None)
    if "issue" in ends and says("dates.in_force", lead[ends["issue"] :]):
        del ends["issue"]
    return max(ends, key=lambda name: (ends[name], name != "sheet"), default=None)
