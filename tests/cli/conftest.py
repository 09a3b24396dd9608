import signal
import subprocess
import sys
from pathlib import Path

import pytest
from ceniky.cli import app

SHEET = """\
Jiskra Plyn s.r.o.
Ceník zemního plynu pro domácnosti
Produkt: Plamínek
Distribuční území GasNet, s.r.o.
Platnost od 1. 1. 2025
Ceny jsou bez DPH, v závorce včetně 21 % DPH.

Roční odběr (MWh/rok)\tCena za odebraný plyn (Kč/MWh)\tStálý měsíční plat dodavatele (Kč/měsíc)
do 1,89\t1 200,00 (1 452,00)\t80,00 (96,80)
nad 1,89 do 7,56\t1 100,00 (1 331,00)\t90,00 (108,90)
nad 7,56 do 63\t1 000,00 (1 210,00)\t110,00 (133,10)
"""


@pytest.fixture(autouse=True)
def sheets(tmp_path, monkeypatch):
    """A working folder with a sound sheet, a dearer one, one with a typo, and one of no prices."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("GITHUB_STEP_SUMMARY", raising=False)
    for name, text in {
        "good.txt": SHEET,
        "dearer.txt": SHEET.replace("80,00 (96,80)", "100,00 (121,00)"),
        "typo.txt": SHEET.replace("1 331,00", "1 313,00"),
        "letter.txt": "Vážený zákazníku, děkujeme za Váš dopis.\n",
    }.items():
        Path(name).write_text(text, encoding="utf-8")


@pytest.fixture
def ceniky(monkeypatch, capsys):
    """Run the command in this process, which is quicker than starting Python."""

    def run(*args):
        monkeypatch.setattr(sys, "argv", ["ceniky", *map(str, args)])
        monkeypatch.setattr(sys, "excepthook", sys.excepthook)
        handler = signal.getsignal(signal.SIGTERM)
        with pytest.raises(SystemExit) as stop:
            app.run()
        signal.signal(signal.SIGTERM, handler)
        return subprocess.CompletedProcess(args, stop.value.code, *capsys.readouterr())

    return run
