"""Targets keep a search near the cheapest hops: it drops a label that can reach none."""

from collections.abc import Sequence

from circumnav._columns.loops import filled_wide
from circumnav._search import limits
from circumnav._search.labels import Label

UNREACHABLE = limits.NO_LIMIT


class Distances:
    """The least cost, and the fewest flights, from each city to one end.

    They come from the labels of a search that ran backwards from that end.
    """

    def __init__(self, city_count: int, end: int, labels: list[Label]) -> None:
        self.costs = filled_wide(UNREACHABLE, city_count)
        self.flights = filled_wide(UNREACHABLE, city_count)
        self.costs[end] = self.flights[end] = 0
        self._lower(labels)

    def _lower(self, labels: list[Label]) -> None:
        for label in labels:
            city = label.state
            self.costs[city] = min(self.costs[city], label.cost)
            self.flights[city] = min(self.flights[city], label.flights)


class Target:
    """An end for a hop, and how much a hop to it may cost.

    Each of the `cost_limits` is a number of flights, and the limit for a hop with at least that
    many. The most flights come first, with the lowest limit.
    """

    def __init__(
        self, distances: Distances, cost_limits: Sequence[tuple[int, int]], max_flights: int
    ) -> None:
        self.distances, self.max_flights = distances, max_flights
        self.most_flights = cost_limits[0][0]
        self.limit_by_flights = filled_wide(-1, self.most_flights + 1)
        end = self.most_flights + 1
        for first, limit in cost_limits:
            for flights in range(first, end):
                self.limit_by_flights[flights] = limit
            end = first

    def is_in_reach(self, city: int, cost: int, flights: int) -> bool:
        """Whether a label with these totals might still get here within the limits."""
        flights += self.distances.flights[city]
        if flights > self.max_flights:
            return False
        limit = self.limit_by_flights[min(flights, self.most_flights)]
        return cost + self.distances.costs[city] <= limit
