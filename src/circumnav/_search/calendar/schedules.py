"""When a walk on flights of any day leaves, and how long it stays at each stop."""

from collections.abc import Sequence
from datetime import date
from functools import reduce
from typing import NamedTuple

from circumnav._globe.periods import NO_TIME, Period, common, joined, periods
from circumnav._model.walk import Landing, Spacing, Walk
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.calendar.flights import LAYOVER_NIGHTS

_Step = list[Period]
_LAYOVER = periods(least=LAYOVER_NIGHTS, most=LAYOVER_NIGHTS, travel=LAYOVER_NIGHTS)


class Quickest(NamedTuple):
    nights: int  # At all the stops.
    first_day: int


class Steps:
    """A walk's flights, layovers and stays, in turn."""

    def __init__(self, calendar: Calendar, walk: Walk, landings: Sequence[Landing]) -> None:
        self.stops = [stop for landing in landings for stop in landing]
        self.all: list[_Step] = []
        self.stays: list[int] = []  # The step of each stop.
        self.departures: list[int] = []  # The step of each flight.
        for arc, landing in zip(walk.arcs, [*landings, None], strict=True):
            self.departures.append(len(self.all))
            self.all.append(calendar.flights.of(arc).as_periods())
            if landing is not None:
                self.stays += range(len(self.all), len(self.all) + len(landing))
                self.all += [calendar.stay(stop) for stop in landing] or [_LAYOVER]
        leaving = periods(first_begin=calendar.first_day, last_begin=calendar.last_day)
        self.all[0] = common(self.all[0], leaving)


class Schedules:
    """Those that one walk may keep."""

    def __init__(self, calendar: Calendar, walk: Walk, landings: Sequence[Landing]) -> None:
        steps = Steps(calendar, walk, landings)
        self._steps, self._stops, self._stays = steps.all, steps.stops, steps.stays
        spacings = walk.spacings if calendar.has_dates else ()  # Else the judge cannot check them.
        # Each is a range of steps, and what they must come to. One within another comes first.
        self._limits = [
            *self._spaced(spacings, steps.departures, calendar.days),
            (0, len(self._steps), calendar.trip),
        ]
        self.quickest = self._quickest(self._steps)  # None if the walk does not fit.

    def nights(self) -> list[int]:
        """At each stop, on the quickest schedule, with the spare ones spread most evenly.

        Each stop in turn gets one more night, until it can have no more.
        """
        assert self.quickest is not None
        nights = [stop.stay.least for stop in self._stops]
        open_stops, at_once = list(range(len(nights))), 1
        while sum(nights) < self.quickest.nights:
            open_stops = [at for at in open_stops if nights[at] != self._stops[at].stay.most]
            if self._add(nights, open_stops, at_once):
                at_once *= 2
            elif at_once > 1:
                at_once //= 2
            else:
                open_stops = [at for at in open_stops if self._add(nights, [at], 1)]
        return nights

    def _add(self, nights: list[int], stops: Sequence[int], count: int) -> bool:
        """Give each of these stops more nights, if the quickest schedule has room for that."""
        assert self.quickest is not None
        more = list(nights)
        for stop in stops:
            more[stop] += count
        if sum(more) > self.quickest.nights:
            return False
        steps = list(self._steps)
        for step, least in zip(self._stays, more, strict=True):
            steps[step] = common(steps[step], periods(least=least))
        if self._quickest(steps) != self.quickest:
            return False
        nights[:] = more
        return True

    def _quickest(self, steps: Sequence[_Step]) -> Quickest | None:
        steps = list(steps)
        for start, end, allowed in self._limits:
            together = common(reduce(joined, steps[start:end]), allowed)
            steps[start:end] = [together] + [NO_TIME] * (end - start - 1)
        return min(map(_quickest_of, steps[0]), default=None)

    def _spaced(
        self, spacings: Sequence[Spacing], departures: Sequence[int], days: range
    ) -> list[tuple[int, int, _Step]]:
        years = [departures[one.last] for one in spacings if one.least_days is None]
        limits = []
        for first, last, least in spacings:
            start, end = departures[first], departures[last]
            if least is None:
                continue
            for year_end in years:
                if start < year_end < end:  # Only layovers follow, whose days are known.
                    least -= min(one.least for one in reduce(joined, self._steps[year_end:end]))
                    end = year_end
            limits.append((start, end, periods(least=least)) if start < end else (0, 1, []))
        return limits + [(0, end, _within_a_year(days)) for end in years if end]


def _quickest_of(trip: Period) -> Quickest:
    return Quickest(trip.least - trip.travel, max(trip.first_begin, trip.first_end - trip.least))


def _within_a_year(days: range) -> _Step:
    """From a day to the same date of the next year, at most."""
    allowed = []
    for year in range(date.fromordinal(days.start).year - 1, date.fromordinal(days.stop).year + 1):
        before, last = (date(one, 2, 28).toordinal() for one in (year, year + 1))
        most = (date(year + 1, 3, 1) - date(year, 3, 1)).days
        allowed += periods(first_begin=before + 1, last_begin=last, most=most)
    return allowed
