"""One-way arcs grouped by the node that they leave."""

from array import array

from circumnav._columns import Ints
from circumnav._columns.loops import filled, filled_wide, gather, gather_wide, scaled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


NONE = -1


class Arcs:
    """The arcs out of a node are `first[node]:first[node + 1]` in every column, in given order.

    Each goes from its tail to its head, and adds to the four totals of a label. One whose tail
    is NONE is left out. Costs, tiebreaks and windings have 64 bits, and the other columns 32.
    """

    windings: Ints

    def __init__(
        self,
        node_count: int,
        *,
        tails: Ints,
        heads: Ints,
        costs: Ints,
        tiebreaks: Ints,
        flights: Ints,
        windings: Ints,
        ids: Ints,
    ) -> None:
        self.node_count = node_count
        rows = self._sorted_rows(tails)
        self.size = len(rows)
        self.tails, self.heads = gather(tails, rows), gather(heads, rows)
        self.costs, self.tiebreaks = gather_wide(costs, rows), gather_wide(tiebreaks, rows)
        self.flights, self.windings = gather(flights, rows), gather_wide(windings, rows)
        self.ids = gather(ids, rows)

    def _sorted_rows(self, tails: Ints) -> "array[int]":
        """A counting sort by tail, which also sets `first`."""
        self.first = filled(0, self.node_count + 2)
        for row in range(len(tails)):
            if tails[row] != NONE:
                self.first[tails[row] + 2] += 1
        for node in range(self.node_count):
            self.first[node + 2] += self.first[node + 1]
        result = filled(0, self.first[self.node_count + 1])
        rows: Ints = result
        for row in range(len(tails)):
            if tails[row] != NONE:
                rows[self.first[tails[row] + 1]] = row
                self.first[tails[row] + 1] += 1
        return result

    def turned_round(self) -> "Arcs":
        """For searching from a destination. Each arc keeps the winding of its true direction."""
        return self._with_ends(self.heads, self.tails)

    def within(self, flags: bytes) -> "Arcs":
        """Only the arcs between nodes whose flag is set."""
        tails: Ints = filled(NONE, self.size)
        for arc in range(self.size):
            if flags[self.tails[arc]] and flags[self.heads[arc]]:
                tails[arc] = self.tails[arc]
        return self._with_ends(tails, self.heads)

    def mirrored(self) -> "Arcs":
        """With east and west exchanged."""
        return self._with_windings(scaled(self.windings, -1, 0))

    def levelled(self, heights: Ints) -> "Arcs":
        """Each winding gains its head's height and loses its tail's. A loop keeps its laps."""
        windings: Ints = filled_wide(0, self.size)
        for arc in range(self.size):
            windings[arc] = self.windings[arc] + heights[self.heads[arc]] - heights[self.tails[arc]]
        return self._with_windings(windings)

    def _with_ends(self, tails: Ints, heads: Ints) -> "Arcs":
        return Arcs(
            self.node_count,
            tails=tails,
            heads=heads,
            costs=self.costs,
            tiebreaks=self.tiebreaks,
            flights=self.flights,
            windings=self.windings,
            ids=self.ids,
        )

    def _with_windings(self, windings: Ints) -> "Arcs":
        other = Arcs.__new__(Arcs)
        other.node_count, other.size, other.first = self.node_count, self.size, self.first
        other.tails, other.heads, other.ids = self.tails, self.heads, self.ids
        other.costs, other.tiebreaks, other.flights = self.costs, self.tiebreaks, self.flights
        other.windings = windings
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
            if unmet[node] == 0:
                nodes[count] = node
                count += 1
        while done < count:
            for arc in range(self.first[nodes[done]], self.first[nodes[done] + 1]):
                unmet[self.heads[arc]] -= 1
                if unmet[self.heads[arc]] == 0:
                    nodes[count] = self.heads[arc]
                    count += 1
            done += 1
        return order[:count]
