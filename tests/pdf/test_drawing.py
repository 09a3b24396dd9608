"""What the objects on a page come to: rules, slanting lines, and the style of text."""

import pytest
from ceniky import readers
from ceniky.readers.pdf.file import open_pdf
from ceniky.readers.pdf.pdfium import page_marks
from ceniky.readers.pdf.view import views
from pdf.made_pdfs import ROWS, cell, fill, pdf, rows, table, text


def drawn(content):
    """The numbers of a page's level rules, upright rules and slanting lines."""
    with open_pdf(pdf(content), None) as file:
        view = next(views(file))
        marks = page_marks(view)
        return len(marks.horizontals), len(marks.verticals), len(view.painting.slants)


DRAWINGS = {
    "a stroked box": ("50 50 100 40 re S", (2, 2, 0)),
    "an upright bar": (fill(50, 50, 1, 40, 0), (0, 1, 0)),
    "a rule under a later box elsewhere": ("50 50 m 150 50 l S" + " 1 g 0 0 9 9 re f", (1, 0, 0)),
    "a rule that is clipped away": ("0 0 40 40 re W n 50 20 m 150 20 l S", (0, 0, 0)),
    "a bar that is clipped away": (f"0 0 40 40 re W n {fill(20, 50, 1, 40, 0)}", (0, 0, 0)),
    "a dot": (fill(50, 50, 3.4, 1, 0) + fill(90, 50, 1, 3.4, 0), (0, 0, 0)),
    "a square bullet": (fill(50, 50, 4.5, 3.4, 0) + fill(90, 50, 3.4, 4.5, 0), (0, 0, 0)),
    "two cells of one tint": (fill(50, 50, 50, 40, 0.8) + fill(100, 50, 50, 40, 0.8), (4, 2, 0)),
    "a tint that is painted over": (fill(50, 50, 50, 40, 0.8) + fill(0, 0, 400, 300), (0, 0, 0)),
    "two tints in one path": ("0.8 g 50 50 40 40 re 150 50 40 40 re f", (4, 4, 0)),
    "a frame whose hole comes first": ("52 52 96 36 re 50 50 100 40 re f*", (0, 0, 0)),
    "a filled staircase": ("50 50 m 90 50 l 90 70 l 70 70 l 70 90 l 50 90 l h f", (0, 0, 0)),
    "a tint in tagged content": (f"/P BMC {fill(50, 50, 50, 40, 0.8)} EMC", (2, 2, 0)),
    "a narrow tint over a wide one": ("0.8 g 50 50 90 20 re 60 90 40 20 re f", (4, 4, 0)),
    "a low tint beside a tall one": ("0.8 g 50 50 20 90 re 90 60 20 40 re f", (4, 4, 0)),
    "many rules in one path": (
        " ".join(f"50 {y} m 90 {y} l" for y in range(20, 180, 10)) + " S",
        (16, 0, 0),
    ),
    "a drawing of curves": ("50 50 m" + " 60 50 70 50 80 50 c" * 5 + " S", (0, 0, 0)),
    "a rule with a rounded end": ("50 50 m 150 50 l 152 50 153 51 153 53 c S", (1, 0, 1)),
    "a brush stroke": ("12 w 50 50 m 50 150 l S", (0, 0, 0)),
    "a shallow slant": ("50 50 m 70 54 l S", (1, 0, 1)),
    "a long slant": ("50 50 m 150 120 l S", (0, 0, 1)),
    "a steep cross in one path": ("50 50 m 150 120 l 50 120 m 150 50 l S", (0, 0, 2)),
    "a level wave": ("50 50 m 70 60 l 90 50 l S", (0, 0, 1)),
    "a tall peak": ("50 50 m 90 110 l 130 50 l S", (0, 0, 0)),
    "a flat loop": ("50 50 m 90 62 l 130 50 l 90 40 l 52 50 l S", (0, 0, 0)),
    "a thin slanting bar": ("50 50 m 50 51 l 90 71 l 90 70 l f", (0, 0, 1)),
    "a wide slanting band": ("50 50 m 50 70 l 90 90 l 90 70 l f", (0, 0, 0)),
}


@pytest.mark.parametrize(("content", "counts"), DRAWINGS.values(), ids=DRAWINGS)
def test_the_lines_of_a_drawing(content, counts):
    assert drawn(content) == counts


@pytest.mark.parametrize(
    ("style", "bold"), [({}, False), ({"font": "B"}, True), ({"state": "2 Tr"}, True)]
)
def test_bold_is_a_font_or_a_stroke_round_the_letters(style, bold):
    assert cell(readers.read(pdf(table(**style))), "55,09").bold == bold


def test_a_thick_stroke_round_the_letters_does_not_make_them_larger():
    assert cell(readers.read(pdf(text(40, 200, "Plyn", state="2 Tr 40 w"))), "Plyn").size == 10


def test_a_gap_with_no_space_in_it_parts_two_cells():
    assert rows(readers.read(pdf("BT /F 10 Tf 40 200 Td [(Plyn) -900 (Proud)] TJ ET"))) == [
        ["Plyn", "Proud"]
    ]


def test_a_negative_size_in_a_turned_matrix_is_upright():
    figure = "BT /F -10 Tf -1 0 0 -1 160 160 Tm (55,09) Tj ET"
    assert rows(readers.read(pdf(table(without=["55,09"]) + figure))) == ROWS


def test_a_word_that_is_hyphenated_at_the_end_of_a_line():
    lines = text(40, 200, "Cena za distri-") + text(40, 188, "buci plynu")
    assert "distri-" in str(rows(readers.read(pdf(lines))))
