"""What only a real process shows: streams, signals and imports."""

import json
import os
import pty
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

CENIKY = [sys.executable, "-m", "ceniky"]
PDF_ENGINES = {"pypdfium2", "pdfplumber", "pdfminer", "camelot", "pandas", "cv2", "numpy"}


def copies(number):
    Path("many").mkdir()
    for n in range(number):
        shutil.copy("typo.txt", f"many/{n}.txt")


def test_standard_input_in_and_utf8_out_whatever_the_locale():
    run = subprocess.run(
        [*CENIKY, "extract", "-"],
        input=Path("good.txt").read_bytes(),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "cp1252", "LC_ALL": "C", "PYTHONUTF8": "0"},
    )
    assert run.returncode == 0
    assert json.loads(run.stdout)["source"]["name"] == "stdin"
    assert "odebraný".encode() in run.stdout


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    run = subprocess.run([*CENIKY, "check", "good.txt"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (run.returncode, run.stderr) == (141, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_one_line():
    with Path("/dev/full").open("wb") as full:
        run = subprocess.run([*CENIKY, "schema"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert run.returncode == 2
    assert run.stderr == "ceniky: cannot write standard output: No space left on device\n"


@pytest.mark.parametrize("output", ["out", "out/all.csv"])
@pytest.mark.parametrize(("stop", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_stopping_a_batch_leaves_only_whole_files_and_no_process(output, stop, status):
    copies(1500)
    with subprocess.Popen(
        [*CENIKY, "extract", "many", "-o", output],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A test run in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while "many/10.txt" not in process.stderr.readline():
            assert process.poll() is None
        os.killpg(process.pid, stop)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == status
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
    left = list(Path("out").iterdir())
    assert bool(left) == (output == "out")
    assert all(path.suffix == ".json" and json.loads(path.read_bytes()) for path in left)


def test_progress_is_shown_on_a_terminal_only():
    command = [*CENIKY, "extract", "good.txt", "dearer.txt", "-o", "out"]
    screen, terminal = pty.openpty()
    subprocess.run(command, stderr=terminal, env={**os.environ, "TERM": "xterm"}, check=True)
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    assert b"1/2 files" in shown
    assert b"1/2" not in subprocess.run(command, capture_output=True).stderr


@pytest.mark.parametrize(
    ("args", "unwanted"),
    [
        (["--help"], {*PDF_ENGINES, "rich", "multiprocessing", "pydantic", "ceniky.pipeline"}),
        (["check", "good.txt"], {*PDF_ENGINES, "rich", "openpyxl", "PIL", "ceniky.billing"}),
        (["report", "good.txt"], {*PDF_ENGINES, "rich", "openpyxl", "PIL"}),
        (["extract", "good.txt"], {*PDF_ENGINES, "rich", "openpyxl", "PIL", "ceniky.billing"}),
    ],
)
def test_a_cold_start_imports_only_what_it_needs(args, unwanted):
    env = {**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}
    run = subprocess.run([*CENIKY, *args], capture_output=True, text=True, env=env, check=True)
    imported = {line.split("|")[-1].strip() for line in run.stderr.splitlines()}
    assert "typer" in imported
    assert imported & unwanted == set()
