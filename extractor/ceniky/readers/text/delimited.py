"""Tables whose cells are parted by tabs, bars, semicolons or commas, with prose between them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ceniky.czech.figures import parse_figures
from ceniky.czech.labels import read_label
from ceniky.czech.vat import look_paired
from ceniky.czech.wording import pattern
from ceniky.errors import UnreadableError
from ceniky.readers.document import Block, Cell, Spot
from ceniky.readers.limits import MAX_CELLS, refuse_over
from ceniky.readers.sheet import rows_to_blocks

_FIGURE = pattern("runs.delimited_figure")
_DELIMITED_FIGURE = {
    "\t": re.compile(rf"\t{_FIGURE}(?=[\t\n])"),
    "|": re.compile(rf"\|{_FIGURE}(?:<br[^|\n]{{0,40}})?(?=[|\n])"),
    ";": re.compile(rf";{_FIGURE}(?=[;\n])"),
    # An unquoted figure between commas has a decimal point or stands before another comma.
    ",": re.compile(
        r'(?<!\d),"[(\[]?\d|","[(\[]?\d|,[(\[]?\d{1,3}(?:[^\S\n]?\d{3})?\.\d{1,5}(?![.\d])|[^\d\s],\d+(?=[,\n])'
    ),
}
_ENGLISH_THOUSANDS = re.compile(r'(?<![^\s"(\[;|])\d{1,3},(?=\d{3}\.\d{1,5}(?![\d,]))')
_MARKDOWN_RULE = re.compile(r"(?=.*--)[ :|-]*\|[ :|-]*")
_MARKDOWN = re.compile(
    r"~~[^~|]{1,60}~~ ?|^Col\d+$|^ {0,3}#{1,6} |</?(?:b|strong|i|em|sub)>|\\(?=[*_|\[\]()])"
)
_BOLD = re.compile(r"(\*\*|__)(?=[^\s*])([^*_]{1,400}\*?)\1")
_BREAK = re.compile(r" ?<br ?/?> ?", re.IGNORECASE)
_RAISED = re.compile(r"<sup>([^<]{0,8})</sup>")
_SUPERSCRIPT = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")
_CLOSE_LINES = re.compile(r"[^\n]\n[^\n]")
_TABBED_ROW = re.compile(r"^[^\t\n]+\t[^\t\n]+\t", re.MULTILINE)
_FEWEST_FIGURES = 2


def find_delimiter(text: str) -> str | None:
    """Return the mark that parts most figures from their neighbours, or None if none does."""
    sample = _ENGLISH_THOUSANDS.sub("", text[:1_000_000]) + "\n"
    counts = {mark: len(figure.findall(sample)) for mark, figure in _DELIMITED_FIGURE.items()}
    best = max(counts, key=counts.__getitem__)
    is_tabbed = best == "\t" and counts[best] and len(_TABBED_ROW.findall(sample)) > 1
    return best if counts[best] >= _FEWEST_FIGURES or is_tabbed else None


def read_delimited(text: str, delimiter: str) -> Iterator[Block]:
    """Yield the prose and grids of a text whose cells a delimiter parts."""
    marks = "\t|" if delimiter in "\t|" else delimiter
    refuse_over(MAX_CELLS, sum(map(text.count, marks)), "table cells")
    return rows_to_blocks(_rows(text, delimiter))


def _rows(text: str, delimiter: str) -> Iterator[tuple[list[Cell], bool]]:
    """Yield each record's cells, and whether it is laid out as a row of a table."""
    at, number = 0, 1
    double_spaced = not _CLOSE_LINES.search(text)
    while at < len(text):
        end = text.find("\n", at) % (len(text) + 1)
        line = text[at:end]
        mark = delimiter
        if delimiter in "\t|":
            barred = line.lstrip().startswith("|") or (delimiter == "|" and "|" in line)
            mark = "|" if barred else "\t"
        fields, end = _fields(text, at, mark)
        if mark == "|" and not fields[0][1].strip():
            del fields[0]
        if mark == "," and _is_sentence(fields):
            fields = [(at, line.rstrip(","))]
        if mark == ",":
            _refuse_decimal_commas(fields, number)
        if not _MARKDOWN_RULE.fullmatch(line[:2000]) and not line.startswith("sep="):
            cells = [
                _cell(field, index, Spot(line=number, column=start - at + 1))
                for index, (start, field) in enumerate(fields)
                if field and not field.isspace()
            ]
            second_blank = double_spaced and not line and text[at - 2 : at - 1] != "\n"
            if cells or not (mark == "|" or second_blank):
                for row in _unstacked([cell for cell in cells if cell.text]):
                    yield row, len(fields) > 1
        number += text.count("\n", at, end + 1)
        at = end + 1


