"""One wrong figure gives one finding, which names it where the other figures allow."""

from ceniky.checks import verdicts
from ceniky.model import ServiceFee
from ceniky.reference import load_reference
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
    sheet,
    spread,
    tariff,
)


def with_verdict(made, wanted):
    [each] = verdicts(sheet(made), load_reference())
    return [one for one, verdict in zip(made.prices, each, strict=True) if verdict == wanted]


def test_a_wrong_net_spread_over_every_band():
    made = changed(gas(), "supply_energy", net="1350.00")
    assert only(made) == (
        "vat-mismatch",
        "error",
        "supply_energy: 1 350,00 + 21 % is 1 633,50, but 1 512,50 is printed; "
        "the wrong figure is 1 350,00, which should be 1 250,00 by its VAT pair and the sums",
    )
    assert with_verdict(made, "wrong") == pick(made, "supply_energy")


def test_a_wrong_gross():
    assert (
        "the wrong figure is 1 612,50, which should be 1 512,50"
        in (only(changed(gas(), "supply_energy", gross="1612.50"))[2])
    )


def test_the_regulated_price_tells_net_from_gross():
    made = changed(electricity(), "renewables_per_mwh", net="485.00")
    assert only(made)[2].endswith(
        "485,00, which should be 495,00 by its VAT pair and the regulated price"
    )


def test_nothing_tells_net_from_gross():
    assert "wrong figure" not in only(changed(electricity(), "supply_fixed", net="129.00"))[2]


def test_a_pair_that_is_wrong_in_both_figures_is_found_by_its_totals():
    code, _, text = only(changed(gas(), "supply_energy", net="1350.00", gross=True))
    assert code == "total-mismatch"
    assert text.endswith("the wrong figure is 1 350,00, which should be 1 250,00 by the sums")


def test_a_net_only_part_is_found_by_elimination():
    made = changed(electricity(None), "supply_energy", "D02d", net="3863.00")
    [finding] = found(made)
    assert "the wrong figure is 3 863,00, which should be 3 363,00" in finding.message
    assert finding.places[0] == pick(made, "supply_energy", "D02d")[0].printed.places()[0]


def test_suspects_that_cannot_be_told_apart_are_all_named():
    parts = [
        price("supply_fixed", "", "80.00", None),
        price("distribution_fixed", "", "96.60", None),
    ]
    made = tariff("gas", [*parts, price("total_fixed", "", "186.60")])
    assert found(made)[0].message.endswith("the wrong figure is 80,00 or 96,60")
    suspects = {one.component for one in with_verdict(made, "wrong")}
    assert suspects == {"supply_fixed", "distribution_fixed"}


def test_two_wrong_figures_give_two_findings():
    made = changed(gas(), "supply_fixed", "0-1.89", net="80.00")
    assert len(found(changed(made, "supply_fixed", "15-25", net="171.00"))) == 2
    assert len(found(changed(made, "distribution_fixed", "0-1.89", net="99.60"))) == 2


def test_json_written_by_hand_has_no_places():
    made = changed(gas(), "supply_energy", net="1350.00")
    prices = tuple(one.model_copy(update={"printed": None}) for one in made.prices)
    [finding] = found(made.model_copy(update={"prices": prices}))
    assert finding.message.startswith("cenik.txt, supply_energy: 1 350,00 + 21 %")
    assert finding.places == ()


def test_a_figure_that_tariffs_share_is_reported_once():
    fee = ServiceFee(name="Upomínka", net="100", gross="131", printed=printed())
    assert only(*(adding(made, service_fees=(fee,)) for made in (gas(), electricity())))


def test_a_finding_with_no_place_names_its_tariff():
    [finding] = found(gas(), gas(vat_rate="0.20"))
    assert finding.tariff == 1
    assert finding.message.startswith("cenik.txt, tariff 2: VAT")


def test_two_printings_that_disagree():
    again = price("supply_fixed", "", "129.00")
    made = adding(electricity(), *spread(again, ["D01d", "D02d", "D25d", "D57d"]))
    assert only(made) == (
        "conflicting-price",
        "error",
        f"supply_fixed: it is printed both as 119,00 and as 129,00 (line {again.printed.line})",
    )
    assert only(adding(electricity(), again))[0] == "conflicting-price"


def test_two_printings_that_agree_but_for_rounding_or_unit():
    monthly = price("supply_fixed", "", "119.40")
    for again in (
        price("supply_fixed", "", "119", "144"),
        price("supply_fixed", "", "1432.80", unit="CZK/year"),
    ):
        assert found(tariff("gas", [price("supply_energy", "", "900"), monthly, again])) == []


def test_a_misprint_in_a_second_printing_is_one_finding():
    again = price("supply_fixed", "0-1.89", "80.00", "108.90")
    assert only(adding(gas(), again))[0] == "vat-mismatch"


def test_a_lone_figure_is_confirmed_by_a_total_or_the_regulator():
    made = electricity(None)
    assert with_verdict(made, "unconfirmed") == pick(made, "supply_fixed")
    # With no area or date, the figures are still known to be those of cez in 2024.
    unstated = adding(made, area=None, valid_from=None)
    assert with_verdict(unstated, "unconfirmed") == pick(made, "supply_fixed")


def test_a_coarse_total_does_not_confirm_a_fine_figure():
    made = changed(gas(None), "total_fixed", "0-1.89", net="187", gross="226")
    assert with_verdict(made, "unconfirmed") == pick(made, "supply_fixed", "0-1.89")


def test_a_recognised_figure_needs_confirming():
    made = changed(electricity(None), "supply_fixed", printed=printed("119,00", ocr=True))
    assert only(made)[:2] == ("unconfirmed-ocr", "error")
    assert found(changed(made, "supply_fixed", gross="143.99")) == []
    for component in ("supply_energy", "renewables_per_mwh"):
        seen = changed(electricity(None), component, "D02d", printed=printed("1", ocr=True))
        assert found(seen) == []


def test_a_recognised_figure_that_differs_from_the_regulator_is_an_error():
    seen = printed("485,00", ocr=True)
    made = changed(electricity(None), "renewables_per_mwh", net="485.00", printed=seen)
    assert [finding.code for finding in found(made)] == ["unconfirmed-ocr", "regulated-differs"]


def test_recognised_service_fees():
    def fee(text, net):
        one = ServiceFee(name="Upomínka", net=net, gross=None, printed=printed(text, ocr=True))
        return adding(gas(), service_fees=(one,))

    assert only(fee("100 Kč", "100"))[0] == "unconfirmed-ocr"
    assert found(fee("zdarma", "0")) == []
