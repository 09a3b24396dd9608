"""What a sheet says is already inside another of its prices."""

import re

from ceniky.czech import vocabulary
from ceniky.layouts.prose.text import Text

_HOLDS = r"(?<!ne)(?:obsahuj|zahrnuj|vcetne|vc\.|includ|sklada se|slozen[ay])"
_IS_INSIDE = r"(?:(?<!neni )(?:soucasti|zahrnut|obsazen|zapoct|zapocit)|included in)"
_DISTRIBUTION = r"(?:distrib|pevn\w+ cen\w+ za odebran|regulovan\w+ cen)"
_OPERATOR = r"(?:operator|\bote\b)"
_OPERATOR_INSIDE = (
    rf"{_DISTRIBUTION}.{{0,90}}(?:{_HOLDS}|{_IS_INSIDE}).{{0,60}}{_OPERATOR}"
    rf"|{_OPERATOR}.{{0,90}}{_IS_INSIDE}.{{0,40}}{_DISTRIBUTION}"
    rf"|{_IS_INSIDE}.{{0,40}}{_DISTRIBUTION}.{{0,60}}{_OPERATOR}"
)
_MARKUP = f"(?:{vocabulary.TOPICS['markup'].pattern})"
_MARKUP_INSIDE = (
    rf"\+ ?\d[^=]{{0,30}}\([^)]{{0,20}}{_MARKUP}[^=]{{0,30}}="
    rf"|(?<!ne)(?:obsahuj|zahrnuj|vcetne|includ)[^.]{{0,50}}{_MARKUP}"
    rf"|{_MARKUP}[^.]{{0,60}}{_IS_INSIDE}"
    rf"|cena odebraneho[^.]{{0,60}}slozena z[^.]{{0,200}}{_MARKUP}"
)


def distribution_includes_operator(text: Text) -> bool:
    return any(
        re.search(_OPERATOR_INSIDE, sentence.folded)
        for sentence in text.sentences
        if "ote" in sentence.folded or "operator" in sentence.folded
    )


def energy_includes_markup(text: Text) -> bool:
    """Said outright, or shown by a worked example that adds the markup to reach the price."""
    return any(re.search(_MARKUP_INSIDE, line.folded) for line in text.words)
