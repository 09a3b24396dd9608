"""Turn a Document into tariffs, by one engine for every arrangement of labels and figures."""

from ceniky.layouts.profiles import Profile
from ceniky.layouts.sheet import Reading, read_sheet
from ceniky.readers.document import Document
from ceniky.reference import Reference

__all__ = ["Reading", "read_tariffs"]


def read_tariffs(document: Document, profiles: list[Profile], reference: Reference) -> Reading:
    """Return the tariffs of a document, with the findings that reading it gave."""
    return read_sheet(document, profiles, reference)
