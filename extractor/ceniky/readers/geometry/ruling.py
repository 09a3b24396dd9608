"""Join up the lines of a page, and find those that lie around a point."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from operator import attrgetter

from ceniky.readers.geometry.marks import Rule

_SAME_LINE = 0.6


class Lines:
    """Parallel rules in order."""

    def __init__(self, rules: list[Rule], gap: float) -> None:
        self.rules = list(_joined(rules, gap))
        self._at = [rule.at for rule in self.rules]

    def within(self, low: float, high: float) -> list[Rule]:
        """Return the rules that lie between two positions."""
        return self.rules[bisect_left(self._at, low) : bisect_right(self._at, high)]

    def between(self, low: float, high: float, along: float) -> bool:
        """Return whether a rule runs between two positions, at a point along them."""
        rules = self.within(low, high)
        return bool(rules) and any(rule.start <= along <= rule.end for rule in rules)

    def around(self, position: float, along: float) -> tuple[float, float] | None:
        """Return the nearest rules on both sides of a point."""
        index = bisect_left(self._at, position)
        for before in reversed(self.rules[:index]):
            if before.start <= along <= before.end:
                for after in self.rules[index:]:
                    if after.start <= along <= after.end:
                        return before.at, after.at
                break
        return None


class Ruling:
    def __init__(self, horizontals: list[Rule], verticals: list[Rule]) -> None:
        # Designers break a row's rule at each column; a broken wall is a merged cell.
        self.floors = Lines(horizontals, gap=4.0)
        self.walls = Lines(verticals, gap=1.0)


def _joined(rules: list[Rule], gap: float) -> Iterator[Rule]:
    """Yield the rules in order, with the pieces of each line joined across gaps up to a width."""
    lines: list[list[Rule]] = []
    for rule in sorted(rules, key=attrgetter("at")):
        if lines and rule.at - lines[-1][0].at <= _SAME_LINE:
            lines[-1].append(rule)
        else:
            lines.append([rule])
    for line in lines:
        at = line[0].at
        line.sort(key=attrgetter("start"))
        start, end = line[0].start, line[0].end
        for piece in line:
            if piece.start > end + gap:
                yield Rule(at, start, end)
                start = piece.start
            if piece.end > end:
                end = piece.end
        yield Rule(at, start, end)
