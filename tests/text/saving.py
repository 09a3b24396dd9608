"""The ways in which people save a price list, each as a function from its text to bytes."""

import csv
import html
import io
import re
import unicodedata

import openpyxl
from ceniky.pipeline import Options, extract_bytes

_AMOUNT = re.compile(r"\d{1,3}(?: \d{3})*,(\d+)")


def read(data):
    return extract_bytes(data.encode() if isinstance(data, str) else data, "sheet", Options())


def prices(extraction):
    """Each tariff's prices without their places."""
    return [
        [price.model_copy(update={"printed": None}) for price in tariff.prices]
        for tariff in extraction.tariffs
    ]


def _plain(text):
    """Typographic signs as typed where the code page lacks them."""
    return text.translate(str.maketrans("—–³", "--3"))


def _without_accents(text):
    return unicodedata.normalize("NFKD", _plain(text).replace("×", "x")).encode("ascii", "ignore")


def _thousands(mark):
    return lambda text: re.sub(r"(?<![\d,.])(\d{1,3}) (\d{3},\d)", rf"\1{mark}\2", text)


def _points(text):
    return re.sub(r"(?<=\d),(?=\d)", ".", text)


TYPINGS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows-1250": lambda text: text.replace("³", "3").encode("cp1250", "replace"),
    "iso 8859-2": lambda text: _plain(text).encode("iso8859-2", "replace"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text),
    "no accents": _without_accents,
    "upper case": str.upper,
    "lower case": str.lower,
    "windows line ends": lambda text: text.replace("\n", "\r\n"),
    "old mac line ends": lambda text: text.replace("\n", "\r"),
    "line ends converted twice": lambda text: text.replace("\n", "\r\r\n"),
    "no-break spaces": lambda text: re.sub(r"(?<=\w) (?=\w)", "\xa0", text),
    "narrow spaces": _thousands("\u202f"),
    "thin spaces": _thousands("\u2009"),
    "points between thousands": _thousands("."),
    "decimal points": _points,
    "english numbers": lambda text: _points(_thousands("§")(text)).replace("§", ","),
}


def rows_of(text, delimiter):
    return list(csv.reader(io.StringIO(text), delimiter=delimiter))


def as_csv(rows, delimiter, **dialect):
    file = io.StringIO()
    width = max(map(len, rows))
    csv.writer(file, delimiter=delimiter, **dialect).writerows(
        row + [""] * (width - len(row)) for row in rows
    )
    return file.getvalue()


def _is_prose(row):
    return not any(row[1:])


def as_html(rows):
    parts = [
        f"<p>{html.escape(''.join(row))}</p>"
        if _is_prose(row)
        else f"<table><tr>{''.join(f'<td>{html.escape(cell)}</td>' for cell in row)}</tr></table>"
        for row in rows
    ]
    return "<html><body>\n" + "\n".join(parts).replace("</table>\n<table>", "\n") + "</body></html>"


def as_markdown(rows):
    return "\n".join("".join(row) if _is_prose(row) else f"| {' | '.join(row)} |" for row in rows)


def as_aligned(rows):
    tabular = [row for row in rows if not _is_prose(row)]
    widths = [
        max(len(row[at]) for row in tabular if at < len(row)) + 3
        for at in range(max(map(len, tabular)))
    ]
    return "\n".join("".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def as_pasted(rows, line_end="\n"):
    return line_end.join(" ".join(filter(None, row)) for row in rows if any(row))


def as_workbook(rows, merged=False):
    """Amounts are numeric cells. With `merged`, a heading covers the empty cell to its right."""
    book = openpyxl.Workbook()
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            cell = book.active.cell(number, column, text or None)
            if amount := _AMOUNT.fullmatch(text):
                cell.value = float(text.replace(" ", "").replace(",", "."))
                cell.number_format = "#,##0." + "0" * len(amount[1])
        for column, text in enumerate(row[1:-1] if merged else (), 2):
            if "Kč" in text and not row[column]:
                book.active.merge_cells(None, number, column, number, column + 1)
    return saved(book)


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


FORMATS = {
    "csv with semicolons": lambda rows: as_csv(rows, ";"),
    "csv with commas": lambda rows: as_csv(rows, ","),
    "csv with commas and decimal points": lambda rows: as_csv(
        [[_points(cell) for cell in row] for row in rows], ","
    ),
    "csv all in quotes": lambda rows: as_csv(rows, ",", quoting=csv.QUOTE_ALL),
    "csv with a separator line": lambda rows: "sep=;\n" + as_csv(rows, ";"),
    "csv under a title and empty rows": lambda rows: as_csv([["Export"], [], [], *rows], ";"),
    "csv with an empty first column": lambda rows: as_csv([["", *row] for row in rows], ";"),
    "excel's unicode text": lambda rows: as_csv(rows, "\t").encode("utf-16"),
    "markdown": as_markdown,
    "html": as_html,
    "aligned": as_aligned,
    "workbook": as_workbook,
    "workbook with merges": lambda rows: as_workbook(rows, merged=True),
    "workbook that starts at B3": lambda rows: as_workbook([[], [], *(["", *r] for r in rows)]),
}
