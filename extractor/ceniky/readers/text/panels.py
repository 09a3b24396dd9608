"""Put what stands side by side in aligned text into reading order."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from ceniky.czech.statements import is_title
from ceniky.czech.text import fold
from ceniky.czech.wording import phrase, says
from ceniky.readers.document import Spot
from ceniky.readers.text.spacing import PHRASE

_FIGURE = phrase("runs.table_figure")
_LONE_FIGURE = re.compile(
    r"(?<=   )[(\[]?\d[\d ]{0,7}(?:[,.]\d\d+[)\]]?|(?= [(\[]\d+[,.]))"
    r"(?: [(\[][\d ,.]+[)\]])?(?=   |$)"
)
_ANY_FIGURE = re.compile(r"(?<=  )[(\[]?\d[\d ,.]{2,}[)\]]?(?=  | [(\[]|$)")
_WORDS_OF_PROSE = re.compile(r"\S+(?:  ?\S+)*")
_BEFORE_LABEL = phrase("runs.before_label")
_PROSE = re.compile(r"(?:[a-zá-ž]{2,} ){2}.*(?:[a-zá-ž]{3}[.,]|[a-zá-ž] [a-zá-ž]+ [a-zá-ž]+)")
_HALVES = re.compile(r"(?=.)( {0,8}\S+(?: \S+)*+)?(?:(?<!:) {16,}+(\S+(?: \S+)*+))?")
_TITLE_LINES = 6
_LONGEST_TITLE = 100
_LABEL = re.compile(r"[^\W\d_]{2}|\d ?d|\d ?[-–] ?\d")
_RATE = re.compile(r"\d\d ?d\b")
_LABEL_COLUMNS = 2  # a group's name, and its rates
_INDENT = 3  # characters by which a table's headings may stand left of its labels
_FEWEST_ROWS = 3
_TABLES_APART = 4  # lines
_ROWS_APART = 6  # lines
_LONGEST_LINE = 1000


class Line(NamedTuple):
    """A line of a text or a part of one, and the place in the file of its first character."""

    text: str
    spot: Spot


class Page(NamedTuple):
    """The lines of a page, and those of the prose that stood beside its tables."""

    lines: list[Line]
    panels: list[Line]


def numbered(text: str) -> list[Line]:
    """Return the lines of a text with their places."""
    return [Line(line, Spot(line=at, column=1)) for at, line in enumerate(text.split("\n"), 1)]


def find_pages(lines: list[Line]) -> Iterator[Page]:
    """Yield the pages of aligned text, each with its tables one under another."""
    starts = [at for at, line in enumerate(lines) if at and line.text.startswith("\f")]
    for number, (start, end) in enumerate(pairwise([0, *starts, len(lines)]), 1):
        own = [line._replace(text=line.text.lstrip("\f")) for line in lines[start:end]]
        own = _without_number(own, number)
        page = Page([], [])
        for section in _sections(_one_under_another(_letterhead_after(own))):
            kept, panels = _without_panels(section)
            page.lines.extend(kept)
            page.panels.extend(panels)
        yield page


def _without_number(lines: list[Line], number: int) -> list[Line]:
    """Take a page's number off its footer, which is its last line and stands under a gap."""
    last = max((at for at, line in enumerate(lines) if line.text.strip()), default=0)
    words, _, end = lines[last].text.rstrip().rpartition("   ")
    if end != str(number) or last < 2 or any(line.text for line in lines[last - 2 : last]):
        return lines
    return [*lines[:last], lines[last]._replace(text=words.rstrip()), *lines[last + 1 :]]


