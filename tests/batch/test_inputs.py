import os
from pathlib import Path

import pytest
from ceniky.batch.destination import Destination, choose_destination
from ceniky.batch.inputs import Input, find_inputs
from ceniky.batch.targets import target_names
from ceniky.errors import UsageError
from ceniky.writers.files import write_file


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def make(*names):
    for name in names:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text("x")
    return find_inputs(map(Path, names), "take")


def labels(*paths, stored="skip"):
    return [each.label for each in find_inputs(map(Path, paths), stored)]


def test_a_folder_gives_its_sheets_in_sorted_order():
    make("s/b.PDF", "s/a/z.txt", "s/no-suffix", "s/c.md", "s/b.key.toml", "s/README.md")
    make("s/.hidden.pdf", "s/.git/x.txt", "s/make.py", "s/logo.png", "s/~$open.xlsx", "s/b.json")
    Path("s/loop").symlink_to(".")
    os.mkfifo("s/pipe")
    assert labels("s") == ["s/a/z.txt", "s/b.PDF", "s/c.md", "s/no-suffix"]


@pytest.mark.parametrize(
    ("stored", "expected"),
    [
        ("skip", ["s/a.pdf"]),
        ("take", ["s/a.json", "s/a.pdf", "s/a.pdf.json", "s/b.json"]),
        ("alone", ["s/a.pdf", "s/b.json"]),
    ],
)
def test_stored_json_in_a_folder(stored, expected):
    make("s/a.pdf", "s/a.json", "s/a.pdf.json", "s/b.json")
    assert labels("s", stored=stored) == expected


def test_office_files_are_sheets_and_a_picture_only_where_it_is_named():
    make("s/a.docx", "s/b.ods", "s/c.xls", "s/c.png", "s/c.ceniky.toml")
    make("s/d[1].jpg", "s/d[1].ceniky.toml")
    assert labels("s", stored="take") == ["s/a.docx", "s/b.ods", "s/c.xls"]
    assert labels("s/c.ceniky.toml", "s/d[1].ceniky.toml") == ["s/c.xls", "s/d[1].jpg"]


def test_named_files_are_always_tried_but_only_once():
    make("s/a.pdf", "s/README.md")
    assert labels("s/README.md", "gone", "s", "s/../s/a.pdf") == ["s/README.md", "gone", "s/a.pdf"]


def test_a_name_that_is_not_utf8_can_be_printed():
    assert labels(os.fsdecode(b"cen\xedk.pdf")) == ["cen\ufffdk.pdf"]


def test_inputs_of_one_stem_get_different_targets():
    names = ["a/cenik.pdf", "b/CENIK.txt", "cenik-2.pdf", "c/cenik.pdf", "ceník", "ceni\u0301k"]
    assert target_names([Input(name) for name in names], ".json") == [
        *("cenik.json", "CENIK-3.json", "cenik-2.json", "cenik-4.json"),
        *("ceník.json", "ceni\u0301k-2.json"),
    ]


@pytest.mark.parametrize("folder", ["out", "v1.2", "new.d/", "old.d"])
def test_output_is_a_folder(folder):
    Path("old.d").mkdir()
    inputs = make("a.pdf")
    assert choose_destination(inputs, folder, None).each == {inputs[0]: Path(folder, "a.json")}


@pytest.mark.parametrize(
    ("output", "form", "expected"),
    [("x.json", None, "json"), ("x.CSV", None, "csv"), ("x.txt", "csv", "csv")],
)
def test_output_is_a_file(output, form, expected):
    assert choose_destination(make("a.pdf"), output, form) == Destination(expected, Path(output))


@pytest.mark.parametrize("output", [None, "-", "all.json"])
def test_several_inputs_are_not_one_json_document(output):
    with pytest.raises(UsageError, match="-o DIR, or use --format jsonl"):
        choose_destination(make("a.pdf", "b.pdf"), output, None)


@pytest.mark.parametrize("output", ["a.csv", "link.csv", "."])
def test_an_input_is_never_a_target(output):
    inputs = make("a.csv")
    Path("link.csv").symlink_to("a.csv")
    with pytest.raises(UsageError, match="is an input"):
        choose_destination(inputs, output, "csv")


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else():
    def chunks():
        yield b"half"
        raise KeyboardInterrupt

    make("a.json")
    with pytest.raises(KeyboardInterrupt):
        write_file(Path("a.json"), chunks())
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"a.json": "x"}


def test_a_rewritten_file_keeps_its_links_and_permissions():
    make("a.json")
    Path("a.json").chmod(0o600)
    Path("link.json").symlink_to("a.json")
    write_file(Path("link.json"), [b"new"])
    assert Path("a.json").read_text() == "new"
    assert Path("a.json").stat().st_mode & 0o777 == 0o600
