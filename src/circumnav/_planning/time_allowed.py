"""A quick test for sets of stops that cannot be home in time, on flights of any day."""

from typing import Any

from circumnav._globe.clocks import DAY
from circumnav._globe.landings import usual_minutes
from circumnav._globe.place import Place
from circumnav._globe.sphere import km_apart
from circumnav._globe.zones import offset_at_local_time, zone_of
from circumnav._model.contents import Contents
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.limits import NO_LIMIT
from circumnav._search.problem import LocatedStop, Problem

# In minutes. A flight leaves at noon, and the clocks may change at both ends during the trip.
_NOON, _CLOCK_CHANGES = 12 * 60, 3 * 60


class TimeAllowed:
    """A trip is late, whatever its route, if its stops need more `days` than there are."""

    def __init__(self, contents: Contents[Any], problem: Problem) -> None:
        self._places, self._home = contents.places or (), problem.home
        self.days = NO_LIMIT
        if contents.schedule is not None or not problem.binds_days:
            return
        self._first_day = Calendar(contents, problem).first_day
        until_return = None if problem.return_by is None else problem.return_by - self._first_day
        if limits := [days for days in (problem.most_days, until_return) if days is not None]:
            self.days = min(limits) + self._days_gained(problem.home)

    def needed_by(self, stop: LocatedStop, has_its_stay: bool = True) -> int:
        """The least that a stop adds to a trip's days. A stop at home's airports has no stay."""
        if self.days == NO_LIMIT:
            return 0
        at_home = {*self._home.arrivals, *self._home.departures}
        is_away = at_home.isdisjoint(stop.arrivals + stop.departures)
        return (stop.stay.least if is_away and has_its_stay else 0) - self._days_gained(stop)

    def _days_gained(self, stop: LocatedStop) -> int:
        """1 if a flight over the date line may land there on the date before it left, or else 0."""
        ends = [self._places[city] for city in stop.arrivals]
        return int(any(self._may_go_back(start, end) for end in ends for start in self._places))

    def _may_go_back(self, start: Place, end: Place) -> bool:
        there = offset_at_local_time(zone_of(start), self._first_day * DAY)
        here = offset_at_local_time(zone_of(end), self._first_day * DAY)
        flown = usual_minutes(int(1000 * km_apart(start, end)))
        return _NOON + flown + here - there <= _CLOCK_CHANGES
