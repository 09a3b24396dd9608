"""The words between rows of figures, as the lines and labels that the page had."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from ceniky.czech.breakers import BREAKER
from ceniky.czech.labels import read_label
from ceniky.czech.statements import is_named_value, is_page_number, is_title, may_be_heading
from ceniky.czech.text import CAPITAL, fold, sentences, tidy
from ceniky.czech.vat import VAT_WORDS
from ceniky.czech.wording import pattern, phrase, says
from ceniky.layouts.runs.source import TITLES, Piece, Source, joined
from ceniky.layouts.runs.wording import is_word, plain

WORD = re.compile(r"\S+")

_LINE = re.compile(r"\S(?:[^\n]*\S)?")
_CHUNK = re.compile(r"\S+(?:[ \xa0]{1,4}\S+)*")
_UNIT = re.compile(rf"[(\[]?{pattern('runs.unit')}[)\]]?")
_LAST_NUMBER = phrase("runs.number_after_unit")
_PAGE_NUMBER = re.compile(r"[a-z\d] \d ?/ ?\d$")
_SHOUTED = re.compile(rf"(?:{CAPITAL}+,? +){{2}}(?:(?:{CAPITAL}+|\d+),? +)+")
_ITEM = re.compile(r"[-–•*]|\d\d?[.)] +[^\W\d]|[IVX]+\. ")
_GLUED_WORD = phrase("runs.glued_word")
_YEAR = re.compile(r"(?:[\d.]+\.)?20\d\d")
_ORDINAL = re.compile(r"\d\d?\.")
_LEVIES = ("system_services", "operator", "renewables", "tax")
_FEWEST_OPENINGS = 3  # fewer than this are words inside names that start with capitals
_TOP_LINES = 3
_OPENING_LINES = 8
_FULL_LINE = 60
_LONGEST_PARAGRAPH = 5000


def find_lines(source: Source, start: int, end: int) -> Iterator[Piece]:
    """Yield the lines between two offsets. Where line ends are lost, the wording shows them."""
    for line in _LINE.finditer(source.text, start, end):
        cuts = {0, len(line[0])}
        cuts.update(glued.start() for glued in phrase("runs.glued_title").finditer(line[0]))
        if line.start() < TITLES:
            cuts.update(_company_edges(source, line))
        if source.is_flat(line.start()):
            cuts.update(_lost_line_starts(line[0]))
            first, last = (bisect_left(source.breaks, at) for at in line.span())
            cuts.update(at - line.start() for at in source.breaks[first:last])
        for one, other in pairwise(sorted(cuts)):
            if text := line[0][one:other].rstrip().replace("\t", " ").replace("\xa0", " "):
                yield Piece(line.start() + one, _GLUED_WORD.sub(r"\1 ", text))


def _company_edges(source: Source, line: re.Match[str]) -> Iterator[int]:
    """Yield the start and the end of a company's name that stood far to the right of a title.

    Elektřina Klid Vzor Energie, a.s.
    """
    for name in source.companies:
        before, found, after = line[0].partition(name)
        is_apart = before.endswith(" ") and (not after or after[:2].istitle())
        if found and is_apart and not says("runs.before_company", before):
            yield from (len(before), min(len(before + name) + 1, len(line[0])))


def _lost_line_starts(text: str) -> Iterator[int]:
    """Yield the offsets at which a sentence, a title or a named value starts in a text."""
    at = 0
    for sentence in sentences(text):
        at = text.find(sentence, at)
        yield at
    for match in phrase("runs.line_start").finditer(plain(text)):
        if match[0].startswith("www") or text[match.start()].isupper():
            yield match.start()


def paragraphs(source: Source, lines: list[Piece]) -> list[Piece]:
    """Join the lines of each wrapped sentence or label."""
    found: list[Piece] = []
    end = 0
    for part in (part for line in lines for part in _apart(source, line)):
        line = Piece(part.start, tidy(part.text))
        if (
            found
            and _runs_on(found[-1].text, line.text)
            and not _is_far(source, found[-1], end, line)
        ):
            found[-1] = joined([found[-1], line])
        else:
            found.append(line)
        end = part.end
    return found


def _is_far(source: Source, above: Piece, end: int, line: Piece) -> bool:
    """Return whether an empty line of aligned text ends a paragraph, as it does not in a label."""
    gap = source.text[end : min(line.start, end + 400)].replace(" ", "")
    is_label = _joins_next(above.text.rpartition(" ")[2]) or find_units(line.text)
    return source.aligned and "\n\n" in gap and not is_label


def _apart(source: Source, line: Piece) -> list[Piece]:
    """Part a title, a name at the top or a named value from what stands far beside it."""
    parts = [Piece(line.start + chunk.start(), chunk[0]) for chunk in _CHUNK.finditer(line.text)]
    if shouted := _SHOUTED.match(line.text):
        rest = Piece(line.start + shouted.end(), line.text[shouted.end() :])
        if _is_product(rest.text) or is_title(fold(rest.text)):
            return [Piece(line.start, shouted[0]), rest]
    named = len(parts) > 1 and any(is_title(fold(text)) or _is_field(text) for _, text in parts)
    is_at_top = source.spot(line.start).line in range(_TOP_LINES + 1)
    return parts if source.aligned and (named or is_at_top) else [line]


def _runs_on(above: str, line: str) -> bool:
    """Return whether a line is the rest of the paragraph above it."""
    last = above.rpartition(" ")[2]
    if len(above) > _LONGEST_PARAGRAPH or _stands_alone(above, line):
        return False
    is_titled = len(above) < _FULL_LINE * 3 and is_title(fold(above))
    if is_titled and not is_title(fold(f"{above} {line}")):  # so long a text would be no title
        return False
    if _is_name_on_two_lines(above, line):
        return True
    if _joins_next(last):
        return not (above[-1] == ":" and ":" in line)
    if _ITEM.match(line) or (has_full_stop(above) and (len(last) > 4 or last.isupper())):
        return False
    if _starts_row(above, line):
        return False
    if len(above) < _FULL_LINE * 2 and (is_title(fold(above)) or _is_field(above)):
        return not line[0].isalnum() or (line[0].islower() and len(line) > _FULL_LINE / 2)
    if line[0].isdigit():
        is_numbered = without_numbering(Piece(0, line)).start and not has_full_stop(line)
        return last.endswith("m") or not is_numbered
    return continues(line)


def _stands_alone(above: str, line: str) -> bool:
    """Return whether one of two lines is a name, a title, a sheet's code or a page's footer."""
    last = above.rpartition(" ")[2]
    if _is_product(above) or (_is_product(line) and above.isupper()):
        return True
    if len(above) < _FULL_LINE / 2 and is_title(fold(line)) and not needs_more(above):
        return True
    if max(len(above), len(line)) < _FULL_LINE and phrase("runs.company").fullmatch(line):
        return not _joins_next(last) and not last.islower()
    if line.startswith("www.") or "_" in last or is_page_number(fold(above[:40])):
        return True
    return _is_furniture(line) or (_is_furniture(above[-200:]) and not _joins_next(last))


def _is_name_on_two_lines(above: str, line: str) -> bool:
    """Return whether two short lines in capitals are one name.

    KLIDNÝ
    DOMOV 24
    """
    if not (above.isupper() and line.isupper()) or len(above + line) > _FULL_LINE:
        return False
    says_more = read_label(above).facets or read_label(line).facets.keys() - {"period"}
    return not (says_more or is_title(fold(above)) or _ITEM.match(line))


def _starts_row(above: str, line: str) -> bool:
    """Return whether a line starts a row under a heading or another row, though in lower case.

    CELKOVÁ CENA                 Měsíční plat za příkon podle jističe
    měsíční platby Kč/měsíc      jistič do 3×10 A
    """
    is_numbered = above[0].isalnum() and bool(_ITEM.match(above))
    is_heading = (above.isupper() and " " in above) or is_numbered or _has_unit(above)
    first, last = line.partition(" ")[0], above.rpartition(" ")[2]
    if first.islower() and phrase("runs.closing").fullmatch(last) and _heads_side(above):
        return True
    if first.islower() and is_word("opening", first) and "." not in above[3:]:
        ends = is_heading and (above.isupper() or not is_word("adjective", last))
        if ends or BREAKER.search(fold(line)):
            return True
    if len(above) < _FULL_LINE and _UNIT.match(plain(line)) and not _has_unit(above):
        return False
    if is_numbered and first.islower():
        label = read_label(line)
        is_price = label.time_of_use or label.kind == "fixed" or label.breakers
        return label.topic in _LEVIES or (_has_unit(line) and bool(is_price))
    return is_heading and (_has_unit(line) or (above.isupper() and len(line) > _FULL_LINE))


def _heads_side(text: str) -> bool:
    """Return whether a text is a heading such as "celková cena bez DPH", which has no unit."""
    label = read_label(text)
    return bool(label.basis and label.topic) and not (label.unit or is_sentence(text))


def continues(line: str) -> bool:
    """Return whether a line starts as only the rest of a label or a sentence does."""
    first = line.partition(" ")[0]
    is_name = (line[:2].lower() != line[:2] and line[0].isalpha()) and not (
        is_word("abbreviation", first) or is_word("sequel", first)
    )
    return not is_name or bool(_UNIT.match(plain(line)))


def _is_product(text: str) -> bool:
    return len(text) < _FULL_LINE and is_word("product", text) and text.split()[1][0].isupper()


def _is_furniture(text: str) -> bool:
    return ("|" in text and says("runs.furniture", plain(text))) or bool(_PAGE_NUMBER.search(text))


def _has_unit(text: str) -> bool:
    """Return whether a text has a unit that follows no figure, as a label does."""
    return any(not text[: unit.start()].rstrip()[-1:].isdigit() for unit in find_units(text))


def _is_field(text: str) -> bool:
    return ":" in text and is_named_value(fold(text))


def is_sentence(text: str) -> bool:
    """Return whether a paragraph is too long or too much of a sentence to be a heading."""
    return not may_be_heading(fold(text if has_full_stop(text) else text.rstrip(".")))


def has_full_stop(text: str) -> bool:
    """Return whether a text ends a sentence, which the stop in "Kč/měs." does not."""
    last = text[:-1].split("/")[-1].split(" ")[-1]
    return text.endswith((".", "!", "?")) and not is_word("shortened", last)


def without_numbering(piece: Piece) -> Piece:
    """Return a label without the number of its row, or of the row above."""
    numbering = phrase("runs.numbering").match(plain(piece.text) + " ")
    length = numbering.end() if numbering else 0
    return Piece(piece.start + length, _LAST_NUMBER.sub(r"\1", piece.text[length:]))


def without_basis(piece: Piece) -> Piece:
    """Return a label without "bez DPH" or "s DPH", which a pair of figures does not need."""
    text = piece.text
    for match in reversed([*VAT_WORDS.finditer(plain(text))]):
        text = text[: match.start()] + text[match.end() :]
    start = piece.start + len(text) - len(text.lstrip())
    return Piece(start, text.strip().removesuffix("()").strip())


def with_unit_last(source: Source, lines: list[Piece]) -> list[Piece]:
    """Return lines with the unit of the label that ends them last, and without its row's number."""
    label = [line for line in map(without_numbering, lines[-3:]) if line.text]
    unit, last = [source.label(line.text) for line in [Piece(0, ""), Piece(0, ""), *label][-2:]]
    if unit.is_bare_unit and len(find_units(unit.text)) == 1 and not last.is_key:
        label[-2:] = [label[-1], Piece(label[-1].start, label[-2].text)]
    return [*lines[:-3], *label]


