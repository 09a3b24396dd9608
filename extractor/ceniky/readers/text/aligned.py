"""Columns aligned with spaces, read as a page set in a typewriter face."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from ceniky.readers.document import Block, Box, Spot
from ceniky.readers.geometry import marks_to_blocks
from ceniky.readers.geometry.marks import Glyph, Marks, Rule
from ceniky.readers.limits import MAX_CELLS, MAX_COLUMNS, refuse_over
from ceniky.readers.text.spacing import line_heights

_WIDTH, _SIZE, _PITCH = 6.0, 10.0, 13.0
_LINES_A_PAGE = 2000
_WORD = re.compile(r"[^\s|│║]+")
_WORD_OR_BAR = re.compile(r"\S+")
_BARS_IN_PROSE = re.compile(r"\s*[^\s|]+(?: [^\s|]+)*(?: \| [^\s|]+(?: [^\s|]+)*)+\s*")
_GAP = re.compile(r"\S  ")
# One space parts two cells in "(107,69) 751,81" and in "do 15 1 147,00", so it is made wider.
_CELL_END = re.compile(r"\d[)\]](?= \d[\d ]{0,6},\d)|\d\d(?= \d\d? \d{3},\d)")
_PAGE_NUMBER = re.compile(  # at the end of a footer
    r"((?:\bIČO?\b|www\.|@).{0,200}?\S) {3,}(?:(?i:strana |str\. )?\d\d?(?: ?[/z] ?\d\d?)?)\s*$"
)
# A row with only dashes is ruled off, or its label would pass for the rest of the one above.
_ROW_OF_DASHES = re.compile(r"[^\s–—-](?<![,.]\d\d)(?<![)\]])(?: {3,200}+[–—-]){1,40} *$")
_FLOOR = re.compile(r"[-=_+─═┼┬┴├┤┌┐└┘]{5,}")


def read_aligned(text: str) -> Iterator[Block]:
    """Yield the prose and grids of a text, page by page."""
    refuse_over(MAX_CELLS, len(text.split()), "words")
    page: list[str] = []
    first = 1
    for number, line in enumerate(unicodedata.normalize("NFC", text).split("\n"), 1):
        if page and (line.startswith("\f") or (len(page) > _LINES_A_PAGE and not line.strip())):
            yield from _read_page(page, first)
            page, first = [], number
        refuse_over(MAX_COLUMNS, len(_GAP.findall(line)), "columns")
        page.append(_PAGE_NUMBER.sub(r"\1", line.lstrip("\f").expandtabs()))
    yield from _read_page(page, first)


def _read_page(lines: list[str], first: int) -> Iterator[Block]:
    """Return the blocks of a page, whose lines are numbered from `first`."""
    baselines = [height * _PITCH for height in line_heights(lines)]
    marks = Marks()
    for line, (above, baseline) in zip(lines, pairwise([-_PITCH, *baselines]), strict=True):
        _add_marks(marks, line, baseline)
        if _ROW_OF_DASHES.search(line) and baseline - above > _SIZE:
            marks.horizontals.append(Rule(baseline - _PITCH * 0.8, 0, len(line) * _WIDTH))

    def locate(box: Box) -> Spot:
        return Spot(
            line=first + bisect_left(baselines, box[1] + _SIZE / 2),
            column=round(box[0] / _WIDTH) + 1,
        )

    return marks_to_blocks(marks, locate)


def _add_marks(marks: Marks, line: str, baseline: float) -> None:
    """Add the words of a line to a page as glyphs, and its long dashes as rules."""
    cell_ends, end = {match.end() for match in _CELL_END.finditer(line)}, -2
    for word in (_WORD_OR_BAR if _BARS_IN_PROSE.fullmatch(line) else _WORD).finditer(line):
        end_of_ink = word.end() - (word.end() in cell_ends)
        left, right = word.start() * _WIDTH, end_of_ink * _WIDTH
        if _FLOOR.fullmatch(word[0]):
            marks.horizontals.append(Rule(baseline - _SIZE / 3, left, right))
        else:
            spaced = word.start() == end + 1
            marks.glyphs.append(Glyph(left, right, baseline, word[0], _SIZE, spaced=spaced))
        end = end_of_ink
