"""How the words around the figures become paragraphs, labels and names."""

import pytest
from ceniky.layouts.runs.phrases import split_names
from ceniky.layouts.runs.source import Piece
from runs.copies import prose, rows


@pytest.mark.parametrize(
    "lines",
    [
        ("Smlouvu uzavřete s", "Jiřička s.r.o."),
        ("KLIDNÉ", "HNÍZDO 24"),
        ("Platíte podle", "Cenového rozhodnutí"),
        ("Ceny stanoví cenové rozhodnutí", "ERÚ pro tento rok."),
        ("Poplatek odvádíme", "Energetickému regulačnímu úřadu."),
        ("Platíte tzv.", "zálohy."),
        ("Ceník plynu", "(domácnosti)"),
        ("Ceník plynu", "pro domácnosti a pro všechny malé podnikatele"),
        ("Smlouva trvá nejméně", "12 měsíců."),
    ],
)
def test_lines_that_are_one_paragraph(lines):
    assert prose("\n".join(lines)) == [" ".join(lines)]


@pytest.mark.parametrize(
    "lines",
    [
        ("Elektřina Hnízdo", "pro domácnosti"),
        ("DOMÁCNOSTI A CHATY", "plyn Hnízdo"),
        ("Rádi vám poradíme", "www.jiricka.example"),
        ("CENIK_PLYN_A", "pro domácnosti"),
        ("Strana 1 z 2", "pro domácnosti"),
        ("Rádi vám poradíme", "plyn | domácnosti | Hnízdo"),
        ("Plyn | domácnosti | Hnízdo", "pro malé odběry"),
        ("Kontakty:", "Infolinka: zdarma pro všechny"),
        ("Co získáte", "• pevnou cenu"),
        ("Děkujeme za přízeň.", "jiřička vám poradí"),
        ("Produkt: Hnízdo", "pro domácnosti"),
        ("Ceník plynu", "pro domácnosti"),
        ("CENÍK PLYNU", "HNÍZDO"),
        ("HNÍZDO", "STÁLÝ PLAT"),
        ("STÁLÝ PLAT", "HNÍZDO"),
        ("CELKOVÁ CENA", "měsíční platby"),
        ("Měsíční plat za příkon", "jistič do 3×10 A"),
        ("1. Dodávka elektřiny", "vysoký tarif Kč/MWh"),
        ("Vysoký tarif Kč/MWh", "nízký tarif Kč/MWh"),
    ],
)
def test_lines_that_stay_apart(lines):
    assert prose("\n".join(lines)) == list(lines)


@pytest.mark.parametrize(
    "names",
    [
        ("Cena za dodávku ve VT", "Stálý plat"),
        ("Cena za Plyn", "Stálý plat"),
        ("Produkt Hnízdo", "Produkt Křídlo"),
        ("cena za distribuci", "stálý měsíční plat", "roční cena za kapacitu", "součet"),
        ("do 31. 12. 2026", "od 1. 1. 2027"),
        ("Rok 2026", "2027"),
        ("Dodávka", "VT", "NT"),
        ("Dodávka", "1. rok", "2. rok"),
        ("STÁLÝ PLAT", "Dodávka"),
        ("Poplatek OTE", "z toho činnost ERÚ"),
        ("Součet Sloupce", "Cena kWh"),
        ("Roční odběr", "od zahájení dodávky"),
    ],
)
def test_names_that_have_run_together(names):
    assert tuple(name.text for name in split_names(Piece(0, " ".join(names)))) == names


@pytest.mark.parametrize(
    ("printed", "label"),
    [
        ("Kč/měsíc\nStálý plat", "Stálý plat Kč/měsíc"),
        ("Stálý plat\nKč/měsíc", "Stálý plat Kč/měsíc"),
        ("Cena za dodávku\nvysoký tarif Kč/MWh", "vysoký tarif Kč/MWh"),
        ("Cena za dodávku\nstálý měsíční plat Kč/měsíc", "stálý měsíční plat Kč/měsíc"),
        ("Cena za distribuci\ndo 3×10 A Kč/měsíc", "do 3×10 A Kč/měsíc"),
        ("Cena za dodávku ve\nvysokém tarifu Kč/MWh", "Cena za dodávku ve vysokém tarifu Kč/MWh"),
        ("Cena za dodávku\nelektřiny Kč/MWh", "Cena za dodávku elektřiny Kč/MWh"),
        ("Cena (Kč/MWh) bez DPH\nod 1. 6. 2026 do 30. 6. 2026", "od 1. 6. 2026 do 30. 6. 2026"),
        ("Dodávka (Kč/MWh),\nod 1. 6. 2026", "Dodávka (Kč/MWh), od 1. 6. 2026"),
        ("Leden 2026 VT", "Leden 2026|VT"),
        ("Dodávka VT", "Dodávka VT"),
    ],
)
def test_the_label_of_a_row(printed, label):
    text = f"Sazba D01d D02d D25d\n{printed} 100,00 110,00 120,00\n"
    assert rows(text)[-1] == f"{label}|100,00|110,00|120,00"


@pytest.mark.parametrize(
    "top",
    [
        "Běžná Akumulace Přímotop\nSazba D01d D25d D45d\n",
        "Sazba D01d D25d D45d\nBěžná\nAkumulace\nPřímotop\n",
        "Distribuční sazba D01d D25d D45d\nbez DPH s DPH bez DPH s DPH bez DPH s DPH\n",
        "Distribuční sazba\nD01d D25d D45d\n",
    ],
)
def test_the_other_words_of_a_header_of_rates_are_neither_headings_nor_prose(top):
    text = f"{top}Plat (Kč/měsíc) 100,00 110,00 120,00\n"
    assert rows(text) == ["D01d|D25d|D45d", "Plat (Kč/měsíc)|100,00|110,00|120,00"]
    assert prose(text) == []
