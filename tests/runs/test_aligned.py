"""Aligned text as `pdftotext -layout` writes it, with a line for every height on the page."""

import pytest
from ceniky import readers
from ceniky.readers.document import Grid
from runs.copies import BOTH, ELECTRICITY, GAS, NET, errors, extract, nets, prose, rows

STACKED = "\nNahoře je cena bez DPH, pod ní s DPH 21 %.\n"


def laid_out(text):
    """Return the rows of a text as it is laid out, with bars between cells, and its prose."""
    (run,) = readers.read(text.encode()).blocks
    found = []
    for block in run.laid_out:
        rows = block.rows if isinstance(block, Grid) else [[block.cell]]
        found += ["|".join(cell.text.replace("\n", "/") for cell in row) for row in rows]
    return found


def test_a_label_between_two_figures_is_in_their_row():
    table = """
 Roční odběr (MWh)     Dodávka (Kč/MWh)    Stálý plat (Kč/měsíc)    Kapacita (Kč/m3)
                           1 000,00               100,00
 0 – 7,56                                                                 –
                           1 210,00               121,00
                             900,00               200,00
 7,56 – 63                                                                –
                           1 089,00               242,00
"""
    assert laid_out(table)[1:] == [
        "0 – 7,56|1 000,00/1 210,00|100,00/121,00|–",
        "7,56 – 63|900,00/1 089,00|200,00/242,00|–",
    ]


def test_a_label_is_wrapped_around_its_figures():
    table = """
 Sazba                        D01d       D02d
 do 3×10 A (Kč/měsíc)        50,00     102,00
 nad 3×10 A
                             80,00     163,00
 do 3×16 A (Kč/měsíc)
 nad 1×25 A za každý
                              1,67       3,40
 1 A (Kč/A/měsíc)
"""
    assert laid_out(table)[1:] == [
        "do 3×10 A (Kč/měsíc)|50,00|102,00",
        "nad 3×10 A do 3×16 A (Kč/měsíc)|80,00|163,00",
        "nad 1×25 A za každý 1 A (Kč/A/měsíc)|1,67|3,40",
    ]


def test_a_label_of_three_lines_does_not_take_the_heading_above_it():
    table = """
 Sazba                  D01d       D02d
 Naše část ceny
 Cena za
 dodávku              3 000,00   3 100,00
 (Kč/MWh)
 Regulovaná část
 Distribuce           2 000,00   1 500,00
 Daň                     28,30      28,30
"""
    assert laid_out(table)[1:5] == [
        "Naše část ceny",
        "Cena za dodávku (Kč/MWh)|3 000,00|3 100,00",
        "Regulovaná část",
        "Distribuce|2 000,00|1 500,00",
    ]


def test_a_corner_between_the_lines_of_a_header_does_not_part_them():
    table = """
Měsíční plat za příkon podle hlavního jističe
           do 3×10 A a       nad 3×10 A
 Sazba
            do 1×25 A         do 3×16 A
 D01d         50,00             80,00
 D02d        102,00            163,00
 D25d        110,00            170,00
"""
    assert laid_out(table)[:2] == [
        "Měsíční plat za příkon podle hlavního jističe",
        "Sazba|do 3×10 A a do 1×25 A|nad 3×10 A do 3×16 A",
    ]


def test_a_number_between_two_lines_of_dashes_is_no_price():
    table = """
      Sazba                            D01d       D02d
      Dodávka              bez DPH   3 000,00   3 100,00
 1
      [Kč/MWh]             s DPH     3 630,00   3 751,00
      POZE podle           bez DPH       –          –
 25
      spotřeby [Kč/MWh]    s DPH         –          –
"""
    assert laid_out(table)[-1].startswith("25|POZE podle spotřeby [Kč/MWh]|–")


