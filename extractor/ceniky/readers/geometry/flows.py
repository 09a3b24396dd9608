"""Cut a page into flows, so that prose or a second table beside a table stays out of it."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter, itemgetter
from typing import NamedTuple

from ceniky.czech import wording
from ceniky.readers.geometry.marks import Phrase
from ceniky.readers.geometry.ruling import Ruling

_TABLE_GAP = 3.5  # type sizes between two lines of figures that end a run of them
_HEADING = 1.25
_GUTTER = 0.7
_PROSE_WORDS = 3.0
_WORD = re.compile(r"[^\W\d_]{3,}")
_UNIT = wording.phrase("page.short_unit")
_LABEL_WORD = wording.phrase("page.label_word")


@dataclass(slots=True)
class Flow:
    phrases: list[Phrase]
    bottom: float
    """Where in the page's main flow it is to be read."""
    is_table: bool


@dataclass(slots=True)
class _Strip:
    """What stands between two gutters."""

    left: float
    right: float
    phrases: list[Phrase]
    ruled: bool = False

    @property
    def has_prices(self) -> bool:
        return sum(map(is_price, self.phrases)) * 5 >= max(len(self.phrases), 1)

    @property
    def has_labels(self) -> bool:
        return any(_LABEL_WORD.search(p.text) for p in self.phrases if not p.figures)

    @property
    def words(self) -> float:
        """Return how many words its phrases have on average."""
        texts = {phrase.text for phrase in self.phrases if not _UNIT.search(phrase.text)}
        return sum(len(_WORD.findall(text)) for text in texts) / max(len(self.phrases), 1)

    @property
    def is_wordy(self) -> bool:
        return not self.has_prices and self.words >= _PROSE_WORDS


class _Cut(NamedTuple):
    before: _Strip
    after: _Strip
    far_right: bool
    """What is cut off is on the right."""
    is_table: bool


def is_price(phrase: Phrase) -> bool:
    """Return whether a phrase is a figure, and not just a row's number."""
    return bool(phrase.figures and phrase.figures.figures) and len(phrase.text.rstrip(".")) > 2


def carve(phrases: list[Phrase], ruling: Ruling) -> tuple[list[Phrase], list[Flow]]:
    """Return the page's main flow, and the flows beside it."""
    main = sorted(phrases, key=attrgetter("middle"))
    middles = [phrase.middle for phrase in main]
    taken: set[Phrase] = set()
    flows = []
    for top, bottom, size in _runs_of_figures(main):
        first, last = bisect_left(middles, top), bisect_right(middles, bottom)
        level = [phrase for phrase in main[first:last] if phrase not in taken and not phrase.turned]
        for cut in _cuts(_strips(level, ruling, top, bottom, size)):
            gutter = (cut.before.right, cut.after.left)
            beside = [phrase for phrase in level if (phrase.left >= gutter[1]) == cut.far_right]
            beside += _along(gutter, reversed(main[:first]), top, cut, ruling)
            beside += _along(gutter, main[last:], bottom, cut, ruling)
            beside = [phrase for phrase in beside if phrase not in taken]
            if beside:
                taken.update(beside)
                flows.append(Flow(beside, max(bottom, *(p.middle for p in beside)), cut.is_table))
    return [phrase for phrase in main if phrase not in taken], flows


def _runs_of_figures(phrases: list[Phrase]) -> Iterator[tuple[float, float, float]]:
    """Yield the top, bottom and type size of each stretch of the page that has prices."""
    run: list[Phrase] = []
    for phrase in filter(is_price, phrases):
        if run and phrase.middle - run[-1].middle > phrase.size * _TABLE_GAP:
            yield run[0].top, run[-1].bottom, run[0].size
            run = []
        run.append(phrase)
    if run:
        yield run[0].top, run[-1].bottom, run[0].size


