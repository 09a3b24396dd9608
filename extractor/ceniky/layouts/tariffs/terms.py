"""Terms that change the bill and that the format cannot hold, and small print that does not.

An amount per MWh or per month in a sentence is accounted for like a figure in a table. It is a
price of the tariff, or its subject sets it aside, or else it is an error.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ceniky.czech.subjects import term_of
from ceniky.czech.text import fold, sentences, tidy
from ceniky.czech.units import UNIT, find_unit
from ceniky.czech.vat import VAT_WORDS
from ceniky.czech.wording import says
from ceniky.layouts.claims import WITH_VAT, Claim, Remark
from ceniky.layouts.evidence.sentences import Amount
from ceniky.layouts.facts.text import Sentence, Text
from ceniky.layouts.reasons import ASIDE, TERMS
from ceniky.model import IndexFormula, Severity
from ceniky.model.rounding import Rounded

_NEAR_ZERO = Decimal(10)
_DEAREST_PART = Decimal(20)  # of the market operator's fee
_FOR_EVERYONE = (None, "discount", "ceiling", "average", "estimate", "advance")
_NEVER_A_LEVY = ("example", "cap", "former", "optional")
_DEAREST_SURCHARGE = Decimal(700)  # an amount per MWh above this is a price
_WORTH_A_LOOK = ("subjects.worth_a_look", "subjects.term.hours", "subjects.term.season")
_WORTH_A_NOTE = ("discount", "conditional", "optional", "ceiling", "feed_in", "penalty")


def is_plain(amount: Amount) -> bool:
    """Return whether an amount is in a sentence about supply that sets no condition on it."""
    sentence = amount.sentence
    if amount.is_levy:
        return sentence.aside not in _NEVER_A_LEVY
    is_bounded = term_of(sentence.folded) or says("subjects.limited", amount.lead)
    return not sentence.aside and not is_bounded


def find_terms(
    text: Text, amounts: list[Amount], claims: list[Claim], index: IndexFormula | None
) -> Iterator[Remark]:
    """Yield a remark on each sentence that prices something which the tariff does not hold."""
    known = {value for claim in claims for value in claim.amounts} if amounts else set()
    known.update([index.minimum] if index and index.minimum else [])
    unexplained: dict[Sentence, list[Amount]] = defaultdict(list)
    for amount in amounts:
        if not _is_known(amount, known):
            unexplained[amount.sentence].append(amount)
    is_fixed = any(c.component == "supply_energy" and c.figures and not c.period for c in claims)
    for sentence in text.sentences:
        own = unexplained.get(sentence, [])
        if not (own or any(says(name, sentence.folded) for name in _WORTH_A_LOOK)):
            continue
        kind = _kind(sentence, own, index, is_fixed)
        if kind in TERMS:
            is_slight = kind == "floor" and all(_size(amount) < _NEAR_ZERO for amount in own)
            what = f"is {TERMS[kind]}, which the format cannot hold"
            yield _remark("unread-term", sentence, what, "warning" if is_slight else "error")
        elif kind in _WORTH_A_NOTE:
            what = f"is {ASIDE[kind]}, and is not applied"
            is_of_prices = sentence.is_footnote and kind != "penalty"
            yield _remark("set-aside", sentence, what, "warning" if is_of_prices else "note")


def _size(amount: Amount) -> Decimal:
    """Return an amount's smaller figure in the canonical unit, without its sign."""
    least = min(abs(figure.value) for figure in amount.figures)
    return least.scaleb(amount.unit.shift if amount.unit else 0)


def _is_known(amount: Amount, known: set[Decimal]) -> bool:
    """Return whether a sentence only repeats a price, perhaps rounded, with VAT or for a year."""
    value, step = Rounded.of(_size(amount))
    factors = (1, WITH_VAT, 12) if amount.unit and amount.unit.unit == "CZK/year" else (1, WITH_VAT)
    return any(abs(value - abs(each) * factor) * 2 <= step for each in known for factor in factors)


