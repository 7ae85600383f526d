"""What a lattice's routes remember. It grows where they are seen to go in circles."""

from array import array
from collections import Counter
from collections.abc import Iterable, Sequence

NONE = -1
MOST_NEIGHBOURS = 30


class Memories:
    """A *memory* has a bit for each neighbour of a stop: whether the route has just made it."""

    def __init__(self, neighbours: Sequence[Sequence[int]]) -> None:
        self.neighbours, self.count = neighbours, len(neighbours)
        stops = array("i", [NONE]) * (self.count * MOST_NEIGHBOURS)  # By stop and bit.
        bits = array("i", [NONE]) * (self.count * self.count)  # By stop and neighbour.
        for stop, own in enumerate(neighbours):
            for bit, other in enumerate(own):
                stops[stop * MOST_NEIGHBOURS + bit], bits[stop * self.count + other] = other, bit
        self.stops, self.bits = stops, bits

    def after(self, here: int, memory: int, there: int) -> int:
        """NONE if the memory forbids going there."""
        if here < 0 or there < 0:
            return 0
        later, at = self._flag(there, here), here * MOST_NEIGHBOURS
        while memory:
            if memory & 1:
                if self.stops[at] == there:
                    return NONE
                later |= self._flag(there, self.stops[at])
            memory, at = memory >> 1, at + 1
        return later

    def against(self, orders: Iterable[Sequence[int]], most_added: int) -> "Memories":
        """Larger ones, which forbid some circles of these routes: the short and common first."""
        neighbours, added = [list(own) for own in self.neighbours], 0
        for (repeated, *between), _ in _circles(orders).most_common():
            lacking = [stop for stop in set(between) if repeated not in neighbours[stop]]
            if added + len(lacking) <= most_added:
                added += len(lacking)
                for stop in lacking:
                    if len(neighbours[stop]) < MOST_NEIGHBOURS:
                        neighbours[stop].append(repeated)
        return Memories(neighbours)

    def _flag(self, stop: int, neighbour: int) -> int:
        bit = self.bits[stop * self.count + neighbour]
        return 0 if bit == NONE else 1 << bit


def _circles(orders: Iterable[Sequence[int]]) -> "Counter[tuple[int, ...]]":
    """Each is a stop and those before its next visit. A short one weighs more."""
    weights: Counter[tuple[int, ...]] = Counter()
    for order in orders:
        seen: dict[int, int] = {}
        for at, stop in enumerate(order):
            if stop in seen:
                weights[tuple(order[seen[stop] : at])] += len(order) // (at - seen[stop])
            seen[stop] = at
    return weights
