"""`python -m bench.copied`: show that text without columns takes a bounded amount of work."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Annotated

import ceniky
import typer
from ceniky.errors import CenikyError

from bench.timing import best_of
from sheetgen.converters import converters

REPEATS = 3


def main(folder: Annotated[Path, typer.Argument(exists=True, file_okay=False)]) -> None:
    """Measure ceniky on the PDFs of a folder, turned into text, and on pages of random numbers."""
    sheets = [path.read_bytes() for path in sorted(folder.rglob("*.pdf"))]
    if not sheets:
        raise typer.BadParameter("the folder has no PDFs")
    print(f"{len(sheets)} PDFs; each text's best of {REPEATS} runs\n")
    print("converter     mean  slowest (target 1000)  ten times the slowest (target about 10×)")
    with TemporaryDirectory() as scratch:
        seconds = partial(_seconds, Path(scratch) / "sheet.txt")
        for name, convert in converters().items():
            times = {text: seconds(text) for text in map(convert, sheets)}
            slowest = max(times, key=times.__getitem__)
            growth = seconds("\n".join([slowest] * 10)) / times[slowest]
            mean = sum(times.values()) / len(times)
            print(
                f"{name:11} {mean * 1000:3.0f} ms  {times[slowest] * 1000:4.0f} ms {growth:19.1f}×"
            )
        for name, header in (
            ("alone", ""),
            ("under rates", "Sazba D01d D02d D25d D26d D27d D35d\n"),
        ):
            print(f"a page of random numbers, {name}: {seconds(header + _noise()) * 1000:.0f} ms")


def _seconds(path: Path, text: str) -> float:
    def read() -> None:
        with suppress(CenikyError):
            ceniky.extract(path)

    path.write_bytes(text.encode())
    return best_of(REPEATS, read)[0]


def _noise() -> str:
    """Return 40 lines of 12 figures that mean nothing."""
    dice = Random(0)
    figures = [f"{dice.randrange(1, 5000)},{dice.randrange(100):02}" for _ in range(480)]
    return "\n".join(" ".join(figures[at : at + 12]) for at in range(0, len(figures), 12))


if __name__ == "__main__":
    typer.run(main)