def test_a_list_of_groups_keeps_its_rows():
    table = """
 Skupina     Sazby
 Topení      D45d, D56d
 Chata       D61d
 Sazba       D01d      D02d
 Dodávka     3 000     3 100
 Paušál        100       110
"""
    assert laid_out(table)[1:3] == ["Topení|D45d, D56d", "Chata|D61d"]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("  D01d, D02d D25d, D26d", "D01d, D02d|D25d, D26d"),
        ("     bez DPH s DPH", "bez DPH|s DPH"),
        ("    [Kč/MWh] [Kč/den]", "[Kč/MWh]|[Kč/den]"),
        ("  Stálý plat Cena plynu", "Stálý plat|Cena plynu"),
        ("    Produkt Klid 24", "Produkt Klid 24"),
    ],
)
def test_cells_that_are_one_space_apart(header, cells):
    table = f"Položka {header}\nPrvní      100,00       121,00\n"
    table += "Druhá      200,00       242,00\nTřetí      300,00       363,00\n"
    assert laid_out(table)[0] == f"Položka|{cells}"


def test_a_sentence_beside_a_table_is_whole_and_leaves_no_gaps_in_the_table():
    table = """
 Měsíc            Cena za dodávku (Kč/MWh)      Cenu na každý měsíc počítáme z průměru cen
 leden 2026        1 100,00 (1 331,00)          na burze, který platí pro všechna pásma.
                                                Cena za služby obchodu je 250,00 Kč/MWh bez DPH
 únor 2026         1 200,00 (1 452,00)
                                                (302,50 Kč/MWh s DPH) a je v ceně zahrnuta.
 březen 2026       1 000,00 (1 210,00)
"""
    (markup,) = [p for p in extract(GAS + table + BOTH).tariffs[0].prices if "mark" in p.component]
    assert (str(markup.net), str(markup.gross)) == ("250.00", "302.50")


@pytest.mark.parametrize("is_level", [True, False])
def test_two_tables_side_by_side_are_two_products(is_level):
    left = ["Produkt Hnízdo", "Sazba   Dodávka (Kč/MWh)", "C01d       3 000,00"]
    left += ["C02d       3 100,00", "C03d       3 200,00", ""]
    right = ["Produkt Budka", "Sazba   Dodávka (Kč/MWh)", "C01d       2 700,00"]
    right += ["C02d       2 800,00", "C03d       2 900,00", ""]
    if not is_level:
        right[1:] = ["        Dodávka", "Sazba   (Kč/MWh)", *right[2:5]]
    table = "\n".join(f"{a:40}{b}".rstrip() for a, b in zip(left, right, strict=True))
    extraction = extract(ELECTRICITY.replace("Produkt: Hnízdo\n", "") + "\n" + table + NET)
    assert extraction.ok
    read = {each.product: [int(price.net) for price in each.prices] for each in extraction.tariffs}
    assert read == {"Hnízdo": [3000, 3100, 3200], "Budka": [2700, 2800, 2900]}
    place = extraction.tariffs[1].prices[0].printed.places()[0]
    assert (place.line, place.column) == (7 if is_level else 8, 52)


def test_a_name_under_the_title_is_found_beside_a_letterhead():
    top = f"{'Ceník elektřiny pro domácnosti':60}Jiřička Energie s.r.o.\n"
    top += f"{'':60}Platí od 1. 3. 2026\n{'HNÍZDO 12':60}Území ČEZ Distribuce\n\n"
    table = "Sazba                  D01d       D02d\nDodávka (Kč/MWh)     3 000,00   3 100,00\n"
    table += "Paušál (Kč/měsíc)      100,00     100,00\nDaň (Kč/MWh)            28,30      28,30\n"
    assert laid_out(top + table)[:2] == ["Ceník elektřiny pro domácnosti", "HNÍZDO 12"]
    assert extract(top + table + NET).tariffs[0].product == "HNÍZDO 12"


def test_a_pair_that_is_centred_beside_three_rates_is_for_them_all():
    table = """
 Sazba     Dodávka ve VT (Kč/MWh)    Stálý plat (Kč/měsíc)
                 3 100,00                  100,00
 C62d
                 3 751,00                  121,00
 C01d
                 3 000,00                  100,00
 C02d
                 3 630,00                  121,00
 C03d
"""
    assert nets(ELECTRICITY + table + STACKED, "supply_fixed") == [100] * 4


