"""Find the rules in a picture, and take them out of its ink."""

from PIL import ImageChops, ImageDraw
from PIL.Image import Image, Transpose

from ceniky.readers.geometry.marks import Rule
from ceniky.readers.geometry.ruling import Lines
from ceniky.readers.pdf.pixels.blobs import Blob, blobs
from ceniky.readers.pdf.pixels.morphology import above, grown, opened, shifted

_FAINTEST = 14  # of 255
_LONG = 90  # longer than any stroke of a letter but a headline's
_SHORT = 24  # the wall of a cell in a tight table
_SLENDER = 14  # times as long as thick, which a headline's strokes are not
_LONGEST_DASH = 52
_TOUCHING = 6
_TINT = 10  # of 255


def take_rules(picture: Image, ink: Image) -> tuple[list[Rule], list[Rule], Image]:
    """Return the horizontal rules, the vertical ones, and the ink without them."""
    floors = [bar for bar in _bars(ink, _LONG * 2 // 3) if _is_slender(bar)]
    turned = ink.transpose(Transpose.TRANSPOSE)
    clear = ImageChops.invert(grown(above(ink, _FAINTEST * 2), 3, 3))
    horizontals = [_rule(bar) for bar in floors + _tint_edges(picture, clear)]
    under = Lines(horizontals, _SHORT)
    walls = [
        bar
        for bar in _bars(turned, _SHORT)
        if (bar.width > _LONG and _is_slender(bar)) or _joins(bar, under)
    ]
    _erase(turned, walls)
    rest = turned.transpose(Transpose.TRANSPOSE)
    _erase(rest, floors)
    walls += _tint_edges(*(image.transpose(Transpose.TRANSPOSE) for image in (picture, clear)))
    return horizontals, [_rule(bar) for bar in walls], rest


def is_bar(blob: Blob) -> bool:
    """Return whether a blob is a level rule that was too thick or short to find among letters."""
    return (
        blob.width > max(_LONGEST_DASH, blob.height * 6)
        and blob.area > blob.width * blob.height * 0.7
    )


def _bars(ink: Image, length: int) -> list[Blob]:
    """Return the level lines of even strength and some length. Touching letters are not even."""
    weakest = opened(ink, length, 1)
    doubled = weakest.point([min(value * 5 // 2, 255) for value in range(256)])
    even = ImageChops.invert(above(ImageChops.subtract(ink, doubled), 0))
    bars = ImageChops.darker(above(weakest, _FAINTEST), even)
    return [bar for bar in blobs(bars) if bar.width >= length * 0.8]


def _is_slender(bar: Blob) -> bool:
    return bar.width * bar.width >= bar.area * _SLENDER


def _joins(bar: Blob, floors: Lines) -> bool:
    """Return whether a bar is a cell's wall: it meets two level rules, or one if it is long."""
    touched = sum(
        floors.between(end - _TOUCHING, end + _TOUCHING, bar.middle)
        for end in (bar.left, bar.right)
    )
    return touched == 2 or (touched == 1 and bar.width > _SHORT * 2 and _is_slender(bar))


def _rule(bar: Blob) -> Rule:
    return Rule(bar.middle, bar.left, bar.right)


def _erase(ink: Image, bars: list[Blob]) -> None:
    pen = ImageDraw.Draw(ink)
    for bar in bars:
        for row, start, end in bar.spans:
            pen.rectangle((start - 1, row - 1, end, row + 1), 0)


def _tint_edges(picture: Image, clear: Image) -> list[Blob]:
    """Return the level edges at which the background changes shade, where `clear` has no ink."""
    step = ImageChops.difference(shifted(picture, 0, -2), shifted(picture, 0, 2))
    edges = blobs(opened(ImageChops.darker(above(step, _TINT), clear), _SHORT - 4, 1))
    return [edge for edge in edges if 2 < edge.middle < picture.height - 2]
