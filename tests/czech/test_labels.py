"""What a label's words say is priced, where a word of another topic stands among them."""

import pytest
from ceniky.czech.breakers import Amperes
from ceniky.czech.labels import read_label
from ceniky.czech.periods import Period
from ceniky.czech.statements import is_title
from ceniky.czech.text import fold


@pytest.mark.parametrize(
    ("text", "topic"),
    [
        ("Distribuce a OTE", "distribution"),
        ("Regulovaná cena OTE", "operator"),
        ("Celkem za činnosti OTE", "operator"),
        ("Celkem plyn + OTE", "total"),
        ("– z toho činnost operátora trhu", "operator_part"),
        ("Doba platnosti nízkého tarifu", "aside"),
        ("Distribuční území GasNet, distribuce plynu", None),
        ("Cena za distribuci v síti GasNet", "distribution"),
    ],
)
def test_the_topic(text, topic):
    assert read_label(text).topic == topic


@pytest.mark.parametrize(
    ("text", "topic", "includes"),
    [
        ("Distribuce včetně systémových služeb", "distribution", ("system_services",)),
        ("Distribuce bez systémových služeb", "distribution", ()),
        ("Dodávka včetně daně", "supply", ("tax",)),
    ],
)
def test_what_is_inside_a_price_is_not_its_topic(text, topic, includes):
    label = read_label(text)
    assert (label.topic, label.includes) == (topic, includes)


def test_a_breaker_that_is_priced_for_each_ampere_has_no_upper_edge():
    assert read_label("3×63 A a více, za každý 1 A").breakers == (Amperes(3, 63, None),)


def test_the_next_months_follow_the_period_before():
    assert read_label("dalších 12 měsíců").period == Period(months=(0, 12))


def test_a_unit_may_name_the_supply_point():
    assert read_label("Plat v Kč za odběrné místo a den").unit.unit == "CZK/day"


def test_a_products_name_is_what_is_left_of_a_label():
    assert read_label("Kamna 24 bez DPH (Kč/MWh)").product == "Kamna 24"


def test_a_sentence_about_a_price_list_is_no_title():
    assert is_title(fold("Nový ceník plynu"))
    assert not is_title(fold("Nahrazuje ceník plynu Kamna"))


def test_a_titles_length_is_counted_without_its_customers():
    assert is_title(fold("Ceník plynu pro zákazníky " + "kategorie domácnost a maloodběr, " * 4))


def test_a_range_of_rows_is_no_band():
    assert read_label("Celkem, řádky 1 - 4").bands == ()