def _letterhead_after(lines: list[Line]) -> list[Line]:
    """Move what stands far to the right of a page's title under the title's last line.

    Ceník plynu pro domácnosti                    Vzor Energie, a.s.
    Klid 24                                       Platí od 1. 3. 2026
    """
    start = next((at for at, line in enumerate(lines) if line.text.strip()), 0)
    left, right = lines[:start], []
    for text, spot in lines[start : start + _TITLE_LINES]:
        halves = _HALVES.fullmatch(text.rstrip())
        if not halves or _ANY_FIGURE.search(text) or len(halves[1] or "") > _LONGEST_TITLE:
            break
        if halves[1]:
            left.append(Line(halves[1], spot))
        if halves[2]:
            right.append(Line(halves[2], spot._replace(column=halves.start(2) + 1)))
        start += 1
    edge = min((line.spot.column or 0 for line in right), default=0)
    if not (right and 0 < max((len(line.text.rstrip()) for line in left), default=0) <= edge):
        return lines
    if lines[0].spot.line != 1 and not any(is_title(fold(line.text)) for line in left + right):
        return lines
    apart = [each for line in right for each in (Line("", line.spot), line)]
    return left + apart + [Line("", right[-1].spot)] + lines[start:]


def _one_under_another(lines: list[Line]) -> list[Line]:
    """Move each table that stands to the right of another with the same labels under it.

    Produkt Klid                  Produkt Jistota
    D01d   2 890,00   125,00      D01d   2 790,00   135,00
    D02d   2 890,00   125,00      D02d   2 790,00   135,00
    """
    ordered: list[Line] = []
    done = 0
    for span, gutter in _twin_tables([line.text for line in lines]):
        if span.start >= done:
            ordered += lines[done : span.start]
            halves = [_cut_at(line, gutter) for line in lines[span.start : span.stop]]
            for half in zip(*halves, strict=True):
                ordered += [*(line for line in half if line.text), Line("", half[-1].spot)]
            done = span.stop
    return ordered + lines[done:]


def _twin_tables(texts: list[str]) -> Iterator[tuple[range, int]]:
    """Yield the lines that two tables share, and the column at which the second one starts."""
    groups: list[list[tuple[int, int]]] = []
    for at in range(len(texts)):
        if column := _second_label(texts, at):
            if not groups or at - groups[-1][-1][0] > _ROWS_APART:
                groups.append([])
            groups[-1].append((at, column))
    for group in (each for each in groups if len(each) >= _FEWEST_ROWS):
        gutter = min(column for _, column in group) - _INDENT
        span = _whole_tables(texts, group[0][0], group[-1][0], gutter)
        if not any(_crosses(texts[at], gutter) for at in span):
            yield span, gutter


def _whole_tables(texts: list[str], first: int, last: int, gutter: int) -> range:
    """Return the lines of two tables with their headers, given some that they share."""
    above = takewhile(lambda at: _fits(texts[at], gutter), range(first - 1, -1, -1))
    below = takewhile(lambda at: _fits(texts[at], gutter), range(last + 1, len(texts)))
    top = min((at for at in above if texts[at][gutter:]), default=first)
    rows = (at for at in below if texts[at][gutter:] or _ANY_FIGURE.search(texts[at]))
    return range(top, max(rows, default=last) + 1)


def _second_label(texts: list[str], at: int) -> int | None:
    """Return the column at which a line has a label that also starts a line near it.

    Figures must stand between the two, or they could be two cells of a header.
    """
    near = [text[:_LONGEST_LINE] for text in texts[max(at - _ROWS_APART, 0) : at + _ROWS_APART]]
    figures = min((f.start() for text in near if (f := _ANY_FIGURE.search(text))), default=0)
    firsts = (PHRASE.search(text) for text in near)
    labels = {each[0] for each in firsts if each and _INDENT < each.end() < figures}
    cells = list(PHRASE.finditer(texts[at], figures, _LONGEST_LINE))
    if sum(bool(_RATE.search(each[0])) for each in cells) > _LABEL_COLUMNS:
        return None  # it is the header of another table
    again = [each for each in cells if each[0] in labels and _LABEL.search(each[0])]
    return again[0].start() if 0 < len(again) <= _LABEL_COLUMNS else None


def _crosses(text: str, gutter: int) -> bool:
    """Return whether a line's words run across a gutter."""
    return "  " not in text.ljust(gutter + _INDENT)[gutter - 1 : gutter + _INDENT]


