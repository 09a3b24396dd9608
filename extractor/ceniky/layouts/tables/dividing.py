"""Divide lines into tables: each a header, its captions, and the rows and headings under it."""

from dataclasses import dataclass, field

from ceniky.czech.statements import (
    are_fields,
    is_formula,
    is_named_value,
    is_page_number,
    may_be_heading,
)
from ceniky.czech.wording import says
from ceniky.layouts.cells import Line, Tag

_CAPTION_LINES = 4  # further above a table than this, a line heads something else


@dataclass(slots=True, eq=False)
class Table:
    captions: list[Line] = field(default_factory=list)
    header: list[Line] = field(default_factory=list)
    body: list[Line] = field(default_factory=list)
    """Rows of figures, and the headings between them."""

    @property
    def rows(self) -> list[Line]:
        return [line for line in self.body if line.values]


def lines_to_tables(lines: list[Line]) -> list[Table]:
    """Return the tables that some lines make. A new header starts a new table."""
    tables = [Table()]
    pending: list[Line] = []
    for line in lines:
        if line.values:
            _place(pending, line, tables)
            tables[-1].body.append(line)
            pending = []
        elif not line.aside and not any(is_page_number(tag.label.folded) for tag in line.tags):
            pending.append(line)
    _place(pending, None, tables)
    return [table for table in tables if table.header or table.rows]


def _is_formula_row(line: Line, row: Line | None) -> bool:
    """Return whether a row has words in the place of its figures.

    Celkem (Kč/MWh)     řádek 1 + 4 + 21
    """
    first, *rest = line.tags
    words = [tag for tag in rest if not tag.label.is_bare_unit]
    if not words or any(map(_qualifies, words)):
        return False
    if any(tag.label.folded in "+=" for tag in words) or _is_prose(first.cell.text):
        return True
    stub = _stub(row) if row and row.tags and row.grid is line.grid else None
    if stub and not first.cell.left < stub < words[-1].cell.centre:
        return False
    headed = any(tag.label.unit and len(tag.cell.text) < 45 for tag in words)
    if len(words) <= 3 and not headed and all(is_formula(tag.label.folded) for tag in words[-2:]):
        return True
    priced = any(tag.label.unit for tag in line.tags if tag not in words) and (
        first.label.kind or first.label.topic or first.label.names_price
    )
    units = len(rest) - len(words)
    return bool(priced) and units < 2 and len({tag.label.folded for tag in words}) == 1


def _is_prose(text: str) -> bool:
    return len(text) > 110 or (len(text) > 60 and text.endswith("."))


def _qualifies(tag: Tag) -> bool:
    label = tag.label
    return len(label.text) < 45 and bool(
        label.is_key or label.basis or label.period or label.breakers
    )


def _place(pending: list[Line], row: Line | None, tables: list[Table]) -> None:
    """Sort the lines that stand above a row of figures into headers and headings."""
    above: list[Line] = []
    heads: Line | None = None
    for line in pending:
        if _is_header(line, row):
            if heads and _same_header(heads, above, line):
                tables[-1].header += [*above, line]
            else:
                tables.append(Table(_headings(above, line), [line]))
            above, heads = [], line
        elif _is_formula_row(line, row):
            tables[-1].body += _headings(above, line)
            above, heads = [], None
        else:
            above.append(line)
    if not row:
        return
    if _heads_nothing(tables[-1], above, row):
        tables.append(Table())
        heads = None
    while heads and above and above[0].grid is heads.grid and _is_in_figures(above[0], row):
        tables[-1].header.append(above.pop(0))
    if not heads and (_outgrows(row, tables[-1]) or (above and _shrinks(row, tables[-1]))):
        tables.append(Table())
    tables[-1].body += _headings(above, row)


