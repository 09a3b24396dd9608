"""The name of a sheet's product."""

import re
from itertools import chain, pairwise

from ceniky.czech.statements import is_named_value, is_title, may_be_heading
from ceniky.czech.text import CAPITAL, fold, unmarked
from ceniky.layouts.lines import Tag
from ceniky.layouts.prose.fields import field_pattern, find_field
from ceniky.layouts.prose.supplier import IN_TITLE, LEGAL_FORM
from ceniky.layouts.prose.text import Text

_NAMED = (
    field_pattern(r"(?:n[áa]zev |cen[íi]k )?produ[ck]tu?(?: ?/ ?\w+)?"),
    field_pattern(r"(?:produktov[áa] )?[řr]ada"),
)
_MENTIONED = re.compile(
    rf"\b(?i:produktu?|produktov[áaéeou]+ [řr]ad[auy]) [„\"]?(e?{CAPITAL}[^,“\"]{{1,50}})"
)
_CUSTOMERS = r"(?:domacnost|podnikatel|firm|malo|zivnost|house|business)\w*"
_BEFORE_NAME = re.compile(
    r"^(?:(?:\w+y )?cenik|ceny|c\. \S+|(?:cenova )?nabidka(?: cen)?|price ?list"
    r"|(?:pro |za )?(?:sdruzen\w+ sluz\w+ )?dodav[ek]\w+|(?:pro )?produkt\w*(?: rad[uy])?"
    r"|elektriny|elektricke energie|(?:zemniho )?plynu|electricity|gas"
    rf"|(?:pro|v|for|a) (?:zakazniky )?(?:kategori[ei] )?{_CUSTOMERS}|[-:|,\"])(?: |$)"
)
_AFTER_NAME = re.compile(
    r"\b(?:v kategorii|kategorie|pro (?=[a-z])(?!podnikani)|for|(?:s )?platn\w+|ucinn\w+|valid"
    r"|od \d+|distribucni|strana)\b|[|•·(]|(?<=[a-z]{3})\. | - podrob"
)
_NO_NAME = re.compile(
    r"^(?:smlouva|cen[ay]|pro|[svua]|ve|in the|strana|prehled\w*|podrobn\w+|kompletni|detail\w*"
    r"|jak|kolik|kategorie|spolecnosti|slozeni|sdruzene|na (?:distrib|uzemi)\w*|dodavk\w+)\b"
    r"|^(?:domacnosti?|podnikatele|firmy|maloodber\w*|elektrin\w|(?:zemni )?plyn)$"
    r"|^(?:na |do |nad )?(?:rok )?\d|[?!]"
)
_STUB = re.compile(r"rocni (?:odber|spotreb)|pasmo|distribucni|sazba|polozka|dodavatel|kolik")
_TITLE_LINES = 8


def stated_product(text: Text) -> str | None:
    fields = (find_field(text, pattern) for pattern in _NAMED)
    headings = (line.product_heading for line in text.words)
    return next(filter(None, chain(fields, headings)), None)


def titled_product(text: Text, supplier: str | None) -> str | None:
    """What the title says besides "price list", or else the most prominent line near it."""
    opening = _opening(text)
    titles = [tag for line in text.words for tag in line.tags[:3] if is_title(tag.label.folded)]
    for words in (*filter(None, map(_mention, opening)), *(tag.cell.text for tag in titles[:1])):
        if (name := _name_in(words)) and not _names_supplier(name, supplier):
            return name
    names = {
        tag: name for tag in opening if _may_be_name(tag) and (name := _name_in(tag.cell.text))
    }
    names = {tag: name for tag, name in names.items() if not _is_logo(name, supplier)}
    for above, title in reversed([*pairwise(opening)]):
        if title in titles and above in names and above.cell.size > title.cell.size * 1.3:
            return names[above]
    return names[max(names, key=lambda tag: tag.cell.size)] if names else None


def _opening(text: Text) -> list[Tag]:
    """The lines above the first table, and those of a panel beside it that has the title."""
    opening: list[Tag] = []
    for line in text.lines[:_TITLE_LINES]:
        if line.values or len(line.tags) > 4 or any(tag.label.is_key for tag in line.tags[1:]):
            break
        opening += line.tags
    panel = [line.tags[0] for line in text.words if line.aside][:_TITLE_LINES]
    return opening + panel if any(is_title(tag.label.folded) for tag in panel) else opening


def _is_logo(name: str, supplier: str | None) -> bool:
    words = re.findall(r"\w+", fold(name))
    return set(words) <= set(re.findall(r"\w+", fold(supplier or "")))


def _names_supplier(name: str, supplier: str | None) -> bool:
    return bool(supplier) and fold(supplier or "").rstrip(".") in fold(name)


def _mention(tag: Tag) -> str | None:
    """The X of a short line's "produkt X", unless it is just a sentence's next word."""
    match = _MENTIONED.search(unmarked(tag.cell.text)) if len(tag.cell.text) < 170 else None
    return match[1] if match and not match[1].endswith(".") else None


def _may_be_name(tag: Tag) -> bool:
    label = tag.label
    heads_prices = label.unit or label.is_key or label.basis or _STUB.match(label.folded)
    return (
        not (heads_prices or label.topic in ("distribution", "total", "supply"))
        and len(label.folded) < 90
        and may_be_heading(label.folded)
        and not (is_named_value(label.folded) or LEGAL_FORM.search(label.text))
    )


def _name_in(title: str) -> str | None:
    title = re.sub(r"(?i)^.*[-–|:] (?=cen[íi]k)", "", unmarked(title))
    words = IN_TITLE.sub("pro dodávk", title).split()
    while before := _BEFORE_NAME.match(_folded(words)):
        del words[: len(before[0].split())]
    folded = _folded(words)
    for after in _AFTER_NAME.finditer(folded):
        at = len(folded[: after.start()].split())
        if words[at : at + 1] != ["PRO"] or title.isupper():  # as in "Variant PRO na 2 roky"
            del words[at:]
            break
    name = " ".join(words).strip(' –—-,.:„“"')
    return name if len(name) > 2 and not _NO_NAME.search(fold(name)) else None


def _folded(words: list[str]) -> str:
    """With as many words as were given, so that a match tells which of them it covers."""
    return " ".join(fold(word).replace(" ", "") or "-" for word in words)
