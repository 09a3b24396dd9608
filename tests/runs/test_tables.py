"""Which header a row stands under, and which columns its figures take."""

import pytest
from ceniky import readers
from ceniky.layouts.runs import rebuild
from ceniky.readers.document import Grid
from ceniky.reference import load_reference
from runs.copies import blocks, prose, rows

RATES = "Sazba D01d D25d D45d\n"
PAIR = "do 1,89 900,00 1 089,00 80,00 96,80\n"
TWO = "do 1,89 900,00 80,00\n"
FOUR = "do 1,89 900,00 80,00 700,00 110,00\n"
NAMES = "Roční odběr|Dodávka Kč/MWh|Stálý plat Kč/měsíc"


@pytest.mark.parametrize(
    "text",
    [
        f"Roční odběr Dodávka Kč/MWh Stálý plat Kč/měsíc\n{TWO}",
        f"Roční odběr Dodávka Stálý plat\nKč/MWh Kč/měsíc\nVařím\n{TWO}",
        f"Roční odběr Dodávka Stálý plat\nKč/MWh Kč/měsíc\n1 2\n{TWO}",
        f"Roční odběr Dodávka v Kč/MWh Stálý plat v Kč/měsíc\n{TWO}",
        f"Roční odběr Dodávka Stálý plat\nKč/MWh Kč/měsíc\nbez DPH s DPH bez DPH s DPH\n{PAIR}",
        "Roční odběr Dodávka Dodávka Stálý plat Stálý plat\n"
        f"Kč/MWh Kč/MWh Kč/měsíc Kč/měsíc\n{PAIR}",
        f"Roční odběr se sčítá.\nRoční odběr Dodávka Kč/MWh Stálý plat Kč/měsíc\n{TWO}",
    ],
)
def test_a_header_of_two_names(text):
    assert rows(text)[0] == NAMES


def test_names_that_are_doubled_over_pairs_without_units():
    text = f"Roční odběr Dodávka Dodávka Stálý plat Stálý plat\n{PAIR}"
    assert rows(text)[0] == "Roční odběr|Dodávka|Stálý plat"


@pytest.mark.parametrize("names", ["Stálý plat Dodávka", "Dodávka Vysoký tarif"])
def test_names_that_do_not_suit_their_units_are_not_given_to_them(names):
    text = f"Roční odběr {names}\nKč/MWh Kč/měsíc\n{TWO}"
    assert rows(text)[0].split("|")[1:] == ["Kč/MWh", "Kč/měsíc"]


@pytest.mark.parametrize(
    "groups", [("Obchodní část", "Distribuční část"), ("Rok 2026", "Rok 2027")]
)
def test_groups_above_the_corner(groups):
    header = "Roční odběr" + " Plyn Kč/MWh Stálý plat Kč/měsíc" * 2
    assert tuple(rows(f"{' '.join(groups)}\n{header}\n{FOUR}")[0].split("|")[1:]) == groups


def test_products_of_several_words_over_their_columns():
    header = "Roční odběr Produkt Klidné Hnízdo Produkt Křídlo\nPlyn Stálý plat Plyn Stálý plat\n"
    text = f"{header}Kč/MWh Kč/měsíc Kč/MWh Kč/měsíc\n{FOUR}"
    assert rows(text)[0] == "Roční odběr|Produkt Klidné Hnízdo|Produkt Křídlo"


def test_two_headers_that_both_come_before_their_rows():
    text = (
        "Roční odběr Dodávka Kč/MWh Stálý plat Kč/měsíc\n"
        f"Roční odběr Dodávka Kč/MWh Kapacita Kč/m3\n{TWO}nad 63 do 630 850,00 140,00\n"
    )
    assert rows(text) == [
        *(NAMES, "do 1,89|900,00|80,00"),
        *("Roční odběr|Dodávka Kč/MWh|Kapacita Kč/m3", "nad 63 do 630|850,00|140,00"),
    ]


def test_a_header_of_units_alone_has_the_names_of_the_one_before():
    text = (
        f"Roční odběr Dodávka Stálý plat\nKč/MWh Kč/měsíc\n{TWO}"
        "Kč/MWh Kč/měsíc\nnad 1,89 do 63 850,00 90,00\n"
    )
    assert rows(text)[2:] == [NAMES, "nad 1,89 do 63|850,00|90,00"]


