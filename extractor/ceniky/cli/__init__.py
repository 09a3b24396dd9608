"""The command line. `app` has the application, and each command has a module of its name."""

import atexit
import gc
import os


def main() -> None:
    """Run a command, and spare the process some of Python's start and end, which are slow."""
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)  # nothing is left to collect once the process ends
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them opens every package
    from ceniky.cli.app import run

    run()
