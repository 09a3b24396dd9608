"""The options that every command which reads sheets shares."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from ceniky.pipeline import Options

LONGEST_TIMEOUT = 86_400
"""A day. System timers overflow on much more."""


class EngineName(StrEnum):
    auto = "auto"
    pdfium = "pdfium"
    pdfplumber = "pdfplumber"
    camelot = "camelot"
    ocr = "ocr"


def _seconds(value: float | None) -> float | None:
    if value is not None and not 0 < value <= LONGEST_TIMEOUT:
        raise typer.BadParameter(f"give more than 0 and at most {LONGEST_TIMEOUT} seconds")
    return value


Engine = Annotated[
    EngineName,
    typer.Option(
        "--engine", help="What reads a PDF. `auto` tries others if the first falls short."
    ),
]
Password = Annotated[
    str | None,
    typer.Option(
        "--password", metavar="TEXT", envvar="CENIKY_PASSWORD", help="Opens a locked PDF."
    ),
]
Profiles = Annotated[
    list[Path] | None,
    typer.Option(
        "--profiles",
        metavar="DIR",
        exists=True,
        file_okay=False,
        help="A folder of your own supplier profiles. Repeatable.",
    ),
]
NoProfiles = Annotated[
    bool, typer.Option("--no-profiles", help="Switch the built-in supplier profiles off.")
]
References = Annotated[
    list[Path] | None,
    typer.Option(
        "--reference",
        metavar="FILE",
        exists=True,
        dir_okay=False,
        help="Newer regulated prices, as CSV or the regulator's workbook. Repeatable.",
    ),
]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with status 1 on warnings too.")]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", metavar="N", min=1, help="Files to read at once. Default: one a core."
    ),
]
Timeout = Annotated[
    float | None,
    typer.Option(
        "--timeout",
        metavar="SECONDS",
        callback=_seconds,
        help="Give up on a file after this long. Default: 300.",
    ),
]


def reading_options(
    engine: EngineName,
    password: str | None,
    profiles: list[Path] | None,
    no_profiles: bool,
    references: list[Path] | None,
    cross_check: bool = False,
) -> "Options":
    from ceniky.pipeline import Options

    return Options(
        engine=engine.value,
        password=password,
        profiles=tuple(profiles or ()),
        builtin_profiles=not no_profiles,
        references=tuple(references or ()),
        cross_check=cross_check,
    )
