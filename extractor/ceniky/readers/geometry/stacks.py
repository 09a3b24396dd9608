"""Find what stands under what, and join a price's two figures where they are stacked."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ceniky.czech.figures import Figure
from ceniky.czech.vat import VAT_RATES, look_paired
from ceniky.readers.geometry.marks import Phrase, joined
from ceniky.readers.geometry.ruling import Ruling

# From one line to the next, in type sizes. In aligned text a label takes a line between the two.
_PAIR_PITCH = 2.5
_BRACKETED_PITCH = 3.7
_SAME_LINE = 0.5

_BASIS = re.compile(
    r"(?i)(?:cena |K[čc]\S{0,9} )?\(?(?:bez|s|v[čc]\.|v[čc]etn[ěe]|(?:in|ex)cl\.) ?(?:\d\d ?% )?(?:DPH|VAT)\)?"
)


def neighbours(
    phrases: list[Phrase], ruling: Ruling, pitch: float
) -> Iterator[tuple[Phrase, Phrase]]:
    """Each phrase with the next one under it, if no rule parts them. Takes them top down."""
    middles = [phrase.middle for phrase in phrases]
    for index, upper in enumerate(phrases):
        near, far = middles[index] + upper.size * _SAME_LINE, middles[index] + upper.size * pitch
        left, right = upper.left, upper.right
        for below in range(index + 1, len(phrases)):
            if middles[below] > far:
                break
            lower = phrases[below]
            if lower.left < right and left < lower.right and middles[below] > near:
                across = (max(left, lower.left) + min(right, lower.right)) / 2
                if not ruling.floors.between(middles[index], middles[below], across):
                    yield upper, lower
                break


def pair_stacked(phrases: list[Phrase], ruling: Ruling) -> list[Phrase]:
    """The figures, with two lines joined where most of their columns look like net and gross."""
    figures = [phrase for phrase in phrases if phrase.figures]
    # Lines that are labelled "bez DPH" and "s DPH" are rows in their own right.
    labelled = {round(p.middle) + drift for p in phrases if is_basis(p) for drift in (-1, 0, 1)}
    lines: dict[tuple[int, int], list[tuple[Phrase, Phrase]]] = defaultdict(list)
    for upper, lower in neighbours(figures, ruling, _BRACKETED_PITCH):
        heights = round(upper.middle), round(lower.middle)
        if not labelled.issuperset(heights):
            lines[heights].append((upper, lower))
    partner: dict[Phrase, Phrase] = {}
    used: set[Phrase] = set()
    for stacks in lines.values():
        free = [s for s in stacks if s[0] not in used and s[1] not in used and _stackable(*s)]
        votes = [vote for stack in free if (vote := _vote(*stack)) is not None]
        if free and (sum(votes) * 2 > len(votes) or (not votes and _is_tight(*free[0]))):
            for upper, lower in free:
                if lower not in used:
                    partner[upper] = lower
                    used.update((upper, lower))
    return [
        joined([phrase, partner[phrase]], "\n") if phrase in partner else phrase
        for phrase in figures
        if phrase in partner or phrase not in used
    ]


def is_basis(phrase: Phrase) -> bool:
    return not phrase.figures and bool(_BASIS.fullmatch(phrase.text))


def _figures(phrase: Phrase) -> tuple[Figure, ...]:
    return phrase.figures.figures if phrase.figures else ()


def _stackable(upper: Phrase, lower: Phrase) -> bool:
    numbers = (
        upper.text.isdigit() and lower.text.isdigit() and int(lower.text) == int(upper.text) + 1
    )
    return len(_figures(upper)) == len(_figures(lower)) == 1 and not numbers


def _vote(upper: Phrase, lower: Phrase) -> bool | None:
    (one,), (other,) = _figures(upper), _figures(lower)
    if one.bracketed != other.bracketed or (one.basis and other.basis and one.basis != other.basis):
        return True
    if not one.value and not other.value:
        return None
    # Round prices are often a fifth apart by chance, so only a tight stack may have an old rate.
    rates = VAT_RATES if _is_tight(upper, lower) else VAT_RATES[:1]
    near = lower.middle - upper.middle <= upper.size * _PAIR_PITCH
    return near and look_paired(one.value, other.value, rates)


def _is_tight(upper: Phrase, lower: Phrase) -> bool:
    return lower.middle - upper.middle <= upper.size * 1.35
