"""`ceniky schema`."""

from ceniky.cli.streams import write


def schema() -> None:
    """Print the JSON Schema of what `extract` writes."""
    from ceniky.writers.schema import to_schema

    write(to_schema())
