"""Sort glyphs into lines, with accents and raised marks put beside their letters."""

import unicodedata
from bisect import bisect_left
from dataclasses import replace
from operator import attrgetter

from ceniky.czech.figures import raised_text
from ceniky.readers.geometry.marks import Glyph

_SAME_BASELINE = 0.2  # of the type size, as are all the proportions here
_SMALLER = 0.88
_RAISED_UP_TO = 0.65
_TOUCHING = 0.35
ACCENTS = {"´": "\u0301", "ˊ": "\u0301", "ˇ": "\u030c", "˚": "\u030a", "¨": "\u0308"}
ACCENTS |= {mark: mark for mark in ACCENTS.values()}


def glyphs_to_lines(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Return the lines from the top down, each from left to right."""
    lines: list[list[Glyph]] = []
    limit = float("-inf")
    accents = []
    for glyph in sorted(glyphs, key=attrgetter("baseline")):
        if glyph.text in ACCENTS:
            accents.append(glyph)
        elif glyph.baseline > limit:
            limit = glyph.baseline + glyph.size * _SAME_BASELINE
            lines.append([glyph])
        else:
            lines[-1].append(glyph)
    for line in lines:
        line.sort(key=attrgetter("left"))  # the letters of a ligature share a place, in order
    _put_on(accents, lines)
    _gather_small_print(lines)
    return [_undoubled(line) for line in lines if line]


def _put_on(accents: list[Glyph], lines: list[list[Glyph]]) -> None:
    """Join each accent that is printed separately to the letter under it."""
    baselines = [line[0].baseline for line in lines]
    for accent in accents:
        centre = (accent.left + accent.right) / 2 - 0.01
        first = bisect_left(baselines, accent.baseline - accent.size * 0.3)
        last = bisect_left(baselines, accent.baseline + accent.size * 0.6)
        for line in lines[first:last]:
            index = bisect_left(line, centre, key=attrgetter("left")) - 1
            host = line[index]
            if index >= 0 and centre <= host.right + accent.size * _TOUCHING:
                share = (centre - host.left) / max(host.right - host.left, 0.01)
                after = min(int(share * len(host.text)) + 1, len(host.text))
                text = (
                    host.text[:after].replace("ı", "i") + ACCENTS[accent.text] + host.text[after:]
                )
                line[index] = replace(host, text=unicodedata.normalize("NFC", text))
                break


def _gather_small_print(lines: list[list[Glyph]]) -> None:
    """Move superscripts and subscripts to the line of the text that they touch."""
    sizes = [{glyph.size for glyph in line} for line in lines]
    baselines = [line[0].baseline for line in lines]
    for index, host in enumerate(lines):
        size = max(sizes[index])
        first = bisect_left(baselines, baselines[index] - size * (_RAISED_UP_TO + _SAME_BASELINE))
        last = bisect_left(baselines, baselines[index] + size * 0.4)
        for near in range(first, last):
            if near != index and min(sizes[near]) < size * _SMALLER and host:
                lines[near] = _moved_to(host, lines[near], raised=near < index)


def _moved_to(host: list[Glyph], line: list[Glyph], raised: bool) -> list[Glyph]:
    """Move the small print of a line into the host line, and return the glyphs that stay."""
    runs: list[list[Glyph]] = []
    for glyph in line:
        if runs and glyph.left - runs[-1][-1].right < glyph.size * _TOUCHING:
            runs[-1].append(glyph)
        else:
            runs.append([glyph])
    kept = []
    for run in runs:
        text, first = "".join(glyph.text for glyph in run), run[0]
        index = bisect_left(host, first.left, key=attrgetter("left"))
        touched = [
            glyph
            for glyph in host[max(index - 1, 0) : index + 1]
            if first.size < glyph.size * _SMALLER
            and abs(glyph.baseline - first.baseline) <= glyph.size * _RAISED_UP_TO
            and -0.2 < max(first.left - glyph.right, glyph.left - run[-1].right) / glyph.size < 0.4
        ]
        if not touched or len(text) > 8:
            kept += run
            continue
        before = _last_word(host[max(index - 9, 0) : index])
        text = raised_text(text, before) if raised else text
        left = min(first.left, touched[0].right) if touched[0].left < first.left else first.left
        mark = replace(touched[0], left=left, right=run[-1].right, text=text, spaced=False)
        host.insert(index, mark)
    return kept


def _last_word(glyphs: list[Glyph]) -> str:
    word = ""
    for glyph, following in reversed(list(zip(glyphs, [*glyphs[1:], None], strict=False))):
        if following and following.left - glyph.right > glyph.size * 0.14:
            break
        word = glyph.text + word
    return word


def _undoubled(line: list[Glyph]) -> list[Glyph]:
    """Return a line without the second copies with which a file fakes bold type."""
    kept = [line[0]]
    for glyph in line[1:]:
        last = kept[-1]
        if glyph.left < last.right and (whole := _printed_twice(last, glyph)):
            kept[-1] = replace(whole, bold=True, spaced=last.spaced, fresh=last.fresh)
        else:
            kept.append(glyph)
    return kept


def _printed_twice(last: Glyph, glyph: Glyph) -> Glyph | None:
    """Return the copy that holds the other, since copies may be cut into different pieces."""
    slack = last.size * 0.1
    is_wide = glyph.right - glyph.left > glyph.size / 2
    if glyph.text in "ft" and glyph.left == last.left and is_wide and not glyph.fresh:
        return None  # the letters of a ligature share its place
    if glyph.text == last.text:
        reach = max((last.right - last.left) / len(last.text) / 2, slack)
        return replace(last, right=glyph.right) if glyph.left - last.left < reach else None
    if glyph.text in last.text and glyph.right < last.right + slack:
        return last
    return glyph if glyph.text.startswith(last.text) and glyph.left < last.left + slack else None
