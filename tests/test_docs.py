"""The manual's examples are run, in order, in a folder that looks like the checkout.

A `sh` block must succeed. A `console` or `pycon` block must print what it shows, where `…` on a
line of its own stands for any lines.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import typer.main
import yaml
from ceniky.checks import CODES
from ceniky.cli.app import make_app
from ceniky.layouts.profiles import load_profiles
from ceniky.model import Extraction, Price, Tariff
from ceniky.model.price import COMPONENTS
from ceniky.sidecar.file import Acceptance, Correction, Sidecar, parse_sidecar

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"


def blocks(page):
    text = (DOCS / page).read_text(encoding="utf-8")
    return re.findall(r"^```(\w+)\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


def shell(script):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", script],
        env={**os.environ, "PATH": path},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )


def assert_console(block):
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, shown = re.sub(r"\\?\n> ", " ", example).partition("\n")
        if "| jq " in command and not shutil.which("jq"):
            continue
        lines = shown.splitlines(keepends=True)
        pattern = "".join("(?:.*\n)*" if line == "…\n" else re.escape(line) for line in lines)
        printed = shell(command).stdout
        assert re.fullmatch(pattern, printed), f"{command} prints:\n{printed}"


def assert_pycon(block, names):
    test = doctest.DocTestParser().get_doctest(block, names, "example", None, 0)
    report = []
    result = doctest.DocTestRunner(verbose=False).run(test, out=report.append, clear_globs=False)
    assert not result.failed, "".join(report)
    names.update(test.globs)


@pytest.mark.parametrize(
    "page", ["../README.md", "commands.md", "bills.md", "library.md", "suppliers.md", "folder.md"]
)
def test_the_examples_do_what_they_show(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    shutil.copy(ROOT / "LICENSE", tmp_path)
    (tmp_path / "out").mkdir()
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, block in blocks(page):
        if language == "sh":
            run = shell(block)
            assert run.returncode == 0, f"{block}\n{run.stdout[-2000:]}"
        elif language == "console":
            assert_console(block)
        elif language == "pycon":
            assert_pycon(block, names)


def test_the_example_of_the_format_is_valid():
    [(_, example)] = blocks("format.md")
    assert Extraction.model_validate_json(example).tariffs[0].product == "Teplý domov"


def test_the_format_page_names_every_field():
    text = (DOCS / "format.md").read_text(encoding="utf-8")
    names = [*Tariff.model_fields, *Price.model_fields, *COMPONENTS]
    assert [name for name in names if f"`{name}`" not in text] == []


def test_the_example_profile_loads(tmp_path):
    (tmp_path / "svit.toml").write_text(dict(blocks("suppliers.md"))["toml"], encoding="utf-8")
    assert [each.supplier for each in load_profiles([tmp_path], False)] == ["Svit energie, a.s."]


def test_the_example_of_the_file_beside_a_sheet_loads():
    sidecar = parse_sidecar(dict(blocks("folder.md"))["toml"].encode())
    assert sidecar.labels and sidecar.correct and sidecar.accept
    text = (DOCS / "folder.md").read_text(encoding="utf-8")
    keys = [*Sidecar.model_fields, *Correction.model_fields, *Acceptance.model_fields]
    assert [key for key in keys if not re.search(rf"`\[*{key}]*`", text)] == []


def test_every_command_and_option_is_in_the_manual():
    text = "".join(
        (DOCS / page).read_text("utf-8") for page in ("commands.md", "bills.md", "folder.md")
    )
    for name, command in typer.main.get_command(make_app()).commands.items():
        assert f"ceniky {name}" in text
        flags = [flag for param in command.params for flag in param.opts if flag.startswith("--")]
        assert [flag for flag in flags if not re.search(rf"{flag}(?![\w-])", text)] == []


def test_the_ci_examples_use_what_the_action_and_the_hook_offer():
    examples = [yaml.safe_load(block) for _, block in blocks("ci.md")]
    action = yaml.safe_load((ROOT / "action.yml").read_bytes())
    [hook] = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_bytes())
    assert examples[0]["jobs"]["check"]["steps"][-1]["with"].keys() <= action["inputs"].keys()
    assert examples[-1]["repos"][0]["hooks"][0]["id"] == hook["id"]
    text = (DOCS / "ci.md").read_text(encoding="utf-8")
    assert [name for name in action["inputs"] if f"| `{name}` |" not in text] == []


def test_the_ci_page_lists_every_code():
    listed = (DOCS / "ci.md").read_text(encoding="utf-8").rpartition("\n\n")[2]
    assert re.findall(r"`(.*?)`", listed) == sorted(CODES)


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
