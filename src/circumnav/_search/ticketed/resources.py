"""The counters that a search follows: those of the rules that its best trips have broken."""

from array import array
from collections.abc import Hashable
from functools import cache
from typing import NamedTuple

from circumnav._columns import Ints
from circumnav._search.ticketed.moves import Group
from circumnav._tickets.geography import Point
from circumnav._tickets.rules import Interpretation, Key, Limit, as_it_is
from circumnav._tickets.sectors import Sector


class Resource(NamedTuple):
    """One counter of a limit, by one reading of the rules."""

    limit: Limit
    key: Key
    interpretation: Interpretation | None

    @property
    def most(self) -> int:
        return self.limit.most_for(self.key)


class Counters:
    """What each move adds to a resource, on trips from one origin. The rules themselves say."""

    def __init__(self, origin: Point) -> None:
        self._origin = origin
        self.amounts = cache(self._amounts)
        self.after = cache(self._after)
        self._sectors = cache(self._sectors_of)

    def _amounts(self, resource: Resource, group: Group) -> Ints:
        """For a resource with no memory."""
        rows = range(len(group.moves))
        return array("q", [self._after(resource, group, row, None)[0] for row in rows])

    def _after(
        self, resource: Resource, group: Group, row: int, memory: Hashable
    ) -> tuple[int, Hashable]:
        """The amount, and the memory for the next move."""
        tally, wanted, total = resource.limit.tally, resource.key, 0
        reread = resource.interpretation.reread if resource.interpretation else as_it_is
        for sector in self._sectors(group)[row]:
            key, memory, amount = tally(reread(sector), memory)
            if key == wanted:
                total += amount
        return total, memory

    def _sectors_of(self, group: Group) -> list[tuple[Sector, ...]]:
        return [move.sectors(self._origin) for move in group.moves]
