"""The names on a sheet: its supplier, its product and its distribution area."""

import re
from collections import Counter
from collections.abc import Iterator

from ceniky.czech.areas import AREA, AREA_LEAD, find_areas
from ceniky.czech.statements import is_named_value, is_title, may_be_heading
from ceniky.czech.text import CAPITAL, fold, unmarked
from ceniky.layouts.lines import Tag
from ceniky.layouts.prose.text import Text

_LEGAL_FORM = re.compile(
    r",? (?:a\. ?s\.?|(?:spol\. )?s\.? ?r\. ?o\.?|k\. ?s\.|v\. ?o\. ?s\.|z\. ?s\.|s\. ?p\.|dru[žz]stvo|Ltd\.?|GmbH)(?!\w)|, (?-i:SE)$",
    re.I,
)
_BEFORE_NAME = re.compile(
    r"spolecnost\w*|dodavatel\w*|obchodnik\w*|od|pro|je|u|se|vydal\w*|vydava|nabizi|dodava|zakazni\w+|cenik\w*"
    r"|supplier|by|of|firm\w+|stanovuje|www\..*|.*[:,;.|•·©@)–—]|[\d/+-]+"
)
_NOT_A_SUPPLIER = re.compile(
    r"distribu|\bote\b|exchange|burz|\bbank|pojist|\bceps\b|\blds\b|operator"
)
_FIELD = r"(?i)(?:^|[|•·;,] ?|\. |  )(?:{})\W{{0,2}}?[:\t] ?([^|•·;:\t]{{2,80}})(:?)"
_SUPPLIER = re.compile(_FIELD.format("dodavatel|obchodn[íi]k|supplier"))
_PRODUCTS = [
    re.compile(_FIELD.format(name))
    for name in (r"(?:n[áa]zev |cen[íi]k )?produ[ck]tu?", r"(?:produktov[áa] )?[řr]ada")
]
_LOCAL_AREA = re.compile(
    rf"{AREA_LEAD.pattern}:? ((?:lds )?[a-z][\w.-]*(?: [\w.-]+){{0,3}}?)(?:,? (?:a\. ?s|s\. ?r\. ?o)|$| [|•·])"
)
_OPENING = re.compile(
    r"^(?:(?:\w+y )?cenik|ceny|c\. \S+|cenova nabidka|nabidka cen|nabidka|price ?list|(?:pro |za )?(?:sdruzen\w+ sluz\w+ )?dodav[ek]\w+"
    r"|elektriny|elektricke energie|(?:zemniho )?plynu|produktu?|produktove rady|pro produkt\w*(?: radu)?"
    r"|electricity|gas|pro zakazniky(?: kategorie)?|(?:pro|v kategorii|kategorie|for) (?:kategorii )?(?:domacnost|podnikatel|firm|malo|house|business)\w*"
    r"|a (?:malo|podnikatel|firm|zivnost)\w+|[-:|,\"])(?: |$)"
)
_CLOSING = re.compile(
    r"\b(?:v kategorii|kategorie|pro (?=[a-z])|for|(?:s )?platn\w+|ucinn\w+|valid|od \d|distribucni|strana)\b|[|•·(]"
)
_NO_PRODUCT = re.compile(
    r"^(?:smlouva|ceny|cena|pro|s|v|ve|u|a|in the|strana|prehled\w*|podrobn\w+|kompletni|detail\w*|jak"
    r"|kolik|kategorie|spolecnosti|slozeni|sdruzene|na (?:distrib|uzemi)\w*|dodavk\w+)\b"
    r"|^(?:domacnost|podnikatel|maloodber|elektrin|(?:zemni )?plyn)\w*$|^(?:na )?(?:rok )?\d|[?!]"
)
_MENTIONED = re.compile(
    rf"\b(?i:produktu?|produktov[áaéeou]+ [řr]ad[auy]) [„\"]?({CAPITAL}[^,“\"]{{1,50}}|e{CAPITAL}\w+)"
)
_TITLE_LINES = 8


def find_supplier(text: Text) -> str | None:
    named = _field(text, _SUPPLIER)
    companies = Counter(
        name
        for line in (
            [named] if named else (cell.text for line in text.words for cell in line.cells)
        )
        for name in _companies(unmarked(line) if "." in line or "SE" in line else "")
    )
    return next(iter(companies.most_common(1)), (named,))[0]


