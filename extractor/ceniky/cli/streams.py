"""How a command answers: data on standard output or in a file, messages, and an exit status."""

import io
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from enum import IntEnum
from pathlib import Path
from typing import TextIO

import typer

from ceniky.errors import UsageError
from ceniky.writers.files import write_file
from ceniky.writers.terminal import log_line


class Status(IntEnum):
    """The exit statuses."""

    DONE = 0
    ERRORS = 1
    WRONG_CALL = 2
    UNREADABLE = 3
    # What a shell reports for SIGINT and SIGPIPE.
    INTERRUPTED = 130
    PIPE_CLOSED = 141


def use_utf8() -> None:
    """Make standard output and error write UTF-8 and Unix line ends, whatever the locale."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def say(message: str) -> None:
    """Print one line on standard error, with control characters spelt out."""
    if sys.stderr is None:
        return
    try:
        print(log_line(message), file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def refuse_terminal(path: Path | None, what: str, example: str) -> None:
    """Raise `UsageError` where output that is not for reading would fill the screen."""
    if (path is None or str(path) == "-") and sys.stdout and sys.stdout.isatty():
        raise UsageError(f"{what} cannot be shown on a terminal: add -o {example}")


def write(content: str | bytes, path: Path | None = None) -> None:
    """Write a file atomically, or standard output where `path` is None or `-`."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    write_chunks([data], path)


def write_chunks(chunks: Iterable[bytes], path: Path | None = None) -> None:
    """Write content that is still being made, to a file or to standard output."""
    if path is not None and str(path) != "-":
        write_file(path, chunks)
        return
    if sys.stdout is None:
        raise UsageError("standard output is closed")
    for chunk in chunks:
        try:
            # An unbuffered stream (`python -u`) may take only a part.
            rest = memoryview(chunk)
            while rest:
                rest = rest[sys.stdout.buffer.write(rest) :]
            sys.stdout.buffer.flush()
        except OSError as error:
            _discard(sys.stdout)
            if isinstance(error, BrokenPipeError):
                raise typer.Exit(Status.PIPE_CLOSED) from None
            raise UsageError(f"cannot write standard output: {error.strerror}") from error


def _discard(stream: TextIO) -> None:
    """Silence a broken stream, or flushing it at exit would fail again and change the status."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
