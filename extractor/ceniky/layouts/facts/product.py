"""The candidates for the name of a sheet's product.

A field beats a title, a title beats a sentence that names the product, and that beats text which
is only prominent.
"""

import re
from collections.abc import Iterator
from statistics import median

from ceniky.czech.labels import read_label
from ceniky.czech.statements import is_named_value, is_title, may_be_heading
from ceniky.czech.text import fold, unmarked
from ceniky.czech.wording import pattern, phrase, says
from ceniky.layouts.cells import Line, Tag
from ceniky.layouts.facts.names import STATED, WEAK, Candidate, find_fields
from ceniky.layouts.facts.text import Text

_IN_TITLE, _IN_SHORT_LINE, _BEFORE_TITLE, _IN_SENTENCE = 10, 11, 8, 7
_OPENING_LINES = 10
_LARGER = 1.3


def stated_product(text: Text) -> Candidate | None:
    """Return the product that a field or a heading such as "Produkt Fix 24" names."""
    for entry in ("names.product.field", "names.product.range_field"):
        for field in find_fields(text, entry):
            if not read_label(field.name).facets.keys() & {"rates", "time_of_use"}:
                return field
    headings = (Candidate(n, STATED, ln.cells[0]) for ln in text.words if (n := ln.product_heading))
    return next(headings, None)


def product_candidates(text: Text, supplier: str | None) -> list[Candidate]:
    """Return what the title, the sentences and the prominent lines suggest that the product is."""
    opening = _opening(text)
    titles = [
        tag for line in text.words if line.title for tag in line.tags if is_title(tag.label.folded)
    ]
    found = [candidate for tag in titles[:1] for candidate in _in_title(tag)]
    found += _mentions(text, opening)
    found = [each for each in found if each.name and not _is_supplier(each, supplier)]
    lines = [each for each in _prominent(text, opening, titles) if not _is_supplier(each, supplier)]
    is_alone = sum(each.weight > 1 for each in lines) == 1
    return found + [each._replace(weight=each.weight + is_alone) for each in lines]


def _in_title(title: Tag) -> Iterator[Candidate]:
    """Yield what a title says after "Ceník plynu", and what it says before, as in "Klid – ceník".

    Words that go on in lower case are more likely to describe the list than to name it.
    """
    text = title.cell.text
    name = _name_in(text)
    is_proper = not name.partition(" ")[0].islower() or text.islower()
    is_proper = is_proper or says("names.product.hallmark", fold(name))
    yield Candidate(name, _IN_TITLE if is_proper else WEAK, title.cell)
    before = phrase("names.product.before_title").match(unmarked(text))
    if before and not says("names.legal_form", before[1]):
        yield Candidate(_name_in(before[1]), _BEFORE_TITLE, title.cell)


def _opening(text: Text) -> list[Line]:
    """Return the lines above the first table, and the first of a panel beside it."""
    opening: list[Line] = []
    for line in text.lines[:_OPENING_LINES]:
        if line.values or len(line.tags) > 4 or any(tag.label.is_key for tag in line.tags[1:]):
            break
        opening.append(line)
    panel = [line for line in text.words if line.aside and line not in opening]
    return opening + panel[: _OPENING_LINES if any(line.title for line in panel) else 1]


def _is_supplier(candidate: Candidate, supplier: str | None) -> bool:
    """Return whether a name is the supplier's own, or just its logo's words."""
    name, company = fold(candidate.name), fold(supplier or "")
    is_logo = set(re.findall(r"\w+", name)) <= set(re.findall(r"\w+", company))
    return (bool(company) and company.rstrip(".") in name) or (
        is_logo and candidate.weight != _IN_TITLE
    )


def _mentions(text: Text, opening: list[Line]) -> Iterator[Candidate]:
    """Yield the names that follow a word such as "produkt", in sentences about this sheet's."""
    aside = {
        s.line
        for s in text.sentences
        if "produkt" in s.folded and s.subject not in (None, "discount")
    }
    for line in text.words:
        for cell in [] if line in aside else line.cells[:4]:
            for match in phrase("names.product.mention").finditer(cell.text):
                rest = unmarked(cell.text[match.end() :])
                is_product = "rodukt" in match[0].lower()
                named = phrase("names.product.in_sentence").match(rest)
                if (
                    (is_product or not match.start())
                    and line in opening
                    and len(rest) < 80
                    and not rest.endswith(".")
                ):
                    yield Candidate(
                        _name_in(re.split("[,“]", rest.lstrip('„"'))[0]), _IN_SHORT_LINE, cell
                    )
                elif named and not says("names.legal_form", rest[: named.end() + 9]):
                    name = _name_in(named[1] or named[2])
                    weight = _IN_SENTENCE - (line not in opening) - (not is_product)
                    yield Candidate(name, weight, cell)


