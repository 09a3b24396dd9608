"""`python -m sheetgen`: try extraction on made sheets, write one out, or make the samples."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import ceniky
import typer
from ceniky.errors import CenikyError
from ceniky.reference import load_reference

from sheetgen.blinding import NoReference, blinded
from sheetgen.compare import finer_differences
from sheetgen.mix import mix
from sheetgen.samples import SAMPLES
from sheetgen.sheet import Sheet, make_sheet
from sheetgen.trial import Outcome, Verdict, judge, passes, summary, try_seeds

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

_SAMPLES_FOLDER = Path(__file__).parent.parent / "samples"


@app.command()
def run(
    count: Annotated[int, typer.Option(min=1, help="How many sheets.")] = 500,
    seed: Annotated[int, typer.Option(help="The first sheet's seed. The others count up.")] = 0,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Processes; all cores if not given.")
    ] = None,
    keep: Annotated[
        Path | None, typer.Option(file_okay=False, help="A folder for the sheets that fail.")
    ] = None,
) -> None:
    """Extract random sheets. Exit with 1 under 99 % read whole, or on a silent misread or crash."""
    seeds = range(seed, seed + count)
    outcomes: Counter[Outcome] = Counter()
    for each, verdict in zip(seeds, try_seeds(seeds, jobs, keep), strict=True):
        outcomes[verdict.outcome] += 1
        if verdict.outcome != "whole":
            typer.echo(f"{verdict.outcome} {each} ({mix(each).describe()}): {verdict.describe()}")
    typer.echo(summary(outcomes))
    raise typer.Exit(0 if passes(outcomes) else 1)


@app.command()
def blind(
    sheets: Annotated[
        list[Path] | None, typer.Argument(exists=True, help="Sheets; made ones if none is given.")
    ] = None,
    count: Annotated[int, typer.Option(min=1, help="How many sheets to make.")] = 60,
    seed: Annotated[int, typer.Option(help="The first sheet's seed. The others count up.")] = 0,
    reference: Annotated[bool, typer.Option(help="Whether regulated prices are known.")] = True,
) -> None:
    """Read full sheets with each label replaced in turn. Exit with 1 on a silent misread."""
    made = (make_sheet(mix(each)) for each in range(seed, seed + count))
    given = ((path.name, path.read_bytes()) for path in sheets or ())
    outcomes: Counter[Outcome] = Counter()
    files = given if sheets else ((sheet.name, sheet.data) for sheet in made)
    for name, data in files:
        for label, verdict in blinded(data, load_reference() if reference else NoReference()):
            outcomes[verdict.outcome] += 1
            if verdict.outcome != "whole":
                typer.echo(f"{verdict.outcome} {name} without “{label}”: {verdict.describe()}")
    typer.echo(summary(outcomes))
    raise typer.Exit(1 if outcomes["silent"] else 0)


@app.command()
def write(seed: int, folder: Annotated[Path, typer.Argument(file_okay=False)]) -> None:
    """Write the sheet of one seed into a folder, and name its traits."""
    traits = mix(seed)
    typer.echo(f"{make_sheet(traits).write(folder)} ({traits.describe()})")


@app.command()
def samples(
    accept: Annotated[
        bool, typer.Option("--accept", help="Store the JSON of each sheet that is read whole.")
    ] = False,
) -> None:
    """Write the sheets of samples/ again, and compare their extraction with the stored JSON."""
    faults = 0
    for stem, traits in SAMPLES.items():
        sheet = make_sheet(traits, stem)
        fault = _sample_fault(sheet, sheet.write(_SAMPLES_FOLDER), accept)
        faults += bool(fault)
        typer.echo(f"{sheet.name}: {fault or 'holds'}")
    raise typer.Exit(1 if faults else 0)


def _sample_fault(sheet: Sheet, path: Path, accept: bool) -> str | None:
    try:
        extraction = ceniky.extract(path)
    except CenikyError as error:
        return f"refused: {error}"
    verdict = judge(sheet.tariffs, extraction)
    if verdict.outcome != "whole":
        return f"{verdict.outcome}: {verdict.describe()}"
    if finer := finer_differences(sheet.tariffs, extraction.tariffs):
        return f"prices right, but {Verdict('silent', tuple(finer)).describe()}"
    stored, printed = path.with_suffix(".json"), extraction.to_json().encode()
    if accept:
        stored.write_bytes(printed)
    if not stored.exists() or stored.read_bytes() != printed:
        return f"read whole, but {stored.name} is missing or differs; --accept stores it"
    return None


if __name__ == "__main__":
    app(prog_name="python -m sheetgen")
