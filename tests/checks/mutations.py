"""Change one digit of one figure in a text sheet, and see whether an error points at it.

`PYTHONPATH=tests python -m checks.mutations N SHEET...` tries N digits of each and prints counts.
"""

import random
import re
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from ceniky.model.rounding import pair_holds, rounded
from ceniky.pipeline import Options, extract_bytes
from ceniky.readers.text.decoding import decode

NUMBER = re.compile(r"\d{1,3}(?:[ \xa0\u202f]\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,]\d+)?")


class Digit(NamedTuple):
    line: int
    index: int
    leading: bool
    places: tuple
    """Those of the figure that it is in, and of the other figure of its pair."""


def read(lines, name):
    return extract_bytes("\n".join(lines).encode(), name, Options())


def lines_of(path):
    return decode(path.read_bytes()).splitlines()


def everything_priced(tariff):
    prices = (*tariff.prices, *tariff.subtotals)
    return (*prices, *(part for price in prices for part in price.parts), *tariff.service_fees)


def is_paired_or_summed(priced, tariff):
    if priced.net is not None and priced.gross is not None:
        return True
    if not hasattr(priced, "component"):
        return False
    # What is inside a part is in the total too, but is no term of its sum.
    parts = [price for price in tariff.prices if not price.component.startswith("total_")]
    return not any(priced.component in part.includes for part in parts) and any(
        total is priced
        or (
            priced.component in total.includes
            and (priced.rate, priced.band) == (total.rate, total.band)
            and priced.time_of_use in (None, total.time_of_use)
            and priced.breaker in (None, total.breaker)
            and priced.overlaps(total)
        )
        for total in (*tariff.prices, *tariff.subtotals)
        if total.component.startswith("total_")
    )


def digits(lines, extraction):
    """Every digit but the last of every figure that is in a pair or a sum."""
    found = {}
    for tariff in extraction.tariffs:
        for priced in everything_priced(tariff):
            if not (priced.printed and is_paired_or_summed(priced, tariff)):
                continue
            places = priced.printed.places()
            for line, match in _numbers(lines, priced, places):
                inside = [at for at in range(*match.span()) if lines[line - 1][at].isdigit()]
                for at in inside[:-1]:
                    found.setdefault((line, at), Digit(line, at, at == inside[0], places))
    return [found[key] for key in sorted(found)]


def _numbers(lines, priced, places):
    """The first number at or after a place that spells each of a price's amounts."""
    for amount in (priced.net, priced.gross):
        spelt = amount is not None and _significant(format(amount, "f"))
        matches = [
            (match.start() - place.column, place.line, match)
            for place in places
            for match in NUMBER.finditer(lines[place.line - 1], place.column - 1)
            if _significant(match[0]) == spelt
        ]
        if matches:
            yield min(matches, key=lambda each: each[:2])[1:]


def _significant(number):
    return re.sub(r"\D", "", number).strip("0")


def outcome(lines, name, digit, chance):
    text = lines[digit.line - 1]
    new = chance.choice([d for d in "0123456789"[digit.leading :] if d != text[digit.index]])
    changed = [*lines]
    changed[digit.line - 1] = text[: digit.index] + new + text[digit.index + 1 :]
    extraction = read(changed, name)
    errors = [finding for finding in extraction.findings if finding.severity == "error"]
    spots = {(place.line, place.column) for place in digit.places}
    if any((p.line, p.column) in spots for error in errors for p in error.places):
        return ("caught" if len(errors) == 1 else "caught more than once"), changed, extraction
    if not errors and _rounding_explains(extraction, spots):
        return "within rounding", changed, extraction
    return ("misplaced" if errors else "missed"), changed, extraction


def _rounding_explains(extraction, spots):
    """Beside a figure in whole crowns, the other's tenths cannot be checked."""
    for tariff in extraction.tariffs:
        for priced in everything_priced(tariff):
            net, gross = rounded(priced, "net"), rounded(priced, "gross")
            if net and gross and (priced.printed.line, priced.printed.column) in spots:
                return net.step != gross.step and pair_holds(net, gross, tariff.vat_rate)
    return False


def trials(path, most):
    """The digit, the outcome, the changed lines and their extraction, for a seeded choice."""
    chance, lines = random.Random(path.name), lines_of(path)
    every = digits(lines, read(lines, path.name))
    for digit in chance.sample(every, min(most, len(every))):
        yield digit, *outcome(lines, path.name, digit, chance)


if __name__ == "__main__":
    for argument in sys.argv[2:]:
        outcomes = Counter(trial[1] for trial in trials(Path(argument), int(sys.argv[1])))
        print(argument, dict(outcomes))
