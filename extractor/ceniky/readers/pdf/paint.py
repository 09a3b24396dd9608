"""The things painted on a page, in PDF's own coordinates. `order` counts up as they are painted."""

from dataclasses import dataclass
from typing import NamedTuple

from ceniky.readers.document import Box

Colour = tuple[int, int, int]
Point = tuple[float, float]

WHITE: Colour = (255, 255, 255)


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
    layer: bytes


class Area(NamedTuple):
    order: int
    box: Box
    colour: Colour | None
    """None for a picture or a gradient."""
    solid: bool
    """It is opaque and fills its whole box."""


class Stroke(NamedTuple):
    order: int
    box: Box
