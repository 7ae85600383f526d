"""The cheapest trip on one-way arcs, with stops, a direction and a cap on flights.

First find the hops between the stops. Then search again, over hops in place of flights.
docs/algorithms.md has the proofs.
"""

from array import array
from collections.abc import Iterator
from typing import NamedTuple

from circumnav._errors import InputError
from circumnav._model.graph import MAX_LEGS
from circumnav._model.journey import Waypoint, too_long
from circumnav._search.arcs import Arcs
from circumnav._search.arrivals import Arrival, Rule
from circumnav._search.laps import ANY_LAPS, EASTWARD, Laps, laps_for
from circumnav._search.limits import MAX_TOTAL, NO_LIMIT, too_large
from circumnav._search.undated.best_first import Search
from circumnav._search.undated.hops import Hop, Hops, Plan
from circumnav._search.undated.states import States
from circumnav._search.wish import Stop, Way, Wish

_SEARCHING = "Searching", 0, 0
_MAX_STATES = 8_000_000


class Tour(NamedTuple):
    steps: list[int | Waypoint]  # As in a `Journey`.
    laps: int


class _Link(NamedTuple):
    """An arc of the second search: a hop, and then a way through the stop that it reaches."""

    tail: int
    head: int
    hop: Hop
    way: Way
    overland: bool


class _Best(NamedTuple):
    arrival: Arrival
    links: list[_Link]
    hops: Hops


def cheapest_tour(arcs: Arcs, wish: Wish, unit_windings: bool) -> Tour | None:
    """Of least cost, and then least ties."""
    sign = -1 if wish.heading < 0 else 1
    arcs, wish = arcs.mirrored() if sign < 0 else arcs, wish.eastward()
    if wish.heading and not unit_windings and wish.home.is_one_city:
        arcs = _levelled(arcs, wish.home.ways[0].leave)
    is_direct = wish.home.is_one_city and not wish.stops
    tour = _direct(arcs, wish) if is_direct else _ThroughStops(arcs, wish).solve()
    return tour and Tour(tour.steps, sign * tour.laps)


def _levelled(arcs: Arcs, home: int) -> Arcs:
    """So that every cheapest way home has 0 laps, and huge labels that cancel do no harm."""
    backward = Search(States(arcs.turned_round()), Rule(ANY_LAPS, NO_LIMIT, _SEARCHING))
    backward.run(home)
    heights = array(
        "q", (sum(way.laps for way in backward.front(n)) for n in range(arcs.node_count))
    )
    heights[home] = 0
    return arcs.levelled(heights)


def _direct(arcs: Arcs, wish: Wish) -> Tour | None:
    home, cap = wish.home.ways[0].leave, wish.max_flights or NO_LIMIT
    backward = Search(States(arcs.turned_round()), Rule(ANY_LAPS, cap, _SEARCHING))
    backward.run(home)
    states = States(arcs)
    states.aim_by(backward.settled, home)
    laps = laps_for(wish.heading)._replace(enough=1 + backward.lap_spread())
    search = Search(states, Rule(laps, cap, _SEARCHING))
    best = search.run(home, home)
    return None if best is None else Tour([*search.walk(best)], best.laps)


