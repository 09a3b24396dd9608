"""The facts of a contract: its customers, its length, and the constants of its formulas."""

from decimal import Decimal

from ceniky.czech.numbers import parse_number
from ceniky.czech.periods import find_length
from ceniky.czech.statements import is_title
from ceniky.czech.wording import all_of, phrase, says
from ceniky.layouts.facts.text import Text
from ceniky.model import CustomerKind, EmissionSurcharge, Term

_SHORTEST_TERM = 3  # months: anything shorter is a notice period
_OPENING_LINES = 20
_HAS_OWN_LENGTH = ("discount", "penalty", "advance")
_OF_THE_CONTRACT = (None, *_HAS_OWN_LENGTH, "afterwards", "ceiling", "technical")


def customers_in(folded: str) -> tuple[CustomerKind, ...]:
    """Return the kinds of customer that a text names."""
    return tuple(all_of("contract.customers", folded))


def find_customers(text: Text) -> tuple[CustomerKind, ...]:
    """Return the kinds of customer that a sheet's title and short lines say it is for."""
    short = (line.folded for line in text.words if len(line.folded) < 130)
    saying = (f for f in short if says("contract.for_whom", f) and (f[-1:] != "." or is_title(f)))
    return customers_in(" ".join(saying))


def find_term(text: Text, product: str = "") -> Term | None:
    """Return the first statement of the contract's length, and first of all one about `product`.

    Clauses about notice, advances, bills and what follows the term have lengths too.
    """
    fixed = False
    for sentence in sorted(text.sentences, key=lambda each: product not in each.folded):
        folded = sentence.folded
        if not (
            find_length(folded)
            or says("contract.indefinite", folded)
            or says("contract.fixed", folded)
        ):
            continue
        if says("contract.not_the_term", folded) or sentence.subject not in _OF_THE_CONTRACT:
            continue
        if says("notation.box.ticked", folded):
            folded = phrase("contract.unticked").sub("", folded)
        folded = phrase("contract.other_length").sub("", folded)
        length, open_ended = find_length(folded), phrase("contract.indefinite").search(folded)
        if open_ended and not fixed and not (length and length[1].start() < open_ended.start()):
            return Term(kind="indefinite")
        fixed |= says("contract.fixed", folded)
        if (
            length
            and length[0] >= _SHORTEST_TERM
            and (fixed or sentence.subject not in _HAS_OWN_LENGTH)
        ):
            before = folded[: length[1].start()]
            if says("contract.of_contract", before) or says(
                "contract.of_contract", folded[length[1].end() :][:12]
            ):
                return Term(kind="fixed", months=length[0])
    for line in text.words[:_OPENING_LINES]:
        for tag in line.tags:
            captions = text.captions(line, tag) if tag.label.months else []
            if any(says("contract.of_contract", caption) for caption in captions):
                return Term(kind="fixed", months=tag.label.months)
    return Term(kind="fixed") if fixed else None


def find_emission_surcharge(text: Text) -> EmissionSurcharge | None:
    """Return the charge for emission allowances, where a sheet speaks of one."""
    if not says("contract.emissions", text.folded):
        return None
    return EmissionSurcharge(scheme="ETS2", tonnes_per_mwh=find_constant("emission_factor", text))


def find_constant(name: str, text: Text) -> Decimal | None:
    """Return the first number that an entry of the wording finds, such as `kwh_per_m3`."""
    match = phrase(f"contract.{name}").search(text.folded)
    return as_number(match[match.lastindex or 0]) if match else None


def as_number(text: str) -> Decimal:
    """Return the value of a small number in prose, where either mark is the decimal one."""
    return parse_number(text, "." if "." in text and "," not in text else ",")
