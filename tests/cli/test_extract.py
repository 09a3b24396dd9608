import csv
import io
import json
import os
import shutil
from importlib.metadata import version
from pathlib import Path

import jsonschema
import openpyxl
import pytest
from ceniky import pipeline


def nets(text, component="supply_fixed"):
    prices = json.loads(text)["tariffs"][0]["prices"]
    return [price["net"] for price in prices if price["component"] == component]


def test_a_sheet_gives_json_that_fits_the_schema(ceniky):
    run = ceniky("extract", "good.txt")
    assert run.returncode == 0
    assert nets(run.stdout) == ["80.00", "90.00", "110.00"]
    assert "note:" not in run.stderr
    jsonschema.validate(json.loads(run.stdout), json.loads(ceniky("schema").stdout))


def test_a_sheet_with_errors_is_still_written(ceniky):
    run = ceniky("extract", "typo.txt")
    assert run.returncode == 1
    assert nets(run.stdout, "supply_energy") == ["1200.00", "1100.00", "1000.00"]
    assert "[vat-mismatch]" in run.stderr
    jsonschema.validate(json.loads(run.stdout), json.loads(ceniky("schema").stdout))


def test_warnings_count_under_strict(ceniky):
    Path("undated.txt").write_bytes(Path("good.txt").read_bytes().replace(b"od 1. 1. 2025", b""))
    assert ceniky("extract", "undated.txt").returncode == 0
    assert ceniky("extract", "undated.txt", "--strict").returncode == 1


@pytest.mark.parametrize("command", ["extract", "check"])
@pytest.mark.parametrize("name", ["missing.pdf", "empty.pdf", "letter.txt", "folder", "x" * 300])
def test_what_cannot_be_read_gets_one_line(ceniky, command, name):
    Path("empty.pdf").touch()
    Path("folder").mkdir()
    run = ceniky(command, name)
    assert run.returncode == 3
    [line] = run.stderr.splitlines()
    assert line.startswith(f"{name}: ")
    assert "internal error" not in line
    assert run.stdout == "" or command == "check"


@pytest.mark.parametrize(
    "args",
    [
        [],
        ["good.txt", "dearer.txt"],
        ["good.txt", "--engine", "eyes"],
        ["good.txt", "--jobs", "0"],
        ["good.txt", "--timeout", "nan"],
        ["good.txt", "--profiles", "missing"],
        ["good.txt", "--reference", "letter.txt"],
        ["good.txt", "-o", "good.txt"],
        ["good.txt", "-o", "letter.txt/x.json"],
    ],
)
def test_wrong_calls(ceniky, args):
    run = ceniky("extract", *args)
    assert (run.returncode, run.stdout) == (2, "")
    assert run.stderr


def test_a_batch_goes_on_past_a_bad_file_and_returns_the_highest_status(ceniky):
    Path("more").mkdir()
    shutil.copy("dearer.txt", "more/GOOD.txt")
    run = ceniky("extract", ".", "-o", "out")
    assert run.returncode == 3
    assert {path.name: nets(path.read_bytes())[0] for path in Path("out").iterdir()} == {
        "dearer.json": "100.00",
        "good.json": "80.00",
        "GOOD-2.json": "100.00",
        "typo.json": "80.00",
    }
    assert "more/GOOD.txt: written as GOOD-2.json" in run.stderr
    assert run.stderr.endswith("5 files: 3 passed, 1 failed, 1 unreadable\n")


def test_jsonl_follows_the_order_of_the_inputs(ceniky):
    run = ceniky("extract", "good.txt", "dearer.txt", "--format", "jsonl")
    assert [nets(line)[0] for line in run.stdout.splitlines()] == ["80.00", "100.00"]


def test_one_table_for_all_inputs(ceniky):
    for name in ("all.csv", "all.xlsx"):
        assert ceniky("extract", "letter.txt", "good.txt", "dearer.txt", "-o", name).returncode == 3
    rows = list(csv.DictReader(io.StringIO(Path("all.csv").read_text(encoding="utf-8"))))
    assert len(rows) == 12
    assert [row["net"] for row in rows[3::6]] == ["80.00", "100.00"]
    assert openpyxl.load_workbook("all.xlsx").worksheets[0].max_row == 13


def test_nothing_read_leaves_the_old_output(ceniky):
    Path("old.json").write_text("old")
    assert ceniky("extract", "letter.txt", "-o", "old.json").returncode == 3
    assert Path("old.json").read_text() == "old"


def test_reading_options_reach_the_pipeline(ceniky, monkeypatch):
    monkeypatch.setattr("ceniky.batch.worker.START_METHOD", "fork")
    monkeypatch.setattr(pipeline, "inspect_bytes", lambda data, name, options: repr(options))
    monkeypatch.setenv("CENIKY_PASSWORD", "heslo")
    args = ["--engine=ocr", "--profiles=.", "--no-profiles", "--reference=letter.txt"]
    expected = pipeline.Options("ocr", "heslo", (Path(),), False, (Path("letter.txt"),))
    assert ceniky("inspect", "good.txt", *args).stdout == f"{expected!r}\n"


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (lambda *_: 1 / 0, "internal error (ZeroDivisionError: division by zero)"),
        (lambda *_: os._exit(9), "the process that was reading it crashed (exit status 9)"),
    ],
)
def test_a_fault_of_ours_is_one_line_for_a_single_file_too(ceniky, monkeypatch, fault, cause):
    monkeypatch.setattr("ceniky.batch.worker.START_METHOD", "fork")
    monkeypatch.setattr(pipeline, "open_bytes", fault)
    run = ceniky("extract", "good.txt")
    assert (run.returncode, run.stderr) == (3, f"good.txt: {cause}\n")


def test_spawned_workers_give_the_same(ceniky, monkeypatch):
    expected = ceniky("extract", "good.txt").stdout
    monkeypatch.setattr("ceniky.batch.worker.START_METHOD", "spawn")
    assert ceniky("extract", "good.txt").stdout == expected


def test_inspect_shows_labels(ceniky):
    run = ceniky("inspect", "good.txt")
    assert run.returncode == 0
    assert "supply_energy" in run.stdout


def test_version(ceniky):
    assert ceniky("--version").stdout == f"ceniky {version('ceniky')}\n"
