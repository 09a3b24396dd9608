"""The name of a sheet's supplier, where no profile knows it."""

import re
from collections import Counter
from collections.abc import Iterator

from ceniky.czech.areas import AREA, AREA_LEAD
from ceniky.czech.text import CAPITAL, fold, unmarked
from ceniky.layouts.prose.fields import field_pattern, find_field
from ceniky.layouts.prose.text import Text

LEGAL_FORM = re.compile(
    r",? (?:a\. ?s\.?|(?:spol\. )?s\.? ?r\. ?o\.?|[kz]\. ?s\.|v\. ?o\. ?s\.|s\. ?p\."
    r"|dru[žz]stvo|Ltd\.?|GmbH)(?!\w)|, (?-i:SE)$",
    re.IGNORECASE,
)
IN_TITLE = re.compile(rf"^(?i:cen[íi]k) ({CAPITAL}.{{1,40}}?) (?i:pro dod[áa]vk)")
"""The supplier's place in "Ceník Modrý plamen pro dodávky plynu"."""

_NAMED = field_pattern("dodavatel|obchodn[íi]k|supplier")
_BEFORE_NAME = re.compile(
    r"spolecnost\w*|druzstva|dodavatel\w*|obchodnik\w*|zakazni\w+|cenik\w*|nabidka|firm\w+|od|pro|je|u|se"
    r"|vyda[lv]\w*|nabizi|dodava|stanovuje|supplier|by|of|www\..*|.*[:,;.!?|•·©@)–—]|[\d/+-]+"
)
_NOT_A_SUPPLIER = re.compile(
    r"distribu|\bote\b|exchange|burz|\bbank|pojist|\bceps\b|\blds\b|operator"
)
_MOST_WORDS = 4


def find_supplier(text: Text) -> str | None:
    """The one that is named as such, or else the company that is named most often."""
    if named := find_field(text, _NAMED):
        return next(_companies(named), named)
    texts = [cell.text for line in text.words for cell in line.cells]
    companies = Counter(name for each in texts for name in _companies(each))
    titled = (match[1] for match in map(IN_TITLE.search, texts) if match)
    return companies.most_common(1)[0][0] if companies else next(titled, None)


def _companies(text: str) -> Iterator[str]:
    text = unmarked(text) if LEGAL_FORM.search(text) else ""
    for form in LEGAL_FORM.finditer(text):
        before = text[max(form.start() - 90, 0) : form.start()]
        name = _name_ending(before)
        of_area = AREA.search(fold(name)) or AREA_LEAD.search(fold(before)[-50:])
        if name and not of_area and not _NOT_A_SUPPLIER.search(fold(name)):
            yield name + form[0]


def _name_ending(before: str) -> str:
    """The words before a legal form, back to one that cannot be part of a name."""
    words: list[str] = []
    for word in reversed(before.split()[-_MOST_WORDS - 1 :]):
        if _BEFORE_NAME.fullmatch(fold(word)) and (words or not word[-1].isalpha()):
            break
        words.insert(0, word)
    while len(words) > 2 and words[0].islower() and not all(map(str.islower, words)):
        del words[0]
    return " ".join(words).lstrip('(„"') if len(words) <= _MOST_WORDS else ""