def test_a_row_above_its_header_of_rates():
    text = f"Stálý plat Kč/měsíc 89,00 79,00 69,00\n{RATES}Distribuce Kč/MWh 900,00 800,00 700,00\n"
    assert rows(text)[:2] == ["D01d|D25d|D45d", "Stálý plat Kč/měsíc|89,00|79,00|69,00"]


def test_a_sentence_parts_a_row_from_the_header_under_it():
    text = (
        "Stálý plat Kč/měsíc 89,00\nOstatní ceny stanoví úřad a my je nemůžeme nijak ovlivnit.\n"
        f"{RATES}Distribuce Kč/MWh 900,00 800,00 700,00\n"
    )
    assert rows(text)[:2] == ["Stálý plat Kč/měsíc|89,00", "D01d|D25d|D45d"]


def test_a_list_of_items_ends_a_table_of_rates():
    text = f"{RATES}Distribuce Kč/MWh 900,00 800,00 700,00\nPoložka Cena\nUpomínka 100,00\n"
    assert rows(text)[2:] == ["Položka|Cena", "Upomínka|100,00"]


def test_a_header_with_a_unit_for_each_price_ends_a_table_of_rates():
    text = (
        "Sazba D01d D02d\nDistribuce Kč/MWh 900,00 800,00\n"
        "Daň Kč/MWh Systémové služby Kč/MWh Stálý plat Kč/měsíc\n28,30 164,24 99,00\n"
    )
    assert rows(text)[2].endswith("|Daň Kč/MWh|Systémové služby Kč/MWh|Stálý plat Kč/měsíc")


def test_rates_that_stand_above_the_label_of_their_row():
    text = "D45d, D56d\nvysoký tarif (Kč/MWh) 2 760,00 2 620,00\n"
    assert rows(text) == ["D45d, D56d|vysoký tarif (Kč/MWh)|2 760,00|2 620,00"]


def test_a_footer_does_not_part_a_table():
    text = f"{RATES}Plat Kč/měsíc 89,00 79,00 69,00\nwww.jiricka.example\n"
    text += "Distribuce Kč/MWh 900,00 800,00 700,00\n"
    assert rows(text)[2:] == ["Distribuce Kč/MWh|900,00|800,00|700,00"]
    assert prose(text) == ["www.jiricka.example"]


def test_a_formula_in_the_place_of_figures_stays_in_its_row():
    text = f"{RATES}Dodávka (Kč/MWh) cena denního trhu\nPlat Kč/měsíc 89,00 79,00 69,00\n"
    assert rows(text)[1] == "Dodávka (Kč/MWh)|cena denního trhu"


def test_the_caption_of_a_band_is_no_heading():
    text = (
        f"Roční odběr Dodávka Kč/MWh Stálý plat Kč/měsíc\n{TWO}Topím\nnad 15 do 25 850,00 90,00\n"
    )
    assert rows(text)[2:] == ["nad 15 do 25|850,00|90,00"]


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (
            "Plat bez DPH 100,00 200,00\nDodávka s DPH 121,00 242,00",
            ["Plat bez DPH|100,00|200,00", "Dodávka s DPH|121,00|242,00"],
        ),
        (
            "Plat Kč/měsíc 100,00 200,00\nDodávka Kč/MWh 121,00 242,00",
            ["Plat Kč/měsíc|100,00|200,00", "Dodávka Kč/MWh|121,00|242,00"],
        ),
        ("Plat 0,00 0,00\nDodávka 0,00 0,00", ["Plat|0,00|0,00", "Dodávka|0,00|0,00"]),
        ("Plat s DPH 121,00 242,00\nbez DPH 100,00 200,00", ["Plat|121,00/100,00|242,00/200,00"]),
        (
            "Stálý 100,00 200,00\nplat (125,00) (250,00)",
            ["Stálý plat|100,00/(125,00)|200,00/(250,00)"],
        ),
    ],
)
def test_whether_two_lines_of_figures_are_one_row(printed, expected):
    assert rows(f"Sazba D01d D02d\n{printed}\n")[1:] == expected


def test_two_rates_in_a_sentence_are_no_header():
    text = "Platí pro D01d a také pro D25d\nCeny produktu\nStálý plat Kč/měsíc 89,00\n"
    assert rows(text)[-1] == "Stálý plat Kč/měsíc|89,00"
    assert "D01d|D25d" not in rows(text)


