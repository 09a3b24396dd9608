"""Read the pieces of a page. What looks like a figure is read again, with only digits to choose.

A figure's text is always one that Tesseract read in its ink. None is edited.
"""

import re
from collections import Counter

from PIL.Image import Image

from ceniky.czech.wording import says
from ceniky.readers.pdf.ocr.pieces import Piece
from ceniky.readers.pdf.ocr.tesseract import CZECH, ENGLISH, Reading, languages, recognise
from ceniky.readers.pdf.pixels.blobs import Blob

# Language, height in pixels, and whether spread. English has the second model that is always there.
_ATTEMPTS = (
    (ENGLISH, 28, False),
    (CZECH, 34, True),
    (ENGLISH, 36, True),
    (CZECH, 24, False),
    (ENGLISH, 22, False),
)
_FIGURE_ALPHABET = "0123456789,.()[]-*/: "
_LIKE_A_FIGURE = re.compile(r"[\dOoQDIlíi|!SsBZzTAg/{}()\[\],.;:'„“*\s-]+")
_CODE = re.compile(r"(?<![^\W_])([CD])c?( ?)([\dOoIlíiSsBz]{2,3})( ?d)(?![^\W_])")
_BREAKER = re.compile(r"(?<![^\W_])([13Il]) ?[xX×%*]{1,2} ?([\dOoIlS]{2,3})(?= ?A)")
_AS_DIGITS = str.maketrans("OoIlíiSsBz", "0011115582")


def read_pieces(pieces: list[Piece], ink: Image) -> list[Reading]:
    """Return each piece's text. Figures are read again until two readings agree with the ink."""
    first = recognise([piece.strip(ink) for piece in pieces])
    first = [_stars(piece) or reading for piece, reading in zip(pieces, first, strict=True)]
    tries = {p: [r] for p, r in zip(pieces, first, strict=True) if _may_be_figure(p, r.text)}
    installed = languages()
    for language, ascent, spread in _ATTEMPTS:
        unsure = [piece for piece, readings in tries.items() if not _settled(piece, readings)]
        strips = [piece.strip(ink, ascent, spread) for piece in unsure]
        again = recognise(strips, _FIGURE_ALPHABET, language if language in installed else CZECH)
        for piece, reading in zip(unsure, again, strict=True):
            if reading.text:
                tries[piece].append(reading)
    return [
        _best(piece, tries[piece])
        if piece in tries
        else reading._replace(text=_spelt(reading.text))
        for piece, reading in zip(pieces, first, strict=True)
    ]


def _stars(piece: Piece) -> Reading | None:
    """Return asterisks for raised square marks, which Tesseract takes for letters, or else None."""
    if piece.raised and all(0.8 < c.width / c.height < 1.3 for c in piece.columns):
        return Reading("*" * len(piece.columns), 100)
    return None


def _may_be_figure(piece: Piece, text: str) -> bool:
    """Return whether a piece, first read as `text`, should be read again as digits."""
    if piece.raised:
        return not _stars(piece) and not says("readers.ordinal_ending", text)
    if not _LIKE_A_FIGURE.fullmatch(text):
        return not text
    digits, letters = sum(map(str.isdigit, text)), sum(map(str.isalpha, text))
    if len(piece.columns) <= 2 and not text.strip("Oo0Il|!í1()[]"):
        return True
    has_comma = any(_kind(column, piece) == "," for column in piece.columns[1:-1])
    return not text.startswith("D") and (digits > letters or (has_comma and digits > 0))


def _kind(column: Blob, piece: Piece) -> str:
    """Return `0`, `,`, `-` or `(`, whichever a character's height and position suggest."""
    if column.height < piece.ascent * 0.65:
        return "," if column.bottom > piece.baseline - piece.ascent * 0.12 else "-"
    return "(" if column.bottom - piece.baseline > piece.ascent * 0.13 else "0"


def _fits(piece: Piece, text: str) -> bool:
    """Return whether a reading has its digits, commas and brackets where the ink has them."""
    said = re.sub(r"\d", "0", text).translate(str.maketrans(".)[]*:", ",(((-/", " "))
    wide = [column.width > piece.ascent * 1.05 for column in piece.columns]
    # A wide patch is characters that touch. A slash or a colon has no height of its own.
    shapes = (
        "[0,(/]{2,9}" if touching else f"[{_kind(column, piece)}/]"
        for column, touching in zip(piece.columns, wide, strict=True)
    )
    return sum(wide) < 6 and bool(re.fullmatch("".join(shapes), said))


def _bare(reading: Reading) -> str:
    return reading.text.replace(" ", "")


def _settled(piece: Piece, readings: list[Reading]) -> bool:
    """Return whether two readings are the same and fit the ink."""
    votes = Counter(_bare(reading) for reading in readings if _fits(piece, reading.text))
    return any(count >= 2 for count in votes.values())


def _best(piece: Piece, readings: list[Reading]) -> Reading:
    """Return the reading that fits the ink best, then the commonest, then the surest."""
    votes = Counter(map(_bare, readings))
    tails = sum(_has_tail(column, piece) for column in piece.columns)

    def merit(reading: Reading) -> tuple[bool, bool, bool, int, float]:
        text = reading.text
        digits = not any(map(str.isalpha, text))
        return (
            _fits(piece, text),
            digits,
            text.count(",") == tails,
            votes[_bare(reading)],
            reading.confidence,
        )

    return max(readings, key=merit)


def _has_tail(column: Blob, piece: Piece) -> bool:
    """Return whether a mark hangs below the line, as a comma does and a decimal point does not."""
    return _kind(column, piece) == "," and column.bottom - piece.baseline > piece.ascent * 0.09


def _spelt(text: str) -> str:
    """Return a text with digits put right in rates and breakers: `DO2d` is `D02d`."""
    text = _CODE.sub(lambda m: m[1] + m[2] + _code_digits(m[3]) + m[4], text)
    return _BREAKER.sub(lambda m: f"{m[1]}x{m[2]}".translate(_AS_DIGITS), text)


def _code_digits(text: str) -> str:
    """Return a rate's two digits. Tesseract often gives both `O` and `0` for one character."""
    digits = text.translate(_AS_DIGITS)
    if len(digits) == 3 and not text.isdigit():
        digits = re.sub(r"(\d)\1", r"\1", digits, count=1)
    return digits if len(digits) == 2 else text