def is_corner(text: str) -> bool:
    """Return whether a text starts as the heading of a table's rates, bands or items does."""
    return bool(phrase("runs.corner").match(fold(text)))


def find_units(text: str) -> list[re.Match[str]]:
    """Return the units of price in a text, but not the currency alone unless it follows "v"."""
    units = _UNIT.finditer(plain(text))
    return [unit for unit in units if "/" in unit[0] or not text[: unit.start()][-2:-1].isdigit()]


def split_names(piece: Piece, lower_case: bool = False) -> list[Piece]:
    """Cut labels that have run together, where a capital or an opening word starts another.

    Cena za dodávku ve VT Stálý plat
    cena za distribuci stálý měsíční plat roční cena za kapacitu
    """
    words = list(WORD.finditer(piece.text))
    texts = [*(word[0] for word in words), ""]
    starts = {
        0,
        *(match.start() for match in phrase("runs.own_column").finditer(plain(piece.text))),
    }
    openings = set()
    for last, word, after in zip(texts, words[1:], texts[2:], strict=False):
        if _joins_next(last) or (
            phrase("runs.before_product").fullmatch(last)
            and not _opens_with_corner(piece.text[word.start() :])
        ):
            starts -= {word.start()} if last[-1] != ")" else set()
        elif _starts_name(last, word[0], after):
            starts.add(word.start())
        elif word[0].islower() and is_word("opening", word[0]) and not is_word("adjective", last):
            openings.add(word.start())
    starts |= openings if lower_case or len(openings) >= _FEWEST_OPENINGS else set()
    for start, end in pairwise([*sorted(starts), len(piece.text)]):
        name = plain(piece.text[start:end])
        if _opens_with_corner(name) and (column := phrase("runs.first_column").search(name)):
            starts.add(start + column.start())
    return [
        Piece(piece.start + start, piece.text[start:end].strip())
        for start, end in pairwise([*sorted(starts), len(piece.text)])
        if piece.text[start:end].strip()
    ]


