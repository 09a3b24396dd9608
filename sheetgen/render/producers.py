"""Write pages as a PDF, with two libraries that each store text and paths differently."""

import io
from datetime import UTC, datetime

from fpdf import FPDF
from reportlab.pdfgen.canvas import Canvas

from sheetgen.render.marks import Box, Pages, Rule

# A fixed date, so that the same pages give the same bytes.
_CREATED = datetime(2026, 1, 1, tzinfo=UTC)


def by_reportlab(pages: Pages) -> bytes:
    """Return the PDF that reportlab makes of some pages."""
    out = io.BytesIO()
    canvas = Canvas(out, pagesize=(pages.width, pages.height), invariant=True)
    for marks in pages.marks:
        for mark in marks:
            red, green, blue = (part / 255 for part in mark.colour)
            y = pages.height - mark.y
            if isinstance(mark, Rule):
                canvas.setStrokeColorRGB(red, green, blue)
                canvas.setLineWidth(mark.thickness)
                canvas.line(mark.x, y, mark.x + mark.width, y - mark.height)
                continue
            canvas.setFillColorRGB(red, green, blue)
            if isinstance(mark, Box):
                canvas.rect(mark.x, y - mark.height, mark.width, mark.height, stroke=0, fill=1)
            else:
                canvas.setFont(mark.face.registered(), mark.face.size)
                canvas.drawString(mark.x, y, mark.text)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def by_fpdf2(pages: Pages) -> bytes:
    """Return the PDF that fpdf2 makes of some pages."""
    pdf = FPDF(unit="pt", format=(pages.width, pages.height))
    pdf.set_creation_date(_CREATED)
    for marks in pages.marks:
        pdf.add_page()
        for mark in marks:
            if isinstance(mark, Rule):
                pdf.set_draw_color(*mark.colour)
                pdf.set_line_width(mark.thickness)
                pdf.line(mark.x, mark.y, mark.x + mark.width, mark.y + mark.height)
            elif isinstance(mark, Box):
                pdf.set_fill_color(*mark.colour)
                pdf.rect(mark.x, mark.y, mark.width, mark.height, style="F")
            else:
                if mark.face.name.lower() not in pdf.fonts:
                    pdf.add_font(mark.face.name, fname=mark.face.path)
                pdf.set_font(mark.face.name, size=mark.face.size)
                pdf.set_text_color(*mark.colour)
                pdf.text(mark.x, mark.y, mark.text)
    return bytes(pdf.output())
