"""Read the visible worksheets of an XLSX workbook."""

import re
from collections.abc import Iterator
from datetime import datetime
from xml.etree.ElementTree import Element

from ceniky.errors import UnreadableError
from ceniky.readers.limits import MAX_CELLS, refuse_over
from ceniky.readers.office.formulas import LONGEST, RESAVE, STALE, Values, differ, result_of
from ceniky.readers.office.number_formats import formatted
from ceniky.readers.office.package import Package, attribute, is_on
from ceniky.readers.office.worksheet import (
    CONDITIONAL,
    Area,
    Drawing,
    Position,
    Worksheet,
    address,
    area_of,
    header_text,
)
from ceniky.readers.office.xlsx_styles import Style, Styles
from ceniky.readers.spans import WHITE, Look, Span

_ESCAPE = re.compile(r"_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")
_RELATIVE = re.compile(r"(?<![\w.$])(\$?)([A-Z]{1,3})(\$?)(\d{1,7})(?![\w(])")
_LAST_COLUMN = 16_384
_NARROWEST, _LOWEST = 0.5, 2.0  # a column in characters and a row in points, that show anything
_ROW, _COLUMN = 190_500, 609_600  # the usual height and width, in the units of drawings
_TESTS = {
    "equal": "=",
    "notEqual": "<>",
    "lessThan": "<",
    "lessThanOrEqual": "<=",
    "greaterThan": ">",
    "greaterThanOrEqual": ">=",
}


def xlsx_worksheets(package: Package, main: str) -> Iterator[Worksheet]:
    """Yield the visible worksheets of the workbook in the part named `main`."""
    book = _Workbook(package, main)
    links = package.links(main)
    for sheet in book.root.findall("sheets/sheet"):
        kind, part = links[sheet.get("id", "")]
        if sheet.get("state", "visible") == "visible" and kind == "worksheet":
            yield book.worksheet(sheet.get("name", ""), part)


