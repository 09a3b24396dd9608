"""The steps of OCR that need no Tesseract, on boxes of ink. A letter is 16 by 30 pixels."""

import pytest
from ceniky.readers.geometry.marks import Glyph, Rule
from ceniky.readers.geometry.ruling import Lines
from ceniky.readers.pdf import ocr_engine
from ceniky.readers.pdf.ocr import page as pages
from ceniky.readers.pdf.ocr import reading
from ceniky.readers.pdf.ocr.cutting import cut
from ceniky.readers.pdf.ocr.gathering import gathered
from ceniky.readers.pdf.ocr.page import Page
from ceniky.readers.pdf.ocr.pieces import Piece
from ceniky.readers.pdf.ocr.ruling import is_bar, take_rules
from ceniky.readers.pdf.ocr.setting import dashes, set_pieces
from ceniky.readers.pdf.ocr.sideways import without_sideways
from ceniky.readers.pdf.ocr.styles import styles
from ceniky.readers.pdf.ocr.tesseract import CZECH, Reading
from ceniky.readers.pdf.pixels.blobs import blob_of
from ceniky.readers.pdf.pixels.edges import seen_parts
from ceniky.readers.pdf.pixels.printed import letter_marks
from PIL import Image, ImageChops


def box(left, bottom=100, width=16, height=30, stroke=None):
    """A full box, or with `stroke` only its two sides."""
    sides = [(left, left + width)]
    if stroke:
        sides = [(left, left + stroke), (left + width - stroke, left + width)]
    return blob_of([(row, *side) for row in range(bottom - height, bottom) for side in sides])


def word(left, count=3, bottom=100, **shape):
    return [box(left + 20 * at, bottom, **{"stroke": 3} | shape) for at in range(count)]


def inked(blobs):
    ink = Image.new("L", (400, 400))
    for blob in blobs:
        for row, start, end in blob.spans:
            ink.paste(255, (start, row, end, row + 1))
    return ink


@pytest.mark.parametrize(
    ("other", "joins"),
    [
        (box(160), True),
        (box(195), False),
        (box(160, bottom=122), False),
        (box(160, bottom=112, width=10, height=60), True),
        (box(160, bottom=112, width=50, height=60), False),
        (box(160, bottom=120, width=10, height=90), False),
        (box(130, bottom=66, width=8, height=6), True),
        (box(160, bottom=106, width=5, height=7), True),
        (box(182, bottom=100, width=5, height=5), False),
        (box(100, bottom=66, width=58, height=3), False),
        (box(120, bottom=66, width=16, height=25), False),
    ],
    ids=[
        *("a letter", "the next cell", "the next row", "a bracket", "an icon", "a tall shape"),
        *("an accent", "a comma", "a speck", "an overline", "the row above"),
    ],
)
def test_what_joins_a_line(other, joins):
    letters = word(60, 5)
    lines, _ = gathered([*letters, other])
    assert (other in next(line for line in lines if letters[0] in line.blobs).blobs) == joins


def test_an_accent_goes_to_the_nearer_line():
    accent = box(105, bottom=108, width=6, height=6)
    lines, _ = gathered([*word(100, bottom=140, height=31), *word(100), accent])
    assert [line.baseline for line in lines if accent in line.blobs] == [140]


@pytest.mark.parametrize(
    ("before", "lines"),
    [
        (box(25, width=40, height=40), 2),
        (box(58, width=40, height=40), 1),
        (box(30, width=40, height=30), 1),
        (box(25, width=40, height=40, stroke=3), 1),
    ],
    ids=["an icon", "a bold capital", "a wide letter", "a thin capital"],
)
def test_an_icon_is_no_part_of_the_word_after_it(before, lines):
    assert len(gathered([before, *word(102)])[0]) == lines