class _ThroughStops:
    """Stop 0 is home as it is left, and the last is home as it is reached.

    A node of the second search is a stop, with the city from which it is left.
    """

    def __init__(self, arcs: Arcs, wish: Wish) -> None:
        self.wish, self.cap = wish, wish.max_flights or NO_LIMIT
        self.stops = [wish.home, *wish.stops, wish.home]
        self.end = end = len(self.stops) - 1
        self.in_order = wish.in_order or len(wish.stops) < 2
        between = range(1, end)
        self.follows = {stop: [stop + 1] for stop in range(end)}
        if not self.in_order:
            self.follows = {stop: [*(n for n in between if n != stop), end] for stop in between}
            self.follows[0] = [*between]
        places = [(n, city) for n, stop in enumerate(self.stops) for city in stop.departures]
        self.nodes = {place: node for node, place in enumerate(places)}
        if not self.in_order and len(places) << len(between) > _MAX_STATES:
            raise too_large(f"its stops have {len(places):,} airports", "fewer stops or cities")

        # Unless stops share a city, each of the other hops takes at least one flight.
        cities = [city for stop in {*self.stops} for city in {*stop.arrivals, *stop.departures}]
        others = len(between) if len(cities) == len(set(cities)) and wish.max_flights else 0
        self.plan = Plan(arcs, self.stops, self.follows, self.cap - others)

    def solve(self) -> Tour | None:
        laps = laps_for(self.wish.heading)
        if laps.kind == EASTWARD:
            # Two quick searches show how much laps can be worth, which keeps the fronts short.
            lowest = self._best(ANY_LAPS)
            if lowest is None:
                return None
            some = self._best(Laps(EASTWARD, enough=1))
            slack = NO_LIMIT if some is None else some.arrival.cost - lowest.arrival.cost
            laps = Laps(EASTWARD, self.plan.enough_laps(), slack)
        best = self._best(laps)
        return best and Tour(_steps(best), best.arrival.laps)

    def _best(self, laps: Laps) -> _Best | None:
        hops = Hops(self.plan, laps)
        laps = laps._replace(enough=NO_LIMIT)  # Among hops, there is no loop to fly for ever.
        links = [
            link
            for (stop, start), tail in self.nodes.items()
            for later in self.follows.get(stop, ())
            for link in self._links_to(later, self.stops[stop], start, tail, hops, laps)
        ]
        states = self._states(links)
        goals = {
            city: states.after(states.all_stops, self.nodes[self.end, city])
            for city in self.wish.home.departures
        }
        states.aim_at(list(goals.values()))
        best = None
        for city, goal in goals.items():
            progress = "Joining the stops", 0, 0
            search = Search(states, Rule(laps, self.cap, progress))
            arrival = search.run(self.nodes[0, city], goal)
            if arrival and (best is None or arrival < best.arrival):
                best = _Best(arrival, [links[link] for link in search.walk(arrival)], hops)
        return best

    def _links_to(
        self, stop: int, before: Stop, start: int, tail: int, hops: Hops, laps: Laps
    ) -> Iterator[_Link]:
        """Only those that are unbeaten: a city has a way for each pair of its airports."""
        after = self.stops[stop]
        rule = Rule(laps, self.cap, _SEARCHING)
        fronts: dict[int, list[Arrival]] = {city: [] for city in after.departures}
        links = []
        for way in after.ways:
            for hop in hops.between(before, start, after, way.arrive):
                totals = hop.cost + way.cost, hop.ties + way.tie, hop.laps + way.laps
                if arrival := rule.admit(fronts[way.leave], *totals):
                    overland = after.overland and stop != self.end
                    links.append(
                        (arrival, _Link(tail, self.nodes[stop, way.leave], hop, way, overland))
                    )
        return (link for arrival, link in links if not arrival.beaten)

    def _states(self, links: list[_Link]) -> States:
        costs = array("q", (link.hop.cost + link.way.cost for link in links))
        ties = array("q", (link.hop.ties + link.way.tie for link in links))
        laps = array("q", (link.hop.laps + link.way.laps for link in links))
        if max((0, *costs, *ties, *map(abs, laps))) * self.end > MAX_TOTAL:
            raise InputError(f"a trip through these stops could pass the limit of {MAX_TOTAL:,}")
        tails, heads = (
            array("i", (link.tail for link in links)),
            array("i", (k.head for k in links)),
        )
        arcs = Arcs(len(self.nodes), tails, heads, costs, ties, laps, array("i", range(len(links))))
        if self.in_order:
            return States(arcs)
        bits = (1 << stop >> 1 if stop < self.end else 0 for stop, _ in self.nodes)
        return States(arcs, array("i", bits))


def _steps(best: _Best) -> list[int | Waypoint]:
    if sum(link.hop.length for link in best.links) > MAX_LEGS:
        raise too_long()
    steps: list[int | Waypoint] = []
    for link in best.links:
        steps += best.hops.walk(link.hop) or [Waypoint(link.hop.start)]
        if link.overland:
            steps += Waypoint(link.way.arrive), Waypoint(link.way.leave)
    return steps
