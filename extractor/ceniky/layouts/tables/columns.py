"""A table's columns of figures, and the labels that its header gives each."""

from collections import defaultdict
from dataclasses import dataclass, field

from ceniky.czech.labels import Label
from ceniky.layouts.cells import Line, Tag
from ceniky.layouts.tables.dividing import Table
from ceniky.layouts.tables.merged import Extent, overlap, share_columns, under
from ceniky.layouts.tables.rows import is_open_list, join_header_lists
from ceniky.layouts.tables.surroundings import first
from ceniky.readers.document import Cell, Grid

_MOST_COLUMNS = 100


@dataclass(slots=True, eq=False)
class Columns:
    extents: list[Extent]
    labels: list[list[Label]]
    """For each column, the narrowest first, and then from the lowest row up."""
    headings: list[Line] = field(default_factory=list)
    """What the header says of the whole table: its corner, and lines across it."""
    groups: list[list[tuple[Cell, range]]] = field(default_factory=list)
    """The cells of each header row, with the columns that they stand over."""
    by_grid: dict[Grid | None, list[Extent]] = field(default_factory=dict)
    """A table may run on in a grid that is set further left or right."""
    inherited: list[list[Label]] = field(default_factory=list)
    """For each column, the labels of an earlier header that this one leaves out."""

    @property
    def is_keyed(self) -> bool:
        """Whether the columns say for whom their prices are."""
        return len([labels for labels in self.labels if first(labels, "is_key")]) >= 2


def find_columns(table: Table, keys: Line | None = None) -> Columns:
    """Return a table's columns with their labels.

    `keys` is a row of another table that says whom they are for.
    """
    rows = table.rows
    header = [*table.header, keys] if keys else table.header
    stub = _stub_edge(rows, header)
    heads = [[tag for tag in line.tags if tag.cell.centre > stub] for line in header]
    finest = max(heads, key=len, default=[])
    if keys_row := next((h for h in heads if sum(t.label.is_key for t in h) > len(h) / 2), None):
        finest = max(
            keys_row, [t for t in finest if t.cell.left >= keys_row[0].cell.left - 20], key=len
        )
    extents, by_grid = _extents(rows, finest)
    columns = Columns(extents, [[] for _ in extents], by_grid=by_grid)
    if not extents:
        return columns
    framed = _framed(extents, finest)
    keys_across = any(sum(tag.label.is_key for tag in tags) >= 2 for tags in heads)
    lone = [line for line in table.captions[-4:] if header and _stands_over(line, header[0])]
    tiers = []
    for line in reversed([*lone, *header]):
        tags = [tag for tag in line.tags if tag.cell.centre > stub]
        if len(line.tags) == 1 and (
            (keys_across and not (tags and _is_stray_key(tags[0], heads)))
            or not tags
            or tags[0].label.period
            or (line in lone and tags[0].cell.left < stub)
        ):
            tags = []
        if line is not keys and line not in lone and len(tags) < len(line.tags):
            corner = [tag for tag in line.tags if tag not in tags]
            columns.headings.insert(0, Line(corner, grid=line.grid, section=line.section))
        tiers += [tags] if tags else []
    placed = share_columns(
        tiers, framed, bool(header and header[0].grid and header[0].grid.indexed)
    )
    columns.groups = [[(tag.cell, span) for tag, span in tier] for tier in placed]
    for tag, span in sorted((each for tier in placed for each in tier), key=lambda e: len(e[1])):
        for index in span:
            if len(span) == 1 or not _has_other_unit(framed[index], tag, tiers):
                columns.labels[index].append(tag.label)
    columns.labels = [join_header_lists(labels) for labels in columns.labels]
    return columns


def _has_other_unit(column: Extent, tag: Tag, tiers: list[list[Tag]]) -> bool:
    """Return whether a cell with a unit stands only beside a column, over which is another unit.

    Podle jističe
                      Podle spotřeby [Kč/MWh]
    [Kč/A/měsíc]
    """
    if tag.cell.walled or not tag.label.unit or overlap(tag.cell, column) > 0:
        return False
    over = (each.label.unit for tier in tiers for each in tier if overlap(each.cell, column) > 0)
    return any(unit not in (None, tag.label.unit) for unit in over)


