"""Lay dates along a trip whose flights go on any day. docs/dates.md has the rules."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from circumnav._errors import counted, mismatch, note
from circumnav._globe.clocks import DAY, LAST_YEAR, Moment
from circumnav._globe.landings import usual_minutes
from circumnav._globe.place import Place
from circumnav._globe.schedule import estimated_arrival
from circumnav._globe.sphere import km_apart
from circumnav._globe.zones import offset_at_local_time, zone_of
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.legs import places_along
from circumnav._model.walk import Landing, Times, Walk, Waypoint, ends_of_arc
from circumnav._search.limits import NO_LIMIT
from circumnav._search.problem import LocatedStop, Order, Problem

_LAYOVER_NIGHTS = 1  # With no clock times, the next flight leaves on a later date.
_LAST_DAY = date(LAST_YEAR, 12, 31).toordinal()
# In minutes. A flight leaves at noon, and the clocks may change at both ends during the trip.
_NOON, _CLOCK_CHANGES = 12 * 60, 3 * 60


def laid_times(contents: Contents[Any], walk: Walk, problem: Problem) -> Times:
    """Leave on the first date allowed, and stay at each stop for its shortest stay."""
    assert problem.depart is not None
    day, times, landings = problem.depart.least, [], landings_of(contents, walk, problem)
    nights = [landing.nights if landing.stops else _LAYOVER_NIGHTS for landing in landings]
    for arc, stay in zip(walk.arcs, [*nights, 0], strict=True):
        if day > _LAST_DAY:
            raise mismatch(option("stay"), "a trip that is too long", f"one over by {LAST_YEAR}")
        arrival = estimated_arrival(places_along(contents, arc), day)
        times.append((Moment(day), arrival))
        day = arrival.day + stay
    return times


def landings_of(contents: Contents[Any], walk: Walk, problem: Problem) -> Sequence[Landing]:
    """Unless the search has chosen, a stop's stay is at the first landing that makes it."""
    if walk.landings is not None:
        return walk.landings
    grounds = _grounds(contents, walk)[1:-1]
    visits: list[Order] = [() for _ in grounds]
    earliest = 0
    for number, stop in enumerate(problem.stops):
        if problem.in_order and number and not stop.may_follow(problem.stops[number - 1]):
            earliest += 1
        later = range(earliest, len(grounds))
        landing = next((at for at in later if _left_after(stop, grounds[at])), None)
        if landing is None:
            note_stay_at_home(stop.name)
            continue
        visits[landing] += (number,)
        if problem.in_order:
            earliest = landing
            grounds[landing] = _left_after(stop, grounds[landing])  # The next starts from here.
    return [problem.landing(visit) for visit in visits]


def lateness(times: Times, problem: Problem) -> str | None:
    """Why a trip with these times is too late or too long, if it is."""
    first_day, last_day = times[0][0].day, times[-1][1].day
    start = "with the shortest stays, the best trip "
    if problem.return_by is not None and last_day > problem.return_by:
        home, limit = date.fromordinal(last_day), date.fromordinal(problem.return_by)
        return f"{start}is home on {home}, and " + option("return_by") + f" is {limit}"
    if problem.max_days is not None and last_day - first_day > problem.max_days:
        days = counted(last_day - first_day, "day")
        return f"{start}takes {days}, and " + option("max_days") + f" is {problem.max_days}"
    return None


def note_stay_at_home(name: str) -> None:
    note(f"{name} is reached from home, so its stay is not in the dates")


def _grounds(contents: Contents[Any], walk: Walk) -> list[list[int]]:
    """The cities that the trip touches before its first flight, between each two, and after."""
    grounds: list[list[int]] = [[]]
    for step in walk.steps:
        if isinstance(step, Waypoint):
            grounds[-1].append(step.city)
        else:
            origin, destination = ends_of_arc(contents.graph, step)
            grounds[-1].append(origin)
            grounds.append([destination])
    return grounds


def _left_after(stop: LocatedStop, ground: list[int]) -> list[int]:
    """The rest of a landing's cities, from where the stop ends. Empty if it is not made there."""
    longest: list[int] = []
    for passage in stop.passages:
        left = ground
        for city in passage.cities:
            left = left[left.index(city) :] if city in left else []
        longest = max(longest, left, key=len)
    return longest


class TimeAllowed:
    """A trip is late, whatever its route, if its stops need more `days` than there are."""

    def __init__(self, contents: Contents[Any], problem: Problem) -> None:
        self._places, self._home = contents.places or (), problem.home
        self.days = NO_LIMIT
        if contents.schedule is not None or problem.depart is None:
            return
        self._first_day = problem.depart.least
        until_return = None if problem.return_by is None else problem.return_by - self._first_day
        if limits := [days for days in (problem.max_days, until_return) if days is not None]:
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
