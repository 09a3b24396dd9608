"""The candidates for the name of a sheet's product.

A field beats a title, a title beats a sentence that names the product, and that beats text which
is only prominent.
"""

import re
from collections.abc import Iterator
from statistics import median

from ceniky.czech.dates import dates_alone
from ceniky.czech.labels import read_label
from ceniky.czech.statements import is_named_value, is_title, may_be_heading
from ceniky.czech.text import fold, unmarked
from ceniky.czech.wording import pattern, phrase, says
from ceniky.layouts.cells import Line, Tag
from ceniky.layouts.facts.names import STATED, WEAK, Candidate, find_fields
from ceniky.layouts.facts.text import Text

_IN_SHORT_LINE, _IN_TITLE, _BESIDE_TITLE, _IN_SENTENCE, _GUESS = 11, 10, 8, 7, 4
_OPENING_LINES = 12
_LARGER, _HEADLINE = 1.3, 1.8  # times the size of the usual type
_PARTS = re.compile(r" [|/>›»•·] ")
_DESCRIBED = re.compile(r" [–—] [a-zá-ž]+ \w+ .*")
_AFTER_DASH = re.compile(r" [–—-] ([A-Z][^|,–—-]{2,30})$")
_SAY_LITTLE = {"names_price", "unit", "kind"}
_BRANDED = re.compile(r"[A-Z]{1,2} [A-Z]{3}")
_QUOTED = re.compile(r'[„"]([^„"“]{3,50})["“]')
_LINK = re.compile(r"\]\(")


def stated_product(text: Text) -> Candidate | None:
    """Return the product that a field or a heading such as "Produkt Fix 24" names."""
    for entry in ("names.product.field", "names.product.range_field"):
        for field in find_fields(text, entry):
            is_other = bool(read_label(field.name).facets.keys() & {"rates", "time_of_use"})
            is_other = is_other or says("names.product.column", fold(field.name))
            if not is_other and not is_named_value(fold(field.name)):
                return field
    headings = (Candidate(n, STATED, ln.cells[0]) for ln in text.words if (n := ln.product_heading))
    return next(headings, None)


def product_candidates(text: Text, supplier: str | None) -> list[Candidate]:
    """Return what the title, the sentences and the prominent lines suggest that the product is."""
    usual = median([c.size for line in text.lines[:40] for c in line.cells[:3] if c.size] or [0])
    opening = _opening(text, usual)
    titles = [t for ln in text.words if ln.title for t in ln.tags if is_title(t.label.folded)]
    found = [candidate for tag in titles[:2] for candidate in _in_title(tag, tag is titles[0])]
    found += _mentions(text, opening)
    found = [each for each in found if each.name and not _is_supplier(each, supplier)]
    lines = [c for c in _prominent(text, opening, titles, usual) if not _is_supplier(c, supplier)]
    is_alone = sum(each.weight > 1 for each in lines) == 1
    found = [_completed(each, lines) for each in found]
    return found + [each._replace(weight=each.weight + is_alone) for each in lines]


def _completed(mention: Candidate, lines: list[Candidate]) -> Candidate:
    """Return a mention with its whole name, which a sentence does not show the end of.

    Zelená louka
    Produkt Zelená louka sjednáte na dva roky.
    """
    name, sentence = fold(mention.name), fold(mention.cell.text)
    whole = (c for c in lines if fold(c.name).startswith(f"{name} ") and fold(c.name) in sentence)
    return next((mention._replace(name=line.name) for line in whole), mention)


def _in_title(title: Tag, is_first: bool) -> Iterator[Candidate]:
    """Yield what a title says after "Ceník plynu", before it, and in its other parts.

        Ceník plynu Klid pro domácnosti
        Klid – ceník plynu
        Ceník | Plyn | Klid | Domácnosti

    Words that go on in lower case are more likely to describe the list than to name it.
    """
    text = unmarked(title.cell.text)
    if quoted := _QUOTED.search(text):
        yield Candidate(quoted[1], _IN_TITLE - 4 * (not is_first), title.cell)
    if (named := _AFTER_DASH.search(text)) and read_label(named[1]).facets.keys() <= _SAY_LITTLE:
        yield Candidate(named[1], 0, title.cell)  # it is never taken, and only warns
    for part in _PARTS.split(text):
        name, is_main = _name_in(part), is_title(fold(part))
        is_proper = not name.partition(" ")[0].islower() or text.islower()
        if not is_proper and not says("names.label.clause", fold(name)):
            is_proper = says("names.product.hallmark", fold(name))
        is_called = says("labels.group_word", fold(part))
        weight = _IN_TITLE if is_main or is_called else _GUESS
        yield Candidate(name, weight - 4 * (not is_first) if is_proper else WEAK, title.cell)
        before = is_main and phrase("names.product.before_title").match(part)
        if before and not says("names.legal_form", before[1]):
            yield Candidate(_name_in(before[1]), _BESIDE_TITLE if before[2] else _GUESS, title.cell)


