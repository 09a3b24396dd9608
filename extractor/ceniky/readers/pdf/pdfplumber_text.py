"""Turn pdfplumber's characters into glyphs. Each is traced to its run, to tell if it shows."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import chain, groupby

from pdfminer.layout import LTChar

from ceniky.readers.document import Box
from ceniky.readers.geometry.marks import Glyph
from ceniky.readers.pdf.frame import Matrix, transform
from ceniky.readers.pdf.letters import UNMAPPED, meaningful
from ceniky.readers.pdf.objects import Run
from ceniky.readers.pdf.view import View

_NO_MEANING = re.compile(r"\(cid:\d+\)")
_LIGATURE = re.compile("[\ufb00-\ufb06]")
_LOOKED_AHEAD = 400  # runs: the two libraries list a page's text in the same order


def visible_glyphs(chars: list[LTChar], shift: Matrix, view: View) -> list[Glyph]:
    """Return the glyphs of the characters that show. `shift` takes them to PDFium's coordinates."""
    runs = [run for run in view.painting.runs if run.box[0] < run.box[2]]
    glyphs: list[Glyph] = []
    upcoming = 0
    # The characters of one operator share one copy of the graphics state.
    for _, shown in groupby(chars, key=lambda char: id(char.graphicstate)):
        letters = [(_text(char), transform(char.bbox, shift)) for char in shown]
        first = next((box for text, box in letters if text.strip()), None)
        found = first and _run_holding(first, runs, upcoming)
        if found is None:
            continue
        upcoming = found + 1
        if runs[found].turn is not None and runs[found] not in view.sight.hidden:
            glyphs += _glyphs(letters, runs[found], view)
    return glyphs


def _text(char: LTChar) -> str:
    text = meaningful(_NO_MEANING.sub(UNMAPPED, char.get_text()))
    return unicodedata.normalize("NFKC", text) if _LIGATURE.search(text) else text


def _run_holding(letter: Box, runs: list[Run], upcoming: int) -> int | None:
    """Return the next run that a letter lies in, or else a recent one."""
    x, y = (letter[0] + letter[2]) / 2, (letter[1] + letter[3]) / 2
    ahead = range(upcoming, min(upcoming + _LOOKED_AHEAD, len(runs)))
    for index in chain(ahead, reversed(range(max(upcoming - _LOOKED_AHEAD, 0), upcoming))):
        left, bottom, right, top = runs[index].box
        slack = runs[index].size * 0.6
        if left - slack <= x <= right + slack and bottom - slack <= y <= top + slack:
            return index
    return None


def _glyphs(letters: list[tuple[str, Box]], run: Run, view: View) -> Iterator[Glyph]:
    """Yield the glyphs of those letters of a run that show."""
    matrix = view.frame.facing(run.turn or 0)
    turn = ((run.turn or 0) - view.frame.turn) % 4
    baseline = transform((*run.origin, *run.origin), matrix)[1]
    spaced, fresh = False, True
    for text, box in letters:
        if not text.strip():
            spaced = not fresh
        elif run not in view.sight.partly_hidden or view.sight.shows(run, box):
            left, _, right, _ = transform(box, matrix)
            yield Glyph(left, right, baseline, text, run.size, run.bold, spaced, fresh, turn)
            spaced = fresh = False
