"""Leave out of a search what no best trip needs: cities, stops, and the airports of a stop."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from circumnav._columns.loops import flagged_rows
from circumnav._model.graph import Graph
from circumnav._search.arcs import Arcs
from circumnav._search.problem import LocatedStop, Order, Problem, hosts_of

_MOST_STOPS = 100  # The work grows with their square.


class Reach:
    """Where a trip from home can go at all, whatever its dates and laps."""

    def __init__(self, arcs: Arcs, problem: Problem) -> None:
        self._all_arcs, self._problem = arcs, problem
        onward: dict[int, list[int]] = {}
        backward: dict[int, list[int]] = {}
        passages = (*problem.links, *(one for stop in problem.stops for one in stop.passages))
        for arrive, leave in {(one.arrive, one.leave) for one in passages}:
            if arrive != leave:
                onward.setdefault(arrive, []).append(leave)
                backward.setdefault(leave, []).append(arrive)
        home = problem.home
        self._reached = arcs.reachable(home.departures, onward)
        self._can_leave = any(self._reached)
        self._can_return = any(self._reached[city] for city in home.arrivals)
        self._returning = arcs.turned_round().reachable(home.arrivals, backward)
        for city in home.departures:
            self._reached[city] = 1
        for city in home.arrivals:
            self._returning[city] = 1

    @cached_property
    def arcs(self) -> Arcs:
        """Those on some way out and back: no trip can use any other."""
        return self._all_arcs.within(bytes(map(min, self._reached, self._returning)))

    def obstacle(self) -> str | None:
        home = self._problem.home.name
        if not self._can_leave:
            return f"{home} cannot be left: no flight leaves it"
        for stop in self._problem.stops:
            passages = [passage for passage in stop.passages if self._reached[passage.arrive]]
            if not passages:
                return f"{stop.name} cannot be reached from {home}"
            if not any(self._returning[passage.leave] for passage in passages):
                return f"{stop.name} cannot be left: there is no way from it back to {home}"
        return None if self._can_return else f"there is no way back to {home}"


def without_guests(problem: Problem) -> tuple[Problem, Callable[[Order], Order]]:
    """Drop the stops that any trip makes anyway. Also return how to put them back in an order."""
    needs_all = problem.in_order or problem.binds_days or problem.pins or problem.stops_matter
    hosts = {} if needs_all else hosts_of(problem.stops, only_plain=True)
    kept = [number for number in range(len(problem.stops)) if number not in hosts]

    def with_guests(order: Order) -> Order:
        whole = [kept[number] for number in order]
        for guest, host in reversed(hosts.items()):
            whole.insert(whole.index(host), guest)
        return tuple(whole)

    return replace(problem, stops=tuple(problem.stops[number] for number in kept)), with_guests


def at_borders(problem: Problem, graph: Graph) -> Problem:
    """Narrow a stop with many airports, such as a country, to those at which a trip can enter it.

    With no dates, a stop may as well be made when the trip first touches it. That is on a flight
    from outside, or where another stop is left. But it may be made later, to go on overland.
    `graph` has every way to take each flight.
    """
    if len(problem.stops) > _MOST_STOPS:
        return problem
    stops = list(problem.stops)
    for number, stop in enumerate(problem.stops):
        passages = stop.passages
        if len(passages) > 1 and all(one.is_one_city or one.is_crossing for one in passages):
            others = (problem.home, *problem.stops[:number], *problem.stops[number + 1 :])
            kept = _entrances(stop, graph).union(*(other.departures for other in others))
            kept.update(problem.links_from)
            useful = (one for one in passages if one.arrive in kept or one.is_crossing)
            stops[number] = replace(stop, passages=tuple(useful))
    is_usable = all(stop.passages for stop in stops)
    return replace(problem, stops=tuple(stops)) if is_usable else problem


def _entrances(stop: LocatedStop, graph: Graph) -> set[int]:
    is_inside = bytearray(graph.city_count)
    for city in stop.arrivals:
        is_inside[city] = 1
    inbound = flagged_rows(graph.destinations, bytes(is_inside))
    return {graph.destinations[row] for row in inbound if not is_inside[graph.origins[row]]}
