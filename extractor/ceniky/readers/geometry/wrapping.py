"""Join the lines of a wrapped label, or of a paragraph."""

import re
from collections import defaultdict
from itertools import pairwise

from ceniky.czech import wording
from ceniky.czech.text import CAPITAL
from ceniky.readers.geometry.marks import Phrase
from ceniky.readers.geometry.pairs import is_basis, is_ruled_apart, neighbours
from ceniky.readers.geometry.rows import Body, Level, band_of, is_filled

# In type sizes.
_LEADING = 1.28
_LINE_PITCH = 1.42
_PROSE_PITCH = 1.7
_ALIGNED = 0.8
_HEADER_DEPTH = 9.0

BARE_UNIT = wording.phrase("page.bare_unit")
_FRESH_START = wording.phrase("page.fresh_start")
_CROWNS = wording.phrase("page.crowns")
_NUMBERED = re.compile(rf"(?:\d|[IVX]+|[A-F])[.)] {CAPITAL}")
_NUMBER = re.compile(r"[\d ,.]+(?:[MK]Wh)?|20\d\d\b.*", re.IGNORECASE)
_CODES = re.compile(r"[CD] ?\d\d ?d")
_UNFINISHED = wording.phrase("page.unfinished")


def chains(
    phrases: list[Phrase], rows: dict[Phrase, Level | None], body: Body
) -> list[list[Phrase]]:
    """Return the lines of each label or paragraph. `rows` has the row beside each line."""
    links = [
        link
        for link in neighbours(phrases, _PROSE_PITCH)
        if not is_ruled_apart(*link, body.ruling) or _overflows(*link, rows)
    ]
    above: dict[Phrase, list[Phrase]] = defaultdict(list)
    for upper, lower in links:
        above[lower].append(upper)
    below = dict(links)
    lengths = line_lengths(phrases)
    fields = _fields(phrases)
    chain_of = {phrase: [phrase] for phrase in phrases}
    # The closest lines join first, so that a line between two labels goes to the nearer.
    for upper, lower in sorted(links, key=lambda link: round(link[1].middle - link[0].middle)):
        first, second = chain_of[upper], chain_of[lower]
        if len(above[lower]) > 1 or _are_twins(upper, lower) or {upper, lower} <= fields:
            continue
        row, next_row = row_of(first, rows), row_of(second, rows)
        if _share_a_cell(upper, lower, row, next_row, body) or (
            _alike(upper, lower)
            and _continues(upper, lower, row, next_row, body, lengths)
            and not _parts(upper, lower, below, above)
        ):
            first += second
            chain_of.update(dict.fromkeys(second, first))
    return [chain for phrase, chain in chain_of.items() if chain[0] is phrase]


def row_of(lines: list[Phrase], rows: dict[Phrase, Level | None]) -> Level | None:
    """Return the row beside the first of a label's lines that has one."""
    return next(filter(None, map(rows.get, lines)), None)


def _fields(phrases: list[Phrase]) -> set[Phrase]:
    """Return each caption that ends in a colon and has a value beside it, and that value.

    Produkt:        Klid
    Platnost od:    1. 7. 2026
    """
    return {
        phrase
        for caption, value in pairwise(phrases)
        if caption.text[-1] == ":" and abs(value.middle - caption.middle) < caption.size / 2
        for phrase in (caption, value)
    }


def _overflows(upper: Phrase, lower: Phrase, rows: dict[Phrase, Level | None]) -> bool:
    """Return whether a header is too tall for its row, so that a rule runs between its lines."""
    tight = lower.middle - upper.middle < upper.size * _LEADING
    return (
        tight and not rows[upper] and not rows[lower] and _runs_on(lower) and _alike(upper, lower)
    )


def _are_twins(upper: Phrase, lower: Phrase) -> bool:
    """Return whether two lines are both units or both VAT words, and so not one label."""
    are_units = BARE_UNIT.fullmatch(upper.text) and BARE_UNIT.fullmatch(lower.text)
    return bool(are_units) or (is_basis(upper) and is_basis(lower))


def line_lengths(phrases: list[Phrase]) -> dict[Phrase, int]:
    """Return how many phrases stand on each phrase's line."""
    lines: list[list[Phrase]] = []
    for phrase in phrases:
        if lines and phrase.middle - lines[-1][0].middle < phrase.size * 0.8:
            lines[-1].append(phrase)
        else:
            lines.append([phrase])
    return {phrase: len(line) for line in lines for phrase in line}


