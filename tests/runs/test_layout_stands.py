"""A table that kept its columns is not cut anew to explain something away."""

import ceniky
import pytest

TITLE = "Vzor a.s.\n\n# Ceník elektřiny Základ\n\nPlatí od 1. 1. 2026\n\n"


def table(*rows):
    header, *body = ("| " + " | ".join(row) + " |\n" for row in rows)
    return header + "|---" * len(rows[0]) + "|\n" + "".join(body)


def read(text):
    return ceniky.extract(text.encode(), name="sheet.md")


def test_a_misprint_is_not_mended_by_pairing_the_rows_otherwise():
    rows = [("Sazba", "DPH", "Dodávka Kč/MWh", "Stálý plat Kč/měsíc")]
    for rate, net in (("D01d", "3 000,00"), ("D02d", "2 000,00"), ("D25d", "3 000,00")):
        rows += [(rate, "bez DPH", net, "100,00"), ("", "s DPH", "3 630,00", "121,00")]
    errors = [f.code for f in read(TITLE + table(*rows)).findings if f.severity == "error"]
    assert errors == ["vat-mismatch"]


def test_a_minus_stays():
    rows = [("Sazba", "Přirážka Kč/MWh", "Stálý plat Kč/měsíc")]
    rows += [(rate, "- 100,00 (- 121,00)", "90,00 (108,90)") for rate in ("D01d", "D02d")]
    (tariff,) = read(f"{TITLE}Účtujeme spotovou cenu OTE.\n\n{table(*rows)}").tariffs
    assert {p.net for p in tariff.prices if p.component == "supply_markup"} == {-100}


def test_a_refusal_stays():
    rows = [("Sazba", "D02d"), ("Elektřina Kč/MWh", "1 000,00"), ("Paušál Kč/měsíc", "40,00")]
    with pytest.raises(ceniky.NoTariffError, match="buys"):
        read(f"Vzor a.s.\n\n# Výkup přetoků\n\n{table(*rows)}")


def test_words_in_a_cell_keep_the_only_figure_in_its_column():
    extraction = read(f"{TITLE}Sazba\tD01d\tD02d\nDodávka Kč/MWh\tdohodou\t3 100,00\n")
    assert [price.rate for price in extraction.tariffs[0].prices] == ["D02d"]


def test_aligned_fields_are_not_one_wrapped_cell():
    text = (
        "Ceník plynu\n\nProdukt:        Kamna\nPlatí od:       1. 7. 2026\n\n"
        "Roční odběr MWh     Dodávka Kč/MWh     Stálý plat Kč/měsíc\n"
        "0 - 7,56                  1 000,00                   90,00\n"
        "7,56 - 63                   900,00                  110,00\n"
    )
    (tariff,) = read(text).tariffs
    assert (tariff.product, str(tariff.valid_from)) == ("Kamna", "2026-07-01")
