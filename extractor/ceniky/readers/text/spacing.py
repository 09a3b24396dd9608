"""Work out how far apart the lines of aligned text stood on the page.

A converter gives every height on the page a line of its own. So one row of a table takes several
lines, which stood only half a line apart:

    nad 3×10 A                         105,00    231,00
                     Kč/měsíc
    do 3×16 A                          127,05    279,51
"""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from ceniky.czech.figures import Figure, parse_figures
from ceniky.czech.vat import VAT_RATES, look_paired
from ceniky.czech.wording import phrase, says

PHRASE = re.compile(r"\S+(?: \S+)*")
"""Words that single spaces join, as those of one cell are."""
FLOOR = re.compile(r"[-=_+─═┼┬┴├┤┌┐└┘]{5,}")
"""A rule that is typed with characters."""

_DECIMALS = re.compile(r"[(\[]?(?:\d{1,3} )?\d+[,.]\d\d+[)\]]?")
_LETTER = re.compile(r"[^\W\d_]")
_ROW_NUMBER = re.compile(r"\d\d?\.?|[A-Z]")
_RATES = re.compile(r"(?:[CD] ?\d\d ?d[,/ ]*)+")
_TALLEST_PAIR = 3  # lines from a net figure down to its gross one
_MARGIN = 4  # characters; a heading starts further left than this
_DEEPEST_WRAP = 4  # lines from one line of a cell down to its next
_WIDEST_CELL = 50  # characters
_MOST_PHRASES = 100
_PADDING = 0.35  # of a line, between a row that takes several lines and its neighbours


class _Phrase(NamedTuple):
    left: int
    right: int
    text: str
    figures: tuple[Figure, ...] | None
    """None for words, and empty for a dash."""

    def shares_column(self, other: "_Phrase") -> bool:
        return self.left < other.right and other.left < self.right


_Line = list[_Phrase]


def line_heights(texts: Sequence[str]) -> list[float]:
    """Return how far below the first line each line stood, measured in lines of type."""
    lines = [list(_phrases(text))[:_MOST_PHRASES] for text in texts]
    for at, line in enumerate(lines):  # a band's upper edge may have a line to itself
        near = (each for other in lines[max(at - 2, 0) : at] for each in other)
        open_ended = [each for each in near if says("page.awaits_number", each.text)]
        line[:] = [p._replace(figures=None) if _overlap([p], open_ended) else p for p in line]
    row_of = {at: row for row in _rows(lines) for at in row}
    steps = [_step(lines, at, row_of) for at in range(len(lines))]
    for at in range(len(lines)):
        for top in _wrapped_from(lines, at, row_of):
            steps[top + 1 : at + 1] = [
                min(step, 1 / (at - top)) for step in steps[top + 1 : at + 1]
            ]
    heights: list[float] = []
    for at, step in enumerate(steps):
        above = range(max(at - _DEEPEST_WRAP, 0), at)
        floors = [heights[n] + 1 for n in above if _overlap(lines[n], lines[at])]
        heights.append(max([heights[-1] + step, *floors]) if heights else 0)
    return heights


def _step(lines: list[_Line], at: int, row_of: dict[int, range]) -> float:
    """Return how far a line stood below the one before it, as far as the rows of figures show."""
    own, above = row_of.get(at, ()), row_of.get(at - 1, ())
    if own and own is above:
        return 0.5
    is_apart = max(len(own), len(above)) > 2 or (at and _starts_row(lines[at - 1], lines[at]))
    return 1 + _PADDING * bool(is_apart)


def _phrases(text: str) -> Iterator[_Phrase]:
    """Yield the phrases of a line. Figures that single spaces part are a phrase each."""
    for count, match in enumerate(PHRASE.finditer(text)):
        if FLOOR.fullmatch(match[0]):
            continue
        cell = None if not count and _ROW_NUMBER.fullmatch(match[0]) else parse_figures(match[0])
        if not _LETTER.search(match[0]) and match[0].count(",") > 1 and "–" not in match[0]:
            for each in _DECIMALS.finditer(text, *match.span()):
                cell = parse_figures(each[0])
                yield _Phrase(*each.span(), each[0], cell.figures if cell else None)
        else:
            yield _Phrase(*match.span(), match[0], cell.figures if cell else None)


def _rows(lines: list[_Line]) -> list[range]:
    """Return the lines that each row of figures takes, with those of its wrapped label."""
    rows = list(_figure_lines(lines))
    taken = {at for row in rows for at in row}
    for needs_label in (True, False):
        for index, row in enumerate(rows):
            while _reaches(lines, row, taken, needs_label):
                rows[index] = row = range(row.start - 1, row.stop + 1)
                taken.update(row)
    return rows