def _unstacked(cells: list[Cell]) -> list[list[Cell]]:
    """Return the rows of a record into whose cells a converter has put whole columns.

    |Vysoký tarif (Kč/MWh)<br>Stálý plat (Kč/měsíc)|2 890,00<br>125,00|2 840,00<br>125,00|
    """
    stacks = [cell.text.split("\n") for cell in cells]
    if len(stacks) < 2 or len(stacks[0]) < 2 or len({len(stack) for stack in stacks}) > 1:
        return [cells]
    labels = [read_label(text) for text in stacks[0]]
    are_whole = all(label.is_key for label in labels) or all(
        label.unit and not label.is_only_unit for label in labels
    )
    figures = [parse_figures(text) for stack in stacks[1:] for text in stack]
    if not are_whole or None in figures or any(stack[1].startswith(("(", "[")) for stack in stacks):
        return [cells]
    values = [each.figures[0].value for each in figures[:2] if each and each.figures]
    if len(stacks[0]) == len(values) == 2 and look_paired(values[0], values[1]):
        return [cells]
    rows = zip(*stacks, strict=True)
    return [
        [replace(cell, text=text) for cell, text in zip(cells, row, strict=True)] for row in rows
    ]


def _fields(text: str, at: int, mark: str) -> tuple[list[tuple[int, str]], int]:
    """Return the fields of the record at `at`, each with its offset, and the record's end.

    The csv module gives no offsets, and every price needs its place.
    """
    any_field = re.compile(rf' ?"((?:[^"]|""){{0,5000}}+)" ?(?=[{mark}\n]|\Z)|[^{mark}\n]*')
    fields = []
    while match := any_field.match(text, at):
        field = match[0] if match[1] is None else match[1].replace('""', '"')
        fields.append((at + len(match[0]) - len(match[0].lstrip(' "')), field))
        at = match.end()
        if text[at : at + 1] != mark:
            break
        at += 1
    return fields, at


def _is_sentence(fields: list[tuple[int, str]]) -> bool:
    """Return whether a record is prose, which has a space after each of its commas."""
    rest = [field for _, field in fields[1:] if field]
    return bool(rest) and all(field[0] == " " and not field[1:2].isdigit() for field in rest)


def _refuse_decimal_commas(fields: list[tuple[int, str]], line: int) -> None:
    """Refuse a record with a field "00", which is the end of a figure cut at its comma."""
    for (_, whole), (_, decimals) in pairwise(fields):
        if whole[-1:].isdigit() and decimals.partition(" (")[0] == "00":
            raise UnreadableError(
                f"line {line}: commas part both cells and decimals, as in “{whole[-12:]},00”;"
                " put the figures in quotes, or save the file with semicolons"
            )


def _cell(text: str, index: int, spot: Spot) -> Cell:
    """Return a field as the cell of a column, without its Markdown."""
    text = text.strip()
    bold = bool(_BOLD.fullmatch(text))
    if not text[:1].isdigit() or "*" in text or "<" in text:
        text = _RAISED.sub(lambda raised: raised[1].translate(_SUPERSCRIPT), text)
        text = _BREAK.sub("\n", _MARKDOWN.sub("", _BOLD.sub(r"\2", text)))
    return Cell(text.strip(), index, index + 1, spot, bold=bold)
