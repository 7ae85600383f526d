"""From the moves of an order, to the walk that they make."""

from collections.abc import Iterable, Sequence

from circumnav._model.sites import Passage
from circumnav._model.walk import Step, Stopover, Walk, Waypoint
from circumnav._search.problem import HOME, Problem


def walk_through(
    problem: Problem, moves: Iterable[tuple[Sequence[int], int, Passage]], laps: int
) -> Walk:
    """Each move is some arcs, the stop that they lead to, and how that is made. The last is home."""
    steps: list[Step] = []
    landings: list[list[Stopover]] = [[]]  # With home at each end.
    for arcs, number, passage in moves:
        steps += arcs or [Waypoint(passage.arrive)]
        landings += ([] for _ in arcs)
        if number != HOME:
            landings[-1].append(problem.stops[number])
            if problem.stops[number].overland or problem.stops_matter:
                steps += map(Waypoint, passage.cities)
    has_chosen = problem.binds_days or problem.pins or problem.stops_matter
    return Walk(steps, laps, landings=landings[1:-1] if has_chosen else None)
