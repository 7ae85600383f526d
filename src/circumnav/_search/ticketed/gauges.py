"""How one search reads a watch: what a move adds to it, and the least that is still to come."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cache, partial
from typing import Any

from circumnav._search.limits import Budget
from circumnav._search.ticketed.bounds import Bounds
from circumnav._search.ticketed.moves import Group
from circumnav._search.ticketed.watches import Counters, Watch
from circumnav._tickets.rules import Condition, Each, Together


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
    def __init__(self, watch: Watch, counters: Counters, bounds: Bounds, budget: Budget) -> None:
        super().__init__(watch, counters)
        self._tables = bounds.least_to_go(partial(counters.amounts, watch), budget)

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


def gauge_for(watch: Watch, counters: Counters, bounds: Bounds, budget: Budget) -> Gauge:
    tally = watch.limit.tally
    if isinstance(tally, Each):
        return _OfEach(watch, counters, bounds, budget)
    if isinstance(tally, Together):
        parts = {
            condition: gauge_for(_watch_on(condition, watch), counters, bounds, budget)
            for condition in tally.conditions
        }
        return _OfTogether(watch, counters, parts)
    return Gauge(watch, counters)


@cache
def _watch_on(condition: Condition, whole: Watch) -> Watch:
    return whole._replace(limit=replace(whole.limit, tally=Each(condition)))