def test_dashes_under_a_joined_row_are_its_empty_cells():
    text = f"{RATES}200,00 300,00\nNízký tarif (Kč/MWh)\n242,00 363,00\n–\n"
    assert rows(text)[1:] == ["Nízký tarif (Kč/MWh)|–|200,00/242,00|300,00/363,00"]


def test_a_blank_in_the_capacity_row_shows_that_a_short_row_is_not_merged():
    text = (
        "Roční odběr do 15 nad 15 do 63 nad 63\n"
        "Stálý plat (Kč/měsíc) 100,00 110,00\nKapacita (Kč/m3) 140,00\n"
    )
    assert rows(text)[1:] == ["Stálý plat (Kč/měsíc)|100,00|110,00", "Kapacita (Kč/m3)|140,00"]


def test_a_column_that_starts_like_a_corner_but_names_a_time_of_use():
    text = "Sazba Spotřeba v NT Stálý plat\nKč/MWh Kč/měsíc\nD25d 900,00 80,00\n"
    assert rows(text)[0] == "Sazba|Spotřeba v NT Kč/MWh|Stálý plat Kč/měsíc"


def test_aligned_figures_beside_the_two_lines_of_their_label_are_one_price():
    text = """\
Sazba                            D01d      D02d
Plat (Kč/měsíc)                100,00    110,00
Cena za provoz nesíťové         15,57
infrastruktury (Kč/měsíc)       12,87
"""
    assert rows(text)[2] == "Cena za provoz nesíťové infrastruktury (Kč/měsíc)|15,57/12,87"


def test_a_corner_after_the_word_for_product_is_no_product():
    text = "Produkt Distribuční sazba Dodávka Stálý plat\nKč/MWh Kč/měsíc\nD01d 900,00 80,00\n"
    assert rows(text)[0] == "Distribuční sazba|Dodávka Kč/MWh|Stálý plat Kč/měsíc"


def test_a_heading_under_a_row_of_units_names_no_column():
    text = f"Roční odběr Dodávka Stálý plat\nKč/MWh Kč/měsíc\nCeny pro rok 2026\n{TWO}"
    assert rows(text)[0] == NAMES


def test_a_long_header_with_commas_is_no_sentence():
    names = ["Cena za dodávku plynu, kterou určujeme my (Kč/MWh)", "Stálý měsíční plat (Kč/měsíc)"]
    assert rows(f"Roční odběr {' '.join(names)}\n{TWO}")[0].split("|")[1:] == names


def test_the_groups_of_the_second_of_two_headers_stay_with_it():
    groups = "Obchodní část Distribuční část\nRoční odběr"
    text = (
        f"{groups}{' Plyn Kč/MWh Stálý plat Kč/měsíc' * 2}\n"
        f"{groups}{' Plyn Kč/MWh Kapacita Kč/m3' * 2}\n"
        f"{FOUR}nad 63 do 630 850,00 60,00 200,00 140,00\n"
    )
    assert rows(text)[3] == "Roční odběr|Obchodní část|Distribuční část"


def test_lines_above_the_name_of_an_only_column_head_nothing():
    text = "Měsíc\nPřehled\nPrůměr\nCena Kč/MWh\nleden 2026 2 900,00\n"
    assert rows(text)[0].endswith("|Cena Kč/MWh")
    assert prose(text) == ["Měsíc", "Přehled", "Průměr"]


def test_a_list_of_groups_takes_its_corner_with_it():
    text = f"{RATES}Produkt\nBěžná\nAkumulace\nPřímotop\nPlat Kč/měsíc 89,00 79,00 69,00\n"
    assert rows(text)[1:] == ["Plat Kč/měsíc|89,00|79,00|69,00"]
    assert prose(text) == []


def test_a_sentence_between_the_two_figures_of_a_price_is_not_its_label():
    text = f"{RATES}Plat Kč/měsíc 100,00\nPlatí i pro chaty.\n(121,00)\nDěkujeme.\n"
    assert rows(text)[1] == "Plat Kč/měsíc|100,00/(121,00)"
    assert "Platí i pro chaty." in prose(text)


def test_a_blank_fee_among_bands_down_is_not_a_merged_cell():
    text = (
        "Roční odběr Dodávka Kč/MWh Stálý plat Kč/měsíc\n"
        "do 1,89 2 900,00\nnad 1,89 do 15 2 800,00 80,00\n"
    )
    assert rows(text)[1:] == ["do 1,89|2 900,00", "nad 1,89 do 15|2 800,00|80,00"]


