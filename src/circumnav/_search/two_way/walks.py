"""The two-way search, for the planner. The contest command calls that search directly."""

from typing import Any

from circumnav._columns.loops import largest, scaled
from circumnav._model.contents import Contents
from circumnav._model.graph import MAX_COST, Graph
from circumnav._model.walk import Walk, flight_of, is_reversed, reverse_of, winding_of_arc
from circumnav._search.problem import Problem
from circumnav._search.two_way.search import TwoWaySearch
from circumnav._search.usable import Usable


def suits_two_way_search(contents: Contents[Any], problem: Problem) -> bool:
    """Whether this is the contest's problem. A table's trips all go to the other engines."""
    is_two_way = not contents.one_way and contents.objective.measure is None
    has_options = bool(problem.stops or problem.direction or problem.max_flights)
    return (
        is_two_way and contents.graph.unit_windings and problem.home.is_one_city and not has_options
    )


def contest_walk(graph: Graph, home: int) -> Walk | None:
    """Any cheapest walk, flown eastward. The contest has no rule for ties."""
    search = TwoWaySearch(graph, home)
    if not search.found():
        return None
    arcs = search.route()
    return Walk(arcs, sum(winding_of_arc(graph, arc) for arc in arcs))


def can_break_ties(graph: Graph) -> bool:
    return largest(graph.costs) * _more_than_any_flights(graph) < MAX_COST


def tie_breaking_walk(usable: Usable, home: int) -> Walk | None:
    """The cheapest walk with the fewest flights. It counts them in the costs' last places."""
    graph = usable.graph
    costs = scaled(graph.costs, _more_than_any_flights(graph), 1)
    counting = Graph(graph.city_count, graph.origins, graph.destinations, costs, graph.windings)
    walk = contest_walk(counting, home)
    if walk is None:
        return None
    steps = []
    for arc in walk.arcs:
        listed_arc = usable.ids[flight_of(arc)]
        steps.append(reverse_of(listed_arc) if is_reversed(arc) else listed_arc)
    return Walk(steps, walk.laps)


def _more_than_any_flights(graph: Graph) -> int:
    """A best trip is two paths with no repeated city, and one more flight."""
    return 2 * graph.city_count + 1
