import json
from dataclasses import FrozenInstanceError
from datetime import date
from decimal import Decimal

import pytest
from ceniky.changes import FactChange, diff
from ceniky.model import (
    Band,
    ContractMonths,
    Extraction,
    IndexFormula,
    Price,
    Printed,
    ServiceFee,
    Source,
    Tariff,
)
from ceniky.writers.changes import to_json, to_markdown, to_table
from markdown_it import MarkdownIt


def price(net, gross=None, component="supply_fixed", unit="CZK/month", **rest):
    net, gross = (None if text is None else Decimal(text) for text in (net, gross))
    return Price(component=component, unit=unit, net=net, gross=gross, **rest)


def operator_fee(unit):
    return price("1", component="market_operator", unit=unit)


def tariff(*prices, **facts):
    return Tariff(**{"commodity": "gas", "vat_rate": Decimal("0.21"), **facts}, prices=prices)


def sheet(*tariffs):
    source = Source(name="a.pdf", sha256="0" * 64)
    return Extraction(schema_version="1.0", source=source, tariffs=tariffs)


def between(old, new):
    return diff(sheet(old), sheet(new))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (price("350"), price("350.00", printed=Printed(page=2, text="350,00", label="plat"))),
        (price("100", "121"), price("100")),
        (price("99.00"), price(None, "119.79")),
        (price(None, "120"), price("99.17")),
    ],
)
def test_another_printing_of_a_price_is_no_change(old, new):
    assert not between(tariff(old), tariff(new)).differs


@pytest.mark.parametrize(
    ("old", "new", "percent", "basis"),
    [
        (price("80", "96.80"), price("100", "121"), "25.00", "net"),
        (price("300"), price("200"), "-33.33", "net"),
        (price("100"), price("0"), "-100.00", "net"),
        (price("-100"), price("-50"), "50.00", "net"),
        (price("1000.01"), price("1000.00"), "0.00", "net"),
        (price("0"), price("5"), None, None),
        (price(None, "200"), price("1", "220"), "10.00", "gross"),
        (price("100", "121"), price("100", "133.10"), "10.00", "gross"),
        (price("100"), price(None, "133.10"), "10.00", "net"),
        (price("365"), price("15", unit="CZK/day"), "25.00", "net"),
        (operator_fee("CZK/month"), operator_fee("CZK/MWh"), None, None),
    ],
)
def test_percentages(old, new, percent, basis):
    found = between(tariff(old), tariff(new))
    [change] = json.loads(to_json(found))["tariffs"][0]["prices"]
    assert (change["kind"], change["percent"], change["basis"]) == ("changed", percent, basis)
    assert f"{percent} %" in to_table(found) or percent is None


def test_net_against_gross_without_a_vat_rate_is_a_change_of_unknown_size():
    old, new = tariff(price("100"), vat_rate=None), tariff(price(None, "121"), vat_rate=None)
    [change] = between(old, new).tariffs[0].prices
    assert (change.kind, change.percent) == ("changed", None)


def test_the_same_figure_with_more_inside_is_a_change():
    total = {"component": "total_energy", "unit": "CZK/MWh"}
    found = between(tariff(price("900", **total)), tariff(price("900", **total, includes=("tax",))))
    assert "now includes tax" in to_table(found)


def test_a_series_that_moved_on_has_one_month_removed_and_one_added():
    def months(*numbers):
        return tariff(*(price("9", valid_from=date(2025, n, 1)) for n in numbers))

    changes = between(months(1, 2), months(2, 3)).tariffs[0].prices
    assert [(c.kind, c.price.valid_from.month) for c in changes] == [("removed", 1), ("added", 3)]
    with pytest.raises(FrozenInstanceError):
        changes[0].percent = None


