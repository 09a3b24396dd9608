"""A text as rows of figures, each with the words that stand before it."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ceniky.czech.vat import VAT_WORDS
from ceniky.czech.wording import says
from ceniky.layouts.runs.amounts import UNIT, Amount, find_amounts
from ceniky.layouts.runs.keys import Key, find_keys
from ceniky.layouts.runs.pairs import Price, are_partners, cut
from ceniky.layouts.runs.phrases import continues, find_lines, find_units, has_full_stop, is_sentence, without_numbering
from ceniky.layouts.runs.source import Piece, Source
from ceniky.layouts.runs.wording import is_word, plain

_ANCHOR = re.compile(rf"(?:{UNIT}[)\]]?\**|dph\)?|\t)\s*$")
_LETTER = re.compile(r"[ \t]*(?:[A-P][ \t]*(?=\n|$)|\n[A-P][ \t]*(?=\n|$))")
_ROW_END = re.compile(r"[ \t]*(?:(?:\d\d?|[A-P])[ \t]*)?(?:\n|$)|[ \t]*(?:\t|   )")
_OTHER_BASIS = re.compile(rf" (?:{VAT_WORDS.pattern}) ?[\d-]")
_NEXT_LABEL = re.compile(r" (?:\d\d? )?(?!Kč|CZK|[MK]Wh)(?:[^\W\da-zá-ž]|nad |do |od |jistič )")
_OPERATOR = re.compile(r"\s?[+×=/]")
_NAME = re.compile(r"[a-z][a-z\d -]{1,28}")
_TELEPHONE = re.compile(r"[2-9]\d\d(?: \d{3} \d{3}|(?: \d\d){3})")
_YEAR = re.compile(r"20[1-4]\d")
_FEWEST_NUMBERED = 5
_LINES_APART = 4  # between a row's first figures and its second ones


@dataclass(slots=True, eq=False)
class Row:
    """Figures that follow one another. The last row of a text has only words."""

    lines: list[Piece]
    """The words since the row before, line by line. Its label is at their end."""
    keys: list[Key]
    """The keys among those words."""
    amounts: list[Amount] = field(default_factory=list)
    readings: list[list[Price]] = field(default_factory=list)
    """The ways to make prices of the amounts."""
    loose_dashes: list[Amount] = field(default_factory=list)
    """The dashes that it has on another line, whose places among the figures are lost."""


def find_rows(source: Source) -> list[Row]:
    """Return the rows of a text. Figures in a sentence stay among the words."""
    keys = list(find_keys(source))
    ends = {key.end for key in keys}
    amounts = _without_numbering(source, find_amounts(source, keys))
    kept: list[list[Amount]] = []
    sentence = range(0)
    lines = list(_by_line(source, amounts))
    for index, line in enumerate(lines):
        below, further = [*lines[index + 1 : index + 3], [], []][:2]
        while len(line) > 5 and line[0].text.isdigit() and _is_stray(source, line):
            line = line[1:]
        adjoins = bool(kept) and _are_neighbours(source, kept[-1][-1], line[0])
        if adjoins and source.aligned and all(map(_is_second, [*kept[-1], *line])):
            kept[-1] = sorted([*kept[-1], *line], key=lambda each: source.spot(each.start).column or 0)
            continue
        is_dash = line[0].is_dash and _starts_line(source, line[0])
        adjoins |= is_dash and bool(below) and _are_neighbours(source, line[-1], below[0])
        is_upper = bool(below) and all(each.is_dash for each in below) and are_partners(line, further)
        adjoins |= is_upper and bool(_ROW_END.match(source.text, further[-1].end))
        is_stranded = bool(kept) and "Kč" not in line[0].text and are_partners(kept[-1][-1:], line)
        if is_stranded and not line[0].is_bracketed:
            is_stranded = len(kept[-1]) == 1 and bool(_OPERATOR.match(source.text, line[0].end))
        in_sentence = len(line) < 3 and line[0].start in sentence and not is_stranded
        if is_stranded or (not in_sentence and _is_in_table(source, line, ends, adjoins)):
            kept.append(line)
        elif "Kč" in line[-1].text and not source.is_flat(line[0].start) and not source.aligned:
            sentence = source.line(line[0].start)
    starts = [key.start for key in keys]
    rows, at = [], 0
    for line in [*kept, []]:
        end = min((amount.start for amount in line), default=len(source.text))
        among = keys[bisect_left(starts, at) : bisect_left(starts, end)]
        words = list(find_lines(source, at, end))
        rows.append(Row([] if all(each.text.isdigit() for each in words) else words, among, line))
        at = max((amount.end for amount in line), default=end)
        at = letter.end() if (letter := _LETTER.match(source.text, at)) else at
    rows = _join_neighbours(source, _join_partners(source, rows))
    _name_groups(source, rows)
    _take_label_ends(source, rows)
    for row in rows:
        row.readings = row.readings or (cut(row.amounts) if row.amounts else [])
    return rows


def _name_groups(source: Source, rows: list[Row]) -> None:
    """Take the names that a list gives to groups of rates as keys, in rows that have no others.

    Jednotarif D01d, D02d
    Akumulace D25d, D26d
    """
    names: dict[str, Key] = {}
    for row in rows:
        lines = {line.start + len(line.text): line for line in row.lines[: -1 if row.amounts else None]}
        listed = [(lines[key.end], key) for key in row.keys if key.codes and key.end in lines]
        named = {plain(line.text[: key.start - line.start]).strip(): key for line, key in listed}
        named = {name: key for name, key in named.items() if _NAME.fullmatch(name)}
        names |= named if len(named) > 2 else {}
    if not names:
        return
    spellings = (re.escape(name).replace("\\ ", r"\s+") for name in sorted(names, reverse=True))
    pattern = re.compile(rf"(?<!\S)(?:{'|'.join(spellings)})(?!\S)")
    defining = {key.start for key in names.values()}
    for row in rows:
        keys = [key for key in row.keys if key.start not in defining]
        if row.lines and row.amounts and not keys:
            start = max([row.lines[0].start, *(key.end for key in row.keys)])
            found = pattern.finditer(source.plain, start, row.amounts[0].start)
            keys = [Key(*match.span(), names[" ".join(match[0].split())].label) for match in found]
        row.keys = keys or row.keys


def _take_label_ends(source: Source, rows: list[Row]) -> None:
    """Give a row the end of its label, where that has come to stand after its figures.

    ohřívám vodu                              Cena za provoz nesíťové
                         0,37435  104,12                                15,57
    nad 1 890 do 7 560                        infrastruktury (Kč/měsíc)
    """
    took_key = False
    for row, below in pairwise(rows):
        start = row.amounts[0].start
        is_alone = _is_alone(source, row)
        last_line = source.line(max(amount.start for amount in row.amounts))
        spare = below.lines[: -1 if below.amounts and not _is_alone(source, below) else None]
        if not spare or not row.lines or source.is_flat(start) or spare[0].start in last_line:
            continue
        keys = [key for key in below.keys if key.start < spare[0].start + len(spare[0].text)]
        has_key = row.keys and row.keys[-1].start >= row.lines[-1].start
        is_like = took_key or (len(below.amounts) == len(row.amounts) > 1 and not row.keys[1:])
        if len(keys) == 1 and is_alone and is_like and not has_key and keys[0].start == spare[0].start:
            row.keys.append(below.keys.pop(0))
            row.lines.append(below.lines.pop(0))
            took_key = True
            continue
        took_key = took_key and bool(has_key)
        own = without_numbering(row.lines[-1])
        is_bare = (is_alone or source.label(own.text).is_bare_unit) and len(row.amounts) > 2
        is_bare &= len({source.line(amount.start) for amount in row.amounts}) <= 2
        if has_key or not (is_bare or source.aligned or not find_units(own.text)):
            continue
        for line in spare[: min(_LINES_APART, len(below.lines) - bool(below.amounts))]:
            if not _ends_label(source, row, line, is_bare) or any(k.start == line.start for k in keys):
                break
            row.lines.append(below.lines.pop(0))
            row.lines = _in_order(source, row.lines)


def _is_alone(source: Source, row: Row) -> bool:
    return _starts_line(source, row.amounts[0])


def _in_order(source: Source, lines: list[Piece]) -> list[Piece]:
    """Return a label's lines with its unit last, and without a row number among them."""
    head, last = lines[:-3], [without_numbering(line) for line in lines[-3:]]
    last = [line for line in last if line.text]
    if len(last) > 1 and source.label(last[-2].text).is_bare_unit:
        last[-2:] = [last[-1], last[-2]._replace(start=last[-1].start)]
    return [*head, *last]


