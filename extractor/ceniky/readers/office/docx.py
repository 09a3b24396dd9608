"""Read a Word document as it shows with its tracked changes accepted."""

import re
from collections.abc import Iterator
from itertools import count, groupby
from xml.etree.ElementTree import Element

from ceniky.readers.document import Block, Cell, Spot
from ceniky.readers.office.package import Package, attribute, switch
from ceniky.readers.office.worksheet import address
from ceniky.readers.omissions import Omissions
from ceniky.readers.pictures import report_picture
from ceniky.readers.spans import Look, Span, hex_colour, main_look, shown_text
from ceniky.readers.tables import Content, Table, TableCell, content_to_blocks

_TAB = "\0"  # which no text in XML can hold
_SIGNS = {"tab": _TAB, "ptab": _TAB, "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SYMBOLS = {"F02D": "−", "2212": "−", "F0B4": "×", "F0B7": "•"}
_REMOVED = ("del", "moveFrom")
_FLOATING = ("drawing", "pict", "object")
_DEEPEST_STYLE = 20
_WIDEST_SPAN = 1000


def docx_blocks(package: Package, main: str, omissions: Omissions) -> list[Block]:
    """Return the blocks of the page headers, the text, the notes and the page footers."""
    reader = _Reader(package, main, omissions)
    root, links = package.xml(main), package.links(main)
    content: Content = []
    for part in _page_parts(root, links, "header"):
        content += reader.part(part, package.xml(part))
    content += reader.part(main, root)
    notes = [*package.related(main, "footnotes"), *package.related(main, "endnotes")]
    for part in (*notes, *_page_parts(root, links, "footer")):
        content += reader.part(part, package.xml(part))
    return content_to_blocks(content)


def _page_parts(root: Element, links: dict[str, tuple[str, str]], side: str) -> list[str]:
    """Return the headers or footers in use. That of a first page counts only where it is on."""
    parts = [
        links[reference.get("id", "")][1]
        for section in root.iter("sectPr")
        for reference in section.findall(f"{side}Reference")
        if reference.get("type") == "default"
        or (reference.get("type") == "first" and switch(section, "titlePg", False))
    ]
    return list(dict.fromkeys(parts))


class _Reader:
    """A reader of one document's parts, which keeps its styles and numbers its tables."""

    def __init__(self, package: Package, main: str, omissions: Omissions) -> None:
        self._package, self._omissions = package, omissions
        styles = package.related_xml(main, "styles")
        self._styles = {style.get("styleId"): style for style in styles.findall("style")}
        self._usual = _changed(Look(10), styles.find("docDefaults/rPrDefault/rPr"))
        self._links: dict[str, tuple[str, str]] = {}
        self._tables, self._paragraphs = count(1), count()

    def part(self, name: str, root: Element) -> Content:
        """Return the paragraphs and tables of a part, such as the main text or a header."""
        self._links = self._package.links(name)
        return self._content(root, self._usual, None)

    def _content(self, parent: Element, look: Look, spot: Spot | None) -> Content:
        """Return what an element holds. `spot` is that of the table cell that it is in, if any."""
        content: Content = []
        lines: list[list[Cell]] = []  # of paragraphs in a row, which tabs may make a table
        for item in _within(parent, ("p", "tbl", "altChunk")):
            if item.tag == "p":
                here = spot or Spot(cell=f"Text!{address(next(self._paragraphs), 0)}")
                lines += self._lines(item, look, here, is_cell=bool(spot))
                following = self._floating(item, look, here)
            elif item.tag == "tbl":
                following = [self._table(item, look, spot)]
            else:
                message = "another file is embedded in the document, and was not read"
                self._omissions.unread(message, spot or Spot(cell="Text!A1"))
                following = []
            if following or item.tag != "p":
                content += [*_tabulated(lines), *following]
                lines = []
        return [*content, *_tabulated(lines)]

    def _lines(self, paragraph: Element, look: Look, spot: Spot, is_cell: bool) -> list[list[Cell]]:
        """Return a paragraph's lines, each cut at its tabs. In a table's cell it stays whole."""
        look = self._styled(look, attribute(paragraph, "pPr/pStyle") or "Normal")
        look = _shaded(look, paragraph.find("pPr"))
        lines: list[list[list[Span]]] = [[[]]]
        for span in self._spans(paragraph, look):
            if span.text == "\n" and not span.look.hidden:
                lines.append([[]])
            elif span.text == _TAB and not is_cell:
                lines[-1].append([])
            else:
                lines[-1][-1].append(span._replace(text=span.text.replace(_TAB, " ")))
        return [[self._cell(spans, spot) for spans in line] for line in lines]

    def _cell(self, spans: list[Span], spot: Spot) -> Cell:
        look, text = main_look(spans), shown_text(spans, spot, self._omissions)
        return Cell(text, 0, 1, spot, bold=look.bold, size=look.size)

    def _spans(self, parent: Element, look: Look) -> Iterator[Span]:
        """Yield the text in an element, run by run. Deleted text is given as struck out."""
        for child in parent:
            if child.tag == "r":
                own = self._styled(look, attribute(child, "rPr/rStyle"))
                yield from self._spans(child, _changed(own, child.find("rPr")))
            elif child.tag in ("t", "delText"):
                yield Span((child.text or "").replace("\n", " "), look)
            elif child.tag in _SIGNS:
                yield Span(_SIGNS[child.tag], look)
            elif child.tag == "sym":
                yield Span(_SYMBOLS.get(child.get("char", "").upper(), "\ufffd"), look)
            elif child.tag == "ddList":
                entries = [entry.get("val", "") for entry in child.findall("listEntry")]
                yield Span("".join(entries[int(attribute(child, "result") or 0) :][:1]), look)
            elif child.tag not in ("pPr", "rPr", "sdtPr", *_FLOATING):
                own = look._replace(struck=True) if child.tag in _REMOVED else look
                yield from self._spans(child, own)

    def _floating(self, paragraph: Element, look: Look, spot: Spot) -> Content:
        """Return the content of a paragraph's text boxes, and report its pictures."""
        content: Content = []
        for drawing in _within(paragraph, _FLOATING):
            for box in _within(drawing, ("txbxContent",)):
                content += self._content(box, look._replace(ground=None), None)
            for image in _within(drawing, ("blip", "imagedata", "txbxContent")):
                if link := self._links.get(image.get("embed") or image.get("id") or ""):
                    report_picture(self._package.picture(link[1]), spot, self._omissions)
        return content

    def _table(self, table: Element, look: Look, outer: Spot | None) -> Table:
        """Return a table with its merged cells joined. `outer` is any cell that it is in."""
        name = f"Table {next(self._tables)}"
        style = self._styles.get(attribute(table, "tblPr/tblStyle"))
        if style is not None and style.find(".//shd") is not None:
            look = look._replace(ground=None)
        look = _shaded(look, table.find("tblPr"))
        rows: list[list[TableCell]] = []
        # For each column, the row and the index of the last cell that started in it.
        above: dict[int, tuple[list[TableCell], int]] = {}
        for row in _within(table, ("tr",)):
            own = look._replace(
                struck=row.find("trPr/del") is not None, hidden=switch(row, "trPr/hidden", False)
            )
            column = _span(attribute(row, "trPr/gridBefore") or "0")
            slots = [TableCell([], column)] if column else []
            for cell in _within(row, ("tc",)):
                width = _span(attribute(cell, "tcPr/gridSpan") or "1") or 1
                down, across = (cell.find(f"tcPr/{side}Merge") for side in "vh")
                if down is not None and down.get("val") != "restart" and column in above:
                    upper, index = above[column]
                    upper[index] = upper[index]._replace(rows=upper[index].rows + 1)
                elif across is not None and across.get("val") != "restart" and slots:
                    slots[-1] = slots[-1]._replace(columns=slots[-1].columns + width)
                else:
                    spot = outer or Spot(cell=f"{name}!{address(len(rows), column)}")
                    above[column] = slots, len(slots)
                    content = self._content(cell, _shaded(own, cell.find("tcPr")), spot)
                    slots.append(TableCell(content, width))
                column += width
            rows.append(slots)
        return Table(rows)

    def _styled(self, look: Look, name: str | None) -> Look:
        """Return a look with the changes of a style and of those that it is based on."""
        chain: list[Element] = []
        while name in self._styles and len(chain) < _DEEPEST_STYLE:
            chain.append(self._styles[name])
            name = attribute(chain[-1], "basedOn")
        for style in reversed(chain):
            look = _changed(_shaded(look, style.find("pPr")), style.find("rPr"))
        return look


def _within(parent: Element, tags: tuple[str, ...]) -> Iterator[Element]:
    """Yield the outermost elements of some kinds, through wrappers such as content controls."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif child.tag not in _REMOVED:
            yield from _within(child, tags)


def _span(stated: str) -> int:
    return min(max(int(stated), 0), _WIDEST_SPAN)


def _shaded(look: Look, properties: Element | None) -> Look:
    """Return a look with the background that some properties give, if they give one."""
    shading = None if properties is None else properties.find("shd")
    if shading is None:
        return look
    pattern, fill = shading.get("val"), shading.get("fill")
    if pattern in ("clear", "nil") and fill == "auto":
        return look
    return look._replace(ground=hex_colour(fill) if pattern == "clear" else None)


def _changed(look: Look, font: Element | None) -> Look:
    """Return a look with the changes that a run's properties state."""
    if font is None:
        return look
    size, colour = attribute(font, "sz") or "", attribute(font, "color")
    lifted = re.match(r"[3-9]|[1-9]\d", attribute(font, "position") or "")
    look, align = _shaded(look, font), attribute(font, "vertAlign")
    return Look(
        size=int(size) / 2 if size.isdigit() else look.size,
        bold=switch(font, "b", look.bold),
        raised=bool(lifted) or (align == "superscript" if align else look.raised),
        struck=switch(font, "strike", look.struck) or switch(font, "dstrike", False),
        hidden=switch(font, "vanish", look.hidden),
        colour=hex_colour(colour) if colour else look.colour,
        ground=look.ground if font.find("highlight") is None else None,
    )


def _tabulated(lines: list[list[Cell]]) -> Content:
    """Return lines as paragraphs, or as a table where several in a row have tabs in them.

    Sazba       →  D01d   →  D02d
    Stálý plat  →  55,09  →  61,30
    """
    content: Content = []
    for is_tabbed, group in groupby(lines, key=lambda line: sum(bool(c.text) for c in line) > 1):
        rows = [[cell for cell in line if cell.text] or line[:1] for line in group]
        if is_tabbed and len(rows) > 1 and not all(row[0].text.endswith(":") for row in rows):
            table = [[TableCell([cell]) for cell in row] for row in rows]
            # A header that starts with a tab has nothing above the labels.
            if len(rows[0]) == max(map(len, rows)) - 1:
                table[0].insert(0, TableCell([]))
            content.append(Table(table))
        else:
            content += [cell for row in rows for cell in row]
    return content
