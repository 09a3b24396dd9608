"""Group figures into the rows of a table's body, and texts into those of its header."""

from bisect import bisect_left, bisect_right, insort
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from operator import attrgetter

from ceniky.readers.geometry.marks import Phrase
from ceniky.readers.geometry.ruling import Ruling

_ONE_LINE = 1.5
_ROW_PITCH = 4.2
_TALLEST_CELL = 60  # type sizes; rules further apart than this frame a page, not a cell


@dataclass(slots=True, eq=False)
class Level:
    """The phrases of one row, while it is being put together."""

    top: float
    bottom: float
    phrases: list[Phrase] = field(default_factory=list)
    has_figures: bool = False

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    def is_free_at(self, phrase: Phrase) -> bool:
        """Return whether the row has nothing in a phrase's column."""
        return not any(map(phrase.shares_column, self.phrases))


class Body:
    """The rows that hold figures, from the top down."""

    def __init__(self, phrases: list[Phrase], ruling: Ruling) -> None:
        self.ruling = ruling
        tall = _merged_down(phrases, ruling)
        self.rows = _levels([p for p in phrases if p.figures and p not in tall], has_figures=True)
        self._middles = [row.middle for row in self.rows]
        for phrase, bands in tall.items():
            for top, bottom in bands:
                for row in self.within(top, bottom) or [self._add_row(top, bottom)]:
                    row.phrases.append(phrase)

    def _add_row(self, top: float, bottom: float) -> Level:
        """Add a row that has only merged figures, and return it."""
        row, inset = Level(top, bottom, has_figures=True), (bottom - top) / 6
        row.top, row.bottom = top + inset, bottom - inset
        index = bisect_left(self._middles, row.middle)
        self.rows.insert(index, row)
        self._middles.insert(index, row.middle)
        return row

    def within(self, top: float, bottom: float) -> list[Level]:
        """Return the rows whose middles lie between two heights."""
        return self.rows[bisect_left(self._middles, top) : bisect_right(self._middles, bottom)]

    def around(self, middle: float) -> tuple[Level | None, Level | None]:
        """Return the rows just above and just below a height."""
        index = bisect_left(self._middles, middle)
        above = self.rows[index - 1] if index else None
        return above, self.rows[index] if index < len(self.rows) else None

    def beside(self, phrase: Phrase, reach: float) -> Level | None:
        """Return the nearest row that a phrase is level with, give or take some type sizes."""
        middle, slack = phrase.middle, phrase.size * reach
        nearest = None
        for row in self.around(middle):
            if (
                row
                and row.top - slack <= middle <= row.bottom + slack
                and not (nearest and abs(nearest.middle - middle) <= abs(row.middle - middle))
                and not self.ruling.floors.between(
                    min(middle, row.middle), max(middle, row.middle), phrase.centre
                )
                and not any(p.figures for p in filter(phrase.shares_column, row.phrases))
            ):
                nearest = row
        return nearest


def band_of(phrase: Phrase, ruling: Ruling) -> tuple[float, float] | None:
    """Return the rules above and below a phrase."""
    band = ruling.floors.around(phrase.middle, phrase.centre)
    return band if band and band[1] - band[0] < phrase.size * _TALLEST_CELL else None


def is_filled(band: tuple[float, float], middles: list[float], size: float) -> bool:
    """Return whether rows fill the room between two rules. If not, those are two tables'."""
    return all(b - a < size * _ROW_PITCH for a, b in pairwise([band[0], *middles, band[1]]))


def text_levels(phrases: list[Phrase]) -> list[Level]:
    """Return the rows of a header. Each text of several lines joins the row it fits best."""
    tall = {p for p in phrases if p.bottom - p.top > p.size * _ONE_LINE}
    rows = _levels([phrase for phrase in phrases if phrase not in tall])
    for phrase in sorted(tall, key=lambda p: (p.bottom - p.top, p.top, p.left)):
        first = bisect_left(rows, phrase.top, key=attrgetter("middle"))
        last = bisect_right(rows, phrase.bottom, key=attrgetter("middle"))
        free = [row for row in rows[first:last] if row.is_free_at(phrase)]
        if free:
            max(free, key=partial(_fit, phrase)).phrases.append(phrase)
        else:
            insort(rows, Level(phrase.top, phrase.bottom, [phrase]), key=attrgetter("middle"))
    return rows


def _fit(phrase: Phrase, row: Level) -> tuple[bool, int]:
    drift = min(
        abs(row.top - phrase.top), abs(row.middle - phrase.middle), abs(row.bottom - phrase.bottom)
    )
    return drift < phrase.size * 0.3, len(row.phrases)


def _levels(phrases: list[Phrase], has_figures: bool = False) -> list[Level]:
    """Return rows of the phrases that stand side by side and overlap by about half a line."""
    rows: list[Level] = []
    for phrase in sorted(phrases, key=attrgetter("middle")):
        row = rows[-1] if rows else None
        if row and row.is_free_at(phrase):
            overlap = min(row.bottom, phrase.bottom) - max(row.top, phrase.top)
            if overlap >= min(row.bottom - row.top, phrase.bottom - phrase.top) * 0.45:
                row.phrases.append(phrase)
                row.top, row.bottom = min(row.top, phrase.top), max(row.bottom, phrase.bottom)
                continue
        rows.append(Level(phrase.top, phrase.bottom, [phrase], has_figures))
    return rows


def _merged_down(phrases: list[Phrase], ruling: Ruling) -> dict[Phrase, list[tuple[float, float]]]:
    """Return each figure whose cell spans several ruled rows, with those rows."""
    middles = [phrase.middle for phrase in phrases]
    tall = {}
    for phrase in phrases:
        band = band_of(phrase, ruling) if phrase.figures else None
        inner = band and ruling.floors.within(band[0] + phrase.size, band[1] - phrase.size)
        if not band or not inner:
            continue
        others = phrases[bisect_left(middles, band[0]) : bisect_right(middles, band[1])]
        others = [other for other in others if other is not phrase and not other.turned]
        cuts = sorted(
            {round(r.at) for r in inner if any(r.start < o.centre < r.end for o in others)}
        )
        rows = [(a, b) for a, b in pairwise([band[0], *cuts, band[1]]) if b - a > phrase.size]
        if len(rows) > 1 and _is_merged(phrase, rows, others, ruling):
            tall[phrase] = rows
    return tall


def _is_merged(
    figure: Phrase, rows: list[tuple[float, float]], others: list[Phrase], ruling: Ruling
) -> bool:
    """Return whether a figure's cell spans the rows, and does not reach to another table."""
    top, bottom = rows[0][0], rows[-1][1]
    centred = abs(figure.middle - (top + bottom) / 2) < figure.size
    walled = all(ruling.walls.around(figure.centre, (a + b) / 2) for a, b in rows)
    return (
        (centred or walled)
        and not any(
            figure.shares_column(other) or other.size > figure.size * 1.25 for other in others
        )
        and all(any(a < other.middle < b for other in others) for a, b in rows)
        and is_filled((top, bottom), [other.middle for other in others], figure.size)
    )
