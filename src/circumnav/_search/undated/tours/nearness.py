"""Which stops lie near each other."""

from collections.abc import Sequence
from functools import partial
from math import inf

from circumnav._search.problem import HOME
from circumnav._search.undated.tours.moves import Moves


class Nearness:
    """One stop is as far from another as the cheapest move there."""

    def __init__(self, moves: Moves) -> None:
        self._count = count = moves.stop_count
        self._apart = [[inf] * (count + 1) for _ in range(count + 1)]  # Home is last.
        for move in moves.all:
            tail, head = moves.nodes[move.tail].stop, moves.nodes[move.head].stop
            rank = move.cost * moves.rank_of_a_unit + move.tiebreak
            self._apart[tail][head] = min(self._apart[tail][head], rank)

    @property
    def cheapest_into(self) -> list[float]:
        return [min(row[stop] for row in self._apart) for stop in range(self._count)]

    def neighbours(self, size: int) -> list[list[int]]:
        """For each stop, so many of the nearest others."""
        return [self._nearest_first(stop)[:size] for stop in range(self._count)]

    def _nearest_first(self, stop: int) -> list[int]:
        others = (other for other in range(self._count) if other != stop)
        return sorted(others, key=lambda one: min(self._apart[stop][one], self._apart[one][stop]))

    def completed(self, route: Sequence[int]) -> list[int]:
        """An order like a relaxed route's. What it skips or repeats goes where it adds least."""
        order = [stop for stop in route if route.count(stop) == 1]
        apart, missing = self._apart, set(range(self._count)).difference(order)

        def added(at: int, stop: int) -> float:
            before, after = ([HOME, *order, HOME][side] for side in (at, at + 1))
            return apart[before][stop] + apart[stop][after] - apart[before][after]

        remoteness = {stop: min((apart[stop][one] for one in order), default=0) for stop in missing}
        for stop in sorted(missing, key=remoteness.__getitem__, reverse=True):
            order.insert(min(range(len(order) + 1), key=partial(added, stop=stop)), stop)
        return order
