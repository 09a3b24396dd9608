"""Place text that is turned on its side: a narrow column's header, or a section's title."""

from operator import attrgetter

from ceniky.readers.geometry.marks import Phrase, joined
from ceniky.readers.geometry.rows import Body, Level
from ceniky.readers.geometry.ruling import Ruling

_NEAR = 6  # type sizes between a title and the labels of its rows
_HEADER = 4.5
_LINE_PITCH = 1.5


def turned_back(lines: list[Phrase], turn: int, ruling: Ruling) -> list[Phrase]:
    """Return turned lines, which are measured as they read, as whole texts on the upright page."""
    texts: list[list[Phrase]] = []
    for line in lines:
        for text in reversed(texts[-40:]):
            one, other = _upright(text[-1], turn), _upright(line, turn)
            if (
                0 < line.middle - text[-1].middle < line.size * _LINE_PITCH
                and line.shares_column(text[-1])
                and not ruling.walls.between(
                    min(one.centre, other.centre), max(one.centre, other.centre), other.middle
                )
            ):
                text.append(line)
                break
        else:
            texts.append([line])
    return [_upright(joined(text, " "), turn) for text in texts]


def _upright(phrase: Phrase, turn: int) -> Phrase:
    left, top, right, bottom = phrase.left, phrase.top, phrase.right, phrase.bottom
    for _ in range(turn):
        left, top, right, bottom = top, -right, bottom, -left
    return Phrase(phrase.text, left, top, right, bottom, phrase.size, phrase.bold, turned=True)


def span_turned(titles: list[Phrase], body: Body) -> None:
    """Add unruled section titles to their rows.

    Each is centred on its rows, which start where those of the title above end.
    """
    titles = sorted((t for t in titles if _is_beside_rows(t, body)), key=attrgetter("middle"))
    if not titles:
        return
    for rows in _blocks(body):
        own = [title for title in titles if rows[0].top <= title.middle <= rows[-1].bottom]
        for title, following in zip(own, [*own[1:], None], strict=False):
            count = _centred(title, rows, following.top) if following else len(rows)
            for row in rows[:count]:
                row.phrases.append(title)
            rows = rows[count:]


def _blocks(body: Body) -> list[list[Level]]:
    """Return the runs of rows that have no turned title yet and no header between them."""
    blocks: list[list[Level]] = []
    for row in body.rows:
        if not any(phrase.turned for phrase in row.phrases):
            if not blocks or row.top - blocks[-1][-1].bottom > row.phrases[0].size * _HEADER:
                blocks.append([])
            blocks[-1].append(row)
    return blocks


def _centred(title: Phrase, rows: list[Level], limit: float) -> int:
    """Return how many rows, counted from the first, have the title at their middle."""
    counts = [count for count, row in enumerate(rows, 1) if row.middle < limit]
    return min(
        counts, key=lambda n: abs(rows[0].top + rows[n - 1].bottom - 2 * title.middle), default=0
    )


def _is_beside_rows(title: Phrase, body: Body) -> bool:
    """Return whether a turned text stands just to the left of some rows."""
    rows: list[Level] = body.within(title.top - title.size, title.bottom + title.size)
    lefts = [phrase.left for row in rows for phrase in row.phrases]
    return (
        "_" not in title.text and bool(lefts) and 0 <= min(lefts) - title.right < title.size * _NEAR
    )
