"""Set what was read as glyphs, with the measures that a font would have given."""

import re
from collections.abc import Iterator
from statistics import median

from PIL.Image import Image

from ceniky.czech.wording import says
from ceniky.readers.geometry.marks import Glyph
from ceniky.readers.pdf.ocr.pieces import Piece
from ceniky.readers.pdf.ocr.styles import Style, styles
from ceniky.readers.pdf.ocr.tesseract import Reading
from ceniky.readers.pdf.pixels.blobs import Blob

# Proportions of the type size.
_BEARING, _DIGIT = 0.05, 0.5
_DASH_HEIGHT = 0.28
_SUPERSCRIPT, _LIFT = 0.6, 0.35

_WORD = re.compile(r"[^\W_]{3}|\d[.,] ?\d")
_MARK = re.compile(r"[\d),*]{1,8}")
_SURE = 75
_NOISE = 45  # Tesseract's confidence in what is an icon or a photograph


def set_pieces(pieces: list[Piece], readings: list[Reading]) -> list[Glyph]:
    """Return the glyphs of pieces and their readings. Each line's pieces must come in order."""
    read = list(zip(pieces, readings, strict=True))
    texts = {p: reading.text for p, reading in read if not p.raised and _is_text(p, reading)}
    style = styles(texts)
    worded = {style[piece].size for piece, text in texts.items() if _WORD.search(text)}
    glyphs: list[Glyph] = []
    for piece, reading in read:
        text = reading.text
        if piece.raised and glyphs and _follows(piece, glyphs[-1]):
            glyphs.append(_superscript(piece, text, glyphs[-1]))
        elif piece in texts:
            # A letter or two in a size that no word has are a part of an icon.
            known = any(abs(style[piece].size - size) < size * 0.15 for size in worded)
            if _WORD.search(text) or (known and _is_solid(piece, reading)):
                glyphs += _words(piece, text, style[piece])
        elif piece.raised and text:
            glyphs += _words(piece, text, Style(piece.ascent * 1.4, False))
    return glyphs


def _follows(mark: Piece, host: Glyph) -> bool:
    """Return whether a raised mark stands at the upper right corner of a word."""
    return (
        abs(mark.left - host.right) < host.size * 0.5
        and 0 < host.baseline - mark.top - mark.ascent / 2 < host.size
    )


def _superscript(mark: Piece, text: str, host: Glyph) -> Glyph:
    """Return a raised mark as a glyph after `host`.

    Type this small is often unreadable, so it is taken for `3` after an `m`, and for `*` if it was
    read as no footnote mark.
    """
    if host.text.endswith("m") and len(mark.columns) == 1:
        text = "3"
    elif not (_MARK.fullmatch(text) or says("readers.ordinal_ending", text)):
        text = "*"
    baseline, size = host.baseline - host.size * _LIFT, host.size * _SUPERSCRIPT
    return Glyph(host.right, max(mark.right, host.right + 1), baseline, text, size)


def dashes(strays: list[Blob], ink: Image, glyphs: list[Glyph]) -> list[Glyph]:
    """Return a dash for each short bar that stands alone.

    Tesseract does not read these, and in a table they say that there is no price.
    """
    size = median(glyph.size for glyph in glyphs) if glyphs else 0
    return [
        Glyph(bar.left, bar.right, bar.middle + size * _DASH_HEIGHT, "–", size, fresh=True)
        for bar in strays
        if max(bar.height * 1.6, size * 0.2) < bar.width < size * 1.45 and _is_alone(bar, ink, size)
    ]


def _is_alone(bar: Blob, ink: Image, size: float) -> bool:
    """Return whether a bar has hardly any ink near it, unlike a part of an icon or a photograph."""
    room = round(size * 0.25)
    around = ink.crop((bar.left - room, bar.top - room, bar.right + room, bar.bottom + room))
    strongest = max(around.tobytes())
    return sum(around.histogram()[strongest // 2 :]) < bar.area * 1.3


def _is_text(piece: Piece, reading: Reading) -> bool:
    """Return whether a piece is text: Tesseract is sure of it, or its letters stand on a line."""
    level = sum(abs(blob.bottom - piece.baseline) <= piece.ascent * 0.1 for blob in piece.letters)
    lined_up = level * 1.5 >= len(piece.letters) > 2
    is_sure = reading.confidence > _NOISE or reading.text.isdigit()
    return bool(reading.text) and (is_sure or lined_up)


def _is_solid(piece: Piece, reading: Reading) -> bool:
    """Return whether a short text is a number or a sure word, and is not made of specks."""
    text = reading.text.replace(" ", "")
    is_word = any(map(str.isalpha, text)) and reading.confidence > _SURE
    return (is_word or any(map(str.isdigit, text))) and len(text) * 2 >= len(piece.blobs)


def _words(piece: Piece, text: str, style: Style) -> Iterator[Glyph]:
    """Yield a glyph for each word of a piece, with the piece's width shared out by letters."""
    left = piece.left - _bearing(piece.columns[0], text[0], style.size)
    right = piece.right + _bearing(piece.columns[-1], text[-1], style.size)
    pitch = (right - left) / len(text)
    for word in re.finditer(r"\S+", text):
        start, end = (left + pitch * index for index in word.span())
        first = word.start() == 0
        yield Glyph(start, end, piece.baseline, word[0], *style, spaced=not first, fresh=first)


def _bearing(column: Blob, letter: str, size: float) -> float:
    """Return the room beside a letter's ink. A narrow digit has as much in all as a wide one."""
    slack = (size * _DIGIT - column.width) / 2 if letter.isdigit() else 0
    return max(size * _BEARING, slack)
