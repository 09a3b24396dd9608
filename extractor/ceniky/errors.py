"""Every failure that ceniky reports on purpose. The message is one line that names the cause."""


class CenikyError(Exception):
    """The base of all ceniky's errors."""


class UnreadableError(CenikyError):
    """The file is missing, empty, damaged, locked, past a limit, or not valid tariff JSON."""


class NoTariffError(UnreadableError):
    """The file was read, and holds no electricity or gas tariff."""


class UsageError(CenikyError, ValueError):
    """An argument is wrong: an unknown engine, a bad profile or reference file, a bad quantity."""
