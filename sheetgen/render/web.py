"""A sheet as a saved web page."""

from html import escape

from sheetgen.compose.blocks import Cell, Copy, Table, Text

_STYLE = (
    "body { font-family: sans-serif; margin: 2em } table { border-collapse: collapse } "
    "th, td { border: 1px solid #bbb; padding: 3px 8px } th { background: #eef2f6 } "
    ".figure, .words { text-align: center } .section { font-weight: bold }"
)


def as_html(copy: Copy) -> str:
    """Return a sheet as one HTML page."""
    lines = [
        "<!DOCTYPE html>",
        '<html lang="cs">',
        f'<head><meta charset="utf-8"><title>{escape(copy.title)}</title>',
        f"<style>{_STYLE}</style></head>",
        "<body>",
        *[f"<header>{escape(copy.brand)}</header>"] * bool(copy.brand),
        f"<h1>{escape(copy.title)}</h1>",
        f"<p>{'<br>'.join(map(escape, copy.subtitles))}</p>",
    ]
    for block in copy.in_sequence():
        lines += _table(block) if isinstance(block, Table) else [_text(block)]
    lines += [f"<footer>{escape(copy.footer)}</footer>", "</body>", "</html>"]
    return "\n".join(lines) + "\n"


def _text(text: Text) -> str:
    tag = "h2" if text.kind == "heading" else "p"
    return f"<{tag}>{escape(text.text)}</{tag}>"


def _table(table: Table) -> list[str]:
    rows = (f"<tr>{''.join(_cell(cell) for cell in row if cell)}</tr>" for row in table.rows)
    return [f"<h2>{escape(table.title)}</h2>", "<table>", *rows, "</table>"]


def _cell(cell: Cell) -> str:
    tag = "th" if cell.kind in ("head", "corner") else "td"
    spans = {"colspan": cell.columns, "rowspan": cell.rows}
    attributes = "".join(f' {name}="{count}"' for name, count in spans.items() if count > 1)
    text = escape(cell.text).replace("\n", "<br>")
    text = f"<b>{text}</b>" if cell.strong else text
    return f'<{tag} class="{cell.kind}"{attributes}>{text}</{tag}>'
