"""The differences between two sheets or two folders as a table, Markdown or JSON."""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict
from datetime import date
from typing import NamedTuple

from ceniky.changes import Diff, PriceChange, TariffChange
from ceniky.changes.folders import OfferChange
from ceniky.editions import Edition
from ceniky.model import Price, Slot, Tariff
from ceniky.writers.change_rows import ABSENT, price_rows
from ceniky.writers.terminal import aligned, counted, log_line, markdown_text

Table = Sequence[Sequence[str]]

_FACT_HEADER = ("Detail", "Old", "New")
_PRICE_HEADER = ("Price", "For", "Unit", "Old net (gross)", "New net (gross)", "Change")
_FIGURES_FROM = 3  # The columns from here on hold figures, and are set to the right.
_IDENTITY = {"supplier", "product", "commodity", "area", "valid_from"}
_KINDS = ("changed", "added", "removed")


class Folders(NamedTuple):
    """Two folders by their names, and the offers in which they differ."""

    old: str
    new: str
    offers: Sequence[OfferChange]
    warnings: Sequence[str]
    """Sentences on files that have errors or could not be read."""


def to_table(diff: Diff | Folders) -> str:
    """Return the differences as aligned text for a terminal."""
    return _document(diff, log_line, "", _aligned)


def to_markdown(diff: Diff | Folders) -> str:
    """Return the differences as Markdown for a pull request."""
    return _document(diff, markdown_text, "### ", _markdown_table)


def to_json(diff: Diff | Folders) -> str:
    """Return the differences as JSON, with every price on its own and none grouped."""
    if isinstance(diff, Diff):
        old, new = (side.source.model_dump(mode="json") for side in (diff.old, diff.new))
    else:
        old, new = {"name": diff.old}, {"name": diff.new}
    offers = _offers(diff)
    document = {
        "old": old,
        "new": new,
        "differs": bool(offers),
        "summary": _counts(offers),
        "tariffs": [
            {
                "old": _identity(tariff.old, before),
                "new": _identity(tariff.new, after),
                "facts": [asdict(fact) for fact in tariff.facts],
                "prices": [_price_change(change) for change in tariff.prices],
            }
            for before, after, tariff in offers
        ],
    }
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


def _offers(diff: Diff | Folders) -> Sequence[OfferChange]:
    if isinstance(diff, Folders):
        return diff.offers
    return [OfferChange(None, None, tariff) for tariff in diff.tariffs]


def _document(
    diff: Diff | Folders, text: Callable[[str], str], heading: str, table: Callable[[Table], str]
) -> str:
    """Return the whole report, given a format's escaping, heading mark and table writer."""
    blocks, offers = [], _offers(diff)
    for old, new, tariff in offers:
        blocks.append(heading + text(_title(tariff)))
        if files := dict.fromkeys(edition.file for edition in (old, new) if edition):
            is_next = old and new and (old.valid_from or date.max) < (new.valid_from or date.min)
            blocks.append(text(f"{'A new edition' if is_next else 'File'}: {' → '.join(files)}"))
        blocks += [table([[text(cell) for cell in row] for row in t]) for t in _tables(tariff)]
    if isinstance(diff, Folders):
        blocks += map(text, (_summary(diff.old, diff.new, offers), *diff.warnings))
    else:
        blocks.append(text(_summary(diff.old.source.name, diff.new.source.name, offers)))
        for side, extraction in (("old", diff.old), ("new", diff.new)):
            if not extraction.ok:
                blocks.append(f"The {side} file has errors, so its figures may be wrong.")
    return "\n\n".join(blocks) + "\n"


def _tables(tariff: TariffChange) -> Iterator[Table]:
    """Yield the table of a tariff's changed facts, and that of its changed prices."""
    if tariff.facts:
        facts = [(fact.name, fact.old or ABSENT, fact.new or ABSENT) for fact in tariff.facts]
        yield [_FACT_HEADER, *facts]
    if tariff.old and tariff.new and tariff.prices:
        yield [_PRICE_HEADER, *price_rows(tariff)]


def _title(change: TariffChange) -> str:
    """Return the line that names a tariff, and says whether it was added or removed."""
    tariff = change.new or change.old
    assert tariff is not None
    name = ", ".join(filter(None, (tariff.supplier, tariff.product, tariff.commodity, tariff.area)))
    if tariff.valid_from:
        name += f", from {tariff.valid_from}"
    if change.old and change.new:
        return name
    verb = "Added" if change.new else "Removed"
    return f"{verb}: {name} ({counted(len(tariff.prices), 'price')})"


def _counts(offers: Sequence[OfferChange]) -> dict[str, int]:
    kinds = Counter[str](price.kind for offer in offers for price in offer.change.prices)
    facts = sum(len(offer.change.facts) for offer in offers)
    return {**{kind: kinds[kind] for kind in _KINDS}, "facts": facts}


def _summary(old: str, new: str, offers: Sequence[OfferChange]) -> str:
    """Return the line that counts the changes between two files or folders."""
    files = f"From {old} to {new}"
    if not offers:
        return f"{files}: no differences"
    counts = _counts(offers)
    line = (
        f"{files}: {counted(counts['changed'], 'price')} changed, "
        f"{counts['added']} added, {counts['removed']} removed"
    )
    return f"{line}; {counted(counts['facts'], 'other change')}" if counts["facts"] else line


def _aligned(rows: Table) -> str:
    return "\n".join(f"  {line}" for line in aligned(rows, "<" * _FIGURES_FROM + ">>>"))


def _markdown_table(rows: Table) -> str:
    rule = ["---" if column < _FIGURES_FROM else "---:" for column in range(len(rows[0]))]
    return "\n".join(f"| {' | '.join(row)} |" for row in (rows[0], rule, *rows[1:]))


def _identity(tariff: Tariff | None, edition: Edition | None) -> dict[str, object] | None:
    place = {"id": edition.id, "file": edition.file} if edition else {}
    return place | tariff.model_dump(mode="json", include=_IDENTITY) if tariff else None


def _price_change(change: PriceChange) -> dict[str, object]:
    """Return a changed price as the object that the JSON output has for it."""
    return {
        "kind": change.kind,
        **change.price.model_dump(mode="json", include=set(Slot.model_fields)),
        "old": _price(change.old),
        "new": _price(change.new),
        "percent": None if change.percent is None else f"{change.percent:f}",
        "basis": change.basis,
    }


def _price(price: Price | None) -> dict[str, object] | None:
    fields = {"unit", "net", "gross", "includes", "valid_from", "valid_to", "contract_months"}
    return price.model_dump(mode="json", include=fields) if price else None