def _companies(text: str) -> Iterator[str]:
    for form in _LEGAL_FORM.finditer(text):
        before = text[max(form.start() - 90, 0) : form.start()]
        words: list[str] = []
        for word in reversed(before.split()[-5:]):
            if _BEFORE_NAME.fullmatch(fold(word)) and (words or not word[-1].isalpha()):
                break
            words.insert(0, word)
        while len(words) > 2 and words[0].islower() and not all(map(str.islower, words)):
            del words[0]
        folded = fold(before)
        of_area = AREA.search(fold(" ".join(words))) or AREA_LEAD.search(folded[-50:])
        if 0 < len(words) < 5 and not of_area and not _NOT_A_SUPPLIER.search(fold(" ".join(words))):
            yield " ".join(words).lstrip('(„"') + form[0]


def _field(text: Text, pattern: re.Pattern[str]) -> str | None:
    """The value after a name and a colon, or in the cell beside the name."""
    for line in text.words:
        cells = [unmarked(cell.text) for cell in line.cells] if len(line.folded) < 300 else []
        if len(cells) == 2 and not line.tags[1].label.facets().keys() & {"rates", "unit", "basis"}:
            cells = ["\t".join(cells), *cells]
        for match in filter(None, map(pattern.search, cells)):
            value = match[1].rsplit(" ", 1)[0] if match[2] else match[1]
            return value.strip(' „“",').removesuffix(" Distribuční")
    return None


def stated_product(text: Text) -> str | None:
    return next(filter(None, (_field(text, pattern) for pattern in _PRODUCTS)), None)


def _mentioned_product(text: Text) -> str | None:
    """A short line's "produkt X", where X is a name and not a sentence's next word."""
    for line in text.lines[:_TITLE_LINES]:
        for cell in line.cells[:3] if len(line.folded) < 170 and not line.values else ():
            match = _MENTIONED.search(unmarked(cell.text))
            if match and not match[1].endswith("."):
                return _in_title(match[1])
    return None


def titled_product(text: Text) -> str | None:
    """What the title says besides "price list", or else the most prominent line near it."""
    if mentioned := _mentioned_product(text):
        return mentioned
    opening = []
    for line in text.lines[:_TITLE_LINES]:
        if line.values or len(line.tags) > 3:
            break
        opening += line.tags
    titles = [tag for line in text.words for tag in line.tags[:3] if is_title(tag.label.folded)]
    names = [(tag, _in_title(tag.cell.text)) for tag in titles[:1]]
    names += [(tag, _in_title(tag.cell.text)) for tag in opening if _may_name_product(tag)]
    named = [(tag, name) for tag, name in names if name]
    if named and named[0][0] in titles:
        return named[0][1]
    return max(named, key=lambda each: each[0].cell.size, default=(None, None))[1]


def _may_name_product(tag: Tag) -> bool:
    folded, label = tag.label.folded, tag.label
    plain = not (
        label.unit
        or label.is_key
        or label.basis
        or label.topic in ("distribution", "total", "supply")
    )
    return (
        plain
        and len(folded) < 90
        and may_be_heading(folded)
        and not (is_named_value(folded) or _LEGAL_FORM.search(label.text))
    )


def _in_title(title: str) -> str | None:
    words = re.sub(r"(?i)^.*[-–|:] (?=cen[íi]k)", "", unmarked(title)).split()
    while opening := _OPENING.match(" ".join(fold(word) or "-" for word in words)):
        del words[: len(opening[0].split())]
    folded = " ".join(fold(word) or "-" for word in words)
    for closing in _CLOSING.finditer(folded):
        at = len(folded[: closing.start()].split())
        if words[at : at + 1] != ["PRO"] or title.isupper():
            del words[at:]
            break
    name = " ".join(words).strip(' –—-,:„“"')
    return name if len(name) > 2 and not _NO_PRODUCT.search(fold(name)) else None


def find_area(text: Text) -> str | None:
    """The one area that a text is for. A sheet for several areas has none."""
    named = [(line.folded, find_areas(line.folded)) for line in text.words]
    for areas in (
        {
            area
            for folded, areas in named
            if len(folded) < 120 and AREA_LEAD.search(folded)
            for area in areas
        },
        {area for _, areas in named for area in areas},
    ):
        areas -= {"egd"} if "gasd" in areas else set()  # its former name
        if areas:
            return areas.pop() if len(areas) == 1 else None
    for line in text.words:
        local = len(line.folded) < 200 and _LOCAL_AREA.search(line.folded)
        if (
            local
            and (":" in local[0] or "s." in local[0])
            and not re.match("vs[ei]|cel[ae]", local[1])
        ):
            return "-".join(re.findall(r"\w+", local[1].removeprefix("lds ")))
    return None
