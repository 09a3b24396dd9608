"""However a sample is saved, it gives the same prices, or an error that names the cause."""

from functools import cache

import pytest
from ceniky import CenikyError, UnreadableError
from hypothesis import given, settings
from hypothesis import strategies as st
from text.saving import FORMATS, TYPINGS, as_pasted, prices, read, rows_of

ACROSS, DOWN = "modry-plamen-gas.txt", "hejkal-business-gas.csv"
ALIGNED = "kolovrat-two-products-gas.txt"
DELIMITERS = {ACROSS: "\t", DOWN: ";"}
DEBRIS = [*'\t;|,"\n\f\0()*–²½٣', "<td>", "9" * 40, "31. 2. 2026", "do 0", "D99d", "Kč/kWh"]


@pytest.fixture(scope="module")
def text(samples):
    return cache(lambda name: (samples / name).read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def assert_same(text):
    clean = cache(lambda name: prices(read(text(name))))

    def compare(name, data):
        extraction = read(data)
        assert [f.message for f in extraction.findings if f.severity == "error"] == []
        assert prices(extraction) == clean(name)

    return compare


@pytest.mark.parametrize("typing", TYPINGS)
@pytest.mark.parametrize("name", [ACROSS, DOWN, ALIGNED])
def test_encodings_accents_case_line_ends_and_numbers(name, typing, text, assert_same):
    assert_same(name, TYPINGS[typing](text(name)))


@pytest.mark.parametrize("typing", ["windows-1250", "utf-16", "upper case", "decimal points"])
@pytest.mark.parametrize("name", ["meluzina-spot-electricity.html", "vodnikuv-jez-electricity.md"])
def test_marked_up_text(name, typing, text, assert_same):
    assert_same(name, TYPINGS[typing](text(name)))


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("name", DELIMITERS)
def test_formats(name, form, text, assert_same):
    assert_same(name, FORMATS[form](rows_of(text(name), DELIMITERS[name])))


@pytest.mark.parametrize(
    "typing", ["no-break spaces", "points between thousands", "english numbers"]
)
@pytest.mark.parametrize("line_end", ["\n", "\n\n", " "])
def test_pasted_text(line_end, typing, text, assert_same):
    assert_same(ACROSS, TYPINGS[typing](as_pasted(rows_of(text(ACROSS), "\t"), line_end)))


@pytest.mark.parametrize("typing", ["decomposed accents", "no-break spaces", "english numbers"])
def test_aligned_text(typing, text, assert_same):
    assert_same(ACROSS, TYPINGS[typing](FORMATS["aligned"](rows_of(text(ACROSS), "\t"))))


def test_pasted_text_with_bands_down(text, assert_same):
    """Its rows run "nad 7,56 do 15 369,11", where 15 is no part of the price."""
    assert_same(DOWN, as_pasted(rows_of(text(DOWN), ";")))


@pytest.mark.parametrize("encoding", ["cp1250", "iso8859-2"])
def test_the_two_code_pages_are_told_apart(encoding, text):
    renamed = text(ACROSS).replace("Teplý domov", "Šťastný žár").replace("—", "-")
    assert read(renamed.encode(encoding, "replace")).tariffs[0].product == "Šťastný žár"


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: text.encode().decode("cp1250", "replace"),
        lambda text: text.encode("cp852", "replace"),
        lambda text: text.encode("ascii", "replace"),
    ],
)
def test_garbled_accents_are_named(spoil, text):
    with pytest.raises(UnreadableError, match=r"accents are garbled: line 15 .* UTF-8"):
        read(spoil(text(ACROSS)))


def test_a_stray_byte_is_named(text):
    with pytest.raises(UnreadableError, match="byte 4 is not valid UTF-8"):
        read(text(ACROSS).encode().replace("ý".encode(), b"\xfd", 1))


def test_commas_that_part_both_cells_and_decimals_are_named(text):
    with pytest.raises(UnreadableError, match=r"line 12: commas part both .* “1 136,00”"):
        read(text(DOWN).replace(";", ","))


@settings(max_examples=40)
@given(
    st.sampled_from([ACROSS, DOWN, ALIGNED]),
    st.lists(st.tuples(st.integers(0, 2500), st.integers(0, 30), st.sampled_from(DEBRIS))),
)
def test_damaged_text_is_read_or_refused_in_one_line(text, name, edits):
    damaged = text(name)
    for at, length, debris in edits:
        damaged = damaged[:at] + debris + damaged[at + length :]
    try:
        assert read(damaged).tariffs
    except CenikyError as error:
        assert "\n" not in str(error)
