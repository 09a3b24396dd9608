"""Prices that stand in a sentence: a markup, a tax, the operator's fee and its parts."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ceniky.czech import vocabulary
from ceniky.czech.figures import Figure
from ceniky.czech.labels import Label, read_label
from ceniky.czech.numbers import NUMBER, DecimalMark, parse_number
from ceniky.czech.text import tidy
from ceniky.czech.units import UNIT, PrintedUnit, find_unit
from ceniky.czech.vat import VAT_WORDS, basis_of, look_paired
from ceniky.layouts.claims import Claim
from ceniky.layouts.grid.meaning import Meaning, Surroundings, meaning_of
from ceniky.layouts.prose.text import Sentence, Text
from ceniky.readers.document import Cell

_AMOUNT = re.compile(
    rf"(\(?)({NUMBER})(?:,-)?(?= ?(?:kc|czk)| ?\((?:{NUMBER})\) ?(?:kc|czk)|\) ?(?:kc|czk))"
)
_FILLER = re.compile(r"(?:[\s()\[\]/,-]|kc|czk|tj\.|resp\.|tedy|cili|=)*")
_LIMIT = re.compile(r"minim|nejmene|min\.|maxim|nejvyse|nasob|az |snizu|\bo $|limit|usetr")
_SUM = re.compile(r"\d ?(?:kc)?[^.]{0,60}[+x*][^.]{0,80}= ?\d")
_MENTIONS = ("markup", "operator", "operator_part", "renewables", "system_services", "tax")
_FIXED_FEE = re.compile(
    r"stal\w+ (?:mesicni |denni )?(?:plat|poplat)|mesicni (?:plat|poplat|pausal)"
)
_TAX = re.compile(r"\bdan cini|(?<!bez )\bdan[ei] ze? (?:elektr|zemn|plyn)")
_ENERGY = re.compile(
    r"^\W*(?:cena|vysoky tarif|nizky tarif|silova|komodita)[^.\d]{0,70}(?::|cini|je) ?$"
)
_REACH = 170  # characters before an amount in which its name is looked for


def find_prices(text: Text, mark: DecimalMark) -> Iterator[Claim]:
    for sentence in text.sentences:
        priced = "kc" in sentence.folded or "czk" in sentence.folded
        if priced and not sentence.is_aside and not _SUM.search(sentence.folded):
            yield from _claims(sentence, mark)


def _claims(sentence: Sentence, mark: DecimalMark) -> Iterator[Claim]:
    at, topic = 0, None
    for start, end, figures, unit in _amounts(sentence.folded, mark):
        lead, at = sentence.folded[max(at, start - _REACH) : start], end
        label = _named(lead, topic)
        topic = label.topic if label else None
        if not label or not unit or _LIMIT.search(lead[-45:]):
            continue
        meaning = meaning_of(Surroundings([label], (), ()), unit)
        if meaning:
            yield _claim(sentence, meaning._replace(unit=unit), label, figures)


def _amounts(
    folded: str, mark: DecimalMark
) -> Iterator[tuple[int, int, tuple[Figure, ...], PrintedUnit | None]]:
    """Each amount, or pair of them, with its start, its end and its unit."""
    matches = list(_AMOUNT.finditer(folded))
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
        paired = (
            index + 1 < len(matches)
            and bool(_FILLER.fullmatch(between))
            and (
                figures[index + 1].bracketed
                or look_paired(figures[index].value, figures[index + 1].value)
            )
        )
        last = index + paired
        after = VAT_WORDS.sub("", tails[index] + (tails[last] if paired else ""))
        unit = find_unit(after[:45])
        yield matches[index].start(), matches[last].end(), tuple(figures[index : last + 1]), unit
        index = last + 1


def _named(lead: str, before: str | None) -> Label | None:
    """The label of an amount: the last thing named before it."""
    mentions = {
        topic: match.start()
        for topic in _MENTIONS
        for match in vocabulary.TOPICS[topic].finditer(lead)
    }
    mentions.update(("tax", match.start()) for match in _TAX.finditer(lead))
    mentions.update(("fixed", match.start()) for match in _FIXED_FEE.finditer(lead))
    if not mentions:
        if before == "renewables" and "podle" in lead:
            return Label(lead, lead, "renewables")
        return read_label(lead.rstrip(": ")) if _ENERGY.search(lead) else None
    topic = max(mentions, key=mentions.__getitem__)
    name = lead[lead.rfind(" ", 0, max(mentions[topic] - 25, 0)) + 1 :].strip(" :(")
    if topic == "fixed":
        label = read_label(lead[mentions[topic] :])
        return None if label.topic or label.leaning else replace(label, topic="supply")
    if "operator_part" in mentions and (
        topic == "renewables" or mentions["operator_part"] > mentions.get("operator", -1)
    ):
        topic = "operator_part"
    elif topic == "operator" and re.search(r"zahrnuje|tvori|sklada", lead[: mentions[topic]]):
        topic = (
            "operator_part" if "operator" in lead[: mentions[topic]] or "nesit" in lead else topic
        )
    return Label(name, lead, topic)  # type: ignore[arg-type]


def _claim(
    sentence: Sentence, meaning: Meaning, label: Label, figures: tuple[Figure, ...]
) -> Claim:
    line = sentence.line
    host = max((tag.cell for tag in line.tags), key=lambda cell: len(cell.text))
    digits = [
        r"\s?".join(re.escape(c) for c in format(f.value, "f")).replace(r"\.", "[,.]")
        for f in figures
    ]
    printed = re.search(r"(?s)(?<![\d,])" + ".{1,40}?".join(digits) + r"(?:\s?K[čc])?", host.text)
    spot = host.spot
    if printed and spot.column and "\n" not in host.text[: printed.start()]:
        spot = spot._replace(column=spot.column + printed.start())
    before = host.text[: printed.start()] if printed else ""
    name = tidy(before[-len(label.text) - 2 :]).strip(" :(") or label.text
    text = printed[0] if printed else " ".join(format(f.value, "f") for f in figures)
    return Claim(
        meaning.component,
        PrintedUnit("CZK/A/month")
        if meaning.component.endswith("_amp")
        else meaning.unit or PrintedUnit("CZK/MWh"),
        figures,
        (Cell(text, 0, 0, spot),),
        name,
        line.number,
        line.section,
        meaning.role,
        rates=label.rates,
        time_of_use=label.time_of_use,
        period=label.period,
        layout="prose",
    )
