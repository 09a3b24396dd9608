"""Sheets, and parts of sheets, that price something other than electricity or gas supply."""

from ceniky.czech.statements import find_commodity, may_be_heading
from ceniky.czech.subjects import subject_of
from ceniky.czech.wording import says
from ceniky.layouts.claims import Series
from ceniky.layouts.evidence.magnitude import is_typical
from ceniky.layouts.facts.text import Text
from ceniky.layouts.reading import Choice

CAUSES = {
    "feed_in": "it prices power that the supplier buys, and no supply",
    "other_goods": "it is a price list of something other than electricity or gas supply",
}


def foreign_sections(text: Text) -> dict[int, str]:
    """Return the sections that price something other than supply, each with its subject.

    A title holds until the next. A sheet that lacks a title, or rates and bands, may also say in
    its opening lines or in a sentence about its table that it buys power, if no word says it sells.
    """
    labels = [tag.label for line in text.lines for tag in line.tags]
    has_customers = any(label.is_key or label.breakers for label in labels)
    found, subject = {}, None
    for line in text.lines:
        if line.title and not line.aside:
            folded = line.title.folded
            subject = (
                "other_goods"
                if says("subjects.other_goods", folded) and not has_customers
                else None
            )
            if subject_of(folded) == "feed_in" and not says("names.sells", folded):
                subject = "feed_in"
        if subject:
            found[line.section] = subject
    is_full = any(label.breakers or label.topic == "total" for label in labels)
    if found or (has_customers and (is_full or any(line.title for line in text.lines))):
        return found
    start = next((line.number for line in text.lines if line.values), 0)
    for sentence in text.sentences:
        heads = sentence.line.number < start and may_be_heading(sentence.folded)
        refers = says("names.about_table", sentence.folded) and not says(
            "contract.amount", sentence.folded
        )
        if (heads or refers) and sentence.subject == "feed_in":
            priced = " ".join(line.folded for line in text.lines if line.values or line.title)
            if not says("names.sells", priced):
                return {line.section: "feed_in" for line in text.lines}
    return {}


def is_of_other_goods(text: Text, choices: dict[Series, Choice]) -> bool:
    """Return whether a price list has no sign of a tariff, though some labels sound like one.

    A car maker's has kWh and fees a month too. But its title names no commodity, it has no rates
    or bands, and most of its figures are unread or none is a usual price of energy.
    """
    titles = " ".join(line.folded for line in text.words if line.title)
    is_keyed = any(series.claims[0].rates or series.claims[0].bands for series in choices)
    if find_commodity(titles) or not choices or is_keyed:
        return False
    unread = sum(not taken and bool(series.priced) for series, (taken, _) in choices.items())
    if not any(series.said.unit for series in choices) or (titles and unread * 2 >= len(choices)):
        return True
    return bool(titles and unread) and not any(
        is_typical(series, taken.meaning, commodity)
        for series, (taken, _) in choices.items()
        if taken and series.said.unit and series.said.unit.unit == "CZK/MWh"
        for commodity in ("electricity", "gas")
    )
