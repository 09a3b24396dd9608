"""Folded text, units, and what every parser does with any text at all."""

import unicodedata

import pytest
from ceniky.czech.bands import find_bands
from ceniky.czech.figures import parse_figures
from ceniky.czech.labels import read_label
from ceniky.czech.text import fold, sentences
from ceniky.czech.units import find_unit
from hypothesis import given
from hypothesis import strategies as st

PIECES = [
    *"0123456789 ,.-–()[]/*×\n²½٣𝟗\u0301",
    *("2025", "000", "od ", "do ", "nad ", "ledna ", "měsíc", "rok", "Kč", "kWh", "A", "D", "d"),
]


@given(st.text("aábcčdďeéěiíňóřšťuúůýž ", max_size=30), st.sampled_from(["NFC", "NFD"]))
def test_case_and_accents_fold_away(text, form):
    plain = " ".join(text.translate(str.maketrans("áčďéěíňóřšťúůýž", "acdeeinorstuuyz")).split())
    assert fold(unicodedata.normalize(form, text.upper())) == plain


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ("distri-\nbuce", "distribuce"),
        ("distri\xadbuce", "distribuce"),
        ("Stálý\xa0plat¹", "staly plat"),
        ("Stálý plat 1)", "staly plat"),
        ("Stálý plat (Kč)2)", "staly plat (kc)"),
        ("Cena (řádek 1)", "cena (radek 1)"),
        ("Kč/m³", "kc/m3"),
        ("3*25 A", "3*25 a"),
    ],
)
def test_marks_and_hyphenation_fold_away(text, folded):
    assert fold(text) == folded


def test_abbreviations_and_ordinals_end_no_sentence():
    first, second = "Ceny vč. DPH platí od 1. ledna.", "Vydal Plamen a.s. v Brně."
    assert sentences(f"{first} {second}") == [first, second]


@pytest.mark.parametrize(
    ("text", "unit", "shift"),
    [
        ("Kč/MWh", "CZK/MWh", 0),
        ("v Kč za 1 MWh", "CZK/MWh", 0),
        ("CZK per MWh", "CZK/MWh", 0),
        ("Kč / kWh", "CZK/MWh", 3),
        ("haléřů/kWh", "CZK/MWh", 1),
        ("tis. Kč/MWh", "CZK/MWh", 3),
        ("Kč/m³", "CZK/m3/year", 0),
        ("Kč/tis. m³", "CZK/m3/year", -3),
        ("Kč/1000 m3/rok", "CZK/m3/year", -3),
        ("Kč/měs.", "CZK/month", 0),
        ("Kč/OM/měsíc", "CZK/month", 0),
        ("platí se měsíčně", "CZK/month", 0),
        ("Kč/den", "CZK/day", 0),
        ("Kč/rok", "CZK/year", 0),
        ("Kč/A/měsíc", "CZK/A/month", 0),
        ("Kč/měs./A", "CZK/A/month", 0),
    ],
)
def test_a_unit_and_the_power_of_ten_to_the_canonical_one(text, unit, shift):
    assert find_unit(fold(text)) == (unit, shift)


@pytest.mark.parametrize(
    "text", ["MWh/rok", "spotřeba za rok", "Kč/GJ", "Kč/kW/měsíc", "Kč/m³/měsíc", "Kč"]
)
def test_other_measures_are_no_unit_of_price(text):
    assert find_unit(fold(text)) is None


@pytest.mark.parametrize(
    "text",
    [
        "Systémové služby",
        "SYSTEMOVE SLUZBY",
        "Systé-\nmové služby",
        "Sytémové služby",
        "System services",
    ],
)
def test_a_label_is_known_however_it_is_spelt(text):
    assert read_label(text).topic == "system_services"


@given(st.lists(st.sampled_from(PIECES), max_size=20).map("".join) | st.text())
def test_any_text_gives_a_sound_answer(text):
    cell = parse_figures(text)
    assert cell is None or all(figure.value.is_finite() for figure in cell.figures)
    assert all(None in band or band.over < band.up_to for band in find_bands(fold(text)))
    assert read_label(text).text == text
