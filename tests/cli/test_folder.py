"""A folder of sheets over time: files beside sheets, editions, and what CI shows."""

import csv
import json
import shutil
from pathlib import Path

import pytest

CORRECT = '[[correct]]\nprinted = "1 313,00"\nto = "1 331,00"\nreason = "Confirmed"\n'


def put(name, source="good.txt", *changes):
    text = Path(source).read_text(encoding="utf-8")
    for old, new in changes:
        text = text.replace(old, new)
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


JULY = ("1. 1. 2025", "1. 7. 2025")


@pytest.mark.parametrize(
    "command",
    ["extract", "check", "list", "report", "quote --mwh 5", "export home-assistant --mwh 5"],
)
def test_every_command_uses_the_file_beside_the_sheet(ceniky, command):
    args = [*command.split(), "typo.txt"]
    if "--mwh" in args:
        args += ["--regulated-on", "2024-01-01"]
    assert ceniky(*args).returncode == 1
    Path("typo.ceniky.toml").write_text(CORRECT)
    assert ceniky(*args).returncode == 0


def test_diff_and_inspect_use_it_too(ceniky):
    Path("typo.ceniky.toml").write_text(CORRECT)
    assert ceniky("diff", "good.txt", "typo.txt").returncode == 0
    assert "note corrected" in ceniky("inspect", "typo.txt").stdout


def test_the_file_beside_a_sheet_stands_for_the_sheet(ceniky):
    Path("good.ceniky.toml").write_text(CORRECT)
    for paths in (["good.ceniky.toml"], ["good.ceniky.toml", "good.txt"]):
        run = ceniky("check", *paths)
        assert run.returncode == 1
        assert run.stdout.startswith("good.txt: failed") and "1 file: " in run.stdout


def test_it_cannot_outlive_its_sheet(ceniky):
    put("s/a.txt")
    Path("s/gone.ceniky.toml").write_text(CORRECT)
    for path in ("s", "s/gone.ceniky.toml"):
        run = ceniky("check", path)
        assert run.returncode == 1
        assert "s/gone.ceniky.toml: no sheet of its name lies beside it [unmatched" in run.stdout
    assert ceniky("list", "s").returncode == 0


def test_a_malformed_one_costs_only_its_own_sheet(ceniky):
    Path("good.ceniky.toml").write_text("prodcut = 'x'")
    run = ceniky("check", "good.txt", "dearer.txt")
    assert run.stderr == "good.txt: good.ceniky.toml: prodcut: there is no such key here\n"
    assert run.returncode == 3 and "dearer.txt: passed" in run.stdout


def test_list_in_each_form(ceniky):
    put("s/2025/07.txt", "dearer.txt", JULY)
    put("s/a.txt")
    ceniky("extract", "s/a.txt", "-o", "s/a.json")
    listed = json.loads(ceniky("list", "s", "--format", "json").stdout)["tariffs"]
    assert [(each["file"], each["valid_from"], each["in_force_to"]) for each in listed] == [
        ("s/a.txt", "2025-01-01", "2025-06-30"),
        ("s/2025/07.txt", "2025-07-01", None),
    ]
    [row] = csv.DictReader(ceniky("list", "s", "--format=csv", "--on=1.2.2025").stdout.splitlines())
    assert (row["id"], row["customers"], row["term_months"]) == (listed[0]["id"], "household", "")
    assert ceniky("list", "s/a.json").stdout.splitlines()[1].startswith(listed[0]["id"])
    assert ceniky("list", "s", "--on", "soon").returncode == 2
    run = ceniky("list", "s", "letter.txt")
    assert (run.returncode, len(run.stdout.splitlines())) == (3, 3)


def conflicts(ceniky, *paths):
    files = json.loads(ceniky("check", *paths, "--format", "json").stdout)["files"]
    found = [finding for file in files for finding in file["findings"]]
    return [(f["severity"], f["message"]) for f in found if f["code"] == "edition-conflict"]