def _is_stray_key(tag: Tag, heads: list[list[Tag]]) -> bool:
    """Return whether a rate or band has a row to itself, as one line among keys of two does."""
    keys = [other for tags in heads for other in tags if other.label.is_key and other is not tag]
    column = Extent(tag.cell.left, tag.cell.right)
    alone = all(overlap(other.cell, column) <= 0 or is_open_list(other.label) for other in keys)
    return tag.label.is_key and (alone or is_open_list(tag.label))


def _stands_over(caption: Line, header: Line) -> bool:
    """Return whether a lone line is close enough above a header to be its top row."""
    if len(caption.tags) > 1 or caption.grid is header.grid:
        return len(caption.tags) == 1
    box, below = (
        caption.tags[0].cell.spot.box,
        [t.cell.spot.box for t in header.tags if t.cell.spot.box],
    )
    return bool(
        box and below and min(b[1] for b in below) - box[3] < caption.tags[0].cell.size * 1.5
    )


def _stub_edge(rows: list[Line], header: list[Line]) -> float:
    """Return where the labels of rows end. Header cells left of that head those labels."""
    if not rows:
        keys = [tag.cell for line in header for tag in line.tags if tag.label.is_key]
        return min((cell.left for cell in keys), default=0) - 0.1 - (keys[0].size if keys else 0)
    rows = [row for row in rows if row.grid is rows[0].grid]
    start = min(row.values[0].cell.left for row in rows)
    keys = [tag.cell for line in header for tag in line.tags if tag.label.is_key]
    left = min((tag.cell.left for row in rows for tag in row.tags), default=start)
    keys = [cell for cell in keys if cell.left > left + cell.size]
    start = min(start, *(cell.left for cell in keys)) if len(keys) > 2 else start
    edges = [tag.cell.right for row in rows for tag in row.tags if tag.cell.right <= start]
    corners = [line.tags[0].cell for line in header if len(line.tags) > 1]
    edges += [c.centre for c in corners if c.right <= start and c.left <= left + c.size]
    stub = max(edges, default=float("-inf"))
    over = [
        t.cell for line in header for t in line.tags if t.cell.left < stub and t.cell.right <= start
    ]
    return max([stub, *(cell.centre for cell in over)])


def _extents(
    rows: list[Line], finest: list[Tag]
) -> tuple[list[Extent], dict[Grid | None, list[Extent]]]:
    """Return where a table's columns are, in its first grid and in each of its grids.

    The fullest rows show them. Where the header has more cells than any row, its cells do.
    """
    count = max((len(row.values) for row in rows), default=0)
    full: dict[Grid | None, list[Line]] = defaultdict(list)
    for row in rows:
        if len(row.values) == count:
            full[row.grid].append(row)
    by_grid = {
        grid: [
            Extent(min(cell.left for cell in cells), max(cell.right for cell in cells))
            for cells in zip(*([value.cell for value in row.values] for row in same), strict=True)
        ]
        for grid, same in full.items()
    }
    extents = next(iter(by_grid.values()), [])
    if count >= len(finest):
        return extents, by_grid
    for row in rows:
        if len(extents) >= _MOST_COLUMNS:
            break
        for value in row.values:
            if all(overlap(value.cell, column) <= 0 for column in extents):
                extents = sorted([*extents, Extent(value.cell.left, value.cell.right)])
    heads = [Extent(tag.cell.left, tag.cell.right) for tag in finest]
    matched = len(extents) == len(heads) and all(
        under(tag.cell, extents) == range(index, index + 1) for index, tag in enumerate(finest)
    )
    return (extents if matched else heads), {}


def _framed(extents: list[Extent], finest: list[Tag]) -> list[Extent]:
    """Return each column as wide as its figures and the header cell right above them together."""
    if len(finest) != len(extents):
        return extents
    return [
        Extent(min(column.left, tag.cell.left), max(column.right, tag.cell.right))
        if overlap(tag.cell, column) > -(tag.cell.size * 4) and tag.cell.size
        else column
        for column, tag in zip(extents, finest, strict=True)
    ]
