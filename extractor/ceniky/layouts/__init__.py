"""Turn a Document into tariffs, by one engine for every arrangement of labels and figures."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal

from ceniky.czech.vat import VAT_RATES
from ceniky.layouts.profiles import Profile
from ceniky.layouts.sheet import Reading, read_sheet
from ceniky.model import Finding, Price
from ceniky.model.rounding import pair_holds, rounded
from ceniky.readers.document import Block, Document, Run
from ceniky.reference import Reference

__all__ = ["Reading", "read_tariffs"]

_Prices = dict[object, Price]

_MISPRINTS = 2
_NEARLY_ALL = 0.8  # a wrong layout may make more prices of the same figures


def read_tariffs(document: Document, profiles: list[Profile], reference: Reference) -> Reading:
    """Return the tariffs of a document, with the findings that reading it gave.

    Text that may have lost its columns is read at most twice: as its alignment or Markdown lays
    it out, and as its figures cut it.
    """
    runs = [block for block in document.blocks if isinstance(block, Run)]
    if not runs:
        return read_sheet(document, profiles, reference)
    rebuilt = _read(document, profiles, reference, by_layout=False)
    if not any(run.laid_out for run in runs):
        return rebuilt
    laid_out = _read(document, profiles, reference, by_layout=True)
    if _is_better(rebuilt, laid_out):
        return rebuilt
    return replace(laid_out, findings=(*laid_out.findings, *_tie(rebuilt, laid_out)))


def _read(
    document: Document, profiles: list[Profile], reference: Reference, by_layout: bool
) -> Reading:
    from ceniky.layouts.runs import rebuild

    blocks: list[Block] = []
    findings: list[Finding] = []
    for block in document.blocks:
        if not isinstance(block, Run):
            blocks.append(block)
        elif by_layout and block.laid_out:
            blocks += block.laid_out
        else:
            own, found = rebuild(block, reference)
            blocks += own
            findings += found
    reading = read_sheet(replace(document, blocks=tuple(blocks)), profiles, reference)
    return replace(reading, findings=(*findings, *reading.findings))


def _is_better(rebuilt: Reading, laid_out: Reading) -> bool:
    """Return whether cutting by figures beats the layout, which is otherwise the better evidence.

    The cut must place every figure. Then it wins with fewer faults, with more figures, or where
    sums or the regulator's prices have shown how far merged cells reach. It never overrules a
    refusal, or a term that the format cannot hold.
    """
    if not laid_out.tariffs or not rebuilt.tariffs:
        return bool(rebuilt.tariffs) and not laid_out.cause
    (sound, faults), (other_sound, other_faults) = _count(rebuilt), _count(laid_out)
    if _has_errors(rebuilt):
        return _has_errors(laid_out) and sound > other_sound
    if any((f.code, f.severity) == ("unread-term", "error") for f in laid_out.findings):
        return False
    if faults != other_faults:
        return faults < other_faults and sound >= other_sound * _NEARLY_ALL
    is_shown = any(finding.code == "placed-by-figures" for finding in rebuilt.findings)
    ours, theirs = _prices(laid_out), _prices(rebuilt)
    is_spread_otherwise = ours.keys() != theirs.keys() and _amounts(ours) <= _amounts(theirs)
    return sound > other_sound or (sound == other_sound and is_shown and is_spread_otherwise)


def _prices(reading: Reading) -> _Prices:
    return {(p.order(), p.net, p.gross): p for tariff in reading.tariffs for p in tariff.prices}


def _amounts(prices: _Prices) -> set[Decimal | None]:
    return {amount for price in prices.values() for amount in (price.net, price.gross)} - {None}


def _tie(rebuilt: Reading, laid_out: Reading) -> list[Finding]:
    """Return an error if two faultless readings give as many figures, but to other prices."""
    sound, faults = _count(laid_out)
    if faults or _count(rebuilt) != (sound, 0):
        return []
    ours, theirs = _prices(laid_out), _prices(rebuilt)
    one = next((price for key, price in ours.items() if key not in theirs), None)
    other = next((price for key, price in theirs.items() if key not in ours), None)
    if not (one and other) or _amounts(ours) != _amounts(theirs):
        return []
    if any(map(_is_unpaired, ours.values())):  # the checks name that misprint
        return []
    first, second = (f"{p.net or p.gross} as {p.component} {p.describe()}" for p in (one, other))
    message = (
        f"its alignment gives {first.strip()}, and the order of its words gives {second.strip()};"
        " give ceniky the PDF itself"
    )
    return [Finding(code="ambiguous-reading", severity="error", message=message)]


def _is_unpaired(price: Price) -> bool:
    net, gross = rounded(price, "net"), rounded(price, "gross")
    return bool(net and gross and not any(pair_holds(net, gross, each) for each in VAT_RATES))


def _has_errors(reading: Reading) -> bool:
    return any(finding.severity == "error" for finding in reading.findings)


def _count(reading: Reading) -> tuple[int, int]:
    """Count the sound figures, and the errors with the prices that clash or do not pair.

    A pair or two that disagree are the sheet's misprints, and no reason to read it otherwise.
    """
    sound, faults = 0, sum(finding.severity == "error" for finding in reading.findings)
    unpaired = set()
    for tariff in reading.tariffs:
        slots = Counter(price.order() for price in tariff.prices)
        for price in tariff.prices:
            if _is_unpaired(price):
                unpaired.add(price.printed)
            if slots[price.order()] == 1:
                sound += (price.net is not None) + (price.gross is not None)
            else:
                faults += 1
    return sound, faults + (len(unpaired) if len(unpaired) > _MISPRINTS else 0)
