"""Give tariffs the facts that the file beside the sheet states: names, area, customers, dates."""

import re
from collections.abc import Iterable, Iterator
from typing import get_args

from ceniky.billing.areas import typed_area
from ceniky.errors import UsageError
from ceniky.model import CustomerKind, Finding, Tariff
from ceniky.sidecar.file import Sidecar, unmatched

_FACTS = ("supplier", "product", "area", "customers", "valid_from", "valid_to", "regulated_from")
# The word by which a warning names each fact.
_WORDS = {"supplier": "supplier", "product": "product", "area": "area", "start date": "valid_from"}
_NOT_FOUND = re.compile(r"(?<=\bno )([^:]+)(?= was found on the sheet)")


def with_facts(
    tariffs: tuple[Tariff, ...], findings: Iterable[Finding], sidecar: Sidecar
) -> tuple[tuple[Tariff, ...], list[Finding], list[Finding]]:
    """Return the tariffs, their findings without the warnings now answered, and new errors."""
    errors, stated = [], set()
    for fact in _FACTS:
        if getattr(sidecar, fact):
            try:
                tariffs = _with_fact(tariffs, fact, sidecar)
                stated.add(fact)
            except UsageError as fault:
                errors.append(unmatched(f"`{fact}`", str(fault)))
    return tariffs, list(_unanswered(findings, stated)), errors


def _with_fact(tariffs: tuple[Tariff, ...], fact: str, sidecar: Sidecar) -> tuple[Tariff, ...]:
    """Return the tariffs with one fact set. If they differ in it, only those without it get it."""
    own = [getattr(tariff, fact) for tariff in tariffs]
    given = [_value(fact, sidecar, tariff) for tariff in tariffs]
    if len(set(own)) > 1:
        if all(own) and set(given).isdisjoint(own):
            raise UsageError(f"matches {len(own)} tariffs, which differ in it")
        given = [old or new for old, new in zip(own, given, strict=True)]
    tariffs = tuple(t.model_copy(update={fact: v}) for t, v in zip(tariffs, given, strict=True))
    if fact == "valid_to" or (fact == "valid_from" and not sidecar.valid_to):
        for start, end in ((tariff.valid_from, tariff.valid_to) for tariff in tariffs):
            if start and end and end < start:
                raise UsageError(f"would end a tariff on {end}, before its start on {start}")
    return tariffs


def _value(fact: str, sidecar: Sidecar, tariff: Tariff) -> object:
    """Return a fact from the file beside the sheet, in the form that a tariff holds it."""
    if fact == "customers":
        return tuple(kind for kind in get_args(CustomerKind) if kind in sidecar.customers)
    if fact == "area":
        try:
            return typed_area(sidecar.area or "", tariff.commodity)
        except UsageError:
            raise UsageError(f"is no area for {tariff.commodity}") from None
    return getattr(sidecar, fact)


def _unanswered(findings: Iterable[Finding], stated: set[str]) -> Iterator[Finding]:
    """Yield the findings without the warnings, or parts of them, that `stated` facts answer."""

    def is_answered(words: str) -> bool:
        about = {fact for word, fact in _WORDS.items() if re.search(rf"\b{word}\b", words)}
        return bool(about) and about <= stated

    for finding in findings:
        listed = _NOT_FOUND.search(finding.message)
        if finding.code not in ("not-stated", "name-uncertain"):
            yield finding
        elif listed:
            if left := [name for name in re.split(", | or ", listed[0]) if not is_answered(name)]:
                names = " or ".join(filter(None, (", ".join(left[:-1]), left[-1])))
                yield finding.model_copy(update={"message": _NOT_FOUND.sub(names, finding.message)})
        elif not is_answered(re.sub("“.*?”", "", finding.message).split(": ", 1)[-1]):
            yield finding
