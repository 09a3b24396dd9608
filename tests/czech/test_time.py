"""Dates, and the periods that prices hold for."""

from datetime import date

import pytest
from ceniky.czech.dates import parse_date
from ceniky.czech.periods import OPEN_ENDED, Period, find_period
from ceniky.czech.text import fold
from hypothesis import given
from hypothesis import strategies as st

NOMINATIVE = "leden únor březen duben květen červen červenec srpen září říjen listopad prosinec"
GENITIVE = "ledna února března dubna května června července srpna září října listopadu prosince"
FORMS = [
    "{0.day}. {0.month}. {0.year}",
    "{0.day}.\xa0{0.month}.\xa0{0.year}",
    "{0.day}.{0.month}.{0.year}",
    "{0:%d.%m.%Y}",
    "{0:%d/%m/%Y}",
    "{0:%Y-%m-%d}",
    "{0.day}. {1} {0.year}",
]
days = st.dates(date(2004, 1, 1), date(2049, 12, 31))
forms = st.sampled_from(FORMS)


def written(day, form):
    return form.format(day, GENITIVE.split()[day.month - 1])


def period(text):
    return find_period(fold(text))


@given(days, forms, st.sampled_from([str, str.upper]))
def test_a_date_in_any_form(day, form, case):
    assert parse_date(case(f"Platí od {written(day, form)}.")) == day


@pytest.mark.parametrize("text", ["1st August 2022", "1st of August 2022", "August 1, 2022"])
def test_english_dates(text):
    assert parse_date(text) == date(2022, 8, 1)


@pytest.mark.parametrize(
    "text", ["29. 2. 2023", "31. dubna 2024", "0. 1. 2024", "2024-13-01", "1. 3."]
)
def test_a_day_outside_the_calendar_is_no_date(text):
    assert parse_date(text) is None


@given(
    days,
    days,
    forms,
    st.sampled_from(["{} – {}", "od {} do {}", "{} až {}", "od {} (včetně) do {}"]),
)
def test_a_range_of_dates(one, other, form, wording):
    start, end = sorted((one, other))
    assert period(wording.format(written(start, form), written(end, form))) == Period(start, end)


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("1. 10. – 31. 12. 2024", "2024-10-01", "2024-12-31"),
        ("1. 11. – 31. 1. 2025", "2024-11-01", "2025-01-31"),
        ("1.–31. 1. 2025", "2025-01-01", "2025-01-31"),
        ("od 15. do 31. ledna 2025", "2025-01-15", "2025-01-31"),
        ("od 1. 1. 2025 do odvolání", "2025-01-01", None),
        ("do 31. 12. 2025", None, "2025-12-31"),
        ("Únor 2024", "2024-02-01", "2024-02-29"),
        ("5/2026", "2026-05-01", "2026-05-31"),
        ("leden–březen 2025", "2025-01-01", "2025-03-31"),
        ("listopad – leden 2025", "2024-11-01", "2025-01-31"),
        ("od října 2024 do března 2025", "2024-10-01", "2025-03-31"),
        ("od dubna 2025", "2025-04-01", None),
        ("do března 2025", None, "2025-03-31"),
        ("IV. čtvrtletí 2025", "2025-10-01", "2025-12-31"),
        ("Q2/2025", "2025-04-01", "2025-06-30"),
        ("2. pololetí 2025", "2025-07-01", "2025-12-31"),
        ("rok 2026", "2026-01-01", "2026-12-31"),
        ("2026–2027", "2026-01-01", "2027-12-31"),
        ("od roku 2027", "2027-01-01", None),
        ("2027 a dále", "2027-01-01", None),
        ("do konce roku 2026", None, "2026-12-31"),
    ],
)
def test_periods_of_the_calendar(text, start, end):
    assert period(text) == Period(*(day and date.fromisoformat(day) for day in (start, end)))


@pytest.mark.parametrize(("number", "name"), list(enumerate(NOMINATIVE.split(), 1)))
def test_a_month_without_its_year(number, name):
    assert period(f"{name.title()}*") == Period(month=number)


@pytest.mark.parametrize(
    ("text", "months"),
    [
        ("prvních 10 měsíců", (1, 10)),
        ("druhých 10 měsíců", (11, 20)),
        ("the third 12 months", (25, 36)),
        ("13. až 24. měsíc", (13, 24)),
        ("2. rok", (13, 24)),
        ("od 2. roku", (13, OPEN_ENDED)),
        ("od 13. měsíce", (13, OPEN_ENDED)),
    ],
)
def test_months_of_a_contract(text, months):
    assert period(text) == Period(months=months)


@pytest.mark.parametrize(
    "text", ["13/2025", "4. pololetí 2025", "prvních 0 měsíců", "2025,50", "Kč/měsíc"]
)
def test_other_things_are_no_period(text):
    assert period(text) is None
