"""Open the ZIP archive of an office file, and its XML parts with the namespaces taken off."""

import io
import posixpath
import zipfile
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from ceniky.readers.limits import MAX_BYTES, MAX_ELEMENTS, refuse_over

_USUAL_MAIN_PARTS = ("xl/workbook.xml", "word/document.xml", "content.xml")


class Package:
    """An office file's archive. Part names ignore case, and what is unpacked has a limit."""

    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        items = self._archive.infolist()
        refuse_over(MAX_BYTES, sum(item.file_size for item in items), "unpacked bytes")
        self._items = {item.filename.replace("\\", "/").lower(): item for item in items}
        self._elements = self._unpacked = 0

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._items

    def main_part(self) -> str:
        """Return the name of the part that holds the workbook or the text, or an empty one."""
        named = self.related("", "officeDocument")
        return next((name for name in (*named, *_USUAL_MAIN_PARTS) if name in self), "")

    def read(self, name: str) -> bytes:
        """Return a part. One that is asked for again counts towards the limit again."""
        item = self._items[name.lower()]
        self._unpacked += item.file_size
        refuse_over(MAX_BYTES, self._unpacked, "unpacked bytes")
        with self._archive.open(item) as part:
            return part.read(item.file_size)

    def xml(self, name: str) -> Element:
        """Return a part's root. Of content that is stored in two ways, the newer is kept."""
        data = self.read(name)
        self._elements += data.count(b"<") - data.count(b"</")
        refuse_over(MAX_ELEMENTS, self._elements, "XML elements")
        root: Element = fromstring(data)
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
            element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
        for choice in list(root.iter("AlternateContent")):
            del choice[1:]
        return root

    def links(self, name: str) -> dict[str, tuple[str, str]]:
        """Return the kind and the name of each part that a part refers to, by its id."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing not in self:
            return {}
        links = {}
        for link in self.xml(listing):
            kind = link.get("Type", "").rpartition("/")[2]
            target = posixpath.join(folder, unquote(link.get("Target", "")))
            links[link.get("Id", "")] = kind, posixpath.normpath(target).lstrip("/")
        return links

    def related(self, name: str, kind: str) -> list[str]:
        """Return the names of the parts of one kind that a part refers to."""
        return [part for each, part in self.links(name).values() if each == kind and part in self]

    def related_xml(self, name: str, kind: str) -> Element:
        """Return the first related part of a kind, or an empty element."""
        return next(map(self.xml, self.related(name, kind)), Element(kind))

    def picture(self, name: str) -> bytes:
        """Return a picture's file, or no bytes for one that is only linked to."""
        return self.read(name) if name in self else b""


def attribute(element: Element, path: str, name: str = "val") -> str | None:
    """Return an attribute of the first element at a path, or None if either is missing."""
    found = element.find(path)
    return None if found is None else found.get(name)


def is_on(value: str | None) -> bool:
    """Return whether an attribute's value means true."""
    return value in ("1", "true", "on")


def switch(element: Element, path: str, default: bool) -> bool:
    """Return the state of an element such as `<b/>` or `<b val="0"/>`."""
    found = element.find(path)
    return default if found is None else is_on(found.get("val", "1"))
