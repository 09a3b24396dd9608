"""How a run of words and numbers is cut into cells."""

import pytest
from runs.copies import prose, rows

RATES = "Sazba D01d D25d D45d\n"


@pytest.mark.parametrize(
    ("figures", "cells"),
    [
        ("2 100,00 14 200,00 900,00", "2 100,00|14 200,00|900,00"),
        ("110 133,10 120 145,20 99 119,79", "110/133,10|120/145,20|99/119,79"),
        ("110 120 130", "110|120|130"),
        ("100,00 200,00 300,00 121,00 242,00 363,00", "100,00/121,00|200,00/242,00|300,00/363,00"),
        ("– 200,00 300,00 – 242,00 363,00", "–|200,00/242,00|300,00/363,00"),
        ("– 200,00 300,00\n(242,00) (363,00)", "–|200,00/(242,00)|300,00/(363,00)"),
        ("– – 200,00 242,00 300,00 363,00", "–|200,00/242,00|300,00/363,00"),
        ("0,00 0,00 0,00 0,00 0,00 0,00", "0,00/0,00|0,00/0,00|0,00/0,00"),
        ("41,00 47,0 0 52,00", "41,00|47,00|52,00"),
        ("–\n2 000,00\n(2 420,00)\n–", "–|2 000,00/(2 420,00)|–"),
        (
            "1 000,00 (1 210,00) 2\n000,00 (2 420,00) 1 100,00 (1\n331,00)",
            "1 000,00/(1 210,00)|2 000,00/(2 420,00)|1 100,00/(1 331,00)",
        ),
    ],
)
def test_a_row_is_cut_by_vat_and_by_the_count_of_rates(figures, cells):
    assert rows(f"{RATES}Stálý plat (Kč/měsíc) {figures}\n")[1] == f"Stálý plat (Kč/měsíc)|{cells}"


def test_a_band_does_not_lend_its_edge_to_the_price_after_it():
    text = "Pásmo Cena (Kč/MWh)\ndo 1,89 955,00\nnad 1,89 do 15 940,00\nnad 15 do 630 910,00\n"
    assert rows(text)[1:] == ["do 1,89|955,00", "nad 1,89 do 15|940,00", "nad 15 do 630|910,00"]


def test_row_numbers_are_no_figures_even_when_stuck_to_one():
    text = (
        f"{RATES}Dodávka Kč/MWh 900,00 910,00 920,00 11\nDistribuce Kč/MWh 100,00 90,00 80,00 12\n"
        "Celkem Kč/MWh 1 000,00 1 000,00 1 000,00 131 210,00 1 210,00 1 210,00\n"
    )
    assert rows(text)[1:] == [
        "Dodávka Kč/MWh|900,00|910,00|920,00",
        "Distribuce Kč/MWh|100,00|90,00|80,00",
        "Celkem Kč/MWh" + "|1 000,00/1 210,00" * 3,
    ]


def test_a_figure_that_starts_with_the_next_row_number_stays_whole():
    text = f"{RATES}Plat Kč/měsíc 5,00 6,05 7,00 31\nJistič Kč/měsíc 310,00 320,00 335,00 32\n"
    assert rows(text)[2].endswith("|335,00")


@pytest.mark.parametrize(
    "printed",
    [
        "Stálý plat (Kč/měsíc) bez DPH 100,00 110,00 120,00\ns DPH 121,00 133,10 145,20",
        "100,00 110,00 120,00\nStálý plat (Kč/měsíc)\n121,00 133,10 145,20",
        "Stálý 100,00 110,00 120,00\nKč/měsíc\nplat 121,00 133,10 145,20",
        "Stálý\nKč/měsíc 100,00 121,00 110,00 133,10 120,00 145,20\nplat",
    ],
)
def test_a_label_may_stand_between_and_after_its_figures(printed):
    label, figures = rows(f"{RATES}{printed}\n")[1].split("|", 1)
    assert label.replace("(", "").replace(")", "") == "Stálý plat Kč/měsíc"
    assert figures == "100,00/121,00|110,00/133,10|120,00/145,20"


def test_zeros_above_and_below_their_label_are_one_row():
    zeros = "0,00 0,00 0,00 0,00"
    text = f"Sazba D01d D02d D25d D45d\n{zeros}\nPOZE (Kč/A/měsíc)\n{zeros}\n"
    assert rows(text)[1:] == ["POZE (Kč/A/měsíc)" + "|0,00/0,00" * 4]


