"""Small office files and pictures, and what is read from them."""

import io
import zipfile

import openpyxl
from ceniky import readers
from pdf.made_pdfs import codes, rows

ROWS = [["Sazba", "D01d", "D02d"], ["Stálý plat", "55,09", "61,30"]]
HIDDEN, STRUCK = [("hidden-text", "warning")], [("set-aside", "note")]
UNREAD = [("unread-content", "error")]

_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def read(data):
    """The rows of a file, and the code and severity of each finding."""
    document = readers.read(data.encode() if isinstance(data, str) else data)
    return rows(document), codes(document)


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def links(**targets):
    """A part's relationships. Each one's id is its kind."""
    listed = "".join(
        f'<Relationship Id="{kind}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for kind, target in targets.items()
    )
    return f"<Relationships>{listed}</Relationships>"


def worksheet(records=ROWS):
    sheet = openpyxl.Workbook().active
    for record in records:
        sheet.append(record)
    return sheet


def xlsx(sheet, old="", new="", **parts):
    """A worksheet's workbook, with a change to the XML of its worksheets and with more parts."""
    file = io.BytesIO()
    sheet.parent.save(file)
    own = unzipped(file.getvalue())
    name = "xl/worksheets/sheet1.xml"
    return zipped(own | {name: own[name].decode().replace(old, new)} | parts)


def docx(body, **parts):
    document = f'<w:document xmlns:w="w" xmlns:r="r"><w:body>{body}</w:body></w:document>'
    return zipped({"word/document.xml": document} | parts)


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(content):
    return f"<w:p>{content if content.startswith('<') else run(content)}</w:p>"


def word_table(records=ROWS):
    def cell(content):
        return content if content.startswith("<w:tc>") else f"<w:tc>{paragraph(content)}</w:tc>"

    lines = "".join(f"<w:tr>{''.join(map(cell, row))}</w:tr>" for row in records)
    return f"<w:tbl>{lines}</w:tbl>"


def ods(table_rows, styles="", columns=""):
    content = (
        f"<document-content><automatic-styles>{styles}</automatic-styles><body><spreadsheet>"
        f'<table name="List1">{columns}{table_rows}</table></spreadsheet></body></document-content>'
    )
    return zipped({"content.xml": content})


def ods_row(*cells, attributes=""):
    parts = (
        c if c.startswith("<table-") else f"<table-cell><p>{c}</p></table-cell>" for c in cells
    )
    return f"<table-row {attributes}>{''.join(parts)}</table-row>"


def xls(fill):
    """An Excel 97 workbook of the usual rows, which a function then adds to."""
    import xlwt

    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("List1", cell_overwrite_ok=True)
    for row, record in enumerate(ROWS):
        for column, text in enumerate(record):
            sheet.write(row, column, text)
    fill(sheet)
    book.save(file)
    return file.getvalue()


def saved_picture(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()