@pytest.mark.parametrize(
    ("first", "top"),
    [
        (box(80, bottom=108, width=8, height=40), 70),
        (box(60, bottom=108, width=30, height=40), 68),
        (box(80, bottom=100, width=8, height=32), 68),
    ],
    ids=["a bracket", "a wide letter", "a tall letter"],
)
def test_a_bracket_does_not_set_the_height_of_a_line(first, top):
    piece = Piece([first, *word(100)])
    assert piece.baseline - piece.ascent == top


def test_a_rule_parts_two_figures_however_close():
    pieces = cut(Piece(word(100, 4)), Lines([Rule(138, 0, 200)], gap=4))
    assert [len(piece.blobs) for piece in pieces] == [2, 2]


@pytest.mark.parametrize(
    ("mark", "after", "raised"),
    [
        (box(160, 88, 10, 18), [], True),
        (box(160, 80, 6, 10), [], False),
        (box(160, 88, 10, 18), [box(168)], False),
        (box(160, 88, 10, 18), [box(171)], True),
        (box(160, 92, 10, 22), [box(171)], False),
        (box(160, 93, 10, 16), [], False),
    ],
    ids=["a digit", "a quote", "a ring", "before a letter", "the top of an l", "a sign"],
)
def test_what_is_a_superscript(mark, after, raised):
    pieces = cut(Piece([*word(100), mark, *after]), Lines([], gap=4))
    assert any(piece.raised for piece in pieces) == raised


COMMA, POINT = box(140, 105, 5, 10), box(140, 100, 5, 5)
FIGURE = Piece([*word(100, 2), COMMA, *word(150, 2)])
DIGIT, RAISED = Piece(word(100, 1)), Piece(word(100, 2, width=8, height=18), raised=True)


@pytest.mark.parametrize(
    ("piece", "first", "later", "expected"),
    [
        (FIGURE, "SS,O9", ["55,09"] * 2, "55,09"),
        (FIGURE, "5509", ["5509", "55,09", "55,09"], "55,09"),
        (FIGURE, "55.09", ["55.09", "55,09"], "55.09"),
        (FIGURE, "55.09", ["55,09"], "55,09"),
        (Piece([*word(100, 2), POINT, *word(150, 2)]), "55,09", ["55.09"], "55.09"),
        (Piece([box(88, 108, 8, 40), *word(100)]), "1155", ["1155", "(155", "(155"], "(155"),
        (Piece(word(100)), "1O5", ["105"] * 2, "105"),
        (Piece(word(100)), "SO5", ["505"] * 2, "SO5"),
        (Piece(word(100)), "lil", ["111"] * 2, "lil"),
        (Piece(word(100)), "Ill", ["111"] * 2, "Ill"),
        (Piece(word(100)), "D01", ["001"] * 2, "D01"),
        (FIGURE, "ss,zz", ["55,22"] * 2, "ss,zz"),
        (DIGIT, "O", ["0"] * 2, "0"),
        (DIGIT, "A", ["4"] * 2, "A"),
        (RAISED, "zs", ["25"] * 2, "25"),
        (RAISED, "st", ["51"] * 2, "st"),
        (Piece([box(100, width=12, height=12)], raised=True), "x", ["4"] * 2, "*"),
        (Piece([box(100, width=30)]), "m", [], "m"),
        (Piece(word(100, 4)), "DO02d", [], "D02d"),
        (Piece(word(100, 4)), "C1ld", [], "C11d"),
        (Piece(word(100, 4)), "D002d", [], "D002d"),
    ],
)
def test_which_reading_is_taken(piece, first, later, expected, monkeypatch):
    """Tesseract's answers are given: the first with any letters, the later ones with digits."""
    answers = iter([first, *later])

    def recognise(strips, alphabet="", language=CZECH):
        assert language == CZECH
        return [Reading(next(answers, ""), 90) for _ in strips]

    monkeypatch.setattr(reading, "recognise", recognise)
    monkeypatch.setattr(reading, "languages", lambda: [CZECH])
    assert reading.read_pieces([piece], inked(piece.blobs))[0].text == expected