def _strips(
    level: list[Phrase], ruling: Ruling, top: float, bottom: float, size: float
) -> list[_Strip]:
    """Return the strips between the gutters of a stretch of the page, from left to right."""
    rules = ruling.floors.within(top - size, bottom + size)
    pieces: list[tuple[float, float, Phrase | None]] = [(p.left, p.right, p) for p in level]
    pieces += [(rule.start, rule.end, None) for rule in rules]
    strips: list[_Strip] = []
    for left, right, phrase in sorted(pieces, key=itemgetter(0)):
        if not strips or left >= strips[-1].right + size * _GUTTER:
            strips.append(_Strip(left, right, []))
        elif right > strips[-1].right:
            strips[-1].right = right
        if phrase:
            strips[-1].phrases.append(phrase)
        else:
            strips[-1].ruled = True
    return [strip for strip in strips if strip.phrases]


def _cuts(strips: list[_Strip]) -> Iterator[_Cut]:
    """Yield each gutter that has prose, or a second table, on its far side."""
    priced = [index for index, strip in enumerate(strips) if strip.has_prices]
    if not priced:
        return
    for index in range(priced[-1] + 1, len(strips)):
        strip = strips[index]
        if strip.is_wordy or (len(strip.phrases) > 2 and strip.words >= 1.5):
            yield _Cut(strips[index - 1], strip, far_right=True, is_table=False)
            break
    first_labels = {
        p.text for strip in strips[: priced[0] + 1] for p in strip.phrases if not p.figures
    }
    widest = max((b.left - a.right for a, b in pairwise(strips)), default=0.0)
    for index in range(priced[-1], priced[0], -1):
        before, after = strips[index - 1 : index + 1]
        apart = (before.ruled and after.ruled) or (
            after.left - before.right == widest and not after.has_prices
        )
        repeats = {p.text for p in after.phrases} <= first_labels and not after.has_prices
        if (apart or repeats) and after.has_labels and len({p.text for p in after.phrases}) > 1:
            yield _Cut(before, after, far_right=True, is_table=True)
    labelled = [index for index in range(priced[0] + 1) if strips[index].has_labels]
    for index in reversed(range(max(labelled, default=0))):
        strip = strips[index]
        running = sum(phrase.text[0].islower() for phrase in strip.phrases) >= 2
        if (strip.is_wordy and (strips[labelled[-1]].ruled or running)) or _is_panel(strip, strips):
            yield _Cut(strip, strips[index + 1], far_right=False, is_table=False)
            break


def _is_panel(strip: _Strip, strips: list[_Strip]) -> bool:
    """Return whether a strip gives the sheet's date, or keeps its own lines and sizes."""
    if any(wording.says("page.validity", phrase.text) for phrase in strip.phrases):
        return True
    prices = [phrase for each in strips for phrase in each.phrases if is_price(phrase)][:400]
    texts = strip.phrases[:50]
    astray = sum(all(abs(t.middle - p.middle) > t.size * 0.25 for p in prices) for t in texts)
    sizes = {round(phrase.size) for phrase in texts}
    return len(texts) > 4 and astray * 2 > len(texts) and (len(sizes) > 2 or strip.words >= 2)


def _along(
    gutter: tuple[float, float], phrases: Iterable[Phrase], start: float, cut: _Cut, ruling: Ruling
) -> Iterator[Phrase]:
    """Yield the phrases beyond a gutter, following it up or down until something closes it."""
    low, high = gutter
    size = cut.before.phrases[0].size
    last = last_beyond = start
    for phrase in phrases:
        if phrase.turned:
            continue
        crossing = ruling.floors.within(*sorted((last, phrase.middle)))
        if crossing and any(rule.start < low and rule.end > high for rule in crossing):
            return
        if phrase.left <= low + 1 and phrase.right >= high - 1:
            return
        on_right = phrase.left - low > high - phrase.right
        low, high = (low, min(high, phrase.left)) if on_right else (max(low, phrase.right), high)
        downwards, last = phrase.middle > start, phrase.middle
        if on_right != cut.far_right:
            # A heading under the table starts the next, whose header may reach past the gutter.
            if downwards and cut.far_right and phrase.size > size * _HEADING:
                return
            continue
        ended = cut.is_table and downwards and phrase.middle - last_beyond > size * _TABLE_GAP
        if ended or (phrase.figures and phrase.figures.figures and not cut.is_table):
            return
        last_beyond = phrase.middle
        yield phrase
