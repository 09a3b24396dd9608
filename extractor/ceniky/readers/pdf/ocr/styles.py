"""Judge the size and weight of type from its ink."""

import re
from collections import defaultdict
from collections.abc import Iterable
from statistics import fmean, median
from typing import NamedTuple

from ceniky.readers.pdf.ocr.pieces import Piece

# Proportions of the type size.
_CAPITAL, _SMALL_LETTER = 0.7, 0.5
_BOLD_STROKES = (0.125, 0.12, 0.13, 0.115, 0.135, 0.14)  # the likeliest first; blur thickens all
_LINE_PITCH = 1.5
_SAME_SIZE, _SAME_PARAGRAPH = 0.09, 0.2

_TALL = re.compile(r"[^acegmnopqrsuvwxyzáčéěňóřšúůýžiíjt\s,.:;=+-]")


class Style(NamedTuple):
    """A type size in pixels, and whether the type is bold."""

    size: float
    bold: bool


def styles(texts: dict[Piece, str]) -> dict[Piece, Style]:
    """Return each piece's style. Pixels measure roughly, so lines that look alike get one style."""
    sizes = {piece: _size(piece, text) for piece, text in texts.items()}
    strokes = _strokes(texts)
    usual = _usual_sizes([(sizes[piece], len(text)) for piece, text in texts.items()])
    bold = _least_bold([strokes[piece] / usual[sizes[piece]] for piece in texts])
    found: dict[Piece, Style] = {}
    recent: list[Piece] = []
    for piece in sorted(texts, key=lambda piece: piece.baseline):
        size = usual[sizes[piece]]
        found[piece] = Style(size, strokes[piece] > size * bold)
        recent = [p for p in recent if piece.baseline - p.baseline < found[p].size * _LINE_PITCH]
        is_worded = any(map(str.isalpha, texts[piece]))
        for upper in recent:
            stacked = is_worded and upper.left < piece.right and piece.left < upper.right
            if stacked and all(_near(each[upper], each[piece]) for each in (sizes, strokes)):
                found[piece] = found[upper]
        recent.append(piece)
    return found


def _least_bold(weights: list[float]) -> float:
    """Return the stroke weight that divides plain from bold: the one with fewest pieces near it."""
    return min(_BOLD_STROKES, key=lambda line: sum(abs(w - line) < 0.008 for w in weights))


def _near(one: float, other: float) -> bool:
    return abs(one - other) < max(one, other) * _SAME_PARAGRAPH


def _size(piece: Piece, text: str) -> float:
    """Return a piece's type size: from its capitals, or from its small letters if it has none."""
    if _TALL.search(text):
        return piece.ascent / _CAPITAL
    return median(min(blob.height, piece.ascent) for blob in piece.letters) / _SMALL_LETTER


def _strokes(pieces: Iterable[Piece]) -> dict[Piece, float]:
    """Return each piece's stroke width, as the median of the similar ones in its row."""
    own = {piece: _stroke(piece) for piece in pieces}
    rows: dict[int, list[float]] = defaultdict(list)
    for piece, stroke in own.items():
        for baseline in range(piece.baseline - 2, piece.baseline + 3):
            rows[baseline].append(stroke)
    return {p: median(s for s in rows[p.baseline] if _near(s, own[p])) for p in own}


def _stroke(piece: Piece) -> float:
    """Return the width of a piece's stems. The longer runs of ink are bars and bows."""
    runs = sorted(end - start for blob in piece.letters for _, start, end in blob.spans)
    return fmean(runs[: len(runs) * 3 // 4 + 1])


def _usual_sizes(weighted: list[tuple[float, int]]) -> dict[float, float]:
    """Return the commonest size near each size, since a page has only a few."""
    totals: dict[float, int] = {}
    for size, weight in weighted:
        totals[size] = totals.get(size, 0) + weight
    usual: dict[float, float] = {}
    for common in sorted(totals, key=lambda size: -totals[size]):
        if common not in usual:
            near = [size for size in totals if abs(size - common) <= common * _SAME_SIZE]
            usual = dict.fromkeys(near, common) | usual
    return usual
