"""Check tariffs.

The rules see only the model, so they check stored JSON too. `audit` runs every rule over a tariff's
printed `figures`. Some rules yield `faults` directly. Others state `relations` that the figures
must satisfy, such as `pairs` and `totals`, and `blame` finds the figure that breaks them.
"""

from ceniky.checks.audit import Verdict, audit
from ceniky.checks.codes import CODES, READING_CODES
from ceniky.checks.faults import findings
from ceniky.model import Extraction, Finding
from ceniky.reference import Reference

__all__ = ["CODES", "READING_CODES", "Verdict", "check", "verdicts"]


def check(extraction: Extraction, reference: Reference) -> tuple[Finding, ...]:
    """Return what the checks find, by tariff and severity. Stored findings play no part."""
    faults = [audit(tariff, reference).faults for tariff in extraction.tariffs]
    return tuple(findings(extraction, faults))


def verdicts(extraction: Extraction, reference: Reference) -> tuple[tuple[Verdict, ...], ...]:
    """Return, for each price, whether a pair, a total or a reference price confirms it."""
    return tuple(audit(tariff, reference).verdicts(tariff.prices) for tariff in extraction.tariffs)
