# cython: boundscheck=False
"""The innermost loops of the table.

Each checks its whole range once, and not every index, so that the C compiler can use vectors.
"""

from array import array

from circumnav._columns.memory import zeroed
from circumnav._search.undated.tours.links import Links

# A *column* has a cell for each number of laps still needed: any will do, 0, 1, and 2 or more.
NEEDS = 4


class Cells:
    """Positions and lengths count columns."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.values = zeroed(8 * NEEDS * max(size, 1), huge_pages=True).cast("d")

    def need_at(self, laps: int) -> int:
        """For a trip that has made so many laps, and must end with 1 or more."""
        return max(0, min(2 - laps, NEEDS - 1))

    def need_after(self, need: int, laps: int) -> int:
        """After a move with these laps. It never asks for more than the trip really needs."""
        return max(0, min(need - laps, NEEDS - 1)) if need else 0

    def at(self, column: int, need: int) -> float:
        self._check(column, column + 1)
        return self.values[NEEDS * column + need]

    def fill(self, start: int, length: int, value: float) -> None:
        self._check(start, start + length)
        for cell in range(NEEDS * start, NEEDS * (start + length)):
            self.values[cell] = value

    def fill_arrived(self, start: int, length: int) -> None:
        """A trip that is home costs nothing more, if it needs no more laps."""
        self._check(start, start + length)
        for column in range(start, start + length):
            self.values[NEEDS * column] = self.values[NEEDS * column + 1] = 0

    def copy(self, target: int, source: int, length: int) -> None:
        self._check(min(target, source), max(target, source) + length)
        to, start = NEEDS * target, NEEDS * source
        for offset in range(NEEDS * length):
            self.values[to + offset] = self.values[start + offset]

    def lower(self, target: int, source: int, length: int, cost: float, laps: int) -> None:
        """Lower each cell to its counterpart after a move, plus the move's cost."""
        self._check(min(target, source), max(target, source) + length)
        to, start = NEEDS * target, NEEDS * source
        if laps == 0:
            for offset in range(NEEDS * length):
                known, offered = self.values[to + offset], self.values[start + offset] + cost
                self.values[to + offset] = min(offered, known)
        else:
            for need in range(NEEDS):
                later = start + self.need_after(need, laps)
                for offset in range(length):
                    known = self.values[to + need + NEEDS * offset]
                    offered = self.values[later + NEEDS * offset] + cost
                    self.values[to + need + NEEDS * offset] = min(offered, known)

    def lower_by_links(
        self, target: int, later: int, links: Links, number: int, costs: "array[float]"
    ) -> None:
        """Lower one column by a list of links, whose spots have a column each from `later` on."""
        self._check(min(target, later), max(target + 1, later + links.spots))
        if not 0 <= number < len(links.first) - 1 or len(costs) != links.moves.size:
            raise IndexError
        to = NEEDS * target
        any_laps, no_laps = self.values[to], self.values[to + 1]
        one_lap, more_laps = self.values[to + 2], self.values[to + 3]
        for link in range(links.first[number], links.first[number + 1]):
            start, cost = NEEDS * (later + links.heads[link]), costs[links.rows[link]]
            laps = links.moves.laps[links.rows[link]]
            any_laps = min(self.values[start] + cost, any_laps)
            no_laps = min(self.values[start + self.need_after(1, laps)] + cost, no_laps)
            one_lap = min(self.values[start + self.need_after(2, laps)] + cost, one_lap)
            more_laps = min(self.values[start + self.need_after(3, laps)] + cost, more_laps)
        self.values[to], self.values[to + 1] = any_laps, no_laps
        self.values[to + 2], self.values[to + 3] = one_lap, more_laps

    def cheapest(self, start: int, length: int, need: int) -> int:
        """The first of the columns that are lowest for this need. There is at least one."""
        self._check(start, start + length)
        best = start
        for column in range(start + 1, start + length):
            if self.values[NEEDS * column + need] < self.values[NEEDS * best + need]:
                best = column
        return best

    def _check(self, start: int, end: int) -> None:
        if start < 0 or end > self.size:
            raise IndexError
