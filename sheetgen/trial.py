"""Extraction put to the test on made sheets."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

import ceniky
from ceniky.errors import CenikyError
from ceniky.model import Extraction, Tariff

from sheetgen.compare import differences
from sheetgen.mix import mix
from sheetgen.sheet import Sheet, make_sheet

Outcome = Literal["whole", "flagged", "silent", "crashed"]

_WHOLE_PER_CENT = 99
_SHOWN = 3


class Verdict(NamedTuple):
    """How the extraction of a sheet came out, and why."""

    outcome: Outcome
    reasons: tuple[str, ...] = ()

    def describe(self) -> str:
        """Return the first few reasons on one line."""
        more = len(self.reasons) - _SHOWN
        return "; ".join([*self.reasons[:_SHOWN], *[f"and {more} more"] * (more > 0)])


def judge(expected: Sequence[Tariff], extraction: Extraction) -> Verdict:
    """Return the verdict on an extraction. Any error flags it, even with every price right."""
    wrong = differences(expected, extraction.tariffs)
    errors = [f"[{f.code}] {f.message}" for f in extraction.findings if f.severity == "error"]
    if errors:
        return Verdict("flagged", (errors[0], *wrong, *errors[1:]))
    return Verdict("silent", tuple(wrong)) if wrong else Verdict("whole")


def try_seed(seed: int, keep: Path | None = None) -> Verdict:
    """Make the sheet of a seed, and return the verdict on it."""
    return try_sheet(make_sheet(mix(seed)), keep)


def try_sheet(
    sheet: Sheet,
    keep: Path | None,
    verdict_on: Callable[[Sequence[Tariff], Extraction], Verdict] = judge,
) -> Verdict:
    """Extract a sheet and return the verdict. One that is not read whole is written to `keep`."""
    with TemporaryDirectory() as folder:
        try:
            verdict = verdict_on(sheet.tariffs, ceniky.extract(sheet.write(Path(folder))))
        except CenikyError as error:
            verdict = Verdict("flagged", (f"refused: {error}",))
        except Exception as error:  # One sheet's crash must not hide the rest of a long run.
            verdict = Verdict("crashed", (repr(error),))
    if keep and verdict.outcome != "whole":
        sheet.write(keep)
    return verdict


def try_seeds(seeds: Sequence[int], jobs: int | None, keep: Path | None) -> Iterator[Verdict]:
    """Yield the verdict on each seed's sheet in order, working on `jobs` processes."""
    with ProcessPoolExecutor(jobs) as pool:
        yield from pool.map(partial(try_seed, keep=keep), seeds)


def passes(outcomes: Counter[Outcome]) -> bool:
    """Return whether 99 % were read whole, with no silent misread and no crash."""
    enough = outcomes["whole"] * 100 >= _WHOLE_PER_CENT * outcomes.total()
    return enough and not outcomes["silent"] and not outcomes["crashed"]


def summary(outcomes: Counter[Outcome]) -> str:
    """Return a line that counts the outcomes."""
    whole, total = outcomes["whole"], outcomes.total()
    return (
        f"{whole}/{total} sheets read whole ({100 * whole / total:.1f} %), "
        f"{outcomes['flagged']} flagged, {outcomes['silent']} silent misreads"
    ) + f", {outcomes['crashed']} crashes" * bool(outcomes["crashed"])
