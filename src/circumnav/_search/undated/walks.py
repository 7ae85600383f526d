"""From the moves of an order to the walk that they make, with no needless way overland."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

from circumnav._model.contents import Contents
from circumnav._model.sites import Passage, without_repeats
from circumnav._model.walk import Step, Stopover, Walk, Waypoint, grounds_of, stretches_of
from circumnav._search.limits import TooLargeError
from circumnav._search.problem import AS_ASKED, HOME, LocatedStop, Problem
from circumnav._search.visits import Visits

_MOST_STOPS_AT_ONCE = 6


def walk_through(
    problem: Problem, moves: Iterable[tuple[Sequence[int], int, Passage]], laps: int
) -> Walk:
    """Each move is some arcs, the stop that they lead to, and how that is made."""
    steps: list[Step] = []
    landings: list[list[Stopover]] = [[]]  # With home at each end.
    for arcs, number, passage in moves:
        steps += arcs or [Waypoint(passage.arrive)]
        landings += ([] for _ in arcs)
        if number != HOME:
            stop = problem.stops[number]
            # The airport at which it was reached has decided its price.
            landings[-1].append(replace(stop, passages=(passage,)) if problem.night_price else stop)
            if stop.overland or problem.stops_matter:
                steps += map(Waypoint, passage.cities)
    has_chosen = problem.binds_days or problem.pins or problem.stops_matter
    return Walk(steps, laps, landings=landings[1:-1] if has_chosen else None)


def shortened(walk: Walk, problem: Problem, contents: Contents[Any]) -> Walk:
    """Overland has no fare, so the cheapest trip may zigzag. Find a shorter one on its flights."""
    if walk.landings is None:
        return walk
    grounds = grounds_of(contents.graph, walk)
    landings = [cast(list[LocatedStop], list(stops)) for stops in walk.landings]
    for stops, ground in zip(landings, grounds[1:], strict=False):
        firsts = range(max(1, len(stops) + 1 - _MOST_STOPS_AT_ONCE))
        may_gain = len(stops) > 1
        while may_gain:
            may_gain = any(_shorten(stops, ground, first, problem, contents) for first in firsts)
    steps: list[Step] = [*map(Waypoint, grounds[0])]
    for arc, ground in zip(walk.arcs, grounds[1:], strict=True):
        steps += arc, *map(Waypoint, ground)
    return replace(walk, steps=steps, landings=landings)


def _shorten(
    stops: list[LocatedStop],
    ground: list[int],
    first: int,
    problem: Problem,
    contents: Contents[Any],
) -> bool:
    """Look for a shorter way through a few stops, from the `first` on, with the same ends.

    Return whether there is one. `stops` and `ground` are then changed to it.
    """
    window = slice(first, first + _MOST_STOPS_AT_ONCE)
    some, stretches = stops[window], (stretches_of(stops, ground) or [])[window]
    climates = {problem.months_charged(stop, city) for stop in some for city in stop.arrivals}
    if not stretches or len(climates) > 1:
        return False
    cities = slice(stretches[0].start, stretches[-1].stop)
    now = contents.passage([ground[cities.start], *ground[cities]])
    keeps_order = problem.in_order or any(stop.pins for stop in some)
    with suppress(TooLargeError):
        visits = Visits(replace(problem, stops=tuple(some), in_order=keeps_order), [AS_ASKED])
        for visit, ways in visits.passages.items():
            for way in ways if len(visit) == len(some) else ():
                if way.effect == now.effect and way.metres < now.metres:
                    stops[window] = [some[number] for number in visit]
                    ground[cities] = without_repeats(way.cities)
                    return True
    return False
