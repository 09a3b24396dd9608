"""What a sentence or a label is about, where that is not the plain price of supply."""

from typing import Literal, cast

from ceniky.czech.wording import first_at_word, first_of, phrase, says

Subject = Literal[
    "example",
    "cap",
    "feed_in",
    "former",
    "penalty",
    "afterwards",
    "optional",
    "discount",
    "conditional",
    "advance",
    "ceiling",
    "estimate",
    "average",
    "technical",
]
"""Something that is no price of supply, and stays out of the tariff."""

Term = Literal["floor", "minimum", "mix", "hours", "season", "steps", "period"]
"""Something that changes the bill, and that the format cannot hold."""


def subject_of(folded: str) -> Subject | None:
    """Return what a text is about, or None where it may well be about the price of supply."""
    subject = first_at_word("subjects.aside", folded)
    if subject and says("subjects.denied", folded):
        subject = first_at_word("subjects.aside", phrase("subjects.denied").sub("", folded))
    if subject == "feed_in" and says("subjects.also_supply", folded):
        return None
    return cast("Subject | None", subject)


def term_of(folded: str) -> Term | None:
    """Return the kind of term that a text's words suggest, if any."""
    return cast("Term | None", first_of("subjects.term", folded))
