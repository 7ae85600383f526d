"""Lagrangian multipliers: prices that make a relaxed route behave like a trip.

A trip enters each stop once, and each cluster of stops at least once. So a route is paid a price
whenever it enters a *group*, which is a stop or a cluster, and owes that of each group still to be
entered. Under a cap it also pays for each flight, and is paid for those that the cap allows.
"""

from array import array
from collections.abc import Sequence
from itertools import accumulate

from circumnav._search import limits
from circumnav._search.undated.tours.moves import Moves

NO_LIMIT = limits.NO_LIMIT
# The sums that make a bound lose less than this share of the largest number in them.
ROUNDING = 2.0**-36


# What a price is for: a stop, a cluster of stops, or None for the cap.
Rule = int | frozenset[int] | None


class Prices:
    """The `rules` are each stop in turn, then the cap, and then any clusters."""

    def __init__(self, moves: Moves, rules: Sequence[Rule], cap: int) -> None:
        self.moves, self.stop_count, self.rules, self.cap = moves, moves.stop_count, rules, cap
        self.clusters = [rule for rule in rules if isinstance(rule, frozenset)]
        # The stops of cluster n are `members[first[n]:first[n + 1]]`.
        self.members = array("i", [stop for cluster in self.clusters for stop in sorted(cluster)])
        self.first = array("i", accumulate(map(len, self.clusters), initial=0))

    def set(self, values: Sequence[float]) -> None:
        """Any values give true bounds, so long as only those of the stops are negative."""
        stops = self.stop_count
        self.of_stops, self.of_flight = array("d", values[:stops]), values[stops]
        self.of_clusters = array("d", values[stops + 1 :])
        # For each stop: the prices of all its groups, and of those that it shares with another.
        self.inside, self.shared = array("d", values[:stops]), array("d", [0]) * (stops * stops)
        for number in range(len(self.of_clusters)):
            if price := self.of_clusters[number]:
                self._add_cluster(self.first[number], self.first[number + 1], price)
        self.allowance = self.of_flight * self.cap
        largest = self.moves.highest_rank + sum(map(abs, values)) + self.allowance
        self.margin = ROUNDING * largest
        self.owed_at_first = sum(values) - self.of_flight - self.allowance - self.margin

    def reduce(self, costs: "array[float]") -> None:
        """Write what each move costs at these prices."""
        moves = self.moves
        for node in range(moves.node_count):
            here = moves.stops[node]
            for row in range(moves.first[node], moves.first[node + 1]):
                there = moves.stops[moves.heads[row]]
                costs[row] = moves.ranks[row] + self.of_flight * moves.flights[row]
                if there >= 0:
                    costs[row] -= self.inside[there]
                    if here >= 0:
                        costs[row] += self.shared[here * self.stop_count + there]

    def owed(self, is_made: bytearray) -> float:
        """For the groups that have a stop still to make, less the allowance for flights."""
        total = -self.allowance - self.margin
        for stop in range(self.stop_count):
            if not is_made[stop]:
                total += self.of_stops[stop]
        for number in range(len(self.of_clusters)):
            price = self.of_clusters[number]
            at, end = self.first[number], self.first[number + 1]
            while price and at < end and is_made[self.members[at]]:
                at += 1
            if at < end:
                total += price
        return total

    def shortfalls(self, route: list[int]) -> list[int]:
        """For each price, how far a route falls short of its rule. This is a subgradient."""
        stops, result = self.moves.stops_along(route), [1] * len(self.rules)
        for stop in stops:
            result[stop] -= 1
        flights = sum([self.moves.flights[row] for row in route])
        result[self.stop_count] = flights - self.cap if self.cap < NO_LIMIT else 0
        for number, cluster in enumerate(self.clusters, self.stop_count + 1):
            was_inside = False
            for stop in stops:
                is_inside = stop in cluster
                if is_inside and not was_inside:
                    result[number] -= 1
                was_inside = is_inside
        return result

    def _add_cluster(self, start: int, end: int, price: float) -> None:
        for at in range(start, end):
            self.inside[self.members[at]] += price
            for other in range(start, end):
                self.shared[self.members[at] * self.stop_count + self.members[other]] += price
