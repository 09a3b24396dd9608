"""Which lines of delimited text are rows, and what their cells are."""

import pytest
from ceniky.readers.document import Grid
from ceniky.readers.text.delimited import find_delimiter, read_delimited


def lines(text, delimiter):
    """Return the rows and the prose of a text, with bars between cells and slashes for breaks."""
    found = []
    for block in read_delimited(text, delimiter):
        rows = block.rows if isinstance(block, Grid) else [[block.cell]]
        found += ["|".join(cell.text.replace("\n", "/") for cell in row) for row in rows]
    return found


@pytest.mark.parametrize(
    ("text", "delimiter"),
    [
        ("Položka\tJednotka\tCena\nPlat\tKč/měsíc\t100,00\n", "\t"),
        ("Plat\t100,00\n", None),
        ("Položka\tJednotka\tCena\nPlat\tKč/měsíc\tdohodou\n", None),
    ],
)
def test_one_figure_makes_a_table_only_among_rows_of_tabs(text, delimiter):
    assert find_delimiter(text) == delimiter


def test_the_line_that_names_the_delimiter_is_left_out():
    assert lines("sep=;\nPlat;100,00;110,00\n", ";") == ["Plat|100,00|110,00"]


def test_a_sentence_keeps_its_commas():
    text = "Ceny platí, dokud je nezměníme,,\nPlat, 100.00, 110.00\n"
    assert lines(text, ",") == ["Ceny platí, dokud je nezměníme", "Plat|100.00|110.00"]


def test_a_row_of_bars_among_rows_of_tabs():
    assert lines("| Plat | 100,00 |\nDaň\t28,30\n", "\t") == ["Plat|100,00", "Daň|28,30"]


def test_a_figure_in_bold_loses_its_stars():
    assert lines("Plat;100,00 **(121,00)**\n", ";") == ["Plat|100,00 (121,00)"]


def test_whole_columns_of_rates_and_figures_are_rows():
    assert lines("|D01d<br>D02d|100,00<br>110,00|\n", "|") == ["D01d|100,00", "D02d|110,00"]


@pytest.mark.parametrize(
    "cells",
    [
        "Stálý<br>plat|100,00<br>110,00",
        "Kč/MWh<br>Kč/měsíc|100,00<br>110,00",
        "D01d<br>D02d|100,00<br>dohodou",
        "D01d<br>D02d|100,00<br>(125,00)",
        "D01d<br>D02d|100,00<br>121,00",
        "D01d<br>D02d|100,00<br>110,00<br>120,00",
    ],
)
def test_wrapped_cells_and_pairs_are_not_whole_columns(cells):
    assert lines(f"|{cells}|\n", "|") == [cells.replace("<br>", "/")]
