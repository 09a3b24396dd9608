"""Give each label to the rows that it names."""

import re
from operator import attrgetter

from ceniky.readers.geometry.marks import Phrase, joined
from ceniky.readers.geometry.rows import Body, Level, band_of, is_filled
from ceniky.readers.geometry.wrapping import BARE_UNIT, chains, line_lengths, row_of

_LEVEL_WITH = 0.2  # of the type size
_ROW_NUMBER = re.compile(r"\d\d?\.?")


def place_texts(texts: list[Phrase], body: Body) -> list[Phrase]:
    """Add the labels to the body's rows, and return the texts that belong to none."""
    upright = [phrase for phrase in texts if not phrase.turned]
    rows = {phrase: body.beside(phrase, _LEVEL_WITH) for phrase in upright}
    blocks = [(joined(lines, " "), row_of(lines, rows)) for lines in chains(upright, rows, body)]
    for block, row in blocks:
        if row:
            row.phrases.append(block)
    lengths = line_lengths(sorted((b for b, row in blocks if not row), key=attrgetter("middle")))
    loose = [b for b, row in blocks if not row and (lengths[b] > 3 or not _adopted(b, body))]
    loose += [phrase for phrase in texts if phrase.turned]
    everything = [block for block, _ in blocks]
    spanning = {
        block for block in [*everything, *loose] if _span_ruled_rows(block, everything, body)
    }
    spanning |= _span_unruled_rows([b for b in everything if b not in spanning], rows, body)
    return [block for block in loose if block not in spanning]


def _adopted(block: Phrase, body: Body) -> bool:
    """Add a text to the unlabelled row just above or below it, and return whether it was."""
    row = body.beside(block, 0.9)
    if not row:
        return False
    if (
        BARE_UNIT.fullmatch(block.text)
        and not any(p.shares_column(block) for p in row.phrases if p.figures)
        and row.middle < block.middle
    ):
        row.phrases.append(block)
        return True
    figures = [
        phrase
        for phrase in row.phrases
        if phrase.figures and not _ROW_NUMBER.fullmatch(phrase.text)
    ]
    labels = [p for p in row.phrases if not p.figures and p.shares_column(block)]
    level = any(row.top <= label.middle <= row.bottom for label in labels)
    if level or not figures or block.right > min(phrase.left for phrase in figures):
        return False
    row.phrases.append(block)
    return True


def _has_inner_label(row: Level, block: Phrase) -> bool:
    """Return whether a row has a label to the right of a text, and nothing in its column."""
    return any(not p.figures and p.left >= block.right for p in row.phrases) and all(
        p is block or not p.shares_column(block) for p in row.phrases
    )


def _span_ruled_rows(block: Phrase, blocks: list[Phrase], body: Body) -> bool:
    """Add a label that is alone between two rules to each row between them, if it is one."""
    band = band_of(block, body.ruling)
    rows = body.within(*band) if band else []
    if not band or len(rows) < 2 or not all(_has_inner_label(row, block) for row in rows):
        return False
    if any(
        b is not block and band[0] < b.middle < band[1] and b.shares_column(block) for b in blocks
    ):
        return False
    filled = block.turned or is_filled(band, [row.middle for row in rows], block.size)
    if block.bottom <= rows[0].top or not filled:
        return False
    for row in rows:
        if block not in row.phrases:
            row.phrases.append(block)
    return True


def _span_unruled_rows(
    blocks: list[Phrase], rows: dict[Phrase, Level | None], body: Body
) -> set[Phrase]:
    """Add each outer label to as many rows above it as below, and return those labels."""
    spanning = set()
    index = {row: position for position, row in enumerate(body.rows)}
    for block in blocks:
        above, below = body.around(block.middle)
        level = rows[block] if block in rows else body.beside(block, _LEVEL_WITH)
        start = index[level] if level else index[above] if above and below else None
        if start is None or not _has_inner_label(body.rows[start], block):
            continue
        if not level and above and below and below.top - above.bottom > block.size * 1.3:
            continue
        first, last = start, start if level else start + 1
        while first > 0 and last + 1 < len(body.rows) and _in_run(body.rows, first - 1, block):
            if not _in_run(body.rows, last + 1, block):
                break
            first, last = first - 1, last + 1
        opens = first == 0 or not _in_run(body.rows, first - 1, block)
        led = first > 0 and _is_top_aligned(body.rows, first, block)
        if last > first and opens and not led and _has_inner_label(body.rows[last], block):
            spanning.add(block)
            for row in body.rows[first : last + 1]:
                if block not in row.phrases:
                    row.phrases.append(block)
    return spanning


def _in_run(rows: list[Level], position: int, block: Phrase) -> bool:
    """Return whether a row is close enough to its neighbour to share an outer label with it."""
    row = rows[position]
    toward = rows[position + 1] if row.middle < block.middle else rows[position - 1]
    gap = max(row.top - toward.bottom, toward.top - row.bottom)
    return gap < block.size * 1.6 and _has_inner_label(row, block)


def _is_top_aligned(rows: list[Level], first: int, block: Phrase) -> bool:
    """Return whether the rows above a label may be named by an earlier label, set at their top."""
    before = rows[first - 1]
    labels = [p for p in before.phrases if not p.figures and p.shares_column(block)]
    if not labels or rows[first].top - before.bottom >= block.size * 1.6:
        return False
    level = rows[first].top <= block.middle <= rows[first].bottom
    alone = first < 2 or labels[0] not in rows[first - 2].phrases
    return alone and not level and any(r.top <= block.middle <= r.bottom for r in rows[first:][:9])