class _Workbook:
    def __init__(self, package: Package, main: str) -> None:
        self.root = package.xml(main)
        self._package = package
        self._strings = package.related_xml(main, "sharedStrings").findall("si")
        self._styles = Styles(*(package.related_xml(main, kind) for kind in ("styles", "theme")))
        self._from_1904 = is_on(attribute(self.root, "workbookPr", "date1904"))
        self._uncalculated = is_on(attribute(self.root, "calcPr", "fullCalcOnLoad"))

    def worksheet(self, name: str, part: str) -> Worksheet:
        """Return the cells, drawings, header and footer of the worksheet in a part."""
        root, sheet = self._package.xml(part), Worksheet(name)
        sheet.merges = [area_of(merge.get("ref", "")) for merge in root.iter("mergeCell")]
        for columns in root.findall("cols/col")[:_LAST_COLUMN]:
            if is_on(columns.get("hidden")) or float(columns.get("width", 9)) < _NARROWEST:
                first, last = int(columns.get("min", 1)), int(columns.get("max", 1))
                sheet.hidden_columns.update(range(max(first, 1) - 1, min(last, _LAST_COLUMN)))
        cells = dict(_cells(root, sheet))
        values = {at: value for at, cell in cells.items() if (value := self._value(cell)) != ""}
        styles = {at: self._styles.cells[int(cells[at].get("s", 0))] for at in values}
        self._tint_table_headers(part, styles)
        self._apply_conditions(root, sheet, styles, values)
        for position, cell in cells.items():
            if position in values:
                sheet.cells[position] = self._spans(cell, values[position], styles[position])
            if "vm" in cell.attrib:
                sheet.doubts[position] = "the cell holds a picture, which was not read"
        for at, formula in _formulas(cells):
            if sheet.shows(*at) and self._is_stale(formula, cells[at], at, values):
                sheet.doubts[at] = STALE
        sheet.header = header_text(_first_page_text(root, "Header"), name)
        sheet.footer = header_text(_first_page_text(root, "Footer"), name)
        for drawing in self._package.related(part, "drawing"):
            sheet.drawings += self._drawings(drawing)
        if root.find("oleObjects") is not None:
            sheet.drawings.append(Drawing(Area(0, 0, 0, 0), [], b""))
        return sheet

    def _string(self, cell: Element) -> Element | None:
        """Return the element with a cell's text, whether shared or its own, or None."""
        stored = cell.findtext("v")
        return self._strings[int(stored)] if cell.get("t") == "s" and stored else cell.find("is")

    def _value(self, cell: Element) -> float | str:
        """Return what a cell stores. A date is a count of days, and an empty cell gives no text."""
        kind, stored = cell.get("t", "n"), cell.findtext("v", "")
        if (string := self._string(cell)) is not None:
            parts = (*string.findall("t"), *string.findall("r/t"))
            return _unescaped("".join(part.text or "" for part in parts))
        if kind == "d" and stored:
            start = datetime(1904, 1, 1) if self._from_1904 else datetime(1899, 12, 30)
            return (datetime.fromisoformat(stored[:10]) - start).days
        if kind == "b" and stored:
            return str(is_on(stored))
        return float(stored) if kind == "n" and stored.strip() else _unescaped(stored)

    def _spans(self, cell: Element, value: float | str, style: Style) -> list[Span]:
        """Return what a cell shows. A number that its format hides is given as hidden text."""
        text, colour = formatted(value, style.pattern, style.look.colour, self._from_1904)
        look, string = style.look._replace(colour=colour), self._string(cell)
        if not text.strip():
            return [Span(f"{value:g}" if isinstance(value, float) else "", Look(hidden=True))]
        if string is None or string.find("r") is None:
            return [Span(text, look)]
        spans = [Span(_unescaped(string.findtext("t", "")), look)]
        for run in string.findall("r"):
            font, plain = run.find("rPr"), Look(look.size, ground=look.ground)
            own = look if font is None else self._styles.font(font, plain)
            spans.append(Span(_unescaped(run.findtext("t", "")), own))
        return spans

    def _is_stale(self, formula: str, cell: Element, at: Position, values: Values) -> bool:
        """Return whether a formula's stored result is stale, and refuse one that has none."""
        if not cell.findtext("v") and cell.get("t") not in ("str", "inlineStr"):
            raise UnreadableError(f"the formula in {address(*at)} has no stored result: {RESAVE}")
        stored, fresh = values.get(at, ""), result_of(formula, values)
        if fresh is None or isinstance(stored, str):
            return self._uncalculated and (not stored or not isinstance(stored, str))
        return differ(fresh, stored, self._styles.cells[int(cell.get("s", 0))].pattern)

    def _tint_table_headers(self, part: str, styles: dict[Position, Style]) -> None:
        """Mark the background of each table's header row as unknown.

        A table's own style fills its header, so white type shows there.
        """
        for table in self._package.related(part, "table"):
            area = area_of(self._package.xml(table).get("ref", ""))
            for position in area._replace(bottom=area.top).positions():
                if position in styles and (look := styles[position].look).ground == WHITE:
                    styles[position] = styles[position]._replace(look=look._replace(ground=None))

    def _apply_conditions(
        self, root: Element, sheet: Worksheet, styles: dict[Position, Style], values: Values
    ) -> None:
        """Apply the conditional formats that hide, reveal, strike out or format a cell anew."""
        groups = root.findall("conditionalFormatting")
        refuse_over(MAX_CELLS * 10, len(groups) * len(styles), "cells under conditional formats")
        for group in groups:
            areas = list(map(area_of, filter(_RELATIVE.match, group.get("sqref", "").split())))
            inside = [at for at in styles if any(area.holds(*at) for area in areas)]
            for rule in reversed(group.findall("cfRule[@dxfId]")):
                for at in inside:
                    old = styles[at]
                    new = self._styles.changed(old, int(rule.get("dxfId", 0)))
                    if len({(s.look.is_unseen, s.look.struck, s.pattern) for s in (old, new)}) == 1:
                        continue
                    holds = result_of(_condition(rule, at, areas[0]), values)
                    styles[at] = new if holds else old
                    if holds is None and not isinstance(values[at], str):
                        sheet.doubts[at] = CONDITIONAL

    def _drawings(self, part: str) -> Iterator[Drawing]:
        """Yield the shapes and pictures of a drawing part that are not hidden."""
        links = self._package.links(part)
        for anchor in self._package.xml(part):
            area = _anchored(anchor)
            for shape in (*anchor.iter("sp"), *anchor.iter("pic"), *anchor.iter("cxnSp")):
                if is_on(attribute(shape, "*/cNvPr", "hidden")):
                    continue
                if (link := attribute(shape, ".//blip", "embed")) is not None:
                    yield Drawing(area, [], self._package.picture(links[link][1]), opaque=True)
                    continue
                filled = shape.find("spPr/noFill") is None and shape.find(".//alpha") is None
                yield Drawing(area, list(_box_spans(shape)), opaque=filled or shape.tag == "cxnSp")


