"""Join up the lines of a page, and find those that lie around a point."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from ceniky.readers.geometry.marks import Rule

_SAME_LINE = 0.6


class Lines:
    """Parallel rules in order."""

    def __init__(self, rules: list[Rule], gap: float) -> None:
        self.rules = sorted(_joined(rules, gap))
        self._at = [rule.at for rule in self.rules]

    def within(self, low: float, high: float) -> list[Rule]:
        """Return the rules that lie between two positions."""
        return self.rules[bisect_left(self._at, low) : bisect_right(self._at, high)]

    def between(self, low: float, high: float, along: float) -> bool:
        """Return whether a rule runs between two positions, at a point along them."""
        rules = self.within(low, high)
        return bool(rules) and any(start <= along <= end for _, start, end in rules)

    def around(self, position: float, along: float) -> tuple[float, float] | None:
        """Return the nearest rules on both sides of a point."""
        rules, index = self.rules, bisect_left(self._at, position)
        for before in range(index - 1, -1, -1):
            if rules[before].start <= along <= rules[before].end:
                for after in range(index, len(rules)):
                    if rules[after].start <= along <= rules[after].end:
                        return rules[before].at, rules[after].at
                break
        return None


class Ruling:
    def __init__(self, horizontals: list[Rule], verticals: list[Rule]) -> None:
        # Designers break a row's rule at each column; a broken wall is a merged cell.
        self.floors = Lines(horizontals, gap=4.0)
        self.walls = Lines(verticals, gap=1.0)


def _joined(rules: list[Rule], gap: float) -> Iterator[Rule]:
    """Yield the rules, with the pieces of each line joined across gaps up to a width."""
    lines: list[list[Rule]] = []
    for rule in sorted(rules):
        if lines and rule.at - lines[-1][0].at <= _SAME_LINE:
            lines[-1].append(rule)
        else:
            lines.append([rule])
    for line in lines:
        at = line[0].at
        spans = sorted((rule.start, rule.end) for rule in line)
        start, end = spans[0]
        for next_start, next_end in spans:
            if next_start > end + gap:
                yield Rule(at, start, end)
                start = next_start
            end = max(end, next_end)
        yield Rule(at, start, end)