def _opening(text: Text, usual: float) -> list[Line]:
    """Return the lines above the first table, the first of a panel beside it, and headlines."""
    opening: list[Line] = []
    for line in text.lines[:_OPENING_LINES]:
        is_wide = len(line.tags) > 4 and not any(
            dates_alone(tag.label.folded) or says("dates.in_force", tag.label.folded)
            for tag in line.tags
        )
        if line.values or is_wide or any(tag.label.is_key for tag in line.tags[1:]):
            break
        opening.append(line)
    later = [line for line in text.words if line not in opening]
    panel = [line for line in later if line.aside]
    opening += panel[: _OPENING_LINES if any(line.title for line in panel) else 1]
    headlines = [ln for ln in later if ln.tags[0].cell.size > usual * _HEADLINE > 0]
    return opening + [line for line in headlines[:1] if line not in opening]


def _is_supplier(candidate: Candidate, supplier: str | None) -> bool:
    """Return whether a name is the supplier's own, or just its logo's words."""
    name, company = fold(candidate.name), fold(supplier or "")
    if company and company.rstrip(".") in name:
        return True
    is_logo = set(re.findall(r"\w+", name)) <= set(re.findall(r"\w+", company))
    return is_logo and candidate.weight != _IN_TITLE


def _mentions(text: Text, opening: list[Line]) -> Iterator[Candidate]:
    """Yield the names that follow a word such as "produkt".

    A sentence may name another product, so it is only a guess unless it speaks of these prices.
    """
    for line in text.words:
        for cell in line.cells[:4]:
            for match in phrase("names.product.mention").finditer(cell.text):
                before, rest = fold(cell.text[: match.start()]), unmarked(cell.text[match.end() :])
                own = [s for s in text.sentences if s.line is line and fold(rest[:6]) in s.folded]
                is_other = any(s.subject in ("afterwards", "feed_in") for s in own)
                if is_other or _LINK.search(rest) or says("names.product.other", before):
                    continue
                is_short = line in opening and len(rest) < 80 and not rest.endswith(".")
                named = phrase("names.product.in_sentence").match(rest)
                if is_short and (match[1] or not re.search(r"\w$", before)):
                    name = _name_in(re.split(r"[,“]| [|/•·] ", rest.lstrip('„"'))[0])
                    yield Candidate(name or _customers_name(rest), _IN_SHORT_LINE, cell)
                elif named and not says("names.legal_form", rest[: named.end() + 9]):
                    is_of_sheet = any(says("names.product.of_sheet", each.folded) for each in own)
                    weight = _IN_SENTENCE if is_of_sheet and not named[3] else _GUESS
                    name = _name_in(named[1] or named[2] + (named[3] or ""))
                    yield Candidate(name or _customers_name(rest), weight, cell)


def _customers_name(mentioned: str) -> str:
    """Return the name of a product that is called after its customers, as "Živnostník" is."""
    word = re.split(r"[ ,.“]", mentioned.lstrip('„"'))[0]
    return word if phrase("names.customers").fullmatch(fold(word)) else ""


def _prominent(
    text: Text, opening: list[Line], titles: list[Tag], usual: float
) -> Iterator[Candidate]:
    """Yield the short lines near the title, weighed by how much each looks like a name."""
    tags = [tag for line in opening for tag in line.tags]
    largest = max((tag.cell.size for tag in tags if tag not in titles), default=0)
    for line in opening:
        for tag in filter(_may_be_name, line.tags):
            captions = text.captions(line, tag)
            if _is_captioned(line, tag, text):
                yield Candidate(unmarked(tag.cell.text), _IN_SHORT_LINE, tag.cell)
                continue
            name = _name_of_line(_naming_part(tag.cell.text))
            folded, size, at = fold(name), tag.cell.size, tags.index(tag)
            is_by_title = any(each in titles for each in tags[max(at - 1, 0) : at + 2])
            told = phrase("names.product.after_price").sub("", folded) if is_by_title else folded
            if not name or says("names.product.heading", told):
                continue
            called = rf"{pattern('labels.group_word')} \W?{re.escape(folded)}\b"
            marks = 5 * bool(re.search(called, text.folded.replace(line.folded, "")))
            marks += 2 * (size == largest > usual * _LARGER)
            if marks or len(line.tags) == 1 or not _heads_table(line, text):
                marks += 2 * says("names.product.hallmark", folded)
            if marks or not _labels_something(line, captions, text, is_by_title):
                marks += any(size > title.cell.size * _LARGER for title in titles[:1])
                yield Candidate(name, 2 + marks + is_by_title - 2 * _is_slogan(tag), tag.cell)


