"""Column widths and line breaks, for type of any measure: points on a page, or characters."""

from collections.abc import Callable

from sheetgen.compose.blocks import Cell, Table

Measure = Callable[[str], float]


def wrap(text: str, width: float, measure: Measure) -> list[str]:
    """Return a text's lines, broken at spaces to fit a width."""
    lines = []
    for paragraph in text.split("\n"):
        line, *words = paragraph.split(" ")
        for word in words:
            if measure(f"{line} {word}") <= width:
                line = f"{line} {word}"
            else:
                lines.append(line)
                line = word
        lines.append(line)
    return lines


def column_widths(table: Table, needs: Callable[[Cell], float], gap: float) -> list[float]:
    """Return the least widths that give each cell what it `needs`, and a gap after it."""
    widths = [0.0] * len(table.rows[0])
    for _, x, cell in sorted(table.cells(), key=lambda placed: placed[2].columns):
        lacking = needs(cell) + gap - sum(widths[x : x + cell.columns])
        for column in range(x, x + cell.columns):
            widths[column] += max(lacking, 0) / cell.columns
    return widths


def narrowest(text: str, lines: int, measure: Measure) -> float:
    """Return about the least width at which a text takes no more than so many lines."""
    width = max(*map(measure, text.replace("\n", " ").split(" ")), measure(text) / lines)
    if "\n" in text:
        return max(map(measure, text.split("\n")))
    while len(wrap(text, width, measure)) > lines:
        width += measure("n")
    return width
