"""Where and when a trip may leave home, and where it may then end."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.dated.timeline.window import Window
from circumnav._search.problem import Problem

# Local dates may fall back by this much over a trip, since UTC only goes forward.
_DATE_LINE_DAYS = 2


class Closing(NamedTuple):
    """An airport of home to land at, and the surface leg back to the one that was left."""

    city: int
    cost: int
    winding: int


class Exit(NamedTuple):
    """Airports of home that have the same closings, so that one search serves them all."""

    cities: tuple[int, ...]
    closings: tuple[Closing, ...]


def exits_of(timeline: Timeline, problem: Problem) -> list[Exit]:
    alike: dict[tuple[Closing, ...], list[int]] = {}
    for city in problem.home.departures:
        closings = (
            Closing(passage.arrive, passage.cost, timeline.winding_of(passage))
            for passage in problem.home.passages
            if passage.leave == city
        )
        alike.setdefault(tuple(sorted(closings)), []).append(city)
    return [Exit(tuple(cities), closings) for closings, cities in alike.items()]


def days_of_leaving(timeline: Timeline, problem: Problem, cities: Sequence[int]) -> list[int]:
    first, last = problem.depart or (0, None)
    days = {timeline.days[node] for city in cities for node in timeline.departures_from(city)}
    return sorted(day for day in days if first <= day and (last is None or day <= last))


def window_of(
    timeline: Timeline, problem: Problem, exit: Exit, days: Sequence[int], sets: Iterable[int]
) -> Window:
    """The trips that leave on these days, and are back in time for a start on the last of them.

    Each starts with one of the `sets` of stops counted as made.
    """
    deadline = timeline.last_day
    if problem.return_by is not None:
        deadline = min(deadline, problem.return_by)
    if problem.most_days is not None:
        deadline = min(deadline, days[-1] + problem.most_days)
    soonest = 0 if problem.length is None else days[0] + problem.length
    starts = [
        node
        for city in exit.cities
        for node in timeline.departures_from(city)
        if days[0] <= timeline.days[node] <= days[-1]
    ]
    finishes = {
        node: (cost, winding)
        for city, cost, winding in exit.closings
        for node in timeline.arrivals_at(city)
        if soonest <= timeline.days[node] <= deadline
    }
    left_out = [timeline.stop_sets.nights[made] for made in sets]
    return Window(timeline, starts, finishes, deadline + _DATE_LINE_DAYS, left_out)


class StartStates(NamedTuple):
    """Some of a window's trips. All those of one window can use the same table of bounds."""

    window: Window
    nodes: Sequence[int]  # Some of the window's starts.
    sets: Sequence[int]  # A trip starts with the stops of one of these counted as made.
