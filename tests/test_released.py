"""Nothing that release 1.0 offered may go. `released-1.0.json` lists it, and is never edited."""

import inspect
import json
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
import yaml
from ceniky.checks import CODES
from ceniky.cli.app import make_app
from typer.testing import CliRunner

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "released-1.0.json").read_bytes())


def gone(released, present):
    return set(released.split()) - set(present)


@pytest.mark.parametrize(("name", "flags"), RELEASED["commands"].items(), ids=RELEASED["commands"])
def test_a_command_keeps_its_flags_and_their_choices(name, flags):
    text = CliRunner().invoke(make_app(), [name, "--help"]).output
    offered = re.findall(r"(?m)(?:^  |, )(--?[\w-]+)(?: [<\[]([\w|]+))?", text)
    choices = [f"{flag}={choice}" for flag, listed in offered for choice in listed.split("|")]
    assert not gone(flags, [*dict(offered), *choices])


def test_every_finding_code_stays():
    assert not gone(RELEASED["codes"], CODES)


def test_the_action_keeps_its_inputs():
    action = yaml.safe_load((HERE.parent / "action.yml").read_bytes())
    assert not gone(RELEASED["action"], action["inputs"])


@pytest.mark.parametrize(("path", "members"), RELEASED["names"].items(), ids=RELEASED["names"])
def test_a_public_name_keeps_its_keywords_fields_and_methods(path, members):
    home, _, name = path.rpartition(".")
    assert name in import_module(home).__all__
    value = getattr(import_module(home), name)
    if inspect.isfunction(value):
        assert not gone(members, inspect.signature(value).parameters)
    else:
        fields = getattr(value, "model_fields", None) or getattr(value, "__dataclass_fields__", ())
        assert not gone(members, [*fields, *dir(value)])


def test_a_program_that_calls_main_keeps_its_own_exit_status_and_handlers():
    program = """
import atexit, contextlib, sys
from ceniky.cli import main
atexit.register(print, "own handler")
with contextlib.suppress(SystemExit):
    main()
sys.exit(7)
"""
    command = [sys.executable, "-c", program, "--version"]
    ended = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (ended.returncode, ended.stdout.splitlines()[-1]) == (7, "own handler")
