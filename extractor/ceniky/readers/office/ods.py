"""Read the visible worksheets of an OpenDocument spreadsheet, which stores cells as shown."""

import re
from collections.abc import Iterator
from decimal import Decimal
from xml.etree.ElementTree import Element

from ceniky.errors import UnreadableError
from ceniky.readers.limits import MAX_CELLS, refuse_over
from ceniky.readers.office.formulas import STALE, result_of
from ceniky.readers.office.package import Package, attribute
from ceniky.readers.office.worksheet import (
    CONDITIONAL,
    LOCKED,
    Area,
    Drawing,
    Position,
    Worksheet,
    area_of,
)
from ceniky.readers.spans import WHITE, Colour, Look, Span, hex_colour

_NUMBER = re.compile(r"\d(?:[\d.,'\xa0\u202f ]*\d)?")
_NUMERIC_DATE = re.compile(r"\d{1,4}([/.-]) ?\d\d?\1 ?\d{1,4}")
_SHAPES = ("frame", "custom-shape", "rect", "ellipse", "line", "g")
_NOT_TEXT = (*_SHAPES, "annotation", "page-number", "page-count", "date", "time", "sheet-name")
_SIGNS = {"s": " ", "tab": " ", "line-break": "\n"}
_MANIFEST = "META-INF/manifest.xml"
_DEEPEST_STYLE = 20
_ROUNDING = 0.02  # a workbook may be set to calculate with its figures as they are shown


def ods_worksheets(package: Package) -> Iterator[Worksheet]:
    """Yield the visible worksheets. Raises `UnreadableError` for a locked file or another kind."""
    if _MANIFEST in package and b"encryption-" in package.read(_MANIFEST):
        raise UnreadableError(LOCKED)
    content = package.xml("content.xml")
    if content.find("body/spreadsheet") is None:
        raise UnreadableError(
            "the file is an OpenDocument but no spreadsheet: save it as DOCX or PDF"
        )
    common = package.xml("styles.xml") if "styles.xml" in package else Element("styles")
    book = _Workbook(package, [common, content])
    for table in content.findall("body/spreadsheet/table"):
        if attribute(book.style(table.get("style-name")), "table-properties", "display") != "false":
            yield book.worksheet(table)


