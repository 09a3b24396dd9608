"""Columns aligned with spaces, read as a page set in a typewriter face."""

import re
import unicodedata
from collections.abc import Iterator
from functools import partial

from ceniky.readers.document import Block, Box, Spot
from ceniky.readers.geometry import marks_to_blocks
from ceniky.readers.geometry.marks import Glyph, Marks, Rule
from ceniky.readers.limits import MAX_CELLS, MAX_COLUMNS, refuse_over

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
    marks, first, words = Marks(), 1, 0
    for number, line in enumerate(unicodedata.normalize("NFC", text).split("\n"), 1):
        if line.startswith("\f") or (number - first > _LINES_A_PAGE and not line.strip()):
            yield from marks_to_blocks(marks, partial(_locate, first))
            marks, first = Marks(), number
        refuse_over(MAX_COLUMNS, len(_GAP.findall(line)), "columns")
        refuse_over(MAX_CELLS, words + len(line.split()), "words")
        baseline, end = (number - first + 1) * _PITCH, -2
        line = _PAGE_NUMBER.sub(r"\1", line.lstrip("\f").expandtabs())
        if _ROW_OF_DASHES.search(line):
            marks.horizontals.append(Rule(baseline - _PITCH * 0.8, 0, len(line) * _WIDTH))
        cell_ends = {match.end() for match in _CELL_END.finditer(line)}
        for word in (_WORD_OR_BAR if _BARS_IN_PROSE.fullmatch(line) else _WORD).finditer(line):
            end_of_ink = word.end() - (word.end() in cell_ends)
            left, right = word.start() * _WIDTH, end_of_ink * _WIDTH
            if _FLOOR.fullmatch(word[0]):
                marks.horizontals.append(Rule(baseline - _SIZE / 3, left, right))
            else:
                spaced = word.start() == end + 1
                marks.glyphs.append(Glyph(left, right, baseline, word[0], _SIZE, spaced=spaced))
            end, words = end_of_ink, words + 1
    yield from marks_to_blocks(marks, partial(_locate, first))


def _locate(first_line: int, box: Box) -> Spot:
    return Spot(line=first_line + int(box[1] // _PITCH), column=round(box[0] / _WIDTH) + 1)
