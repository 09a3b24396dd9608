from datetime import date

import pytest
from ceniky.model import Part, ServiceFee
from checks.made import (
    adding,
    changed,
    electricity,
    found,
    gas,
    only,
    pick,
    price,
    printed,
    tariff,
    with_vat,
)


def offer(*prices, **more):
    return tariff("gas", prices, **more)


@pytest.mark.parametrize("made", [gas(), gas(None), electricity(), electricity(None)])
def test_a_sound_tariff_has_no_findings(made):
    assert found(made, notes=True) == []


@pytest.mark.parametrize(
    ("net", "gross"),
    [("1437.64", "1739.54"), ("1437.64", "1739.55"), ("3049.59", "3690"), ("350", "423.5")],
)
def test_rounding_explains(net, gross):
    assert found(offer(price("supply_energy", "", net, gross))) == []


def test_the_message_names_the_place_the_printed_figure_and_the_expected_one():
    breaker = price("breaker", "D01d 3x40-50", "248.00", "300.80", printed=printed(page=2))
    [finding, *_] = found(tariff("electricity", [breaker], valid_from=None))
    assert finding.message == (
        "cenik.txt p. 2, D01d, 3×40–50 A: 248,00 + 21 % is 300,08, but 300,80 is printed"
    )
    assert (finding.code, finding.tariff) == ("vat-mismatch", 0)
    assert finding.places == breaker.printed.places()


def test_figures_are_quoted_in_the_unit_they_are_printed_in():
    kwh = price("supply_energy", "", "760", "930", printed=printed("0,760 (0,930)"))
    assert only(offer(kwh))[2] == "supply_energy: 0,760 + 21 % is 0,920, but 0,930 is printed"


def test_a_figure_rounded_to_tens_keeps_its_precision():
    coarse = printed("3,21 (3,88)", net_step="10", gross_step="10")
    assert found(offer(price("supply_energy", "", "3210", "3880", printed=coarse))) == []
    assert only(offer(price("supply_energy", "", "3210", "3880")))[0] == "vat-mismatch"


def test_net_above_gross():
    assert "swapped" in only(offer(price("supply_energy", "", "1210.00", "1000.00")))[2]


def test_a_service_fee():
    fee = ServiceFee(name="Upomínka", net="100", gross="131", printed=printed())
    assert only(adding(gas(), service_fees=(fee,))) == (
        "vat-mismatch",
        "error",
        "Upomínka: 100 + 21 % is 121, but 131 is printed",
    )


def test_a_total_may_add_up_its_gross_parts():
    parts = [price("supply_energy", "", "1000.02"), price("distribution_energy", "", "300.02")]
    parts += [price("market_operator", "", "3.02", unit="CZK/MWh"), price("tax", "", "30.02")]
    includes = tuple(part.component for part in parts)

    def codes(gross):
        total = price("total_energy", "", "1333.08", gross, includes=includes)
        return {finding.code for finding in found(offer(*parts, total))}

    assert "vat-mismatch" not in codes("1613.01")  # 1333.08 × 1.21 is 1613.027.
    assert "vat-mismatch" in codes("1613.00")


def test_a_price_that_is_the_sum_of_its_parts_stands_on_their_pairs():
    def operator(*grosses):
        nets = ("2.02", "0.02", "2.10")
        parts = tuple(
            Part(label="part", net=n, gross=g) for n, g in zip(nets, grosses, strict=True)
        )
        gross = sum(part.gross for part in parts)
        return changed(electricity(), "market_operator", parts=parts, gross=gross)

    assert found(operator("2.44", "0.02", "2.54")) == []
    assert only(operator("2.44", "0.02", "2.94"))[0] == "vat-mismatch"


def test_parts_in_a_footnote_that_do_not_add_up_are_one_warning():
    parts = tuple(Part(label="part", net=net, gross=None) for net in ("1.73", "0.02", "1.39"))
    made = changed(electricity(), "market_operator", parts=parts)
    for rate in ("D01d", "D02d"):
        made = changed(made, "market_operator", rate, printed=printed())
    assert only(made) == (
        "parts-mismatch",
        "warning",
        "market_operator: the parts listed for 4,14 add up to 3,14 (1,73 + 0,02 + 1,39)",
    )


def at_rate(made, rate):
    prices = [p.model_copy(update={"gross": with_vat(p.net, rate)}) for p in made.prices]
    return made.model_copy(update={"prices": tuple(prices)})


def test_a_rate_that_contradicts_the_pairs_is_said_once():
    assert only(electricity(vat_rate="0.20")) == (
        "vat-rate",
        "error",
        "VAT is stated as 20 %, but the pairs show 21 %",
    )
    assert only(at_rate(gas(), "0"))[2] == "VAT is stated as 21 %, but the pairs show 0 %"


def test_a_misprint_is_still_found_under_a_wrong_rate():
    made = changed(gas(vat_rate="0.15"), "supply_fixed", "0-1.89", gross="118.90")
    assert [finding.code for finding in found(made)] == ["vat-rate", "vat-mismatch"]


@pytest.mark.parametrize(
    ("rate", "day", "usual"),
    [
        ("0.20", date(2012, 12, 31), True),
        ("0.20", date(2013, 1, 1), False),
        ("0.19", date(2009, 5, 1), True),
        ("0", date(2021, 11, 1), True),
        ("0.21", date(2021, 11, 1), True),
        ("0", date(2022, 1, 1), False),
        ("0.19", None, True),
        ("0.15", None, False),
    ],
)
def test_the_rate_against_the_date(rate, day, usual):
    made = at_rate(offer(price("supply_energy", "", "900"), vat_rate=rate, valid_from=day), rate)
    assert [(f.code, f.severity) for f in found(made)] == [("vat-rate", "warning")] * (not usual)


@pytest.mark.parametrize("rate", ["21", "-1"])
def test_a_rate_that_is_no_fraction(rate):
    assert only(gas(vat_rate=rate))[:2] == ("vat-rate", "error")


def test_no_rate():
    assert only(gas(vat_rate=None))[:2] == ("vat-rate", "warning")
    assert found(offer(*pick(gas(None), "supply_energy"), vat_rate=None)) == []