def _ends_label(source: Source, row: Row, line: Piece, is_bare: bool) -> bool:
    first = plain(line.text.split()[0])
    is_start = is_word("opening", first) or first in ("nad", "z") or not (first[0].isalpha() or first[0] in "([")
    above = source.label(" ".join(each.text for each in row.lines[-2:]))
    is_start &= not (is_bare and first[0].isalpha() and above.text[0].isupper() and not above.breakers)
    said = source.label(line.text)
    repeats = any(getattr(above, name) and getattr(said, name) for name in ("unit", "time_of_use", "basis"))
    return continues(line.text) and not (is_start or repeats or is_sentence(line.text))


def _is_second(amount: Amount) -> bool:
    return amount.is_bracketed or amount.is_dash


def _is_stray(source: Source, line: list[Amount]) -> bool:
    """Return whether a whole number ends the words before a row of figures with decimals."""
    before = source.plain[max(line[0].start - 40, 0) : line[0].start]
    decimals = all(source.mark in each.digits for each in line[1:] if not each.is_dash)
    return decimals and source.is_flat(line[0].start) and not _ANCHOR.search(before)


def _are_neighbours(source: Source, one: Amount, other: Amount) -> bool:
    between = source.text[one.end : min(other.start, one.end + 500)].split()
    return all(word.isdigit() and len(word) < 3 for word in between) and len(between) < 2


