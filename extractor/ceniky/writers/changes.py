"""The differences between two sheets as a table, Markdown or JSON."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict

from ceniky.changes import Diff, PriceChange, TariffChange
from ceniky.model import Price, Slot, Tariff
from ceniky.writers.change_rows import ABSENT, price_rows
from ceniky.writers.terminal import counted, log_line, one_line

Table = Sequence[Sequence[str]]

_FACT_HEADER = ("Detail", "Old", "New")
_PRICE_HEADER = ("Price", "For", "Unit", "Old net (gross)", "New net (gross)", "Change")
_FIGURES_FROM = 3  # The columns from here on hold figures, and are set to the right.
_IDENTITY = {"supplier", "product", "commodity", "area", "valid_from"}
_KINDS = ("changed", "added", "removed")

# Markup; and what GitHub turns into a mention, a reference, a link, an emoji or mathematics.
_MARKUP = re.compile(r"[\\`*\[\]<>|~&$#!]|(?<![^\W_])_|_(?![^\W_])")
_MAGIC = re.compile(r"(?<=[@#:])(?=[\w/])|(?<=www)(?=\.)", re.IGNORECASE)


def to_table(diff: Diff) -> str:
    return _document(diff, log_line, "", _aligned)


def to_markdown(diff: Diff) -> str:
    return _document(diff, _markdown_text, "### ", _markdown_table)


def to_json(diff: Diff) -> str:
    """Every price on its own, not grouped as in the tables."""
    document = {
        "old": diff.old.source.model_dump(mode="json"),
        "new": diff.new.source.model_dump(mode="json"),
        "differs": diff.differs,
        "summary": _counts(diff),
        "tariffs": [
            {
                "old": _identity(tariff.old),
                "new": _identity(tariff.new),
                "facts": [asdict(fact) for fact in tariff.facts],
                "prices": [_price_change(change) for change in tariff.prices],
            }
            for tariff in diff.tariffs
        ],
    }
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


def _document(
    diff: Diff, text: Callable[[str], str], heading: str, table: Callable[[Table], str]
) -> str:
    blocks = []
    for tariff in diff.tariffs:
        blocks.append(heading + text(_title(tariff)))
        blocks += [table([[text(cell) for cell in row] for row in t]) for t in _tables(tariff)]
    blocks.append(text(_summary(diff)))
    for side, extraction in (("old", diff.old), ("new", diff.new)):
        if not extraction.ok:
            blocks.append(f"The {side} file has errors, so its figures may be wrong.")
    return "\n\n".join(blocks) + "\n"


def _tables(tariff: TariffChange) -> Iterator[Table]:
    if tariff.facts:
        facts = [(fact.name, fact.old or ABSENT, fact.new or ABSENT) for fact in tariff.facts]
        yield [_FACT_HEADER, *facts]
    if tariff.old and tariff.new and tariff.prices:
        yield [_PRICE_HEADER, *price_rows(tariff)]


def _title(change: TariffChange) -> str:
    tariff = change.new or change.old
    assert tariff is not None
    name = ", ".join(filter(None, (tariff.supplier, tariff.product, tariff.commodity, tariff.area)))
    if tariff.valid_from:
        name += f", from {tariff.valid_from}"
    if change.old and change.new:
        return name
    return (
        f"{'Added' if change.new else 'Removed'}: {name} ({counted(len(tariff.prices), 'price')})"
    )


def _counts(diff: Diff) -> dict[str, int]:
    kinds = Counter[str](change.kind for tariff in diff.tariffs for change in tariff.prices)
    facts = sum(len(tariff.facts) for tariff in diff.tariffs)
    return {**{kind: kinds[kind] for kind in _KINDS}, "facts": facts}


def _summary(diff: Diff) -> str:
    files = f"From {diff.old.source.name} to {diff.new.source.name}"
    if not diff.differs:
        return f"{files}: no differences"
    counts = _counts(diff)
    line = (
        f"{files}: {counted(counts['changed'], 'price')} changed, "
        f"{counts['added']} added, {counts['removed']} removed"
    )
    return f"{line}; {counted(counts['facts'], 'other change')}" if counts["facts"] else line


def _aligned(rows: Table) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "".join(
            f"  {cell:{'<' if column < _FIGURES_FROM else '>'}{widths[column]}}"
            for column, cell in enumerate(row)
        ).rstrip()
        for row in rows
    )


def _markdown_table(rows: Table) -> str:
    rule = ["---" if column < _FIGURES_FROM else "---:" for column in range(len(rows[0]))]
    return "\n".join(f"| {' | '.join(row)} |" for row in (rows[0], rule, *rows[1:]))


def _markdown_text(text: str) -> str:
    # A backslash does not stop a mention or a link, but an invisible word joiner does.
    return _MAGIC.sub("&#8288;", _MARKUP.sub(r"\\\g<0>", one_line(text)))


def _identity(tariff: Tariff | None) -> dict[str, object] | None:
    return tariff.model_dump(mode="json", include=_IDENTITY) if tariff else None


def _price_change(change: PriceChange) -> dict[str, object]:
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
