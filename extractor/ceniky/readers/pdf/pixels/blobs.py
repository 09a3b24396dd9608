"""Find the connected patches of a black and white picture."""

import re
from dataclasses import dataclass

from PIL.Image import Image

Span = tuple[int, int, int]
"""A row, and where pixels start and end in it."""

_SET = re.compile(rb"\xff+")


@dataclass(slots=True, eq=False)
class Blob:
    """A connected patch of pixels, and the box round it."""

    left: int
    top: int
    right: int
    bottom: int
    spans: list[Span]

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def area(self) -> int:
        return sum(end - start for _, start, end in self.spans)


def blobs(mask: Image) -> list[Blob]:
    """Return the patches of 255 in a mask, whose pixels join at their sides or corners."""
    width, data = mask.width + 1, mask.crop((0, 0, mask.width + 1, mask.height)).tobytes()
    spans: list[Span] = []
    parents: list[int] = []

    def root(index: int) -> int:
        while parents[index] != index:
            parents[index] = parents[parents[index]]
            index = parents[index]
        return index

    near = 0
    for index, match in enumerate(_SET.finditer(data)):
        row, start = divmod(match.start(), width)
        end = match.end() - row * width
        spans.append((row, start, end))
        parents.append(index)
        while (spans[near][0], spans[near][2]) < (row - 1, start):
            near += 1
        other = near
        while spans[other][0] < row and spans[other][1] <= end:
            parents[root(index)] = root(other)
            other += 1
    groups: dict[int, list[Span]] = {}
    for index, span in enumerate(spans):
        groups.setdefault(root(index), []).append(span)
    return [blob_of(group) for group in groups.values()]


def blob_of(spans: list[Span]) -> Blob:
    """Return the blob that some spans make."""
    rows, starts, ends = zip(*spans, strict=True)
    return Blob(min(starts), min(rows), max(ends), max(rows) + 1, spans)