def test_headings_that_are_listed_before_the_rows_of_their_sides_are_left_out():
    headings = "Cena za dodávku\nCena za distribuci\nDaň z elektřiny\nCena celkem\n"
    text = f"{RATES}{headings}Vysoký tarif 900,00 800,00 700,00\n"
    assert rows(text)[1:] == ["Vysoký tarif|900,00|800,00|700,00"]
    assert prose(text) == []


def test_a_late_row_that_does_not_fit_the_header_above_takes_the_one_below():
    text = (
        "Sazba C01d C02d\nDistribuce Kč/MWh 900,00 800,00\n"
        "Pro domácnosti platí jiné ceny, které uvádíme v tabulce níže.\n"
        f"Stálý plat Kč/měsíc 89,00 79,00 69,00\n{RATES}Distribuce Kč/MWh 600,00 500,00 400,00\n"
    )
    assert rows(text)[2:4] == ["D01d|D25d|D45d", "Stálý plat Kč/měsíc|89,00|79,00|69,00"]


def test_the_last_row_of_a_table_is_not_paired_with_the_first_of_the_next():
    header = "Skupina Přirážka (Kč/MWh) Stálý plat (Kč/měsíc)\n"
    text = f"{header}Chata 363,00 143,99\nCeny bez DPH\n{header}Byt 300,00 119,00\n"
    assert rows(text)[1::2] == ["Chata|363,00|143,99", "Byt|300,00|119,00"]


def test_pairs_that_are_wrapped_at_their_slash():
    text = f"{RATES}Plat Kč/měsíc\n100,00 /\n121,00\n200,00 /\n242,00\n300,00 /\n363,00\n"
    assert rows(text)[1] == "Plat Kč/měsíc|100,00/121,00|200,00/242,00|300,00/363,00"


def test_a_label_that_is_wrapped_over_its_net_and_its_gross_row():
    text = f"{RATES}z toho provoz bez DPH 3,00 3,00 3,00\n"
    text += "datového centra [Kč/měs.] s DPH 3,63 3,63 3,63\n"
    assert rows(text)[1].startswith("z toho provoz datového centra [Kč/měs.]|3,00/3,63|")


def test_a_list_for_all_rates_is_not_under_the_header_of_some():
    text = f"{RATES}Distribuce Kč/MWh 900,00 800,00 700,00\n"
    text += "Položka Jednotka bez DPH s DPH\nDaň z elektřiny Kč/MWh 28,30 34,24\n"
    assert rows(text)[2] == "Položka|Jednotka bez DPH s DPH"


def test_a_header_of_rates_is_no_name_of_a_group():
    groups = "Byt D01d, D02d\nBojler D25d, D26d\nTeplo D45d, D56d\n"
    text = f"{groups}Ceny od 1. 1. 2026\n{RATES}Distribuce Kč/MWh 900,00 800,00 700,00\n"
    assert rows(text)[0] == "D01d|D25d|D45d"


def test_three_hyphens_for_an_empty_cell():
    assert rows(f"{RATES}Nízký tarif Kč/MWh --- 800,00 700,00\n")[1].endswith("|---|800,00|700,00")


@pytest.mark.parametrize("between", ["", "\n"])
def test_row_numbers_between_the_unit_and_the_first_figure(between):
    lines = (
        f"Měsíční plat podle velikosti Kč/měsíc {n}{between}124,00 110,00 120,00"
        for n in range(1, 9)
    )
    table = rows(RATES + "\n".join(lines))
    assert {row.partition("|")[2] for row in table[1:]} == {"124,00|110,00|120,00"}


def test_bands_whose_edges_have_a_column_each():
    text = "Roční odběr Dodávka Kč/MWh Stálý plat Kč/měsíc\n0 1,89 900,00 80,00\n"
    text += "1,89 7,56 850,00 90,00\n7,56 15 800,00 95,00\n"
    assert [row.partition("|")[0] for row in rows(text)[1:]] == [
        "0 - 1,89",
        "1,89 - 7,56",
        "7,56 - 15",
    ]


def test_bands_whose_edges_have_a_row_each():
    text = "nad 0 1,89 7,56\ndo (včetně) 1,89 7,56 15\nDodávka Kč/MWh 900,00 850,00 800,00\n"
    assert rows(text) == ["≤ 1,89|≤ 7,56|≤ 15", "Dodávka Kč/MWh|900,00|850,00|800,00"]


