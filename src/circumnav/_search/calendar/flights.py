"""The days that each flight takes, by the estimate of docs/dates.md."""

from bisect import bisect_right
from functools import cache
from typing import Any

from circumnav._globe.clocks import DAY
from circumnav._globe.landings import usual_minutes
from circumnav._globe.schedule import metres_along
from circumnav._globe.zones import offset_at_instant, zone_of
from circumnav._model.contents import Contents
from circumnav._model.legs import places_along
from circumnav._search.calendar.durations import Duration, Steps, duration_of

LAYOVER_NIGHTS = 1  # With no clock times, the next flight leaves on a later date.
_NOON = DAY // 2
_WEEK = 7 * DAY  # No clocks change twice within it.


class _Clocks:
    """A zone's offsets from UTC on some days."""

    def __init__(self, zone: int, days: range) -> None:
        self.changes: list[int] = []  # The instants at which each later offset begins.
        self.offsets = [offset_at_instant(zone, DAY * days.start)]
        for start in range(DAY * days.start, DAY * days[-1], _WEEK):
            offset = offset_at_instant(zone, start + _WEEK)
            if offset != self.offsets[-1]:
                week = range(start, start + _WEEK + 1)
                at = bisect_right(week, False, key=lambda t: offset_at_instant(zone, t) == offset)
                self.changes.append(week[at])
                self.offsets.append(offset)
        self.least, self.most = min(self.offsets), max(self.offsets)

    def at(self, instant: int) -> int:
        return self.offsets[bisect_right(self.changes, instant)]

    def noon(self, day: int) -> int:
        local = DAY * day + _NOON
        return local - self.at(local - self.at(local))


class FlightDays:
    """Right for the flights that leave on these days. With one day, clocks never change."""

    def __init__(self, contents: Contents[Any], days: range) -> None:
        self._contents, self._days = contents, days
        self._known: dict[Steps, Duration] = {}
        self._clocks = cache(lambda zone: _Clocks(zone, days))
        self.of = cache(self._of)

    def always(self, days: int) -> Duration:
        return duration_of([(0, days)], self._known)

    def _of(self, arc: int) -> Duration:
        path = places_along(self._contents, arc)
        here, there = self._clocks(zone_of(path[0])), self._clocks(zone_of(path[-1]))
        minutes = usual_minutes(metres_along(path))
        least = (_NOON + minutes + there.least - here.most) // DAY
        if least == (_NOON + minutes + there.most - here.least) // DAY:
            return self.always(least)

        def days_from(day: int) -> int:
            lands = here.noon(day) + minutes
            return (lands + there.at(lands)) // DAY - day

        changes = [*here.changes, *(instant - minutes for instant in there.changes)]
        near = [instant // DAY + offset for instant in changes for offset in (-1, 0, 1, 2)]
        return duration_of(
            [(day, days_from(day)) for day in (self._days.start, *near)], self._known
        )
