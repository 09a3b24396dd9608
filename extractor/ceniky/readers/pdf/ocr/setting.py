"""Set what was read as glyphs, with the measures that a font would have given."""

import re
from collections.abc import Iterator
from statistics import median

from PIL.Image import Image

from ceniky.readers.geometry.marks import Glyph
from ceniky.readers.pdf.ocr.pieces import Piece
from ceniky.readers.pdf.ocr.tesseract import Reading
from ceniky.readers.pdf.pixels.blobs import Blob

# Proportions of the type size.
_CAPITAL, _SMALL_LETTER = 0.7, 0.5
_BEARING = 0.05
_BOLD_STROKE = 0.115
_DASH_HEIGHT = 0.28
_SAME_SIZE = 0.09

_TALL = re.compile(r"[^acegmnopqrsuvwxyzáčéěňóřšúůýžiíjt\s,.:;=+-]")
_WORD = re.compile(r"[^\W_]{3}|\d[.,] ?\d")
_NOISE = 45  # Tesseract's confidence in what is an icon or a photograph


def set_pieces(pieces: list[Piece], readings: list[Reading]) -> list[Glyph]:
    read = [(p, r.text) for p, r in zip(pieces, readings, strict=True) if _is_text(p, r)]
    sizes = [_size(piece, text) for piece, text in read]
    usual = _usual_sizes(sizes, [len(text) for _, text in read])
    worded = {
        usual[size] for size, (_, text) in zip(sizes, read, strict=True) if _WORD.search(text)
    }
    glyphs: list[Glyph] = []
    for (piece, text), size in zip(read, sizes, strict=True):
        # A letter or two in a size that no word has are a part of an icon.
        known = any(abs(size - other) < other * 0.15 for other in worded)
        if _WORD.search(text) or piece.raised or (known and _is_solid(piece, text)):
            glyphs += _words(piece, text, usual[size])
    return glyphs


def dashes(strays: list[Blob], ink: Image, glyphs: list[Glyph]) -> list[Glyph]:
    """Tesseract reads no dash that stands alone, and in a table it says that there is no price."""
    size = median(glyph.size for glyph in glyphs) if glyphs else 0
    return [
        Glyph(bar.left, bar.right, bar.middle + size * _DASH_HEIGHT, "–", size, fresh=True)
        for bar in strays
        if max(bar.height * 1.6, size * 0.2) < bar.width < size * 1.45 and _is_alone(bar, ink, size)
    ]


def _is_alone(bar: Blob, ink: Image, size: float) -> bool:
    """Hardly any other ink is near, as there is in an icon or a photograph."""
    room = round(size * 0.25)
    around = ink.crop((bar.left - room, bar.top - room, bar.right + room, bar.bottom + room))
    strongest = max(around.tobytes())
    return sum(around.histogram()[strongest // 2 :]) < bar.area * 1.3


def _is_text(piece: Piece, reading: Reading) -> bool:
    """Tesseract believes it, or its letters stand on a line."""
    level = sum(abs(blob.bottom - piece.baseline) <= piece.ascent * 0.1 for blob in piece.letters)
    lined_up = level * 1.5 >= len(piece.letters) > 2
    return bool(reading.text) and (
        reading.confidence > _NOISE or lined_up or piece.raised or reading.text.isdigit()
    )


def _is_solid(piece: Piece, text: str) -> bool:
    return any(map(str.isalnum, text)) and len(text.replace(" ", "")) * 2 >= len(piece.blobs)


def _size(piece: Piece, text: str) -> float:
    if _TALL.search(text):
        return piece.ascent / _CAPITAL
    return median(min(blob.height, piece.ascent) for blob in piece.letters) / _SMALL_LETTER


def _usual_sizes(sizes: list[float], weights: list[int]) -> dict[float, float]:
    """A page has a few sizes of type, and a measure in pixels misses each a little."""
    totals = dict.fromkeys(sizes, 0)
    for size, weight in zip(sizes, weights, strict=True):
        totals[size] += weight
    usual: dict[float, float] = {}
    for common in sorted(totals, key=lambda size: -totals[size]):
        if common not in usual:
            near = [size for size in totals if abs(size - common) <= common * _SAME_SIZE]
            usual = dict.fromkeys(near, common) | usual
    return usual


def _words(piece: Piece, text: str, size: float) -> Iterator[Glyph]:
    runs = [end - start for blob in piece.letters for _, start, end in blob.spans]
    bold = median(runs) > size * _BOLD_STROKE
    first, last = (
        max(size * 0.5 - c.width, 0) / 2 if d.isdigit() else 0
        for c, d in ((piece.columns[0], text[0]), (piece.columns[-1], text[-1]))
    )
    left, right = piece.left - max(first, size * _BEARING), piece.right + max(last, size * _BEARING)
    pitch = (right - left) / len(text)
    for word in re.finditer(r"\S+", text):
        start, end = (left + pitch * index for index in word.span())
        yield Glyph(
            start, end, piece.baseline, word[0], size, bold, word.start() > 0, not word.start()
        )
