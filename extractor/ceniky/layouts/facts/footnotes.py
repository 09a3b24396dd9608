"""Footnotes that say what a marked label of a table is about."""

import re
from dataclasses import replace

from ceniky.czech.labels import Label
from ceniky.czech.subjects import Subject
from ceniky.czech.wording import says
from ceniky.layouts.cells import Tag
from ceniky.layouts.facts.text import Text

_MARK = re.compile(r"\*+|[†‡]|(?<![mM])[¹²³⁴⁵⁶⁷⁸⁹]|(?<![\w(,.] )(?<![\d,.(])\d(?=\))")
_DIGITS = str.maketrans("¹²³⁴⁵⁶⁷⁸⁹", "123456789")
_OF_EXTRAS = ("optional", "feed_in", "penalty", "conditional")
_OF_MARKET_PRICES = ("estimate", "ceiling", "example", "average")


def apply_footnotes(text: Text) -> None:
    """Give a marked label the subject of its footnote, where its own words leave room for it.

    Asistence* (Kč/měsíc)   59,00
    * Službu si můžete přiobjednat.
    """
    subjects: dict[str, Subject] = {}
    for sentence in text.sentences:
        mark = _MARK.match(sentence.line.text.lstrip("( "))
        if mark and sentence.subject and not any(s.line is sentence.line for s in sentence.before):
            subjects.setdefault(mark[0].translate(_DIGITS), sentence.subject)
    if not subjects:
        return
    is_indexed = says("contract.index.spot", text.folded)
    for line in text.lines:
        for at, (cell, label) in enumerate(line.tags):
            mark = _MARK.search(cell.text, 1) if line.grid else None
            subject = mark and subjects.get(mark[0].translate(_DIGITS))
            if subject and _leaves_room(label, subject, is_indexed):
                line.tags[at] = Tag(cell, replace(label, topic="aside", subject=subject))


def _leaves_room(label: Label, subject: Subject, is_indexed: bool) -> bool:
    if label.is_key or label.period:
        return False
    if subject in _OF_MARKET_PRICES:
        return is_indexed and label.topic in (None, "supply") and label.kind != "fixed"
    is_extra = label.topic == "markup" and not is_indexed
    is_unnamed = label.topic in (None, "fee") and label.kind != "fixed" and not label.time_of_use
    return subject in _OF_EXTRAS and (is_extra or (is_unnamed and not label.leaning))
