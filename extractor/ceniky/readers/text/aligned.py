"""Columns aligned with spaces, read as a page set in a typewriter face."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ceniky.czech.wording import phrase
from ceniky.readers.document import Block, Box, Prose, Spot
from ceniky.readers.geometry import marks_to_blocks
from ceniky.readers.geometry.marks import Glyph, Marks, Rule
from ceniky.readers.limits import MAX_COLUMNS, refuse_over
from ceniky.readers.text.panels import Line, Page
from ceniky.readers.text.spacing import FLOOR, PHRASE, line_heights

_WIDTH, _SIZE, _PITCH = 6.0, 10.0, 13.0
_LINES_A_PAGE = 2000
_WORD = re.compile(r"[^\s|│║]+")
_WORD_OR_BAR = re.compile(r"\S+")
_BARS_IN_PROSE = re.compile(r"\s*[^\s|]+(?: [^\s|]+)*(?: \| [^\s|]+(?: [^\s|]+)*)+\s*")
_GAP = re.compile(r"\S  ")
_CELL_END = phrase("runs.cell_end")
_MAY_END_CELL = phrase("runs.may_end_cell")
_BETWEEN_WORDS = re.compile(r"(?<=[^\W\d]{3}|..[)\]]) (?=[^\W\d]{3})")
_DECIMALS = re.compile(r"\d[,.]\d\d|  \d{2,}$")
_PAGE_NUMBER = phrase("runs.footer_number")
# A row with only dashes is ruled off, or its label would pass for the rest of the one above.
_ROW_OF_DASHES = re.compile(r"[^\s–—-](?<![,.]\d\d)(?<![)\]])(?: {3,200}+[–—-]){1,40} *$")


def read_aligned(pages: list[Page]) -> Iterator[Block]:
    """Yield the prose and grids of each page, and then the prose that stood beside its tables."""
    for page in pages:
        start = 0
        for end, line in enumerate(page.lines):
            if end - start > _LINES_A_PAGE and not line.text.strip():
                yield from _read_lines(page.lines[start:end])
                start = end
        yield from _read_lines(page.lines[start:])
        for block in _read_lines(page.panels):
            yield replace(block, aside=True) if isinstance(block, Prose) else block


def _read_lines(placed: list[Line]) -> Iterator[Block]:
    """Return the blocks of some lines, which are set as one page."""
    refuse_over(
        MAX_COLUMNS, max((len(_GAP.findall(text)) for text, _ in placed), default=0), "columns"
    )
    lines = [_PAGE_NUMBER.sub(r"\1", line.text.expandtabs()) for line in placed]
    baselines = [height * _PITCH for height in line_heights(lines)]
    marks = Marks()
    for at, (above, baseline) in enumerate(pairwise([-_PITCH, *baselines])):
        line = lines[at]
        _add_marks(
            marks,
            line,
            baseline,
            _cell_ends(line, lines[max(at - 2, 0) : at], lines[at + 1 : at + 3]),
        )
        if _ROW_OF_DASHES.search(line) and baseline - above > _SIZE:
            marks.horizontals.append(Rule(baseline - _PITCH * 0.8, 0, len(line) * _WIDTH))

    def locate(box: Box) -> Spot:
        spot = placed[bisect_left(baselines, box[1] + _SIZE / 2)].spot
        return spot._replace(column=round(box[0] / _WIDTH) + (spot.column or 1))

    return marks_to_blocks(marks, locate)


def _cell_ends(line: str, above: list[str], below: list[str]) -> set[int]:
    """Return where a line has only one space between two cells.

    The wording shows some. Others lie in a gap of the lines both above and below, or of either if
    a capital follows:

        Stálý plat Cena za kapacitu
          Kč/den       Kč/m³
    """
    if "  " not in line:
        return set()
    ends = {match.end() for match in _CELL_END.finditer(line)}
    capitals = {match.end() for match in _MAY_END_CELL.finditer(line)}
    phrases = list(PHRASE.finditer(line))
    is_in_header = len(phrases) > 2 and not any(_DECIMALS.search(other) for other in below[:1])
    for own in phrases:
        for gap in _BETWEEN_WORDS.finditer(line, *own.span()):
            halves = (own.start(), gap.start()), (gap.end(), own.end())
            sides = [any(_has_gap(other, *halves) for other in side) for side in (above, below)]
            is_over_two = any(_has_two_cells(other, *halves) for other in below)
            is_capital = gap.start() in capitals
            if (is_capital and (any(sides) or is_over_two)) or (all(sides) and is_in_header):
                ends.add(gap.start())
    return ends


def _has_gap(line: str, left: tuple[int, int], right: tuple[int, int]) -> bool:
    """Return whether a line has words under two spans of columns, with a gap between the two."""
    is_open = "  " in line[left[1] - 1 : right[0] + 1]
    return is_open and all(line[start:end].strip() for start, end in (left, right))


def _has_two_cells(line: str, left: tuple[int, int], right: tuple[int, int]) -> bool:
    """Return whether a line has the middle of one phrase under each of two spans of columns."""
    middles = [sum(each.span()) // 2 for each in PHRASE.finditer(line)]
    return all(any(start <= at < end for at in middles) for start, end in (left, right))


def _add_marks(marks: Marks, line: str, baseline: float, cell_ends: set[int]) -> None:
    """Add the words of a line to a page as glyphs, and its long dashes as rules."""
    end = -2
    for word in (_WORD_OR_BAR if _BARS_IN_PROSE.fullmatch(line) else _WORD).finditer(line):
        end_of_ink = word.end() - (word.end() in cell_ends)
        left, right = word.start() * _WIDTH, end_of_ink * _WIDTH
        if FLOOR.fullmatch(word[0]):
            marks.horizontals.append(Rule(baseline - _SIZE / 3, left, right))
        else:
            spaced = word.start() == end + 1
            marks.glyphs.append(Glyph(left, right, baseline, word[0], _SIZE, spaced=spaced))
        end = end_of_ink