def _cells(root: Element, sheet: Worksheet) -> Iterator[tuple[Position, Element]]:
    """Yield each cell, and note the hidden rows. A row or a cell may leave its place unsaid."""
    number = -1
    for row in root.findall("sheetData/row"):
        number, column = int(row.get("r", number + 2)) - 1, -1
        if is_on(row.get("hidden")) or float(row.get("ht", 15)) < _LOWEST:
            sheet.hidden_rows.add(number)
        for cell in row.findall("c"):
            column = area_of(cell.attrib["r"]).left if "r" in cell.attrib else column + 1
            yield (number, column), cell


def _first_page_text(root: Element, side: str) -> str:
    """Return the `Header` or `Footer` that a worksheet's first page is printed with."""
    differs = is_on(attribute(root, "headerFooter", "differentFirst"))
    own = differs and root.findtext(f"headerFooter/first{side}")
    return _unescaped(own or root.findtext(f"headerFooter/odd{side}", ""))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)


def _moved(formula: str, start: Position, at: Position) -> str:
    """Return a formula as it reads once it is copied from the cell `start` to the cell `at`."""

    def moved(reference: re.Match[str]) -> str:
        row, column, _, _ = area_of(reference[0])
        row += 0 if reference[3] else at[0] - start[0]
        return address(row, column + (0 if reference[1] else at[1] - start[1]))

    return _RELATIVE.sub(moved, formula)


def _formulas(cells: dict[Position, Element]) -> Iterator[tuple[Position, str]]:
    """Yield each cell's formula. One that was filled down is stored only in its first cell."""
    shared: dict[str, tuple[str, Position]] = {}
    for at, cell in cells.items():
        if (formula := cell.find("f")) is None:
            continue
        text, group = formula.text or "", formula.get("si")
        if group and text:
            shared[group] = text, at
        elif group in shared and len(shared[group][0]) <= LONGEST:
            text = _moved(*shared[group], at)
        yield at, text


def _condition(rule: Element, at: Position, first: Area) -> str:
    """Return a rule's test for one cell. Its references are stated for the range's first cell."""
    formula = _moved(rule.findtext("formula", ""), (first.top, first.left), at)
    if rule.get("operator") in _TESTS:
        return f"{address(*at)}{_TESTS[rule.attrib['operator']]}({formula})"
    return formula.replace("TRUE", "1") if rule.get("type") == "expression" else ""


def _anchored(anchor: Element) -> Area:
    """Return the cells whose middles a drawing covers, or at least the one that it starts in."""

    def corner(tag: str) -> Position:
        row, down, column, across = (
            int(anchor.findtext(f".//{tag}/{name}", "0"))
            for name in ("row", "rowOff", "col", "colOff")
        )
        return row + (down > _ROW * 0.7), column + (across > _COLUMN * 0.9)

    top, left = corner("from")
    if anchor.find(".//from") is None:
        top, left = (int(attribute(anchor, "pos", name) or 0) for name in "yx")
        top, left = top // _ROW, left // _COLUMN
    if anchor.find(".//to") is None:
        return Area(top, left, top, left)
    bottom, right = corner("to")
    return Area(top, left, max(bottom - 1, top), max(right - 1, left))


def _box_spans(shape: Element) -> Iterator[Span]:
    """Yield a shape's text, with a line end after each paragraph."""
    for paragraph in shape.iter("p"):
        for run in paragraph:
            look = Look(
                size=int(attribute(run, "rPr", "sz") or 1100) / 100,
                raised=int((attribute(run, "rPr", "baseline") or "0").rstrip("%")) > 0,
                struck=attribute(run, "rPr", "strike") in ("sngStrike", "dblStrike"),
            )
            yield Span("\n" if run.tag == "br" else run.findtext("t", ""), look)
        yield Span("\n")
