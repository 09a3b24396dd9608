"""The regulator's prices: those that ship with ceniky, and newer ones from users' files."""

from ceniky.reference.files import load_reference
from ceniky.reference.lookup import Reference

__all__ = ["Reference", "load_reference"]