def _fits(text: str, gutter: int) -> bool:
    return bool(text.strip()) and not _crosses(text, gutter)


def _cut_at(line: Line, gutter: int) -> tuple[Line, Line]:
    """Return the parts of a line to the left and to the right of a gutter."""
    at = max(line.text.find("  ", gutter - 1), gutter) if line.text[gutter:] else gutter
    right = (" " * (at - gutter) + line.text[at:]).rstrip()
    return Line(line.text[:at].rstrip(), line.spot), Line(
        right, line.spot._replace(column=gutter + 1)
    )


def _sections(lines: list[Line]) -> Iterator[list[Line]]:
    """Yield the lines up to the end of each table, since the next may be of another width."""
    rows = [
        (at, row[-1].end()) for at, (line, _) in enumerate(lines) if (row := _figures_in_row(line))
    ]
    ends = [
        next((at for at in range(above + 2, below) if not lines[at].text.strip()), above + 2)
        for (above, one), (below, other) in pairwise(rows)
        if below - above > _TABLES_APART and abs(one - other) > _INDENT
    ]
    for start, end in pairwise([0, *ends, len(lines)]):
        yield lines[start:end]


def _without_panels(lines: list[Line]) -> Page:
    """Return lines without the prose to the left or right of their figures, and that prose.

    C01d   3 460,60   114,95   Jak dlouho platí
    C02d   3 460,60   114,95   Sjednanou cenu neměníme po
    """
    rows = {at: found for at, (line, _) in enumerate(lines) if (found := _figures_in_row(line))}
    if len(rows) < _FEWEST_ROWS:
        return Page(lines, [])
    right = max(figures[-1].end() for figures in rows.values())
    labels = Counter(
        gap.end()
        for at, figures in rows.items()
        for gap in _BEFORE_LABEL.finditer(lines[at].text, 0, figures[0].start())
    )
    left = min((x for x, count in labels.items() if count * 4 > len(rows)), default=0)
    if sum(says("page.crowns", lines[at].text[:left]) for at in rows) * 3 > len(rows):
        left = 0  # what stands there has units, so it is the labels of the rows
    span = range((lines[max(rows)].spot.line or 0) + 2)
    panels: list[Line] = []
    for start, stop in ((0, left - _INDENT), (right, None)):
        kept, panel = _cut_out(lines, start, stop)
        beside = [line for line, spot in panel if spot.line in span and _PROSE.search(line)]
        if len(beside) >= _FEWEST_ROWS and any(line.endswith(".") for line in beside):
            lines, panels = kept, panels + panel
    return Page(lines, panels)


def _figures_in_row(line: str) -> list[re.Match[str]]:
    """Return the figures of a line that has several, or else those that stand apart."""
    figures = list(_FIGURE.finditer(line))
    return figures if len(figures) > 2 else list(_LONE_FIGURE.finditer(line))


def _cut_out(lines: list[Line], start: int, stop: int | None) -> Page:
    """Return the lines without the phrases that lie between two columns, and those phrases.

    A line that held only such a phrase is left out, since it is no gap in the table.
    """
    # Figures are no prose, so down to the last of them a wider table takes those columns.
    wider = (
        at
        for at, (text, _) in enumerate(lines)
        if _LONE_FIGURE.search(text, start, stop or len(text))
    )
    first = max(wider, default=-1) + 1
    page = Page(lines[:first], [])
    for whole, spot in lines[first:]:
        text = whole
        for words in _WORDS_OF_PROSE.finditer(whole):
            if words.start() >= start and words.end() <= (len(whole) if stop is None else stop):
                column = (spot.column or 1) + words.start()
                page.panels.append(Line(words[0], spot._replace(column=column)))
                text = text[: words.start()].ljust(words.end()) + text[words.end() :]
        if text.strip() or text == whole:
            page.lines.append(Line(text.rstrip(), spot))
    return page
