"""Amounts that stand in sentences, and the prices that the words before them name."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ceniky.czech.figures import Figure
from ceniky.czech.labels import Label, read_label
from ceniky.czech.numbers import DecimalMark, parse_number
from ceniky.czech.text import tidy
from ceniky.czech.units import CURRENCY, UNIT, PrintedUnit, find_unit
from ceniky.czech.vat import VAT_WORDS, basis_of, look_paired
from ceniky.czech.wording import first_of, phrase, says
from ceniky.layouts.claims import Claim, Meaning
from ceniky.layouts.evidence.labels import meaning_of
from ceniky.layouts.facts.text import Sentence, Text
from ceniky.readers.document import Cell

_TOPICS = ("markup", "operator", "operator_part", "renewables", "system_services", "tax")
_IMPLIED = {"month": PrintedUnit("CZK/month"), "day": PrintedUnit("CZK/day")}
_REACH = 170  # characters before an amount in which its name is looked for


class Amount(NamedTuple):
    """One figure of a sentence, or its net and gross."""

    sentence: Sentence
    figures: tuple[Figure, ...]
    unit: PrintedUnit | None
    lead: str
    """The words before it, back to the amount before."""
    label: Label | None
    """The price that those words name."""

    @property
    def is_levy(self) -> bool:
        """Whether its words name a tax or one of the regulator's charges."""
        is_named = self.label and self.label.topic not in (None, "supply", "markup")
        return bool(is_named) and not says("contract.index.spot", self.lead)

    @property
    def meaning(self) -> Meaning | None:
        """What it is the price of, if its words name one and it is no limit or difference."""
        label, unit = self.label, self.unit
        if not label or not unit or says("contract.limit", self.lead[-45:]):
            return None
        meaning = meaning_of(label.topic or "supply", label.kind, unit, words=label.folded)
        is_timed = meaning and meaning.component.endswith("_energy")
        return meaning._replace(time_of_use=label.time_of_use) if meaning and is_timed else meaning

    def claim(self, meaning: Meaning) -> Claim:
        """Return its claim to a meaning, with the place and the words that it is printed with."""
        line, label = self.sentence.line, self.label or Label(self.lead[-60:])
        host = max((tag.cell for tag in line.tags), key=lambda cell: len(cell.text))
        digits = [
            r"\s?".join(map(re.escape, format(abs(figure.value), "f"))).replace(r"\.", "[,.]")
            for figure in self.figures
        ]
        printed = re.search(
            r"(?s)(?<![\d,])" + ".{1,40}?".join(digits) + r"(?:\s?K[čc])?", host.text
        )
        before, spot = host.text[: printed.start()] if printed else "", host.spot
        if spot.column and "\n" not in before:
            spot = spot._replace(column=spot.column + len(before))
        text = printed[0] if printed else " ".join(format(f.value, "f") for f in self.figures)
        return Claim(
            meaning,
            self.figures,
            (Cell(text, 0, 0, spot),),
            tidy(before[-len(label.text) - 2 :]).strip(" :(") or label.text,
            line.number,
            line.section,
            rates=label.rates,
            period=label.period,
            layout="prose",
        )


def find_amounts(text: Text, mark: DecimalMark) -> Iterator[Amount]:
    """Yield every amount of money in a text's sentences, but for those of worked sums."""
    for sentence in text.sentences:
        folded, at, topic = sentence.folded, 0, None
        is_header = len(sentence.line.tags) > 3
        if is_header or not CURRENCY.search(folded) or says("contract.worked_sum", folded):
            continue
        for start, end, figures, unit in _figures(folded, mark):
            lead, at = folded[max(at, start - _REACH) : start], end
            label = _named(lead, topic)
            topic = label.topic if label else None
            if (
                label
                and label.kind == "fixed"
                and not unit
                and not says("subjects.other_period", folded)
            ):
                unit = _IMPLIED.get(first_of("labels.implied", label.folded))
            yield Amount(sentence, figures, unit, lead, label)


def _figures(
    folded: str, mark: DecimalMark
) -> Iterator[tuple[int, int, tuple[Figure, ...], PrintedUnit | None]]:
    """Yield each amount, or pair of them, with its start, its end and its unit."""
    matches = list(phrase("contract.amount").finditer(folded))
    tails = [
        folded[match.end() : min(match.end() + 60, following.start() if following else len(folded))]
        for match, following in zip(matches, [*matches[1:], None], strict=False)
    ]
    figures = []
    for match, tail in zip(matches, tails, strict=True):
        words = VAT_WORDS.search(UNIT.sub("", tail), endpos=24)
        figures.append(
            Figure(parse_number(match[2], mark), bool(match[1]), words and basis_of(words))
        )
    index = 0
    while index < len(matches):
        between = VAT_WORDS.sub("", UNIT.sub("", tails[index]))
        following = figures[index + 1 : index + 2] if says("contract.between_pair", between) else []
        last = index + any(
            f.bracketed or look_paired(figures[index].value, f.value) for f in following
        )
        after = VAT_WORDS.sub("", "".join(tails[index : last + 1]))
        yield (
            matches[index].start(),
            matches[last].end(),
            tuple(figures[index : last + 1]),
            find_unit(after[:45]),
        )
        index = last + 1


def _named(lead: str, before: str | None) -> Label | None:
    """Return the label of an amount: the last price that is named before it."""
    entries = [(topic, f"labels.topic.{topic}") for topic in _TOPICS]
    entries += [("tax", "contract.names.tax"), ("fixed", "contract.names.fixed")]
    mentions = {topic: m.start() for topic, name in entries for m in phrase(name).finditer(lead)}
    if not mentions:
        if before == "renewables" and says("labels.price", lead):
            return Label(lead, lead, "renewables")
        return read_label(lead.rstrip(": ")) if says("contract.names.energy", lead) else None
    topic: Any = max(mentions, key=mentions.__getitem__)
    name = lead[lead.rfind(" ", 0, max(mentions[topic] - 25, 0)) + 1 :].strip(" :(")
    if topic == "fixed":
        label = read_label(lead[mentions[topic] :])
        return None if label.topic or label.leaning else replace(label, topic="supply")
    if (
        "operator_part" in mentions
        and (topic == "renewables" or mentions["operator_part"] > mentions.get("operator", -1))
    ) or (topic == "operator" and says("contract.made_of", lead[: mentions[topic]])):
        topic = "operator_part"
    return Label(name, lead, topic)
