"""The command line. `app` has the application, and each command has a module of its name."""

import atexit
import gc
import os
import sys


def main() -> None:
    """Run a command, and spare the process some of Python's start and end, which are slow."""
    status: int | None = None

    @atexit.register  # It is registered first, so it runs after the other handlers.
    def leave_without_freeing_every_object() -> None:
        if status is not None:
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
            os._exit(status)

    gc.set_threshold(500_000)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them opens every package
    from ceniky.cli.app import run

    try:
        run()
    except SystemExit as end:
        status = int(end.code or 0)
        raise
