"""Run every measurement, and print each beside its target."""

import compileall
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import mean
from typing import Annotated

import ceniky
import pypdfium2
import typer

from bench import catalogue, rivals
from bench.timing import CENIKY, best_of, run, weigh

REPEATS = 3


def main(
    folder: Annotated[Path, typer.Argument(exists=True, file_okay=False)],
    batch: Annotated[int, typer.Option(min=10, help="Sheets in the batch.")] = 1000,
) -> None:
    """Measure ceniky on the PDFs of a folder."""
    sheets = sorted(folder.rglob("*.pdf"))
    if not sheets:
        raise typer.BadParameter("the folder has no PDFs")
    # An installed package is compiled, as the rivals are.
    compileall.compile_dir(Path(ceniky.__file__).parent, quiet=1)
    print(f"{len(sheets)} PDFs; the mean of each one's best of {REPEATS} runs\n")
    _warm(sheets)
    _cold(sheets)
    with tempfile.TemporaryDirectory() as scratch:
        _long(sheets, Path(scratch))
        _batch(sheets, batch, Path(scratch))
    catalogue.measure(batch)


def _means(rows: list[list[float]]) -> list[float]:
    return [mean(column) * 1000 for column in zip(*rows, strict=True)]


def _warm(sheets: list[Path]) -> None:
    """Print the time of `ceniky.extract` and of each rival, with everything already imported."""
    finders = (rivals.pdfplumber_tables, rivals.camelot_tables, rivals.tablers_tables)
    calls = (ceniky.extract, *finders, rivals.pdfium_boxes)
    rows = [best_of(REPEATS, *(partial(call, sheet) for call in calls)) for sheet in sheets]
    ours, plumber, lattice, native, boxes = _means(rows)
    print(f"ceniky.extract             {ours:6.0f} ms")
    print(f"pdfplumber extract_tables  {plumber:6.0f} ms  {plumber / ours:4.1f}× (target 7)")
    print(f"camelot read_pdf           {lattice:6.0f} ms  {lattice / ours:4.1f}× (target 10)")
    print(f"tablers find_tables        {native:6.0f} ms  {native / ours:4.2f}×")
    print(f"pypdfium2, boxes only      {boxes:6.0f} ms  (about the floor)")


def _cold(sheets: list[Path]) -> None:
    """Print the time of a new `ceniky extract` process and of a new pdfplumber script."""
    commands = ([CENIKY, "extract"], [sys.executable, "-c", rivals.COLD_PDFPLUMBER])
    rows = [
        best_of(REPEATS, *(partial(run, [*command, str(sheet)]) for command in commands))
        for sheet in sheets
    ]
    ours, plumber = _means(rows)
    print(f"cold ceniky extract        {ours:6.0f} ms")
    print(f"cold pdfplumber script     {plumber:6.0f} ms  {plumber / ours:4.1f}× (target 1.5)")


def _long(sheets: list[Path], scratch: Path) -> None:
    """Print how time and memory grow when the slowest sheet's pages are repeated ten times."""
    sheet = max(sheets, key=lambda each: best_of(1, partial(ceniky.extract, each)))
    document, long = pypdfium2.PdfDocument.new(), scratch / "long.pdf"
    for _ in range(10):
        document.import_pages(pypdfium2.PdfDocument(sheet))
    document.save(long)
    once, tenfold = best_of(REPEATS, *(partial(ceniky.extract, each) for each in (sheet, long)))
    small, large = (weigh([CENIKY, "extract", str(each)]).megabytes for each in (sheet, long))
    print(f"ten times the pages        {tenfold / once:4.1f}× the time (target 11), ", end="")
    print(f"{large / small:.1f}× the memory (target 2)")


def _batch(sheets: list[Path], count: int, scratch: Path) -> None:
    """Print the time of a batch on one core and on two, and its peak memory."""

    def extract(size: int, jobs: int) -> tuple[float, float]:
        folder, out = scratch / str(size), scratch / f"out-{size}-{jobs}"
        if not folder.exists():
            folder.mkdir()
            for index in range(size):
                shutil.copy(sheets[index % len(sheets)], folder / f"{index}.pdf")
        return weigh([CENIKY, "extract", str(folder), "-o", f"{out}/", "--jobs", str(jobs)])

    (one, _), (two, peak), (_, few) = extract(count, 1), extract(count, 2), extract(count // 10, 2)
    print(f"{count} sheets, one core      {one:6.1f} s")
    print(f"{count} sheets, two cores     {two:6.1f} s  {one / two:4.2f}× (target 1.7)")
    print(
        f"largest process            {peak:6.0f} MB (target 200); {few:.0f} MB on a tenth of them"
    )


if __name__ == "__main__":
    typer.run(main)
