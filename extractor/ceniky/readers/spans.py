"""Turn the styled text of workbooks, documents and web pages into what a person reads."""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from ceniky.czech.figures import raised_text
from ceniky.czech.wording import phrase
from ceniky.readers.document import Spot
from ceniky.readers.omissions import Omissions

Colour = tuple[int, int, int]

WHITE: Colour = (255, 255, 255)

_SAME_COLOUR = 12  # of 255, summed over the channels
_SMALLEST_TYPE = 1.5  # points
_OVERLAID_STROKE = re.compile("(?:.[\u0335\u0336])+")
_LINE_END = re.compile(r"\r\n?|[\v\u2028\u2029]")
_SPACES = re.compile(r"[^\S\n]+")


class Look(NamedTuple):
    """How a piece of text is set."""

    size: float = 0.0
    bold: bool = False
    raised: bool = False
    struck: bool = False
    hidden: bool = False
    colour: Colour | None = None
    """None for the program's own choice, which always shows."""
    ground: Colour | None = WHITE
    """The colour behind the text, or None if that is a picture or a pattern."""

    @property
    def is_unseen(self) -> bool:
        blends = self.colour and self.ground and are_alike(self.colour, self.ground)
        return self.hidden or bool(blends) or 0 < self.size < _SMALLEST_TYPE


class Span(NamedTuple):
    """A piece of text that has one look."""

    text: str
    look: Look = Look()


def are_alike(one: Colour, other: Colour) -> bool:
    """Return whether text of one colour cannot be made out on the other."""
    return abs(one[0] - other[0]) + abs(one[1] - other[1]) + abs(one[2] - other[2]) < _SAME_COLOUR


def hex_colour(digits: str | None) -> Colour | None:
    """Return the colour of `RRGGBB`, `#RRGGBB` or `AARRGGBB`, and None for anything else."""
    if not digits or not re.fullmatch(r"#?(?:[0-9A-Fa-f]{2}){3,4}", digits):
        return None
    red, green, blue = bytes.fromhex(digits[-6:])
    return red, green, blue


def shown_text(spans: Iterable[Span], spot: Spot, omissions: Omissions) -> str:
    """Return the text without its unseen and struck parts, which are added to `omissions`."""
    text = ""
    for fate, group in groupby(spans, key=_fate):
        part = _LINE_END.sub("\n", "".join(span.text for span in group)).replace("\0", "")
        if fate == "unseen":
            omissions.hidden(part, spot)
            # Its line ends stay, and a white space between two words still parts them.
            text += "\n" * part.count("\n") or " " * part.isspace()
        elif fate == "struck" and part.strip():
            omissions.struck(part, spot)
            # A null character holds its place, until the words that lead to it are taken out.
            text += "\n".join("\0" for _ in part.split("\n"))
        else:
            text += raised_text(part, text[-20:]) if fate == "raised" else part
    for struck in _OVERLAID_STROKE.findall(text):
        omissions.struck(struck[::2], spot)
    text = _SPACES.sub(" ", _OVERLAID_STROKE.sub("\0", text))
    if "\0" in text:
        text = _SPACES.sub(" ", phrase("readers.around_struck").sub(" ", text))
    return text.replace(" \n", "\n").replace("\n ", "\n").strip(" ")


def main_look(spans: Iterable[Span]) -> Look:
    """Return the look of the first text that a person reads."""
    return next((s.look for s in spans if _fate(s) == "plain" and s.text.strip()), Look())


def _fate(span: Span) -> str:
    """Return whether a span is `unseen`, `struck`, `raised` or `plain`."""
    look = span.look
    if look.is_unseen:
        return "unseen"
    return "struck" if look.struck else "raised" if look.raised else "plain"
