"""The best dated trip. A limit on its days splits the days on which it may leave."""

from dataclasses import replace
from heapq import heappop, heappush
from itertools import count
from typing import Any, NamedTuple

from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.journey import Journey, Waypoint
from circumnav._search.dated.solver import Found, Solver
from circumnav._search.dated.timeline import Timeline
from circumnav._search.dated.window import Exit, Window, exits_of
from circumnav._search.usable import Usable
from circumnav._search.wish import Wish


class _Case(NamedTuple):
    """The trips that leave on some days, and are back in time for a start on the last of them."""

    rank: tuple[int, ...]  # No trip of these is better.
    serial: int
    exit: Exit
    days: range
    best: Journey | None  # Once it is searched.


class DatedSearch:
    def __init__(self, contents: Contents[Any], usable: Usable) -> None:
        self._contents, self._usable = contents, usable
        self._built: tuple[Wish, Timeline, Solver] | None = None

    def best(self, wish: Wish) -> Journey | None:
        return self._best(wish, by_flights=self._contents.measure == "flights")

    def fewest_flights(self, wish: Wish) -> int | None:
        journey = self._best(replace(wish, max_flights=None), by_flights=True)
        return journey and journey.flights

    def obstacle(self, wish: Wish) -> str | None:
        """What the timeline shows with no search."""
        timeline, _ = self._prepared(wish)
        if not _days_of_leaving(timeline, wish):
            return f"no flight leaves {wish.home.label} within " + option("depart")
        made = {link.stop for link in timeline.links}
        for number, stop in enumerate(wish.stops):
            if number not in made:
                return (
                    f"no flight leaves {stop.label} {stop.stay.as_nights()} after one lands there"
                )
        return None

    def _best(self, wish: Wish, by_flights: bool) -> Journey | None:
        timeline, solver = self._prepared(wish)
        solve = solver.shortest if by_flights else solver.cheapest
        days, serials = _days_of_leaving(timeline, wish), count()
        exits = exits_of(timeline, wish.home) if days else ()
        cases = [_Case((), next(serials), way_out, days, None) for way_out in exits]
        while cases:
            rank, _, way_out, days, best = heappop(cases)
            if best is None:
                window = Window(timeline, way_out, days, _deadline(timeline, wish, days))
                if found := solve(window, wish.max_flights):
                    rank = (
                        (found.flights, found.cost) if by_flights else (found.cost, found.flights)
                    )
                    best = _journey(timeline, wish, found)
                    # It goes before any case of equal rank that is still to be searched.
                    heappush(cases, _Case(rank, -next(serials), way_out, days, best))
            elif wish.max_days is None or best.days <= wish.max_days:
                return best
            else:
                for half in (days[: len(days) // 2], days[len(days) // 2 :]):
                    heappush(cases, _Case(rank, next(serials), way_out, half, None))
        return None

    def _prepared(self, wish: Wish) -> tuple[Timeline, Solver]:
        """Wishes that differ only in their limits share a timeline, unless flights go daily."""
        assert self._contents.schedule is not None
        shape = replace(wish, max_flights=None, max_days=None)
        if not self._contents.schedule.daily:
            shape = replace(shape, depart=None, return_by=None)
        if self._built is None or self._built[0] != shape:
            self._built = None  # Free the old one first.
            timeline = Timeline(self._contents, self._usable, wish)
            self._built = shape, timeline, Solver(timeline, wish)
        return self._built[1:]


def _days_of_leaving(timeline: Timeline, wish: Wish) -> range:
    first, last = wish.depart or (0, None)
    nodes = (node for city in wish.home.departures for node in timeline.departures_from(city))
    days = [day for day in map(timeline.days.__getitem__, nodes) if first <= day <= (last or day)]
    return range(min(days), max(days) + 1) if days else range(0)


def _deadline(timeline: Timeline, wish: Wish, days: range) -> int:
    limits = [
        max(timeline.days),
        wish.return_by,
        None if wish.max_days is None else days[-1] + wish.max_days,
    ]
    return min(day for day in limits if day is not None)


def _journey(timeline: Timeline, wish: Wish, found: Found) -> Journey:
    rides = timeline.rides
    steps: list[int | Waypoint] = []
    times = []
    for arc in found.arcs:
        if arc < len(rides.ids):
            steps.append(rides.ids[arc])
            times.append((rides.moments[rides.tails[arc]], rides.moments[rides.heads[arc]]))
        elif (link := timeline.links[arc - len(rides.ids)]).stop >= 0 and wish.stops[
            link.stop
        ].overland:
            steps += Waypoint(link.way.arrive), Waypoint(link.way.leave)
    return Journey(steps, times)
