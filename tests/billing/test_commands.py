import json
import subprocess
import sys

import pytest
import yaml
from billing.made_tariffs import electricity, gas, price


@pytest.fixture
def run(tmp_path):
    """The command, in a folder of stored tariffs."""
    sheets = {
        "dear": gas(name="dear.pdf", product="Klid\x1b[31m"),
        "cheap": gas(price("supply_energy", "900"), name="cheap.pdf"),
        "copy": gas(price("supply_energy", "900"), name="cheap.txt"),
        "power": electricity(name="power.pdf"),
    }
    for name, extraction in sheets.items():
        (tmp_path / f"{name}.json").write_text(extraction.to_json(), encoding="utf-8")

    def ceniky(line):
        command = [sys.executable, "-m", "ceniky", *line.split()]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")

    return ceniky


def test_a_folder_is_ranked(run):
    done = run("quote . --mwh 20 --allow-errors")
    assert (done.returncode, done.stderr) == (0, "")
    first, second = done.stdout.splitlines()[1:3]
    # 20 × 1204 + 12 × 350 = 28 280 net, and 2 000 more.
    assert first.split()[:2] == ["1", "34,218.80"]
    assert second.split()[:3] == ["2", "36,638.80", "+2,420.00"]
    assert "Klid\\x1b[31m" in second
    assert done.stdout.count("Net price") == 1
    assert "It is for electricity, which needs --rate and --breaker\n    power.pdf" in done.stdout


def test_json_with_an_unreadable_input(run):
    done = run("quote cheap.json absent.pdf --kwh 20000 --allow-errors --format json")
    assert done.returncode == 3
    assert done.stderr.startswith("absent.pdf: ")
    answer = json.loads(done.stdout)
    assert list(answer) == ["quotes", "skipped"]
    [quoted] = answer["quotes"]
    assert (quoted["net"], quoted["vat"], quoted["gross"]) == ("28280.00", "5938.80", "34218.80")
    assert quoted["lines"][0] == {
        "component": "supply_energy",
        "quantity": "20",
        "unit": "CZK/MWh",
        "price": "900",
        "net": "18000.00",
        "origin": "sheet",
    }


def test_export(run):
    done = run("export evcc power.json --rate d25d --low-hours 22-6 --allow-errors")
    assert yaml.safe_load(done.stdout)["tariffs"]["grid"]["price"] == 7.381
    done = run("export home-assistant cheap.json --mwh 20 --allow-errors")
    assert "{% set charges = 1.204 -%}" in done.stdout


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("quote power.json --mwh 2", 1, ""),
        ("quote absent.pdf", 2, "ceniky: give the yearly consumption"),
        ("export evcc cheap.json --mwh 20", 2, "ceniky: evcc takes electricity's price"),
        ("export evcc cheap.json --rate D02d", 1, "cheap.pdf: it is for gas"),
    ],
)
def test_exit_statuses(run, line, status, message):
    done = run(line)
    assert done.returncode == status
    assert done.stderr.startswith(message)
