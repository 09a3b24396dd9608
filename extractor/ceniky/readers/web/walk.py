"""Turn a web page's elements into paragraphs and tables."""

import math
import re

from turbohtml import Document, Element, Node, Text

from ceniky.readers.document import Spot
from ceniky.readers.omissions import Omissions
from ceniky.readers.spans import WHITE, Look
from ceniky.readers.tables import Content, TableCell
from ceniky.readers.text import read_plain
from ceniky.readers.web import appearance
from ceniky.readers.web.cascade import Cascade, Style
from ceniky.readers.web.embedded import not_chosen, stand_in
from ceniky.readers.web.flow import Columns, Context, Flow

_NEVER_SHOWN = re.compile(r"head|title|script|style|template|noscript|datalist|colgroup|rp")
_BLOCK_TAGS = re.compile(
    r"p|div|hr|h[1-6]|[oud]l|li|d[dt]|section|article|header|footer|main|nav|aside|caption|pre|t[dhr]"
    r"|blockquote|address|figure|figcaption|form|details|summary|body|table|center|fieldset|legend"
)
_PARTS = ("before", "after")
_COLLAPSIBLE = re.compile(r"[ \t\n\r\f]+")
_ATTRIBUTE = re.compile(r"attr\(([\w-]+)\)")
_WIDEST_SPAN = 1000


def page_content(page: Document, omissions: Omissions) -> Content:
    """Return the paragraphs and tables that a parsed page shows."""
    # A linked style sheet may paint any colour behind the text.
    ground = None if page.select_one("link[rel~=stylesheet]") else WHITE
    walk, flow = _Walk(page, omissions), Flow(omissions)
    for root in page.select(":root"):
        walk.element(root, Context(Look(appearance.BODY_SIZE, ground=ground)), flow)
    return flow.ended()


