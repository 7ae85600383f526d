"""Narrow a stop with many airports, such as a country, to those at which a trip can enter it.

With no dates, a stop may as well be made when the trip first touches it. That is on a flight from
outside, or where another stop is left. So the other airports can be dropped, and the search stays
exact.
"""

from dataclasses import replace

from circumnav._columns.loops import flagged_rows
from circumnav._model.graph import Graph
from circumnav._search.problem import LocatedStop, Problem

_MOST_STOPS = 100  # The work grows with their square.


def at_borders(problem: Problem, graph: Graph) -> Problem:
    """The problem with its stops narrowed. `graph` has every way in which a flight can be taken."""
    if len(problem.stops) > _MOST_STOPS:
        return problem
    stops = list(problem.stops)
    for number, stop in enumerate(problem.stops):
        if len(stop.passages) > 1 and all(one.is_one_city for one in stop.passages):
            others = (problem.home, *problem.stops[:number], *problem.stops[number + 1 :])
            kept = _entrances(stop, graph).union(*(other.departures for other in others))
            stops[number] = replace(
                stop, passages=tuple(p for p in stop.passages if p.arrive in kept)
            )
    # Equal stops need a flight between them, so no two may become equal.
    are_as_distinct = len({problem.home, *stops}) == len({problem.home, *problem.stops})
    is_usable = are_as_distinct and all(stop.passages for stop in stops)
    return replace(problem, stops=tuple(stops)) if is_usable else problem


def _entrances(stop: LocatedStop, graph: Graph) -> set[int]:
    is_inside = bytearray(graph.city_count)
    for city in stop.arrivals:
        is_inside[city] = 1
    inbound = flagged_rows(graph.destinations, bytes(is_inside))
    return {graph.destinations[row] for row in inbound if not is_inside[graph.origins[row]]}
