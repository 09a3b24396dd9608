"""What a sheet calls each line, and each group of rates or bands."""

from collections.abc import Sequence

from ceniky.model import Band

from sheetgen.compose.notation import Notation
from sheetgen.offer.holders import use_of
from sheetgen.offer.lines import Group, Line
from sheetgen.offer.regulated import operator_name


def line_label(line: Line, notation: Notation, short: bool) -> str:
    """Return a line's label. A `short` one makes sense only under its section's title."""
    words, content = notation.words, notation.content
    key = line.name or line.component
    if line.breakers:
        sizes = notation.breakers(line.breakers)
        return sizes if short else words("breaker", sizes)
    if line.role == "part":
        if content.operator == "both":
            return words("part_of", words(key))
        whole = operator_name(content)
        return words("part_alone", whole=words(whole), part=words(key))
    if line.time_of_use and short:
        return words(f"{line.time_of_use}_short")
    label = words(f"{key}_short" if short and f"{key}_short" in words else key)
    if line.component == "distribution_energy" and line.includes:
        return f"{label}*"
    return f"{label} {words(line.time_of_use)}" if line.time_of_use else label


def with_unit(label: str, unit: str, notation: Notation) -> str:
    """Return a label followed by its unit, in the sheet's kind of brackets."""
    if not unit:
        return label
    return f"{label} [{unit}]" if notation.layout.units == "square" else f"{label} ({unit})"


def holders_head(notation: Notation, groups: Sequence[Group]) -> str:
    """Return the header over the rates, bands or named groups."""
    if _by_name(notation, groups):
        return notation.words("groups_head")
    return notation.words("holders_head", unit="kWh" if notation.layout.bands_in_kwh else "MWh")


def group_labels(notation: Notation, groups: Sequence[Group]) -> list[str]:
    """Return the label of each group of rates or bands."""
    if _by_name(notation, groups):
        return [caption(notation, group) for group in groups]
    if notation.content.grouping == "except" and len(groups) == 2:
        listed = rates_label(notation, groups[1])
        return [notation.words("all_except", listed), listed]
    return [_group_label(notation, group) for group in groups]


def captions(notation: Notation, groups: Sequence[Group]) -> list[str]:
    """Return the name of each group's use, or no names if the sheet prints none."""
    wanted = notation.layout.captions and not _by_name(notation, groups) and len(groups) > 2
    return [caption(notation, group) for group in groups] if wanted else []


def caption(notation: Notation, group: Group) -> str:
    """Return the name of what a group uses energy for, such as cooking or heating."""
    return notation.words(f"use_{use_of(group[0])}")


def rates_label(notation: Notation, group: Group) -> str:
    """Return a group's rates as one list."""
    return notation.words("rate_joiner").join(notation.rate(str(rate)) for rate in group)


def _group_label(notation: Notation, group: Group) -> str:
    first, last = group[0], group[-1]
    if isinstance(first, Band) and isinstance(last, Band):
        return notation.band(Band(over=first.over, up_to=last.up_to))
    return rates_label(notation, group)


def _by_name(notation: Notation, groups: Sequence[Group]) -> bool:
    return notation.content.grouping == "named" and any(len(group) > 1 for group in groups)
