# cython: boundscheck=False
"""The innermost loops of the table and of the lattice.

Each checks its whole range once, and not every index, so that the C compiler can use vectors.
"""

from array import array

from circumnav._columns.memory import zeroed
from circumnav._search.calendar.charges import Charges
from circumnav._search.undated.tours.links import Links

# A *column* has a cell for each number of laps still needed: any will do, 0, 1, and 2 or more.
NEEDS = 4


class Cells:
    def __init__(self, size: int) -> None:
        self.size = size
        self.values = zeroed(8 * max(size, 1), huge_pages=True).cast("d")

    def need_at(self, laps: int) -> int:
        """For a trip that has made so many laps, and must end with 1 or more."""
        return max(0, min(2 - laps, NEEDS - 1))

    def need_after(self, need: int, laps: int) -> int:
        """After a move with these laps. It never asks for more than the trip really needs."""
        return max(0, min(need - laps, NEEDS - 1)) if need else 0

    def at(self, cell: int) -> float:
        self._check(cell, cell + 1)
        return self.values[cell]

    def fill(self, start: int, length: int, value: float) -> None:
        self._check(start, start + length)
        for cell in range(start, start + length):
            self.values[cell] = value

    def copy(self, target: int, source: int, length: int) -> None:
        self._check(min(target, source), max(target, source) + length)
        for offset in range(length):
            self.values[target + offset] = self.values[source + offset]

    def lower(self, target: int, source: int, length: int, cost: float) -> None:
        """Lower each cell to its counterpart plus the cost."""
        self._check(min(target, source), max(target, source) + length)
        for offset in range(length):
            known, offered = self.values[target + offset], self.values[source + offset] + cost
            self.values[target + offset] = min(offered, known)

    def charge(self, start: int, length: int, charges: Charges, first_day: int, sign: int) -> None:
        """Add to each day's cell what the nights before that day cost, or take it away."""
        self._check(start, start + length)
        for offset in range(0 if charges.is_free else length):
            self.values[start + offset] += sign * charges.before(first_day + offset)

    def lower_by_links(
        self, to: int, later: int, links: Links, number: int, costs: "array[float]"
    ) -> None:
        """Lower one column by a list of links, whose spots have a column each from `later` on."""
        self._check(min(to, later), max(to + NEEDS, later + NEEDS * links.spots))
        if not 0 <= number < len(links.first) - 1 or len(costs) != links.moves.size:
            raise IndexError
        any_laps, no_laps = self.values[to], self.values[to + 1]
        one_lap, more_laps = self.values[to + 2], self.values[to + 3]
        for link in range(links.first[number], links.first[number + 1]):
            start, cost = later + NEEDS * links.heads[link], costs[links.rows[link]]
            laps = links.moves.laps[links.rows[link]]
            any_laps = min(self.values[start] + cost, any_laps)
            no_laps = min(self.values[start + self.need_after(1, laps)] + cost, no_laps)
            one_lap = min(self.values[start + self.need_after(2, laps)] + cost, one_lap)
            more_laps = min(self.values[start + self.need_after(3, laps)] + cost, more_laps)
        self.values[to], self.values[to + 1] = any_laps, no_laps
        self.values[to + 2], self.values[to + 3] = one_lap, more_laps

    def _check(self, start: int, end: int) -> None:
        if start < 0 or end > self.size:
            raise IndexError
