"""Define the marks on an upright page. Distances are in points from its top left corner."""

from dataclasses import dataclass, field

from ceniky.czech.figures import Figures


# Glyphs and rules are values and are never changed. Freezing them would make them slow to create.
@dataclass(slots=True, order=True, unsafe_hash=True)
class Glyph:
    """A character, or a run of characters with no space in it."""

    left: float
    right: float
    baseline: float
    text: str
    size: float
    bold: bool = False
    spaced: bool = False
    """A space character stands before it in the same run of text."""
    fresh: bool = False
    """It begins a run of text."""
    turn: int = 0
    """Quarter turns anticlockwise. Its other measures are those of the page turned to suit it."""


@dataclass(slots=True, unsafe_hash=True)
class Rule:
    """A horizontal or vertical line."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Marks:
    glyphs: list[Glyph] = field(default_factory=list)
    horizontals: list[Rule] = field(default_factory=list)
    verticals: list[Rule] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Phrase:
    """Words that belong together, on one line or stacked on several."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    size: float
    bold: bool = False
    figures: Figures | None = None
    turned: bool = False
    centre: float = field(init=False)
    middle: float = field(init=False)

    def __post_init__(self) -> None:
        self.centre, self.middle = (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def shares_column(self, other: "Phrase") -> bool:
        """Return whether two phrases overlap from left to right."""
        return self.left < other.right and other.left < self.right


def joined(phrases: list[Phrase], separator: str) -> Phrase:
    """Return one phrase that has the texts, the extent and the figures of several."""
    first = phrases[0]
    if len(phrases) == 1:
        return first
    figures = [figure for p in phrases if p.figures for figure in p.figures.figures]
    return Phrase(
        separator.join([phrase.text for phrase in phrases]),
        min([phrase.left for phrase in phrases]),
        min([phrase.top for phrase in phrases]),
        max([phrase.right for phrase in phrases]),
        max([phrase.bottom for phrase in phrases]),
        first.size,
        first.bold,
        first.figures and Figures(tuple(figures), first.figures.unit),
    )
