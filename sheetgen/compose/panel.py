"""What goes into one price table, and what tables on both axes have in common."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from sheetgen.compose.blocks import Cell, Row, spread
from sheetgen.compose.notation import Basis, Notation
from sheetgen.offer.lines import Group, Line


@dataclass(frozen=True)
class Panel:
    """The lines and the groups of rates or bands that go into one table."""

    title: str
    lines: tuple[Line, ...]
    groups: tuple[Group, ...]
    basis: Basis | None = None
    """Set where the whole table is net, or gross."""
    period_in_title: bool = False

    @property
    def sections(self) -> list[str]:
        return list(dict.fromkeys(line.section for line in self.lines))

    def bases(self, notation: Notation, along: str) -> Sequence[Basis | None]:
        """Return net and gross if each has its own `rows`, `columns` or `tables`, or else None."""
        return notation.bases if notation.layout.pairing == along else (None,)


def figures(line: Line, group: Group, basis: Basis | None, notation: Notation) -> str:
    """Return the text of the cell for a line and a group."""
    # A group may hold one-tariff rates beside those that its low-tariff price is for.
    money = next((line.amounts[holder] for holder in group if holder in line.amounts), None)
    return notation.figures(money, line.unit, basis)


def runs(texts: Sequence[str], notation: Notation) -> Iterator[tuple[str, int]]:
    """Yield the text of each cell with how many equal neighbours it is merged from."""
    equal, dash = notation.layout.equal, notation.words("dash")
    merges = equal == "runs" or (equal == "merged" and len(set(texts)) == 1)
    for text, run in groupby(texts):
        count = len(list(run))
        yield from [(text, count)] if merges and text != dash else [(text, 1)] * count


def header_rows(paths: Sequence[Sequence[str]]) -> list[Row]:
    """Return a header row for each level of the columns' paths, merged where paths agree."""
    rows = []
    for depth in range(1, len(paths[0]) + 1):
        row: list[Cell | None] = []
        for path, run in groupby(tuple(path[:depth]) for path in paths):
            row += spread(Cell(path[-1], "head", columns=len(list(run))))
        rows.append(tuple(row))
    return rows
