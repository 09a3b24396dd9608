"""Next year's regulated prices, from sheets whose round figures show the arithmetic."""

import csv
import json
from pathlib import Path

import pytest
from ceniky.reference import load_reference

FULL = """\
{supplier} s.r.o.
Ceník zemního plynu pro domácnosti
Produkt: Plamínek
Distribuční území GasNet, s.r.o.
Platnost od {start}
Ceny jsou bez DPH. Sazba DPH je 21 %.

Roční odběr (MWh/rok)\tdo 15\tnad 15 do 63
Obchodní část ceny\t\t
Cena za odebraný plyn (Kč/MWh)\t1 000,00\t1 000,00
Stálý měsíční plat (Kč/měsíc)\t100,00\t100,00
Cena za distribuci\t\t
Cena za distribuovaný plyn (Kč/MWh)\t{small}\t{large}
Stálý měsíční plat (Kč/měsíc)\t150,00\t250,00
{operator}
"""
APART = "Cena za činnosti operátora trhu (Kč/MWh)\t5,00\t5,00"
INSIDE = (
    "\nCena za distribuovaný plyn obsahuje cenu za činnosti operátora trhu ve výši 5,00 Kč/MWh."
)


def sheet(name, start="1. 1. 2031", small="400,00", large="300,00", operator=APART):
    text = FULL.format(
        supplier=name.title(), start=start, small=small, large=large, operator=operator
    )
    Path(f"{name}.txt").write_text(text, encoding="utf-8")
    return f"{name}.txt"


def written():
    rows = csv.DictReader(Path("ref.csv").read_text(encoding="utf-8").splitlines())
    return {(row["component"], row["for"]): row for row in rows}


def findings(ceniky, file):
    report = json.loads(ceniky("check", file, "--reference=ref.csv", "--format=json").stdout)
    return [finding["code"] for finding in report["files"][0]["findings"]]


def test_a_fee_inside_distribution_is_kept_so_and_billed_once(ceniky):
    folded = sheet("jedna", small="405,00", large="305,00", operator=INSIDE)
    assert ceniky("reference", folded, "-o", "ref.csv").returncode == 0
    row = written()["distribution_energy", "0-15"]
    assert (row["net"], row["includes"], row["valid_to"]) == (
        "405.00",
        "market_operator",
        "2031-12-31",
    )
    assert row["source"].startswith("jedna.txt (sha256:")
    asked = ["--mwh=10", "--regulated-on=2031-06-01", "--reference=ref.csv", "--format=json"]
    [bill] = json.loads(ceniky("quote", "good.txt", *asked).stdout)["quotes"]
    assert bill["net"] == f"{10 * (1000 + 405) + 12 * (110 + 150)}.00"
    assert "regulated-differs" not in findings(ceniky, sheet("druha"))


def test_a_fee_inside_and_a_fee_apart_agree(ceniky):
    folded = sheet("jedna", small="405,00", large="305,00", operator=INSIDE)
    ceniky("reference", folded, sheet("druha", "1. 3. 2031"), "-o", "ref.csv")
    row = written()["distribution_energy", "0-15"]
    assert (row["net"], row["includes"], row["valid_from"]) == ("400.00", "", "2031-01-01")
    assert "jedna.txt" in row["source"] and "druha.txt" in row["source"]


def test_a_figure_in_dispute_is_reported_and_left_out(ceniky):
    sheets = sheet("jedna"), sheet("druha", "1. 3. 2031", small="401,00")
    run = ceniky("reference", *sheets, "-o", "ref.csv")
    assert run.returncode == 0
    assert "0–15 MWh is left out, as the sheets disagree: 400.00 in jedna.txt" in run.stderr
    assert [whom for what, whom in written() if what == "distribution_energy"] == ["15-63"]


def test_a_change_that_a_sheet_dates_starts_a_new_row(ceniky):
    sheets = sheet("jedna"), sheet("druha", "1. 8. 2031", small="401,00")
    Path("druha.ceniky.toml").write_text("regulated_from = 2031-07-01")
    rows = csv.DictReader(ceniky("reference", *sheets).stdout.splitlines())
    assert [
        (row["valid_from"], row["valid_to"], row["net"])
        for row in rows
        if (row["component"], row["for"]) == ("distribution_energy", "0-15")
    ] == [("2031-01-01", "2031-06-30", "400.00"), ("2031-07-01", "2031-12-31", "401.00")]


def test_a_sheet_is_not_confirmed_by_its_own_figures_alone(ceniky):
    one, other = sheet("jedna"), sheet("druha")
    ceniky("reference", one, "-o", "ref.csv")
    assert "not-compared" in findings(ceniky, one)
    assert "not-compared" not in findings(ceniky, other)
    Path("edited.json").write_text(ceniky("extract", one).stdout.replace('"400.00"', '"410.00"'))
    assert "regulated-differs" in findings(ceniky, "edited.json")
    ceniky("reference", one, other, "-o", "ref.csv")
    assert "not-compared" not in findings(ceniky, one)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"small": "400 000,00"}, "it fails its checks"),
        ({"start": ""}, "it states no date"),
        ({"start": "1. 11. 2026"}, "its regulated prices have no date, and are not those of 2026"),
    ],
)
def test_a_sheet_that_cannot_be_used_is_named(ceniky, changes, reason):
    run = ceniky("reference", sheet("jedna", **changes), "-o", "ref.csv")
    assert run.returncode == 1 and f"jedna.txt: left out, as {reason}" in run.stderr
    assert not Path("ref.csv").exists()


def test_no_input_is_overwritten(ceniky):
    assert ceniky("reference", "good.txt", "-o", "good.txt").returncode == 2
    assert ceniky("reference", "-o", "ref.csv").returncode == 2


def test_electricity_comes_back_as_the_regulator_published_it(ceniky, samples):
    ceniky("reference", samples / "vodnikuv-jez-electricity.json", "-o", "ref.csv")
    [rows] = load_reference([Path("ref.csv")]).overlays
    official = load_reference().rows("electricity", "cez", rows[0].valid_from)
    assert len(rows) > 100
    assert {row[4:8] for row in rows} <= {row[4:8] for row in official}


def test_what_is_built_in_and_its_gaps(ceniky):
    lines = [" ".join(line.split()) for line in ceniky("reference").stdout.splitlines()]
    assert "gas gasnet 2022–2024 complete" in lines and "gas gasnet 2025 none" in lines
    assert "gas gasd 2026 lacks distribution_fixed for 7.56–15 MWh" in lines
    assert "electricity cez 2024–2025 lacks business rates" in lines