def superscript(left=160, bottom=88, count=1):
    return Piece(word(left, count, bottom, width=10, height=18), raised=True)


UNEVEN = Piece([box(300), box(320, 90), box(340, 110)])


@pytest.mark.parametrize(
    ("piece", "text", "confidence", "shown"),
    [
        (Piece(word(300)), "Daň", 10, "Daň"),
        (UNEVEN, "Daň", 90, "Daň"),
        (UNEVEN, "Daň", 10, None),
        (Piece(word(300, 1)), "7", 10, "7"),
        (Piece(word(300, 2)), "VT", 90, "VT"),
        (Piece(word(300, 2)), "VT", 60, None),
        (Piece(word(300, 1)), "©", 90, None),
        (Piece(word(300, 1, height=60)), "Q", 90, None),
        (Piece(word(300, 3)), "7", 90, None),
        (Piece(word(300, 3)), "", 90, None),
        (superscript(), "2", 90, "2"),
        (superscript(), "?", 90, "*"),
        (superscript(count=2), "st", 90, "st"),
        (superscript(left=300), "?", 90, "?"),
        (superscript(bottom=180), "?", 90, "?"),
    ],
)
def test_what_is_set_as_text_after_a_word(piece, text, confidence, shown):
    glyphs = set_pieces([Piece(word(100)), piece], [Reading("Plat", 95), Reading(text, confidence)])
    assert [glyph.text for glyph in glyphs[1:]] == ([shown] if shown else [])


@pytest.mark.parametrize(("count", "shown"), [(1, "3"), (2, "1)")])
def test_one_raised_mark_after_an_m_is_a_cube(count, shown):
    pieces = [Piece(word(100)), superscript(count=count)]
    assert set_pieces(pieces, [Reading("Cena za m", 95), Reading("1)", 50)])[-1].text == shown


@pytest.mark.parametrize(
    ("bar", "near", "count"),
    [
        (box(200, 90, 20, 3), [], 1),
        (box(200, 90, 4, 3), [], 0),
        (box(200, 90, 20, 3), word(222), 0),
    ],
    ids=["a dash", "a speck", "a part of a picture"],
)
def test_a_dash_stands_alone(bar, near, count):
    assert len(dashes([bar], inked([bar, *near]), [Glyph(0, 50, 100, "Plat", 40)])) == count


@pytest.mark.parametrize(
    ("lower", "text", "alike"),
    [
        (word(100, bottom=150, height=26), "Plat", True),
        (word(100, bottom=150, height=26), "55", False),
        (word(300, bottom=150, height=26), "Plat", False),
        (word(0, bottom=150, height=26), "Plat", False),
        (word(100, bottom=250, height=26), "Plat", False),
        (word(100, bottom=150, height=20), "Plat", False),
        (word(100, bottom=150, height=26, stroke=6), "Plat", False),
        (word(300, stroke=7), "Plat", False),
        (word(300, height=29), "Plat", True),
    ],
)
def test_the_lines_of_a_paragraph_get_one_style(lower, text, alike):
    found = styles({Piece(word(100)): "Stálý", Piece(lower): text})
    assert (len(set(found.values())) == 1) == alike


FLOORS = [box(20, 100, 300, 3), box(20, 140, 300, 3)]


@pytest.mark.parametrize(
    ("marks", "horizontals", "verticals"),
    [
        ([box(20, 200, 100, 20)], 0, 0),
        ([box(20, 200, 20, 100)], 0, 0),
        ([*FLOORS, box(100, 140, 3, 40)], 2, 1),
        ([FLOORS[0], box(100, 170, 3, 70)], 1, 1),
        ([FLOORS[0], box(100, 140, 2, 40)], 1, 0),
        ([FLOORS[0], box(100, 170, 12, 70)], 1, 0),
        ([box(100, 170, 3, 70)], 0, 0),
    ],
    ids=["a thick bar", "a thick stem", "a low wall", "a high wall", "an l", "an I", "a stroke"],
)
def test_what_is_a_rule(marks, horizontals, verticals):
    found = take_rules(Image.new("L", (400, 400), 255), inked(marks))
    assert (len(found[0]), len(found[1])) == (horizontals, verticals)


