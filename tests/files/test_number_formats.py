"""A cell is what its number format shows, and a simple formula can be worked out."""

import pytest
from ceniky.readers.office.formulas import result_of
from ceniky.readers.office.number_formats import formatted
from hypothesis import given
from hypothesis import strategies as st

ACCOUNTING = r'_-* #,##0.00\ "Kč"_-;\-* #,##0.00\ "Kč"_-;_-* "-"??\ "Kč"_-;_-@_-'


@pytest.mark.parametrize(
    ("value", "pattern", "shown"),
    [
        (2150.496, "#,###", "2150"),
        (2150.5, "# ##0", "2151"),
        (2150.4, r"#\ ##0.00\ [$Kč-405]", "2150,40 Kč"),
        (61, r"#,##0.\-", "61,-"),
        (61, '0",- Kč/měsíc"', "61,- Kč/měsíc"),
        (61, "0.##", "61"),
        (0.5, "#.0#", "0,5"),
        (2.5, ".00", "2,50"),
        (46113, "yyyy", "2026"),
        (7.56, '"do "0.00" MWh"', "do 7,56 MWh"),
        (7560, '"do "0.00," MWh"', "do 7,56 MWh"),
        (25, '"3×"General" A"', "3×25 A"),
        (2, '"D"00"d"', "D02d"),
        (21, r"0\%", "21 %"),
        (0.21, "0.0%", "21,0 %"),
        (0, '0.00;-0.00;"zdarma"', "zdarma"),
        (0, "0.00;-0.00;;@", ""),
        (61.3, ACCOUNTING, "61,30 Kč"),
        (-61.3, ACCOUNTING, "- 61,30 Kč"),
        (-45, "0.00", "-45,00"),
        (-45, "0;[Red]0", "-45"),
        (-45, "0_);(0)", "-45"),
        (-45, '0;"sleva "0', "sleva 45"),
        (630, '[>63]"nad 63";"do "0', "nad 63"),
        (15, '[>63]"nad 63";"do "0', "do 15"),
        (46113, r'"Platí od "d\.\ mmmm\ yyyy;@', "Platí od 1. 4. 2026"),
        (46113, "mmm-yy", "4. 2026"),
        (0.25, "h:mm", "6:00"),
        (46113, "d.m.yyyy h:mm", "1. 4. 2026"),
        (46113, "mmmm", "4. 2026"),
        (-1, "d.m.yyyy", "###"),
        (61, "#,##0 m", "61 m"),
        (-0.001, "0.00", "0,00"),
        (-45, '"Poplatek "0', "Poplatek -45"),
        (15, '[>63]"nad 63"', "15"),
        (15, "@", "15"),
        (0.5, "# ?/?", "0,5"),
        (2150.4, "0.00E+00", "2150,4"),
        ("Klid", '0;0;0;"Produkt "@;0', "Produkt Klid"),
        ("Klid", '"Produkt: "@', "Produkt: Klid"),
        ("Klid", "0.00", "Klid"),
        ("Klid", ";;;", ""),
    ],
)
def test_what_a_format_shows(value, pattern, shown):
    assert " ".join(formatted(value, pattern, None, False).text.split()) == shown


def test_a_formats_colour_replaces_the_fonts():
    assert formatted(45, "[Red]0", (255, 255, 255), False).colour is None


def test_dates_may_count_from_1904():
    assert formatted(44651, "d.m.yyyy", None, True).text == "1. 4. 2026"


@given(
    st.floats(allow_nan=False, allow_infinity=False),
    st.text('0#?.,;%"\\[]<=_*@dmyE+-/ ', max_size=12),
)
def test_any_format_gives_a_text(value, pattern):
    assert isinstance(formatted(value, pattern, None, False).text, str)


@pytest.mark.parametrize(
    ("formula", "result"),
    [
        ("ROUND($A$1*1.21,2)", 66.66),
        ("SUM(A1:B1,1)-(A1+A2)", 1),
        ("A1<>55.09", 0),
        ("B1*2", None),
        ("1/A2", None),
        ("Other!A1", None),
        ("VLOOKUP(A1,A1:B1,2)", None),
        ("9**9**9", None),
        ("2(3)", None),
        ("1OR(2)", None),
        ("1#REF!", None),
        ("SUM(A1:Z9999)", None),
        ("1+" * 100 + "1", None),
    ],
)
@pytest.mark.filterwarnings("error")
def test_formulas(formula, result):
    expected = None if result is None else pytest.approx(result)
    assert result_of(formula, {(0, 0): 55.09, (0, 1): "text"}) == expected