class _Workbook:
    def __init__(self, package: Package, roots: list[Element]) -> None:
        self._package = package
        self._styles = {s.get("name"): s for root in roots for s in root.iter("style")}
        self._formats = {
            s.get("name"): s
            for root in roots
            for s in root.findall("*/*")
            if s.tag.endswith("-style")
        }
        self._pages = {page.get("name"): page for page in roots[0].iter("master-page")}

    def style(self, name: str | None) -> Element:
        """Return the style of a name, or an empty one."""
        return self._styles.get(name, Element("style"))

    def worksheet(self, table: Element) -> Worksheet:
        """Return the cells, drawings, header and footer of a `<table>`."""
        sheet = Worksheet(table.get("name", ""))
        cells = {}
        for at, cell, style in _cells(table, sheet):
            self._add_cell(sheet, at, cell, style)
            cells[at] = cell
        sheet.doubts |= dict.fromkeys(_stale(cells), STALE)
        for shape in table.findall("shapes/*"):
            sheet.drawings += self._drawings(shape, (0, 0))
        page = self._pages.get(self.style(table.get("style-name")).get("master-page-name"), table)
        sheet.header, sheet.footer = (self._page_text(page, side) for side in ("header", "footer"))
        return sheet

    def _page_text(self, page: Element, side: str) -> str:
        """Return the text of a page style's `header` or `footer`, unless it is switched off."""
        shown = [part for part in page.findall(side) if part.get("display") != "false"]
        paragraphs = [each for part in shown for each in part.iter("p")]
        return "".join(span.text for span in self._paragraphs(paragraphs, Look()))

    def _add_cell(self, sheet: Worksheet, at: Position, cell: Element, style: str) -> None:
        """Add a cell's text to a worksheet, with its merge, its drawings and any doubt about it."""
        rows, columns = (int(cell.get(f"number-{side}-spanned", 1)) for side in ("rows", "columns"))
        if rows * columns > 1:
            sheet.merges.append(Area(*at, at[0] + rows - 1, at[1] + columns - 1))
        look = self._look(style, Look())
        if colour := self._format_colour(style, cell.get("value")):
            look = look._replace(colour=colour)
        spans = self._paragraphs(cell.findall("p"), look)
        if cell.find("p") is None and "formula" in cell.attrib and "value-type" not in cell.attrib:
            sheet.doubts[at] = STALE
        elif "value" in cell.attrib or "date-value" in cell.attrib:
            shown = "".join(span.text for span in spans) if cell.find("p") is not None else None
            spans = [Span(_in_czech(shown, cell), look)]
        for condition in self.style(style).findall("map"):
            other = self._look(condition.get("apply-style-name"), look)
            if (other.is_unseen, other.struck) != (look.is_unseen, look.struck) and spans:
                sheet.doubts[at] = CONDITIONAL
        sheet.cells[at] = spans
        for shape in cell:
            if shape.tag in _SHAPES:
                sheet.drawings += self._drawings(shape, at)

    def _format_colour(self, style: str, value: str | None) -> Colour | None:
        """Return the colour that a cell's number format gives to its value."""
        chosen = self._formats.get(self.style(style).get("data-style-name"))
        if chosen is None or (value is None and chosen.tag != "text-style"):
            return None
        for section in chosen.findall("map"):
            test = section.get("condition", "").replace("value()", value or "?")
            if result_of(test, {}):
                chosen = self._formats.get(section.get("apply-style-name"), chosen)
                break
        return hex_colour(attribute(chosen, "text-properties", "color"))

    def _drawings(self, shape: Element, at: Position) -> Iterator[Drawing]:
        """Yield the picture and the text of a shape that is anchored at a cell."""
        area = Area(*at, *at)
        if end := shape.get("end-cell-address"):
            bottom, right, _, _ = area_of(end.rpartition(".")[2])
            area = Area(*at, max(bottom - 1, at[0]), max(right - 1, at[1]))
        if shape.find("object") is None:  # a chart only repeats cells
            for image in list(shape.iter("image"))[-1:]:
                yield Drawing(area, [], self._package.picture(image.get("href", "")), opaque=True)
        fill = attribute(self.style(shape.get("style-name")), "graphic-properties", "fill")
        opaque = fill == "solid" or shape.tag == "line"
        yield Drawing(area, self._paragraphs(list(shape.iter("p")), Look()), opaque=opaque)

    def _paragraphs(self, paragraphs: list[Element], look: Look) -> list[Span]:
        return [span for each in paragraphs for span in (Span("\n"), *self._spans(each, look))][1:]

    def _spans(self, element: Element, look: Look) -> Iterator[Span]:
        """Yield the text in a paragraph or a span, without comments, shapes and page numbers."""
        look = self._look(element.get("style-name"), look)
        yield Span(_SIGNS.get(element.tag, element.text or ""), look)
        for child in element:
            if child.tag not in _NOT_TEXT:
                yield from self._spans(child, look)
            yield Span(child.tail or "", look)

    def _look(self, name: str | None, look: Look) -> Look:
        """Return a look with the changes of a style and of those that it is based on."""
        stated: dict[str, str] = {}
        for _ in range(_DEEPEST_STYLE):
            if name not in self._styles:
                break
            for properties in self._styles[name]:
                stated = properties.attrib | stated
            name = self._styles[name].get("parent-style-name")
        if size := re.fullmatch(r"([\d.]+)pt", stated.get("font-size", "")):
            look = look._replace(size=float(size[1]))
        if weight := stated.get("font-weight"):
            look = look._replace(bold=weight in ("bold", "600", "700", "800", "900"))
        lines = {stated.get("text-line-through-style"), stated.get("text-line-through-type")}
        if lines != {None}:
            look = look._replace(struck="none" not in lines)
        if position := stated.get("text-position"):
            look = look._replace(raised=bool(re.match(r"super|[1-9]", position)))
        if stated.get("use-window-font-color") == "true":
            look = look._replace(colour=None)
        elif "color" in stated:
            look = look._replace(colour=hex_colour(stated["color"]))
        if ground := stated.get("background-color"):
            look = look._replace(ground=hex_colour(ground) or WHITE)
        return look._replace(hidden=look.hidden or stated.get("display") == "none")


