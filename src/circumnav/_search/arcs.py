"""One-way arcs grouped by the node that they leave."""

from array import array

from circumnav._columns import Ints
from circumnav._columns.loops import filled, filled_wide, scaled
from circumnav._columns.memory import Arena

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


NONE = -1


class Arcs:
    """The arcs out of a node are `first[node]:first[node + 1]` in every column, in given order.

    One whose tail is NONE is left out. Costs, ties and laps have 64 bits, and the others 32.
    """

    costs: Ints
    ties: Ints
    laps: Ints

    def __init__(
        self,
        node_count: int,
        tails: Ints,
        heads: Ints,
        costs: Ints,
        ties: Ints,
        laps: Ints,
        ids: Ints,
    ) -> None:
        self.node_count = node_count
        self.first = filled(0, node_count + 2)
        size = self.size = self._count(tails)
        arena = Arena(36 * size)
        self.costs, self.ties, self.laps = (
            arena.int64s(size),
            arena.int64s(size),
            arena.int64s(size),
        )
        self.tails, self.heads, self.ids = (
            arena.int32s(size),
            arena.int32s(size),
            arena.int32s(size),
        )
        self._fill(tails, heads, costs, ties, laps, ids)

    def _count(self, tails: Ints) -> int:
        for given in range(len(tails)):
            self.first[tails[given] + 2] += tails[given] != NONE
        for node in range(self.node_count):
            self.first[node + 2] += self.first[node + 1]
        return self.first[self.node_count + 1]

    def _fill(
        self, tails: Ints, heads: Ints, costs: Ints, ties: Ints, laps: Ints, ids: Ints
    ) -> None:
        for given in range(len(tails)):
            if tails[given] != NONE:
                arc = self.first[tails[given] + 1]
                self.first[tails[given] + 1] = arc + 1
                self.tails[arc], self.heads[arc], self.ids[arc] = (
                    tails[given],
                    heads[given],
                    ids[given],
                )
                self.costs[arc], self.ties[arc], self.laps[arc] = (
                    costs[given],
                    ties[given],
                    laps[given],
                )

    def turned_round(self) -> "Arcs":
        """For searching from a destination. Each arc keeps the laps of its true direction."""
        return Arcs(
            self.node_count, self.heads, self.tails, self.costs, self.ties, self.laps, self.ids
        )

    def mirrored(self) -> "Arcs":
        """With east and west exchanged."""
        return self._weighed(self.costs, self.ties, scaled(self.laps, -1, 0))

    def costing_flights(self) -> "Arcs":
        ones = filled_wide(1, self.size)
        return self._weighed(ones, ones, self.laps)

    def levelled(self, heights: Ints) -> "Arcs":
        """Each arc's laps gain its head's height and lose its tail's. A loop keeps its laps."""
        laps: Ints = filled_wide(0, self.size)
        for arc in range(self.size):
            laps[arc] = self.laps[arc] + heights[self.heads[arc]] - heights[self.tails[arc]]
        return self._weighed(self.costs, self.ties, laps)

    def within(self, flags: bytes) -> "Arcs":
        """Only the arcs between nodes whose flag is set."""
        tails: Ints = filled(NONE, self.size)
        for arc in range(self.size):
            if flags[self.tails[arc]] and flags[self.heads[arc]]:
                tails[arc] = self.tails[arc]
        return Arcs(self.node_count, tails, self.heads, self.costs, self.ties, self.laps, self.ids)

    def _weighed(self, costs: Ints, ties: Ints, laps: Ints) -> "Arcs":
        other = Arcs.__new__(Arcs)
        other.node_count, other.size, other.first = self.node_count, self.size, self.first
        other.tails, other.heads, other.ids = self.tails, self.heads, self.ids
        other.costs, other.ties, other.laps = costs, ties, laps
        return other

    def reachable(self, sources: "Iterable[int]", jumps: dict[int, list[int]]) -> bytearray:
        """Flags the nodes that one or more arcs or `jumps` lead to."""
        reached = bytearray(self.node_count)
        waiting = list(sources)
        while waiting:
            node = waiting.pop()
            for arc in range(self.first[node], self.first[node + 1]):
                if not reached[self.heads[arc]]:
                    reached[self.heads[arc]] = 1
                    waiting.append(self.heads[arc])
            for head in jumps.get(node, ()):
                if not reached[head]:
                    reached[head] = 1
                    waiting.append(head)
        return reached

    def tails_first(self) -> "array[int]":
        """The nodes, each before the heads of its arcs. Those on or after a cycle are left out."""
        order = filled(0, self.node_count)
        nodes: Ints = order
        unmet: Ints = filled(0, self.node_count)
        for arc in range(self.size):
            unmet[self.heads[arc]] += 1
        done = count = 0
        for node in range(self.node_count):
            nodes[count] = node
            count += unmet[node] == 0
        while done < count:
            for arc in range(self.first[nodes[done]], self.first[nodes[done] + 1]):
                unmet[self.heads[arc]] -= 1
                if unmet[self.heads[arc]] == 0:
                    nodes[count] = self.heads[arc]
                    count += 1
            done += 1
        return order[:count]
