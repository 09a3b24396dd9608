"""Read when the low tariff runs, as hours of each day of the week."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ceniky.czech.text import fold
from ceniky.czech.wording import first_of, phrase
from ceniky.errors import UsageError

MINUTES_A_DAY = 24 * 60
DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


class Hours(NamedTuple):
    """Part of one day, in minutes from midnight. The end is excluded."""

    start: int
    end: int


Week = tuple[tuple[Hours, ...], ...]
"""Each day's ranges in order, from Monday. It is empty where no hours are known."""

D61D: Week = (
    *((),) * 4,
    (Hours(12 * 60, MINUTES_A_DAY),),
    (Hours(0, MINUTES_A_DAY),),
    (Hours(0, 22 * 60),),
)
"""The weekend rate's low tariff, from Friday 12:00 to Sunday 22:00."""

_DAY_LIST = re.compile(r"([a-z]+(?:[-,][a-z]+)*)[:=]?")


def parse_week(value: str) -> Week:
    """Read ranges such as `22-6,13:30-15` or `00:55-06:10; 14:55-17:51; Sat-Sun 0-8`.

    Ranges after the names of days are for those days, and any before them for all the others.
    """
    text = re.sub(r"(?<=\d) (?=\d)", ",", fold(value.replace("\n", ";")))
    text = phrase("week.weekend").sub("sat-sun", text)
    text = phrase("week.working_days").sub("mon-fri", text)
    usual, *rest = _DAY_LIST.split(text.replace(" ", ""))
    named: dict[int, set[int]] = {}
    try:
        others = _minutes(usual) if usual or not rest else set()
        for names, ranges in zip(rest[::2], rest[1::2], strict=True):
            for day in _days(names):
                named.setdefault(day, set()).update(_minutes(ranges))
    except ValueError:
        raise UsageError(
            f"--low-hours takes ranges such as 22-6,13:30-15 or '22-6; Sat-Sun 0-8', not {value!r}"
        ) from None
    return tuple(_joined(named.get(day, others)) for day in range(len(DAYS)))


def by_quarters(week: Week) -> Week:
    """Return the week with each start and end moved to the nearest quarter hour."""

    def nearest(minute: int) -> int:
        return (minute + 7) // 15 * 15

    return tuple(
        _joined(minute for hours in day for minute in range(*map(nearest, hours))) for day in week
    )


def alike_days(week: Week) -> dict[tuple[Hours, ...], list[int]]:
    """Return each day's ranges with all the days that have them. Days with none are left out."""
    days: dict[tuple[Hours, ...], list[int]] = {}
    for day, ranges in enumerate(week):
        if ranges:
            days.setdefault(ranges, []).append(day)
    return days


def _days(names: str) -> Iterable[int]:
    for part in names.split(","):
        first, _, last = part.partition("-")
        start, end = (DAYS.index(first_of("week.day", name)) for name in (first, last or first))
        yield from ((start + step) % 7 for step in range((end - start) % 7 + 1))


def _minutes(ranges: str) -> set[int]:
    """Return the minutes of a day in some ranges. One past midnight gives the day both its ends."""
    minutes: set[int] = set()
    for part in re.split(r"[,;]+", ranges.strip(",;")):
        start, end = map(_minute, part.split("-"))
        if start in (end, end + MINUTES_A_DAY):
            raise ValueError(part)
        end += MINUTES_A_DAY if end < start else 0
        minutes.update(minute % MINUTES_A_DAY for minute in range(start, end))
    return minutes


def _minute(text: str) -> int:
    match = re.fullmatch(r"([0-9]{1,2})(?:[:.]([0-5][0-9]))?", text)
    if not match or (minute := int(match[1]) * 60 + int(match[2] or 0)) > MINUTES_A_DAY:
        raise ValueError(text)
    return minute


def _joined(given: Iterable[int]) -> tuple[Hours, ...]:
    """Return minutes of a day as ranges, in order."""
    minutes = set(given)
    starts = sorted(minute for minute in minutes if minute - 1 not in minutes)
    ends = sorted(minute + 1 for minute in minutes if minute + 1 not in minutes)
    return tuple(map(Hours, starts, ends))
