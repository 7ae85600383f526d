"""The *ways* between two cities: hops that know how many days they take."""

from collections.abc import Callable
from heapq import heappop, heappush

from circumnav._search import limits
from circumnav._search.arcs import Arcs
from circumnav._search.calendar.durations import Duration

NO_LIMIT = limits.NO_LIMIT
STEPS_PER_ARC, STEPS_PER_PAYMENT = 8, 1 << 16


class Way:
    cost: int
    tiebreak: int
    flights: int
    laps: int
    days: Duration
    city: int
    arc: int  # The id of its last one.
    previous: "Way | None"

    def __lt__(self, other: "Way") -> bool:
        return self.is_cheaper(other)

    def is_cheaper(self, other: "Way") -> bool:
        if self.cost != other.cost:
            return self.cost < other.cost
        return self.tiebreak < other.tiebreak

    def beats(self, other: "Way", is_capped: bool) -> bool:
        """Whether the other could only be of use for its laps, or to pass time."""
        if other.is_cheaper(self) or (is_capped and self.flights > other.flights):
            return False
        if self.days is other.days:
            return True
        return self.flights < other.flights and self.days.is_never_slower(other.days)

    def arcs(self) -> list[int]:
        ids, way = [], self
        while way.previous is not None:
            ids.append(way.arc)
            way = way.previous
        ids.reverse()
        return ids


def overland(city: int, days: Duration, cost: int, tiebreak: int, laps: int) -> Way:
    way = staying(city, days)
    way.cost, way.tiebreak, way.laps = cost, tiebreak, laps
    return way


def staying(city: int, days: Duration) -> Way:
    """A way with no flights."""
    way = Way.__new__(Way)
    way.cost = way.tiebreak = way.flights = way.laps = way.arc = 0
    way.days, way.city, way.previous = days, city, None
    return way


class WaySearch:
    """Dijkstra. A way is dropped if one with its laps beats it, or enough with other laps do.

    Args:
        days_of: For an arc's id, the days of a layover and of then taking it.
        heading: 0 if a trip may go either way round. Else a way with more laps that way beats too.
        kinds: So many ways with different laps are enough. Either way round, 2 lose nothing.
    """

    def __init__(
        self,
        arcs: Arcs,
        days_of: Callable[[int], Duration],
        heading: int,
        kinds: int,
        cap: int,
        budget: limits.Budget,
    ) -> None:
        self.arcs, self.heading, self.kinds, self.budget = arcs, heading, kinds, budget
        self.cap, self.is_capped = cap, cap < NO_LIMIT
        self.days = [days_of(self.arcs.ids[arc]) for arc in range(self.arcs.size)]
        self.least_lost = NO_LIMIT  # The cost of a way that more `kinds` would have kept.

    def from_city(self, start: Way) -> list[list[Way]]:
        """For each city, the ways there that have a flight, the cheapest first."""
        arcs = self.arcs
        settled: list[list[Way]] = [[] for _ in range(arcs.node_count)]
        offered: list[list[Way]] = [[] for _ in range(arcs.node_count)]
        heap, steps, held = [start], 0, 0
        longer = Way.__new__(Way)
        while heap:
            way: Way = heappop(heap)
            if way is not start:
                if self._is_dropped(way, settled[way.city]):
                    offered[way.city].remove(way)
                    continue
                settled[way.city].append(way)
            if way.flights == self.cap:
                continue
            for arc in range(arcs.first[way.city], arcs.first[way.city + 1]):
                self._extend(way, arc, longer)
                if not self._is_dropped(longer, offered[longer.city]):
                    offered[longer.city].append(longer)
                    heappush(heap, longer)
                    longer, held = Way.__new__(Way), held + 1
            steps += STEPS_PER_ARC * (1 + arcs.first[way.city + 1] - arcs.first[way.city])
            if steps > STEPS_PER_PAYMENT or not heap:
                self.budget.spend(steps, held)
                steps = 0
        return settled

    def _extend(self, way: Way, arc: int, longer: Way) -> None:
        arcs = self.arcs
        longer.cost = way.cost + arcs.costs[arc]
        longer.tiebreak = way.tiebreak + arcs.tiebreaks[arc]
        longer.flights, longer.laps = way.flights + 1, way.laps + arcs.windings[arc]
        longer.days = way.days.then(self.days[arc])
        longer.city, longer.arc, longer.previous = arcs.heads[arc], arcs.ids[arc], way

    def _is_dropped(self, way: Way, rivals: list[Way]) -> bool:
        for rival in rivals:
            has_the_laps = rival.laps == way.laps or self.heading * (rival.laps - way.laps) > 0
            if has_the_laps and rival.beats(way, self.is_capped):
                return True
        if len(rivals) < self.kinds:
            return False
        other_laps: list[int] = []
        for rival in rivals:
            if rival.beats(way, self.is_capped) and rival.laps not in other_laps:
                other_laps.append(rival.laps)
        if len(other_laps) < self.kinds:
            return False
        if self.heading:
            self.least_lost = min(self.least_lost, way.cost)
        return True
