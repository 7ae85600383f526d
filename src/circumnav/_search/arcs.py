"""One-way arcs grouped by the node that they leave."""

from array import array
from collections.abc import Iterable

from circumnav._model.graph import Arena

NONE = -1


def column(values: Iterable[int]) -> memoryview:
    return memoryview(array("q", values))


class Arcs:
    """The arcs out of a node are `first[node]:first[node + 1]` in every column.

    An arc stands for one or more `flights`, and keeps the id that it was given. One whose tail
    is NONE is left out, and so is the dearer of two that differ only in cost.
    """

    def __init__(
        self,
        node_count: int,
        tails: memoryview,
        heads: memoryview,
        costs: memoryview,
        laps: memoryview,
        flights: memoryview,
        ids: memoryview,
    ) -> None:
        size = len(tails)
        arena = Arena(8 * (node_count + 1 + 6 * size))
        self.node_count = node_count
        self.first = arena.int64s(node_count + 1)
        self.tails, self.heads = arena.int64s(size), arena.int64s(size)
        self.costs, self.laps = arena.int64s(size), arena.int64s(size)
        self.flights, self.ids = arena.int64s(size), arena.int64s(size)
        self._fill(tails, heads, costs, laps, flights, ids)

    def _fill(
        self,
        tails: memoryview,
        heads: memoryview,
        costs: memoryview,
        laps: memoryview,
        flights: memoryview,
        ids: memoryview,
    ) -> None:
        # Chain the given arcs by tail, in their given order.
        size = len(tails)
        first_given, next_given = filled(NONE, self.node_count), filled(NONE, size)
        for given in range(size - 1, -1, -1):
            if tails[given] != NONE:
                next_given[given] = first_given[tails[given]]
                first_given[tails[given]] = given

        latest_to = filled(NONE, self.node_count)
        size = 0
        for node in range(self.node_count):
            given = first_given[node]
            while given != NONE:
                arc = latest_to[heads[given]]
                is_twin = (
                    arc >= self.first[node]
                    and self.laps[arc] == laps[given]
                    and self.flights[arc] == flights[given]
                )
                if not is_twin:
                    arc = latest_to[heads[given]] = size
                    size += 1
                if not is_twin or costs[given] < self.costs[arc]:
                    self.tails[arc], self.heads[arc] = node, heads[given]
                    self.costs[arc], self.laps[arc] = costs[given], laps[given]
                    self.flights[arc], self.ids[arc] = flights[given], ids[given]
                given = next_given[given]
            self.first[node + 1] = size
        self.tails, self.heads = self.tails[:size], self.heads[:size]
        self.costs, self.laps = self.costs[:size], self.laps[:size]
        self.flights, self.ids = self.flights[:size], self.ids[:size]

    def turned_round(self) -> "Arcs":
        """For searching from a destination. Each arc keeps the laps of its true direction."""
        return Arcs(
            self.node_count, self.heads, self.tails, self.costs, self.laps, self.flights, self.ids
        )

    def mirrored(self) -> "Arcs":
        """With east and west exchanged."""
        laps = filled(0, len(self.laps))
        for arc in range(len(laps)):
            laps[arc] = -self.laps[arc]
        return Arcs(
            self.node_count, self.tails, self.heads, self.costs, laps, self.flights, self.ids
        )

    def costing_flights(self) -> "Arcs":
        return Arcs(
            self.node_count, self.tails, self.heads, self.flights, self.laps, self.flights, self.ids
        )

    def within(self, nodes: memoryview) -> "Arcs":
        """Only the arcs between nodes whose flag is set."""
        tails = filled(NONE, len(self.tails))
        for arc in range(len(tails)):
            if nodes[self.tails[arc]] and nodes[self.heads[arc]]:
                tails[arc] = self.tails[arc]
        return Arcs(
            self.node_count, tails, self.heads, self.costs, self.laps, self.flights, self.ids
        )

    def reachable(self, source: int) -> memoryview:
        """Flags the nodes that one or more arcs lead to from `source`."""
        reached = filled(0, self.node_count)
        waiting = [source]
        while waiting:
            node = waiting.pop()
            for arc in range(self.first[node], self.first[node + 1]):
                if not reached[self.heads[arc]]:
                    reached[self.heads[arc]] = 1
                    waiting.append(self.heads[arc])
        return reached


def filled(value: int, length: int) -> memoryview:
    return memoryview(array("q", [value]) * length)
