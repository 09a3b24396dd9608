"""The arguments and options that several commands share."""

from collections.abc import Callable, Iterable
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

if TYPE_CHECKING:
    from ceniky.cli.reading import Reader

Command = Callable[..., None]
Decorator = Callable[[Command], Command]

LONGEST_TIMEOUT = 86_400
"""A day. System timers overflow on much more."""

EngineName = Literal["auto", "pdfium", "pdfplumber", "camelot", "ocr"]


def _seconds(value: float | None) -> float | None:
    if value is not None and not 0 < value <= LONGEST_TIMEOUT:
        raise typer.BadParameter(f"give more than 0 and at most {LONGEST_TIMEOUT} seconds")
    return value


def output_file(purpose: str) -> Any:
    """Return the `-o FILE` option of a command that writes one file."""
    text = f"{purpose} Default: standard output."
    return typer.Option("--output", "-o", metavar="FILE", dir_okay=False, readable=False, help=text)


def shared(name: str, build: Callable[..., object], options: Iterable[Parameter]) -> Decorator:
    """Return a decorator that gives a command several options in place of its parameter `name`.

    The command is then called with what `build` makes of their values.
    """
    added = list(options)

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**values: Any) -> None:
            built = build(**{option.name: values.pop(option.name) for option in added})
            command(**values, **{name: built})

        parameters: list[Parameter] = []
        for each in signature(command).parameters.values():
            parameters += added if each.name == name else [each]
        keywords = [each.replace(kind=each.KEYWORD_ONLY) for each in parameters]
        vars(run)["__signature__"] = Signature(keywords)
        run.__annotations__ = {each.name: each.annotation for each in parameters}
        return run

    return decorate


def _reader(
    engine: Annotated[
        EngineName,
        typer.Option(
            "--engine", help="What reads a PDF. `auto` tries others if the first falls short."
        ),
    ] = "auto",
    password: Annotated[
        str | None,
        typer.Option(
            "--password", metavar="TEXT", envvar="CENIKY_PASSWORD", help="Opens a locked PDF."
        ),
    ] = None,
    profiles: Annotated[
        list[Path] | None,
        typer.Option(
            "--profiles",
            metavar="DIR",
            exists=True,
            file_okay=False,
            help="A folder of your own supplier profiles. Repeatable.",
        ),
    ] = None,
    no_profiles: Annotated[
        bool, typer.Option("--no-profiles", help="Switch the built-in supplier profiles off.")
    ] = False,
    references: Annotated[
        list[Path] | None,
        typer.Option(
            "--reference",
            metavar="FILE",
            exists=True,
            dir_okay=False,
            help="Newer regulated prices, as CSV or the regulator's workbook. Repeatable.",
        ),
    ] = None,
    timeout: Annotated[
        float | None,
        typer.Option(
            "--timeout",
            metavar="SECONDS",
            callback=_seconds,
            help="Give up on a file after this long. Default: 300.",
        ),
    ] = None,
) -> "Reader":
    """Return the reader that the six reading options describe."""
    from ceniky.cli.reading import Reader
    from ceniky.pipeline import Options

    folders, files = tuple(profiles or ()), tuple(references or ())
    return Reader(Options(engine, password, folders, not no_profiles, files), timeout)


reads_sheets = shared("reader", _reader, signature(_reader).parameters.values())
"""Gives a command the six reading options, which reach it as its `reader`."""

Paths = Annotated[
    list[Path],
    typer.Argument(
        metavar="PATH", readable=False, help="Sheets, tariff JSON, folders, or - for stdin."
    ),
]
File = Annotated[
    Path,
    typer.Argument(metavar="FILE", readable=False, help="A sheet, tariff JSON, or - for stdin."),
]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with status 1 on warnings too.")]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", metavar="N", min=1, help="Files to read at once. Default: one a core."
    ),
]