def test_a_sentence_may_part_a_row_from_its_last_figure():
    text = (
        f"{RATES}Plat Kč/měsíc 100,00 (121,00) – 200,00\nPlatí i pro chaty. (242,00)\nDěkujeme.\n"
    )
    assert rows(text)[1] == "Plat Kč/měsíc|100,00/(121,00)|–|200,00/(242,00)"
    assert "Platí i pro chaty." in prose(text)


@pytest.mark.parametrize(
    "words",
    [
        "Podnikatelé platí daň ve výši 30,60 Kč/MWh bez DPH.",
        "Přirážka činí 300,00 Kč/MWh bez DPH (363,00 Kč/MWh\ns DPH).",
        "Infolinka\n800 123 456",
        "Jiřička s.r.o., IČO 12345678, tel. 596 110 480 1",
        "Celkem Kč/měsíc\n92,91 + plat za jistič",
    ],
)
def test_amounts_among_words_are_no_row(words):
    text = f"{RATES}Plat (Kč/měsíc) 100,00 110,00 120,00\nDěkujeme za přízeň.\n{words}\n"
    assert len(rows(text)) == 2


def test_a_header_several_rows_deep_is_shared_out():
    text = (
        "Roční odběr\nObchodní část Distribuční část\nCena za\nplyn Stálý plat Cena za plyn\n"
        "Stálý\nplat\nKč/MWh Kč/měsíc Kč/MWh Kč/měsíc\ndo 1,89 900,00 80,00 700,00 110,00\n"
    )
    assert rows(text)[:2] == [
        "Roční odběr|Obchodní část|Distribuční část",
        "Roční odběr" + "|Cena za plyn Kč/MWh|Stálý plat Kč/měsíc" * 2,
    ]


def test_periods_that_have_run_together_are_told_apart():
    text = (
        "Roční odběr od zahájení dodávky\ndo 31. 12. 2026\nod 1. 1. 2027\ndo 1,89 900,00 850,00\n"
    )
    assert rows(text)[0] == "Roční odběr|od zahájení dodávky do 31. 12. 2026|od 1. 1. 2027"


def test_lower_edges_on_a_line_of_their_own_make_no_columns():
    text = "nad 1,89 nad 7,56\nPásmo do 1,89 do 7,56 do 15\nCena (Kč/MWh) 930,00 920,00 910,00\n"
    assert rows(text)[0] == "do 1,89|do 7,56|do 15"


def test_aligned_text_is_read_down_its_columns_and_without_the_prose_beside_it():
    text = """\
                    Cena za    Stálý plat
Roční odběr            plyn    dodavateli       Jak vám můžeme dnes pomoci
                     Kč/MWh      Kč/měsíc       Rádi vám poradíme po celý den.
vařím
                     930,00         80,00       Volejte nám na naši linku,
do 1,89
topím                                           nebo nám raději napište dopis.
                     910,00         90,00       Odpovíme vám vždy do týdne.
nad 1,89 do 63
nad 63 do 630        890,00         95,00
"""
    assert [row.split("|", 1)[1] for row in rows(text)] == [
        "Cena za plyn Kč/MWh|Stálý plat dodavateli Kč/měsíc",
        *("930,00|80,00", "910,00|90,00", "890,00|95,00"),
    ]
    assert [row.split("|")[0] for row in rows(text)[1:3]] == ["do 1,89", "nad 1,89 do 63"]


