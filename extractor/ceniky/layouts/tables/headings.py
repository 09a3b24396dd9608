"""What the headings and rows above a row say of it."""

from dataclasses import dataclass, field

from ceniky.czech.labels import Label, Topic
from ceniky.czech.statements import is_named_value
from ceniky.czech.wording import says
from ceniky.layouts.cells import Line, Tag
from ceniky.readers.document import Cell, Grid

SIDES: tuple[Topic, ...] = ("supply", "distribution", "total", "subtotal")

_QUALIFIERS = ("basis", "time_of_use", "period", "months", "rates", "bands", "breakers", "area")
_LASTING = ("period", "area", "rates", "bands", "basis")
_OF_ONE_ROW = (None, "discount", "technical", "average")
_OF_A_HALF = {"basis", "unit", "kind", "names_price"}
_DEEPEST = 4


@dataclass(slots=True, eq=False)
class Headings:
    """Headings hold until others replace them. A side outlasts a heading that names none."""

    headings: list[Label] = field(default_factory=list)
    """The latest run of headings, the nearest first."""
    side: Topic | None = None
    side_is_firm: bool = False
    """A heading named the side, and not just a row."""
    lasting: dict[str, Label] = field(default_factory=dict)
    """The latest heading that named a period, an area, rates, a band or a VAT basis."""
    _first_seen: dict[Cell, int] = field(default_factory=dict)
    _topics: int = 0
    _above: list[Tag] = field(default_factory=list)
    _last: list[Tag] = field(default_factory=list)
    """The labels of the latest row, which a page's footer and header do not clear."""
    _last_grid: Grid | None = None
    _in_headings: bool = False
    _grid: Grid | None = None

    def restart(self) -> None:
        """Forget all but the area, since a table of another shape begins."""
        self.headings, self.side, self.side_is_firm, self._above = [], None, False, []
        self.lasting = {name: label for name, label in self.lasting.items() if name == "area"}

    def head(self, line: Line) -> None:
        """Take in a line that stands above or between rows, and heads those below it."""
        if self._is_empty_row(line):
            return
        if not self._in_headings:
            self.headings, self._above = [], []
        self._in_headings = True
        named = is_named_value(line.folded) or _is_field(line)
        for tag in line.tags:
            label = tag.label
            if named or label.is_title or (label.area and len(label.folded) > 90):
                telling = label.topic in ("distribution", "fee") and not (named or label.area)
                topic = label.topic if telling else None
                label = Label(label.text, label.folded, topic, basis=label.basis, area=label.area)
            if label.area and label.area != self.lasting.get("area", label).area:
                self.side, self.side_is_firm = None, False
            self._take_side(label)
            self.headings = [label, *self.headings[: _DEEPEST * 2]]
            self._topics += bool(label.topic)
            if says("labels.whole_term", label.folded):
                self.lasting.pop("period", None)
            self.lasting.update((name, label) for name in _LASTING if getattr(label, name))

    def _is_empty_row(self, line: Line) -> bool:
        """Return whether a line is a month whose price is not out yet, and no heading."""
        return (
            line.grid is self._grid
            and any(tag.label.period for tag in line.tags)
            and any(tag.label.period for tag in self._above)
        )

    def _take_side(self, label: Label) -> None:
        unopposed = not label.topic and not any(h.topic in SIDES for h in self.headings)
        side = label.topic if label.topic in SIDES else label.leaning if unopposed else None
        if side:
            self.side, self.side_is_firm = side, True

    def row(self, line: Line) -> list[Label]:
        """Return a row's labels, the innermost first: its own, then those of the rows above."""
        if self._last and line.grid is not self._last_grid and _is_other_half(line, self._last):
            self._above = self._last
        self._in_headings, self._grid = False, line.grid
        fresh = [tag for tag in line.tags if tag.cell not in self._first_seen]
        self._first_seen.update((tag.cell, self._topics) for tag in fresh)
        # A label that spans many rows yields to a heading between them.
        shared = [
            tag
            for tag in line.tags
            if tag not in fresh
            and (not tag.label.topic or self._first_seen[tag.cell] == self._topics)
        ]
        left = min(
            (tag.cell.left for tag in line.tags if tag.cell.right >= 0), default=float("inf")
        )
        carried = [tag for tag in self._above if 0 <= tag.cell.right <= left]
        if _only_qualifies(fresh, self._above):
            carried = [tag for tag in self._above if not _is_displaced(tag, fresh)]
        said = _qualifiers(line.tags)
        carried = [t for t in carried if t not in line.tags and not _is_replaced(t.label, said)]
        telling = [tag for tag in carried if tag.label.facets or tag.cell.right <= left]
        self._above = [*telling[-_DEEPEST:], *shared, *fresh]
        self._last, self._last_grid = self._above, line.grid
        return [tag.label for tag in reversed(self._above)]

    def note_side(self, topic: Topic | None) -> None:
        """Keep the side of the price that a row names, since it holds for the rows below too."""
        if topic in SIDES and topic != self.side:
            self.side, self.side_is_firm = topic, False
            self.headings = [h for h in self.headings if not h.topic or _is_not_the_tariff(h)]

    @property
    def set_aside(self) -> Label | None:
        """The heading that makes these rows an example, a cap or a list of fees."""
        for label in self.headings:
            if label.topic == "fee" or _is_not_the_tariff(label):
                return label
            if label.topic and label.topic != "aside":
                break
        return None


def _is_field(line: Line) -> bool:
    """Return whether a row is a caption and its value, as "Distributor | EG.D" is."""
    caption = line.tags[0].label.folded if len(line.tags) == 2 else ""
    return caption.endswith(":") or is_named_value(f"{caption}:")


def _is_not_the_tariff(heading: Label) -> bool:
    return heading.topic == "aside" and heading.subject not in _OF_ONE_ROW


def _is_other_half(line: Line, above: list[Tag]) -> bool:
    """Return whether a row says only "s DPH" after one that said "bez DPH", or the reverse."""
    own = [tag.label for tag in line.tags]
    bases = {label.basis for label in (*own, *(tag.label for tag in above))}
    is_bare = all(not lb.is_unknown and lb.facets.keys() <= _OF_A_HALF for lb in own)
    return is_bare and any(label.basis for label in own) and {"net", "gross"} <= bases


def _is_displaced(above: Tag, own: list[Tag]) -> bool:
    """Return whether unknown words stand in the place of a label, and so are not about it."""
    return any(tag.label.is_unknown and tag.cell.shares_column(above.cell) for tag in own)


def _is_replaced(label: Label, said: set[str]) -> bool:
    facets = label.facets.keys() - {"kind"}
    return bool(facets) and facets <= said


def _only_qualifies(own: list[Tag], above: list[Tag]) -> bool:
    """Return whether a row's labels only vary the row above.

    Distribuce    vysoký tarif    2 078,58
                  nízký tarif       116,50
    """
    labels = [tag.label for tag in own]
    if any(label.topic for label in labels):
        return False
    renewables = any(tag.label.topic == "renewables" for tag in above)
    if renewables and any(says("labels.levy_variant", label.folded) for label in labels):
        return True
    if any(label.leaning == "supply" or (label.kind and not label.time_of_use) for label in labels):
        return False
    said = _qualifiers(own)
    if not said:
        return all(label.is_only_unit for label in labels)
    return said - {"basis"} <= _qualifiers(above)


def _qualifiers(tags: list[Tag]) -> set[str]:
    return {name for tag in tags for name in tag.label.facets if name in _QUALIFIERS}
