"""Which of a text's amounts stand in tables, and which in sentences or number the rows."""

import re
from collections.abc import Iterator, Sequence

from ceniky.czech.vat import VAT_WORDS
from ceniky.czech.wording import pattern, says
from ceniky.layouts.runs.amounts import Amount, find_amounts
from ceniky.layouts.runs.keys import Key
from ceniky.layouts.runs.pairs import are_partners
from ceniky.layouts.runs.phrases import is_sentence
from ceniky.layouts.runs.source import Source
from ceniky.layouts.runs.wording import is_word

Strip = list[Amount]
"""Amounts that follow one another on one line."""

OPERATOR = re.compile(r"\s?[+×=/]")

_ANCHOR = re.compile(pattern("runs.anchor"))
_ROW_END = re.compile(r"[ \t]*(?:(?:\d\d?\.?|[A-P])[ \t]*)?(?:\n|$)|[ \t]*(?:\t|   )")
_OTHER_BASIS = re.compile(rf" (?:{VAT_WORDS.pattern}) ?[\d-]")
_NEXT_LABEL = re.compile(rf" (?:\d\d? )?(?:{pattern('runs.next_label')})")
_TELEPHONE = re.compile(r"[2-9]\d\d(?: \d{3} \d{3}|(?: \d\d){3})")
_WITHIN_STRIP = re.compile(r"[ \t\xa0/]*| / ?\n")
_OPEN_BRACKET = re.compile(r"[(\[][^)\]]*")  # a sentence goes on: "(302,50 Kč/MWh s DPH)"
_YEAR = re.compile(r"20[1-4]\d")
_NAME = re.compile(r"(?:[a-z]{3,} ){1,3}")
_SHORT_ROW = 60  # characters
_FEWEST_NUMBERED = 5  # rows, before their numbers are trusted to show where lines ended
_MANY = 5  # amounts; no sentence has more in a row
_LONG_LABEL = 7  # words


def find_strips(source: Source, keys: Sequence[Key]) -> list[Strip]:
    """Return the strips that belong to tables."""
    key_ends = {key.end for key in keys}
    strips = list(_by_line(source, _without_numbering(source, find_amounts(source, keys))))
    kept: list[Strip] = []
    sentence = range(0)
    for index, strip in enumerate(strips):
        strip = strip[_is_stray(source, strip) :]
        above = kept[-1] if kept else []
        adjoins = bool(above) and _are_neighbours(source, above[-1], strip[0])
        if adjoins and source.aligned and all(a.is_bracketed or a.is_dash for a in above + strip):
            kept[-1] = sorted(above + strip, key=lambda each: source.column(each.start))
            continue
        adjoins |= _is_in_column(source, strip, above)
        adjoins |= _goes_on(source, strip, strips[index + 1 : index + 3])
        in_sentence = len(strip) < 3 and strip[0].start in sentence
        is_paired = _has_partner_below(source, strip, strips[index + 1 : index + 2])
        if (
            is_paired
            or _is_stranded(source, above, strip)
            or (not in_sentence and _is_in_table(source, strip, key_ends, adjoins))
        ):
            kept.append(strip)
        elif says("page.crowns", strip[-1].text) and not (
            source.is_flat(strip[0].start) or source.aligned
        ):
            sentence = source.line(strip[0].start)
    return kept


def _are_neighbours(source: Source, one: Amount, other: Amount) -> bool:
    """Return whether nothing but a row's number stands between two amounts."""
    between = source.text[one.end : min(other.start, one.end + 500)].split()
    return all(word.isdigit() and len(word) < 3 for word in between) and len(between) < 2


def _without_numbering(source: Source, amounts: list[Amount]) -> list[Amount]:
    """Leave out small whole numbers that count up through the text, unless VAT pairs them."""
    counting = {
        amount: int(amount.digits)
        for amount in amounts
        if amount.is_numeral and (amount.text.isdigit() or source.starts_line(amount.start))
    }
    source.breaks = _breaks(counting)
    numbers = set(counting.values())
    kept = []
    for index, amount in enumerate(amounts):
        if amount in counting and numbers & {counting[amount] - 1, counting[amount] + 1}:
            around = [*amounts[max(index - 1, 0) : index], *amounts[index + 1 : index + 2]]
            close = [each for each in around if _are_neighbours(source, *sorted((each, amount)))]
            is_paired = any(not c.is_numeral and are_partners([c], [amount]) for c in close)
            is_among_crowns = len(close) == 2 and all(each.text.isdigit() for each in close)
            if not (is_paired or is_among_crowns):
                continue
        kept.append(amount)
    return kept


def _breaks(counting: dict[Amount, int]) -> list[int]:
    """Return the offsets around the numbers of rows, at one of which each row's line ended."""
    counted, offsets = [0], []
    for amount, number in counting.items():
        if 0 < number - counted[-1] <= 1 + (len(counted) > 2) or (number == 1 < counted[-1]):
            counted.append(number)
            offsets += [amount.start, amount.start + len(amount.digits) + 1]
    return offsets if len(counted) > _FEWEST_NUMBERED else []


def _by_line(source: Source, amounts: list[Amount]) -> Iterator[Strip]:
    """Yield the amounts that only spaces or slashes part, as strips."""
    strip: Strip = []
    for amount in amounts:
        if strip and not _WITHIN_STRIP.fullmatch(source.text, strip[-1].end, amount.start):
            yield strip
            strip = []
        strip.append(amount)
    if strip:
        yield strip


