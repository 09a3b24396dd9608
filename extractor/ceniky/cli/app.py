"""The application. A command imports what it needs when it runs, so that the others start fast."""

import signal
import sys
import warnings
from importlib import import_module
from typing import Annotated

import typer

from ceniky.cli.streams import Status, say, use_utf8, write
from ceniky.errors import UsageError

# Each is a module of this package with a function of its name, but for `list`.
_COMMANDS = "extract check list diff report quote export reference inspect schema"


def make_app(called: str = "") -> typer.Typer:
    """Return the application with the command that is called, or with all if that is none."""
    app = typer.Typer(
        callback=_ceniky,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        epilog="Exit status: 0 done; 1 read, with errors; 2 wrong call; "
        "3 not readable, or no tariff.",
    )
    names = _COMMANDS.split()
    for name in [called] if called in names else names:
        module, function = ("listing", "list_tariffs") if name == "list" else (name, name)
        app.command(name)(getattr(import_module(f"ceniky.cli.{module}"), function))
    return app


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        write(f"ceniky {version('ceniky')}\n")
        raise typer.Exit


def _ceniky(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Turn Czech electricity and gas price lists into one validated JSON tariff."""


def run() -> None:
    """Run a command. Whatever goes wrong ends in one line and an exit status."""
    use_utf8()
    warnings.filterwarnings("ignore", module="openpyxl")  # on parts of a workbook that it skips
    # Unwind on `kill` as on Ctrl-C, so that workers stop and drafts are removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        make_app(*sys.argv[1:2])(prog_name="ceniky")
    except KeyboardInterrupt:
        sys.exit(Status.INTERRUPTED)
    except UsageError as error:
        say(f"ceniky: {error}")
        sys.exit(Status.WRONG_CALL)
    except Exception as error:
        from ceniky.batch.worker import Failure

        say(f"ceniky: {Failure.of(error).cause}")
        sys.exit(Status.UNREADABLE)