def _cells(table: Element, sheet: Worksheet) -> Iterator[tuple[Position, Element, str]]:
    """Yield each filled cell with the name of its style, and note the hidden rows and columns."""
    column_styles: list[str | None] = []
    for column, first, count in _repeated(table, "table-column", "number-columns-repeated"):
        refuse_over(MAX_CELLS, first + count, "table cells")
        column_styles += [column.get("default-cell-style-name")] * count
        if column.get("visibility", "visible") != "visible":
            sheet.hidden_columns.update(range(first, first + count))
    for row, top, height in _repeated(table, "table-row", "number-rows-repeated"):
        if row.get("visibility", "visible") != "visible":
            sheet.hidden_rows.update(range(top, min(top + height, MAX_CELLS)))
        left = 0
        for cell in row:
            width = max(int(cell.get("number-columns-repeated", 1)), 1)
            if len(cell) or "value-type" in cell.attrib or "formula" in cell.attrib:
                refuse_over(MAX_CELLS, len(sheet.cells) + height * width, "table cells")
                own = cell.get("style-name") or row.get("default-cell-style-name")
                for at in Area(top, left, top + height - 1, left + width - 1).positions():
                    usual = column_styles[at[1]] if at[1] < len(column_styles) else None
                    yield at, cell, own or usual or "Default"
            left += width


def _stale(cells: dict[Position, Element]) -> Iterator[Position]:
    """Yield the cells whose formulas work out to another result than the stored one."""
    values: dict[Position, float | str] = {
        at: float(cell.attrib["value"]) if "value" in cell.attrib else "text"
        for at, cell in cells.items()
    }
    for at, cell in cells.items():
        if (formula := cell.get("formula")) and isinstance(stored := values[at], float):
            # `of:=SUM([.B2:.B3];1)` is `=SUM(B2:B3,1)`.
            typed = re.sub(r"^\w+:|\[\.|(?<=:)\.|\]", "", formula).replace(";", ",")
            fresh = result_of(typed, values)
            if fresh is not None and abs(fresh - stored) > _ROUNDING:
                yield at


def _repeated(table: Element, tag: str, counter: str) -> Iterator[tuple[Element, int, int]]:
    """Yield each row or column with its first number, and how many alike it stands for."""
    first = 0
    for element in table.iter(tag):
        count = max(int(element.get(counter, 1)), 1)
        yield element, first, count
        first += count


def _in_czech(shown: str | None, cell: Element) -> str:
    """Return a number or a date as shown, but not in the language of the program that saved it.

    The stored value tells what the marks mean: `2,150` is `2150` for 2150.4, and `2,150` for 2.15.
    """
    if stored := cell.get("date-value"):
        year, month, day = map(int, stored[:10].split("-"))
        date = f"{day}. {month}. {year}"
        return date if shown is None else _NUMERIC_DATE.sub(date, shown, count=1)
    value = Decimal(f"{float(cell.attrib['value']):.12g}")
    if shown is None:
        percent = cell.get("value-type") == "percentage"
        text = f"{(value * 100).normalize():f} %" if percent else f"{value.normalize():f}"
        return text.replace(".", ",")
    for number in _NUMBER.finditer(shown):
        digits = re.sub(r"\D", "", number[0])
        for places in (0, len(re.split(r"\D", number[0])[-1])):
            meant = Decimal(digits).scaleb(-places)
            if abs(meant - abs(value)) <= Decimal("0.51").scaleb(-places):
                before, after = shown[: number.start()], shown[number.end() :]
                if value < 0 and not re.search(r"[-−–]|\w{4}", before):
                    before, after = "-", after.replace(")", "")
                return f"{before}{format(meant, 'f').replace('.', ',')}{after}"
    return shown
