"""Offers and their editions: which tariff replaces which, and when each is in force."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from hashlib import sha256
from typing import Any, NamedTuple

from ceniky.czech.text import fold
from ceniky.model import Commodity, CustomerKind, Extraction, Finding, Place, Tariff, Term
from ceniky.model.base import Record

_HOW_IT_WAS_READ: dict[str, Any] = {
    "read_by": True,
    "service_fees": {"__all__": {"printed"}},
    "subtotals": {"__all__": {"printed", "parts"}},
    "prices": {"__all__": {"printed", "parts"}},
}


class Edition(Record):
    """One tariff in a catalogue. The fields that a `Tariff` has too are copied from it."""

    id: str
    """The same for one offer and start date, whatever else is listed and wherever the file lies."""
    file: str
    """The path that was read. The library gives the sheet's name."""
    source: str
    """The name of the sheet, which is another file where JSON was read."""
    tariff: int
    """The position in the file's `tariffs`, from 0."""
    supplier: str | None
    product: str | None
    commodity: Commodity
    area: str | None
    customers: tuple[CustomerKind, ...]
    distributor_only: bool
    term: Term | None
    valid_from: date | None
    valid_to: date | None
    regulated_from: date | None
    in_force_to: date | None
    """`valid_to` or the day before the next edition starts, whichever is earlier."""
    superseded_by: str | None = None
    """The `id` of the offer's next edition."""
    errors: int
    """How many errors were found in the tariff."""


class Catalogue(Record):
    """Tariffs in the order of their offers, and each offer's editions from the earliest."""

    tariffs: tuple[Edition, ...]

    def to_json(self) -> str:
        """Return the text that `ceniky list --format json` prints."""
        return self.model_dump_json(indent=2) + "\n"


class Filed(NamedTuple):
    """A tariff with its catalogue entry, small enough to keep for every file of a folder."""

    edition: Edition
    offer: tuple[str, ...]
    """What the editions of one offer have in common."""
    content: str
    """The tariff as JSON, without where and how it is printed."""

    def tariff(self) -> Tariff:
        """Return the tariff, rebuilt from `content`."""
        return Tariff.model_validate_json(self.content)


def file_tariffs(extraction: Extraction, file: str, scope: object = None) -> list[Filed]:
    """Return a file's tariffs with their catalogue entries.

    A tariff with no product name can be an edition only of another in the same `scope`, which is
    the file unless it is given.
    """
    filed, seen = [], Counter[object]()
    for position, tariff in enumerate(extraction.tariffs):
        names = (tariff.supplier, tariff.product, tariff.commodity, tariff.area)
        offer = (
            *(re.sub(r"[\s,-]|\.(?!\d)", "", fold(name or "")) for name in names),
            " ".join(sorted(set(tariff.customers))),
            f"{(tariff.term and tariff.term.months) or 0:03}",
        )
        identity = (*offer, "" if tariff.product else extraction.source.sha256, tariff.valid_from)
        seen[identity] += 1
        edition = Edition(
            id=sha256("\n".join(map(str, (*identity, seen[identity]))).encode()).hexdigest()[:12],
            file=file,
            source=extraction.source.name,
            tariff=position,
            in_force_to=tariff.valid_to,
            errors=len(errors_in(extraction, position)),
            **{name: value for name, value in tariff if name in Edition.model_fields},
        )
        within = "" if tariff.product else str(file if scope is None else scope)
        content = tariff.model_dump_json(exclude=_HOW_IT_WAS_READ)
        filed.append(Filed(edition, (*offer, within), content))
    return filed


def errors_in(extraction: Extraction, position: int) -> tuple[Finding, ...]:
    """Return the errors that concern one of a sheet's tariffs."""
    errors = [finding for finding in extraction.findings if finding.severity == "error"]
    own: set[Place] = set()
    if any(error.tariff not in (None, position) for error in errors):
        prices = extraction.tariffs[position].prices
        own = {place for price in prices if price.printed for place in price.printed.places()}
    return tuple(
        error
        for error in errors
        if error.tariff in (None, position)
        # A term in the small print may speak of any of the sheet's tariffs.
        or error.code == "unread-term"
        # A wrong figure that tariffs share is reported for the first of them only.
        or (error.code != "missing-price" and not own.isdisjoint(error.places[:1]))
    )


def successors(filed: Sequence[Filed]) -> Iterator[Filed | None]:
    """Yield each tariff's next edition, or None. Tariffs with no start date are not linked."""
    starts: dict[object, dict[date, Filed]] = defaultdict(dict)
    for each in filed:
        if each.edition.valid_from:
            starts[each.offer].setdefault(each.edition.valid_from, each)
    days = {offer: sorted(editions) for offer, editions in starts.items()}
    for each in filed:
        own = days.get(each.offer, [])
        at = bisect_right(own, each.edition.valid_from or date.max)
        yield starts[each.offer][own[at]] if at < len(own) else None


def make_catalogue(filed: Iterable[Filed], on: date | None) -> Catalogue:
    """Return every tariff with its last day, or only those that are in force on a day."""
    ordered = sorted(filed, key=lambda each: (each.offer, each.edition.valid_from or date.min))
    editions = []
    for (edition, _, _), later in zip(ordered, successors(ordered), strict=True):
        if later and later.edition.valid_from:
            end = min(edition.valid_to or date.max, later.edition.valid_from - timedelta(days=1))
            edition = edition.model_copy(
                update={"in_force_to": end, "superseded_by": later.edition.id}
            )
        if not on or (edition.valid_from or on) <= on <= (edition.in_force_to or on):
            editions.append(edition)
    return Catalogue(tariffs=tuple(editions))
