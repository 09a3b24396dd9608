"""The things painted on a page, in PDF's own coordinates.

`order` counts up as they are painted, and `address` is that of PDFium's object.
"""

from dataclasses import dataclass
from typing import NamedTuple

from ceniky.readers.document import Box
from ceniky.readers.pdf.frame import Point
from ceniky.readers.spans import Colour

Layer = tuple[int, ...]
"""The marks and forms round an object that may switch it off. Most objects have none."""


@dataclass(slots=True, eq=False)
class Run:
    """One text object."""

    address: int
    order: int
    box: Box
    clip: Box
    origin: Point
    size: float
    turn: int | None
    """Quarter turns anticlockwise, or None for text that is slanted or has no sound measures."""
    bold: bool
    colour: Colour
    alpha: int
    layer: Layer
    font: int


@dataclass(slots=True, eq=False)
class Area:
    """A filled shape or a picture."""

    order: int
    box: Box
    colour: Colour | None
    """None for a picture or a gradient."""
    solid: bool
    """It is opaque and fills its whole box."""
    address: int
    corners: int = 0
    """How many points its outline has: 0 for a picture, and -1 for a gradient or a thick line."""


Stroke = tuple[int, Box, int]
"""The order, box and address of a line that may be level or upright."""


class Slant(NamedTuple):
    """A line that is neither level nor upright."""

    start: Point
    end: Point
    address: int