def _figure_lines(lines: list[_Line]) -> Iterator[range]:
    """Yield each line that has figures, or the lines from net figures down to their gross ones."""
    at = 0
    while at < len(lines):
        below = range(at + 1, min(at + _TALLEST_PAIR + 1, len(lines)))
        end = next((each for each in below if _are_stacked(lines[at], lines[each])), at)
        end = at + 2 if _are_dashes_twice(lines[at : at + 3]) else end
        if any(each.figures is not None for each in lines[at]):
            yield range(at, end + 1)
        at = end + 1


def _are_stacked(upper: _Line, lower: _Line) -> bool:
    """Return whether two lines have mostly the same prices, once with VAT and once without."""
    ones, others = ([each for each in line if each.figures] for line in (upper, lower))
    votes = [
        any(one.shares_column(other) and _is_pair(one, other) for other in others) for one in ones
    ]
    if len(ones) == len(others) > 1:  # the columns of the two lines may have drifted apart
        votes = list(map(_is_pair, ones, others))
    return sum(votes) * 2 > len(votes)


def _are_dashes_twice(lines: list[_Line]) -> bool:
    """Return whether three lines are a row's net dashes, its label and its gross dashes."""
    if len(lines) < 3 or not lines[1] or _overlap(lines[1], [*lines[0], *lines[2]]):
        return False
    upper, lower = ({each.figures for each in line} - {None} for line in lines[::2])
    return upper == lower == {()}


def _is_pair(upper: _Phrase, lower: _Phrase) -> bool:
    """Return whether two phrases are the net and the gross figure of one price."""
    if len(upper.figures or ()) != 1 or len(lower.figures or ()) != 1:
        return False
    one, other = (*(upper.figures or ()), *(lower.figures or ()))
    if other.bracketed and not one.bracketed:
        return True
    return one.value == other.value == 0 or look_paired(one.value, other.value, VAT_RATES[:2])


def _reaches(lines: list[_Line], row: range, taken: set[int], needs_label: bool) -> bool:
    """Return whether a row's label takes one more line both above it and below it.

    nad 3×10 A
                        80,00    163,00
    do 3×16 A
    """
    first, last = row.start - 1, row.stop
    if first < 0 or last == len(lines) or taken & {first, last}:
        return False
    inside = [each for at in row for each in lines[at]]
    prices = [each for each in inside if each.figures is not None]
    tops, ends = lines[first], lines[last]
    if not _overlap(tops, ends) or _overlap([*tops, *ends], prices):
        return False
    own = [each for each in inside if _overlap([each], tops) and _overlap([each], ends)]
    if needs_label:
        return not own
    if all(_RATES.fullmatch(each.text) for each in (*tops, *ends)):
        return True  # the row's cells are merged over several rates
    return all(map(_runs_on, ends)) and (not own or _runs_on(own[0]))


def _wrapped_from(lines: list[_Line], at: int, row_of: dict[int, range]) -> Iterator[int]:
    """Yield each line whose words a line of a header carries on, past the lines of other cells.

             Cena za plyn    Stálý plat
    Pásmo
               Kč/MWh         Kč/měsíc
    """
    if any(not _runs_on(each) and says("page.crowns", each.text) for each in lines[at][:2]):
        return  # it is a row that has words for its figures
    near = range(at, max(at - _DEEPEST_WRAP, 0) - 1, -1)
    header = list(takewhile(lambda each: lines[each] and each not in row_of, near))
    for words in filter(_runs_on, lines[at]):
        top = next((each for each in header[1:] if _overlap(lines[each], [words])), at)
        is_heading = any(len(each.text) > _WIDEST_CELL for each in lines[top])
        if at - top > 1 and not is_heading:
            yield top


def _starts_row(above: _Line, line: _Line) -> bool:
    """Return whether a line is a header under a heading, a row under a header, or in a list.

    Měsíční plat za jistič                 Bojler   D25d, D26d
         do 3×10 A    nad 3×10 A           Topení   D45d
    """
    if not above or len(line) < 2:
        return False
    if len(above) == 1:
        is_wrapped = abs(above[0].left - line[0].left) < 2 and _runs_on(line[0])
        return above[0].left < _MARGIN and above[0].text[0].isalpha() and not is_wrapped
    is_field = len(line) == 2 and line[0].left < _MARGIN and line[0].text[:2].istitle()
    if is_field and [each.left for each in above] == [each.left for each in line]:
        return True
    figures = [each for each in line if each.figures]
    stacked = [(a, b) for a in above for b in line if a.shares_column(b)]
    is_fresh = all(b.text[:2].istitle() and not (_runs_on(b) or _is_open(a)) for a, b in stacked)
    is_header = _overlap(above, figures) and not any(each.figures for each in above)
    return is_header or (bool(stacked) and is_fresh and not figures)


def _overlap(ones: _Line, others: _Line) -> bool:
    return any(one.shares_column(other) for one in ones for other in others)


def _runs_on(words: _Phrase) -> bool:
    return not words.text[0].isupper() or bool(phrase("page.crowns").match(words.text))


def _is_open(words: _Phrase) -> bool:
    return says("page.unfinished", words.text)