def test_a_row_of_crosses_with_one_figure():
    assert rows(f"{RATES}Jistič Kč/měsíc x x 221,88\n")[1] == "Jistič Kč/měsíc|x|x|221,88"


def test_net_and_gross_as_labels_of_two_lines_of_figures():
    row = "{}\nbez DPH\ns DPH\n" + "100,00\n121,00\n" * 3
    text = RATES + row.format("A Dodávka\nKč/MWh") + row.format("B Plat\nKč/měsíc")
    assert [row.partition("|")[0] for row in rows(text)[1:]] == [
        "A Dodávka Kč/MWh",
        "B Plat Kč/měsíc",
    ]


def test_a_price_with_its_own_unit_under_a_table_of_bands():
    text = f"Roční odběr Dodávka Kč/MWh Stálý plat Kč/měsíc\n{TWO}Operátor trhu (Kč/MWh) 4,06\n"
    assert rows(text)[2:] == ["Operátor trhu (Kč/MWh)|4,06"]


def test_the_first_rows_caption_is_no_name_of_a_column():
    text = f"Roční odběr Dodávka\nKč/MWh\nStálý plat\nKč/měsíc\nSvícení a spotřebiče\n{TWO}"
    assert rows(text)[0] == NAMES


def test_rows_under_months_do_not_take_the_header_below_them():
    months = "Období Leden 2026 Únor 2026\nCena za plyn (Kč/MWh) 900,00 800,00\n"
    text = f"{months}Pásmo do 1,89 nad 1,89 do 7,56 nad 7,56\nPlat Kč/měsíc 80,00 90,00 95,00\n"
    assert rows(text)[:2] == ["Období|Leden 2026|Únor 2026", "Cena za plyn (Kč/MWh)|900,00|800,00"]


def test_a_title_in_lower_case_is_not_the_rest_of_the_name_above_it():
    assert prose("Plamen SPOT\nceník plynu pro firmy\n") == ["Plamen SPOT", "ceník plynu pro firmy"]


def test_the_word_on_vat_after_the_second_line_of_each_pair():
    text = f"{RATES}Plat Kč/měsíc\n" + "100,00\n121,00 s DPH\n" * 3
    assert rows(text)[1] == "Plat Kč/měsíc" + "|100,00/121,00" * 3


def test_months_in_figures_over_their_columns():
    text = "Období dodávky 01/2026 02/2026 03/2026\nCena plynu (Kč/MWh) 900,00 800,00 700,00\n"
    assert rows(text)[0] == "Období dodávky|01/2026|02/2026|03/2026"


def test_a_side_with_its_basis_heads_the_labels_in_lower_case_under_it():
    text = f"{RATES}celková cena bez DPH\nodebraná elektřina Kč/MWh 900,00 800,00 700,00\n"
    assert prose(text) == ["celková cena bez DPH"]


def test_a_wide_band_in_one_table_shows_how_far_a_merged_cell_of_another_reaches():
    text = "Roční odběr Stálý plat Kč/měsíc\ndo 7,56 95,00\nnad 7,56 do 63 145,00\nPodrobné ceny.\n"
    text += (
        "Pásmo 0 – 1,89 1,89 – 7,56 7,56 – 15 15 – 25 25 – 63\nStálý plat Kč/měsíc 95,00 145,00\n"
    )
    grid = [block for block in blocks(text) if isinstance(block, Grid)][-1]
    assert [cell.right - cell.left for cell in grid.rows[-1][1:]] == [2, 3]


def test_a_row_of_figures_that_has_run_into_a_label_is_an_error():
    text = f"{RATES}Plat Kč/měsíc ? ? 200,00 ? a ? ? 300,00 ? a\nplat Kč/měsíc 10,00 20,00 30,00\n"
    (run,) = readers.read(text.encode()).blocks
    assert [each.code for each in rebuild(run, load_reference(()))[1]] == ["unread-figure"]


def test_months_in_lower_case_over_their_columns():
    text = "Období dodávky leden 2026 únor 2026\nCena plynu (Kč/MWh) 900,00 800,00\n"
    assert rows(text)[0] == "Období dodávky|leden 2026|únor 2026"


def test_something_free_in_a_list_of_selling_points_is_no_price():
    text = f"{RATES}Plat Kč/měsíc 89,00 79,00 69,00\n• zákaznickou linku zdarma\n"
    assert prose(text) == ["• zákaznickou linku zdarma"]