def _share_a_cell(
    upper: Phrase, lower: Phrase, row: Level | None, next_row: Level | None, body: Body
) -> bool:
    """Return whether two lines lie between the same rules, and so in one cell."""
    band = band_of(upper, body.ruling) if row or next_row else None
    rows = body.within(*band) if band else []
    if not band or not rows or band != band_of(lower, body.ruling):
        return False
    if len(rows) == 1:
        return band[1] - band[0] < upper.size * 5.5 and _runs_on(lower)
    figure = next(phrase for phrase in rows[0].phrases if phrase.figures)
    ruled = body.ruling.floors.between(rows[0].middle, rows[1].middle, figure.centre)
    return ruled and _alike(upper, lower) and is_filled(band, [r.middle for r in rows], upper.size)


def _alike(upper: Phrase, lower: Phrase) -> bool:
    """Return whether two lines have the same size of type and are aligned."""
    drift = min(
        abs(upper.left - lower.left),
        abs(upper.centre - lower.centre),
        abs(upper.right - lower.right),
    )
    may_drift = len(upper.text) > 40 or (_runs_on(lower) and _UNFINISHED.search(upper.text))
    hanging = bool(may_drift) and drift < upper.size * 3
    return abs(upper.size - lower.size) < upper.size * 0.12 and (
        drift < upper.size * _ALIGNED or hanging
    )


def _runs_on(phrase: Phrase) -> bool:
    """Return whether a line starts as the rest of a label does, such as in lower case."""
    text = phrase.text
    return (
        text[0].islower()
        or text[0] in "([/"
        or bool(_CROWNS.match(text) or _NUMBER.fullmatch(text))
    )


def _continues(
    upper: Phrase,
    lower: Phrase,
    row: Level | None,
    next_row: Level | None,
    body: Body,
    lengths: dict[Phrase, int],
) -> bool:
    """Return whether the lower of two lines goes on from the upper one."""
    if row and next_row:
        return row is next_row
    if not row and _is_heading(upper, lower, next_row):
        return False
    tight = lower.middle - upper.middle <= upper.size * _LINE_PITCH
    if not row and not next_row:
        if (
            _FRESH_START.match(lower.text)
            or (_CODES.match(lower.text) and not _UNFINISHED.search(upper.text))
            or (is_basis(lower) and lengths[lower] > lengths[upper])
        ):
            return False
        long = len(upper.text) > 40
        open_ended = (
            long and upper.text[-1] not in ".:" and (_runs_on(lower) or len(upper.text) > 70)
        )
        unfinished = _runs_on(lower) or _UNFINISHED.search(upper.text)
        # In a header, a line with fewer cells than the next is a tier of groups.
        close = lower.middle - upper.middle < upper.size * _LEADING
        tier = min(lengths[upper], lengths[lower]) > 1 and (
            close or lengths[upper] >= lengths[lower]
        )
        in_header = not long and (
            tier
            or (lower.text.isupper() and (lengths[upper] + lengths[lower] > 2 or upper.size > 15))
        )
        return open_ended or (
            tight
            and upper.bold == lower.bold
            and bool(unfinished or (in_header and _tops_figures(lower, body)))
        )
    if not tight:
        return False
    if upper.bold != lower.bold:
        return bool(row) and _runs_on(lower)
    if next_row and BARE_UNIT.fullmatch(lower.text) and lengths[upper] > 2:
        return False  # the header of a column of units
    band = band_of(upper, body.ruling)
    boxed = band and band[1] - band[0] < upper.size * 5.5 and len(body.within(*band)) == 1
    return bool(boxed) or _runs_on(lower)


def _tops_figures(phrase: Phrase, body: Body) -> bool:
    """Return whether a line is in a header, where even a capital may go on from above."""
    below = body.within(phrase.bottom, phrase.bottom + phrase.size * _HEADER_DEPTH)
    return bool(below) or phrase.text.isupper()


def _is_heading(upper: Phrase, lower: Phrase, next_row: Level | None) -> bool:
    """Return whether a line is a heading: it is in capitals, numbered, or over figures."""
    if len(upper.text) > 12 and upper.text.isupper() and lower.text[:3].islower():
        return True
    figures = [phrase for phrase in next_row.phrases if phrase.figures] if next_row else []
    numbered = _NUMBERED.match(upper.text) and not _UNFINISHED.search(upper.text)
    return bool(figures) and (
        bool(numbered) or any(f.left > upper.left and f.shares_column(upper) for f in figures)
    )


def _parts(
    upper: Phrase, lower: Phrase, below: dict[Phrase, Phrase], above: dict[Phrase, list[Phrase]]
) -> bool:
    """Return whether two lines are further apart than those next to them, as cells are."""
    pitch = lower.middle - upper.middle
    pitches = [below[lower].middle - lower.middle] if lower in below else []
    pitches += [upper.middle - other.middle for other in above.get(upper, ())]
    return not _runs_on(lower) and any(pitch > other * 1.12 for other in pitches)
