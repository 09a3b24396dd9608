"""Turn XLSX, XLS and ODS workbooks and DOCX documents into a `Document`.

`package` opens the ZIP archive of XML that all but XLS are. `xlsx`, `xls` and `ods` each give
`worksheet.Worksheet`s, which that module turns into blocks. `docx` gives paragraphs and tables.
"""

from collections.abc import Callable

from ceniky.errors import UnreadableError
from ceniky.readers.document import Block, Document
from ceniky.readers.office.package import Package
from ceniky.readers.office.worksheet import worksheets_to_blocks
from ceniky.readers.omissions import Omissions


def read_office(data: bytes) -> Document:
    """Read a file that is a ZIP archive or a compound file of Office 97."""
    omissions, kind = Omissions(), "workbook or document"
    try:
        name, read = _reader(data)
        kind = "document" if name == "docx" else "workbook"
        blocks = tuple(read(omissions))
    except UnreadableError:
        raise
    except Exception:  # zipfile, expat and xlrd meet damage with exceptions of any kind
        raise UnreadableError(f"the {kind} is damaged and cannot be opened") from None
    return Document(blocks, name, omissions.findings())


def _reader(data: bytes) -> tuple[str, Callable[[Omissions], list[Block]]]:
    """Return the name of a file's format, and the function that gives its blocks."""
    if not data.startswith(b"PK"):
        from ceniky.readers.office.xls import xls_worksheets

        return "xls", lambda omissions: worksheets_to_blocks(xls_worksheets(data), omissions)
    package = Package(data)
    main = package.main_part()
    if main.endswith("workbook.xml"):
        from ceniky.readers.office.xlsx import xlsx_worksheets

        return "xlsx", lambda found: worksheets_to_blocks(xlsx_worksheets(package, main), found)
    if main.startswith("word/"):
        from ceniky.readers.office.docx import docx_blocks

        return "docx", lambda omissions: docx_blocks(package, main, omissions)
    if main == "content.xml":
        from ceniky.readers.office.ods import ods_worksheets

        return "ods", lambda omissions: worksheets_to_blocks(ods_worksheets(package), omissions)
    raise UnreadableError("the file is an archive, and not an XLSX, ODS or DOCX file")
