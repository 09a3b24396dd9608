"""The words of a part of a sheet, folded once for all that read them."""

import re
from functools import cached_property
from typing import NamedTuple

from ceniky.czech.text import sentences
from ceniky.layouts.lines import Line

_NOT_THE_TARIFF = re.compile(r"priklad|\bstrop|zastrop|example|modelov|\bslev[auy]?\b|\bbonus")


class Sentence(NamedTuple):
    folded: str
    line: Line
    is_aside: bool
    """It is part of a worked example, or about the price cap or a discount."""


class Text:
    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines

    @cached_property
    def words(self) -> list[Line]:
        """The lines that hold no prices."""
        return [line for line in self.lines if not line.values]

    @cached_property
    def folded(self) -> str:
        return "\n".join(line.folded for line in self.lines)

    @cached_property
    def sentences(self) -> list[Sentence]:
        found = []
        example = False
        for line in self.words:
            aside, example = example, False
            for sentence in sentences(line.folded):
                mention = _NOT_THE_TARIFF.search(sentence)
                found.append(Sentence(sentence, line, aside or bool(mention)))
                # What follows an example or the cap in its paragraph is about it too.
                aside |= bool(mention and not mention[0].startswith(("slev", "bonus")))
            example = aside and len(line.folded) < 40
        return found