def _opens_with_corner(text: str) -> bool:
    words = plain(text[:60]).split()
    return any(phrase("runs.corner").match(" ".join(words[:count])) for count in (2, 3))


def _joins_next(word: str) -> bool:
    """Return whether a word needs another after it. A capital "A" or "V" may end a label."""
    return word[-1] in ",/–-(:" or ((word[1:] or word).islower() and is_word("connective", word))


def needs_more(text: str) -> bool:
    """Return whether a label's last word belongs with a next one, as "za" and "stálý" do."""
    last = text.split()[-1]
    return _joins_next(last) or bool(phrase("runs.attribute").fullmatch(last))


def _starts_name(last: str, word: str, after: str) -> bool:
    """Return whether a word starts another label, given the words before and after it.

    Cena za dodávku Stálý plat
    do 31. 12. 2026 od 1. 1. 2027
    """
    if _YEAR.fullmatch(last) and phrase("runs.period_start").fullmatch(word):
        return True
    if phrase("runs.month").fullmatch(word):
        return True
    if _ORDINAL.match(word):
        return not _ORDINAL.fullmatch(last)
    if any(map(phrase("runs.two_times").fullmatch, (f"{word} {after}", f"{last} {word}"))):
        return True
    bare = word.rstrip("*),.:0123456789").partition("/")[0]
    shouted = last.isupper() and word.isupper() and not is_word("abbreviation", last.strip("()"))
    follows = shouted or is_word("abbreviation", bare) or is_word("sequel", bare)
    return word[0].isalpha() and word[:2].lower() != word[:2] and not follows


def title_first(lines: list[Piece]) -> list[Piece]:
    """Put the title at the top of a text whose small print was drawn before it.

    The product's name goes under it.
    """
    at = next((at for at, line in enumerate(lines) if is_title(fold(line.text))), 0)
    if at < _OPENING_LINES:
        return lines
    names = [line for line in lines[:at] if _is_product(line.text)]
    rest = [line for line in lines[:at] if line not in names]
    end = next((n + 1 for n in range(at, len(lines)) if lines[n].text.endswith((".", "*"))), at + 1)
    end = end if end < at + _OPENING_LINES else at + 1
    return [lines[at], *names[:1], *lines[at + 1 : end], *rest, *lines[end:]]