def test_a_rate_without_figures_beside_a_merged_cell_is_an_error():
    table = """
 Sazba     Dodávka (Kč/MWh)    Stálý plat (Kč/měsíc)
 C01d
 C02d          3 000,00              100,00
 C03d
 C62d          3 100,00              110,00
 C60d          3 200,00              120,00
"""
    extraction = extract(ELECTRICITY + table + NET)
    rates = {price.rate for price in extraction.tariffs[0].prices}
    assert not extraction.ok or {"C01d", "C03d"} <= rates


def test_merged_cells_that_are_only_near_their_place_are_not_guessed():
    table = """
 Roční odběr (MWh)         do 1,89   do 7,56    do 15     do 25     do 45     do 63
 Dodávka (Kč/MWh)         1 100,00                 1 050,00                1 000,00
 Stálý plat (Kč/měsíc)      100,00                   120,00                  140,00
"""
    assert errors(GAS + table + NET)


def test_a_levy_of_nothing_keeps_both_its_figures():
    table = """
 Sazba                                 D01d       D02d
 Cena za dodávku                     3 000,00   3 100,00
                       Kč/MWh
 elektřiny                           3 630,00   3 751,00
 Podpora obnovitelných                      0,00
                       Kč/A/měsíc
 zdrojů podle jističe                       0,00
"""
    prices = extract(ELECTRICITY + table + STACKED).tariffs[0].prices
    assert [(p.net, p.gross) for p in prices if "renewables" in p.component] == [(0, 0)] * 2


def test_a_band_whose_edge_is_on_the_next_line():
    table = """
                                  nad 1,89 do
 Roční odběr (MWh)      do 1,89                 nad 7,56
                                     7,56
 Dodávka (Kč/MWh)      1 100,00    1 050,00     1 000,00
 Paušál (Kč/měsíc)       100,00      110,00       120,00
"""
    assert laid_out(table)[0] == "Roční odběr (MWh)|do 1,89|nad 1,89 do 7,56|nad 7,56"


def test_cells_one_space_apart_between_lines_that_show_the_gap():
    table = """
              Roční cena za     Cena za       Stálý
 Pásmo         rezervovanou odebraný plyn     plat
                   Kč/m3        Kč/MWh       Kč/měsíc
 nad 63           100,00       1 000,00       100,00
"""
    assert "Roční cena za rezervovanou Kč/m3" in laid_out(table)[0].split("|")


def test_a_column_of_row_numbers_on_the_right_takes_no_figure():
    table = """
 Roční odběr (MWh)        do 7,56     do 15     do 63    ř.
 Dodávka (Kč/MWh)        1 100,00     1 050,00   990,00   1
 Stálý plat (Kč/měsíc)     100,00       110,00   120,00   2
 Daň z plynu (Kč/MWh)       30,60        30,60    30,60   3
"""
    assert nets(GAS + table + NET, "supply_energy") == [1100, 1050, 990]


def test_a_period_over_the_corner_of_a_header_is_kept_by_the_cut():
    table = """
Dodávka plynu, v roce 2027
                          Cena za plyn     Stálý plat
 Roční odběr (MWh)
                             Kč/MWh         Kč/měsíc
 do 7,56                    1 000,00          90,00
 nad 7,56 do 63               950,00         100,00
 nad 63 do 630                900,00         110,00
"""
    assert "Dodávka plynu, v roce 2027" in prose(table)


def test_an_unfinished_label_goes_on_in_a_line_that_has_drifted():
    table = """
              Hlavní jistič do 3x10A a      Hlavní jistič nad 3x10A
 Sazba           do 1x25A včetně                do 3x16A včetně
 C01d                54,00                          86,00
 C02d               119,00                         190,00
 C03d               703,00                       1 125,00
"""
    assert "Hlavní jistič do 3x10A a do 1x25A včetně" in laid_out(table)[0].split("|")


def test_rates_on_several_lines_are_taken_from_left_to_right():
    table = """
                                  D25d, D26d,
 Sazba            D01d, D02d                      D45d
                                     D27d
 Dodávka Kč/MWh    3 000,00        3 100,00     3 200,00
 Plat Kč/měsíc       100,00          110,00       120,00
"""
    assert rows(table)[0] == "D01d, D02d|D25d, D26d, D27d|D45d"