def _kind(
    sentence: Sentence, amounts: list[Amount], index: IndexFormula | None, is_fixed: bool
) -> str:
    """Return the term that a sentence states, or the subject that sets it aside, or "".

    `amounts` are those of its amounts that the tariff does not have.
    """
    folded = VAT_WORDS.sub("", sentence.folded)
    aside: str | None = sentence.aside
    term = term_of(folded) if aside in _FOR_EVERYONE else None
    if (term == "floor" and index) or (term == "mix" and is_fixed):
        return term or ""
    if not (term or amounts or "%" in folded or says("subjects.euros", folded)):
        return ""
    is_service = says("labels.topic.fee", folded) and not says(
        "subjects.charged_with_supply", folded
    )
    if not is_service:
        if term in ("hours", "season", "steps") and (amounts or says("subjects.free", folded)):
            return term
        is_least = term == "minimum" and not (index and index.minimum and not amounts)
        if is_least and not aside and (amounts or says("subjects.least_quantity", folded)):
            return "minimum"
        if term == "period" and amounts and not aside:
            return term
    if aside:
        return aside if amounts or "%" in folded else ""
    charge = _charge(folded, amounts, index)
    is_price = any(_size(amount) > _DEAREST_SURCHARGE for amount in amounts if amount.unit)
    if charge and (is_service or (says("subjects.limited", folded) and not is_price)):
        return "conditional"
    return charge or ("conditional" if amounts and is_service and sentence.is_footnote else "")


def _charge(folded: str, amounts: list[Amount], index: IndexFormula | None) -> str:
    """Return the kind of recurring charge that a sentence has, unless it is a regulated one."""
    if says("subjects.already_inside", folded):
        return ""
    is_recurring = find_unit(folded) or says("subjects.recurring", folded)
    if says("subjects.euros", folded) and (
        says("subjects.foreign_amount", folded)
        or (is_recurring and says("subjects.billed_euros", folded))
    ):
        return "currency"
    is_regulated = says("subjects.regulated", folded) and not says("contract.index.spot", folded)
    is_vat = says("notation.vat.stated", folded)
    if not (index or is_regulated or is_vat) and says("subjects.share_of_price", folded):
        return "share"
    for amount in amounts:
        is_part = amount.label and amount.label.topic == "operator_part"
        is_own = _size(amount) > _DEAREST_PART if is_part else not is_regulated
        if is_own and _size(amount) and (amount.unit or is_recurring):
            return "charge"
    return ""


def _remark(code: str, sentence: Sentence, what: str, severity: Severity) -> Remark:
    line = sentence.line
    printed = (each for each in sentences(tidy(line.text)) if fold(each)[-30:] in sentence.folded)
    words = next(printed, tidy(line.text))
    quoted = words if len(words) < 120 else f"{words[:119]}…"
    return Remark(code, f"“{quoted}” {what}", (line.cells[0],), line.section, severity)


def find_odd_fees(text: Text, claims: list[Claim]) -> Iterator[Remark]:
    """Yield an error where a sentence may make something else of a doubtful standing fee.

    One with no unit may be for a quarter, and one with an unknown label a minimum payment.
    """
    fees = [claim for claim in claims if claim.component == "supply_fixed"]
    is_unitless = any(claim.is_unitless for claim in fees)
    is_unnamed = any("vacancy" in claim.placed_by for claim in fees)
    if not (is_unitless or is_unnamed):
        return
    for sentence in text.sentences:
        is_about_fee = sentence.is_footnote or says("labels.kind.fixed", sentence.folded)
        if is_unitless and is_about_fee and says("subjects.other_period", sentence.folded):
            kind = "period"
        elif (
            is_unnamed
            and says("subjects.set_off", sentence.folded)
            and _quotes(sentence, fees[0].label)
        ):
            kind = "minimum"
        else:
            continue
        if not sentence.aside:
            yield _remark(
                "unread-term", sentence, f"may make the standing fee {TERMS[kind]}", "error"
            )


def _quotes(sentence: Sentence, label: str) -> bool:
    """Return whether a sentence is a footnote, or has the stem of a word of the innermost label."""
    stems = re.findall(r"\b[a-z]{5}", UNIT.sub("", fold(label.rpartition(" · ")[2])))
    return sentence.is_footnote or any(stem in sentence.folded for stem in stems)


def find_odd_pairings(
    claims: list[Claim], index: IndexFormula | None, is_inside: bool
) -> Iterator[Remark]:
    """Yield an error where a fixed price of energy stands beside a markup that is not inside it.

    Whatever its label says, one of the two is a further charge, a ceiling, or for a part only.
    """
    own = (claim for claim in claims if claim.component in ("supply_energy", "supply_markup"))
    priced = [claim for claim in own if any(claim.amounts) and claim.layout != "month-series"]
    fixed = [claim for claim in priced if claim.component == "supply_energy"]
    markups = [claim for claim in priced if claim.component == "supply_markup"]
    if not fixed or is_inside or (index and (index.kind != "spot" or fixed[0].period)):
        return
    if index and (markups or index.percentage or index.coefficient):
        claim, what = fixed[0], "a fixed price on a sheet that follows the spot market"
    elif markups:
        claim, what = markups[0], "a further charge on a fixed price"
    else:
        return
    message = f"“{claim.label}” is {what}, which the format cannot hold"
    yield Remark("unread-term", message, claim.cells, claim.section, "error")