def _is_captioned(line: Line, tag: Tag, text: Text) -> bool:
    """Return whether a word such as "Produkt" labels a cell, and not a row of a table's header."""
    if not any(says("names.product.caption", each) for each in text.captions(line, tag)):
        return False
    below = text.beside(line, 1)
    if below and (below.values or any(each.label.is_key for each in below.tags[1:])):
        return False
    if line.tags[2:] and says("names.product.caption", line.tags[0].label.folded):
        return False
    return bool(_name_in(tag.cell.text)) and not _is_field([tag.label.folded[:12]])


def _name_of_line(line: str) -> str:
    """Return the name in a line that is no title. In "Proud pro firmy" the customers are of it."""
    name, whole = _name_in(line), unmarked(line)
    is_of_name = " " not in name and phrase("names.product.for_whom").fullmatch(fold(whole))
    return whole if name and is_of_name else name


def _naming_part(text: str) -> str:
    """Return the last part of "Domácnosti > Klid – bez závazku" that is not in lower case."""
    parts = _PARTS.split(_DESCRIBED.sub("", text).rpartition(": ")[2])
    return next((part for part in reversed(parts) if not part[:1].islower()), parts[-1])


def _is_slogan(tag: Tag) -> bool:
    words = re.findall(r"\w\w+", _naming_part(tag.cell.text))
    is_small = tag.cell.text.islower() and not says("names.product.hallmark", tag.label.folded)
    return says("names.product.slogan", tag.label.folded) or len(words) > 5 or is_small


def _heads_table(line: Line, text: Text) -> bool:
    below = text.beside(line, 1)
    is_table = below and (below.values or below.tags[2:] or any(t.label.is_key for t in below.tags))
    return bool(is_table) and not line.aside and not line.title


def _labels_something(line: Line, captions: list[str], text: Text, is_by_title: bool) -> bool:
    """Return whether a line heads a table, labels the date under it, or is a field's value."""
    if _heads_table(line, text) and not (is_by_title and len(line.tags) == 1):
        return True
    above = text.beside(line, -1)
    is_answered = above and len(above.tags) == 1 and _is_field(text.captions(above, above.tags[0]))
    if _is_field(captions) and not is_answered:
        return True
    below = text.beside(line, 1)
    return bool(below and len(line.tags) == 1 and dates_alone(below.folded))


def _is_field(captions: list[str]) -> bool:
    return any(says("names.product.heading", each) and not is_title(each) for each in captions)


def _may_be_name(tag: Tag) -> bool:
    """Return whether a cell could be a name, and is no label, title, field or company."""
    label = tag.label
    heads_prices = label.unit or label.is_key or label.basis or label.area or label.time_of_use
    return (
        not (heads_prices or label.topic in ("distribution", "total", "supply"))
        and len(label.folded) < 90
        and may_be_heading(label.folded)
        and not (is_named_value(label.folded) or is_title(label.folded))
        and not (says("names.legal_form", label.text) or _LINK.search(label.text))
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
        is_whole = at == 1 and says(
            "names.product.hallmark", folded[: after.end()]
        )  # as in "Plyn na dobu neurčitou"
        if not is_whole and (words[at : at + 1] != ["PRO"] or title.isupper()):  # "Variant PRO"
            del words[at:]
            break
    name = " ".join(words).strip(' –—-,.:„“"')
    # In capitals, a short first word is a brand's and no preposition, as in "VE PROUD FIX".
    is_branded = _BRANDED.match(name) and says("names.product.hallmark", fold(name))
    is_name = is_branded or not says("names.product.never", fold(name))
    return name if len(name) > 2 and is_name else ""


def _folded(words: list[str]) -> str:
    """Return as many folded words as were given, so that a match tells which of them it covers."""
    return " ".join(fold(word).replace(" ", "") or "-" for word in words)
