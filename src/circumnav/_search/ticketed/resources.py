"""The counters that a search follows, which are those of the rules that its best trips broke.

Each comes with what a move adds to it, and the least that is still to come.
"""

from array import array
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple, Protocol

from circumnav._columns import Ints
from circumnav._columns.loops import scaled
from circumnav._search.limits import Budget
from circumnav._search.ticketed.moves import MOST_SEGMENTS_SEARCHED, Group
from circumnav._search.ticketed.phases import Bounds
from circumnav._tickets.geography import Point
from circumnav._tickets.rules import Condition, Each, Interpretation, Key, Limit, Together, as_it_is
from circumnav._tickets.sectors import Sector

_PAST_ANY_LIMIT = 1 << 30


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


class ResourceBound(Protocol):
    most: int

    def after(self, group: Group, row: int, memory: Hashable) -> tuple[int, Hashable]:
        """What a move adds, and the memory for the next one."""

    def least_to_go(self, memory: Any, phase: int, cell: int) -> int: ...


class _OfSum:
    """The bound of one resource that has no memory, or of the sum of several."""

    def __init__(self, most: int, amounts_of: Callable[[Group], Ints], tables: list[Ints]) -> None:
        self.most, self._amounts_of, self._tables = most, amounts_of, tables

    def after(self, group: Group, row: int, memory: Hashable) -> tuple[int, Hashable]:
        return self._amounts_of(group)[row], None

    def least_to_go(self, memory: Any, phase: int, cell: int) -> int:
        return self._tables[phase][cell]


class _WithMemory:
    """The bound of a resource that has a memory.

    It has bounds only for a rule such as "not both Cuba and United", with a part for each half.
    """

    def __init__(
        self, resource: Resource, counters: Counters, parts: dict[Condition, ResourceBound]
    ) -> None:
        self._resource, self._counters, self._parts = resource, counters, parts
        self.most = resource.most

    def after(self, group: Group, row: int, memory: Hashable) -> tuple[int, Hashable]:
        return self._counters.after(self._resource, group, row, memory)

    def least_to_go(self, memory: Any, phase: int, cell: int) -> int:
        """The conditions that are not met yet, and that every way on will meet."""
        unmet = (part for condition, part in self._parts.items() if condition not in (memory or ()))
        return sum(part.least_to_go(None, phase, cell) > 0 for part in unmet)


class ResourceBounds:
    """Makes and keeps the resource bounds of one search."""

    def __init__(self, counters: Counters, bounds: Bounds) -> None:
        self._counters, self._bounds = counters, bounds
        self._sums: dict[tuple[frozenset[Resource], frozenset[Resource]], ResourceBound] = {}

    def of(self, resources: Sequence[Resource], budget: Budget) -> Iterator[ResourceBound]:
        """One for each resource, and one for the sum of the small ones.

        A trip may keep any one limit by passing another, and only their sum shows that.
        """
        plain = [resource for resource in resources if isinstance(resource.limit.tally, Each)]
        bans = frozenset(resource for resource in plain if resource.most == 0)
        for resource in resources:
            if resource in plain:
                yield self._of_sum([resource], bans, budget)
            else:
                parts = _parts_of(resource).items()
                own = {condition: self._of_sum([part], bans, budget) for condition, part in parts}
                yield _WithMemory(resource, self._counters, own)
        small = [resource for resource in plain if 0 < resource.most <= MOST_SEGMENTS_SEARCHED]
        if len(small) > 1:
            yield self._of_sum(small, bans, budget)

    def _of_sum(
        self, resources: Sequence[Resource], bans: frozenset[Resource], budget: Budget
    ) -> ResourceBound:
        """A limit of 0 bans some moves, which the bounds then do without."""
        key = frozenset(resources), bans.difference(resources)
        if key not in self._sums:
            amounts_of = cache(partial(self._amounts, *key))
            tables = self._bounds.least_to_go(amounts_of, budget)
            self._sums[key] = _OfSum(sum(resource.most for resource in key[0]), amounts_of, tables)
        return self._sums[key]

    def _amounts(
        self, resources: frozenset[Resource], bans: frozenset[Resource], group: Group
    ) -> Ints:
        columns = [self._counters.amounts(resource, group) for resource in resources]
        columns += (scaled(self._counters.amounts(ban, group), _PAST_ANY_LIMIT, 0) for ban in bans)
        return array("q", map(sum, zip(*columns, strict=True)))


@cache
def _parts_of(resource: Resource) -> dict[Condition, Resource]:
    limit = resource.limit
    conditions = limit.tally.conditions if isinstance(limit.tally, Together) else ()
    return {one: resource._replace(limit=replace(limit, tally=Each(one))) for one in conditions}