def _without_numbering(source: Source, amounts: list[Amount]) -> list[Amount]:
    """Leave out small whole numbers that count up through the text, unless VAT pairs them."""
    counting = {
        amount: int(amount.digits)
        for amount in amounts
        if amount.is_numeral and (amount.text.isdigit() or _starts_line(source, amount))
    }
    numbers = set(counting.values())
    counted = [0]
    for amount, number in counting.items():
        if 0 < number - counted[-1] <= 1 + (len(counted) > 2) or (number == 1 < counted[-1]):
            counted.append(number)
            source.breaks += [amount.start, amount.start + len(amount.digits) + 1]
    source.breaks = source.breaks if len(counted) > _FEWEST_NUMBERED else []
    kept = []
    for index, amount in enumerate(amounts):
        if amount in counting and numbers & {counting[amount] - 1, counting[amount] + 1}:
            around = [*amounts[max(index - 1, 0) : index], *amounts[index + 1 : index + 2]]
            close = [each for each in around if _are_neighbours(source, *sorted((each, amount)))]
            paired = any(not c.is_numeral and are_partners([c], [amount]) for c in close)
            if not paired and not (len(close) == 2 and all(c.text.isdigit() for c in close)):
                continue
        kept.append(amount)
    return kept


def _starts_line(source: Source, amount: Amount) -> bool:
    """Return whether nothing but a row's number stands before an amount on its line."""
    before = source.text[max(source.line(amount.start).start, amount.start - 400) : amount.start]
    return before.strip().isdigit() or not before.strip()


def _by_line(source: Source, amounts: list[Amount]) -> Iterator[list[Amount]]:
    line: list[Amount] = []
    for amount in amounts:
        gap = source.text[line[-1].end : amount.start] if line else ""
        if gap.strip(" \t\xa0/"):
            yield line
            line = []
        line.append(amount)
    if line:
        yield line


def _is_in_table(source: Source, line: list[Amount], key_ends: set[int], adjoins: bool) -> bool:
    """Return whether some amounts on one line are a table's, and not a sentence's or an address's.

    Stálý plat (Kč/měsíc) 125,00
    Podnikatelé platí daň ve výši 30,60 Kč/MWh bez DPH.
    """
    start, end = line[0].start, line[-1].end
    decimals = sum(source.mark in amount.digits for amount in line)
    if decimals > 2 or len(line) > 5 or (len(line) > 4 and any(amount.is_dash for amount in line)):
        return True
    before = source.plain[max(start - 200, 0) : start]
    last_word = "".join(before.split()[-1:])
    after_key = start - (len(before) - len(before.rstrip())) in key_ends
    anchored = after_key or bool(_ANCHOR.search(before.rstrip(" \n")[-40:]))
    if all(_YEAR.fullmatch(amount.text) for amount in line) or _OPERATOR.match(source.text, end):
        return False
    if anchored and (len(line) > 4 or _OTHER_BASIS.match(source.plain, end)):
        return True
    if not _ROW_END.match(source.text, end):
        if source.is_flat(start) or decimals > 1:
            return (anchored or decimals > 1) and bool(_NEXT_LABEL.match(source.text, end))
        return False
    is_footer = says("runs.furniture", source.plain[max(source.line(start).start, start - 200) : start])
    if not anchored and (is_footer or _TELEPHONE.fullmatch(source.text, start, end)):
        return False
    if anchored or adjoins or (source.aligned and line[0].is_dash and before.endswith("   ")):
        return True
    words = source.text[max(source.line(start).start, start - 200) : start].strip()
    if is_word("lead_in", last_word) or is_sentence(words.lstrip("-•– ")):
        return False
    if len(line) < 3 and len(words.split()) > 7 and source.text[end : end + 9].lstrip()[:1].islower():
        return False
    if not words:
        return not line[0].is_dash and (bool(decimals) or not line[0].is_numeral)
    priced = any(amount.text != amount.digits and not amount.is_dash for amount in line)
    return bool(decimals or priced or (len(line) > 1 and source.label(words).facets))


def _figures(row: Row) -> list[Amount]:
    return [amount for amount in row.amounts if not amount.is_dash]


