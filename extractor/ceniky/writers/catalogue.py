"""The catalogue of editions as a table for a person, and as CSV."""

from ceniky.editions import Catalogue, Edition
from ceniky.writers.price_rows import Value
from ceniky.writers.table_csv import csv_text
from ceniky.writers.terminal import aligned, counted, log_line


def to_table(catalogue: Catalogue) -> str:
    """Return the aligned table that `ceniky list` prints."""
    rows: list[tuple[str, ...]] = [("Id", "From", "In force to", "Offer", "File")]
    for each in catalogue.tariffs:
        term = each.term and each.term.months and counted(each.term.months, "month")
        offer = (each.supplier, each.product, each.commodity, each.area, *each.customers, term)
        file = f"{each.file} ({counted(each.errors, 'error')})" if each.errors else each.file
        days = (str(day or "–") for day in (each.valid_from, each.in_force_to))
        rows.append((each.id, *days, ", ".join(str(word) for word in offer if word), file))
    return "".join(f"{log_line(line)}\n" for line in aligned(rows, "<<<<<"))


def to_csv(catalogue: Catalogue) -> str:
    """Return the fields of the JSON as columns, with `term` as `term_kind` and `term_months`."""
    names = [name for name in Edition.model_fields if name != "term"]
    rows = [
        [
            *(_flat(getattr(each, name)) for name in names),
            *((each.term.kind, each.term.months) if each.term else (None, None)),
        ]
        for each in catalogue.tariffs
    ]
    return csv_text([*names, "term_kind", "term_months"], rows)


def _flat(value: Value | tuple[str, ...]) -> Value:
    return (" ".join(value) or None) if isinstance(value, tuple) else value