def test_two_files_that_give_one_edition_different_prices(ceniky):
    [(severity, message)] = conflicts(ceniky, "good.txt", "dearer.txt")
    assert severity == "warning" and message.startswith("good.txt is the same edition")
    assert "100.00 net, 121.00 gross here and 80.00 net, 96.80 gross there" in message
    assert ceniky("check", "good.txt", "dearer.txt", "--strict").returncode == 1
    Path("good.ceniky.toml").write_text('[[accept]]\ncode = "edition-conflict"\nreason = "Known"')
    assert conflicts(ceniky, "good.txt", "dearer.txt")[0][0] == "note"
    assert ceniky("check", "good.txt").returncode == 0


def test_what_is_no_conflict(ceniky):
    put("later.txt", "dearer.txt", JULY)
    put("rounder.txt", "good.txt", ("80,00 (96,80)", "80 (96,80)"))
    ceniky("extract", "good.txt", "-o", "stored.json")
    assert conflicts(ceniky, "good.txt", "later.txt", "rounder.txt", "stored.json") == []


def changes(ceniky):
    tariffs = json.loads(ceniky("diff", "old", "new", "--format", "json").stdout)["tariffs"]
    return [tuple(each[side] and each[side]["file"] for side in ("old", "new")) for each in tariffs]


def test_folders_are_compared_by_offer_and_not_by_file(ceniky):
    put("old/a.txt")
    put("new/moved/b.txt")
    put("new/copy.txt")
    assert ceniky("diff", "old", "new").returncode == 0
    put("old/gone.txt", "good.txt", ("Plamínek", "Uhlík"))
    put("new/fresh.txt", "good.txt", ("Plamínek", "Žár"))
    put("new/july.txt", "dearer.txt", JULY)
    assert changes(ceniky) == [("a.txt", "july.txt"), ("gone.txt", None), (None, "fresh.txt")]
    run = ceniky("diff", "old", "new", "--format", "markdown")
    assert run.returncode == 1
    assert "A new edition: a.txt → july.txt" in run.stdout and "| +25.00 % |" in run.stdout
    assert "### Removed: Jiskra Plyn s.r.o., Uhlík" in run.stdout


def test_a_name_that_was_put_right_is_a_change_of_the_same_tariff(ceniky):
    put("old/a.txt")
    shutil.copytree("old", "new")
    Path("new/a.ceniky.toml").write_text('product = "Plamen"')
    assert changes(ceniky) == [("a.txt", "a.txt")]


def test_an_empty_folder_and_files_with_faults(ceniky):
    Path("old").mkdir()
    put("new/typo.txt", "typo.txt")
    run = ceniky("diff", "old", "new")
    assert run.returncode == 1 and "new/typo.txt has errors" in run.stdout
    put("new/letter.txt", "letter.txt")
    run = ceniky("diff", "old", "new")
    assert run.returncode == 3 and "new/letter.txt could not be read" in run.stdout


def test_github_gets_errors_first_and_the_whole_report_in_the_summary(ceniky, monkeypatch):
    for number in range(12):
        put(f"s/{number}.txt", "good.txt", ("Platnost od 1. 1. 2025", ""))
    put("s/z_*.txt", "typo.txt")
    Path("summary.md").write_text("Before\n")
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", "summary.md")
    run = ceniky("check", "s", "--strict", "--format", "github")
    assert "title=vat-mismatch" in run.stdout.splitlines()[0]
    page = Path("summary.md").read_text(encoding="utf-8")
    assert page.startswith("Before\n## ceniky check\n\n13 files: ")
    assert page.count("not-stated") == 12 and "### s/z\\_\\*.txt: failed" in page


@pytest.mark.parametrize(("tool", "status"), [("home-assistant", 0), ("evcc", 2)])
def test_a_sensor_is_for_home_assistant(ceniky, samples, tool, status):
    sheet = samples / "vodnikuv-jez-electricity.json"
    run = ceniky("export", tool, sheet, "--rate=D25d", "--low-sensor=binary_sensor.hdo")
    assert run.returncode == status
    assert ("is_state('binary_sensor.hdo', 'on')" in run.stdout) == (status == 0)
