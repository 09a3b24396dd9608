"""Which columns a figure holds for, where a row has fewer figures than the table has columns."""

import pytest
from ceniky.layouts import read_tariffs
from ceniky.readers.document import Cell, Document, Grid, Prose, Spot
from ceniky.reference import load_reference


def row(line, *cells):
    """Return cells that are each centred on a column, counted from the labels' as 0."""
    return tuple(
        Cell(text, at * 100 + 30, at * 100 + 70, Spot(page=1, line=line, column=index), size=8)
        for index, (at, text) in enumerate(cells, 1)
    )


def test_a_figure_centred_on_more_columns_than_its_heading_holds_for_them_all():
    bands = ["do 1,89", "1,89 - 7,56", "7,56 - 15", "15 - 25", "25 - 45", "45 - 63"]
    rows = (
        row(2, (1, "Vaření"), (2, "Voda"), (4.5, "Topení")),
        row(3, (0, "Roční odběr MWh"), *enumerate(bands, 1)),
        row(4, (0, "Dodávka Kč/MWh"), *((n, f"{990 - n},00") for n in range(1, 7))),
        row(5, (0, "Stálý plat Kč/měsíc"), (1, "80,00"), (4, "110,00")),
        row(6, (0, "Distribuce Kč/MWh"), (1, "700,00"), (2, "400,00"), (4.5, "300,00")),
    )
    title = Prose(row(1, (0, "Ceník plynu, ceny bez DPH"))[0])
    (tariff,) = read_tariffs(Document((title, Grid(rows)), "pdfium"), [], load_reference()).tariffs
    fees = [price.net for price in tariff.prices if price.component == "supply_fixed"]
    assert fees == [80, 110, 110, 110, 110, 110]


@pytest.mark.parametrize("pages", [(1, 2), (None, None)])
def test_the_gross_half_of_a_row_may_start_the_next_page(pages):
    def grid(page, *rows):
        return Grid(
            tuple(
                tuple(Cell(text, at, at + 1, Spot(page=page)) for at, text in enumerate(cells))
                for cells in (("Sazba", "D01d", "D02d"), *rows)
            ),
            indexed=True,
        )

    title, footer = (Prose(Cell(t, 0, 1, Spot(page=1))) for t in ("Ceník elektřiny", "Vzor a.s."))
    first = grid(pages[0], ("Dodávka Kč/MWh bez DPH", "3 000,00", "2 000,00"))
    second = grid(pages[1], ("s DPH", "3 630,00", "2 420,00"))
    document = Document((title, first, footer, second), "pdfium")
    (tariff,) = read_tariffs(document, [], load_reference()).tariffs
    assert [(price.net, price.gross) for price in tariff.prices] == [(3000, 3630), (2000, 2420)]


def test_a_letterhead_is_no_header_of_the_table_far_under_it():
    rows = (
        row(1, (2, "Ceny elektrické energie pro domácnosti"), (4, "Vzor a.s.")),
        row(2, (0, "Platí od: 1. 3. 2026")),
        row(3, (0, "Dodávka elektřiny bez DPH")),
        row(4, (2, "Stálý plat")),
        row(5, (0, "Distribuční sazba")),
        row(6, (2, "Kč za měsíc")),
        row(7, (0, "D01d"), (2, "79,00")),
        row(8, (0, "D02d"), (2, "89,00")),
    )
    spot = Prose(row(9, (0, "Účtujeme spotovou cenu OTE s přirážkou 10 %."))[0])
    (tariff,) = read_tariffs(Document((Grid(rows), spot), "pdfium"), [], load_reference()).tariffs
    assert [(p.component, p.net) for p in tariff.prices] == [
        ("supply_fixed", 79),
        ("supply_fixed", 89),
    ]


def test_a_heading_with_a_unit_does_not_spread_to_a_column_that_has_another():
    rows = (
        row(1, (0, "Sazba"), (1, "Dodávka Kč/MWh")),
        row(2, (3, "POZE podle spotřeby Kč/MWh")),
        row(3, (0, "Tarif"), (2, "POZE podle jističe Kč/A/měsíc")),
        row(4, (0, "D01d"), (1, "3 000,00"), (2, "84,70"), (3, "495,00")),
        row(5, (0, "D02d"), (1, "3 100,00"), (2, "84,70"), (3, "495,00")),
    )
    title = Prose(row(1, (0, "Ceník elektřiny, ceny bez DPH"))[0])
    (tariff,) = read_tariffs(Document((title, Grid(rows)), "pdfium"), [], load_reference()).tariffs
    levies = {p.component: str(p.net) for p in tariff.prices if "renewables" in p.component}
    assert levies == {"renewables_per_amp": "84.70", "renewables_per_mwh": "495.00"}


def read(*rows):
    title = Prose(row(1, (0, "Ceník plynu, ceny bez DPH"))[0])
    return read_tariffs(Document((title, Grid(rows)), "pdfium"), [], load_reference())


def test_a_unit_that_ends_in_a_full_stop_heads_its_column():
    (tariff,) = read(
        row(2, (0, "Dodávka plynu")),
        row(3, (2, "Kč/měs.")),
        row(4, (0, "do 7,56"), (2, "110,00")),
        row(5, (0, "nad 7,56 do 63"), (2, "120,00")),
        row(6, (0, "Účtujeme spotovou cenu OTE s přirážkou 10 %.")),
    ).tariffs
    assert [(p.unit, p.net) for p in tariff.prices] == [("CZK/month", 110), ("CZK/month", 120)]


def test_a_list_of_items_takes_no_bands_from_the_table_under_it():
    (tariff,) = read(
        row(2, (0, "Roční odběr MWh"), (1, "15 - 25"), (2, "25 - 45")),
        row(3, (0, "Dodávka Kč/MWh"), (1, "900,00"), (2, "890,00")),
        row(4, (0, "Položka"), (2, "Částka")),
        row(5, (0, "Daň z plynu Kč/MWh"), (2, "30,60")),
        row(6, (0, "Roční odběr MWh"), (1, "0 - 7,56"), (2, "7,56 - 15")),
        row(7, (0, "Dodávka Kč/MWh"), (1, "950,00"), (2, "920,00")),
    ).tariffs
    assert [p.band.up_to for p in tariff.prices if p.component == "tax"][2:] == [25, 45]


def test_a_band_with_an_empty_row_beside_a_merged_cell_is_an_error():
    findings = read(
        row(2, (0, "Roční odběr MWh"), (1, "Dodávka Kč/MWh"), (2, "Stálý plat Kč/měsíc")),
        row(3, (0, "0 - 7,56"), (1, "950,00"), (2, "90,00")),
        row(4, (0, "7,56 - 15")),
        row(5, (0, "15 - 25"), (1, "900,00"), (2, "110,00")),
    ).findings
    assert {each.code for each in findings if each.severity == "error"} == {"unread-figure"}


def test_a_fee_after_the_last_periods_columns_is_not_of_that_period():
    names = ("Dodávka Kč/MWh", "Přirážka Kč/MWh") * 2
    (tariff,) = read(
        row(2, (1.5, "Rok 2026"), (3.5, "Rok 2027")),
        row(3, (0, "Roční odběr MWh"), *enumerate(names, 1), (5, "Stálý plat Kč/měsíc")),
        row(4, (0, "do 63"), *enumerate(("900,00", "90,00", "800,00", "80,00", "110,00"), 1)),
    ).tariffs
    assert [p.valid_from for p in tariff.prices if p.component == "supply_fixed"] == [None]
