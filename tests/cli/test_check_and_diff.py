import json
from pathlib import Path
from xml.etree import ElementTree


def errors(run):
    files = json.loads(run.stdout)["files"]
    return [f["code"] for file in files for f in file["findings"] if f["severity"] == "error"]


def test_check_reports_on_standard_output(ceniky):
    run = ceniky("check", "good.txt", "typo.txt")
    assert (run.returncode, run.stderr) == (1, "")
    assert run.stdout.startswith("good.txt: passed (1 tariff, 6 prices)\n")
    assert run.stdout.splitlines()[-1].startswith("2 files: 1 passed, 1 failed; 1 error, ")


def test_stored_json_is_checked_afresh(ceniky):
    ceniky("extract", "good.txt", "-o", "stored")
    assert ceniky("check", "stored").returncode == 0
    stored = Path("stored/good.json")
    stored.write_bytes(stored.read_bytes().replace(b'"1331.00"', b'"1313.00"'))
    assert errors(ceniky("check", "stored", "--format", "json")) == ["vat-mismatch"]
    assert ",line=" not in ceniky("check", "stored", "--format", "github").stdout


def test_an_annotation_points_at_the_figure(ceniky):
    run = ceniky("check", "typo.txt", "--format", "github")
    assert "::error file=typo.txt,line=10,col=18,title=vat-mismatch::" in run.stdout


def test_junit_has_a_case_for_each_file(ceniky):
    run = ceniky("check", ".", "--format", "junit")
    root = ElementTree.fromstring(run.stdout)
    assert run.returncode == 3
    assert [root.get(key) for key in ("tests", "failures", "errors")] == ["4", "1", "1"]


def test_ignore_accepts_a_kind_of_finding(ceniky):
    run = ceniky("check", "typo.txt", "--ignore", "not-stated,vat-mismatch", "--format", "json")
    assert (run.returncode, errors(run)) == (0, [])
    assert json.loads(run.stdout)["summary"]["ignored"] >= 1


def test_a_misspelt_code_is_a_wrong_call(ceniky):
    run = ceniky("check", "typo.txt", "--ignore", "vat-mismach")
    assert run.returncode == 2
    assert "did you mean vat-mismatch?" in run.stderr


def test_strict_fails_on_a_warning_unless_it_is_ignored(ceniky):
    Path("undated.txt").write_bytes(Path("good.txt").read_bytes().replace(b"od 1. 1. 2025", b""))
    assert ceniky("check", "undated.txt").returncode == 0
    assert ceniky("check", "undated.txt", "--strict").returncode == 1
    assert ceniky("check", "undated.txt", "--strict", "--ignore", "not-stated").returncode == 0


def test_a_sheet_does_not_differ_from_its_json(ceniky):
    ceniky("extract", "good.txt", "-o", "good.json")
    run = ceniky("diff", "good.json", "good.txt")
    assert run.returncode == 0
    assert run.stdout.endswith("no differences\n")


def test_a_dearer_sheet_differs(ceniky):
    run = ceniky("diff", "good.txt", "dearer.txt", "--format", "markdown")
    assert run.returncode == 1
    assert (
        "| supply_fixed | 0–1.89 MWh | CZK/month | 80.00 (96.80) | 100.00 (121.00) | +25.00 % |"
    ) in run.stdout


def test_diff_says_when_a_sheet_has_errors(ceniky):
    run = ceniky("diff", "good.txt", "typo.txt")
    assert "[vat-mismatch]" in run.stderr
    assert "The new file has errors" in run.stdout


def test_diff_names_both_files_that_it_cannot_read(ceniky):
    run = ceniky("diff", "missing.pdf", "letter.txt")
    assert (run.returncode, run.stdout, len(run.stderr.splitlines())) == (3, "", 2)
