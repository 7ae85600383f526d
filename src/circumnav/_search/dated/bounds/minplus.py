# cython: boundscheck=False
"""The innermost loops of the dated bounds.

Each checks its whole range once, and not every index, so that the C compiler can use vectors.
"""

from circumnav._columns.memory import Arena

# Twice this fits in 16 bits. It stands for itself or anything higher.
SATURATED = (1 << 14) - 1


class Cells:
    """Costs from 0 to SATURATED."""

    def __init__(self, size: int) -> None:
        self.values = Arena(2 * size).int16s(size)

    def at(self, index: int) -> int:
        self._check(index, index + 1)
        return self.values[index]

    def put(self, index: int, cost: int) -> None:
        self._check(index, index + 1)
        self.values[index] = cost

    def lower(self, target: int, source: int, length: int, cost: int) -> None:
        """Lower each cell from `target` on to its counterpart from `source` on, plus `cost`."""
        self._check(min(target, source), max(target, source) + length)
        for offset in range(length):
            known, offered = self.values[target + offset], self.values[source + offset] + cost
            self.values[target + offset] = min(offered, known)

    def saturate(self, start: int, length: int) -> None:
        self._check(start, start + length)
        highest = SATURATED
        for offset in range(length):
            self.values[start + offset] = highest

    def least(self, start: int, length: int) -> int:
        self._check(start, start + length)
        lowest = SATURATED
        for offset in range(length):
            lowest = min(self.values[start + offset], lowest)
        return lowest

    def _check(self, start: int, end: int) -> None:
        if start < 0 or end > len(self.values):
            raise IndexError
