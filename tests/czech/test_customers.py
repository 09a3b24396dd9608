"""For whom a price is: bands, breakers and rates."""

from decimal import Decimal
from itertools import pairwise

import pytest
from ceniky.czech.bands import find_bands
from ceniky.czech.breakers import Amperes, find_breakers
from ceniky.czech.rates import Rates, find_rates
from ceniky.czech.text import fold
from hypothesis import given
from hypothesis import strategies as st

EDGES = [Decimal(edge) for edge in ("0", "1.89", "7.56", "15", "25", "45", "63", "630")]
AMPERES = [10, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160]
RATES = ["D01d", "D02d", "D25d", "D35d", "D57d", "D61d", "C01d", "C03d", "C46d", "C62d"]
BAND_WORDINGS = ["nad {} do {}", "od {} do {}", "{} – {}", "{}-{}", "over {} up to {}", "> {} ≤ {}"]
bands = st.sampled_from(list(pairwise(EDGES)))


@given(
    bands,
    st.sampled_from(BAND_WORDINGS),
    st.sampled_from(",."),
    st.sampled_from(["", " MWh", " MWh/rok", " včetně"]),
)
def test_a_band_in_mwh(band, wording, mark, after):
    text = wording.format(*band).replace(".", mark) + after
    assert find_bands(fold(text)) == (band,)


@given(
    bands,
    st.sampled_from(BAND_WORDINGS),
    st.sampled_from(["", " ", "\xa0", ".", ","]),
    st.sampled_from(["", " kWh", " kWh/rok"]),
)
def test_a_band_in_kwh_is_given_in_mwh(band, wording, separator, after):
    edges = (f"{edge * 1000:,.0f}".replace(",", separator) for edge in band)
    assert find_bands(fold(wording.format(*edges) + after)) == (band,)


@pytest.mark.parametrize(
    ("text", "over", "up_to"),
    [
        ("do 1,89", None, "1.89"),
        ("nad 63 000", "63", None),
        ("63 a více", "63", None),
        ("do 500 kWh", None, "0.5"),
        ("nad 630 do 4 200 MWh", "630", "4200"),
        ("nad 7 560 kWh do 15 MWh", "7.56", "15"),
    ],
)
def test_open_bands_and_stated_units(text, over, up_to):
    assert find_bands(fold(text)) == ((over and Decimal(over), up_to and Decimal(up_to)),)


@pytest.mark.parametrize(
    "text",
    [
        "od 8 do 18 hodin",
        "do 3×25 A",
        "do 24 měsíců",
        "2024 - 2025",
        "do 500 Kč",
        "7,56 - 1,89",
        "180 – 720 m³",
    ],
)
def test_other_ranges_are_no_bands(text):
    assert find_bands(fold(text)) == ()


@given(
    st.sampled_from(list(pairwise(AMPERES))),
    st.sampled_from(
        [
            "nad 3×{} A do 3×{} A včetně",
            "nad 3×{}A do 3×{}A",
            "nad 3×{} Ado 3×{} A",
            "3×{}–{} A",
            "nad 3×{} A – do 3×{} A",
            "over 3×{} A up to 3×{} A",
            "3×{} A < I ≤ 3×{} A",
        ]
    ),
    st.sampled_from(["×", " × ", "x", "X", "*"]),
)
def test_a_breaker_band(edges, wording, times):
    assert find_breakers(fold(wording.format(*edges).replace("×", times))) == (Amperes(3, *edges),)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("do 3×10 A a do 1×25 A včetně", [Amperes(3, None, 10), Amperes(1, None, 25)]),
        ("nad 1×25 A za každý 1 A", [Amperes(1, 25, None)]),
        (
            "nad 3×63 A (D57d nad 3×160 A) za každý 1 A",
            [Amperes(3, 63, None), Amperes(3, 160, None, ("D57d",))],
        ),
        ("12 × 99,00", []),
    ],
)
def test_breakers_at_either_end(text, expected):
    assert list(find_breakers(fold(text))) == expected


@given(
    st.lists(st.sampled_from(RATES), min_size=1, unique=True),
    st.sampled_from(["{}{}d", "{} {}d", "{} {} d", "{}\xa0{}D"]),
    st.sampled_from([", ", " a ", "/", "\n", " + "]),
)
def test_a_list_of_rates(rates, spelling, joint):
    text = joint.join(spelling.format(rate[0], rate[1:3]) for rate in rates)
    assert find_rates(fold(text)) == Rates(tuple(sorted(rates)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("D25d–D27d", Rates(("D25d", "D26d", "D27d"))),
        ("D25d, 26d a 27d", Rates(("D25d", "D26d", "D27d"))),
        ("D25d až D27d kromě D26d", Rates(("D25d", "D27d"))),
        ("všechny sazby kromě D01d a D02d", Rates(("D01d", "D02d"), inverted=True)),
        ("pro všechny distribuční sazby", Rates(inverted=True)),
        ("ostatní sazby", Rates(inverted=True, others=True)),
        ("sazba DPH", None),
    ],
)
def test_groups_of_rates(text, expected):
    assert find_rates(fold(text)) == expected
