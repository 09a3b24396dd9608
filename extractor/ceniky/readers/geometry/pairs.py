"""Find what stands under what, and join a price's two figures where they are stacked."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter

from ceniky.czech import wording
from ceniky.czech.figures import Figure
from ceniky.czech.vat import VAT_RATES, look_paired
from ceniky.readers.geometry.marks import Phrase, joined
from ceniky.readers.geometry.ruling import Ruling

# From one line to the next, in type sizes. In aligned text a label takes a line between the two.
_PAIR_PITCH = 2.7
_BRACKETED_PITCH = 4.0
_SAME_LINE = 0.5

_BASIS = wording.phrase("page.basis")

_Stack = tuple[Phrase, Phrase]


def neighbours(phrases: list[Phrase], pitch: float) -> Iterator[_Stack]:
    """Yield each phrase with the next one under it, within some type sizes. Takes them top down."""
    middles = [phrase.middle for phrase in phrases]
    for upper in phrases:
        first = bisect_right(middles, upper.middle + upper.size * _SAME_LINE)
        last = bisect_right(middles, upper.middle + upper.size * pitch, first)
        left, right = upper.left, upper.right
        for lower in phrases[first:last]:
            if lower.left < right and left < lower.right:
                yield upper, lower
                break


def is_ruled_apart(upper: Phrase, lower: Phrase, ruling: Ruling) -> bool:
    """Return whether a rule runs between a phrase and the one under it."""
    across = (max(upper.left, lower.left) + min(upper.right, lower.right)) / 2
    return ruling.floors.between(upper.middle, lower.middle, across)


def pair_stacked(phrases: list[Phrase], ruling: Ruling) -> list[Phrase]:
    """Return the phrases, with two lines of figures joined where they are net and gross."""
    figures = [phrase for phrase in phrases if phrase.figures]
    lines: dict[tuple[int, int], list[_Stack]] = defaultdict(list)
    texts = [phrase for phrase in phrases if not phrase.figures and not phrase.turned]
    shared: dict[tuple[int, int], bool] = {}
    for upper, lower in neighbours(figures, _BRACKETED_PITCH):
        heights = round(upper.middle), round(lower.middle)
        if heights not in shared:
            shared[heights] = _share_label(upper, lower, texts, ruling)
        if shared[heights] or not is_ruled_apart(upper, lower, ruling):
            lines[heights].append((upper, lower))
    words = [phrase for phrase in phrases if is_basis(phrase)]
    labelled = {round(word.middle) + drift for word in words for drift in (-1, 0, 1)}
    partner: dict[Phrase, Phrase] = {}
    used: set[Phrase] = set()
    for labels, stacks in _labelled_lines(words, figures, lines, ruling):
        partner.update(stacks)
        used.update(labels, *stacks)
    for heights, stacks in lines.items():
        free = [s for s in stacks if s[0] not in used and s[1] not in used]
        stackable = [stack for stack in free if _stackable(*stack)]
        votes = [
            vote for stack in stackable if (vote := _vote(*stack, len(stackable) > 2)) is not None
        ]
        paired = sum(votes) * 2 > len(votes) or (
            stackable and not votes and _is_tight(*stackable[0])
        )
        if paired and not labelled.issuperset(heights):
            for upper, lower in free:
                if lower not in used and (_stackable(upper, lower) or _are_dashes(upper, lower)):
                    partner[upper] = lower
                    used.update((upper, lower))
    return [
        joined([phrase, partner[phrase]], "\n") if phrase in partner else phrase
        for phrase in phrases
        if phrase in partner or phrase not in used
    ]


def _share_label(upper: Phrase, lower: Phrase, texts: list[Phrase], ruling: Ruling) -> bool:
    """Return whether two lines have only one label, in a cell that no rule between them crosses.

                  100,00   110,00
    Stálý plat   ----------------
                  121,00   133,10
    """
    first = bisect_left(texts, upper.top, key=attrgetter("middle"))
    last = bisect_right(texts, lower.bottom, first, key=attrgetter("middle"))
    labels = [text for text in texts[first:last] if text.right < upper.left]
    return bool(labels) and not any(
        ruling.floors.between(upper.middle, lower.middle, label.centre) for label in labels
    )


def _labelled_lines(
    words: list[Phrase],
    figures: list[Phrase],
    lines: dict[tuple[int, int], list[_Stack]],
    ruling: Ruling,
) -> Iterator[tuple[_Stack, list[_Stack]]]:
    """Yield the two labels and the stacked figures of each row that has a net and a gross line.

    No rule may run between the lines, and every figure must have its partner:

        Stálý plat   bez DPH   100,00   110,00
                     s DPH     121,00   133,10
    """
    middles = [figure.middle for figure in figures]
    taken = set()
    for upper, lower in neighbours(words, _BRACKETED_PITCH):
        if (
            upper in taken
            or _is_net(upper) == _is_net(lower)
            or is_ruled_apart(upper, lower, ruling)
        ):
            continue
        taken.add(lower)
        top, bottom = round(upper.middle), round(lower.middle)
        near = [(top + a, bottom + b) for a in (-1, 0, 1) for b in (-1, 0, 1)]
        stacks = [
            stack
            for heights in near
            for stack in lines.get(heights, ())
            if stack[0].left > upper.right
        ]
        level = figures[bisect_left(middles, top - 1.5) : bisect_right(middles, bottom + 1.5)]
        priced = [each for each in level if each.left > upper.right and _figures(each)]
        whole = {each for stack in stacks for each in stack}.issuperset(priced)
        if stacks and whole and all(len(_figures(a)) == len(_figures(b)) < 2 for a, b in stacks):
            yield (upper, lower), stacks


def is_basis(phrase: Phrase) -> bool:
    """Return whether a phrase only says net or gross, as "bez DPH" does."""
    return not phrase.figures and bool(_BASIS.fullmatch(phrase.text))


def _is_net(words: Phrase) -> bool:
    return wording.says("page.net", words.text)


def _are_dashes(upper: Phrase, lower: Phrase) -> bool:
    return not _figures(upper) and not _figures(lower)


def _figures(phrase: Phrase) -> tuple[Figure, ...]:
    return phrase.figures.figures if phrase.figures else ()


def _stackable(upper: Phrase, lower: Phrase) -> bool:
    """Return whether two phrases have one figure each, and are not the numbers of two rows."""
    numbers = (
        upper.text.isdigit() and lower.text.isdigit() and int(lower.text) == int(upper.text) + 1
    )
    return len(_figures(upper)) == len(_figures(lower)) == 1 and not numbers


def _vote(upper: Phrase, lower: Phrase, is_wide: bool) -> bool | None:
    """Return whether two stacked figures look like net and gross, or None if both are zero."""
    (one,), (other,) = _figures(upper), _figures(lower)
    if one.bracketed != other.bracketed or (one.basis and other.basis and one.basis != other.basis):
        return True
    if not one.value and not other.value:
        return None
    # Round prices are often a fifth apart by chance, so an old rate needs a wide, tight stack.
    rates = VAT_RATES if is_wide and _is_tight(upper, lower) else VAT_RATES[:1]
    near = lower.middle - upper.middle <= upper.size * _PAIR_PITCH
    return near and look_paired(one.value, other.value, rates)


def _is_tight(upper: Phrase, lower: Phrase) -> bool:
    return lower.middle - upper.middle <= upper.size * 1.35
