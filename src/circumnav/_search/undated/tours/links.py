"""What a relaxed route remembers: which of a stop's nearest neighbours it has just made."""

from array import array

from circumnav._columns.loops import filled
from circumnav._search.undated.tours.moves import Moves

NONE = -1


class Links:
    """A *spot* is a node and a memory, which has a bit for each neighbour of the node's stop.

    A *link* is a move from a spot, with the spot that it leads to. Most moves go too far to be
    affected by the memory, so all the spots of a node share one list of those. The links of list
    `n` are `first[n]:first[n + 1]`. A node has the shared list, and then one for each memory.
    """

    def __init__(self, moves: Moves, neighbours: list[list[int]]) -> None:
        self.moves, self.bits = moves, len(neighbours[0]) if neighbours else 0
        self.memories = 1 << self.bits
        self.spots = self.moves.node_count * self.memories
        self.neighbours = array("i", [stop for some in neighbours for stop in some])
        first, rows, spots = array("i", [0]), array("i"), array("i")
        for node in range(self.moves.node_count):
            self._add_node(node, first, rows, spots)
        self.first, self.rows, self.heads = first, rows, spots
        self.size = len(rows)

    def shared_list(self, spot: int) -> int:
        return spot // self.memories * (self.memories + 1)

    def own_list(self, spot: int) -> int:
        return spot + spot // self.memories + 1

    def _add_node(
        self, node: int, first: "array[int]", rows: "array[int]", spots: "array[int]"
    ) -> None:
        moves, here = self.moves, self.moves.stops[node]
        near = filled(0, 0)
        for row in range(moves.first[node], moves.first[node + 1]):
            there = moves.stops[moves.heads[row]]
            forgetful = self._memory_after(here, 0, there)
            # Detours are too rare to be worth a memory.
            if moves.gains[row] or forgetful == self._memory_after(here, self.memories - 1, there):
                rows.append(row)
                spots.append(moves.heads[row] * self.memories + forgetful)
            else:
                near.append(row)
        first.append(len(rows))
        for memory in range(self.memories):
            for row in near:
                after = self._memory_after(here, memory, moves.stops[moves.heads[row]])
                if after != NONE:
                    rows.append(row)
                    spots.append(moves.heads[row] * self.memories + after)
            first.append(len(rows))

    def _memory_after(self, here: int, memory: int, there: int) -> int:
        """NONE if the memory forbids going there."""
        if here < 0 or there < 0:
            return 0
        if self._remembers(here, memory, there):
            return NONE
        after = 0
        for bit in range(self.bits):
            stop = self.neighbours[there * self.bits + bit]
            if stop == here or self._remembers(here, memory, stop):
                after |= 1 << bit
        return after

    def _remembers(self, here: int, memory: int, stop: int) -> bool:
        for bit in range(self.bits):
            if self.neighbours[here * self.bits + bit] == stop:
                return memory >> bit & 1 == 1
        return False