def test_a_title_that_was_drawn_after_the_small_print_goes_first():
    small = "".join(f"Toto je poznámka číslo {n} pod čarou.\n" for n in range(9))
    text = f"{small}plyn Hnízdo\nCENÍK PLYNU\n{RATES}Plat (Kč/měsíc) 100,00 110,00 120,00\n"
    assert prose(text)[:2] == ["CENÍK PLYNU", "plyn Hnízdo"]


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ("Přirážka (Kč/MWh) −1 115,00 −115,00", "Přirážka (Kč/MWh)|−1 115,00|−115,00"),
        ("Přirážka (Kč/MWh) - 100,00 (- 121,00)", "Přirážka (Kč/MWh)|- 100,00/(- 121,00)"),
        ("Stálý plat (Kč/měsíc) 100 110 A", "Stálý plat (Kč/měsíc)|100|110"),
        ("Celkem Kč/rok 2 137,78 2 738,04", "Celkem Kč/rok|2 137,78|2 738,04"),
        ("Jistič (Kč/měsíc) –\n121,00\n(100,00) 14.\n", "Jistič (Kč/měsíc)|–|121,00/(100,00)"),
        (
            "2. Distribuce v nízkém\ntarifu Kč/MWh 100,00 110,00",
            "2. Distribuce v nízkém tarifu Kč/MWh|100,00|110,00",
        ),
        (
            "Dodávka, 1.–12.\nměsíc Kč/MWh 3 000,00 3 100,00",
            "Dodávka, 1.–12. měsíc Kč/MWh|3 000,00|3 100,00",
        ),
        (
            "Celkem (Kč/MWh) 6 344,42 5 243,34 3 518,96 2 908,21",
            "Celkem (Kč/MWh)|6 344,42/5 243,34|3 518,96/2 908,21",
        ),
        (
            "Paušál (Kč/měsíc)\nbez DPH\n100,00\n110,00\ns DPH\n121,00\n133,10",
            "Paušál (Kč/měsíc)|100,00/121,00|110,00/133,10",
        ),
    ],
)
def test_a_row_under_two_rates(text, row):
    assert rows(f"Sazba D01d D02d\n{text}")[1:] == [row]


def test_the_last_band_of_a_header_before_a_monthly_fee():
    text = "Roční odběr do 63 nad 63\nMěsíční plat (Kč/měsíc) 100,00 110,00"
    assert rows(text) == ["do 63|nad 63", "Měsíční plat (Kč/měsíc)|100,00|110,00"]


def test_a_band_that_is_wrapped_stays_with_the_figures_under_it():
    text = "do 1,89\n100,00 50,00\nod 1,89\ndo 7,56\n90,00 60,00\nod 7,56\ndo 15\n80,00 70,00\n"
    assert rows(text)[1:] == ["od 1,89 do 7,56|90,00|60,00", "od 7,56 do 15|80,00|70,00"]


@pytest.mark.parametrize(
    ("top", "name"),
    [
        ("Ceník plynu\nPŘÍSTAV 12\njiřička plyn, s.r.o.", "PŘÍSTAV 12"),
        ("Jiřička a.s. · IČO 12345678 1 / 1\nplyn sestup 36\nCeník plynu", "plyn sestup 36"),
        ("Jiřička a.s. · IČO 12345678\nPevná Cena Jiřička a.s. Platí od 1. 3. 2026", "Pevná Cena"),
        ("NAPEVNOCeny plynu pro domácnosti", "NAPEVNO"),
    ],
)
def test_a_name_is_parted_from_what_stood_beside_it(top, name):
    assert name in prose(top)


@pytest.mark.parametrize(
    ("text", "cut"),
    [
        (
            "Skupina Cena (Kč/MWh)\nBěžná 100,00\nBojler 2854\n(3453,34)",
            ["Běžná|100,00", "Bojler|2854/(3453,34)"],
        ),
        ("Sazba Cena (Kč/MWh)\nD61d\n2026\n(1674,38)", ["D61d|2026/(1674,38)"]),
        ("Měsíc Cena (Kč/MWh)\nČerven 2009,60 1660,83", ["Červen|2009,60/1660,83"]),
        ("Skupina Stálý plat [Kč/měsíc]\nBěžná 69\nOhřev vody 79", ["Běžná|69", "Ohřev vody|79"]),
        (
            "Sazba Přirážka (Kč/MWh) Paušál (Kč/měsíc)\nD61d 230,00 125,00\nCeny s DPH\n"
            "Sazba Přirážka (Kč/MWh) Paušál (Kč/měsíc)\nD01d 278,30 151,25",
            ["D61d|230,00|125,00", "D01d|278,30|151,25"],
        ),
    ],
)
def test_rows_down(text, cut):
    assert [row for row in rows(text) if "Kč" not in row] == cut


def test_a_unit_under_its_figure_is_not_taken_from_the_row_above():
    text = "Dodávka [Kč/MWh]      podle denního trhu\nStálá platba\n"
    text += "                      4,30 (5,20)\n[Kč/den]\nSazba     D01d     D02d\n"
    text += "Distribuce    100,00   200,00\nDaň           28,30    28,30\n"
    assert "Stálá platba [Kč/den]|4,30/(5,20)" in rows(text)