def _is_stray(source: Source, strip: Strip) -> bool:
    """Return whether a strip starts with the last word of a footer: `B 22581 3 970,00 3 970,00`."""
    start = strip[0].start
    if len(strip) <= _MANY or not strip[0].text.isdigit() or not source.is_flat(start):
        return False
    decimals = all(source.mark in each.digits for each in strip[1:] if not each.is_dash)
    return decimals and not _ANCHOR.search(source.plain[max(start - 40, 0) : start])


def _is_in_column(source: Source, strip: Strip, above: Strip) -> bool:
    """Return whether whole crowns after a short name stand under a unit, or under others like them.

    Skupina Stálý plat [Kč/měsíc]
    Běžná spotřeba 69
    Ohřev vody 79
    """
    line = source.line(strip[0].start)
    name = source.plain[line.start : strip[0].start] if len(line) < _SHORT_ROW else ""
    if (
        strip[0].is_dash
        or not _NAME.fullmatch(name)
        or says("lines.page_number", source.plain[line.start : line.stop])
    ):
        return False
    is_under_unit = _ANCHOR.search(source.plain[max(line.start - 40, 0) : line.start])
    is_under_like = (
        len(above) == len(strip) and above[-1].end == line.start - 1 and above[-1].text.isdigit()
    )
    return bool(is_under_unit or is_under_like)


def _has_partner_below(source: Source, strip: Strip, below: list[Strip]) -> bool:
    """Return whether whole crowns have their other figure under them, as no year has.

    Bojler 2026
    (1674,38)
    """
    if not (below and below[0][0].is_bracketed and strip[0].text.isdigit()):
        return False
    return are_partners(strip, below[0][:1]) and _are_neighbours(source, strip[-1], below[0][0])


def _goes_on(source: Source, strip: Strip, below: list[Strip]) -> bool:
    """Return whether the strips below show that a lone dash or figure starts a row.

    Cena za 122,89
    Kč/m3 – – – – – –
    kapacitu (148,70)
    """
    if below and strip[0].is_dash and source.starts_line(strip[0].start):
        return _are_neighbours(source, strip[-1], below[0][0])
    if len(below) < 2 or not all(each.is_dash for each in below[0]):
        return False
    return are_partners(strip, below[1]) and bool(_ROW_END.match(source.text, below[1][-1].end))


def _is_stranded(source: Source, above: Strip, strip: Strip) -> bool:
    """Return whether words from beside a table have parted its last figure from the others.

    243,89
    Domácnosti nemají horní hranici. (201,56)
    """
    if says("page.crowns", strip[0].text) or not are_partners(above[-1:], strip):
        return False
    is_in_formula = len(above) == 1 and bool(OPERATOR.match(source.text, strip[0].end))
    return strip[0].is_bracketed or is_in_formula


def _is_in_table(source: Source, strip: Strip, key_ends: set[int], adjoins: bool) -> bool:
    """Return whether a strip is a table's, and not a sentence's or an address's.

    Stálý plat (Kč/měsíc) 125,00
    Podnikatelé platí daň ve výši 30,60 Kč/MWh bez DPH.
    """
    start, end = strip[0].start, strip[-1].end
    decimals = sum(source.mark in amount.digits for amount in strip)
    if decimals > 2 or len(strip) + any(amount.is_dash for amount in strip) > _MANY:
        return True
    if all(_YEAR.fullmatch(amount.text) for amount in strip) or OPERATOR.match(source.text, end):
        return False
    if _OPEN_BRACKET.fullmatch(strip[-1].text):
        return False
    before = source.plain[max(start - 200, 0) : start]
    follows_key = start - (len(before) - len(before.rstrip())) in key_ends
    is_anchored = follows_key or bool(_ANCHOR.search(before.rstrip(" \n")[-40:]))
    if is_anchored and (len(strip) >= _MANY or _OTHER_BASIS.match(source.plain, end)):
        return True
    if not _ROW_END.match(source.text, end):
        may_end = decimals > 1 or (is_anchored and source.is_flat(start))
        return may_end and bool(_NEXT_LABEL.match(source.text, end))
    is_footer = says("runs.furniture", before.rpartition("\n")[2])
    if not is_anchored and (is_footer or _TELEPHONE.fullmatch(source.text, start, end)):
        return False
    if is_anchored or adjoins or (source.aligned and strip[0].is_dash and before.endswith("   ")):
        return True
    return not is_word("lead_in", "".join(before.split()[-1:])) and _has_label(source, strip)


def _has_label(source: Source, strip: Strip) -> bool:
    """Return whether the words before a few figures at a line's end, if any, could label them."""
    start, end = strip[0].start, strip[-1].end
    decimals = any(source.mark in amount.digits for amount in strip)
    words = source.text[max(source.line(start).start, start - 200) : start].strip()
    if not words:
        return not strip[0].is_dash and not strip[0].is_numeral
    if words[0] == "•" and not any(amount.digits for amount in strip):
        return False  # a selling point, such as a helpline that is free
    is_wrapped = (
        source.text[end : end + 9].lstrip()[:1].islower() and not source.label(words).period
    )
    if is_sentence(words.lstrip("-•– ")) or (is_wrapped and len(words.split()) > _LONG_LABEL):
        return False
    is_price = any(amount.text != amount.digits and not amount.is_dash for amount in strip)
    return decimals or is_price or (len(strip) > 1 and bool(source.label(words).facets))
