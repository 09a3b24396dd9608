from datetime import date
from decimal import Decimal

from checks.made import (
    BANDS,
    adding,
    changed,
    electricity,
    found,
    gas,
    only,
    pick,
    price,
    tariff,
    without,
)


def notes(made):
    return [f.message for f in found(made, notes=True) if f.code == "not-compared"]


def test_a_difference_names_the_expected_figure():
    assert only(changed(electricity(None), "renewables_per_amp", net="87.40")) == (
        "regulated-differs",
        "warning",
        "renewables_per_amp: 87,40 is printed, "
        "but the regulated price for cez on 2024-03-01 is 84,70",
    )


def test_a_wrong_breaker_is_one_warning():
    made = changed(electricity(None), "breaker", "D02d 3x20-25", net="999.00")
    assert only(made)[:2] == ("regulated-differs", "warning")


def test_a_figure_with_vat_only():
    made = changed(electricity(), "renewables_per_amp", net=None)
    assert found(made) == []
    assert only(changed(made, "renewables_per_amp", gross="112.49"))[2].endswith("102,49 with VAT")


def test_another_year_is_said_once():
    assert only(electricity(valid_from=date(2025, 1, 1))) == (
        "regulated-differs",
        "warning",
        "the regulated prices are those for cez from 2024-01-01, "
        "but the sheet is for cez on 2025-01-01",
    )
    assert "for cez from 2024-01-01" in only(electricity(valid_from=date(2031, 1, 1)))[2]


def test_another_area_is_said_once():
    assert only(electricity(area="pre"))[2].endswith(
        "those for cez from 2024-01-01, but the sheet is for pre on 2024-03-01"
    )


def test_a_misprint_is_found_within_another_year():
    made = changed(electricity(valid_from=date(2025, 1, 1)), "renewables_per_amp", gross="112.49")
    assert [finding.code for finding in found(made)] == ["vat-mismatch", "regulated-differs"]


def test_a_local_network_may_adopt_an_areas_prices():
    assert found(electricity(area="local"), notes=True) == []


def test_the_regulated_date_goes_before_the_sheets():
    assert found(electricity(valid_from=date(2021, 5, 1), regulated_from=date(2024, 1, 1))) == []


def test_a_fee_that_changed_in_mid_year():
    made = changed(electricity(), "market_operator", net="9.24", gross=True)
    assert only(made)[0] == "regulated-differs"
    assert found(adding(made, regulated_from=date(2024, 1, 1), valid_from=date(2024, 10, 1))) == []


def test_a_price_with_its_own_period():
    def fees(later):
        return [
            price("market_operator", "", "4.14", valid_from=date(2024, 1, 1)),
            price("market_operator", "", later, valid_from=date(2024, 7, 1)),
        ]

    made = without(electricity(), "market_operator")
    assert found(adding(made, *fees("9.24"))) == []
    assert found(adding(made, *fees("4.14"))) == []
    assert only(adding(made, *fees("9.42")))[2].endswith("on 2024-07-01 is 9,24")


def dearer_gas(by):
    made = without(gas(), "total_energy", "total_fixed")
    for band in BANDS:
        [one] = pick(made, "distribution_energy", band)
        made = changed(made, "distribution_energy", band, net=one.net + Decimal(by), gross=True)
    return made


def test_the_operators_fee_inside_distribution():
    made = without(dearer_gas("2.83"), "market_operator")
    assert found(changed(made, "distribution_energy", includes=("market_operator",))) == []
    assert only(made)[0] == "missing-component"


def test_a_wholly_different_part_is_said_once():
    made = without(dearer_gas("50"), "market_operator", "distribution_fixed")
    [warning] = [finding for finding in found(made) if finding.code == "regulated-differs"]
    assert "7 of 8 regulated prices differ" in warning.message
    assert len(warning.places) == 7


def test_a_levy_that_comes_to_nothing():
    levy = [price("supply_energy", "", "3000"), price("renewables_per_mwh", "", "0.00")]
    assert found(tariff("electricity", levy, valid_from=date(2026, 1, 1))) == []
    assert only(tariff("electricity", levy))[0] == "regulated-differs"


def test_what_was_not_compared():
    made = without(dearer_gas("50"), "distribution_fixed")
    assert notes(adding(made, area="local")) == [
        "cenik.txt: 8 of 15 regulated prices were not compared (distribution_energy and "
        "distribution_capacity): the reference data lacks them for local on 2024-03-01"
    ]
    [note] = notes(adding(made, area=None, valid_from=None))
    assert note.endswith("the sheet states no area or date")
