"""Turn a sheet's words and tables into the bytes of a file."""

from dataclasses import replace

from sheetgen.compose.blocks import Copy
from sheetgen.compose.wording import GLUE
from sheetgen.render.marks import Words
from sheetgen.render.pages import set_pages
from sheetgen.render.producers import by_fpdf2, by_reportlab
from sheetgen.render.text import as_aligned, as_csv, as_markdown, as_tabs
from sheetgen.render.web import as_html
from sheetgen.traits import PDF_FORMS, Form, Traits

SUFFIXES: dict[Form, str] = {
    **dict.fromkeys(PDF_FORMS, ".pdf"),
    "tabs": ".txt",
    "aligned": ".txt",
    "markdown": ".md",
    "csv": ".csv",
    "html": ".html",
}


def render(copy: Copy, traits: Traits) -> bytes:
    """Return a sheet as a file of the form that its traits name."""
    look = traits.look
    space = GLUE if look.no_break_spaces else " "
    if look.form in PDF_FORMS:
        pages = set_pages(copy, look)
        for marks in pages.marks:
            marks[:] = [
                replace(m, text=m.text.replace(GLUE, space)) if isinstance(m, Words) else m
                for m in marks
            ]
        return by_reportlab(pages) if look.form == "reportlab" else by_fpdf2(pages)
    if look.form == "html":
        return as_html(copy).replace(GLUE, "&nbsp;" if look.no_break_spaces else " ").encode()
    if look.form == "csv":
        text = as_csv(copy, "," if traits.layout.decimal_point else ";")
    elif look.form == "aligned":
        text = as_aligned(copy, look)
    else:
        text = as_markdown(copy) if look.form == "markdown" else as_tabs(copy)
    return text.replace(GLUE, space).encode()
