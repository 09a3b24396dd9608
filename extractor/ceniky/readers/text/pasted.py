"""Text pasted from a PDF viewer: only the order of its words is left, and maybe its line ends."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from ceniky.czech.text import CAPITAL, sentences
from ceniky.readers.document import Block, Cell, Grid, Prose, Row, Spot
from ceniky.readers.limits import MAX_CELLS, MAX_COLUMNS, refuse_over
from ceniky.readers.text.pasted_rows import pair_up, take_header

_SPACE = re.compile(r"[^\S\n ]")
_AMOUNT = (
    r"[1-9]\d{0,2}(?:\.\d{3},|,\d{3}\.)\d{1,5}"
    r"|(?:[1-9]\d{0,2}(?: \d{3})?|\d{1,6})[.,]\d{1,5}|[1-9]\d? \d{3}|\d{1,5}"
)
# In "do 15 369,11" the 15 ends the band, and is not the price's thousands.
_LAST_EDGE = r"(?:(?<=\bdo )|(?<=\bnad )|(?<=[356] [-–] ))(?:[1-5][05]|63|630)(?= \d{3}[.,]\d)"
_FIGURE = re.compile(rf"(?<!\S)(?:{_LAST_EDGE}|[(\[]?(?:{_AMOUNT})[)\]]?|\(?[-–—]\)?)(?!\S)")
_DECIMALS = re.compile(r"\d[.,]\d")
_CODE = r"[CD] ?\d\d ?d"
_EDGE = r"\d{1,3}(?: \d{3}|[.,]\d{1,3})?"
_USUAL_EDGE = r"(?:0|1[.,]89|7[.,]56|[1-5][05]|63|630)"
_KEY = re.compile(
    rf"{_CODE}(?:(?:,| a) {_CODE}){{0,12}}"
    rf"|(?:(?:(?:nad|od)\s{_EDGE}\s|{_EDGE}\s)?do\s|{_EDGE} ?[-–] ?|nad\s)"
    rf"{_EDGE}(?: [MK]Wh)?\**(?![\d,×x])",
    re.IGNORECASE,
)
_UP_TO = re.compile(rf"(?:\b(?:do|nad)|(?:^|\s){_USUAL_EDGE} [-–]) $", re.IGNORECASE)
_EDGE_BEFORE = re.compile(rf"(?:^|\s){_USUAL_EDGE} $")
_DASH_AFTER = re.compile(rf" [-–] {_USUAL_EDGE}\s")
_UNIT_BEFORE = re.compile(r"K[čc] ?/[^\s]{1,20}\s*$", re.IGNORECASE)
_UNIT_AFTER = re.compile(r"\s?(?:K[čc]|%|[MK]Wh|[x×+=*])", re.IGNORECASE)
_NAME = re.compile(
    rf"(?<=\s)(?={CAPITAL}[a-zá-ž]+(?: [a-zá-ž]+){{0,3}}:|Cen[íi]k |CEN[ÍI]K "
    r"|(?i:produkt|varianta|kategorie): )"
)
_FEWEST_KEYS = 3
_LONGEST_LABEL = 200
_LONGEST_STUB = 60


class _Run(NamedTuple):
    """Keys or figures that follow one another with nothing between them."""

    spans: list[tuple[int, int]]
    is_header: bool


class _Text:
    def __init__(self, text: str) -> None:
        self.text = _SPACE.sub(" ", unicodedata.normalize("NFC", text))
        self._starts = [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]

    def cell(self, start: int, text: str, index: int = 0) -> Cell:
        line = bisect_right(self._starts, start)
        return Cell(
            text, index, index + 1, Spot(line=line, column=start - self._starts[line - 1] + 1)
        )


def read_pasted(source: str) -> Iterator[Block]:
    text = _Text(source)
    refuse_over(MAX_CELLS, text.text.count(" "), "words")
    rows: list[Row] = []
    at, width = 0, 0
    for run in _runs(text.text):
        before = _pieces(text, at, run.spans[0][0])
        is_label = before and not run.is_header and len(before[-1].text) <= _LONGEST_LABEL
        label = before.pop() if is_label else None
        cells = [text.cell(start, text.text[start:end]) for start, end in run.spans]
        width = len(cells) if run.is_header else width
        cells = cells if run.is_header else pair_up(cells, width)
        header: list[Row] = []
        if label and not run.is_header and len(cells) != width:
            before, header = take_header(before, len(cells))
            width = len(cells) if header else width
        if before and rows:
            yield Grid(tuple(rows), indexed=True, unplaced=True)
            rows = []
        yield from map(Prose, before)
        rows += header
        placed = [Cell(c.text, n, n + 1, c.spot) for n, c in enumerate(cells, 1)]
        rows.append((label, *placed) if label else tuple(placed))
        at = run.spans[-1][1]
    if rows:
        yield Grid(tuple(rows), indexed=True, unplaced=True)
    yield from map(Prose, _pieces(text, at, len(text.text)))


def _adjoining(pattern: re.Pattern[str], text: str) -> Iterator[list[tuple[int, int]]]:
    spans: list[tuple[int, int]] = []
    for match in pattern.finditer(text):
        if spans and (
            match.start() - spans[-1][1] > 9 or text[spans[-1][1] : match.start()].strip()
        ):
            yield spans
            spans = []
        spans.append(match.span())
        refuse_over(MAX_COLUMNS, len(spans), "columns")
    if spans:
        yield spans


def _runs(text: str) -> list[_Run]:
    runs = [_Run(s, True) for s in _adjoining(_KEY, text) if len(s) >= _FEWEST_KEYS]
    parts, at = [], 0
    for spans, _ in runs:
        parts += [text[at : spans[0][0]], "k" * (spans[-1][1] - spans[0][0])]
        at = spans[-1][1]
    text = "".join(parts) + text[at:]
    for spans in _adjoining(_FIGURE, text):
        if any(_DECIMALS.search(text, *span) for span in spans):
            # Among figures with decimals, a whole number at either end numbers a row.
            while text[slice(*spans[-1])].isdigit():
                spans.pop()
            while text[slice(*spans[0])].replace(" ", "").isdigit() or _ends_band(text, *spans[0]):
                spans.pop(0)
                if not spans:
                    break
        elif len(spans) < 5:
            continue
        if not spans:
            continue
        start, end = spans[0][0], spans[-1][1]
        labelled = len(spans) > 1 or _UNIT_BEFORE.search(text[max(start - 30, 0) : start])
        if len(spans) > 2 or (labelled and not _UNIT_AFTER.match(text, end)):
            runs.append(_Run(spans, False))
    return sorted(runs)


def _ends_band(text: str, start: int, end: int) -> bool:
    """Whether a number is the "1,89" of a label such as "do 1,89" or "0 - 1,89"."""
    if text[start:end] in "-–":
        return bool(_EDGE_BEFORE.search(text, max(start - 12, 0), start))
    return bool(_UP_TO.search(text, max(start - 14, 0), start)) or bool(
        _DASH_AFTER.match(text, end)
    )


def _pieces(text: _Text, start: int, end: int) -> list[Cell]:
    """The lines of a stretch of words. Where line ends are lost, its sentences and named values."""
    pieces: list[tuple[int, str]] = []
    for line in text.text[start:end].split("\n"):
        parts = [line] if len(line) <= _LONGEST_LABEL else sentences(line)
        at = start
        for part in parts:
            for piece in _NAME.split(part) if len(line) > _LONGEST_LABEL else [part]:
                at = text.text.find(piece, at)
                if pieces and _wraps(pieces[-1][1], piece.strip()):
                    pieces[-1] = (pieces[-1][0], f"{pieces[-1][1]} {piece.strip()}")
                elif piece.strip():
                    pieces.append((at, piece.strip()))
        start += len(line) + 1
    return [text.cell(at, piece) for at, piece in pieces]


def _wraps(above: str, line: str) -> bool:
    if not line or len(above) > 5000:
        return False
    if len(above) > _LONGEST_STUB and _KEY.fullmatch(line):  # "do 1,89" under a header
        return False
    runs_on = line[0].islower() or line.startswith(("(", "[", "Kč"))
    return above.endswith(":") or (above[-1] != "." and runs_on)
