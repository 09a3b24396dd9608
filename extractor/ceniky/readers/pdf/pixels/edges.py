"""Find how much of a line that a file describes can be seen on the page."""

import re
from collections.abc import Iterator
from dataclasses import astuple

from PIL import ImageChops
from PIL.Image import Image, Transpose

from ceniky.readers.geometry.marks import Rule
from ceniky.readers.pdf.pixels.morphology import above, grown, shifted

_CONTRAST = 3  # of 255
_REACH = 1.0  # points from the middle of a line to where its side is looked for
_SHORTEST = 4.0
_SEEN = re.compile(rb"\xff+(?:\x00{1,8}\xff+)*")  # a crossing line or a dot's gap does not end it


def seen_parts(rules: list[Rule], picture: Image, scale: float, upright: bool) -> Iterator[Rule]:
    """Yield the stretches of rules across which a picture changes colour."""
    if upright:
        picture = picture.transpose(Transpose.TRANSPOSE)
    change = ImageChops.difference(picture, shifted(picture, 0, -1)).convert("L")
    sides = grown(above(change, _CONTRAST), 0, round(_REACH * scale))
    for at, start, end in map(astuple, rules):
        row, first, last = at * scale, max(start * scale, 0), min(end * scale + 1, sides.width)
        if not (0 <= row < sides.height and first < last):
            continue
        pixels = sides.crop((int(first), round(row), int(last), round(row) + 1)).tobytes()
        for match in _SEEN.finditer(pixels):
            low, high = ((int(first) + offset) / scale for offset in match.span())
            if high - low > _SHORTEST:
                yield Rule(at, start if low < start + 2 else low, end if high > end - 2 else high)
