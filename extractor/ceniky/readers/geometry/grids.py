"""Turn rows of phrases into grids and prose, with each cell as wide as its walls."""

from collections.abc import Callable, Iterator
from operator import attrgetter

from ceniky.readers.document import Block, Box, Cell, Grid, Prose, Spot
from ceniky.readers.geometry.broken_numbers import join_broken_numbers, take_numbers_as_words
from ceniky.readers.geometry.labels import place_texts
from ceniky.readers.geometry.marks import Phrase
from ceniky.readers.geometry.pairs import pair_stacked
from ceniky.readers.geometry.rows import Body, Level, band_of, text_levels
from ceniky.readers.geometry.ruling import Ruling
from ceniky.readers.geometry.turned import span_turned

Locate = Callable[[Box], Spot]

_GRID_GAP = 3.0  # type sizes of blank space that end a grid
_LONGEST_HEADING = 150
_LONGEST_HEADER = 110


def phrases_to_rows(phrases: list[Phrase], ruling: Ruling) -> list[Level]:
    """Return the rows of a flow from the top down, with wrapped labels and pairs joined."""
    phrases = join_broken_numbers(sorted(phrases, key=attrgetter("middle")), ruling)
    take_numbers_as_words(phrases, ruling)
    phrases = pair_stacked(phrases, ruling)
    body = Body(phrases, ruling)
    loose = place_texts([phrase for phrase in phrases if not phrase.figures], body)
    span_turned([p for p in loose if p.turned and not _heads_column(p, body)], body)
    loose = [phrase for phrase in loose if not phrase.turned or _heads_column(phrase, body)]
    wide = [phrase for phrase in loose if len(phrase.text) > _LONGEST_HEADER]
    rows = body.rows + text_levels([p for p in loose if len(p.text) <= _LONGEST_HEADER])
    rows += [Level(phrase.top, phrase.top + phrase.size, [phrase]) for phrase in wide]
    return sorted(rows, key=attrgetter("middle"))


def _heads_column(phrase: Phrase, body: Body) -> bool:
    """Return whether figures stand just under a turned text, which makes it a header."""
    _, floor = band_of(phrase, body.ruling) or (0, phrase.bottom)
    under = body.within(phrase.bottom, max(floor, phrase.bottom) + phrase.size * _GRID_GAP * 2)
    return any(p.figures and p.shares_column(phrase) for row in under for p in row.phrases)


def rows_to_blocks(rows: list[Level], ruling: Ruling, locate: Locate) -> Iterator[Block]:
    """Yield the grids and prose that rows make. A wide gap or a paragraph ends a grid."""
    run: list[Level] = []
    for row in rows:
        first = row.phrases[0]
        is_prose = len(row.phrases) == 1 and len(first.text) > _LONGEST_HEADING
        if run and (is_prose or _gap(run[-1], row) > first.size * _GRID_GAP):
            yield from _blocks(run, ruling, locate)
            run = []
        run.append(row)
    yield from _blocks(run, ruling, locate)


def _gap(above: Level, below: Level) -> float:
    top, bottom = below.top, above.bottom
    if not below.has_figures:
        top = min(phrase.top for phrase in below.phrases)
    if not above.has_figures:
        bottom = max(phrase.bottom for phrase in above.phrases)
    return top - bottom


def prose(phrase: Phrase, locate: Locate, aside: bool = False) -> Prose:
    """Return a phrase as a block of prose."""
    return Prose(_cell(phrase, None, locate), aside or phrase.turned)


def _blocks(run: list[Level], ruling: Ruling, locate: Locate) -> Iterator[Block]:
    """Yield a grid, with the lone lines before and after it as prose."""
    walls = _walls(run, ruling)
    tabular = [
        index
        for index, row in enumerate(run)
        if len(row.phrases) > 1
        or row.has_figures
        or (row.phrases[0] in walls and index < len(run) - 1)
    ]
    if not any(len(row.phrases) > 1 or row.has_figures for row in run):
        tabular = []
    first, last = (tabular[0], tabular[-1] + 1) if tabular else (len(run), len(run))
    yield from (prose(row.phrases[0], locate) for row in run[:first])
    if tabular:
        cells = {p: _cell(p, walls.get(p), locate) for row in run[first:last] for p in row.phrases}
        rows = [
            sorted(row.phrases, key=lambda p: (round(p.left), p.top)) for row in run[first:last]
        ]
        yield Grid(tuple(tuple(cells[phrase] for phrase in row) for row in rows))
    yield from (prose(row.phrases[0], locate) for row in run[last:])


def _walls(run: list[Level], ruling: Ruling) -> dict[Phrase, tuple[float, float]]:
    """Return the walls of each phrase that has a cell to itself."""
    walls: dict[Phrase, tuple[float, float]] = {}
    shared = set()
    if not ruling.walls.rules:
        return walls
    for row in run:
        inside: dict[tuple[float, float], list[Phrase]] = {}
        for phrase in row.phrases:
            around = ruling.walls.around(phrase.centre, phrase.middle)
            slack = phrase.size
            if around and around[0] < phrase.left + slack and phrase.right - slack < around[1]:
                inside.setdefault(around, []).append(phrase)
        for around, phrases in inside.items():
            if len(phrases) == 1:
                walls[phrases[0]] = around
            elif sum(bool(phrase.figures) for phrase in phrases) > 2 or not _is_pair(phrases):
                shared.add(around)
    # Walls that hold several columns in one row are no single cell in another.
    return {phrase: around for phrase, around in walls.items() if around not in shared}


def _is_pair(phrases: list[Phrase]) -> bool:
    """Return whether phrases stand one above another."""
    return all(a.shares_column(phrases[0]) for a in phrases)


def _cell(phrase: Phrase, walls: tuple[float, float] | None, locate: Locate) -> Cell:
    left, right = walls or (phrase.left, phrase.right)
    spot = locate((phrase.left, phrase.top, phrase.right, phrase.bottom))
    return Cell(phrase.text, left, right, spot, bool(walls), phrase.bold, phrase.size)
