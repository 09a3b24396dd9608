"""Cut a page into flows, so that prose or a second table beside a table stays out of it."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from ceniky.readers.geometry.marks import Phrase
from ceniky.readers.geometry.ruling import Ruling

_TABLE_GAP = 3.5  # type sizes between two lines of figures that end a run of them
_GUTTER = 0.7
_PROSE_WORDS = 3.0
_WORD = re.compile(r"[^\W\d_]{3,}")
_UNIT = re.compile(r"^.{0,5}(?:Kč|CZK) ?/.{1,16}$")
_LABEL_WORD = re.compile(
    r"(?i)(?<![/\w])(?!v[čc]etn[ěe])[^\W\d_]{5,}"
    r"|\b[CD] ?\d\d ?d|^(?:do|nad|od) \d|^\d[\d ,]* ?[-–] ?\d"
)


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
        """How many a phrase has, on average."""
        texts = {phrase.text for phrase in self.phrases if not _UNIT.search(phrase.text)}
        return sum(len(_WORD.findall(text)) for text in texts) / max(len(self.phrases), 1)

    @property
    def is_wordy(self) -> bool:
        return self.words >= _PROSE_WORDS and not self.has_prices


def is_price(phrase: Phrase) -> bool:
    """A figure that is not just a row's number."""
    return bool(phrase.figures and phrase.figures.figures) and len(phrase.text.rstrip(".")) > 2


def carve(phrases: list[Phrase], ruling: Ruling) -> tuple[list[Phrase], list[Flow]]:
    """The page's main flow, and the flows beside it."""
    main = sorted(phrases, key=attrgetter("middle"))
    middles = [phrase.middle for phrase in main]
    taken: set[Phrase] = set()
    flows = []
    for top, bottom, size in _runs_of_figures(main):
        first, last = bisect_left(middles, top), bisect_right(middles, bottom)
        level = [phrase for phrase in main[first:last] if phrase not in taken and not phrase.turned]
        for before, after, far_right, is_table in _cuts(_strips(level, ruling, top, bottom, size)):
            gutter = (before.right, after.left)
            near = [*(before if far_right else after).phrases]
            beside = [p for p in level if (p.left >= gutter[1]) == far_right and p not in taken]
            for reach in (range(first - 1, -1, -1), range(last, len(main))):
                beside += _along(
                    gutter, (main[i] for i in reach), far_right, is_table, ruling, near
                )
            beside = [phrase for phrase in beside if phrase not in taken]
            if beside:
                taken.update(beside)
                flows.append(Flow(beside, max(bottom, *(p.middle for p in beside)), is_table))
    return [phrase for phrase in main if phrase not in taken], flows


def _runs_of_figures(phrases: list[Phrase]) -> Iterator[tuple[float, float, float]]:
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
    pieces = [_Strip(phrase.left, phrase.right, [phrase]) for phrase in level]
    rules = ruling.floors.within(top - size, bottom + size)
    pieces += [_Strip(rule.start, rule.end, [], ruled=True) for rule in rules]
    strips: list[_Strip] = []
    for piece in sorted(pieces, key=attrgetter("left")):
        if strips and piece.left < strips[-1].right + size * _GUTTER:
            strips[-1].right = max(strips[-1].right, piece.right)
            strips[-1].phrases += piece.phrases
            strips[-1].ruled |= piece.ruled
        else:
            strips.append(piece)
    return [strip for strip in strips if strip.phrases]


def _cuts(strips: list[_Strip]) -> Iterator[tuple[_Strip, _Strip, bool, bool]]:
    """The strips around each cut, whether the right one is cut off, and whether as a table."""
    priced = [index for index, strip in enumerate(strips) if strip.has_prices]
    if not priced:
        return
    for index in range(priced[-1] + 1, len(strips)):
        if strips[index].is_wordy or (
            strips[index].words >= 1.5 and len(strips[index].phrases) > 2
        ):
            yield strips[index - 1], strips[index], True, False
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
            yield before, after, True, True
    labelled = [index for index in range(priced[0] + 1) if strips[index].has_labels]
    for index in range(labelled[-1] - 1, -1, -1) if labelled else ():
        strip = strips[index]
        running = sum(phrase.text[0].islower() for phrase in strip.phrases) >= 2
        if strip.is_wordy and (strips[labelled[-1]].ruled or running):
            yield strip, strips[index + 1], False, False
            break


def _along(
    gutter: tuple[float, float],
    phrases: Iterator[Phrase],
    far_right: bool,
    is_table: bool,
    ruling: Ruling,
    near: list[Phrase],
) -> Iterator[Phrase]:
    """Follow a gutter up or down until something closes it, and give what lies beyond it."""
    low, high = gutter
    last = near[0].middle
    for phrase in phrases:
        if phrase.turned:
            continue
        crossing = ruling.floors.within(*sorted((last, phrase.middle)))
        if any(rule.start < low and rule.end > high for rule in crossing):
            return
        if phrase.left <= low + 1 and phrase.right >= high - 1:
            return
        on_right = phrase.left - low > high - phrase.right
        low, high = (low, min(high, phrase.left)) if on_right else (max(low, phrase.right), high)
        if on_right == far_right:
            if is_price(phrase) and not is_table:
                return
            yield phrase
        last = phrase.middle
