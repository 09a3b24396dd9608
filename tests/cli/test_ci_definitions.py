import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
ACTION = yaml.safe_load((ROOT / "action.yml").read_bytes())
STEPS = {step["id"]: step for step in ACTION["runs"]["steps"]}
[HOOK] = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_bytes())


def run_action(**given):
    """The checking step as a runner runs it, with this Python in place of the installed one."""
    values = {
        "steps.install.outputs.python": sys.executable,
        "steps.install.outputs.libraries": os.environ.get("LD_LIBRARY_PATH", ""),
        **{f"inputs.{k}": given.get(k, v.get("default")) for k, v in ACTION["inputs"].items()},
    }
    step = STEPS["check"]
    env = {name: values[expression.strip("${ }")] for name, expression in step["env"].items()}
    shell = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]]
    return subprocess.run(shell, env={**os.environ, **env}, capture_output=True, text=True)


def test_no_input_is_pasted_into_a_script():
    assert not any("${{" in step.get("run", "") for step in STEPS.values())


def test_the_action_annotates_and_fails():
    run = run_action(paths="good.txt\nty*.txt\n", strict="true")
    assert run.returncode == 1
    assert "::error file=typo.txt,line=10," in run.stdout
    assert "2 files: " in run.stdout


@pytest.mark.parametrize("name", ["profiles", "reference"])
def test_the_action_passes_files_on(name):
    run = run_action(paths="good.txt", **{name: "not there"})
    assert run.returncode == 2
    assert f"--{name}" in run.stderr
    assert "'not there'" in run.stderr


def test_the_action_takes_any_name_as_a_name():
    name = "-a b; $(touch made) `touch made`.txt"
    shutil.copy("typo.txt", name)
    Path("ceniky.py").write_text("raise SystemExit(9)")
    run = run_action(paths=name, ignore="vat-mismatch,\nnot-stated")
    assert run.returncode == 0
    assert "1 file: 1 passed" in run.stdout
    assert not Path("made").exists()


def test_the_action_checks_the_sheet_of_a_changed_file_beside_it(monkeypatch):
    Path("good.ceniky.toml").write_text('[[accept]]\ncode = "vat-mismatch"\nreason = "Known"')
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", "summary.md")
    run = run_action(paths="good.ceniky.toml")
    assert run.returncode == 1
    assert "::error file=good.txt,title=unmatched-entry::" in run.stdout
    assert "### good.txt: failed" in Path("summary.md").read_text(encoding="utf-8")


def test_the_action_refuses_a_switch_that_is_neither_on_nor_off():
    assert run_action(paths="good.txt", strict="yes").returncode == 2


def test_the_hook_fails_on_a_wrong_sheet(ceniky):
    program, *args = shlex.split(HOOK["entry"])
    assert program == "ceniky"
    assert ceniky(*args, "typo.txt").returncode == 1


@pytest.mark.parametrize(
    ("path", "taken"),
    [
        *((path, True) for path in ("s/a.PDF", "a.json", "a.docx", "a.ods", "s/a.ceniky.toml")),
        *((path, False) for path in ("s/README.md", "s/a.key.toml", "s/logo.png")),
    ],
)
def test_the_hook_takes_sheets(path, taken):
    assert bool(re.search(HOOK["files"], path) and not re.search(HOOK["exclude"], path)) == taken
