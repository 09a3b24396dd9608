"""Compare tariffs across many files: two states of a folder, and two files of one edition."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ceniky.changes import TariffChange, tariff_change
from ceniky.changes.pairing import pair_prices, pair_up
from ceniky.changes.prices import same_amount
from ceniky.editions import Edition, Filed
from ceniky.model import Finding, Price
from ceniky.model.extraction import accepted


class OfferChange(NamedTuple):
    """A change between two folders, with the editions that were compared."""

    old: Edition | None
    new: Edition | None
    change: TariffChange


def diff_folders(old: Sequence[Filed], new: Sequence[Filed]) -> list[OfferChange]:
    """Return the changes by offer. Each `file` must be relative to its folder."""
    changes = []
    for before, after in sorted(_pairs(old, new), key=lambda pair: _order(*pair)):
        if before and after and before.content == after.content:
            continue
        if change := tariff_change(before and before.tariff(), after and after.tariff()):
            changes.append(OfferChange(before and before.edition, after and after.edition, change))
    return changes


def _pairs(old: Sequence[Filed], new: Sequence[Filed]) -> Iterator[tuple[Filed | None, ...]]:
    """Yield old and new editions in pairs: each with itself, or else with the one it follows."""
    same = pair_up(
        old,
        new,
        alike=[
            lambda each: (_edition(each), each.content),
            lambda each: (_edition(each), each.edition.file),
            _edition,
        ],
        alone=[],
    )
    by_offer: dict[object, list[Filed]] = defaultdict(list)
    for each in old:
        by_offer[each.offer].append(each)
    # A further copy of an edition is nothing new, and the loss of one loses nothing.
    kept = {_edition(each) for each in new}
    gone = {id(a): a for a, b in same if a and not b and _edition(a) not in kept}
    added = []
    for before, after in same:
        if after and not before:
            earlier = [each for each in by_offer[after.offer] if _start(each) <= _start(after)]
            before = max(earlier, key=_start, default=None)
            gone.pop(id(before), None)
        if after and before:
            yield before, after
        elif after:
            added.append(after)
    # What is left may be a tariff whose name, area or date was put right, or a renamed file.
    yield from pair_up(
        list(gone.values()),
        added,
        alike=[lambda each: each.content],
        alone=[
            lambda each: each.offer,
            lambda each: (each.edition.file, each.edition.commodity, each.edition.area),
            lambda each: (each.edition.file, each.edition.commodity, each.edition.product),
        ],
    )


def _edition(filed: Filed) -> Hashable:
    return filed.offer, filed.edition.valid_from


def _start(filed: Filed) -> date:
    return filed.edition.valid_from or date.min


def _order(*pair: Filed | None) -> tuple[tuple[str, ...], date]:
    filed = pair[1] or pair[0]
    assert filed
    return filed.offer, _start(filed)


class Conflicts:
    """The editions seen so far, kept to find one that a later file contradicts."""

    def __init__(self) -> None:
        self._seen: dict[object, dict[str, tuple[Filed, str | None]]] = defaultdict(dict)

    def add(self, tariffs: Sequence[Filed], reason: str | None) -> Iterator[Finding]:
        """Yield a warning for each tariff of a file that an earlier file prices differently.

        It is a note if either of the two has a `reason` to accept that.
        """
        for filed in tariffs:
            versions = self._seen[filed.offer, filed.edition.id]
            versions.setdefault(filed.content, (filed, reason))
            for other, theirs in versions.values():
                if other.content != filed.content and (differing := _differing(other, filed)):
                    finding = _conflict(filed.edition, other.edition, differing)
                    yield accepted(finding, why) if (why := reason or theirs) else finding
                    break


def _differing(one: Filed, other: Filed) -> list[tuple[Price, Price]]:
    """Return the prices that both have for the same customers and period, at different amounts."""
    tariffs = one.tariff(), other.tariff()
    vat = tariffs[0].vat_rate, tariffs[1].vat_rate
    # Suppliers print an edition again when the regulated prices change.
    reprinted = len({tariff.regulated_from for tariff in tariffs} - {None}) > 1
    return [
        (old, new)
        for old, new in pair_prices(tariffs[0].prices, tariffs[1].prices)
        if old
        and new
        and (old.order(), old.unit, old.includes) == (new.order(), new.unit, new.includes)
        if not same_amount(old, new, vat) and (new.component.startswith("supply_") or not reprinted)
    ]


def _conflict(
    edition: Edition, other: Edition, differing: Sequence[tuple[Price, Price]]
) -> Finding:
    """Return the warning that two files are one edition with different prices."""
    there, here = differing[0]
    what = ", ".join(filter(None, (here.component, here.describe())))
    more = f", and {len(differing) - 1} more differ" if len(differing) > 1 else ""
    return Finding(
        code="edition-conflict",
        severity="warning",
        message=f"{other.file} is the same edition of this offer with different prices: {what} is "
        f"{_amounts(here)} here and {_amounts(there)} there{more}",
        tariff=edition.tariff,
    )


def _amounts(price: Price) -> str:
    both = (("net", price.net), ("gross", price.gross))
    return ", ".join(f"{amount:f} {basis}" for basis, amount in both if amount is not None)