def test_units_on_two_lines_keep_their_columns_where_the_names_are_lost():
    table = """
                 Xxxx Yyyy
                             (Kč za měsíc)
                 (Kč/MWh)
 do 1,89          430,00         89,00
 nad 1,89         420,00         99,00
 nad 7,56         410,00        109,00
"""
    assert rows(table)[0].split("|")[1:] == ["(Kč/MWh)", "(Kč za měsíc)"]


def test_two_names_one_space_apart_over_their_units():
    table = """
 Roční odběr     Dodávka     Plat za odběrné místo Cena za kapacitu
                  Kč/MWh                Kč za měsíc        Kč/m3
 do 63            900,00                   119,00            –
 nad 63           800,00                        –          131,78
"""
    assert "Cena za kapacitu" in "|".join(laid_out(table)).replace(" Kč", "|").split("|")


def test_a_merged_fee_reaches_the_top_band_where_empty_cells_have_dashes():
    table = """
 Roční odběr   Dodávka Kč/MWh   Stálý plat Kč/měsíc   Kapacita Kč/m3
 do 15            900,00                                    –
 nad 15 do 63     850,00            119,00                  –
 nad 63 do 630    800,00                                  120,00
"""
    assert rows(table)[3] == "nad 63 do 630|800,00|119,00|120,00"


def test_a_sentence_that_is_wrapped_inside_its_brackets_is_no_row():
    table = """
 Roční odběr       Dodávka Kč/MWh      Stálý plat Kč/měsíc
 do 15                900,00               100,00
 nad 15 do 63         850,00               110,00
 Naše přirážka činí 250 Kč/MWh bez DPH (302,50 Kč/MWh
 s DPH).
"""
    assert len(rows(table)) == 3


def test_fields_in_two_columns_are_rows():
    text = """
Distributor              PREdistribuce
Ceník platí od           1. 2. 2027
Fixace ceny              24 měsíců

Dodávka Kč/MWh           900,00
"""
    assert laid_out(text)[1] == "Ceník platí od|1. 2. 2027"


def test_a_side_over_the_corner_of_a_header_stays_a_heading():
    table = """
Ceny celkem
                 Vysoký tarif (Kč/MWh)       Nízký tarif (Kč/MWh)
 Sazba
 D25d                  6 000,00                   4 000,00
 D26d                  5 000,00                   4 000,00
 D45d                  4 500,00                   4 000,00
"""
    assert prose(table) == ["Ceny celkem"]


def test_net_and_gross_each_under_the_name():
    table = """
                 Obchodní cena        Obchodní cena
 Měsíc           plynu (Kč/MWh)       plynu (Kč/MWh)
                    bez DPH               s DPH
 leden 2026          900,00             1 089,00
 únor 2026           800,00               968,00
 březen 2026         700,00               847,00
"""
    assert rows(table)[0] == "Měsíc|Obchodní cena plynu (Kč/MWh)"


def test_the_number_of_a_page_is_no_figure():
    table = """
 Roční odběr       Dodávka Kč/MWh      Stálý plat Kč/měsíc
 do 15                900,00               100,00
 nad 15 do 63         850,00               110,00


Jiřička Energie s.r.o., Polní 8, Lhota          1
"""
    assert laid_out(table)[-1] == "Jiřička Energie s.r.o., Polní 8, Lhota"


def test_crosses_far_apart_are_empty_cells():
    table = f"""
 Sazba                 D01d          D02d          D57d
 Dodávka Kč/MWh      900,00        900,00        900,00
{" " * 300}
 Plat Kč/měsíc            x             x      2 462,00
{" " * 300}
 Jistič Kč/měsíc          x             x      4 528,00
"""
    assert rows(table)[3] == "Jistič Kč/měsíc|x|x|4 528,00"


def test_a_merged_figure_in_the_middle_is_for_the_rates_above_it_too():
    table = """
 Sazba                 Stálý plat (Kč/měsíc)
 D01d, D02d
 D25d                         99,00
 D45d

 Upomínka                    100,00
 Odečet                      200,00
"""
    assert rows(table)[-5:-2] == ["D01d, D02d|99,00", "D25d|99,00", "D45d|99,00"]
