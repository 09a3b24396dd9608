"""Which areas lie at a place on the page."""

from collections import defaultdict

from ceniky.readers.document import Box
from ceniky.readers.pdf.frame import intersection
from ceniky.readers.pdf.objects import Area

_SHELF, _BAY = 12.0, 48.0  # the height and the width, in points, that areas are indexed by


class Overlaps:
    """An index by position of the areas that are big enough to hide something."""

    def __init__(self, areas: list[Area], page: Box) -> None:
        self._shelves: dict[float, list[Area]] = defaultdict(list)
        self._bays: dict[tuple[float, float], list[Area]] = {}
        for area in reversed(areas):
            left, bottom, right, top = intersection(area.box, page)
            if right - left > 1 and top - bottom > 2:
                for shelf in range(int(bottom // _SHELF), int(top // _SHELF) + 1):
                    self._shelves[shelf].append(area)

    def touching(self, box: Box) -> list[Area]:
        """Return the areas that touch a box, the last painted first."""
        left, bottom, right, top = box
        first, last = bottom // _SHELF, top // _SHELF
        areas = self._shelves.get(first, [])
        if last > first:
            near = {a for at, shelf in self._shelves.items() if first <= at <= last for a in shelf}
            areas = sorted(near, key=lambda area: -area.order)
        return [
            area
            for area in areas
            if (b := area.box)[0] <= right and left <= b[2] and b[1] <= top and bottom <= b[3]
        ]

    def top_at(self, x: float, y: float, solid: bool = False) -> Area | None:
        """Return the last area painted at a point, or the last solid one."""
        key = bay, shelf = x // _BAY, y // _SHELF
        areas = self._bays.get(key)
        if areas is None:
            left, right, row = bay * _BAY, (bay + 1) * _BAY, self._shelves.get(shelf, ())
            areas = self._bays[key] = [a for a in row if a.box[0] <= right and left <= a.box[2]]
        for area in areas:
            left, bottom, right, top = area.box
            if left <= x <= right and bottom <= y <= top and (area.solid or not solid):
                return area
        return None

    def covers(self, order: int, x: float, y: float) -> bool:
        """Return whether a point is painted over after something."""
        area = self.top_at(x, y, solid=True)
        return area is not None and area.order > order