def test_a_lone_price_pairs_though_its_period_moved():
    old = price("100", contract_months=ContractMonths(first=1, last=12))
    new = price("110", contract_months=ContractMonths(first=1, last=24))
    table = to_table(between(tariff(old), tariff(new)))
    assert "months 1–12 → months 1–24" in table
    assert "+10.00 %" in table


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (["A ppd"], ["B gasd"], [("A ppd", "B gasd")]),
        (["A ppd", "A gasd"], ["A gasd", "A ppd"], []),
        (["A ppd", "A gasd"], ["B gasd", "B ppd"], [("A gasd", "B gasd"), ("A ppd", "B ppd")]),
        (["A ppd", "A gasd"], ["A ppd", "A gasnet"], [(None, "A gasnet"), ("A gasd", None)]),
        (["A ppd", "B ppd"], ["C ppd", "A ppd"], [(None, "C ppd"), ("B ppd", None)]),
    ],
)
def test_tariffs_pair_by_area_and_product(old, new, expected):
    def of(names):
        return sheet(*(tariff(product=name[0], area=name[2:]) for name in names))

    pairs = [(change.old, change.new) for change in diff(of(old), of(new)).tariffs]
    assert [tuple(t and f"{t.product} {t.area}" for t in pair) for pair in pairs] == expected


def test_gas_never_pairs_with_electricity():
    table = to_table(between(tariff(price("1")), tariff(price("1"), commodity="electricity")))
    assert "Added: electricity (1 price)" in table
    assert "Removed: gas (1 price)" in table


def test_facts():
    def fee(name, net):
        return ServiceFee(name=name, net=Decimal(net), gross=None)

    old = tariff(
        index=IndexFormula(kind="futures", coefficient=Decimal("1.07")),
        service_fees=(fee("Upomínka", "100"), fee("Opis", "50")),
    )
    new = tariff(
        valid_from=date(2025, 1, 1),
        vat_rate=Decimal("0.210"),
        index=IndexFormula(kind="futures", coefficient=Decimal("1.08")),
        service_fees=(fee("opis", "50.00"), fee("Upomínka", "150")),
    )
    assert between(old, new).tariffs[0].facts == (
        FactChange("valid_from", None, "2025-01-01"),
        FactChange("index.coefficient", "1.07", "1.08"),
        FactChange("service_fees.Upomínka", "100 CZK net", "150 CZK net"),
    )


def test_a_change_spread_over_rates_is_one_row():
    def rates(*nets):
        codes = ("D01d", "D02d", "D25d")
        return tariff(*(price(net, rate=code) for net, code in zip(nets, codes, strict=True)))

    assert to_table(between(rates("80", "80", "80"), rates("100", "100", "100"))) == (
        "gas\n\n"
        "  Price         For        Unit       Old net (gross)  New net (gross)    Change\n"
        "  supply_fixed  all rates  CZK/month               80              100  +25.00 %\n\n"
        "From a.pdf to a.pdf: 3 prices changed, 0 added, 0 removed\n"
    )
    assert "D01d, D25d" in to_table(between(rates("8", "8", "8"), rates("9", "8", "9")))


def test_neighbouring_bands_are_joined():
    def bands(*nets):
        edges = [Decimal(edge) for edge in ("0", "1.89", "7.56", "15", "25")]
        rows = zip(nets, edges, edges[1:], strict=False)
        return tariff(*(price(net, band=Band(over=a, up_to=b)) for net, a, b in rows))

    table = to_table(between(bands("8", "8", "8", "8"), bands("9", "9", "8", "9")))
    assert "0–7.56 MWh, 15–25 MWh" in table


def test_text_from_a_sheet_stays_text():
    name = "a|b <img src=x> *c* _d_ [e](f) `g` \\| &amp; @h #1 https://i.example \x1b[2J\n# j"
    found = between(tariff(product="A"), tariff(product=name))
    assert "\x1b" not in to_table(found)
    tokens = MarkdownIt("commonmark").enable("table").parse(to_markdown(found))
    inline = [child for token in tokens for child in token.children or ()]
    assert {child.type for child in inline} == {"text"}
    shown = name.replace("\x1b", "\\x1b").replace("\n", "\\n")
    assert shown in [child.content.replace("\u2060", "") for child in inline]
    assert not any(magic in to_markdown(found) for magic in ("@h", "#1", "://"))


def test_paths_are_not_taken_for_extractions():
    with pytest.raises(TypeError, match="not paths"):
        diff("old.pdf", "new.pdf")