def _heads_nothing(table: Table, between: list[Line], row: Line) -> bool:
    """Return whether a supposed header is only words at the foot of a page, or a letterhead.

    Ceny elektřiny pro domácnosti          Vzor a.s.
    Platí od: 1. 3. 2026
    Změnu dodavatele zařídíme za vás.
    """
    labels = [tag.label for line in table.header for tag in line.tags]
    if table.rows or not labels or any(label.is_key for label in labels):
        return False
    has_fields = any(is_named_value(line.folded) for line in between)
    is_letterhead = has_fields and not any(label.unit or label.basis for label in labels)
    return is_letterhead or table.header[-1].page != row.page


def _is_in_figures(line: Line, row: Line) -> bool:
    return len(line.tags) == 1 and line.tags[0].cell.left >= _stub(row) and len(row.values) > 1


def _outgrows(row: Line, table: Table) -> bool:
    """Return whether a row in a new grid has more figures than the table has columns."""
    last = next((line for line in reversed(table.body) if line.values), None)
    if not last or last.grid is row.grid or len(row.values) < 3:
        return False
    widths = [len(line.values) for line in table.body[-50:]] + [len(h.tags) for h in table.header]
    return len(row.values) > max(widths)


def _shrinks(row: Line, table: Table) -> bool:
    """Return whether a new grid gives each rate or band one figure, after one with several."""
    last = next((line for line in reversed(table.body) if line.values), None)
    keyed = last and all(any(tag.label.is_key for tag in line.tags) for line in (last, row))
    return bool(
        last and keyed and last.grid is not row.grid and len(row.values) == 1 < len(last.values)
    )


def _same_header(upper: Line, between: list[Line], lower: Line) -> bool:
    if upper.grid is not lower.grid:
        return not between and bool(lower.page) and lower.page == upper.page
    if any(len(line.tags) > 2 or any(t.label.rates for t in line.tags[1:]) for line in between):
        return False
    left = lower.tags[0].cell.right
    captions = [tag for line in between for tag in line.tags if tag.cell.left < left]
    return not (upper.tags[0].cell.left < left and any(tag.label.topic for tag in captions))


def _is_header(line: Line, row: Line | None) -> bool:
    """Return whether a line of words heads the columns of the row of figures under it."""
    if len(line.tags) < 2 or _is_formula_row(line, row):
        return False
    if sum(tag.label.is_key or bool(tag.label.breakers) for tag in line.tags[1:]) >= 2:
        return True
    first = line.tags[0].label.folded
    if (
        len(line.tags) < 5
        and line.tags[1].label.rates
        and not line.tags[0].label.facets
        and not says("labels.rate_word", first)
    ):
        return False  # it ties a name to its rates
    if not row or any(tag.label.is_title for tag in line.tags) or is_named_value(first):
        return False
    stated = first.endswith(":") or is_named_value(f"{first}:") or line.tags[0].label.area
    is_field = len(line.tags) == 2 and (stated or _is_prose(line.tags[1].cell.text))
    if is_field or are_fields([tag.label.folded for tag in line.tags]):
        return False
    apart = line.grid is not row.grid and len(line.tags) > 2
    return apart or line.tags[-1].cell.centre > _stub(row)


def _stub(row: Line) -> float:
    """Return where a row's labels end."""
    return max((tag.cell.right for tag in row.tags), default=float("-inf"))


def _headings(lines: list[Line], below: Line) -> list[Line]:
    """Return the lines just above a row, and those of its grid up to the last sentence."""
    last = max((at for at, line in enumerate(lines) if not _may_head(line)), default=-1)
    near = [
        line
        for at, line in enumerate(lines)
        if line.page == below.page
        and (at >= len(lines) - _CAPTION_LINES or (line.grid is below.grid and at > last))
    ]
    return [line for line in near if _may_head(line)]


def _may_head(line: Line) -> bool:
    """Return whether a line is no sentence. The full stop of "Kč/měs." does not make it one."""
    return may_be_heading(line.folded) or all(tag.label.is_bare_unit for tag in line.tags)
