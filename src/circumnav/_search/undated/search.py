"""The best trip with no dates: by the simplest search whose result meets the whole wish."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Any

from circumnav._columns.loops import largest, scaled, widened
from circumnav._model.contents import Contents
from circumnav._model.graph import MAX_COST, Graph
from circumnav._model.journey import Journey
from circumnav._search.arcs import Arcs
from circumnav._search.limits import TooLargeError
from circumnav._search.reach import Reach
from circumnav._search.two_way.search import TwoWaySearch
from circumnav._search.undated.tour import Tour, cheapest_tour
from circumnav._search.usable import Usable, one_way
from circumnav._search.wish import Stop, Wish


def is_contest_like(contents: Contents[Any], wish: Wish) -> bool:
    """Whether one Dijkstra can serve. A table's trips all go to the general search."""
    is_two_way = not contents.one_way and contents.measure is None
    return is_two_way and contents.graph.unit_windings and wish.home.is_one_city


def any_cheapest(graph: Graph, home: int) -> list[int] | None:
    """The contest problem, which has no rule for ties. The trip is flown eastward."""
    search = TwoWaySearch(graph, home)
    return search.route() if search.found() else None


class UndatedSearch:
    """For one wish, and for that wish with some of its options dropped."""

    def __init__(
        self, contents: Contents[Any], listed: Usable, avoided: Collection[int], wish: Wish
    ) -> None:
        self._contents, self._listed, self._avoided, self._wish = contents, listed, avoided, wish

    @cached_property
    def reach(self) -> Reach:
        usable = one_way(self._contents, self._listed, self._avoided).without_twins()
        graph = usable.graph
        ends = graph.origins, graph.destinations
        arcs = Arcs(
            graph.city_count, *ends, graph.costs, usable.ties, widened(graph.windings), usable.ids
        )
        return Reach(arcs, self._wish)

    def best(self, wish: Wish) -> Journey | None:
        # Where flights are the cost, a cap can only rule out the best trip.
        counts_flights = self._contents.measure == "flights"
        tour = self._loosest_first(replace(wish, max_flights=None) if counts_flights else wish)
        return Journey(tour.steps) if tour and _keeps_limits(tour, wish) else None

    def fewest_flights(self, wish: Wish) -> int | None:
        def free(stop: Stop) -> Stop:
            return replace(stop, ways=tuple(way._replace(cost=0, tie=0) for way in stop.ways))

        stops = tuple(map(free, wish.stops))
        wish = replace(wish, home=free(wish.home), stops=stops, max_flights=None)
        tour = self._general(self.reach.arcs.costing_flights(), wish)
        return tour and Journey(tour.steps).flights

    def _loosest_first(self, wish: Wish) -> Tour | None:
        """The best trip of a looser wish, if it happens to meet this one, is the best for it."""
        found: list[Tour] = []
        for attempt in _looser_wishes(wish):
            is_last = attempt == wish
            # An earlier trip that meets this attempt is what the attempt would find.
            if not is_last and any(_keeps_limits(tour, attempt) for tour in found):
                continue
            try:
                tour = self._search(attempt)
            except TooLargeError:
                if is_last:
                    raise
                continue
            if tour is None:
                return None
            has_stops = attempt.stops == wish.stops
            for way in self._either_way(tour, attempt):
                if _keeps_limits(way, wish) and (has_stops or self._makes_stops(way, wish)):
                    return way
            found += [tour] * has_stops
        return None

    def _either_way(self, tour: Tour, wish: Wish) -> list[Tour]:
        """The trip, and its reverse if that is one too. Straight lines go eastward first."""
        if self._contents.one_way or (wish.in_order and (wish.stops or wish.home.overland)):
            return [tour]
        steps = [step ^ 1 if isinstance(step, int) else step for step in reversed(tour.steps)]
        ways = [tour, Tour(steps, -tour.laps)]
        turns = tour.laps < 0 and self._contents.background.kind == "straight lines"
        return ways[::-1] if turns else ways

    def _makes_stops(self, tour: Tour, wish: Wish) -> bool:
        """For a trip of flights alone, and stops that are each one city."""
        graph = self._contents.graph
        arcs = [step for step in tour.steps if isinstance(step, int)]
        landings = [(graph.origins if arc & 1 else graph.destinations)[arc >> 1] for arc in arcs]
        cities = [stop.ways[0].arrive for stop in wish.stops]
        if not wish.in_order:
            return set(cities) <= set(landings)
        remaining = iter(landings[:-1])
        return all(city in remaining for city in cities)

    def _search(self, wish: Wish) -> Tour | None:
        graph = self._listed.graph
        is_simple = is_contest_like(self._contents, wish)
        has_options = wish.stops or wish.heading or wish.max_flights
        # Costs that count flights in their last places give that search the rule for ties.
        factor = 2 * graph.city_count + 1
        if has_options or not is_simple or largest(graph.costs) * factor >= MAX_COST:
            return self._general(self.reach.arcs, wish)

        usable = self._listed.avoiding(self._avoided)
        graph = usable.graph
        costs = scaled(graph.costs, factor, 1)
        counted = Graph(graph.city_count, graph.origins, graph.destinations, costs, graph.windings)
        arcs = any_cheapest(counted, wish.home.ways[0].leave)
        if arcs is None:
            return None
        laps = sum(graph.windings[arc >> 1] * (-1 if arc & 1 else 1) for arc in arcs)
        return Tour([usable.ids[arc >> 1] ^ (arc & 1) for arc in arcs], laps)

    def _general(self, arcs: Arcs, wish: Wish) -> Tour | None:
        if self.reach.obstacle():
            return None
        return cheapest_tour(arcs, wish, self._listed.graph.unit_windings)


def _looser_wishes(wish: Wish) -> Iterator[Wish]:
    """The wish itself comes last."""
    if wish.stops and all(stop.is_one_city for stop in (wish.home, *wish.stops)):
        yield replace(wish, stops=(), heading=0, max_flights=None)
    headings, caps = dict.fromkeys((0, wish.heading)), dict.fromkeys((None, wish.max_flights))
    for heading, cap in product(headings, caps):
        yield replace(wish, heading=heading, max_flights=cap)


def _keeps_limits(tour: Tour, wish: Wish) -> bool:
    is_short = wish.max_flights is None or Journey(tour.steps).flights <= wish.max_flights
    return is_short and tour.laps * wish.heading >= 0
