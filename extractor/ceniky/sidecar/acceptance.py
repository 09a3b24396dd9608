"""Turn the findings that the file beside the sheet accepts into notes."""

import re
from collections.abc import Sequence

from ceniky.model import Extraction, Finding, Slot
from ceniky.model.extraction import accepted
from ceniky.sidecar.file import Acceptance, unmatched

# Only some calls look for these, so an entry for one is not stale where it finds nothing.
_NOT_ALWAYS_SOUGHT = ("engines-disagree", "edition-conflict")


def accept(
    extraction: Extraction, entries: Sequence[Acceptance]
) -> tuple[list[Finding], list[Finding]]:
    """Return the findings with the accepted ones as notes, and an error for each unused entry."""
    findings, used = [], set()
    for finding in extraction.findings:
        matching = [entry for entry in entries if _matches(entry, finding, extraction)]
        used.update(matching)
        findings.append(accepted(finding, matching[0].reason) if matching else finding)
    unused = [each for each in entries if each not in used and each.code not in _NOT_ALWAYS_SOUGHT]
    names = [" ".join([entry.code, *_narrowing(entry)]) for entry in unused]
    return findings, [unmatched(f"the acceptance of {name}", "matches nothing") for name in names]


def _narrowing(entry: Acceptance) -> list[str]:
    """Return the entry's component, rate and band as a finding's heading spells them."""
    words = (entry.component, entry.rate, entry.band and entry.band.describe())
    return [word for word in words if word]


def _matches(entry: Acceptance, finding: Finding, extraction: Extraction) -> bool:
    """Return whether a finding is of the entry's kind, and about nothing but what it names.

    A heading such as `line 15, supply_energy, 0–1.89 MWh:` names what all its prices share. A
    figure that is spread over several rates or bands has none there, and is of each of them.
    """
    if entry.code != finding.code:
        return False
    heading = finding.message.removeprefix(extraction.source.name).partition(": ")[0]
    unnamed = [w for w in _narrowing(entry) if not re.search(rf", {re.escape(w)}\b", heading)]
    if not unnamed:
        return True
    figures: dict[object, list[Slot]] = {}
    for tariff in extraction.tariffs:
        for price in (*tariff.prices, *tariff.subtotals):
            if price.printed and not set(price.printed.places()).isdisjoint(finding.places):
                figures.setdefault(price.printed.places(), []).append(price)
    # The places of a missing price are those of a neighbour.
    if finding.code == "missing-price" or not figures:
        return False
    return all(any(_is_for(entry, slot) for slot in slots) for slots in figures.values())


def _is_for(entry: Acceptance, slot: Slot) -> bool:
    return (
        entry.component in (None, slot.component)
        and entry.rate in (None, slot.rate)
        and entry.band in (None, slot.band)
    )