def test_letters_that_touch_are_no_bar():
    assert is_bar(box(0, width=100, height=10))
    assert not is_bar(box(0, width=100, height=10, stroke=20))


@pytest.mark.parametrize(("width", "height", "taken"), [(30, 16, True), (16, 17, False)])
def test_a_word_on_its_side_is_taken_out_and_a_column_of_digits_is_not(width, height, taken):
    column = [Piece([box(50, 100 + 20 * at, width, height)]) for at in range(7)]
    others = [Piece([box(300, 150)]), Piece([box(50, 390)])]
    ink = inked([])
    page, lines = without_sideways(Page(ink, ink, [], [], [*column, *others], []))
    assert (len(lines), page.pieces) == ((1, others) if taken else (0, [*column, *others]))


def test_letters_are_found_on_dark_paper_too_and_specks_and_lines_are_not():
    letters = [box(50 + 20 * at, width=4, height=9) for at in range(3)]
    light = inked(
        [
            *letters,
            box(200, width=2, height=2),
            box(50, 200, 200, 2),
            box(50, 300, 40, 40, stroke=2),
            box(50, 262, 40, 2),
        ]
    )
    assert [len(letter_marks(each)) for each in (light, ImageChops.invert(light))] == [3, 3]


def test_a_narrow_digit_stands_in_the_room_of_a_wide_one():
    ones = Piece([box(100, width=6), box(136, width=6)])
    assert len(list(cut(ones, Lines([], gap=4)))) == 1


@pytest.mark.parametrize(
    ("text", "walls", "goes_on"),
    [
        ("tarif", [], True),
        ("Tarif", [], False),
        ("b", [], False),
        ("bez", [], False),
        ("tarif", [Rule(290, 0, 200)], False),
    ],
)
def test_a_word_in_lower_case_goes_on_with_the_cell_before_it(text, walls, goes_on, monkeypatch):
    ink, pieces = inked([]), [Piece(word(200)), Piece(word(300, len(text)))]
    readings = [Reading("Nízký", 95), Reading(text, 95)]
    monkeypatch.setattr(
        ocr_engine, "scanned_page", lambda _: (Page(ink, ink, [], walls, pieces, []), 1)
    )
    monkeypatch.setattr(ocr_engine, "read_pieces", lambda *_: readings)
    monkeypatch.setattr(ocr_engine, "languages", lambda: [CZECH])
    with ocr_engine.open_engine(b"", None) as marks_of:
        assert marks_of(None).glyphs[1].spaced == goes_on


def test_a_short_bar_is_a_rule_and_a_speck_is_nothing(monkeypatch):
    monkeypatch.setattr(pages, "recognise", lambda strips: [Reading("Plat", 99) for _ in strips])
    marks = [*word(100, 6), box(100, 200, 56, 6), box(300, 300, 1, 2)]
    page = pages.upright_page(ImageChops.invert(inked(marks)))
    assert (len(page.pieces), len(page.horizontals), page.strays) == (1, 1, [])


@pytest.mark.parametrize(
    ("rule", "seen"),
    [
        (Rule(100, 49, 151), [Rule(100, 49, 151)]),
        (Rule(100, 0, 400), [Rule(100, 50, 150)]),
        (Rule(500, 0, 400), []),
        (Rule(100, 450, 500), []),
    ],
)
def test_a_rule_is_kept_as_far_as_it_can_be_seen(rule, seen):
    picture = inked([box(50, 101, 100, 2), box(300, 101, 3, 2)])
    assert list(seen_parts([rule], picture, 1, upright=False)) == seen
