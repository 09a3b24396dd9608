"""Gather blobs of ink into lines."""

from collections import defaultdict

from ceniky.readers.pdf.ocr.pieces import Piece
from ceniky.readers.pdf.pixels.blobs import Blob

_SMALLEST_LETTER = 8
_TALLEST_LETTER = 260
_TILE = 64  # the page is cut into squares, so that only near blobs are compared
# Proportions of the height of a letter or a line.
_UNLIKE = 2.15  # a bracket is about twice as high as a small letter
_UNLIKE_IF_WIDE = 1.8  # an icon is higher still
_LETTER_GAP = 1.1
CELL_GAP = 0.82
_SMALL_MARK = 0.62
_ICON_INK = 4.5


def _chains(blobs: list[Blob]) -> list[list[Blob]]:
    """Return the blobs of a letter's height, grouped into chains that stand side by side."""
    letters = [blob for blob in blobs if _SMALLEST_LETTER <= blob.height <= _TALLEST_LETTER]
    tiles: dict[tuple[int, int], list[list[Blob]]] = defaultdict(list)
    found: list[list[Blob]] = []
    for blob in sorted(letters, key=lambda blob: blob.left):
        reach = blob.height * _UNLIKE * _LETTER_GAP
        near = _tiles(blob.left - reach, blob.top, blob.left, blob.bottom)
        fits = [(fit, c) for t in near for c in tiles.get(t, ()) if (fit := _fit(c, blob))]
        if fits:
            chain = max(fits, key=lambda pair: pair[0])[1]
            chain.append(blob)
        else:
            found.append(chain := [blob])
        tile = tiles[blob.right // _TILE, int(blob.middle) // _TILE]
        if not any(other is chain for other in tile):
            tile.append(chain)
    return found


def _tiles(left: float, top: float, right: float, bottom: float) -> list[tuple[int, int]]:
    """Return the column and row of each square that a box touches, and of those just after it."""
    columns = range(int(left // _TILE), int(right // _TILE) + 2)
    return [(x, y) for x in columns for y in range(int(top // _TILE), int(bottom // _TILE) + 1)]


def _fit(chain: list[Blob], blob: Blob) -> float:
    """Return how well a letter goes on from the end of a chain: 0 if it does not."""
    best = 0.0
    for last in chain[-2:]:
        low, high = sorted((last.height, blob.height))
        overlap = min(last.bottom, blob.bottom) - max(last.top, blob.top)
        near = blob.left - chain[-1].right <= high * _LETTER_GAP
        taller = last if last.height == high else blob
        unlike = _UNLIKE if taller.width < high * 0.6 else _UNLIKE_IF_WIDE
        if near and high <= low * unlike and not _is_icon(last, blob) and overlap >= low * 0.6:
            best = max(best, overlap / high)
    return best


def _is_icon(last: Blob, blob: Blob) -> bool:
    """Return whether `last` is an icon before a word: apart, taller, and with far more ink."""
    apart = blob.left - last.right > blob.height * 0.3
    taller = last.height > blob.height * 1.2
    return apart and taller and last.area > max(blob.area, blob.height**2 / 5) * _ICON_INK


def gathered(blobs: list[Blob]) -> tuple[list[Piece], list[Blob]]:
    """Return the lines, with their accents and punctuation, and the small marks in no line."""
    lines = sorted(map(Piece, _chains(blobs)), key=lambda line: -line.ascent)
    tiles: dict[tuple[int, int], list[Piece]] = defaultdict(list)
    members: dict[Piece, list[Blob]] = {}
    for line in lines:
        # A few small marks that stand side by side may be the accents of a larger line.
        hosts = [_host(blob, tiles) for blob in line.blobs] if len(line.blobs) < 5 else [None]
        if all(hosts):
            for blob, host in zip(line.blobs, filter(None, hosts), strict=True):
                members[host].append(blob)
            continue
        members[line] = list(line.blobs)
        room = line.ascent
        for tile in _tiles(line.left - room, line.top - room, line.right, line.bottom + room):
            tiles[tile].append(line)
    strays: list[Blob] = []
    for blob in blobs:
        if blob.height < _SMALLEST_LETTER:
            near = _host(blob, tiles)
            (members[near] if near else strays).append(blob)
    return _rejoined([Piece(blobs) for blobs in members.values()]), strays


def _rejoined(lines: list[Piece]) -> list[Piece]:
    """Return the lines with those joined that only punctuation parts, as in `s.r.o., a`."""
    ends: dict[int, list[list[Piece]]] = defaultdict(list)
    found: list[list[Piece]] = []
    for line in sorted(lines, key=lambda line: line.left):
        for run in (run for off in range(-2, 3) for run in ends.get(line.baseline + off, ())):
            low, high = sorted((run[-1].ascent, line.ascent))
            if line.left - run[-1].right < high * CELL_GAP and high < low * _UNLIKE_IF_WIDE:
                run.append(line)
                break
        else:
            found.append([line])
            ends[line.baseline].append(found[-1])
    return [Piece(blob for line in run for blob in line.blobs) for run in found]


def _host(mark: Blob, tiles: dict[tuple[int, int], list[Piece]]) -> Piece | None:
    """Return the nearest line that a small mark may be an accent or punctuation of, or None."""
    best, least = None, float("inf")
    for line in tiles.get((int(mark.centre // _TILE), int(mark.middle // _TILE)), ()):
        height, top = line.ascent, line.baseline - line.ascent
        aside = max(line.left - mark.right, mark.left - line.right, 0)
        off = max(top - mark.bottom, (mark.top - line.baseline) * 3, 0)
        small = mark.height < height * _SMALL_MARK and mark.width < height * 1.8
        distance = off * 2 + aside
        if small and aside < height * 0.7 and off < height * 0.4 and distance < least:
            best, least = line, distance
    return best