def _prominent(text: Text, opening: list[Line], titles: list[Tag]) -> Iterator[Candidate]:
    """Yield the short lines near the title, weighed by how much each looks like a name."""
    tags = [tag for line in opening for tag in line.tags]
    usual = median([c.size for line in text.lines[:40] for c in line.cells[:3] if c.size] or [0])
    largest = max((tag.cell.size for tag in tags if tag not in titles), default=0)
    for at, line in enumerate(opening):
        caption = (
            opening[at - 1].folded
            if at and len(opening[at - 1].tags) == len(line.tags) == 1
            else ""
        )
        if says("names.product.caption", caption):
            yield Candidate(unmarked(line.text), _IN_SHORT_LINE, line.cells[0])
            continue
        for tag in filter(_may_be_name, line.tags):
            name = _name_in(tag.cell.text.rpartition(": ")[2])
            folded, size, index = fold(name), tag.cell.size, tags.index(tag)
            if not name or says("names.product.heading", folded):
                continue
            is_by_title = any(each in titles for each in tags[max(index - 1, 0) : index + 2])
            is_called = re.search(
                rf"{pattern('labels.group_word')} \W?{re.escape(folded)}", text.folded
            )
            is_slogan = (
                says("names.product.slogan", tag.label.folded)
                or len(re.findall(r"\w\w+", folded)) > 5
            )
            marks = 5 * bool(is_called) + 2 * (size == largest > usual * _LARGER)
            if marks or len(line.tags) == 1 or not _heads_table(line, text):
                marks += 2 * says("names.product.hallmark", folded)
            if marks or not _labels_something(line, caption, text, is_by_title):
                marks += any(size > title.cell.size * _LARGER for title in titles[:1])
                yield Candidate(name, 2 + marks + is_by_title - 2 * is_slogan, tag.cell)


def _below(line: Line, text: Text) -> Line:
    """Return the line after one, or the line itself where it is the last."""
    return text.lines[min(line.number - text.lines[0].number + 1, len(text.lines) - 1)]


def _heads_table(line: Line, text: Text) -> bool:
    below = _below(line, text)
    is_table = below.values or len(below.tags) > 2 or any(t.label.is_key for t in below.tags)
    return bool(is_table) and not line.aside and not line.title


def _labels_something(line: Line, caption: str, text: Text, is_by_title: bool) -> bool:
    """Return whether a line heads a table, labels the date under it, or is a field's value."""
    if _heads_table(line, text) and not (is_by_title and len(line.tags) == 1):
        return True
    is_value = (
        caption.count(" ") < 2 and not is_title(caption) and says("names.product.heading", caption)
    )
    is_value = is_value and not re.search(r"\d|:.", caption)
    return is_value or (len(line.tags) == 1 and says("dates.alone", _below(line, text).folded))


def _may_be_name(tag: Tag) -> bool:
    label = tag.label
    heads_prices = label.unit or label.is_key or label.basis or label.area
    return (
        not (heads_prices or label.topic in ("distribution", "total", "supply"))
        and len(label.folded) < 90
        and may_be_heading(label.folded)
        and not (is_named_value(label.folded) or says("names.legal_form", label.text))
    )


def _name_in(title: str) -> str:
    """Return what a title says besides "price list", the commodity and the customers, or ""."""
    title = phrase("names.product.before_title").sub("", unmarked(title))
    words = phrase("names.supplier.in_title").sub("", title).split()
    while before := phrase("names.product.before").match(_folded(words)):
        del words[: len(before[0].split())]
    folded = _folded(words)
    for after in phrase("names.product.after").finditer(folded):
        at = len(folded[: after.start()].split())
        if words[at : at + 1] != ["PRO"] or title.isupper():  # as in "Variant PRO na 2 roky"
            del words[at:]
            break
    name = " ".join(words).strip(' –—-,.:„“"')
    return name if len(name) > 2 and not says("names.product.never", fold(name)) else ""


def _folded(words: list[str]) -> str:
    """Return as many folded words as were given, so that a match tells which of them it covers."""
    return " ".join(fold(word).replace(" ", "") or "-" for word in words)