class _Walk:
    """A pass over a page's elements in order, which keeps the current place in the file."""

    def __init__(self, page: Document, omissions: Omissions) -> None:
        self._cascade, self._omissions = Cascade(page), omissions
        self._spot = Spot(line=1, column=1)
        self._not_chosen = not_chosen(page)

    def element(self, element: Element, outer: Context, flow: Flow) -> None:
        """Add what an element shows to a flow, given the context of its parent."""
        style, tag, where = self._cascade.style(element), element.tag, element.source_location
        if where:
            self._spot = Spot(line=where.start_tag.end_line - 1, column=where.start_tag.end_col + 1)
        if self._shows(element, style):
            display = style.get("display") or ("block" if _BLOCK_TAGS.fullmatch(tag) else "inline")
            is_inline = display.startswith(("inline", "contents"))
            context = outer._replace(
                look=appearance.look_of(style, outer.look, is_inline),
                transparent=outer.transparent or appearance.is_transparent(style),
                keeps_lines=outer.keeps_lines or style.get("white-space", "").startswith("pre"),
            )
            if any(appearance.is_strike(self._cascade.style(element, part)) for part in _PARTS):
                context = context._replace(look=context.look._replace(struck=True))
            is_table = tag == "table" or element.attr("role") in ("table", "grid")
            self._break(flow, is_table, is_inline)
            self._inside(element, style, context, flow)
            self._break(flow, is_table, is_inline)
        if where and where.end_tag:
            self._spot = Spot(line=where.end_tag.end_line - 1, column=where.end_tag.end_col + 1)

    def _break(self, flow: Flow, is_table: bool, is_inline: bool) -> None:
        """End what is open at an element's start or end: a table ends a table, a block a line."""
        if is_table:
            flow.ended()
        elif not is_inline:
            flow.end_paragraph(self._spot)

    def _shows(self, element: Element, style: Style) -> bool:
        """Return whether an element is on the page, and report the text of one that CSS removes."""
        if _NEVER_SHOWN.fullmatch(element.tag) or element in self._not_chosen:
            return False
        if removed := appearance.is_removed(style):
            self._omissions.hidden(element.text, self._spot)
        return not removed

    def _inside(self, element: Element, style: Style, context: Context, flow: Flow) -> None:
        """Add an element's content to a flow, as rows if it has them and else as running text."""
        if element.tag == "br":
            flow.end_line()
        elif (text := stand_in(element, context, self._spot, self._omissions)) is not None:
            flow.add_text(text, context, self._spot)
        elif element.tag == "pre" and not context.in_cell:
            self._preformatted(element, context, flow)
        elif not self._rows(element, style, context, flow):
            self._generated(element, "before", context, flow)
            for child in element.children:
                self._node(child, context, flow)
            self._generated(element, "after", context, flow)

    def _node(self, node: Node, context: Context, flow: Flow) -> None:
        if isinstance(node, Element):
            self.element(node, context, flow)
        elif isinstance(node, Text):
            text = node.data if context.keeps_lines else _COLLAPSIBLE.sub(" ", node.data)
            flow.add_text(text, context, self._spot)

    def _generated(self, element: Element, part: str, context: Context, flow: Flow) -> None:
        """Add the text that CSS puts `before` or `after` an element."""
        style = self._cascade.style(element, part)
        if style.get("content") and not appearance.is_removed(style):
            text = _ATTRIBUTE.sub(lambda use: element.attr(use[1]) or "", style["content"])
            text = re.sub(r"[\w-]+\(.*\)|[\ue000-\uf8ff]", "", text)  # counters, pictures and icons
            look = appearance.look_of(style, context.look, is_inline=True)
            flow.add_text(text, context._replace(look=look), self._spot)

    def _preformatted(self, element: Element, context: Context, flow: Flow) -> None:
        """Read the text as plain text, whose columns are aligned with spaces or tabs."""
        spans, above = Columns(), (self._spot.line or 1) - 1
        for child in element.children:
            self._node(child, context._replace(keeps_lines=True), spans)
        # Empty lines before it give its cells their lines in the file.
        flow.content += read_plain("\n" * above + spans.text(self._spot, self._omissions))

    def _rows(self, element: Element, style: Style, context: Context, flow: Flow) -> bool:
        """Add the rows of an element that sets its children side by side, and say if it does."""
        display = style.get("display", "").removeprefix("inline-")
        is_stated = element.tag == "tr" or element.attr("role") == "row" or display == "table-row"
        items = self._items(element)
        if display in ("flex", "grid"):
            items.sort(key=self._order)
            if "row-reverse" in style.get("flex-direction", ""):
                items.reverse()
        if is_stated:
            slots = [self._slot(item, len(items), context._replace(in_cell=True)) for item in items]
            collapsed = self._collapsed_columns(element)
            flow.add_row([slot for at, slot in enumerate(slots) if at not in collapsed], True)
            return True
        # In a cell, a figure and its unit may be set side by side, and are one text.
        if len(items) < 2 or (context.in_cell and all(map(_is_inline, items))):
            return False
        if display == "grid":
            items, columns = _grid_items(items, style)
        elif display == "flex":
            columns = 1 if "column" in style.get("flex-direction", "") else len(items)
        else:
            columns = len(items) if all(map(self._floats, items)) else 1
        if columns < 2:
            return False
        slots = [self._slot(item, columns, context._replace(in_cell=False)) for item in items]
        rows = _wrapped(slots, columns) if display == "grid" else [slots]
        for row in rows:
            flow.add_row(row, False)
        return True

    def _items(self, element: Element) -> list[Node]:
        """Return the children that take room. One with no box of its own gives its children."""
        items: list[Node] = []
        for child in element.children:
            if isinstance(child, Text) and child.data.strip():
                items.append(child)
            elif isinstance(child, Element):
                style = self._cascade.style(child)
                if style.get("display") == "contents":
                    items += self._items(child)
                elif not _NEVER_SHOWN.fullmatch(child.tag) and not appearance.is_removed(style):
                    items.append(child)
                elif element.tag == "tr":
                    self._shows(child, style)
        return items

    def _style(self, node: Node) -> Style:
        return self._cascade.style(node) if isinstance(node, Element) else {}

    def _order(self, item: Node) -> int:
        stated = self._style(item).get("order", "")
        return int(stated) if re.fullmatch(r"-?\d{1,6}", stated) else 0

    def _floats(self, item: Node) -> bool:
        """Return whether an item stands beside others, by its style or a framework's class."""
        style = self._style(item)
        classes = (item.attr("class") or "") if isinstance(item, Element) else ""
        return (
            style.get("display") == "table-cell"
            or (style.get("display") == "inline-block" and "width" in style)
            or style.get("float") in ("left", "right")
            or bool(re.search(r"(?<!\S)(?:col|cell|table-cell)(?![a-z])", classes))
        )

    def _slot(self, item: Node, tracks: int, context: Context) -> TableCell:
        """Return an item as a cell of a row that has `tracks` columns, with the spans it states."""
        flow = Flow(self._omissions)
        self._node(item, context, flow)
        columns, rows = (
            max(_stated_span(item, name), appearance.grid_span(self._style(item), axis, tracks))
            for name, axis in (("colspan", "column"), ("rowspan", "row"))
        )
        return TableCell(flow.ended(), columns, rows)

    def _collapsed_columns(self, row: Element) -> set[int]:
        """Return the indexes of the columns that a table hides with `visibility: collapse`."""
        table = row.closest("table")
        if row.tag != "tr" or not table:
            return set()
        groups = [c for c in table.children[:5] if isinstance(c, Element) and c.tag == "colgroup"]
        stated = [column for group in groups for column in group.select("col")]
        styles = [self._style(each) for each in stated for _ in range(_stated_span(each, "span"))]
        return {at for at, style in enumerate(styles) if style.get("visibility") == "collapse"}


def _is_inline(node: Node) -> bool:
    return not isinstance(node, Element) or not _BLOCK_TAGS.fullmatch(node.tag)


def _stated_span(node: Node, name: str) -> int:
    """Return an attribute such as `colspan` or `aria-colspan`, which is 1 if it is missing."""
    stated = isinstance(node, Element) and (node.attr(name) or node.attr(f"aria-{name}"))
    digits = re.match(r"\s*([0-9]{1,9})", stated or "")
    return min(max(int(digits[1]), 1), _WIDEST_SPAN) if digits else 1


def _grid_items(items: list[Node], style: Style) -> tuple[list[Node], int]:
    """Return a grid's items row by row, and how many columns it has."""
    if "column" not in style.get("grid-auto-flow", ""):
        return items, appearance.track_count(style.get("grid-template-columns", ""))
    depth = appearance.track_count(style.get("grid-template-rows", "")) or 1
    by_rows = [item for start in range(depth) for item in items[start::depth]]
    return by_rows, math.ceil(len(items) / depth)


def _wrapped(slots: list[TableCell], columns: int) -> list[list[TableCell]]:
    """Cut a grid's items into rows of so many columns."""
    rows: list[list[TableCell]] = []
    taken: dict[int, int] = {}
    for slot in slots:
        while not rows or taken.get(len(rows), 0) + min(slot.columns, columns) > columns:
            rows.append([])
        rows[-1].append(slot)
        for number in range(len(rows), len(rows) + slot.rows):
            taken[number] = taken.get(number, 0) + slot.columns
    return rows
