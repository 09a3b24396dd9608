from pathlib import Path


def marks(path, kind):
    return Path(path).read_text(encoding="utf-8").count(f'class="mark {kind}"')


def test_a_sound_sheet(ceniky):
    assert ceniky("report", "good.txt", "-o", "out/report.html").returncode == 0
    assert (marks("out/report.html", "confirmed"), marks("out/report.html", "wrong")) == (6, 0)
    assert ceniky("report", "good.txt").stdout.encode() == Path("out/report.html").read_bytes()


def test_a_sheet_with_errors_still_gets_its_page(ceniky):
    run = ceniky("report", "typo.txt", "-o", "report.html")
    assert (run.returncode, run.stdout) == (1, "")
    assert "[vat-mismatch]" in run.stderr
    assert (marks("report.html", "confirmed"), marks("report.html", "wrong")) == (5, 1)


def test_stored_json_is_not_shown_as_a_sheet(ceniky):
    ceniky("extract", "good.txt", "-o", "good.json")
    run = ceniky("report", "good.json")
    assert run.returncode == 0
    assert "Stored JSON holds no sheet" in run.stdout


def test_no_page_for_what_is_not_read_and_none_over_the_input(ceniky):
    assert ceniky("report", "letter.txt", "-o", "report.html").returncode == 3
    assert not Path("report.html").exists()
    assert ceniky("report", "good.txt", "-o", "good.txt").returncode == 2
