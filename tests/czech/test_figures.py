"""Numbers, and the cells that hold them."""

from decimal import ROUND_HALF_UP, Decimal

import pytest
from ceniky.czech.figures import DASH, parse_figures
from ceniky.czech.numbers import decimal_mark
from hypothesis import given
from hypothesis import strategies as st

amounts = st.integers(1, 9_999_999).map(lambda hellers: Decimal(hellers).scaleb(-2))
spaces = st.sampled_from(["", " ", "\xa0", "\u202f", "\u2009", "\u2007"])


def czech(amount, space=" "):
    return f"{amount:,f}".replace(",", space).replace(".", ",")


def values(text, mark=","):
    """As strings, so that the printed precision counts."""
    return [str(figure.value) for figure in parse_figures(text, mark).figures]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 234,50", "1234.50"),
        ("1.234,50", "1234.50"),
        ("1,234.50", "1234.50"),
        ("1234.50", "1234.50"),
        ("1 234", "1234"),
        ("0,760", "0.760"),
        ("0.760", "0.760"),
        ("0,39617", "0.39617"),
        ("99,-", "99"),
        ("1.234,– Kč", "1234"),
        ("CZK 99.00", "99.00"),
        ("−5,00", "-5.00"),
        ("0", "0"),
        ("-0,00", "0.00"),
        ("１２３,４５", "123.45"),
    ],
)
def test_one_figure(text, expected):
    assert values(text) == [expected]


@pytest.mark.parametrize(
    ("text", "mark", "expected"),
    [
        ("1.234", ",", "1234"),
        ("1.234", ".", "1.234"),
        ("1,234", ",", "1.234"),
        ("1,234", ".", "1234"),
    ],
)
def test_three_digits_after_a_mark_follow_the_sheet(text, mark, expected):
    assert values(text, mark) == [expected]


@pytest.mark.parametrize(
    ("texts", "mark"),
    [
        (["99,00", "1.234"], ","),
        (["99.00", "1,234"], "."),
        (["1.234,50", "1.12.2026", "31.12.2026", "99,00"], ","),
        (["1.234"], ","),
    ],
)
def test_the_decimal_mark_is_that_of_the_plain_cases(texts, mark):
    assert decimal_mark(texts) == mark


@given(amounts, spaces)
def test_any_space_may_split_thousands(amount, space):
    assert values(czech(amount, space)) == [str(amount)]


@given(
    amounts,
    st.sampled_from(
        ["{} ({})", "{}({})", "{} [{}]", "{}\n({})", "({}) {}", "{}\n{}", "{} {}", "{} / {}"]
    ),
    st.booleans(),
    spaces,
)
def test_a_pair_keeps_its_order_and_its_brackets(net, form, gross_first, space):
    gross = (net * Decimal("1.21")).quantize(net, ROUND_HALF_UP)
    pair = [gross, net] if gross_first else [net, gross]
    figures = parse_figures(form.format(*(czech(amount, space) for amount in pair))).figures
    assert [figure.value for figure in figures] == pair
    assert [figure.bracketed for figure in figures] == [form[0] == "(", form[-1] in ")]"]


@pytest.mark.parametrize(
    "mark", ["*", "**", " *", "*)", "¹", "¹)", "⁽²⁾", "¹,²", "1)", " 2)", "1), 2)", "†", "^{1}"]
)
@pytest.mark.parametrize(
    ("text", "expected"), [("1 234,56", ["1234.56"]), ("99,05 (119,85)", ["99.05", "119.85"])]
)
def test_a_footnote_mark_changes_no_digit(text, expected, mark):
    assert values(text + mark) == expected


def test_a_bracket_that_lost_its_opening_is_no_footnote_mark():
    assert values("119,79)") == ["119.79"]


def test_a_space_parts_two_figures_only_where_they_differ_by_vat():
    assert values("350 423,50") == ["350", "423.50"]
    assert values("350 424,50") == ["350424.50"]


@pytest.mark.parametrize("text", ["-", "–", "—", "--", "– (–)", "x", "n/a", "neúčtuje se"])
def test_a_dash_is_no_price(text):
    assert parse_figures(text) == DASH


@pytest.mark.parametrize("text", ["zdarma", "ZDARMA*", "bezplatně", "free of charge"])
def test_free_is_a_price_of_zero(text):
    assert values(text) == ["0", "0"]


@pytest.mark.parametrize(
    ("text", "bases"),
    [
        ("99 Kč bez DPH (119,79 Kč s DPH)", ["net", "gross"]),
        ("vč. DPH 119,79 bez DPH 99,00", ["gross", "net"]),
        ("99,00 bez DPH", ["net"]),
        ("99,00 bez DPH (119,79)", [None, None]),
    ],
)
def test_words_for_vat_go_to_their_figures(text, bases):
    assert [figure.basis for figure in parse_figures(text).figures] == bases


def test_a_cell_may_name_its_unit_or_what_a_fee_is_for():
    assert parse_figures("0,760 Kč/kWh").unit == ("CZK/MWh", 3)
    assert parse_figures("100 Kč / upomínka").per == "upomínka"


@pytest.mark.parametrize(
    "text",
    [
        "",
        "21 %",
        "99 €",
        "800 123 456",
        "+420 800 123 456",
        "1. 3. 2024",
        "5/2026",
        "1,89 - 7,56",
        "3×25",
        "D02d",
        "1,2,3",
        "½",
        "1e5",
        "9" * 30,
        "990,00 Kč/MWh (1,20 Kč/kWh)",
        "-" * 100 + " strana",
    ],
)
def test_other_things_are_no_figures(text):
    assert parse_figures(text) is None


def test_a_minus_set_apart_counts_only_where_both_of_a_pair_have_it():
    assert values("- 80,00 (- 96,80)") == ["-80.00", "-96.80"]
    assert parse_figures("- 80,00") is None
