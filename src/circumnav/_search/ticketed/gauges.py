"""How one search reads a watch: what a move adds to it, and the least that is still to come."""

from array import array
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from circumnav._columns import Ints
from circumnav._search.limits import Budget
from circumnav._search.ticketed.bounds import Bounds
from circumnav._search.ticketed.moves import Group
from circumnav._search.ticketed.watches import Counters, Watch
from circumnav._tickets.rules import Condition, Each, Together

_PAST_ANY_LIMIT = 1 << 30


class Gauge:
    """For any tally. It knows nothing of what is to come."""

    def __init__(self, watch: Watch, counters: Counters) -> None:
        self.most, self._watch, self._counters = watch.most, watch, counters

    def after(self, group: Group, row: int, memory: Hashable) -> tuple[int, Hashable]:
        """What a move adds, and the memory for the next one."""
        return self._counters.after(self._watch, group, row, memory)

    def least_to_go(self, memory: Any, phase: int, cell: int) -> int:
        return 0


class _OfEach(Gauge):
    def __init__(self, watch: Watch, counters: Counters, tables: Sequence[Ints]) -> None:
        super().__init__(watch, counters)
        self._tables = tables

    def after(self, group: Group, row: int, memory: Hashable) -> tuple[int, Hashable]:
        return self._counters.amounts(self._watch, group)[row], None

    def least_to_go(self, memory: Any, phase: int, cell: int) -> int:
        return self._tables[phase][cell]


class _OfTogether(Gauge):
    def __init__(self, watch: Watch, counters: Counters, parts: dict[Condition, Gauge]) -> None:
        super().__init__(watch, counters)
        self._parts = parts

    def least_to_go(self, memory: Any, phase: int, cell: int) -> int:
        """The conditions that are not met yet, and that every way on will meet."""
        unmet = (part for condition, part in self._parts.items() if condition not in (memory or ()))
        return sum(part.least_to_go(None, phase, cell) > 0 for part in unmet)


class Gauges:
    """Makes and keeps the gauges of one search."""

    def __init__(self, counters: Counters, bounds: Bounds) -> None:
        self._counters, self._bounds = counters, bounds
        self._made: dict[tuple[Watch, frozenset[Watch]], Gauge] = {}

    def of(self, watches: Sequence[Watch], budget: Budget) -> Iterator[Gauge]:
        """A limit of 0 bans some moves, which the bounds of the other watches then do without."""
        bans = frozenset(w for w in watches if w.most == 0 and isinstance(w.limit.tally, Each))
        for watch in watches:
            key = watch, bans - {watch}
            if key not in self._made:
                self._made[key] = self._gauge(*key, budget)
            yield self._made[key]

    def _gauge(self, watch: Watch, bans: frozenset[Watch], budget: Budget) -> Gauge:
        counters, tally = self._counters, watch.limit.tally
        if isinstance(tally, Together):
            parts = {c: self._gauge(_watch_on(c, watch), bans, budget) for c in tally.conditions}
            return _OfTogether(watch, counters, parts)
        if not isinstance(tally, Each):
            return Gauge(watch, counters)

        @cache
        def amounts_of(group: Group) -> Ints:
            amounts = counters.amounts(watch, group)
            for ban in bans:
                pairs = zip(amounts, counters.amounts(ban, group), strict=True)
                amounts = array("q", [_PAST_ANY_LIMIT if banned else own for own, banned in pairs])
            return amounts

        return _OfEach(watch, counters, self._bounds.least_to_go(amounts_of, budget))


@cache
def _watch_on(condition: Condition, whole: Watch) -> Watch:
    return whole._replace(limit=replace(whole.limit, tally=Each(condition)))
