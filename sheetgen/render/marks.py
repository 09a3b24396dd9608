"""What is painted on a page, in points from its top left corner."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from sheetgen.render.typeface import Face

Colour = tuple[int, int, int]
INK: Colour = (28, 28, 32)
GREY: Colour = (96, 98, 104)
RULE: Colour = (176, 180, 186)
WHITE: Colour = (255, 255, 255)


def colour_of(code: str, strength: float = 1) -> Colour:
    """Return the colour of a hexadecimal code, thinned with white to some strength."""
    red, green, blue = (round(255 - (255 - part) * strength) for part in bytes.fromhex(code))
    return red, green, blue


@dataclass(frozen=True)
class Box:
    """A filled rectangle."""

    x: float
    y: float
    width: float
    height: float
    colour: Colour


@dataclass(frozen=True)
class Rule:
    """A level or upright line: its height or its width is zero."""

    x: float
    y: float
    width: float
    height: float
    colour: Colour = RULE
    thickness: float = 0.4

    def as_box(self) -> Box:
        """Return the line as a thin filled rectangle, as some programs draw it."""
        half = self.thickness / 2
        return Box(
            self.x - half, self.y - half, self.width + 2 * half, self.height + 2 * half, self.colour
        )


@dataclass(frozen=True)
class Words:
    """One line of text. `y` is its baseline."""

    x: float
    y: float
    text: str
    face: Face
    colour: Colour = INK


Mark = Box | Rule | Words


class Strip(NamedTuple):
    """A slice of a page that no page break may cut, with marks placed from its own top."""

    height: float
    marks: tuple[Mark, ...] = ()
    header: bool = False

    def at(self, x: float, y: float) -> list[Mark]:
        """Return the strip's marks moved to a place on the page."""
        return [replace(mark, x=mark.x + x, y=mark.y + y) for mark in self.marks]


class Pages(NamedTuple):
    """The paper's size, and the marks of each page."""

    width: float
    height: float
    marks: list[list[Mark]]


def stacked(strips: list[Strip]) -> Strip:
    """Return several strips as one, each below the one before."""
    marks, y = [], 0.0
    for strip in strips:
        marks += strip.at(0, y)
        y += strip.height
    return Strip(y, tuple(marks))


def baseline(top: float, face: Face) -> float:
    """Return the baseline of a line whose box begins at `top`."""
    return top + face.size * 0.92
