"""`python -m sheetgen.copied`: try extraction on made PDFs that have been turned into text."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import count, cycle, islice
from pathlib import Path
from typing import Annotated

import typer
from ceniky.model import Extraction, Tariff

from sheetgen.converters import converters
from sheetgen.mix import mix
from sheetgen.sheet import Sheet, make_sheet
from sheetgen.traits import PDF_FORMS
from sheetgen.trial import Outcome, Verdict, judge, summary, try_sheet

USUAL = ("viewer", "pypdf", "layout", "raw")
"""The converters that are tried unless others are named."""

_WHOLE_PER_CENT = 85


def pdf_seeds(first: int, number: int) -> list[int]:
    """Return the first seeds from one on whose sheets are PDFs."""
    return list(islice((seed for seed in count(first) if mix(seed).look.form in PDF_FORMS), number))


def copied_sheet(seed: int, converter: str) -> Sheet:
    """Return the PDF of a seed as the text that a converter makes of it."""
    sheet = make_sheet(mix(seed))
    text = converters()[converter](sheet.data)
    return replace(sheet, name=f"sheet-{seed}-{converter}.txt", data=text.encode())


def try_copy(seed: int, converter: str, keep: Path | None = None) -> Verdict:
    """Convert a sheet and extract it. One that is not read whole is written to `keep`."""
    return try_sheet(copied_sheet(seed, converter), keep, _judge)


def _judge(expected: Sequence[Tariff], extraction: Extraction) -> Verdict:
    """Text has no type sizes, so a name may be withheld. With a warning, that is not silent."""
    verdict = judge(expected, extraction)
    is_warned = any(finding.code == "name-uncertain" for finding in extraction.findings)
    only_names = all("product is" in each or "supplier is" in each for each in verdict.reasons)
    if verdict.outcome == "silent" and is_warned and only_names:
        return Verdict("flagged", verdict.reasons)
    return verdict


def main(
    count: Annotated[int, typer.Option(min=1, help="How many sheets.")] = 300,
    seed: Annotated[int, typer.Option(help="The first seed to try. The others count up.")] = 0,
    converter: Annotated[
        list[str] | None, typer.Option(help="viewer, pypdf, layout, raw or pdfplumber; repeatable.")
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Processes; all cores if not given.")
    ] = None,
    keep: Annotated[
        Path | None, typer.Option(file_okay=False, help="A folder for the texts that fail.")
    ] = None,
) -> None:
    """The converters take turns. Exit with 1 under 85 % read whole, or on a silent misread."""
    if missing := set(converter or ()) - converters().keys():
        raise typer.BadParameter(f"this machine has no converter {', '.join(sorted(missing))}")
    names = converter or [name for name in USUAL if name in converters()]
    seeds, turns = pdf_seeds(seed, count), list(islice(cycle(names), count))
    outcomes: dict[str, Counter[Outcome]] = defaultdict(Counter)
    with ProcessPoolExecutor(jobs) as pool:
        verdicts = pool.map(partial(try_copy, keep=keep), seeds, turns)
        for each, name, verdict in zip(seeds, turns, verdicts, strict=True):
            outcomes[name][verdict.outcome] += 1
            if verdict.outcome != "whole":
                traits = mix(each).describe()
                typer.echo(f"{verdict.outcome} {each} by {name} ({traits}): {verdict.describe()}")
    total = sum(outcomes.values(), Counter[Outcome]())
    for name, own in (*outcomes.items(), ("all", total)):
        typer.echo(f"{name:11} {summary(own)}")
    enough = total["whole"] * 100 >= _WHOLE_PER_CENT * count
    raise typer.Exit(0 if enough and not total["silent"] and not total["crashed"] else 1)


if __name__ == "__main__":
    typer.run(main)
