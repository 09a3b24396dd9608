"""Small PDFs from raw content streams, and what a Document says of them."""

import io

import pypdfium2
from ceniky.readers.document import Grid
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT = 400, 300
ROWS = [
    ["Sazba", "D01d", "D02d"],
    ["Vysoký tarif", "2 150,40", "1 984,07"],
    ["Stálý plat", "55,09", "61,30"],
]
COLUMNS, LINES = (40, 160, 260), (200, 180, 160)

_HELVETICA = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica{} /Encoding {} >>"
_ACCENTS = "<< /BaseEncoding /WinAnsiEncoding /Differences [1 /caron /acute /ring /dotlessi] >>"
_DOT = "/Subtype /Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray"


def stream(content, entries=""):
    return f"<< {entries} /Length {len(content)} >>\nstream\n{content}\nendstream"


def character_map(*spans):
    return stream(
        "begincmap 1 begincodespacerange <00> <FF> endcodespacerange "
        f"{''.join(f'1 beginbfrange {span} endbfrange ' for span in spans)}endcmap"
    )


def pdf(*contents, page="", catalog="", resources="", fonts="", objects=()):
    """A page for each content stream. Extra objects are numbered from 4."""
    first = 4 + len(objects)
    kids = " ".join(f"{first + 2 * index} 0 R" for index in range(len(contents)))
    shared = (
        f"/Font << /F {_HELVETICA.format('', '/WinAnsiEncoding')} "
        f"/B {_HELVETICA.format('-Bold', '/WinAnsiEncoding')} "
        f"/A {_HELVETICA.format('', _ACCENTS)} {fonts} >> "
        "/ExtGState << /Faint << /ca 0.15 >> /Clear << /ca 0 >> /Lighten << /BM /Lighten >> "
        "/Multiply << /BM /Multiply >> >> "
    )
    shared += resources if "/XObject" in resources else f"/XObject << /White 3 0 R >> {resources}"
    box = "" if "/MediaBox" in page else f"/MediaBox [0 0 {WIDTH} {HEIGHT}]"
    bodies = [
        f"<< /Type /Catalog /Pages 2 0 R {catalog} >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(contents)} >>",
        stream("FF>", f"{_DOT} /Filter /ASCIIHexDecode"),
        *objects,
    ]
    for index, content in enumerate(contents):
        entries = f"{box} {page} /Resources << {shared} >> /Contents {first + 2 * index + 1} 0 R"
        bodies += [f"<< /Type /Page /Parent 2 0 R {entries} >>", stream(content)]
    data, table = b"%PDF-1.7\n", "0000000000 65535 f \n"
    for number, body in enumerate(bodies, 1):
        table += f"{len(data):010} 00000 n \n"
        data += f"{number} 0 obj\n{body}\nendobj\n".encode("cp1252")
    size = len(bodies) + 1
    end = f"xref\n0 {size}\n{table}trailer\n<< /Size {size} /Root 1 0 R >>\n"
    return data + f"{end}startxref\n{len(data)}\n%%EOF\n".encode()


def text(x, y, words, size=10, font="F", state=""):
    escaped = words.replace("(", r"\(").replace(")", r"\)")
    return f"q {state} BT /{font} {size} Tf {x} {y} Td ({escaped}) Tj ET Q\n"


def fill(x, y, width, height, grey=1):
    return f"q {grey} g {x} {y} {width} {height} re f Q\n"


def picture(x, y, width, height):
    """An opaque white picture."""
    return f"q {width} 0 0 {height} {x} {y} cm /White Do Q\n"


def table(rows=ROWS, without=(), **style):
    return "".join(
        text(x, y, cell, **style)
        for y, row in zip(LINES, rows, strict=True)
        for x, cell in zip(COLUMNS, row, strict=True)
        if cell not in without
    )


def grid(walls=(35, 150, 250, 350), floors=(214, 194, 174, 154)):
    lines = [f"{x} {floors[0]} m {x} {floors[-1]} l S" for x in walls]
    lines += [f"{walls[0]} {y} m {walls[-1]} {y} l S" for y in floors]
    return "q 0.5 w " + " ".join(lines) + " Q\n"


def rendered(data, dpi=300):
    with pypdfium2.PdfDocument(data) as document:
        return document[0].render(dpi / 72).to_pil().convert("L")


def scan(image, dpi=300, over=None):
    """A PDF of one picture. `over` draws on its canvas afterwards."""
    out, size = io.BytesIO(), [side * 72 / dpi for side in image.size]
    canvas = Canvas(out, size)
    canvas.drawImage(ImageReader(image), 0, 0, *size)
    if over:
        over(canvas)
    canvas.save()
    return out.getvalue()


def bound(*files):
    out = io.BytesIO()
    with pypdfium2.PdfDocument.new() as whole:
        for data in files:
            with pypdfium2.PdfDocument(data) as part:
                whole.import_pages(part)
        whole.save(out)
    return out.getvalue()


def cell_rows(document):
    return [
        row
        for block in document.blocks
        for row in (block.rows if isinstance(block, Grid) else [[block.cell]])
    ]


def rows(document):
    """The texts of each row of a grid, with a paragraph as a row of one."""
    return [[cell.text for cell in row] for row in cell_rows(document)]


def cell(document, words):
    return next(each for row in cell_rows(document) for each in row if each.text == words)


def codes(document):
    return [(finding.code, finding.severity) for finding in document.findings]
