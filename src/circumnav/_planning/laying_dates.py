"""Lay dates along a trip whose flights go on any day. docs/calendar.md has the rules."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from circumnav._errors import mismatch, note
from circumnav._globe.clocks import LAST_DAY, LAST_YEAR, Moment
from circumnav._globe.schedule import estimated_arrival
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.legs import places_along
from circumnav._model.walk import Landing, Stays, Times, Walk, grounds_of
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.calendar.flights import LAYOVER_NIGHTS
from circumnav._search.calendar.schedules import Schedules
from circumnav._search.problem import LocatedStop, Order, Problem


def fits(contents: Contents[Any], walk: Walk, problem: Problem) -> bool:
    """Whether some day of leaving and some stays let the walk keep the calendar."""
    if not _is_constrained(walk, problem):
        return True
    landings = landings_of(contents, walk, problem)
    return Schedules(Calendar(contents, problem), walk, landings).quickest is not None


def laid_times(contents: Contents[Any], walk: Walk, problem: Problem) -> Times:
    """For a walk that fits."""
    calendar, landings = Calendar(contents, problem), landings_of(contents, walk, problem)
    day, nights, _ = walk.stays or _quickest_stays(calendar, walk, landings, problem)
    stayed_at = {stop.name for landing in landings for stop in landing}
    for stop in problem.stops:
        if stop.name not in stayed_at:
            note_stay_at_home(stop.name)
    times, rest = [], iter(nights)
    for arc, landing in zip(walk.arcs, [*landings, ()], strict=True):
        if day > LAST_DAY:
            raise mismatch(option("stay"), "a trip that is too long", f"one over by {LAST_YEAR}")
        clocks_of = day if problem.has_dates else calendar.first_day
        arrival = estimated_arrival(places_along(contents, arc), clocks_of)
        arrival = arrival._replace(day=day + arrival.day - clocks_of)
        times.append((Moment(day), arrival))
        day = arrival.day + (sum(islice(rest, len(landing))) if landing else LAYOVER_NIGHTS)
    return times


def _quickest_stays(
    calendar: Calendar, walk: Walk, landings: Sequence[Landing], problem: Problem
) -> Stays:
    """The fewest nights, and then the earliest day of leaving."""
    if not _is_constrained(walk, problem):
        return Stays(calendar.first_day, [stop.stay.least for one in landings for stop in one])
    schedules = Schedules(calendar, walk, landings)
    assert schedules.quickest is not None
    return Stays(schedules.quickest.first_day, schedules.nights())


def _is_constrained(walk: Walk, problem: Problem) -> bool:
    return problem.binds_days or (problem.has_dates and bool(walk.spacings))


def landings_of(contents: Contents[Any], walk: Walk, problem: Problem) -> Sequence[Landing]:
    """Unless the search has chosen, a stop's stay is at the first landing that makes it."""
    if walk.landings is not None:
        return walk.landings
    grounds = grounds_of(contents.graph, walk)[1:-1]
    visits: list[Order] = [() for _ in grounds]
    earliest = 0
    for number, stop in enumerate(problem.stops):
        if problem.in_order and number and not stop.may_follow(problem.stops[number - 1]):
            earliest += 1
        later = range(earliest, len(grounds))
        landing = next((at for at in later if _left_after(stop, grounds[at])), None)
        if landing is None:
            continue
        visits[landing] += (number,)
        if problem.in_order:
            earliest = landing
            grounds[landing] = _left_after(stop, grounds[landing])  # The next starts from here.
    return [problem.landing(visit) for visit in visits]


def note_stay_at_home(name: str) -> None:
    note(f"{name} is reached from home, so its stay is not in the dates")


def _left_after(stop: LocatedStop, ground: list[int]) -> list[int]:
    """The rest of a landing's cities, from where the stop ends. Empty if it is not made there."""
    longest: list[int] = []
    for passage in stop.passages:
        left = ground
        for city in passage.cities:
            left = left[left.index(city) :] if city in left else []
        longest = max(longest, left, key=len)
    return longest