def _join_partners(source: Source, rows: list[Row]) -> list[Row]:
    """Join a row's second figures to its first, where words stand between the two.

    D01d bez DPH 2 874,00 119,00                      3 220,00   3 380,00
    s DPH 3 477,54 143,99              Nízký tarif  –
                                                     (2 661,16) (2 793,39)
    """
    joined: list[Row] = []
    index = 0
    while index < len(rows):
        first, *others = rows[index : index + 3]
        others = others[: 1 + (not others or not _figures(others[0]))]
        index += 1
        if others and _is_second_half(source, first, others, bool(joined and joined[-1].readings)):
            index += len(others)
            is_formula = _OPERATOR.match(source.text, others[-1].amounts[-1].end)
            if others[-1].lines and (is_formula or has_full_stop(others[-1].lines[-1].text)):
                rows[index].lines[:0], others[-1].lines = others[-1].lines, []
            if any(other.lines for other in others):
                first = _joined(source, first, others)
                joined.append(first)
                continue
            joined += [first, *others]
            continue
        joined.append(first)
    return joined


def _is_second_half(source: Source, first: Row, others: list[Row], is_usual: bool) -> bool:
    ones, seconds = _figures(first), _figures(others[-1])
    between = [line for other in others for line in other.lines]
    bracketed = bool(ones) and all(each.is_bracketed for each in seconds)
    bracketed &= len(ones) == len(seconds) and not any(each.is_bracketed for each in ones)
    if len(between) > _LINES_APART or not (bracketed or are_partners(ones, seconds)):
        return False
    if not between or bracketed or _OPERATOR.match(source.text, seconds[-1].end):
        return True
    if are_partners(ones[::2], ones[1::2]):
        return False
    words = plain(" ".join(line.text for line in between))
    if basis := source.label(between[-1].text).basis:
        smaller = sum(each.value or 0 for each in seconds) < sum(each.value or 0 for each in ones)
        repeats = first.lines and find_units(first.lines[-1].text) and find_units(words)
        said = source.label(between[-1].text).facets.keys() & {"topic", "period", "time_of_use"}
        return not (repeats or said) and (basis == "net" or not smaller)
    alone = _is_alone(source, first) or bool(first.lines and source.label(first.lines[-1].text).is_bare_unit and source.aligned)
    if not alone and first.lines and find_units(first.lines[-1].text) and find_units(words):
        return False
    if not any(each.value for each in ones):
        return (alone or is_usual) and len(ones) > 2
    return (alone or len(ones) > 1 or len(others) > 1)


def _joined(source: Source, first: Row, others: list[Row]) -> Row:
    between = [line for other in others for line in other.lines if not line.text.isdigit()]
    own = first.lines[-1:]
    if between and source.label(between[-1].text).basis:
        own, between = [_without_basis(n) for n in own], [_without_basis(n) for n in between]
    lines = _in_order(source, [*first.lines[:-1], *(line for line in (*own, *between) if line.text)])
    keys = [*first.keys, *(key for other in others for key in other.keys)]
    seconds = dict(zip(_figures(first), _figures(others[-1]), strict=True))
    amounts, loose = first.amounts, []
    if len(amounts) == len(seconds):
        loose = [amount for other in others for amount in other.amounts if amount.is_dash]
    prices = [(each, seconds[each]) if each in seconds else (each,) for each in amounts]
    row = Row(lines, keys, [*amounts, *seconds.values()], [prices])
    _add_dashes(source, row, loose)
    return row


def _add_dashes(source: Source, row: Row, dashes: list[Amount]) -> None:
    """Add the dashes of another line to a row. Only aligned text shows their columns."""
    if source.aligned:
        prices = [*row.readings[0], *((dash,) for dash in dashes)]
        row.readings = [sorted(prices, key=lambda price: source.spot(price[0].start).column or 0)]
    else:
        row.loose_dashes += dashes


def _without_basis(line: Piece) -> Piece:
    """Return a label without its "bez DPH" or "s DPH", which a pair of figures does not need."""
    for match in [*VAT_WORDS.finditer(plain(line.text))][-1:]:
        text = line.text[: match.start()] + line.text[match.end() :]
        return Piece(line.start + len(text) - len(text.lstrip()), text.strip().removesuffix(" ()"))
    return line


def _join_neighbours(source: Source, rows: Sequence[Row]) -> list[Row]:
    """Join the lines of figures that have no words between them, but for a row's number."""
    joined = list(rows[:1])
    for row in rows[1:]:
        above = joined[-1]
        follows = bool(row.amounts) and not row.lines
        if follows and not above.readings and not row.readings:
            above.amounts += row.amounts
        elif follows and above.readings and not _figures(row):
            _add_dashes(source, above, row.amounts)
        else:
            joined.append(row)
    return joined
